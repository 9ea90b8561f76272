#include "io/export/milp/writer.h"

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
    milp_write_legend(out, milp, '\\');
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
