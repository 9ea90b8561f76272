/* What moved between two schedules, as a line and as a list of signals. `number` is the earlier run's, or 0
 * for a schedule from a file. */
#ifndef UI_VIEWS_CHANGES_H
#define UI_VIEWS_CHANGES_H

#include "model/schedule.h"
#include "ui/term/draw.h"

void changes_draw_summary(const Schedule *earlier, int number, const Schedule *later, Pen pen);
void changes_show_list(const Schedule *earlier, int number, const Schedule *later);
/* Lets go of the schedules that were compared last. */
void changes_close(void);

#endif
