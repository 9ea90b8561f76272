#include "ui/views/parts/legend.h"

#include <stdio.h>

#include "base/quantity.h"
#include "ui/state/matches.h"
#include "ui/views/parts/bar.h"

typedef struct {
    Area area;
    int gap;
    int line, column;
} Legend;

static void draw_entry(Legend *legend, wchar_t sample, Ink front, Ink back, const char *meaning) {
    int width = 2 + draw_width(meaning);
    if (legend->column > 0 && legend->column + width > legend->area.width) {
        legend->line++;
        legend->column = 0;
    }
    Pen pen = pen_at(legend->area, legend->line, legend->column);
    theme_use_inks(front, back, false);
    pen_put(&pen, sample);
    pen_printf(&pen, ROLE_TEXT, " %s", meaning);
    legend->column += width + legend->gap;
}

static int draw_entries(Area area, const Schedule *schedule, bool in_full, int gap) {
    const Instance *instance = schedule->instance;
    Legend legend = {area, gap, 0, 0};
    bool has_signals = instance->whole_count < instance->signal_count;
    if (has_signals)
        draw_entry(&legend, theme_glyph(GLYPH_HEADER), bar_uses_blocks() ? INK_HEADER_GRAIN : INK_LABEL,
                   INK_HEADER, "header");
    if (has_signals && !frames_are_plain(&instance->frames))
        draw_entry(&legend, theme_glyph(GLYPH_PADDING), INK_LABEL, INK_PADDING, "padding");
    for (int u = 0; u < instance->level_count; u++) {
        Ticks period = instance->levels[u].period;
        QuantityText time = quantity_time(period, instance->bitrate);
        char both[2 * sizeof time.text];
        snprintf(both, sizeof both, "%" PRI_TICKS " (%s)", period, time.text);
        draw_entry(&legend, bar_letter(u), INK_LABEL, theme_period_ink(u, false),
                   in_full && instance->bitrate > 0 ? both : time.text);
    }
    if (!bar_uses_blocks())
        draw_entry(&legend, L'a', INK_NONE, INK_NONE, "header+A");
    else if (schedule->cmax > instance->base_period)
        draw_entry(&legend, theme_glyph(GLYPH_OVERFLOW), INK_NONE, INK_NONE, "past T0");
    if (matches_count() > 0)
        draw_entry(&legend, theme_glyph(GLYPH_FOUND), INK_LABEL, INK_FOUND, "found");
    return legend.line + 1;
}

/* Colours part the entries well enough for them to close up, if that saves a line. */
int legend_draw(Area area, const Schedule *schedule, bool in_full) {
    Area probe = {.width = area.width};
    int gap = area.width < 100 ? 2 : 3;
    if (!in_full && theme_has_colour() &&
        draw_entries(probe, schedule, false, 1) < draw_entries(probe, schedule, false, gap))
        gap = 1;
    return draw_entries(area, schedule, in_full, gap);
}

void legend_draw_swatch(Pen *pen, int level) {
    theme_use_inks(INK_LABEL, theme_period_ink(level, false), false);
    pen_put(pen, bar_letter(level));
}
