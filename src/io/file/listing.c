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
    };
    return instance_new(&parts, error);
}

void listing_note_encoding(const Listing *listing, Buffer *notes) {
    for (int i = 0; listing->source->guessed_line > 0 && i < listing->signal_count; i++) {
        const Signal *signal = &listing->signals[i];
        const char *text = text_is_ascii(signal->name) ? signal->sender : signal->name;
        if (signal->line >= listing->source->guessed_line && !text_is_ascii(text)) {
            note_at(
                notes, listing->source->name, signal->line,
                "warning: not UTF-8, so read as Windows-1252; if '%.80s' is wrong, save the file as UTF-8 "
                "or import it with --encoding",
                text);
            return;
        }
    }
}
