/* A bar is one interval as a line of character cells. This says what each cell shows; stack.c draws it. */
#ifndef UI_VIEWS_PARTS_BAR_H
#define UI_VIEWS_PARTS_BAR_H

#include "model/schedule.h"
#include "ui/widgets/scale.h"

typedef struct {
    wchar_t character; /* 0 for an empty cell */
    Ink front, back;
    bool is_payload; /* all of it is, so a label may be written over it */
    bool is_selected;
} BarCell;

typedef struct {
    const Schedule *schedule;
    const Scale *scale;
    int interval;
    const Group *selected; /* or NULL */
    bool is_ruled;         /* it has a dark line along its foot */
    BarCell cells[MAX_CELLS];
} Bar;

/* Steps through the interval's groups that are in sight, from the left. Start from {0}. */
const Group *bar_next_group(const Bar *bar, IntervalWalk *walk);

/* Where the last group of an interval ends. It is past the load where there is idle time between groups. */
Ticks bar_end(const Schedule *schedule, int interval);
/* The stretch of a group between its header and its padding. */
void bar_payload(const Schedule *schedule, const Group *group, Ticks *start, Ticks *end);
/* The letter that stands for a period. */
char bar_letter(int level);
/* Whether the terminal can show what bar_fill_with_blocks makes. */
bool bar_uses_blocks(void);
/* A cell may have two colours, which meet at any eighth of its width. */
void bar_fill_with_blocks(Bar *bar);
/* Such a cell with its front and back colours swapped, looking as nearly the same as it can: fonts have only
 * two blocks for the right side. */
BarCell bar_mirrored(BarCell cell);
/* One character a cell, for terminals without colour or without those blocks. */
void bar_fill_with_letters(Bar *bar);
/* Each period as one stretch, headers and all. */
void bar_fill_with_shares(Bar *bar, bool with_blocks);

#endif
