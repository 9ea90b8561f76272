/* A table is read in steps: the sheet is chosen (sheets.c), its columns get their roles (columns/), its rows
 * are gathered (rows.c) and made into messages (messages.c). This file runs the steps, and tells the user
 * what each assumed. */
#include "io/table/reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/note.h"
#include "io/table/messages.h"
#include "io/table/sheets.h"

/* Telling the user how the table was read */

static const char *unit_name(Unit unit) {
    static const char *const times[] = {"ns", "us", "ms", "s"};
    return unit.kind == UNIT_TIME    ? times[unit.shift / 3]
           : unit.kind == UNIT_HERTZ ? (unit.shift > 0 ? "kHz" : "Hz")
           : unit.kind == UNIT_BYTES ? "bytes"
                                     : "bits";
}

static void report_sheet(const Sheets *sheets, Buffer *notes) {
    const Book *book = &sheets->book;
    int chosen = (int)(sheets->columns.header.grid - book->grids);
    Buffer others = {0}, parts = {0};
    for (int i = 0; i < book->grid_count; i++) {
        const Grid *grid = &book->grids[i];
        if (grid->joined && grid->joined == chosen)
            buffer_printf(&parts, "%s'%.80s'", parts.length > 0 ? ", " : "", grid->name);
        else if (sheets->is_tabular[i] && i != chosen &&
                 i != (book->grids[chosen].joined ? book->grids[chosen].joined : -1))
            buffer_printf(&others, "%s'%.80s'", others.length > 0 ? ", " : "; not read: ", grid->name);
    }
    if (book->grid_count > 1)
        note_at(notes, NULL, 0, "sheet: '%.80s', one of %d%.300s", book->grids[chosen].name, book->grid_count,
                buffer_text(&others));
    if (parts.length > 0)
        note_at(notes, NULL, 0,
                "warning: joined tables with the same headings; if they are different buses, --sheet picks "
                "one of %.600s",
                parts.data);
    buffer_free(&others);
    buffer_free(&parts);
}

static void report_nodes(const Columns *columns, Buffer *notes) {
    int first = -1, last = -1;
    for (int column = 0; column < columns->header.width; column++) {
        first = first < 0 && columns->is_node[column] ? column : first;
        last = columns->is_node[column] ? column : last;
    }
    if (first >= 0)
        note_at(notes, NULL, 0, "column%s %s%s%s: %s, by the marks under each node%s",
                first < last ? "s" : "", header_label(&columns->header, first).text,
                first < last ? " to " : "", first < last ? header_label(&columns->header, last).text : "",
                columns->node_count > 0 ? "sender and receivers" : "receivers",
                columns->node_count > 0 && columns->of[ROLE_SENDER] >= 0 ? ", where none is named" : "");
}

typedef enum { COLUMN_CARRIED, COLUMN_STRANGE, COLUMN_UNREAD, COLUMN_ONLY_ON_CAN, FATE_COUNT } ColumnFate;

static ColumnFate fate_of(const CellReader *cells, int column) {
    const Columns *columns = cells->columns;
    const int *of = columns->of;
    if (columns->surveys[column].filled == 0)
        return COLUMN_CARRIED;
    if (!columns_uses(columns, column))
        return columns->header.meanings[column].strange ? COLUMN_STRANGE : COLUMN_UNREAD;
    /* A signal has a place only within a message. */
    if (columns_message(columns) < 0 && !columns_sized_by_position(columns))
        for (ColumnRole role = ROLE_START_BIT; role <= ROLE_END_BYTE; role++)
            if (of[role] == column)
                return COLUMN_UNREAD;
    if (column == of[ROLE_ID] && of[ROLE_MESSAGE] >= 0 && !columns_has_can_ids(columns))
        return COLUMN_UNREAD;
    for (ColumnRole role = ROLE_SCALE; !bus_is_can(cells->intake->listing.parts.bus) && role < ROLE_COUNT;
         role++)
        if (of[role] == column)
            return COLUMN_ONLY_ON_CAN;
    return COLUMN_CARRIED;
}

/* A heading that means nothing to us may matter all the same, such as a count of frames in each period. */
static void report_not_carried(const CellReader *cells, Buffer *notes) {
    static const char *const leads[FATE_COUNT] = {
        NULL, "not understood, so not read: ", "not carried: ", "not carried, since the bus is not CAN: "};
    const Header *header = &cells->columns->header;
    for (ColumnFate fate = COLUMN_STRANGE; fate < FATE_COUNT; fate++) {
        int count = 0;
        for (int column = 0; column < header->width; column++)
            if (fate_of(cells, column) == fate)
                buffer_printf(notes, "%s%s", count++ > 0 ? ", " : leads[fate],
                              header_label(header, column).text);
        if (count > 0)
            buffer_putc(notes, '\n');
    }
}

/* Which sheet was taken, and which column gave what. */
static void report_columns(const Sheets *sheets, const CellReader *cells) {
    const Columns *columns = &sheets->columns;
    Buffer *notes = &cells->intake->notes;
    report_sheet(sheets, notes);
    for (int column = 0; column < columns->header.width; column++) {
        for (ColumnRole role = 0; role < ROLE_COUNT; role++) {
            if (columns->of[role] != column || fate_of(cells, column) != COLUMN_CARRIED)
                continue;
            bool has_unit = role_is_measure(role) && cells->units[role].kind != UNIT_NONE;
            bool gives_size = role == ROLE_LENGTH
                                  ? cells->size_role == role
                                  : role == ROLE_START_BIT && columns_sized_by_position(columns);
            note_at(notes, NULL, 0, "column %s: %s%s%s%s", header_label(&columns->header, column).text,
                    role_name(role), gives_size ? " and size" : "", has_unit ? ", in " : "",
                    has_unit ? unit_name(cells->units[role]) : "");
        }
    }
    report_nodes(columns, notes);
    report_not_carried(cells, notes);
    if (columns->of[ROLE_SENDER] < 0 && columns->node_count == 0 && columns->of[ROLE_ROUTE] < 0 &&
        !cells->intake->options->settings[IMPORT_IGNORE_SENDERS])
        note_at(notes, NULL, 0,
                "no column is headed 'Sender', so any signals of one period may share a message; --columns "
                "sender=LETTER picks one");
}

/* As in "left out: rows 4, 7 and 2 more (struck out)". */
static void report_tally(Buffer *notes, const char *lead, const Tally *tally, const char *reason) {
    if (tally->count == 0)
        return;
    buffer_printf(notes, "%s row%s", lead, note_plural(tally->count));
    for (int i = 0; i < tally->count && i < TALLY_SHOWN; i++)
        buffer_printf(notes, "%s %d", i > 0 ? "," : "", tally->numbers[i]);
    if (tally->count > TALLY_SHOWN)
        buffer_printf(notes, " and %d more", tally->count - TALLY_SHOWN);
    buffer_printf(notes, " (%s)\n", reason);
}

/* Which rows were skipped, and which blanks filled. */
static void report_rows(const CellReader *cells, const Tallies *tallies) {
    Intake *intake = cells->intake;
    Buffer *notes = &intake->notes;
    if (tallies->remarks.count > 0)
        note_at(notes, intake->source->name, tallies->remarks.numbers[0],
                "warning: skipped %d line%s of bare text, from here on", tallies->remarks.count,
                note_plural(tallies->remarks.count));
    for (ColumnRole role = 0; role < ROLE_USUAL_COUNT; role++) {
        char lead[64];
        snprintf(lead, sizeof lead, "filled from above: the %s in", role_name(role));
        report_tally(notes, lead, &tallies->filled[role], "blank, as if merged; a dash would mean none");
    }
    report_tally(notes, "left out:", &tallies->struck, "struck out");
    report_tally(notes, "counted once:", &tallies->repeats, "the same signal or message as above");
    report_tally(notes, "warning: skipped", &tallies->nameless, "a size, but no signal's name");
    report_tally(notes, "warning: took the shortest period in", &tallies->several_periods,
                 "the cell gives several; leave only the one that counts");
    report_tally(notes, "warning: left out", &tallies->noted_events,
                 "an event with a note; write `event + 100 ms` if it also has a period");
    if (bus_is_can(intake->listing.parts.bus)) {
        report_tally(notes, "warning: did not carry the start bits of the message in", &tallies->unplaced,
                     "its signals do not fit there; check them and the byte order");
        report_tally(notes, "warning: a written database lacks the signals of the message in",
                     &tallies->unlisted, "they are multiplexed or overlap");
    }
    report_tally(notes, "warning: used", &tallies->struck_values,
                 "a value is struck out, but the name is not");
    report_tally(notes, "warning: took the DLC as bytes in", &tallies->coded,
                 "if it is a CAN FD code, write the bytes");
    report_tally(notes, "warning: took as plain signals", &tallies->muxed,
                 "multiplexed, but no column gives their message");
    report_tally(notes, "warning: counted one message for", &tallies->id_ranges,
                 "a range of ids; give each its own row");
    if (!intake->options->settings[IMPORT_IGNORE_SENDERS])
        report_tally(notes, "warning: no sender in", &tallies->no_sender, "such signals may share a message");
}

/* Reading it: the sheet, then its columns, its rows, and the messages that they make */

static bool find_columns(Intake *intake, Columns *columns, Error *error) {
    const Header *header = &columns->header;
    const char *const *settings = intake->options->settings;
    Buffer wanted = {0};
    bool assigned = columns_assign(columns, &wanted, error);
    if (assigned && columns_check(columns, settings[IMPORT_DEFAULT_PERIOD] != NULL, &wanted, error))
        return true;
    /* The picks so far are repeated, since the flag is given only once. */
    const char *given = settings[IMPORT_COLUMNS];
    char proposal[PROPOSAL_SIZE];
    Error ignored;
    if (!given || strlen(given) + wanted.length + 1 >= PROPOSAL_SIZE)
        given = "";
    snprintf(proposal, sizeof proposal, "%s%s%s", given, *given ? "," : "", buffer_text(&wanted));
    intake_propose(intake, IMPORT_COLUMNS, wanted.length > 0 ? proposal : "");
    bool default_will_do = assigned && columns_check(columns, true, &wanted, &ignored);
    buffer_free(&wanted);
    source_blame(intake->source, header->row >= 0 ? header->grid->rows[header->row].number : 1, error);
    /* A Chinese spreadsheet saves CSV in a code page, and its headings then come out garbled. */
    if (intake->source->guessed_line > 0 && header->essentials < HEADER_ESSENTIALS) {
        Error cause = *error;
        error_set(error, "%s. The file is not UTF-8, so its headings may only lack their encoding",
                  cause.text);
        intake_propose(intake, IMPORT_ENCODING, "GBK");
        return intake_need(intake, IMPORT_ENCODING);
    }
    if (default_will_do)
        intake_need(intake, IMPORT_DEFAULT_PERIOD);
    return intake_need(intake, IMPORT_COLUMNS);
}

/* Drops a last row such as "Total", whose size is the sum of those above. */
static void drop_total(const CellReader *cells, Rows *rows) {
    static const char *const labels[] = {"total", "total:", "totals", "grand total", "sum",
                                         "sum:",  "summe",  "gesamt", "合计",        "总计"};
    if (rows->count < 2)
        return;
    const Row *last = &rows->rows[rows->count - 1];
    const char *label = grid_row_cells(cells->columns->header.grid, last->index)->text;
    if (*last->cells[ROLE_NAME]->text)
        label = last->cells[ROLE_NAME]->text;
    if (text_find_folded(label, labels, COUNT_OF(labels)) < 0)
        return;
    Ticks sum = 0;
    for (const Row *row = rows->rows; row < last; row++)
        sum += ticks_max(cells_size_or_unset(cells, row->cells[cells->size_role], cells->size_role), 0);
    if (sum != cells_size_or_unset(cells, last->cells[cells->size_role], cells->size_role))
        return;
    note_at(&cells->intake->notes, cells->intake->source->name, last->number,
            "warning: skipped '%.80s', which sums the rows above", label);
    rows->count--;
}

static bool read_sheet(Intake *intake, Sheets *sheets, Matrix *matrix, Error *error) {
    Columns *columns = &sheets->columns;
    CellReader cells;
    if (!find_columns(intake, columns, error) || !cells_settle_units(&cells, intake, columns, error))
        return false;
    report_columns(sheets, &cells);
    Rows rows = {0};
    Tallies tallies = {0};
    bool read = rows_read(&rows, columns, intake->source->name, &tallies, error);
    if (read) {
        drop_total(&cells, &rows);
        rows_fill_blanks(&rows, columns, &tallies);
        read = table_messages(&cells, &rows, matrix, &tallies, error);
    }
    free(rows.rows);
    if (!read)
        return false;
    report_rows(&cells, &tallies);
    /* The default period is a time, unless the table counts in ticks. */
    if (intake->options->settings[IMPORT_DEFAULT_PERIOD] && cells.units[ROLE_PERIOD].kind != UNIT_BITS)
        intake->listing.timed = true;
    return true;
}

static bool read_table(Intake *intake, Sheets *sheets, Error *error) {
    const char *const *settings = intake->options->settings;
    if (!picks_read(settings[IMPORT_COLUMNS], sheets->picks, error))
        return intake_need(intake, IMPORT_COLUMNS);
    if (!sheets_read(sheets, intake->source, error))
        return false;
    bool chosen = sheets_choose(sheets, settings[IMPORT_SHEET], error);
    const char *name = sheets->columns.header.grid->name;
    if (!chosen) {
        sheets_name(sheets, intake->hints->proposals[IMPORT_SHEET], PROPOSAL_SIZE);
        return intake_need(intake, IMPORT_SHEET);
    }
    /* The warning about a code page goes by lines, and errors go by rows, whose numbers may be lower. So it
     * must hold from the first row on. */
    if (intake->source->guessed_line > 0)
        intake->source->guessed_line = 1;
    Matrix matrix = {0};
    bool has_others = sheets->book.grid_count > 1, read = read_sheet(intake, sheets, &matrix, error);
    /* The cells of a large table take much room, and the matrix needs only their texts. */
    book_free(&sheets->book);
    read = read && rules_apply(intake, &matrix, error);
    matrix_free(&matrix);
    if (read)
        return true;
    Error cause = *error;
    return has_others && error_set(error, "%s; the sheet is '%.80s'", cause.text, name);
}

bool table_read(Intake *intake, Error *error) {
    Sheets *sheets = calloc(1, sizeof *sheets);
    if (!sheets)
        return error_no_memory(error);
    sheets->book = (Book){.file = intake->source->name, .arena = &intake->listing.arena};
    bool read = read_table(intake, sheets, error);
    book_free(&sheets->book);
    free(sheets);
    return read;
}
