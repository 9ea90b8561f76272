#include "model/tradeoff/range.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    Ticks least;
    Ticks most;
    const char *example;
} Rules;

static const Rules RULES[] = {
    [RANGE_HS] = {"hs", 0, MAX_SIZE, "30,60,90 or 0:120:30"},
    [RANGE_MG] = {"MG", 1, MAX_GROUP_SIZE, "400,600,800 or 300:1500:100"},
};

bool range_add(Range *range, Ticks value) {
    int place = range->count;
    while (place > 0 && range->values[place - 1] > value)
        place--;
    if (place > 0 && range->values[place - 1] == value)
        return true;
    if (range->count == MAX_GRID_POINTS)
        return false;
    memmove(&range->values[place + 1], &range->values[place],
            (size_t)(range->count++ - place) * sizeof value);
    range->values[place] = value;
    return true;
}

/* A number too large for Ticks reads as the largest, which no rule allows. */
static bool take_number(const char **text, Ticks *number) {
    *text += strspn(*text, " \t");
    if (**text < '0' || **text > '9')
        return false;
    char *end = NULL;
    *number = strtoll(*text, &end, 10);
    *text = end + strspn(end, " \t");
    return true;
}

static bool take_mark(const char **text, char mark) {
    bool found = **text == mark;
    *text += found;
    return found;
}

static bool add_run(Range *range, const Rules *rules, Ticks from, Ticks to, Ticks step, Error *error) {
    if (ticks_min(from, to) < rules->least || ticks_max(from, to) > rules->most)
        return error_set(error, "%s is out of range; give values from %" PRI_TICKS " to %" PRI_TICKS,
                         rules->name, rules->least, rules->most);
    if (from > to)
        return error_set(error, "the %s range runs backwards; write %" PRI_TICKS ":%" PRI_TICKS, rules->name,
                         to, from);
    if (step == 0)
        return error_set(error, "the %s range has step 0; give a step of 1 or more", rules->name);
    for (Ticks i = 0; i <= (to - from) / step; i++)
        if (!range_add(range, from + i * step))
            return error_set(error, "the %s range is too large: over %d values; take a longer step",
                             rules->name, MAX_GRID_POINTS);
    return true;
}

bool range_parse(Range *range, RangeKind kind, const char *text, Error *error) {
    const Rules *rules = &RULES[kind];
    Range parsed = {0};
    const char *rest = text;
    bool readable = true;
    do {
        Ticks from = 0, step = 1;
        /* The 000 of 1,000 must not pass for a value of its own. */
        bool thousands = rest > text && rest[0] == '0' && rest[1] >= '0' && rest[1] <= '9';
        readable = !thousands && take_number(&rest, &from);
        Ticks to = from;
        if (readable && take_mark(&rest, ':'))
            readable = take_number(&rest, &to) && (!take_mark(&rest, ':') || take_number(&rest, &step));
        readable = readable && (*rest == ',' || *rest == '\0');
        if (readable && !add_run(&parsed, rules, from, to, step, error))
            return false;
    } while (readable && take_mark(&rest, ','));
    if (!readable)
        return error_set(error, "'%.40s' is not a range of %s; write a list or FROM:TO:STEP, such as %s",
                         text, rules->name, rules->example);
    *range = parsed;
    return true;
}

void range_format(const Range *range, Buffer *text) {
    enum { SHORTEST_RUN = 5 };
    const Ticks *values = range->values;
    for (int first = 0; first < range->count; first++) {
        int end = first + 1;
        while (end < range->count && values[end] - values[end - 1] == values[first + 1] - values[first])
            end++;
        buffer_printf(text, "%s%" PRI_TICKS, first > 0 ? "," : "", values[first]);
        if (end - first >= SHORTEST_RUN) {
            buffer_printf(text, ":%" PRI_TICKS ":%" PRI_TICKS, values[end - 1],
                          values[first + 1] - values[first]);
            first = end - 1;
        }
    }
}

int range_nearest(const Range *range, Ticks value) {
    int nearest = 0;
    for (int i = 1; i < range->count; i++)
        if (llabs(range->values[i] - value) < llabs(range->values[nearest] - value))
            nearest = i;
    return nearest;
}
