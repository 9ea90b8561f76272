/* The tables of a Markdown document, as GitHub writes them. A row's number is its line. */
#ifndef IO_TABLE_GRID_MARKDOWN_H
#define IO_TABLE_GRID_MARKDOWN_H

#include "io/table/grid/grid.h"

bool markdown_has_table(const char *text);
/* Adds a grid for each table, named by the title above it. Tables with the same headings may be parts of one
 * matrix, so a further grid joins them. */
bool markdown_read(Book *book, const char *text, Error *error);

#endif
