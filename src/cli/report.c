#include "cli/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/text.h"
#include "io/file/descriptor.h"

static int progress_width;

static void say(const char *text) {
    report_progress_end();
    descriptor_write(STDERR_FILENO, text, strlen(text));
}

void report_line(const char *format, ...) {
    char line[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line - 1, format, arguments);
    va_end(arguments);
    memcpy(line + strlen(text_safe(line, sizeof line, line)), "\n", sizeof "\n");
    say(line);
}

void report_notes(const Buffer *notes) {
    say(buffer_text(notes));
}

static int terminal_width(void) {
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

void report_progress(const char *format, ...) {
    if (!isatty(STDERR_FILENO))
        return;
    char line[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    /* A line that wrapped could not be taken back. Spaces erase, since they work on any terminal. */
    int room = terminal_width() - 1, length = (int)strlen(line);
    if (length > progress_width)
        progress_width = length;
    if (progress_width > room)
        progress_width = room;
    fprintf(stderr, "\r%-*.*s", progress_width, progress_width, line);
}

void report_progress_end(void) {
    /* Two more for the ^C that the terminal may have echoed. */
    if (progress_width > 0)
        fprintf(stderr, "\r%*s\r",
                progress_width + 3 < terminal_width() ? progress_width + 2 : progress_width, "");
    progress_width = 0;
}
