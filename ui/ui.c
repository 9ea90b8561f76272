/* The event loop. It sleeps in poll() until there is input, news from a solver, or something due. Input is
 * answered with a frame at once; news waits its turn, so that drawing leaves the processor to the solver. */
#include "ui/ui.h"

#include <math.h>
#include <stdio.h>

#include "base/clock.h"
#include "base/text.h"
#include "io/file/path.h"
#include "ui/command_line.h"
#include "ui/dialogs/column_picker.h"
#include "ui/dialogs/file.h"
#include "ui/dialogs/picker.h"
#include "ui/dialogs/prompt.h"
#include "ui/dialogs/tuning.h"
#include "ui/dispatch.h"
#include "ui/frame.h"
#include "ui/state/reading.h"
#include "ui/state/solving.h"
#include "ui/term/terminal.h"
#include "ui/views/views.h"

#define NEWS_SPACING 0.06 /* seconds between frames that no key asked for */
#define REST_PER_WORK 8   /* and more after a frame that was slow to draw */
#define LONGEST_REST 0.2
#define LONGEST_BATCH 0.02 /* a flood of keys still gets frames */
enum { STATUS_ERROR = 2, MOST_EMPTY_READS = 100 };

/* Returns whether there was any. */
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
    views_follow(app);
    if (app->instance && views_current(app)->progress)
        views_current(app)->progress(app);
    frame_draw(app);
    terminal_end_frame(!answers_key);
}

static void loop(App *app) {
    bool is_stale = true, typed = false, more_waits = false;
    double quiet_until = 0, due = 0;
    for (int empty_reads = 0; !app->quitting && empty_reads < MOST_EMPTY_READS;) {
        if (is_stale) {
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
        is_stale = typed || events.woken || events.spoiled || clock_now() >= due;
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
            picker_open(&app);
        loop(&app);
    }
    Buffer command = {0};
    if (ready && app.instance)
        command_line_write(&app, &command);
    views_close();
    reading_close(&app);
    origin_forget_stream();
    picker_close();
    column_picker_close();
    if (ready)
        terminal_close();
    else
        fprintf(stderr, "%s\n", text_safe(error.text, sizeof error.text, error.text));
    if (command.length > 0 && !command.failed)
        fputs(buffer_text(&command), stdout);
    buffer_free(&command);
    return ready ? 0 : STATUS_ERROR;
}
