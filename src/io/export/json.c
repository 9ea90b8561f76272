/* The schedule for other programs, a group to a line. */
#include "io/export/export.h"
#include "io/file/escape.h"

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
    buffer_puts(out, "]}");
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

void export_json(Buffer *out, const Schedule *schedule) {
    buffer_puts(out, "{\n  \"format\": 1,\n");
    write_problem(out, schedule);
    buffer_printf(out,
                  "  \"cmax\": %" PRI_TICKS ",\n  \"lower_bound\": %" PRI_TICKS
                  ",\n  \"optimal\": %s,\n  \"feasible\": \"%s\",\n  \"loads\": [",
                  schedule->cmax, schedule->lower_bound, schedule_is_optimal(schedule) ? "true" : "false",
                  verdict_code(schedule_verdict(schedule)));
    for (int interval = 0; interval < schedule->instance->interval_count; interval++)
        buffer_printf(out, "%s%" PRI_TICKS, interval > 0 ? ", " : "", schedule->loads[interval]);
    buffer_puts(out, "],\n  \"groups\": [");
    for (int g = 0; g < schedule->group_count; g++) {
        buffer_puts(out, g > 0 ? ",\n" : "\n");
        write_group(out, schedule, &schedule->groups[g]);
    }
    buffer_puts(out, "\n  ]\n}\n");
}
