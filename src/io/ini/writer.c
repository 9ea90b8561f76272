#include "io/ini/writer.h"

#include "base/quantity.h"
#include "io/file/escape.h"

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

void instance_write(Buffer *out, const Instance *instance, const Params *params,
                    const Ticks *original_periods) {
    buffer_puts(out, "[instance]\nname = ");
    escape_ini(out, instance->name);
    buffer_printf(out, "\nheader_size = %" PRI_TICKS "\nmax_group_size = %" PRI_TICKS "\n",
                  params->header_size, params->max_group_size);
    if (instance->bitrate > 0)
        buffer_printf(out, "bitrate = %s\n", quantity_rate(instance->bitrate).text);
    for (int u = 0; u < instance->level_count; u++)
        if (params->level_limit[u] > 0)
            buffer_printf(out, "\n[period %" PRI_TICKS "]\nmax_group_size = %" PRI_TICKS "\n",
                          instance->levels[u].period, params->level_limit[u]);
    buffer_puts(out, "\n[signals]\n; name = period, size[, sender]\n");
    for (int i = 0; i < instance->signal_count; i++) {
        const Signal *signal = &instance->signals[i];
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
