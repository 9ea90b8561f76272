/* A line of keys and what they do, made from the list of actions. */
#ifndef UI_WIDGETS_KEY_BAR_H
#define UI_WIDGETS_KEY_BAR_H

#include "ui/term/draw.h"

/* As many as fit: those of a view and for solving, or with NULL the rest, of which help and quit always stay.
 */
void key_bar_draw(Pen pen, const char *view);
/* One entry, for keys that are no actions. */
void key_bar_draw_entry(Pen *pen, const char *keys, const char *label);

#endif
