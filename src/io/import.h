/* Turns a CAN database, a table or an INI file with any periods into an instance. */
#ifndef IO_IMPORT_H
#define IO_IMPORT_H

#include "base/buffer.h"
#include "io/import/settings.h"
#include "model/instance.h"

typedef struct {
    const Instance *instance; /* its signals fit its MG */
    Buffer ini;               /* the instance as a file, with the original periods in comments */
    Buffer report;            /* lines safe for a terminal: a summary, then what was left out or changed */
    /* After a failure, the settings that are missing or wrong: ask for the first and try again. None is set
     * when the fault lies in the file. */
    bool needs[IMPORT_SETTING_COUNT];
    ImportHints hints;
} Imported;

/* Whether the extension is that of a file which only import reads: .dbc, .csv or .tsv. */
bool import_handles(const char *path);

/* `path` may be "-"; without a known extension the content decides. The error names no flag for what `needs`
 * holds. After a failure there is nothing to free. */
bool import_file(const char *path, const ImportOptions *options, Imported *imported, Error *error);
/* The same from bytes in memory; `name` stands for the file. */
bool import_bytes(const char *name, const char *bytes, size_t count, const ImportOptions *options,
                  Imported *imported, Error *error);
void import_free(Imported *imported);

#endif
