/* Shows a table's first rows as a spreadsheet does, and lets the user say which sheet to read and which
 * column gives what. */
#ifndef UI_DIALOGS_COLUMN_PICKER_H
#define UI_DIALOGS_COLUMN_PICKER_H

#include "ui/state/app.h"

/* Gets whether the choice was accepted, and so has been written into the setup's answers. */
typedef void ColumnsPicked(App *app, bool accepted);

/* `setup` must last until `done` is called. `reason` is shown above the rows, and may be "". */
bool column_picker_open(FileSetup *setup, const char *reason, ColumnsPicked *done, Error *error);
void column_picker_close(void);

#endif
