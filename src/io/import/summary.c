#include "io/import/summary.h"

#include "base/text.h"
#include "io/file/note.h"

static int count_named_senders(const Instance *instance) {
    int count = 0;
    for (int i = 0; i < instance->sender_count; i++)
        count +=
            *instance->senders[i].name && !text_equal_folded(instance->senders[i].name, PLACEHOLDER_SENDER);
    return count;
}

static void put_count(Buffer *report, int count, const char *thing) {
    if (count > 0)
        buffer_printf(report, "%d %s%s, ", count, thing, note_plural(count));
}

static void put_contents(Buffer *report, const Instance *instance) {
    Ticks payload = 0;
    for (int u = 0; u < instance->level_count; u++)
        payload += instance->levels[u].payload;
    text_append_safe(report, instance->name);
    buffer_puts(report, ": ");
    put_count(report, instance->signal_count - instance->whole_count, "signal");
    if (payload > 0)
        buffer_printf(report, "%" PRI_TICKS " %s, ", payload, instance->bitrate > 0 ? "bits" : "ticks");
    put_count(report, instance->whole_count, "whole message");
    put_count(report, count_named_senders(instance), "named sender");
    put_count(report, instance->network.routed ? instance->network.link_count : 0, "link");
    buffer_printf(report, "%d interval%s\nperiod%s:", instance->interval_count,
                  note_plural(instance->interval_count), note_plural(instance->level_count));
    for (int u = 0; u < instance->level_count; u++)
        buffer_printf(report, "%s %s", u > 0 ? "," : "",
                      quantity_time(instance->levels[u].period, instance->bitrate).text);
    buffer_putc(report, '\n');
}

static void put_load_before(Buffer *report, const Provenance *provenance) {
    if (provenance->messages_before == 0)
        return;
    buffer_printf(report, "load before: %s in %d message%s, as the file has them\n",
                  quantity_percent(provenance->load_before, 1).text, provenance->messages_before,
                  note_plural(provenance->messages_before));
    if (provenance->rounding_cost > 0 && provenance->load_before > 0)
        buffer_printf(report, "rounding their periods would raise that load to %s\n",
                      quantity_percent(provenance->load_before + provenance->rounding_cost, 1).text);
}

/* A file does not say how wide the ids of its bus are; that was only inferred from its messages. */
static bool is_same_kind(const char *proposed, const Bus *bus) {
    Error ignored;
    const Bus *named = bus_named(proposed, &ignored);
    return named == bus ||
           (bus_is_can(named) && bus_is_can(bus) && bus_has_data_rate(named) == bus_has_data_rate(bus));
}

void summary_write(Buffer *report, const Instance *instance, const Intake *intake) {
    put_contents(report, instance);
    buffer_puts(report, buffer_text(&intake->notes));
    put_load_before(report, &instance->provenance);
    const char *proposed = intake->hints->proposals[IMPORT_BUS];
    if (*proposed && !instance->bus)
        buffer_printf(report, "the file says that its bus is %s; %s %s counts real frames\n", proposed,
                      import_question(IMPORT_BUS)->flag, proposed);
    else if (*proposed && !is_same_kind(proposed, instance->bus))
        buffer_printf(report, "warning: the file says that its bus is %s, not %s\n", proposed,
                      instance->bus->name);
}
