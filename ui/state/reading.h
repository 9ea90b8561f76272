/* Reads a file, or takes other values for it, and makes the result the edition on screen. A failure leaves
 * everything as it was. While a run is kept, the new edition is solved around that run. */
#ifndef UI_STATE_READING_H
#define UI_STATE_READING_H

#include "ui/state/app.h"

typedef enum {
    READ_ANOTHER, /* a different file: the runs of the one before go */
    READ_AGAIN,   /* the same file; what was tuned stays, unless the file has changed that very value */
    READ_RESET    /* the same file under other settings, which give hs and MG */
} ReadingKind;

/* The schedule that a reading would be solved around, or NULL. Opening another file drops the kept run. */
const Schedule *reading_kept(const App *app, ReadingKind reading);
/* `hints` is filled after a failure too. */
bool reading_start(App *app, const FileSetup *setup, ReadingKind reading, ImportHints *hints, Error *error);
/* As solving_choose, but around the kept run if there is one, and else freely. */
bool reading_tune(App *app, const Params *params, Method method, Error *error);
/* Makes a run the kept one, or with {0} none. */
void reading_keep(App *app, KeptRun run);
/* If the run on screen was solved around the kept one after signals were added, changed or removed, it
 * becomes the kept run, so that the next edit leaves those signals in place too. */
void reading_accept_edit(App *app);
/* The setup that would give the edition in force with its present hs and MG. */
FileSetup reading_setup(const App *app);
void reading_close(App *app);

#endif
