#include "ui/widgets/editor.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

typedef size_t Motion(const Editor *editor);

static bool is_inside_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static bool parts_words(char byte) {
    return byte == ' ' || byte == '/' || byte == ',';
}

static size_t line_start(const Editor *editor) {
    (void)editor;
    return 0;
}

static size_t line_end(const Editor *editor) {
    return strlen(editor->text);
}

static size_t character_before(const Editor *editor) {
    size_t at = editor->caret;
    while (at > 0 && is_inside_character(editor->text[--at]))
        continue;
    return at;
}

static size_t character_after(const Editor *editor) {
    size_t at = editor->caret;
    while (editor->text[at] && is_inside_character(editor->text[++at]))
        continue;
    return at;
}

static size_t word_before(const Editor *editor) {
    size_t at = editor->caret;
    while (at > 0 && parts_words(editor->text[at - 1]))
        at--;
    while (at > 0 && !parts_words(editor->text[at - 1]))
        at--;
    return at;
}

static size_t word_after(const Editor *editor) {
    size_t at = editor->caret;
    while (parts_words(editor->text[at]))
        at++;
    while (editor->text[at] && !parts_words(editor->text[at]))
        at++;
    return at;
}

typedef enum { MOVE, ERASE, KILL } Effect;

static const struct {
    const char *key;
    Motion *motion;
    Effect effect;
} edits[] = {
    {"Left", character_before, MOVE},
    {"Ctrl-B", character_before, MOVE},
    {"Right", character_after, MOVE},
    {"Ctrl-F", character_after, MOVE},
    {"Home", line_start, MOVE},
    {"Ctrl-A", line_start, MOVE},
    {"End", line_end, MOVE},
    {"Ctrl-E", line_end, MOVE},
    {"Alt-b", word_before, MOVE},
    {"Alt-f", word_after, MOVE},
    {"Backspace", character_before, ERASE},
    {"Delete", character_after, ERASE},
    {"Ctrl-D", character_after, ERASE},
    {"Ctrl-W", word_before, KILL},
    {"Alt-d", word_after, KILL},
    {"Ctrl-K", line_end, KILL},
};

static void cut(Editor *editor, size_t to, Effect effect) {
    size_t low = to < editor->caret ? to : editor->caret, high = to + editor->caret - low;
    if (effect == KILL && high > low)
        snprintf(editor->killed, sizeof editor->killed, "%.*s", (int)(high - low), editor->text + low);
    memmove(editor->text + low, editor->text + high, strlen(editor->text + high) + 1);
    editor->caret = low;
}

static void insert(Editor *editor, const char *text) {
    if (editor->offered)
        editor_set(editor, "");
    size_t count = strlen(text);
    if (strlen(editor->text) + count >= sizeof editor->text)
        return;
    char *at = editor->text + editor->caret;
    memmove(at + count, at, strlen(at) + 1);
    for (size_t i = 0; i < count; i++)
        at[i] = text[i];
    editor->caret += count;
}

void editor_set(Editor *editor, const char *text) {
    snprintf(editor->text, sizeof editor->text, "%s", text);
    editor->caret = strlen(editor->text);
    editor->offered = false;
}

void editor_handle(Editor *editor, const Input *input) {
    if (input_is_text(input)) {
        insert(editor, input->key);
    } else if (input_is(input, "Ctrl-Y")) {
        insert(editor, editor->killed);
    } else if (input_is(input, "Ctrl-U")) {
        editor->caret = line_end(editor);
        cut(editor, 0, KILL);
    }
    for (int i = 0; i < COUNT_OF(edits); i++) {
        if (!input_is(input, edits[i].key))
            continue;
        if (edits[i].effect == MOVE)
            editor->caret = edits[i].motion(editor);
        else
            cut(editor, edits[i].motion(editor), edits[i].effect);
        editor->offered = false;
    }
}

enum { MOST_CHOICES = 100 };

void completion_expand(Buffer *out, const char *typed) {
    const char *home = getenv("HOME");
    if (home && strncmp(typed, "~/", 2) == 0)
        buffer_printf(out, "%s%s", home, typed + 1);
    else
        buffer_puts(out, typed);
}

glob_t completion_list(const char *typed) {
    Buffer path = {0}, pattern = {0};
    completion_expand(&path, typed);
    for (const char *c = buffer_text(&path); *c; c++)
        buffer_printf(&pattern, "%s%c", strchr("*?[\\", *c) ? "\\" : "", *c);
    buffer_putc(&pattern, '*');
    glob_t found = {0};
    if (!path.failed && !pattern.failed)
        glob(buffer_text(&pattern), GLOB_MARK, NULL, &found);
    buffer_free(&path);
    buffer_free(&pattern);
    return found;
}

const char *completion_name(const char *path) {
    const char *name = path + strlen(path) - 1;
    while (name > path && name[-1] != '/')
        name--;
    return name;
}

void completion_extend(const char *typed, Buffer *addition, Buffer *choices) {
    glob_t found = completion_list(typed);
    const char *slash = strrchr(typed, '/'),
               *first = found.gl_pathc > 0 ? completion_name(found.gl_pathv[0]) : "";
    size_t known = strlen(slash ? slash + 1 : typed), shared = strlen(first);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *name = completion_name(found.gl_pathv[i]);
        while (shared > 0 && strncmp(first, name, shared) != 0)
            shared--;
        if (found.gl_pathc > 1 && i < MOST_CHOICES)
            buffer_printf(choices, "%s  ", name);
    }
    if (shared > known)
        buffer_append(addition, first + known, shared - known);
    globfree(&found);
}
