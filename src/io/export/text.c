/* The schedule for people: the verdict with all that bears on it, and then the tables. Each table starts with
 * an empty line. Names stand last in their lines, so their width cannot upset a column. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/buffer.h"
#include "base/text.h"
#include "io/export/export.h"
#include "io/export/summary.h"
#include "io/file/note.h"
#include "model/can.h"
#include "model/statistics.h"

enum { NARROW_INDENT = 10 };

/* The width of a column of ticks. */
static int width_of(const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    Ticks longest = instance->levels[instance->level_count - 1].period;
    return snprintf(NULL, 0, "-%" PRI_TICKS, ticks_max(100000, ticks_max(schedule->cmax, longest)));
}

static void put_load(Buffer *out, const Schedule *schedule, int width, Ticks load) {
    Ticks base = schedule->instance->base_period;
    buffer_printf(out, "%*" PRI_TICKS " %*" PRI_TICKS " %7s", width, load, width, base - load,
                  quantity_percent((double)load, (double)base).text);
}

static void write_intervals(Buffer *out, const Schedule *schedule) {
    int width = width_of(schedule), count = schedule->instance->interval_count;
    bool padded = !frames_are_plain(&schedule->instance->frames);
    Excerpt shown = statistics_excerpt(schedule);
    if (shown.count < count)
        buffer_printf(out, "\n%d of the %d intervals, with the first fullest; JSON has the load of each",
                      shown.count, count);
    buffer_printf(out, "\ninterval %*s %*s     use", width, "load", width, "margin");
    if (padded)
        buffer_printf(out, "  %*s", width, "padding");
    buffer_putc(out, '\n');
    for (int interval = shown.first; interval < shown.first + shown.count; interval++) {
        buffer_printf(out, "%8d ", interval);
        put_load(out, schedule, width, schedule->loads[interval]);
        if (padded)
            buffer_printf(out, "  %*" PRI_TICKS, width, statistics_interval(schedule, interval).padding);
        buffer_puts(out, schedule->loads[interval] == schedule->cmax ? "  fullest\n" : "\n");
    }
}

static void put_payload(Buffer *out, const Schedule *schedule, const Group *group) {
    char text[48] = "whole";
    if (!schedule_signal(schedule, group, 0)->whole)
        snprintf(text, sizeof text, "%" PRI_TICKS "/%" PRI_TICKS, group->payload,
                 statistics_group(schedule, group).capacity);
    buffer_printf(out, "%11s ", text);
}

/* Lists go on below their column, unless some name is too long for that. */
static int indent_for_names(const Instance *instance, int column) {
    for (int i = 0; i < instance->signal_count; i++)
        if (strlen(instance->signals[i].name) + strlen(",") + (size_t)column > PAGE_WIDTH)
            return NARROW_INDENT;
    return column;
}

/* The view of a link lists only each group's sender. */
static void write_groups(Buffer *out, const Schedule *schedule) {
    bool on_link = schedule->network_schedule != NULL;
    bool framed = schedule->instance->frames.count > 0 && !on_link;
    int width = width_of(schedule);
    size_t start = out->length + 1;
    buffer_printf(out, "\n   group %*s  interval %*s %*s  %s", width, "period", width, "offset", width,
                  "size", framed ? " bits used  " : "");
    int indent = on_link ? 0 : indent_for_names(schedule->instance, (int)(out->length - start));
    buffer_puts(out, on_link ? "sender\n" : "signals\n");
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        const Signal *leader = schedule_signal(schedule, group, 0);
        buffer_printf(out, "%8d %*" PRI_TICKS " %9d %*" PRI_TICKS " %*" PRI_TICKS " ",
                      on_link ? schedule->network_group[g] : g, width, leader->period, group->interval, width,
                      group->offset, width, group->size);
        if (framed)
            put_payload(out, schedule, group);
        if (*leader->sender) {
            buffer_putc(out, ' ');
            text_append_safe(out, leader->sender);
            buffer_puts(out, on_link ? "" : ":");
        }
        for (int i = 0; !on_link && i < group->count; i++)
            wrap_word(out, indent, schedule_signal(schedule, group, i)->name,
                      i + 1 < group->count ? "," : "");
        buffer_putc(out, '\n');
    }
}

static void put_route(Buffer *out, const Network *network, int sender, int indent) {
    const Route *route = &network->routes[sender];
    buffer_putc(out, ':');
    for (int hop = 0; hop < route->hop_count; hop++)
        wrap_word(out, indent, network->link_names[route->links[hop]], hop + 1 < route->hop_count ? "," : "");
}

static void write_senders(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    SenderFigures *senders = calloc((size_t)instance->sender_count, sizeof *senders);
    out->failed = out->failed || !senders || statistics_senders(schedule, senders) < 0;
    int width = width_of(schedule) + 2;
    size_t start = out->length + 1;
    buffer_printf(out, "\n signals  groups %*s     use %*s  ", width, "mean load", width, "own peak");
    int indent = (int)(out->length - start);
    buffer_puts(out, instance->network.routed ? "sender: route\n" : "sender\n");
    for (int s = 0; senders && s < instance->sender_count; s++) {
        const SenderFigures *sender = &senders[s];
        buffer_printf(out, "%8d %7d %*.1f %7s %*" PRI_TICKS "  ", sender->signals, sender->groups, width,
                      sender->mean_load,
                      quantity_percent(sender->mean_load, (double)instance->base_period).text, width,
                      sender->peak);
        text_append_safe(out, *instance->senders[s].name ? instance->senders[s].name : "(none)");
        if (instance->network.routed)
            put_route(out, &instance->network, s, indent);
        buffer_putc(out, '\n');
    }
    free(senders);
}

/* `order` holds every link. */
static void write_links(Buffer *out, const Schedule *schedule, const int *order) {
    const Network *network = &schedule->instance->network;
    int width = width_of(schedule) + 1;
    buffer_printf(out, "\n%*s %*s     use  link\n", width, "Cmax", width, "margin");
    for (int i = 0; i < network->link_count; i++) {
        put_load(out, schedule, width, schedule_link_cmax(schedule, order[i]));
        buffer_puts(out, "  ");
        text_append_safe(out, network->link_names[order[i]]);
        buffer_putc(out, '\n');
    }
}

static void write_latencies(Buffer *out, const Schedule *schedule) {
    int width = width_of(schedule) + 1;
    buffer_printf(out, "\n   group  hops %*s  sender\n", width, "latency");
    for (int g = 0; g < schedule->group_count; g++) {
        const Group *group = &schedule->groups[g];
        buffer_printf(out, "%8d %5d %*" PRI_TICKS "  ", g, schedule_route(schedule, group)->hop_count, width,
                      schedule_latency(schedule, group));
        text_append_safe(out, schedule_signal(schedule, group, 0)->sender);
        buffer_putc(out, '\n');
    }
}

/* The tables of a CAN bus: its messages by id, and where their signals were in the source. */

static void write_messages(Buffer *out, const Schedule *schedule) {
    const CanPlan *plan = can_plan(schedule);
    Ticks bitrate = schedule->instance->bitrate;
    bool compared = schedule->instance->provenance.origin.has_messages;
    buffer_printf(out, "\n        id group bytes  period  response%s  message\n",
                  compared ? "       was  change   " : "");
    for (int i = 0; i < schedule->group_count; i++) {
        const CanMessage *message = plan->by_id[i];
        int g = (int)(message - plan->messages);
        buffer_printf(out, "%10s %5d %5d %7s %9s", can_id_text(message->id, message->extended).text, g,
                      message->bytes,
                      quantity_time(schedule_signal(schedule, &schedule->groups[g], 0)->period, bitrate).text,
                      summary_response(message->response, bitrate).text);
        if (compared)
            buffer_printf(
                out, " %9s  %-9s",
                summary_response(message->change == CAN_NEW ? 0 : message->source->response, bitrate).text,
                can_change_word(message->change));
        buffer_puts(out, "  ");
        text_append_safe(out, message->name);
        buffer_puts(out, message->late ? "  late\n" : "\n");
    }
}

static void put_former(Buffer *out, const Schedule *schedule, const Group *group, int index) {
    const Instance *instance = schedule->instance;
    int signal = schedule->members[group->first + index];
    Passage before = can_source_passage(instance, signal);
    const SourceSignal *source = instance_source_signal(instance, signal);
    buffer_printf(out, "%6" PRI_TICKS " %11s %4s %7s %9s  ", can_passage(schedule, group, index).start_bit,
                  before.id == UNSET ? "-" : can_id_text(before.id, before.extended).text,
                  before.start_bit == UNSET ? "-" : quantity_time(before.start_bit, 0).text,
                  before.period == 0 ? "-" : quantity_time(before.period, instance->bitrate).text,
                  summary_response(before.response, instance->bitrate).text);
    if (before.message && source) {
        text_append_safe(out, before.message);
        buffer_putc(out, '.');
    }
    text_append_safe(out, source ? source->name : instance->signals[signal].name);
    const char *name = source ? can_message(schedule, group)->signals[index].name : NULL;
    if (name && strcmp(name, source->name) != 0) {
        buffer_puts(out, ", now");
        wrap_word(out, NARROW_INDENT, name, "");
    }
    buffer_putc(out, '\n');
}

static void write_source_changes(Buffer *out, const Schedule *schedule) {
    const CanPlan *plan = can_plan(schedule);
    Ticks bitrate = schedule->instance->bitrate;
    if (plan->untouched < schedule->group_count)
        buffer_puts(out, "\nthe signals of each new or altered message, and where the source had them\n"
                         "   bit      was in  bit  period  response  signal\n");
    for (int i = 0; i < schedule->group_count; i++) {
        const CanMessage *message = plan->by_id[i];
        const Group *group = &schedule->groups[message - plan->messages];
        if (message->change == CAN_UNTOUCHED)
            continue;
        buffer_printf(out, "%s ", can_id_text(message->id, message->extended).text);
        text_append_safe(out, message->name);
        buffer_printf(out, ": period %s, response %s%s\n",
                      quantity_time(schedule_signal(schedule, group, 0)->period, bitrate).text,
                      summary_response(message->response, bitrate).text,
                      message->on_change ? ", also on change" : "");
        for (int member = 0; member < group->count; member++)
            put_former(out, schedule, group, member);
    }
}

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
    Ticks base = schedule->instance->base_period, cmax = schedule->cmax,
          distance = imaxabs(base - schedule->span);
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
    buffer_free_into(&lines, out);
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
    write_intervals(out, view);
    write_groups(out, view);
    schedule_release(view);
}

static void write_network(Buffer *out, const Schedule *schedule) {
    int order[MAX_LINKS];
    statistics_link_order(schedule, order);
    write_links(out, schedule, order);
    write_senders(out, schedule);
    buffer_puts(out, "\neach group on the first link of its route\n");
    write_groups(out, schedule);
    write_latencies(out, schedule);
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
        write_intervals(out, schedule);
        if (instance->sender_count > 1)
            write_senders(out, schedule);
        write_groups(out, schedule);
    }
    if (can_plan(schedule))
        write_messages(out, schedule);
    if (can_plan(schedule) && instance->provenance.origin.has_messages)
        write_source_changes(out, schedule);
    if (instance->provenance.details && *instance->provenance.details) {
        buffer_puts(out, "\nwhat the import changed\n");
        wrap_lines(out, instance->provenance.details);
    }
}
