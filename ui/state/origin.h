/* Where an instance comes from: a file, and the settings under which it is read. */
#ifndef UI_STATE_ORIGIN_H
#define UI_STATE_ORIGIN_H

#include <limits.h>

#include "io/load.h"

enum { ANSWER_SIZE = 4096 }; /* holds whatever a prompt does */

typedef struct {
    char path[PATH_MAX];
    char answers[IMPORT_SETTING_COUNT][ANSWER_SIZE]; /* empty where none was given */
} Origin;

/* `options` may be NULL. False with an error when the name or a setting is too long. */
bool origin_make(Origin *origin, const char *path, const ImportOptions *options, Error *error);
/* They point into the origin. */
ImportOptions origin_options(const Origin *origin);
/* Whether it is a pipe or the like, which gives its content only once. */
bool origin_is_stream(const Origin *origin);
/* Changes when the file does. */
uint64_t origin_stamp(const Origin *origin);
/* Gives the settings and the content to the front door. The last stream is remembered, so that other settings
 * can be tried on it. */
bool origin_read(const Origin *origin, Loaded *loaded, Error *error);
void origin_forget_stream(void);

#endif
