/* Words that several parts of the screen share. */
#ifndef UI_STATE_WORDING_H
#define UI_STATE_WORDING_H

#include "model/schedule.h"
#include "ui/widgets/table.h"

/* "204 (64 bytes)" with frames, else "600". */
Cell wording_mg(const Instance *instance, Ticks hs, Ticks mg);
/* Such as "8000=400, 16000=300", or "" when no period has an MG of its own; it lives in `text`. */
const char *wording_limits(const Instance *instance, const Params *params, Buffer *text);
/* "can-fd 500k/2M", "10 Mbit/s" or "". */
Cell wording_link(const Instance *instance);
/* "upper model" or "lower model" when the schedule is not of the real problem; else NULL. */
const char *wording_model(const Schedule *schedule);
/* The verdict in its colour: "fits", or on CAN "fits, 2 late", which is not green. */
Cell wording_verdict(const Schedule *schedule);
/* Where T0 is shorter than every period, a sentence that "does not fit" holds only for such intervals; else
 * "". */
Cell wording_refusal_limit(const Instance *instance);
/* "optimal" or "gap 0.42%". */
Cell wording_proof(const Schedule *schedule);

/* Appends a message that was worded for the command line, with the key that does the same in place of each
 * flag. */
void wording_append_with_keys(Buffer *out, const char *text);
/* The same in place. */
void wording_name_keys(Error *message);

#endif
