/* The schedule for people. Names stand last in their lines, so their width cannot upset a column. */
#include <stdio.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/export/export.h"
#include "io/file/note.h"

static void write_problem(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    text_append_safe(out, instance->name);
    buffer_printf(out, ": %d signal%s in %d group%s, %d interval%s of %" PRI_TICKS, instance->signal_count,
                  note_plural(instance->signal_count), schedule->group_count,
                  note_plural(schedule->group_count), instance->interval_count,
                  note_plural(instance->interval_count), instance->base_period);
    if (instance->bitrate > 0)
        buffer_printf(out, " (%s at %s bit/s)", quantity_time(instance->base_period, instance->bitrate).text,
                      quantity_rate(instance->bitrate).text);
    buffer_printf(out, "\nhs %" PRI_TICKS "   MG %" PRI_TICKS, schedule->params.header_size,
                  schedule->params.max_group_size);
    for (int u = 0; u < instance->level_count; u++)
        if (schedule->params.level_limit[u] > 0)
            buffer_printf(out, ", %" PRI_TICKS " for period %" PRI_TICKS, schedule->params.level_limit[u],
                          instance->levels[u].period);
    if (schedule->method != METHOD_AUTO)
        buffer_printf(out, "   method %s", method_name(schedule->method));
    buffer_putc(out, '\n');
}

static void write_result(Buffer *out, const Schedule *schedule) {
    Ticks base = schedule->instance->base_period, cmax = schedule->cmax, margin = base - cmax;
    Ticks distance = ticks_max(margin, -margin);
    buffer_printf(out, "Cmax %" PRI_TICKS " of %" PRI_TICKS "   %s, %s %" PRI_TICKS " (%s)   ", cmax, base,
                  verdict_phrase(schedule_verdict(schedule)), margin >= 0 ? "margin" : "over by", distance,
                  quantity_percent((double)distance, (double)base).text);
    if (schedule_is_optimal(schedule))
        buffer_puts(out, "optimal\n");
    else
        buffer_printf(out, "lower bound %" PRI_TICKS ", gap %" PRI_TICKS " (%.2f%%)\n", schedule->lower_bound,
                      cmax - schedule->lower_bound, gap_percent(cmax, schedule->lower_bound));
}

static void write_intervals(Buffer *out, const Schedule *schedule, int width) {
    Ticks base = schedule->instance->base_period;
    buffer_printf(out, "\ninterval %*s %*s     use\n", width, "load", width, "margin");
    for (int interval = 0; interval < schedule->instance->interval_count; interval++) {
        Ticks load = schedule->loads[interval];
        buffer_printf(out, "%8d %*" PRI_TICKS " %*" PRI_TICKS " %7s%s\n", interval, width, load, width,
                      base - load, quantity_percent((double)load, (double)base).text,
                      load == schedule->cmax ? "  fullest" : "");
    }
}

static void write_groups(Buffer *out, const Schedule *schedule, int width) {
    buffer_printf(out, "\n   group %*s  interval %*s %*s  signals\n", width, "period", width, "offset", width,
                  "size");
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        const Signal *leader = schedule_signal(schedule, group, 0);
        buffer_printf(out, "%8d %*" PRI_TICKS " %9d %*" PRI_TICKS " %*" PRI_TICKS "  ", g, width,
                      leader->period, group->interval, width, group->offset, width, group->size);
        text_append_safe(out, leader->sender);
        buffer_puts(out, *leader->sender ? ": " : "");
        for (int i = 0; i < group->count; i++) {
            buffer_puts(out, i > 0 ? ", " : "");
            text_append_safe(out, schedule_signal(schedule, group, i)->name);
        }
        buffer_putc(out, '\n');
    }
}

void export_text(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    Ticks widest =
        ticks_max(100000, ticks_max(schedule->cmax, instance->levels[instance->level_count - 1].period));
    int width = snprintf(NULL, 0, "-%" PRI_TICKS, widest);
    write_problem(out, schedule);
    write_result(out, schedule);
    write_intervals(out, schedule, width);
    write_groups(out, schedule, width);
}
