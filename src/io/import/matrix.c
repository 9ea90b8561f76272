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

static bool mentions(const char *label, const char *const *words, int count) {
    for (int i = 0; i < count; i++)
        if (text_contains_folded(label, words[i]))
            return true;
    return false;
}

/* Every maker has labels of its own, so they are judged by the words within them. */
bool matrix_says_sporadic(const char *send_type) {
    static const char *const negated[] = {"noncycl",   "notcycl",   "nocycl",    "acyclic", "nonperiod",
                                          "notperiod", "aperiodic", "nichtzykl", "azykl",   "非周期"};
    static const char *const cyclic[] = {"cycl", "periodic", "zykl", "周期"};
    static const char *const sporadic[] = {"event",   "spontan", "sporadic", "trigger",  "onchange",
                                           "onwrite", "request", "ondemand", "ereignis", "事件"};
    char label[80];
    size_t length = 0;
    for (const char *at = send_type; *at && length < sizeof label - 1; at++)
        if (!strchr(" _-", *at))
            label[length++] = *at;
    label[length] = '\0';
    return length > 0 &&
           (mentions(label, negated, COUNT_OF(negated)) ||
            (!mentions(label, cyclic, COUNT_OF(cyclic)) && mentions(label, sporadic, COUNT_OF(sporadic))));
}
