/* The links of an instance, and the route that each sender's messages take over them, crossing one link in
 * each interval. One link is the plain case: it has no name, and it is every sender's whole route. */
#ifndef MODEL_NETWORK_H
#define MODEL_NETWORK_H

#include "base/error.h"
#include "base/memory.h"

enum {
    MAX_LINKS = 4096,
    MAX_HOPS = 64,                /* of one route */
    MAX_LINK_INTERVALS = 1 << 22, /* links times intervals */
    MAX_SIGNAL_HOPS = 1 << 23     /* signals times the hops of the longest route */
};

/* A route as a reader finds it. */
typedef struct {
    const char *sender;
    const char *const *links;
    int link_count;
    int line;
} NamedRoute;

typedef struct {
    const int *links;
    int hop_count;
} Route;

/* Where a link stands on a route, from 0; -1 if the route does not cross it. */
static inline int route_hop(const Route *route, int link) {
    int hop = route->hop_count - 1;
    while (hop >= 0 && route->links[hop] != link)
        hop--;
    return hop;
}

typedef struct {
    bool routed;             /* false for the one link of an instance without routes */
    const char **link_names; /* in the order of their first mention */
    int link_count;
    Route *routes; /* by sender */
    int most_hops;
    /* The routes as they were given. One whose sender sends nothing is idle: it adds no link, and earns a
     * warning. */
    NamedRoute *given;
    bool *idle;
    int given_count;
} Network;

/* A sender, and the line of its first signal. */
typedef struct {
    const char *name; /* "" for the signals that have none */
    int line;
} Sender;

/* `senders` are sorted as by text_compare_folded. Names of links ignore letter case too. False with an error
 * for a sender with no route or two, a link named twice or a limit passed. */
bool network_build(Network *network, const NamedRoute *named, int named_count, const Sender *senders,
                   int sender_count, const char *source, Arena *arena, Error *error);

#endif
