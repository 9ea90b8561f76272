/* Drawing code names a role, which is what a text is for, or a glyph, which is what a mark means; the tables
 * in theme.c say what each terminal gets for it. */
#ifndef UI_TERM_THEME_H
#define UI_TERM_THEME_H

#include <stdbool.h>
#include <wchar.h>

enum { SERIES_COUNT = 6 };

typedef enum {
    ROLE_TEXT,
    ROLE_STRONG,
    ROLE_FAINT, /* rulers, axes, units and hints */
    ROLE_KEY,
    ROLE_TITLE,    /* the bar on top */
    ROLE_TAB,      /* the view in sight */
    ROLE_HEADING,  /* of a table */
    ROLE_SELECTED, /* under the cursor */
    ROLE_FIELD,    /* what is typed in a form, */
    ROLE_BLANK,    /* and the rest of its field */
    ROLE_FOUND,
    ROLE_LIMIT, /* the T0 line */
    /* Coloured text, and then filled cells, each in the order of Verdict: */
    ROLE_GOOD,
    ROLE_BAD,
    ROLE_UNSURE,
    ROLE_GOOD_FILL,
    ROLE_BAD_FILL,
    ROLE_UNSURE_FILL,
    ROLE_SERIES /* the first of SERIES_COUNT colours for curves */
} Role;

typedef enum {
    GLYPH_HORIZONTAL,
    GLYPH_VERTICAL,
    GLYPH_HEAVY_HORIZONTAL,
    GLYPH_HEAVY_VERTICAL,
    GLYPH_TICK,
    GLYPH_BREAK, /* a stretch of an axis that is left out */
    GLYPH_CURSOR,
    GLYPH_MORE_LEFT,
    GLYPH_MORE_RIGHT,
    GLYPH_ASCENDING,
    GLYPH_DESCENDING,
    GLYPH_ELLIPSIS,
    GLYPH_HEADER,
    GLYPH_PADDING,
    GLYPH_FULL,
    GLYPH_RULE, /* along the foot of a bar */
    GLYPH_DIVIDER,
    GLYPH_OVERFLOW,
    GLYPH_FOUND,
    GLYPH_TICK_LEFT,
    GLYPH_CORNER,
    GLYPH_LIMIT, /* T0 across a plot */
    GLYPH_PROVEN,
    GLYPH_OPEN,
    GLYPH_ARROW,
    GLYPH_GAUGE,
    GLYPH_COUNT
} Glyph;

/* Call once curses has started. */
void theme_init(void);
bool theme_has_colour(void);
/* Whether characters beyond ASCII can be shown. */
bool theme_has_unicode(void);
/* Whether braille and eighths of blocks can be shown too, which the Linux console's fonts lack. */
bool theme_has_fine_glyphs(void);
wchar_t theme_glyph(Glyph glyph);

/* Makes a role the style of what is drawn next. */
void theme_use(Role role);

/* An ink is a colour in the bars of intervals. Unlike roles, any ink may be drawn on any other. */
typedef int Ink;
enum { INK_NONE, INK_LABEL, INK_HEADER, INK_HEADER_GRAIN, INK_PADDING, INK_FOUND, INK_PERIODS };
Ink theme_period_ink(int level, bool selected);
void theme_use_inks(Ink front, Ink back, bool underlined);

#endif
