#include "io/table/grid/csv.h"

#include "base/text.h"

static char *skip_padding(char *at, char delimiter) {
    while (*at != delimiter && text_space_length(at) > 0)
        at += text_space_length(at);
    return at;
}

static bool ends_cell(char byte, char delimiter) {
    return byte == delimiter || byte == '\n' || byte == '\0';
}

/* The quote that closes the one at `open`, or NULL. */
static char *closing_quote(char *open) {
    for (char *at = open + 1; *at; at++) {
        if (at[0] == '"' && at[1] != '"')
            return at;
        at += *at == '"';
    }
    return NULL;
}

static int count_lines(const char *start, const char *end) {
    int count = 0;
    for (; start < end; start++)
        count += *start == '\n';
    return count;
}

static void unquote(char *open, const char *close) {
    char *out = open;
    for (const char *at = open + 1; at < close; at += *at == '"' ? 2 : 1)
        *out++ = *at;
    *out = '\0';
}

CsvCell csv_cell(CsvCursor *cursor) {
    char *start = skip_padding(cursor->next, cursor->delimiter), *end = start;
    char *close = *start == '"' ? closing_quote(start) : NULL;
    CsvCell cell = {.unclosed = *start == '"' && !close};
    if (close) {
        int lines = count_lines(start, close);
        end = skip_padding(close + 1, cursor->delimiter);
        /* A cell such as `"Eco" mode` was typed by hand, and is taken as it stands. */
        cell.quoted = ends_cell(*end, cursor->delimiter);
        cell.unclosed = !cell.quoted && lines > 0;
        cursor->line += lines;
    }
    while (!ends_cell(*end, cursor->delimiter))
        end++;
    cell.last = *end != cursor->delimiter;
    cursor->line += *end == '\n';
    cursor->next = end + (*end != '\0');
    *end = '\0';
    if (cell.quoted)
        unquote(start, close);
    cell.text = text_trim(start);
    return cell;
}
