#include "ui/dialogs/prompt.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "ui/term/terminal.h"
#include "ui/widgets/editor.h"

enum { HISTORY_SIZE = 32, LABEL_SIZE = 256, HINT_SIZE = 1024 };

static Prompt current;
static bool is_open;
static char label[LABEL_SIZE], hint[HINT_SIZE];
static Editor editor;

/* Newest first. */
static struct {
    char label[LABEL_SIZE];
    char answer[EDITOR_SIZE];
} history[HISTORY_SIZE];
static int recalled;

void prompt_open(const Prompt *prompt) {
    snprintf(label, sizeof label, "%s", prompt->label);
    snprintf(hint, sizeof hint, "%s", prompt->hint ? prompt->hint : "");
    editor_set(&editor, prompt->text ? prompt->text : "");
    editor.offered = true;
    current = *prompt;
    current.label = label;
    current.hint = hint;
    current.text = editor.text;
    recalled = -1;
    is_open = true;
}

const Prompt *prompt_current(void) {
    return is_open ? &current : NULL;
}

void prompt_set_text(const char *text) {
    editor_set(&editor, text);
}

static void remember(void) {
    if (current.yes_or_no || !*editor.text)
        return;
    memmove(history + 1, history, sizeof history - sizeof *history);
    memcpy(history->label, label, sizeof label);
    memcpy(history->answer, editor.text, sizeof editor.text);
}

static void recall(int direction) {
    for (int i = recalled + direction; i >= 0 && i < HISTORY_SIZE; i += direction) {
        if (strcmp(history[i].label, label) == 0 && strcmp(history[i].answer, editor.text) != 0) {
            editor_set(&editor, history[i].answer);
            recalled = i;
            return;
        }
    }
}

static void complete(App *app) {
    Buffer text = {0}, choices = {0};
    buffer_puts(&text, editor.text);
    completion_extend(editor.text, &text, &choices);
    if (!text.failed)
        editor_set(&editor, buffer_text(&text));
    if (!current.draw)
        app_say(app, ROLE_TEXT, "%s", buffer_text(&choices));
    buffer_free(&text);
    buffer_free(&choices);
}

static void accept_answer(App *app) {
    remember();
    char typed[EDITOR_SIZE];
    memcpy(typed, editor.text, sizeof typed);
    Buffer answer = {0};
    if (current.paths)
        completion_expand(&answer, text_trim(typed));
    else
        buffer_puts(&answer, text_trim(typed));
    is_open = false;
    Error error;
    if (!(answer.failed ? error_no_memory(&error) : current.accept(app, buffer_text(&answer), &error))) {
        app_say(app, ROLE_BAD, "%s", error.text);
        is_open = true;
        editor.offered = false;
    }
    buffer_free(&answer);
}

static void cancel(App *app) {
    is_open = false;
    if (current.cancel)
        current.cancel(app);
}

static void edit(App *app, const Input *input) {
    char before[EDITOR_SIZE];
    memcpy(before, editor.text, sizeof before);
    if (input_is(input, "Up") || input_is(input, "Ctrl-P"))
        recall(1);
    else if (input_is(input, "Down") || input_is(input, "Ctrl-N"))
        recall(-1);
    else if (input_is(input, "Tab") && current.paths)
        complete(app);
    else
        editor_handle(&editor, input);
    if (current.change && strcmp(before, editor.text) != 0)
        current.change(app, editor.text);
}

void prompt_handle(App *app, const Input *input) {
    if (current.input && current.input(app, input))
        return;
    bool entered = input_is(input, "Enter");
    if (input_cancels(input)) {
        cancel(app);
    } else if (current.yes_or_no) {
        if (input_is(input, "y") || input_is(input, "Y"))
            accept_answer(app);
        else if (entered || input_is(input, "n") || input_is(input, "N") || input_is(input, "q"))
            cancel(app);
    } else if (entered) {
        accept_answer(app);
    } else {
        edit(app, input);
    }
}

void prompt_draw(Area line) {
    Pen pen = pen_at(line, 0, 1);
    if (current.draw_keys) {
        current.draw_keys(pen);
        return;
    }
    pen.right -= 8; /* however long the label, there is room to type */
    pen_printf(&pen, ROLE_KEY, "%s%s", label, current.yes_or_no ? "" : ":");
    pen.right += 8;
    pen_text(&pen, ROLE_TEXT, current.yes_or_no ? " (y/n) " : " ");
    prompt_draw_answer(pen, ROLE_TEXT);
}

void prompt_draw_answer(Pen pen, Role role) {
    const char *shown = editor.text, *caret = editor.text + editor.caret;
    int before_caret = draw_width_between(shown, caret);
    while (shown < caret && before_caret > pen_room(&pen) - 2) {
        const char *dropped = shown;
        text_next(&shown);
        before_caret -= draw_width_between(dropped, shown);
    }
    if (shown > editor.text) {
        pen.x--;
        pen_glyph(&pen, ROLE_FAINT, GLYPH_ELLIPSIS);
    }
    terminal_place_caret(pen.y, pen.x + before_caret);
    pen_text(&pen, editor.offered ? ROLE_SELECTED : role, shown);
}

bool prompt_is_untouched(void) {
    return editor.offered;
}
