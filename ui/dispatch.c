#include "ui/dispatch.h"

#include "ui/dialogs/export_dialog.h"
#include "ui/dialogs/file.h"
#include "ui/dialogs/find.h"
#include "ui/dialogs/form.h"
#include "ui/dialogs/help.h"
#include "ui/dialogs/picker.h"
#include "ui/dialogs/prompt.h"
#include "ui/dialogs/report.h"
#include "ui/dialogs/tuning.h"
#include "ui/frame.h"
#include "ui/state/cursor.h"
#include "ui/state/matches.h"
#include "ui/state/solving.h"
#include "ui/term/terminal.h"
#include "ui/views/views.h"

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
        picker_open(app);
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
    /* Steps pile up into one solve; any other key must find the schedule that they lead to. */
    if (!tuning_is_step(action))
        solving_catch_up(app);
    if (input->mouse.kind == MOUSE_CLICK)
        frame_click(app, input->mouse.y, input->mouse.x);
    else if (action == ACTION_VIEW)
        choose_view(app, (ViewId)(input->key[0] - '1'));
    else if (action != ACTION_NONE && !views_current(app)->request(app, action))
        request_general(app, action);
}

void dispatch_input(App *app, const Input *input) {
    MouseKind mouse = input->mouse.kind;
    if (!*input->key && mouse == MOUSE_NONE)
        return;
    app->message.text[0] = '\0';
    if (action_for_key("", input->key) == ACTION_REPAINT) {
        terminal_repaint();
    } else if (mouse == MOUSE_WHEEL_UP || mouse == MOUSE_WHEEL_DOWN) {
        Input arrow = mouse == MOUSE_WHEEL_UP ? (Input){.key = "Up"} : (Input){.key = "Down"};
        const Prompt *prompt = prompt_current();
        int steps = views_current(app)->wheel_moves_singly ? 1 : ROWS_A_WHEEL_STEP;
        for (int i = 0; i < steps && (!prompt || prompt->input); i++)
            handle_key(app, &arrow);
    } else {
        handle_key(app, input);
    }
    if (!app->instance && !prompt_current())
        picker_open(app);
    views_follow(app);
}
