/* Names stand last in their lines, so their width cannot upset a column. */
#include "io/export/text_tables.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/quantity.h"
#include "base/text.h"
#include "io/export/summary.h"
#include "io/export/wrap.h"
#include "model/can.h"
#include "model/statistics.h"

enum { NARROW_INDENT = 10 };

/* Of a column of ticks. */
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

void text_intervals(Buffer *out, const Schedule *schedule) {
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

void text_groups(Buffer *out, const Schedule *schedule) {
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

void text_senders(Buffer *out, const Schedule *schedule) {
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

void text_links(Buffer *out, const Schedule *schedule, const int *order) {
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

void text_latencies(Buffer *out, const Schedule *schedule) {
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

void text_messages(Buffer *out, const Schedule *schedule) {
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

void text_source_changes(Buffer *out, const Schedule *schedule) {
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
