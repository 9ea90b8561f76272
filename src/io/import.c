#include "io/import.h"

#include <string.h>
#include <strings.h>

#include "base/text.h"
#include "io/file/decode.h"
#include "io/file/note.h"
#include "io/file/path.h"
#include "io/import/intake.h"
#include "io/import/rounding.h"
#include "io/ini/reader.h"
#include "io/ini/writer.h"

static bool read_ini(Intake *intake, Error *error) {
    Listing *listing = &intake->listing;
    Saved saved = {0};
    bool read = ini_read(intake->source, (IniOptions){listing->bitrate, true}, listing, &saved,
                         &intake->notes, error);
    if (read && saved.line > 0)
        note_at(&intake->notes, NULL, 0, "left out: the saved schedule");
    saved_free(&saved);
    return read || (listing->timed && listing->bitrate == 0 && intake_need(intake, IMPORT_BITRATE));
}

typedef struct {
    const char *extension;
    const char *openings[3]; /* a line that starts with one of these gives the format away */
    bool (*read)(Intake *intake, Error *error);
} Importer;

/* The last is taken for what nothing gives away. */
static const Importer IMPORTERS[] = {
    {"ini", {"[instance]", "[signals]", "[schedule]"}, read_ini},
    {"dbc", {"BO_ ", "BU_:", "NS_ "}, dbc_read},
    {"tsv", {0}, table_read},
    {"csv", {0}, table_read},
};

static const Importer *importer_by_name(const char *path) {
    for (int i = 0; i < COUNT_OF(IMPORTERS); i++)
        if (text_equal_folded(path_extension(path), IMPORTERS[i].extension))
            return &IMPORTERS[i];
    return NULL;
}

static const Importer *importer_by_content(const char *text) {
    enum { MOST_LINES = 10000 };
    for (int line = 0; *text && line < MOST_LINES; line++) {
        text = text_skip_spaces(text + strspn(text, "\n"));
        for (const Importer *importer = IMPORTERS; importer->openings[0]; importer++)
            for (int i = 0; i < COUNT_OF(importer->openings); i++)
                if (strncasecmp(text, importer->openings[i], strlen(importer->openings[i])) == 0)
                    return importer;
        text += strcspn(text, "\n");
    }
    return &IMPORTERS[COUNT_OF(IMPORTERS) - 1];
}

bool import_handles(const char *path) {
    const Importer *importer = importer_by_name(path);
    return importer && importer->read != read_ini;
}

static bool take_number(Intake *intake, ImportSetting setting, Ticks low, Ticks high, Ticks *value,
                        Error *error) {
    const char *text = intake->options->settings[setting];
    return !text || quantity_integer(text, import_question(setting)->label, low, high, value, error) ||
           intake_need(intake, setting);
}

static bool read_signals(Intake *intake, Error *error) {
    Listing *listing = &intake->listing;
    const char *bitrate = intake->options->settings[IMPORT_BITRATE];
    if (bitrate && !quantity_bitrate(bitrate, "the value", &listing->bitrate, error))
        return intake_need(intake, IMPORT_BITRATE);
    const Importer *importer = importer_by_name(intake->source->name);
    if (!importer)
        importer = importer_by_content(intake->source->text.data);
    intake->hints->kind = importer->read == read_ini   ? FILE_INI
                          : importer->read == dbc_read ? FILE_DATABASE
                                                       : FILE_TABLE;
    if (!importer->read(intake, error))
        return false;
    if (listing->signal_count == 0)
        return error_at(error, intake->source->name, 1, "there are no signals in this file");
    for (int i = 0; intake->options->ignore_senders && i < listing->signal_count; i++)
        listing->signals[i].sender = "";
    listing_note_encoding(listing, &intake->notes);
    return take_number(intake, IMPORT_HS, 0, MAX_SIZE, &listing->header_size, error) &&
           take_number(intake, IMPORT_MG, 1, MAX_GROUP_SIZE, &listing->max_group_size, error);
}

static bool nothing_is_missing(Intake *intake, Error *error) {
    const Listing *listing = &intake->listing;
    intake->hints->needs[IMPORT_BITRATE] = listing->timed && listing->bitrate == 0;
    intake->hints->needs[IMPORT_HS] = listing->header_size == UNSET;
    intake->hints->needs[IMPORT_MG] = listing->max_group_size == UNSET;
    Buffer missing = {0};
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        if (intake->hints->needs[setting])
            buffer_printf(&missing, "%sthe %s", missing.length > 0 ? ", nor " : "",
                          import_question(setting)->label);
    bool complete = missing.length == 0 && !missing.failed;
    if (!complete)
        error_at(error, intake->source->name, 1, "the file does not give %s", buffer_text(&missing));
    buffer_free(&missing);
    return complete;
}

static int count_named_senders(const Instance *instance) {
    bool none = false, placeholder = false;
    for (int i = 0; i < instance->signal_count; i++) {
        none = none || *instance->signals[i].sender == '\0';
        placeholder = placeholder || text_equal_folded(instance->signals[i].sender, PLACEHOLDER_SENDER);
    }
    return instance->sender_count - none - placeholder;
}

static void summarise(Buffer *report, const Instance *instance) {
    Ticks payload = 0;
    for (int u = 0; u < instance->level_count; u++)
        payload += instance->levels[u].payload;
    text_append_safe(report, instance->name);
    buffer_printf(report, ": %d signal%s, %" PRI_TICKS " %s", instance->signal_count,
                  note_plural(instance->signal_count), payload, instance->bitrate > 0 ? "bits" : "ticks");
    int senders = count_named_senders(instance);
    if (senders > 0)
        buffer_printf(report, ", %d named sender%s", senders, note_plural(senders));
    buffer_printf(report, ", %d interval%s\nperiod%s:", instance->interval_count,
                  note_plural(instance->interval_count), note_plural(instance->level_count));
    for (int u = 0; u < instance->level_count; u++)
        buffer_printf(report, "%s %s", u > 0 ? "," : "",
                      quantity_time(instance->levels[u].period, instance->bitrate).text);
    buffer_putc(report, '\n');
}

static bool build(Intake *intake, Imported *imported, Error *error) {
    Listing *listing = &intake->listing;
    Ticks *originals = ARENA_ARRAY(&listing->arena, Ticks, listing->signal_count);
    if (!originals)
        return error_no_memory(error);
    for (int i = 0; i < listing->signal_count; i++)
        originals[i] = listing->signals[i].period;
    if (!rounding_apply(intake, error))
        return false;
    const Instance *instance = imported->instance = listing_build(listing, error);
    if (!instance)
        return false;
    if (!instance_admits(instance, &instance->params, error)) {
        int level = instance->signals[instance_misfit(instance, &instance->params)].level;
        return instance->params.level_limit[level] == 0 && intake_need(intake, IMPORT_MG);
    }
    instance_write(&imported->ini, instance, &instance->params, originals);
    summarise(&imported->report, instance);
    buffer_puts(&imported->report, buffer_text(&intake->notes));
    if (imported->ini.length > MAX_FILE_SIZE)
        return error_at(error, instance->source, 1,
                        "the instance would pass the limit of %d MiB; split the file", MAX_FILE_MIB);
    return !(imported->ini.failed || imported->report.failed || intake->notes.failed) ||
           error_no_memory(error);
}

static bool import_source(Source *source, const ImportOptions *options, Imported *imported, Error *error) {
    Intake intake = {.source = source, .options = options, .hints = &imported->hints};
    listing_init(&intake.listing, source);
    bool done =
        read_signals(&intake, error) && nothing_is_missing(&intake, error) && build(&intake, imported, error);
    memcpy(imported->needs, imported->hints.needs, sizeof imported->needs);
    listing_free(&intake.listing);
    buffer_free(&intake.notes);
    if (!done)
        import_free(imported);
    return done;
}

static bool begin(const char *encoding, Imported *imported, Error *error) {
    *imported = (Imported){0};
    imported->needs[IMPORT_ENCODING] = encoding && !decode_knows(encoding);
    return !imported->needs[IMPORT_ENCODING] ||
           error_set(error, "the encoding '%.40s' is unknown; `iconv -l` lists them", encoding);
}

bool import_file(const char *path, const ImportOptions *options, Imported *imported, Error *error) {
    const char *encoding = options->settings[IMPORT_ENCODING];
    Source source = {0};
    bool done = begin(encoding, imported, error) && source_read(&source, path, encoding, error) &&
                import_source(&source, options, imported, error);
    source_free(&source);
    return done;
}

bool import_bytes(const char *name, const char *bytes, size_t count, const ImportOptions *options,
                  Imported *imported, Error *error) {
    const char *encoding = options->settings[IMPORT_ENCODING];
    Source source = {0};
    bool done = begin(encoding, imported, error) &&
                source_from_bytes(&source, name, bytes, count, encoding, error) &&
                import_source(&source, options, imported, error);
    source_free(&source);
    return done;
}

void import_free(Imported *imported) {
    instance_release(imported->instance);
    imported->instance = NULL;
    buffer_free(&imported->ini);
    buffer_free(&imported->report);
}
