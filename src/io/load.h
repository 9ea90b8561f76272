/* The one way to open a file: an instance, a saved schedule, a CAN database, a table or a workbook. */
#ifndef IO_LOAD_H
#define IO_LOAD_H

#include "base/buffer.h"
#include "io/import/settings.h"
#include "model/schedule.h"

/* An hs and an MG, of which either may be missing. {0} has neither. */
typedef struct {
    bool has_header_size;
    Ticks header_size;
    Ticks max_group_size; /* or 0 */
} Overrides;

typedef struct {
    const Instance *instance;
    Params params; /* the file's, with the settings applied */
    /* NULL for a plain instance. Else validated, under the file's own hs and MG: where those differ from
     * `params`, it is only a start for the solver and its bound does not carry over. */
    const Schedule *schedule;
    /* For JobOptions.start: that schedule, or what could be repaired of one that breaks a rule, or NULL. */
    const Schedule *start;
    Buffer notes; /* warnings to pass on, such as a dropped bound: whole lines, safe for a terminal */
    /* The file was no instance as it stood, and the notes are the import's report, with a summary first. */
    bool imported;
    Buffer ini; /* only with `as_import`: the instance as a file, with the original periods in comments */
    ImportHints hints; /* also after a failure */
} Loaded;

typedef struct {
    const char *path;    /* "-" for standard input; without a known extension the content decides */
    const Buffer *bytes; /* if not NULL, they stand for the file's content */
    ImportOptions options;
    /* If not NULL, a database or table gets the periods that this was made with, and the same messages stay
     * whole, unless the options say otherwise. */
    const Instance *earlier;
    Overrides fallback; /* for an hs or MG that neither the file, the settings nor a bus gives */
    /* As `ttsched import` does: round an INI file's periods too, leave out its schedule, and refuse signals
     * that do not fit MG. */
    bool as_import;
    bool omit_clocks; /* leave NOTE_ON_CLOCKS out of the report; the caller prints it */
} LoadRequest;

/* Whether the signals fit MG is not tested, since a sweep and the lower-bound model do not care: call
 * instance_admits with `params`. The error names no flag for what `hints.needs` holds. After a failure there
 * is nothing to free. */
bool load_open(const LoadRequest *request, Loaded *loaded, Error *error);
/* The kind of file that a name's extension stands for, or 0. */
FileKind load_kind(const char *path);
void load_free(Loaded *loaded);

#endif
