/* The lines of an INI file, with their numbers. Texts point into the source and may be cut further. */
#ifndef IO_INI_LEXER_H
#define IO_INI_LEXER_H

#include "io/file/source.h"

/* A comment that starts so holds a pair; see io/ini/marks.h. */
#define INI_MARK ";@ttsched "

typedef enum { INI_SECTION, INI_PAIR, INI_WORD } IniKind;

typedef struct {
    IniKind kind;
    int line;
    char *key;      /* a section's title, a key or a lone word, with its quotes resolved */
    char *value;    /* of a pair, as written: see ini_take_field and ini_unquote */
    bool commented; /* a comment followed on the line */
    bool marked;    /* it stood behind INI_MARK */
} IniEntry;

typedef bool IniHandler(void *context, const IniEntry *entry, Error *error);

/* Hands over each entry in turn, until the handler fails. */
bool ini_scan(Source *source, IniHandler *handler, void *context, Error *error);

/* Cuts off what stands before the next comma outside quotes, trimmed; NULL once nothing is left. */
char *ini_take_field(char **rest);
/* In place. Text that is not one whole quoted string stays as it is. */
char *ini_unquote(char *text);

/* The fixed keys of a section may each stand once, in any letter case. */

/* The index of the entry's key in `keys`, with lines[index] set to its line; or -1 with an error, when the
 * entry is no pair, or its key is unknown or already has a line. The error does not say where it is. */
int ini_claim_key(const IniEntry *entry, const char *const *keys, int *lines, int count, Error *error);

/* The error for a word that is none of `known`; `kind` is "key" or the like. Returns false. */
bool ini_unknown(const char *kind, const char *word, const char *const *known, int count, Error *error);

#endif
