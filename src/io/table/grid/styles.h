/* What a workbook's styles say about a cell's meaning: it is struck out, a date, or a duration. */
#ifndef IO_TABLE_GRID_STYLES_H
#define IO_TABLE_GRID_STYLES_H

#include "io/table/grid/package.h"

enum { STYLE_STRUCK = 1, STYLE_DATE = 2, STYLE_DURATION = 4 };

/* Appends one byte of those flags for each style. */
bool styles_read(Package *package, const char *part, Buffer *styles, Error *error);
/* The flags of a style, or 0 if there is no such style. */
int styles_at(const Buffer *styles, int index);
/* Whether a <strike> element with these attributes strikes out. */
bool styles_strikes(const char **attributes);

#endif
