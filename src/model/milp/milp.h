/* An integer program in a form that belongs to no solver: minimise column 0, where every column is a whole
 * number from 0 to its upper bound. Start from {0}; a failed allocation is remembered in `failed`. */
#ifndef MODEL_MILP_MILP_H
#define MODEL_MILP_MILP_H

#include <stdbool.h>

#include "base/ticks.h"

enum { MILP_OBJECTIVE = 0, MILP_NO_INDEX = -1, MILP_NAME_SIZE = 32, MILP_LEGEND_SIZE = 1024 };

/* Written as x3_14. Short stems keep small models within the eight columns of fixed MPS. */
typedef struct {
    const char *stem;
    int first, second;
} MilpName;

#define MILP_NAME(stem, first) ((MilpName){stem, first, MILP_NO_INDEX})
#define MILP_NAME2(stem, first, second) ((MilpName){stem, first, second})

typedef enum { MILP_AT_MOST, MILP_EQUAL, MILP_AT_LEAST } MilpSense;

typedef struct {
    MilpName name;
    Ticks upper;
} MilpColumn;

typedef struct {
    MilpName name;
    MilpSense sense;
    Ticks constant;
    int first, count; /* its terms */
} MilpRow;

typedef struct {
    int row, column;
    Ticks factor;
} MilpTerm;

typedef struct {
    const char *title;
    char legend[MILP_LEGEND_SIZE]; /* lines that explain the names */
    MilpColumn *columns;
    MilpRow *rows;
    MilpTerm *terms; /* in the order of their rows */
    int column_count, row_count, term_count;
    int column_capacity, row_capacity, term_capacity;
    bool failed;
} Milp;

/* Returns the column's index; they count up from 0. */
int milp_add_column(Milp *milp, MilpName name, Ticks upper);
void milp_add_row(Milp *milp, MilpName name, MilpSense sense, Ticks constant);
/* Adds to the newest row, which may hold each column once. */
void milp_add_term(Milp *milp, Ticks factor, int column);
void milp_free(Milp *milp);

typedef struct {
    Ticks lower, upper;
} MilpBounds;

/* Narrows each column's bounds by what the rows imply, in a few passes. False when they allow no solution. */
bool milp_tighten(const Milp *milp, MilpBounds *bounds);

const char *milp_name_text(MilpName name, char text[MILP_NAME_SIZE]);

#endif
