#include "cli/help.h"

#include <stdio.h>

enum { HELP_COLUMN = 26 };

static void print_flag(const Flag *flag) {
    int width = flag->letter ? printf("  -%c, --%s", flag->letter, flag->name) : printf("  --%s", flag->name);
    if (flag->value)
        width += printf(" %s", flag->value);
    printf("%*s%s\n", width < HELP_COLUMN - 2 ? HELP_COLUMN - width : 2, "", flag->help);
}

void help_print(const Command *command, const Command *const *listed, int listed_count) {
    printf("Usage: ttsched%s%s%s%s [FLAGS]\n", *command->name ? " " : "", command->name,
           command->operand ? " " : "", command->operand ? command->operand : "");
    if (listed_count > 0)
        puts("       ttsched COMMAND ...        (each has its own --help)");
    printf("%s\n\n", command->description ? command->description : command->summary);
    if (listed_count > 0) {
        for (int i = 0; i < listed_count; i++)
            printf("  %-10s%s\n", listed[i]->name, listed[i]->summary);
        putchar('\n');
    }
    for (const Flag *flag = command->flags; flag->name; flag++)
        print_flag(flag);
    print_flag(&(Flag){"help", NULL, "show this text; `man ttsched` tells more", 'h'});
    if (listed_count > 0)
        print_flag(&(Flag){"version", NULL, "show the version", 'V'});
    printf("\nExample: %s\n", command->example);
}
