/* The text of --help, made from the tables. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "base/buffer.h"
#include "cli/command.h"

/* `listed` are the subcommands to name, if any. */
void help_write(Buffer *out, const Command *command, const Command *const *listed, int listed_count);

#endif
