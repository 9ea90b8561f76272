#include "ui/state/origin.h"

#include <stdio.h>

bool origin_read(const Origin *origin, Loaded *loaded, ImportSetting *question, Error *error) {
    *question = IMPORT_SETTING_COUNT;
    if (!import_handles(origin->path))
        return load_file(origin->path, &origin->overrides, loaded, error);
    ImportOptions options = {0};
    char hs[ANSWER_SIZE], mg[ANSWER_SIZE];
    snprintf(hs, sizeof hs, "%" PRI_TICKS, origin->overrides.header_size);
    snprintf(mg, sizeof mg, "%" PRI_TICKS, origin->overrides.max_group_size);
    options.settings[IMPORT_HS] = origin->overrides.has_header_size ? hs : NULL;
    options.settings[IMPORT_MG] = origin->overrides.max_group_size > 0 ? mg : NULL;
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        if (*origin->answers[setting])
            options.settings[setting] = origin->answers[setting];
    Imported imported;
    if (!import_file(origin->path, &options, &imported, error)) {
        for (*question = 0; *question < IMPORT_SETTING_COUNT && !imported.needs[*question];)
            ++*question;
        return false;
    }
    *loaded = (Loaded){.instance = instance_retain(imported.instance), .params = imported.instance->params};
    buffer_puts(&loaded->notes, buffer_text(&imported.report));
    import_free(&imported);
    return true;
}
