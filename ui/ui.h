/* The interactive application, as the command line sees it. */
#ifndef UI_UI_H
#define UI_UI_H

#include "ui/state/options.h"

/* Returns the exit status. What keeps it from starting, such as a bad file, goes to standard error. */
int ui_run(const UiOptions *options);

#endif
