/* Turns a table's route or path column into routes.
 *
 * A cell names either links, as in "cam-sw1, sw1-ecu", or nodes, as in "cam -> sw1 -> ecu", "cam-sw1-ecu" or
 * "(cam, sw1), (sw1, ecu)". A plain list is taken for nodes if it starts with the sender, or if it has no
 * hyphen and stands in brackets or is parted by spaces alone. The link from node A to node B is called A-B.
 */
#include "io/import/intake.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/symbol.h"
#include "base/text.h"
#include "io/file/note.h"

typedef struct {
    const char *names[2 * MAX_HOPS + 1];
    bool after_arrow[2 * MAX_HOPS + 1];
    int count;
    bool has_arrows;
} Stops;

typedef struct {
    const char *sender;
    const char *const *links;
    int link_count;
    int signal;
} Way;

static size_t arrow_length(const char *text) {
    static const char *const arrows[] = {"-->", "->", "=>", ">", "→", " - ", " – "};
    for (int i = 0; i < COUNT_OF(arrows); i++)
        if (strncmp(text, arrows[i], strlen(arrows[i])) == 0)
            return strlen(arrows[i]);
    return 0;
}

/* Turns the other ways to join two nodes into arrows, and brackets and quotes into spaces. */
static void draw_arrows(char *text, const char *sender) {
    size_t length = strlen(sender);
    bool chain =
        length > 0 && strncmp(text, sender, length) == 0 && text[length] == '-' && !strpbrk(text, " ,;|>\n");
    bool in_pair = false;
    for (char *at = text; *at; at++) {
        in_pair = *at == '(' || (in_pair && *at != ')');
        if ((in_pair && *at == ',') || (chain && *at == '-' && at >= text + length))
            *at = '>';
        if (strchr("[]()'\"", *at))
            *at = ' ';
    }
}

/* Cuts the text in place. Spaces part names only where nothing else does. False if there are too many. */
static bool split(char *text, Stops *stops) {
    for (const char *at = text; *at; at++)
        stops->has_arrows = stops->has_arrows || arrow_length(at) > 0;
    const char *marks = stops->has_arrows || strpbrk(text, ",;|\n") ? ",;|\n" : " \t";
    bool after_arrow = false;
    for (char *at = text, *name = text; name; at++) {
        size_t arrow = arrow_length(at);
        if (*at && arrow == 0 && !strchr(marks, *at))
            continue;
        char *next = *at ? at + (arrow > 0 ? arrow : 1) : NULL;
        *at = '\0';
        name = text_trim(name);
        if (*name && stops->count == COUNT_OF(stops->names))
            return false;
        if (*name) {
            stops->after_arrow[stops->count] = after_arrow;
            stops->names[stops->count++] = name;
        }
        after_arrow = arrow > 0 || (after_arrow && !*name);
        name = next;
        at = next ? next - 1 : at;
    }
    return true;
}

static bool lists_nodes(const Stops *stops, const char *cell, const char *sender) {
    return stops->count > 1 && !stops->has_arrows &&
           (text_equal_folded(stops->names[0], sender) || !strpbrk(cell, *cell == '[' ? "-" : "-,;|\n"));
}

static bool read_way(Listing *listing, const char *cell, Way *way, Error *error) {
    const Signal *signal = &listing->parts.signals[way->signal];
    Stops stops = {0};
    char *text = arena_string(&listing->arena, cell);
    if (!text)
        return error_no_memory(error);
    draw_arrows(text, signal->sender);
    if (!split(text, &stops))
        return error_at(error, listing->source->name, signal->line,
                        "the route has more than %d links; shorten it", MAX_HOPS);
    const char **links = ARENA_ARRAY(&listing->arena, const char *, stops.count);
    if (!links)
        return error_no_memory(error);
    if (stops.count == 0)
        return error_at(error, listing->source->name, signal->line,
                        "'%.80s' has no route, though others have one; fill it in, or remove the row",
                        signal->name);
    bool nodes = lists_nodes(&stops, cell, signal->sender);
    for (int i = 0; i < stops.count; i++) {
        bool starts_link = nodes || (i + 1 < stops.count && stops.after_arrow[i + 1]);
        if (i > 0 && (nodes || stops.after_arrow[i]))
            links[way->link_count++] = symbol_join(&listing->arena, stops.names[i - 1], "-", stops.names[i]);
        else if (!starts_link)
            links[way->link_count++] = stops.names[i];
    }
    way->links = links;
    way->sender = *signal->sender ? signal->sender : stops.names[0];
    return true;
}

static int compare_links(const Way *a, const Way *b) {
    int order = text_compare_folded(a->sender, b->sender);
    for (int hop = 0; order == 0 && hop < a->link_count && hop < b->link_count; hop++)
        order = text_compare_folded(a->links[hop], b->links[hop]);
    return order != 0 ? order : a->link_count - b->link_count;
}

static int compare_ways(const void *left, const void *right) {
    const Way *a = left, *b = right;
    int order = compare_links(a, b);
    return order != 0 ? order : a->signal - b->signal;
}

/* The ways of one device, sorted. */
static bool add_device(Listing *listing, const Way *ways, int count, Error *error) {
    bool several = compare_links(&ways[0], &ways[count - 1]) != 0;
    const char *sender = ways[0].sender;
    for (int i = 0, number = 0; i < count; i++) {
        Signal *signal = &listing->parts.signals[ways[i].signal];
        if (i == 0 || compare_links(&ways[i - 1], &ways[i]) != 0) {
            char digits[16];
            snprintf(digits, sizeof digits, "%d", ++number);
            if (several)
                sender = symbol_join(&listing->arena, ways[0].sender, "/", digits);
            if (!listing_add_route(
                    listing, (NamedRoute){sender, ways[i].links, ways[i].link_count, signal->line}, error))
                return false;
        }
        signal->sender = sender;
    }
    return true;
}

static bool add_routes(Intake *intake, const char *const *cells, Way *ways, Error *error) {
    Listing *listing = &intake->listing;
    InstanceParts *parts = &listing->parts;
    int count = parts->signal_count, split_devices = 0;
    for (int i = 0; i < count; i++) {
        bool as_above = i > 0 && strcmp(cells[i], cells[i - 1]) == 0 &&
                        strcmp(parts->signals[i].sender, parts->signals[i - 1].sender) == 0;
        ways[i] = as_above ? ways[i - 1] : (Way){0};
        ways[i].signal = i;
        if (!as_above && !read_way(listing, cells[i], &ways[i], error))
            return false;
    }
    qsort(ways, (size_t)count, sizeof *ways, compare_ways);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && text_equal_folded(ways[end].sender, ways[first].sender))
            end++;
        int before = parts->route_count;
        if (!add_device(listing, ways + first, end - first, error))
            return false;
        split_devices += parts->route_count > before + 1;
    }
    if (split_devices > 0)
        note_at(&intake->notes, NULL, 0,
                "%d device%s with several routes became one sender for each route: NAME/1, NAME/2 and so on",
                split_devices, note_plural(split_devices));
    return !listing->arena.failed || error_no_memory(error);
}

bool routes_apply(Intake *intake, const char *const *cells, Error *error) {
    int count = intake->listing.parts.signal_count, first = 0;
    while (first < count && *cells[first] == '\0')
        first++;
    if (first == count)
        return true;
    Way *ways = calloc((size_t)count, sizeof *ways);
    bool added = ways ? add_routes(intake, cells, ways, error) : error_no_memory(error);
    free(ways);
    return added;
}
