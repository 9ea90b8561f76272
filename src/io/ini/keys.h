/* The fixed keys of a section: each may stand once, in any letter case. */
#ifndef IO_INI_KEYS_H
#define IO_INI_KEYS_H

#include "io/ini/lexer.h"

/* The index of the entry's key in `keys`, with lines[index] set to its line; or -1 with an error, when the
 * entry is no pair, or its key is unknown or already has a line. The error does not say where it is. */
int ini_claim_key(const IniEntry *entry, const char *const *keys, int *lines, int count, Error *error);

/* The error for a word that is none of `known`; `kind` is "key" or the like. Returns false. */
bool ini_unknown(const char *kind, const char *word, const char *const *known, int count, Error *error);

#endif
