/* Names as a CAN database must spell them. */
#ifndef BASE_SYMBOL_H
#define BASE_SYMBOL_H

#include "base/memory.h"

/* The name in ASCII letters, digits and '_', with no digit first, and no keyword. "" when the arena fails. */
const char *symbol_from(const char *name, Arena *arena);

#endif
