/* The Trade-off view, and the one background sweep that it keeps in step with the instance, the periods' own
 * MG and the ranges typed. Its cursor is the point of the grid nearest to where the sweep's questions are
 * asked, so moving one moves the other. */
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "io/export/summary.h"
#include "io/export/sweep/export.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/dialogs/prompt.h"
#include "ui/state/reading.h"
#include "ui/state/solving.h"
#include "ui/state/wording.h"
#include "ui/term/terminal.h"
#include "ui/views/parts/view.h"
#include "ui/views/tradeoff/parts.h"
#include "ui/widgets/scroll.h"

static struct {
    Sweep *sweep; /* NULL exactly when `results` is */
    Tradeoff *results;
    uint64_t version;         /* of the results */
    Range typed[2];           /* by RangeKind; empty where the default is in force */
    char typed_for[PATH_MAX]; /* the file: a reload keeps its ranges */
    Params followed;          /* the values in force when the sweep was last told of them */
    const Schedule *shared;   /* the schedule that it was last given to learn from */
    Error failure;            /* why there is no sweep */
} state;

static void drop_sweep(void) {
    sweep_free(state.sweep);
    tradeoff_free(state.results);
    schedule_release(state.shared);
    state.sweep = NULL;
    state.results = NULL;
    state.shared = NULL;
}

static void choose_ranges(const App *app, Range *hs, Range *mg) {
    *hs = state.typed[RANGE_HS];
    *mg = state.typed[RANGE_MG];
    range_suggest_missing(hs, mg, app->instance, &app->params);
}

static bool restart(const App *app, Error *error) {
    Range hs, mg;
    choose_ranges(app, &hs, &mg);
    SweepOptions options = {.threads = app->options->threads, .gives_way = true, .notify = terminal_wake};
    Sweep *sweep = sweep_start(app->instance, &app->params, &hs, &mg, &options, error);
    if (!sweep)
        return false;
    Tradeoff *results = sweep_snapshot(sweep);
    if (!results) {
        sweep_free(sweep);
        return error_no_memory(error);
    }
    drop_sweep();
    state.sweep = sweep;
    state.results = results;
    state.version = 0;
    state.followed = app->params;
    return true;
}

static void restart_or_drop(const App *app) {
    if (!restart(app, &state.failure))
        drop_sweep();
}

/* Whether `value` has left the range in use, and the default range would now reach it. */
static bool is_outgrown(const Range *in_use, const Range *suited, Ticks value) {
    return range_clamp(in_use, value) != value && range_clamp(suited, value) == value;
}

/* Starts a sweep, unless there is one that still suits the values in force. */
static void open_sweep(App *app) {
    if (strcmp(state.typed_for, app->instance->source) != 0)
        state.typed[RANGE_HS].count = state.typed[RANGE_MG].count = 0;
    snprintf(state.typed_for, sizeof state.typed_for, "%s", app->instance->source);
    Range hs, mg;
    choose_ranges(app, &hs, &mg);
    if (!state.sweep || is_outgrown(&state.results->hs, &hs, app->params.header_size) ||
        is_outgrown(&state.results->mg, &mg, app->params.max_group_size))
        restart_or_drop(app);
}

/* Asks the questions at the values in force if those have changed, and shares the schedule on screen. */
static void follow_values(App *app) {
    const Params *params = &app->params;
    Params moved = tradeoff_params(&state.followed, params->header_size, params->max_group_size);
    if (state.sweep && !params_equal(&moved, params)) {
        /* A period's own MG changed, and with it every point. */
        restart_or_drop(app);
    } else if (state.sweep && !params_equal(&state.followed, params)) {
        state.followed = *params;
        sweep_ask(state.sweep, params->header_size, params->max_group_size);
    }
    if (state.sweep && app->schedule && app->schedule != state.shared) {
        schedule_release(state.shared);
        state.shared = schedule_retain(app->schedule);
        sweep_learn(state.sweep, state.shared);
    }
}

/* Starts afresh with one range changed; "" means its default. On failure the sweep goes on as it was. */
static bool set_range(const App *app, RangeKind kind, const char *text, Error *error) {
    Range before = state.typed[kind];
    state.typed[kind].count = 0;
    if ((!*text || range_parse(&state.typed[kind], kind, text, error)) && restart(app, error))
        return true;
    state.typed[kind] = before;
    return false;
}

/* What the sweep knows now, or NULL without one. It lasts until the next call of any function here. */
static const Tradeoff *latest_results(void) {
    uint64_t version = state.sweep ? sweep_status(state.sweep).version : state.version;
    Tradeoff *newer = version != state.version ? sweep_snapshot(state.sweep) : NULL;
    if (newer) {
        tradeoff_free(state.results);
        state.results = newer;
        state.version = version;
    }
    return state.results;
}

/* The lines of text around the plot: progress, the point under the cursor, and the three answers. */

enum { BAR_WIDTH = 12 };

static void draw_progress(const Picture *picture, Area area, const char *title) {
    TradeoffTally tally = tradeoff_tally(picture->tradeoff);
    Pen pen = pen_at(area, 0, 1);
    pen_text(&pen, ROLE_STRONG, title);
    pen_printf(&pen, ROLE_TEXT, "   %s   ", sweep_tally_words(picture->tradeoff).text);
    if (picture->status.running && tally.solved < tally.possible) {
        int filled = BAR_WIDTH * tally.solved / tally.possible;
        pen_repeat(&pen, ROLE_KEY, theme_glyph(GLYPH_HEAVY_HORIZONTAL), filled);
        pen_repeat(&pen, ROLE_FAINT, theme_glyph(GLYPH_HORIZONTAL), BAR_WIDTH - filled);
    } else if (picture->status.running) {
        pen_text(&pen, ROLE_UNSURE, "refining");
    } else {
        pen_text(&pen, ROLE_FAINT, picture->status.cancelled ? "stopped" : "finished");
    }
}

static void explain_misfit(Pen *pen, const Tradeoff *tradeoff, const Params *params) {
    Buffer words = {0};
    instance_describe_misfit(&words, tradeoff->instance, params, instance_misfit(tradeoff->instance, params));
    pen_text(pen, ROLE_BAD, buffer_text(&words));
    buffer_free(&words);
}

static void describe_point(Pen *pen, const Tradeoff *tradeoff, const TradeoffPoint *point) {
    Verdict verdict = tradeoff_verdict(tradeoff, point);
    Buffer margin = {0};
    summary_margin(&margin, point->span, tradeoff->instance->base_period);
    pen_printf(pen, ROLE_STRONG, "Cmax %" PRI_TICKS, point->cmax);
    if (point->span != point->cmax)
        pen_printf(pen, ROLE_STRONG, ", span %" PRI_TICKS, point->span);
    pen->x += 3;
    pen_printf(pen, (Role)(ROLE_GOOD + verdict), "%s, %s", verdict_phrase(verdict), buffer_text(&margin));
    buffer_free(&margin);
    Cell proof = {0};
    cell_printf(&proof, point->state == POINT_PROVEN ? "optimal" : "bound %" PRI_TICKS, point->lower_bound);
    pen->x += 3;
    pen_text(pen, ROLE_TEXT, draw_width(proof.text) <= pen_room(pen) ? proof.text : "");
}

static void draw_readout(const Picture *picture, Area area) {
    const Tradeoff *tradeoff = picture->tradeoff;
    GridSpot cursor = picture->cursor;
    const TradeoffPoint *point = tradeoff_point(tradeoff, cursor.hs, cursor.mg);
    Params params = tradeoff_params(&tradeoff->params, tradeoff->hs.values[cursor.hs],
                                    tradeoff_mg(tradeoff, cursor.hs, cursor.mg));
    Pen pen = pen_at(area, 0, 1);
    if (point->state == POINT_TOO_SMALL) { /* those words name hs and MG */
        explain_misfit(&pen, tradeoff, &params);
        return;
    }
    pen_printf(&pen, ROLE_SELECTED, " hs %" PRI_TICKS ", MG %s ", params.header_size,
               wording_mg(tradeoff->instance, params.header_size, params.max_group_size).text);
    pen_text(&pen, ROLE_TEXT, "  ");
    if (point->state == POINT_WAITING)
        pen_text(&pen, ROLE_FAINT, "not solved yet");
    else
        describe_point(&pen, tradeoff, point);
    const BoundModels *models = &tradeoff->models[cursor.hs];
    char text[96];
    int width = snprintf(text, sizeof text, "   lower model %" PRI_TICKS ", upper model %" PRI_TICKS,
                         models->lower, models->upper);
    if (models->lower > 0 && models->upper > 0 && width <= pen_room(&pen))
        pen_text(&pen, ROLE_FAINT, text);
}

/* Where there is no room for both parts of the detail, the last is shown, since it says more. */
static void draw_detail(Pen pen, const char *detail) {
    const char *last_part = strstr(detail, "; ");
    pen_printf(&pen, ROLE_FAINT, " (%s)",
               last_part && draw_width(detail) + 3 > pen_room(&pen) ? last_part + 2 : detail);
}

static void draw_answers(const Picture *picture, Area area) {
    static const char searching[] = ", searching";
    AnswerTable table = sweep_answer_words(picture->tradeoff);
    for (Question question = 0; question < QUESTION_COUNT; question++) {
        const Answer *answer = &picture->tradeoff->answers[question];
        const AnswerWords *words = &table.answers[question];
        Pen pen = pen_at(area, (int)question, 1);
        pen_printf(&pen, ROLE_KEY, "%s ", action_info((Action)(ACTION_FITTING_MG + question))->keys);
        pen_field(&pen, ROLE_TEXT, -table.question_width, "%s", words->question);
        pen_field(&pen, ROLE_STRONG, table.value_width + 2, "%s", words->value);
        pen_text(&pen, ROLE_TEXT, "  ");
        pen_text(&pen, answer->proven ? ROLE_GOOD : ROLE_UNSURE, words->proof);
        if (picture->status.running && !answer->proven)
            pen_text(&pen, ROLE_FAINT, draw_width(searching) <= pen_room(&pen) ? searching : "");
        else if (*words->detail)
            draw_detail(pen, words->detail);
    }
}

enum { PAGE = 5, LEAST_PLOT_HEIGHT = 14, ANSWERS_FROM_HEIGHT = 11, AIRY_HEIGHT = 32 };

static struct {
    bool margins;
    bool zoomed;
    bool all_models;
    Area plot, grid, answers; /* as last drawn */
} view;

/* False when there is no sweep. */
static bool take_picture(Picture *picture) {
    if (!state.sweep)
        return false;
    /* In this order, results are never older than a status that calls them final. */
    SweepStatus status = sweep_status(state.sweep);
    const Tradeoff *tradeoff = latest_results();
    GridSpot cursor = {.hs = range_nearest(&tradeoff->hs, tradeoff->params.header_size)};
    cursor.mg = tradeoff_nearest_mg(tradeoff, cursor.hs, tradeoff->params.max_group_size);
    *picture = (Picture){tradeoff, status, cursor, view.zoomed, view.all_models};
    return true;
}

static bool shows_refusal(const App *app, const Tradeoff *tradeoff) {
    for (int i = 0; i < tradeoff->hs.count * tradeoff->mg.count; i++)
        if (tradeoff->points[i].lower_bound > tradeoff->instance->base_period)
            return true;
    return app->run && schedule_verdict(app->schedule) == VERDICT_DOES_NOT_FIT;
}

static void draw(App *app, Area area) {
    Picture picture;
    if (!take_picture(&picture)) {
        draw_wrapped(area_inset(area, 1), 1, ROLE_BAD, state.failure.text);
        return;
    }
    Cell limit = wording_refusal_limit(app->instance);
    if (*limit.text && shows_refusal(app, picture.tradeoff))
        draw_wrapped(area_inset(area_take_top(&area, 1), 1), 0, ROLE_UNSURE, limit.text);
    int air = area.height >= AIRY_HEIGHT;
    area_take_bottom(&area, air);
    view.answers = area_take_bottom(&area, area.height >= ANSWERS_FROM_HEIGHT ? QUESTION_COUNT : 0);
    draw_answers(&picture, view.answers);
    draw_readout(&picture, area_take_bottom(&area, 1));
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
    const char *margin_title =
        tradeoff_has_spans(picture.tradeoff) ? "Margin, T0 - span" : "Margin, T0 - Cmax";
    draw_progress(&picture, heading,
                  grid_alone     ? margin_title
                  : view.margins ? "Cmax and margin"
                                 : "Cmax against MG");
    tradeoff_plot_draw(&picture, view.plot);
    tradeoff_grid_draw(&picture, view.grid);
}

static void move_cursor(const Tradeoff *tradeoff, GridSpot spot) {
    int h = scroll_clamp(spot.hs, tradeoff->hs.count);
    sweep_ask(state.sweep, tradeoff->hs.values[h],
              tradeoff_mg(tradeoff, h, scroll_clamp(spot.mg, tradeoff->mg.count)));
}

static bool move(const Picture *picture, Action action) {
    static const GridSpot steps[ACTION_NONE + 1] = {[ACTION_UP] = {1, 0},
                                                    [ACTION_DOWN] = {-1, 0},
                                                    [ACTION_LEFT] = {0, -1},
                                                    [ACTION_RIGHT] = {0, 1},
                                                    [ACTION_PAGE_UP] = {0, -PAGE},
                                                    [ACTION_PAGE_DOWN] = {0, PAGE},
                                                    [ACTION_FIRST] = {0, -MAX_GRID_POINTS},
                                                    [ACTION_LAST] = {0, MAX_GRID_POINTS}};
    GridSpot step = steps[action];
    if (step.hs == 0 && step.mg == 0)
        return false;
    move_cursor(picture->tradeoff, (GridSpot){picture->cursor.hs + step.hs, picture->cursor.mg + step.mg});
    return true;
}

static void show_schedule(App *app, Ticks hs, Ticks mg) {
    Error error;
    Params params = tradeoff_params(&app->params, hs, mg);
    if (!instance_admits(app->instance, &params, &error)) {
        app_say(app, ROLE_BAD, "%s", error.text);
        return;
    }
    const Schedule *schedule = sweep_schedule(state.sweep, hs, mg, &error);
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
    return set_range(app, RANGE_HS, answer, error);
}

static bool accept_mg(App *app, const char *answer, Error *error) {
    return set_range(app, RANGE_MG, answer, error);
}

static void ask_range(RangeKind kind) {
    const Tradeoff *tradeoff = latest_results();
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
    const Tradeoff *tradeoff = latest_results();
    if (!tradeoff)
        return error_set(error, "%s", state.failure.text);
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
    follow_values(app);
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
        sweep_extend(state.sweep);
        return true;
    case ACTION_STOP:
        sweep_cancel(state.sweep);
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

const View tradeoff_view = {.open = open_sweep,
                            .draw = draw,
                            .request = request,
                            .click = click,
                            .progress = follow_values,
                            .close = drop_sweep,
                            .wheel_moves_singly = true};
