/* What the views share: the open instance, the values in force, and the schedule on screen. */
#ifndef UI_APP_H
#define UI_APP_H

#include "model/schedule.h"
#include "ui/ui.h"
#include "ui/view.h"

struct App {
    const UiOptions *options;
    const Instance *instance; /* NULL until a file is open */
    Params params;
    Method method;
    double time_limit;
    /* On screen, or NULL. It is an earlier one while `params` have none: see its own params and method. */
    const Schedule *schedule;
    int row;  /* the cursor: an interval, */
    int slot; /* and a group in it, counted from the left */
    const View *view;
    Error message; /* shown until the next key */
    Role message_role;
    bool quitting;
};

void app_say(App *app, Role role, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
