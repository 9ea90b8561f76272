/* Every edge is placed from its own time, so rounding never adds up along an interval. What is too narrow to
 * show takes the least that a cell can give, an eighth or a small letter, from its neighbour in that cell. */
#include "ui/views/parts/bar.h"

#include <ctype.h>
#include <math.h>

#include "model/statistics.h"

enum { LETTERS = 26, EIGHTHS = 8, NO_EIGHTHS = 0x2590 /* the block of n eighths is n before it */ };
enum { RIGHT_HALF = 0x2590, RIGHT_EIGHTH = 0x2595 };
#define DUST 1e-6 /* of a cell; less is a rounding error */

const Group *bar_next_group(const Bar *bar, IntervalWalk *walk) {
    for (int g; (g = schedule_next_group(bar->schedule, bar->interval, walk)) >= 0;) {
        const Group *group = &bar->schedule->groups[g];
        if (scale_position(bar->scale, group->offset) >= bar->scale->cells)
            return NULL;
        if (scale_position(bar->scale, group->offset + group->size) > 0)
            return group;
    }
    return NULL;
}

Ticks bar_end(const Schedule *schedule, int interval) {
    for (int turn = schedule->instance->level_count - 1, first, past; turn >= 0; turn--) {
        schedule_groups_in_interval(schedule, schedule->instance->sending_order[turn], interval, &first,
                                    &past);
        if (first < past)
            return schedule->groups[past - 1].offset + schedule->groups[past - 1].size;
    }
    return 0;
}

void bar_payload(const Schedule *schedule, const Group *group, Ticks *start, Ticks *end) {
    GroupFigures parts = statistics_group(schedule, group);
    *start = group->offset + parts.header;
    *end = *start + parts.payload;
}

bool bar_uses_blocks(void) {
    return theme_has_colour() && theme_has_fine_glyphs();
}

char bar_letter(int level) {
    return (char)('A' + level % LETTERS); /* past Z the colour tells periods apart */
}

/* What falls into one cell, in fractions of it. */
typedef struct {
    double moment;                /* each share times its distance from the left edge: tells where it lies */
    double header, header_moment; /* the share of the headers, and their moment */
    double payload, first_payload;
    Ink first_ink, last_ink;
    bool starts_group;
    bool is_selected;
} Cover;

static void cover(Cover *covers, const Scale *scale, Ticks start, Ticks end, Ink ink, bool selected) {
    double from = fmax(0, scale_position(scale, start)), to = fmin(scale->cells, scale_position(scale, end));
    for (int c = (int)fmin(from, scale->cells); c < to && start < end; c++) {
        double left = fmax(from - c, 0), share = fmin(to - c, 1) - left;
        if (share < DUST && to - from > 2 * DUST)
            continue;
        Cover *cell = &covers[c];
        cell->moment += share * (left + share / 2);
        if (ink == INK_HEADER) {
            cell->header += share;
            cell->header_moment += share * (left + share / 2);
            continue;
        }
        if (cell->first_ink == INK_NONE)
            cell->first_ink = ink;
        if (cell->first_ink == ink)
            cell->first_payload += share;
        cell->payload += share;
        /* A cell with a header has one other colour, and the period's matters more. */
        if (ink != INK_PADDING || cell->header <= 0 || cell->first_ink == INK_PADDING)
            cell->last_ink = ink;
        cell->is_selected = selected;
    }
}

static BarCell parted(Ink left, double share, Ink right) {
    long eighths = lround(fmax(1, fmin(share * EIGHTHS, EIGHTHS - 1)));
    return (BarCell){(wchar_t)(NO_EIGHTHS - eighths), left, right, false, false};
}

BarCell bar_mirrored(BarCell cell) {
    int left_eighths = NO_EIGHTHS - (int)cell.character;
    return (BarCell){left_eighths >= EIGHTHS - 2 ? RIGHT_EIGHTH : RIGHT_HALF, cell.back, cell.front, false,
                     false};
}

static BarCell padding_cell(bool selected) {
    return (BarCell){theme_glyph(GLYPH_PADDING), INK_LABEL, INK_PADDING, false, selected};
}

static BarCell block_for(const Cover *cell) {
    double filled = cell->header + cell->payload;
    if (filled <= 0)
        return (BarCell){0};
    if (filled < 1 - 0.5 / EIGHTHS) { /* idle time takes one of the two colours, at the nearer edge */
        bool shows_header = cell->payload <= 0 || (cell->header > 0 && cell->starts_group);
        Ink ink = shows_header ? INK_HEADER : cell->last_ink;
        return cell->moment <= filled / 2 ? parted(ink, filled, INK_NONE) : parted(INK_NONE, 1 - filled, ink);
    }
    if (cell->payload <= 0)
        return (BarCell){theme_glyph(GLYPH_HEADER), INK_HEADER_GRAIN, INK_HEADER, false, false};
    if (cell->header > 0) /* a header in the middle moves to the nearer edge */
        return cell->header_moment < cell->header / 2 ? parted(INK_HEADER, cell->header, cell->last_ink)
                                                      : parted(cell->first_ink, cell->payload, INK_HEADER);
    if (cell->first_ink != cell->last_ink)
        return parted(cell->first_ink, cell->first_payload, cell->last_ink);
    if (cell->starts_group) /* with no header there is nothing else between two groups */
        return parted(INK_LABEL, 0, cell->last_ink);
    if (cell->last_ink == INK_PADDING)
        return padding_cell(false);
    return (BarCell){theme_glyph(GLYPH_FULL), cell->last_ink, cell->last_ink, true, cell->is_selected};
}

void bar_fill_with_blocks(Bar *bar) {
    Cover covers[MAX_CELLS] = {0};
    const Scale *scale = bar->scale;
    IntervalWalk walk = {0};
    for (const Group *group; (group = bar_next_group(bar, &walk));) {
        Ticks payload_start, payload_end;
        bar_payload(bar->schedule, group, &payload_start, &payload_end);
        bool selected = group == bar->selected;
        double start = scale_position(scale, group->offset) + DUST;
        if (start >= 0 && start < scale->cells)
            covers[(int)start].starts_group = true;
        cover(covers, scale, group->offset, payload_start, INK_HEADER, false);
        cover(covers, scale, payload_start, payload_end, theme_period_ink(group->level, selected), selected);
        cover(covers, scale, payload_end, group->offset + group->size, INK_PADDING, false);
    }
    for (int c = 0; c < scale->cells; c++)
        bar->cells[c] = block_for(&covers[c]);
}

static int64_t nearest_edge(const Scale *scale, Ticks time) {
    return llround(scale_position(scale, time));
}

static void fill(Bar *bar, int64_t from, int64_t to, BarCell cell) {
    for (int64_t c = ticks_max(from, 0); c < ticks_min(to, bar->scale->cells); c++)
        bar->cells[c] = cell;
}

void bar_fill_with_letters(Bar *bar) {
    int64_t free_from = INT64_MIN;
    IntervalWalk walk = {0};
    for (const Group *group; (group = bar_next_group(bar, &walk));) {
        bool selected = group == bar->selected;
        Ticks payload_start, payload_end;
        bar_payload(bar->schedule, group, &payload_start, &payload_end);
        BarCell payload = {bar_letter(group->level), INK_LABEL, theme_period_ink(group->level, selected),
                           true, selected};
        BarCell head = {theme_glyph(GLYPH_HEADER), INK_LABEL, INK_HEADER, false, selected};
        int64_t start = ticks_min(nearest_edge(bar->scale, group->offset), bar->scale->cells - 1);
        int64_t end = ticks_max(nearest_edge(bar->scale, group->offset + group->size), start + 1);
        /* A group that was narrower than its cell keeps it, if this one can spare it. */
        start = ticks_min(ticks_max(start, free_from), end - 1);
        int64_t head_end = ticks_max(start + 1, ticks_min(nearest_edge(bar->scale, payload_start), end - 1));
        if (end - start == 1 || payload_start == group->offset)
            head = (BarCell){(wchar_t)tolower(bar_letter(group->level)), INK_LABEL, payload.back, false,
                             selected};
        fill(bar, start, head_end, head);
        fill(bar, head_end, end, payload);
        if (payload_end < group->offset + group->size)
            fill(bar, ticks_max(head_end + 1, nearest_edge(bar->scale, payload_end)), end,
                 padding_cell(selected));
        free_from = end;
    }
}

void bar_fill_with_shares(Bar *bar, bool with_blocks) {
    Cover covers[MAX_CELLS] = {0};
    for (int u = 0; u < bar->schedule->instance->level_count; u++) {
        int first, past;
        schedule_groups_in_interval(bar->schedule, u, bar->interval, &first, &past);
        if (first == past)
            continue;
        Ticks time = bar->schedule->groups[first].offset;
        Ticks end = time + statistics_level_load(bar->schedule, u, bar->interval);
        Ink ink = theme_period_ink(u, false);
        cover(covers, bar->scale, time, end, ink, false);
        fill(bar, nearest_edge(bar->scale, time), nearest_edge(bar->scale, end),
             (BarCell){bar_letter(u), INK_LABEL, ink, true, false});
    }
    for (int c = 0; c < bar->scale->cells && with_blocks; c++)
        bar->cells[c] = block_for(&covers[c]);
}
