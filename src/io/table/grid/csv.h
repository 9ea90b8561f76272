/* The cells of delimited text, as RFC 4180 has them but with any delimiter. They are cut in place. */
#ifndef IO_TABLE_GRID_CSV_H
#define IO_TABLE_GRID_CSV_H

#include <stdbool.h>

typedef struct {
    char *next;
    char delimiter;
    int line; /* of `next` */
} CsvCursor;

typedef struct {
    char *text; /* trimmed */
    bool quoted;
    bool last;     /* in its row */
    bool unclosed; /* its quotes do not pair up, so it may have swallowed other cells */
} CsvCell;

CsvCell csv_cell(CsvCursor *cursor);

#endif
