#include "ui/widgets/completion.h"

#include <stdlib.h>
#include <string.h>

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
