/* Imports a CAN database. */
#ifndef IO_DBC_READER_H
#define IO_DBC_READER_H

#include "io/import/intake.h"

bool dbc_read(Intake *intake, Error *error);

#endif
