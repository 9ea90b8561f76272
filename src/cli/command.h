/* A Command describes a subcommand. Parsing, --help and the test of the manual all read its list of flags, so
 * they cannot disagree. A new subcommand is a file that defines a Command, and its name in COMMANDS. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "base/error.h"

enum {
    STATUS_DONE = 0,
    STATUS_REJECTED = 1, /* the schedule does not fit, or is wrong */
    STATUS_ERROR = 2     /* bad usage, bad input or a failed write */
};

enum { MAX_FLAGS = 16 };

typedef struct {
    const char *name;  /* without its dashes */
    const char *value; /* what --help calls its value; NULL for a switch */
    const char *help;  /* at most 54 columns */
    char letter;       /* its short form, or 0 */
} Flag;

/* Flags that mean the same wherever they appear. */
#define FLAG_HS "hs", "N", "header size, in place of the file's", 0
#define FLAG_MG "mg", "N", "maximum group size, in place of the file's", 0
#define FLAG_THREADS "threads", "N", "default: one for each core", 0
#define FLAG_OUTPUT "output", "OUT", "write to OUT, not to standard output; may be repeated", 'o'

typedef struct Arguments Arguments;

typedef struct {
    const char *name;        /* "" for the interactive application */
    const char *operand;     /* "FILE", "[FILE]" when it may be left out, or NULL for none */
    const char *summary;     /* for the list of commands, at most 64 columns */
    const char *description; /* lines for its own --help */
    const char *example;
    Flag flags[MAX_FLAGS + 1]; /* up to the first without a name */
    bool opens_file;           /* it also takes the flags of io/import/settings.h; its own come first */
    /* Returns the exit status. The caller prints the error when that is STATUS_ERROR. */
    int (*run)(const Arguments *arguments, Error *error);
} Command;

/* In the order of --help. */
#define COMMANDS(X) X(solve) X(sweep) X(check) X(import) X(model) X(generate)

#define DECLARE_COMMAND(name) extern const Command name##_command;
COMMANDS(DECLARE_COMMAND)
DECLARE_COMMAND(interactive)

#endif
