/* The keys and prompts that change hs, MG, the method and the time limit. */
#ifndef UI_DIALOGS_TUNING_H
#define UI_DIALOGS_TUNING_H

#include "ui/state/app.h"
#include "ui/widgets/action.h"

bool tuning_is_step(Action action);
/* It ignores an action that is none of these. */
void tuning_request(App *app, Action action);

/* From text such as "8000=400, 16000=300". */
bool tuning_set_limits(App *app, const char *answer, Error *error);

#endif
