/* What moved between two schedules, or between a source's messages and a schedule, as a line and as a list of
 * signals. */
#ifndef UI_VIEWS_CHANGES_H
#define UI_VIEWS_CHANGES_H

#include "model/schedule.h"
#include "ui/term/draw.h"

/* `number` is the earlier run's, or 0 for a schedule from a file. */
void changes_draw_summary(const Schedule *earlier, int number, const Schedule *later, Pen pen);
void changes_show_list(const Schedule *earlier, int number, const Schedule *later);
/* Whether the schedule is on CAN and its source has messages to compare with. The next two need that. */
bool changes_have_source(const Schedule *schedule);
void changes_draw_source_summary(const Schedule *schedule, Pen pen);
void changes_show_source_list(const Schedule *schedule);
/* Lets go of the schedules that were compared last. */
void changes_close(void);

#endif
