#include "io/export/milp/writer.h"

#include "base/memory.h"

static void write_entry(Buffer *out, const char *code, const char *first, MilpName second, Ticks value) {
    char name[MILP_NAME_SIZE];
    buffer_printf(out, " %-2s %-8s  %-8s  %" PRI_TICKS "\n", code, first, milp_name_text(second, name),
                  value);
}

/* MPS goes column by column, so the terms of each are chained first. Links count from 1, and 0 ends. */
static void write_columns(Buffer *out, const Milp *milp) {
    Arena arena = {0};
    int *first = ARENA_ARRAY(&arena, int, milp->column_count);
    int *next = ARENA_ARRAY(&arena, int, milp->term_count);
    out->failed |= arena.failed;
    for (int t = milp->term_count - 1; t >= 0 && !arena.failed; t--) {
        next[t] = first[milp->terms[t].column];
        first[milp->terms[t].column] = t + 1;
    }
    for (int j = 0; j < milp->column_count && !arena.failed; j++) {
        char text[MILP_NAME_SIZE];
        const char *column = milp_name_text(milp->columns[j].name, text);
        if (j == MILP_OBJECTIVE)
            write_entry(out, "", column, MILP_NAME("obj", MILP_NO_INDEX), 1);
        for (int link = first[j]; link != 0; link = next[link - 1])
            write_entry(out, "", column, milp->rows[milp->terms[link - 1].row].name,
                        milp->terms[link - 1].factor);
    }
    arena_free(&arena);
}

void milp_write_mps(Buffer *out, const Milp *milp) {
    static const char senses[] = {[MILP_AT_MOST] = 'L', [MILP_EQUAL] = 'E', [MILP_AT_LEAST] = 'G'};
    char name[MILP_NAME_SIZE];
    milp_write_legend(out, milp, '*');
    buffer_printf(out, "NAME          %s\nROWS\n N  obj\n", milp->title);
    for (int i = 0; i < milp->row_count; i++)
        buffer_printf(out, " %c  %s\n", senses[milp->rows[i].sense],
                      milp_name_text(milp->rows[i].name, name));
    buffer_puts(out, "COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n");
    write_columns(out, milp);
    buffer_puts(out, "    MARKER    'MARKER'                 'INTEND'\nRHS\n");
    for (int i = 0; i < milp->row_count; i++)
        if (milp->rows[i].constant != 0)
            write_entry(out, "", "RHS", milp->rows[i].name, milp->rows[i].constant);
    buffer_puts(out, "BOUNDS\n");
    for (int j = 0; j < milp->column_count; j++)
        write_entry(out, "UP", "BOUND", milp->columns[j].name, milp->columns[j].upper);
    buffer_puts(out, "ENDATA\n");
}
