#include "ui/widgets/action.h"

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
