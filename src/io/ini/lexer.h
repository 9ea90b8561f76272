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

#endif
