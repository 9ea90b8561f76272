/* A workbook's texts. Each is plain or a sequence of formatted runs, and stands in its cell or in a list that
 * all sheets share. */
#ifndef IO_TABLE_GRID_RICH_TEXT_H
#define IO_TABLE_GRID_RICH_TEXT_H

#include "io/table/grid/package.h"

/* Gathers one text from the elements within it. Start from {0}. */
typedef struct {
    Buffer kept;
    Buffer struck;
    bool run_is_struck;
    bool phonetic; /* within a reading aid, which is not part of the text */
} RichText;

void rich_text_clear(RichText *rich);
void rich_text_start(RichText *rich, const char *name, const char **attributes);
void rich_text_end(RichText *rich, const char *name, const char *text);
/* The runs that are not struck out, or else those that are. NULL if memory ran out. */
const char *rich_text_result(const RichText *rich, bool *struck);
void rich_text_free(RichText *rich);

/* Start from {0}. */
typedef struct {
    Buffer texts; /* each is a byte that is 1 if it is struck out, the text, and a NUL */
    uint32_t *starts;
    int count;
    int capacity;
} SharedStrings;

bool shared_strings_read(Package *package, const char *part, SharedStrings *strings, Error *error);
/* NULL if there is no such string. */
const char *shared_strings_at(const SharedStrings *strings, int index, bool *struck);
void shared_strings_free(SharedStrings *strings);

#endif
