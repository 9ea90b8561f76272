#include "io/table/messages.h"

#include <ctype.h>
#include <string.h>

#include "base/text.h"
#include "io/table/columns/columns.h"
#include "io/table/meaning.h"
#include "io/table/positions.h"

/* Many tables repeat a signal for each entry of its value table, which stands in columns that are not read.
 * The next functions tell such a row from a new signal. */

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
        if (!columns_uses(columns, grid_row_cells(grid, row->index)[i].column))
            return true;
    return false;
}

/* Whether `row` is one more entry for `signal`, the last signal above it or NULL. */
static bool continues_value_table(const Columns *columns, const Row *row, const Row *signal) {
    if (!signal || !adds_nothing(columns, row, signal))
        return false;
    /* A merged name or a repeated start bit shows that it is the very same signal. */
    if (row->cells[ROLE_NAME]->flags & CELL_MERGED || *rows_cell(columns, row, ROLE_START_BIT)->text)
        return true;
    return !is_filler(row->cells[ROLE_NAME]->text) && says_more(columns, row);
}

typedef struct {
    const CellReader *cells;
    const Columns *columns;
    Matrix *matrix;
    Tallies *tallies;
    int first_message; /* in the matrix, of the rows that are being read */
    const Row *last_signal;
    Direction direction;
    MeaningReader meanings;
} MessageReader;

static const char *text_of(const Row *row, ColumnRole role) {
    return table_is_blank(row->cells[role]->text) ? "" : row->cells[role]->text;
}

/* A node's heading may have a translation below it. */
static const char *sender_of(const MessageReader *reader, const Row *row) {
    const char *text = text_of(row, ROLE_SENDER);
    bool is_node = reader->columns->node_count > 0 &&
                   row->cells[ROLE_SENDER]->column != reader->columns->of[ROLE_SENDER];
    char *copy =
        is_node && strchr(text, '\n') ? arena_string(&reader->cells->intake->listing.arena, text) : NULL;
    if (copy)
        *strchr(copy, '\n') = '\0';
    return copy ? text_trim(copy) : text;
}

static bool read_period(const MessageReader *reader, const Row *row, ColumnRole role, CellPeriod *period,
                        Error *error) {
    if (!cells_period(reader->cells, rows_cell(reader->columns, row, role), role, period, error))
        return false;
    if (period->shortest)
        tally_add(&reader->tallies->several_periods, row->number);
    if (period->noted)
        tally_add(&reader->tallies->noted_events, row->number);
    return true;
}

static bool read_message(const MessageReader *reader, const Row *row, MatrixMessage *message, Error *error) {
    static const char *const not_cyclic[] = {"e", "n", "no", "false"};
    *message = (MatrixMessage){
        .name = text_of(row, *text_of(row, ROLE_MESSAGE) ? ROLE_MESSAGE : ROLE_ID),
        .sender = sender_of(reader, row),
        .send_type = text_of(row, ROLE_SEND_TYPE),
        .route = text_of(row, ROLE_ROUTE),
        .line = row->number,
    };
    message->length = ticks_max(cells_size_or_unset(reader->cells, row->cells[ROLE_LENGTH], ROLE_LENGTH), 0);
    message->sporadic =
        *message->send_type && (matrix_says_sporadic(message->send_type) ||
                                text_find_folded(message->send_type, not_cyclic, COUNT_OF(not_cyclic)) >= 0);
    CellPeriod period = {.sporadic = message->sporadic};
    if (!period.sporadic && !read_period(reader, row, ROLE_PERIOD, &period, error))
        return false;
    message->period = period.ticks;
    message->sporadic = period.sporadic;
    message->on_change = period.ticks > 0 && matrix_says_on_change(row->cells[ROLE_PERIOD]->text);
    return true;
}

/* The rows of one message are split where their senders or routes differ, or only some are periodic. */
static int find_message(const MessageReader *reader, const MatrixMessage *wanted) {
    enum { MOST_TRIED = 16 };
    int count = reader->matrix->message_count;
    for (int i = count - 1; i >= reader->first_message && i >= count - MOST_TRIED; i--) {
        const MatrixMessage *message = &reader->matrix->messages[i];
        if (message->sporadic == wanted->sporadic && (message->period > 0) == (wanted->period > 0) &&
            strcmp(message->sender, wanted->sender) == 0 && strcmp(message->route, wanted->route) == 0)
            return i;
    }
    return -1;
}

static bool is_scheduled(const MessageReader *reader, const MatrixMessage *message) {
    return !message->sporadic &&
           (message->period > 0 || reader->cells->intake->options->settings[IMPORT_DEFAULT_PERIOD]);
}

/* Such as 131-139 or 0x60..0x66. */
static bool is_range(const char *id) {
    const char *second = id + strspn(id, "0123456789abcdefABCDEFxXh ");
    size_t separator = strncmp(second, "–", strlen("–")) == 0 ? strlen("–") : strspn(second, "-~.");
    return isdigit((unsigned char)*id) && separator > (*second == '.') &&
           isdigit((unsigned char)*text_skip_spaces(second + separator));
}

static bool add_message(MessageReader *reader, const Row *row, MatrixMessage message, Error *error) {
    const Columns *columns = reader->columns;
    bool has_senders = columns->of[ROLE_SENDER] >= 0 || columns->node_count > 0;
    if (has_senders && *message.sender == '\0' && is_scheduled(reader, &message))
        tally_add(&reader->tallies->no_sender, row->number);
    if (is_range(text_of(row, ROLE_ID)) && is_scheduled(reader, &message))
        tally_add(&reader->tallies->id_ranges, row->number);
    meaning_of_message(&reader->meanings, row, &message);
    return matrix_add_message(reader->matrix, message, error);
}

/* The size of a row that is left out need not make sense. */
static bool read_size(const MessageReader *reader, const Row *row, ColumnRole role, bool matters, Ticks *size,
                      Error *error) {
    const GridCell *cell = row->cells[role];
    if (matters &&
        (cell->flags | row->cells[ROLE_PERIOD]->flags | row->cells[ROLE_SENDER]->flags) & CELL_STRUCK)
        tally_add(&reader->tallies->struck_values, row->number);
    if (!matters) {
        *size = cells_size_or_unset(reader->cells, cell, role);
        return true;
    }
    if (role == ROLE_SIZE && columns_sized_by_position(reader->columns)) {
        const Row *above = reader->last_signal;
        bool follows = above && (above->message == row->message || columns_message(reader->columns) < 0);
        return positions_size(reader->columns, row->index, follows ? above->index : -1, reader->direction,
                              size, error);
    }
    if (!cells_size(reader->cells, cell, role, size, error))
        return false;
    /* A DLC of 9 to 15 may be the code of a longer CAN FD frame, though 12 is a real length too. */
    if (role == ROLE_LENGTH && *size > 64 && *size < 128 && *size != 96 &&
        reader->columns->header.meanings[reader->columns->of[role]].words.set == WORD_DLC)
        tally_add(&reader->tallies->coded, row->number);
    return true;
}

static bool add_signal(MessageReader *reader, const Row *row, Error *error) {
    if (continues_value_table(reader->columns, row, reader->last_signal)) {
        tally_add(&reader->tallies->repeats, row->number);
        return true;
    }
    MatrixMessage message;
    MatrixSignal signal = {.name = row->cells[ROLE_NAME]->text, .start_bit = UNSET, .line = row->number};
    CellPeriod own = {0};
    if (!read_message(reader, row, &message, error) ||
        (!message.sporadic && !read_period(reader, row, ROLE_SIGNAL_PERIOD, &own, error)))
        return false;
    signal.period = own.ticks;
    if (message.period == 0)
        message.period = signal.period;
    if (!read_size(reader, row, reader->cells->size_role, is_scheduled(reader, &message), &signal.size,
                   error))
        return false;
    reader->last_signal = row;
    /* A byte order may be given once, on the message's first row. */
    bool has_order = *rows_cell(reader->columns, row, ROLE_BYTE_ORDER)->text;
    signal.big_endian = positions_order(reader->columns, has_order ? row->index : row->message) == ORDER_BIG;
    meaning_of_signal(&reader->meanings, row, &signal);
    int owner = find_message(reader, &message);
    if (owner < 0 && !add_message(reader, row, message, error))
        return false;
    owner = owner < 0 ? reader->matrix->message_count - 1 : owner;
    if (signal.period == 0 && message.period != reader->matrix->messages[owner].period)
        signal.period = message.period;
    if (*message.name == '\0' && positions_is_multiplexed(reader->columns, row->index))
        tally_add(&reader->tallies->muxed, row->number);
    return matrix_add_signal(reader->matrix, owner, signal, error);
}

/* A row of a message that has no signals. */
static bool add_whole(MessageReader *reader, const Row *row, Error *error) {
    const int *of = reader->columns->of;
    ColumnRole role =
        of[ROLE_NAME] >= 0 && *row->cells[ROLE_LENGTH]->text ? ROLE_LENGTH : reader->cells->size_role;
    MatrixMessage message;
    if (!read_message(reader, row, &message, error))
        return false;
    int same = find_message(reader, &message);
    if (same >= 0 && (*row->cells[role]->text == '\0' || row->cells[role]->flags & CELL_MERGED))
        return true;
    if (same >= 0 && role == ROLE_SIZE) {
        error_set(error,
                  "the message '%.80s' is already on row %d; if these rows are its signals, pick the column "
                  "of their names",
                  message.name, reader->matrix->messages[same].line);
        intake_propose(reader->cells->intake, IMPORT_COLUMNS, "name=LETTER");
        return intake_need(reader->cells->intake, IMPORT_COLUMNS);
    }
    bool sized = of[ROLE_NAME] < 0 || *row->cells[role]->text;
    if (sized && !read_size(reader, row, role, is_scheduled(reader, &message), &message.length, error))
        return false;
    if (same < 0 || reader->matrix->messages[same].period != message.period ||
        reader->matrix->messages[same].length != message.length)
        return add_message(reader, row, message, error);
    tally_add(&reader->tallies->repeats, row->number);
    return true;
}

static bool add_row(MessageReader *reader, const Row *row, bool has_signals, Error *error) {
    const GridCell *size = row->cells[ROLE_SIZE];
    bool named = *row->cells[ROLE_NAME]->text,
         in_message = *text_of(row, ROLE_MESSAGE) || *text_of(row, ROLE_ID);
    bool sized = !table_is_blank(size->text) && !(size->flags & CELL_MERGED);
    if (row->struck && (named || !has_signals))
        tally_add(&reader->tallies->struck, row->number);
    if (row->struck)
        return true;
    if (named && !(in_message && table_is_blank(row->cells[ROLE_NAME]->text)))
        return add_signal(reader, row, error);
    if (!in_message)
        return (!sized && *text_of(row, ROLE_LENGTH) == '\0') ||
               error_set(error, "the row has no name; give it one, or remove the row");
    if (has_signals && sized && row->index != row->message)
        tally_add(&reader->tallies->nameless, row->number);
    if (has_signals)
        return true;
    if (rows_filled_cells(reader->columns->header.grid, row->index) > 1 || row->index != row->message)
        return add_whole(reader, row, error);
    tally_add(&reader->tallies->remarks, row->number);
    return true;
}

bool table_messages(const CellReader *cells, const Rows *rows, Matrix *matrix, Tallies *tallies,
                    Error *error) {
    MessageReader reader = {.cells = cells, .columns = cells->columns, .matrix = matrix, .tallies = tallies};
    if (columns_sized_by_position(cells->columns))
        reader.direction = positions_direction(cells->columns);
    meaning_start(&reader.meanings, cells, rows);
    for (int first = 0, end = 0; first < rows->count; first = end) {
        bool has_signals = false;
        for (; end < rows->count && rows->rows[end].message == rows->rows[first].message; end++)
            has_signals = has_signals || *text_of(&rows->rows[end], ROLE_NAME);
        reader.first_message = matrix->message_count;
        for (int i = first; i < end; i++)
            if (!add_row(&reader, &rows->rows[i], has_signals, error))
                return source_blame(cells->intake->source, rows->rows[i].number, error);
    }
    meaning_finish(&reader.meanings);
    return positions_examine(cells, matrix, tallies) || error_no_memory(error);
}
