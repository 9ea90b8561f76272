#include "model/network.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"

typedef struct {
    Network *network;
    const char *source;
    Arena *arena;
    int *by_name; /* the links, in the order of their names */
} NetworkBuilder;

/* The link's index, made if need be; -1 when there are too many. */
static int find_link(NetworkBuilder *builder, const char *name) {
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
    if (network->link_count == MAX_LINKS)
        return -1;
    memmove(builder->by_name + low + 1, builder->by_name + low,
            (size_t)(network->link_count - low) * sizeof *builder->by_name);
    network->link_names[network->link_count] = name;
    return builder->by_name[low] = network->link_count++;
}

static bool copy_route(NetworkBuilder *builder, const NamedRoute *named, NamedRoute *copy, Error *error) {
    if (named->sender[0] == '\0')
        return error_at(error, builder->source, named->line,
                        "the route has no sender; write `SENDER = LINK, ...`");
    if (named->link_count < 1 || named->link_count > MAX_HOPS)
        return error_at(error, builder->source, named->line,
                        "the route of '%.80s' has %d links; give from 1 to %d, with commas between",
                        named->sender, named->link_count, MAX_HOPS);
    const char **links = ARENA_ARRAY(builder->arena, const char *, named->link_count);
    *copy = (NamedRoute){arena_string(builder->arena, named->sender), links, named->link_count, named->line};
    for (int hop = 0; links && hop < named->link_count; hop++) {
        if (named->links[hop][0] == '\0')
            return error_at(error, builder->source, named->line,
                            "link %d of the route of '%.80s' has no name; name it, or remove its comma",
                            hop + 1, named->sender);
        if (text_find_folded(named->links[hop], named->links, hop) >= 0)
            return error_at(error, builder->source, named->line,
                            "the route of '%.80s' names link '%.80s' twice; remove one, or give each "
                            "direction a name of its own",
                            named->sender, named->links[hop]);
        links[hop] = arena_string(builder->arena, named->links[hop]);
    }
    return !builder->arena->failed || error_no_memory(error);
}

static bool add_route(NetworkBuilder *builder, const NamedRoute *named, Route *route, Error *error) {
    if (route->hop_count > 0)
        return error_at(error, builder->source, named->line,
                        "sender '%.80s' has a route already; a device that sends to several places needs a "
                        "sender's name for each",
                        named->sender);
    int *links = ARENA_ARRAY(builder->arena, int, named->link_count);
    if (!links)
        return error_no_memory(error);
    for (int hop = 0; hop < named->link_count; hop++) {
        links[hop] = find_link(builder, named->links[hop]);
        if (links[hop] < 0)
            return error_at(error, builder->source, named->line,
                            "there are more than %d links; split the network", MAX_LINKS);
    }
    *route = (Route){links, named->link_count};
    if (route->hop_count > builder->network->most_hops)
        builder->network->most_hops = route->hop_count;
    return true;
}

static int compare_sender(const void *name, const void *sender) {
    return text_compare_folded(name, ((const Sender *)sender)->name);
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
    Nearest nearest = {.word = first ? first->name : ""};
    for (int r = 0; first && r < network->given_count; r++)
        if (network->idle[r])
            text_offer(&nearest, network->given[r].sender);
    if (first && nearest.best)
        return error_at(
            error, source, first->line,
            "sender '%.80s' has no route, and the route of '%.80s' has no sender; if they are one, "
            "spell them alike, and if not, add a route under [routes]",
            first->name, nearest.best);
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
                         .most_hops = 1,
                         .given = ARENA_ARRAY(arena, NamedRoute, named_count),
                         .idle = ARENA_ARRAY(arena, bool, named_count),
                         .given_count = named_count};
    NetworkBuilder builder = {network, source, arena,
                              ARENA_ARRAY(arena, int, named_count > 0 ? MAX_LINKS : 0)};
    if (arena->failed)
        return error_no_memory(error);
    if (!network->routed) {
        network->link_names[network->link_count++] = "";
        for (int s = 0; s < sender_count; s++)
            network->routes[s] = (Route){&only_link, 1};
    }
    for (int r = 0; r < named_count; r++) {
        const Sender *sender =
            bsearch(named[r].sender, senders, (size_t)sender_count, sizeof *senders, compare_sender);
        network->idle[r] = !sender;
        if (!copy_route(&builder, &named[r], &network->given[r], error) ||
            (sender && !add_route(&builder, &network->given[r], &network->routes[sender - senders], error)))
            return false;
    }
    return check_all_routed(network, senders, sender_count, source, error);
}
