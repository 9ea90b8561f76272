#include "io/table/columns/survey.h"

#include <math.h>
#include <string.h>

#include "base/text.h"

enum { MOST_STRAY_NOTES = 10 };

bool survey_marks_sender(const char *text) {
    /* A star marks a gateway, which sends on this bus all the same. */
    static const char *const marks[] = {"s",        "s*",   "0*",          "s/r",   "r/s",   "sr",
                                        "tx",       "t",    "tx/rx",       "rx/tx", "t/r",   "r/t",
                                        "transmit", "send", "transmitter", "发送",  "sender"};
    return text_find_folded(text, marks, COUNT_OF(marks)) >= 0;
}

bool survey_marks_receiver(const char *text) {
    static const char *const marks[] = {"r", "rx", "e", "e*", "receive", "receiver", "接收"};
    return text_find_folded(text, marks, COUNT_OF(marks)) >= 0;
}

static bool marks_something(const char *text) {
    static const char *const marks[] = {"x", "0", "●", "○", "•", "✓", "✔", "√"};
    return survey_marks_sender(text) || survey_marks_receiver(text) ||
           text_find_folded(text, marks, COUNT_OF(marks)) >= 0;
}

bool survey_is_marked(const ColumnSurvey *survey) {
    int others = survey->filled - survey->marks;
    return others <= MOST_STRAY_NOTES && survey->marks > 2 * others;
}

static void count_cell(ColumnSurvey *survey, const char *text) {
    Decimal number;
    Ticks ends[2];
    bool numeric = quantity_decimal(text, &number);
    survey->numeric += numeric;
    survey->numbers += numeric && number.digits > 0 &&
                       (*number.unit == '\0' || table_period_unit(number.unit).kind != UNIT_NONE ||
                        table_size_unit(number.unit).kind != UNIT_NONE);
    int count = table_positions(text, ends);
    if (count > 0 && ends[0] > survey->highest)
        survey->highest = (int)ends[0];
    for (int i = 0; i < count; i++)
        survey->lowest = survey->lowest < 0 || ends[i] < survey->lowest ? (int)ends[i] : survey->lowest;
    survey->ranges += count == 2;
    /* Once a column has many other cells it is no node's, so they need not be looked at. */
    if (survey->filled - survey->marks <= MOST_STRAY_NOTES) {
        survey->sends += survey_marks_sender(text);
        survey->marks += marks_something(text);
        survey->receives += survey_marks_receiver(text);
    }
    survey->slashed += strpbrk(text, "/\\") != NULL;
    survey->filled++;
}

static bool is_send_type(const char *text) {
    static const char *const letters[] = {"c", "p", "ce", "pe"};
    static const char *const words[] = {"cycl",     "period",  "zykl", "周期",
                                        "sporadic", "spontan", "yes",  "true"};
    return text_find_folded(text, letters, COUNT_OF(letters)) >= 0 ||
           text_contains_any_folded(text, words, COUNT_OF(words));
}

void survey_columns(const Header *header, ColumnSurvey *surveys) {
    const Grid *grid = header->grid;
    for (int column = 0; column < header->width; column++)
        surveys[column] = (ColumnSurvey){.lowest = -1};
    int first = header->row + 1 < grid->row_count ? grid->rows[header->row + 1].first : grid->cell_count;
    for (int i = first; i < grid->cell_count; i++) {
        const GridCell *cell = &grid->cells[i];
        if (cell->column >= header->width || table_is_blank(cell->text) ||
            strcmp(cell->text, header_cell(header, cell->column)->text) == 0)
            continue;
        count_cell(&surveys[cell->column], cell->text);
        if (header->meanings[cell->column].role == ROLE_SEND_TYPE)
            surveys[cell->column].send_types += is_send_type(cell->text);
        ValueType type;
        if (header->meanings[cell->column].words.set & WORD_TYPE || header->meanings[cell->column].strange)
            surveys[cell->column].value_types += cell->text[1] && table_type(cell->text, &type);
    }
}

/* In bits or in nanoseconds where the unit is known. */
static bool read_amount(const Header *header, int row, int column, ColumnRole role, double *amount) {
    Decimal number;
    if (table_number(grid_cell(header->grid, row, column)->text, '.', &number) != NUMBER_READ)
        return false;
    bool size = role_is_size(role);
    Unit unit = *number.unit == '\0' ? heading_unit(&header->meanings[column], role)
                : size               ? table_size_unit(number.unit)
                                     : table_period_unit(number.unit);
    *amount = table_value(number) * pow(10, unit.shift) * (unit.kind == UNIT_BYTES ? 8 : 1);
    if (unit.kind == UNIT_HERTZ && *amount > 0)
        *amount = (double)NANOSECONDS / *amount;
    return true;
}

static bool same_amount(const Header *header, int row, int first, int second, ColumnRole role) {
    double a = 0, b = 0;
    /* A frequency is often a rounded inverse. */
    bool rounded = (header->meanings[first].words.set | header->meanings[second].words.set) & WORD_RATE;
    return read_amount(header, row, first, role, &a) && read_amount(header, row, second, role, &b) &&
           fabs(a - b) <= a * (rounded ? 0.02 : 1e-9);
}

bool survey_agree(const Header *header, int first, int second, ColumnRole role) {
    bool measure = role_is_measure(role);
    Unit units[] = {heading_unit(&header->meanings[first], role),
                    heading_unit(&header->meanings[second], role)};
    bool alike = !measure || units[0].kind == UNIT_NONE || units[1].kind == UNIT_NONE ||
                 (units[0].kind == units[1].kind && units[0].shift == units[1].shift);
    bool only_first = false, only_second = false;
    for (int row = header->row + 1; row < header->grid->row_count; row++) {
        const char *a = grid_cell(header->grid, row, first)->text,
                   *b = grid_cell(header->grid, row, second)->text;
        /* A period of 0 and one of "event" both say that there is none. */
        bool has_a = measure ? strpbrk(a, "123456789") != NULL : !table_is_blank(a);
        bool has_b = measure ? strpbrk(b, "123456789") != NULL : !table_is_blank(b);
        only_first = only_first || (has_a && !has_b);
        only_second = only_second || (has_b && !has_a);
        if ((has_a || has_b) && !table_is_blank(a) && !table_is_blank(b) &&
            !(alike && text_equal_folded(a, b)) &&
            !(measure && same_amount(header, row, first, second, role)))
            return false;
    }
    return !(only_first && only_second);
}

Spread survey_spread(const Header *header, int column, int message_column, int name_column) {
    const char *message = "", *name = "", *value = "";
    Spread spread = ONE_ROW_EACH;
    for (int row = header->row + 1; message_column >= 0 && row < header->grid->row_count; row++) {
        const char *own_message = grid_cell(header->grid, row, message_column)->text;
        const char *own_name = grid_cell(header->grid, row, name_column)->text;
        const char *own_value = grid_cell(header->grid, row, column)->text;
        if (*own_message && strcmp(own_message, message) != 0) {
            message = own_message;
            name = value = "";
        }
        if (*own_value && *value && strcmp(own_value, value) != 0)
            return DIFFERS_IN_A_MESSAGE;
        if (*message && *own_name && *name && strcmp(own_name, name) != 0)
            spread = SAME_IN_A_MESSAGE;
        name = *own_name ? own_name : name;
        value = *own_value ? own_value : value;
    }
    return spread;
}
