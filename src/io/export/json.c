/* The schedule for other programs, a group to a line. */
#include "io/export/export.h"
#include "io/file/escape.h"
#include "io/file/note.h"
#include "model/can.h"
#include "model/statistics.h"

static void write_hops(Buffer *out, const Schedule *schedule, const Group *group) {
    for (int number = 0; number < schedule_route(schedule, group)->hop_count; number++) {
        Hop hop = schedule_hop(schedule, group, number);
        buffer_puts(out, number == 0 ? ", \"hops\": [{\"link\": " : ", {\"link\": ");
        escape_json(out, schedule->instance->network.link_names[hop.link]);
        buffer_printf(out, ", \"interval\": %d, \"offset\": %" PRI_TICKS "}", hop.interval, hop.offset);
    }
    buffer_printf(out, "], \"latency\": %" PRI_TICKS, schedule_latency(schedule, group));
}

/* How the group stands to the earlier schedule. */
static const char *change_of(const Schedule *schedule, const Group *group) {
    const Kept *kept = schedule->instance->kept;
    int earlier = kept->group_of[schedule->members[group->first]];
    if (earlier < 0)
        return "new";
    if (kept->groups[earlier].changed)
        return "closed up";
    return kept->groups[earlier].count < group->count ? "extended" : "none";
}

static void write_number_or_null(Buffer *out, const char *key, Ticks value, Ticks none) {
    if (value == none)
        buffer_printf(out, ", \"%s\": null", key);
    else
        buffer_printf(out, ", \"%s\": %" PRI_TICKS, key, value);
}

static void write_message(Buffer *out, const Schedule *schedule, const Group *group,
                          const CanMessage *message) {
    buffer_puts(out, ", \"name\": ");
    escape_json(out, message->name);
    write_number_or_null(out, "id", message->id, UNSET);
    buffer_printf(out, ", \"extended\": %s", message->extended ? "true" : "false");
    write_number_or_null(out, "response", message->response, UNBOUNDED);
    for (int i = 0; i < group->count; i++)
        buffer_printf(out, "%s%" PRI_TICKS, i == 0 ? ", \"start_bits\": [" : ", ",
                      can_passage(schedule, group, i).start_bit);
    buffer_putc(out, ']');
}

static void write_group(Buffer *out, const Schedule *schedule, const Group *group) {
    buffer_printf(out,
                  "    {\"period\": %" PRI_TICKS ", \"interval\": %d, \"offset\": %" PRI_TICKS
                  ", \"size\": %" PRI_TICKS ", ",
                  schedule->instance->levels[group->level].period, group->interval, group->offset,
                  group->size);
    const char *sender = schedule_signal(schedule, group, 0)->sender;
    if (*sender) {
        buffer_puts(out, "\"sender\": ");
        escape_json(out, sender);
        buffer_puts(out, ", ");
    }
    buffer_puts(out, "\"signals\": [");
    for (int i = 0; i < group->count; i++) {
        buffer_puts(out, i > 0 ? ", " : "");
        escape_json(out, schedule_signal(schedule, group, i)->name);
    }
    buffer_printf(out, "], \"payload\": %" PRI_TICKS ", \"capacity\": %" PRI_TICKS, group->payload,
                  statistics_group(schedule, group).capacity);
    if (schedule_signal(schedule, group, 0)->whole)
        buffer_puts(out, ", \"whole\": true");
    if (schedule->instance->kept)
        buffer_printf(out, ", \"change\": \"%s\"", change_of(schedule, group));
    if (schedule->instance->network.routed)
        write_hops(out, schedule, group);
    if (can_message(schedule, group))
        write_message(out, schedule, group, can_message(schedule, group));
    buffer_putc(out, '}');
}

static void write_problem(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    const Params *params = &schedule->params;
    buffer_puts(out, "  \"name\": ");
    escape_json(out, instance->name);
    buffer_printf(out, ",\n  \"method\": \"%s\",\n", method_name(schedule->method));
    if (instance->bitrate > 0)
        buffer_printf(out, "  \"bitrate\": %" PRI_TICKS ",\n", instance->bitrate);
    buffer_printf(
        out, "  \"header_size\": %" PRI_TICKS ",\n  \"max_group_size\": %" PRI_TICKS ",\n  \"periods\": [",
        params->header_size, params->max_group_size);
    for (int u = 0; u < instance->level_count; u++)
        buffer_printf(out, "%s\n    {\"period\": %" PRI_TICKS ", \"max_group_size\": %" PRI_TICKS "}",
                      u > 0 ? "," : "", instance->levels[u].period, params_limit(params, u));
    buffer_printf(out, "\n  ],\n  \"base_period\": %" PRI_TICKS ",\n", instance->base_period);
}

static void write_loads(Buffer *out, const Instance *instance, const Ticks *loads) {
    for (int interval = 0; interval < instance->interval_count; interval++)
        buffer_printf(out, "%s%" PRI_TICKS, interval > 0 ? ", " : "\"loads\": [", loads[interval]);
    buffer_putc(out, ']');
}

static void write_bus(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    if (instance->bus)
        buffer_printf(out, ",\n  \"bus\": \"%s\"", instance->bus->name);
    if (instance->data_bitrate > 0)
        buffer_printf(out, ",\n  \"data_bitrate\": %" PRI_TICKS, instance->data_bitrate);
    if (instance->frames.slot > 1)
        buffer_printf(out, ",\n  \"slot\": %" PRI_TICKS, instance->frames.slot);
    if (bus_is_can(instance->bus)) {
        Ticks peaks = statistics_senders(schedule, NULL);
        out->failed = out->failed || peaks < 0;
        buffer_printf(out, ",\n  \"sender_peaks\": %" PRI_TICKS, peaks);
    }
    const CanPlan *plan = can_plan(schedule);
    if (plan)
        buffer_printf(out, ",\n  \"late\": %d", plan->late);
    if (plan && instance->provenance.origin.has_messages)
        buffer_printf(
            out, ",\n  \"messages\": {\"untouched\": %d, \"altered\": %d, \"dissolved\": %d, \"new\": %d}",
            plan->untouched, plan->altered, plan->dissolved, plan->fresh);
}

static void write_links(Buffer *out, const Schedule *schedule) {
    const Network *network = &schedule->instance->network;
    for (int link = 0; link < network->link_count; link++) {
        buffer_puts(out, link == 0 ? ",\n  \"links\": [\n    {\"name\": " : ",\n    {\"name\": ");
        escape_json(out, network->link_names[link]);
        buffer_printf(out, ", \"cmax\": %" PRI_TICKS ", ", schedule_link_cmax(schedule, link));
        write_loads(out, schedule->instance, schedule_link_loads(schedule, link));
        buffer_putc(out, '}');
    }
    buffer_puts(out, "\n  ]");
}

static void write_import(Buffer *out, const Provenance *provenance) {
    buffer_printf(out, ",\n  \"import\": {\"left_out\": %d, \"rounded\": %d", provenance->left_out,
                  provenance->rounded);
    if (provenance->left_out > 0)
        buffer_printf(out, ", \"source_signals\": %d", provenance->source_signals);
    if (provenance->foreign_frames > 0)
        buffer_printf(out, ", \"foreign_frames\": %d", provenance->foreign_frames);
    if (provenance->messages_before > 0)
        buffer_printf(out, ", \"messages_before\": %d, \"load_before\": %.6f, \"rounding_cost\": %.6f",
                      provenance->messages_before, provenance->load_before, provenance->rounding_cost);
    buffer_puts(out, ", \"details\": [");
    Buffer line = {0};
    const char *separator = "\n    ";
    for (const char *rest = provenance->details; note_next(&rest, &line); separator = ",\n    ") {
        buffer_puts(out, separator);
        escape_json(out, buffer_text(&line));
    }
    buffer_puts(out, "]}");
    buffer_free_into(&line, out);
}

static void write_kept(Buffer *out, const Schedule *schedule) {
    const Kept *kept = schedule->instance->kept;
    buffer_printf(out, ",\n  \"kept\": {\"signals\": %d, \"changed_groups\": %d", kept->member_count,
                  kept->changed_groups);
    if (schedule->free_result.cmax > 0)
        buffer_printf(out, ", \"free_cmax\": %" PRI_TICKS ", \"free_lower_bound\": %" PRI_TICKS,
                      schedule->free_result.cmax, schedule->free_result.lower_bound);
    buffer_putc(out, '}');
}

void export_json(Buffer *out, const Schedule *schedule) {
    const Instance *instance = schedule->instance;
    const Provenance *provenance = &instance->provenance;
    buffer_puts(out, "{\n  \"format\": 1,\n");
    write_problem(out, schedule);
    buffer_printf(out,
                  "  \"cmax\": %" PRI_TICKS ",\n  \"span\": %" PRI_TICKS ",\n  \"lower_bound\": %" PRI_TICKS
                  ",\n  \"optimal\": %s,\n  \"feasible\": \"%s\",\n  ",
                  schedule->cmax, schedule->span, schedule->lower_bound,
                  schedule_is_optimal(schedule) ? "true" : "false", verdict_code(schedule_verdict(schedule)));
    write_loads(out, schedule->instance, schedule->loads);
    buffer_puts(out, ",\n  \"groups\": [");
    for (int g = 0; g < schedule->group_count; g++) {
        buffer_puts(out, g > 0 ? ",\n" : "\n");
        write_group(out, schedule, &schedule->groups[g]);
    }
    buffer_puts(out, "\n  ]");
    /* Each of the remaining fields is there only where it applies. */
    write_bus(out, schedule);
    if (instance->network.routed)
        write_links(out, schedule);
    if (schedule->broken_mg > 0)
        buffer_printf(out, ",\n  \"broken_mg\": %" PRI_TICKS, schedule->broken_mg);
    if (provenance_has_caveat(provenance) || provenance->messages_before > 0)
        write_import(out, provenance);
    if (instance->kept)
        write_kept(out, schedule);
    buffer_puts(out, "\n}\n");
}
