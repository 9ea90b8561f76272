/* A group becomes a message in four steps. It gets its frame, and its signals get their places: those of an
 * earlier schedule, else those of the source if it is just one source message, else the first that are free.
 * The places tell whether it still is that source message. Then it gets its id, in can_ids.c, and its names,
 * in can_names.c. */
#include "model/can.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/symbol.h"

typedef struct {
    const Schedule *schedule;
    const Instance *instance;
    const CanOrigin *origin;
    CanPlan *plan;
    const MessageLabel **labels; /* by group: the one that it has inherited, or NULL */
    Arena *arena;                /* the plan's */
    Arena scratch;
} Planner;

/* A little-endian signal that ends within a byte leaves its high bits free, and a big-endian one its low
 * bits. So where the order given leaves holes, whole bytes go first, then each byte order as one run, and
 * single bits fill what is left. */
enum { WHOLE_BYTES, LITTLE_ENDIAN_RUN, BIG_ENDIAN_RUN, SINGLE_BITS, TURN_COUNT };

static int turn_of(const CanSignal *signal) {
    if (signal->size % 8 == 0 || signal->size == 1)
        return signal->size == 1 ? SINGLE_BITS : WHOLE_BYTES;
    return signal->big_endian ? BIG_ENDIAN_RUN : LITTLE_ENDIAN_RUN;
}

static int bit_at(const CanSignal *signal, int position) {
    return signal->big_endian ? (int)can_mirror(position) : position;
}

static bool place_first_free(CanSignal *signal, bool *used, int bits) {
    for (int position = 0, run = 0; position < bits; position++) {
        run = used[bit_at(signal, position)] ? 0 : run + 1;
        if (run < signal->size)
            continue;
        signal->start_bit = position + 1 - run;
        for (; run > 0; run--)
            used[bit_at(signal, position + 1 - run)] = true;
        return true;
    }
    return false;
}

static bool place_all(CanMessage *message, bool by_turns) {
    bool used[CAN_MOST_BITS] = {false};
    for (int turn = 0; turn < (by_turns ? TURN_COUNT : 1); turn++)
        for (CanSignal *signal = message->signals; signal < message->signals + message->signal_count;
             signal++)
            if ((!by_turns || turn_of(signal) == turn) && !place_first_free(signal, used, 8 * message->bytes))
                return false;
    return true;
}

/* For sizes that add up to no more than the frame, it fails only if both byte orders have a signal that is
 * neither whole bytes nor one bit. */
static bool lay_out(CanMessage *message) {
    return place_all(message, false) || place_all(message, true);
}

/* Whether the start bits keep the signals within the frame, and apart. */
static bool is_laid_out(const CanMessage *message) {
    bool used[CAN_MOST_BITS] = {false};
    for (const CanSignal *signal = message->signals; signal < message->signals + message->signal_count;
         signal++) {
        if (signal->start_bit < 0 || signal->size > 8 * message->bytes - signal->start_bit)
            return false;
        for (int position = signal->start_bit; position < signal->start_bit + signal->size; position++) {
            if (used[bit_at(signal, position)])
                return false;
            used[bit_at(signal, position)] = true;
        }
    }
    return true;
}

static CanSignal signal_from(const SourceSignal *source) {
    return (CanSignal){source->name, (int)source->size, (int)source->start_bit, source->big_endian, source};
}

void can_list_signals(CanMessage *message, const CanOrigin *origin, const SourceMessage *source,
                      Arena *arena) {
    message->signals = ARENA_ARRAY(arena, CanSignal, source->count);
    const char **names = ARENA_ARRAY(arena, const char *, source->count);
    for (int i = source->first; !arena->failed && i < source->first + source->count; i++) {
        if (origin->signals[i].size == 0)
            continue;
        names[message->signal_count] =
            origin->is_database ? origin->signals[i].name : symbol_from(origin->signals[i].name, arena);
        message->signals[message->signal_count++] = signal_from(&origin->signals[i]);
    }
    if (arena->failed || !symbol_distinguish(names, message->signal_count, arena) ||
        (!origin->is_database && (source->overlapping || !(is_laid_out(message) || lay_out(message)))))
        message->signal_count = 0;
    for (int i = 0; i < message->signal_count; i++)
        message->signals[i].name = names[i];
}

static int member_of(const Planner *planner, const Group *group, int index) {
    return planner->schedule->members[group->first + index];
}

static bool same_label(const MessageLabel *a, const MessageLabel *b) {
    return a->name && b->name && a->id == b->id && a->extended == b->extended;
}

const MessageLabel *can_inherited_label(const Schedule *schedule, const Group *group) {
    const MessageLabel *labels = schedule->instance->labels, *label = NULL;
    int count = 0;
    for (int i = 0; labels && i < group->count; i++) {
        const MessageLabel *own = &labels[schedule->members[group->first + i]];
        label = label || !own->name ? label : own;
        count += label && same_label(label, own);
    }
    return label && count == label->signal_count ? label : NULL;
}

/* The signals of the label stay where they were, and the others take the first places that are free. */
static bool place_by_label(const Planner *planner, const Group *group, const MessageLabel *label,
                           CanMessage *message) {
    bool used[CAN_MOST_BITS] = {false};
    for (int labelled = 1; labelled >= 0; labelled--) {
        for (int i = 0; i < group->count; i++) {
            const MessageLabel *own = &planner->instance->labels[member_of(planner, group, i)];
            CanSignal *signal = &message->signals[i];
            if (same_label(label, own) != labelled)
                continue;
            if (!labelled && !place_first_free(signal, used, 8 * message->bytes))
                return false;
            signal->start_bit = labelled ? own->start_bit : signal->start_bit;
            if (signal->start_bit < 0 || signal->size > 8 * message->bytes - signal->start_bit)
                return false;
            for (int bit = 0; bit < signal->size; bit++)
                used[bit_at(signal, signal->start_bit + bit)] = true;
        }
    }
    return is_laid_out(message);
}

/* How many signals of `source` the message has, at their places if `placed`; 0 unless it has them all. */
static int count_from(const Planner *planner, const CanMessage *message, const SourceMessage *source,
                      bool placed) {
    int count = 0, wanted = 0;
    for (const CanSignal *signal = message->signals; signal < message->signals + message->signal_count;
         signal++)
        count +=
            signal->source && &planner->origin->messages[signal->source->message] == source &&
            (!placed || signal->source->start_bit == UNSET || signal->source->start_bit == signal->start_bit);
    for (int i = 0; count > 0 && i < source->count && wanted <= count; i++)
        wanted += planner->origin->signals[source->first + i].size > 0;
    return count == wanted ? count : 0;
}

/* A table may give no start bits, and then its signals lie in the order of its rows. */
static bool place_as_source(const Planner *planner, const SourceMessage *source, CanMessage *message) {
    if (!source || count_from(planner, message, source, false) != message->signal_count)
        return false;
    CanSignal signals[CAN_MOST_BITS];
    CanMessage original = {.bytes = message->bytes, .signals = signals};
    for (int i = source->first; i < source->first + source->count; i++)
        if (planner->origin->signals[i].size > 0)
            signals[original.signal_count++] = signal_from(&planner->origin->signals[i]);
    if (!is_laid_out(&original) && (signals[0].start_bit != UNSET || !lay_out(&original)))
        return false;
    for (int i = 0; i < message->signal_count; i++)
        for (int j = 0; j < original.signal_count; j++)
            if (signals[j].source == message->signals[i].source)
                message->signals[i].start_bit = signals[j].start_bit;
    return true;
}

static bool has_id(const SourceMessage *source, Ticks id, bool extended) {
    return source && source->id != UNSET && source->id == id && bus_is_extended(source->format) == extended;
}

/* The source message that a group still is. One that has gained signals counts only if it is labelled so. A
 * J1939 parameter group has a fixed length. */
static const SourceMessage *find_identity(const Planner *planner, const Group *group,
                                          const MessageLabel *label, const CanMessage *message) {
    for (int i = 0; i < (label ? group->count : 1); i++) {
        const SourceMessage *source =
            instance_source_message(planner->instance, member_of(planner, group, i));
        bool labelled = label && has_id(source, label->id, label->extended);
        if (!source || *source->name == '\0' || (i > 0 && !labelled) ||
            bus_is_extended(source->format) != message->extended ||
            (source->j1939 && source->bytes != message->bytes))
            continue;
        int count = count_from(planner, message, source, true);
        if (count == group->count || (count > 0 && labelled && symbol_spells(label->name, source->name)))
            return source;
    }
    return NULL;
}

static bool has_fault(const Planner *planner) {
    return *planner->plan->fault.text != '\0';
}

static void plan_signals(Planner *planner, const Group *group, const MessageLabel *label,
                         CanMessage *message) {
    const Instance *instance = planner->instance;
    const Signal *leader = schedule_signal(planner->schedule, group, 0);
    bool framed = frames_size(&instance->frames, 0, group->payload) != NO_FRAME;
    message->bytes = framed ? (int)(frames_capacity(&instance->frames, group->payload) / 8)
                            : (int)ticks_divide_up(group->payload, 8);
    message->length =
        framed ? bus_length(instance->bus, instance->bitrate, instance->data_bitrate, message->bytes)
               : group->size;
    message->signal_count = group->count;
    for (int i = 0; i < group->count; i++) {
        const SourceSignal *source = instance_source_signal(instance, member_of(planner, group, i));
        message->signals[i] = (CanSignal){.size = (int)schedule_signal(planner->schedule, group, i)->size,
                                          .big_endian = source && source->big_endian,
                                          .source = source};
    }
    const SourceMessage *first = instance_source_message(instance, member_of(planner, group, 0));
    if (framed && ((label && place_by_label(planner, group, label, message)) ||
                   (!(label && label->grandfathered) && place_as_source(planner, first, message)) ||
                   lay_out(message))) {
        message->source = find_identity(planner, group, label, message);
        return;
    }
    for (int i = 0, bit = 0; i < group->count; bit += message->signals[i++].size)
        message->signals[i].start_bit = bit;
    if (!has_fault(planner))
        error_at(&planner->plan->fault, instance->source, leader->line,
                 framed
                     ? "the group of '%.80s' mixes byte orders that do not fit its frame; import its source "
                       "again with the bus, which keeps such signals apart"
                     : "no frame holds the group of '%.80s'; solve with the default method",
                 leader->name);
}

/* Without a source, a whole message is known only by its length. A CAN FD bus also carries classic frames. */
static void find_frame(Planner *planner, const Signal *whole, CanMessage *message) {
    const Instance *instance = planner->instance;
    const Bus *formats[] = {instance->bus, bus_can(false, message->extended)};
    for (int i = 0; i < COUNT_OF(formats); i++) {
        for (int bytes = formats[i]->most_words; bytes >= 0; bytes--) {
            if (bus_words(formats[i], bytes) == bytes &&
                bus_length(formats[i], instance->bitrate, instance->data_bitrate, bytes) == whole->size) {
                message->format = formats[i];
                message->bytes = bytes;
                return;
            }
        }
    }
    if (!has_fault(planner))
        error_at(&planner->plan->fault, instance->source, whole->line,
                 "no frame of %s has the %" PRI_TICKS " ticks of '%.80s'; give it the length of a real frame",
                 instance->bus->name, whole->size, whole->name);
}

static void plan_whole(Planner *planner, const Group *group, CanMessage *message) {
    const Signal *whole = schedule_signal(planner->schedule, group, 0);
    const SourceMessage *source = instance_source_message(planner->instance, member_of(planner, group, 0));
    bool is_database = planner->origin->is_database;
    message->length = whole->size;
    if (source && source->format &&
        (is_database || instance_source_length(planner->instance, source) == whole->size)) {
        message->format = source->format;
        message->extended = bus_is_extended(source->format);
        message->bytes = (int)ticks_min(ticks_max(source->bytes, 0), CAN_MOST_BITS / 8);
    } else {
        find_frame(planner, whole, message);
    }
    if (!source)
        return;
    message->source = *source->name ? source : NULL;
    can_list_signals(message, planner->origin, source, planner->arena);
}

/* An import may have dropped the sender, or added to its name after a '/'. */
static const char *sender_of(const Signal *signal, const SourceMessage *source) {
    size_t length = source ? strlen(source->sender) : 0;
    bool derived =
        source && strncmp(signal->sender, source->sender, length) == 0 && signal->sender[length] == '/';
    return derived || (source && *signal->sender == '\0') ? source->sender : signal->sender;
}

static void plan_group(Planner *planner, int g, CanSignal *signals) {
    const Instance *instance = planner->instance;
    const Group *group = &planner->schedule->groups[g];
    const Signal *leader = schedule_signal(planner->schedule, group, 0);
    CanMessage *message = &planner->plan->messages[g];
    *message = (CanMessage){
        .sender = sender_of(leader, instance_source_message(instance, member_of(planner, group, 0))),
        .id = UNSET,
        .extended = bus_is_extended(instance->bus),
        .format = instance->bus,
        .signals = signals + group->first};
    planner->labels[g] = can_inherited_label(planner->schedule, group);
    if (leader->whole)
        plan_whole(planner, group, message);
    else
        plan_signals(planner, group, planner->labels[g], message);
    for (int i = 0; i < group->count; i++) {
        const SourceMessage *source = instance_source_message(instance, member_of(planner, group, i));
        message->on_change |= source && source->on_change;
        message->j1939 |= source && source->j1939 && message->extended;
    }
}

/* The grounds on which an id is claimed. Of the claims to one id, the first in this order prevails. */
typedef enum {
    HELD_BY_LEFT_OUT,   /* a message of the source that is not scheduled, but is still on the bus */
    HELD_AS_OWN,        /* a group that is still that message of the source */
    HELD_SINCE_RELEASE, /* a group with a grandfathered label */
    HELD_BY_DISSOLVED,  /* any other message of the source, so that its id gets no new meaning */
    HELD_BY_LABEL       /* a group that had the id in an earlier schedule */
} Tenure;

typedef struct {
    Ticks id;
    bool extended;
    Tenure tenure;
    int index; /* of the group, or of the source message that is left out or dissolved */
} Claim;

static int compare_claims(const void *left, const void *right) {
    const Claim *a = left, *b = right;
    int order = ticks_compare(response_rank(a->id, a->extended), response_rank(b->id, b->extended));
    return order != 0               ? order
           : a->tenure != b->tenure ? (int)a->tenure - (int)b->tenure
                                    : a->index - b->index;
}

static int gather_claims(Planner *planner, Claim *claims) {
    const CanOrigin *origin = planner->origin;
    int count = 0;
    for (int m = 0; m < origin->message_count; m++) {
        const SourceMessage *old = &origin->messages[m];
        if (old->id != UNSET)
            claims[count++] = (Claim){old->id, bus_is_extended(old->format),
                                      old->left_out ? HELD_BY_LEFT_OUT : HELD_BY_DISSOLVED, m};
    }
    for (int g = 0; g < planner->schedule->group_count; g++) {
        CanMessage *message = &planner->plan->messages[g];
        const MessageLabel *label = planner->labels[g];
        message->grandfathered = label && label->grandfathered;
        if (message->source && message->source->id != UNSET &&
            (origin->is_database || !(message->grandfathered || message->source->shares_id)))
            claims[count++] = (Claim){message->source->id, message->extended, HELD_AS_OWN, g};
        else if (label && label->extended == message->extended)
            claims[count++] = (Claim){label->id, label->extended,
                                      label->grandfathered ? HELD_SINCE_RELEASE : HELD_BY_LABEL, g};
    }
    qsort(claims, (size_t)count, sizeof *claims, compare_claims);
    return count;
}

/* Gives the messages the ids that they have a right to. A message that loses its claim is a new one. */
static void settle_claims(Planner *planner) {
    Claim *claims = ARENA_ARRAY(&planner->scratch, Claim,
                                planner->origin->message_count + planner->schedule->group_count);
    int count = claims ? gather_claims(planner, claims) : 0;
    for (int i = 0, first = 0; i < count; i++) {
        const Claim *claim = &claims[i], *winner = &claims[first];
        if (claim->id != winner->id || claim->extended != winner->extended)
            winner = &claims[first = i];
        if (claim->tenure == HELD_BY_LEFT_OUT || claim->tenure == HELD_BY_DISSOLVED)
            continue;
        CanMessage *message = &planner->plan->messages[claim->index];
        if (claim == winner)
            message->id = claim->id;
        /* The label has that source message's name too, but the message has changed since, so the name is not
         * inherited either. */
        else if (winner->tenure == HELD_BY_DISSOLVED &&
                 strcmp(planner->labels[claim->index]->name, planner->origin->messages[winner->index].name) ==
                     0)
            planner->labels[claim->index] = NULL;
    }
}

static CanChange change_of(const Planner *planner, const Group *group, const CanMessage *message) {
    const SourceMessage *source = message->source;
    if (!source || (source->id != UNSET && source->id != message->id))
        return CAN_NEW;
    const Signal *leader = schedule_signal(planner->schedule, group, 0);
    bool same = source->format == message->format && source->bytes == message->bytes &&
                source->period == leader->period && source->scheduled == group->count &&
                instance_source_length(planner->instance, source) == message->length;
    return same ? CAN_UNTOUCHED : CAN_ALTERED;
}

static int compare_by_id(const void *left, const void *right) {
    const CanMessage *a = *(const CanMessage *const *)left, *b = *(const CanMessage *const *)right;
    int order = ticks_compare(response_rank(a->id, a->extended), response_rank(b->id, b->extended));
    return order != 0 ? order : (a > b) - (a < b);
}

static bool is_id_reused(const CanPlan *plan, int count, const SourceMessage *old) {
    const CanMessage *key = &(CanMessage){.id = old->id, .extended = bus_is_extended(old->format)};
    int low = 0, high = count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        const CanMessage *message = plan->by_id[middle];
        if (has_id(old, message->id, message->extended))
            return message->source != old;
        if (compare_by_id((const void *)&message, (const void *)&key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

static void count_changes(Planner *planner) {
    const Schedule *schedule = planner->schedule;
    const CanOrigin *origin = planner->origin;
    CanPlan *plan = planner->plan;
    double closest = -1;
    for (int g = 0; g < schedule->group_count; g++) {
        CanMessage *message = &plan->messages[g];
        message->change = change_of(planner, &schedule->groups[g], message);
        ++*(message->change == CAN_NEW       ? &plan->fresh
            : message->change == CAN_ALTERED ? &plan->altered
                                             : &plan->untouched);
        plan->late += message->late;
        plan->doubled += can_rise(schedule, &schedule->groups[g], message->response) > 2;
        double share =
            (double)message->response / (double)planner->instance->levels[schedule->groups[g].level].period;
        if (share > closest) {
            closest = share;
            plan->closest = g;
        }
    }
    plan->dissolved = -plan->untouched - plan->altered;
    for (const SourceMessage *old = origin->messages; old < origin->messages + origin->message_count; old++) {
        plan->dissolved += old->scheduled > 0 && *old->name;
        plan->reused_ids += old->id != UNSET && is_id_reused(plan, schedule->group_count, old);
    }
}

static bool make_plan(Planner *planner) {
    const Schedule *schedule = planner->schedule;
    CanPlan *plan = planner->plan = ARENA_ARRAY(planner->arena, CanPlan, 1);
    CanSignal *signals = ARENA_ARRAY(planner->arena, CanSignal, schedule->member_count);
    planner->labels = ARENA_ARRAY(&planner->scratch, const MessageLabel *, schedule->group_count);
    if (!plan)
        return false;
    plan->messages = ARENA_ARRAY(planner->arena, CanMessage, schedule->group_count);
    plan->by_id = ARENA_ARRAY(planner->arena, const CanMessage *, schedule->group_count);
    plan->left_out_names = ARENA_ARRAY(planner->arena, const char *, planner->origin->message_count);
    if (planner->arena->failed || planner->scratch.failed)
        return false;
    for (int g = 0; g < schedule->group_count; g++)
        plan_group(planner, g, signals);
    settle_claims(planner);
    int lacking = can_assign_ids(schedule, plan, &planner->scratch);
    if (lacking > 0 && !has_fault(planner))
        error_at(&plan->fault, planner->instance->source, 0,
                 "the ids of %d bits have run out, %d too soon; raise MG for fewer messages, or choose a "
                 "bus with extended ids",
                 planner->instance->bus->identifier_bits, lacking);
    for (int g = 0; g < schedule->group_count; g++)
        plan->by_id[g] = &plan->messages[g];
    qsort((void *)plan->by_id, (size_t)schedule->group_count, sizeof(CanMessage *), compare_by_id);
    can_assign_names(schedule, plan, planner->labels, planner->arena);
    count_changes(planner);
    return !planner->arena->failed && !planner->scratch.failed;
}

const CanPlan *can_plan(const Schedule *schedule) {
    Schedule *owner = (Schedule *)(schedule->network_schedule ? schedule->network_schedule : schedule);
    const CanPlan *known = atomic_load(&owner->can_plan);
    if (known || !bus_is_can(owner->instance->bus))
        return known;
    Arena arena = {0};
    Planner planner = {owner, owner->instance, &owner->instance->provenance.origin, .arena = &arena};
    bool made = make_plan(&planner);
    arena_free(&planner.scratch);
    /* Another thread may have been quicker. */
    if (made && atomic_compare_exchange_strong(&owner->can_plan, &known, planner.plan)) {
        owner->can_arena = arena;
        return planner.plan;
    }
    arena_free(&arena);
    return known;
}

const CanMessage *can_message(const Schedule *schedule, const Group *group) {
    const CanPlan *plan = can_plan(schedule);
    ptrdiff_t index = group - schedule->groups;
    return plan ? &plan->messages[schedule->network_schedule ? schedule->network_group[index] : index] : NULL;
}

Passage can_passage(const Schedule *schedule, const Group *group, int index) {
    const Signal *signal = schedule_signal(schedule, group, index);
    const CanMessage *message = can_message(schedule, group);
    Passage passage = {.id = UNSET, .period = signal->period};
    if (!message) {
        for (int i = 0; i < index; i++)
            passage.start_bit += schedule_signal(schedule, group, i)->size;
        return passage;
    }
    passage =
        (Passage){message->name, message->id, message->extended, 0, false, signal->period, message->response};
    if (!signal->whole) {
        passage.start_bit = message->signals[index].start_bit;
        passage.big_endian = message->signals[index].big_endian;
    }
    return passage;
}

Ticks can_start_bit(const Schedule *schedule, const Group *group, int index, Ticks packed) {
    return can_plan(schedule) ? can_passage(schedule, group, index).start_bit : packed;
}

Passage can_source_passage(const Instance *instance, int signal) {
    const SourceMessage *message = instance_source_message(instance, signal);
    const SourceSignal *inner = instance_source_signal(instance, signal);
    if (!message || *message->name == '\0' || !message->format)
        return (Passage){.id = UNSET, .start_bit = UNSET};
    return (Passage){message->name,
                     message->id,
                     bus_is_extended(message->format),
                     inner ? inner->start_bit : 0,
                     inner && inner->big_endian,
                     message->period,
                     message->response};
}

bool can_passage_differs(Passage before, Passage after) {
    if (!before.message || !after.message)
        return before.message != after.message;
    bool same_message = before.id == UNSET ? symbol_spells(after.message, before.message)
                                           : before.id == after.id && before.extended == after.extended;
    return !same_message || before.period != after.period ||
           (before.start_bit != UNSET && before.start_bit != after.start_bit);
}

MessageLabel can_label(const Schedule *schedule, const Group *group, int index) {
    const CanMessage *message = can_message(schedule, group);
    if (!message || message->id == UNSET)
        return (MessageLabel){0};
    const Instance *instance = schedule->instance;
    int start_bit = (int)can_passage(schedule, group, index).start_bit;
    /* Without its source, the byte orders of a database's signals are not known, nor their places. */
    if (instance->provenance.database_digest && instance->provenance.origin.message_count == 0)
        start_bit = UNSET;
    return (MessageLabel){message->name,          message->id,  message->extended,
                          message->grandfathered, group->count, start_bit};
}

const char *can_change_word(CanChange change) {
    static const char *const words[] = {
        [CAN_NEW] = "new", [CAN_UNTOUCHED] = "untouched", [CAN_ALTERED] = "altered"};
    return words[change];
}

CanIdText can_id_text(Ticks id, bool extended) {
    CanIdText result = {"none"};
    if (id != UNSET)
        snprintf(result.text, sizeof result.text, "0x%0*" PRIX32, extended ? 8 : 3, (uint32_t)id);
    return result;
}
