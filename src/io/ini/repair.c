#include "io/ini/repair.h"

#include "io/file/note.h"

enum { NAMED_SIGNALS = 5 };

typedef enum { FATE_GONE, FATE_REPEATED, FATE_UNSUITED, FATE_CROWDED, FATE_NEW, FATE_COUNT } Fate;

typedef struct {
    int count;
    Buffer names; /* the first few */
} Tally;

typedef struct {
    const Saved *saved;
    const Instance *instance;
    Schedule *schedule;
    bool *seen; /* by signal: some group names it */
    Tally tallies[FATE_COUNT];
    int moved_groups;
} Repair;

static void record(Repair *repair, Fate fate, const char *name) {
    Tally *tally = &repair->tallies[fate];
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
    for (Fate fate = 0; fate < FATE_COUNT; fate++) {
        const Tally *tally = &repair->tallies[fate];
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

bool repair_schedule(const Saved *saved, const Instance *instance, Checked *checked, Error *error) {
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
    for (Fate fate = 0; fate < FATE_COUNT; fate++)
        buffer_free(&repair.tallies[fate].names);
    schedule_release(repair.schedule);
    arena_free(&arena);
    return allocated || error_no_memory(error);
}
