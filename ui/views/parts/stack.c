#include "ui/views/parts/stack.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/quantity.h"
#include "model/can.h"
#include "model/statistics.h"
#include "ui/state/cursor.h"
#include "ui/views/parts/bar.h"

enum { SHORTEST_NAME = 5, CELLS_A_SIGNAL = 4, CROWDED_WIDTH = 150, CROWDED_COLOUR_CHANGES = 30 };

static int cell_within(const Scale *scale, double position) {
    return (int)fmax(0, fmin(position, scale->cells));
}

static void write_over(BarCell *cell, wchar_t character) {
    *cell = (BarCell){character, INK_LABEL, cell->back, false, cell->is_selected};
}

/* The cell in the middle of a stretch, or NULL. */
static BarCell *middle_cell(Bar *bar, Ticks start, Ticks end) {
    double position = (scale_position(bar->scale, start) + scale_position(bar->scale, end)) / 2;
    return position >= 0 && position < bar->scale->cells ? &bar->cells[(int)position] : NULL;
}

static void light_up_bits(Bar *bar, const Group *group, Ticks first_bit, Ticks end_bit) {
    if (first_bit == end_bit)
        return;
    Ticks start = statistics_bit_start(bar->schedule, group, first_bit);
    Ticks end = statistics_bit_start(bar->schedule, group, end_bit);
    BarCell lit = {theme_glyph(GLYPH_FOUND), INK_LABEL, INK_FOUND, false, false};
    int last = cell_within(bar->scale, scale_position(bar->scale, end) + 0.5);
    for (int c = cell_within(bar->scale, scale_position(bar->scale, start) + 0.5); c < last; c++)
        if (bar->cells[c].is_payload)
            bar->cells[c] = lit;
    BarCell *middle = middle_cell(bar, start, end);
    if (middle) /* however short it is */
        *middle = lit;
}

/* Signals that touch are lit as one stretch. */
static void mark_found(Bar *bar, const Group *group) {
    const Schedule *schedule = bar->schedule;
    Ticks packed = 0, start = 0, end = 0;
    for (int i = 0; i < group->count; packed += schedule_signal(schedule, group, i++)->size) {
        if (!matches_have(schedule->members[group->first + i]))
            continue;
        Ticks bit = can_start_bit(schedule, group, i, packed);
        if (bit != end) {
            light_up_bits(bar, group, start, end);
            start = bit;
        }
        end = bit + schedule_signal(schedule, group, i)->size;
    }
    light_up_bits(bar, group, start, end);
}

static bool shows_names(const Bar *bar, const Group *group) {
    double cells = (double)statistics_group(bar->schedule, group).payload / bar->scale->ticks_per_cell;
    return bar_uses_blocks() && cells >= CELLS_A_SIGNAL * group->count + SHORTEST_NAME;
}

/* Brackets mark the selected group, since its lighter colour alone is easily missed. */
static void bracket_selected(Bar *bar) {
    BarCell *first = NULL, *last = NULL;
    for (BarCell *cell = bar->cells; cell < bar->cells + bar->scale->cells; cell++) {
        if (cell->is_payload && cell->is_selected) {
            write_over(cell, L' ');
            first = first ? first : cell;
            last = cell;
        }
    }
    if (first && last - first >= 2) {
        first->character = L'[';
        last->character = L']';
    }
}

/* Writes the period's letter on a group, for those who cannot tell the colours apart. */
static void mark_period(Bar *bar, const Group *group) {
    Ticks start, end;
    bar_payload(bar->schedule, group, &start, &end);
    BarCell *middle = middle_cell(bar, start, end);
    if (group == bar->selected) {
        if (bar_uses_blocks())
            bracket_selected(bar);
        if (middle && middle->back != INK_FOUND)
            *middle = (BarCell){bar_letter(group->level), INK_LABEL, theme_period_ink(group->level, true),
                                false, true};
    } else if (middle && middle->is_payload && (double)(end - start) >= 3 * bar->scale->ticks_per_cell) {
        write_over(middle, bar_letter(group->level));
    }
}

static bool is_crowded(const Bar *bar) {
    int changes = 0;
    for (const BarCell *cell = bar->cells + 1; cell < bar->cells + bar->scale->cells; cell++)
        changes += cell->front != cell[-1].front || cell->back != cell[-1].back;
    return bar->scale->cells >= CROWDED_WIDTH && changes >= CROWDED_COLOUR_CHANGES;
}

/* A change of colour costs curses and the terminal far more than a character does. A cell of one colour looks
 * the same as a blank on that colour or as a full block in it, so it can often keep its neighbour's two. So
 * can one that ends in a header, at a small cost in precision. */
static void save_colour_changes(Bar *bar) {
    for (BarCell *cell = bar->cells + 1; cell < bar->cells + bar->scale->cells; cell++) {
        bool is_header = cell->character == theme_glyph(GLYPH_HEADER);
        bool is_solid = is_header || cell->character == theme_glyph(GLYPH_FULL);
        if (is_solid && (cell[-1].back == cell->back || cell[-1].front == cell->back)) {
            cell->character = cell[-1].back == cell->back ? L' ' : theme_glyph(GLYPH_FULL);
            cell->front = cell[-1].front;
            cell->back = cell[-1].back;
        } else if (cell->back == INK_HEADER && !is_header && cell->character &&
                   cell[-1].front == INK_HEADER && cell[-1].back == cell->front) {
            *cell = bar_mirrored(*cell);
        }
    }
}

/* An underline has the colour of the character above it, so the rule needs a dark character in every cell. */
static void darken_characters(Bar *bar, Ink rule) {
    for (BarCell *cell = bar->cells; cell < bar->cells + bar->scale->cells; cell++) {
        if (cell->character == theme_glyph(GLYPH_FULL))
            *cell = (BarCell){theme_glyph(GLYPH_RULE), rule, cell->back, false, cell->is_selected};
        else if (cell->character == theme_glyph(GLYPH_HEADER))
            cell->front = INK_LABEL;
        else if (cell->back == INK_HEADER && cell->front != INK_NONE)
            *cell = bar_mirrored(*cell);
    }
}

static void draw_cells(const Bar *bar, Pen line) {
    int limit = scale_limit_cell(bar->scale);
    const BarCell *before = NULL;
    for (int c = 0; c < bar->scale->cells; c++) {
        const BarCell *cell = &bar->cells[c];
        if (!cell->character)
            continue;
        if (!theme_has_colour())
            theme_use(cell->is_selected         ? ROLE_SELECTED
                      : cell->back == INK_FOUND ? ROLE_FOUND
                      : c >= limit              ? ROLE_BAD
                                                : ROLE_TEXT);
        else if (!before || before->front != cell->front || before->back != cell->back)
            theme_use_inks(cell->front, cell->back, bar->is_ruled && cell->back != INK_NONE);
        before = cell;
        Pen pen = line;
        pen.x += scale_column_of_cell(bar->scale, c);
        pen_put(&pen, cell->character);
    }
}

static void draw_bar(const Bar *bar, Pen line) {
    Bar drawn = *bar;
    for (int c = (int)ticks_max(0, scale_limit_cell(bar->scale)); bar_uses_blocks() && c < bar->scale->cells;
         c++)
        if (drawn.cells[c].is_payload)
            write_over(&drawn.cells[c], theme_glyph(GLYPH_OVERFLOW));
    if (bar_uses_blocks() && bar->is_ruled)
        darken_characters(&drawn, is_crowded(bar) ? INK_HEADER : INK_LABEL);
    if (bar_uses_blocks() && is_crowded(bar))
        save_colour_changes(&drawn);
    draw_cells(&drawn, line);
}

/* Over the cells that are wholly the signal's, as far as the T0 line. */
static void draw_name(const Bar *bar, Pen pen, const char *name, Ticks start, Ticks end, bool is_first) {
    const Scale *scale = bar->scale;
    int from = cell_within(scale, scale_position(scale, start) + 0.5);
    int to = cell_within(scale, scale_position(scale, end) + 0.5), limit = scale_limit_cell(scale);
    while (from < to && !bar->cells[from].is_payload && bar->cells[from].back != INK_FOUND)
        from++;
    while (from < to && !bar->cells[to - 1].is_payload && bar->cells[to - 1].back != INK_FOUND)
        to--;
    if (from == to)
        return;
    pen.right = pen.x + scale_column_of_cell(scale, (from < limit && limit < to ? limit : to) - 1) + 1;
    pen.x += scale_column_of_cell(scale, from);
    theme_use_inks(INK_LABEL, bar->cells[from].back, bar->is_ruled);
    if (!is_first && scale_position(scale, start) >= 0)
        pen_put(&pen, theme_glyph(GLYPH_DIVIDER));
    const char *dot = strrchr(name, '.');
    if (dot && dot[1] && draw_width(name) > pen_room(&pen)) /* of Message.Signal, the end tells them apart */
        name = dot + 1;
    if (pen_room(&pen) >= ticks_min(SHORTEST_NAME, draw_width(name)))
        pen_write(&pen, name);
}

static void draw_names(const Bar *bar, Pen pen, bool dividers_only) {
    const Schedule *schedule = bar->schedule;
    IntervalWalk walk = {0};
    for (const Group *group; (group = bar_next_group(bar, &walk));) {
        Ticks packed = 0;
        for (int i = 0, count = shows_names(bar, group) ? group->count : 0; i < count; i++) {
            const Signal *signal = schedule_signal(schedule, group, i);
            Ticks bit = can_start_bit(schedule, group, i, packed);
            draw_name(bar, pen, dividers_only ? "" : signal->name, statistics_bit_start(schedule, group, bit),
                      statistics_bit_start(schedule, group, bit + signal->size), bit == 0);
            packed += signal->size;
        }
    }
}

void stack_draw_interval(Area area, const Scale *scale, const Schedule *schedule, int interval, int selected,
                         bool ruled) {
    Bar bar = {schedule, scale, interval, selected >= 0 ? &schedule->groups[selected] : NULL, ruled, {{0}}};
    if (bar_uses_blocks())
        bar_fill_with_blocks(&bar);
    else
        bar_fill_with_letters(&bar);
    IntervalWalk walk = {0};
    for (const Group *group; matches_count() > 0 && (group = bar_next_group(&bar, &walk));)
        mark_found(&bar, group);
    Bar labelled = bar;
    walk = (IntervalWalk){0};
    for (const Group *group; (group = bar_next_group(&labelled, &walk));)
        if (!shows_names(&bar, group) && (bar_uses_blocks() || group == bar.selected))
            mark_period(&labelled, group);
    for (int line = 0; line < area.height; line++) {
        bool is_middle = line == (area.height - 1) / 2;
        Pen pen = pen_at(area, line, 0);
        draw_bar(is_middle ? &labelled : &bar, pen);
        draw_names(&bar, pen, !is_middle);
        scale_draw_limit(scale, pen, bar_end(schedule, interval) > scale->base_period);
    }
}

void stack_draw_lone_interval(Area line, Ticks span, const Schedule *schedule, int interval, int selected) {
    Ticks base_period = schedule->instance->base_period;
    Scale scale = scale_make(base_period, scale_extent(span, base_period, false), line.width, 0);
    stack_draw_interval(line, &scale, schedule, interval, selected, false);
}

void stack_draw_shares(Area area, const Scale *scale, const Schedule *schedule, int interval) {
    Bar bar = {.schedule = schedule, .scale = scale, .interval = interval, .is_ruled = true};
    bar_fill_with_shares(&bar, bar_uses_blocks());
    draw_bar(&bar, pen_at(area, 0, 0));
    scale_draw_limit(scale, pen_at(area, 0, 0), bar_end(schedule, interval) > scale->base_period);
}

void stack_draw_gauge(Area line, Ticks base_period, Ticks extent, double mean, Ticks peak) {
    Scale scale = scale_make(base_period, extent, line.width, 0);
    double mean_cells = mean / scale.ticks_per_cell, peak_cells = scale_position(&scale, peak);
    for (int c = 0; c < scale.cells && c < fmax(round(peak_cells), peak > 0); c++) {
        Pen pen = pen_at(line, 0, scale_column_of_cell(&scale, c));
        pen_glyph(&pen, peak > base_period ? ROLE_BAD : ROLE_SERIES,
                  c < round(mean_cells) ? GLYPH_GAUGE : GLYPH_HORIZONTAL);
    }
    scale_draw_limit(&scale, pen_at(line, 0, 0), peak > base_period);
}

Role stack_load_role(const Schedule *schedule, Ticks load) {
    return load > schedule->instance->base_period ? ROLE_BAD
           : load == schedule->cmax               ? ROLE_STRONG
                                                  : ROLE_TEXT;
}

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
    else if (schedule->span > instance->base_period)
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
