/* One line of UTF-8 text under a shell's editing keys. */
#ifndef UI_WIDGETS_EDITOR_H
#define UI_WIDGETS_EDITOR_H

#include <stddef.h>

#include "ui/term/input.h"

enum { EDITOR_SIZE = 4096 };

typedef struct {
    char text[EDITOR_SIZE];
    size_t caret;
    bool offered;             /* typing replaces all of the text */
    char killed[EDITOR_SIZE]; /* for Ctrl-Y */
} Editor;

/* Leaves the caret at the end. */
void editor_set(Editor *editor, const char *text);
/* Keys that do not edit are ignored. */
void editor_handle(Editor *editor, const Input *input);

#endif
