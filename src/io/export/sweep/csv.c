/* A line for each point. A value that is not known is left empty. */
#include "io/export/sweep/export.h"

static void put_known(Buffer *out, Ticks value, char after) {
    if (value > 0)
        buffer_printf(out, "%" PRI_TICKS, value);
    buffer_putc(out, after);
}

void sweep_export_csv(Buffer *out, const Tradeoff *tradeoff) {
    buffer_puts(out, "hs,mg,cmax,lower_bound,optimal,feasible,upper_model,lower_model\n");
    for (int h = 0; h < tradeoff->hs.count; h++) {
        for (int m = 0; m < tradeoff->mg.count; m++) {
            const TradeoffPoint *point = tradeoff_point(tradeoff, h, m);
            buffer_printf(out, "%" PRI_TICKS ",%" PRI_TICKS ",", tradeoff->hs.values[h],
                          tradeoff->mg.values[m]);
            put_known(out, point->cmax, ',');
            put_known(out, point->lower_bound, ',');
            buffer_printf(out, "%s,%s,", point->state == POINT_PROVEN ? "true" : "false",
                          verdict_code(tradeoff_verdict(tradeoff, point)));
            put_known(out, tradeoff->models[h].upper, ',');
            put_known(out, tradeoff->models[h].lower, '\n');
        }
    }
}
