#include "io/table/grid/streams.h"

#include <string.h>

#include "base/text.h"
#include "io/file/source.h"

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
