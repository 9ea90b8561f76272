/* The list of views, which tells each when it comes into sight, leaves it, or must start afresh. */
#ifndef UI_VIEWS_VIEWS_H
#define UI_VIEWS_VIEWS_H

#include "ui/views/parts/view.h"

const View *views_current(const App *app);
/* Call it after anything that may have changed the view or the instance. */
void views_follow(App *app);
void views_close(void);

#endif
