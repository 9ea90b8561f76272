#include "io/export/milp/writer.h"

#include <string.h>

static void write_comment(Buffer *out, const char *lines, char marker) {
    while (*lines) {
        int length = (int)strcspn(lines, "\n");
        buffer_printf(out, "%c %.*s\n", marker, length, lines);
        lines += length + (lines[length] == '\n');
    }
}

void milp_write_legend(Buffer *out, const Milp *milp, char marker) {
    buffer_printf(out, "%c The %s model of ttsched; see ttsched(7). Variables left, rows right.\n", marker,
                  milp->title);
    write_comment(out, milp->legend, marker);
    write_comment(out,
                  "pU_K  load of period U in K          lU_K  it is the sum of what is sent\n"
                  "Cmax  the largest load               rK  interval K is at most Cmax\n"
                  "Signals count from 0 in file order, and periods from the shortest.\n",
                  marker);
}
