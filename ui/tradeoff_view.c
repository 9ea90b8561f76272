/* The Trade-off view: a sweep that starts when the view is first opened, and a cursor on its grid. The
 * questions follow the cursor, and the cursor follows the values in force. */
#include <string.h>

#include "io/sweep_export.h"
#include "solve/sweep.h"
#include "ui/export_dialog.h"
#include "ui/prompt.h"
#include "ui/solving.h"
#include "ui/tradeoff_draw.h"
#include "ui/wake.h"

enum { PAGE = 5, LEAST_PLOT_HEIGHT = 14, ANSWERS_FROM_HEIGHT = 11 };

static struct {
    Sweep *sweep; /* NULL exactly when `tradeoff` is */
    Tradeoff *tradeoff;
    uint64_t version; /* of the snapshot */
    Range typed[2];   /* by RangeKind; empty where the default is in force */
    Params followed;
    const Schedule *learnt;
    Error failure; /* why there is no sweep */
    Picture picture;
    Area plot, grid, answers; /* as last drawn */
} view;

static void refresh(void) {
    SweepStatus status = sweep_status(view.sweep);
    Tradeoff *newer = status.version != view.version ? sweep_snapshot(view.sweep) : NULL;
    if (newer) {
        tradeoff_free(view.tradeoff);
        view.picture.tradeoff = view.tradeoff = newer;
        view.version = status.version;
    }
    view.picture.running = status.running;
}

static void drop_sweep(void) {
    sweep_free(view.sweep);
    tradeoff_free(view.tradeoff);
    schedule_release(view.learnt);
    view.sweep = NULL;
    view.picture.tradeoff = view.tradeoff = NULL;
    view.learnt = NULL;
}

static void put_cursor_near(const Params *params) {
    view.picture.cursor = (Spot){range_nearest(&view.tradeoff->hs, params->header_size),
                                 range_nearest(&view.tradeoff->mg, params->max_group_size)};
}

static void choose_ranges(const App *app, Range *hs, Range *mg) {
    *hs = view.typed[RANGE_HS];
    *mg = view.typed[RANGE_MG];
    if (hs->count == 0)
        range_suggest_hs(hs, app->instance, &app->params);
    if (mg->count == 0)
        range_suggest_mg(mg, app->instance, &app->params, hs);
}

/* On failure the earlier sweep stays. */
static bool restart(App *app, Error *error) {
    Range hs, mg;
    choose_ranges(app, &hs, &mg);
    SweepOptions options = {.threads = app->options->threads, .notify = wake_notify};
    Sweep *sweep = sweep_start(app->instance, &app->params, &hs, &mg, &options, error);
    if (!sweep)
        return false;
    Tradeoff *tradeoff = sweep_snapshot(sweep);
    if (!tradeoff) {
        sweep_free(sweep);
        return error_no_memory(error);
    }
    drop_sweep();
    view.sweep = sweep;
    view.picture.tradeoff = view.tradeoff = tradeoff;
    view.picture.stopped = false;
    view.version = 0;
    view.followed = app->params;
    put_cursor_near(&app->params);
    return true;
}

static void restart_or_drop(App *app) {
    if (!restart(app, &view.failure))
        drop_sweep();
}

/* Whether `value` has left the range in use, and the default range would now reach it. */
static bool is_outgrown(const Range *in_use, const Range *suited, Ticks value) {
    return range_clamp(in_use, value) != value && range_clamp(suited, value) == value;
}

static void open_view(App *app) {
    Range hs, mg;
    choose_ranges(app, &hs, &mg);
    if (!view.sweep || is_outgrown(&view.tradeoff->hs, &hs, app->params.header_size) ||
        is_outgrown(&view.tradeoff->mg, &mg, app->params.max_group_size))
        restart_or_drop(app);
}

static void follow_values(App *app) {
    const Params *params = &app->params;
    Params moved = tradeoff_params(&view.followed, params->header_size, params->max_group_size);
    if (!params_equal(&moved, params)) {
        /* A period's own MG changed, and with it every point. */
        restart_or_drop(app);
    } else if (!params_equal(&view.followed, params)) {
        view.followed = *params;
        put_cursor_near(params);
        sweep_ask(view.sweep, params->header_size, params->max_group_size);
    }
}

static void take_progress(App *app) {
    if (view.sweep && app->view == &tradeoff_view)
        follow_values(app);
    if (view.sweep && app->schedule && app->schedule != view.learnt) {
        schedule_release(view.learnt);
        view.learnt = schedule_retain(app->schedule);
        sweep_learn(view.sweep, view.learnt);
    }
}

static void draw(App *app, Area area) {
    (void)app;
    if (!view.sweep) {
        draw_wrapped(area, 1, ROLE_BAD, view.failure.text);
        return;
    }
    refresh();
    const Picture *picture = &view.picture;
    view.answers = area_take_bottom(&area, area.height >= ANSWERS_FROM_HEIGHT ? QUESTION_COUNT : 0);
    tradeoff_answers_draw(picture, view.answers);
    tradeoff_readout_draw(picture, area_take_bottom(&area, 1));
    tradeoff_progress_draw(picture, area_take_top(&area, 1));
    SweepStatus status = sweep_status(view.sweep);
    if (status.trouble.text[0])
        draw_wrapped(area_take_top(&area, 1), 0, ROLE_BAD, status.trouble.text);
    /* A large screen has room for the plot above the grid. */
    int grid_height = picture->margins ? tradeoff_grid_height(picture, area.width) : 0;
    bool grid_alone = picture->margins && area.height - grid_height < LEAST_PLOT_HEIGHT;
    view.grid = area_take_bottom(&area, grid_alone ? area.height : grid_height);
    view.plot = area;
    area_take_bottom(&view.plot, picture->margins);
    tradeoff_plot_draw(picture, view.plot);
    tradeoff_grid_draw(picture, view.grid);
}

static void move_cursor(int hs, int mg) {
    const Tradeoff *tradeoff = view.tradeoff;
    Spot spot = {(int)ticks_max(0, ticks_min(hs, tradeoff->hs.count - 1)),
                 (int)ticks_max(0, ticks_min(mg, tradeoff->mg.count - 1))};
    view.picture.cursor = spot;
    sweep_ask(view.sweep, tradeoff->hs.values[spot.hs], tradeoff->mg.values[spot.mg]);
}

static void show_schedule(App *app, Ticks hs, Ticks mg) {
    Error error;
    Params params = tradeoff_params(&view.followed, hs, mg);
    if (!instance_admits(app->instance, &params, &error)) {
        app_say(app, ROLE_BAD, "%s", error.text);
        return;
    }
    const Schedule *schedule = sweep_schedule(view.sweep, hs, mg, &error);
    if (schedule)
        solving_adopt(app, &params, schedule);
    else
        solving_choose(app, &params, METHOD_AUTO);
    schedule_release(schedule);
    view_show(app, &schedule_view);
}

static void show_cursor(App *app) {
    Spot cursor = view.picture.cursor;
    show_schedule(app, view.tradeoff->hs.values[cursor.hs], view.tradeoff->mg.values[cursor.mg]);
}

static void show_answer(App *app, Question question) {
    const Answer *answer = &view.tradeoff->answers[question];
    const Params *asked = &view.tradeoff->params;
    if (answer->state != ANSWER_FOUND)
        app_say(app, ROLE_UNSURE, "there is no schedule to show for this question");
    else if (question == QUESTION_LARGEST_HS)
        show_schedule(app, answer->value, asked->max_group_size);
    else
        show_schedule(app, asked->header_size,
                      tradeoff_mg_matters(app->instance, asked) ? answer->value : asked->max_group_size);
}

static bool accept_range(App *app, RangeKind kind, const char *answer, Error *error) {
    Range before = view.typed[kind];
    view.typed[kind].count = 0;
    if ((!*answer || range_parse(&view.typed[kind], kind, answer, error)) && restart(app, error))
        return true;
    view.typed[kind] = before;
    return false;
}

static bool accept_hs(App *app, const char *answer, Error *error) {
    return accept_range(app, RANGE_HS, answer, error);
}

static bool accept_mg(App *app, const char *answer, Error *error) {
    return accept_range(app, RANGE_MG, answer, error);
}

static void ask_range(RangeKind kind) {
    Buffer text = {0};
    if (view.tradeoff)
        range_format(kind == RANGE_HS ? &view.tradeoff->hs : &view.tradeoff->mg, &text);
    prompt_open(
        &(Prompt){.label = kind == RANGE_HS ? "hs range" : "MG range",
                  .text = buffer_text(&text),
                  .hint = "values or FROM:TO:STEP with commas between; leave it empty for the default",
                  .insists = true,
                  .accept = kind == RANGE_HS ? accept_hs : accept_mg});
    buffer_free(&text);
}

static bool render(App *app, const char *path, Buffer *out, Error *error) {
    (void)app;
    const SweepFormat *format = sweep_format_for_path(path);
    if (!format)
        return error_set(error, "the name's ending chooses the format; use .svg, .csv or .txt");
    if (!view.sweep)
        return error_set(error, "%s", view.failure.text);
    refresh();
    format->write(out, view.tradeoff);
    return true;
}

static bool move(Action action) {
    static const Spot steps[ACTION_COUNT] = {[ACTION_UP] = {1, 0},
                                             [ACTION_DOWN] = {-1, 0},
                                             [ACTION_LEFT] = {0, -1},
                                             [ACTION_RIGHT] = {0, 1},
                                             [ACTION_PAGE_UP] = {0, -PAGE},
                                             [ACTION_PAGE_DOWN] = {0, PAGE},
                                             [ACTION_FIRST] = {0, -MAX_GRID_POINTS},
                                             [ACTION_LAST] = {0, MAX_GRID_POINTS}};
    Spot step = action == ACTION_NONE ? (Spot){0, 0} : steps[action];
    if (step.hs == 0 && step.mg == 0)
        return false;
    move_cursor(view.picture.cursor.hs + step.hs, view.picture.cursor.mg + step.mg);
    return true;
}

static bool request(App *app, Action action) {
    if (action == ACTION_HS_RANGE || action == ACTION_MG_RANGE) {
        ask_range(action == ACTION_HS_RANGE ? RANGE_HS : RANGE_MG);
        return true;
    }
    if (!view.sweep)
        return false;
    refresh();
    switch (action) {
    case ACTION_OPEN_POINT:
        show_cursor(app);
        return true;
    case ACTION_FITTING_MG:
    case ACTION_FITTING_HS:
    case ACTION_PLATEAU:
        show_answer(app, (Question)(action - ACTION_FITTING_MG));
        return true;
    case ACTION_MARGINS:
        view.picture.margins = !view.picture.margins;
        return true;
    case ACTION_ONE_CURVE:
        view.picture.zoomed = !view.picture.zoomed;
        return true;
    case ACTION_SWEEP_LONGER:
        view.picture.stopped = false;
        sweep_extend(view.sweep);
        return true;
    case ACTION_STOP:
        view.picture.stopped = true;
        sweep_cancel(view.sweep);
        return false; /* the solve of the values in force stops too */
    case ACTION_EXPORT:
        export_dialog_open(app, "-sweep.svg", "the sweep as a figure (.svg), data (.csv) or a table (.txt)",
                           render);
        return true;
    default:
        return move(action);
    }
}

static void click(App *app, int y, int x) {
    if (!view.sweep)
        return;
    const Picture *picture = &view.picture;
    Spot spot = {-1, -1};
    if (area_holds(view.answers, y, x))
        show_answer(app, (Question)(y - view.answers.top));
    else if (area_holds(view.plot, y, x))
        spot = tradeoff_plot_spot(picture, view.plot, y, x);
    else if (area_holds(view.grid, y, x))
        spot = tradeoff_grid_spot(picture, view.grid, y, x);
    if (spot.hs >= 0)
        move_cursor(spot.hs, spot.mg);
}

static void close_view(App *app) {
    (void)app;
    drop_sweep();
    memset(&view, 0, sizeof view);
}

const View tradeoff_view = {.name = "Trade-off",
                            .open = open_view,
                            .draw = draw,
                            .request = request,
                            .click = click,
                            .progress = take_progress,
                            .close = close_view,
                            .wheel_moves_singly = true};
