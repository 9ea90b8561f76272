#include "ui/dialogs/pager.h"

#include "ui/widgets/key_bar.h"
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
