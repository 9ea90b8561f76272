#include "ui/state/links.h"

Ticks links_sum_of_peaks(const Schedule *schedule) {
    Ticks sum = 0;
    for (int link = 0; link < schedule->instance->network.link_count; link++)
        sum += schedule_link_cmax(schedule, link);
    return sum;
}

int links_fullest_interval(const Schedule *schedule, int link) {
    const Ticks *loads = schedule_link_loads(schedule, link);
    int fullest = 0;
    for (int interval = 1; interval < schedule->instance->interval_count; interval++)
        if (loads[interval] > loads[fullest])
            fullest = interval;
    return fullest;
}
