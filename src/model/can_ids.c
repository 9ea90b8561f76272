/* Gives the messages of a plan their ids, and finds their responses.
 *
 * An id never changes its meaning: a message of the source keeps its own, a message of an earlier schedule
 * the one that it had there, and every other message gets one that neither has used. An id is also a
 * priority, so a new message takes the free id nearest to that of its most urgent source. Where that makes a
 * signal late or doubles its response, new messages are moved past their neighbours, or exchange ids, for as
 * long as that helps. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "model/can.h"

enum {
    FIRST_PLAIN_ID = 0x100,      /* for messages with no source; it leaves room for more urgent ones */
    MOST_MENDING_STEPS = 1500000 /* of response analysis while ids are moved: about a hundredth of a second */
};

/* A J1939 id is 3 bits of priority, 18 of parameter group and 8 of source address. */
enum { PRIORITY_SHIFT = 26, GROUP_SHIFT = 8, ADDRESSES = 256, MAKERS_GROUPS = 256 };
#define FIRST_MAKERS_GROUP 0xFF00

/* A new message that waits for its id. */
typedef struct {
    CanMessage *message;
    const Group *group;
    const char *leader;          /* the name of its first signal */
    const SourceMessage *urgent; /* its most urgent source with an id, or NULL */
    Ticks rank;                  /* of that source's id */
} Applicant;

typedef struct {
    const Schedule *schedule;
    CanPlan *plan;
    Ticks limit; /* of the bus's ids */
    Ticks *used; /* the ids of the bus's width that are not free, rising */
    int used_count;
    Applicant *applicants;
    int applicant_count;
    bool *movable; /* by group */
    Contender *contenders;
    int contender_count;
    int64_t steps;
    Arena *scratch;
} Ids;

/* Where the id stands among the used ones, or would. */
static int position_of(const Ids *ids, Ticks id) {
    int low = 0, high = ids->used_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (ids->used[middle] < id)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool is_free(const Ids *ids, Ticks id) {
    int at = position_of(ids, id);
    return at == ids->used_count || ids->used[at] != id;
}

static void take(Ids *ids, Ticks id) {
    int at = position_of(ids, id);
    memmove(ids->used + at + 1, ids->used + at, (size_t)(ids->used_count++ - at) * sizeof id);
    ids->used[at] = id;
}

static void give_back(Ids *ids, Ticks id) {
    int at = position_of(ids, id);
    memmove(ids->used + at, ids->used + at + 1, (size_t)(--ids->used_count - at) * sizeof id);
}

/* The first free id from `id` on, in steps of 1 or -1; UNSET if there is none. */
static Ticks next_free(const Ids *ids, Ticks id, int step) {
    for (int at = position_of(ids, id); at >= 0 && at < ids->used_count && ids->used[at] == id; at += step)
        id += step;
    return id >= 0 && id < ids->limit ? id : UNSET;
}

static int compare_ids(const void *left, const void *right) {
    return ticks_compare(*(const Ticks *)left, *(const Ticks *)right);
}

static void note_used(Ids *ids, Ticks id, bool extended) {
    if (id != UNSET && extended == bus_is_extended(ids->schedule->instance->bus))
        ids->used[ids->used_count++] = id;
}

/* With `retired`, the ids that no message has any more count as used too. */
static void gather_used(Ids *ids, bool retired) {
    const Instance *instance = ids->schedule->instance;
    const CanOrigin *origin = &instance->provenance.origin;
    ids->used_count = 0;
    for (const SourceMessage *old = origin->messages; old < origin->messages + origin->message_count; old++)
        if (retired || old->left_out)
            note_used(ids, old->id, bus_is_extended(old->format));
    for (int i = 0; retired && instance->labels && i < instance->signal_count; i++)
        if (instance->labels[i].name)
            note_used(ids, instance->labels[i].id, instance->labels[i].extended);
    for (int i = 0; retired && instance->kept && i < instance->kept->id_count; i++)
        ids->used[ids->used_count++] = instance->kept->ids[i];
    for (int g = 0; g < ids->schedule->group_count; g++)
        note_used(ids, ids->plan->messages[g].id, ids->plan->messages[g].extended);
    qsort(ids->used, (size_t)ids->used_count, sizeof *ids->used, compare_ids);
    int count = 0;
    for (int i = 0; i < ids->used_count; i++)
        if (count == 0 || ids->used[i] != ids->used[count - 1])
            ids->used[count++] = ids->used[i];
    ids->used_count = count;
}

/* The id of the bus's width that is as urgent as the one given. */
static Ticks like_id(const Ids *ids, Ticks id, bool extended) {
    if (extended == bus_is_extended(ids->schedule->instance->bus))
        return ticks_min(id, ids->limit - 1);
    return ticks_min(extended ? id >> EXTENSION_BITS : id << EXTENSION_BITS, ids->limit - 1);
}

static Ticks nearest_free(const Ids *ids, Ticks id) {
    Ticks below = next_free(ids, id, -1), above = next_free(ids, id, 1);
    return below == UNSET || (above != UNSET && above - id < id - below) ? above : below;
}

/* A J1939 id in one of the parameter groups that are left to manufacturers, with the priority and the address
 * of `like`. Tools match a group whatever its priority, and many whatever its sender, so one that nobody uses
 * comes first. */
static Ticks free_makers_group(const Ids *ids, Ticks like) {
    bool used[MAKERS_GROUPS] = {false}, used_by_sender[MAKERS_GROUPS] = {false};
    for (int i = 0; i < ids->used_count; i++) {
        Ticks group = (ids->used[i] % (1 << PRIORITY_SHIFT) >> GROUP_SHIFT) - FIRST_MAKERS_GROUP;
        if (group >= 0 && group < MAKERS_GROUPS) {
            used[group] = true;
            used_by_sender[group] |= ids->used[i] % ADDRESSES == like % ADDRESSES;
        }
    }
    const bool *unused = memchr(used, false, sizeof used);
    const bool *shared = memchr(used_by_sender, false, sizeof used_by_sender);
    if (!shared)
        return UNSET;
    Ticks group = FIRST_MAKERS_GROUP + (unused ? unused - used : shared - used_by_sender);
    return (like >> PRIORITY_SHIFT << PRIORITY_SHIFT) | group << GROUP_SHIFT | like % ADDRESSES;
}

static Applicant make_applicant(const Ids *ids, int g) {
    const Schedule *schedule = ids->schedule;
    const Group *group = &schedule->groups[g];
    Applicant applicant = {&ids->plan->messages[g], group, schedule_signal(schedule, group, 0)->name, NULL,
                           INT64_MAX};
    for (int i = 0; i < group->count; i++) {
        const SourceMessage *source =
            instance_source_message(schedule->instance, schedule->members[group->first + i]);
        /* A J1939 message needs a source that tells its sender's address. */
        if (!source || source->id == UNSET || (applicant.message->j1939 && !source->j1939))
            continue;
        Ticks rank = response_rank(source->id, bus_is_extended(source->format));
        if (rank < applicant.rank) {
            applicant.urgent = source;
            applicant.rank = rank;
        }
    }
    return applicant;
}

/* The most urgent first. The result does not depend on the order of the groups within an interval. */
static int compare_applicants(const void *left, const void *right) {
    const Applicant *a = left, *b = right;
    if (a->rank != b->rank)
        return ticks_compare(a->rank, b->rank);
    if (a->group->level != b->group->level)
        return a->group->level - b->group->level;
    return a->group->interval != b->group->interval ? a->group->interval - b->group->interval
                                                    : strcmp(a->leader, b->leader);
}

/* Messages without a source get ids from FIRST_PLAIN_ID up, then down, and the shortest period the lowest. */
static void serve_plain(Ids *ids, const Applicant *applicants, int count) {
    Ticks *found = ARENA_ARRAY(ids->scratch, Ticks, count), up = FIRST_PLAIN_ID, down = FIRST_PLAIN_ID;
    int wanted = 0, taken = 0;
    for (int i = 0; i < count; i++)
        wanted += applicants[i].message->id == UNSET;
    while (found && taken < wanted) {
        up = up == UNSET ? UNSET : next_free(ids, up, 1);
        down = up == UNSET ? next_free(ids, down, -1) : down;
        if (down == UNSET)
            break;
        found[taken] = up == UNSET ? down : up;
        take(ids, found[taken++]);
    }
    if (found)
        qsort(found, (size_t)taken, sizeof *found, compare_ids);
    for (int i = 0, next = 0; i < count && next < taken; i++)
        if (applicants[i].message->id == UNSET)
            applicants[i].message->id = found[next++];
}

/* Gives the applicants their ids, and returns how many still lack one. */
static int serve(Ids *ids) {
    int sourced = 0, lacking = 0;
    for (; sourced < ids->applicant_count && ids->applicants[sourced].urgent; sourced++) {
        CanMessage *message = ids->applicants[sourced].message;
        const SourceMessage *urgent = ids->applicants[sourced].urgent;
        if (message->id != UNSET || ids->used_count == ids->limit)
            continue;
        Ticks like = like_id(ids, urgent->id, bus_is_extended(urgent->format));
        message->id = message->j1939 ? free_makers_group(ids, like) : nearest_free(ids, like);
        if (message->id != UNSET)
            take(ids, message->id);
    }
    serve_plain(ids, ids->applicants + sourced, ids->applicant_count - sourced);
    for (int i = 0; i < ids->applicant_count; i++)
        lacking += ids->applicants[i].message->id == UNSET;
    return lacking;
}

static void gather_contenders(Ids *ids) {
    const Schedule *schedule = ids->schedule;
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        const Route *route = schedule_route(schedule, group);
        for (int hop = 0; hop < route->hop_count; hop++)
            ids->contenders[ids->contender_count++] =
                (Contender){.link = route->links[hop],
                            .length = ids->plan->messages[g].length,
                            .period = schedule->instance->levels[group->level].period,
                            .owner = g};
    }
}

/* On a route, a message's response is the longest on any one link. */
static void analyse(Ids *ids) {
    CanMessage *messages = ids->plan->messages;
    Contender *end = ids->contenders + ids->contender_count;
    for (Contender *contender = ids->contenders; contender < end; contender++) {
        contender->rank = response_rank(messages[contender->owner].id, messages[contender->owner].extended);
        messages[contender->owner].response = 0;
    }
    int64_t steps = response_analyse(ids->contenders, ids->contender_count,
                                     ids->schedule->instance->provenance.origin.blocking);
    ids->scratch->failed |= steps < 0;
    ids->steps += steps + ids->schedule->member_count;
    for (const Contender *contender = ids->contenders; contender < end; contender++) {
        CanMessage *message = &messages[contender->owner];
        message->response = ticks_max(message->response, contender->response);
        message->late = message->response > contender->period;
    }
}

double can_rise(const Schedule *schedule, const Group *group, Ticks response) {
    double rise = 0;
    for (int i = 0; i < group->count; i++) {
        const SourceMessage *source =
            instance_source_message(schedule->instance, schedule->members[group->first + i]);
        if (source && source->response > 0 && source->response != UNBOUNDED)
            rise = fmax(rise, (double)response / (double)source->response);
    }
    return rise;
}

/* The harm that moving ids tries to lessen. It is 0, unless a signal of the group has become late or its
 * response has more than doubled. Being late weighs more than any doubling. */
static double harm_to(const Ids *ids, int g) {
    const double most = 1000;
    const Schedule *schedule = ids->schedule;
    const Group *group = &schedule->groups[g];
    const CanMessage *message = &ids->plan->messages[g];
    double response = (double)message->response, rise = can_rise(schedule, group, message->response);
    bool was_in_time = false;
    for (int i = 0; i < group->count; i++) {
        const SourceMessage *source =
            instance_source_message(schedule->instance, schedule->members[group->first + i]);
        was_in_time |= !source || source->response <= source->period;
    }
    double delay = fmin(response / (double)schedule->instance->levels[group->level].period, most);
    return (message->late && was_in_time ? most * (most + delay) : 0) + (rise > 2 ? fmin(rise, most) : 0);
}

static double total_harm(const Ids *ids) {
    double harm = 0;
    for (int g = 0; g < ids->schedule->group_count; g++)
        harm += harm_to(ids, g);
    return harm;
}

/* Analyses the ids as they stand. If they do less harm than *harm, that is lowered to theirs. */
static bool lessens_harm(Ids *ids, double *harm) {
    analyse(ids);
    double now = total_harm(ids);
    if (now >= *harm)
        return false;
    *harm = now;
    return true;
}

/* The first free id for `message` that ranks above `other`, for a step of -1, or below it; or UNSET. A J1939
 * message can only change its priority. */
static Ticks id_past(const Ids *ids, const CanMessage *message, const CanMessage *other, int step) {
    Ticks like = like_id(ids, other->id, other->extended), rank = response_rank(other->id, other->extended);
    Ticks stride = message->j1939 ? 1 << PRIORITY_SHIFT : 1;
    Ticks id = message->j1939 ? like - like % stride + message->id % stride : like;
    if (ticks_compare(response_rank(id, message->extended), rank) != step)
        id += step * stride;
    if (id < 0 || id >= ids->limit)
        return UNSET;
    return message->j1939 ? (is_free(ids, id) ? id : UNSET) : next_free(ids, id, step);
}

/* Moves the message of group `g` past that of `other`, and keeps that if it lessens *harm. */
static bool try_move(Ids *ids, int g, int other, int step, double *harm) {
    CanMessage *message = &ids->plan->messages[g];
    if (!ids->movable[g] || ids->steps > MOST_MENDING_STEPS)
        return false;
    Ticks before = message->id, after = id_past(ids, message, &ids->plan->messages[other], step);
    if (after == UNSET)
        return false;
    message->id = after;
    if (!lessens_harm(ids, harm)) {
        message->id = before;
        return false;
    }
    give_back(ids, before);
    take(ids, after);
    return true;
}

/* Lets two new messages exchange their ids, and keeps that if it lessens *harm. It serves where the ids are
 * too dense to move past a neighbour. */
static bool try_exchange(Ids *ids, int g, int other, double *harm) {
    CanMessage *a = &ids->plan->messages[g], *b = &ids->plan->messages[other];
    if (!ids->movable[g] || !ids->movable[other] || a->j1939 || b->j1939 || ids->steps > MOST_MENDING_STEPS)
        return false;
    Ticks first = a->id, second = b->id;
    a->id = second;
    b->id = first;
    if (lessens_harm(ids, harm))
        return true;
    a->id = first;
    b->id = second;
    return false;
}

/* Raises the group that stands at `place` in `order` past ever more of those above it. Failing that, one of
 * those moves below it or exchanges ids with it. */
static bool relieve(Ids *ids, const int *order, int place, double *harm) {
    for (int distance = 1; distance < 2 * place; distance *= 2)
        if (try_move(ids, order[place], order[ticks_max(place - distance, 0)], -1, harm))
            return true;
    for (int above = place - 1; above >= 0; above--)
        if (try_move(ids, order[above], order[place], 1, harm) ||
            try_exchange(ids, order[above], order[place], harm))
            return true;
    return false;
}

/* Moves new messages to other ids until no move lessens the harm, or the steps run out. */
static void mend(Ids *ids) {
    int count = ids->schedule->group_count, *order = ARENA_ARRAY(ids->scratch, int, count);
    double harm = total_harm(ids);
    ids->steps = 0;
    for (int place = 0; order && harm > 0 && place < count && ids->steps <= MOST_MENDING_STEPS; place++) {
        if (harm_to(ids, ids->contenders[place].owner) == 0)
            continue;
        for (int i = 0; i < count; i++)
            order[i] = ids->contenders[i].owner;
        if (relieve(ids, order, place, &harm))
            place = -1;
        else
            analyse(ids);
    }
}

int can_assign_ids(const Schedule *schedule, CanPlan *plan, Arena *scratch) {
    const Instance *instance = schedule->instance;
    int count = schedule->group_count;
    int most_used = instance->provenance.origin.message_count + instance->signal_count + count +
                    (instance->kept ? instance->kept->id_count : 0);
    Ids ids = {.schedule = schedule,
               .plan = plan,
               .limit = INT64_C(1) << instance->bus->identifier_bits,
               .used = ARENA_ARRAY(scratch, Ticks, most_used),
               .applicants = ARENA_ARRAY(scratch, Applicant, count),
               .movable = ARENA_ARRAY(scratch, bool, count),
               .contenders =
                   ARENA_ARRAY(scratch, Contender, (size_t)count * (size_t)instance->network.most_hops),
               .scratch = scratch};
    if (scratch->failed)
        return 0;
    for (int g = 0; g < count; g++) {
        ids.movable[g] = plan->messages[g].id == UNSET;
        if (ids.movable[g])
            ids.applicants[ids.applicant_count++] = make_applicant(&ids, g);
    }
    qsort(ids.applicants, (size_t)ids.applicant_count, sizeof *ids.applicants, compare_applicants);
    gather_used(&ids, true);
    int lacking = serve(&ids);
    if (lacking > 0) {
        gather_used(&ids, false);
        lacking = serve(&ids);
    }
    gather_contenders(&ids);
    analyse(&ids);
    /* Where no id was given beforehand, they follow the periods, which is as good an order as there is. */
    bool by_period = count == 0 || (ids.applicant_count == count && !ids.applicants[0].urgent);
    if (lacking == 0 && ids.applicant_count > 0 && !by_period && !instance->network.routed)
        mend(&ids);
    return lacking;
}
