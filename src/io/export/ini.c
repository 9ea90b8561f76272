/* The schedule as an INI file, which can be opened again. Offsets and sizes follow from the groups and their
 * order, so they stand in comments: moving a signal by hand is then one line, not a change to every group
 * behind it. */
#include "io/export/export.h"
#include "io/file/escape.h"
#include "io/ini/marks.h"
#include "io/ini/saved.h"
#include "io/ini/writer.h"
#include "model/can.h"

/* The oldest format that holds the instance, so that older versions open all that they can. */
static int oldest_format(const Instance *instance) {
    return instance->chain_count > 1     ? NEWEST_FORMAT
           : instance_is_plain(instance) ? PLAIN_FORMAT
                                         : BUS_FORMAT;
}

/* Whether its CAN messages are those of an earlier schedule. It may then not be the best one, but its
 * messages were kept since they are in use. */
static bool has_kept_messages(const Schedule *schedule) {
    bool kept = schedule->instance->provenance.kept;
    for (int g = 0; kept && g < schedule->group_count; g++)
        kept = can_inherited_label(schedule, &schedule->groups[g]) != NULL;
    return can_plan(schedule) && (kept || schedule->instance->kept);
}

/* The file does not record which groups were kept, so its bound must be one that holds without them. */
static void write_claims(Buffer *out, const Schedule *schedule) {
    const Kept *kept = schedule->instance->kept;
    Ticks bound = kept ? schedule->free_result.lower_bound : schedule->lower_bound;
    buffer_printf(out,
                  "; A ttsched schedule. After an edit, `ttsched check` verifies it; see ttsched(5).\n"
                  "[schedule]\nformat = %d\nmethod = %s\ncmax = %" PRI_TICKS "\nlower_bound = %" PRI_TICKS
                  "\nbound_digest = %s\n",
                  oldest_format(kept ? kept->free : schedule->instance), method_name(schedule->method),
                  schedule->cmax, bound, saved_digest(schedule, bound).text);
    marks_write_number(out, MARK_BROKEN_MG, schedule->broken_mg);
    marks_write_number(out, MARK_KEPT, has_kept_messages(schedule));
    if (kept)
        buffer_printf(out,
                      "; It keeps an earlier schedule, and on those terms no Cmax is below %" PRI_TICKS ".\n"
                      "; The lower_bound above holds without them.\n",
                      schedule->lower_bound);
    buffer_putc(out, '\n');
}

/* Records the id, the name and the start bits, so that the group is the same message when the schedule is
 * opened again, or kept. */
static void write_label(Buffer *out, const Schedule *schedule, const Group *group) {
    MessageLabel label = can_label(schedule, group, 0);
    if (!label.name)
        return;
    buffer_printf(out, INI_MARK SAVED_LABEL_KEY " = %" PRI_TICKS ", ",
                  label.id | (label.extended ? EXTENDED_ID_FLAG : 0));
    escape_ini(out, label.name);
    buffer_putc(out, ',');
    for (int i = 0; label.start_bit != UNSET && i < group->count; i++)
        buffer_printf(out, " %d", can_label(schedule, group, i).start_bit);
    buffer_puts(out, label.grandfathered ? ", " SAVED_GRANDFATHERED "\n" : "\n");
}

void export_ini(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    write_claims(out, schedule);
    instance_write(out, instance, &schedule->params, NULL);
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        buffer_printf(out, "\n[group %d]\n; saved at offset %" PRI_TICKS " with size %" PRI_TICKS "\n", g,
                      group->offset, group->size);
        write_label(out, schedule, group);
        buffer_printf(out, "period = %" PRI_TICKS "\ninterval = %d\nsignals =\n",
                      instance->levels[group->level].period, group->interval);
        for (int i = 0; i < group->count; i++) {
            buffer_puts(out, "    ");
            escape_ini(out, schedule_signal(schedule, group, i)->name);
            buffer_putc(out, '\n');
        }
    }
}
