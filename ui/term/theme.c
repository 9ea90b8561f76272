/* Every colour must read on a light and on a dark background, since we cannot tell which we have. Text in 256
 * colours therefore keeps to middle tones; with fewer it shuns yellow and blue, and never uses bright black.
 * The first periods follow Okabe and Ito's palette for the colour-blind, and the header is far darker. */
#include "ui/term/theme.h"

#include <curses.h>
#include <langinfo.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { DEFAULT = -1, BRIGHT = 8 };

typedef struct {
    int front, back;
    attr_t attributes;
} Style;

typedef struct {
    Style rich; /* 256 colours */
    Style poor; /* 8 or 16 */
    attr_t plain;
} Look;

/* clang-format off */
static const Look looks[ROLE_SERIES + SERIES_COUNT] = {
    [ROLE_TEXT]        = {{DEFAULT, DEFAULT, 0},      {DEFAULT, DEFAULT, 0},                 0},
    [ROLE_STRONG]      = {{DEFAULT, DEFAULT, A_BOLD}, {DEFAULT, DEFAULT, A_BOLD},            A_BOLD},
    [ROLE_FAINT]       = {{244, DEFAULT, 0},          {DEFAULT, DEFAULT, 0},                 0},
    [ROLE_KEY]         = {{32, DEFAULT, A_BOLD},      {DEFAULT, DEFAULT, A_BOLD},            A_BOLD},
    [ROLE_TITLE]       = {{254, 24, 0},               {COLOR_WHITE, COLOR_BLUE, 0},          A_REVERSE},
    [ROLE_TAB]         = {{16, 153, 0},               {COLOR_BLACK, COLOR_CYAN, 0},          A_BOLD},
    [ROLE_HEADING]     = {{255, 240, 0},              {DEFAULT, DEFAULT, A_BOLD | A_UNDERLINE}, A_UNDERLINE},
    [ROLE_SELECTED]    = {{16, 153, 0},               {COLOR_BLACK, COLOR_CYAN, 0},          A_REVERSE},
    [ROLE_FIELD]       = {{231, 238, A_BOLD},         {DEFAULT, DEFAULT, A_BOLD | A_UNDERLINE}, A_BOLD | A_UNDERLINE},
    [ROLE_BLANK]       = {{248, 238, 0},              {DEFAULT, DEFAULT, A_UNDERLINE},       A_UNDERLINE},
    [ROLE_FOUND]       = {{16, 226, 0},               {COLOR_BLACK, COLOR_YELLOW, 0},        A_BOLD | A_UNDERLINE},
    [ROLE_LIMIT]       = {{DEFAULT, DEFAULT, A_BOLD}, {DEFAULT, DEFAULT, A_BOLD},            A_BOLD},
    [ROLE_GOOD]        = {{29, DEFAULT, A_BOLD},      {COLOR_BLACK, COLOR_GREEN, 0},         0},
    [ROLE_BAD]         = {{167, DEFAULT, A_BOLD},     {COLOR_RED, DEFAULT, A_BOLD},          A_BOLD},
    [ROLE_UNSURE]      = {{136, DEFAULT, A_BOLD},     {COLOR_MAGENTA, DEFAULT, A_BOLD},      A_BOLD},
    [ROLE_GOOD_FILL]   = {{16, 79, 0},                {COLOR_BLACK, COLOR_GREEN, 0},         0},
    [ROLE_BAD_FILL]    = {{231, 124, 0},              {COLOR_WHITE, COLOR_RED, A_BOLD},      A_BOLD},
    [ROLE_UNSURE_FILL] = {{16, 221, 0},               {COLOR_BLACK, COLOR_YELLOW, 0},        A_UNDERLINE},
    [ROLE_SERIES]      = {{32, DEFAULT, 0},           {COLOR_CYAN, DEFAULT, 0},              0},
    [ROLE_SERIES + 1]  = {{172, DEFAULT, 0},          {COLOR_MAGENTA, DEFAULT, 0},           0},
    [ROLE_SERIES + 2]  = {{36, DEFAULT, 0},           {COLOR_GREEN, DEFAULT, 0},             0},
    [ROLE_SERIES + 3]  = {{169, DEFAULT, 0},          {COLOR_RED, DEFAULT, 0},               0},
    [ROLE_SERIES + 4]  = {{98, DEFAULT, 0},           {DEFAULT, DEFAULT, 0},                 0},
    [ROLE_SERIES + 5]  = {{100, DEFAULT, 0},          {COLOR_BLUE, DEFAULT, A_BOLD},         0},
};

static const struct { int rich, poor; } fixed_inks[INK_PERIODS] = {
    [INK_NONE]         = {DEFAULT, DEFAULT},
    [INK_LABEL]        = {16, COLOR_BLACK},
    [INK_HEADER]       = {238, COLOR_WHITE},
    [INK_HEADER_GRAIN] = {241, COLOR_BLACK},
    [INK_PADDING]      = {250, COLOR_WHITE},
    [INK_FOUND]        = {226, COLOR_YELLOW},
};

/* Each with the tint that it takes under the cursor. Yellow is kept for what is found. */
static const int rich_periods[][2] = {
    {32, 153}, {214, 223}, {36, 158}, {175, 225}, {185, 230}, {166, 217}, {98, 189}, {44, 195},
    {137, 180}, {204, 218}, {107, 151}, {111, 189},
};
static const int poor_periods[] = {COLOR_CYAN, COLOR_MAGENTA, COLOR_GREEN, COLOR_BLUE, COLOR_RED};

/* In full, on the Linux console, and in ASCII. */
static const wchar_t *const glyphs[GLYPH_COUNT] = {
    [GLYPH_HORIZONTAL]       = L"──-",
    [GLYPH_VERTICAL]         = L"││|",
    [GLYPH_HEAVY_HORIZONTAL] = L"━==",
    [GLYPH_HEAVY_VERTICAL]   = L"┃║!",
    [GLYPH_TICK]             = L"┬┬+",
    [GLYPH_BREAK]            = L"≈~~",
    [GLYPH_CURSOR]           = L">>>",
    [GLYPH_MORE_LEFT]        = L"‹<<",
    [GLYPH_MORE_RIGHT]       = L"›>>",
    [GLYPH_ASCENDING]        = L"▲^^",
    [GLYPH_DESCENDING]       = L"▼vv",
    [GLYPH_ELLIPSIS]         = L"…~~",
    [GLYPH_HEADER]           = L"░░#",
    [GLYPH_PADDING]          = L"··.",
    [GLYPH_FULL]             = L"██#",
    [GLYPH_RULE]             = L"▁__",
    [GLYPH_DIVIDER]          = L"▏│|",
    [GLYPH_OVERFLOW]         = L"╱//",
    [GLYPH_FOUND]            = L"◆**",
    [GLYPH_TICK_LEFT]        = L"┤┤+",
    [GLYPH_CORNER]           = L"└└+",
    [GLYPH_LIMIT]            = L"──=",
    [GLYPH_PROVEN]           = L"●**",
    [GLYPH_OPEN]             = L"◦oo",
    [GLYPH_ARROW]            = L"→>>",
    [GLYPH_GAUGE]            = L"■■#",
};
/* clang-format on */

static int colours; /* 0 for none */
static enum { REPERTOIRE_FULL, REPERTOIRE_CONSOLE, REPERTOIRE_ASCII } repertoire;

static bool terminal_is(const char *family) {
    return strncmp(termname(), family, strlen(family)) == 0;
}

void theme_init(void) {
    const char *no_colour = getenv("NO_COLOR");
    bool wanted = !no_colour || !*no_colour;
    bool usable = wanted && has_colors() && start_color() == OK && use_default_colors() == OK && COLORS >= 8;
    /* A direct-colour terminal reads all numbers past the first eight as RGB. */
    colours = !usable ? 0 : COLORS > 256 ? 8 : COLORS;
    if (strcmp(nl_langinfo(CODESET), "UTF-8") != 0 || terminal_is("vt1") || terminal_is("vt2"))
        repertoire = REPERTOIRE_ASCII;
    else
        repertoire = terminal_is("linux") ? REPERTOIRE_CONSOLE : REPERTOIRE_FULL;
}

bool theme_has_colour(void) {
    return colours > 0;
}

bool theme_has_unicode(void) {
    return repertoire != REPERTOIRE_ASCII;
}

bool theme_has_fine_glyphs(void) {
    return repertoire == REPERTOIRE_FULL;
}

wchar_t theme_glyph(Glyph glyph) {
    return glyphs[glyph][repertoire];
}

static void use_style(Style style) {
    int pair = style.front == DEFAULT && style.back == DEFAULT ? 0 : alloc_pair(style.front, style.back);
    attr_set(style.attributes, (short)(pair < 0 ? 0 : pair), NULL);
}

void theme_use(Role role) {
    const Look *look = &looks[role];
    use_style(colours == 256 ? look->rich
              : colours > 0  ? look->poor
                             : (Style){DEFAULT, DEFAULT, look->plain});
}

Ink theme_period_ink(int level, bool selected) {
    return INK_PERIODS + 2 * level + selected;
}

static bool is_selected(Ink ink) {
    return ink >= INK_PERIODS && (ink - INK_PERIODS) % 2 == 1;
}

static int colour_of(Ink ink) {
    if (ink < INK_PERIODS)
        return colours == 256 ? fixed_inks[ink].rich : fixed_inks[ink].poor;
    int level = (ink - INK_PERIODS) / 2, selected = is_selected(ink);
    if (colours == 256)
        return rich_periods[level % COUNT_OF(rich_periods)][selected];
    return poor_periods[level % COUNT_OF(poor_periods)] + (selected && colours >= 16 ? BRIGHT : 0);
}

void theme_use_inks(Ink front, Ink back, bool underlined) {
    Style style = {colour_of(front), colour_of(back), 0};
    if (colours < 256 && front == INK_LABEL && (style.back == COLOR_BLUE || style.back == COLOR_RED))
        style.front = COLOR_WHITE;
    if (colours < 16 && front == INK_LABEL && is_selected(back)) /* there are no tints */
        style = (Style){COLOR_WHITE, COLOR_BLACK, A_BOLD};
    if (front == INK_NONE &&
        back != INK_NONE) /* only reverse video can draw in the terminal's own background */
        style = (Style){style.back, DEFAULT, A_REVERSE};
    style.attributes |= underlined ? A_UNDERLINE : 0;
    use_style(colours > 0 ? style : (Style){DEFAULT, DEFAULT, 0});
}
