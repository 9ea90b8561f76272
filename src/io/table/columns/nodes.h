/* Finds the columns that are headed by a node and mark what it sends and receives. */
#ifndef IO_TABLE_COLUMNS_NODES_H
#define IO_TABLE_COLUMNS_NODES_H

#include "io/table/columns/survey.h"

/* Sets `is_node` for the columns of nodes, and returns how many of them send. `picked` has the user's
 * column for each role, or -1. */
int nodes_find(const Header *header, const ColumnSurvey *surveys, const int picked[ROLE_COUNT],
               bool *is_node);

#endif
