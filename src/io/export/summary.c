#include "io/export/summary.h"

#include "base/text.h"
#include "io/file/note.h"
#include "model/can.h"
#include "model/statistics.h"

/* What goes before the next part of a list that began at `start`. */
static const char *joint(const Buffer *out, size_t start, const char *separator) {
    return out->length > start ? separator : "";
}

bool summary_link(Buffer *out, const Instance *instance) {
    size_t start = out->length;
    const Frames *frames = &instance->frames;
    if (instance->bus)
        buffer_puts(out, instance->bus->title);
    else if (frames->count > 0)
        buffer_printf(out, "%d frame size%s", frames->count, note_plural(frames->count));
    if (instance->data_bitrate > 0)
        buffer_printf(out, ", data at %s bit/s", quantity_rate(instance->data_bitrate).text);
    if (frames->slot > 1)
        buffer_printf(out, "%sslot %" PRI_TICKS, joint(out, start, ", "), frames->slot);
    if (instance->network.routed)
        buffer_printf(out, "%s%d link%s", joint(out, start, ", "), instance->network.link_count,
                      note_plural(instance->network.link_count));
    return out->length > start;
}

bool summary_room(Buffer *out, const Instance *instance, Ticks hs, Ticks mg) {
    if (instance->frames.count == 0)
        return false;
    int bits = (int)frames_room(&instance->frames, hs, mg);
    int word = instance->bus ? instance->bus->word_bits : 8;
    if (bits == 0)
        buffer_puts(out, "no frame");
    else if (bits % word == 0)
        buffer_printf(out, "%d %s%s", bits / word, word == 8 ? "byte" : "word", note_plural(bits / word));
    else
        buffer_printf(out, "%d bit%s", bits, note_plural(bits));
    return true;
}

void summary_cmax(Buffer *out, const Schedule *schedule) {
    buffer_printf(out, "Cmax %" PRI_TICKS, schedule->cmax);
    if (schedule->span != schedule->cmax)
        buffer_printf(out, ", span %" PRI_TICKS, schedule->span);
    buffer_printf(out, " of %" PRI_TICKS, schedule->instance->base_period);
}

void summary_margin(Buffer *out, Ticks span, Ticks base_period) {
    buffer_printf(out, "%s %" PRI_TICKS, span <= base_period ? "margin" : "over by",
                  imaxabs(base_period - span));
}

void summary_result(Buffer *out, const Schedule *schedule) {
    summary_cmax(out, schedule);
    buffer_printf(out, ", %s, ", verdict_phrase(schedule_verdict(schedule)));
    if (schedule_is_optimal(schedule))
        buffer_puts(out, "optimal");
    else
        buffer_printf(out, "gap %.2f%%", gap_percent(schedule->cmax, schedule->lower_bound));
}

bool summary_caveats(Buffer *out, const Schedule *schedule) {
    static const char *const methods[METHOD_COUNT] = {
        [METHOD_AUTO] = "",
        [METHOD_PAPER] = "method paper",
        [METHOD_UPPER] = "method upper: the upper-bound model, with a group for each signal",
        [METHOD_LOWER] = "method lower: the lower-bound model, without MG"};
    const Provenance *provenance = &schedule->instance->provenance;
    size_t start = out->length;
    buffer_puts(out, methods[schedule->method]);
    if (schedule->broken_mg > 0)
        buffer_printf(out, ", and its groups break the MG asked for (%" PRI_TICKS ")", schedule->broken_mg);
    if (schedule->instance->kept)
        buffer_printf(out, "%ssolved around an earlier schedule", joint(out, start, "; "));
    if (schedule_verdict(schedule) == VERDICT_DOES_NOT_FIT && schedule->instance->levels[0].choices > 1)
        buffer_printf(out, "%sthe verdict holds for intervals of %s, shorter than every period",
                      joint(out, start, "; "),
                      quantity_time(schedule->instance->base_period, schedule->instance->bitrate).text);
    const CanPlan *plan = can_plan(schedule);
    if (plan && plan->late > 0)
        buffer_printf(out, "%s%d message%s late without a common clock", joint(out, start, "; "), plan->late,
                      note_plural(plan->late));
    if (plan && plan->reused_ids > 0)
        buffer_printf(out, "%s%d id%s of the source reused", joint(out, start, "; "), plan->reused_ids,
                      note_plural(plan->reused_ids));
    if (provenance_has_caveat(provenance))
        buffer_puts(out, joint(out, start, "; "));
    provenance_caveat(provenance, out);
    return out->length > start;
}

void summary_line(Buffer *out, const Schedule *schedule) {
    Buffer caveats = {0};
    summary_result(out, schedule);
    if (summary_caveats(&caveats, schedule))
        buffer_printf(out, "; %s", buffer_text(&caveats));
    buffer_free_into(&caveats, out);
}

QuantityText summary_response(Ticks response, Ticks bitrate) {
    if (response == 0 || response == UNBOUNDED)
        return response == 0 ? (QuantityText){"-"} : (QuantityText){"unbounded"};
    return quantity_time(response, bitrate);
}

bool summary_responses(Buffer *out, const Schedule *schedule) {
    const CanPlan *plan = can_plan(schedule);
    if (!plan)
        return false;
    schedule = schedule->network_schedule ? schedule->network_schedule : schedule;
    const Instance *instance = schedule->instance;
    if (plan->late == 0)
        buffer_puts(out, "every message meets its period; closest: ");
    else
        buffer_printf(out, "%d message%s late; worst: ", plan->late, plan->late == 1 ? " is" : "s are");
    text_append_safe(out, plan->messages[plan->closest].name);
    buffer_printf(
        out, ", response %s of %s",
        summary_response(plan->messages[plan->closest].response, instance->bitrate).text,
        quantity_time(instance->levels[schedule->groups[plan->closest].level].period, instance->bitrate)
            .text);
    return true;
}

bool summary_source_changes(Buffer *out, const Schedule *schedule) {
    const CanPlan *plan = can_plan(schedule);
    if (!plan || !schedule->instance->provenance.origin.has_messages)
        return false;
    buffer_printf(out, "%d message%s untouched, ", plan->untouched, note_plural(plan->untouched));
    if (plan->altered > 0)
        buffer_printf(out, "%d altered, ", plan->altered);
    buffer_printf(out, "%d dissolved, %d new", plan->dissolved, plan->fresh);
    if (plan->doubled > 0)
        buffer_printf(out, "; in %d, a signal's response has more than doubled", plan->doubled);
    return true;
}

bool summary_load_briefly(Buffer *out, const Schedule *schedule, double mean_utilisation) {
    const Provenance *before = &schedule->instance->provenance;
    if (before->messages_before == 0 || schedule->instance->network.routed)
        return false;
    buffer_printf(out, "mean load %s in %d message%s, was %s in %d",
                  quantity_percent(mean_utilisation, 1).text, schedule->group_count,
                  note_plural(schedule->group_count), quantity_percent(before->load_before, 1).text,
                  before->messages_before);
    return true;
}

bool summary_load(Buffer *out, const Schedule *schedule) {
    const Provenance *before = &schedule->instance->provenance;
    if (before->messages_before == 0 ||
        !summary_load_briefly(out, schedule, statistics_totals(schedule).mean_utilisation))
        return false;
    if (before->rounding_cost > 0)
        buffer_printf(out, "; rounding periods alone would have made that %s",
                      quantity_percent(before->load_before + before->rounding_cost, 1).text);
    return true;
}

static bool summary_kept(Buffer *out, const Schedule *schedule) {
    const Kept *kept = schedule->instance->kept;
    if (!kept)
        return false;
    int count = schedule->instance->signal_count;
    buffer_printf(out, "%d of %d signals kept in their message and interval, %d placed anew",
                  kept->member_count, count, count - kept->member_count);
    if (kept->changed_groups > 0)
        buffer_printf(out, "; %d message%s changed by losing %d signal%s", kept->changed_groups,
                      note_plural(kept->changed_groups), kept->lost_signals, note_plural(kept->lost_signals));
    if (kept->retimed_groups > 0)
        buffer_printf(out, "; %d message%s earlier, since T0 has grown", kept->retimed_groups,
                      kept->retimed_groups == 1 ? " starts" : "s start");
    return true;
}

bool summary_free_gain(Buffer *out, const Schedule *schedule) {
    FreeResult result = schedule->free_result;
    if (!schedule->instance->kept || result.cmax == 0)
        return false;
    Ticks least = schedule->cmax - result.cmax, most = schedule->cmax - result.lower_bound;
    if (most <= 0)
        buffer_puts(out, "a free solve would gain nothing");
    else if (least <= 0)
        buffer_printf(out, "a free solve found no gain, and could gain at most %" PRI_TICKS, most);
    else if (least == most)
        buffer_printf(out, "a free solve would gain %" PRI_TICKS ": its optimum is Cmax %" PRI_TICKS, least,
                      result.cmax);
    else
        buffer_printf(
            out, "a free solve would gain from %" PRI_TICKS " to %" PRI_TICKS ": it reached Cmax %" PRI_TICKS,
            least, most, result.cmax);
    return true;
}

void summary_comparisons(Buffer *out, const Schedule *schedule) {
    static bool (*const lines[])(Buffer * out, const Schedule *schedule) = {
        summary_responses, summary_source_changes, summary_load, summary_kept, summary_free_gain};
    for (int i = 0; i < COUNT_OF(lines); i++)
        if (lines[i](out, schedule))
            buffer_putc(out, '\n');
}
