/* Gives the messages of a plan, and their signals, names that a database can hold. What is still as the
 * source had it keeps its name, no name of the source gets a new meaning, and a signal that moves can be
 * traced. */
#include <stdio.h>
#include <string.h>

#include "base/quantity.h"
#include "base/symbol.h"
#include "model/can.h"

typedef struct {
    const Schedule *schedule;
    const CanOrigin *origin;
    CanPlan *plan;
    const MessageLabel *const *labels;
    Arena *arena; /* the plan's */
    Arena scratch;
} Namer;

/* Such as Brake_10ms. Later ones add _2 and so on. */
static const char *fresh_name(Namer *namer, const Group *group, const CanMessage *message) {
    const Signal *leader = schedule_signal(namer->schedule, group, 0);
    if (leader->whole)
        return leader->name;
    Ticks bitrate = namer->schedule->instance->bitrate, period = leader->period;
    bool whole = quantity_is_milliseconds(period, bitrate);
    char text[40];
    snprintf(text, sizeof text, "%" PRI_TICKS "%s", whole ? quantity_milliseconds(period, bitrate) : period,
             whole ? "ms" : "");
    bool named = *message->sender && strcmp(message->sender, PLACEHOLDER_SENDER) != 0;
    return symbol_join(&namer->scratch, named ? message->sender : "Message", "_", text);
}

/* A database's names are valid as they are. */
static const char *source_symbol(Namer *namer, const char *name) {
    return namer->origin->is_database || *name == '\0' ? name : symbol_from(name, namer->arena);
}

/* A table that has only ids names its messages by those. */
static const char *message_symbol(Namer *namer, const char *name) {
    bool is_number = !namer->origin->is_database && *name >= '0' && *name <= '9';
    return source_symbol(namer, is_number ? symbol_join(&namer->scratch, "Message", "_", name) : name);
}

/* Where two names are alike the later gives way. So the list has the source's messages that stay, then the
 * labels, then the source's messages that are gone, whose names should get no new meaning, and new names
 * last. */
static void name_messages(Namer *namer) {
    CanPlan *plan = namer->plan;
    const CanOrigin *origin = namer->origin;
    int old = origin->message_count, count = namer->schedule->group_count, total = 2 * (old + count);
    const char **names = ARENA_ARRAY(&namer->scratch, const char *, total);
    int *slots = ARENA_ARRAY(&namer->scratch, int, count);
    if (!names || !slots)
        return;
    for (int i = 0; i < total; i++)
        names[i] = "";
    for (int m = 0; m < old; m++)
        names[origin->messages[m].left_out ? m : old + count + m] =
            message_symbol(namer, origin->messages[m].name);
    for (int i = 0; i < count; i++) {
        const CanMessage *message = plan->by_id[i];
        int g = (int)(message - plan->messages),
            m = message->source ? (int)(message->source - origin->messages) : -1;
        const MessageLabel *label = namer->labels[g];
        if (m >= 0 && (origin->is_database || !message->grandfathered)) {
            names[slots[g] = m] = names[old + count + m];
            names[old + count + m] = "";
        } else {
            slots[g] = label ? old + i : 2 * old + count + i;
            names[slots[g]] = symbol_from(
                label ? label->name : fresh_name(namer, &namer->schedule->groups[g], message), namer->arena);
        }
    }
    symbol_distinguish(names, total, namer->arena);
    for (int g = 0; g < count; g++)
        plan->messages[g].name = names[slots[g]];
    for (int m = 0; m < old; m++)
        plan->left_out_names[m] = origin->messages[m].left_out ? names[m] : NULL;
}

/* By signal of the instance, the name that it has once it has left its source message. The signal can be
 * traced by it: no other signal has it, and it does not depend on the schedule. */
static const char **travelling_names(Namer *namer) {
    const Instance *instance = namer->schedule->instance;
    const char **names = ARENA_ARRAY(&namer->scratch, const char *, instance->signal_count);
    for (int i = 0; names && i < instance->signal_count; i++) {
        const SourceSignal *source = instance_source_signal(instance, i);
        const char *message = source ? instance_source_message(instance, i)->name : "";
        if (instance->signals[i].whole)
            names[i] = "";
        else if (source && source->shares_name && *message)
            names[i] = source_symbol(namer, symbol_join(namer->arena, message, "_", source->name));
        else
            names[i] = source ? source_symbol(namer, source->name)
                              : symbol_from(instance->signals[i].name, namer->arena);
    }
    return names && symbol_distinguish(names, instance->signal_count, namer->arena) ? names : NULL;
}

static bool is_among(const char *name, const char *const *names, int count) {
    for (int i = 0; i < count; i++)
        if (strcmp(name, names[i]) == 0)
            return true;
    return false;
}

static void name_signals(Namer *namer, int g, const char *const *travelling, const char **names) {
    const Group *group = &namer->schedule->groups[g];
    CanMessage *message = &namer->plan->messages[g];
    if (schedule_signal(namer->schedule, group, 0)->whole)
        return;
    for (int i = 0; i < message->signal_count; i++) {
        const SourceSignal *source = message->signals[i].source;
        bool at_home = source && &namer->origin->messages[source->message] == message->source;
        if (message->grandfathered)
            at_home = source && namer->origin->is_database && !is_among(source->name, names, i);
        names[i] = at_home ? source_symbol(namer, source->name)
                           : travelling[namer->schedule->members[group->first + i]];
    }
    symbol_distinguish(names, message->signal_count, namer->arena);
    for (int i = 0; i < message->signal_count; i++)
        message->signals[i].name = names[i];
}

void can_assign_names(const Schedule *schedule, CanPlan *plan, const MessageLabel *const *labels,
                      Arena *arena) {
    Namer namer = {schedule, &schedule->instance->provenance.origin, plan, labels, arena, {0}};
    name_messages(&namer);
    const char **travelling = travelling_names(&namer);
    const char **names = ARENA_ARRAY(&namer.scratch, const char *, schedule->member_count);
    for (int g = 0; travelling && names && g < schedule->group_count; g++)
        name_signals(&namer, g, travelling, names);
    arena->failed |= namer.scratch.failed;
    arena_free(&namer.scratch);
}
