/* The tables of the text format. Each starts with an empty line. */
#ifndef IO_EXPORT_TEXT_TABLES_H
#define IO_EXPORT_TEXT_TABLES_H

#include "base/buffer.h"
#include "model/schedule.h"

void text_intervals(Buffer *out, const Schedule *schedule);
/* The view of a link lists only each group's sender. */
void text_groups(Buffer *out, const Schedule *schedule);
void text_senders(Buffer *out, const Schedule *schedule);
/* `order` holds every link. */
void text_links(Buffer *out, const Schedule *schedule, const int *order);

void text_latencies(Buffer *out, const Schedule *schedule);
/* These need the schedule's can_plan. */
void text_messages(Buffer *out, const Schedule *schedule);
void text_source_changes(Buffer *out, const Schedule *schedule);

#endif
