/* A file is read, its kind is recognised, and its reader fills a listing. An INI file is then built as it is
 * written. Anything else is imported: its periods are rounded, and a report says what was changed. */
#include "io/load.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"
#include "io/dbc/reader.h"
#include "io/file/note.h"
#include "io/file/path.h"
#include "io/import/kind.h"
#include "io/import/link.h"
#include "io/ini/reader.h"
#include "io/ini/restore.h"
#include "io/ini/writer.h"
#include "io/table/reader.h"

typedef struct {
    const LoadRequest *request;
    Intake intake;
    LinkSettings link;
    Saved saved;
    bool other_link; /* the settings change the link that a saved schedule was made for */
} Loader;

FileKind load_kind(const char *path) {
    return kind_by_name(path);
}

static bool read_source(const LoadRequest *request, Intake *intake, Error *error) {
    const char *encoding = request->options.settings[IMPORT_ENCODING];
    if (encoding && !decode_knows(encoding)) {
        error_set(error, "the encoding '%.40s' is unknown; `iconv -l` lists them", encoding);
        return intake_need(intake, IMPORT_ENCODING);
    }
    if (request->bytes) {
        intake->source->name = request->path;
        buffer_append(&intake->source->text, buffer_text(request->bytes), request->bytes->length);
    } else if (!source_read(intake->source, request->path, error)) {
        return false;
    }
    return kind_recognise(intake->source, encoding, &intake->hints->kind, error);
}

static void warn_of_idle_settings(Intake *intake) {
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++) {
        const ImportQuestion *question = import_question(setting);
        /* A database on standard input has no path but that which the user gives. */
        if (intake->options->settings[setting] && !(question->kinds & intake->hints->kind) &&
            setting != IMPORT_DATABASE)
            note_at(&intake->notes, intake->source->name, 0, "warning: %s has no effect on this kind of file",
                    question->flag);
    }
}

static bool read_ini(Loader *loader, bool importing, Error *error) {
    Intake *intake = &loader->intake;
    Listing *listing = &intake->listing;
    InstanceParts *parts = &listing->parts;
    if (!ini_read(intake->source, (IniOptions){loader->link.bitrate, importing}, listing, &loader->saved,
                  &intake->notes, error))
        return listing->timed && parts->bitrate == 0 && loader->link.bitrate == 0 &&
               intake_need(intake, IMPORT_BITRATE);
    if (importing && loader->saved.line > 0)
        note_at(&intake->notes, NULL, 0, "left out: the saved schedule");
    loader->other_link = link_override(intake, &loader->link);
    if (!intake->options->settings[IMPORT_IGNORE_SENDERS])
        return true;
    for (int i = 0; i < parts->signal_count; i++)
        parts->signals[i].sender = "";
    if (parts->route_count == 0)
        return true;
    error_at(error, intake->source->name, parts->routes[0].line,
             "routes belong to senders, so those cannot be ignored");
    return intake_need(intake, IMPORT_IGNORE_SENDERS);
}

static bool read_matrix(Loader *loader, Error *error) {
    Intake *intake = &loader->intake;
    link_override(intake, &loader->link);
    link_override_params(&intake->listing, &loader->link);
    return intake->hints->kind == FILE_DATABASE ? dbc_read(intake, error) : table_read(intake, error);
}

/* Notes which DBC file the signals came from. The path is made absolute, since the instance may be saved
 * anywhere. */
static void record_database(const LoadRequest *request, Intake *intake) {
    Provenance *provenance = &intake->listing.parts.provenance;
    const char *path = request->options.settings[IMPORT_DATABASE];
    if (intake->hints->kind == FILE_DATABASE && provenance->database_digest && !request->bytes &&
        !path_is_standard(request->path))
        path = path ? path : request->path;
    /* The signals of a table come from no database. */
    if (path && !file_is_table(intake->hints->kind)) {
        char *absolute = realpath(path, NULL);
        provenance->database = arena_string(&intake->listing.arena, absolute ? absolute : path);
        free(absolute);
    }
    if (intake->hints->kind == FILE_DATABASE && provenance->database_digest)
        provenance->encoding = request->options.settings[IMPORT_ENCODING];
    if (intake->hints->kind == FILE_INI && bus_is_can(intake->listing.parts.bus) &&
        (provenance->database || provenance->database_digest))
        dbc_recall(intake);
}

static void fill_open_params(Listing *listing, Ticks header_size, Ticks max_group_size) {
    if (!listing_needs_params(listing))
        return;
    if (listing->parts.header_size == UNSET)
        listing->parts.header_size = header_size;
    if (listing->parts.max_group_size == UNSET)
        listing->parts.max_group_size = max_group_size;
}

/* Where the file gives no hs or MG, the user's settings do, or else the caller's fallback. */
static void fall_back(Loader *loader) {
    const Overrides *fallback = &loader->request->fallback;
    Listing *listing = &loader->intake.listing;
    fill_open_params(listing, loader->link.header_size, loader->link.max_group_size);
    fill_open_params(listing, fallback->has_header_size ? fallback->header_size : UNSET,
                     fallback->max_group_size > 0 ? fallback->max_group_size : UNSET);
}

static bool restore(Loader *loader, Loaded *loaded, Error *error) {
    Checked checked = {0};
    bool restored =
        restore_schedule(&loader->saved, loaded->instance, &checked, error) &&
        (checked.broken == 0 || restore_repair(&loader->saved, loaded->instance, &checked, error));
    const Schedule *start = checked.schedule ? checked.schedule : checked.start;
    if (restored && start) {
        loaded->start = schedule_retain(start);
        loaded->schedule = schedule_retain(checked.schedule);
    }
    if (loader->other_link && !checked.schedule)
        note_at(&loaded->notes, loaded->instance->source, loader->saved.line,
                "the schedule was saved for other frames or another bit rate, so it is only a start");
    else
        buffer_puts(&loaded->notes, buffer_text(&checked.notes));
    checked_free(&checked);
    return restored;
}

/* The instance keeps the file's hs and MG, under which a saved schedule is judged. The user's go into
 * `params`. */
static bool build_as_written(Loader *loader, Loaded *loaded, Error *error) {
    Listing *listing = &loader->intake.listing;
    saved_list_labels(&loader->saved, listing);
    const Instance *instance = loaded->instance = listing_build(listing, error);
    if (!instance) {
        link_need_params(&loader->intake);
        return false;
    }
    listing_note_idle_routes(instance, &loader->intake.notes);
    Params *params = &loaded->params;
    *params = instance->params;
    if (loader->link.header_size != UNSET)
        params->header_size = loader->link.header_size;
    if (loader->link.max_group_size != UNSET)
        params->max_group_size = loader->link.max_group_size;
    else if (listing->parts.max_group_size == UNSET && instance->frames.count > 0)
        params->max_group_size = frames_longest(&instance->frames, params->header_size);
    buffer_puts(&loaded->notes, buffer_text(&loader->intake.notes));
    return loader->saved.line == 0 || restore(loader, loaded, error);
}

static bool write_instance(Intake *intake, const Ticks *original_periods, Loaded *loaded, Error *error) {
    const Instance *instance = loaded->instance;
    if (!instance_admits(instance, &instance->params, error)) {
        int misfit = instance_misfit(instance, &instance->params);
        if (misfit < 0 || instance->params.level_limit[instance->signals[misfit].level] > 0)
            return false;
        char least[PROPOSAL_SIZE];
        snprintf(
            least, sizeof least, "%" PRI_TICKS,
            frames_size(&instance->frames, instance->params.header_size, instance->signals[misfit].size));
        intake_propose(intake, IMPORT_MG, least);
        return intake_need(intake, IMPORT_MG);
    }
    instance_write(&loaded->ini, instance, &instance->params, original_periods);
    return loaded->ini.length <= MAX_FILE_SIZE ||
           error_at(error, instance->source, 1, "the instance would pass the limit of %d MiB; split the file",
                    MAX_FILE_MIB);
}

static int count_named_senders(const Instance *instance) {
    int count = 0;
    for (int i = 0; i < instance->sender_count; i++)
        count +=
            *instance->senders[i].name && !text_equal_folded(instance->senders[i].name, PLACEHOLDER_SENDER);
    return count;
}

static void put_count(Buffer *report, int count, const char *thing) {
    if (count > 0)
        buffer_printf(report, "%d %s%s, ", count, thing, note_plural(count));
}

static void put_contents(Buffer *report, const Instance *instance) {
    Ticks payload = 0;
    for (int u = 0; u < instance->level_count; u++)
        payload += instance->levels[u].payload;
    text_append_safe(report, instance->name);
    buffer_puts(report, ": ");
    put_count(report, instance->signal_count - instance->whole_count, "signal");
    if (payload > 0)
        buffer_printf(report, "%" PRI_TICKS " %s, ", payload, instance->bitrate > 0 ? "bits" : "ticks");
    put_count(report, instance->whole_count, "whole message");
    put_count(report, count_named_senders(instance), "named sender");
    put_count(report, instance->network.routed ? instance->network.link_count : 0, "link");
    buffer_printf(report, "%d interval%s\nperiod%s:", instance->interval_count,
                  note_plural(instance->interval_count), note_plural(instance->level_count));
    for (int u = 0; u < instance->level_count; u++)
        buffer_printf(report, "%s %s", u > 0 ? "," : "",
                      quantity_time(instance->levels[u].period, instance->bitrate).text);
    buffer_putc(report, '\n');
}

static void put_load_before(Buffer *report, const Provenance *provenance) {
    if (provenance->messages_before == 0)
        return;
    buffer_printf(report, "load before: %s in %d message%s, as the file has them\n",
                  quantity_percent(provenance->load_before, 1).text, provenance->messages_before,
                  note_plural(provenance->messages_before));
    if (provenance->rounding_cost > 0 && provenance->load_before > 0)
        buffer_printf(report, "rounding their periods would raise that load to %s\n",
                      quantity_percent(provenance->load_before + provenance->rounding_cost, 1).text);
}

/* A file does not say how wide the ids of its bus are; that was only inferred from its messages. */
static bool is_same_kind(const char *proposed, const Bus *bus) {
    Error ignored;
    const Bus *named = bus_named(proposed, &ignored);
    return named == bus ||
           (bus_is_can(named) && bus_is_can(bus) && bus_has_data_rate(named) == bus_has_data_rate(bus));
}

/* Appends the whole report: what the instance holds, the intake's notes, and what is known of the bus. */
static void write_report(Buffer *report, const Instance *instance, const Intake *intake) {
    put_contents(report, instance);
    buffer_puts(report, buffer_text(&intake->notes));
    put_load_before(report, &instance->provenance);
    const char *proposed = intake->hints->proposals[IMPORT_BUS];
    if (*proposed && !instance->bus)
        buffer_printf(report, "the file says that its bus is %s; %s %s counts real frames\n", proposed,
                      import_question(IMPORT_BUS)->flag, proposed);
    else if (*proposed && !is_same_kind(proposed, instance->bus))
        buffer_printf(report, "warning: the file says that its bus is %s, not %s\n", proposed,
                      instance->bus->name);
}

static void warn_of_least_gaps(Intake *intake, const Ticks *original_periods) {
    const InstanceParts *parts = &intake->listing.parts;
    int count = 0, first = 0;
    for (int i = parts->signal_count - 1; i >= 0; i--) {
        if (parts->signals[i].period < ticks_min(original_periods[i], intake->least_gaps[i])) {
            count++;
            first = i;
        }
    }
    if (count > 0)
        intake_detail(intake,
                      "warning: rounding takes %d period%s below GenMsgDelayTime, which a written DBC lowers "
                      "to suit; '%.80s' gets %s, not at least %s",
                      count, note_plural(count), parts->signals[first].name,
                      quantity_time(parts->signals[first].period, parts->bitrate).text,
                      quantity_time(intake->least_gaps[first], parts->bitrate).text);
}

static bool build_imported(Loader *loader, Loaded *loaded, Error *error) {
    Intake *intake = &loader->intake;
    Listing *listing = &intake->listing;
    InstanceParts *parts = &listing->parts;
    if (parts->signal_count == 0)
        return error_at(error, intake->source->name, 1, "there are no signals in this file");
    link_override_params(listing, &loader->link);
    if (!link_is_complete(intake, error))
        return false;
    Ticks *original_periods = ARENA_ARRAY(&listing->arena, Ticks, parts->signal_count);
    if (!original_periods)
        return error_no_memory(error);
    for (int i = 0; i < parts->signal_count; i++)
        original_periods[i] = parts->signals[i].period;
    if (parts->provenance.details)
        buffer_puts(&intake->details, parts->provenance.details);
    bool for_database = intake->hints->kind != FILE_INI && bus_is_can(parts->bus);
    if (!period_rounding_apply(intake, error) || (for_database && !byte_order_separate(intake, error)))
        return false;
    if (intake->least_gaps)
        warn_of_least_gaps(intake, original_periods);
    parts->provenance.details = intake->details.length > 0 ? intake->details.data : NULL;
    loaded->instance = listing_build(listing, error);
    if (!loaded->instance)
        return false;
    loaded->params = loaded->instance->params;
    listing_note_idle_routes(loaded->instance, &intake->notes);
    write_report(&loaded->notes, loaded->instance, intake);
    if (bus_is_can(parts->bus) && !loader->request->omit_clocks)
        buffer_puts(&loaded->notes, NOTE_ON_CLOCKS);
    return !loader->request->as_import || write_instance(intake, original_periods, loaded, error);
}

static bool load(Loader *loader, Loaded *loaded, Error *error) {
    const LoadRequest *request = loader->request;
    Intake *intake = &loader->intake;
    if (!read_source(request, intake, error) || !link_read(intake, &loader->link, error))
        return false;
    warn_of_idle_settings(intake);
    bool ini = intake->hints->kind == FILE_INI;
    const char *periods = request->options.settings[IMPORT_PERIODS];
    loaded->imported = !ini || request->as_import || (periods && !import_keeps_periods(periods));
    intake->earlier = ini ? NULL : request->earlier;
    if (!(ini ? read_ini(loader, loaded->imported, error) : read_matrix(loader, error)) ||
        !link_check(intake, &loader->link, error))
        return false;
    listing_note_encoding(&intake->listing, &intake->notes);
    record_database(request, intake);
    fall_back(loader);
    if (!(loaded->imported ? build_imported(loader, loaded, error) : build_as_written(loader, loaded, error)))
        return false;
    return !(intake->listing.arena.failed || intake->notes.failed || intake->details.failed ||
             loaded->notes.failed || loaded->ini.failed) ||
           error_no_memory(error);
}

bool load_open(const LoadRequest *request, Loaded *loaded, Error *error) {
    *loaded = (Loaded){.hints.kind = kind_by_name(request->path)};
    Source source = {0};
    Loader loader = {.request = request,
                     .intake = {.source = &source, .options = &request->options, .hints = &loaded->hints}};
    listing_init(&loader.intake.listing, &source);
    bool done = load(&loader, loaded, error);
    saved_free(&loader.saved);
    listing_free(&loader.intake.listing);
    buffer_free(&loader.intake.notes);
    buffer_free(&loader.intake.details);
    source_free(&source);
    if (!done)
        load_free(loaded);
    return done;
}

void load_free(Loaded *loaded) {
    schedule_release(loaded->schedule);
    schedule_release(loaded->start);
    instance_release(loaded->instance);
    buffer_free(&loaded->notes);
    buffer_free(&loaded->ini);
    *loaded = (Loaded){.hints = loaded->hints};
}
