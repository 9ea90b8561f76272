#include "ui/widgets/scroll.h"

int scroll_clamp(int index, int count) {
    return (int)ticks_max(0, ticks_min(index, count - 1));
}

bool scroll_request(Scroll *scroll, int count, Action action) {
    int page = scroll->page > 1 ? scroll->page : 1;
    switch (action) {
    case ACTION_UP:
    case ACTION_DOWN:
        scroll->cursor += action == ACTION_UP ? -1 : 1;
        break;
    case ACTION_PAGE_UP:
    case ACTION_PAGE_DOWN:
        scroll->cursor += action == ACTION_PAGE_UP ? -page : page;
        scroll->top += action == ACTION_PAGE_UP ? -page : page;
        break;
    case ACTION_FIRST:
    case ACTION_LAST:
        scroll->cursor = action == ACTION_FIRST ? 0 : count;
        break;
    default:
        return false;
    }
    scroll_follow(scroll, count, page);
    return true;
}

void scroll_follow(Scroll *scroll, int count, int page) {
    scroll->page = page > 1 ? page : 1;
    scroll->cursor = scroll_clamp(scroll->cursor, count);
    int top = scroll->cursor - scroll_clamp(scroll->cursor - scroll->top, scroll->page);
    scroll->top = scroll_clamp(top, count - scroll->page + 1);
}

void scroll_follow_top(Scroll *scroll, int count, int page) {
    scroll->page = page > 1 ? page : 1;
    scroll->top = scroll->cursor = scroll_clamp(scroll->cursor, count - scroll->page + 1);
}

void scroll_draw_bar(const Scroll *scroll, int count, Area area) {
    if (count <= scroll->page)
        return;
    int length = (int)ticks_max(1, (Ticks)area.height * scroll->page / count);
    int start = (int)((Ticks)(area.height - length) * scroll->top / (count - scroll->page));
    for (int line = start; line < start + length; line++) {
        Pen pen = pen_at(area, line, area.width - 1);
        pen_glyph(&pen, ROLE_FAINT, theme_has_unicode() ? GLYPH_HEAVY_VERTICAL : GLYPH_VERTICAL);
    }
}
