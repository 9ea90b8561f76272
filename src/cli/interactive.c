/* `ttsched` with no command: reads the flags and starts the screen. */
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "cli/files.h"
#include "solve/job.h"
#include "ui/ui.h"

/* Finds the examples of an installation that was staged or moved. */
static const char *examples_beside_program(char folder[PATH_MAX]) {
    char program[PATH_MAX] = "";
    char *tail = readlink("/proc/self/exe", program, sizeof program - 1) > 0 ? strrchr(program, '/') : NULL;
    if (tail) {
        *tail = '\0';
        tail = strrchr(program, '/');
    }
    if (!tail)
        return INSTALLED_EXAMPLES;
    snprintf(folder, PATH_MAX, "%.*s/share/ttsched", (int)(tail - program), program);
    return folder;
}

static int run(const Arguments *arguments, Error *error) {
    char folder[PATH_MAX];
    const char *const examples[] = {examples_beside_program(folder), INSTALLED_EXAMPLES, SOURCE_EXAMPLES,
                                    NULL};
    UiOptions options = {.file = arguments->operand,
                         .limits = arguments_text(arguments, "mg-per-period"),
                         .keep = arguments_text(arguments, "keep"),
                         .time_limit = UI_DEFAULT_TIME_LIMIT,
                         .example_folders = examples};
    int64_t threads = 0;
    if (!files_options(arguments, &options.import, error) ||
        !arguments_method(arguments, &options.method, error) ||
        !arguments_seconds(arguments, "time-limit", &options.time_limit, error) ||
        !arguments_integer(arguments, "threads", 1, MAX_THREADS, &threads, error))
        return STATUS_ERROR;
    options.threads = (int)threads;
    return ui_run(&options);
}

const Command interactive_command = {
    .name = "",
    .operand = "[FILE]",
    .description = "Groups periodic signals into messages and places them so that the fullest\n"
                   "interval is least. With no command it opens FILE on screen, or a file picker.",
    .example = "ttsched signals.ini --hs 90 --mg 600",
    .flags =
        {
            {"time-limit", "SECONDS", "for each solve, or none; default 10", 0},
            {FLAG_THREADS},
            {"method", "NAME", "auto (default), paper, upper or lower", 0},
            {"mg-per-period", "LIST", "a period's own MG, such as 8000=400,16000=300", 0},
            {"keep", "FILE", "solve around this saved schedule", 0},
        },
    .opens_file = true,
    .run = run,
};
