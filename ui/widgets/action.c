#include "ui/widgets/action.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"

#define ACTION_ROW(name, section, keys, label, help) {section, keys, label, help},
static const ActionInfo actions[] = {ACTIONS(ACTION_ROW)};
static const char *const general_sections[] = {"Tuning", "Solving", "General", "Moving"};

const ActionInfo *action_info(Action action) {
    return &actions[action];
}

bool action_is_general(Action action) {
    for (int i = 0; i < COUNT_OF(general_sections); i++)
        if (strcmp(actions[action].section, general_sections[i]) == 0)
            return true;
    return false;
}

bool action_belongs_to(Action action, const char *section) {
    return *section && strstr(actions[action].section, section);
}

static size_t key_length(const char *keys) {
    return strcspn(keys, " ");
}

static const char *next_key(const char *keys) {
    keys += key_length(keys);
    return *keys ? keys + 1 : keys;
}

static bool has_key(Action action, const char *key) {
    for (const char *keys = actions[action].keys; *keys; keys = next_key(keys))
        if (key_length(keys) == strlen(key) && strncmp(keys, key, strlen(key)) == 0)
            return true;
    return false;
}

Action action_for_key(const char *view, const char *key) {
    Action general = ACTION_NONE;
    for (Action action = 0; action < ACTION_NONE; action++) {
        if (!has_key(action, key))
            continue;
        if (action_belongs_to(action, view))
            return action;
        if (action_is_general(action))
            general = action;
    }
    return general;
}

enum { LASTING_ENTRIES = 2, GAP = 2 };

typedef struct {
    char keys[48];
    const char *label;
} KeyEntry;

/* Adds a section's entries to the `count` that there are, but for keys that the view overrides. */
static int gather(const char *view, const char *section, KeyEntry *entries, int count) {
    for (Action action = 0; action < ACTION_NONE; action++) {
        const ActionInfo *info = action_info(action);
        char key[16];
        snprintf(key, sizeof key, "%.*s", (int)key_length(info->keys), info->keys);
        if (!*info->label || !action_belongs_to(action, section) || action_for_key(view, key) != action)
            continue;
        if (count == 0 || strcmp(entries[count - 1].label, info->label) != 0)
            entries[count++] = (KeyEntry){.label = info->label};
        char *keys = entries[count - 1].keys;
        size_t used = strlen(keys);
        snprintf(keys + used, sizeof entries->keys - used, "%s%s", used > 0 ? " " : "", key);
    }
    return count;
}

static int width_of(const KeyEntry *entry) {
    return draw_width(entry->keys) + 1 + draw_width(entry->label) + GAP;
}

void key_bar_draw_entry(Pen *pen, const char *keys, const char *label) {
    pen_text(pen, ROLE_KEY, keys);
    pen_printf(pen, ROLE_TEXT, " %s", label);
    pen->x += GAP;
}

void key_bar_draw(Pen pen, const char *view) {
    KeyEntry entries[COUNT_OF(actions)];
    int count = view ? gather(view, "Solving", entries, gather(view, view, entries, 0))
                     : gather("", "General", entries, gather("", "Tuning", entries, 0));
    int lasting = view ? 0 : LASTING_ENTRIES, spare = pen_room(&pen) + GAP;
    for (int i = 0; i < count; i++)
        spare -= width_of(&entries[i]);
    int shown = count - lasting;
    bool is_roomy = spare >= count;
    while (shown > 0 && spare < 0)
        spare += width_of(&entries[--shown]);
    for (int i = 0; i < count; i++) {
        if (i >= shown && i < count - lasting)
            continue;
        key_bar_draw_entry(&pen, entries[i].keys, entries[i].label);
        pen.x += is_roomy;
    }
}
