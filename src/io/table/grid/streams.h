/* A list of TSN streams with a line for each property, as avionics benchmarks have it:
 *     TSN_Stream camera
 *     camera.period = 800000
 * Each stream becomes a row, and each property a column. */
#ifndef IO_TABLE_GRID_STREAMS_H
#define IO_TABLE_GRID_STREAMS_H

#include "io/table/grid/grid.h"

bool streams_are_listed(const char *text);
/* Adds one grid, and cuts `text` up. */
bool streams_read(Book *book, char *text, Error *error);

#endif
