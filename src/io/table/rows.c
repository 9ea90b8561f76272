#include "io/table/rows.h"

#include <stdlib.h>
#include <string.h>

#include "model/instance.h"

void tally_add(Tally *tally, int number) {
    if (tally->count < TALLY_SHOWN)
        tally->numbers[tally->count] = number;
    tally->count++;
}

int rows_filled_cells(const Grid *grid, int index) {
    int count = grid->rows[index].count;
    return count - (*grid_row_cells(grid, index)[count - 1].text == '\0');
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
        const GridCell *cell = grid_row_cells(grid, index) + i;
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
    const GridCell *first = grid_row_cells(header->grid, row->index);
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
    int headings = grid_row_width(grid, header->row), width = grid_row_width(grid, row->index);
    if (header->upper >= 0 && grid_row_width(grid, header->upper) > headings)
        headings = grid_row_width(grid, header->upper);
    bool commas = grid->delimiter == ',', longer = width > headings;
    if (*long_width == 0 || !longer)
        *long_width = longer ? width : -1;
    bool overflows =
        grid_row_cells(grid, row->index)[rows_filled_cells(grid, row->index) - 1].column >= headings;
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
        if (grid_row_cells(grid, index)[i].flags & CELL_UNCLOSED)
            return error_set(
                error, "a double quote is never closed; close it, or write \"\" for a quote within quotes");
    return true;
}

static bool add_row(Rows *rows, Row row, Error *error) {
    if (rows->count == 2 * MAX_SIGNALS)
        return error_set(error, "there are more than %d signals; split the file", MAX_SIGNALS);
    return APPEND(rows->rows, rows->count, rows->capacity, row) || error_no_memory(error);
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

/* Blanks. Within a message, whatever one row says holds for the others. Elsewhere a blank may just as well
 * mean "none", so it is filled from above only where the layout speaks for that, and the user is told. */

static bool is_empty(const Row *row, ColumnRole role) {
    return *row->cells[role]->text == '\0';
}

static bool has_message(const Row *row) {
    return !table_is_blank(row->cells[ROLE_MESSAGE]->text) || !table_is_blank(row->cells[ROLE_ID]->text);
}

static bool same(const Row *a, const Row *b, ColumnRole role) {
    return a->cells[role] == b->cells[role] || strcmp(a->cells[role]->text, b->cells[role]->text) == 0;
}

/* Below a message that has a row of its own, a dash only says that the cell is not for signals. */
static bool is_omitted(const Row *row, ColumnRole role, bool below_own_row) {
    return below_own_row ? table_is_blank(row->cells[role]->text) : is_empty(row, role);
}

/* A row belongs to the message above unless its name or its id says otherwise. */
static void find_messages(Rows *rows, const Columns *columns) {
    ColumnRole key = columns->of[ROLE_MESSAGE] >= 0 ? ROLE_MESSAGE : ROLE_ID;
    const Row *start = NULL;
    for (int r = 0; r < rows->count; r++) {
        Row *row = &rows->rows[r];
        bool own_row = start && is_empty(start, ROLE_NAME) && !is_empty(row, ROLE_NAME),
             continues = start != NULL;
        for (ColumnRole role = ROLE_MESSAGE; continues && role <= ROLE_ID; role++)
            continues = is_omitted(row, role, own_row) || same(row, start, role);
        /* Where a whole first row is struck out, the signals below it may live on. */
        bool inherits = continues && (is_omitted(row, key, own_row) || row->cells[key]->flags & CELL_MERGED);
        row->struck = row->cells[ROLE_NAME]->flags & CELL_STRUCK ||
                      (inherits ? start->struck && !(start->cells[ROLE_NAME]->flags & CELL_STRUCK)
                                : row->cells[key]->flags & CELL_STRUCK);
        for (ColumnRole role = ROLE_MESSAGE; continues && role <= ROLE_ID; role++)
            row->cells[role] = start->cells[role];
        if (!inherits)
            start = has_message(row) ? row : NULL;
    }
}

static int compare_messages(const Row *a, const Row *b) {
    int order = strcmp(a->cells[ROLE_MESSAGE]->text, b->cells[ROLE_MESSAGE]->text);
    return order != 0 ? order : strcmp(a->cells[ROLE_ID]->text, b->cells[ROLE_ID]->text);
}

static int by_message_name(const void *left, const void *right) {
    int order = compare_messages(left, right);
    return order != 0 ? order : ((const Row *)left)->index - ((const Row *)right)->index;
}

static int by_first_row(const void *left, const void *right) {
    const Row *a = left, *b = right;
    return a->message != b->message ? a->message - b->message : a->index - b->index;
}

static void fill_message(Row *first, const Row *end) {
    bool own_row = is_empty(first, ROLE_NAME);
    for (ColumnRole role = ROLE_PERIOD; role < ROLE_USUAL_COUNT; role++) {
        /* A cell that is centred on its message may stand below its first row. */
        const Row *given = first;
        while (given + 1 < end && is_empty(given, role))
            given++;
        for (Row *row = first; row < end; row++) {
            row->message = first->index;
            if (is_omitted(row, role, own_row && row > first) ||
                (role == ROLE_SENDER && table_is_blank(row->cells[role]->text)))
                row->cells[role] = given->cells[role];
            else
                given = row;
        }
    }
}

/* One column may name both a message, in a first row that has no size, and then its signals. */
static void name_by_first_row(Row *first, const Row *end, const Columns *columns) {
    const GridCell *name = first->cells[ROLE_NAME];
    if (columns->of[ROLE_MESSAGE] >= 0 || columns->of[ROLE_SIZE] < 0 || first + 1 == end ||
        !table_is_blank(first->cells[ROLE_SIZE]->text) ||
        !table_is_blank(columns_cell(columns, first->index, ROLE_START_BIT)->text) ||
        is_empty(first + 1, ROLE_NAME))
        return;
    first->cells[ROLE_NAME] = first->cells[ROLE_MESSAGE];
    for (Row *row = first; row < end; row++) {
        row->cells[ROLE_MESSAGE] = name;
        row->struck = row->struck || first->struck;
    }
}

static void fill_messages(Rows *rows, const Columns *columns) {
    if (rows->count == 0)
        return;
    qsort(rows->rows, (size_t)rows->count, sizeof *rows->rows, by_message_name);
    for (Row *first = rows->rows, *end = first; first < rows->rows + rows->count; first = end) {
        for (end++;
             end < rows->rows + rows->count && has_message(first) && compare_messages(first, end) == 0;)
            end++;
        name_by_first_row(first, end, columns);
        fill_message(first, end);
    }
    qsort(rows->rows, (size_t)rows->count, sizeof *rows->rows, by_first_row);
}

static void take_from_above(Row *row, ColumnRole role, Tallies *tallies) {
    if (!is_empty(row, role) || is_empty(row - 1, role))
        return;
    row->cells[role] = row[-1].cells[role];
    tally_add(&tallies->filled[role], row->number);
}

/* Whether a column stands left of the names. One that groups rows, and so is filled only once, usually does.
 */
static bool stands_left(const Columns *columns, ColumnRole role) {
    int grouped =
        columns->of[columns->of[ROLE_MESSAGE] >= 0 || columns->of[ROLE_NAME] < 0 ? ROLE_MESSAGE : ROLE_NAME];
    return columns->of[role] >= 0 && columns->of[role] < (grouped >= 0 ? grouped : columns->of[ROLE_ID]);
}

/* Whether some row that omits its sender repeats the period above. Then a blank period is meant. */
static bool repeats_periods(const Rows *rows) {
    for (int i = 1; i < rows->count; i++) {
        const Row *row = &rows->rows[i];
        if (is_empty(row, ROLE_SENDER) && !is_empty(row, ROLE_PERIOD) && same(row, row - 1, ROLE_PERIOD))
            return true;
    }
    return false;
}

static void fill_from_above(Rows *rows, const Columns *columns, Tallies *tallies) {
    bool flat = columns_message(columns) < 0, has_senders = columns->of[ROLE_SENDER] >= 0;
    bool fills_senders = has_senders && (flat || stands_left(columns, ROLE_SENDER));
    bool periods_follow_senders = flat && has_senders && !repeats_periods(rows);
    for (int i = 1; i < rows->count; i++) {
        Row *row = &rows->rows[i];
        bool omits_sender = is_empty(row, ROLE_SENDER) && !is_empty(row - 1, ROLE_SENDER);
        if (fills_senders && omits_sender) {
            take_from_above(row, ROLE_SENDER, tallies);
            take_from_above(row, ROLE_ROUTE, tallies);
        }
        if (is_empty(row, ROLE_PERIOD) && same(row, row - 1, ROLE_SENDER) &&
            (stands_left(columns, ROLE_PERIOD) || (periods_follow_senders && omits_sender))) {
            take_from_above(row, ROLE_PERIOD, tallies);
            take_from_above(row, ROLE_SEND_TYPE, tallies);
        }
    }
}

void rows_fill_blanks(Rows *rows, const Columns *columns, Tallies *tallies) {
    if (rows->count == 0)
        return;
    find_messages(rows, columns);
    if (columns_message(columns) >= 0)
        fill_messages(rows, columns);
    fill_from_above(rows, columns, tallies);
}
