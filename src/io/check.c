#include "io/check.h"

#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/file/note.h"
#include "io/import/kind.h"
#include "io/ini/reader.h"

static void compare_signal(Checked *checked, const Instance *own, const Signal *signal,
                           const Instance *other) {
    int index = instance_find_signal(other, signal->name);
    if (index < 0) {
        restore_finding(checked, own->source, signal->line,
                        "signal '%.80s' is not in %s; remove it, or solve that file again", signal->name,
                        other->source);
        return;
    }
    const Signal *twin = &other->signals[index];
    if (signal->whole != twin->whole)
        restore_finding(checked, own->source, signal->line,
                        "'%.80s' is a whole message in only one of this file and %s; solve that file again",
                        signal->name, other->source);
    else if (signal->period != twin->period || signal->size != twin->size ||
             !text_equal_folded(signal->sender, twin->sender))
        restore_finding(checked, own->source, signal->line,
                        "signal '%.80s' differs: period %" PRI_TICKS ", size %" PRI_TICKS
                        ", sender '%.80s' here, but %" PRI_TICKS ", %" PRI_TICKS
                        ", '%.80s' at %s:%d; solve that file again",
                        signal->name, signal->period, signal->size, signal->sender, twin->period, twin->size,
                        twin->sender, other->source, twin->line);
}

static bool same_frames(const Frames *a, const Frames *b) {
    bool same = a->count == b->count && a->slot == b->slot;
    for (int i = 0; same && i < a->count; i++)
        same = a->table[i].capacity == b->table[i].capacity && a->table[i].body == b->table[i].body;
    return same;
}

static bool same_route(const Network *a, int a_sender, const Network *b, int b_sender) {
    const Route *first = &a->routes[a_sender], *second = &b->routes[b_sender];
    bool same = first->hop_count == second->hop_count;
    for (int hop = 0; same && hop < first->hop_count; hop++)
        same = text_equal_folded(a->link_names[first->links[hop]], b->link_names[second->links[hop]]);
    return same;
}

/* Both lists of senders are sorted. A sender that only one has is reported through its signals. */
static void compare_links(Checked *checked, const Instance *own, const Instance *other) {
    if (!same_frames(&own->frames, &other->frames))
        restore_finding(checked, own->source, 0,
                        "the frames are not those of %s, which has another bus, data bit rate, table or "
                        "slot; solve that file again",
                        other->source);
    for (int here = 0, there = 0; here < own->sender_count && there < other->sender_count;) {
        const Sender *sender = &own->senders[here];
        int order = text_compare_folded(sender->name, other->senders[there].name);
        if (order == 0 && !same_route(&own->network, here, &other->network, there))
            restore_finding(checked, own->source, sender->line,
                            "the route of '%.80s' is not that in %s; solve that file again", sender->name,
                            other->source);
        here += order <= 0;
        there += order >= 0;
    }
}

/* hs and MG are what users tune, so a schedule may rightly have its own. */
static void compare_settings(Checked *checked, const Instance *own, const Instance *other,
                             const Params *there) {
    const Params *here = &own->params;
    if (here->header_size != there->header_size || here->max_group_size != there->max_group_size)
        note_at(&checked->notes, own->source, 0,
                "warning: checked under its own hs %" PRI_TICKS " and MG %" PRI_TICKS
                "; %s has hs %" PRI_TICKS " and MG %" PRI_TICKS,
                here->header_size, here->max_group_size, other->source, there->header_size,
                there->max_group_size);
    for (int u = 0; u < own->level_count; u++) {
        int level = instance_find_level(other, own->levels[u].period);
        if (level >= 0 && here->level_limit[u] != there->level_limit[level])
            note_at(&checked->notes, own->source, 0,
                    "warning: period %" PRI_TICKS " is checked under MG %" PRI_TICKS
                    "; %s gives it MG %" PRI_TICKS,
                    own->levels[u].period, params_limit(here, u), other->source, params_limit(there, level));
    }
    if (own->bitrate != other->bitrate)
        note_at(&checked->notes, own->source, 0, "warning: the bit rate is not that of %s", other->source);
}

static void propose(ImportHints *hints, const ImportOptions *given, ImportSetting setting,
                    const char *value) {
    hints->needs[setting] = !given->settings[setting];
    text_safe(hints->proposals[setting], PROPOSAL_SIZE, value);
}

/* A file that lacks its bit rate can match the schedule only on the schedule's own link. */
static void propose_link(ImportHints *hints, const Instance *own, const ImportOptions *given) {
    if (!hints->needs[IMPORT_BITRATE] || given->settings[IMPORT_BITRATE] || own->bitrate == 0)
        return;
    propose(hints, given, IMPORT_BITRATE, quantity_rate(own->bitrate).text);
    if (own->bus)
        propose(hints, given, IMPORT_BUS, own->bus->name);
    if (own->data_bitrate > 0)
        propose(hints, given, IMPORT_DATA_BITRATE, quantity_rate(own->data_bitrate).text);
}

static bool compare(Checked *checked, const Instance *own, LoadRequest request, Loaded *loaded,
                    Error *error) {
    request.fallback = (Overrides){true, own->params.header_size, own->params.max_group_size};
    request.earlier = own;
    if (!load_open(&request, loaded, error)) {
        propose_link(&loaded->hints, own, &request.options);
        return false;
    }
    const Instance *other = loaded->instance;
    for (int i = 0; i < own->signal_count; i++)
        compare_signal(checked, own, &own->signals[i], other);
    for (int i = 0; i < other->signal_count; i++)
        if (instance_find_signal(own, other->signals[i].name) < 0)
            restore_finding(checked, other->source, other->signals[i].line,
                            "signal '%.80s' is missing from %s; solve this file again",
                            other->signals[i].name, own->source);
    compare_links(checked, own, other);
    compare_settings(checked, own, other, &loaded->params);
    return true;
}

/* Returns the file's instance, or NULL. */
static const Instance *judge(Source *source, FileKind kind, Checked *checked, Error *error) {
    Listing listing;
    listing_init(&listing, source);
    Saved saved = {0};
    bool read =
        kind != FILE_WORKBOOK && ini_read(source, (IniOptions){0}, &listing, &saved, &checked->notes, error);
    if (read ? saved.line == 0
             : kind == FILE_WORKBOOK || (kind_by_name(source->name) & ~(unsigned)FILE_INI) != 0)
        read = error_at(error, source->name, 1,
                        "this is %s with no [schedule]; save one with `ttsched solve FILE -o SCHEDULE.ini`",
                        read ? "an instance" : "a file");
    listing_note_encoding(&listing, &checked->notes);
    if (read)
        saved_list_labels(&saved, &listing);
    const Instance *instance = read ? listing_build(&listing, error) : NULL;
    if (instance)
        listing_note_idle_routes(instance, &checked->notes);
    if (instance && !restore_schedule(&saved, instance, checked, error)) {
        instance_release(instance);
        instance = NULL;
    }
    listing_free(&listing);
    saved_free(&saved);
    return instance;
}

bool check_file(const char *path, const LoadRequest *other, ImportHints *hints, Checked *checked,
                Error *error) {
    *checked = (Checked){0};
    Source source = {0};
    Loaded loaded = {0};
    FileKind kind = 0;
    const Instance *instance =
        source_read(&source, path, error) && kind_recognise(&source, NULL, &kind, error)
            ? judge(&source, kind, checked, error)
            : NULL;
    bool judged = instance && (!other || compare(checked, instance, *other, &loaded, error));
    if (other)
        *hints = loaded.hints;
    if (checked->broken > 0) {
        schedule_release(checked->schedule);
        checked->schedule = NULL;
    }
    if (!judged)
        checked_free(checked);
    load_free(&loaded);
    instance_release(instance);
    source_free(&source);
    return judged;
}

const Schedule *check_earlier(const char *path, Error *error) {
    Checked checked;
    if (!check_file(path, NULL, NULL, &checked, error))
        return NULL;
    const Schedule *schedule = schedule_retain(checked.schedule);
    const char *finding = buffer_text(&checked.findings);
    if (!schedule)
        error_set(
            error,
            "%.*s (--keep needs the schedule as it was saved; make changes in the instance, or in a copy)",
            (int)strcspn(finding, "\n"), finding);
    checked_free(&checked);
    return schedule;
}
