#include "io/ini/reader.h"

#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/file/note.h"
#include "io/ini/marks.h"

typedef enum {
    IN_INSTANCE,
    IN_SIGNALS,
    IN_MESSAGES,
    IN_FRAMES,
    IN_ROUTES,
    IN_SCHEDULE,
    IN_PERIOD,
    IN_GROUP,
    IN_NOTHING
} Section;
static const char *const SECTIONS[IN_NOTHING] = {"instance", "signals",  "messages", "frames",
                                                 "routes",   "schedule", "period",   "group"};

enum { KEY_NAME, KEY_HS, KEY_MG, KEY_BITRATE, KEY_BUS, KEY_DATA_BITRATE, KEY_SLOT, KEY_COUNT };
static const char *const KEYS[KEY_COUNT] = {"name",         "header_size", "max_group_size", "bitrate", "bus",
                                            "data_bitrate", "slot"};

typedef struct {
    const char *period;
    int line;
    int key_line;
} PeriodSection;

/* Periods stay text until the end, since the bit rate may come after them. */
typedef struct {
    IniOptions options;
    Listing *listing;
    Saved *saved;
    Marks marks;
    Section section;
    int key_lines[KEY_COUNT];
    PeriodSection period_sections[MAX_PERIOD_LIMITS];
    const char **periods; /* one for each signal */
    int period_capacity;
} IniReader;

static bool open_period(IniReader *reader, const char *period, int line, Error *error) {
    if (*period == '\0')
        return error_set(error, "[period] does not say which; write it as [period 8000]");
    if (reader->listing->parts.limit_count == MAX_PERIOD_LIMITS)
        return error_set(error, "there are more than %d [period] sections; remove the unused",
                         MAX_PERIOD_LIMITS);
    reader->period_sections[reader->listing->parts.limit_count++] = (PeriodSection){period, line, 0};
    return true;
}

static bool open_section(IniReader *reader, const IniEntry *entry, Error *error) {
    char *title = entry->key, *argument = title;
    while (*argument && text_space_length(argument) == 0)
        argument++;
    char *title_end = argument;
    argument = text_skip_spaces(argument);
    *title_end = '\0';
    int section = text_find_folded(title, SECTIONS, COUNT_OF(SECTIONS));
    if (section < 0)
        return ini_unknown("section", title, SECTIONS, COUNT_OF(SECTIONS), error);
    reader->section = (Section)section;
    if (reader->section == IN_PERIOD)
        return open_period(reader, argument, entry->line, error);
    if (reader->section == IN_GROUP)
        return saved_open_group(reader->saved, entry->line, error);
    if (reader->section == IN_SCHEDULE)
        reader->saved->line = entry->line;
    return *argument == '\0' ||
           error_set(error, "[%s] takes nothing after its title; remove '%.80s'", title, argument);
}

static bool read_setting(IniReader *reader, const IniEntry *entry, Error *error) {
    Listing *listing = reader->listing;
    InstanceParts *parts = &listing->parts;
    int key = ini_claim_key(entry, KEYS, reader->key_lines, KEY_COUNT, error);
    bool empty = key < 0 || *entry->value == '\0';
    const char *value = empty ? "" : ini_unquote(entry->value);
    switch (key) {
    case KEY_NAME:
        parts->name = empty ? NULL : value;
        listing->name_line = entry->line;
        return true;
    case KEY_HS:
        return quantity_integer(value, KEYS[key], 0, MAX_SIZE, &parts->header_size, error);
    case KEY_MG:
        return quantity_integer(value, KEYS[key], 1, MAX_GROUP_SIZE, &parts->max_group_size, error);
    case KEY_BITRATE:
        return quantity_bitrate(value, KEYS[key], &parts->bitrate, error);
    case KEY_BUS:
        parts->bus = bus_named(value, error);
        return parts->bus != NULL;
    case KEY_DATA_BITRATE:
        listing->data_bitrate_line = entry->line;
        return quantity_bitrate(value, KEYS[key], &parts->data_bitrate, error);
    case KEY_SLOT:
        return quantity_integer(value, KEYS[key], 1, MAX_SIZE, &parts->slot, error);
    default:
        return false;
    }
}

static bool read_period_limit(IniReader *reader, const IniEntry *entry, Error *error) {
    int last = reader->listing->parts.limit_count - 1;
    return ini_claim_key(entry, &KEYS[KEY_MG], &reader->period_sections[last].key_line, 1, error) == 0 &&
           quantity_integer(ini_unquote(entry->value), KEYS[KEY_MG], 1, MAX_GROUP_SIZE,
                            &reader->listing->parts.limits[last].max_group_size, error);
}

/* The lines of [signals], [messages], [frames] and [routes]. The errors of parsing do not say where they are.
 */

static bool misshapen(const IniEntry *entry, const Signal *signal, const char *fault, Error *error) {
    const char *size = signal->whole ? "length" : "size";
    return error_set(error, "'%.80s' %s; write `name = period, %s` or `name = period, %s, sender`%s",
                     entry->key, fault, size, size,
                     entry->commented ? " (';' and '#' start a comment, unless in double quotes)" : "");
}

/* Set signal->whole first. The period is left as text. */
static bool parse_signal(const IniEntry *entry, Signal *signal, const char **period, Error *error) {
    if (entry->kind != INI_PAIR)
        return misshapen(entry, signal, "has no '='", error);
    if (*entry->key == '\0')
        return error_set(error, "the %s has no name; write one before the '='",
                         signal->whole ? "message" : "signal");
    char *rest = ini_unquote(entry->value);
    *period = ini_take_field(&rest);
    const char *size = ini_take_field(&rest);
    char *sender = ini_take_field(&rest);
    if (!size)
        return misshapen(entry, signal,
                         signal->whole ? "needs a period and a length" : "needs a period and a size", error);
    if (rest)
        return misshapen(entry, signal, "has more than three fields (numbers take no commas)", error);
    Decimal number;
    if (sender && quantity_decimal(sender, &number) && *number.unit == '\0')
        return error_set(
            error,
            "'%.80s' has the number %.40s as its sender, so a comma may have split a number; write "
            "4500 for 4,500 and 2.5ms for 2,5ms, or put the sender in double quotes",
            entry->key, sender);
    signal->name = entry->key;
    signal->sender = sender ? ini_unquote(sender) : "";
    signal->line = entry->line;
    return quantity_integer(size, signal->whole ? "the length" : "the size", 1, MAX_SIZE, &signal->size,
                            error);
}

static bool parse_frame(const IniEntry *entry, Frame *frame, Error *error) {
    frame->line = entry->line;
    if (entry->kind == INI_PAIR &&
        quantity_integer(entry->key, "the payload", 1, MAX_SIZE, &frame->capacity, error) &&
        quantity_integer(ini_unquote(entry->value), "the body", 1, MAX_SIZE, &frame->body, error))
        return true;
    if (entry->kind != INI_PAIR)
        error_set(error, "'%.80s' has no '='", entry->key);
    Error cause = *error;
    return error_set(error, "%s; a frame is `most payload in bits = body in ticks`, such as `16 = 33`",
                     cause.text);
}

/* The route points into `links`. */
static bool parse_route(const IniEntry *entry, NamedRoute *route, const char *links[MAX_HOPS], Error *error) {
    if (entry->kind != INI_PAIR || *entry->value == '\0')
        return error_set(error, "'%.80s' has no links; write `sender = first link, second link, ...`",
                         entry->key);
    if (*entry->key == '\0')
        return error_set(error, "the route has no sender; write one before the '='");
    *route = (NamedRoute){.sender = entry->key, .links = links, .line = entry->line};
    /* Some editors put a whole value in quotes, and its commas still part the links. */
    char *rest = strchr(entry->value, ',') ? ini_unquote(entry->value) : entry->value;
    for (char *link = ini_take_field(&rest); link; link = ini_take_field(&rest)) {
        if (route->link_count == MAX_HOPS)
            return error_set(error, "the route of '%.80s' has more than %d links; shorten it", entry->key,
                             MAX_HOPS);
        links[route->link_count++] = ini_unquote(link);
    }
    return true;
}

/* Places the fault of a list's line, which may be a setting that has strayed there. */
static bool blame_listed(const IniReader *reader, const IniEntry *entry, bool has_fields, Error *error) {
    if (!has_fields && (text_nearest(entry->key, &KEYS[KEY_HS], KEY_BUS - KEY_HS) ||
                        text_find_folded(entry->key, &KEYS[KEY_BUS], KEY_COUNT - KEY_BUS) >= 0))
        error_set(error, "'%.80s' stands among the %s; move it under [instance]", entry->key,
                  SECTIONS[reader->section]);
    return source_blame(reader->listing->source, entry->line, error);
}

static bool read_frame(IniReader *reader, const IniEntry *entry, Error *error) {
    Frame frame = {0};
    return parse_frame(entry, &frame, error) ? listing_add_frame(reader->listing, frame, error)
                                             : blame_listed(reader, entry, false, error);
}

static bool read_route(IniReader *reader, const IniEntry *entry, Error *error) {
    NamedRoute route = {0};
    const char *links[MAX_HOPS];
    return parse_route(entry, &route, links, error)
               ? listing_add_route(reader->listing, route, error)
               : source_blame(reader->listing->source, entry->line, error);
}

static bool read_signal(IniReader *reader, const IniEntry *entry, Error *error) {
    int count = reader->listing->parts.signal_count;
    const char **periods = (const char **)memory_grow((void *)reader->periods, &reader->period_capacity,
                                                      count + 1, sizeof *periods);
    if (!periods)
        return error_no_memory(error);
    reader->periods = periods;
    Signal signal = {.whole = reader->section == IN_MESSAGES};
    if (!parse_signal(entry, &signal, &periods[count], error))
        return blame_listed(reader, entry, signal.name != NULL, error);
    return listing_add(reader->listing, signal, error);
}

static bool read_entry(void *context, const IniEntry *entry, Error *error) {
    IniReader *reader = context;
    bool read = false;
    if (entry->kind == INI_SECTION)
        read = open_section(reader, entry, error);
    else if (entry->marked && reader->section == IN_GROUP && entry->kind == INI_PAIR &&
             text_equal_folded(entry->key, SAVED_LABEL_KEY))
        read = saved_read_label(reader->saved, entry, error);
    else if (entry->marked)
        read = marks_read(&reader->marks, entry, error);
    else if (reader->section == IN_SIGNALS || reader->section == IN_MESSAGES)
        return read_signal(reader, entry, error);
    else if (reader->section == IN_FRAMES)
        return read_frame(reader, entry, error);
    else if (reader->section == IN_ROUTES)
        return read_route(reader, entry, error);
    else if (reader->section == IN_INSTANCE)
        read = read_setting(reader, entry, error);
    else if (reader->section == IN_PERIOD)
        read = read_period_limit(reader, entry, error);
    else if (reader->section == IN_SCHEDULE)
        read = saved_read_setting(reader->saved, entry, error);
    else if (reader->section == IN_GROUP)
        read = saved_read_group(reader->saved, entry, error);
    else
        error_set(error,
                  "'%.40s' stands before any section; an instance starts with [instance] or [signals], and "
                  "`ttsched import` makes one from a DBC file or a table",
                  entry->key);
    return read || source_blame(reader->listing->source, entry->line, error);
}

static Ticks bitrate_in_force(const IniReader *reader) {
    return reader->options.bitrate > 0 ? reader->options.bitrate : reader->listing->parts.bitrate;
}

static bool resolve_period(const IniReader *reader, const char *text, int line, Ticks *period, Error *error) {
    Listing *listing = reader->listing;
    bool is_time = quantity_is_time(text);
    listing->timed = listing->timed || is_time;
    listing->in_ticks = listing->in_ticks || !is_time;
    return (reader->options.round_down ? quantity_period_down : quantity_period)(
               text, "the period", bitrate_in_force(reader), MAX_PERIOD, period, error) ||
           source_blame(listing->source, line, error);
}

static bool period_is_used(const Listing *listing, Ticks period) {
    for (int i = 0; i < listing->parts.signal_count; i++)
        if (listing->parts.signals[i].period == period)
            return true;
    return false;
}

static bool resolve_limits(const IniReader *reader, Buffer *notes, Error *error) {
    Listing *listing = reader->listing;
    InstanceParts *parts = &listing->parts;
    const char *file = listing->source->name;
    for (int i = 0; i < parts->limit_count; i++) {
        const PeriodSection *section = &reader->period_sections[i];
        if (!resolve_period(reader, section->period, section->line, &parts->limits[i].period, error))
            return false;
        for (int j = 0; j < i; j++)
            if (parts->limits[j].period == parts->limits[i].period)
                return error_at(error, file, section->line,
                                "this period already has a section on line %d; remove one of them",
                                reader->period_sections[j].line);
        if (!period_is_used(listing, parts->limits[i].period))
            note_at(notes, file, section->line,
                    "warning: no signal has period %.40s, so this section has no effect", section->period);
    }
    return true;
}

static bool read_all(IniReader *reader, Source *source, Buffer *notes, Error *error) {
    if (!ini_scan(source, read_entry, reader, error))
        return false;
    Listing *listing = reader->listing;
    listing->parts.provenance = marks_provenance(&reader->marks, &listing->arena);
    reader->saved->broken_mg = reader->marks.numbers[MARK_BROKEN_MG];
    if (listing->arena.failed)
        return error_no_memory(error);
    for (int i = 0; reader->periods && i < listing->parts.signal_count; i++)
        if (!resolve_period(reader, reader->periods[i], listing->parts.signals[i].line,
                            &listing->parts.signals[i].period, error))
            return false;
    return resolve_limits(reader, notes, error) &&
           saved_finish(reader->saved, source, bitrate_in_force(reader), error);
}

bool ini_read(Source *source, IniOptions options, Listing *listing, Saved *saved, Buffer *notes,
              Error *error) {
    IniReader reader = {.options = options, .listing = listing, .saved = saved, .section = IN_NOTHING};
    /* Version 1.1 had only this comment for what MARK_KEPT records. */
    bool kept = strstr(buffer_text(&source->text), "\n; It was solved around an earlier schedule,") != NULL;
    bool read = read_all(&reader, source, notes, error);
    listing->parts.provenance.kept |= kept && bus_is_can(listing->parts.bus);
    free((void *)reader.periods);
    marks_free(&reader.marks);
    return read;
}
