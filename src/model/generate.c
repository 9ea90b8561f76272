/* Each kind of instance draws periods and sizes in its own way. The signals are then shuffled, named, dealt
 * out to senders and given routes, alike for all kinds. */
#include "model/generate.h"

#include <stdio.h>

#include "base/random.h"

enum { NAME_SIZE = 16, SENDERS_A_SWITCH = 4, DEVICES_A_SWITCH = 3 };

typedef struct {
    const Recipe *recipe;
    Random random;
    Signal *signals; /* as many as the recipe asks for */
    int count;
    Ticks room;
    Ticks full_size; /* of a group that has no room left */
} Maker;

static bool is_full(const Maker *maker) {
    return maker->count == maker->recipe->signal_count;
}

static void add(Maker *maker, int level, Ticks size) {
    maker->signals[maker->count++] = (Signal){.period = maker->recipe->periods[level], .size = size};
}

/* Splits signals in two until there are as many as the recipe asks for. Their sizes must add up to at least
 * that number. Those of size 1 are set aside at the end of the array. */
static void split_until_full(Maker *maker) {
    Signal *signals = maker->signals;
    for (int end = maker->recipe->signal_count; maker->count < end;) {
        Signal *chosen = &signals[random_below(&maker->random, maker->count)];
        Signal *rival = &signals[random_below(&maker->random, maker->count)];
        chosen = rival->size > chosen->size ? rival : chosen;
        if (chosen->size == 1) {
            signals[--end] = *chosen;
            *chosen = signals[--maker->count];
        } else {
            Ticks piece = random_between(&maker->random, 1, chosen->size - 1);
            chosen->size -= piece;
            signals[maker->count++] = (Signal){.period = chosen->period, .size = piece};
        }
    }
    maker->count = maker->recipe->signal_count;
}

/* Each period takes a random share of the load. Too few signals carry less of it, and too many more. */
static bool make_split(Maker *maker, Error *error) {
    (void)error;
    const Recipe *recipe = maker->recipe;
    Ticks shares[MAX_LEVELS] = {0}, all_shares = 0, total = 0;
    for (int u = 0; u < recipe->period_count; u++)
        all_shares += shares[u] = random_between(&maker->random, 2, 6);
    for (int u = 0; u < recipe->period_count; u++) {
        Ticks left = ticks_max(1, recipe->periods[u] * recipe->load_percent / 100 * shares[u] / all_shares);
        int end = recipe->signal_count - (recipe->period_count - 1 - u);
        if (u == recipe->period_count - 1)
            left = ticks_max(left, recipe->signal_count - total);
        while (left > 0 && maker->count < end) {
            Ticks piece = ticks_min(left, random_between(&maker->random, (maker->room + 1) / 2, maker->room));
            add(maker, u, piece);
            left -= piece;
            total += piece;
        }
    }
    split_until_full(maker);
    return true;
}

/* The first signals take the periods in turn, so that none is left out. */
static int draw_level(Maker *maker, const int *weights) {
    if (maker->count < maker->recipe->period_count)
        return maker->count;
    int total = 0, level = 0;
    for (int u = 0; u < maker->recipe->period_count; u++)
        total += weights[u];
    for (int ticket = random_below(&maker->random, total); ticket >= weights[level]; level++)
        ticket -= weights[level];
    return level;
}

static bool make_uniform(Maker *maker, Error *error) {
    const Recipe *recipe = maker->recipe;
    if (recipe->largest > maker->room)
        return error_set(error,
                         "size %" PRI_TICKS " does not fit a group, which has room for %" PRI_TICKS
                         "; lower the sizes or raise MG",
                         recipe->largest, maker->room);
    int weights[MAX_LEVELS] = {0};
    for (int u = 0; u < recipe->period_count; u++)
        weights[u] = u + 1;
    while (!is_full(maker)) {
        int level = draw_level(maker, weights);
        add(maker, level, random_between(&maker->random, recipe->smallest, recipe->largest));
    }
    return true;
}

static bool make_automotive(Maker *maker, Error *error) {
    (void)error;
    static const Ticks sizes[] = {1, 1, 1, 1, 2, 3,  4,  4,  6,  7,  7,  8, 8,
                                  8, 8, 8, 8, 9, 10, 10, 11, 12, 16, 32, 32};
    int count = maker->recipe->period_count, weights[MAX_LEVELS] = {0};
    for (int u = 0; u < count; u++)
        weights[u] = u == count / 2 ? 32 : u == 0 ? 1 : 3;
    while (!is_full(maker)) {
        int level = draw_level(maker, weights);
        add(maker, level, ticks_min(maker->room, sizes[random_below(&maker->random, COUNT_OF(sizes))]));
    }
    return true;
}

/* Plants `left` full groups on every path down from a node. False when that takes more than all signals. */
static bool plant(Maker *maker, int level, Ticks left, bool on_first_path) {
    const Recipe *recipe = maker->recipe;
    int below = recipe->period_count - 1 - level;
    Ticks here = below == 0 ? left : random_between(&maker->random, on_first_path, left / (below + 1));
    for (Ticks g = 0; g < here; g++) {
        if (is_full(maker))
            return false;
        add(maker, level, maker->room);
    }
    for (Ticks k = 0; below > 0 && k < recipe->periods[level + 1] / recipe->periods[level]; k++)
        if (!plant(maker, level + 1, left - here, on_first_path && k == 0))
            return false;
    return true;
}

/* Periods that are not harmonic make no tree, so each gets equally many groups in all its nodes. */
static bool plant_evenly(Maker *maker, Ticks left, Ticks base_period) {
    const Recipe *recipe = maker->recipe;
    for (int u = 0; u < recipe->period_count; u++) {
        int below = recipe->period_count - 1 - u;
        Ticks here = below == 0 ? left : random_between(&maker->random, 1, left / (below + 1));
        for (Ticks g = 0; g / here < recipe->periods[u] / base_period; g++) {
            if (is_full(maker))
                return false;
            add(maker, u, maker->room);
        }
        left -= here;
    }
    return true;
}

static bool make_planted(Maker *maker, Error *error) {
    const Recipe *recipe = maker->recipe;
    Ticks base_period = recipe->periods[0];
    bool harmonic = true;
    for (int u = 1; u < recipe->period_count; u++) {
        base_period = ticks_gcd(recipe->periods[u], base_period);
        harmonic &= recipe->periods[u] % recipe->periods[u - 1] == 0;
    }
    Ticks per_interval =
        ticks_max(base_period * recipe->load_percent / 100 / maker->full_size, recipe->period_count);
    if (!(harmonic ? plant(maker, 0, per_interval, true) : plant_evenly(maker, per_interval, base_period)))
        return error_set(error, "there are fewer signals than planted groups; ask for more, or a lower load");
    if (maker->count * maker->room < recipe->signal_count)
        return error_set(error,
                         "the planted groups hold at most %" PRI_TICKS " signals; ask for fewer, or "
                         "a higher load",
                         maker->count * maker->room);
    split_until_full(maker);
    return true;
}

/* Every size is from a quarter to a half of the room, so a perfect packing has three in each group. */
static bool make_triplets(Maker *maker, Error *error) {
    Ticks room = maker->room, quarter = room / 4 + 1;
    if (maker->recipe->signal_count % 3 != 0 || room < 40)
        return error_set(error, "triplets need a multiple of 3 signals, and room for at least 40 in a group");
    for (int g = 0; !is_full(maker); g++) {
        int level = g % maker->recipe->period_count;
        Ticks first = random_between(&maker->random, room * 38 / 100, room - 2 * quarter);
        Ticks second = random_between(&maker->random, quarter, (room - first) / 2);
        add(maker, level, first);
        add(maker, level, second);
        add(maker, level, room - first - second);
    }
    return true;
}

static const struct {
    const char *name;
    bool (*make)(Maker *maker, Error *error);
} kinds[KIND_COUNT] = {
    [KIND_SPLIT] = {"split", make_split},
    [KIND_UNIFORM] = {"uniform", make_uniform},
    [KIND_PLANTED] = {"planted", make_planted},
    [KIND_TRIPLETS] = {"triplets", make_triplets},
    [KIND_AUTOMOTIVE] = {"automotive", make_automotive},
};

const char *generate_kind_name(InstanceKind kind) {
    return kinds[kind].name;
}

/* The order must not give away how the signals were cut. */
static void shuffle_and_name(Maker *maker, char *names) {
    const Recipe *recipe = maker->recipe;
    int senders = recipe->sender_count > 0 ? recipe->sender_count : SENDERS_A_SWITCH * recipe->switch_count;
    for (int i = 0; i < maker->count; i++) {
        Signal *signal = &maker->signals[i];
        Signal *other = signal + random_below(&maker->random, maker->count - i), drawn = *other;
        *other = *signal;
        *signal = drawn;
        char *name = names + (size_t)i * 2 * NAME_SIZE, *sender = name + NAME_SIZE;
        snprintf(name, NAME_SIZE, "s%d", i);
        if (senders > 0)
            snprintf(sender, NAME_SIZE, "ecu%d", random_below(&maker->random, senders));
        signal->name = name;
        signal->sender = sender;
    }
}

static bool check_recipe(const Recipe *recipe, Error *error) {
    for (int u = 1; u < recipe->period_count; u++)
        if (recipe->periods[u] == recipe->periods[u - 1])
            return error_set(error, "period %" PRI_TICKS " is given twice; list each once",
                             recipe->periods[u]);
    if (periods_interval_count(recipe->periods, recipe->period_count) > MAX_INTERVALS)
        return error_set(error,
                         "the periods make more than %d intervals; shorten the longest, or give them a "
                         "larger common divisor",
                         MAX_INTERVALS);
    if (recipe->signal_count < recipe->period_count)
        return error_set(error, "there are fewer signals than periods; ask for at least %d",
                         recipe->period_count);
    if (recipe->message_count > recipe->signal_count)
        return error_set(error, "there are more whole messages than signals; ask for at most %d",
                         recipe->signal_count);
    return bus_check_rates(recipe->bus, recipe->bitrate, recipe->data_bitrate, error);
}

static const char *link_name(Arena *arena, const char *from_kind, int from, const char *to_kind, int to) {
    char name[4 * NAME_SIZE];
    snprintf(name, sizeof name, "%s%d-%s%d", from_kind, from, to_kind, to);
    return arena_string(arena, name);
}

/* Each switch has a few devices, and the route joins two different ones. */
static NamedRoute draw_route(Maker *maker, const char *sender, Arena *arena) {
    int devices = DEVICES_A_SWITCH * maker->recipe->switch_count;
    int source = random_below(&maker->random, devices);
    int target = (source + 1 + random_below(&maker->random, devices - 1)) % devices;
    int at = source / DEVICES_A_SWITCH, last = target / DEVICES_A_SWITCH, step = last < at ? -1 : 1;
    const char **links = ARENA_ARRAY(arena, const char *, (last - at) * step + 2);
    NamedRoute route = {.sender = sender, .links = links};
    if (!links)
        return route;
    links[route.link_count++] = link_name(arena, "dev", source, "sw", at);
    for (; at != last; at += step)
        links[route.link_count++] = link_name(arena, "sw", at, "sw", at + step);
    links[route.link_count++] = link_name(arena, "sw", last, "dev", target);
    return route;
}

/* Only the senders that were dealt a signal may have a route, and the instance on one link lists those. */
static const Instance *add_routes(Maker *maker, InstanceParts parts, Arena *arena, Error *error) {
    const Instance *unrouted = instance_new(&parts, error), *instance = NULL;
    if (!unrouted || maker->recipe->switch_count == 0)
        return unrouted;
    NamedRoute *routes = ARENA_ARRAY(arena, NamedRoute, unrouted->sender_count);
    for (; !arena->failed && parts.route_count < unrouted->sender_count; parts.route_count++)
        routes[parts.route_count] = draw_route(maker, unrouted->senders[parts.route_count].name, arena);
    parts.routes = routes;
    if (arena->failed)
        error_no_memory(error);
    else
        instance = instance_new(&parts, error);
    instance_release(unrouted);
    return instance;
}

/* `link` is an instance of one bit, which tells the frames and the defaults for hs and MG. */
static const Instance *make_on(const Instance *link, const Recipe *recipe, InstanceParts parts,
                               Error *error) {
    Ticks hs = link->params.header_size, room = instance_room(link, &link->params, 0);
    if (room == 0) {
        error_set(error, "MG %" PRI_TICKS " leaves no room behind a header of %" PRI_TICKS "; raise MG",
                  link->params.max_group_size, hs);
        return NULL;
    }
    Arena arena = {0};
    Maker maker = {.recipe = recipe,
                   .random = {recipe->seed},
                   .signals = ARENA_ARRAY(&arena, Signal, recipe->signal_count),
                   .room = ticks_min(room, MAX_SIZE),
                   .full_size = frames_size(&link->frames, hs, room)};
    char *names = arena_take(&arena, (size_t)recipe->signal_count * 2, NAME_SIZE);
    const Instance *instance = NULL;
    if (arena.failed) {
        error_no_memory(error);
    } else if (kinds[recipe->kind].make(&maker, error)) {
        shuffle_and_name(&maker, names);
        for (Signal *signal = maker.signals + maker.count - recipe->message_count;
             signal < maker.signals + maker.count; signal++) {
            signal->size = frames_size(&link->frames, hs, signal->size);
            signal->whole = true;
        }
        parts.signals = maker.signals;
        parts.signal_count = maker.count;
        instance = add_routes(&maker, parts, &arena, error);
    }
    arena_free(&arena);
    return instance;
}

const Instance *generate_instance(const Recipe *recipe, Error *error) {
    if (!check_recipe(recipe, error))
        return NULL;
    char title[64];
    snprintf(title, sizeof title, "%s-%d-seed-%" PRIu64, generate_kind_name(recipe->kind),
             recipe->signal_count, recipe->seed);
    InstanceParts parts = {.source = title,
                           .name = title,
                           .bitrate = recipe->bitrate,
                           .header_size = recipe->header_size,
                           .max_group_size = recipe->max_group_size,
                           .signals = &(Signal){.name = "bit", .sender = "", .period = 1, .size = 1},
                           .signal_count = 1,
                           .bus = recipe->bus,
                           .data_bitrate = recipe->data_bitrate,
                           .slot = recipe->slot};
    const Instance *link = instance_new(&parts, error);
    const Instance *instance = link ? make_on(link, recipe, parts, error) : NULL;
    instance_release(link);
    return instance;
}
