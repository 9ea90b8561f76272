/* A workbook's parts find one another through lists of relationships: the package's list names the workbook
 * part, and that part's list names the sheets, the shared strings and the styles. */
#include "io/table/grid/workbook.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/path.h"
#include "io/table/grid/styles.h"
#include "io/table/grid/worksheet.h"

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
} Reader;

static bool on_relationship(void *data, const char *name, const char **attributes) {
    Reader *reader = data;
    if (strcmp(name, "Relationship") != 0)
        return true;
    if (reader->count == 2 * GRID_MOST_SHEETS)
        return package_damaged(&reader->workbook.package, reader->main_part, "it has too many parts",
                               reader->error);
    Relationship *all = memory_grow(reader->relationships, &reader->capacity, reader->count + 1, sizeof *all);
    if (!all)
        return error_no_memory(reader->error);
    reader->relationships = all;
    Relationship *added = &all[reader->count++];
    snprintf(added->id, sizeof added->id, "%s", xml_attribute(attributes, "Id"));
    snprintf(added->kind, sizeof added->kind, "%s", path_base(xml_attribute(attributes, "Type")));
    package_resolve(&reader->workbook.package, reader->main_part, xml_attribute(attributes, "Target"),
                    added->part);
    return true;
}

/* Those of the main part, or of the package while that is "". */
static bool read_relationships(Reader *reader) {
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
static const char *find_part(const Reader *reader, const char *kind, const char *part) {
    for (int i = 0; i < reader->count; i++)
        if (strcmp(reader->relationships[i].kind, kind) == 0)
            part = reader->relationships[i].part;
    return package_has(&reader->workbook.package, part) ? part : NULL;
}

static bool on_sheet(void *data, const char *name, const char **attributes) {
    Reader *reader = data;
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
        return grid && worksheet_read(&reader->workbook, relationship->part, grid, reader->error);
    }
    return package_damaged(&reader->workbook.package, reader->main_part, "a sheet is missing", reader->error);
}

static bool read_parts(Reader *reader, Error *error) {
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
    Reader reader = {.workbook.book = book, .error = error};
    bool read =
        package_open(&reader.workbook.package, book->file, bytes, error) && read_parts(&reader, error);
    package_close(&reader.workbook.package);
    shared_strings_free(&reader.workbook.strings);
    buffer_free(&reader.workbook.styles);
    free(reader.relationships);
    return read;
}
