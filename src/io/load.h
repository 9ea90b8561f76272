/* Opens an INI file: an instance, or a saved schedule with its instance inside. */
#ifndef IO_LOAD_H
#define IO_LOAD_H

#include "base/buffer.h"
#include "model/schedule.h"

/* Values that replace the file's, which may then leave them out. {0} replaces nothing. */
typedef struct {
    bool has_header_size;
    Ticks header_size;
    Ticks max_group_size; /* 0 keeps the file's */
} Overrides;

typedef struct {
    const Instance *instance;
    Params params; /* the file's, with the overrides applied */
    /* NULL for a plain instance. Else validated, under the file's own hs and MG: where those differ from
     * `params`, it is only a start for the solver and its bound does not carry over. */
    const Schedule *schedule;
    Buffer notes; /* warnings to pass on, such as a dropped bound: whole lines, safe for a terminal */
} Loaded;

/* `path` may be "-" and `overrides` NULL. Whether the signals fit MG is not tested, since a sweep and the
 * lower-bound model do not care: call instance_admits with `params`. A saved schedule that breaks a rule is
 * refused. After a failure there is nothing to free. */
bool load_file(const char *path, const Overrides *overrides, Loaded *loaded, Error *error);
/* The same from bytes in memory; `name` stands for the file in messages. */
bool load_bytes(const char *name, const char *bytes, size_t count, const Overrides *overrides, Loaded *loaded,
                Error *error);
void load_free(Loaded *loaded);

#endif
