/* File names as users type them. */
#ifndef UI_WIDGETS_COMPLETION_H
#define UI_WIDGETS_COMPLETION_H

#include <glob.h>

#include "base/buffer.h"

/* Appends the path, with the home folder for a leading ~/. */
void completion_expand(Buffer *out, const char *typed);
/* The paths that start so, sorted, folders with a final slash. Free them with globfree. */
glob_t completion_list(const char *typed);
/* The last part of such a path, with the slash that marks a folder. */
const char *completion_name(const char *path);
/* Appends what all of those have in common past `typed`, and their names when there are several. */
void completion_extend(const char *typed, Buffer *addition, Buffer *choices);

#endif
