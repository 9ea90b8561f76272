/* A depth-first search that places one whole group at a time. It picks a class, forms each group that holds
 * the class's largest waiting signal, and tries that group at each start where it fits. Signals of one size
 * are counted and not told apart. Since a group is finished when it is placed, the state of the search is
 * just the rooms of the intervals and the sizes that still wait, and very many paths lead to the same state.
 *
 * If the plan can be completed at all, it has a completion with the least total load. No cut loses all those:
 *
 * - Room. Each class's largest signal must fit somewhere. On each link, the least load that the classes still
 *   need must fit into the rooms that they can use. This is checked for the levels from the root down to each
 *   level, and for the signals from the largest down to each size.
 * - Full groups. If a group could take another waiting signal, or a larger one in place of one of its own,
 *   without growing, then that exchange makes no other group larger. So only the fuller group is tried.
 * - Merging. Two groups at one start that would be cheaper as one are in no completion with the least load.
 * - Symmetry. Once all waiting classes are aligned (see rooms.c), one of each set of twin nodes is tried.
 *   Before that, of the starts that differ by a shift in time that moves no placed group, one is tried.
 * - Memory. A state that failed before fails again. It has the same total load by whichever path it is
 *   reached, so this holds even though the rule on merging looks at the path. */
#include "solve/search/backtrack.h"

#include <math.h>

#include "base/ranked.h"

enum {
    MOST_FREE_SIGNALS = 2000, /* the recursion is a few times as deep */
    MOST_TABLE_ENTRIES = 1 << 21,
    BANDS = 32 /* of size, for the check from the largest signals down */
};

/* How the next class is chosen: see set_priorities. */
#define LEVEL_POWER 3.0
#define MOST_RANDOM_LEVEL_POWER 0.5
#define CONFLICT_POWER 0.5
#define CONFLICTS_KEPT 0.7
#define PRIORITY_NOISE 0.1
/* The odds that a search tries the start with the least room first, and not that with the most. */
#define TIGHTEST_FIRST_ODDS 0.75

/* A class, as far as the search has come with it. */
typedef struct {
    const Class *class;
    const Footprint *footprint;
    const Packing *packing;
    double priority;
    Ticks waiting;   /* payload */
    int leader;      /* the largest signal that waits */
    Ticks load;      /* of its groups so far */
    int group_count; /* likewise */
    int *finished;   /* the groups that the search has formed or added to */
    int finished_count;
    Ticks banded; /* its load in `band_demand` */
    /* These two are as the latest has_room left them. */
    Ticks needed; /* the least load that it must still add */
    int fitting;  /* the places where its leader fits */
} Progress;

/* What has_room finds for one link. Demands and slacks are summed over the intervals. */
typedef struct {
    Ticks demand[MAX_CHAIN];   /* of each level */
    Ticks smallest[MAX_CHAIN]; /* the least room that is of use to each level */
    Ticks slack[MAX_CHAIN];    /* what is left once the levels down to this one have their demands */
    Ticks band_slack[BANDS];
} Balance;

typedef struct {
    Turn *turn;
    const Problem *problem;
    Lessons *lessons;
    Plan *plan;
    int64_t end; /* of its steps */
    bool tightest_first;
    Rooms rooms;
    Progress *classes; /* those that had signals waiting at the outset */
    int class_count;
    Ticks *payload;      /* by group */
    int *start;          /* likewise */
    bool *joined;        /* likewise: a kept group has had its signals added */
    Fingerprint *key;    /* by signal; the same for those that are not told apart */
    Fingerprint waiting; /* of the task, and of the signals that wait */
    int band_shift;      /* turns a size into its band */
    Ticks *band_demand;  /* by link and band: the load that waiting signals of that size need */
    Balance *balances;   /* by link */
    Ranked *starts;      /* a stack of the starts to try, each with its room */
    int start_count;
    bool *is_twin;
    int64_t states;
} Search;

/* A group that is being formed around the leader of a class. */
typedef struct {
    Progress *progress;
    int id;
    Ticks kept;    /* the payload that it had before */
    Ticks most;    /* the payload that it may have */
    Ticks allowed; /* the load that its class may still add */
    const Ranked *starts;
    int start_count;
    int64_t period; /* a shift by this many intervals moves no placed group */
} Forming;

static bool goes_on(Search *search, int64_t steps) {
    steps += search->rooms.steps;
    search->rooms.steps = 0;
    return turn_spend(search->turn, steps) && search->turn->spent < search->end;
}

static bool waits(const Search *search, int signal) {
    return search->plan->group_of[signal] == NONE;
}

/* A host is a kept group that waiting signals may still join. */
static bool has_hosts(const Class *class) {
    return class->pinned_count > 0 && !class->headerless;
}

/* The most payload that a group could have as a host; just its own if it is none. */
static Ticks most_as_host(const Search *search, const Progress *progress, int group) {
    const Class *class = progress->class;
    if (search->problem->pin[group] == NONE || search->joined[group])
        return search->payload[group];
    Ticks room = rooms_at(&search->rooms, progress->footprint, search->start[group]);
    return ticks_min(class->capacity,
                     sizing_fits(class->sizing, class_group_size(class, search->payload[group]) + room));
}

/* The least load that the waiting signals add as new groups, each with a payload of at most `most`. */
static Ticks load_needed(const Progress *progress, Ticks most) {
    if (progress->waiting == 0 || progress->class->headerless)
        return progress->waiting;
    Ticks groups = ticks_max(progress->waiting <= most ? 1 : ticks_divide_up(progress->waiting, most),
                             progress->packing->least_groups - progress->group_count);
    return ticks_max(sizing_least(progress->class->sizing, progress->waiting, groups),
                     progress->packing->least_load - progress->load);
}

/* What hosts take needs no header, and may even fit into their padding. */
static void look_at_hosts(Search *search, Progress *progress) {
    const Class *class = progress->class;
    Ticks homeless = progress->waiting;
    for (int g = class->first; g < class->first + class->count; g++) {
        Ticks spare = most_as_host(search, progress, g) - search->payload[g];
        homeless -= spare >= class_smallest(search->problem, class) ? ticks_min(spare, homeless) : 0;
        progress->fitting += spare >= search->problem->size[progress->leader];
    }
    search->rooms.steps += 4 * (int64_t) class->count;
    Ticks hosted = sizing_is_linear(class->sizing) ? progress->waiting - homeless : 0;
    progress->needed = ticks_max(progress->packing->least_load - progress->load,
                                 sizing_least(class->sizing, homeless, 0) + hosted);
}

/* Sets `needed` and `fitting`. False if the leader fits nowhere. */
static bool look_ahead(Search *search, Progress *progress) {
    const Class *class = progress->class;
    Ticks largest = 0, alone = class_group_size(class, search->problem->size[progress->leader]);
    int fitting = 0;
    for (int start = 0; start < class->choices; start++) {
        Ticks room = rooms_at(&search->rooms, progress->footprint, start);
        largest = ticks_max(largest, room);
        fitting += room >= alone;
    }
    search->rooms.steps += 10 + class->choices * progress->footprint->visit_count / 2;
    progress->fitting = fitting;
    if (has_hosts(class)) {
        look_at_hosts(search, progress);
    } else if (fitting > 0) {
        Ticks most = ticks_min(class->capacity, progress->waiting);
        bool cramped = class_group_size(class, most) > largest;
        progress->needed = load_needed(progress, cramped ? sizing_fits(class->sizing, largest) : most);
    }
    return progress->fitting > 0;
}

/* A group that fits into a room is never in a higher band than the room. */
static int band_of(const Search *search, Ticks size) {
    return (int)ticks_min(size >> search->band_shift, BANDS - 1);
}

/* Adds the class to `band_demand`, or with a sign of -1 takes it out. From the largest down, each signal
 * demands what it adds to the least load of those before it. Returns the sum. */
static Ticks count_bands(Search *search, const Progress *progress, int sign) {
    const Class *class = progress->class;
    int span = search->problem->levels[class->level].span;
    Ticks payload = 0, load = 0;
    for (int i = progress->leader; payload < progress->waiting && !has_hosts(class); i++) {
        if (!waits(search, i))
            continue;
        payload += search->problem->size[i];
        Ticks more = ticks_max(0, sizing_least(class->sizing, payload, 0) - load);
        int band = band_of(search, class_group_size(class, search->problem->size[i]));
        for (int v = 0; v < progress->footprint->visit_count; v++)
            search->band_demand[progress->footprint->link[v] * BANDS + band] += sign * more * span;
        load += more;
        search->rooms.steps += 5;
    }
    return load;
}

static bool link_has_room(Search *search, int link) {
    const Problem *problem = search->problem;
    const Ticks *room = search->rooms.room + (ptrdiff_t)link * problem->node_count;
    Balance *balance = &search->balances[link];
    Ticks demand = 0, smallest = INT64_MAX, slack = 0;
    for (int u = 1; u < problem->level_count; u++) {
        const ProblemLevel *level = &problem->levels[u];
        balance->slack[u] = INT64_MAX;
        if (balance->demand[u] == 0)
            continue;
        Ticks supply = 0;
        smallest = ticks_min(smallest, balance->smallest[u]);
        for (int n = level->first_node; n < level->first_node + level->nodes; n++)
            supply += room[n] >= smallest ? room[n] : 0;
        search->rooms.steps += 2 + level->nodes / 3;
        demand += balance->demand[u];
        balance->slack[u] = supply * level->span - demand;
        if (balance->slack[u] < 0)
            return false;
    }
    for (int n = problem->node_count - problem->interval_count; n < problem->node_count; n++)
        balance->band_slack[band_of(search, room[n])] += room[n];
    search->rooms.steps += BANDS / 2 + problem->interval_count / 2;
    for (int band = BANDS - 1; band >= 0 && slack >= 0; band--)
        slack += balance->band_slack[band] - search->band_demand[link * BANDS + band];
    return slack >= 0;
}

static bool has_room(Search *search) {
    const Problem *problem = search->problem;
    for (Balance *balance = search->balances; balance < search->balances + search->rooms.link_count;
         balance++) {
        for (int u = 1; u < problem->level_count; u++)
            balance->demand[u] = 0;
        for (int band = 0; band < BANDS; band++)
            balance->band_slack[band] = 0;
    }
    for (Progress *progress = search->classes; progress < search->classes + search->class_count; progress++) {
        const Class *class = progress->class;
        if (progress->waiting == 0)
            continue;
        if (!look_ahead(search, progress)) {
            search->lessons->conflicts[class - problem->classes]++;
            return false;
        }
        int u = class->level, span = problem->levels[u].span;
        Ticks smallest = has_hosts(class) ? 0 : class_group_size(class, class_smallest(problem, class));
        for (int v = 0; v < progress->footprint->visit_count && progress->needed > 0; v++) {
            Balance *balance = &search->balances[progress->footprint->link[v]];
            balance->smallest[u] =
                balance->demand[u] == 0 ? smallest : ticks_min(balance->smallest[u], smallest);
            balance->demand[u] += progress->needed * span;
            balance->band_slack[band_of(search, smallest)] -=
                ticks_max(progress->needed - progress->banded, 0) * span;
        }
    }
    for (int link = 0; link < search->rooms.link_count; link++)
        if (!link_has_room(search, link))
            return false;
    return true;
}

/* The most load that the class may still add, by the slacks that has_room found. */
static Ticks load_allowed(const Search *search, const Progress *progress) {
    const Problem *problem = search->problem;
    Ticks slack = INT64_MAX / 2;
    for (int v = 0; v < progress->footprint->visit_count && !has_hosts(progress->class); v++)
        for (int u = progress->class->level; u < problem->level_count; u++)
            slack = ticks_min(slack, search->balances[progress->footprint->link[v]].slack[u]);
    return progress->needed + slack / problem->levels[progress->class->level].span;
}

static bool could_be_fuller(const Search *search, const Forming *group, Ticks payload) {
    const Class *class = group->progress->class;
    const Ticks *size = search->problem->size;
    Ticks spare = sizing_is_linear(class->sizing) ? 0 : sizing_top(class->sizing, payload) - payload;
    Ticks left_out = 0; /* the smallest so far */
    for (int i = group->progress->leader; spare > 0 && i < class->first + class->count; i++) {
        if (waits(search, i))
            left_out = size[i];
        else if (search->plan->group_of[i] == group->id && i != group->id && left_out > size[i] &&
                 left_out - size[i] <= spare)
            return true;
    }
    return left_out > 0 && left_out <= spare;
}

static bool could_merge(const Search *search, const Forming *group, Ticks payload, int start) {
    const Progress *progress = group->progress;
    const Class *class = progress->class;
    for (int k = 0; k < progress->finished_count && !class->headerless; k++) {
        int other = progress->finished[k];
        Ticks merged = payload + search->payload[other];
        if (search->start[other] == start && merged <= class->capacity &&
            (group->kept == 0 || search->problem->pin[other] == NONE) &&
            class_group_size(class, merged) <
                class_group_size(class, payload) + class_group_size(class, search->payload[other]))
            return true;
    }
    return false;
}

static Finding descend(Search *search, int64_t period);

static Finding place_group(Search *search, const Forming *group, Ticks payload) {
    Progress *progress = group->progress, before = *progress, after = before;
    const Class *class = progress->class;
    Ticks size = class_group_size(class, payload) - class_group_size(class, group->kept);
    after.waiting -= payload - group->kept;
    after.load += size;
    after.group_count += group->kept == 0;
    if (size + load_needed(&after, class->capacity) > group->allowed ||
        could_be_fuller(search, group, payload))
        return FOUND_IMPOSSIBLE;
    while (after.waiting > 0 && !waits(search, after.leader))
        after.leader++;
    after.finished[after.finished_count++] = group->id;
    after.banded = count_bands(search, &after, 1);
    search->payload[group->id] = payload;
    Finding finding = FOUND_IMPOSSIBLE;
    for (int k = 0; k < group->start_count && finding == FOUND_IMPOSSIBLE; k++) {
        const Ranked *start = &group->starts[search->tightest_first ? group->start_count - 1 - k : k];
        if (start->key < size || could_merge(search, group, payload, start->index))
            continue;
        search->start[group->id] = start->index;
        *progress = after;
        rooms_take(&search->rooms, progress->footprint, start->index, size);
        finding = descend(search, group->period);
        if (finding != FOUND_IMPOSSIBLE)
            return finding;
        rooms_take(&search->rooms, progress->footprint, start->index, -size);
        *progress = before;
    }
    search->payload[group->id] = group->kept;
    count_bands(search, &after, -1);
    return finding;
}

/* Puts a signal into the group, and tries each choice among the smaller ones, the fullest first. */
static Finding add_signal(Search *search, const Forming *group, int signal, Ticks payload) {
    const Class *class = group->progress->class;
    const Ticks *size = search->problem->size;
    int end = class->headerless ? 0 : class->first + class->count;
    payload += size[signal];
    if (payload > group->most)
        return FOUND_IMPOSSIBLE;
    if (!goes_on(search, 15 + ticks_max(end - signal, 0)))
        return FOUND_NOTHING;
    search->plan->group_of[signal] = group->id;
    fingerprint_add(&search->waiting, search->key[signal], -1);
    Finding finding = FOUND_IMPOSSIBLE;
    Ticks tried = 0;
    for (int next = signal + 1; next < end && finding == FOUND_IMPOSSIBLE; next++) {
        if (waits(search, next) && size[next] != tried) {
            tried = size[next];
            finding = add_signal(search, group, next, payload);
        }
    }
    if (finding == FOUND_IMPOSSIBLE)
        finding = place_group(search, group, payload);
    fingerprint_add(&search->waiting, search->key[signal], 1);
    if (finding != FOUND_PLAN)
        search->plan->group_of[signal] = NONE;
    return finding;
}

static Finding join_hosts(Search *search, Forming group) {
    const Class *class = group.progress->class;
    Finding finding = FOUND_IMPOSSIBLE;
    for (int host = class->first; host < class->first + class->count && finding == FOUND_IMPOSSIBLE; host++) {
        Ranked start = {INT64_MAX, search->start[host]};
        group.id = host;
        group.kept = search->payload[host];
        group.most = most_as_host(search, group.progress, host);
        group.starts = &start;
        group.start_count = 1;
        if (group.most == group.kept)
            continue;
        search->joined[host] = true;
        fingerprint_add(&search->waiting, search->key[host], -1);
        finding = add_signal(search, &group, group.progress->leader, group.kept);
        fingerprint_add(&search->waiting, search->key[host], 1);
        search->joined[host] = false;
    }
    return finding;
}

/* Pushes the starts that differ and have room for the leader, the roomiest first. Returns their number. */
static int push_starts(Search *search, const Progress *progress, bool symmetric, int64_t period) {
    const Class *class = progress->class;
    const Footprint *footprint = progress->footprint;
    Ranked *starts = search->starts + search->start_count;
    Ticks alone = class_group_size(class, search->problem->size[progress->leader]);
    int distinct = symmetric ? class->choices : (int)ticks_gcd(period, class->choices), count = 0;
    if (symmetric)
        rooms_find_twins(&search->rooms, class->level, search->is_twin);
    for (int start = 0; start < distinct; start++) {
        int node = footprint->node[(ptrdiff_t)start * footprint->visit_count] -
                   search->problem->levels[class->level].first_node;
        Ticks room = rooms_at(&search->rooms, footprint, start);
        if (room >= alone && !(symmetric && search->is_twin[node]))
            starts[count++] = (Ranked){room, start};
    }
    ranked_sort(starts, count);
    search->rooms.steps += 20 + distinct + 8 * count;
    search->start_count += count;
    return count;
}

static Finding branch(Search *search, Progress *progress, bool symmetric, int64_t period) {
    const Class *class = progress->class;
    Forming group = {progress, progress->leader, .allowed = load_allowed(search, progress),
                     .starts = search->starts + search->start_count,
                     .period = ticks_lcm(period, class->choices)};
    group.start_count = push_starts(search, progress, symmetric, period);
    if (group.start_count > 0)
        group.most = ticks_min(class->capacity, sizing_fits(class->sizing, group.starts[0].key));
    count_bands(search, progress, -1);
    Finding finding = has_hosts(class) ? join_hosts(search, group) : FOUND_IMPOSSIBLE;
    if (finding == FOUND_IMPOSSIBLE)
        finding = add_signal(search, &group, progress->leader, 0);
    if (finding == FOUND_IMPOSSIBLE)
        count_bands(search, progress, 1);
    search->start_count -= group.start_count;
    return finding;
}

/* A large leader with few places to go comes first. */
static Progress *most_urgent(Search *search) {
    Progress *chosen = search->classes;
    double most = -1;
    for (Progress *progress = search->classes; progress < search->classes + search->class_count; progress++) {
        if (progress->waiting == 0)
            continue;
        Ticks size = class_group_size(progress->class, search->problem->size[progress->leader]);
        double urgency = progress->priority * (double)size / sqrt(progress->fitting);
        if (urgency > most) {
            most = urgency;
            chosen = progress;
        }
    }
    return chosen;
}

/* Only FOUND_IMPOSSIBLE leaves the state as it was. Anything else ends the search. */
static Finding descend(Search *search, int64_t period) {
    bool symmetric = true, complete = true;
    for (const Progress *progress = search->classes; progress < search->classes + search->class_count;
         progress++) {
        complete &= progress->waiting == 0;
        symmetric &= progress->waiting == 0 || (progress->footprint->aligned && !has_hosts(progress->class));
    }
    if (complete)
        return FOUND_PLAN;
    if (!goes_on(search, 20 + search->class_count))
        return FOUND_NOTHING;
    Fingerprint state = symmetric ? rooms_unordered(&search->rooms) : search->rooms.exact;
    fingerprint_add(&state, search->waiting, 1);
    state = fingerprint_scramble(state);
    Fingerprint *memory = &search->lessons->failed[state.low & (uint64_t)(search->lessons->failed_count - 1)];
    int64_t states_before = search->states++;
    if (fingerprint_equal(*memory, state) || !has_room(search))
        return FOUND_IMPOSSIBLE;
    Progress *progress = most_urgent(search);
    Finding finding = branch(search, progress, symmetric, period);
    if (finding == FOUND_IMPOSSIBLE) {
        *memory = state;
        search->lessons->conflicts[progress->class - search->problem->classes] +=
            1 / (double)(search->states - states_before);
    }
    return finding;
}

/* Takes the room of the groups that the class has in the plan, and lists the class if any signals wait. True
 * if it has such groups. */
static bool enter_class(Search *search, int c, Arena *arena) {
    const Problem *problem = search->problem;
    const Class *class = &problem->classes[c];
    Progress progress = {class, &search->rooms.footprints[c], .packing = &search->turn->packings->of[c]};
    for (int i = class->first + class->count - 1; i >= class->first; i--) {
        if (waits(search, i)) {
            search->key[i] = fingerprint_mix(fingerprint_mix((Fingerprint){2, 3}, (uint64_t)c),
                                             (uint64_t)problem->size[i]);
            fingerprint_add(&search->waiting, search->key[i], 1);
            progress.waiting += problem->size[i];
            progress.leader = i;
        } else {
            search->key[i] = fingerprint_mix((Fingerprint){1, 1}, (uint64_t)i);
            search->payload[search->plan->group_of[i]] += problem->size[i];
        }
    }
    for (int g = class->first; g < class->first + class->count; g++) {
        Ticks size = class_group_size(class, search->payload[g]);
        if (size == 0)
            continue;
        search->start[g] = problem_interval_of_node(problem, class->level, search->plan->node_of[g]);
        rooms_take(&search->rooms, progress.footprint, search->start[g], size);
        progress.load += size;
        progress.group_count++;
    }
    if (progress.waiting > 0) {
        progress.finished = ARENA_ARRAY(arena, int, class->count);
        search->classes[search->class_count++] = progress;
        while (class_group_size(class, problem->size[progress.leader]) >> search->band_shift >= BANDS)
            search->band_shift++;
    }
    return progress.group_count > 0;
}

/* Going level by level from the root makes the smallest search on most instances. On others a few slow
 * classes conflict, and are best taken first. Those are found by counting which classes end branches. */
static void set_priorities(Search *search, bool by_level) {
    Random *random = &search->turn->random;
    double *conflicts = search->lessons->conflicts, total = 1;
    for (int c = 0; c < search->problem->class_count; c++)
        total += conflicts[c] *= CONFLICTS_KEPT;
    double power = by_level ? LEVEL_POWER : MOST_RANDOM_LEVEL_POWER * random_unit(random);
    for (Progress *progress = search->classes; progress < search->classes + search->class_count; progress++) {
        double share = conflicts[progress->class - search->problem->classes] / total;
        progress->priority = pow(progress->class->choices, -power);
        if (!by_level)
            progress->priority *= pow(1 + search->class_count * share, CONFLICT_POWER) *
                                  (1 + PRIORITY_NOISE * random_unit(random));
    }
    search->tightest_first = random_unit(random) < TIGHTEST_FIRST_ODDS;
}

static Finding run(Search *search, const Limits *limits, bool by_level, Arena *arena) {
    const Problem *problem = search->problem;
    int64_t period = limits->excess ? problem->interval_count : 1, starts = 0;
    for (int c = 0; c < problem->class_count; c++) {
        const Footprint *footprint = &search->rooms.footprints[c];
        if (footprint->visit_count > 0 && footprint->level == 0)
            rooms_take(&search->rooms, footprint, 0, search->turn->packings->of[c].least_load);
        else if (footprint->visit_count > 0 && enter_class(search, c, arena))
            period = problem->interval_count;
    }
    for (int link = 0; link < search->rooms.link_count; link++)
        if (search->rooms.room[(ptrdiff_t)link * problem->node_count] < 0)
            return FOUND_IMPOSSIBLE;
    for (int i = 0; i < problem->signal_count; i++)
        starts += waits(search, i) ? problem->classes[problem->class_of[i]].choices : 0;
    search->starts = ARENA_ARRAY(arena, Ranked, starts);
    if (arena->failed)
        return FOUND_NOTHING;
    for (int c = 0; c < search->class_count; c++)
        search->classes[c].banded = count_bands(search, &search->classes[c], 1);
    set_priorities(search, by_level);
    /* A failure counts only for searches that set out from the same rooms and signals. */
    Fingerprint task = fingerprint_scramble(search->waiting);
    fingerprint_add(&task, search->rooms.exact, 1);
    search->waiting = fingerprint_scramble(task);
    Finding finding = descend(search, period);
    for (int g = 0; finding == FOUND_PLAN && g < problem->signal_count; g++)
        if (search->plan->group_of[g] == g && search->plan->node_of[g] == NONE)
            search->plan->node_of[g] =
                class_node_of_interval(problem, &problem->classes[problem->class_of[g]], search->start[g]);
    return finding;
}

Finding backtrack(Turn *turn, Lessons *lessons, const Limits *limits, bool by_level, int64_t steps,
                  Plan *plan) {
    const Problem *problem = turn->problem;
    Arena arena = {0};
    Search search = {.turn = turn,
                     .problem = problem,
                     .lessons = lessons,
                     .plan = plan,
                     .rooms = rooms_new(problem, limits, &arena),
                     .classes = ARENA_ARRAY(&arena, Progress, problem->class_count),
                     .payload = ARENA_ARRAY(&arena, Ticks, problem->signal_count),
                     .start = ARENA_ARRAY(&arena, int, problem->signal_count),
                     .joined = ARENA_ARRAY(&arena, bool, problem->signal_count),
                     .key = ARENA_ARRAY(&arena, Fingerprint, problem->signal_count),
                     .band_demand = ARENA_ARRAY(&arena, Ticks, limits->link_count * BANDS),
                     .balances = ARENA_ARRAY(&arena, Balance, limits->link_count),
                     .is_twin = ARENA_ARRAY(&arena, bool, problem->interval_count)};
    goes_on(&search, 500 + 10 * (int64_t)problem->signal_count);
    search.end = turn->spent + steps;
    Finding finding = arena.failed ? FOUND_NOTHING : run(&search, limits, by_level, &arena);
    goes_on(&search, 0);
    arena_free(&arena);
    return finding;
}

bool backtrack_is_practical(const Turn *turn) {
    const Problem *problem = turn->problem;
    int64_t free_signals = 0, entries = 4 * (int64_t)problem->link_count * problem->node_count;
    double load = (double)turn_best(turn);
    for (const Class *class = problem->classes; class < problem->classes + problem->class_count; class ++) {
        int count = class->level > 0 ? class->count - class->pinned_count : 0;
        free_signals += count;
        entries += (int64_t) class->choices * (count + class->visit_count);
        load += (double)class->count * (double)class_group_size(class, class->capacity);
    }
    return problem->level_count > 1 && free_signals <= MOST_FREE_SIGNALS && entries <= MOST_TABLE_ENTRIES &&
           load * problem->interval_count < 0x1p60;
}

Lessons lessons_new(const Problem *problem, int most_bits, Arena *arena) {
    int failed_count = 1 << ticks_min(most_bits, 4 + problem->signal_count);
    return (Lessons){ARENA_ARRAY(arena, Fingerprint, failed_count), failed_count,
                     ARENA_ARRAY(arena, double, problem->class_count)};
}
