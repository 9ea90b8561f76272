/* A line of keys and what they do, made from the list of actions. */
#ifndef UI_KEY_BAR_H
#define UI_KEY_BAR_H

#include "ui/draw.h"

/* Those of a view, or with NULL the general ones. Where they do not all fit, the last two stay. */
void key_bar_draw(Pen pen, const char *view);
/* One entry, for keys that are no actions. */
void key_bar_draw_entry(Pen *pen, const char *keys, const char *label);

#endif
