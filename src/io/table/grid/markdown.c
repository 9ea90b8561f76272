#include "io/table/grid/markdown.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/hash.h"
#include "base/text.h"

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
static const char *read_cell(const char *at, Buffer *text, Buffer *struck) {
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

static bool read_row(Book *book, Grid *grid, const char *line, int row, Error *error) {
    Buffer text = {0}, struck = {0};
    bool read = true;
    line = text_skip_spaces(line);
    line += *line == '|';
    for (int column = 0; read && *line && *line != '\n' && column < GRID_MOST_COLUMNS; column++) {
        buffer_clear(&text);
        buffer_clear(&struck);
        line = read_cell(line, &text, &struck);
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
        if (grid && !read_row(book, grid, text, line, error))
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
