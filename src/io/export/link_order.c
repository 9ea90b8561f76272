#include "io/export/link_order.h"

void link_order(const Schedule *schedule, int order[MAX_LINKS]) {
    Ticks peaks[MAX_LINKS];
    for (int link = 0; link < schedule->instance->network.link_count; link++) {
        peaks[link] = schedule_link_cmax(schedule, link);
        int place = link;
        for (; place > 0 && peaks[order[place - 1]] < peaks[link]; place--)
            order[place] = order[place - 1];
        order[place] = link;
    }
}
