/* Figures about a schedule that has been laid out. With routes, give these the view of one link, from
 * schedule_on_link. */
#ifndef MODEL_STATISTICS_H
#define MODEL_STATISTICS_H

#include "model/schedule.h"

/* What the time of a group goes to, in ticks that add up to its size. A frame's body is shared between
 * payload and padding as its bits are, and the rest of a slot is padding. A whole message is all payload. */
typedef struct {
    Ticks header;
    Ticks payload;
    Ticks padding;
    Ticks capacity; /* the bits in its frame; for a whole message, its size */
} GroupFigures;

typedef struct {
    int groups;
    Ticks headers;
    Ticks payload;
    Ticks padding;
} IntervalFigures;

typedef struct {
    int groups;
    int signals;
    double mean_load;
    Ticks peak;        /* the most that it sends in one interval */
    int peak_interval; /* the first such */
} SenderFigures;

/* Over a hyperperiod. Fractions are of 1. */
typedef struct {
    double mean_utilisation;
    double peak_utilisation;
    double header_share; /* of all that is sent */
    double padding_share;
    double saving;         /* in time on the link, over one message for each signal */
    int fullest_intervals; /* those whose load is Cmax */
} Totals;

/* The intervals that a page has room for: all of them, or else a stretch around the first fullest one. */
typedef struct {
    int first;
    int count;
} Excerpt;

Excerpt statistics_excerpt(const Schedule *schedule);
GroupFigures statistics_group(const Schedule *schedule, const Group *group);
IntervalFigures statistics_interval(const Schedule *schedule, int interval);
/* The same for every interval, much faster than one by one. */
void statistics_intervals(const Schedule *schedule, IntervalFigures *intervals);
/* What one level sends in an interval. */
Ticks statistics_level_load(const Schedule *schedule, int level, int interval);
/* The index of the group that is sent `slot`-th in an interval, from 0; -1 past the last. */
int statistics_group_at(const Schedule *schedule, int interval, int slot);
Totals statistics_totals(const Schedule *schedule);
/* Fills `senders` by sender_id, unless it is NULL. Returns the sum of their peaks, which no interval exceeds
 * even if the senders share no clock, or -1 without memory. */
Ticks statistics_senders(const Schedule *schedule, SenderFigures *senders);
/* When bit number `bit` of a group's payload starts, from the start of its interval. */
Ticks statistics_bit_start(const Schedule *schedule, const Group *group, Ticks bit);

/* The links of the whole schedule, fullest first, and equal ones in the order of the file. */
void statistics_link_order(const Schedule *schedule, int order[MAX_LINKS]);

#endif
