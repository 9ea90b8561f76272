/* What the user points at: the cursor that the views share, and the signals that a find has picked out. The
 * cursor is App.link, App.interval, App.position and App.signal, and it needs App.shown. */
#ifndef UI_STATE_CURSOR_H
#define UI_STATE_CURSOR_H

#include "ui/state/app.h"

/* Puts the cursor back on something, once the schedule has changed. */
void cursor_settle(App *app);
/* An index into the groups of App.shown, or -1 in an empty interval. */
int cursor_group(const App *app);
/* That group, which must exist. */
const Group *cursor_selected(const App *app);
/* The place of App.signal in that group, or 0. */
int cursor_member(const App *app);

void cursor_to_link(App *app, int link);
void cursor_to_position(App *app, int position);
/* To the group that is being sent at `time`, or else the nearest. */
void cursor_to_time(App *app, int interval, Ticks time);
/* To the signal's group, in the interval nearest to the cursor's; to its first link if it does not cross this
 * one. */
void cursor_to_signal(App *app, int signal);
/* To the next interval whose load is the link's peak. */
void cursor_to_fullest(App *app);
/* Follows the cursor's group to the next link of its route, or with -1 the previous. False at its end. */
bool cursor_follow(App *app, int direction);

/* The matches are the signals that a find has picked out. A search looks at signals and senders, and on CAN
 * at the names and ids of messages too. */
void matches_search(const App *app, const char *text);
void matches_add(const Instance *instance, int signal);
void matches_clear(void);

int matches_count(void);
bool matches_have(int signal);
bool matches_in_group(const Schedule *schedule, int group);
bool matches_in_interval(const Schedule *schedule, int interval);

#endif
