/* Curses decodes the keys that terminfo lists. The rest of the escape sequences end here, so that their bytes
 * are never taken for keys. That includes the mouse: for TERM=screen and tmux, curses would ask for the old
 * protocol, which stops at column 223. */
#include "ui/term/input.h"

#include <curses.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

enum { ESCAPE = 27, RUBOUT = 127, SEQUENCE_WAIT_MS = 10, OLD_MOUSE_BIAS = 32 };

static const struct {
    const char *name;
    int code;
    const char *sequence; /* after ESC [ or ESC O, for terminals that do not match their terminfo */
} named_keys[] = {
    {"Up", KEY_UP, "A"},         {"Down", KEY_DOWN, "B"},    {"Right", KEY_RIGHT, "C"},
    {"Left", KEY_LEFT, "D"},     {"Home", KEY_HOME, "H"},    {"Home", KEY_FIND, "1~"},
    {"End", KEY_END, "F"},       {"End", KEY_SELECT, "4~"},  {"PgUp", KEY_PPAGE, "5~"},
    {"PgDn", KEY_NPAGE, "6~"},   {"Delete", KEY_DC, "3~"},   {"Shift-Tab", KEY_BTAB, "Z"},
    {"F1", KEY_F(1), "P"},       {"Enter", KEY_ENTER, NULL}, {"Enter", '\n', NULL},
    {"Enter", '\r', NULL},       {"Tab", '\t', NULL},        {"Backspace", KEY_BACKSPACE, NULL},
    {"Backspace", RUBOUT, NULL}, {"Backspace", '\b', NULL},  {"Esc", ESCAPE, NULL},
};

static int next_code(int wait_ms) {
    timeout(wait_ms);
    return getch();
}

static void name_code(Input *input, int code) {
    if (code >= 1 && code <= 26)
        snprintf(input->key, sizeof input->key, "Ctrl-%c", 'A' + code - 1);
    else if (code >= ' ' && code <= 0xFF)
        input->key[0] = (char)code;
    for (int i = 0; i < COUNT_OF(named_keys); i++)
        if (named_keys[i].code == code)
            snprintf(input->key, sizeof input->key, "%s", named_keys[i].name);
}

static void set_mouse(Input *input, long button, long column, long line) {
    MouseKind kind = button == 0    ? MOUSE_CLICK
                     : button == 64 ? MOUSE_WHEEL_UP
                     : button == 65 ? MOUSE_WHEEL_DOWN
                                    : MOUSE_NONE;
    if (column > 0 && column <= COLS && line > 0 && line <= LINES)
        input->mouse = (Mouse){kind, (int)line - 1, (int)column - 1};
}

/* "BUTTON;COLUMN;LINE", and M for a press. */
static void decode_mouse(Input *input, char *text) {
    long numbers[3];
    for (int i = 0; i < 3; i++) {
        numbers[i] = strtol(text, &text, 10);
        if (*text++ != ";;M"[i])
            return;
    }
    set_mouse(input, numbers[0], numbers[1], numbers[2]);
}

static void read_old_mouse(Input *input) {
    int button = next_code(SEQUENCE_WAIT_MS), column = next_code(SEQUENCE_WAIT_MS);
    int line = next_code(SEQUENCE_WAIT_MS);
    set_mouse(input, button - OLD_MOUSE_BIAS, column - OLD_MOUSE_BIAS, line - OLD_MOUSE_BIAS);
}

/* Reads what follows ESC [ or ESC O, up to its final byte. False if nothing does. */
static bool read_sequence(Input *input) {
    char text[32] = "";
    size_t length = 0;
    for (int code = 0; code < '@' && length + 1 < sizeof text;) {
        code = next_code(SEQUENCE_WAIT_MS);
        if (code < ' ' || code >= RUBOUT) {
            if (code != ERR)
                ungetch(code);
            return length > 0;
        }
        text[length++] = (char)code;
    }
    if (text[0] == '<')
        decode_mouse(input, text + 1);
    else if (text[0] == 'M')
        read_old_mouse(input);
    for (int i = 0; i < COUNT_OF(named_keys); i++)
        if (named_keys[i].sequence && strcmp(named_keys[i].sequence, text) == 0)
            name_code(input, named_keys[i].code);
    return true;
}

static void read_escape(Input *input, bool editing) {
    int code = next_code(0); /* curses has already waited for more */
    if ((code == '[' || code == 'O') && read_sequence(input))
        return;
    if (editing && (code == 'b' || code == 'd' || code == 'f')) {
        snprintf(input->key, sizeof input->key, "Alt-%c", code);
        return;
    }
    if (code != ERR)
        ungetch(code);
    name_code(input, ESCAPE);
}

bool input_read(Input *input, bool editing) {
    *input = (Input){0};
    int code = next_code(0);
    if (code == ESCAPE)
        read_escape(input, editing);
    else
        name_code(input, code);
    return code != ERR;
}

bool input_is(const Input *input, const char *key) {
    return strcmp(input->key, key) == 0;
}

bool input_is_text(const Input *input) {
    return strlen(input->key) == 1;
}

bool input_is_vertical(const Input *input) {
    return input_is(input, "Up") || input_is(input, "Down") || input_is(input, "PgUp") ||
           input_is(input, "PgDn");
}

bool input_cancels(const Input *input) {
    return input_is(input, "Esc") || input_is(input, "Ctrl-G") || input_is(input, "Ctrl-C");
}
