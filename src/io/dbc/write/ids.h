/* Gives each frame its CAN id. */
#ifndef IO_DBC_WRITE_IDS_H
#define IO_DBC_WRITE_IDS_H

#include "io/dbc/write/plan.h"

/* Fails when there are too few. */
bool dbc_assign_ids(DbcPlan *plan, Error *error);
/* For qsort and bsearch over uint32_t. */
int dbc_compare_ids(const void *left, const void *right);

#endif
