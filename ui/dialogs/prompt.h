/* A question on the bottom line, answered with a shell's editing keys. One is open at a time. */
#ifndef UI_DIALOGS_PROMPT_H
#define UI_DIALOGS_PROMPT_H

#include "ui/state/app.h"
#include "ui/term/draw.h"
#include "ui/term/input.h"

/* The strings are copied. All but label and accept may be left out. */
typedef struct {
    const char *label; /* "hs"; Up recalls earlier answers to the same label */
    const char *text;  /* offered as the answer: typing replaces it, editing keys keep it */
    const char *hint;  /* shown above the prompt */
    bool paths;        /* Tab completes file names, and a leading ~/ is the home folder */
    bool yes_or_no;    /* y accepts at once; n, Enter and Esc cancel */
    /* Gets the answer without spaces around it. It may open another prompt. After an error the prompt stays
     * open, with the text to be mended. */
    bool (*accept)(App *app, const char *answer, Error *error);
    void (*cancel)(App *app);
    void (*change)(App *app, const char *text);
    /* For a prompt that brings a panel of its own in place of the view. `input` sees events first. */
    void (*draw)(App *app, Area area);
    bool (*input)(App *app, const Input *input);
    /* For a panel that draws the answer itself: the bottom line then lists keys. */
    void (*draw_keys)(Pen pen);
} Prompt;

void prompt_open(const Prompt *prompt);
/* NULL while none is open. */
const Prompt *prompt_current(void);
/* Whether no key has edited the answer or moved in it yet. */
bool prompt_is_untouched(void);
void prompt_set_text(const char *text);
void prompt_handle(App *app, const Input *input);
void prompt_draw(Area line);
/* The text being typed, with the caret in it. */
void prompt_draw_answer(Pen pen, Role role);

#endif
