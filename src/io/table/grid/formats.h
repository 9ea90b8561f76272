/* The formats that a table is read from: a workbook (in workbook.c), and three kinds of text (in
 * plain_text.c). */
#ifndef IO_TABLE_GRID_FORMATS_H
#define IO_TABLE_GRID_FORMATS_H

#include "base/buffer.h"
#include "io/table/grid/grid.h"

/* An Excel workbook (.xlsx or .xlsm, as ECMA-376 has them). Adds a grid for each sheet. */
bool workbook_read(Book *book, const Buffer *bytes, Error *error);

/* Delimited text, as RFC 4180 has it but with any delimiter. A spreadsheet quotes a cell or not as it sees
 * fit, so quoted cells are trimmed like any other. Adds one grid, which ends once `most_rows` rows hold
 * something. */
bool csv_read(Book *book, const char *text, char delimiter, int most_rows, Error *error);

/* The tables of a Markdown document, as GitHub writes them. A row's number is its line. */
bool markdown_has_table(const char *text);
/* Adds a grid for each table, named by the title above it. Tables with the same headings may be parts of one
 * matrix, so a further grid joins them. */
bool markdown_read(Book *book, const char *text, Error *error);

/* A list of TSN streams with a line for each property, as avionics benchmarks have it:
 *     TSN_Stream camera
 *     camera.period = 800000
 * Each stream becomes a row, and each property a column. */
bool streams_are_listed(const char *text);
/* Adds one grid, and cuts `text` up. */
bool streams_read(Book *book, char *text, Error *error);

#endif
