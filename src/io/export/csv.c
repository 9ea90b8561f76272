/* The schedule for a spreadsheet: a row for each signal, in the order of the groups, and with routes on each
 * link that it crosses. Every row has the caveats, so that they outlast sorting and filtering. */
#include "io/export/export.h"
#include "io/export/summary.h"
#include "io/file/escape.h"
#include "model/can.h"
#include "model/statistics.h"

/* A number that is missing leaves its cell empty. */
static void write_number(Buffer *out, Ticks value, bool missing) {
    buffer_putc(out, ',');
    if (!missing)
        buffer_printf(out, "%" PRI_TICKS, value);
}

static void write_message(Buffer *out, const Schedule *view, const Group *group, int index) {
    Passage now = can_passage(view, group, index);
    buffer_putc(out, ',');
    escape_csv(out, now.message);
    write_number(out, now.id, now.id == UNSET);
    write_number(out, now.response, now.response == UNBOUNDED);
    if (view->instance->provenance.origin.has_messages) {
        Passage before = can_source_passage(view->instance, view->members[group->first + index]);
        buffer_putc(out, ',');
        escape_csv(out, before.message ? before.message : "");
        write_number(out, before.id, before.id == UNSET);
        write_number(out, before.start_bit, before.start_bit == UNSET);
        write_number(out, before.period, before.period == 0);
        write_number(out, before.response, before.response == 0 || before.response == UNBOUNDED);
        buffer_printf(out, ",%s", can_change_word(can_message(view, group)->change));
    }
    buffer_printf(out, ",%s,%s", now.extended ? "yes" : "no", now.big_endian ? "yes" : "no");
}

static void write_group(Buffer *out, const Schedule *view, int index, const char *note) {
    const Network *network = &view->instance->network;
    const Group *group = &view->groups[index];
    Ticks bit = 0;
    for (int i = 0; i < group->count; i++) {
        const Signal *signal = schedule_signal(view, group, i);
        bit = can_plan(view) ? can_passage(view, group, i).start_bit : bit;
        escape_csv(out, signal->name);
        buffer_putc(out, ',');
        escape_csv(out, signal->sender);
        buffer_printf(out,
                      ",%" PRI_TICKS ",%d,%d,%" PRI_TICKS ",%" PRI_TICKS ",%" PRI_TICKS ",%" PRI_TICKS
                      ",%" PRI_TICKS,
                      signal->period, group->interval, network->routed ? view->network_group[index] : index,
                      group->offset, group->size, statistics_bit_start(view, group, bit) - group->offset,
                      signal->size, bit);
        if (network->routed) {
            buffer_putc(out, ',');
            escape_csv(out, network->link_names[view->link]);
            buffer_printf(out, ",%d", route_hop(schedule_route(view, group), view->link));
        }
        buffer_puts(out, note);
        if (network->routed) {
            const Schedule *whole = view->network_schedule;
            write_number(out, schedule_latency(whole, &whole->groups[view->network_group[index]]), false);
        }
        if (can_plan(view))
            write_message(out, view, group, i);
        buffer_putc(out, '\n');
        bit += signal->size;
    }
}

void export_csv(Buffer *out, const Schedule *schedule) {
    const Network *network = &schedule->instance->network;
    Buffer caveats = {0}, note = {0};
    if (summary_caveats(&caveats, schedule)) {
        buffer_printf(&note, ",%s,", verdict_code(schedule_verdict(schedule)));
        escape_csv(&note, buffer_text(&caveats));
    }
    buffer_printf(out,
                  "signal,sender,period,interval,group,group_offset,group_size,offset_in_group,signal_size,"
                  "start_bit%s%s%s",
                  network->routed ? ",link,hop" : "", note.length > 0 ? ",feasible,note" : "",
                  network->routed ? ",latency" : "");
    if (can_plan(schedule))
        buffer_printf(
            out, ",message,id,response%s,extended,big_endian",
            schedule->instance->provenance.origin.has_messages
                ? ",source_message,source_id,source_start_bit,source_period,source_response,message_change"
                : "");
    buffer_putc(out, '\n');
    for (int link = 0; link < network->link_count; link++) {
        const Schedule *view = schedule_on_link(schedule, link);
        for (int g = 0; view && g < view->group_count; g++)
            write_group(out, view, g, buffer_text(&note));
        out->failed = out->failed || !view;
        schedule_release(view);
    }
    buffer_free_into(&caveats, out);
    buffer_free_into(&note, out);
}
