/* Reads a file and puts it in force. One that cannot be read leaves everything as it was. */
#ifndef UI_STATE_READING_H
#define UI_STATE_READING_H

#include "ui/state/app.h"

typedef enum {
    READ_ANOTHER, /* a different file: the runs of the one before go */
    READ_AGAIN,   /* the same file; what was tuned stays, unless the file has changed that very value */
    READ_RESET    /* the same file under other settings, which give hs and MG */
} Reading;

/* `hints` is filled after a failure too. */
bool reading_start(App *app, const Origin *origin, Reading reading, ImportHints *hints, Error *error);
/* Makes a schedule the one that later readings are solved around, or with NULL none. */
void reading_lock(App *app, const Schedule *schedule, int run);
/* The origin that would give the edition in force with its present hs and MG. */
Origin reading_origin(const App *app);
void reading_close(App *app);

#endif
