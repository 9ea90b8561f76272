#include "ui/widgets/table.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

/* Each column starts with a blank, and ends with a place for the mark of the sort order. */
enum { PADDING = 2, SHORTEST_TEXT = 20, SHORTEST_BAR = 16 };

void cell_printf(Cell *cell, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cell->text, sizeof cell->text, format, arguments);
    va_end(arguments);
}

void cell_ticks(Cell *cell, Ticks value) {
    cell_printf(cell, "%" PRI_TICKS, value);
}

static Cell cell_at(const TableContent *content, int row, int column) {
    Cell cell = {.role = ROLE_TEXT};
    content->fill(content->context, content->order ? content->order[row] : row, column, &cell);
    return cell;
}

static int rows_end(const Table *table, const TableContent *content) {
    return (int)ticks_min(content->row_count, table->scroll.top + table->scroll.page);
}

static int width_needed(const Table *table, const TableContent *content, int column) {
    if (!content->columns[column].title)
        return 0;
    int width = draw_width(content->columns[column].title);
    for (int row = table->scroll.top; row < rows_end(table, content); row++) {
        Cell cell = cell_at(content, row, column);
        width = (int)ticks_max(width, draw_width(cell.text));
    }
    return width + PADDING;
}

static void choose_widths(Table *table, const TableContent *content, int room) {
    int excess = -room;
    for (int c = 0; c < MAX_COLUMNS; c++) {
        table->widths[c] = width_needed(table, content, c);
        excess += table->widths[c];
    }
    for (int c = MAX_COLUMNS - 1; c >= 0 && excess > 0; c--) {
        int spare = content->columns[c].is_text ? table->widths[c] - PADDING - SHORTEST_TEXT : 0;
        int cut = (int)ticks_max(0, ticks_min(spare, excess));
        table->widths[c] -= cut;
        excess -= cut;
    }
    for (int c = MAX_COLUMNS - 1; c > 0 && excess > 0; c--) {
        excess -= table->widths[c];
        table->widths[c] = 0;
    }
}

static void draw_cell(Pen *pen, Role role, const Column *column, int width, const char *text, wchar_t mark) {
    Role around = role == ROLE_HEADING ? role : ROLE_TEXT;
    pen_text(pen, around, " ");
    pen_field(pen, role, column->is_text ? PADDING - width : width - PADDING, "%s", text);
    pen_repeat(pen, around, mark, 1);
}

static void draw_headings(const Table *table, const TableContent *content, Area area) {
    Pen pen = pen_at(area, 0, 0);
    pen_text(&pen, ROLE_HEADING, " ");
    wchar_t order = theme_glyph(content->descending ? GLYPH_DESCENDING : GLYPH_ASCENDING);
    for (int c = 0; c < MAX_COLUMNS; c++)
        if (table->widths[c] > 0)
            draw_cell(&pen, ROLE_HEADING, &content->columns[c], table->widths[c], content->columns[c].title,
                      content->order && c == content->sorted_by ? order : L' ');
    pen_fill(&pen, ROLE_HEADING);
}

static void draw_row(const Table *table, const TableContent *content, int row, Pen pen) {
    pen.selected = row == table->scroll.cursor;
    pen_repeat(&pen, ROLE_TEXT, pen.selected ? theme_glyph(GLYPH_CURSOR) : L' ', 1);
    for (int c = 0; c < MAX_COLUMNS; c++) {
        if (table->widths[c] > 0) {
            Cell cell = cell_at(content, row, c);
            draw_cell(&pen, cell.role, &content->columns[c], table->widths[c], cell.text, L' ');
        }
    }
    Area bar = {pen.y, pen.x + 1, 1, pen_room(&pen) - 1};
    if (content->decorate && bar.width >= SHORTEST_BAR)
        content->decorate(content->context, content->order ? content->order[row] : row, bar);
    else
        pen_fill(&pen, ROLE_TEXT);
}

void table_draw(Table *table, Area area, const TableContent *content) {
    table->area = area;
    Area headings = area_take_top(&area, 1);
    scroll_follow(&table->scroll, content->row_count, area.height);
    scroll_draw_bar(&table->scroll, content->row_count, area);
    area.width--;
    choose_widths(table, content, area.width);
    draw_headings(table, content, headings);
    for (int row = table->scroll.top; row < rows_end(table, content); row++)
        draw_row(table, content, row, pen_at(area, row - table->scroll.top, 0));
}

bool table_click(Table *table, int row_count, int y) {
    int line = y - table->area.top - 1, row = table->scroll.top + line;
    if (line < 0 || line >= table->scroll.page || row >= row_count)
        return false;
    bool again = row == table->scroll.cursor;
    table->scroll.cursor = row;
    return again;
}

/* The column whose heading is there, or -1. */
static int table_heading_at(const Table *table, int y, int x) {
    int end = table->area.left + 1;
    for (int c = 0; c < MAX_COLUMNS && y == table->area.top; c++) {
        end += table->widths[c];
        if (x < end)
            return c;
    }
    return -1;
}

typedef struct {
    double key;
    int row;
} SortKey;

static int compare_entries(const void *left, const void *right) {
    const SortKey *a = left, *b = right;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key) : a->row - b->row;
}

void sorted_table_forget(SortedTable *sorted) {
    free(sorted->order);
    sorted->order = NULL;
}

/* Without memory the rows stay in their own order. */
static void arrange(SortedTable *sorted, const TableContent *content, int selected) {
    size_t count = (size_t)content->row_count;
    SortKey *entries = sorted->order ? NULL : calloc(count, sizeof *entries);
    if (entries) {
        for (int row = 0; row < content->row_count; row++)
            entries[row] = (SortKey){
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
