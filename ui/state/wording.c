#include "ui/state/wording.h"

#include <ctype.h>
#include <string.h>

#include "base/quantity.h"
#include "io/export/summary.h"
#include "io/import/settings.h"
#include "model/can.h"

Cell wording_mg(const Instance *instance, Ticks hs, Ticks mg) {
    Cell cell = {0};
    Buffer room = {0};
    if (summary_room(&room, instance, hs, mg))
        cell_printf(&cell, "%" PRI_TICKS " (%s)", mg, buffer_text(&room));
    else
        cell_ticks(&cell, mg);
    buffer_free(&room);
    return cell;
}

const char *wording_limits(const Instance *instance, const Params *params, Buffer *text) {
    for (int u = 0; u < instance->level_count; u++)
        if (params->level_limit[u] > 0)
            buffer_printf(text, "%s%" PRI_TICKS "=%" PRI_TICKS, text->length > 0 ? ", " : "",
                          instance->levels[u].period, params->level_limit[u]);
    return buffer_text(text);
}

Cell wording_link(const Instance *instance) {
    Cell cell = {0};
    QuantityText rate = quantity_rate(instance->bitrate);
    int digits = (int)strspn(rate.text, "0123456789.");
    if (instance->bus && instance->data_bitrate > 0)
        cell_printf(&cell, "%s %s/%s", instance->bus->name, rate.text,
                    quantity_rate(instance->data_bitrate).text);
    else if (instance->bitrate > 0)
        cell_printf(&cell, "%s%s%.*s %sbit/s", instance->bus ? instance->bus->name : "",
                    instance->bus ? " " : "", digits, rate.text, rate.text + digits);
    else if (instance->bus)
        cell_printf(&cell, "%s", instance->bus->name);
    return cell;
}

const char *wording_model(const Schedule *schedule) {
    return schedule->method == METHOD_UPPER   ? "upper model"
           : schedule->method == METHOD_LOWER ? "lower model"
                                              : NULL;
}

Cell wording_verdict(const Schedule *schedule) {
    Verdict verdict = schedule_verdict(schedule);
    const CanPlan *plan = verdict == VERDICT_FITS ? can_plan(schedule) : NULL;
    bool has_late = plan && plan->late > 0;
    Cell cell = {.role = has_late ? ROLE_UNSURE : ROLE_GOOD + verdict};
    if (has_late)
        cell_printf(&cell, "%s, %d late", verdict_phrase(verdict), plan->late);
    else
        cell_printf(&cell, "%s", verdict_phrase(verdict));
    return cell;
}

Cell wording_refusal_limit(const Instance *instance) {
    Cell cell = {0};
    if (instance->levels[0].choices > 1)
        cell_printf(&cell, "\"Does not fit\" holds for intervals of %" PRI_TICKS "; every period is longer.",
                    instance->base_period);
    return cell;
}

Cell wording_proof(const Schedule *schedule) {
    Cell cell = {0};
    const char *kept = schedule->instance->kept ? " as kept" : "";
    if (schedule_is_optimal(schedule))
        cell_printf(&cell, "optimal%s", kept);
    else if (schedule->lower_bound <= 0)
        cell_printf(&cell, "no bound");
    else
        cell_printf(&cell, "gap %.2f%%%s", gap_percent(schedule->cmax, schedule->lower_bound), kept);
    return cell;
}

static const char *const keys_for_flags[][2] = {
    {"--hs", "hs (key s)"},
    {"--mg", "MG (key m)"},
    {"--method", "the method (key M)"},
    {"--time-limit", "the time limit (key t)"},
    {"--keep", "a kept run (key K)"},
};

static bool starts_with_flag(const char *text, const char *flag) {
    size_t length = strlen(flag);
    return strncmp(text, flag, length) == 0 && text[length] != '-' && !isalnum((unsigned char)text[length]);
}

/* Returns the length of the flag that `text` starts with, or 0. */
static size_t replace_flag(Buffer *out, const char *text) {
    for (int i = 0; i < COUNT_OF(keys_for_flags); i++) {
        if (starts_with_flag(text, keys_for_flags[i][0])) {
            buffer_puts(out, keys_for_flags[i][1]);
            return strlen(keys_for_flags[i][0]);
        }
    }
    for (ImportSetting setting = 0; setting < IMPORT_SETTING_COUNT; setting++) {
        const ImportQuestion *question = import_question(setting);
        if (starts_with_flag(text, question->flag)) {
            buffer_printf(out, "'%s' (key F)", question->label);
            return strlen(question->flag);
        }
    }
    return 0;
}

void wording_append_with_keys(Buffer *out, const char *text) {
    for (const char *at = text; *at;) {
        size_t replaced = *at == '-' && (at == text || strchr(" (\n", at[-1])) ? replace_flag(out, at) : 0;
        if (replaced == 0)
            buffer_putc(out, *at++);
        at += replaced;
    }
}

void wording_name_keys(Error *message) {
    Buffer text = {0};
    wording_append_with_keys(&text, message->text);
    if (!text.failed)
        error_set(message, "%s", buffer_text(&text));
    buffer_free(&text);
}
