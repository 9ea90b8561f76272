#include "io/ini/restore.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/text.h"
#include "io/file/note.h"
#include "model/validate.h"

enum { MOST_FINDINGS = 1000 };

typedef struct {
    const Saved *saved;
    const Instance *instance;
    Checked *checked;
    Schedule *schedule;
    /* For each of the schedule's members: */
    int *lines;
    int *owners; /* an index into saved->groups */
} Restorer;

void restore_finding(Checked *checked, const char *file, int line, const char *format, ...) {
    if (checked->broken++ == MOST_FINDINGS)
        note_at(&checked->findings, file, line, "only the first %d broken rules are listed", MOST_FINDINGS);
    if (checked->broken > MOST_FINDINGS)
        return;
    Error message;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message.text, sizeof message.text, format, arguments);
    va_end(arguments);
    note_at(&checked->findings, file, line, "%s", message.text);
}

static void add_members(Restorer *restorer, int index, Group *group) {
    const SavedGroup *saved = &restorer->saved->groups[index];
    const Instance *instance = restorer->instance;
    Schedule *schedule = restorer->schedule;
    for (int i = 0; i < saved->count; i++) {
        const SavedMember *member = &restorer->saved->members[saved->first + i];
        int signal = instance_find_signal(instance, member->name);
        if (signal < 0) {
            restore_finding(restorer->checked, instance->source, member->line,
                            "signal '%.80s' is unknown; correct the name, or list it under [signals]",
                            member->name);
            continue;
        }
        restorer->lines[schedule->member_count] = member->line;
        restorer->owners[schedule->member_count] = index;
        schedule->members[schedule->member_count++] = signal;
        group->count++;
        group->payload += instance->signals[signal].size;
    }
}

/* False for a group with no known signal, which cannot stand in a schedule. */
static bool make_group(Restorer *restorer, int index, Group *group) {
    const SavedGroup *saved = &restorer->saved->groups[index];
    const Instance *instance = restorer->instance;
    const Schedule *schedule = restorer->schedule;
    *group = (Group){.level = instance_find_level(instance, saved->period),
                     .interval = saved->interval,
                     .first = schedule->member_count};
    if (saved->count == 0)
        restore_finding(restorer->checked, instance->source, saved->line,
                        "the group is empty; name its signals after `signals =`, or remove the section");
    if (saved->period_text && group->level < 0)
        restore_finding(restorer->checked, instance->source, saved->key_lines[SAVED_PERIOD],
                        "no signal has period %" PRI_TICKS "; give the group the period of its signals",
                        saved->period);
    add_members(restorer, index, group);
    if (group->count == 0)
        return false;
    const Signal *leader = schedule_signal(schedule, group, 0);
    group->level = group->level < 0 ? leader->level : group->level;
    group->size = instance_group_size(instance, schedule->params.header_size, leader, group->payload);
    return true;
}

/* Groups whose interval is out of range cannot be laid out; they join afterwards, for the validator. */
static void make_groups(Restorer *restorer) {
    Schedule *schedule = restorer->schedule;
    int total = restorer->saved->group_count, strays = total;
    schedule->group_count = schedule->member_count = 0;
    for (int g = 0; g < total; g++) {
        Group group;
        if (!make_group(restorer, g, &group))
            continue;
        bool in_range =
            group.interval >= 0 && group.interval < restorer->instance->levels[group.level].choices;
        schedule->groups[in_range ? schedule->group_count++ : --strays] = group;
    }
    schedule_lay_out(schedule);
    while (strays < total)
        schedule->groups[schedule->group_count++] = schedule->groups[strays++];
}

static int line_of(const Restorer *restorer, int group_index, int signal) {
    if (group_index < 0)
        return signal >= 0 ? restorer->instance->signals[signal].line : restorer->saved->line;
    const Group *group = &restorer->schedule->groups[group_index];
    /* The search is skipped once findings are only counted, or a huge group would take quadratic time. */
    if (signal >= 0 && restorer->checked->broken < MOST_FINDINGS)
        for (int i = group->first + group->count - 1; i >= group->first; i--)
            if (restorer->schedule->members[i] == signal)
                return restorer->lines[i];
    return restorer->saved->groups[restorer->owners[group->first]].line;
}

static void on_violation(void *context, int group, int signal, const char *message) {
    Restorer *restorer = context;
    restore_finding(restorer->checked, restorer->instance->source, line_of(restorer, group, signal), "%s",
                    message);
}

/* Checks the Cmax that the file claims, and takes over its lower bound if the digest still matches. */
static void restore_claims(Restorer *restorer) {
    const Saved *saved = restorer->saved;
    Schedule *schedule = restorer->schedule;
    const char *file = restorer->instance->source;
    if (saved->key_lines[SAVED_CMAX] > 0 && saved->cmax != schedule->cmax)
        restore_finding(restorer->checked, file, saved->key_lines[SAVED_CMAX],
                        "cmax is given as %" PRI_TICKS ", but the fullest interval has %" PRI_TICKS
                        "; correct or remove the line",
                        saved->cmax, schedule->cmax);
    if (schedule->broken_mg > 0)
        note_at(
            &restorer->checked->notes, file, saved->line,
            "warning: the lower-bound model raised MG to hold its groups; the MG asked for was %" PRI_TICKS,
            schedule->broken_mg);
    if (saved->lower_bound == 0)
        return;
    if (saved->digest && text_equal_folded(saved->digest, saved_digest(schedule, saved->lower_bound).text) &&
        (saved->lower_bound <= schedule->cmax || restorer->checked->broken > 0))
        schedule->lower_bound = saved->lower_bound;
    else
        note_at(&restorer->checked->notes, file, saved->key_lines[SAVED_BOUND],
                "warning: the lower bound %" PRI_TICKS
                " is dropped, since it or the problem was edited after the proof; "
                "solve again for a new one",
                saved->lower_bound);
}

bool restore_schedule(const Saved *saved, const Instance *instance, Checked *checked, Error *error) {
    Arena arena = {0};
    Restorer restorer = {saved,
                         instance,
                         checked,
                         schedule_new(instance, &instance->params, saved->group_count, saved->member_count),
                         ARENA_ARRAY(&arena, int, saved->member_count),
                         ARENA_ARRAY(&arena, int, saved->member_count)};
    bool allocated = restorer.schedule && !arena.failed;
    if (allocated) {
        restorer.schedule->method = saved->method;
        restorer.schedule->broken_mg = saved->method == METHOD_LOWER ? saved->broken_mg : 0;
        make_groups(&restorer);
        validate_each(restorer.schedule, on_violation, &restorer);
        restore_claims(&restorer);
        if (checked->broken == 0)
            checked->schedule = schedule_retain(restorer.schedule);
    }
    schedule_release(restorer.schedule);
    arena_free(&arena);
    return (allocated && !checked->findings.failed) || error_no_memory(error);
}

void checked_free(Checked *checked) {
    schedule_release(checked->schedule);
    schedule_release(checked->start);
    buffer_free(&checked->findings);
    buffer_free(&checked->notes);
    *checked = (Checked){0};
}

/* Repairing a schedule whose signals were edited */

enum { NAMED_SIGNALS = 5 };

typedef enum { FATE_GONE, FATE_REPEATED, FATE_UNSUITED, FATE_CROWDED, FATE_NEW, FATE_COUNT } SignalFate;

typedef struct {
    int count;
    Buffer names; /* the first few */
} FateTally;

typedef struct {
    const Saved *saved;
    const Instance *instance;
    Schedule *schedule;
    bool *seen; /* by signal: some group names it */
    FateTally tallies[FATE_COUNT];
    int moved_groups;
} Repair;

static void record(Repair *repair, SignalFate fate, const char *name) {
    FateTally *tally = &repair->tallies[fate];
    if (tally->count++ < NAMED_SIGNALS)
        buffer_printf(&tally->names, "%s%.80s", tally->count > 1 ? ", " : "", name);
    else if (tally->count == NAMED_SIGNALS + 1)
        buffer_puts(&tally->names, ", ...");
}

static bool suits(const Repair *repair, const Group *group, const Signal *signal) {
    if (group->count == 0)
        return group->level < 0 || group->level == signal->level;
    const Signal *leader = schedule_signal(repair->schedule, group, 0);
    return signal->level == leader->level && signal->sender_id == leader->sender_id && !signal->whole &&
           !leader->whole;
}

static void offer(Repair *repair, Group *group, const char *name) {
    const Instance *instance = repair->instance;
    int index = instance_find_signal(instance, name);
    if (index < 0 || repair->seen[index]) {
        record(repair, index < 0 ? FATE_GONE : FATE_REPEATED, name);
        return;
    }
    repair->seen[index] = true;
    const Signal *signal = &instance->signals[index];
    if (!suits(repair, group, signal)) {
        record(repair, FATE_UNSUITED, name);
    } else if (group->count > 0 &&
               group->payload + signal->size > instance_room(instance, &instance->params, signal->level)) {
        record(repair, FATE_CROWDED, name);
    } else {
        repair->schedule->members[repair->schedule->member_count++] = index;
        group->level = signal->level;
        group->payload += signal->size;
        group->count++;
    }
}

static void keep_group(Repair *repair, const SavedGroup *saved) {
    Schedule *schedule = repair->schedule;
    Group group = {.level = instance_find_level(repair->instance, saved->period),
                   .first = schedule->member_count};
    for (int i = 0; i < saved->count; i++)
        offer(repair, &group, repair->saved->members[saved->first + i].name);
    if (group.count == 0)
        return;
    group.interval =
        saved->interval < 0 ? 0 : saved->interval % repair->instance->levels[group.level].choices;
    repair->moved_groups += group.interval != saved->interval;
    schedule->groups[schedule->group_count++] = group;
}

static void tell(const Repair *repair, Buffer *notes) {
    static const char *const deeds[FATE_COUNT] = {
        [FATE_GONE] = "dropped, as no longer listed",
        [FATE_REPEATED] = "kept in the first of several groups",
        [FATE_UNSUITED] = "placed anew, for a period or sender that is not the group's",
        [FATE_CROWDED] = "placed anew, since the group grew too long",
        [FATE_NEW] = "added"};
    const Schedule *schedule = repair->schedule;
    note_at(notes, repair->instance->source, repair->saved->line,
            "warning: the schedule did not match its signals, and was repaired: the search starts with %d of "
            "%d signals in their groups",
            schedule->member_count, repair->instance->signal_count);
    for (SignalFate fate = 0; fate < FATE_COUNT; fate++) {
        const FateTally *tally = &repair->tallies[fate];
        if (tally->count > 0)
            note_at(notes, NULL, 0, "  %d signal%s %s: %s", tally->count, note_plural(tally->count),
                    deeds[fate], buffer_text(&tally->names));
    }
    if (repair->moved_groups > 0)
        note_at(notes, NULL, 0, "  %d group%s moved into the first period", repair->moved_groups,
                note_plural(repair->moved_groups));
    if (repair->saved->cmax > 0 && repair->saved->cmax != schedule->cmax &&
        schedule->member_count == repair->instance->signal_count)
        note_at(notes, NULL, 0, "  sizes and offsets worked out again: Cmax %" PRI_TICKS " was %" PRI_TICKS,
                schedule->cmax, repair->saved->cmax);
}

bool restore_repair(const Saved *saved, const Instance *instance, Checked *checked, Error *error) {
    Arena arena = {0};
    Repair repair = {.saved = saved,
                     .instance = instance,
                     .schedule =
                         schedule_new(instance, &instance->params, saved->group_count, saved->member_count),
                     .seen = ARENA_ARRAY(&arena, bool, instance->signal_count)};
    bool allocated = repair.schedule && repair.seen;
    if (allocated) {
        repair.schedule->group_count = repair.schedule->member_count = 0;
        for (int g = 0; g < saved->group_count; g++)
            keep_group(&repair, &saved->groups[g]);
        for (int i = 0; i < instance->signal_count; i++)
            if (!repair.seen[i])
                record(&repair, FATE_NEW, instance->signals[i].name);
        schedule_lay_out(repair.schedule);
        tell(&repair, &checked->notes);
        checked->start = schedule_retain(repair.schedule);
    }
    for (SignalFate fate = 0; fate < FATE_COUNT; fate++)
        buffer_free(&repair.tallies[fate].names);
    schedule_release(repair.schedule);
    arena_free(&arena);
    return allocated || error_no_memory(error);
}
