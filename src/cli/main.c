/* Finds the command that a command line names, and runs it or shows its --help, which is made from its list
 * of flags. */
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/text.h"
#include "cli/files.h"
#include "cli/report.h"

#define ADDRESS_OF(name) &name##_command,
static const Command *const commands[] = {COMMANDS(ADDRESS_OF)};
enum { COMMAND_COUNT = COUNT_OF(commands) };

static const Command *find_command(const char *word) {
    for (int i = 0; i < COMMAND_COUNT; i++)
        if (strcmp(word, commands[i]->name) == 0)
            return commands[i];
    return NULL;
}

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

static void write_help(Buffer *out, const Command *command) {
    bool is_main = command == &interactive_command;
    Arguments arguments = arguments_of(command);
    const Flag *opening = &arguments.flags[arguments.own_count];
    buffer_printf(out, "Usage: ttsched%s%s%s%s [FLAGS]\n", *command->name ? " " : "", command->name,
                  command->operand ? " " : "", command->operand ? command->operand : "");
    if (is_main)
        buffer_puts(out, "       ttsched COMMAND ...        (each has its own --help)\n");
    buffer_printf(out, "%s\n", command->description);
    for (int i = 0; is_main && i < COMMAND_COUNT; i++)
        buffer_printf(out, "  %-10s%s\n", commands[i]->name, commands[i]->summary);
    buffer_putc(out, '\n');
    for (const Flag *flag = opening; command == &import_command && flag->name; flag++)
        put_flag(out, flag);
    for (const Flag *flag = command->flags; flag->name; flag++)
        put_flag(out, flag);
    if (is_main) {
        put_flag(out, &(Flag){"help", NULL, "show this text; `man ttsched` tells more", 'h'});
        put_flag(out, &(Flag){"version", NULL, "show the version", 'V'});
        buffer_puts(out, "  and every flag of `ttsched import`, such as --bus and --bitrate\n");
    } else if (opening->name && command != &import_command) {
        put_names(out, opening);
    }
    buffer_printf(out, "\nExample: %s\n", command->example);
}

static int show_help(const Command *command, Error *error) {
    Buffer out = {0};
    write_help(&out, command);
    return files_print(&out, error) ? STATUS_DONE : STATUS_ERROR;
}

/* A first word that is neither a flag nor a path was meant as a command. */
static bool looks_like_command(const char *word) {
    return word[0] != '-' && !strpbrk(word, "./") && access(word, F_OK) != 0;
}

static int refuse_command(const char *word, Error *error) {
    Nearest suggestion = {.word = word};
    for (int i = 0; i < COMMAND_COUNT; i++)
        text_offer(&suggestion, commands[i]->name);
    text_offer(&suggestion, "--version");
    if (suggestion.best)
        error_set(error, "ttsched: '%.80s' is not a command or a file; did you mean `ttsched %s`?", word,
                  suggestion.best);
    else
        error_set(error, "ttsched: '%.80s' is not a command or a file; `ttsched --help` lists the commands",
                  word);
    return STATUS_ERROR;
}

static int run(const Command *command, int count, char **words, Error *error) {
    Arguments arguments;
    if (!arguments_parse(&arguments, command, count, words, error))
        return STATUS_ERROR;
    if (arguments.wants_help)
        return show_help(command, error);
    if (!arguments.wants_version)
        return command->run(&arguments, error);
    Buffer out = {0};
    buffer_puts(&out, PACKAGE_STRING "\n");
    return files_print(&out, error) ? STATUS_DONE : STATUS_ERROR;
}

static int dispatch(int count, char **words, Error *error) {
    if (count > 0 && strcmp(words[0], "help") == 0) {
        const Command *topic = count > 1 ? find_command(words[1]) : &interactive_command;
        return topic ? show_help(topic, error) : refuse_command(words[1], error);
    }
    const Command *command = count > 0 ? find_command(words[0]) : NULL;
    if (command)
        return run(command, count - 1, words + 1, error);
    if (count > 0 && looks_like_command(words[0]))
        return refuse_command(words[0], error);
    for (int i = 1; i < count; i++) {
        if (find_command(words[i]) && looks_like_command(words[i])) {
            error_set(error, "ttsched: the command comes first: `ttsched %s ...`", words[i]);
            return STATUS_ERROR;
        }
    }
    return run(&interactive_command, count, words, error);
}

int main(int argc, char **argv) {
    /* A closed pipe or a file size limit is a failed write, to be reported like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    Error error = {""};
    int status = dispatch(argc - 1, argv + 1, &error);
    if (status == STATUS_ERROR && error.text[0])
        report_line("%s", error.text);
    return status;
}
