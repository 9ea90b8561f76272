/* The signals that a find has picked out. */
#ifndef UI_STATE_MATCHES_H
#define UI_STATE_MATCHES_H

#include "model/schedule.h"

void matches_search(const Instance *instance, const char *text);
void matches_add(const Instance *instance, int signal);
void matches_clear(void);

int matches_count(void);
bool matches_have(int signal);
bool matches_in_group(const Schedule *schedule, int group);
bool matches_in_interval(const Schedule *schedule, int interval);

#endif
