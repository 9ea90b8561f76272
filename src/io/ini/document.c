#include "io/ini/document.h"

#include "io/import.h"
#include "io/ini/reader.h"

static void complete_settings(Listing *listing, const Overrides *fallback) {
    if (listing->header_size == UNSET && fallback && fallback->has_header_size)
        listing->header_size = fallback->header_size;
    if (listing->max_group_size == UNSET && fallback && fallback->max_group_size > 0)
        listing->max_group_size = fallback->max_group_size;
}

bool document_read(Source *source, const Overrides *fallback, Document *document, Error *error) {
    Listing listing;
    listing_init(&listing, source);
    Saved saved = {0};
    if (ini_read(source, (IniOptions){0}, &listing, &saved, &document->checked.notes, error)) {
        complete_settings(&listing, fallback);
        listing_note_encoding(&listing, &document->checked.notes);
        document->instance = listing_build(&listing, error);
    }
    listing_free(&listing);
    document->has_schedule = saved.line > 0;
    bool read =
        document->instance &&
        (!document->has_schedule || restore_schedule(&saved, document->instance, &document->checked, error));
    saved_free(&saved);
    return read;
}

bool document_open(const char *path, const Overrides *fallback, Document *document, Error *error) {
    Source source = {0};
    bool read = source_read(&source, path, NULL, error);
    if (read && !document_read(&source, fallback, document, error)) {
        read = false;
        if (import_handles(path))
            error_at(error, path, 1, "this is not an INI file; make an instance of it with `ttsched import`");
    }
    source_free(&source);
    return read;
}

void document_free(Document *document) {
    instance_release(document->instance);
    checked_free(&document->checked);
    *document = (Document){0};
}
