/* Tables that are written as text: delimited text such as CSV, Markdown, and lists of TSN streams. */
#include "io/table/grid/formats.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/hash.h"
#include "base/text.h"
#include "io/file/source.h"

/* Delimited text */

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
static const char *read_csv_cell(const char *start, char delimiter, Buffer *text, GridCell *cell) {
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

static bool read_csv_row(Book *book, Grid *grid, const char **cursor, int row, Buffer *text, Error *error) {
    int before = grid->cell_count;
    for (int column = 0; column < GRID_MOST_COLUMNS; column++) {
        GridCell cell = {.row = row, .column = (uint16_t)column};
        const char *end = read_csv_cell(*cursor, grid->delimiter, text, &cell);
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
            read = read_csv_row(book, grid, &text, row, &cell, error);
        most_rows -= grid->cell_count > before;
    }
    buffer_free(&cell);
    return read && grid_finish(grid, error);
}

/* Markdown */

static const char *line_end(const char *line) {
    return line + strcspn(line, "\n");
}

static const char *next_line(const char *line) {
    line = line_end(line);
    return line + (*line == '\n');
}

static bool has(const char *line, char byte) {
    return memchr(line, byte, strcspn(line, "\n")) != NULL;
}

/* Whether the next line is a rule such as |---|--:|. */
static bool starts_table(const char *line) {
    const char *rule = next_line(line);
    return rule + strspn(rule, "|-: \t") == line_end(rule) && has(rule, '-') && has(rule, '|') &&
           has(line, '|');
}

bool markdown_has_table(const char *text) {
    while (*text && !starts_table(text))
        text = next_line(text);
    return *text != '\0';
}

static bool starts_with(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

/* Puts the cell at `at` in `text` without its markup, and returns the byte that ends it. Text between ~~ is
 * struck out, so it counts only if there is no other. */
static const char *read_markdown_cell(const char *at, Buffer *text, Buffer *struck) {
    static const char *const breaks[] = {"<br>", "<br/>", "<br />"};
    bool linked = false;
    for (Buffer *out = text; *at && *at != '|' && *at != '\n'; at++) {
        int mark = 0;
        while (*at == '<' && mark < COUNT_OF(breaks) && !starts_with(at, breaks[mark]))
            mark++;
        if (*at == '<' && mark < COUNT_OF(breaks)) {
            buffer_putc(out, '\n');
            at += strlen(breaks[mark]) - 1;
        } else if (*at == '\\' && at[1] && strchr("\\`*_|[]()<>#~-.", at[1])) {
            buffer_putc(out, *++at);
        } else if (at[0] == at[1] && (*at == '~' || *at == '*')) {
            out = *at++ == '*' ? out : out == text ? struck : text;
        } else if (*at == '[' && starts_with(at + 1 + strcspn(at + 1, "[]|\n"), "](")) {
            linked = true;
        } else if (*at == ']' && linked) {
            at += strcspn(at, ")|\n");
            at -= *at != ')';
            linked = false;
        } else if (*at != '`') {
            buffer_putc(out, *at);
        }
    }
    return at;
}

/* Takes off the marks of *emphasis* and _emphasis_. */
static const char *plain_text(Buffer *text) {
    char *start = text->data ? text_trim(text->data) : NULL;
    size_t length = start ? strlen(start) : 0;
    for (; length > 2 && (*start == '*' || *start == '_') && start[length - 1] == *start; length -= 2) {
        start[length - 1] = '\0';
        start++;
    }
    return start ? start : "";
}

static bool read_markdown_row(Book *book, Grid *grid, const char *line, int row, Error *error) {
    Buffer text = {0}, struck = {0};
    bool read = true;
    line = text_skip_spaces(line);
    line += *line == '|';
    for (int column = 0; read && *line && *line != '\n' && column < GRID_MOST_COLUMNS; column++) {
        buffer_clear(&text);
        buffer_clear(&struck);
        line = read_markdown_cell(line, &text, &struck);
        line += *line == '|';
        GridCell cell = {plain_text(&text), row, (uint16_t)column, 0};
        if (*cell.text == '\0')
            cell = (GridCell){plain_text(&struck), row, (uint16_t)column, CELL_STRUCK};
        read = text.failed || struck.failed ? error_no_memory(error) : book_add_cell(book, grid, cell, error);
    }
    buffer_free(&text);
    buffer_free(&struck);
    return read;
}

/* A hash of a line that leaves out the padding, which differs from table to table. */
static uint64_t fingerprint(const char *line) {
    uint64_t hash = HASH_START;
    for (; *line && *line != '\n'; line++)
        if (*line != ' ' && *line != '\t')
            hash_byte(&hash, (unsigned char)*line);
    return hash;
}

static Grid *add_table(Book *book, const char *title, int line, Error *error) {
    char name[80];
    if (title)
        snprintf(name, sizeof name, "%.*s", (int)strcspn(title, "\n"), title);
    else
        snprintf(name, sizeof name, "line %d", line);
    return book_add_grid(book, text_trim(text_safe(name, sizeof name, name)), error);
}

/* Adds a grid with the rows of the table `first` and of the later ones that have its headings, if any do. */
static bool join_tables(Book *book, const uint64_t *headings, int first, int tables, Error *error) {
    int others = 0;
    for (int i = first + 1; i < tables; i++)
        others += headings[i] == headings[first];
    if (others == 0 || book->grids[first].joined)
        return true;
    char name[112];
    snprintf(name, sizeof name, "%s and %d more", book->grids[first].name, others);
    Grid *all = book_add_grid(book, name, error);
    for (int i = first; all && i < tables; i++) {
        if (headings[i] != headings[first])
            continue;
        book->grids[i].joined = book->grid_count - 1;
        for (int cell = 0; cell < book->grids[i].cell_count; cell++)
            if (!book_add_cell(book, all, book->grids[i].cells[cell], error))
                return false;
    }
    return all != NULL;
}

bool markdown_read(Book *book, const char *text, Error *error) {
    uint64_t headings[GRID_MOST_SHEETS] = {0};
    const char *title = NULL;
    Grid *grid = NULL;
    for (int line = 1; *text; text = next_line(text), line++) {
        bool starts = starts_table(text);
        if (starts) {
            grid = add_table(book, title, line, error);
            if (!grid)
                return false;
            headings[book->grid_count - 1] = fingerprint(text);
            title = NULL;
        } else if (!has(text, '|') && *text_skip_spaces(text) != '\n') {
            /* Rows that a mere blank line parts from their table still belong to it. */
            grid = NULL;
        }
        if (!grid && *text == '#')
            title = text + strspn(text, "# ");
        if (grid && !read_markdown_row(book, grid, text, line, error))
            return false;
        if (starts) {
            text = next_line(text);
            line++;
        }
    }
    for (int i = 0, tables = book->grid_count; i < book->grid_count; i++)
        if (!join_tables(book, headings, i, tables, error) || !grid_finish(&book->grids[i], error))
            return false;
    return true;
}

/* Lists of streams */

enum { MOST_PROPERTIES = 64 };

static const char KEYWORD[] = "TSN_Stream ";

bool streams_are_listed(const char *text) {
    const char *found = strstr(text, KEYWORD);
    return found && (found == text || found[-1] == '\n');
}

bool streams_read(Book *book, char *text, Error *error) {
    Grid *grid = book_add_grid(book, "", error);
    /* A stream's row is the line of its first property, which leaves one above it for the headings. */
    const char *headings[MOST_PROPERTIES] = {"Stream"}, *stream = NULL;
    int count = 1, top = 0, row = 0;
    bool read = grid != NULL;
    for (int line = 1; read && *text; line++) {
        char *content = text_trim(source_cut_line(&text)), *value = strchr(content, '=');
        if (strncmp(content, KEYWORD, strlen(KEYWORD)) == 0) {
            stream = text_skip_spaces(content + strlen(KEYWORD));
            top = top > 0 ? top : line;
            row = line + 1;
            read = book_add_cell(book, grid, (GridCell){stream, row, 0, 0}, error);
        } else if (stream && value && !strchr("/*#", *content)) {
            *value++ = '\0';
            size_t length = strlen(stream);
            if (strncmp(content, stream, length) != 0 || content[length] != '.')
                return error_at(error, book->file, line,
                                "this is no property of the stream above; start it with '%.80s.'", stream);
            headings[count] = text_trim(content + length + 1);
            int column = text_find_folded(headings[count], headings, count + 1);
            count += column == count;
            if (count == MOST_PROPERTIES)
                return error_at(error, book->file, line, "there are too many properties; remove unused ones");
            read = book_add_cell(book, grid, (GridCell){value, row, (uint16_t)column, 0}, error);
        }
    }
    for (int column = 0; read && stream && column < count; column++)
        read = book_add_cell(book, grid, (GridCell){headings[column], top, (uint16_t)column, 0}, error);
    return read && grid_finish(grid, error);
}
