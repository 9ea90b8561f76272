/* The list of keys, for the pager. */
#ifndef UI_HELP_H
#define UI_HELP_H

#include "ui/pager.h"

PagerContent help_draw;

#endif
