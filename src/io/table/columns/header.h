/* Finds a grid's headings below any title. They fill one row, or two where the other holds units, a
 * translation, or headings over several columns. */
#ifndef IO_TABLE_COLUMNS_HEADER_H
#define IO_TABLE_COLUMNS_HEADER_H

#include "io/table/columns/heading.h"
#include "io/table/grid/grid.h"

/* The essentials are a name, a period and a size. */
enum { HEADER_MOST_TITLES = 100, HEADER_MOST_COLUMNS = 1024, HEADER_ESSENTIALS = 3 };

typedef struct {
    const Grid *grid;
    int row;   /* the index of the last row of headings, or -1 if there is none */
    int upper; /* that of the first where there are two, else -1 */
    int width;
    int essentials; /* how many of them it gives */
    HeadingMeaning meanings[HEADER_MOST_COLUMNS];
} Header;

/* Takes the first row that gives the essentials, or else the likeliest. */
void header_find(const Grid *grid, const ColumnPick *picks, Header *header);
/* The column that the user means; -1 if there is none, and -2 if there are several. */
int header_picked(const Header *header, const ColumnPick *pick);
/* The lower of a column's headings, or else the upper. */
const GridCell *header_cell(const Header *header, int column);
/* Whether the lower heading is no known word and shares the heading above it, as nodes' names share "Sender".
 */
bool header_has_own_name(const Header *header, int column);

typedef struct {
    char text[96];
} ColumnLabel;

/* For messages, such as: C 'Cycle Time [ms]' */
ColumnLabel header_label(const Header *header, int column);

#endif
