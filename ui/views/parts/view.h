/* A view is a table of operations, listed in ui/frame.c. It keeps its own state, in its own file. */
#ifndef UI_VIEWS_PARTS_VIEW_H
#define UI_VIEWS_PARTS_VIEW_H

#include "ui/state/app.h"
#include "ui/term/draw.h"
#include "ui/widgets/action.h"

/* All are called on the main thread, and only while an instance is open. All but draw, request and close may
 * be NULL. The screen is drawn anew after every input, so none of them asks for that. */
typedef struct {
    /* It comes into sight. */
    void (*open)(App *app);
    /* The area is blank, and at least 40 columns by 5 lines. app->schedule may be NULL. */
    void (*draw)(App *app, Area area);
    /* Sees each action first, general ones such as ACTION_EXPORT too; false passes it on. */
    bool (*request)(App *app, Action action);
    /* A click within the area last drawn. The wheel arrives as ACTION_UP and ACTION_DOWN. */
    void (*click)(App *app, int y, int x);
    /* Called before each drawing while it is in sight, to take in background results. */
    void (*progress)(App *app);
    /* It goes out of sight. */
    void (*leave)(App *app);
    /* The instance has been replaced, or the program is ending: let go of everything, without waiting.
     * Called whether or not the view was ever opened. */
    void (*close)(void);
    bool wheel_moves_singly; /* where several steps at once would skip most of the choices */
} View;

extern const View schedule_view, intervals_view, tradeoff_view, runs_view, senders_view, links_view;

#endif
