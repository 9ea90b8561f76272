/* The Trade-off view. Its cursor is the point of the grid nearest to where the sweep's questions are asked,
 * so moving one moves the other. */
#include "io/export/sweep/export.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/dialogs/prompt.h"
#include "ui/state/reading.h"
#include "ui/state/solving.h"
#include "ui/state/sweeping.h"
#include "ui/views/parts/view.h"
#include "ui/views/tradeoff/parts.h"
#include "ui/widgets/scroll.h"

enum { PAGE = 5, LEAST_PLOT_HEIGHT = 14, ANSWERS_FROM_HEIGHT = 11, AIRY_HEIGHT = 32 };

static struct {
    bool margins;
    bool zoomed;
    bool all_models;
    Area plot, grid, answers; /* as last drawn */
} view;

/* False when there is no sweep. */
static bool take_picture(Picture *picture) {
    if (!sweeping_sweep())
        return false;
    /* In this order, results are never older than a status that calls them final. */
    SweepStatus status = sweep_status(sweeping_sweep());
    const Tradeoff *tradeoff = sweeping_results();
    Spot cursor = {.hs = range_nearest(&tradeoff->hs, tradeoff->params.header_size)};
    cursor.mg = tradeoff_nearest_mg(tradeoff, cursor.hs, tradeoff->params.max_group_size);
    *picture = (Picture){tradeoff, status, cursor, view.zoomed, view.all_models};
    return true;
}

static void draw(App *app, Area area) {
    (void)app;
    Picture picture;
    if (!take_picture(&picture)) {
        draw_wrapped(area_inset(area, 1), 1, ROLE_BAD, sweeping_failure());
        return;
    }
    int air = area.height >= AIRY_HEIGHT;
    area_take_bottom(&area, air);
    view.answers = area_take_bottom(&area, area.height >= ANSWERS_FROM_HEIGHT ? QUESTION_COUNT : 0);
    tradeoff_answers_draw(&picture, view.answers);
    tradeoff_readout_draw(&picture, area_take_bottom(&area, 1));
    area_take_bottom(&area, air);
    area_take_top(&area, air);
    Area heading = area_take_top(&area, 1 + air);
    if (picture.status.trouble.text[0])
        draw_wrapped(area_inset(area_take_top(&area, 1), 1), 0, ROLE_BAD, picture.status.trouble.text);
    /* A large screen has room for the plot above the grid. */
    int grid_height = view.margins ? tradeoff_grid_height(&picture, area.width) : 0;
    bool grid_alone = view.margins && area.height - grid_height < LEAST_PLOT_HEIGHT;
    view.grid = area_take_bottom(&area, grid_alone ? area.height : grid_height);
    area_take_bottom(&area, view.margins);
    view.plot = area;
    tradeoff_progress_draw(&picture, heading,
                           grid_alone     ? "Margin, T0 - Cmax"
                           : view.margins ? "Cmax and margin"
                                          : "Cmax against MG");
    tradeoff_plot_draw(&picture, view.plot);
    tradeoff_grid_draw(&picture, view.grid);
}

static void move_cursor(const Tradeoff *tradeoff, Spot spot) {
    int h = scroll_clamp(spot.hs, tradeoff->hs.count);
    sweep_ask(sweeping_sweep(), tradeoff->hs.values[h],
              tradeoff_mg(tradeoff, h, scroll_clamp(spot.mg, tradeoff->mg.count)));
}

static bool move(const Picture *picture, Action action) {
    static const Spot steps[ACTION_NONE + 1] = {[ACTION_UP] = {1, 0},
                                                [ACTION_DOWN] = {-1, 0},
                                                [ACTION_LEFT] = {0, -1},
                                                [ACTION_RIGHT] = {0, 1},
                                                [ACTION_PAGE_UP] = {0, -PAGE},
                                                [ACTION_PAGE_DOWN] = {0, PAGE},
                                                [ACTION_FIRST] = {0, -MAX_GRID_POINTS},
                                                [ACTION_LAST] = {0, MAX_GRID_POINTS}};
    Spot step = steps[action];
    if (step.hs == 0 && step.mg == 0)
        return false;
    move_cursor(picture->tradeoff, (Spot){picture->cursor.hs + step.hs, picture->cursor.mg + step.mg});
    return true;
}

static void show_schedule(App *app, Ticks hs, Ticks mg) {
    Error error;
    Params params = tradeoff_params(&app->params, hs, mg);
    if (!instance_admits(app->instance, &params, &error)) {
        app_say(app, ROLE_BAD, "%s", error.text);
        return;
    }
    const Schedule *schedule = sweep_schedule(sweeping_sweep(), hs, mg, &error);
    bool tuned = reading_tune(app, &params, METHOD_AUTO, &error);
    if (tuned && schedule && schedule->instance == app->instance)
        solving_adopt(app, &params, schedule);
    schedule_release(schedule);
    if (tuned)
        app_descend(app, VIEW_SCHEDULE, DEPTH_TOP);
    else
        app_say(app, ROLE_BAD, "%s", error.text);
}

static void show_answer(App *app, const Tradeoff *tradeoff, Question question) {
    const Answer *answer = &tradeoff->answers[question];
    const Params *asked = &tradeoff->params;
    if (answer->state != ANSWER_FOUND)
        app_say(app, ROLE_UNSURE, "This answer has no schedule to show.");
    else if (question == QUESTION_LARGEST_HS)
        show_schedule(app, answer->value == MAX_SIZE ? asked->header_size : answer->value,
                      asked->max_group_size);
    else
        show_schedule(app, asked->header_size,
                      tradeoff_mg_matters(app->instance, asked) ? answer->value : asked->max_group_size);
}

static bool accept_hs(App *app, const char *answer, Error *error) {
    return sweeping_set_range(app, RANGE_HS, answer, error);
}

static bool accept_mg(App *app, const char *answer, Error *error) {
    return sweeping_set_range(app, RANGE_MG, answer, error);
}

static void ask_range(RangeKind kind) {
    const Tradeoff *tradeoff = sweeping_results();
    Buffer text = {0};
    if (tradeoff)
        range_format(kind == RANGE_HS ? &tradeoff->hs : &tradeoff->mg, &text);
    prompt_open(
        &(Prompt){.label = kind == RANGE_HS ? "hs range" : "MG range",
                  .text = buffer_text(&text),
                  .hint = "values or FROM:TO:STEP with commas between; leave it empty for the default",

                  .accept = kind == RANGE_HS ? accept_hs : accept_mg});
    buffer_free(&text);
}

static bool render(App *app, const char *path, Buffer *out, Error *error) {
    (void)app;
    const SweepFormat *format = sweep_format_for_path(path);
    const Tradeoff *tradeoff = sweeping_results();
    if (!tradeoff)
        return error_set(error, "%s", sweeping_failure());
    if (!format)
        return error_set(error, "the name's ending chooses the format; use .svg, .csv or .txt");
    format->write(out, tradeoff);
    return true;
}

static bool request(App *app, Action action) {
    if (action == ACTION_HS_RANGE || action == ACTION_MG_RANGE) {
        ask_range(action == ACTION_HS_RANGE ? RANGE_HS : RANGE_MG);
        return true;
    }
    /* Keys can come faster than the screen is drawn. */
    sweeping_follow(app);
    Picture picture;
    if (!take_picture(&picture))
        return false;
    const Tradeoff *tradeoff = picture.tradeoff;
    switch (action) {
    case ACTION_OPEN_POINT:
        show_schedule(app, tradeoff->hs.values[picture.cursor.hs],
                      tradeoff_mg(tradeoff, picture.cursor.hs, picture.cursor.mg));
        return true;
    case ACTION_FITTING_MG:
    case ACTION_FITTING_HS:
    case ACTION_PLATEAU:
        show_answer(app, tradeoff, (Question)(action - ACTION_FITTING_MG));
        return true;
    case ACTION_MARGINS:
        view.margins = !view.margins;
        return true;
    case ACTION_ONE_CURVE:
        view.zoomed = !view.zoomed;
        return true;
    case ACTION_ALL_MODELS:
        view.all_models = !view.all_models;
        return true;
    case ACTION_SWEEP_LONGER:
        sweep_extend(sweeping_sweep());
        return true;
    case ACTION_STOP:
        sweep_cancel(sweeping_sweep());
        return false; /* the solve of the values in force stops too */
    case ACTION_EXPORT:
        export_dialog_open(app, "-sweep.svg", "the sweep as a figure (.svg), data (.csv) or a table (.txt)",
                           render);
        return true;
    default:
        return move(&picture, action);
    }
}

static void click(App *app, int y, int x) {
    Picture picture;
    if (!take_picture(&picture))
        return;
    if (area_holds(view.answers, y, x))
        show_answer(app, picture.tradeoff, (Question)(y - view.answers.top));
    else if (area_holds(view.plot, y, x))
        move_cursor(picture.tradeoff, tradeoff_plot_spot(&picture, view.plot, y, x));
    else if (area_holds(view.grid, y, x))
        move_cursor(picture.tradeoff, tradeoff_grid_spot(&picture, view.grid, y, x));
}

static void open_view(App *app) {
    sweeping_open(app);
}

static void take_progress(App *app) {
    sweeping_follow(app);
}

const View tradeoff_view = {.open = open_view,
                            .draw = draw,
                            .request = request,
                            .click = click,
                            .progress = take_progress,
                            .close = sweeping_close,
                            .wheel_moves_singly = true};
