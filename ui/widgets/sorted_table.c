#include "ui/widgets/sorted_table.h"

#include <stdlib.h>

typedef struct {
    double key;
    int row;
} Entry;

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->row - b->row;
}

void sorted_table_forget(SortedTable *sorted) {
    free(sorted->order);
    sorted->order = NULL;
}

/* Without memory the rows stay in their own order. */
static void arrange(SortedTable *sorted, const TableContent *content, int selected) {
    size_t count = (size_t)content->row_count;
    Entry *entries = sorted->order ? NULL : calloc(count, sizeof *entries);
    if (entries) {
        for (int row = 0; row < content->row_count; row++)
            entries[row] = (Entry){
                content->key(content->context, row, sorted->sorted_by) * (sorted->descending ? -1 : 1), row};
        qsort(entries, count, sizeof *entries, compare_entries);
        sorted->order = calloc(count, sizeof *sorted->order);
        for (size_t i = 0; sorted->order && i < count; i++)
            sorted->order[i] = entries[i].row;
    }
    free(entries);
    sorted->table.scroll.cursor = selected;
    for (int i = 0; sorted->order && i < content->row_count; i++)
        if (sorted->order[i] == selected)
            sorted->table.scroll.cursor = i;
}

static int row_at_cursor(const SortedTable *sorted) {
    return sorted->order ? sorted->order[sorted->table.scroll.cursor] : sorted->table.scroll.cursor;
}

void sorted_table_draw(SortedTable *sorted, Area area, TableContent *content, int selected) {
    arrange(sorted, content, selected);
    content->order = sorted->order;
    content->sorted_by = sorted->sorted_by;
    content->descending = sorted->descending;
    table_draw(&sorted->table, area, content);
}

/* A new order is read from its top, where the fullest stand at first. */
static void sort(SortedTable *sorted, const TableContent *content, int column) {
    sorted->descending = column == sorted->sorted_by ? !sorted->descending : !content->columns[column].rises;
    sorted->sorted_by = column;
    sorted_table_forget(sorted);
    arrange(sorted, content, 0);
    sorted->table.scroll.cursor = 0;
}

static int column_beside(const TableContent *content, int column, int step) {
    do
        column = (column + step + MAX_COLUMNS) % MAX_COLUMNS;
    while (!content->columns[column].title);
    return column;
}

bool sorted_table_request(SortedTable *sorted, const TableContent *content, Action action, int *selected) {
    arrange(sorted, content, *selected);
    if (action == ACTION_SORT_NEXT || action == ACTION_SORT_PREVIOUS)
        sort(sorted, content, column_beside(content, sorted->sorted_by, action == ACTION_SORT_NEXT ? 1 : -1));
    else if (action == ACTION_SORT_INVERT)
        sort(sorted, content, sorted->sorted_by);
    else if (!scroll_request(&sorted->table.scroll, content->row_count, action))
        return false;
    *selected = row_at_cursor(sorted);
    return true;
}

bool sorted_table_click(SortedTable *sorted, const TableContent *content, int y, int x, int *selected) {
    arrange(sorted, content, *selected);
    int heading = table_heading_at(&sorted->table, y, x);
    if (heading >= 0 && content->columns[heading].title)
        sort(sorted, content, heading);
    bool again = table_click(&sorted->table, content->row_count, y);
    *selected = row_at_cursor(sorted);
    return again;
}
