/* The file that a command reads and the one it writes, as its arguments name them. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "cli/arguments.h"
#include "io/load.h"

/* The settings for opening a file, from the flags of a command that `opens_file`. */
ImportOptions files_settings(const Arguments *arguments);
/* The same, once --hs and --mg are known to be numbers. */
bool files_options(const Arguments *arguments, ImportOptions *options, Error *error);
/* Opens a file and prints its warnings, which for a request `as_import` is left to the caller. An error names
 * the flags that would mend it. */
bool files_open(const LoadRequest *request, Loaded *loaded, Error *error);
/* The same for the operand, under the command's flags, which fill in the request's path and options. */
bool files_load(const Arguments *arguments, LoadRequest request, Loaded *loaded, Error *error);

/* Refuses a FLAG_OUTPUT that is the same file as `input`, which may be NULL. */
bool files_protect(const Arguments *arguments, const char *input, Error *error);
/* Refuses, before any work is done, a FLAG_OUTPUT that cannot be written or that is the input. */
bool files_check_output(const Arguments *arguments, Error *error);
/* For each output, the format that --format names, else the one with its extension, else the first. Among
 * several outputs, a known extension comes before --format. */
bool files_formats(const Arguments *arguments, const char *const *names, const char *const *extensions,
                   int count, int formats[MAX_OUTPUTS], Error *error);
/* Appends "a.dbc, a.h", or returns false if all goes to standard output. */
bool files_name_outputs(const Arguments *arguments, Buffer *out);
/* Writes each output its own content, and frees them all. */
bool files_write_each(const Arguments *arguments, Buffer contents[MAX_OUTPUTS], Error *error);
/* Writes the same to every output, and frees `content`. */
bool files_write(const Arguments *arguments, Buffer *content, Error *error);
/* The same for a command that has no FLAG_OUTPUT. */
bool files_print(Buffer *content, Error *error);

/* The readers know no command line, so this adds the flags that would mend their error. */
void files_name_flags(const ImportHints *hints, Error *error);

#endif
