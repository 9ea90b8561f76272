/* A patch of screen to draw lines on, in braille dots or the nearest ASCII. */
#ifndef UI_TERM_CANVAS_H
#define UI_TERM_CANVAS_H

#include "ui/term/draw.h"

enum { DOTS_ACROSS = 2, DOTS_DOWN = 4 }; /* in a character */

typedef struct {
    Area area;
    struct CanvasCell *cells;
} Canvas;

/* What is drawn later hides what was drawn in the same character with another layer. */
typedef struct {
    int layer;
    Role role;
    wchar_t ascii;    /* stands for any dots without braille; 0 to follow their shape */
    bool takes_turns; /* where such layers, each above 0, run together, each keeps some of the characters */
} Brush;

bool canvas_open(Canvas *canvas, Area area);
/* These count dots from the top left, and drop those outside. */
void canvas_dot(Canvas *canvas, Brush brush, int x, int y);
void canvas_line(Canvas *canvas, Brush brush, int x1, int y1, int x2, int y2);
/* Puts a character in the place of the dot. */
void canvas_mark(Canvas *canvas, Role role, wchar_t mark, int x, int y);
/* Draws the characters that are not blank, and frees the canvas. */
void canvas_show(Canvas *canvas);

#endif
