#include "io/load.h"

#include <string.h>

#include "io/ini/document.h"

static bool take(Document *document, const Overrides *overrides, Loaded *loaded, Error *error) {
    Checked *checked = &document->checked;
    if (checked->broken > 0) {
        const char *first = buffer_text(&checked->findings);
        return error_set(
            error,
            "%.*s (`ttsched check` lists every broken rule; `ttsched import` keeps the instance alone)",
            (int)strcspn(first, "\n"), first);
    }
    *loaded = (Loaded){document->instance, document->instance->params, checked->schedule, checked->notes};
    if (overrides && overrides->has_header_size)
        loaded->params.header_size = overrides->header_size;
    if (overrides && overrides->max_group_size > 0)
        loaded->params.max_group_size = overrides->max_group_size;
    *document = (Document){0};
    return true;
}

bool load_file(const char *path, const Overrides *overrides, Loaded *loaded, Error *error) {
    *loaded = (Loaded){0};
    Document document = {0};
    bool read = document_open(path, overrides, &document, error) && take(&document, overrides, loaded, error);
    document_free(&document);
    return read;
}

bool load_bytes(const char *name, const char *bytes, size_t count, const Overrides *overrides, Loaded *loaded,
                Error *error) {
    *loaded = (Loaded){0};
    Source source = {0};
    Document document = {0};
    bool read = source_from_bytes(&source, name, bytes, count, NULL, error) &&
                document_read(&source, overrides, &document, error) &&
                take(&document, overrides, loaded, error);
    document_free(&document);
    source_free(&source);
    return read;
}

void load_free(Loaded *loaded) {
    schedule_release(loaded->schedule);
    instance_release(loaded->instance);
    buffer_free(&loaded->notes);
    *loaded = (Loaded){0};
}
