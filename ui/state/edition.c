#include "ui/state/edition.h"

#include <stdlib.h>
#include <string.h>

#include "io/ini/writer.h"
#include "model/keep.h"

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
    if (kept_run.schedule)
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

void edition_record(Edition *edition, const Origin *origin, Loaded *loaded) {
    edition->origin = *origin;
    edition->stamp = origin_stamp(origin);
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

const Instance *edition_free_instance(const Edition *edition) {
    return edition->instance->kept ? edition->instance->kept->free : edition->instance;
}

/* Two instances are the same if they would be saved the same, so nothing that is added to them is missed. */
bool edition_holds(const Edition *edition, const Instance *instance) {
    const Instance *own = edition_free_instance(edition);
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
