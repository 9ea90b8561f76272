#include "io/export/link_order.h"

#include "base/ranked.h"

void link_order(const Schedule *schedule, int order[MAX_LINKS]) {
    Ranked peaks[MAX_LINKS];
    int count = schedule->instance->network.link_count;
    for (int link = 0; link < count; link++)
        peaks[link] = (Ranked){schedule_link_cmax(schedule, link), link};
    ranked_sort(peaks, count);
    for (int i = 0; i < count; i++)
        order[i] = peaks[i].index;
}
