#include "cli/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/text.h"

static int progress_width;

void report_line(const char *format, ...) {
    char line[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    report_progress_end();
    fprintf(stderr, "%s\n", text_safe(line, sizeof line, line));
}

void report_notes(const Buffer *notes) {
    report_progress_end();
    fputs(buffer_text(notes), stderr);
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
