#include "io/table/cells.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"
#include "io/file/note.h"
#include "io/import/matrix.h"

/* Settling the units and the decimal mark, and asking where one is in doubt */

typedef struct {
    const char *units; /* listed for the user */
    Unit (*unit_named)(const char *word);
    ImportSetting setting;
} Measure;

/* That of sizes or that of periods. */
static const Measure *measure_of(ColumnRole role) {
    static const Measure period = {"s, ms, us, ns, Hz or ticks", table_period_unit, IMPORT_PERIOD_UNIT};
    static const Measure size = {"bits or bytes", table_size_unit, IMPORT_SIZE_UNIT};
    return role_is_size(role) ? &size : &period;
}

static bool settle_unit(CellReader *reader, ColumnRole role, Error *error) {
    const Measure *measure = measure_of(role);
    const char *given = reader->intake->options->settings[measure->setting];
    Unit *own = &reader->units[role];
    if (!given)
        return true;
    Unit unit = measure->unit_named(given);
    if (unit.kind == UNIT_NONE) {
        error_set(error, "'%.40s' is no unit for a %s; use %s", given, role_name(role), measure->units);
        return intake_need(reader->intake, measure->setting);
    }
    if (own->kind == UNIT_NONE)
        *own = unit;
    else if (own->kind != unit.kind || own->shift != unit.shift)
        note_at(&reader->intake->notes, NULL, 0,
                "warning: the column %s has a unit of its own, so '%.40s' is not used",
                header_label(&reader->columns->header, reader->columns->of[role]).text, given);
    return true;
}

char cells_shown_mark(const Columns *columns, ColumnRole first, ColumnRole last, bool *any_comma) {
    bool point = false, comma = false;
    for (int row = columns->header.row + 1; row < columns->header.grid->row_count; row++) {
        for (ColumnRole role = first; role <= last; role++) {
            const GridCell *cell = columns_cell(columns, row, role);
            int mark = cell->flags & CELL_NUMBER ? 0 : table_decimal_mark(cell->text + (*cell->text == '-'));
            point = point || mark == '.';
            comma = comma || mark == ',';
        }
    }
    if (any_comma)
        *any_comma = comma;
    return (char)(point == comma ? 0 : point ? '.' : ',');
}

static bool settle_mark(CellReader *reader, Error *error) {
    const Header *header = &reader->columns->header;
    const char *given = reader->intake->options->settings[IMPORT_DECIMAL];
    if (given) {
        if (text_equal_folded(given, "comma") || strcmp(given, ",") == 0)
            reader->mark = ',';
        if (text_equal_folded(given, "point") || strcmp(given, ".") == 0)
            reader->mark = '.';
        if (reader->mark == 0)
            error_set(error, "'%.40s' is no decimal mark; use point or comma", given);
        return reader->mark != 0 || intake_need(reader->intake, IMPORT_DECIMAL);
    }
    bool comma = false;
    reader->mark = cells_shown_mark(reader->columns, ROLE_SIZE, ROLE_PERIOD, &comma);
    reader->comma_separated = header->grid->delimiter == ',' && !comma;
    return true;
}

/* The first cell of a column that is a number above 0 with no unit, or NULL. */
static const GridCell *first_bare_number(const CellReader *reader, ColumnRole role) {
    const Header *header = &reader->columns->header;
    for (int row = header->row + 1; reader->units[role].kind == UNIT_NONE && row < header->grid->row_count;
         row++) {
        const GridCell *cell = columns_cell(reader->columns, row, role);
        Decimal number;
        if (table_number(cell->text, '.', &number) == NUMBER_READ && number.digits > 0 &&
            *number.unit == '\0')
            return cell;
    }
    return NULL;
}

/* Fails with a request for the unit of the number `text`. */
static bool ask_for_unit(const CellReader *reader, ColumnRole role, const char *text, Error *error) {
    const Header *header = &reader->columns->header;
    int column = reader->columns->of[role];
    bool frequency = header->meanings[column].words.set & WORD_RATE;
    if (frequency)
        intake_propose(reader->intake, IMPORT_PERIOD_UNIT, "Hz");
    /* Whole messages and streams are usually measured in bytes. */
    if (role == reader->size_role && reader->columns->of[ROLE_NAME] < 0)
        intake_propose(reader->intake, IMPORT_SIZE_UNIT, "bytes");
    error_set(error, "neither '%.40s' nor its column %s has a unit; say whether it is %s", text,
              header_label(header, column).text,
              frequency ? "Hz, or a time such as s or ms" : measure_of(role)->units);
    return intake_need(reader->intake, measure_of(role)->setting);
}

/* Both units are asked for at once. */
static bool has_units(const CellReader *reader, Error *error) {
    const GridCell *size = first_bare_number(reader, reader->size_role),
                   *period = first_bare_number(reader, ROLE_PERIOD);
    Error of_size = {""}, of_period = {""};
    if (size)
        ask_for_unit(reader, reader->size_role, size->text, &of_size);
    if (period)
        ask_for_unit(reader, ROLE_PERIOD, period->text, &of_period);
    return (!size && !period) ||
           error_at(error, reader->intake->source->name, size ? size->row : period->row, "%s%s%s",
                    of_size.text, size && period ? ". Also, " : "", of_period.text);
}

bool cells_settle_units(CellReader *reader, Intake *intake, const Columns *columns, Error *error) {
    const int *of = columns->of;
    *reader = (CellReader){.intake = intake, .columns = columns};
    bool wants_length = columns->picks[ROLE_NAME].kind == PICK_NONE && of[ROLE_LENGTH] >= 0;
    reader->size_role =
        wants_length || (of[ROLE_SIZE] < 0 && !columns_sized_by_position(columns)) ? ROLE_LENGTH : ROLE_SIZE;
    for (ColumnRole role = 0; role < ROLE_COUNT; role++)
        if (of[role] >= 0)
            reader->units[role] = heading_unit(&columns->header.meanings[of[role]], role);
    if (!settle_unit(reader, ROLE_PERIOD, error) || !settle_unit(reader, reader->size_role, error) ||
        !settle_mark(reader, error) || !has_units(reader, error))
        return false;
    if (reader->units[ROLE_SIGNAL_PERIOD].kind == UNIT_NONE &&
        !settle_unit(reader, ROLE_SIGNAL_PERIOD, error))
        return false;
    if (reader->units[ROLE_LENGTH].kind == UNIT_NONE)
        reader->units[ROLE_LENGTH].kind = UNIT_BYTES;
    return true;
}

/* Reading one cell */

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
    const Measure *measure = measure_of(role);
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
                                     what, text, measure_of(role)->units)
                         : ask_for_unit(reader, role, text, error);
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
