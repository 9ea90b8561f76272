/* Finds a table's delimiter and its row of headings, below any title, and what each column holds. */
#ifndef IO_TABLE_COLUMNS_HEADER_H
#define IO_TABLE_COLUMNS_HEADER_H

#include "io/file/source.h"
#include "io/table/grid/csv.h"
#include "io/table/grid/value.h"

typedef enum { COLUMN_NAME, COLUMN_PERIOD, COLUMN_SIZE, COLUMN_SENDER, COLUMN_COUNT } ColumnRole;

typedef struct {
    int index; /* or -1 */
    int rank;  /* of its heading: the more telling one wins */
    int rival; /* another column whose heading is as telling, or -1 */
    Unit unit;
    char heading[64];
} Column;

typedef struct {
    Column columns[COLUMN_COUNT];
    int width;
    int line;
    CsvCursor body; /* the first row below */
} TableHeader;

bool table_find_header(const Source *source, TableHeader *header, Error *error);

#endif
