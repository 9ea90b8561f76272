/* A signal is known by its name. But a CAN database's signals are named Message.Signal, and regrouping gives
 * them other messages. So where the later instance comes from a database, a signal whose name is gone is
 * sought in the message that its group was written as. Failing that, it is the one signal of its sender that
 * is left with the same name after the dot. */
#include "model/counterpart.h"

#include <stdlib.h>
#include <string.h>

#include "base/symbol.h"
#include "base/text.h"
#include "model/can.h"

typedef struct {
    const char *name; /* without the message's */
    const char *sender;
    int index;
} Candidate;

typedef struct {
    const Schedule *earlier;
    const Instance *later;
    int *counterparts;
    bool *claimed; /* by signal of the later instance */
    Arena *arena;
} Matching;

enum { SPELLING_COUNT = 2 };

static const char *after_dot(const char *name) {
    const char *dot = strchr(name, '.');
    return dot ? dot + 1 : name;
}

/* A database writes a signal under its own name, or as Message_Signal where two would be alike. */
static const char *spelling(const char *name, int which, Arena *arena) {
    return which == 0 ? symbol_from(name, arena) : after_dot(name);
}

static void claim(Matching *matching, int signal, int index) {
    if (index < 0 || matching->claimed[index] || matching->counterparts[signal] >= 0)
        return;
    matching->counterparts[signal] = index;
    matching->claimed[index] = true;
}

/* A `which` of -1 stands for the name that the signal was written under, which is the best guess. */
static void match_by_label(Matching *matching, int which) {
    const Schedule *earlier = matching->earlier;
    Buffer name = {0};
    for (const Group *group = earlier->groups; group < earlier->groups + earlier->group_count; group++) {
        const CanMessage *message = can_message(earlier, group);
        for (int i = 0; i < group->count; i++) {
            int signal = earlier->members[group->first + i];
            const Signal *was = &earlier->instance->signals[signal];
            if (matching->counterparts[signal] >= 0 || was->whole)
                continue;
            buffer_clear(&name);
            buffer_printf(&name, "%s.%s", message->name,
                          which < 0 ? message->signals[i].name : spelling(was->name, which, matching->arena));
            claim(matching, signal, instance_find_signal(matching->later, buffer_text(&name)));
        }
    }
    matching->arena->failed |= name.failed;
    buffer_free(&name);
}

static int compare_candidates(const void *left, const void *right) {
    const Candidate *a = left, *b = right;
    int order = strcmp(a->name, b->name);
    return order != 0 ? order : text_compare_folded(a->sender, b->sender);
}

static void match_by_sender(Matching *matching, int which) {
    const Instance *earlier = matching->earlier->instance, *later = matching->later;
    Candidate *candidates = ARENA_ARRAY(matching->arena, Candidate, later->signal_count);
    if (!candidates)
        return;
    size_t count = 0;
    for (int i = 0; i < later->signal_count; i++)
        if (!matching->claimed[i])
            candidates[count++] = (Candidate){after_dot(later->signals[i].name), later->signals[i].sender, i};
    qsort(candidates, count, sizeof *candidates, compare_candidates);
    for (size_t i = 1; i < count; i++)
        if (compare_candidates(&candidates[i - 1], &candidates[i]) == 0)
            candidates[i - 1].index = candidates[i].index = -1;
    for (int i = 0; i < earlier->signal_count; i++) {
        if (matching->counterparts[i] >= 0)
            continue;
        const Signal *was = &earlier->signals[i];
        Candidate key = {spelling(was->name, which, matching->arena), was->sender, 0};
        const Candidate *found = bsearch(&key, candidates, count, sizeof key, compare_candidates);
        claim(matching, i, found ? found->index : -1);
    }
}

const int *counterparts_find(const Schedule *earlier, const Instance *later, Arena *arena) {
    int count = earlier->instance->signal_count;
    Matching matching = {earlier, later, ARENA_ARRAY(arena, int, count),
                         ARENA_ARRAY(arena, bool, later->signal_count), arena};
    if (arena->failed)
        return NULL;
    for (int i = 0; i < count; i++) {
        matching.counterparts[i] = -1;
        claim(&matching, i, instance_find_signal(later, earlier->instance->signals[i].name));
    }
    if (later->provenance.database_digest) {
        for (int which = -1; can_plan(earlier) && which < SPELLING_COUNT; which++)
            match_by_label(&matching, which);
        for (int which = 0; which < SPELLING_COUNT; which++)
            match_by_sender(&matching, which);
    }
    return arena->failed ? NULL : matching.counterparts;
}
