#include "io/table/value_table.h"

#include <string.h>

#include "base/text.h"

static bool adds_nothing(const Columns *columns, const Row *row, const Row *above) {
    for (ColumnRole role = 0; role_is_structural(role); role++) {
        const char *text = rows_cell(columns, row, role)->text;
        if (*text && strcmp(text, rows_cell(columns, above, role)->text) != 0)
            return false;
    }
    return true;
}

/* Several gaps in a message may bear such a name, and each takes room. */
static bool is_filler(const char *name) {
    static const char *const fillers[] = {"reserv", "unused", "spare", "void", "padding", "保留", "预留"};
    return text_contains_any_folded(name, fillers, COUNT_OF(fillers));
}

static bool says_more(const Columns *columns, const Row *row) {
    const Grid *grid = columns->header.grid;
    for (ColumnRole role = ROLE_SCALE; role < ROLE_COUNT; role++)
        if (*rows_cell(columns, row, role)->text)
            return true;
    for (int i = 0; i < rows_filled_cells(grid, row->index); i++)
        if (!columns_uses(columns, grid->cells[grid->rows[row->index].first + i].column))
            return true;
    return false;
}

bool value_table_continues(const Columns *columns, const Row *row, const Row *signal) {
    if (!signal || !adds_nothing(columns, row, signal))
        return false;
    /* A merged name or a repeated start bit shows that it is the very same signal. */
    if (row->cells[ROLE_NAME]->flags & CELL_MERGED || *rows_cell(columns, row, ROLE_START_BIT)->text)
        return true;
    return !is_filler(row->cells[ROLE_NAME]->text) && says_more(columns, row);
}
