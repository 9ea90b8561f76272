/* Settles the units and the decimal mark of a table's numbers, and asks where one is in doubt. */
#ifndef IO_TABLE_UNITS_H
#define IO_TABLE_UNITS_H

#include "io/import/intake.h"
#include "io/table/columns/columns.h"

typedef struct {
    Intake *intake;
    const Columns *columns;
    Unit units[ROLE_COUNT]; /* for a cell that has none */
    ColumnRole size_role;   /* ROLE_SIZE, or ROLE_LENGTH where the messages' lengths are the only sizes */
    char mark;              /* the decimal mark, or 0 */
    bool comma_separated;
} CellReader;

typedef struct {
    const char *units; /* listed for the user */
    Unit (*unit_named)(const char *word);
    ImportSetting setting;
} Measure;

/* That of sizes or that of periods. */
const Measure *units_measure(ColumnRole role);
/* The one decimal mark that the cells of these roles show, or 0. `any_comma` may be NULL. */
char units_shown_mark(const Columns *columns, ColumnRole first, ColumnRole last, bool *any_comma);
/* Fills in the reader. The error says where it is. */
bool units_settle(CellReader *reader, Intake *intake, const Columns *columns, Error *error);
/* Fails with a request for the unit of the number `text`. */
bool units_ask(const CellReader *reader, ColumnRole role, const char *text, Error *error);

#endif
