#include "io/import/matrix.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

bool matrix_add_message(Matrix *matrix, MatrixMessage message, Error *error) {
    if (matrix->message_count == MAX_SIGNALS)
        return error_set(error, "there are more than %d %s; split the file", MAX_SIGNALS,
                         *message.name ? "messages" : "signals");
    MatrixMessage *messages =
        memory_grow(matrix->messages, &matrix->message_capacity, matrix->message_count + 1, sizeof *messages);
    if (!messages)
        return error_no_memory(error);
    message.sender = message.sender ? message.sender : "";
    message.send_type = message.send_type ? message.send_type : "";
    message.route = message.route ? message.route : "";
    message.first = message.last = -1;
    message.count = 0;
    matrix->messages = messages;
    messages[matrix->message_count++] = message;
    return true;
}

bool matrix_add_signal(Matrix *matrix, int message, MatrixSignal signal, Error *error) {
    if (matrix->signal_count == MAX_SIGNALS)
        return error_set(error, "there are more than %d signals; split the file", MAX_SIGNALS);
    MatrixSignal *signals =
        memory_grow(matrix->signals, &matrix->signal_capacity, matrix->signal_count + 1, sizeof *signals);
    if (!signals)
        return error_no_memory(error);
    matrix->signals = signals;
    MatrixMessage *owner = &matrix->messages[message];
    *(owner->count++ == 0 ? &owner->first : &signals[owner->last].next) = matrix->signal_count;
    owner->last = matrix->signal_count;
    signal.next = -1;
    signals[matrix->signal_count++] = signal;
    return true;
}

void matrix_free(Matrix *matrix) {
    free(matrix->messages);
    free(matrix->signals);
    *matrix = (Matrix){0};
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
        reach = ticks_max(reach,
                          size + (signal->big_endian ? matrix_mirror(signal->start_bit) : signal->start_bit));
    }
    return 8 * ticks_divide_up(placed ? reach : sum, 8);
}

static bool is_separator(char byte) {
    return byte == ' ' || byte == '_' || byte == '-';
}

static bool is_lower(char byte) {
    return byte >= 'a' && byte <= 'z';
}

static bool is_upper(char byte) {
    return byte >= 'A' && byte <= 'Z';
}

/* A word starts after anything but a letter, and at a capital as in "NonCyclic" or "ECUEvent". Chinese has no
 * spaces, so any of its characters may start one. */
static bool starts_word(const char *label, const char *at) {
    if (at == label || (unsigned char)*at >= 0x80 || !(is_lower(at[-1]) || is_upper(at[-1])))
        return true;
    return is_upper(*at) && (is_lower(at[-1]) || is_lower(at[1]));
}

/* Separators do not count, so "noncycl" opens "Non-cyclic". */
static bool opens_with(const char *text, const char *stem) {
    for (; *stem; stem++, text++) {
        while (is_separator(*text))
            text++;
        if ((is_upper(*text) ? *text - 'A' + 'a' : *text) != *stem)
            return false;
    }
    return true;
}

/* A stem must start a word, or "Data cyclic" would say "acyclic". */
static bool has_stem(const char *label, const char *const *stems, int count) {
    for (const char *at = label; *at; at++)
        for (int i = 0; i < count && !is_separator(*at) && starts_word(label, at); i++)
            if (opens_with(at, stems[i]))
                return true;
    return false;
}

#define HAS_STEM(label, stems) has_stem(label, stems, COUNT_OF(stems))

static bool says_time_triggered(const char *send_type) {
    static const char *const timed[] = {"timetrigger", "timertrigger", "clocktrigger", "zeitgesteuert"};
    return HAS_STEM(send_type, timed);
}

bool matrix_says_cyclic(const char *send_type) {
    static const char *const cyclic[] = {"cycl", "periodic", "zykl", "周期"};
    return text_contains_any_folded(send_type, cyclic, COUNT_OF(cyclic)) || says_time_triggered(send_type);
}

/* Every maker has labels of its own, so they are judged by the words within them. */
bool matrix_says_sporadic(const char *send_type) {
    static const char *const negated[] = {"noncycl",   "notcycl",   "nocycl",    "acyclic", "nonperiod",
                                          "notperiod", "aperiodic", "nichtzykl", "azykl",   "非周期"};
    static const char *const sporadic[] = {"event",     "onevent",  "spontan", "sporadi", "trigger",
                                           "ontrigger", "onchange", "onwrite", "request", "onrequest",
                                           "ondemand",  "ereignis", "事件"};
    return HAS_STEM(send_type, negated) || (!matrix_says_cyclic(send_type) && HAS_STEM(send_type, sporadic));
}

bool matrix_says_on_change(const char *send_type) {
    /* Labels such as "cyclicandspontanx" run their words together. */
    static const char *const anywhere[] = {"event", "spontan", "ereignis", "事件"};
    static const char *const stems[] = {"change", "onchange", "onwrite", "sporadi", "mixed"};
    static const char *const short_forms[] = {"CE", "PE", "EC", "EP"};
    return text_contains_any_folded(send_type, anywhere, COUNT_OF(anywhere)) || HAS_STEM(send_type, stems) ||
           text_find_folded(send_type, short_forms, COUNT_OF(short_forms)) >= 0;
}
