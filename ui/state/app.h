/* What the views share: the open instance, the values in force, and the schedule on screen.
 *
 * The values in force are the hs, MG and method that the user has chosen last. Each set of values that has
 * been solved is a run; see runs.h. Until the values in force have one, the schedule of earlier values stays
 * on screen, and is called stale. */
#ifndef UI_STATE_APP_H
#define UI_STATE_APP_H

#include "ui/state/options.h"
#include "ui/state/runs.h"
#include "ui/term/theme.h"

typedef enum {
    VIEW_SCHEDULE,
    VIEW_INTERVALS,
    VIEW_TRADEOFF,
    VIEW_RUNS,
    VIEW_SENDERS,
    VIEW_LINKS,
    VIEW_COUNT
} ViewId;

/* How far down a view has drilled. */
typedef enum { DEPTH_TOP, DEPTH_GROUPS, DEPTH_SIGNALS } Depth;

/* Where Esc leads back to. */
typedef struct {
    bool is_set;
    ViewId view;
    Depth depth;
} WayBack;

typedef struct {
    const UiOptions *options;
    Edition *edition;         /* in force; NULL until a file is open */
    const Instance *instance; /* that edition's */
    uint64_t stamp;           /* of the file when it was last read */
    KeptRun kept_run;         /* the next reading or change of values is solved around it */
    Params params;
    Method method;
    double time_limit;
    RunList runs;
    Run *run; /* of the values in force; NULL while they have no schedule */
    /* On screen, or NULL. Without a run it is an earlier one: see its own params and method. */
    const Schedule *schedule;
    const Schedule *shown; /* its view of the link below; without routes, the schedule itself */
    /* The cursor, which all views share: */
    int link;
    bool link_is_chosen; /* by the user; else it goes to the fullest as schedules change */
    int interval;
    int position; /* of a group in the interval, counted from the left */
    int signal;   /* that the cursor stays with as schedules change, or -1 */
    Depth depth;
    ViewId view;
    WayBack way_back[VIEW_COUNT]; /* from each view */
    int readings;                 /* counts the instances opened, so that the views notice a new one */
    Error message;                /* shown until the next key */
    Role message_role;
    bool is_tuned; /* the method and the MG per period of the command line have been applied */
    bool quitting;
} App;

void app_say(App *app, Role role, const char *format, ...) PRINTF_LIKE(3, 4);
/* Brings a view into sight. */
void app_show(App *app, ViewId view);
/* The same, as a step down from the view in sight, which app_ascend undoes. */
void app_descend(App *app, ViewId view, Depth depth);
/* False when the view in sight was not reached by a step down. */
bool app_ascend(App *app);
/* Whether the open instance has anything for the view to show. */
bool app_has_view(const App *app, ViewId view);
/* On its tab, and as its section in action.h. */
const char *app_view_name(ViewId view);

#endif
