#include "tests/fuzz/properties.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/export/export.h"
#include "io/import.h"
#include "io/ini/writer.h"
#include "io/load.h"

static void require(bool holds, const char *breach) {
    if (!holds) {
        fprintf(stderr, "breach: %s\n", breach);
        abort();
    }
}

static Loaded reload(const Buffer *text, const Instance *original) {
    Loaded loaded;
    Error error = {""};
    require(load_bytes("again.ini", text->data, text->length, NULL, &loaded, &error), error.text);
    const Instance *copy = loaded.instance;
    require(copy->signal_count == original->signal_count && copy->bitrate == original->bitrate &&
                params_equal(&copy->params, &original->params),
            "the settings changed");
    for (int i = 0; i < copy->signal_count; i++) {
        const Signal *a = &copy->signals[i], *b = &original->signals[i];
        require(strcmp(a->name, b->name) == 0 && strcmp(a->sender, b->sender) == 0 &&
                    a->period == b->period && a->size == b->size,
                "a signal changed");
    }
    return loaded;
}

static void check_schedule(const Schedule *schedule) {
    Buffer first = {0}, second = {0};
    Error error = {""};
    for (int i = 0; export_format_at(i); i++) {
        require(export_render(export_format_at(i), schedule, &first, &error), error.text);
        buffer_clear(&first);
    }
    export_ini(&first, schedule);
    Loaded again = reload(&first, schedule->instance);
    export_ini(&second, again.schedule);
    require(strcmp(buffer_text(&first), buffer_text(&second)) == 0, "the schedule changed");
    load_free(&again);
    buffer_free(&first);
    buffer_free(&second);
}

void properties_of_loading(const uint8_t *data, size_t size) {
    Loaded loaded;
    Error error = {""};
    if (!load_bytes("fuzz.ini", (const char *)data, size, NULL, &loaded, &error)) {
        require(strncmp(error.text, "fuzz.ini:", strlen("fuzz.ini:")) == 0, "the error names no file");
        return;
    }
    Buffer text = {0};
    instance_write(&text, loaded.instance, &loaded.params, NULL);
    Loaded again = reload(&text, loaded.instance);
    if (loaded.schedule)
        check_schedule(loaded.schedule);
    load_free(&again);
    load_free(&loaded);
    buffer_free(&text);
}

void properties_of_importing(const char *name, const uint8_t *data, size_t size) {
    ImportOptions options = {
        .settings = {[IMPORT_BITRATE] = "500k", [IMPORT_HS] = "64", [IMPORT_MG] = "576"}};
    /* The size picks the other answers, so that the input stays an ordinary file. */
    if (size % 2 == 1) {
        options.settings[IMPORT_DEFAULT_PERIOD] = "100ms";
        options.settings[IMPORT_PERIOD_UNIT] = "ms";
        options.settings[IMPORT_SIZE_UNIT] = "bytes";
    }
    if (size % 5 == 0)
        options.settings[IMPORT_PERIODS] = "1ms,10ms,20ms";
    Imported imported;
    Error error = {""};
    if (!import_bytes(name, (const char *)data, size, &options, &imported, &error)) {
        require(error.text[0] != '\0', "a refusal without a message");
        return;
    }
    Loaded again = reload(&imported.ini, imported.instance);
    load_free(&again);
    import_free(&imported);
}
