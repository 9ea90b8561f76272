/* The event loop, which hands each key and click to the dialog, the view or the general action that it is
 * meant for. It sleeps in poll() until there is input, news from a solver, or something due. Input redraws
 * the screen at once; news redraws it only now and then, to leave the processor to the solver. */
#include "ui/ui.h"

#include <math.h>
#include <stdio.h>

#include "base/clock.h"
#include "base/text.h"
#include "io/file/path.h"
#include "ui/command_line.h"
#include "ui/dialogs/column_picker.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/dialogs/file.h"
#include "ui/dialogs/find.h"
#include "ui/dialogs/form.h"
#include "ui/dialogs/pager.h"
#include "ui/dialogs/prompt.h"
#include "ui/dialogs/tuning.h"
#include "ui/frame.h"
#include "ui/state/app.h"
#include "ui/state/cursor.h"
#include "ui/state/reading.h"
#include "ui/state/solving.h"
#include "ui/term/input.h"
#include "ui/term/terminal.h"

enum { ROWS_A_WHEEL_STEP = 3 };

static void step_view(App *app, unsigned step) {
    ViewId view = app->view;
    do
        view = (view + step) % VIEW_COUNT;
    while (!app_has_view(app, view));
    app_show(app, view);
}

static void choose_view(App *app, ViewId view) {
    if (app_has_view(app, view))
        app_show(app, view);
    else
        app_say(app, ROLE_TEXT, "There is no %s view: this file names no %s.", app_view_name(view),
                view == VIEW_LINKS ? "routes" : "senders");
}

static void follow(App *app, int direction) {
    if (!app->instance->network.routed)
        app_say(app, ROLE_TEXT, "There is only one link: this file names no routes.");
    else if (app->shown && cursor_group(app) >= 0 && !cursor_follow(app, direction))
        app_say(app, ROLE_TEXT, "This is the %s link of the group's way.", direction > 0 ? "last" : "first");
}

static void request_general(App *app, Action action) {
    switch (action) {
    case ACTION_NEXT_VIEW:
    case ACTION_PREVIOUS_VIEW:
        step_view(app, action == ACTION_NEXT_VIEW ? 1 : VIEW_COUNT - 1);
        break;
    case ACTION_FIND:
        find_ask(app);
        break;
    case ACTION_FIND_NEXT:
    case ACTION_FIND_PREVIOUS:
        find_step(app, action == ACTION_FIND_NEXT ? 1 : -1);
        break;
    case ACTION_BACK:
        matches_clear();
        if (!app_ascend(app))
            app->signal = -1;
        break;
    case ACTION_EXPORT:
        export_dialog_open_for_schedule(app);
        break;
    case ACTION_OPEN:
        file_picker_open(app);
        break;
    case ACTION_RELOAD:
        file_reload(app);
        break;
    case ACTION_EDIT:
        file_edit(app);
        break;
    case ACTION_KEEP:
        file_toggle_keep(app);
        break;
    case ACTION_SETTINGS:
        form_open(app);
        break;
    case ACTION_FULLEST:
        if (app->shown)
            cursor_to_fullest(app);
        break;
    case ACTION_FOLLOW:
    case ACTION_FOLLOW_BACK:
        follow(app, action == ACTION_FOLLOW ? 1 : -1);
        break;
    case ACTION_REPORT:
        report_show(app);
        break;
    case ACTION_HELP:
        pager_open(help_draw);
        break;
    case ACTION_QUIT:
        app->quitting = true;
        break;
    default:
        tuning_request(app, action);
    }
}

static void handle_key(App *app, const Input *input) {
    if (pager_is_open() && (pager_request(action_for_key("", input->key)) || !app->instance))
        return;
    if (prompt_current()) {
        prompt_handle(app, input);
        return;
    }
    Action action = action_for_key(app_view_name(app->view), input->key);
    /* Quick steps of hs or MG make one solve; any other key must act on the schedule that they lead to. */
    if (!tuning_is_step(action))
        solving_catch_up(app);
    if (input->mouse.kind == MOUSE_CLICK)
        frame_click(app, input->mouse.y, input->mouse.x);
    else if (action == ACTION_VIEW)
        choose_view(app, (ViewId)(input->key[0] - '1'));
    else if (action != ACTION_NONE && !frame_view(app)->request(app, action))
        request_general(app, action);
}

static void dispatch_input(App *app, const Input *input) {
    MouseKind mouse = input->mouse.kind;
    if (!*input->key && mouse == MOUSE_NONE)
        return;
    app->message.text[0] = '\0';
    if (action_for_key("", input->key) == ACTION_REPAINT) {
        terminal_repaint();
    } else if (mouse == MOUSE_WHEEL_UP || mouse == MOUSE_WHEEL_DOWN) {
        Input arrow = mouse == MOUSE_WHEEL_UP ? (Input){.key = "Up"} : (Input){.key = "Down"};
        const Prompt *prompt = prompt_current();
        int steps = frame_view(app)->wheel_moves_singly ? 1 : ROWS_A_WHEEL_STEP;
        for (int i = 0; i < steps && (!prompt || prompt->input); i++)
            handle_key(app, &arrow);
    } else {
        handle_key(app, input);
    }
    if (!app->instance && !prompt_current())
        file_picker_open(app);
    frame_follow(app);
}

#define NEWS_SPACING 0.06 /* seconds between frames that no key asked for */
#define REST_PER_WORK 8   /* and more after a frame that was slow to draw */
#define LONGEST_REST 0.2
#define LONGEST_BATCH 0.02 /* a flood of keys still gets frames */
enum { STATUS_ERROR = 2, MOST_EMPTY_READS = 100 };

/* Handles the input that waits, and returns whether there was any. */
static bool take_input(App *app, bool *more_waits) {
    double deadline = clock_now() + LONGEST_BATCH;
    bool any = false;
    Input input;
    for (*more_waits = false; !app->quitting && !*more_waits && input_read(&input, prompt_current());
         any = true) {
        dispatch_input(app, &input);
        *more_waits = clock_now() > deadline;
    }
    return any;
}

/* The flags wait for the first file, which may have to be picked or go through the form. */
static bool tune_as_asked(App *app, Error *error) {
    if (!app->instance || app->is_tuned)
        return true;
    app->is_tuned = true;
    if (app->options->method != METHOD_AUTO && !reading_tune(app, &app->params, app->options->method, error))
        return false;
    return !app->options->limits || tuning_set_limits(app, app->options->limits, error);
}

static void update(App *app, bool answers_key) {
    Error error;
    if (!tune_as_asked(app, &error))
        app_say(app, ROLE_BAD, "%s", error.text);
    solving_progress(app);
    frame_follow(app);
    if (app->instance && frame_view(app)->progress)
        frame_view(app)->progress(app);
    frame_draw(app);
    terminal_end_frame(!answers_key);
}

static void loop(App *app) {
    bool needs_drawing = true, typed = false, more_waits = false;
    double quiet_until = 0, due = 0;
    for (int empty_reads = 0; !app->quitting && empty_reads < MOST_EMPTY_READS;) {
        if (needs_drawing) {
            double began = clock_now();
            update(app, typed);
            quiet_until =
                clock_now() + fmin(NEWS_SPACING + REST_PER_WORK * (clock_now() - began), LONGEST_REST);
            due = solving_deadline();
        }
        double now = clock_now(), until = now < quiet_until ? fmin(due, quiet_until) : due;
        TerminalEvents events = terminal_wait(more_waits     ? 0
                                              : isinf(until) ? -1
                                                             : fmax(0, until - now),
                                              now < quiet_until);
        if (events.ended)
            return;
        typed = (events.typed || more_waits) && take_input(app, &more_waits);
        /* A terminal that is always readable and gives nothing has gone. */
        empty_reads = events.typed && !typed ? empty_reads + 1 : 0;
        needs_drawing = typed || events.woken || events.spoiled || clock_now() >= due;
    }
}

int ui_run(const UiOptions *options) {
    App app = {.options = options, .time_limit = options->time_limit, .signal = -1};
    bool input_is_taken = options->file && path_is_standard(options->file);
    Error error;
    bool ready =
        terminal_is_present(input_is_taken) ||
        error_set(&error, "ttsched: there is no terminal to draw on; without one, use 'ttsched solve FILE'");
    ready = ready && file_open_first(&app, &error) && tune_as_asked(&app, &error) &&
            terminal_open(input_is_taken, &error);
    if (ready) {
        if (!options->file)
            file_picker_open(&app);
        loop(&app);
        terminal_close();
    } else {
        fprintf(stderr, "%s\n", text_safe(error.text, sizeof error.text, error.text));
    }
    Buffer command = {0};
    if (ready && app.instance)
        command_line_write(&app, &command);
    if (!command.failed)
        fputs(buffer_text(&command), stdout);
    buffer_free(&command);
    frame_close_views();
    reading_close(&app);
    setup_forget_stream();
    file_picker_close();
    column_picker_close();
    return ready ? 0 : STATUS_ERROR;
}
