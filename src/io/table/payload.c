#include "io/table/payload.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/table/positions.h"

typedef struct {
    Ticks start;
    Ticks size;
    const char *page; /* the multiplexer's value that selects it, or "" if it is always sent */
} Place;

static bool is_multiplexer(const char *text) {
    return strcmp(text, "M") == 0 ||
           (*text && !strpbrk(text, "=0123456789") &&
            (text_contains_folded(text, "plexor") || text_contains_folded(text, "plexer") ||
             text_contains_folded(text, "switch") || text_equal_folded(text, "mux")));
}

/* A 0 alone may mean "no", and a word may name a group of signals, which is something else. */
static bool marks_multiplexing(const char *text) {
    static const char *const marks[] = {"m", "x", "y", "yes", "true", "multiplexed", "muxed"};
    const char *number = text + (*text == 'm' || *text == 'M');
    if (*text == '\0')
        return false;
    return is_multiplexer(text) || text_find_folded(text, marks, COUNT_OF(marks)) >= 0 || strchr(text, '=') ||
           (*number >= '0' && *number <= '9' && strcmp(text, "0") != 0);
}

bool payload_is_multiplexed(const Columns *columns, int row) {
    return marks_multiplexing(columns_cell(columns, row, ROLE_MULTIPLEX)->text) ||
           marks_multiplexing(columns_cell(columns, row, ROLE_MULTIPLEX_VALUE)->text);
}

static const char *page_of(const Columns *columns, int row) {
    const char *kind = columns_cell(columns, row, ROLE_MULTIPLEX)->text;
    const char *value = columns_cell(columns, row, ROLE_MULTIPLEX_VALUE)->text;
    if (is_multiplexer(kind) || is_multiplexer(value) || (*kind && !marks_multiplexing(kind) && *kind != '0'))
        return "";
    return marks_multiplexing(value) || *value == '0' ? value : kind;
}

static int by_start(const void *left, const void *right) {
    const Place *a = left, *b = right;
    return ticks_compare(a->start, b->start);
}

static int by_page(const void *left, const void *right) {
    return strcmp(((const Place *)left)->page, ((const Place *)right)->page);
}

/* What is always sent, and the fullest page. */
static Ticks multiplexed_bits(Place *places, int count) {
    qsort(places, (size_t)count, sizeof *places, by_page);
    Ticks always = 0, page = 0, fullest = 0;
    for (int i = 0; i < count; i++) {
        page = i > 0 && by_page(&places[i - 1], &places[i]) == 0 ? page : 0;
        *(*places[i].page ? &page : &always) += places[i].size;
        fullest = page > fullest ? page : fullest;
    }
    return always + fullest;
}

/* Whichever way a signal runs, it holds its start bit. Returns the bits that are left when only the longest
 * signal at each start counts. */
static Ticks distinct_bits(Place *places, int count) {
    qsort(places, (size_t)count, sizeof *places, by_start);
    Ticks total = 0, longest = 0;
    for (int i = 0; i < count; i++) {
        longest = i > 0 && places[i].start != UNSET && places[i].start == places[i - 1].start ? longest : 0;
        total += places[i].size > longest ? places[i].size - longest : 0;
        longest = places[i].size > longest ? places[i].size : longest;
    }
    return total;
}

/* On CAN FD, the DLCs 9 to 15 are codes for longer frames. */
static Ticks decoded_length(Ticks length, Ticks needed) {
    static const int bytes[] = {12, 16, 20, 24, 32, 48, 64};
    return needed > length && length % 8 == 0 && length / 8 > 8 && length / 8 < 16 ? 8 * bytes[length / 8 - 9]
                                                                                   : length;
}

/* Start bits that never pass 7 may count within a byte, which a column unknown to us gives. */
static bool starts_are_known(const Columns *columns) {
    int column = columns->of[ROLE_START_BIT];
    if (column < 0 || columns->of[ROLE_START_BYTE] >= 0 || columns->surveys[column].highest > 7)
        return column >= 0;
    for (int other = 0; other < columns->header.width; other++)
        if (columns->surveys[other].filled > 0 && !columns_uses(columns, other) &&
            !(columns->header.meanings[other].words.set & WORD_OTHER))
            return false;
    return true;
}

bool payload_examine(const Columns *columns, Matrix *matrix, MatrixMessage *message) {
    Place *places = calloc((size_t)message->count + 1, sizeof *places);
    if (!places)
        return false;
    int count = 0;
    Ticks total = 0;
    bool placed = starts_are_known(columns);
    for (int i = message->first; i >= 0; i = matrix->signals[i].next) {
        MatrixSignal *signal = &matrix->signals[i];
        int row = grid_row_from(columns->header.grid, signal->line);
        Ticks start = placed ? positions_bit(columns, row, false) : UNSET;
        places[count++] = (Place){start, signal->size > 0 ? signal->size : 0, page_of(columns, row)};
        total += places[count - 1].size;
        signal->big_endian = positions_big_endian(columns, row);
        message->multiplexed = message->multiplexed || payload_is_multiplexed(columns, row);
        if (positions_little_endian(columns, row) && columns->of[ROLE_START_BYTE] < 0)
            signal->start_bit = start;
    }
    Ticks needed = message->multiplexed ? multiplexed_bits(places, count) : distinct_bits(places, count);
    free(places);
    message->length = decoded_length(message->length, needed);
    message->overlapping = !message->multiplexed && count > 1 &&
                           (needed < total || (message->length > 0 && total > message->length));
    if (message->length <= 0 && (message->multiplexed || message->overlapping))
        message->length = 8 * ticks_divide_up(needed, 8);
    return true;
}
