/* How the links of a schedule compare. */
#ifndef UI_STATE_LINKS_H
#define UI_STATE_LINKS_H

#include "model/schedule.h"

Ticks links_sum_of_peaks(const Schedule *schedule);
/* The first interval in which a link has its peak. */
int links_fullest_interval(const Schedule *schedule, int link);

#endif
