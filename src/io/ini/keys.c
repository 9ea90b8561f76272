#include "io/ini/keys.h"

#include "base/text.h"

bool ini_unknown(const char *kind, const char *word, const char *const *known, int count, Error *error) {
    const char *nearest = text_nearest(word, known, count);
    if (nearest)
        return error_set(error, "unknown %s '%.80s'; did you mean '%s'?", kind, word, nearest);
    Buffer list = {0};
    for (int i = 0; i < count; i++)
        buffer_printf(&list, "%s%s", i == 0 ? "" : ", ", known[i]);
    error_set(error, "unknown %s '%.80s'; here it can be: %s", kind, word, buffer_text(&list));
    buffer_free(&list);
    return false;
}

int ini_claim_key(const IniEntry *entry, const char *const *keys, int *lines, int count, Error *error) {
    int index = text_find_folded(entry->key, keys, count);
    if (entry->kind != INI_PAIR) {
        error_set(error, "'%.80s' has no '='; write `key = value`, or start a comment with ';'", entry->key);
    } else if (index < 0) {
        ini_unknown("key", entry->key, keys, count, error);
    } else if (lines[index] > 0) {
        error_set(error, "%s is already set on line %d; remove one of them", keys[index], lines[index]);
    } else {
        lines[index] = entry->line;
        return index;
    }
    return -1;
}
