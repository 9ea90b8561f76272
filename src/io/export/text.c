/* The schedule for people: the verdict with all that bears on it, and then the tables. */
#include "base/text.h"
#include "base/quantity.h"
#include "io/export/export.h"
#include "io/export/link_order.h"
#include "io/export/summary.h"
#include "io/export/text_tables.h"
#include "io/export/wrap.h"
#include "io/file/note.h"
#include "model/can.h"

static void write_limit(Buffer *out, const Schedule *schedule, Ticks mg) {
    buffer_printf(out, "%" PRI_TICKS, mg);
    if (schedule->instance->frames.count == 0)
        return;
    buffer_puts(out, " (");
    summary_room(out, schedule->instance, schedule->params.header_size, mg);
    buffer_putc(out, ')');
}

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
    buffer_printf(out, "\nhs %" PRI_TICKS "   MG ", schedule->params.header_size);
    write_limit(out, schedule, schedule->params.max_group_size);
    for (int u = 0; u < instance->level_count; u++) {
        if (schedule->params.level_limit[u] == 0)
            continue;
        buffer_puts(out, ", ");
        write_limit(out, schedule, schedule->params.level_limit[u]);
        buffer_printf(out, " for period %" PRI_TICKS, instance->levels[u].period);
    }
    if (!frames_are_plain(&instance->frames) || instance->network.routed)
        buffer_puts(out, "   ");
    summary_link(out, instance);
    buffer_putc(out, '\n');
}

static void write_result(Buffer *out, const Schedule *schedule) {
    Ticks base = schedule->instance->base_period, cmax = schedule->cmax, margin = base - schedule->span;
    Ticks distance = ticks_max(margin, -margin);
    summary_cmax(out, schedule);
    buffer_printf(out, "   %s, ", verdict_phrase(schedule_verdict(schedule)));
    summary_margin(out, schedule->span, base);
    buffer_printf(out, " (%s)   ", quantity_percent((double)distance, (double)base).text);
    if (schedule_is_optimal(schedule))
        buffer_puts(out, "optimal\n");
    else
        buffer_printf(out, "lower bound %" PRI_TICKS ", gap %" PRI_TICKS " (%.2f%%)\n", schedule->lower_bound,
                      cmax - schedule->lower_bound, gap_percent(cmax, schedule->lower_bound));
}

static void write_remarks(Buffer *out, const Schedule *schedule) {
    Buffer lines = {0};
    if (summary_caveats(&lines, schedule))
        buffer_putc(&lines, '\n');
    summary_comparisons(&lines, schedule);
    wrap_lines(out, buffer_text(&lines));
    if (bus_is_can(schedule->instance->bus))
        buffer_puts(out, NOTE_ON_CLOCKS);
    out->failed = out->failed || lines.failed;
    buffer_free(&lines);
}

/* The groups that are not as they were in the earlier schedule. */
static void write_changes(Buffer *out, const Schedule *schedule) {
    const Kept *kept = schedule->instance->kept;
    const char *heading = "\nchanges from the earlier schedule\n";
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        int earlier = kept->group_of[schedule->members[group->first]];
        KeptGroup was = earlier < 0 ? (KeptGroup){0} : kept->groups[earlier];
        if (!was.changed && was.count == group->count)
            continue;
        buffer_printf(out, "%s  group %d %s", heading, g,
                      earlier < 0                ? "is new, with"
                      : !was.changed             ? "gained"
                      : was.count < group->count ? "closed up, and gained"
                                                 : "closed up");
        for (int i = was.count; i < group->count; i++)
            wrap_word(out, 4, schedule_signal(schedule, group, i)->name, i + 1 < group->count ? "," : "");
        buffer_putc(out, '\n');
        heading = "";
    }
}

static void write_link(Buffer *out, const Schedule *schedule, int link) {
    const Schedule *view = schedule_on_link(schedule, link);
    out->failed = out->failed || !view;
    if (!view)
        return;
    buffer_puts(out, "\nlink ");
    text_append_safe(out, schedule->instance->network.link_names[link]);
    buffer_printf(out, ": Cmax %" PRI_TICKS ", %d group%s\n", view->cmax, view->group_count,
                  note_plural(view->group_count));
    text_intervals(out, view);
    text_groups(out, view);
    schedule_release(view);
}

static void write_network(Buffer *out, const Schedule *schedule) {
    int order[MAX_LINKS];
    link_order(schedule, order);
    text_links(out, schedule, order);
    text_senders(out, schedule);
    buffer_puts(out, "\neach group on the first link of its route\n");
    text_groups(out, schedule);
    text_latencies(out, schedule);
    for (int i = 0; i < schedule->instance->network.link_count; i++)
        write_link(out, schedule, order[i]);
}

void export_text(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    write_problem(out, schedule);
    write_result(out, schedule);
    write_remarks(out, schedule);
    if (instance->kept)
        write_changes(out, schedule);
    if (instance->network.routed) {
        write_network(out, schedule);
    } else {
        text_intervals(out, schedule);
        if (instance->sender_count > 1)
            text_senders(out, schedule);
        text_groups(out, schedule);
    }
    if (can_plan(schedule))
        text_messages(out, schedule);
    if (can_plan(schedule) && instance->provenance.origin.has_messages)
        text_source_changes(out, schedule);
    if (instance->provenance.details && *instance->provenance.details) {
        buffer_puts(out, "\nwhat the import changed\n");
        wrap_lines(out, instance->provenance.details);
    }
}
