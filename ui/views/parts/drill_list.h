/* What a view lists once it has drilled down: groups, or the signals of the cursor's group. */
#ifndef UI_VIEWS_PARTS_DRILL_LIST_H
#define UI_VIEWS_PARTS_DRILL_LIST_H

#include "ui/state/app.h"
#include "ui/widgets/table.h"

/* In place of a sender's number: the groups of the cursor's interval. */
enum { DRILL_INTERVAL = -1 };

/* The groups that are listed, as indices into App.shown. */
typedef struct {
    const App *app;
    int *groups;
    int count, capacity;
} DrillList;

/* The caller frees `groups`. */
DrillList drill_list(const App *app, int sender);
int drill_list_rows(const DrillList *list);
/* It points to the list. A narrow table has fewer columns. */
TableContent drill_list_content(const DrillList *list, int sender, bool is_wide);

#endif
