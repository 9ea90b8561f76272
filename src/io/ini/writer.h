/* Writes an instance as an INI file. */
#ifndef IO_INI_WRITER_H
#define IO_INI_WRITER_H

#include "base/buffer.h"
#include "model/instance.h"

/* `original_periods` is NULL, or holds for each signal the period to keep in a comment if it differs. */
void instance_write(Buffer *out, const Instance *instance, const Params *params,
                    const Ticks *original_periods);

#endif
