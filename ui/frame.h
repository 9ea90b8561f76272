/* The whole screen: title and tabs, status, the view or what covers it, and the keys or a prompt. */
#ifndef UI_FRAME_H
#define UI_FRAME_H

#include "ui/state/app.h"

/* terminal_end_frame then shows it. */
void frame_draw(App *app);
/* Hands a click to the tab or the view under it. */
void frame_click(App *app, int y, int x);

#endif
