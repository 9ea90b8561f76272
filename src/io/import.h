/* Turns a CAN database, a table or an INI file with any periods into an instance. */
#ifndef IO_IMPORT_H
#define IO_IMPORT_H

#include "base/buffer.h"
#include "model/instance.h"

/* What a user may have to tell. */
typedef enum {
    IMPORT_BITRATE,
    IMPORT_HS,
    IMPORT_MG,
    IMPORT_PERIODS,
    IMPORT_DEFAULT_PERIOD,
    IMPORT_PERIOD_UNIT,
    IMPORT_SIZE_UNIT,
    IMPORT_DECIMAL,
    IMPORT_ENCODING,
    IMPORT_SETTING_COUNT
} ImportSetting;

typedef struct {
    const char *flag;    /* "--bitrate" */
    const char *label;   /* "bit rate of the link", for a prompt */
    const char *example; /* "500k" */
} ImportQuestion;

const ImportQuestion *import_question(ImportSetting setting);

typedef struct {
    const char *settings[IMPORT_SETTING_COUNT]; /* as the user typed them, or NULL */
    bool ignore_senders;
} ImportOptions;

typedef struct {
    const Instance *instance; /* its signals fit its MG */
    Buffer ini;               /* the instance as a file, with the original periods in comments */
    Buffer report;            /* lines safe for a terminal: a summary, then what was left out or changed */
    /* After a failure, the settings that are missing or wrong: ask for the first and try again. None is set
     * when the fault lies in the file. */
    bool needs[IMPORT_SETTING_COUNT];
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
