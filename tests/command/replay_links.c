/* Plays a hyperperiod on each link of an exported header, and prints each link's name and largest load. It
 * fails if a message overlaps another or leaves a hole. routes.sh compiles it behind that header. */
#include <stdio.h>

#ifdef TTSCHED_LINK_COUNT
int main(void) {
    int faults = 0;
    for (const ttsched_link *link = ttsched_links; link < ttsched_links + TTSCHED_LINK_COUNT; link++) {
        ttsched_ticks cmax = 0;
        for (uint32_t interval = 0; interval < TTSCHED_INTERVAL_COUNT; interval++) {
            ttsched_ticks end = 0;
            for (uint32_t i = 0; i < link->hop_count; i++) {
                const ttsched_hop *hop = &ttsched_hops[link->first_hop + i];
                const ttsched_message *message = &ttsched_messages[hop->message];
                if (interval % (message->period / TTSCHED_BASE_PERIOD) != hop->first_interval)
                    continue;
                faults += hop->offset != end;
                end += message->size;
            }
            cmax = end > cmax ? end : cmax;
        }
        faults += cmax != link->cmax;
        printf("%s %llu\n", link->name, (unsigned long long)cmax);
    }
    return faults > 0;
}
#endif
