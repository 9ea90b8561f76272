#include "tests/fuzz/properties.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/export/export.h"
#include "io/ini/writer.h"
#include "io/load.h"

void require(bool holds, const char *breach) {
    if (!holds) {
        fprintf(stderr, "breach: %s\n", breach);
        abort();
    }
}

static bool load(LoadRequest request, const uint8_t *data, size_t size, Loaded *loaded, Error *error) {
    Buffer bytes = {0};
    buffer_append(&bytes, (const char *)data, size);
    request.bytes = &bytes;
    bool opened = load_open(&request, loaded, error);
    buffer_free(&bytes);
    return opened;
}

static int compare_names(const void *left, const void *right) {
    return strcmp(((const Signal *)left)->name, ((const Signal *)right)->name);
}

/* A file lists whole messages after the signals, so their order may change. */
static Signal *sorted_signals(const Instance *instance) {
    size_t count = (size_t)instance->signal_count;
    Signal *signals = malloc(count * sizeof *signals);
    require(signals != NULL, "no memory");
    memcpy(signals, instance->signals, count * sizeof *signals);
    qsort(signals, count, sizeof *signals, compare_names);
    return signals;
}

static void check_routes(const Network *copy, int copy_sender, const Network *original, int sender) {
    const Route *a = &copy->routes[copy_sender], *b = &original->routes[sender];
    require(copy->routed == original->routed && a->hop_count == b->hop_count, "a route changed");
    for (int hop = 0; original->routed && hop < a->hop_count; hop++)
        require(text_equal_folded(copy->link_names[a->links[hop]], original->link_names[b->links[hop]]),
                "a link changed");
}

static Loaded reload(const Buffer *text, const Instance *original) {
    Loaded loaded;
    Error error = {""};
    require(load_open(&(LoadRequest){.path = "again.ini", .bytes = text}, &loaded, &error), error.text);
    const Instance *copy = loaded.instance;
    require(copy->signal_count == original->signal_count && copy->bitrate == original->bitrate &&
                params_equal(&copy->params, &original->params),
            "the settings changed");
    Signal *copies = sorted_signals(copy), *originals = sorted_signals(original);
    for (int i = 0; i < copy->signal_count; i++) {
        const Signal *a = &copies[i], *b = &originals[i];
        require(strcmp(a->name, b->name) == 0 && strcmp(a->sender, b->sender) == 0 &&
                    a->period == b->period && a->size == b->size && a->whole == b->whole,
                "a signal changed");
        check_routes(&copy->network, a->sender_id, &original->network, b->sender_id);
    }
    free(copies);
    free(originals);
    return loaded;
}

static void render_each_format(const Schedule *schedule) {
    Buffer text = {0};
    Error error = {""};
    for (int i = 0; export_format_at(i); i++) {
        const ExportFormat *format = export_format_at(i);
        if (!export_admits(format, schedule->instance, &error))
            continue;
        /* A database may still be refused, as when its source is gone or its ids run out. */
        *error.text = '\0';
        require(export_render(format, schedule, &text, &error) ||
                    (strcmp(format->extension, "dbc") == 0 && *error.text),
                error.text);
        buffer_clear(&text);
    }
    buffer_free(&text);
}

static void check_schedule(const Schedule *schedule) {
    Buffer first = {0}, second = {0};
    render_each_format(schedule);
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
    if (!load((LoadRequest){.path = "fuzz.ini"}, data, size, &loaded, &error)) {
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

/* The input's size picks the answers, so that the input stays an ordinary file. */
static ImportOptions options_for(size_t size) {
    ImportOptions options = {.settings = {[IMPORT_BITRATE] = "500k"}};
    const char **settings = options.settings;
    if (size % 3 == 0) {
        settings[IMPORT_BUS] = size % 9 == 0 ? "ethernet" : "can-fd";
        settings[IMPORT_KEEP_MESSAGES] = size % 4 == 0 ? "all" : size % 4 == 1 ? "protected,full" : NULL;
    } else {
        settings[IMPORT_HS] = "64";
        settings[IMPORT_MG] = "576";
    }
    if (size % 2 == 1) {
        settings[IMPORT_DEFAULT_PERIOD] = "100ms";
        settings[IMPORT_PERIOD_UNIT] = "ms";
        settings[IMPORT_SIZE_UNIT] = "bytes";
    }
    if (size % 5 == 0)
        settings[IMPORT_PERIODS] = size % 25 > 0 ? "1ms,10ms,25ms" : "original";
    if (size % 11 == 0)
        settings[IMPORT_COLUMNS] = size % 4 < 2 ? "name=A,period=B,size=Length" : "name=none,period=none";
    return options;
}

/* With a group for each signal, which takes the source through every format without a solver. */
static void check_exports(const Instance *instance) {
    Schedule *schedule =
        schedule_new(instance, &instance->params, instance->signal_count, instance->signal_count);
    require(schedule != NULL, "no memory");
    for (int i = 0; i < instance->signal_count; i++) {
        schedule->groups[i] = (Group){.level = instance->signals[i].level, .first = i, .count = 1};
        schedule->members[i] = i;
    }
    schedule_lay_out(schedule);
    render_each_format(schedule);
    schedule_release(schedule);
}

void properties_of_importing(const char *name, const uint8_t *data, size_t size) {
    Loaded imported;
    Error error = {""};
    if (!load((LoadRequest){.path = name, .options = options_for(size), .as_import = true}, data, size,
              &imported, &error)) {
        require(error.text[0] != '\0', "a refusal without a message");
        return;
    }
    Loaded again = reload(&imported.ini, imported.instance);
    check_exports(imported.instance);
    load_free(&again);
    load_free(&imported);
}
