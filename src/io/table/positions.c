#include "io/table/positions.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/note.h"

/* Sizes from positions. Tables number bits in two ways. In one, a signal's bits have consecutive numbers. In
 * the other, that of a CAN database, a big-endian signal runs down each byte and then jumps up to the next,
 * so that 7 to 8 is 16 bits. Only there does a signal run one way across bytes while others run the other way
 * within a byte, which is how the two are told apart. */

/* If any start bit is past its byte, all count from the message's start, whatever byte is given. */
static bool counts_bytes(const Columns *columns) {
    const ColumnSurvey *bits =
        columns->of[ROLE_START_BIT] >= 0 ? &columns->surveys[columns->of[ROLE_START_BIT]] : NULL;
    return columns->of[ROLE_START_BYTE] >= 0 &&
           (!bits || bits->highest < 8 || (bits->highest == 8 && bits->lowest > 0));
}

/* The number in the message of a signal's first or last bit, or UNSET. */
static Ticks bit_of(const Columns *columns, int row, bool last) {
    bool own_column = last && columns->of[ROLE_END_BIT] >= 0;
    Ticks bits[2], bytes[2];
    int bit_ends =
        table_positions(columns_cell(columns, row, own_column ? ROLE_END_BIT : ROLE_START_BIT)->text, bits);
    ColumnRole byte_role = last && columns->of[ROLE_END_BYTE] >= 0 ? ROLE_END_BYTE : ROLE_START_BYTE;
    int byte_ends = table_positions(columns_cell(columns, row, byte_role)->text, bytes);
    if (bit_ends == 0 || (byte_ends == 0 && columns->of[byte_role] >= 0))
        return UNSET;
    Ticks bit = bits[last ? bit_ends - 1 : 0];
    if (byte_ends == 0 || !counts_bytes(columns))
        return bit;
    /* A last bit past 7, as in 0-15, counts on from the signal's first byte. */
    if (last && bit > 7 && table_positions(columns_cell(columns, row, ROLE_START_BYTE)->text, bytes) > 0)
        return 8 * bytes[0] + bit;
    return 8 * bytes[last ? byte_ends - 1 : 0] + bit;
}

ByteOrder positions_order(const Columns *columns, int row) {
    static const char *const big[] = {"motorola", "big", "msb first", "大端", "摩托罗拉"};
    static const char *const little[] = {"intel", "little", "lsb first", "小端", "英特尔"};
    static const char *const short_forms[] = {"m", "be", "moto", "msb", "i", "le", "l", "lsb"};
    const char *text = columns_cell(columns, row, ROLE_BYTE_ORDER)->text;
    if (*text == '\0')
        return ORDER_UNSAID;
    int form = text_find_folded(text, short_forms, COUNT_OF(short_forms));
    if (form >= 0)
        return form < COUNT_OF(short_forms) / 2 ? ORDER_BIG : ORDER_LITTLE;
    return text_contains_any_folded(text, big, COUNT_OF(big))         ? ORDER_BIG
           : text_contains_any_folded(text, little, COUNT_OF(little)) ? ORDER_LITTLE
                                                                      : ORDER_UNSAID;
}

Direction positions_direction(const Columns *columns) {
    bool up = false, down = false;
    for (int row = columns->header.row + 1; row < columns->header.grid->row_count; row++) {
        Ticks first = bit_of(columns, row, false), last = bit_of(columns, row, true);
        if (first == UNSET || last == UNSET || first / 8 != last / 8 ||
            positions_order(columns, row) == ORDER_LITTLE)
            continue;
        up = up || first < last;
        down = down || first > last;
    }
    return up == down ? RUNS_UNKNOWN : up ? RUNS_UP : RUNS_DOWN;
}

static bool ask_for_sizes(Error *error) {
    return error_set(error, "a big-endian signal's size does not follow from its first and last bit, since "
                            "those are counted in several ways; add a column of sizes");
}

bool positions_size(const Columns *columns, int row, int above, Direction within_bytes, Ticks *size,
                    Error *error) {
    Ticks first = bit_of(columns, row, false), last = bit_of(columns, row, true);
    if (first == UNSET || last == UNSET)
        return error_set(error, "the row has no first and last bit; fill them in, or remove the row");
    if (above >= 0 && first == bit_of(columns, above, true) && first > bit_of(columns, above, false) &&
        last > first)
        return error_set(error, "the signal starts where the one above ends, so the end may be the bit past "
                                "the last; give the last bit, or add a column of sizes");
    *size = llabs(last - first) + 1;
    /* A range in one cell, such as 15:8, may be written either way round. */
    bool ordered = columns->of[ROLE_END_BIT] >= 0 || columns->of[ROLE_START_BYTE] >= 0;
    bool big_endian = positions_order(columns, row) == ORDER_BIG;
    if (first / 8 == last / 8 || !(ordered || big_endian))
        return true;
    if (within_bytes == RUNS_UNKNOWN || positions_order(columns, row) == ORDER_LITTLE)
        return (first < last && !big_endian) || ask_for_sizes(error);
    if ((first < last) == (within_bytes == RUNS_UP))
        return true;
    Ticks low = ticks_min(first, last), high = ticks_max(first, last);
    *size = 8 * (high / 8 - low / 8) + low % 8 - high % 8 + 1;
    /* With no byte order given, 8 to 23 is more likely two little-endian bytes than two bits. */
    return big_endian || low % 8 != 0 || high % 8 != 7 || ask_for_sizes(error);
}

/* A message's payload as a whole */

typedef struct {
    Ticks start;
    Ticks size;
    const char *page; /* the multiplexer's value that selects it, or "" if it is always sent */
} PagedSignal;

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

bool positions_is_multiplexed(const Columns *columns, int row) {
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
    const PagedSignal *a = left, *b = right;
    return ticks_compare(a->start, b->start);
}

static int by_page(const void *left, const void *right) {
    return strcmp(((const PagedSignal *)left)->page, ((const PagedSignal *)right)->page);
}

/* What is always sent, and the fullest page. */
static Ticks multiplexed_bits(PagedSignal *places, int count) {
    qsort(places, (size_t)count, sizeof *places, by_page);
    Ticks always = 0, page = 0, fullest = 0;
    for (int i = 0; i < count; i++) {
        page = i > 0 && by_page(&places[i - 1], &places[i]) == 0 ? page : 0;
        *(*places[i].page ? &page : &always) += places[i].size;
        fullest = ticks_max(page, fullest);
    }
    return always + fullest;
}

/* Whichever way a signal runs, it holds its start bit. Returns the bits that are left when only the longest
 * signal at each start counts. */
static Ticks distinct_bits(PagedSignal *places, int count) {
    qsort(places, (size_t)count, sizeof *places, by_start);
    Ticks total = 0, longest = 0;
    for (int i = 0; i < count; i++) {
        longest = i > 0 && places[i].start != UNSET && places[i].start == places[i - 1].start ? longest : 0;
        total += ticks_max(places[i].size - longest, 0);
        longest = ticks_max(places[i].size, longest);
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
        return column >= 0 || columns->of[ROLE_START_BYTE] >= 0;
    for (int other = 0; other < columns->header.width; other++)
        if (columns->surveys[other].filled > 0 && !columns_uses(columns, other) &&
            !(columns->header.meanings[other].words.set & WORD_OTHER))
            return false;
    return true;
}

/* Tables differ in what the start bit of a big-endian signal is, and in whether they count from 0 or 1. */
typedef struct {
    enum { AT_HIGHEST_BIT, AT_LOWEST_BIT, AT_FIRST_BYTE, START_KINDS } start;
    int first_bit;
    int first_byte;
} Numbering;

/* The signal's distance from the front of its message. It is negative where that is unknown or impossible. */
static Ticks front_of(const Columns *columns, const MatrixSignal *signal, Numbering numbering) {
    int row = grid_row_from(columns->header.grid, signal->line);
    Ticks bit = bit_of(columns, row, false), last = bit_of(columns, row, true), bytes[2];
    /* Whole bytes need no bit. */
    if (bit == UNSET && signal->size % 8 == 0 &&
        table_positions(columns_cell(columns, row, ROLE_START_BYTE)->text, bytes) > 0)
        return 8 * (bytes[0] - numbering.first_byte);
    if (!signal->big_endian && last != UNSET)
        bit = ticks_min(bit, last);
    bit -= numbering.first_bit + (counts_bytes(columns) ? 8 * numbering.first_byte : 0);
    if (bit < 0 || !signal->big_endian)
        return bit;
    if (numbering.start == AT_HIGHEST_BIT)
        return can_mirror(bit);
    if (numbering.start == AT_LOWEST_BIT || bit % 8 + signal->size <= 8)
        return can_mirror(bit) - signal->size + 1;
    return bit % 8 == 0 && signal->size % 8 == 0 ? bit : UNSET;
}

typedef struct {
    bool fits;   /* every signal has a place of its own within the message */
    Ticks reach; /* where the last one ends */
    int aligned; /* how many starts and ends lie between two bytes */
} Placing;

/* Sets the start bits. False without memory. */
static bool place(const Columns *columns, Matrix *matrix, const MatrixMessage *message, Numbering numbering,
                  Placing *placing) {
    *placing = (Placing){.fits = true};
    for (int i = message->first; i >= 0; i = matrix->signals[i].next) {
        MatrixSignal *signal = &matrix->signals[i];
        Ticks front = front_of(columns, signal, numbering);
        signal->start_bit = front < 0 ? UNSET : signal->big_endian ? can_mirror(front) : front;
        placing->fits = placing->fits && front >= 0;
        placing->reach = ticks_max(placing->reach, front + signal->size);
        placing->aligned += (front % 8 == 0) + ((front + signal->size) % 8 == 0);
    }
    bool overlaps = false, checked = message->multiplexed || matrix_overlaps(matrix, message, &overlaps);
    placing->fits =
        placing->fits && !overlaps &&
        (message->length <= 0 || placing->reach <= decoded_length(message->length, placing->reach));
    return checked;
}

/* Takes the numbering under which most messages fit, then that under which most signals start and end with a
 * byte, and then that of a DBC. Counting starts at 1 only where the table has a 1 or an 8 and no 0. */
static bool choose_numbering(const Columns *columns, Matrix *matrix, bool any_big_endian, Numbering *best) {
    const int *of = columns->of;
    const ColumnSurvey *bits = of[ROLE_START_BIT] >= 0 ? &columns->surveys[of[ROLE_START_BIT]] : NULL;
    bool may_start_at_1 =
        bits && (bits->lowest == 1 || (bits->lowest > 0 && bits->highest == 8 && counts_bytes(columns)));
    Numbering tried = {.first_byte =
                           of[ROLE_START_BYTE] >= 0 && columns->surveys[of[ROLE_START_BYTE]].lowest == 1};
    int64_t best_score = -1;
    for (tried.first_bit = 0; tried.first_bit <= may_start_at_1; tried.first_bit++) {
        for (tried.start = 0; tried.start < (any_big_endian ? START_KINDS : 1); tried.start++) {
            int64_t score = 0;
            for (int i = 0; i < matrix->message_count; i++) {
                Placing placing = {0};
                if (*matrix->messages[i].name &&
                    !place(columns, matrix, &matrix->messages[i], tried, &placing))
                    return false;
                score += placing.fits ? INT64_C(2) * MAX_SIGNALS + placing.aligned : 0;
            }
            *best = score > best_score ? tried : *best;
            best_score = ticks_max(best_score, score);
        }
    }
    return true;
}

/* `numbering` is NULL where the table gives no places. */
static bool examine(const Columns *columns, Matrix *matrix, MatrixMessage *message,
                    const Numbering *numbering, Tallies *tallies) {
    Placing placing = {0};
    if (numbering && !place(columns, matrix, message, *numbering, &placing))
        return false;
    PagedSignal *places = calloc((size_t)message->count + 1, sizeof *places);
    if (!places)
        return false;
    int count = 0;
    Ticks total = 0, reach = placing.fits ? placing.reach : 0;
    bool doubted = false;
    for (int i = message->first; i >= 0; i = matrix->signals[i].next) {
        MatrixSignal *signal = &matrix->signals[i];
        int row = grid_row_from(columns->header.grid, signal->line);
        Ticks start = numbering ? bit_of(columns, row, false) : UNSET;
        places[count++] = (PagedSignal){start, ticks_max(signal->size, 0), page_of(columns, row)};
        total += places[count - 1].size;
        reach = ticks_max(reach, signal->start_bit + 1);
        /* Only of a signal that is said to be little-endian do we know enough to believe that it overlaps. */
        if (!placing.fits && positions_order(columns, row) != ORDER_LITTLE)
            signal->start_bit = UNSET;
        doubted = doubted || (signal->start_bit == UNSET &&
                              (!table_is_blank(columns_cell(columns, row, ROLE_START_BIT)->text) ||
                               !table_is_blank(columns_cell(columns, row, ROLE_START_BYTE)->text)));
    }
    Ticks needed = message->multiplexed ? multiplexed_bits(places, count) : distinct_bits(places, count);
    free(places);
    message->length = decoded_length(message->length, ticks_max(needed, reach));
    message->overlapping = !message->multiplexed && count > 1 &&
                           (needed < total || (message->length > 0 && total > message->length));
    if (message->length <= 0 && (message->multiplexed || message->overlapping || reach > needed))
        message->length = 8 * ticks_divide_up(ticks_max(needed, reach), 8);
    if (doubted && !message->overlapping)
        tally_add(&tallies->unplaced, message->line);
    if (message->multiplexed || message->overlapping)
        tally_add(&tallies->unlisted, message->line);
    return true;
}

bool positions_examine(const CellReader *cells, Matrix *matrix, Tallies *tallies) {
    static const char *const starts[] = {"its highest bit, as in a DBC", "its lowest bit",
                                         "the lowest bit of its first byte"};
    const Columns *columns = cells->columns;
    if (columns_message(columns) < 0)
        return true;
    bool placed = starts_are_known(columns), any_big_endian = false;
    for (int m = 0; m < matrix->message_count; m++) {
        MatrixMessage *message = &matrix->messages[m];
        for (int i = message->first; *message->name && i >= 0; i = matrix->signals[i].next) {
            int row = grid_row_from(columns->header.grid, matrix->signals[i].line);
            message->multiplexed = message->multiplexed || positions_is_multiplexed(columns, row);
            any_big_endian = any_big_endian || matrix->signals[i].big_endian;
        }
    }
    Numbering numbering = {0};
    if (placed && !choose_numbering(columns, matrix, any_big_endian, &numbering))
        return false;
    if (placed && any_big_endian)
        note_at(&cells->intake->notes, NULL, 0, "a big-endian signal's start bit is taken as %s",
                starts[numbering.start]);
    if (numbering.first_bit || (numbering.first_byte && counts_bytes(columns)))
        note_at(&cells->intake->notes, NULL, 0, "start bits are taken to count from %d, and bytes from %d",
                numbering.first_bit, numbering.first_byte);
    for (int i = 0; i < matrix->message_count; i++)
        if (*matrix->messages[i].name &&
            !examine(columns, matrix, &matrix->messages[i], placed ? &numbering : NULL, tallies))
            return false;
    return true;
}
