#include "cli/arguments.h"

static int run(const Arguments *arguments, Error *error) {
    arguments_refuse(arguments, error, "the screen is not built in yet");
    return STATUS_ERROR;
}

const Command interactive_command = {
    .name = "",
    .operand = "[FILE]",
    .description = "Groups periodic signals into messages and places them so that the fullest\n"
                   "interval is least. With no command it opens FILE on screen, or a file picker.",
    .example = "ttsched signals.ini --hs 90 --mg 600",
    .flags = {{FLAG_HS}, {FLAG_MG}},
    .run = run,
};
