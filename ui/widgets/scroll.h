/* A cursor in a list that may be longer than its window. */
#ifndef UI_WIDGETS_SCROLL_H
#define UI_WIDGETS_SCROLL_H

#include "ui/term/draw.h"
#include "ui/widgets/action.h"

typedef struct {
    int cursor;
    int top;  /* the first row in sight */
    int page; /* how many are */
} Scroll;

int scroll_clamp(int index, int count);
/* Moves the cursor; false for an action that is no vertical move. */
bool scroll_request(Scroll *scroll, int count, Action action);
/* Brings the cursor into the list, and into sight. */
void scroll_follow(Scroll *scroll, int count, int page);
/* For a list with no cursor to show: the cursor is its top. */
void scroll_follow_top(Scroll *scroll, int count, int page);
/* In the area's last column, unless all is in sight. */
void scroll_draw_bar(const Scroll *scroll, int count, Area area);

#endif
