/* `ttsched generate`: turns its flags into a recipe for model/generate.c, and writes the instance. */
#include "model/generate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "cli/files.h"
#include "io/ini/writer.h"

static int compare_ticks(const void *left, const void *right) {
    return ticks_compare(*(const Ticks *)left, *(const Ticks *)right);
}

/* Reads up to `most` numbers from 1 to `high` and sorts them. Leaves all alone if the flag was not given. */
static bool read_list(const Arguments *arguments, const char *flag, const char *separator, Ticks high,
                      int most, Ticks *values, int *count, Error *error) {
    const char *text = arguments_text(arguments, flag);
    if (!text)
        return true;
    char what[40], field[64];
    snprintf(what, sizeof what, "each value of --%s", flag);
    *count = 0;
    do {
        size_t length = strcspn(text, separator);
        if (*count == most)
            return arguments_refuse(arguments, error, "--%s takes at most %d values", flag, most);
        snprintf(field, sizeof field, "%.*s", (int)length, text);
        if (!quantity_integer(field, what, 1, high, &values[(*count)++], error))
            return arguments_refuse(arguments, error, "%s", error->text);
        text += length;
    } while (*text++);
    qsort(values, (size_t)*count, sizeof *values, compare_ticks);
    return true;
}

static bool read_rate(const Arguments *arguments, const char *flag, Ticks *rate, Error *error) {
    const char *text = arguments_text(arguments, flag);
    return !text || quantity_bitrate(text, "the rate", rate, error) ||
           arguments_refuse(arguments, error, "--%s: %s", flag, error->text);
}

static bool read_link(const Arguments *arguments, Recipe *recipe, Error *error) {
    const char *bus = arguments_text(arguments, "bus");
    recipe->bus = bus ? bus_named(bus, error) : NULL;
    if (bus && !recipe->bus)
        return arguments_refuse(arguments, error, "%s", error->text);
    if (bus)
        recipe->header_size = recipe->max_group_size = UNSET;
    int64_t messages = 0, switches = 0;
    bool read = read_rate(arguments, "bitrate", &recipe->bitrate, error) &&
                read_rate(arguments, "data-bitrate", &recipe->data_bitrate, error) &&
                arguments_integer(arguments, "slot", 1, MAX_SIZE, &recipe->slot, error) &&
                arguments_integer(arguments, "messages", 0, MAX_SIGNALS, &messages, error) &&
                arguments_integer(arguments, "switches", 1, MAX_SWITCHES, &switches, error);
    recipe->message_count = (int)messages;
    recipe->switch_count = (int)switches;
    return read;
}

static bool read_recipe(const Arguments *arguments, Recipe *recipe, Error *error) {
    *recipe = (Recipe){
        .periods = {4000, 8000, 16000, 32000}, .period_count = 4, .header_size = 90, .max_group_size = 600};
    const char *kinds[KIND_COUNT];
    for (InstanceKind kind = 0; kind < KIND_COUNT; kind++)
        kinds[kind] = generate_kind_name(kind);
    int kind = KIND_SPLIT, size_count = 2;
    int64_t signals = 200, seed = 1, senders = 0, load = 70, sizes[2] = {20, 200};
    if (!read_link(arguments, recipe, error) ||
        !arguments_integer(arguments, "signals", 1, MAX_SIGNALS, &signals, error) ||
        !read_list(arguments, "periods", ",", MAX_PERIOD, MAX_LEVELS, recipe->periods, &recipe->period_count,
                   error) ||
        !arguments_integer(arguments, "seed", 0, INT64_MAX, &seed, error) ||
        !arguments_integer(arguments, "hs", 0, MAX_SIZE, &recipe->header_size, error) ||
        !arguments_integer(arguments, "mg", 1, MAX_GROUP_SIZE, &recipe->max_group_size, error) ||
        !arguments_choice(arguments, "kind", kinds, KIND_COUNT, &kind, error) ||
        !arguments_integer(arguments, "load", 1, 1000, &load, error) ||
        !read_list(arguments, "sizes", ":", MAX_SIZE, 2, sizes, &size_count, error) ||
        !arguments_integer(arguments, "senders", 0, MAX_SIGNALS, &senders, error))
        return false;
    if (arguments_text(arguments, "sizes") && kind != KIND_UNIFORM)
        return arguments_refuse(arguments, error, "--sizes needs --kind uniform");
    if (arguments_text(arguments, "load") && kind != KIND_SPLIT && kind != KIND_PLANTED)
        return arguments_refuse(arguments, error, "--load needs --kind split or planted");
    recipe->kind = (InstanceKind)kind;
    recipe->signal_count = (int)signals;
    recipe->seed = (uint64_t)seed;
    recipe->sender_count = (int)senders;
    recipe->load_percent = (int)load;
    recipe->smallest = sizes[0];
    recipe->largest = sizes[size_count - 1];
    return true;
}

static int run(const Arguments *arguments, Error *error) {
    Recipe recipe;
    if (!read_recipe(arguments, &recipe, error) || !files_check_output(arguments, error))
        return STATUS_ERROR;
    const Instance *instance = generate_instance(&recipe, error);
    if (!instance) {
        arguments_refuse(arguments, error, "%s", error->text);
        return STATUS_ERROR;
    }
    Buffer out = {0};
    instance_write(&out, instance, &instance->params, NULL);
    instance_release(instance);
    return files_write(arguments, &out, error) ? STATUS_DONE : STATUS_ERROR;
}

const Command generate_command = {
    .name = "generate",
    .summary = "make a synthetic instance",
    .description = "Makes a synthetic instance. The same flags give the same file on every machine.",
    .example = "ttsched generate --signals 300 --periods 4000,8000,16000 -o test.ini",
    .flags =
        {
            {"signals", "N", "how many; default 200", 0},
            {"periods", "LIST", "in ticks; default 4000,8000,16000,32000", 0},
            {"seed", "N", "default 1", 0},
            {"hs", "N", "header size; default 90, or the bus's", 0},
            {"mg", "N", "maximum group size; default 600, or the bus's", 0},
            {"kind", "NAME", "split, uniform, planted, triplets or automotive", 0},
            {"load", "PERCENT", "of T0, for split (the default) and planted; 70", 0},
            {"sizes", "LOW:HIGH", "for uniform; default 20:200", 0},
            {"senders", "N", "deal the signals out to N senders; default none", 0},
            {"bus", "NAME", "real frames, such as can, can-fd, lin or ethernet", 0},
            {"bitrate", "RATE", "bits a second, such as 500k; periods stay in ticks", 0},
            {"data-bitrate", "RATE", "the faster rate of CAN FD's data phase, such as 2M", 0},
            {"slot", "N", "round each message up to a multiple of this", 0},
            {"messages", "N", "make N of the signals whole messages", 0},
            {"switches", "N", "a line of N switches, with a route for each sender", 0},
            {FLAG_OUTPUT},
        },
    .run = run,
};
