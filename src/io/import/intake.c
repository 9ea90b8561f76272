#include "io/import/intake.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "io/file/note.h"

bool intake_need(Intake *intake, ImportSetting setting) {
    intake->hints->needs[setting] = true;
    return false;
}

void intake_propose(Intake *intake, ImportSetting setting, const char *value) {
    text_safe(intake->hints->proposals[setting], PROPOSAL_SIZE, value);
}

void intake_detail(Intake *intake, const char *format, ...) {
    Error line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line.text, sizeof line.text, format, arguments);
    va_end(arguments);
    note_at(&intake->notes, NULL, 0, "%s", line.text);
    note_at(&intake->details, NULL, 0, "%s", line.text);
}

/* Without a bit rate, reading goes on as if a tick were a nanosecond, so that a fault in the file is named
 * before the user is asked anything, and all that is missing is named at once. */
static Ticks bitrate_for_times(Intake *intake) {
    intake->listing.timed = true;
    return intake->listing.parts.bitrate > 0 ? intake->listing.parts.bitrate : NANOSECONDS;
}

bool intake_time(Intake *intake, Decimal number, int shift, Ticks *period, Error *error) {
    Ticks bitrate = bitrate_for_times(intake);
    int64_t nanoseconds = 0;
    if (quantity_scale(number, shift, &nanoseconds) == SCALED_TOO_LARGE ||
        quantity_ticks(nanoseconds, bitrate, period) == SCALED_TOO_LARGE || *period > MAX_PERIOD)
        return error_set(error, "the period is too long; the limit is %" PRI_TICKS " bit times", MAX_PERIOD);
    if (*period > 0)
        return true;
    error_set(error, "the period is shorter than one bit at %s bit/s; check its unit and the bit rate",
              quantity_rate(bitrate).text);
    return nanoseconds > 0 && intake_need(intake, IMPORT_BITRATE);
}

bool intake_period(Intake *intake, ImportSetting setting, const char *text, Ticks *period, Error *error) {
    const char *what = import_question(setting)->label;
    Decimal number;
    bool numeric = quantity_decimal(text, &number);
    if (numeric && *number.unit == '\0' && intake->listing.timed) {
        error_set(error, "%s '%.40s' has no unit; add ms, us, s or ticks", what, text);
        return intake_need(intake, setting);
    }
    Ticks bitrate = quantity_is_time(text) && intake->listing.parts.bitrate == 0
                        ? bitrate_for_times(intake)
                        : intake->listing.parts.bitrate;
    /* Rounding the members of a list one by one would spoil their common divisor. */
    return (setting == IMPORT_PERIODS ? quantity_period : quantity_period_down)(text, what, bitrate,
                                                                                MAX_PERIOD, period, error) ||
           intake_need(intake, setting);
}

char *intake_next_item(char **rest) {
    char *item = *rest, *comma = strchr(item, ',');
    *rest = comma ? comma + 1 : NULL;
    if (comma)
        *comma = '\0';
    return text_trim(item);
}
