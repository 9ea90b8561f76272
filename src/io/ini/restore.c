#include "io/ini/restore.h"

#include <stdarg.h>
#include <stdio.h>

#include "base/text.h"
#include "io/file/note.h"
#include "io/ini/digest.h"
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
    if (saved->digest && text_equal_folded(saved->digest, digest_bound(schedule, saved->lower_bound).text) &&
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
