#include "ui/views/changes.h"

#include "model/counterpart.h"
#include "model/keep.h"
#include "ui/dialogs/pager.h"
#include "ui/widgets/table.h"

enum { WORD_WIDTH = 9, WIDEST_NAME = 36 };

static const char *const words[CHANGE_COUNT] = {[CHANGE_ADDED] = "added",
                                                [CHANGE_ALTERED] = "changed",
                                                [CHANGE_SHIFTED] = "shifted",
                                                [CHANGE_MOVED] = "moved"};

typedef struct {
    int group, interval;
    Ticks start_bit;
} Seat;

/* A comparison reads every signal, which is too much for every frame. */
static struct {
    const Schedule *earlier, *later;
    Cell against;
    Changes changes;
    Change *by_signal;
    Seat *seats_before, *seats_after;
    const int *counterparts;   /* by signal of the earlier schedule */
    const Seat **former_seats; /* by signal of the later one; NULL for one that was added */
    Arena arena;
} last;

void changes_close(void) {
    schedule_release(last.earlier);
    schedule_release(last.later);
    last.earlier = last.later = NULL;
    arena_free(&last.arena);
    last.arena = (Arena){0};
}

static Seat *seats_in(const Schedule *schedule) {
    Seat *seats = ARENA_ARRAY(&last.arena, Seat, schedule->instance->signal_count);
    for (int g = 0; seats && g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        Ticks bit = 0;
        for (int i = 0; i < group->count; bit += schedule_signal(schedule, group, i++)->size)
            seats[schedule->members[group->first + i]] = (Seat){g, group->interval, bit};
    }
    return seats;
}

/* False without memory. */
static bool compare(const Schedule *earlier, int number, const Schedule *later) {
    if (number > 0)
        cell_printf(&last.against, "Against run %d", number);
    else
        cell_printf(&last.against, "Against the kept schedule");
    if (earlier == last.earlier && later == last.later)
        return true;
    changes_close();
    last.by_signal = ARENA_ARRAY(&last.arena, Change, later->instance->signal_count);
    last.seats_before = seats_in(earlier);
    last.seats_after = seats_in(later);
    last.counterparts = counterparts_find(earlier, later->instance, &last.arena);
    last.former_seats = ARENA_ARRAY(&last.arena, const Seat *, later->instance->signal_count);
    if (last.arena.failed || !keep_compare(earlier, later, &last.changes, last.by_signal))
        return false;
    for (int i = 0; i < earlier->instance->signal_count; i++)
        if (last.counterparts[i] >= 0)
            last.former_seats[last.counterparts[i]] = &last.seats_before[i];
    last.earlier = schedule_retain(earlier);
    last.later = schedule_retain(later);
    return true;
}

static void draw_counts(Pen *pen, Role role) {
    const int *counts = last.changes.signals;
    pen_printf(pen, role, "%s: %d moved", last.against.text, counts[CHANGE_MOVED]);
    for (Change change = CHANGE_ADDED; change < CHANGE_MOVED; change++)
        if (counts[change] > 0)
            pen_printf(pen, role, ", %d %s", counts[change], words[change]);
    if (last.changes.removed > 0)
        pen_printf(pen, role, ", %d removed", last.changes.removed);
    pen_printf(pen, role, "; %d signal%s stayed", counts[CHANGE_NONE], counts[CHANGE_NONE] == 1 ? "" : "s");
}

void changes_draw_summary(const Schedule *earlier, int number, const Schedule *later, Pen pen) {
    if (compare(earlier, number, later))
        draw_counts(&pen, ROLE_TEXT);
}

static void draw_seat(Pen *pen, const Seat *seat) {
    pen_printf(pen, ROLE_TEXT, "group %d in %d, bit %" PRI_TICKS, seat->group, seat->interval,
               seat->start_bit);
}

/* Either seat may be NULL. */
static void draw_entry(Pen pen, const char *word, const char *name, const Seat *before, const Seat *after) {
    pen_field(&pen, ROLE_KEY, -WORD_WIDTH, "%s", word);
    pen_field(&pen, ROLE_STRONG, -(int)ticks_min(WIDEST_NAME, pen_room(&pen) / 3), "%s", name);
    pen.x++;
    if (before)
        draw_seat(&pen, before);
    if (before && after) {
        pen.x++;
        pen_glyph(&pen, ROLE_FAINT, GLYPH_ARROW);
        pen.x++;
    }
    if (after)
        draw_seat(&pen, after);
}

static int draw_list(const App *app, Area area, int first_line) {
    (void)app;
    if (!last.later)
        return 0;
    const Instance *earlier = last.earlier->instance, *later = last.later->instance;
    int line = first_line;
    Pen pen = pen_at(area, line++, 0);
    pen_text(&pen, ROLE_HEADING, " ");
    draw_counts(&pen, ROLE_HEADING);
    pen_fill(&pen, ROLE_HEADING);
    for (int i = 0; i < earlier->signal_count; i++)
        if (last.counterparts[i] < 0)
            draw_entry(pen_at(area, line++, 0), "removed", earlier->signals[i].name, &last.seats_before[i],
                       NULL);
    for (Change change = CHANGE_ADDED; change < CHANGE_COUNT; change++) {
        for (int i = 0; i < later->signal_count; i++) {
            if (last.by_signal[i] != change)
                continue;
            pen = pen_at(area, line++, 0);
            if (pen_room(&pen) == 0)
                continue;
            draw_entry(pen, words[change], later->signals[i].name, last.former_seats[i],
                       &last.seats_after[i]);
        }
    }
    return line - first_line;
}

void changes_show_list(const Schedule *earlier, int number, const Schedule *later) {
    if (compare(earlier, number, later))
        pager_open(draw_list);
}
