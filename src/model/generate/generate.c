#include "model/generate/generate.h"

#include <stdio.h>

enum { NAME_SIZE = 16, SENDERS_A_SWITCH = 4, DEVICES_A_SWITCH = 3 };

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
        if (recipe->periods[u] <= recipe->periods[u - 1])
            return error_set(error,
                             "period %" PRI_TICKS " follows %" PRI_TICKS "; list the periods in rising order",
                             recipe->periods[u], recipe->periods[u - 1]);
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
    } else if (generate_signals(&maker, error)) {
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
