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
/* What limits "does not fit" where T0 is shorter than every period; else "". */
Cell wording_refusal_limit(const Instance *instance);
/* "optimal" or "gap 0.42%". */
Cell wording_proof(const Schedule *schedule);

/* Appends text from the layers below, with each flag that it advises replaced by the screen's way to set it.
 */
void wording_append_with_keys(Buffer *out, const char *text);
/* The same in place. */
void wording_name_keys(Error *message);

#endif
