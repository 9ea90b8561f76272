/* The words of a CAN database. Tokens are spans of the source, which stays as it is. */
#ifndef IO_DBC_LEXER_H
#define IO_DBC_LEXER_H

#include "base/memory.h"
#include "base/ticks.h"
#include "io/file/source.h"

typedef struct {
    const char *text; /* of a string, without its quotes */
    int length;
    enum { DBC_NOTHING, DBC_WORD, DBC_STRING, DBC_MARK } kind;
} DbcToken;

typedef struct {
    const Source *source;
    const char *at;
    int line;
} DbcLexer;

/* The next token of this line; DBC_NOTHING at its end. */
DbcToken dbc_token(DbcLexer *lexer);
/* The next token of a statement that may go on over several lines; DBC_NOTHING at its ';', or at the next
 * statement where the ';' was forgotten. */
DbcToken dbc_statement_token(DbcLexer *lexer);
/* Moves to the start of the next line that is not empty; false at the end of the file. */
bool dbc_next_line(DbcLexer *lexer);
/* Skips the rest of a statement whose strings are free text, over any number of lines. */
bool dbc_skip_text(DbcLexer *lexer, Error *error);

DbcToken dbc_word(const char *text);
/* A copy as a C string, or NULL without memory. */
char *dbc_copy(Arena *arena, DbcToken token);
/* Like strcmp. */
int dbc_compare(DbcToken a, DbcToken b);
/* Ignores letter case. */
bool dbc_is(DbcToken token, const char *text);
/* Decimal digits, up to `high`. */
bool dbc_integer(DbcToken token, Ticks high, Ticks *value);

/* A token as a C string, cut if it is longer than any number or label. */
typedef struct {
    char text[80];
} DbcText;
DbcText dbc_text(DbcToken token);

#endif
