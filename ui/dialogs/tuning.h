/* The keys and prompts that change hs, MG, the method and the time limit. */
#ifndef UI_DIALOGS_TUNING_H
#define UI_DIALOGS_TUNING_H

#include "ui/state/app.h"
#include "ui/widgets/action.h"

/* Sizes the steps for a file's values. They then stay, so that a step back undoes a step. */
void tuning_reset(const Params *params);
bool tuning_is_step(Action action);
/* False for an action that is none of these. */
bool tuning_request(App *app, Action action);

/* Whether any period has an MG of its own. */
bool tuning_has_limits(const Params *params);
/* Such as "8000=400, 16000=300"; it lives in `text`. */
const char *tuning_limits_text(const Instance *instance, const Params *params, Buffer *text);

#endif
