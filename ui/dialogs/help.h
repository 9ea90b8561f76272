/* The terms and the list of keys, for the pager. */
#ifndef UI_DIALOGS_HELP_H
#define UI_DIALOGS_HELP_H

#include "ui/dialogs/pager.h"

PagerContent help_draw;

#endif
