/* One line of UTF-8 text under a shell's editing keys, and the completion of file names in it. */
#ifndef UI_WIDGETS_EDITOR_H
#define UI_WIDGETS_EDITOR_H

#include <glob.h>
#include <stddef.h>

#include "base/buffer.h"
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

/* Appends the path, with the home folder for a leading ~/. */
void completion_expand(Buffer *out, const char *typed);
/* The paths that start so, sorted, folders with a final slash. Free them with globfree. */
glob_t completion_list(const char *typed);
/* The last part of such a path, with the slash that marks a folder. */
const char *completion_name(const char *path);
/* Appends what all of those have in common past `typed`, and their names when there are several. */
void completion_extend(const char *typed, Buffer *addition, Buffer *choices);

#endif
