/* Tells, by the names of its signals, whether a counter or a checksum protects a message. Regrouping such a
 * message would break the protection. */
#ifndef IO_IMPORT_PROTECTION_H
#define IO_IMPORT_PROTECTION_H

#include "io/import/matrix.h"

bool protection_applies(const Matrix *matrix, const MatrixMessage *message);

#endif
