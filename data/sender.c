/* Sends one node's frames on time. Copy it into your firmware, beside the header of
 *
 *     ttsched solve solar-boat.csv --bus can --bitrate 500k --periods original -o boat.dbc -o schedule.h
 *
 * Set NODE, write send_frame, and call sender_tick from a timer every TTSCHED_BASE_PERIOD_US microseconds. */
#include <string.h>

#include "schedule.h"

/* As the sheet spells it. */
#ifndef NODE
#define NODE "Helm"
#endif

/* Yours to write: fill message->length bytes, and queue them under message->id without waiting. The header
 * only says when to send. Packing and scaling stay with a DBC code generator, such as that of
 * `cantools generate_c_source boat.dbc`. */
void send_frame(const ttsched_message *message);

void sender_tick(void);
void sender_synchronise(uint32_t next_interval);

static uint32_t interval;

/* All that is due is queued at once. CAN's arbitration then orders the frames of all nodes, and the last has
 * left the bus within TTSCHED_CMAX bit times. */
void sender_tick(void) {
    for (uint32_t i = 0; i < TTSCHED_MESSAGE_COUNT; i++) {
        const ttsched_message *message = &ttsched_messages[i];
        if (interval % (message->period / TTSCHED_BASE_PERIOD) == message->first_interval &&
            strcmp(message->sender, NODE) == 0)
            send_frame(message);
    }
    /* Periods need not divide one another, so the pattern repeats only after all the intervals. */
    interval = (interval + 1) % TTSCHED_INTERVAL_COUNT;
}

/* Cmax holds only while all nodes tick together and agree on the interval. So restart the timer and call this
 * on a common signal, such as a sync frame, where sender_tick cannot interrupt. */
void sender_synchronise(uint32_t next_interval) {
    interval = next_interval % TTSCHED_INTERVAL_COUNT;
}
