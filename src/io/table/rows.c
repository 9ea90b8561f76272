#include "io/table/rows.h"

#include <string.h>

#include "model/instance.h"

void tally_add(Tally *tally, int number) {
    if (tally->count < TALLY_SHOWN)
        tally->numbers[tally->count] = number;
    tally->count++;
}

static const GridCell *first_cell(const Grid *grid, int index) {
    return &grid->cells[grid->rows[index].first];
}

static int width_of(const Grid *grid, int index) {
    return first_cell(grid, index)[grid->rows[index].count - 1].column + 1;
}

int rows_filled_cells(const Grid *grid, int index) {
    int count = grid->rows[index].count;
    return count - (*first_cell(grid, index)[count - 1].text == '\0');
}

const GridCell *rows_cell(const Columns *columns, const Row *row, ColumnRole role) {
    return role < ROLE_USUAL_COUNT ? row->cells[role] : columns_cell(columns, row->index, role);
}

static Row read_row(const Columns *columns, int index) {
    const Grid *grid = columns->header.grid;
    Row row = {.index = index, .number = grid->rows[index].number, .message = index};
    for (ColumnRole role = 0; role < ROLE_USUAL_COUNT; role++)
        row.cells[role] = columns_cell(columns, index, role);
    for (int i = 0; columns->node_count > 0 && i < grid->rows[index].count; i++) {
        const GridCell *cell = first_cell(grid, index) + i;
        if (cell->column < columns->header.width && columns->is_node[cell->column] &&
            table_is_blank(row.cells[ROLE_SENDER]->text) && survey_marks_sender(cell->text))
            row.cells[ROLE_SENDER] = header_cell(&columns->header, cell->column);
    }
    return row;
}

static void follow_ditto_marks(Row *row, const Row *above) {
    for (ColumnRole role = ROLE_SIZE; role < ROLE_USUAL_COUNT; role++)
        if (table_is_ditto(row->cells[role]->text))
            row->cells[role] = above->cells[role];
}

static bool holds_nothing(const Columns *columns, const Row *row) {
    const Header *header = &columns->header;
    const GridCell *first = first_cell(header->grid, row->index);
    int filled = 0, headings = 0;
    for (ColumnRole role = 0; role < ROLE_USUAL_COUNT; role++) {
        const char *text = row->cells[role]->text;
        filled += *text != '\0';
        headings +=
            *text && (strcmp(text, grid_cell(header->grid, header->row, columns->of[role])->text) == 0 ||
                      strcmp(text, grid_cell(header->grid, header->upper, columns->of[role])->text) == 0);
    }
    bool comment = first->column == 0 && *first->text == '#' && !(first->flags & CELL_QUOTED) &&
                   *row->cells[ROLE_PERIOD]->text == '\0' && *row->cells[ROLE_SIZE]->text == '\0';
    return filled == 0 || headings > 1 || comment;
}

static bool is_number(const char *text) {
    return *text && text[strspn(text, "0123456789")] == '\0';
}

/* In a comma-separated file, 2,5 makes two cells and moves the rest of its row. `long_width` is that of the
 * first row with more cells than headings, or -1 once a row had no more. */
static bool is_aligned(const Columns *columns, const Row *row, int *long_width, Error *error) {
    const Header *header = &columns->header;
    const Grid *grid = header->grid;
    int headings = width_of(grid, header->row), width = width_of(grid, row->index);
    if (header->upper >= 0 && width_of(grid, header->upper) > headings)
        headings = width_of(grid, header->upper);
    bool commas = grid->delimiter == ',', longer = width > headings;
    if (*long_width == 0 || !longer)
        *long_width = longer ? width : -1;
    bool overflows = first_cell(grid, row->index)[rows_filled_cells(grid, row->index) - 1].column >= headings;
    if (overflows || (commas && longer && width != *long_width))
        return error_set(
            error, "the row has %d cells under %d headings; put a value that holds '%c' in double quotes",
            width, headings, grid->delimiter);
    /* A sender that is a number may be the second half of a split value. It is believed if it stands left of
     * the period and the size, or if all senders are numbers and a split would have made the row too long. */
    int column = columns->of[ROLE_SENDER];
    const GridCell *sender = columns_cell(columns, row->index, ROLE_SENDER);
    if (!commas || !is_number(sender->text) || sender->flags & CELL_QUOTED ||
        columns->picks[ROLE_SENDER].kind == PICK_COLUMN ||
        (column < columns->of[ROLE_PERIOD] && column < columns->of[ROLE_SIZE]) ||
        (columns->surveys[column].numeric == columns->surveys[column].filled &&
         (column < headings - 1 || header->meanings[column].words.set & (WORD_SOURCE | WORD_ID))))
        return true;
    return error_set(
        error,
        "the sender is the number %.40s, so a comma may have split a value; write 2.5 for 2,5, or put "
        "the sender in double quotes, or pick its column",
        sender->text);
}

static bool has_values(const Columns *columns, const Row *row, Error *error) {
    for (ColumnRole role = 0; role < ROLE_COUNT; role++) {
        const GridCell *cell = rows_cell(columns, row, role);
        bool needed = role < ROLE_USUAL_COUNT ? role != ROLE_ID || columns->of[ROLE_MESSAGE] < 0
                                              : role == ROLE_SIGNAL_PERIOD;
        if (needed && cell->flags & CELL_NO_VALUE && !(cell->flags & CELL_STRUCK))
            return error_set(error,
                             *cell->text == '=' ? "the formula in %s%d has no stored value; open the "
                                                  "workbook in a spreadsheet and save it again"
                                                : "the formula in %s%d gives an error; correct it",
                             grid_letters(cell->column).text, cell->row);
    }
    return true;
}

static bool quotes_pair_up(const Grid *grid, int index, Error *error) {
    for (int i = 0; i < grid->rows[index].count; i++)
        if (first_cell(grid, index)[i].flags & CELL_UNCLOSED)
            return error_set(
                error, "a double quote is never closed; close it, or write \"\" for a quote within quotes");
    return true;
}

static bool add_row(Rows *rows, Row row, Error *error) {
    if (rows->count == 2 * MAX_SIGNALS)
        return error_set(error, "there are more than %d signals; split the file", MAX_SIGNALS);
    Row *grown = memory_grow(rows->rows, &rows->capacity, rows->count + 1, sizeof *grown);
    if (!grown)
        return error_no_memory(error);
    rows->rows = grown;
    grown[rows->count++] = row;
    return true;
}

/* One cell alone is a remark, unless it names the message or the sender of the signals below. */
static bool is_remark(const Columns *columns, const Row *row) {
    if (rows_filled_cells(columns->header.grid, row->index) > 1)
        return false;
    return *row->cells[ROLE_SENDER]->text == '\0' &&
           (columns->of[ROLE_NAME] < 0 ||
            (*row->cells[ROLE_MESSAGE]->text == '\0' && *row->cells[ROLE_ID]->text == '\0'));
}

bool rows_read(Rows *rows, const Columns *columns, const char *file, Tallies *tallies, Error *error) {
    const Grid *grid = columns->header.grid;
    bool checks_width = grid->delimiter && columns->header.row >= 0;
    int long_width = 0;
    for (int index = columns->header.row + 1; index < grid->row_count; index++) {
        Row row = read_row(columns, index);
        if (rows->count > 0)
            follow_ditto_marks(&row, &rows->rows[rows->count - 1]);
        Error fault;
        bool read = quotes_pair_up(grid, index, &fault);
        if (read && holds_nothing(columns, &row))
            continue;
        if (read && is_remark(columns, &row))
            tally_add(&tallies->remarks, row.number);
        else if (!read || (checks_width && !is_aligned(columns, &row, &long_width, &fault)) ||
                 !has_values(columns, &row, &fault) || !add_row(rows, row, &fault))
            return error_at(error, file, row.number, "%s", fault.text);
    }
    return true;
}
