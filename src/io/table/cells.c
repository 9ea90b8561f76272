#include "io/table/cells.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "io/import/matrix.h"

NumberReading cells_number(const CellReader *reader, const GridCell *cell, Decimal *number) {
    /* Whoever separates cells by commas writes decimal points. */
    bool point = cell->flags & CELL_NUMBER ||
                 (reader->comma_separated && reader->mark == 0 && !strchr(cell->text, ','));
    return table_number(cell->text + (*cell->text == '~'), (char)(point ? '.' : reader->mark), number);
}

/* Where a tolerance such as "±10%" starts, or NULL. */
static const char *find_tolerance(const char *text) {
    return strstr(text, "±") ? strstr(text, "±") : strstr(text, "+/-");
}

/* After a period's unit may come a tolerance, or word that events come on top, as in "100 ms, and on change".
 */
static Unit unit_of(const CellReader *reader, ColumnRole role, const char *rest) {
    const Measure *measure = units_measure(role);
    if (*rest == '\0')
        return reader->units[role];
    Unit unit = measure->unit_named(rest);
    if (unit.kind != UNIT_NONE || role_is_size(role))
        return unit;
    const char *end = find_tolerance(rest);
    if (!end && !strpbrk(rest, "0123456789") && matrix_says_sporadic(rest))
        end = rest + strcspn(rest, " \n,;/+&(");
    if (!end)
        return unit;
    char word[16];
    snprintf(word, sizeof word, "%.*s", (int)(end - rest), rest);
    return *word ? measure->unit_named(text_trim(word)) : reader->units[role];
}

static bool read_measure(const CellReader *reader, const GridCell *cell, ColumnRole role, Decimal *number,
                         Unit *unit, Error *error) {
    const char *what = role == ROLE_SIGNAL_PERIOD ? "period" : role_name(role), *text = cell->text;
    if (*text == '\0')
        return error_set(error, "the row has no %s; fill it in, or remove the row", what);
    NumberReading reading = cells_number(reader, cell, number);
    if (reading == NUMBER_AMBIGUOUS) {
        error_set(error,
                  "the %s '%.40s' is ambiguous: is that a decimal mark or a thousands separator? Say whether "
                  "the decimal mark is point or comma",
                  what, text);
        return intake_need(reader->intake, IMPORT_DECIMAL);
    }
    if (reading == NUMBER_MALFORMED)
        return error_set(error,
                         "the %s '%.40s' in column %s is not a number above 0; correct it, or remove the row",
                         what, text, grid_letters(cell->column).text);
    *unit = unit_of(reader, role, number->unit);
    if (unit->kind != UNIT_NONE || (number->digits == 0 && *number->unit == '\0'))
        return true;
    return *number->unit ? error_set(error, "the %s '%.40s' has an unknown unit; give one number, in %s",
                                     what, text, units_measure(role)->units)
                         : units_ask(reader, role, text, error);
}

static bool whole_bits(const char *what, const char *cell, Decimal number, Unit unit, Ticks high, Ticks *bits,
                       Error *error) {
    /* Eighths of a byte have three decimals. */
    bool bytes = unit.kind == UNIT_BYTES;
    Ticks scaled = 0, per_bit = bytes ? 125 : 1;
    Scaled outcome = quantity_scale(number, bytes ? 3 : 0, &scaled);
    *bits = scaled / per_bit;
    if (outcome == SCALED_TOO_LARGE || *bits > high)
        return error_set(error, "the %s '%.40s' is too large; the limit is %" PRI_TICKS " bits", what, cell,
                         high);
    return (outcome == SCALED_EXACTLY && scaled % per_bit == 0) ||
           error_set(error, "the %s '%.40s' is not a whole number of bits; correct it or its unit", what,
                     cell);
}

/* Whether a cell says in words that there is no period. */
static bool says_no_period(const char *text, bool *sporadic) {
    static const char *const unknown[] = {"none", "null", "nan", "no",    "tbd",
                                          "tbc",  "?",    "-1",  "keine", "无"};
    static const char *const irregular[] = {
        "once",      "one shot", "one-shot", "async",      "asynchronous", "as needed", "as required",
        "if active", "ifactive", "startup",  "on startup", "irregular",    "触发"};
    if (strpbrk(text, "23456789") || (*text >= '0' && *text <= '9'))
        return false;
    *sporadic = (!strpbrk(text, "01") && matrix_says_sporadic(text)) ||
                text_find_folded(text, irregular, COUNT_OF(irregular)) >= 0;
    return *sporadic || table_is_blank(text) || text_find_folded(text, unknown, COUNT_OF(unknown)) >= 0;
}

static bool read_period(const CellReader *reader, const GridCell *cell, ColumnRole role, CellPeriod *period,
                        Error *error) {
    Decimal number = {0};
    Unit unit = {0};
    *period = (CellPeriod){0};
    if (*cell->text == '\0' || says_no_period(cell->text, &period->sporadic))
        return true;
    if (!read_measure(reader, cell, role, &number, &unit, error))
        return false;
    if (number.digits == 0)
        return true;
    if (unit.kind == UNIT_BITS)
        return whole_bits("period", cell->text, number, unit, MAX_PERIOD, &period->ticks, error);
    if (unit.kind == UNIT_HERTZ) {
        /* The inverse, in seconds. */
        number = (Decimal){.digits = NANOSECONDS * NANOSECONDS / number.digits,
                           .exponent = -18 - number.exponent - unit.shift};
        unit = table_period_unit("s");
    }
    return intake_time(reader->intake, number, unit.shift, &period->ticks, error);
}

static const char SEPARATORS[] = "/\n+&;()";

/* Reads a cell of several parts, such as "on event + 100 ms", "100 ms (10 Hz)" or "100/20 ms". Only a slash
 * or a line end may part periods that differ; then the shortest is taken, which is on the safe side. */
static bool read_parts(const CellReader *reader, const GridCell *cell, ColumnRole role, CellPeriod *period) {
    char text[80];
    /* 1/50 is more likely a fraction. */
    if (strlen(cell->text) >= sizeof text || strncmp(cell->text, "1/", 2) == 0)
        return false;
    snprintf(text, sizeof text, "%s", cell->text);
    bool alternatives = !strpbrk(text, "+&;("), cyclic = false;
    CellReader own = *reader;
    *period = (CellPeriod){0};
    /* From the right, since the unit of the last alternative holds for those before it. */
    for (size_t start = strlen(text) + 1; start-- > 0;) {
        if (start > 0 && !strchr(SEPARATORS, text[start - 1]))
            continue;
        text[start + strcspn(text + start, SEPARATORS)] = '\0';
        GridCell part = *cell;
        part.text = text_trim(text + start);
        Decimal number;
        CellPeriod one = {0};
        Error ignored;
        if (alternatives && cells_number(&own, &part, &number) == NUMBER_READ)
            own.units[role] = unit_of(&own, role, number.unit);
        if (!strpbrk(part.text, "0123456789") && matrix_says_cyclic(part.text) &&
            !matrix_says_sporadic(part.text))
            cyclic = true;
        else if (!read_period(&own, &part, role, &one, &ignored))
            return false;
        period->shortest =
            period->shortest || (period->ticks > 0 && one.ticks > 0 && one.ticks != period->ticks);
        if (period->ticks == 0 || (one.ticks > 0 && one.ticks < period->ticks))
            period->ticks = one.ticks;
    }
    return (period->ticks > 0 || cyclic) && (alternatives || !period->shortest);
}

/* Whether a cell says "event" or the like, and then adds a note that is not about a cycle as well. */
static bool is_event_with_note(const char *text) {
    static const char *const also[] = {" and ", " or ", " und ", " oder ", " et ", " ou ", "heartbeat", "或"};
    char lead[80];
    size_t length = strcspn(text, "0123456789([,;:*\n");
    snprintf(lead, sizeof lead, "%.*s", (int)length, text);
    bool sporadic = false;
    return says_no_period(text_trim(lead), &sporadic) && sporadic && !strpbrk(lead, "+&/") &&
           !matrix_says_cyclic(text + length) && !text_contains_any_folded(text, also, COUNT_OF(also));
}

bool cells_period(const CellReader *reader, const GridCell *cell, ColumnRole role, CellPeriod *period,
                  Error *error) {
    if (strpbrk(cell->text, SEPARATORS) && read_parts(reader, cell, role, period))
        return true;
    if (!is_event_with_note(cell->text))
        return read_period(reader, cell, role, period, error);
    *period = (CellPeriod){.sporadic = true, .noted = strpbrk(cell->text, "0123456789") != NULL};
    return true;
}

bool cells_size(const CellReader *reader, const GridCell *cell, ColumnRole role, Ticks *bits, Error *error) {
    Decimal number = {0};
    Unit unit = {0};
    return read_measure(reader, cell, role, &number, &unit, error) &&
           whole_bits(role_name(role), cell->text, number, unit, MAX_SIZE, bits, error);
}

Ticks cells_size_or_unset(const CellReader *reader, const GridCell *cell, ColumnRole role) {
    Decimal number;
    Error ignored;
    Ticks bits = 0;
    if (cells_number(reader, cell, &number) != NUMBER_READ)
        return UNSET;
    Unit unit = unit_of(reader, role, number.unit);
    return unit.kind != UNIT_NONE && whole_bits("", "", number, unit, MAX_SIZE, &bits, &ignored) ? bits
                                                                                                 : UNSET;
}
