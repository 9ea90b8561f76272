/* A line for each point. A value that is not known is left empty. */
#include "io/export/sweep/export.h"

static void put_known(Buffer *out, Ticks value) {
    buffer_putc(out, ',');
    if (value > 0)
        buffer_printf(out, "%" PRI_TICKS, value);
}

void sweep_export_csv(Buffer *out, const Tradeoff *tradeoff) {
    const Frames *frames = &tradeoff->instance->frames;
    Buffer caveat = {0};
    bool has_note = provenance_caveat(&tradeoff->instance->provenance, &caveat);
    buffer_printf(out, "hs,mg,cmax,lower_bound,optimal,feasible,upper_model,lower_model%s%s\n",
                  frames->count > 0 ? ",capacity" : "", has_note ? ",note" : "");
    for (int h = 0; h < tradeoff->hs.count; h++) {
        for (int m = 0; m < tradeoff->mg.count; m++) {
            const TradeoffPoint *point = tradeoff_point(tradeoff, h, m);
            Ticks mg = tradeoff_mg(tradeoff, h, m);
            buffer_printf(out, "%" PRI_TICKS ",%" PRI_TICKS, tradeoff->hs.values[h], mg);
            put_known(out, point->cmax);
            put_known(out, point->lower_bound);
            buffer_printf(out, ",%s,%s", point->state == POINT_PROVEN ? "true" : "false",
                          verdict_code(tradeoff_verdict(tradeoff, point)));
            put_known(out, tradeoff->models[h].upper);
            put_known(out, tradeoff->models[h].lower);
            if (frames->count > 0)
                put_known(out, frames_room(frames, tradeoff->hs.values[h], mg));
            if (has_note)
                buffer_printf(out, ",\"%s\"", buffer_text(&caveat));
            buffer_putc(out, '\n');
        }
    }
    out->failed = out->failed || caveat.failed;
    buffer_free(&caveat);
}
