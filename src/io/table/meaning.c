#include "io/table/meaning.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "io/file/note.h"
#include "io/table/positions.h"

enum { MOST_WARNINGS = 10, LONGEST_NUMBER = 64 };

static const char HEX_DIGITS[] = "0123456789abcdefABCDEF";

static Arena *arena_of(const MeaningReader *reader) {
    return &reader->cells.intake->listing.arena;
}

static void warn(MeaningReader *reader, const GridCell *cell, ColumnRole role, const char *cure) {
    Intake *intake = reader->cells.intake;
    if (reader->faults++ < MOST_WARNINGS)
        note_at(&intake->notes, intake->source->name, cell->row,
                "warning: the %s '%.40s' in column %s is not carried; %s", role_name(role), cell->text,
                grid_letters(cell->column).text, cure);
}

/* NULL where it is blank or struck out. */
static const GridCell *cell_of(MeaningReader *reader, int row, ColumnRole role) {
    const GridCell *cell = columns_cell(reader->cells.columns, row, role);
    if (table_is_ditto(cell->text) && reader->above[role])
        cell = reader->above[role];
    reader->above[role] = cell;
    if (cell->flags & CELL_NO_VALUE)
        warn(reader, cell, role, "its formula gives no value");
    return table_is_blank(cell->text) || cell->flags & (CELL_STRUCK | CELL_NO_VALUE) ? NULL : cell;
}

static const char *text_of(MeaningReader *reader, int row, ColumnRole role) {
    const GridCell *cell = cell_of(reader, row, role);
    return cell ? cell->text : NULL;
}

static const char *skip_any(const char *text, const char *const *starts, int count) {
    for (int i = 0; i < count; i++)
        if (strncmp(text, starts[i], strlen(starts[i])) == 0)
            return text_skip_spaces(text + strlen(starts[i]));
    return text;
}

static const char *skip_minus(const char *text) {
    static const char *const signs[] = {"-", "−", "–"};
    return skip_any(text, signs, COUNT_OF(signs));
}

static const char *skip_hex_prefix(const char *text) {
    static const char *const prefixes[] = {"0x", "0X", "$", "16#", "#"};
    return skip_any(text, prefixes, COUNT_OF(prefixes));
}

/* Reads 256, 0x100, 100h, or 0x100x for an extended id. Spaces may stand between the bytes. */
static bool read_id(const char *text, bool hexadecimal, MatrixMessage *message) {
    enum { LAST_EXTENDED = 0x1FFFFFFF };
    char digits[16] = "";
    const char *at = skip_hex_prefix(text);
    bool prefixed = at != text;
    for (size_t count = 0; count < sizeof digits - 1 && isxdigit((unsigned char)*at);) {
        digits[count++] = *at++;
        at += (*at == ' ' || *at == '_') && strspn(at + 1, HEX_DIGITS) >= 2;
    }
    at += strcmp(at, ".0") == 0 ? 2 : 0;
    bool suffixed = *at == 'h' || *at == 'H';
    at = text_skip_spaces(at + suffixed);
    bool marked = *at == 'x' || *at == 'X';
    char *end = NULL;
    unsigned long long id = strtoull(digits, &end, hexadecimal || prefixed || suffixed ? 16 : 10);
    /* A DBC marks an extended id by its bit 31. */
    if (*digits == '\0' || *end || at[marked] || (id & ~(1ULL << 31)) > LAST_EXTENDED)
        return false;
    message->has_id = true;
    message->extended = marked || id > LAST_STANDARD_ID;
    message->id = (uint32_t)(id & LAST_EXTENDED);
    return true;
}

void meaning_of_message(MeaningReader *reader, const Row *row, MatrixMessage *message) {
    const Columns *columns = reader->cells.columns;
    const GridCell *id = row->cells[ROLE_ID];
    if (!reader->wanted)
        return;
    if (columns_has_can_ids(columns) && !table_is_blank(id->text) &&
        !read_id(id->text, reader->hexadecimal, message))
        warn(reader, id, ROLE_ID, "write one CAN id, such as 0x1A0 or 416");
    const GridCell *name = columns_cell(columns, row->message, ROLE_NAME);
    if (table_is_blank(name->text) || name->text == message->name)
        message->comment = text_of(reader, row->message, ROLE_COMMENT);
}

/* What follows a number must be the signal's unit, as in "0.1 V/bit". If it has none, that becomes it. */
static bool take_unit(MeaningReader *reader, const char *rest, SignalMeaning *meaning) {
    static const char *const endings[] = {"/bit", "/Bit", "/ bit", "per bit", "/LSB"};
    char copy[LONGEST_NUMBER];
    snprintf(copy, sizeof copy, "%s", rest);
    for (char *at = copy; *at; at++)
        if (*skip_any(at, endings, COUNT_OF(endings)) == '\0')
            at[0] = at[1] = '\0';
    const char *unit = text_trim(copy);
    if (*unit == '\0' || meaning->unit)
        return *unit == '\0' || strcmp(unit, meaning->unit) == 0;
    if ((!isalpha((unsigned char)*unit) && *unit != '%' && !strstr(unit, "°")) ||
        strpbrk(unit, " 01456789") || *unit == 'x' || *unit == 'X')
        return false;
    meaning->unit = arena_string(arena_of(reader), unit);
    return true;
}

static double value_of(const char *text, double otherwise) {
    Decimal number;
    if (!text || !quantity_decimal(text + (*text == '-'), &number))
        return otherwise;
    return *text == '-' ? -table_value(number) : table_value(number);
}

/* Reads -40, 0,025, 1e-3 or 1/256 from a cell or a part of one. Returns it as a DBC writes it, or NULL. */
static const char *read_number(MeaningReader *reader, GridCell cell, SignalMeaning *meaning) {
    const char *whole = cell.text;
    char text[LONGEST_NUMBER + 1] = "-";
    Decimal number, divisor;
    cell.text = skip_minus(whole);
    bool negative = cell.text != whole;
    /* Limits in hexadecimal are those of the raw value, which is the physical one only if it is not scaled.
     */
    const char *hex = skip_hex_prefix(cell.text);
    if (hex != cell.text && *hex && hex[strspn(hex, HEX_DIGITS)] == '\0' && strlen(hex) <= 16 && !negative &&
        value_of(meaning->scale, 1) == 1 && value_of(meaning->offset, 0) == 0) {
        snprintf(text, sizeof text, "%llu", strtoull(hex, NULL, 16));
        return arena_string(arena_of(reader), text);
    }
    if (cells_number(&reader->cells, &cell, &number) != NUMBER_READ || !isfinite(table_value(number)))
        return NULL;
    if (*number.unit == '/' && quantity_decimal(number.unit + 1, &divisor) && divisor.digits > 0) {
        double quotient = table_value(number) / table_value(divisor);
        if (!isnormal(quotient) || fabs(log10(quotient)) > 100)
            return NULL;
        int exponent = (int)floor(log10(quotient)) - 14;
        number = (Decimal){llround(quotient / pow(10, exponent)), exponent, true, divisor.unit};
    }
    if (!take_unit(reader, number.unit, meaning))
        return NULL;
    /* The limits of 64 bits have more digits than a Decimal holds. */
    if (!number.exact && cell.text[strspn(cell.text, "0123456789")] == '\0')
        snprintf(text + 1, LONGEST_NUMBER, "%s", cell.text);
    else
        table_write_number(number, text + 1, LONGEST_NUMBER);
    return arena_string(arena_of(reader), text + !(negative && number.digits > 0));
}

static const char *number_of(MeaningReader *reader, int row, ColumnRole role, SignalMeaning *meaning) {
    const GridCell *cell = cell_of(reader, row, role);
    const char *number = cell ? read_number(reader, *cell, meaning) : NULL;
    if (!cell || (number && (role != ROLE_SCALE || value_of(number, 1) != 0)))
        return number;
    Decimal unused;
    warn(reader, cell, role,
         number ? "it cannot be 0"
         : cells_number(&reader->cells, cell, &unused) == NUMBER_AMBIGUOUS
             ? "say with --decimal whether the decimal mark is point or comma"
             : "write one decimal number, in the signal's unit");
    return NULL;
}

/* Reads 0..100, -40 to 215, [0|100] or ±100. */
static bool read_range(MeaningReader *reader, const GridCell *cell, SignalMeaning *meaning) {
    static const char *const separators[] = {"...", "..", "…", " to ", " bis ", "~",
                                             "～",  "|",  ";", ", ",   "–",     "-"};
    static const char *const either_sign[] = {"±", "+/-", "+-"};
    char text[2 * LONGEST_NUMBER];
    const char *inner = cell->text + (*cell->text == '['),
               *limit = skip_any(inner, either_sign, COUNT_OF(either_sign));
    if (limit != inner)
        snprintf(text, sizeof text, "-%s...%s", limit, limit);
    else
        snprintf(text, sizeof text, "%.*s", (int)strcspn(inner, "]"), inner);
    for (int i = 0; *text && i < COUNT_OF(separators); i++) {
        char *at = strstr(text + 1, separators[i]);
        if (!at)
            continue;
        *at = '\0';
        GridCell low = {.text = text_trim(text)}, high = {.text = text_trim(at + strlen(separators[i]))};
        meaning->minimum = read_number(reader, low, meaning);
        meaning->maximum = read_number(reader, high, meaning);
        break;
    }
    return meaning->minimum && meaning->maximum;
}

static void read_limits(MeaningReader *reader, int row, SignalMeaning *meaning) {
    meaning->minimum = number_of(reader, row, ROLE_MINIMUM, meaning);
    meaning->maximum = number_of(reader, row, ROLE_MAXIMUM, meaning);
    const GridCell *range = meaning->minimum || meaning->maximum ? NULL : cell_of(reader, row, ROLE_RANGE);
    if (range && !read_range(reader, range, meaning))
        warn(reader, range, ROLE_RANGE, "write it as -40..215");
    else if (value_of(meaning->minimum, -INFINITY) > value_of(meaning->maximum, INFINITY))
        warn(reader, range ? range : reader->above[ROLE_MINIMUM], ROLE_MINIMUM, "it is above the maximum");
    else
        return;
    meaning->minimum = meaning->maximum = NULL;
}

/* A cell under "Signed" may answer yes or no, or name a type. Returns whether there is a type. */
static bool read_type(MeaningReader *reader, int row, ColumnRole role, Ticks size, ValueType *type) {
    static const char *const yes[] = {"yes", "y", "true", "1",   "x",  "✓",
                                      "ja",  "j", "wahr", "oui", "是", "有"};
    static const char *const no[] = {"no", "n", "false", "0", "nein", "falsch", "non", "否", "无"};
    const GridCell *cell = cell_of(reader, row, role);
    bool answers = cell && role == ROLE_SIGNED;
    ValueType named = VALUE_UNSIGNED;
    if ((reader->plus_is_unsigned && strcmp(reader->above[role]->text, "-") == 0) ||
        (answers && text_find_folded(cell->text, yes, COUNT_OF(yes)) >= 0))
        named = VALUE_SIGNED;
    else if (!cell)
        return false;
    else if (!(answers && text_find_folded(cell->text, no, COUNT_OF(no)) >= 0) &&
             (!table_type(cell->text, &named) || (named == VALUE_FLOAT && size != 32 && size != 64))) {
        warn(reader, cell, role,
             named == VALUE_FLOAT ? "a float has 32 or 64 bits"
                                  : "write signed, unsigned, float, or a type such as int16");
        return false;
    }
    *type = named;
    return true;
}

static bool is_sender(const MeaningReader *reader, const char *name) {
    return text_find_folded(name, reader->senders, reader->sender_count) >= 0;
}

/* Spaces part the names only if nothing else does, and the list holds a sender without being one. */
static const char *separators_of(const MeaningReader *reader, const char *list) {
    static const char USUAL[] = ",;/|+&\n";
    bool holds_sender = false;
    for (const char *at = list; *at; at += strspn(at, " ")) {
        char word[LONGEST_NUMBER];
        snprintf(word, sizeof word, "%.*s", (int)strcspn(at, " "), at);
        holds_sender = holds_sender || is_sender(reader, word);
        at += strcspn(at, " ");
    }
    return is_sender(reader, list) ? "" : holds_sender && !strpbrk(list, USUAL) ? " " : USUAL;
}

static void add_receiver(const MeaningReader *reader, Buffer *names, const char *start, size_t length) {
    char copy[256];
    snprintf(copy, sizeof copy, "%.*s", (int)length, start);
    const char *name = text_trim(copy);
    int sender = text_find_folded(name, reader->senders, reader->sender_count);
    if (!table_is_blank(name) && !text_equal_folded(name, "none"))
        buffer_printf(names, "%s%s", names->length > 0 ? "," : "",
                      sender >= 0 ? reader->senders[sender] : name);
}

/* From a list of names, and from the marks under each node. NULL for none. */
static const char *read_receivers(MeaningReader *reader, int row) {
    static const char *const wide_commas[] = {"，", "、", "；"};
    const Columns *columns = reader->cells.columns;
    const char *list = text_of(reader, row, ROLE_RECEIVERS),
               *separators = list ? separators_of(reader, list) : "";
    Buffer names = {0};
    for (const char *at = list, *start = list; at; at = *at ? at + 1 : NULL) {
        const char *next = skip_any(at, wide_commas, COUNT_OF(wide_commas));
        if (at >= start && (next != at || strchr(separators, *at))) {
            add_receiver(reader, &names, start, (size_t)(at - start));
            start = next != at ? next : at + 1;
        }
    }
    for (int column = 0; !list && column < columns->header.width; column++) {
        const char *node = header_cell(&columns->header, column)->text;
        if (columns->is_node[column] &&
            survey_marks_receiver(grid_cell(columns->header.grid, row, column)->text))
            add_receiver(reader, &names, node, strcspn(node, "\n"));
    }
    const char *receivers = names.length > 0 ? arena_string(arena_of(reader), names.data) : NULL;
    arena_of(reader)->failed = arena_of(reader)->failed || names.failed;
    buffer_free(&names);
    return receivers;
}

static bool speaks_of_receivers(const Columns *columns, int row) {
    for (int column = 0; column < columns->header.width; column++)
        if ((columns->is_node[column] || column == columns->of[ROLE_RECEIVERS]) &&
            *grid_cell(columns->header.grid, row, column)->text)
            return true;
    return false;
}

void meaning_of_signal(MeaningReader *reader, const Row *row, MatrixSignal *signal) {
    const Columns *columns = reader->cells.columns;
    SignalMeaning *meaning = &signal->meaning;
    if (!reader->wanted)
        return;
    meaning->unit = text_of(reader, row->index, ROLE_UNIT);
    meaning->comment = text_of(reader, row->index, ROLE_COMMENT);
    meaning->scale = number_of(reader, row->index, ROLE_SCALE, meaning);
    meaning->offset = number_of(reader, row->index, ROLE_OFFSET, meaning);
    read_limits(reader, row->index, meaning);
    bool typed = read_type(reader, row->index, ROLE_TYPE, signal->size, &meaning->type);
    if (meaning->type != VALUE_FLOAT)
        typed = read_type(reader, row->index, ROLE_SIGNED, signal->size, &meaning->type) || typed;
    /* Where the table does not say, a minimum below the offset can only be reached with a sign. */
    if (!typed && value_of(meaning->scale, 1) > 0 &&
        value_of(meaning->minimum, INFINITY) < value_of(meaning->offset, 0))
        meaning->type = VALUE_SIGNED;
    const GridCell *order = columns_cell(columns, row->index, ROLE_BYTE_ORDER);
    if (!table_is_blank(order->text) && positions_order(columns, row->index) == ORDER_UNSAID)
        warn(reader, order, ROLE_BYTE_ORDER, "write Intel or Motorola");
    meaning->receivers = read_receivers(reader, row->index);
    bool once =
        !reader->receivers_by_row || table_is_blank(columns_cell(columns, row->message, ROLE_NAME)->text);
    if (once && row->message != row->index && !speaks_of_receivers(columns, row->index))
        meaning->receivers = read_receivers(reader, row->message);
}

void meaning_start(MeaningReader *reader, const CellReader *cells, const Rows *rows) {
    const Columns *columns = cells->columns;
    *reader = (MeaningReader){.cells = *cells, .wanted = bus_is_can(cells->intake->listing.parts.bus)};
    if (!reader->wanted)
        return;
    char mark = cells_shown_mark(columns, ROLE_SCALE, ROLE_MAXIMUM, NULL);
    if (mark && !cells->intake->options->settings[IMPORT_DECIMAL])
        reader->cells.mark = mark;
    int ids = columns->of[ROLE_ID];
    bool bare = false;
    reader->hexadecimal = ids >= 0 && columns->header.meanings[ids].words.topics & TOPIC_HEXADECIMAL;
    for (int r = 0; r < rows->count; r++) {
        const Row *row = &rows->rows[r];
        const char *id = row->cells[ROLE_ID]->text, *sender = row->cells[ROLE_SENDER]->text;
        if (*id && id[strspn(id, HEX_DIGITS)] == '\0') {
            bare = true;
            reader->hexadecimal = reader->hexadecimal || id[strspn(id, "0123456789")] != '\0';
        }
        for (ColumnRole role = ROLE_SIGNED; role <= ROLE_TYPE; role++)
            reader->plus_is_unsigned =
                reader->plus_is_unsigned || strcmp(rows_cell(columns, row, role)->text, "+") == 0;
        if (row->index != row->message && speaks_of_receivers(columns, row->index))
            reader->receivers_by_row = true;
        if (*sender && reader->sender_count < MEANING_MOST_SENDERS && !is_sender(reader, sender))
            reader->senders[reader->sender_count++] = sender;
    }
    if (bare && columns_has_can_ids(columns))
        note_at(&cells->intake->notes, NULL, 0, "ids without 0x are taken as %s",
                reader->hexadecimal ? "hexadecimal" : "decimal");
}

void meaning_finish(const MeaningReader *reader) {
    if (reader->faults > MOST_WARNINGS)
        note_at(&reader->cells.intake->notes, NULL, 0, "warning: %d more cells are not carried",
                reader->faults - MOST_WARNINGS);
}
