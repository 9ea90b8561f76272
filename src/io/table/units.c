#include "io/table/units.h"

#include <string.h>

#include "base/text.h"
#include "io/file/note.h"
#include "io/table/columns/essentials.h"

const Measure *units_measure(ColumnRole role) {
    static const Measure period = {"s, ms, us, ns, Hz or ticks", table_period_unit, IMPORT_PERIOD_UNIT};
    static const Measure size = {"bits or bytes", table_size_unit, IMPORT_SIZE_UNIT};
    return role_is_size(role) ? &size : &period;
}

static bool settle_unit(CellReader *reader, ColumnRole role, Error *error) {
    const Measure *measure = units_measure(role);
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

char units_shown_mark(const Columns *columns, ColumnRole first, ColumnRole last, bool *any_comma) {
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
    reader->mark = units_shown_mark(reader->columns, ROLE_SIZE, ROLE_PERIOD, &comma);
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

bool units_ask(const CellReader *reader, ColumnRole role, const char *text, Error *error) {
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
              frequency ? "Hz, or a time such as s or ms" : units_measure(role)->units);
    return intake_need(reader->intake, units_measure(role)->setting);
}

/* Both units are asked for at once. */
static bool has_units(const CellReader *reader, Error *error) {
    const GridCell *size = first_bare_number(reader, reader->size_role),
                   *period = first_bare_number(reader, ROLE_PERIOD);
    Error of_size = {""}, of_period = {""};
    if (size)
        units_ask(reader, reader->size_role, size->text, &of_size);
    if (period)
        units_ask(reader, ROLE_PERIOD, period->text, &of_period);
    return (!size && !period) ||
           error_at(error, reader->intake->source->name, size ? size->row : period->row, "%s%s%s",
                    of_size.text, size && period ? ". Also, " : "", of_period.text);
}

bool units_settle(CellReader *reader, Intake *intake, const Columns *columns, Error *error) {
    const int *of = columns->of;
    *reader = (CellReader){.intake = intake, .columns = columns};
    bool wants_length = columns->picks[ROLE_NAME].kind == PICK_NONE && of[ROLE_LENGTH] >= 0;
    reader->size_role = wants_length || (of[ROLE_SIZE] < 0 && !essentials_sized_by_position(columns))
                            ? ROLE_LENGTH
                            : ROLE_SIZE;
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
