/* The schedule for a spreadsheet: a row for each signal, in the order of the groups. */
#include "io/export/export.h"
#include "io/file/escape.h"

void export_csv(Buffer *out, const Schedule *schedule) {
    buffer_puts(out,
                "signal,sender,period,interval,group,group_offset,group_size,offset_in_group,signal_size\n");
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        Ticks place = schedule->params.header_size;
        for (int i = 0; i < group->count; i++) {
            const Signal *signal = schedule_signal(schedule, group, i);
            escape_csv(out, signal->name);
            buffer_putc(out, ',');
            escape_csv(out, signal->sender);
            buffer_printf(
                out, ",%" PRI_TICKS ",%d,%d,%" PRI_TICKS ",%" PRI_TICKS ",%" PRI_TICKS ",%" PRI_TICKS "\n",
                signal->period, group->interval, g, group->offset, group->size, place, signal->size);
            place += signal->size;
        }
    }
}
