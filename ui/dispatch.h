/* Hands each key and click to the dialog, the view or the general action that it is meant for. */
#ifndef UI_DISPATCH_H
#define UI_DISPATCH_H

#include "ui/state/app.h"
#include "ui/term/input.h"

void dispatch_input(App *app, const Input *input);

#endif
