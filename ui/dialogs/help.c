#include "ui/dialogs/help.h"

#include <string.h>

enum { KEYS_WIDTH = 14, COLUMN_WIDTH = 39, WIDEST_COLUMN = 48, MOST_COLUMNS = 4 };

static const char *const other_keys[][2] = {
    {"Enter, Esc", "accept, cancel"},
    {"Tab", "complete a path"},
    {"Up Down", "earlier answers"},
    {"Ctrl-U", "clear"},
    {"Ctrl-A Ctrl-E", "to the start, end"},
    {"Alt-b Alt-f", "a word back, forward"},
    {"Ctrl-W Ctrl-K", "cut a word, the rest"},
    {"Ctrl-Y", "paste what was cut"},
};

/* Each section goes under the shortest column. */
typedef struct {
    Area area;
    int first_line;
    int count, width;
    int heights[MOST_COLUMNS];
    int column;
} Columns;

static Pen next_line(Columns *columns) {
    Pen pen = pen_at(columns->area, columns->first_line + columns->heights[columns->column]++,
                     columns->column * columns->width);
    pen.right = (int)ticks_min(pen.right, pen.x + columns->width - 1);
    return pen;
}

static void start_section(Columns *columns, const char *title) {
    for (int c = columns->count - 1; c >= 0; c--)
        if (columns->heights[c] <= columns->heights[columns->column])
            columns->column = c;
    columns->heights[columns->column] += columns->heights[columns->column] > 0;
    Pen pen = next_line(columns);
    pen_printf(&pen, ROLE_HEADING, " %s", title);
    pen_fill(&pen, ROLE_HEADING);
}

static void draw_key(Columns *columns, const char *keys, const char *help) {
    Pen pen = next_line(columns);
    pen_field(&pen, ROLE_KEY, -KEYS_WIDTH, "%s", keys);
    pen_text(&pen, ROLE_TEXT, help);
}

static void draw_section(Columns *columns, const char *section) {
    start_section(columns, section);
    for (Action action = 0; action < ACTION_NONE; action++)
        if (strcmp(action_info(action)->section, section) == 0)
            draw_key(columns, action_info(action)->keys, action_info(action)->help);
}

int help_draw(const App *app, Area area, int line) {
    Columns columns = {.area = area, .first_line = line};
    columns.count = (int)ticks_max(1, ticks_min(area.width / COLUMN_WIDTH, MOST_COLUMNS));
    columns.width = (int)ticks_min((area.width + 1) / columns.count, WIDEST_COLUMN);
    draw_section(&columns, "Tuning");
    draw_section(&columns, "General");
    draw_section(&columns, "Solving");
    draw_section(&columns, app_view_name(app->view));
    draw_section(&columns, "Moving");
    for (ViewId view = 0; view < VIEW_COUNT; view++)
        if (view != app->view)
            draw_section(&columns, app_view_name(view));
    start_section(&columns, "In a prompt");
    for (int i = 0; i < COUNT_OF(other_keys); i++)
        draw_key(&columns, other_keys[i][0], other_keys[i][1]);
    int height = 0;
    for (int c = 0; c < columns.count; c++)
        height = (int)ticks_max(height, columns.heights[c]);
    return height;
}
