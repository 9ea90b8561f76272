#include "io/table/columns/header.h"

#include <stdio.h>
#include <string.h>

#include "base/text.h"

enum { SAMPLE_ROWS = 5 };

static bool is_numeric(const GridCell *cell) {
    return *cell->text >= '0' && *cell->text <= '9';
}

static int count_numbers(const Grid *grid, int row) {
    int count = 0;
    for (int i = 0; i < grid->rows[row].count; i++)
        count += is_numeric(&grid_row_cells(grid, row)[i]);
    return count;
}

static int row_width(const Grid *grid, int row) {
    return row < 0 || row >= grid->row_count ? 0
                                             : (int)ticks_min(grid_row_width(grid, row), HEADER_MOST_COLUMNS);
}

const GridCell *header_cell(const Header *header, int column) {
    const GridCell *lower = grid_cell(header->grid, header->row, column);
    return *lower->text ? lower : grid_cell(header->grid, header->upper, column);
}

/* Whether a heading in this row also stands over a neighbour, by being repeated or by leaving the next one
 * empty. */
static bool spans_columns(const Grid *grid, int row, int column) {
    const char *own = grid_cell(grid, row, column)->text, *next = grid_cell(grid, row, column + 1)->text;
    return strcmp(own, grid_cell(grid, row, column - 1)->text) == 0 ||
           ((*next == '\0' || strcmp(own, next) == 0) &&
            !table_is_blank(grid_cell(grid, row + 1, column + 1)->text));
}

bool header_has_own_name(const Header *header, int column) {
    const char *lower = grid_cell(header->grid, header->row, column)->text;
    return header->upper >= 0 && !table_is_blank(lower) && heading_meaning(lower, 0).strange &&
           spans_columns(header->grid, header->upper, column);
}

/* The upper heading where there is one, and the lower on a line below it. */
static const char *both_headings(const Header *header, int column, char *out, size_t size) {
    const char *upper = grid_cell(header->grid, header->upper, column)->text;
    const char *lower = grid_cell(header->grid, header->row, column)->text;
    if (*upper == '\0' || *lower == '\0' || strcmp(upper, lower) == 0)
        return *lower ? lower : upper;
    snprintf(out, size, "%s\n%s", upper, lower);
    return out;
}

ColumnLabel header_label(const Header *header, int column) {
    char both[256], heading[80];
    snprintf(heading, sizeof heading, "%s", both_headings(header, column, both, sizeof both));
    for (char *at = strchr(heading, '\n'); at; at = strchr(at, '\n'))
        *at = ' ';
    text_safe(heading, sizeof heading - 4, heading);
    ColumnLabel label;
    snprintf(label.text, sizeof label.text, *heading ? "%s '%s'" : "%s%s", grid_letters(column).text,
             heading);
    return label;
}

int header_picked(const Header *header, const ColumnPick *pick) {
    if (pick->column >= 0 && pick->column < header->width)
        return pick->column;
    int found = -1, best = 0;
    for (int column = 0; column < header->width; column++) {
        char both[256];
        int match = heading_match(both_headings(header, column, both, sizeof both), pick->heading);
        if (match > 0 && match >= best)
            found = match > best ? column : -2;
        best = match > best ? match : best;
    }
    return found;
}

static HeadingMeaning read_column(const Header *header, int column, int *scope) {
    char both[256];
    const char *upper = grid_cell(header->grid, header->upper, column)->text;
    const char *lower = grid_cell(header->grid, header->row, column)->text;
    if (*upper == '\0')
        return heading_meaning(lower, *scope);
    HeadingMeaning above = heading_meaning(upper, 0);
    int said = above.words.set & ~WORD_OTHER;
    bool spans = !table_is_blank(lower) && (said == WORD_SIGNAL || said == WORD_MESSAGE);
    HeadingMeaning own = heading_meaning(lower, spans ? said : 0);
    /* A heading such as "Message" holds for the columns up to the next one, unless it is just translated. */
    *scope = spans && role_is_structural(own.role) && heading_meaning(lower, 0).words.set != said ? said : 0;
    HeadingMeaning joined = heading_meaning(both_headings(header, column, both, sizeof both), 0);
    if (spans && own.strange)
        return (HeadingMeaning){.role = joined.role, .rank = 1, .strange = true};
    return role_is_structural(joined.role) || !role_is_structural(own.role) ? joined : own;
}

static int count_essentials(const Header *header, const ColumnPick *picks) {
    bool has[ROLE_COUNT + 1] = {false};
    for (int column = 0; column < header->width; column++)
        has[header->meanings[column].role] = true;
    for (int role = 0; role < ROLE_COUNT; role++) {
        int column = picks[role].kind == PICK_COLUMN ? header_picked(header, &picks[role]) : -1;
        const GridCell *cell = header_cell(header, column);
        has[role] = has[role] || column == -2 || (*cell->text && !is_numeric(cell));
    }
    return (has[ROLE_NAME] || has[ROLE_MESSAGE] || has[ROLE_ID]) +
           (has[ROLE_PERIOD] || has[ROLE_SIGNAL_PERIOD] || picks[ROLE_PERIOD].kind == PICK_NONE) +
           (has[ROLE_SIZE] || has[ROLE_LENGTH] || has[ROLE_START_BIT]);
}

/* Takes these rows as the headings, and returns how many columns get a role. */
static int read_rows(Header *header, int upper, int row, const ColumnPick *picks) {
    int scope = 0, known = 0, width = row_width(header->grid, upper);
    /* A column with no heading can still be picked by its letter. */
    for (int sample = row; sample <= row + SAMPLE_ROWS; sample++)
        width = (int)ticks_max(width, row_width(header->grid, sample));
    header->upper = upper;
    header->row = row;
    header->width = width;
    for (int column = 0; column < header->width; column++) {
        header->meanings[column] = read_column(header, column, &scope);
        known += role_is_structural(header->meanings[column].role);
    }
    header->essentials = count_essentials(header, picks);
    return known;
}

/* Whether the row below a row of headings holds more of them, and no signal or message. */
static bool continues_below(const Header *header) {
    const Grid *grid = header->grid;
    int below = header->row + 1, measures = 0, foreign = 0;
    if (below == grid->row_count || count_numbers(grid, below) > 0 || grid->rows[below].count < 2)
        return false;
    bool named = false;
    for (int column = 0; column < header->width; column++) {
        const GridCell *cell = grid_cell(grid, below, column);
        ColumnRole role = header->meanings[column].role;
        if (!role_is_structural(role) || *cell->text == '\0' || cell->flags & CELL_MERGED)
            continue;
        if (role_is_measure(role) && strpbrk(cell->text, "0123456789"))
            return false;
        HeadingMeaning meaning = heading_meaning(cell->text, 0);
        measures += role_is_measure(role) &&
                    (role_is_measure(meaning.role) || heading_unit(&meaning, role).kind != UNIT_NONE);
        foreign +=
            role_is_measure(role) && meaning.strange && !text_is_ascii(cell->text) && strlen(cell->text) > 6;
        named = named || (!role_is_structural(meaning.role) && role != ROLE_BYTE_ORDER &&
                          !(role == ROLE_SENDER && spans_columns(grid, header->row, column)));
    }
    return measures > 0 || foreign > 1 || !named;
}

/* Whether the row above tells columns apart, or completes headings that are merged over both rows. */
static bool continues_above(Header *header, const ColumnPick *picks) {
    int row = header->row, essentials = header->essentials;
    if (row == 0 || header->grid->rows[row - 1].count < 2 || count_numbers(header->grid, row - 1) > 0)
        return false;
    int scopes = 0;
    for (int column = 0; column < row_width(header->grid, row - 1); column++) {
        int said = heading_meaning(grid_cell(header->grid, row - 1, column)->text, 0).words.set & ~WORD_OTHER;
        scopes |= said == WORD_SIGNAL || said == WORD_MESSAGE ? said : 0;
    }
    read_rows(header, row - 1, row, picks);
    return header->essentials > essentials ||
           (header->essentials == essentials && scopes == (WORD_SIGNAL | WORD_MESSAGE));
}

void header_find(const Grid *grid, const ColumnPick *picks, Header *header) {
    int best = -1, best_score = 0;
    bool in_data = false;
    header->grid = grid;
    for (int row = 0; row < grid->row_count && row <= HEADER_MOST_TITLES; row++) {
        int known = read_rows(header, -1, row, picks);
        if (header->essentials == HEADER_ESSENTIALS && known > 1) {
            best = row;
            break;
        }
        int numbers = count_numbers(grid, row), score = known * HEADER_MOST_COLUMNS + grid->rows[row].count;
        in_data = in_data || numbers > 1;
        if ((known > 1 || (numbers == 0 && !in_data && grid->rows[row].count > 1)) &&
            score + header->essentials > best_score) {
            best = row;
            best_score = score + header->essentials;
        }
    }
    read_rows(header, -1, best, picks);
    if (best < 0)
        return;
    int essentials = header->essentials;
    if (continues_below(header) && read_rows(header, best, best + 1, picks) > 0 &&
        header->essentials >= essentials)
        return;
    read_rows(header, -1, best, picks);
    if (!continues_above(header, picks))
        read_rows(header, -1, best, picks);
}
