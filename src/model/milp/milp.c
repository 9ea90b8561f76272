#include "model/milp/milp.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"

int milp_add_column(Milp *milp, MilpName name, Ticks upper) {
    milp->failed = milp->failed || !APPEND(milp->columns, milp->column_count, milp->column_capacity,
                                           (MilpColumn){name, upper});
    return milp->failed ? 0 : milp->column_count - 1;
}

void milp_add_row(Milp *milp, MilpName name, MilpSense sense, Ticks constant) {
    MilpRow row = {name, sense, constant, milp->term_count, 0};
    milp->failed = milp->failed || !APPEND(milp->rows, milp->row_count, milp->row_capacity, row);
}

void milp_add_term(Milp *milp, Ticks factor, int column) {
    if (milp->failed || factor == 0)
        return;
    MilpTerm term = {milp->row_count - 1, column, factor};
    milp->failed = !APPEND(milp->terms, milp->term_count, milp->term_capacity, term);
    milp->rows[term.row].count += !milp->failed;
}

void milp_free(Milp *milp) {
    free(milp->columns);
    free(milp->rows);
    free(milp->terms);
    *milp = (Milp){0};
}

/* Reads the row times `sign` as "at most". No term can rise from its least by more than the row's slack. */
static bool tighten_by_row(const Milp *milp, const MilpRow *row, int sign, MilpBounds *bounds,
                           bool *changed) {
    const MilpTerm *first = milp->terms + row->first, *end = first + row->count;
    Ticks slack = sign * row->constant;
    for (const MilpTerm *term = first; term < end; term++) {
        Ticks factor = sign * term->factor;
        slack -= factor * (factor > 0 ? bounds[term->column].lower : bounds[term->column].upper);
    }
    for (const MilpTerm *term = first; term < end && slack >= 0; term++) {
        MilpBounds *column = &bounds[term->column];
        Ticks factor = imaxabs(term->factor);
        if (factor * (column->upper - column->lower) <= slack)
            continue;
        if (sign * term->factor > 0)
            column->upper = column->lower + slack / factor;
        else
            column->lower = column->upper - slack / factor;
        *changed = true;
    }
    return slack >= 0;
}

bool milp_tighten(const Milp *milp, MilpBounds *bounds) {
    enum { MOST_PASSES = 10 };
    bool changed = true;
    for (int pass = 0; changed && pass < MOST_PASSES; pass++) {
        changed = false;
        for (const MilpRow *row = milp->rows; row < milp->rows + milp->row_count; row++)
            if ((row->sense != MILP_AT_LEAST && !tighten_by_row(milp, row, 1, bounds, &changed)) ||
                (row->sense != MILP_AT_MOST && !tighten_by_row(milp, row, -1, bounds, &changed)))
                return false;
    }
    return true;
}

const char *milp_name_text(MilpName name, char text[MILP_NAME_SIZE]) {
    if (name.first == MILP_NO_INDEX)
        return name.stem;
    if (name.second == MILP_NO_INDEX)
        snprintf(text, MILP_NAME_SIZE, "%s%d", name.stem, name.first);
    else
        snprintf(text, MILP_NAME_SIZE, "%s%d_%d", name.stem, name.first, name.second);
    return text;
}
