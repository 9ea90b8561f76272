/* Reads an Excel workbook. Its parts find one another through lists of relationships: the package's list
 * names the workbook part, and that part's list names the sheets, the shared strings and the styles. */
#include "io/table/grid/formats.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/path.h"
#include "io/table/grid/rich_text.h"
#include "io/table/grid/value.h"

/* The cells of one sheet, with the values that were last shown in them */

/* What a workbook's sheets share. */
typedef struct {
    Package package;
    SharedStrings strings;
    Buffer styles;
    Book *book;
} Workbook;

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
    bool in_spare_value; /* within a second value, which its type says not to use */
    RichText content;
} SheetReader;

static bool damaged(const SheetReader *reader, const char *fault) {
    return package_damaged(&reader->workbook->package, reader->part, fault, reader->error);
}

/* Reads a reference such as B7. */
static bool read_reference(const char *text, int *row, int *column) {
    *column = grid_read_letters(&text);
    *row = xml_number(text);
    return *column >= 0 && *row > 0;
}

static bool start_cell(SheetReader *reader, const char **attributes) {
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

static bool end_cell(SheetReader *reader) {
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
static bool merge(SheetReader *reader, const char *range) {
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

static bool on_sheet_start(void *data, const char *name, const char **attributes) {
    SheetReader *reader = data;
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

static bool on_sheet_end(void *data, const char *name, const char *text) {
    SheetReader *reader = data;
    /* A stored value is gathered as a text of one run. */
    if (!reader->in_spare_value)
        rich_text_end(&reader->content, strcmp(name, "v") == 0 ? "t" : name, text);
    return strcmp(name, "c") != 0 || end_cell(reader);
}

/* A cell that is merged downwards is given to each of its rows, in its first column. */
static bool read_worksheet(Workbook *workbook, const char *part, Grid *grid, Error *error) {
    SheetReader reader = {.workbook = workbook, .part = part, .grid = grid, .error = error};
    bool read = package_parse(&workbook->package, part, (XmlHandlers){&reader, on_sheet_start, on_sheet_end},
                              error) &&
                grid_finish(grid, error);
    rich_text_free(&reader.content);
    return read;
}

/* Finding the parts */

typedef struct {
    char id[64];
    char kind[32]; /* the last word of its type, such as "worksheet" */
    char part[LONGEST_PART];
} Relationship;

typedef struct {
    Workbook workbook;
    Error *error;
    char main_part[LONGEST_PART];
    Relationship *relationships;
    int count;
    int capacity;
} PartReader;

static bool on_relationship(void *data, const char *name, const char **attributes) {
    PartReader *reader = data;
    if (strcmp(name, "Relationship") != 0)
        return true;
    if (reader->count == 2 * GRID_MOST_SHEETS)
        return package_damaged(&reader->workbook.package, reader->main_part, "it has too many parts",
                               reader->error);
    Relationship added = {0};
    snprintf(added.id, sizeof added.id, "%s", xml_attribute(attributes, "Id"));
    snprintf(added.kind, sizeof added.kind, "%s", path_base(xml_attribute(attributes, "Type")));
    package_resolve(&reader->workbook.package, reader->main_part, xml_attribute(attributes, "Target"),
                    added.part);
    return APPEND(reader->relationships, reader->count, reader->capacity, added) ||
           error_no_memory(reader->error);
}

/* Those of the main part, or of the package while that is "". */
static bool read_relationships(PartReader *reader) {
    char part[LONGEST_PART + 16];
    const char *base = path_base(reader->main_part);
    snprintf(part, sizeof part, "%.*s_rels/%s.rels", (int)(base - reader->main_part), reader->main_part,
             base);
    reader->count = 0;
    return !package_has(&reader->workbook.package, part) ||
           package_parse(&reader->workbook.package, part, (XmlHandlers){reader, on_relationship, NULL},
                         reader->error);
}

/* The part of this kind, or else the usual one. NULL if the package lacks it. */
static const char *find_part(const PartReader *reader, const char *kind, const char *part) {
    for (int i = 0; i < reader->count; i++)
        if (strcmp(reader->relationships[i].kind, kind) == 0)
            part = reader->relationships[i].part;
    return package_has(&reader->workbook.package, part) ? part : NULL;
}

static bool on_sheet(void *data, const char *name, const char **attributes) {
    PartReader *reader = data;
    if (strcmp(name, "sheet") != 0)
        return true;
    const char *id = xml_relationship(attributes);
    for (int i = 0; i < reader->count; i++) {
        const Relationship *relationship = &reader->relationships[i];
        if (strcmp(relationship->id, id) != 0)
            continue;
        /* Charts and macros are sheets too. */
        if (strcmp(relationship->kind, "worksheet") != 0)
            return true;
        Buffer title = {0};
        rich_text_unescape(&title, xml_attribute(attributes, "name"));
        Grid *grid = book_add_grid(reader->workbook.book, buffer_text(&title), reader->error);
        buffer_free(&title);
        if (grid)
            grid->hidden = strstr(xml_attribute(attributes, "state"), "idden") != NULL;
        return grid && read_worksheet(&reader->workbook, relationship->part, grid, reader->error);
    }
    return package_damaged(&reader->workbook.package, reader->main_part, "a sheet is missing", reader->error);
}

static bool read_parts(PartReader *reader, Error *error) {
    Workbook *workbook = &reader->workbook;
    Package *package = &workbook->package;
    if (!read_relationships(reader))
        return false;
    const char *main_part = find_part(reader, "officeDocument", "xl/workbook.xml");
    if (!main_part || !text_equal_folded(path_extension(main_part), "xml"))
        return error_at(error, package->file, 0, "this file is %s",
                        main_part                             ? "a binary workbook; save it as .xlsx"
                        : package_has(package, "content.xml") ? "an OpenDocument file; save it as .xlsx"
                                                              : "a zip archive with no workbook; unpack it");
    snprintf(reader->main_part, sizeof reader->main_part, "%s", main_part);
    if (!read_relationships(reader))
        return false;
    const char *strings = find_part(reader, "sharedStrings", "xl/sharedStrings.xml");
    const char *styles = find_part(reader, "styles", "xl/styles.xml");
    return (!strings || shared_strings_read(package, strings, &workbook->strings, error)) &&
           (!styles || styles_read(package, styles, &workbook->styles, error)) &&
           package_parse(package, reader->main_part, (XmlHandlers){reader, on_sheet, NULL}, error) &&
           (workbook->book->grid_count > 0 ||
            error_at(error, package->file, 0,
                     "this document has no sheets; save the matrix as .xlsx or CSV"));
}

bool workbook_read(Book *book, const Buffer *bytes, Error *error) {
    PartReader reader = {.workbook.book = book, .error = error};
    bool read =
        package_open(&reader.workbook.package, book->file, bytes, error) && read_parts(&reader, error);
    package_close(&reader.workbook.package);
    shared_strings_free(&reader.workbook.strings);
    buffer_free(&reader.workbook.styles);
    free(reader.relationships);
    return read;
}
