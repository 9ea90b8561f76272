#include "io/export/milp.h"

#include <string.h>

#include "base/memory.h"

static void write_comment(Buffer *out, const char *lines, char marker) {
    while (*lines) {
        int length = (int)strcspn(lines, "\n");
        buffer_printf(out, "%c %.*s\n", marker, length, lines);
        lines += length + (lines[length] == '\n');
    }
}

/* The comment that opens either format, with `marker` at the start of each line. */
static void write_legend(Buffer *out, const Milp *milp, char marker) {
    buffer_printf(out, "%c The %s model of ttsched; see ttsched(7). Variables left, rows right.\n", marker,
                  milp->title);
    write_comment(out, milp->legend, marker);
    write_comment(out,
                  "pU_K  load of period U in K          lU_K  it is the sum of what is sent\n"
                  "Cmax  the largest load               rK  interval K is at most Cmax\n"
                  "Signals count from 0 in file order, and periods from the shortest.\n",
                  marker);
}

/* Some readers refuse long lines. */
enum { WORDS_A_LINE = 6 };

static void write_row(Buffer *out, const Milp *milp, const MilpRow *row) {
    static const char *const senses[] = {[MILP_AT_MOST] = "<=", [MILP_EQUAL] = "=", [MILP_AT_LEAST] = ">="};
    char name[MILP_NAME_SIZE];
    buffer_printf(out, " %s:", milp_name_text(row->name, name));
    for (int t = 0; t < row->count; t++) {
        const MilpTerm *term = &milp->terms[row->first + t];
        if (t > 0 && t % WORDS_A_LINE == 0)
            buffer_puts(out, "\n   ");
        buffer_puts(out, term->factor < 0 ? " - " : t > 0 ? " + " : " ");
        if (imaxabs(term->factor) != 1)
            buffer_printf(out, "%jd ", imaxabs(term->factor));
        buffer_puts(out, milp_name_text(milp->columns[term->column].name, name));
    }
    buffer_printf(out, " %s %" PRI_TICKS "\n", senses[row->sense], row->constant);
}

static void write_kind(Buffer *out, const Milp *milp, const char *heading, bool binary) {
    char name[MILP_NAME_SIZE];
    int written = 0;
    for (int j = 0; j < milp->column_count; j++) {
        if ((milp->columns[j].upper == 1) != binary)
            continue;
        if (written == 0)
            buffer_puts(out, heading);
        buffer_puts(out, written++ % WORDS_A_LINE == 0 ? "\n " : " ");
        buffer_puts(out, milp_name_text(milp->columns[j].name, name));
    }
    if (written > 0)
        buffer_putc(out, '\n');
}

void milp_write_lp(Buffer *out, const Milp *milp) {
    char name[MILP_NAME_SIZE];
    write_legend(out, milp, '\\');
    buffer_printf(out, "Minimize\n obj: %s\nSubject To\n",
                  milp_name_text(milp->columns[MILP_OBJECTIVE].name, name));
    for (int i = 0; i < milp->row_count; i++)
        write_row(out, milp, &milp->rows[i]);
    buffer_puts(out, "Bounds\n");
    for (int j = 0; j < milp->column_count; j++)
        if (milp->columns[j].upper != 1)
            buffer_printf(out, " 0 <= %s <= %" PRI_TICKS "\n", milp_name_text(milp->columns[j].name, name),
                          milp->columns[j].upper);
    write_kind(out, milp, "Generals", false);
    write_kind(out, milp, "Binaries", true);
    buffer_puts(out, "End\n");
}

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
    write_legend(out, milp, '*');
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
