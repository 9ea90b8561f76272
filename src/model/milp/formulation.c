/* What all formulations share. The instance is first sorted into classes and its frames into flights. Each
 * formulation then adds its own rows for each class, and the rows that hold the loads under Cmax follow. */
#include "model/milp/formulation.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MOST_FRAMES_PAIRED = 2048 };

static Ticks last_capacity(const Flight *flight) {
    return flight->capacity + flight->further_steps * flight->more_capacity;
}

static void add_step(Steps *steps, Ticks capacity, Ticks size) {
    if (steps->count > 0) {
        Flight *flight = &steps->flights[steps->count - 1];
        if (flight->further_steps == 0) {
            flight->more_capacity = capacity - flight->capacity;
            flight->more_size = size - flight->size;
        }
        if (capacity == last_capacity(flight) + flight->more_capacity &&
            size == flight->size + (flight->further_steps + 1) * flight->more_size) {
            flight->further_steps++;
            return;
        }
    }
    steps->flights[steps->count++] = (Flight){.capacity = capacity, .size = size};
}

/* Merging loses only where the ticks of two frames buy a frame that holds less than they do. With too many
 * frames to try every pair, it is enough that no two cost less than twice the smallest. */
static Ticks find_mergeable(const Frames *frames, Ticks hs) {
    const Frame *table = frames->table;
    if (frames->count > MOST_FRAMES_PAIRED)
        return frames_room(frames, hs, 2 * frames_size(frames, hs, 1));
    Ticks mergeable = MAX_GROUP_SIZE;
    for (int i = 0; i < frames->count; i++) {
        Ticks size = frames_size(frames, hs, table[i].capacity);
        for (int j = 0; j <= i; j++) {
            Ticks bought = frames_room(frames, hs, size + frames_size(frames, hs, table[j].capacity));
            if (bought < table[i].capacity + table[j].capacity)
                mergeable = ticks_min(mergeable, bought);
        }
    }
    return mergeable;
}

static bool steps_find(Steps *steps, const Frames *frames, Ticks hs, Arena *arena) {
    *steps = (Steps){ARENA_ARRAY(arena, Flight, frames->count + 1), 0, find_mergeable(frames, hs)};
    if (!steps->flights)
        return false;
    Ticks slot = frames->slot, size = frames_size(frames, hs, 1);
    if (frames->count == 0 && slot > 1)
        steps->flights[steps->count++] = (Flight){size - hs, size, slot, slot, MAX_GROUP_SIZE / slot};
    while (frames->count > 0 && size != NO_FRAME) {
        Ticks capacity = frames_room(frames, hs, size);
        add_step(steps, capacity, size);
        size = frames_size(frames, hs, capacity + 1);
    }
    return true;
}

Ticks steps_needed(const Steps *steps, int flight, Ticks room) {
    if (flight >= steps->count || (flight > 0 && last_capacity(&steps->flights[flight - 1]) >= room))
        return -1;
    const Flight *own = &steps->flights[flight];
    return room >= last_capacity(own) ? own->further_steps
           : room > own->capacity     ? ticks_divide_up(room - own->capacity, own->more_capacity)
                                      : 0;
}

int statement_number(const Statement *statement, const Signal *signal) {
    return (int)(signal - statement->instance->signals);
}

Ticks statement_size(const Statement *statement, const SignalClass *members, Ticks payload) {
    return instance_group_size(statement->instance, statement->header_size, members->signals[0], payload);
}

static int compare_classes(const Signal *a, const Signal *b) {
    if (a->level != b->level)
        return a->level - b->level;
    return a->sender_id != b->sender_id ? a->sender_id - b->sender_id : a->whole - b->whole;
}

static int compare_signals(const void *left, const void *right) {
    const Signal *a = *(const Signal *const *)left, *b = *(const Signal *const *)right;
    if (compare_classes(a, b) != 0)
        return compare_classes(a, b);
    return a->size != b->size ? ticks_compare(b->size, a->size) : (a > b) - (a < b);
}

static bool find_classes(Statement *statement, const Params *params, Arena *arena) {
    const Instance *instance = statement->instance;
    const Signal **order = ARENA_ARRAY(arena, const Signal *, instance->signal_count);
    statement->classes = ARENA_ARRAY(arena, SignalClass, instance->signal_count);
    if (arena->failed)
        return false;
    for (int i = 0; i < instance->signal_count; i++)
        order[i] = &instance->signals[i];
    qsort(order, (size_t)instance->signal_count, sizeof(const Signal *), compare_signals);
    for (int i = 0; i < instance->signal_count; i++) {
        int level = order[i]->level;
        if (i == 0 || compare_classes(order[i - 1], order[i]) != 0)
            statement->classes[statement->class_count++] =
                (SignalClass){.signals = order + i,
                              .level = level,
                              .choices = instance->levels[level].choices,
                              .whole = order[i]->whole};
        SignalClass *members = &statement->classes[statement->class_count - 1];
        members->count++;
        members->payload += order[i]->size;
        members->room = members->whole ? members->signals[0]->size
                                       : ticks_min(members->payload, instance_room(instance, params, level));
    }
    return true;
}

/* What the class sends in a period when it is packed by next fit, and in how many groups. */
static Ticks next_fit(const Statement *statement, const SignalClass *members, Ticks *groups) {
    Ticks total = 0, payload = 0;
    *groups = 0;
    for (int i = 0; i < members->count; i++) {
        payload += members->signals[i]->size;
        if (members->whole || i + 1 == members->count ||
            payload + members->signals[i + 1]->size > members->room) {
            total += statement_size(statement, members, payload);
            payload = 0;
            ++*groups;
        }
    }
    return total;
}

/* On one link, place the groups of next fit, shortest period first, each in the emptiest interval. Intervals
 * never differ by more than one group, so Cmax is at most the mean load plus the largest group. With routes
 * or several chains, deal each class's groups out in turn instead, and suppose that all classes meet at their
 * worst. */
static Ticks find_reachable_cmax(const Statement *statement) {
    Ticks mean = 0, largest = 0, dealt = 0;
    for (int c = 0; c < statement->class_count; c++) {
        const SignalClass *members = &statement->classes[c];
        Ticks groups, total = next_fit(statement, members, &groups);
        Ticks longest = statement_size(statement, members, members->room);
        mean += ticks_divide_up(total, members->choices);
        largest = ticks_max(largest, longest);
        dealt += ticks_min(total, ticks_divide_up(groups, members->choices) * longest);
    }
    return statement->instance->network.routed || statement->instance->chain_count > 1 ? dealt
                                                                                       : mean + largest;
}

/* Fills in the steps, the classes and reachable_cmax. False without memory. */
static bool analyse(Statement *statement, const Params *params, Arena *arena) {
    if (!find_classes(statement, params, arena) ||
        !steps_find(&statement->steps, &statement->instance->frames, params->header_size, arena))
        return false;
    statement->reachable_cmax = find_reachable_cmax(statement);
    return true;
}

static const double MEGABYTE = 1024.0 * 1024.0;
enum { MOST_MEGABYTES = 2048 };

int formulation_megabytes(void) {
    double bytes = MOST_MEGABYTES * MEGABYTE;
    long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0)
        bytes = fmin(bytes, (double)pages * (double)sysconf(_SC_PAGESIZE) / 2);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = fmin(bytes, (double)limit.rlim_cur / 2);
    return (int)fmax(1, bytes / MEGABYTE);
}

static const Formulation *formulation_for(const Formulation *formulation, const SignalClass *members) {
    return members->whole ? &upper_formulation : formulation;
}

static const Route *route_of(const Statement *statement, const SignalClass *members) {
    return &statement->instance->network.routes[members->signals[0]->sender_id];
}

static bool check_size(const Formulation *formulation, const Statement *statement, int bytes_per_term,
                       Error *error) {
    const Instance *instance = statement->instance;
    double terms = (double)instance->interval_count * (instance->level_count + 3);
    for (int c = 0; c < statement->class_count; c++) {
        const SignalClass *members = &statement->classes[c];
        terms += formulation_for(formulation, members)->count_terms(statement, members);
        if (instance->network.routed)
            terms += 2.0 * (route_of(statement, members)->hop_count + 1) * instance->interval_count;
    }
    double megabytes = terms * bytes_per_term / MEGABYTE;
    int allowed = formulation_megabytes();
    return megabytes <= allowed ||
           error_at(error, instance->source, 0,
                    "the %s model is too large: its %.0f coefficients would need about %.0f MiB of memory, "
                    "and the limit is %d MiB; the default method of `ttsched solve` has no such limit",
                    formulation->name, terms, megabytes, allowed);
}

/* Classes of one period that take the same route share their columns p, one for each interval. */
typedef struct {
    const SignalClass *first_class;
    int first_column;
    int hop; /* the number of the link at hand on their route */
} Bundle;

static bool share_bundle(const Statement *statement, const SignalClass *a, const SignalClass *b) {
    return a->level == b->level &&
           (!statement->instance->network.routed || a->signals[0]->sender_id == b->signals[0]->sender_id);
}

/* Returns their number. */
static int add_bundles(const Formulation *formulation, const Statement *statement, Ticks most,
                       Bundle *bundles) {
    Milp *milp = statement->milp;
    int count = 0;
    for (SignalClass *end = statement->classes, *last = end + statement->class_count; end < last; count++) {
        const SignalClass *begin = end;
        for (; end < last && share_bundle(statement, begin, end); end++) {
            end->first_column = milp->column_count;
            formulation_for(formulation, end)->add_class(statement, end);
        }
        bundles[count] = (Bundle){.first_class = begin, .first_column = milp->column_count};
        for (int k = 0; k < begin->choices; k++) {
            milp_add_row(milp, MILP_NAME2("l", count, k), MILP_EQUAL, 0);
            for (const SignalClass *members = begin; members < end; members++)
                formulation_for(formulation, members)->add_load(statement, members, k);
            milp_add_term(milp, -1, milp_add_column(milp, MILP_NAME2("p", count, k), most));
        }
    }
    return count;
}

/* `crossing` has room for all the bundles. */
static void add_link(const Statement *statement, int link, const Bundle *bundles, int count,
                     Bundle *crossing) {
    const Instance *instance = statement->instance;
    Bundle *end = crossing;
    for (const Bundle *bundle = bundles; bundle < bundles + count; bundle++) {
        int hop = route_hop(route_of(statement, bundle->first_class), link);
        if (hop >= 0)
            *end++ = (Bundle){bundle->first_class, bundle->first_column, hop};
    }
    for (int interval = 0; interval < instance->interval_count; interval++) {
        MilpName name = instance->network.routed ? MILP_NAME2("r", link, interval) : MILP_NAME("r", interval);
        milp_add_row(statement->milp, name, MILP_AT_MOST, 0);
        for (const Bundle *bundle = crossing; bundle < end; bundle++) {
            int choices = bundle->first_class->choices;
            milp_add_term(statement->milp, 1,
                          bundle->first_column + (interval + choices - bundle->hop % choices) % choices);
        }
        milp_add_term(statement->milp, -1, MILP_OBJECTIVE);
    }
}

static bool add_all(const Formulation *formulation, const Statement *statement, Arena *arena) {
    const Instance *instance = statement->instance;
    Bundle *bundles = ARENA_ARRAY(arena, Bundle, 2 * statement->class_count);
    if (!bundles)
        return false;
    Ticks all_apart = 0;
    for (const Signal *signal = instance->signals; signal < instance->signals + instance->signal_count;
         signal++)
        all_apart += instance_group_size(instance, statement->header_size, signal, signal->size);
    milp_add_column(statement->milp, MILP_NAME("Cmax", MILP_NO_INDEX), all_apart);
    int count = add_bundles(formulation, statement, all_apart, bundles);
    for (int link = 0; link < instance->network.link_count; link++)
        add_link(statement, link, bundles, count, bundles + count);
    return !statement->milp->failed;
}

static bool check_features(const Formulation *formulation, const Instance *instance, Error *error) {
    if (instance->kept)
        return error_at(error, instance->source, 0,
                        "the %s model cannot keep an earlier schedule; do without that, or use the default "
                        "method of `ttsched solve`",
                        formulation->name);
    const char *missing = instance->network.routed && !formulation->has_routes ? "routes"
                          : formulation->has_frames                            ? NULL
                          : instance->frames.count > 0                         ? "frames"
                          : instance->frames.slot > 1                          ? "slots"
                                                                               : NULL;
    return !missing ||
           error_at(error, instance->source, 0,
                    "the %s model cannot express %s; use `ttsched model --method compact`, or the "
                    "default method of `ttsched solve`",
                    formulation->name, missing);
}

static void write_legend(const Formulation *formulation, const Instance *instance, Milp *milp) {
    static const char whole[] = "yI_K  whole message I starts in K    aI  each message starts once\n";
    static const char routes[] = "With routes, U counts the pairs of a period and a sender, and row rL_K\n"
                                 "holds interval K of link L. Links count from 0 as first mentioned.\n";
    bool framed = !frames_are_plain(&instance->frames) && formulation->frame_legend;
    snprintf(milp->legend, sizeof milp->legend, "%s%s%s%s", formulation->legend,
             framed ? formulation->frame_legend : "", instance->whole_count > 0 ? whole : "",
             instance->network.routed ? routes : "");
}

bool formulation_build(const Formulation *formulation, const Instance *instance, const Params *params,
                       int bytes_per_term, Milp *milp, Error *error) {
    *milp = (Milp){.title = formulation->name};
    if (!check_features(formulation, instance, error) ||
        (!formulation->ignores_limit && !instance_admits(instance, params, error)))
        return false;
    write_legend(formulation, instance, milp);
    Arena arena = {0};
    Statement statement = {.instance = instance, .header_size = params->header_size, .milp = milp};
    bool built = analyse(&statement, params, &arena) || error_no_memory(error);
    built = built && check_size(formulation, &statement, bytes_per_term, error) &&
            (add_all(formulation, &statement, &arena) || error_no_memory(error));
    arena_free(&arena);
    return built;
}
