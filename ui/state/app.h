/* What the views share: the open instance, the values in force, and the schedule on screen. */
#ifndef UI_STATE_APP_H
#define UI_STATE_APP_H

#include "ui/state/runs.h"
#include "ui/ui.h"
#include "ui/views/parts/view.h"

struct App {
    const UiOptions *options;
    const Instance *instance; /* NULL until a file is open */
    Params params;
    Method method;
    double time_limit;
    RunList runs;
    Run *run; /* of the values in force; NULL while they have no schedule */
    /* On screen, or NULL. Without a run it is an earlier one: see its own params and method. */
    const Schedule *schedule;
    int interval; /* the cursor: an interval, */
    int slot;     /* a group in it, counted from the left, */
    int signal;   /* and a signal that it stays with as schedules change, or -1 */
    const View *view;
    Error message; /* shown until the next key */
    Role message_role;
    bool quitting;
};

void app_say(App *app, Role role, const char *format, ...) PRINTF_LIKE(3, 4);
/* Does what a key or the mouse asks for. */
void app_handle(App *app, const Input *input);

#endif
