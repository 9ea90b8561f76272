#include "io/table/grid/csv.h"

#include <string.h>

#include "base/text.h"

static const char *skip_padding(const char *at, char delimiter) {
    while (*at != delimiter && text_space_length(at) > 0)
        at += text_space_length(at);
    return at;
}

static bool ends_cell(char byte, char delimiter) {
    return byte == delimiter || byte == '\n' || byte == '\0';
}

/* The quote that closes the one at `open`, or NULL. */
static const char *closing_quote(const char *open) {
    for (const char *at = open + 1; *at; at++) {
        if (at[0] == '"' && at[1] != '"')
            return at;
        at += *at == '"';
    }
    return NULL;
}

/* Puts the cell at `start` in `text`, and returns the byte that ends it. */
static const char *read_cell(const char *start, char delimiter, Buffer *text, GridCell *cell) {
    start = skip_padding(start, delimiter);
    const char *close = *start == '"' ? closing_quote(start) : NULL;
    const char *end = close ? skip_padding(close + 1, delimiter) : start;
    buffer_clear(text);
    if (close && ends_cell(*end, delimiter)) {
        cell->flags = CELL_QUOTED;
        for (const char *at = start + 1; at < close; at += *at == '"' ? 2 : 1)
            buffer_putc(text, *at);
        return end;
    }
    /* A cell such as `"Eco" mode` was typed by hand, and is taken as it stands. */
    if (*start == '"' && (!close || memchr(start, '\n', (size_t)(close - start)))) {
        cell->flags = CELL_UNCLOSED;
        end = start;
    }
    /* Lists of streams leave a list such as [3, 4] unquoted. */
    const char *bracket = *start == '[' ? start + 1 + strcspn(start + 1, "[]\"\n") : start;
    if (*start == '[' && *bracket == ']' && ends_cell(*skip_padding(bracket + 1, delimiter), delimiter))
        end = bracket;
    while (!ends_cell(*end, delimiter))
        end++;
    buffer_append(text, start, (size_t)(end - start));
    return end;
}

static bool read_row(Book *book, Grid *grid, const char **cursor, int row, Buffer *text, Error *error) {
    int before = grid->cell_count;
    for (int column = 0; column < GRID_MOST_COLUMNS; column++) {
        GridCell cell = {.row = row, .column = (uint16_t)column};
        const char *end = read_cell(*cursor, grid->delimiter, text, &cell);
        bool last = *end != grid->delimiter;
        *cursor = end + (*end != '\0');
        cell.text = buffer_text(text);
        if (last && grid->cell_count > before)
            cell.flags |= CELL_ENDS_ROW;
        if (text->failed)
            return error_no_memory(error);
        if (!book_add_cell(book, grid, cell, error))
            return false;
        if (last)
            return true;
    }
    return error_at(error, book->file, row, "the row has more than %d cells; is this a table?",
                    GRID_MOST_COLUMNS);
}

bool csv_read(Book *book, const char *text, char delimiter, int most_rows, Error *error) {
    Grid *grid = book_add_grid(book, "", error);
    if (!grid)
        return false;
    grid->delimiter = delimiter;
    Buffer cell = {0};
    bool read = true;
    for (int row = 1; read && *text && most_rows > 0; row++) {
        int before = grid->cell_count;
        if (*text == '\n')
            text++;
        else
            read = read_row(book, grid, &text, row, &cell, error);
        most_rows -= grid->cell_count > before;
    }
    buffer_free(&cell);
    return read && grid_finish(grid, error);
}
