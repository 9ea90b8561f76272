/* Keys and mouse events, read without waiting. */
#ifndef UI_TERM_INPUT_H
#define UI_TERM_INPUT_H

#include <stdbool.h>

typedef enum { MOUSE_NONE, MOUSE_CLICK, MOUSE_WHEEL_UP, MOUSE_WHEEL_DOWN } MouseKind;

typedef struct {
    MouseKind kind;
    int y, x; /* on the screen, from 0 */
} Mouse;

typedef struct {
    /* One typed byte, or Up, Down, Left, Right, Home, End, PgUp, PgDn, Enter, Esc, Tab, Shift-Tab, Backspace,
     * Delete, F1, Ctrl-A to Ctrl-Z, Alt-b, Alt-d or Alt-f. Empty for the mouse and for unknown keys. */
    char key[12];
    Mouse mouse;
} Input;

/* False when nothing is waiting. Without `editing`, Alt and a letter read as Esc and then the letter. */
bool input_read(Input *input, bool editing);
bool input_is(const Input *input, const char *key);
bool input_is_text(const Input *input);
bool input_cancels(const Input *input);
/* The keys that move through a list even while text is being typed. */
bool input_is_vertical(const Input *input);

#endif
