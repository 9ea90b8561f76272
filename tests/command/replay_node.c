/* Runs data/sender.c for two hyperperiods, so that it wraps around. Each frame is filled with arbitrary
 * values at the places that the header gives, and printed with them. firmware.sh compiles it behind that
 * header. */
#include <inttypes.h>
#include <stdio.h>

#ifdef TTSCHED_SCHEDULE_H
void send_frame(const ttsched_message *message);
void sender_tick(void);

static uint32_t tick;

static void pack(uint8_t *data, const ttsched_signal *signal, uint64_t raw) {
    for (unsigned i = 0; i < signal->size; i++) {
        unsigned place = (unsigned)signal->start_bit + i;
        unsigned bit = raw >> (signal->big_endian ? signal->size - 1 - i : i) & 1;
        data[place / 8] |= (uint8_t)(bit << (signal->big_endian ? 7 - place % 8 : place % 8));
    }
}

void send_frame(const ttsched_message *message) {
    static uint64_t noise = 1;
    uint8_t data[64] = {0};
    printf("%.0f %s %s %" PRIu32 " %d ", (double)tick * TTSCHED_BASE_PERIOD_US, message->sender,
           message->name, message->id, message->extended);
    for (uint32_t i = 0; i < message->signal_count; i++) {
        const ttsched_signal *signal = &ttsched_signals[message->first_signal + i];
        noise = noise * 6364136223846793005U + 1442695040888963407U;
        pack(data, signal, noise >> (64 - signal->size));
        printf("%s=%" PRIu64 " ", signal->symbol, noise >> (64 - signal->size));
    }
    for (unsigned i = 0; i < message->length; i++)
        printf("%02x", data[i]);
    printf("\n");
}

int main(void) {
    for (tick = 0; tick < 2 * TTSCHED_INTERVAL_COUNT; tick++)
        sender_tick();
    return 0;
}
#endif
