/* The sentences that sum up a schedule, in the same words in every format and on screen. Each function
 * appends one line with no line end; those that return false had nothing to say. */
#ifndef IO_EXPORT_SUMMARY_H
#define IO_EXPORT_SUMMARY_H

#include "base/buffer.h"
#include "base/quantity.h"
#include "model/schedule.h"

/* "CAN FD, data at 2M bit/s, slot 96, 7 links" */
bool summary_link(Buffer *out, const Instance *instance);
/* The payload that an MG allows where there are frames: "64 bytes", "20 bits" or "no frame". */
bool summary_room(Buffer *out, const Instance *instance, Ticks hs, Ticks mg);

/* "Cmax 3732 of 4000", with the span where that is longer. */
void summary_cmax(Buffer *out, const Schedule *schedule);
/* "Cmax 316 of 4000, fits, optimal" */
void summary_result(Buffer *out, const Schedule *schedule);
/* "margin 3684" or "over by 12" */
void summary_margin(Buffer *out, Ticks span, Ticks base_period);
/* All that limits what the result means: a method that is not the default, kept groups, late messages, and
 * what an import changed. */
bool summary_caveats(Buffer *out, const Schedule *schedule);
/* The result, then the caveats. */
void summary_line(Buffer *out, const Schedule *schedule);

/* A time, "unbounded", or "-" for a response that is not known. */
QuantityText summary_response(Ticks response, Ticks bitrate);
/* "every message meets its period; closest: Brake, response 2.1 ms of 10 ms" */
bool summary_responses(Buffer *out, const Schedule *schedule);
/* "85 messages untouched, 2 altered, 63 dissolved, 40 new" */
bool summary_source_changes(Buffer *out, const Schedule *schedule);
/* The mean load beside that of the imported file. */
bool summary_load(Buffer *out, const Schedule *schedule);
/* The same without the cost of rounding, for a caller that has the mean from statistics_totals. */
bool summary_load_briefly(Buffer *out, const Schedule *schedule, double mean_utilisation);
/* What a free solve would gain over one around an earlier schedule. */
bool summary_free_gain(Buffer *out, const Schedule *schedule);
/* The responses, the changes, the load and what was kept, as far as they apply, as whole lines. */
void summary_comparisons(Buffer *out, const Schedule *schedule);

#endif
