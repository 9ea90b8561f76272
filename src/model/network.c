#include "model/network.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

typedef struct {
    Network *network;
    const char *source;
    Arena *arena;
    int *by_name; /* the links, in the order of their names */
} Builder;

/* The link's index, made if need be; -1 when there are too many. */
static int find_link(Builder *builder, const char *name) {
    Network *network = builder->network;
    int low = 0, high = network->link_count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        int order = text_compare_folded(name, network->link_names[builder->by_name[middle]]);
        if (order == 0)
            return builder->by_name[middle];
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    const char *copy = network->link_count < MAX_LINKS ? arena_string(builder->arena, name) : NULL;
    if (!copy)
        return -1;
    memmove(builder->by_name + low + 1, builder->by_name + low,
            (size_t)(network->link_count - low) * sizeof *builder->by_name);
    network->link_names[network->link_count] = copy;
    return builder->by_name[low] = network->link_count++;
}

static bool add_route(Builder *builder, const NamedRoute *named, Route *route, Error *error) {
    if (route->hop_count > 0)
        return error_at(error, builder->source, named->line,
                        "sender '%.80s' has a route already; a device that sends to several places needs a "
                        "sender's name for each",
                        named->sender);
    if (named->link_count < 1 || named->link_count > MAX_HOPS)
        return error_at(error, builder->source, named->line,
                        "the route of '%.80s' has %d links; give from 1 to %d, with commas between",
                        named->sender, named->link_count, MAX_HOPS);
    int *links = ARENA_ARRAY(builder->arena, int, named->link_count);
    if (!links)
        return error_no_memory(error);
    for (int hop = 0; hop < named->link_count; hop++) {
        if (named->links[hop][0] == '\0')
            return error_at(error, builder->source, named->line,
                            "link %d of the route of '%.80s' has no name; name it, or remove its comma",
                            hop + 1, named->sender);
        links[hop] = find_link(builder, named->links[hop]);
        if (links[hop] < 0)
            return builder->arena->failed
                       ? error_no_memory(error)
                       : error_at(error, builder->source, named->line,
                                  "there are more than %d links; split the network", MAX_LINKS);
        for (int earlier = 0; earlier < hop; earlier++)
            if (links[earlier] == links[hop])
                return error_at(error, builder->source, named->line,
                                "the route of '%.80s' names link '%.80s' twice; remove one, or give each "
                                "direction a name of its own",
                                named->sender, named->links[hop]);
    }
    *route = (Route){links, named->link_count};
    if (route->hop_count > builder->network->most_hops)
        builder->network->most_hops = route->hop_count;
    return true;
}

static int compare_sender(const void *name, const void *sender) {
    return text_compare_folded(name, ((const Sender *)sender)->name);
}

static bool refuse_unknown_sender(const NamedRoute *named, const Sender *senders, int sender_count,
                                  const char *source, Error *error) {
    Nearest nearest = {.word = named->sender};
    for (int s = 0; s < sender_count; s++)
        text_offer(&nearest, senders[s].name);
    if (nearest.best)
        return error_at(
            error, source, named->line,
            "'%.80s' has a route but sends nothing; did you mean '%.80s'? If not, remove the route",
            named->sender, nearest.best);
    return error_at(error, source, named->line,
                    "'%.80s' has a route but sends nothing; give it a signal, or remove the route",
                    named->sender);
}

static bool check_all_routed(const Network *network, const Sender *senders, int sender_count,
                             const char *source, Error *error) {
    const Sender *first = NULL;
    for (int s = 0; s < sender_count; s++)
        if (network->routes[s].hop_count == 0 && (!first || senders[s].line < first->line))
            first = &senders[s];
    if (first && first->name[0] == '\0')
        return error_at(
            error, source, first->line,
            "this signal has no sender, and so no route; with routes, give every signal a sender");
    return !first || error_at(error, source, first->line,
                              "sender '%.80s' has no route; add `%.80s = LINK, ...` under [routes]",
                              first->name, first->name);
}

bool network_build(Network *network, const NamedRoute *named, int named_count, const Sender *senders,
                   int sender_count, const char *source, Arena *arena, Error *error) {
    static const int only_link = 0;
    *network = (Network){.routed = named_count > 0,
                         .link_names = ARENA_ARRAY(arena, const char *, named_count > 0 ? MAX_LINKS : 1),
                         .routes = ARENA_ARRAY(arena, Route, sender_count),
                         .most_hops = 1};
    Builder builder = {network, source, arena, ARENA_ARRAY(arena, int, named_count > 0 ? MAX_LINKS : 0)};
    if (arena->failed)
        return error_no_memory(error);
    if (!network->routed) {
        network->link_names[network->link_count++] = "";
        for (int s = 0; s < sender_count; s++)
            network->routes[s] = (Route){&only_link, 1};
    }
    for (const NamedRoute *route = named; network->routed && route < named + named_count; route++) {
        const Sender *sender =
            bsearch(route->sender, senders, (size_t)sender_count, sizeof *senders, compare_sender);
        if (!sender)
            return refuse_unknown_sender(route, senders, sender_count, source, error);
        if (!add_route(&builder, route, &network->routes[sender - senders], error))
            return false;
    }
    return check_all_routed(network, senders, sender_count, source, error);
}
