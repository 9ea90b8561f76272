/* Lists the signals of a CSV or TSV file. Numbers are read once all rows are in, since a later row may settle
 * which decimal mark an earlier one uses. */
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/note.h"
#include "io/import/intake.h"
#include "io/table/cells.h"

typedef struct {
    Intake *intake;
    TableHeader header;
    TableCells *numbers; /* one for each signal */
    int capacity;
    int long_width; /* of the first row with more cells than headings, or -1 once a row had no more */
    int remarks;    /* rows of text that were skipped */
    int first_remark;
} Table;

typedef struct {
    CsvCell cells[COLUMN_COUNT];
    const char *texts[COLUMN_COUNT]; /* "" where the row has none */
    int width;
    bool overflows; /* it has text beyond the last heading */
    bool comment;
    bool unclosed;
    int line;
} Row;

static Row read_row(TableHeader *header) {
    Row row = {.texts = {"", "", "", ""}, .line = header->body.line};
    for (CsvCell cell = {0}; !cell.last; row.width++) {
        cell = csv_cell(&header->body);
        row.unclosed = row.unclosed || cell.unclosed;
        row.overflows = row.overflows || (row.width >= header->width && *cell.text);
        row.comment = row.comment || (row.width == 0 && *cell.text == '#' && !cell.quoted);
        for (ColumnRole role = 0; role < COLUMN_COUNT; role++) {
            if (header->columns[role].index == row.width) {
                row.cells[role] = cell;
                row.texts[role] = cell.text;
            }
        }
    }
    return row;
}

static Unit bracketed_unit(const char *text, Unit (*read)(const char *word)) {
    char word[16] = "";
    text += strspn(text, "[(");
    size_t length = strcspn(text, "])");
    if (length < sizeof word)
        memcpy(word, text, length);
    return read(word);
}

/* A row of units right below the headings. */
static bool take_units(Table *table, const Row *row) {
    Unit period = bracketed_unit(row->texts[COLUMN_PERIOD], table_period_unit);
    Unit size = bracketed_unit(row->texts[COLUMN_SIZE], table_size_unit);
    bool numeric =
        strpbrk(row->texts[COLUMN_PERIOD], "0123456789") || strpbrk(row->texts[COLUMN_SIZE], "0123456789");
    if (numeric || (period.kind == UNIT_NONE && size.kind == UNIT_NONE))
        return false;
    if (period.kind != UNIT_NONE)
        table->header.columns[COLUMN_PERIOD].unit = period;
    if (size.kind != UNIT_NONE)
        table->header.columns[COLUMN_SIZE].unit = size;
    return true;
}

static bool holds_no_signal(Table *table, const Row *row) {
    const char *period = row->texts[COLUMN_PERIOD], *size = row->texts[COLUMN_SIZE];
    if (*period == '\0' && *size == '\0' && *row->texts[COLUMN_NAME] == '\0')
        return true;
    if (*period == '\0' && *size == '\0' && (row->width == 1 || row->comment)) {
        if (!row->comment && table->remarks++ == 0)
            table->first_remark = row->line;
        return true;
    }
    bool repeats_headings = strcmp(period, table->header.columns[COLUMN_PERIOD].heading) == 0 &&
                            strcmp(size, table->header.columns[COLUMN_SIZE].heading) == 0;
    return repeats_headings || (table->intake->listing.signal_count == 0 && take_units(table, row));
}

/* In a comma-separated file, 2,5 makes two cells and moves the rest of its row. */
static bool is_aligned(Table *table, const Row *row, Error *error) {
    bool commas = table->header.body.delimiter == ',', longer = row->width > table->header.width;
    if (table->long_width == 0 || !longer)
        table->long_width = longer ? row->width : -1;
    if (row->overflows || (commas && longer && row->width != table->long_width))
        return error_set(
            error, "the row has %d cells under %d headings; put a value that holds '%c' in double quotes",
            row->width, table->header.width, table->header.body.delimiter);
    const char *sender = row->texts[COLUMN_SENDER];
    if (commas && *sender && !row->cells[COLUMN_SENDER].quoted &&
        sender[strspn(sender, "0123456789")] == '\0')
        return error_set(error,
                         "the sender is the number %.40s, so a comma may have split a value; write 2.5 for "
                         "2,5, or put the sender in double quotes",
                         sender);
    return true;
}

static bool add_row(Table *table, const Row *row, Error *error) {
    Listing *listing = &table->intake->listing;
    if (!is_aligned(table, row, error))
        return source_blame(listing->source, row->line, error);
    if (*row->texts[COLUMN_NAME] == '\0')
        return error_at(error, listing->source->name, row->line,
                        "the row has no name; give it one, or remove the row");
    TableCells *numbers =
        memory_grow(table->numbers, &table->capacity, listing->signal_count + 1, sizeof *numbers);
    if (!numbers)
        return error_no_memory(error);
    table->numbers = numbers;
    numbers[listing->signal_count] = (TableCells){row->texts[COLUMN_PERIOD], row->texts[COLUMN_SIZE]};
    Signal signal = {.name = row->texts[COLUMN_NAME], .sender = row->texts[COLUMN_SENDER], .line = row->line};
    return listing_add(listing, signal, error);
}

static bool read_rows(Table *table, Error *error) {
    CsvCursor *body = &table->header.body;
    while (*body->next) {
        if (*body->next == '\n') {
            body->next++;
            body->line++;
            continue;
        }
        Row row = read_row(&table->header);
        if (row.unclosed)
            return error_at(
                error, table->intake->source->name, row.line,
                "a double quote is never closed; close it, or write \"\" for a quote within quotes");
        if (!holds_no_signal(table, &row) && !add_row(table, &row, error))
            return false;
    }
    return true;
}

static void report(const Table *table) {
    Intake *intake = table->intake;
    if (table->remarks > 0)
        note_at(&intake->notes, intake->source->name, table->first_remark,
                "warning: skipped %d line%s of bare text, from here on", table->remarks,
                note_plural(table->remarks));
    if (table->header.columns[COLUMN_SENDER].index < 0 && !intake->options->ignore_senders)
        note_at(&intake->notes, NULL, 0,
                "no column is headed 'Sender', so any signals of one period may share a message");
}

bool table_read(Intake *intake, Error *error) {
    Table table = {.intake = intake};
    bool read = table_find_header(intake->source, &table.header, error) && read_rows(&table, error) &&
                table_cells_read(intake, &table.header, table.numbers, error);
    if (read)
        report(&table);
    free(table.numbers);
    return read;
}
