/* How the links of a schedule compare. */
#ifndef UI_STATE_LINKS_H
#define UI_STATE_LINKS_H

#include "model/schedule.h"

/* The first link whose peak is Cmax. */
int links_fullest(const Schedule *schedule);
Ticks links_sum_of_peaks(const Schedule *schedule);
/* The first interval in which a link has its peak. */
int links_fullest_interval(const Schedule *schedule, int link);
/* Where a link stands on a route, from 0; -1 if the route does not cross it. */
int links_hop(const Route *route, int link);

#endif
