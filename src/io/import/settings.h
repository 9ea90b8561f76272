/* All that a user may have to tell when a file is opened. One table drives the flags of every command and the
 * form on screen. */
#ifndef IO_IMPORT_SETTINGS_H
#define IO_IMPORT_SETTINGS_H

#include <stdbool.h>

/* In the order of the form. */
typedef enum {
    IMPORT_BUS,
    IMPORT_BITRATE,
    IMPORT_DATA_BITRATE,
    IMPORT_HS,
    IMPORT_MG,
    IMPORT_SLOT,
    IMPORT_PERIODS,
    IMPORT_DEFAULT_PERIOD,
    IMPORT_KEEP_MESSAGES,
    IMPORT_IGNORE_SENDERS,
    IMPORT_SHEET,
    IMPORT_COLUMNS,
    IMPORT_PERIOD_UNIT,
    IMPORT_SIZE_UNIT,
    IMPORT_DECIMAL,
    IMPORT_ENCODING,
    IMPORT_DATABASE,
    IMPORT_SETTING_COUNT
} ImportSetting;

/* The words that IMPORT_PERIODS takes in place of a list. */
#define PERIODS_ORIGINAL "original"
#define PERIODS_HARMONIC "harmonic"

/* The kinds of file, as bits of a set. */
typedef enum { FILE_INI = 1, FILE_DATABASE = 2, FILE_TABLE = 4, FILE_WORKBOOK = 8 } FileKind;

static inline bool file_is_table(FileKind kind) {
    return kind == FILE_TABLE || kind == FILE_WORKBOOK;
}

typedef struct {
    const char *flag;    /* "--bitrate" */
    const char *value;   /* what --help calls the value, such as "RATE"; NULL for a switch */
    const char *label;   /* "bit rate" */
    const char *unit;    /* "bit/s", or "" */
    const char *example; /* "500k" */
    const char *help;    /* at most 54 columns, and naming no flag */
    unsigned kinds;      /* the kinds of file on which it has an effect */
} ImportQuestion;

const ImportQuestion *import_question(ImportSetting setting);
/* The values to offer for a setting, counted from 0, or NULL past the last. Others may be valid too. */
const char *import_choice(ImportSetting setting, int index);

typedef struct {
    /* As the user typed them, or NULL. A switch is on unless it is NULL. */
    const char *settings[IMPORT_SETTING_COUNT];
} ImportOptions;

enum { PROPOSAL_SIZE = 128 };

/* What reading a file has shown about its settings, whether or not it succeeded. All text is safe for a
 * terminal. */
typedef struct {
    FileKind kind; /* 0 when the file could not be read at all */
    /* After a failure, the settings that are missing or wrong. None is set when the fault lies in the file.
     */
    bool needs[IMPORT_SETTING_COUNT];
    /* What the file itself suggests, such as a database's bus, or "". It is a better example than the
     * table's. */
    char proposals[IMPORT_SETTING_COUNT][PROPOSAL_SIZE];
} ImportHints;

/* Whether a value of IMPORT_PERIODS, which may be NULL, asks to leave the periods alone. */
bool import_keeps_periods(const char *value);

#endif
