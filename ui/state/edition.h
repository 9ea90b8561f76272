/* An edition is the open file as one reading gave it. A reload or another bus gives a new edition, and each
 * run holds on to its own. */
#ifndef UI_STATE_EDITION_H
#define UI_STATE_EDITION_H

#include <limits.h>

#include "io/load.h"

enum { ANSWER_SIZE = 4096 }; /* holds whatever a prompt does */

/* A file, and the settings under which it is read. */
typedef struct {
    char path[PATH_MAX];
    char answers[IMPORT_SETTING_COUNT][ANSWER_SIZE]; /* empty where none was given */
} FileSetup;

/* `options` may be NULL. False with an error when the name or a setting is too long. */
bool setup_make(FileSetup *setup, const char *path, const ImportOptions *options, Error *error);
/* They point into the setup. */
ImportOptions setup_options(const FileSetup *setup);
/* Whether it is a pipe or the like, which gives its content only once. */
bool setup_is_stream(const FileSetup *setup);
/* Changes when the file does. */
uint64_t setup_stamp(const FileSetup *setup);
/* Opens the file, with the periods of the schedule `kept` unless that is NULL. The last stream is remembered,
 * so that other settings can be tried on it. */
bool setup_read(const FileSetup *setup, const Schedule *kept, Loaded *loaded, Error *error);
void setup_forget_stream(void);

/* A run that other editions are solved around, by the key K or the flag --keep. */
typedef struct {
    const Schedule *schedule; /* or NULL for none */
    int number;               /* 0 for the file that the flag names */
} KeptRun;

typedef struct {
    int references;
    const Instance *instance;
    KeptRun kept_run; /* that it is solved around */
    /* Of the latest reading that gave this instance: */
    FileSetup setup;
    uint64_t stamp;
    Params own_params; /* as the file gives them, */
    Params params;     /* and with the settings applied */
    Buffer notes;
    FileKind kind;
    bool imported;
    bool has_schedule;
} Edition;

/* NULL with an error when the run cannot be kept, or without memory. */
Edition *edition_new(const Instance *instance, KeptRun kept_run, Error *error);
Edition *edition_retain(Edition *edition);
void edition_release(Edition *edition);
/* Records a reading that gave the edition's instance, and takes its notes. */
void edition_record(Edition *edition, const FileSetup *setup, Loaded *loaded);
/* Copies what another edition has recorded, since both come from the same reading. */
void edition_record_as(Edition *edition, const Edition *other);
/* Whether it has the same signals on the same links, whatever its hs, MG and kept run. */
bool edition_holds(const Edition *edition, const Instance *instance);

#endif
