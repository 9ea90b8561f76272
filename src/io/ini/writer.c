#include "io/ini/writer.h"

#include <string.h>

#include "base/quantity.h"
#include "io/file/escape.h"
#include "io/ini/marks.h"

static void write_signal(Buffer *out, const Signal *signal) {
    escape_ini(out, signal->name);
    buffer_printf(out, " = %" PRI_TICKS ", %" PRI_TICKS, signal->period, signal->size);
    if (*signal->sender == '\0')
        return;
    buffer_puts(out, ", ");
    /* A bare number is refused as a sender. */
    Decimal number;
    if (quantity_decimal(signal->sender, &number) && *number.unit == '\0')
        escape_json(out, signal->sender);
    else
        escape_ini(out, signal->sender);
}

/* What is a bus's own goes in a comment, so that it follows a later change of bus or bit rate. */
static void write_param(Buffer *out, const char *key, Ticks value, bool is_default) {
    buffer_printf(out, is_default ? "; by default, %s = %" PRI_TICKS "\n" : "%s = %" PRI_TICKS "\n", key,
                  value);
}

static void write_settings(Buffer *out, const Instance *instance, const Params *params) {
    const Bus *bus = instance->bus;
    buffer_puts(out, "[instance]\nname = ");
    escape_ini(out, instance->name);
    buffer_putc(out, '\n');
    if (bus)
        buffer_printf(out, "bus = %s\n", bus->name);
    write_param(out, "header_size", params->header_size,
                bus && params->header_size == bus_length(bus, instance->bitrate, instance->data_bitrate, 0));
    write_param(out, "max_group_size", params->max_group_size,
                params->max_group_size == frames_longest(&instance->frames, params->header_size));
    if (instance->bitrate > 0)
        buffer_printf(out, "bitrate = %s\n", quantity_rate(instance->bitrate).text);
    if (instance->data_bitrate > 0)
        buffer_printf(out, "data_bitrate = %s\n", quantity_rate(instance->data_bitrate).text);
    if (instance->frames.slot > 1)
        buffer_printf(out, "slot = %" PRI_TICKS "\n", instance->frames.slot);
    marks_write_provenance(out, &instance->provenance);
    for (int u = 0; u < instance->level_count; u++)
        if (params->level_limit[u] > 0)
            buffer_printf(out, "\n[period %" PRI_TICKS "]\nmax_group_size = %" PRI_TICKS "\n",
                          instance->levels[u].period, params->level_limit[u]);
}

static void write_frames(Buffer *out, const Frames *frames) {
    buffer_puts(out, "\n[frames]\n; most payload in bits = body in ticks\n");
    for (int i = 0; i < frames->count; i++)
        buffer_printf(out, "%" PRI_TICKS " = %" PRI_TICKS "\n", frames->table[i].capacity,
                      frames->table[i].body);
}

static void write_route(Buffer *out, const NamedRoute *route) {
    Buffer links = {0};
    for (int hop = 0; hop < route->link_count; hop++) {
        buffer_puts(&links, hop > 0 ? ", " : "");
        escape_ini(&links, route->links[hop]);
    }
    escape_ini(out, route->sender);
    buffer_puts(out, " = ");
    /* The reader takes one pair of quotes off a whole value that has a comma. */
    if (route->link_count == 1 && strchr(route->links[0], ','))
        escape_json(out, buffer_text(&links));
    else
        buffer_puts(out, buffer_text(&links));
    buffer_putc(out, '\n');
    buffer_free_into(&links, out);
}

static void write_signals(Buffer *out, const Instance *instance, bool whole, const Ticks *original_periods) {
    buffer_puts(out, whole ? "\n[messages]\n; name = period, whole length[, sender]\n"
                           : "\n[signals]\n; name = period, size[, sender]\n");
    for (int i = 0; i < instance->signal_count; i++) {
        const Signal *signal = &instance->signals[i];
        if (signal->whole != whole)
            continue;
        /* On a line of its own, because not every INI parser knows comments after a value. */
        if (original_periods && original_periods[i] != signal->period) {
            buffer_printf(out, "; the next period was %" PRI_TICKS, original_periods[i]);
            if (instance->bitrate > 0)
                buffer_printf(out, " (%s)", quantity_time(original_periods[i], instance->bitrate).text);
            buffer_putc(out, '\n');
        }
        write_signal(out, signal);
        buffer_putc(out, '\n');
    }
}

void instance_write(Buffer *out, const Instance *instance, const Params *params,
                    const Ticks *original_periods) {
    write_settings(out, instance, params);
    if (!instance->bus && instance->frames.count > 0)
        write_frames(out, &instance->frames);
    if (instance->network.routed)
        buffer_puts(out, "\n[routes]\n; sender = the links that its messages cross, in order\n");
    for (int r = 0; r < instance->network.given_count; r++)
        write_route(out, &instance->network.given[r]);
    if (instance->whole_count < instance->signal_count)
        write_signals(out, instance, false, original_periods);
    if (instance->whole_count > 0)
        write_signals(out, instance, true, original_periods);
    marks_write_origin(out, &instance->provenance.origin);
}
