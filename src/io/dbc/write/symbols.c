/* A name from the database stays as it is, unless two meet in one message: then the later gets the name of
 * the message that it came from in front. Any other name is made into an identifier. */
#include "io/dbc/write/symbols.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/symbol.h"
#include "io/import/intake.h"
#include "io/import/names.h"

enum { LONGEST_SYMBOL = 32 };

/* Cuts and numbers those names from `first` on that are too long or repeat an earlier one. */
static bool shorten(const char **names, int first, int count, Arena *arena) {
    SortedName *sorted = names_sort(names, count);
    if (!sorted)
        return false;
    for (int i = 0, number = 0; i < count && !arena->failed; i++) {
        const char *name = sorted[i].name;
        bool repeats = i > 0 && strcmp(name, sorted[i - 1].name) == 0;
        if (sorted[i].index < first || (!repeats && strlen(name) <= LONGEST_SYMBOL))
            continue;
        char suffix[16], cut[LONGEST_SYMBOL + sizeof suffix];
        do {
            int length = snprintf(suffix, sizeof suffix, "_%04d", number++);
            snprintf(cut, sizeof cut, "%.*s%s", LONGEST_SYMBOL - length, symbol_from(name, arena), suffix);
        } while (names_contain(sorted, count, cut));
        names[sorted[i].index] = names_join(arena, cut, "", "");
    }
    free(sorted);
    return !arena->failed;
}

static DbcNames new_names(Arena *arena, int count) {
    return (DbcNames){ARENA_ARRAY(arena, const char *, count), ARENA_ARRAY(arena, const char *, count)};
}

/* Makes the whole names from `first` on distinct, and cuts them. */
static bool settle(DbcNames names, int first, int count, Arena *arena) {
    if (!names_distinguish(names.whole, count, arena))
        return false;
    for (int i = first; i < count; i++)
        names.cut[i] = names.cut[i] ? names.cut[i] : names.whole[i];
    return shorten(names.cut, first, count, arena);
}

static bool name_nodes(DbcPlan *plan, Arena *arena) {
    const Instance *instance = plan->schedule->instance;
    DbcNames names = plan->node_names = new_names(arena, instance->sender_count);
    for (int i = 0; !arena->failed && i < instance->sender_count; i++)
        names.whole[i] =
            *instance->senders[i].name ? symbol_from(instance->senders[i].name, arena) : PLACEHOLDER_SENDER;
    return !arena->failed && settle(names, 0, instance->sender_count, arena);
}

/* In the order of the instance, so that a name does not depend on the schedule. */
static bool name_plain_signals(DbcPlan *plan, Arena *arena) {
    const Instance *instance = plan->schedule->instance;
    DbcNames names = new_names(arena, instance->signal_count);
    for (int i = 0; !arena->failed && i < instance->signal_count; i++)
        names.whole[i] = symbol_from(instance->signals[i].name, arena);
    if (arena->failed || !settle(names, 0, instance->signal_count, arena))
        return false;
    for (int i = 0; i < plan->schedule->member_count; i++) {
        plan->signal_names.whole[i] = names.whole[plan->schedule->members[i]];
        plan->signal_names.cut[i] = names.cut[plan->schedule->members[i]];
    }
    return true;
}

static bool name_inner_signals(DbcFrame *frame, Arena *arena) {
    frame->inner_names = new_names(arena, frame->inner_count);
    for (int i = 0; !arena->failed && i < frame->inner_count; i++)
        frame->inner_names.whole[i] = symbol_from(frame->inner[i].name, arena);
    return !arena->failed && settle(frame->inner_names, 0, frame->inner_count, arena);
}

static bool name_signals(DbcPlan *plan, const DbcFrame *frame, Arena *arena) {
    const DbcOrigin *origin = plan->origin;
    int count = frame->group->count;
    DbcNames names = {plan->signal_names.whole + frame->group->first,
                      plan->signal_names.cut + frame->group->first};
    for (int i = 0; i < count; i++) {
        int signal = dbc_plan_place(plan, frame, i).signal;
        names.whole[i] = origin->matrix.signals[signal].name;
        if (!origin->matrix.signals[signal].repeated_name)
            names.cut[i] = dbc_copy(arena, origin->database.signals[signal].name);
    }
    SortedName *sorted = names_sort(names.whole, count);
    if (!sorted)
        return false;
    for (int i = 1; i < count; i++) {
        if (strcmp(sorted[i].name, sorted[i - 1].name) == 0) {
            const Signal *signal = schedule_signal(plan->schedule, frame->group, sorted[i].index);
            names.whole[sorted[i].index] = symbol_from(signal->name, arena);
            names.cut[sorted[i].index] = NULL;
        }
    }
    free(sorted);
    return settle(names, 0, count, arena);
}

/* The name that it had in an earlier schedule, or else one such as Brake_10ms, to which later ones add _2 and
 * so on. */
static const char *choose_name(const DbcPlan *plan, const DbcFrame *frame, Arena *arena) {
    if (frame->label.name)
        return symbol_from(frame->label.name, arena);
    if (frame->leader->whole)
        return symbol_from(frame->leader->name, arena);
    char period[32];
    snprintf(period, sizeof period, "%" PRI_TICKS "ms", dbc_plan_cycle_time(plan, frame));
    bool named = *frame->sender && strcmp(frame->sender, PLACEHOLDER_SENDER) != 0;
    return symbol_from(names_join(arena, named ? frame->sender : "Message", "_", period), arena);
}

/* The messages that stay stand first in the list, so that only new names give way. */
static bool name_messages(DbcPlan *plan, Arena *arena) {
    const DbcOrigin *origin = plan->origin;
    int old = origin->database.message_count, count = old;
    DbcNames names = new_names(arena, old + plan->frame_count);
    plan->message_names = new_names(arena, plan->frame_count);
    bool *unchanged = ARENA_ARRAY(arena, bool, old);
    for (int f = 0; unchanged && f < plan->frame_count; f++)
        if (plan->frames[f].unchanged)
            unchanged[plan->frames[f].source] = true;
    for (int m = 0; !arena->failed && m < old; m++) {
        bool stays = origin->taken[m] == 0 || unchanged[m];
        names.whole[m] = stays ? origin->matrix.messages[m].name : "";
        names.cut[m] = stays ? dbc_copy(arena, origin->database.messages[m].name) : "";
    }
    for (int f = 0; !arena->failed && f < plan->frame_count; f++)
        if (!plan->frames[f].unchanged)
            names.whole[count++] = choose_name(plan, &plan->frames[f], arena);
    if (arena->failed || !settle(names, old, count, arena))
        return false;
    for (int f = 0, next = old; f < plan->frame_count; f++) {
        int index = plan->frames[f].unchanged ? plan->frames[f].source : next++;
        plan->message_names.whole[f] = names.whole[index];
        plan->message_names.cut[f] = names.cut[index];
    }
    return true;
}

bool dbc_assign_names(DbcPlan *plan, Error *error) {
    Arena *arena = &plan->origin->arena;
    plan->signal_names = new_names(arena, plan->schedule->member_count);
    bool named = !arena->failed && name_messages(plan, arena);
    if (!plan->origin->exists)
        named = named && name_nodes(plan, arena) && name_plain_signals(plan, arena);
    for (DbcFrame *frame = plan->frames; named && frame < plan->frames + plan->frame_count; frame++) {
        if (frame->leader->whole)
            named = name_inner_signals(frame, arena);
        else if (plan->origin->exists)
            named = name_signals(plan, frame, arena);
    }
    return named || error_no_memory(error);
}
