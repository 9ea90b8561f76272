#include "ui/views/changes.h"

#include "base/quantity.h"
#include "io/export/summary.h"
#include "model/can.h"
#include "model/keep.h"
#include "ui/dialogs/pager.h"
#include "ui/widgets/table.h"

enum { WORD_WIDTH = 9, WIDEST_NAME = 36 };
/* The columns of the list against the source, but for the two names. */
enum { WHEN_WIDTH = 5, BIT_WIDTH = 5, PERIOD_WIDTH = 8, RESPONSE_WIDTH = 11 };

static const char *const words[CHANGE_COUNT] = {[CHANGE_ADDED] = "added",
                                                [CHANGE_ALTERED] = "changed",
                                                [CHANGE_SHIFTED] = "shifted",
                                                [CHANGE_MOVED] = "moved"};

typedef struct {
    int group, interval;
    Ticks start_bit;
    const CanMessage *message; /* or NULL */
} SignalSeat;

/* A comparison reads every signal, which is too slow to repeat whenever the screen is drawn. */
static struct {
    const Schedule *earlier, *later;
    Cell against;
    Changes changes;
    Change *by_signal;
    SignalSeat *seats_before, *seats_after;
    const int *counterparts;         /* by signal of the earlier schedule */
    const SignalSeat **former_seats; /* by signal of the later one; NULL for one that was added */
    Arena arena;
} last;

/* The schedule whose changes to its source are listed, or NULL. */
static const Schedule *reviewed;

void changes_close(void) {
    schedule_release(reviewed);
    reviewed = NULL;
    schedule_release(last.earlier);
    schedule_release(last.later);
    last.earlier = last.later = NULL;
    arena_free(&last.arena);
}

static SignalSeat *seats_in(const Schedule *schedule) {
    SignalSeat *seats = ARENA_ARRAY(&last.arena, SignalSeat, schedule->instance->signal_count);
    for (int g = 0; seats && g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        Ticks bit = 0;
        for (int i = 0; i < group->count; bit += schedule_signal(schedule, group, i++)->size)
            seats[schedule->members[group->first + i]] = (SignalSeat){
                g, group->interval, can_start_bit(schedule, group, i, bit), can_message(schedule, group)};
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
    last.counterparts = keep_find_counterparts(earlier, later->instance, &last.arena);
    last.former_seats = ARENA_ARRAY(&last.arena, const SignalSeat *, later->instance->signal_count);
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

static void draw_seat(Pen *pen, const SignalSeat *seat) {
    if (seat->message)
        pen_text(pen, ROLE_TEXT, can_id_text(seat->message->id, seat->message->extended).text);
    else
        pen_printf(pen, ROLE_TEXT, "group %d", seat->group);
    pen_printf(pen, ROLE_TEXT, " in %d, bit %" PRI_TICKS, seat->interval, seat->start_bit);
}

/* Either seat may be NULL. */
static void draw_entry(Pen pen, const char *word, const char *name, const SignalSeat *before,
                       const SignalSeat *after) {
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

bool changes_have_source(const Schedule *schedule) {
    return schedule->instance->provenance.origin.has_messages && can_plan(schedule);
}

static void draw_source_counts(const Schedule *schedule, Pen *pen, Role role) {
    Buffer counts = {0};
    summary_source_changes(&counts, schedule);
    pen_printf(pen, role, "Against the source: %s", buffer_text(&counts));
    buffer_free(&counts);
}

void changes_draw_source_summary(const Schedule *schedule, Pen pen) {
    pen_printf(&pen, ROLE_KEY, "%s ", action_info(ACTION_RUN_SOURCE)->keys);
    draw_source_counts(schedule, &pen, ROLE_TEXT);
}

typedef struct {
    Area area;
    int line;
    int name_width, id_width;
} Review;

static Review start_review(Area area, int line) {
    const CanPlan *plan = can_plan(reviewed);
    Review review = {area, line, .id_width = 1 + draw_width(can_id_text(0, false).text)};
    for (int g = 0; g < reviewed->group_count; g++)
        if (plan->messages[g].extended)
            review.id_width = 1 + draw_width(can_id_text(0, true).text);
    int rest = WHEN_WIDTH + review.id_width + BIT_WIDTH + PERIOD_WIDTH + RESPONSE_WIDTH;
    review.name_width = (int)ticks_max(1, ticks_min((area.width - rest) / 2, WIDEST_NAME));
    Pen pen = pen_at(area, review.line++, 0);
    pen_text(&pen, ROLE_HEADING, " ");
    draw_source_counts(reviewed, &pen, ROLE_HEADING);
    pen_fill(&pen, ROLE_HEADING);
    pen = pen_at(area, review.line++, 0);
    pen_printf(&pen, ROLE_FAINT, "%-*s%-*s%*s%*s%*s%*s", review.name_width + WHEN_WIDTH, "signal",
               review.name_width, "message", review.id_width, "id", BIT_WIDTH, "bit", PERIOD_WIDTH, "period",
               RESPONSE_WIDTH, "response");
    return review;
}

static void draw_passage(Review *review, const char *signal, const char *when, Passage passage, Role role) {
    Pen pen = pen_at(review->area, review->line++, 0);
    if (pen_room(&pen) == 0)
        return;
    pen_field(&pen, *signal == ' ' ? ROLE_FAINT : ROLE_STRONG, -review->name_width, "%s", signal);
    pen_field(&pen, ROLE_FAINT, -WHEN_WIDTH, " %s", when);
    pen_field(&pen, role, -review->name_width, "%s", passage.message ? passage.message : "-");
    pen_field(&pen, role, review->id_width, "%s",
              passage.id == UNSET ? "-" : can_id_text(passage.id, passage.extended).text);
    pen_field(&pen, role, BIT_WIDTH, "%s",
              passage.start_bit == UNSET ? "-" : quantity_time(passage.start_bit, 0).text);
    pen_field(&pen, role, PERIOD_WIDTH, "%s",
              passage.period > 0 ? quantity_time(passage.period, reviewed->instance->bitrate).text : "-");
    pen_field(&pen, passage.period > 0 && passage.response > passage.period ? ROLE_BAD : role, RESPONSE_WIDTH,
              "%s", summary_response(passage.response, reviewed->instance->bitrate).text);
}

/* Lists the signals whose passage has changed, or else the others, whose response may still differ. */
static void review_signals(Review *review, bool changed) {
    for (const Group *group = reviewed->groups; group < reviewed->groups + reviewed->group_count; group++) {
        for (int i = 0; i < group->count; i++) {
            const Signal *signal = schedule_signal(reviewed, group, i);
            Passage before = can_source_passage(reviewed->instance, reviewed->members[group->first + i]);
            Passage after = can_passage(reviewed, group, i);
            if (can_passage_differs(before, after) != changed)
                continue;
            draw_passage(review, signal->whole ? signal->name : can_message(reviewed, group)->signals[i].name,
                         "was", before, ROLE_FAINT);
            draw_passage(review, signal->whole ? " (all its signals)" : "", "now", after,
                         changed ? ROLE_TEXT : ROLE_FAINT);
        }
    }
}

static int draw_source_list(const App *app, Area area, int first_line) {
    (void)app;
    if (!reviewed)
        return 0;
    Review review = start_review(area, first_line);
    review_signals(&review, true);
    pen_heading(pen_at(area, review.line++, 0), "With the message, id, place and period that they had");
    review_signals(&review, false);
    return review.line - first_line;
}

void changes_show_source_list(const Schedule *schedule) {
    changes_close();
    reviewed = schedule_retain(schedule);
    pager_open(draw_source_list);
}
