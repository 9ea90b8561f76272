#include "io/load.h"

#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/file/path.h"
#include "io/import.h"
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
    *loaded = (Loaded){.instance = document->instance,
                       .params = document->instance->params,
                       .schedule = checked->schedule,
                       .notes = checked->notes};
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

FileKind load_kind(const char *path) {
    const char *extension = path_extension(path);
    if (text_equal_folded(extension, "dbc"))
        return FILE_DATABASE;
    return import_handles(path) ? FILE_TABLE : text_equal_folded(extension, "ini") ? FILE_INI : 0;
}

bool load_open(const LoadRequest *request, Loaded *loaded, Error *error) {
    const Buffer *bytes = request->bytes;
    ImportOptions options = request->options;
    *loaded = (Loaded){0};
    if (request->as_import || import_handles(request->path)) {
        Imported imported;
        options.ignore_senders = options.settings[IMPORT_IGNORE_SENDERS] != NULL;
        bool read = bytes
                        ? import_bytes(request->path, bytes->data, bytes->length, &options, &imported, error)
                        : import_file(request->path, &options, &imported, error);
        if (read)
            *loaded = (Loaded){.instance = imported.instance,
                               .params = imported.instance->params,
                               .notes = imported.report,
                               .imported = true,
                               .ini = imported.ini};
        loaded->hints = imported.hints;
        return read;
    }
    const char *hs = options.settings[IMPORT_HS], *mg = options.settings[IMPORT_MG];
    Overrides given = {.has_header_size = hs != NULL};
    bool read = (!hs || quantity_integer(hs, "hs", 0, MAX_SIZE, &given.header_size, error)) &&
                (!mg || quantity_integer(mg, "MG", 1, MAX_GROUP_SIZE, &given.max_group_size, error)) &&
                (bytes ? load_bytes(request->path, bytes->data, bytes->length, &given, loaded, error)
                       : load_file(request->path, &given, loaded, error));
    loaded->hints.kind = FILE_INI;
    return read;
}

void load_free(Loaded *loaded) {
    schedule_release(loaded->schedule);
    instance_release(loaded->instance);
    buffer_free(&loaded->notes);
    buffer_free(&loaded->ini);
    *loaded = (Loaded){0};
}
