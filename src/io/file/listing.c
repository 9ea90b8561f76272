#include "io/file/listing.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/note.h"
#include "io/file/path.h"

void listing_init(Listing *listing, const Source *source) {
    *listing =
        (Listing){.source = source,
                  .parts = {.header_size = UNSET, .max_group_size = UNSET, .limits = listing->limit_space}};
}

void listing_free(Listing *listing) {
    free(listing->parts.signals);
    free(listing->parts.frames);
    free(listing->parts.routes);
    arena_free(&listing->arena);
    listing_init(listing, listing->source);
}

bool listing_add(Listing *listing, Signal signal, Error *error) {
    InstanceParts *parts = &listing->parts;
    const char *file = listing->source->name;
    if (parts->signal_count == MAX_SIGNALS)
        return error_at(error, file, signal.line, "there are more than %d signals; split the file",
                        MAX_SIGNALS);
    /* A database names a message and its sender once, but each signal gets a copy. */
    listing->text_size += strlen(signal.name) + strlen(signal.sender);
    if (listing->text_size > MAX_FILE_SIZE)
        return error_at(error, file, signal.line, "the names pass the limit of %d MiB; shorten them",
                        MAX_FILE_MIB);
    return APPEND(parts->signals, parts->signal_count, listing->capacity, signal) || error_no_memory(error);
}

bool listing_add_frame(Listing *listing, Frame frame, Error *error) {
    InstanceParts *parts = &listing->parts;
    if (parts->frame_count == MAX_FRAMES)
        return error_at(error, listing->source->name, frame.line,
                        "there are more than %d frames; leave some out", MAX_FRAMES);
    return APPEND(parts->frames, parts->frame_count, listing->frame_capacity, frame) ||
           error_no_memory(error);
}

bool listing_add_route(Listing *listing, NamedRoute route, Error *error) {
    InstanceParts *parts = &listing->parts;
    if (parts->route_count == MAX_SIGNALS)
        return error_at(error, listing->source->name, route.line,
                        "there are more than %d routes; split the network", MAX_SIGNALS);
    const char **links = ARENA_ARRAY(&listing->arena, const char *, route.link_count);
    if (!links)
        return error_no_memory(error);
    for (int hop = 0; hop < route.link_count; hop++)
        links[hop] = route.links[hop];
    route.links = links;
    return APPEND(parts->routes, parts->route_count, listing->route_capacity, route) ||
           error_no_memory(error);
}

static bool has_frames(const Listing *listing) {
    return listing->parts.bus || listing->parts.frame_count > 0;
}

bool listing_needs_params(const Listing *listing) {
    for (int i = 0; !has_frames(listing) && i < listing->parts.signal_count; i++)
        if (!listing->parts.signals[i].whole)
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
    for (int i = 0; listing->parts.max_group_size == UNSET && i < listing->parts.signal_count; i++)
        parts->max_group_size = ticks_max(parts->max_group_size, listing->parts.signals[i].size);
    return true;
}

const Instance *listing_build(const Listing *listing, Error *error) {
    char stem[256];
    text_safe(stem, sizeof stem, path_base(listing->source->name));
    char *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    InstanceParts parts = listing->parts;
    parts.source = listing->source->name;
    parts.name = parts.name ? parts.name : stem;
    if (!bus_check_rates(listing->parts.bus, listing->parts.bitrate, listing->parts.data_bitrate, error)) {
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
    const InstanceParts *parts = &listing->parts;
    if (listing->source->guessed_line == 0 || note_guess(listing, parts->name, listing->name_line, notes))
        return;
    for (int i = 0; i < parts->signal_count; i++) {
        const Signal *signal = &parts->signals[i];
        if (note_guess(listing, signal->name, signal->line, notes) ||
            note_guess(listing, signal->sender, signal->line, notes))
            return;
    }
    for (int r = 0; r < parts->route_count; r++)
        for (int hop = 0; hop < parts->routes[r].link_count; hop++)
            if (note_guess(listing, parts->routes[r].links[hop], parts->routes[r].line, notes))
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
