#include "io/import/link.h"

#include "io/file/note.h"

static bool read_number(Intake *intake, ImportSetting setting, Ticks low, Ticks high, Ticks *value,
                        Error *error) {
    const char *text = intake->options->settings[setting];
    return !text || quantity_integer(text, import_question(setting)->label, low, high, value, error) ||
           intake_need(intake, setting);
}

static bool read_rate(Intake *intake, ImportSetting setting, Ticks *rate, Error *error) {
    const char *text = intake->options->settings[setting];
    return !text || quantity_bitrate(text, "the value", rate, error) || intake_need(intake, setting);
}

bool link_read(Intake *intake, LinkSettings *link, Error *error) {
    const char *bus = intake->options->settings[IMPORT_BUS];
    *link = (LinkSettings){
        .bus = bus ? bus_named(bus, error) : NULL, .header_size = UNSET, .max_group_size = UNSET};
    if (bus && !link->bus)
        return intake_need(intake, IMPORT_BUS);
    return read_rate(intake, IMPORT_BITRATE, &link->bitrate, error) &&
           read_rate(intake, IMPORT_DATA_BITRATE, &link->data_bitrate, error) &&
           read_number(intake, IMPORT_SLOT, 1, MAX_SIZE, &link->slot, error) &&
           read_number(intake, IMPORT_HS, 0, MAX_SIZE, &link->header_size, error) &&
           read_number(intake, IMPORT_MG, 1, MAX_GROUP_SIZE, &link->max_group_size, error);
}

/* The file's hs and MG were meant for its own link, and on another bus they would give false lengths. */
static void change_bus(Intake *intake, const LinkSettings *link) {
    InstanceParts *parts = &intake->listing.parts;
    bool has_own = (parts->header_size != UNSET && link->header_size == UNSET) ||
                   (parts->max_group_size != UNSET && link->max_group_size == UNSET) ||
                   parts->limit_count > 0 || parts->frame_count > 0;
    if (has_own)
        note_at(&intake->notes, intake->source->name, 0, "the bus %s replaces the file's %shs and MG",
                link->bus->name, parts->frame_count > 0 ? "frames, " : "");
    parts->bus = link->bus;
    parts->header_size = parts->max_group_size = UNSET;
    parts->limit_count = parts->frame_count = 0;
    if (!bus_has_data_rate(link->bus))
        parts->data_bitrate = 0;
}

/* An hs or MG that is just the bus's own should follow the bus when its rates or its slot change. */
static void forget_defaults(Listing *listing) {
    InstanceParts *parts = &listing->parts;
    Frame table[MOST_BUS_FRAMES];
    Frames frames = {table, bus_frames(parts->bus, parts->bitrate, parts->data_bitrate, table),
                     ticks_max(parts->slot, 1)};
    Ticks own = bus_length(parts->bus, parts->bitrate, parts->data_bitrate, 0);
    if (parts->max_group_size ==
        frames_longest(&frames, parts->header_size == UNSET ? own : parts->header_size))
        parts->max_group_size = UNSET;
    if (parts->header_size == own)
        parts->header_size = UNSET;
}

/* Their lengths were measured on the file's own link, and nothing tells their payloads. */
static void warn_of_whole_messages(Intake *intake, bool had_bus) {
    int count = 0;
    for (int i = 0; i < intake->listing.parts.signal_count; i++)
        count += intake->listing.parts.signals[i].whole;
    if (count == 0)
        return;
    note_at(&intake->notes, intake->source->name, 0,
            "warning: [messages] keeps its %d length%s in ticks; import the source again for this link",
            count, note_plural(count));
    if (had_bus)
        intake->listing.parts.provenance.foreign_frames = count;
}

static void warn_of_periods(Intake *intake, Ticks bitrate) {
    const InstanceParts *parts = &intake->listing.parts;
    note_at(
        &intake->notes, intake->source->name, 0,
        "warning: periods in ticks last %.3g times as long at %s bit/s as at the file's %s; to keep their "
        "times, write them as times, or open the database or table that they came from",
        (double)parts->bitrate / (double)bitrate, quantity_rate(bitrate).text,
        quantity_rate(parts->bitrate).text);
}

bool link_override(Intake *intake, const LinkSettings *link) {
    Listing *listing = &intake->listing;
    InstanceParts *parts = &listing->parts;
    bool new_bus = link->bus && link->bus != parts->bus;
    bool new_bitrate = link->bitrate > 0 && link->bitrate != parts->bitrate;
    bool new_frames = new_bus || (link->data_bitrate > 0 && link->data_bitrate != parts->data_bitrate) ||
                      (new_bitrate && parts->data_bitrate > 0);
    bool new_slot = link->slot > 0 && link->slot != ticks_max(parts->slot, 1);
    if (new_bitrate && parts->bitrate > 0 && listing->in_ticks)
        warn_of_periods(intake, link->bitrate);
    if (new_frames)
        warn_of_whole_messages(intake, parts->bus != NULL);
    if (new_bus)
        change_bus(intake, link);
    else if (parts->bus && (new_frames || new_slot))
        forget_defaults(listing);
    if (new_frames || new_bitrate) {
        parts->provenance.messages_before = 0;
        parts->provenance.load_before = parts->provenance.rounding_cost = 0;
    }
    parts->bitrate = link->bitrate > 0 ? link->bitrate : parts->bitrate;
    parts->data_bitrate = link->data_bitrate > 0 ? link->data_bitrate : parts->data_bitrate;
    parts->slot = link->slot > 0 ? link->slot : parts->slot;
    return new_frames || new_slot || (new_bitrate && listing->timed);
}

void link_override_params(Listing *listing, const LinkSettings *link) {
    if (link->header_size != UNSET)
        listing->parts.header_size = link->header_size;
    if (link->max_group_size != UNSET)
        listing->parts.max_group_size = link->max_group_size;
}

bool link_check(Intake *intake, const LinkSettings *link, Error *error) {
    const InstanceParts *parts = &intake->listing.parts;
    /* A fault that lies in the file alone is named with its line when the instance is built. */
    if ((link->bitrate == 0 && link->data_bitrate == 0) ||
        bus_check_rates(parts->bus, parts->bitrate, parts->data_bitrate, error))
        return true;
    source_blame(intake->source, 0, error);
    if (!bus_has_data_rate(parts->bus))
        return intake_need(intake, IMPORT_BUS);
    return intake_need(intake, parts->bitrate == 0 ? IMPORT_BITRATE : IMPORT_DATA_BITRATE);
}

void link_need_params(Intake *intake) {
    const Listing *listing = &intake->listing;
    intake->hints->needs[IMPORT_HS] = listing->parts.header_size == UNSET && listing_needs_params(listing);
    intake->hints->needs[IMPORT_MG] = listing->parts.max_group_size == UNSET && listing_needs_params(listing);
}

bool link_is_complete(Intake *intake, Error *error) {
    const Listing *listing = &intake->listing;
    bool *needs = intake->hints->needs;
    needs[IMPORT_BITRATE] = listing->timed && listing->parts.bitrate == 0;
    link_need_params(intake);
    Buffer missing = {0};
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++)
        if (needs[setting])
            buffer_printf(&missing, "%sthe %s", missing.length > 0 ? ", nor " : "",
                          import_question(setting)->label);
    const char *proposed = intake->hints->proposals[IMPORT_BUS];
    if (needs[IMPORT_HS] || needs[IMPORT_MG])
        buffer_printf(&missing, "; naming %s%s would supply hs and MG", *proposed ? "its bus " : "a bus",
                      proposed);
    bool complete = missing.length == 0 && !missing.failed;
    if (!complete)
        error_at(error, intake->source->name, 1, "the file does not give %s", buffer_text(&missing));
    buffer_free(&missing);
    return complete;
}
