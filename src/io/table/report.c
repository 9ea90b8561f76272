#include "io/table/report.h"

#include <stdio.h>

#include "io/file/note.h"
#include "io/table/columns/essentials.h"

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

typedef enum { COLUMN_CARRIED, COLUMN_STRANGE, COLUMN_UNREAD, COLUMN_ONLY_ON_CAN, FATE_COUNT } Fate;

static Fate fate_of(const CellReader *cells, int column) {
    const Columns *columns = cells->columns;
    const int *of = columns->of;
    if (columns->surveys[column].filled == 0)
        return COLUMN_CARRIED;
    if (!columns_uses(columns, column))
        return columns->header.meanings[column].strange ? COLUMN_STRANGE : COLUMN_UNREAD;
    /* A signal has a place only within a message. */
    if (columns_message(columns) < 0 && !essentials_sized_by_position(columns))
        for (ColumnRole role = ROLE_START_BIT; role <= ROLE_END_BYTE; role++)
            if (of[role] == column)
                return COLUMN_UNREAD;
    if (column == of[ROLE_ID] && of[ROLE_MESSAGE] >= 0 && !columns_has_can_ids(columns))
        return COLUMN_UNREAD;
    for (ColumnRole role = ROLE_SCALE; !bus_is_can(cells->intake->listing.bus) && role < ROLE_COUNT; role++)
        if (of[role] == column)
            return COLUMN_ONLY_ON_CAN;
    return COLUMN_CARRIED;
}

/* A heading that means nothing to us may matter all the same, such as a count of frames in each period. */
static void report_not_carried(const CellReader *cells, Buffer *notes) {
    static const char *const leads[FATE_COUNT] = {
        NULL, "not understood, so not read: ", "not carried: ", "not carried, since the bus is not CAN: "};
    const Header *header = &cells->columns->header;
    for (Fate fate = COLUMN_STRANGE; fate < FATE_COUNT; fate++) {
        int count = 0;
        for (int column = 0; column < header->width; column++)
            if (fate_of(cells, column) == fate)
                buffer_printf(notes, "%s%s", count++ > 0 ? ", " : leads[fate],
                              header_label(header, column).text);
        if (count > 0)
            buffer_putc(notes, '\n');
    }
}

void table_report_columns(const Sheets *sheets, const CellReader *cells) {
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
                                  : role == ROLE_START_BIT && essentials_sized_by_position(columns);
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

void table_report_rows(const CellReader *cells, const Tallies *tallies) {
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
    report_tally(notes, "warning: did not carry the start bits of the message in", &tallies->unplaced,
                 "its signals do not fit there; check them and the byte order");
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
