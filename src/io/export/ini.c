/* The schedule that opens again. Offsets and sizes follow from the groups and their order, so they stand in
 * comments: moving a signal by hand is then one line, not a change to every group behind it. */
#include "io/export/export.h"
#include "io/file/escape.h"
#include "io/ini/digest.h"
#include "io/ini/saved.h"
#include "io/ini/writer.h"

void export_ini(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    buffer_printf(out,
                  "; A ttsched schedule. After an edit, `ttsched check` verifies it; see ttsched(5).\n"
                  "[schedule]\nformat = %d\nmethod = %s\ncmax = %" PRI_TICKS "\nlower_bound = %" PRI_TICKS
                  "\nbound_digest = %s\n\n",
                  SAVED_FORMAT, method_name(schedule->method), schedule->cmax, schedule->lower_bound,
                  digest_bound(schedule, schedule->lower_bound).text);
    instance_write(out, instance, &schedule->params, NULL);
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        buffer_printf(out,
                      "\n[group %d]\n; saved at offset %" PRI_TICKS " with size %" PRI_TICKS
                      "\nperiod = %" PRI_TICKS "\ninterval = %d\nsignals =\n",
                      g, group->offset, group->size, instance->levels[group->level].period, group->interval);
        for (int i = 0; i < group->count; i++) {
            buffer_puts(out, "    ");
            escape_ini(out, schedule_signal(schedule, group, i)->name);
            buffer_putc(out, '\n');
        }
    }
}
