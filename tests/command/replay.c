/* Plays a hyperperiod from an exported header, as firmware would, and prints its tables in the columns of
 * the CSV export. export.sh compiles it behind that header. */
#include <stdio.h>

#ifdef TTSCHED_SCHEDULE_H
static unsigned long long last_sent[TTSCHED_MESSAGE_COUNT], times_sent[TTSCHED_MESSAGE_COUNT];

/* The number of faults: a message that overlaps, leaves a hole, jitters or is sent too seldom. */
static int replay(void) {
    int faults = 0;
    ttsched_ticks cmax = 0;
    for (uint32_t interval = 0; interval < TTSCHED_INTERVAL_COUNT; interval++) {
        ttsched_ticks end = 0;
        for (int m = 0; m < TTSCHED_MESSAGE_COUNT; m++) {
            const ttsched_message *message = &ttsched_messages[m];
            if (interval % (message->period / TTSCHED_BASE_PERIOD) != message->first_interval)
                continue;
            unsigned long long now = 1ULL * interval * TTSCHED_BASE_PERIOD + message->offset;
            faults += message->offset != end || (times_sent[m] > 0 && now - last_sent[m] != message->period);
            last_sent[m] = now;
            times_sent[m]++;
            end += message->size;
        }
        cmax = end > cmax ? end : cmax;
    }
    for (int m = 0; m < TTSCHED_MESSAGE_COUNT; m++)
        faults += times_sent[m] * ttsched_messages[m].period != TTSCHED_HYPERPERIOD;
    return faults + (cmax != TTSCHED_CMAX);
}

int main(void) {
    int faults = replay();
    for (uint32_t m = 0; m < TTSCHED_MESSAGE_COUNT; m++) {
        const ttsched_message *message = &ttsched_messages[m];
        ttsched_ticks bit = 0;
        for (uint32_t i = 0; i < message->signal_count; i++) {
            const ttsched_signal *signal = &ttsched_signals[message->first_signal + i];
            const unsigned long long facts[] = {message->period, message->first_interval, signal->message,
                                                message->offset, message->size,           signal->offset,
                                                signal->size,    signal->start_bit};
            printf("%s,%s", signal->name, message->sender);
            for (size_t k = 0; k < sizeof facts / sizeof *facts; k++)
                printf(",%llu", facts[k]);
            printf("\n");
            faults += signal->start_bit != bit || signal->offset != TTSCHED_HEADER_SIZE + bit ||
                      signal->message != m;
            bit += signal->size;
        }
        faults += bit != message->payload || TTSCHED_HEADER_SIZE + bit != message->size;
    }
    return faults > 0;
}
#endif
