/* Figures about a schedule that has been laid out. */
#ifndef MODEL_STATISTICS_H
#define MODEL_STATISTICS_H

#include "model/schedule.h"

typedef struct {
    int groups;
    Ticks headers;
    Ticks payload;
    Ticks by_level[MAX_LEVELS]; /* with the headers */
} IntervalFigures;

/* Over a hyperperiod. Fractions are of 1. */
typedef struct {
    double mean_utilisation;
    double peak_utilisation;
    double header_share;   /* of all that is sent */
    double saving;         /* in time on the link, over one message for each signal */
    int fullest_intervals; /* those whose load is Cmax */
} Totals;

IntervalFigures statistics_interval(const Schedule *schedule, int interval);
/* The same for every interval, much faster than one by one. */
void statistics_intervals(const Schedule *schedule, IntervalFigures *intervals);
/* The index of the group that is sent `slot`-th in an interval, from 0; -1 past the last. */
int statistics_group_at(const Schedule *schedule, int interval, int slot);
Totals statistics_totals(const Schedule *schedule);
/* When the `member`-th signal of a group starts, from the start of its interval. */
Ticks statistics_signal_start(const Schedule *schedule, int group, int member);

#endif
