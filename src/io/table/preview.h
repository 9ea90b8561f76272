/* A table's sheets and first rows, for a user to pick the sheet and the columns from. */
#ifndef IO_TABLE_PREVIEW_H
#define IO_TABLE_PREVIEW_H

#include "io/import/settings.h"
#include "io/table/columns/role.h"
#include "io/table/grid/grid.h"

enum { PREVIEW_ROWS = 12 };

/* All its text is on one line and safe for a terminal. */
typedef struct {
    int sheet_count;
    const char **sheets; /* their names; a CSV file has one, which is "" */
    bool *holds_matrix;  /* by sheet */
    int sheet;           /* the one that is shown */
    int row_count;
    int column_count;
    int *row_numbers;        /* as the spreadsheet counts */
    const char **cells;      /* at row * column_count + column */
    int heading_row;         /* among the rows shown, or -1 */
    int columns[ROLE_COUNT]; /* the column of each role, or -1 */
    Arena arena;
} TablePreview;

/* Honours the sheet, the columns and the encoding among the options as far as they make sense, and fails only
 * if the file cannot be read. After a failure there is nothing to free. */
bool table_preview(const char *path, const ImportOptions *options, TablePreview *preview, Error *error);
void table_preview_free(TablePreview *preview);

#endif
