/* A workbook's styles and texts. A text is plain or a sequence of formatted runs, and stands in its cell or
 * in a list that all sheets share. */
#ifndef IO_TABLE_GRID_RICH_TEXT_H
#define IO_TABLE_GRID_RICH_TEXT_H

#include "io/table/grid/package.h"

/* What a style says about a cell's meaning. */
enum { STYLE_STRUCK = 1, STYLE_DATE = 2, STYLE_DURATION = 4 };

/* Appends one byte of those flags for each style. */
bool styles_read(Package *package, const char *part, Buffer *styles, Error *error);
/* The flags of a style, or 0 if there is no such style. */
int styles_at(const Buffer *styles, int index);

typedef struct {
    const char *text; /* the runs that are not struck out, or else those that are */
    bool struck;
    uint32_t lead; /* the bytes before the first formatted run, which are in the font of their cell */
} ShownText;

/* Gathers one text from the elements within it. Start from {0}. */
typedef struct {
    Buffer kept;
    Buffer struck;
    size_t lead;
    bool formatted; /* some run so far has a font of its own */
    bool run_is_struck;
    bool phonetic; /* within a reading aid, which is not part of the text */
} RichText;

void rich_text_clear(RichText *rich);
void rich_text_start(RichText *rich, const char *name, const char **attributes);
void rich_text_end(RichText *rich, const char *name, const char *text);
/* Its text is NULL if memory ran out. */
ShownText rich_text_result(const RichText *rich);
void rich_text_free(RichText *rich);
/* Appends a text, in which any character may be written as _x000D_, without its carriage returns. */
void rich_text_unescape(Buffer *out, const char *text);
/* What is left of a text in a cell whose font is struck out. */
ShownText rich_text_in_struck_font(ShownText shown);

typedef struct {
    uint32_t start;
    uint32_t lead;
} SharedString;

/* Start from {0}. */
typedef struct {
    Buffer texts; /* each is a byte that is 1 if it is struck out, the text, and a NUL */
    SharedString *places;
    int count;
    int capacity;
} SharedStrings;

bool shared_strings_read(Package *package, const char *part, SharedStrings *strings, Error *error);
/* Its text is NULL if there is no such string. */
ShownText shared_strings_at(const SharedStrings *strings, int index);
void shared_strings_free(SharedStrings *strings);

#endif
