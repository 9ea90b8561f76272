/* One form with every setting under which a file is read. Its fields are the questions of
 * io/import/settings.h. */
#ifndef UI_DIALOGS_FORM_H
#define UI_DIALOGS_FORM_H

#include "ui/state/reading.h"

/* For the open file, whose runs stay. */
void form_open(App *app);
/* After a reading that failed for `reason`. False, with no form, when no setting would help. */
bool form_open_for_needs(const App *app, const FileSetup *setup, ReadingKind reading,
                         const ImportHints *hints, const Error *reason);

#endif
