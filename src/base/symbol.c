#include "base/symbol.h"

#include <string.h>

const char *symbol_from(const char *name, Arena *arena) {
    char *text = ARENA_ARRAY(arena, char, strlen(name) + 3);
    if (!text)
        return "";
    size_t length = 0;
    bool lower_case = false;
    if (*name == '\0' || (*name >= '0' && *name <= '9'))
        text[length++] = '_';
    for (; *name; name++) {
        bool small = *name >= 'a' && *name <= 'z';
        lower_case = lower_case || small;
        if (small || (*name >= 'A' && *name <= 'Z') || (*name >= '0' && *name <= '9'))
            text[length++] = *name;
        else if (*name == '_' || length == 0 || text[length - 1] != '_')
            text[length++] = '_';
    }
    /* The keywords are these two, and words in capitals that end in '_'. */
    if (strcmp(text, "VERSION") == 0 || strcmp(text, "FILTER") == 0 ||
        (!lower_case && text[length - 1] == '_'))
        text[length] = '0';
    return text;
}
