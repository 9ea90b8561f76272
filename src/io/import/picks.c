#include "io/import/picks.h"

#include <stdlib.h>
#include <string.h>

#include "base/symbol.h"
#include "io/import/routes.h"

static int compare_picks(const void *left, const void *right) {
    const Pick *a = left, *b = right;
    return a->signal.line != b->signal.line ? a->signal.line - b->signal.line : a->order - b->order;
}

/* A database's signals always carry their message's name, but a table's only where two would be alike. */
static bool drop_needless_prefixes(Pick *picks, int count, const char **names) {
    for (int i = 0; i < count; i++)
        names[i] = picks[i].signal.name;
    SortedName *sorted = symbol_sort(names, count);
    for (int i = 0; sorted && i < count; i++)
        if ((i == 0 || strcmp(sorted[i].name, sorted[i - 1].name) != 0) &&
            (i == count - 1 || strcmp(sorted[i].name, sorted[i + 1].name) != 0))
            picks[sorted[i].index].prefix = "";
    bool done = sorted != NULL;
    free(sorted);
    return done;
}

bool picks_list(Intake *intake, Pick *picks, int count, Error *error) {
    Arena *arena = &intake->listing.arena;
    qsort(picks, (size_t)count, sizeof *picks, compare_picks);
    const char **names = ARENA_ARRAY(arena, const char *, count);
    const char **routes = ARENA_ARRAY(arena, const char *, count);
    intake->big_endian = ARENA_ARRAY(arena, bool, count);
    intake->least_gaps = ARENA_ARRAY(arena, Ticks, count);
    if (arena->failed ||
        (intake->hints->kind != FILE_DATABASE && !drop_needless_prefixes(picks, count, names)))
        return error_no_memory(error);
    for (int i = 0; i < count; i++) {
        Pick *pick = &picks[i];
        if (*pick->prefix)
            pick->signal.name = symbol_join(arena, pick->prefix, ".", pick->signal.name);
        if (intake->options->settings[IMPORT_IGNORE_SENDERS])
            pick->signal.sender = "";
        intake->big_endian[i] = pick->big_endian;
        intake->least_gaps[i] = pick->least_gap;
        routes[i] = pick->route;
        if (!listing_add(&intake->listing, pick->signal, error))
            return false;
    }
    return arena->failed ? error_no_memory(error) : routes_apply(intake, routes, error);
}
