#include "cli/help.h"

#include <string.h>

#include "cli/arguments.h"

enum { HELP_COLUMN = 26, HELP_WIDTH = 80 };

static void put_flag(Buffer *out, const Flag *flag) {
    size_t start = out->length;
    buffer_puts(out, "  ");
    if (flag->letter)
        buffer_printf(out, "-%c, ", flag->letter);
    buffer_printf(out, "--%s %s", flag->name, flag->value ? flag->value : "");
    int width = (int)(out->length - start);
    buffer_printf(out, "%*s%s\n", width < HELP_COLUMN - 2 ? HELP_COLUMN - width : 2, "", flag->help);
}

/* Only `import` has the room to explain the flags for opening a file; the others name them. */
static void put_names(Buffer *out, const Flag *flags) {
    size_t start = out->length;
    buffer_puts(out, "  and, as `ttsched import` explains:");
    for (const Flag *flag = flags; flag->name; flag++) {
        if (out->length - start + strlen(" --") + strlen(flag->name) > HELP_WIDTH) {
            start = out->length + 1;
            buffer_puts(out, "\n   ");
        }
        buffer_printf(out, " --%s", flag->name);
    }
    buffer_putc(out, '\n');
}

void help_write(Buffer *out, const Command *command, const Command *const *listed, int listed_count) {
    Arguments arguments = arguments_of(command);
    const Flag *opening = &arguments.flags[arguments.own_count];
    buffer_printf(out, "Usage: ttsched%s%s%s%s [FLAGS]\n", *command->name ? " " : "", command->name,
                  command->operand ? " " : "", command->operand ? command->operand : "");
    if (listed_count > 0)
        buffer_puts(out, "       ttsched COMMAND ...        (each has its own --help)\n");
    buffer_printf(out, "%s\n", command->description);
    for (int i = 0; i < listed_count; i++)
        buffer_printf(out, "  %-10s%s\n", listed[i]->name, listed[i]->summary);
    buffer_putc(out, '\n');
    for (const Flag *flag = opening; command == &import_command && flag->name; flag++)
        put_flag(out, flag);
    for (const Flag *flag = command->flags; flag->name; flag++)
        put_flag(out, flag);
    if (listed_count > 0) {
        put_flag(out, &(Flag){"help", NULL, "show this text; `man ttsched` tells more", 'h'});
        put_flag(out, &(Flag){"version", NULL, "show the version", 'V'});
        buffer_puts(out, "  and every flag of `ttsched import`, such as --bus and --bitrate\n");
    } else if (opening->name && command != &import_command) {
        put_names(out, opening);
    }
    buffer_printf(out, "\nExample: %s\n", command->example);
}
