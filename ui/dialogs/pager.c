#include "ui/dialogs/pager.h"

#include <stdio.h>
#include <string.h>

#include "io/file/path.h"
#include "ui/state/wording.h"
#include "ui/widgets/scroll.h"

static PagerContent *shown;
static Scroll scroll;
static int line_count;

void pager_open(PagerContent *content) {
    shown = content;
    scroll = (Scroll){0};
}

bool pager_is_open(void) {
    return shown;
}

void pager_draw(const App *app, Area area) {
    Area text = area_inset(area, 1);
    line_count = shown(app, (Area){.width = text.width}, 0);
    scroll_follow_top(&scroll, line_count, area.height);
    shown(app, text, -scroll.top);
    scroll_draw_bar(&scroll, line_count, area);
}

void pager_draw_keys(Pen pen) {
    key_bar_draw_entry(&pen, "Up Down PgUp PgDn", "scroll");
    key_bar_draw_entry(&pen, "Esc q", "close");
}

bool pager_request(Action action) {
    if (scroll_request(&scroll, line_count, action))
        return true;
    shown = NULL;
    return action == ACTION_BACK || action == ACTION_ENTER || action == ACTION_QUIT || action == ACTION_HELP;
}

/* A saved instance has no report, but it still knows what its import left out. */
static const char *details_of(const App *app) {
    const char *details = app->instance->provenance.details;
    return details && !app->edition->imported ? details : "";
}

static int draw_report(const App *app, Area area, int line) {
    pen_heading(pen_at(area, line, 0), "%s %s", app->edition->imported ? "Imported" : "Notes on",
                path_base(app->edition->setup.path));
    Buffer text = {0};
    wording_append_with_keys(&text, buffer_text(&app->edition->notes));
    wording_append_with_keys(&text, details_of(app));
    int lines = 1 + draw_hanging(area, line + 1, ROLE_TEXT, buffer_text(&text), 2);
    buffer_free(&text);
    if (app->edition->imported)
        lines += 1 + draw_wrapped(area, line + lines + 1, ROLE_FAINT,
                                  "F changes the settings, and I shows this again.");
    return lines;
}

static bool report_exists(const App *app) {
    return app->edition->notes.length > 0 || *details_of(app);
}

void report_show(App *app) {
    if (report_exists(app))
        pager_open(draw_report);
    else
        app_say(app, ROLE_TEXT, "There is no report: the file was read as it stands.");
}

void report_show_if_news(App *app, ReadingKind reading) {
    if (app->edition->notes.length > 0 && (reading == READ_ANOTHER || !app->edition->imported))
        pager_open(draw_report);
}

enum { TERM_WIDTH = 6, GAP = 1, WIDEST_COLUMN = 48, MOST_COLUMNS = 4 };

static const char *const terms[][2] = {
    {"hs", "header size: what each group of signals, a message, costs besides them"},
    {"MG", "maximum group size: the longest message allowed, header included"},
    {"T0", "the shortest period, and so the length of each interval"},
    {"Cmax", "the load of the fullest interval; a schedule fits if Cmax is at most T0"},
};

/* For periods that are not harmonic, in place of the last two. */
static const char *const general_terms[][2] = {
    {"T0", "the greatest common divisor of the periods: the length of each interval"},
    {"Cmax", "the load of the fullest interval"},
    {"span",
     "where the last group ends, which is Cmax unless it is shown; a schedule fits if that is at most T0"},
};

static const char *const other_keys[][2] = {
    {"Enter", "accept"},
    {"Esc Ctrl-C", "cancel"},
    {"Tab", "complete a path"},
    {"Up Down", "earlier answers"},
    {"Ctrl-U", "clear"},
    {"Ctrl-A Ctrl-E", "to the start, end"},
    {"Alt-b Alt-f", "a word back, forward"},
    {"Ctrl-W Ctrl-K", "cut a word, the rest"},
    {"Ctrl-Y", "paste what was cut"},
};

/* The help lists its sections of keys in columns. Each section goes under the shortest column. */
typedef struct {
    Area area;
    int first_line;
    int count, width;
    int heights[MOST_COLUMNS];
    int column;
    int keys_width; /* in the section being drawn */
} HelpColumns;

static Pen next_line(HelpColumns *columns) {
    Pen pen = pen_at(columns->area, columns->first_line + columns->heights[columns->column]++,
                     columns->column * columns->width);
    pen.right = (int)ticks_min(pen.right, pen.x + columns->width - 1);
    return pen;
}

static void start_section(HelpColumns *columns, const char *title) {
    for (int c = columns->count - 1; c >= 0; c--)
        if (columns->heights[c] <= columns->heights[columns->column])
            columns->column = c;
    columns->heights[columns->column] += columns->heights[columns->column] > 0;
    pen_heading(next_line(columns), "%s", title);
}

static void draw_key(HelpColumns *columns, const char *keys, const char *help) {
    Pen pen = next_line(columns);
    pen_field(&pen, ROLE_KEY, -columns->keys_width, "%s", keys);
    pen_text(&pen, ROLE_TEXT, help);
}

static int keys_width(const char *section) {
    int width = 0;
    for (Action action = 0; action < ACTION_NONE; action++)
        if (strcmp(action_info(action)->section, section) == 0)
            width = (int)ticks_max(width, draw_width(action_info(action)->keys));
    return width + GAP;
}

/* A column is as wide as the longest entry needs, so that none is cut. */
static int least_column_width(void) {
    int width = 0;
    for (Action action = 0; action < ACTION_NONE; action++)
        width = (int)ticks_max(width, keys_width(action_info(action)->section) +
                                          draw_width(action_info(action)->help));
    return width + GAP;
}

static int draw_terms(const App *app, Area area, int line) {
    Area meanings = {area.top, area.left + TERM_WIDTH, area.height, area.width - TERM_WIDTH};
    bool is_harmonic = !app->instance || app->instance->chain_count == 1;
    int lines = 0, usual = is_harmonic ? COUNT_OF(terms) : COUNT_OF(terms) - 2;
    for (int i = 0; i < usual + (is_harmonic ? 0 : COUNT_OF(general_terms)); i++) {
        const char *const *term = i < usual ? terms[i] : general_terms[i - usual];
        Pen pen = pen_at(area, line + lines, 0);
        pen_text(&pen, ROLE_STRONG, term[0]);
        lines += draw_wrapped(meanings, line + lines, ROLE_TEXT, term[1]);
    }
    return lines;
}

/* Whether the help lists an action. With no file open, it lists all. */
static bool applies(const App *app, Action action) {
    if (app->instance &&
        (action == ACTION_FOLLOW || action == ACTION_FOLLOW_BACK || action == ACTION_LINK_SHOW))
        return app->instance->network.routed;
    if (app->instance && action == ACTION_RUN_SOURCE)
        return app->instance->provenance.origin.has_messages;
    return !app->instance || action != ACTION_REPORT || report_exists(app);
}

static void draw_action(HelpColumns *columns, const App *app, Action action) {
    char keys[32];
    snprintf(keys, sizeof keys, "%s", action_info(action)->keys);
    for (size_t view = VIEW_COUNT - 1;
         action == ACTION_VIEW && app->instance && !app_has_view(app, (ViewId)view); view--)
        keys[2 * view - 1] = '\0';
    draw_key(columns, keys, action_info(action)->help);
}

static void draw_section(HelpColumns *columns, const App *app, const char *section) {
    bool lacks_senders = app->instance && !app_has_view(app, VIEW_SENDERS);
    columns->keys_width = keys_width(section);
    start_section(columns, lacks_senders && strcmp(section, TABLE_VIEWS) == 0 ? app_view_name(VIEW_INTERVALS)
                                                                              : section);
    for (Action action = 0; action < ACTION_NONE; action++)
        if (strcmp(action_info(action)->section, section) == 0 && applies(app, action))
            draw_action(columns, app, action);
}

/* The sections of the view in sight, or with `own` false those of all the others. */
static void draw_views(HelpColumns *columns, const App *app, bool own) {
    for (Action action = 0; action < ACTION_NONE; action++) {
        const char *section = action_info(action)->section;
        Action first = 0;
        while (strcmp(action_info(first)->section, section) != 0)
            first++;
        if (first == action && !action_is_general(action) && applies(app, action) &&
            action_belongs_to(action, app_view_name(app->view)) == own)
            draw_section(columns, app, section);
    }
}

int help_draw(const App *app, Area area, int line) {
    int term_lines = draw_terms(app, area, line);
    HelpColumns columns = {.area = area, .first_line = line + term_lines};
    columns.count = (int)ticks_max(1, ticks_min((area.width + 1) / least_column_width(), MOST_COLUMNS));
    columns.width = (int)ticks_min((area.width + 1) / columns.count, WIDEST_COLUMN);
    draw_section(&columns, app, "Tuning");
    draw_section(&columns, app, "General");
    draw_section(&columns, app, "Solving");
    draw_views(&columns, app, true);
    draw_section(&columns, app, "Moving");
    draw_views(&columns, app, false);
    columns.keys_width = keys_width("Moving");
    start_section(&columns, "In a prompt");
    for (int i = 0; i < COUNT_OF(other_keys); i++)
        draw_key(&columns, other_keys[i][0], other_keys[i][1]);
    int height = 0;
    for (int c = 0; c < columns.count; c++)
        height = (int)ticks_max(height, columns.heights[c]);
    return term_lines + height;
}
