#include "io/import/matrix.h"

#include <stdlib.h>
#include <string.h>

#include "base/symbol.h"

bool matrix_add_message(Matrix *matrix, MatrixMessage message, Error *error) {
    if (matrix->message_count == MAX_SIGNALS)
        return error_set(error, "there are more than %d %s; split the file", MAX_SIGNALS,
                         *message.name ? "messages" : "signals");
    message.sender = message.sender ? message.sender : "";
    message.send_type = message.send_type ? message.send_type : "";
    message.route = message.route ? message.route : "";
    message.first = message.last = -1;
    message.count = 0;
    return APPEND(matrix->messages, matrix->message_count, matrix->message_capacity, message) ||
           error_no_memory(error);
}

bool matrix_add_signal(Matrix *matrix, int message, MatrixSignal signal, Error *error) {
    if (matrix->signal_count == MAX_SIGNALS)
        return error_set(error, "there are more than %d signals; split the file", MAX_SIGNALS);
    signal.next = -1;
    if (!APPEND(matrix->signals, matrix->signal_count, matrix->signal_capacity, signal))
        return error_no_memory(error);
    MatrixMessage *owner = &matrix->messages[message];
    *(owner->count++ == 0 ? &owner->first : &matrix->signals[owner->last].next) = matrix->signal_count - 1;
    owner->last = matrix->signal_count - 1;
    return true;
}

void matrix_free(Matrix *matrix) {
    free(matrix->messages);
    free(matrix->signals);
    *matrix = (Matrix){0};
}

static void rename_to(const char *fresh, const char **name, const char **repeated_name) {
    *repeated_name = fresh == *name ? NULL : *name;
    *name = fresh;
}

static bool settle_signals(Matrix *matrix, const MatrixMessage *message, const char **names, Arena *arena) {
    MatrixSignal *signals = matrix->signals;
    for (int i = message->first, n = 0; i >= 0; i = signals[i].next)
        names[n++] = signals[i].name;
    if (!symbol_distinguish(names, message->count, arena))
        return false;
    for (int i = message->first, n = 0; i >= 0; i = signals[i].next)
        rename_to(names[n++], &signals[i].name, &signals[i].repeated_name);
    return true;
}

bool matrix_settle_names(Matrix *matrix, Arena *arena) {
    size_t most = (size_t)ticks_max(matrix->message_count, matrix->signal_count);
    const char **names = (const char **)calloc(most + 1, sizeof *names);
    if (!names)
        return false;
    for (int m = 0; m < matrix->message_count; m++)
        names[m] = matrix->messages[m].name;
    bool settled = symbol_distinguish(names, matrix->message_count, arena);
    for (int m = 0; settled && m < matrix->message_count; m++)
        rename_to(names[m], &matrix->messages[m].name, &matrix->messages[m].repeated_name);
    for (int m = 0; settled && m < matrix->message_count; m++)
        settled = matrix->messages[m].count < 2 || settle_signals(matrix, &matrix->messages[m], names, arena);
    free((void *)names);
    return settled;
}

typedef struct {
    Ticks begin;
    Ticks end;
} Span;

static int compare_spans(const void *left, const void *right) {
    return ticks_compare(((const Span *)left)->begin, ((const Span *)right)->begin);
}

/* The bits of a signal as little-endian signals count them. A big-endian one has up to three runs: the low
 * bits of its first byte, whole bytes, and the high bits of its last. */
static int add_spans(const MatrixSignal *signal, Span *spans) {
    Ticks start = signal->start_bit;
    if (start < 0 || signal->size <= 0)
        return 0;
    if (!signal->big_endian) {
        *spans = (Span){start, start + signal->size};
        return 1;
    }
    Ticks head = ticks_min(signal->size, start % 8 + 1), rest = signal->size - head;
    Ticks next_byte = start - start % 8 + 8, last_byte = next_byte + rest - rest % 8;
    int count = 0;
    spans[count++] = (Span){start + 1 - head, start + 1};
    if (rest >= 8)
        spans[count++] = (Span){next_byte, last_byte};
    if (rest % 8 > 0)
        spans[count++] = (Span){last_byte + 8 - rest % 8, last_byte + 8};
    return count;
}

bool matrix_overlaps(const Matrix *matrix, const MatrixMessage *message, bool *overlaps) {
    *overlaps = message->overlapping;
    if (*overlaps || message->count < 2)
        return true;
    Span *spans = calloc(3 * (size_t)message->count, sizeof *spans);
    if (!spans)
        return false;
    int count = 0;
    for (int i = message->first; i >= 0; i = matrix->signals[i].next)
        count += add_spans(&matrix->signals[i], spans + count);
    qsort(spans, (size_t)count, sizeof *spans, compare_spans);
    for (int i = 1; i < count; i++)
        *overlaps = *overlaps || spans[i].begin < spans[i - 1].end;
    free(spans);
    return true;
}

Ticks matrix_length(const Matrix *matrix, const MatrixMessage *message) {
    /* A message that has a frame format has a length too, even if that is 0. */
    if (message->length != 0 || message->format)
        return message->length;
    Ticks sum = 0, reach = 0;
    bool placed = true;
    for (int i = message->first; i >= 0; i = matrix->signals[i].next) {
        const MatrixSignal *signal = &matrix->signals[i];
        Ticks size = ticks_max(signal->size, 0);
        sum += size;
        placed = placed && signal->start_bit >= 0;
        reach =
            ticks_max(reach, size + (signal->big_endian ? can_mirror(signal->start_bit) : signal->start_bit));
    }
    return 8 * ticks_divide_up(placed ? reach : sum, 8);
}

Ticks matrix_period(const Matrix *matrix, const MatrixMessage *message) {
    Ticks period = message->period;
    for (int i = message->first; i >= 0; i = matrix->signals[i].next)
        if (matrix->signals[i].period > 0 && (period == 0 || matrix->signals[i].period < period))
            period = matrix->signals[i].period;
    return period;
}

bool matrix_is_sporadic(const MatrixMessage *message) {
    return message->sporadic || matrix_says_sporadic(message->send_type);
}

bool matrix_is_on_change(const MatrixMessage *message) {
    return message->on_change || matrix_says_on_change(message->send_type);
}

const Bus *matrix_format(const Bus *bus, const MatrixMessage *message) {
    if (!bus_is_can(bus) || message->format)
        return bus_is_can(bus) ? message->format : bus;
    bool extended = message->has_id && (message->extended || message->id > LAST_STANDARD_ID);
    return extended ? bus_can(bus_has_data_rate(bus), true) : bus;
}

static SourceMessage source_message(const Matrix *matrix, const MatrixMessage *message, const Bus *bus) {
    const Bus *format = message->transported ? bus_can(false, true) : matrix_format(bus, message);
    Ticks bytes = ticks_divide_up(ticks_min(ticks_max(matrix_length(matrix, message), 0), MAX_SIZE), 8);
    bool is_frame = !message->unassigned, is_cyclic = is_frame && !matrix_is_sporadic(message);
    return (SourceMessage){
        .name = message->name,
        .sender = message->sender,
        .comment = message->comment,
        .format = is_frame ? format : NULL,
        .id = message->has_id && is_frame ? (Ticks)message->id : UNSET,
        .bytes = matrix->is_database || bytes > format->most_words ? bytes : bus_words(format, bytes),
        .period = is_cyclic && !message->transported ? matrix_period(matrix, message) : 0,
        .single_rate = message->single_rate,
        .on_change = is_cyclic && matrix_is_on_change(message),
        .j1939 = message->j1939 && bus_is_extended(format),
        .count = message->count};
}

CanOrigin matrix_origin(const Matrix *matrix, const Bus *bus, Arena *arena) {
    CanOrigin origin = {.messages = ARENA_ARRAY(arena, SourceMessage, matrix->message_count),
                        .signals = ARENA_ARRAY(arena, SourceSignal, matrix->signal_count),
                        .is_database = matrix->is_database};
    for (int m = 0; !arena->failed && m < matrix->message_count; m++) {
        const MatrixMessage *message = &matrix->messages[m];
        SourceMessage *source = &origin.messages[origin.message_count++];
        *source = source_message(matrix, message, bus);
        source->first = origin.signal_count;
        arena->failed |= !matrix->is_database && !matrix_overlaps(matrix, message, &source->overlapping);
        source->overlapping |= message->multiplexed;
        for (int i = message->first; i >= 0; i = matrix->signals[i].next) {
            const MatrixSignal *signal = &matrix->signals[i];
            Ticks start = signal->start_bit < 0 || signal->start_bit >= MAX_SIZE ? UNSET : signal->start_bit;
            origin.signals[origin.signal_count++] =
                (SourceSignal){.name = signal->name,
                               .size = ticks_min(ticks_max(signal->size, 0), MAX_SIZE),
                               .start_bit = signal->big_endian && start != UNSET ? can_mirror(start) : start,
                               .big_endian = signal->big_endian,
                               .meaning = signal->meaning};
        }
    }
    return origin;
}
