/* Keeps signals apart whose byte orders might not fit one frame together. */
#ifndef IO_IMPORT_BYTE_ORDER_H
#define IO_IMPORT_BYTE_ORDER_H

#include "io/import/intake.h"

/* What is added to the name of a sender for the signals that are kept apart. */
#define BIG_ENDIAN_SUFFIX "/big-endian"
#define LITTLE_ENDIAN_SUFFIX "/little-endian"

/* For a database on a CAN bus, once the periods are rounded. */
bool byte_order_separate(Intake *intake, Error *error);

#endif
