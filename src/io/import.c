#include "io/import.h"

#include <stdio.h>
#include <string.h>

#include "io/load.h"

bool import_handles(const char *path) {
    return load_kind(path) > FILE_INI;
}

static bool import(const LoadRequest *request, Imported *imported, Error *error) {
    Loaded loaded;
    bool done = load_open(request, &loaded, error);
    *imported = (Imported){.instance = loaded.instance, .ini = loaded.ini, .report = loaded.notes};
    memcpy(imported->needs, loaded.hints.needs, sizeof imported->needs);
    return done;
}

bool import_file(const char *path, const ImportOptions *options, Imported *imported, Error *error) {
    return import(&(LoadRequest){.path = path, .options = *options, .as_import = true}, imported, error);
}

bool import_bytes(const char *name, const char *bytes, size_t count, const ImportOptions *options,
                  Imported *imported, Error *error) {
    Buffer content = {.data = (char *)bytes, .length = count};
    return import(&(LoadRequest){.path = name, .bytes = &content, .options = *options, .as_import = true},
                  imported, error);
}

void import_free(Imported *imported) {
    instance_release(imported->instance);
    buffer_free(&imported->ini);
    buffer_free(&imported->report);
}

static bool load_with(LoadRequest request, const Overrides *overrides, Loaded *loaded, Error *error) {
    char hs[32], mg[32];
    if (overrides && overrides->has_header_size &&
        snprintf(hs, sizeof hs, "%" PRI_TICKS, overrides->header_size) > 0)
        request.options.settings[IMPORT_HS] = hs;
    if (overrides && overrides->max_group_size > 0 &&
        snprintf(mg, sizeof mg, "%" PRI_TICKS, overrides->max_group_size) > 0)
        request.options.settings[IMPORT_MG] = mg;
    return load_open(&request, loaded, error);
}

bool load_file(const char *path, const Overrides *overrides, Loaded *loaded, Error *error) {
    return load_with((LoadRequest){.path = path}, overrides, loaded, error);
}

bool load_bytes(const char *name, const char *bytes, size_t count, const Overrides *overrides, Loaded *loaded,
                Error *error) {
    Buffer content = {.data = (char *)bytes, .length = count};
    return load_with((LoadRequest){.path = name, .bytes = &content}, overrides, loaded, error);
}
