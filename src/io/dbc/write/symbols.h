/* Names for the nodes, messages and signals of a plan that a DBC can hold. */
#ifndef IO_DBC_WRITE_SYMBOLS_H
#define IO_DBC_WRITE_SYMBOLS_H

#include "io/dbc/write/plan.h"

bool dbc_assign_names(DbcPlan *plan, Error *error);

#endif
