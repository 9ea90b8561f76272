#include "io/table/preview.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/decode.h"
#include "io/table/grid/package.h"
#include "io/table/sheets.h"

static const char *one_line(Arena *arena, const char *text) {
    char line[256];
    snprintf(line, sizeof line, "%s", text);
    for (char *at = strchr(line, '\n'); at; at = strchr(at, '\n'))
        *at = ' ';
    return *line ? arena_string(arena, text_safe(line, sizeof line - 4, line)) : "";
}

static bool fill(TablePreview *preview, const Sheets *sheets) {
    const Header *header = &sheets->columns.header;
    const Grid *grid = header->grid;
    Arena *arena = &preview->arena;
    int first = header->upper >= 0 ? header->upper : header->row >= 0 ? header->row : 0;
    preview->sheet_count = sheets->book.grid_count;
    preview->sheet = (int)(grid - sheets->book.grids);
    preview->row_count = grid->row_count - first < PREVIEW_ROWS ? grid->row_count - first : PREVIEW_ROWS;
    preview->column_count = header->width;
    preview->heading_row = header->row - first;
    memcpy(preview->columns, sheets->columns.of, sizeof preview->columns);
    preview->sheets = ARENA_ARRAY(arena, const char *, preview->sheet_count);
    preview->holds_matrix = ARENA_ARRAY(arena, bool, preview->sheet_count);
    preview->row_numbers = ARENA_ARRAY(arena, int, preview->row_count);
    preview->cells = ARENA_ARRAY(arena, const char *, preview->row_count * header->width);
    for (int i = 0; !arena->failed && i < preview->sheet_count; i++) {
        preview->sheets[i] = one_line(arena, sheets->book.grids[i].name);
        preview->holds_matrix[i] = sheets->holds_matrix[i];
    }
    for (int row = 0; !arena->failed && row < preview->row_count; row++) {
        preview->row_numbers[row] = grid->rows[first + row].number;
        for (int column = 0; column < header->width; column++)
            preview->cells[row * header->width + column] =
                one_line(arena, grid_cell(grid, first + row, column)->text);
    }
    return !arena->failed;
}

static bool read_preview(Source *source, const ImportOptions *options, Sheets *sheets, TablePreview *preview,
                         Error *error) {
    if (!package_is_zip(&source->text) && !decode_source(source, options->settings[IMPORT_ENCODING], error))
        return false;
    /* What is wrong with the user's choices is what the preview is there to mend. */
    Error ignored;
    Buffer to_pick = {0};
    if (!picks_read(options->settings[IMPORT_COLUMNS], sheets->picks, &ignored))
        picks_read(NULL, sheets->picks, &ignored);
    if (!sheets_read(sheets, source, error))
        return false;
    sheets_choose(sheets, options->settings[IMPORT_SHEET], &ignored);
    columns_assign(&sheets->columns, &to_pick, &ignored);
    buffer_free(&to_pick);
    return fill(preview, sheets) || error_no_memory(error);
}

bool table_preview(const char *path, const ImportOptions *options, TablePreview *preview, Error *error) {
    *preview = (TablePreview){0};
    Sheets *sheets = calloc(1, sizeof *sheets);
    if (!sheets)
        return error_no_memory(error);
    Source source = {0};
    Arena texts = {0};
    sheets->book = (Book){.file = path, .arena = &texts};
    bool read = source_read(&source, path, error) && read_preview(&source, options, sheets, preview, error);
    book_free(&sheets->book);
    free(sheets);
    arena_free(&texts);
    source_free(&source);
    if (!read)
        table_preview_free(preview);
    return read;
}

void table_preview_free(TablePreview *preview) {
    arena_free(&preview->arena);
    *preview = (TablePreview){0};
}
