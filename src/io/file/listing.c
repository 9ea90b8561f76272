#include "io/file/listing.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/note.h"
#include "io/file/path.h"

void listing_init(Listing *listing, const Source *source) {
    *listing = (Listing){.source = source, .header_size = UNSET, .max_group_size = UNSET};
}

void listing_free(Listing *listing) {
    free(listing->signals);
    free(listing->frames);
    free(listing->routes);
    arena_free(&listing->arena);
    listing_init(listing, listing->source);
}

bool listing_add(Listing *listing, Signal signal, Error *error) {
    const char *file = listing->source->name;
    if (listing->signal_count == MAX_SIGNALS)
        return error_at(error, file, signal.line, "there are more than %d signals; split the file",
                        MAX_SIGNALS);
    /* A database names a message and its sender once, but each signal gets a copy. */
    listing->text_size += strlen(signal.name) + strlen(signal.sender);
    if (listing->text_size > MAX_FILE_SIZE)
        return error_at(error, file, signal.line, "the names pass the limit of %d MiB; shorten them",
                        MAX_FILE_MIB);
    Signal *signals =
        memory_grow(listing->signals, &listing->capacity, listing->signal_count + 1, sizeof *signals);
    if (!signals)
        return error_no_memory(error);
    listing->signals = signals;
    signals[listing->signal_count++] = signal;
    return true;
}

bool listing_add_frame(Listing *listing, Frame frame, Error *error) {
    if (listing->frame_count == MAX_FRAMES)
        return error_at(error, listing->source->name, frame.line,
                        "there are more than %d frames; leave some out", MAX_FRAMES);
    Frame *frames =
        memory_grow(listing->frames, &listing->frame_capacity, listing->frame_count + 1, sizeof *frames);
    if (!frames)
        return error_no_memory(error);
    listing->frames = frames;
    frames[listing->frame_count++] = frame;
    return true;
}

bool listing_add_route(Listing *listing, NamedRoute route, Error *error) {
    if (listing->route_count == MAX_SIGNALS)
        return error_at(error, listing->source->name, route.line,
                        "there are more than %d routes; split the network", MAX_SIGNALS);
    const char **links = ARENA_ARRAY(&listing->arena, const char *, route.link_count);
    NamedRoute *routes = links ? memory_grow(listing->routes, &listing->route_capacity,
                                             listing->route_count + 1, sizeof *routes)
                               : NULL;
    if (!routes)
        return error_no_memory(error);
    for (int hop = 0; hop < route.link_count; hop++)
        links[hop] = route.links[hop];
    route.links = links;
    listing->routes = routes;
    routes[listing->route_count++] = route;
    return true;
}

static bool has_frames(const Listing *listing) {
    return listing->bus || listing->frame_count > 0;
}

bool listing_needs_params(const Listing *listing) {
    for (int i = 0; !has_frames(listing) && i < listing->signal_count; i++)
        if (!listing->signals[i].whole)
            return true;
    return false;
}

/* Where there are frames, the model chooses what is left open. */
static bool settle_params(const Listing *listing, InstanceParts *parts, Error *error) {
    if (has_frames(listing) || (parts->header_size != UNSET && parts->max_group_size != UNSET))
        return true;
    const char *key = parts->header_size == UNSET ? "header_size" : "max_group_size";
    if (listing_needs_params(listing))
        return error_at(error, parts->source, 1,
                        "%s is missing; add `%s = N` under [instance], or name a bus there", key, key);
    parts->header_size = ticks_max(parts->header_size, 0);
    for (int i = 0; listing->max_group_size == UNSET && i < listing->signal_count; i++)
        parts->max_group_size = ticks_max(parts->max_group_size, listing->signals[i].size);
    return true;
}

const Instance *listing_build(const Listing *listing, Error *error) {
    char stem[256];
    text_safe(stem, sizeof stem, path_base(listing->source->name));
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    InstanceParts parts = {
        .source = listing->source->name,
        .name = listing->name ? listing->name : stem,
        .bitrate = listing->bitrate,
        .header_size = listing->header_size,
        .max_group_size = listing->max_group_size,
        .limits = listing->limits,
        .limit_count = listing->limit_count,
        .signals = listing->signals,
        .signal_count = listing->signal_count,
        .bus = listing->bus,
        .data_bitrate = listing->data_bitrate,
        .frames = listing->frames,
        .frame_count = listing->frame_count,
        .slot = listing->slot,
        .routes = listing->routes,
        .route_count = listing->route_count,
        .provenance = listing->provenance,
        .labels = listing->labels,
        .label_count = listing->label_count,
    };
    if (!bus_check_rates(listing->bus, listing->bitrate, listing->data_bitrate, error)) {
        source_blame(listing->source, listing->data_bitrate_line, error);
        return NULL;
    }
    return settle_params(listing, &parts, error) ? instance_new(&parts, error) : NULL;
}

/* Warns, and returns true, if the guess may have touched `text`. */
static bool note_guess(const Listing *listing, const char *text, int line, Buffer *notes) {
    if (!text || line < listing->source->guessed_line || text_is_ascii(text))
        return false;
    note_at(
        notes, listing->source->name, line,
        "warning: not UTF-8, so read as Windows-1252; if '%.80s' is wrong, save the file as UTF-8 or name "
        "its code page with --encoding",
        text);
    return true;
}

void listing_note_encoding(const Listing *listing, Buffer *notes) {
    if (listing->source->guessed_line == 0 || note_guess(listing, listing->name, listing->name_line, notes))
        return;
    for (int i = 0; i < listing->signal_count; i++) {
        const Signal *signal = &listing->signals[i];
        if (note_guess(listing, signal->name, signal->line, notes) ||
            note_guess(listing, signal->sender, signal->line, notes))
            return;
    }
    for (int r = 0; r < listing->route_count; r++)
        for (int hop = 0; hop < listing->routes[r].link_count; hop++)
            if (note_guess(listing, listing->routes[r].links[hop], listing->routes[r].line, notes))
                return;
}

void listing_note_idle_routes(const Instance *instance, Buffer *notes) {
    enum { MOST_NAMED = 10 };
    const Network *network = &instance->network;
    int idle = 0;
    for (int r = 0; r < network->given_count; r++)
        if (network->idle[r] && idle++ < MOST_NAMED)
            note_at(notes, instance->source, network->given[r].line,
                    "warning: '%.80s' has a route but sends nothing; give it a signal, or remove the route",
                    network->given[r].sender);
    if (idle > MOST_NAMED)
        note_at(notes, instance->source, 0, "warning: the same holds for %d more", idle - MOST_NAMED);
}
