/* What a heading says of its column. */
#ifndef IO_TABLE_COLUMNS_HEADING_H
#define IO_TABLE_COLUMNS_HEADING_H

#include "io/table/columns/role.h"
#include "io/table/columns/words.h"

/* At this rank or below, a heading is believed only if the cells bear it out, or if no other is better. */
enum { RANK_WEAK = 2 };

typedef struct {
    ColumnRole role;
    int rank;     /* of two headings with one role, the more telling has the higher */
    bool strange; /* it has no role, and we cannot tell that it needs none */
    Words words;
} Meaning;

/* `scope` is WORD_SIGNAL or WORD_MESSAGE where a heading over several columns says so, else 0. */
Meaning heading_meaning(const char *heading, int scope);
/* The unit that a heading gives to a column in this role. */
Unit heading_unit(const Meaning *meaning, ColumnRole role);

/* How well a heading answers to what the user typed, apart from case, spaces and punctuation: 2 for the
 * whole, 1 for one of its lines or for what stands before its unit, else 0. */
int heading_match(const char *heading, const char *typed);

#endif
