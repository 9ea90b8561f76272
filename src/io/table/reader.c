#include "io/table/reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/note.h"
#include "io/import/rules.h"
#include "io/table/blanks.h"
#include "io/table/columns/essentials.h"
#include "io/table/messages.h"
#include "io/table/report.h"

static bool find_columns(Intake *intake, Columns *columns, Error *error) {
    const Header *header = &columns->header;
    const char *const *settings = intake->options->settings;
    Buffer wanted = {0};
    bool assigned = columns_assign(columns, &wanted, error);
    if (assigned && essentials_check(columns, settings[IMPORT_DEFAULT_PERIOD] != NULL, &wanted, error))
        return true;
    /* The picks so far are repeated, since the flag is given only once. */
    Buffer proposal = {0};
    if (settings[IMPORT_COLUMNS] && strlen(settings[IMPORT_COLUMNS]) + wanted.length + 1 < PROPOSAL_SIZE)
        buffer_printf(&proposal, "%s,", settings[IMPORT_COLUMNS]);
    buffer_puts(&proposal, buffer_text(&wanted));
    if (wanted.length > 0)
        intake_propose(intake, IMPORT_COLUMNS, buffer_text(&proposal));
    buffer_free(&proposal);
    buffer_free(&wanted);
    Error ignored;
    bool default_will_do = assigned && essentials_check(columns, true, &wanted, &ignored);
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
    const char *label =
        cells->columns->header.grid->cells[cells->columns->header.grid->rows[last->index].first].text;
    if (*last->cells[ROLE_NAME]->text)
        label = last->cells[ROLE_NAME]->text;
    if (text_find_folded(label, labels, COUNT_OF(labels)) < 0)
        return;
    Ticks sum = 0;
    for (const Row *row = rows->rows; row < last; row++) {
        Ticks size = cells_size_or_unset(cells, row->cells[cells->size_role], cells->size_role);
        sum += size > 0 ? size : 0;
    }
    if (sum != cells_size_or_unset(cells, last->cells[cells->size_role], cells->size_role))
        return;
    note_at(&cells->intake->notes, cells->intake->source->name, last->number,
            "warning: skipped '%.80s', which sums the rows above", label);
    rows->count--;
}

static bool read_sheet(Intake *intake, Sheets *sheets, Matrix *matrix, Error *error) {
    Columns *columns = &sheets->columns;
    CellReader cells;
    if (!find_columns(intake, columns, error) || !units_settle(&cells, intake, columns, error))
        return false;
    table_report_columns(sheets, &cells);
    Rows rows = {0};
    Tallies tallies = {0};
    bool read = rows_read(&rows, columns, intake->source->name, &tallies, error);
    if (read) {
        drop_total(&cells, &rows);
        blanks_fill(&rows, columns, &tallies);
        read = table_messages(&cells, &rows, matrix, &tallies, error);
    }
    free(rows.rows);
    if (read) {
        table_report_rows(&cells, &tallies);
        /* The default period is a time, unless the table counts in ticks. */
        if (intake->options->settings[IMPORT_DEFAULT_PERIOD] && cells.units[ROLE_PERIOD].kind != UNIT_BITS)
            intake->listing.timed = true;
    }
    return read;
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
