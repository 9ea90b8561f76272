/* A command line, read against a command's table of flags. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include <stdint.h>

#include "cli/command.h"
#include "io/import/settings.h"
#include "model/params.h"

enum { MAX_ARGUMENTS = MAX_FLAGS + IMPORT_SETTING_COUNT, MAX_OUTPUTS = 16 };

struct Arguments {
    const Command *command;
    Flag flags[MAX_ARGUMENTS + 1]; /* the command's own, then those for opening a file */
    int own_count;
    const char *operand;               /* or NULL */
    const char *values[MAX_ARGUMENTS]; /* by flag: NULL when it was not given, "" for a switch that was */
    const char *outputs[MAX_OUTPUTS];  /* every value of FLAG_OUTPUT; without any, one NULL */
    int output_count;
    bool wants_help;
    bool wants_version;
};

/* A command line with no words yet. */
Arguments arguments_of(const Command *command);
bool arguments_parse(Arguments *arguments, const Command *command, int count, char **words, Error *error);

/* The value of a flag in the command's table, or NULL when it was not given. */
const char *arguments_text(const Arguments *arguments, const char *flag);

/* These leave the result alone when the flag was not given, so set its default first. */
bool arguments_integer(const Arguments *arguments, const char *flag, int64_t low, int64_t high,
                       int64_t *value, Error *error);
/* "none" gives 0. */
bool arguments_seconds(const Arguments *arguments, const char *flag, double *seconds, Error *error);
bool arguments_choice(const Arguments *arguments, const char *flag, const char *const *names, int count,
                      int *choice, Error *error);
/* The value of --method, or the default. */
bool arguments_method(const Arguments *arguments, Method *method, Error *error);

/* A usage error, which names the command and points to its --help. Returns false. */
bool arguments_refuse(const Arguments *arguments, Error *error, const char *format, ...) PRINTF_LIKE(3, 4);

#endif
