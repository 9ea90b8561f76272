#include "io/table/cells.h"

#include <string.h>

#include "base/text.h"
#include "io/file/note.h"

/* The period column or the size column. */
typedef struct {
    const char *what;
    const char *units; /* for messages */
    Unit (*unit_named)(const char *word);
    ImportSetting setting;
    const char *heading;
    Unit unit; /* for a cell that has none */
} Measure;

typedef struct {
    Intake *intake;
    Measure period;
    Measure size;
    char mark;
    bool comma_separated;
    int defaulted;
} Reader;

static bool settle_unit(Intake *intake, Measure *measure, Error *error) {
    const char *given = intake->options->settings[measure->setting];
    if (!given)
        return true;
    Unit unit = measure->unit_named(given);
    if (unit.kind == UNIT_NONE) {
        error_set(error, "'%.40s' is no unit for a %s; use %s", given, measure->what, measure->units);
        return intake_need(intake, measure->setting);
    }
    if (measure->unit.kind == UNIT_NONE)
        measure->unit = unit;
    else if (measure->unit.kind != unit.kind || measure->unit.shift != unit.shift)
        note_at(&intake->notes, NULL, 0,
                "warning: the column '%s' has a unit of its own, so '%.40s' is not used", measure->heading,
                given);
    return true;
}

static bool settle_mark(Reader *reader, const TableCells *cells, Error *error) {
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
    bool point = false, comma = false;
    for (int i = 0; i < reader->intake->listing.signal_count; i++) {
        char marks[] = {table_decimal_mark(cells[i].period), table_decimal_mark(cells[i].size)};
        point = point || marks[0] == '.' || marks[1] == '.';
        comma = comma || marks[0] == ',' || marks[1] == ',';
    }
    if (point != comma)
        reader->mark = point ? '.' : ',';
    reader->comma_separated = reader->comma_separated && !comma;
    return true;
}

static bool read_measure(Reader *reader, const Measure *measure, const char *cell, Decimal *number,
                         Unit *unit, Error *error) {
    if (*cell == '\0')
        return error_set(error, "the row has no %s; fill it in, or remove the row", measure->what);
    /* Whoever separates cells by commas writes decimal points. */
    bool point = reader->comma_separated && reader->mark == 0 && !strchr(cell, ',');
    NumberReading reading = table_number(cell, (char)(point ? '.' : reader->mark), number);
    if (reading == NUMBER_AMBIGUOUS) {
        error_set(error,
                  "the %s '%.40s' is ambiguous: is that a decimal mark or a thousands separator? Say whether "
                  "the decimal mark is point or comma",
                  measure->what, cell);
        return intake_need(reader->intake, IMPORT_DECIMAL);
    }
    if (reading == NUMBER_MALFORMED || number->digits == 0)
        return error_set(error, "the %s '%.40s' is not a number above 0; correct it, or remove the row",
                         measure->what, cell);
    *unit = *number->unit ? measure->unit_named(number->unit) : measure->unit;
    if (unit->kind != UNIT_NONE)
        return true;
    if (*number->unit)
        return error_set(error, "the %s '%.40s' has an unknown unit; use %s", measure->what, cell,
                         measure->units);
    error_set(error, "neither '%.40s' nor its heading '%s' has a unit; say whether it is %s", cell,
              measure->heading, measure->units);
    return intake_need(reader->intake, measure->setting);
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

static bool read_default_period(Reader *reader, Ticks *period, Error *error) {
    const char *given = reader->intake->options->settings[IMPORT_DEFAULT_PERIOD];
    reader->defaulted++;
    reader->intake->listing.timed = reader->intake->listing.timed || reader->period.unit.kind != UNIT_BITS;
    if (given)
        return intake_period(reader->intake, IMPORT_DEFAULT_PERIOD, given, period, error);
    error_set(error, "the row has no period; fill it in, or give a default period");
    return intake_need(reader->intake, IMPORT_DEFAULT_PERIOD);
}

static bool read_period(Reader *reader, const char *cell, Ticks *period, Error *error) {
    Decimal number = {0};
    Unit unit = {0};
    if (*cell == '\0')
        return read_default_period(reader, period, error);
    if (!read_measure(reader, &reader->period, cell, &number, &unit, error))
        return false;
    if (unit.kind == UNIT_BITS)
        return whole_bits("period", cell, number, unit, MAX_PERIOD, period, error);
    if (unit.kind == UNIT_HERTZ) {
        /* The inverse, in seconds. */
        number =
            (Decimal){.digits = NANOSECONDS * NANOSECONDS / number.digits, .exponent = -18 - number.exponent};
        unit = table_period_unit("s");
    }
    return intake_time(reader->intake, number, unit.shift, period, error);
}

static bool read_size(Reader *reader, const char *cell, Ticks *size, Error *error) {
    Decimal number = {0};
    Unit unit = {0};
    return read_measure(reader, &reader->size, cell, &number, &unit, error) &&
           whole_bits("size", cell, number, unit, MAX_SIZE, size, error);
}

/* A last row such as "Total", whose size is the sum of those above. */
static bool is_total(const Listing *listing, int index) {
    static const char *const labels[] = {"total", "total:", "totals", "grand total",
                                         "sum",   "sum:",   "summe",  "gesamt"};
    if (index < 1 || index < listing->signal_count - 1)
        return false;
    Ticks sum = 0;
    for (int i = 0; i < index; i++)
        sum += listing->signals[i].size;
    return sum == listing->signals[index].size &&
           text_find_folded(listing->signals[index].name, labels, COUNT_OF(labels)) >= 0;
}

bool table_cells_read(Intake *intake, const TableHeader *header, const TableCells *cells, Error *error) {
    const Column *period = &header->columns[COLUMN_PERIOD], *size = &header->columns[COLUMN_SIZE];
    Reader reader = {
        .intake = intake,
        .period = {"period", "s, ms, us, Hz or ticks", table_period_unit, IMPORT_PERIOD_UNIT, period->heading,
                   period->unit},
        .size = {"size", "bits or bytes", table_size_unit, IMPORT_SIZE_UNIT, size->heading, size->unit},
        .comma_separated = header->body.delimiter == ',',
    };
    if (!settle_unit(intake, &reader.period, error) || !settle_unit(intake, &reader.size, error) ||
        !settle_mark(&reader, cells, error))
        return false;
    for (int i = 0; i < intake->listing.signal_count; i++) {
        Signal *signal = &intake->listing.signals[i];
        if (!read_size(&reader, cells[i].size, &signal->size, error))
            return source_blame(intake->source, signal->line, error);
        if (is_total(&intake->listing, i)) {
            note_at(&intake->notes, intake->source->name, signal->line,
                    "warning: skipped '%.80s', which sums the rows above", signal->name);
            intake->listing.signal_count--;
        } else if (!read_period(&reader, cells[i].period, &signal->period, error)) {
            return source_blame(intake->source, signal->line, error);
        }
    }
    if (reader.defaulted > 0)
        note_at(&intake->notes, NULL, 0, "taken in: %d signal%s (no period, so at the default period)",
                reader.defaulted, note_plural(reader.defaulted));
    return true;
}
