/* A file as the screen reads it: an INI file, or one that is imported with the user's answers. */
#ifndef UI_STATE_ORIGIN_H
#define UI_STATE_ORIGIN_H

#include <limits.h>

#include "io/import.h"
#include "io/load.h"

enum { ANSWER_SIZE = 256 };

typedef struct {
    char path[PATH_MAX];
    Overrides overrides;
    char answers[IMPORT_SETTING_COUNT][ANSWER_SIZE]; /* empty where none was given */
} Origin;

/* An import's report comes back as the notes. After a failure, `question` is the setting to ask for, or
 * IMPORT_SETTING_COUNT when no answer would help. */
bool origin_read(const Origin *origin, Loaded *loaded, ImportSetting *question, Error *error);

#endif
