#include "ui/state/origin.h"

#include <stdio.h>
#include <sys/stat.h>

#include "io/file/path.h"
#include "io/file/source.h"

static Source stream;

bool origin_make(Origin *origin, const char *path, const ImportOptions *options, Error *error) {
    *origin = (Origin){0};
    if ((size_t)snprintf(origin->path, sizeof origin->path, "%s", path) >= sizeof origin->path)
        return error_at(error, path, 0, "the name is too long");
    for (ImportSetting setting = 0; options && setting < IMPORT_SETTING_COUNT; setting++) {
        const ImportQuestion *question = import_question(setting);
        const char *value = options->settings[setting];
        if (value && snprintf(origin->answers[setting], ANSWER_SIZE, "%s", question->value ? value : "yes") >=
                         ANSWER_SIZE)
            return error_set(error, "ttsched: %s is too long for the screen; use 'ttsched import' first",
                             question->flag);
    }
    return true;
}

bool origin_is_stream(const Origin *origin) {
    struct stat status;
    return path_is_standard(origin->path) || (stat(origin->path, &status) == 0 && !S_ISREG(status.st_mode));
}

uint64_t origin_stamp(const Origin *origin) {
    struct stat status;
    if (origin_is_stream(origin) || stat(origin->path, &status) != 0)
        return 0;
    return (uint64_t)status.st_mtim.tv_sec * 1000000000 + (uint64_t)status.st_mtim.tv_nsec +
           (uint64_t)status.st_size;
}

ImportOptions origin_options(const Origin *origin) {
    ImportOptions options = {0};
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        options.settings[setting] = *origin->answers[setting] ? origin->answers[setting] : NULL;
    return options;
}

bool origin_read(const Origin *origin, Loaded *loaded, Error *error) {
    LoadRequest request = {.path = origin->path, .options = origin_options(origin)};
    if (origin_is_stream(origin)) {
        *loaded = (Loaded){0};
        if (!stream.name && !source_read(&stream, origin->path, error))
            return false;
        request.bytes = &stream.text;
    }
    return load_open(&request, loaded, error);
}

void origin_forget_stream(void) {
    source_free(&stream);
    stream = (Source){0};
}
