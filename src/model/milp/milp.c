#include "model/milp/milp.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"

static void *with_room(Milp *milp, void *items, int *capacity, int count, size_t item_size) {
    void *grown = milp->failed ? NULL : memory_grow(items, capacity, count + 1, item_size);
    milp->failed = !grown;
    return grown ? grown : items;
}

int milp_add_column(Milp *milp, MilpName name, Ticks upper) {
    milp->columns =
        with_room(milp, milp->columns, &milp->column_capacity, milp->column_count, sizeof *milp->columns);
    if (milp->failed)
        return 0;
    milp->columns[milp->column_count] = (MilpColumn){name, upper};
    return milp->column_count++;
}

void milp_add_row(Milp *milp, MilpName name, MilpSense sense, Ticks constant) {
    milp->rows = with_room(milp, milp->rows, &milp->row_capacity, milp->row_count, sizeof *milp->rows);
    if (!milp->failed)
        milp->rows[milp->row_count++] = (MilpRow){name, sense, constant, milp->term_count, 0};
}

void milp_add_term(Milp *milp, Ticks factor, int column) {
    milp->terms = with_room(milp, milp->terms, &milp->term_capacity, milp->term_count, sizeof *milp->terms);
    if (milp->failed || factor == 0)
        return;
    milp->terms[milp->term_count++] = (MilpTerm){milp->row_count - 1, column, factor};
    milp->rows[milp->row_count - 1].count++;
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
