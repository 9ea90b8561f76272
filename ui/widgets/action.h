/* The one list of all that a key can do. The keys, the help and the key bars at the foot of the screen are
 * all made from it, so they cannot drift apart. */
#ifndef UI_WIDGETS_ACTION_H
#define UI_WIDGETS_ACTION_H

#include <stdbool.h>

#include "ui/term/draw.h"

/* The sections that two views share. */
#define BAR_VIEWS "Schedule and Intervals"
#define TABLE_VIEWS "Intervals and Senders"

/* X(name, section, keys, label, help)
 * section: the names of views for keys of those views alone, which then hide a general key of the same name.
 * keys:    names from input.h, parted by spaces; the key bar shows the first.
 * label:   for the key bar, or "" to stay off it; neighbours with the same label share one entry. */
/* clang-format off */
#define ACTIONS(X) \
    X(HS_DOWN,       "Tuning",    "[",             "hs",           "lower hs by a step") \
    X(HS_UP,         "Tuning",    "]",             "hs",           "raise hs by a step") \
    X(MG_DOWN,       "Tuning",    "-",             "MG",           "lower MG by a step") \
    X(MG_UP,         "Tuning",    "+ =",           "MG",           "raise MG by a step") \
    X(TYPE_HS,       "Tuning",    "s",             "type a value", "type hs") \
    X(TYPE_MG,       "Tuning",    "m",             "type a value", "type MG") \
    X(CONTINUE,      "Solving",   "c",             "more time",    "solve for longer") \
    X(STOP,          "Solving",   "x",             "",             "stop solving") \
    X(TYPE_METHOD,   "Solving",   "M",             "method",       "choose the method") \
    X(TYPE_TIME,     "Solving",   "t",             "time limit",   "type the time limit") \
    X(TYPE_LIMITS,   "Solving",   "P",             "MG per period", "type MG per period") \
    X(VIEW,          "General",   "1 2 3 4 5 6",   "",             "go to that view") \
    X(NEXT_VIEW,     "General",   "Tab",           "",             "next view") \
    X(PREVIOUS_VIEW, "General",   "Shift-Tab",     "",             "previous view") \
    X(FIND,          "General",   "/",             "find",         "find by name") \
    X(FIND_NEXT,     "General",   "n",             "",             "next match") \
    X(FIND_PREVIOUS, "General",   "N",             "",             "previous match") \
    X(EXPORT,        "General",   "e",             "export",       "export what is shown") \
    X(OPEN,          "General",   "o",             "open",         "open a file") \
    X(RELOAD,        "General",   "r",             "",             "reload the file") \
    X(SETTINGS,      "General",   "F",             "settings",     "change the settings") \
    X(EDIT,          "General",   "E",             "edit",         "edit the file and reload") \
    X(KEEP,          "General",   "K",             "keep",         "keep signals in place") \
    X(REPORT,        "General",   "I",             "",             "show the file's report") \
    X(REPAINT,       "General",   "Ctrl-L",        "",             "repaint the screen") \
    X(HELP,          "General",   "? F1",          "help",         "list the terms and keys") \
    X(QUIT,          "General",   "q Ctrl-C",      "quit",         "quit") \
    X(UP,            "Moving",    "Up k",          "",             "up") \
    X(DOWN,          "Moving",    "Down j",        "",             "down") \
    X(LEFT,          "Moving",    "Left h",        "",             "left") \
    X(RIGHT,         "Moving",    "Right l",       "",             "right") \
    X(PAGE_UP,       "Moving",    "PgUp Ctrl-B",   "",             "a page up") \
    X(PAGE_DOWN,     "Moving",    "PgDn Ctrl-F",   "",             "a page down") \
    X(FIRST,         "Moving",    "Home g",        "",             "to the first") \
    X(LAST,          "Moving",    "End G",         "",             "to the last") \
    X(ENTER,         "Moving",    "Enter",         "",             "open what is selected") \
    X(BACK,          "Moving",    "Esc Backspace", "",             "go back, or end a find") \
    X(ZOOM_IN,       "Schedule",  "z",             "zoom",         "zoom in on the cursor") \
    X(ZOOM_OUT,      "Schedule",  "Z",             "zoom",         "zoom out") \
    X(PAN_LEFT,      "Schedule",  "H <",           "pan",          "pan left") \
    X(PAN_RIGHT,     "Schedule",  "L >",           "pan",          "pan right") \
    X(ZOOM_RESET,    "Schedule",  "0",             "fit",          "fit the load, or all of T0") \
    X(FULLEST,       BAR_VIEWS,   "f",             "fullest",      "next fullest interval") \
    X(FOLLOW,        BAR_VIEWS,   "w",             "",             "follow the group to its next link") \
    X(FOLLOW_BACK,   BAR_VIEWS,   "W",             "",             "back to its previous link") \
    X(INSPECT,       "Schedule",  "Enter",         "signals",      "list the group's signals") \
    X(DRILL_DOWN,    TABLE_VIEWS, "Enter Right l", "drill down",   "to groups, then signals") \
    X(DRILL_UP,      TABLE_VIEWS, "Left h",        "back",         "back up") \
    X(SORT_PREVIOUS, TABLE_VIEWS, "<",             "sort",         "sort by previous column") \
    X(SORT_NEXT,     TABLE_VIEWS, ">",             "sort",         "sort by next column") \
    X(SORT_INVERT,   TABLE_VIEWS, "i",             "invert",       "invert the order") \
    X(OPEN_POINT,    "Trade-off", "Enter",         "open",         "open the point's schedule") \
    X(MARGINS,       "Trade-off", "v",             "plot/grid",    "plot, or grid of margins") \
    X(ONE_CURVE,     "Trade-off", "z",             "zoom",         "one curve, or all") \
    X(ALL_MODELS,    "Trade-off", "A",             "models",       "model lines of one hs, or all") \
    X(HS_RANGE,      "Trade-off", "S",             "hs, MG range", "type the range of hs") \
    X(MG_RANGE,      "Trade-off", "M",             "hs, MG range", "type the range of MG") \
    X(FITTING_MG,    "Trade-off", "a",             "answers",      "open smallest MG that fits") \
    X(FITTING_HS,    "Trade-off", "b",             "answers",      "open largest hs that fits") \
    X(PLATEAU,       "Trade-off", "p",             "answers",      "open MG where gains end") \
    X(SWEEP_LONGER,  "Trade-off", "c",             "more time",    "sweep for longer") \
    X(RUN_SHOW,      "Runs",      "Enter",         "show",         "show the run's schedule") \
    X(RUN_PIN,       "Runs",      "p",             "pin",          "pin or unpin the run") \
    X(RUN_COMPARE,   "Runs",      "d",             "compare",      "compare with a pinned run") \
    X(RUN_CHANGES,   "Runs",      "w",             "what moved",   "list the signals that moved") \
    X(RUN_SOURCE,    "Runs",      "W",             "",             "list changes to the source") \
    X(RUN_CONTINUE,  "Runs",      "c",             "more time",    "solve the run for longer") \
    X(LINK_SHOW,     "Links",     "Enter",         "show",         "show the link's schedule")
/* clang-format on */

#define ACTION_ENUMERATOR(name, section, keys, label, help) ACTION_##name,
typedef enum { ACTIONS(ACTION_ENUMERATOR) ACTION_NONE } Action;

typedef struct {
    const char *section;
    const char *keys;
    const char *label;
    const char *help;
} ActionInfo;

const ActionInfo *action_info(Action action);
/* Whether the action works in every view. */
bool action_is_general(Action action);
/* Whether its section is this one, or names this view among others. */
bool action_belongs_to(Action action, const char *section);
/* What a key does in a view, or with "" outside any. */
Action action_for_key(const char *view, const char *key);

/* A line of keys and what they do. It has as many as fit: those of a view and for solving, or with NULL the
 * rest, of which help and quit always stay. */
void key_bar_draw(Pen pen, const char *view);
/* One entry, for keys that are no actions. */
void key_bar_draw_entry(Pen *pen, const char *keys, const char *label);

#endif
