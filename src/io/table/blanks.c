/* Within a message, whatever one row says holds for the others. Elsewhere a blank may just as well mean
 * "none", so it is filled from above only where the layout speaks for that, and the user is told. */
#include "io/table/blanks.h"

#include <stdlib.h>
#include <string.h>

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
    for (Row *row = rows->rows; row < rows->rows + rows->count; row++) {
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

void blanks_fill(Rows *rows, const Columns *columns, Tallies *tallies) {
    if (rows->count == 0)
        return;
    find_messages(rows, columns);
    if (columns_message(columns) >= 0)
        fill_messages(rows, columns);
    fill_from_above(rows, columns, tallies);
}
