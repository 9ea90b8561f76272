#include "ui/widgets/key_bar.h"

#include <stdio.h>
#include <string.h>

#include "ui/widgets/action.h"

enum { KEPT_ENTRIES = 2, GAP = 2 };

typedef struct {
    char keys[48];
    const char *label;
} Entry;

/* Adds a section's entries to the `count` that there are, but for keys that the view gives another meaning.
 */
static int gather(const char *view, const char *section, Entry *entries, int count) {
    for (Action action = 0; action < ACTION_NONE; action++) {
        const ActionInfo *info = action_info(action);
        char key[16];
        snprintf(key, sizeof key, "%.*s", (int)strcspn(info->keys, " "), info->keys);
        if (!*info->label || !action_belongs_to(action, section) || action_for_key(view, key) != action)
            continue;
        if (count == 0 || strcmp(entries[count - 1].label, info->label) != 0)
            entries[count++] = (Entry){.label = info->label};
        char *keys = entries[count - 1].keys;
        size_t used = strlen(keys);
        snprintf(keys + used, sizeof entries->keys - used, "%s%s", used > 0 ? " " : "", key);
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
    int count = view ? gather(view, "Solving", entries, gather(view, view, entries, 0))
                     : gather("", "General", entries, gather("", "Tuning", entries, 0));
    int kept = view ? 0 : KEPT_ENTRIES, spare = pen_room(&pen) + GAP;
    for (int i = 0; i < count; i++)
        spare -= width_of(&entries[i]);
    int shown = count - kept;
    bool is_roomy = spare >= count;
    while (shown > 0 && spare < 0)
        spare += width_of(&entries[--shown]);
    for (int i = 0; i < count; i++) {
        if (i >= shown && i < count - kept)
            continue;
        key_bar_draw_entry(&pen, entries[i].keys, entries[i].label);
        pen.x += is_roomy;
    }
}
