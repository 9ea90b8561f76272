/* What the two figures have in common. Lengths are pixels. */
#ifndef IO_EXPORT_SVG_H
#define IO_EXPORT_SVG_H

#include "base/buffer.h"

#define SVG_INK "#222222"
#define SVG_FAINT "#666666"
#define SVG_GRID "#e4e4e4"
#define SVG_ALARM "#b2182b"
/* Of a digit in the widest font that is likely to stand in for ours. */
#define SVG_CHARACTER_WIDTH 8.3

typedef enum { SVG_START, SVG_MIDDLE, SVG_END } SvgAnchor;

void svg_open(Buffer *out, double width, double height, const char *title);
void svg_close(Buffer *out);

/* Colours that the colour-blind can tell apart; there is one for each period. */
const char *svg_colour(int index);
bool svg_colour_is_dark(int index);

/* `attributes` are written as they are; text is escaped. */
void svg_line(Buffer *out, double x1, double y1, double x2, double y2, const char *colour,
              const char *attributes);
void svg_rect(Buffer *out, double x, double y, double width, double height, const char *attributes);
/* `y` is the middle of the line of text. */
void svg_text(Buffer *out, double x, double y, SvgAnchor anchor, const char *attributes, const char *format,
              ...) PRINTF_LIKE(6, 7);
/* A group of elements that share a colour and a tooltip. */
void svg_begin_group(Buffer *out, const char *colour, const char *tooltip);
void svg_end_group(Buffer *out);
/* Two slashes across an axis, where a stretch of it is left out. */
void svg_axis_break(Buffer *out, double x, double y, bool upright_axis);

#endif
