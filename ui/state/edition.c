#include "ui/state/edition.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "io/file/path.h"
#include "io/file/source.h"
#include "io/ini/writer.h"
#include "model/keep.h"

static Source stream;

bool setup_make(FileSetup *setup, const char *path, const ImportOptions *options, Error *error) {
    *setup = (FileSetup){0};
    if ((size_t)snprintf(setup->path, sizeof setup->path, "%s", path) >= sizeof setup->path)
        return error_at(error, path, 0, "the name is too long");
    for (ImportSetting setting = 0; options && setting < IMPORT_SETTING_COUNT; setting++) {
        const ImportQuestion *question = import_question(setting);
        const char *value = options->settings[setting];
        if (value && snprintf(setup->answers[setting], ANSWER_SIZE, "%s", question->value ? value : "yes") >=
                         ANSWER_SIZE)
            return error_set(error, "ttsched: %s is too long for the screen; use 'ttsched import' first",
                             question->flag);
    }
    return true;
}

bool setup_is_stream(const FileSetup *setup) {
    struct stat status;
    return path_is_standard(setup->path) || (stat(setup->path, &status) == 0 && !S_ISREG(status.st_mode));
}

uint64_t setup_stamp(const FileSetup *setup) {
    struct stat status;
    if (setup_is_stream(setup) || stat(setup->path, &status) != 0)
        return 0;
    return (uint64_t)status.st_mtim.tv_sec * 1000000000 + (uint64_t)status.st_mtim.tv_nsec +
           (uint64_t)status.st_size;
}

ImportOptions setup_options(const FileSetup *setup) {
    ImportOptions options = {0};
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        options.settings[setting] = *setup->answers[setting] ? setup->answers[setting] : NULL;
    return options;
}

bool setup_read(const FileSetup *setup, const Schedule *kept, Loaded *loaded, Error *error) {
    LoadRequest request = {
        .path = setup->path, .options = setup_options(setup), .earlier = kept ? kept->instance : NULL};
    if (setup_is_stream(setup)) {
        *loaded = (Loaded){0};
        if (!stream.name && !source_read(&stream, setup->path, error))
            return false;
        request.bytes = &stream.text;
    }
    return load_open(&request, loaded, error);
}

void setup_forget_stream(void) {
    source_free(&stream);
    stream = (Source){0};
}

Edition *edition_new(const Instance *instance, KeptRun kept_run, Error *error) {
    Edition *edition = calloc(1, sizeof *edition);
    if (!edition) {
        error_no_memory(error);
        return NULL;
    }
    edition->instance =
        kept_run.schedule ? keep_schedule(instance, kept_run.schedule, error) : instance_retain(instance);
    if (!edition->instance) {
        free(edition);
        return NULL;
    }
    edition->kept_run = kept_run;
    schedule_retain(kept_run.schedule);
    return edition_retain(edition);
}

Edition *edition_retain(Edition *edition) {
    edition->references++;
    return edition;
}

void edition_release(Edition *edition) {
    if (!edition || --edition->references > 0)
        return;
    instance_release(edition->instance);
    schedule_release(edition->kept_run.schedule);
    buffer_free(&edition->notes);
    free(edition);
}

void edition_record(Edition *edition, const FileSetup *setup, Loaded *loaded) {
    edition->setup = *setup;
    edition->stamp = setup_stamp(setup);
    edition->own_params = loaded->instance->params;
    edition->params = loaded->params;
    edition->kind = loaded->hints.kind;
    edition->imported = loaded->imported;
    edition->has_schedule = loaded->start;
    buffer_free(&edition->notes);
    edition->notes = loaded->notes;
    loaded->notes = (Buffer){0};
}

void edition_record_as(Edition *edition, const Edition *other) {
    Edition own = *edition;
    *edition = *other;
    edition->references = own.references;
    edition->instance = own.instance;
    edition->kept_run = own.kept_run;
    edition->notes = own.notes;
    buffer_clear(&edition->notes);
    buffer_puts(&edition->notes, buffer_text(&other->notes));
}

/* Two instances are the same if they would be saved the same, so nothing that is added to them is missed. */
bool edition_holds(const Edition *edition, const Instance *instance) {
    const Instance *own = instance_without_kept(edition->instance);
    if (own == instance)
        return true;
    if (own->signal_count != instance->signal_count || own->bus != instance->bus ||
        own->bitrate != instance->bitrate)
        return false;
    Params any = {.max_group_size = 1};
    Buffer ours = {0}, theirs = {0};
    instance_write(&ours, own, &any, NULL);
    instance_write(&theirs, instance, &any, NULL);
    bool same = !ours.failed && !theirs.failed && strcmp(buffer_text(&ours), buffer_text(&theirs)) == 0;
    buffer_free(&ours);
    buffer_free(&theirs);
    return same;
}
