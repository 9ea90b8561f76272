#include "io/table/grid/worksheet.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "io/table/grid/styles.h"
#include "io/table/grid/value.h"

typedef struct {
    Workbook *workbook;
    const char *part;
    Grid *grid;
    Error *error;
    /* Of the cell that is being read: */
    int row;
    int column;
    char type[16];
    int style;
    bool formula;
    bool in_spare_value; /* one that only repeats its true value, if that */
    RichText content;
} Reader;

static bool damaged(const Reader *reader, const char *fault) {
    return package_damaged(&reader->workbook->package, reader->part, fault, reader->error);
}

/* Reads a reference such as B7. */
static bool read_reference(const char *text, int *row, int *column) {
    *column = grid_read_letters(&text);
    *row = xml_number(text);
    return *column >= 0 && *row > 0;
}

static bool start_cell(Reader *reader, const char **attributes) {
    const char *reference = xml_attribute(attributes, "r");
    /* Without a reference, a cell follows the one before it. */
    if (*reference ? !read_reference(reference, &reader->row, &reader->column)
                   : ++reader->column >= GRID_MOST_COLUMNS || reader->row == 0)
        return damaged(reader, "a cell is not on the sheet");
    *reader->type = '\0';
    strncat(reader->type, xml_attribute(attributes, "t"), sizeof reader->type - 1);
    reader->style = styles_at(&reader->workbook->styles, xml_number(xml_attribute(attributes, "s")));
    reader->formula = reader->in_spare_value = false;
    rich_text_clear(&reader->content);
    return true;
}

/* A number is stored with 17 digits, as 2.4999999999999996, and shown with 15, as 2.5. */
static const char *as_shown(const char *stored, char *out, size_t size) {
    static const int64_t TOO_MANY_DIGITS = INT64_C(1000000000000000);
    int minus = *stored == '-';
    Decimal number;
    if (!strpbrk(stored, ".eE") || !quantity_decimal(stored + minus, &number) || *number.unit)
        return stored;
    while (number.digits >= TOO_MANY_DIGITS) {
        number.digits = (number.digits + (number.digits < 10 * TOO_MANY_DIGITS ? 5 : 0)) / 10;
        number.exponent++;
    }
    *out = '-';
    table_write_number(number, out + minus, size - 1);
    return out;
}

/* A duration is stored in days, which are not exact, so it is rounded to microseconds. */
static bool write_duration(const char *stored, char *out, size_t size) {
    enum { SECONDS_A_DAY = 86400, MOST_DAYS = 1000 };
    Decimal number;
    if (!quantity_decimal(stored, &number) || *number.unit)
        return false;
    if (table_value(number) > MOST_DAYS)
        return false;
    char seconds[32];
    table_write_number(
        (Decimal){.digits = llround(table_value(number) * SECONDS_A_DAY * 1e6), .exponent = -6}, seconds,
        sizeof seconds);
    snprintf(out, size, "%s s", seconds);
    return true;
}

static bool end_cell(Reader *reader) {
    const char *type = reader->type;
    ShownText shown = rich_text_result(&reader->content);
    if (!shown.text)
        return error_no_memory(reader->error);
    if (strcmp(type, "s") == 0 && *shown.text)
        shown = shared_strings_at(&reader->workbook->strings, xml_number(shown.text));
    if (!shown.text)
        return damaged(reader, "a cell names a shared string that is missing");
    if (reader->style & STYLE_STRUCK)
        shown = rich_text_in_struck_font(shown);
    const char *text = shown.text;
    GridCell cell = {text, reader->row, (uint16_t)reader->column, 0};
    bool numeric = *type == '\0' || strcmp(type, "n") == 0;
    char number[48];
    if (strcmp(type, "e") == 0 || (reader->formula && *text == '\0' && numeric)) {
        cell.text = *text ? text : "=";
        cell.flags = CELL_NO_VALUE;
    } else if (*text == '\0') {
        return true;
    } else if (strcmp(type, "b") == 0) {
        cell.text = *text == '0' ? "FALSE" : "TRUE";
    } else if (numeric && reader->style & STYLE_DURATION && write_duration(text, number, sizeof number)) {
        cell.text = number;
        cell.flags = CELL_NUMBER;
    } else if (strcmp(type, "d") == 0 || (numeric && reader->style & (STYLE_DATE | STYLE_DURATION))) {
        /* A spreadsheet turns 2.5 or 1-2 into a date unasked, and its count of days is no period or size. */
        snprintf(number, sizeof number, "date %.20s", text);
        cell.text = number;
    } else if (numeric) {
        cell.text = as_shown(text, number, sizeof number);
        cell.flags = CELL_NUMBER;
    }
    if (shown.struck)
        cell.flags |= CELL_STRUCK;
    return book_add_cell(reader->workbook->book, reader->grid, cell, reader->error);
}

/* Takes a range such as A2:C5. Rows that hold nothing else stay empty. */
static bool merge(Reader *reader, const char *range) {
    char corner[16] = "";
    size_t length = strcspn(range, ":");
    int top = 0, left = 0, bottom = 0, right = 0;
    if (range[length] == '\0')
        return true;
    strncat(corner, range, length < sizeof corner ? length : 0);
    if (!read_reference(corner, &top, &left) || !read_reference(range + length + 1, &bottom, &right))
        return damaged(reader, "merged cells are not on the sheet");
    Grid *grid = reader->grid;
    int row = grid_row_from(grid, top);
    GridCell cell = *grid_cell(grid, row, left);
    if (cell.row != top)
        return true;
    cell.flags |= CELL_MERGED;
    for (row++; row < grid->row_count && grid->rows[row].number <= bottom; row++) {
        cell.row = grid->rows[row].number;
        if (!book_add_cell(reader->workbook->book, grid, cell, reader->error))
            return false;
    }
    return true;
}

static bool on_start(void *data, const char *name, const char **attributes) {
    Reader *reader = data;
    if (strcmp(name, "c") == 0)
        return start_cell(reader, attributes);
    if (strcmp(name, "mergeCell") == 0)
        return (reader->grid->rows || grid_finish(reader->grid, reader->error)) &&
               merge(reader, xml_attribute(attributes, "ref"));
    if (strcmp(name, "row") == 0) {
        int number = xml_number(xml_attribute(attributes, "r"));
        reader->row = number > 0 ? number : reader->row + 1;
        reader->column = -1;
    }
    /* A cell may have both a stored value and a text of its own. Its type says which of them counts. */
    if (strcmp(name, "v") == 0 || strcmp(name, "is") == 0) {
        bool counts = (*name == 'i') == (strcmp(reader->type, "inlineStr") == 0);
        reader->in_spare_value = !counts && reader->content.kept.length + reader->content.struck.length > 0;
        if (counts)
            rich_text_clear(&reader->content);
    }
    reader->formula = reader->formula || strcmp(name, "f") == 0;
    rich_text_start(&reader->content, name, attributes);
    return true;
}

static bool on_end(void *data, const char *name, const char *text) {
    Reader *reader = data;
    /* A stored value is gathered as a text of one run. */
    if (!reader->in_spare_value)
        rich_text_end(&reader->content, strcmp(name, "v") == 0 ? "t" : name, text);
    return strcmp(name, "c") != 0 || end_cell(reader);
}

bool worksheet_read(Workbook *workbook, const char *part, Grid *grid, Error *error) {
    Reader reader = {.workbook = workbook, .part = part, .grid = grid, .error = error};
    bool read = package_parse(&workbook->package, part, (XmlHandlers){&reader, on_start, on_end}, error) &&
                grid_finish(grid, error);
    rich_text_free(&reader.content);
    return read;
}
