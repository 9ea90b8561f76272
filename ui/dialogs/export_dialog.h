/* Asks where to export, asks again before overwriting, writes atomically and says how it went. */
#ifndef UI_DIALOGS_EXPORT_DIALOG_H
#define UI_DIALOGS_EXPORT_DIALOG_H

#include "base/buffer.h"
#include "ui/state/app.h"

/* Renders what is on screen now, in the format that the path's extension names. */
typedef bool ExportRenderer(App *app, const char *path, Buffer *out, Error *error);

/* The name offered is the open file's, with `ending` ("-sweep.svg") in place of its extension. */
void export_dialog_open(App *app, const char *ending, const char *hint, ExportRenderer *render);
/* For the schedule on screen. */
void export_dialog_open_for_schedule(App *app);

#endif
