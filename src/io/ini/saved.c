#include "io/ini/saved.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"

static const char *const KEYS[SAVED_KEY_COUNT] = {"format", "method", "cmax", "lower_bound", "bound_digest"};
static const char *const GROUP_KEYS[SAVED_GROUP_KEY_COUNT] = {"period", "interval", "signals"};

static bool read_version(const char *text, Error *error) {
    Ticks version = 0;
    if (quantity_integer(text, "format", PLAIN_FORMAT, NEWEST_FORMAT, &version, error))
        return true;
    Decimal number;
    bool newer = quantity_decimal(text, &number) && number.digits > NEWEST_FORMAT;
    return error_set(error, "this schedule has format %.40s, and this ttsched reads formats up to %d; %s",
                     text, NEWEST_FORMAT,
                     newer ? "open it with a newer version of ttsched" : "correct the line");
}

static bool read_method(const char *text, Method *method, Error *error) {
    const char *names[METHOD_COUNT];
    for (Method known = 0; known < METHOD_COUNT; known++)
        names[known] = method_name(known);
    return method_parse(text, method) || ini_unknown("method", text, names, METHOD_COUNT, error);
}

bool saved_read_setting(Saved *saved, const IniEntry *entry, Error *error) {
    const char *value = entry->value ? ini_unquote(entry->value) : "";
    switch (ini_claim_key(entry, KEYS, saved->key_lines, SAVED_KEY_COUNT, error)) {
    case SAVED_VERSION:
        return read_version(value, error);
    case SAVED_METHOD:
        return read_method(value, &saved->method, error);
    case SAVED_CMAX:
        return quantity_integer(value, KEYS[SAVED_CMAX], 0, INT64_MAX, &saved->cmax, error);
    case SAVED_BOUND:
        return quantity_integer(value, KEYS[SAVED_BOUND], 0, INT64_MAX, &saved->lower_bound, error);
    case SAVED_DIGEST:
        saved->digest = value;
        return true;
    default:
        return false;
    }
}

bool saved_open_group(Saved *saved, int line, Error *error) {
    if (saved->group_count == MAX_SIGNALS)
        return error_set(error, "there are more than %d groups; remove the empty ones", MAX_SIGNALS);
    return APPEND(saved->groups, saved->group_count, saved->group_capacity,
                  (SavedGroup){.line = line, .first = saved->member_count}) ||
           error_no_memory(error);
}

static bool add_member(Saved *saved, const char *name, int line, Error *error) {
    if (saved->member_count == MAX_SIGNALS)
        return error_set(error, "the groups hold more than %d signals; name each signal once", MAX_SIGNALS);
    if (!APPEND(saved->members, saved->member_count, saved->member_capacity, (SavedMember){name, line}))
        return error_no_memory(error);
    saved->groups[saved->group_count - 1].count++;
    return true;
}

/* A negative interval is well formed: it breaks a rule, which the validator names. */
static bool read_interval(const char *text, int *interval, Error *error) {
    bool negative = *text == '-';
    Ticks value = 0;
    if (!quantity_integer(text + negative, "interval", 0, INT_MAX, &value, error))
        return false;
    *interval = (int)(negative ? -value : value);
    return true;
}

bool saved_read_group(Saved *saved, const IniEntry *entry, Error *error) {
    SavedGroup *group = &saved->groups[saved->group_count - 1];
    if (entry->kind == INI_WORD && group->key_lines[SAVED_SIGNALS] > 0)
        return add_member(saved, entry->key, entry->line, error);
    char *rest = entry->value;
    switch (ini_claim_key(entry, GROUP_KEYS, group->key_lines, SAVED_GROUP_KEY_COUNT, error)) {
    case SAVED_PERIOD:
        group->period_text = ini_unquote(entry->value);
        return true;
    case SAVED_INTERVAL:
        return read_interval(ini_unquote(entry->value), &group->interval, error);
    case SAVED_SIGNALS:
        for (char *name = ini_take_field(&rest); name; name = ini_take_field(&rest))
            if (*name && !add_member(saved, ini_unquote(name), entry->line, error))
                return false;
        return true;
    default:
        return false;
    }
}

bool saved_read_label(Saved *saved, const IniEntry *entry, Error *error) {
    char *rest = entry->value;
    char *id_text = ini_take_field(&rest), *name = ini_take_field(&rest);
    Ticks id = 0;
    if (!name || *name == '\0')
        return error_set(
            error, "the message needs an id and a name, as in `256, Brake`; correct or remove the line");
    if (!quantity_integer(id_text, "the message's id", 0, UINT32_MAX, &id, error))
        return false;
    SavedGroup *group = &saved->groups[saved->group_count - 1];
    group->start_bits = ini_take_field(&rest);
    const char *flag = ini_take_field(&rest);
    group->label = (MessageLabel){.name = ini_unquote(name),
                                  .id = id & ~EXTENDED_ID_FLAG,
                                  .extended = id > LAST_STANDARD_ID,
                                  .grandfathered =
                                      !group->start_bits || (flag && strcmp(flag, SAVED_GRANDFATHERED) == 0)};
    return true;
}

/* If signals were added or removed by hand, the start bits no longer tell whose they are. */
static void label_members(const Saved *saved, const SavedGroup *group, SavedLabel *labels) {
    const char *rest = group->start_bits ? group->start_bits : "";
    bool placed = true;
    for (int i = 0; i < group->count; i++) {
        char *end;
        long start_bit = strtol(rest, &end, 10);
        placed = placed && end > rest && start_bit >= 0 && start_bit <= MAX_SIZE;
        rest = end;
        labels[i] = (SavedLabel){saved->members[group->first + i].name, group->label};
        labels[i].label.signal_count = group->count;
        labels[i].label.start_bit = placed ? (int)start_bit : UNSET;
    }
    for (int i = 0; (!placed || *rest) && i < group->count; i++)
        labels[i].label.start_bit = UNSET;
}

void saved_list_labels(const Saved *saved, Listing *listing) {
    SavedLabel *labels = ARENA_ARRAY(&listing->arena, SavedLabel, saved->member_count);
    listing->parts.labels = labels;
    for (int g = 0; labels && g < saved->group_count; g++) {
        const SavedGroup *group = &saved->groups[g];
        if (!group->label.name)
            continue;
        label_members(saved, group, labels + listing->parts.label_count);
        listing->parts.label_count += group->count;
    }
}

bool saved_finish(Saved *saved, const Source *source, Ticks bitrate, Error *error) {
    if (saved->key_lines[SAVED_VERSION] == 0 && (saved->line > 0 || saved->group_count > 0))
        return error_at(error, source->name, saved->line > 0 ? saved->line : saved->groups[0].line,
                        "the schedule does not give its format; add `format = %d` under [schedule]",
                        PLAIN_FORMAT);
    for (int g = 0; g < saved->group_count; g++) {
        SavedGroup *group = &saved->groups[g];
        if (group->key_lines[SAVED_INTERVAL] == 0)
            return error_at(
                error, source->name, group->line,
                "the group does not say when it is first sent; add a line such as `interval = 0`");
        if (group->period_text &&
            !quantity_period(group->period_text, "the period", bitrate, MAX_PERIOD, &group->period, error))
            return source_blame(source, group->key_lines[SAVED_PERIOD], error);
    }
    return true;
}

void saved_free(Saved *saved) {
    free(saved->groups);
    free(saved->members);
    *saved = (Saved){0};
}

/* The digest of a bound. What goes into the hash is part of the file format: a change drops every saved
 * bound. */

static void mix_number(uint64_t *hash, Ticks number) {
    for (int shift = 0; shift < 64; shift += 8)
        hash_byte(hash, (unsigned char)((uint64_t)number >> shift));
}

static void mix_text(uint64_t *hash, const char *text) {
    for (; *text; text++)
        hash_byte(hash, (unsigned char)*text);
    hash_byte(hash, 0);
}

/* Adds nothing for the paper's problem, whose digest is thus that of format 1. */
static void mix_links(uint64_t *hash, const Instance *instance) {
    const Frames *frames = &instance->frames;
    if (!frames_are_plain(frames)) {
        mix_number(hash, frames->slot);
        mix_number(hash, frames->count);
    }
    for (int i = 0; i < frames->count; i++) {
        mix_number(hash, frames->table[i].capacity);
        mix_number(hash, frames->table[i].body);
    }
    const Network *network = &instance->network;
    for (int s = 0; network->routed && s < instance->sender_count; s++) {
        mix_number(hash, network->routes[s].hop_count);
        for (int hop = 0; hop < network->routes[s].hop_count; hop++)
            mix_text(hash, network->link_names[network->routes[s].links[hop]]);
    }
}

Digest saved_digest(const Schedule *schedule, Ticks lower_bound) {
    const Instance *instance = schedule->instance;
    uint64_t hash = HASH_START;
    mix_text(&hash, method_name(schedule->method));
    mix_number(&hash, lower_bound);
    mix_number(&hash, schedule->params.header_size);
    for (int u = 0; u < instance->level_count; u++)
        mix_number(&hash, params_limit(&schedule->params, u));
    for (int i = 0; i < instance->signal_count; i++) {
        const Signal *signal = &instance->signals[instance->by_name[i]];
        mix_text(&hash, signal->name);
        mix_number(&hash, signal->period);
        mix_number(&hash, signal->whole ? -signal->size : signal->size);
        mix_number(&hash, signal->sender_id);
    }
    mix_links(&hash, instance);
    return hash_digest(hash);
}
