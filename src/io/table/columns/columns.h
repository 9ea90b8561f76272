/* Decides which column gives what: by the user's choice, else by the headings, with the cells as a check. */
#ifndef IO_TABLE_COLUMNS_COLUMNS_H
#define IO_TABLE_COLUMNS_COLUMNS_H

#include "base/buffer.h"
#include "io/table/columns/survey.h"

typedef struct {
    Header header;
    const ColumnPick *picks;
    int of[ROLE_COUNT];                /* the column of each role, or -1 */
    bool is_node[HEADER_MOST_COLUMNS]; /* it is headed by a node, and marks what that sends */
    int node_count;
    ColumnSurvey surveys[HEADER_MOST_COLUMNS];
} Columns;

/* `header` and `picks` must be set. Where there is doubt, the best guess is made all the same, and the error
 * says what to pick but not where it is. `to_pick` gets the roles to pick. */
bool columns_assign(Columns *columns, Buffer *to_pick, Error *error);

/* The column that tells one message from the next, or -1. */
int columns_message(const Columns *columns);
/* Whether there are ids, and not those of something else, such as J1939's parameter groups. */
bool columns_has_can_ids(const Columns *columns);
/* Whether a column gives something. */
bool columns_uses(const Columns *columns, int column);
/* The cell of a role in the row with this index. */
const GridCell *columns_cell(const Columns *columns, int row, ColumnRole role);

/* Refuses columns that lack a name, a period or a size, or whose sizes may be those of whole messages. The
 * error and `to_pick` are as above. */
bool columns_check(const Columns *columns, bool has_default_period, Buffer *to_pick, Error *error);

/* Whether signals' sizes follow from their first and last bits. */
bool columns_sized_by_position(const Columns *columns);

#endif
