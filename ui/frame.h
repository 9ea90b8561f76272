/* A frame is one drawing of the whole screen: title and tabs, status, the view or what covers it, and the
 * keys or a prompt. It tells each view when that comes into sight, leaves it, or must start afresh. */
#ifndef UI_FRAME_H
#define UI_FRAME_H

#include "ui/state/app.h"
#include "ui/views/parts/view.h"

/* The view in sight. */
const View *frame_view(const App *app);
/* Call it after anything that may have changed the view or the instance. */
void frame_follow(App *app);
void frame_close_views(void);

/* Draws all of it; terminal_end_frame then shows it. */
void frame_draw(App *app);
/* Hands a click to the tab or the view under it. */
void frame_click(App *app, int y, int x);

#endif
