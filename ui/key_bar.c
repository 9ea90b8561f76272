#include "ui/key_bar.h"

#include <stdio.h>
#include <string.h>

#include "ui/action.h"

enum { KEPT_ENTRIES = 2, GAP = 2 };

typedef struct {
    char keys[48];
    const char *label;
} Entry;

static int gather(const char *view, Entry *entries) {
    int count = 0;
    for (Action action = 0; action < ACTION_NONE; action++) {
        const ActionInfo *info = action_info(action);
        if (!*info->label || (view ? strcmp(info->section, view) != 0 : !action_is_general(action)))
            continue;
        if (count == 0 || strcmp(entries[count - 1].label, info->label) != 0)
            entries[count++] = (Entry){.label = info->label};
        char *keys = entries[count - 1].keys;
        size_t used = strlen(keys);
        snprintf(keys + used, sizeof entries->keys - used, "%s%.*s", used > 0 ? " " : "",
                 (int)strcspn(info->keys, " "), info->keys);
    }
    return count;
}

static int width_of(const Entry *entry) {
    return draw_width(entry->keys) + 1 + draw_width(entry->label) + GAP;
}

void key_bar_draw_entry(Pen *pen, const char *keys, const char *label) {
    pen_text(pen, ROLE_KEY, keys);
    pen_printf(pen, ROLE_TEXT, " %s", label);
    pen->x += GAP;
}

void key_bar_draw(Pen pen, const char *view) {
    Entry entries[ACTION_COUNT];
    int count = gather(view, entries), kept = view ? 0 : KEPT_ENTRIES, spare = pen_room(&pen) + GAP;
    for (int i = 0; i < count; i++)
        spare -= width_of(&entries[i]);
    int shown = count - kept;
    while (shown > 0 && spare < 0)
        spare += width_of(&entries[--shown]);
    for (int i = 0; i < count; i++) {
        if (i >= shown && i < count - kept)
            continue;
        key_bar_draw_entry(&pen, entries[i].keys, entries[i].label);
        pen.x += spare >= count;
    }
}
