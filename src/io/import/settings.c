#include "io/import/settings.h"

#include <stddef.h>

#include "base/text.h"
#include "model/bus.h"

enum {
    TABLES = FILE_TABLE | FILE_WORKBOOK,
    MATRICES = FILE_DATABASE | TABLES,
    TEXTS = FILE_INI | FILE_DATABASE | FILE_TABLE,
    ALL = FILE_INI | MATRICES
};

static const ImportQuestion QUESTIONS[IMPORT_SETTING_COUNT] = {
    [IMPORT_BUS] = {"--bus", "NAME", "bus", "", "can-fd", "real frames, such as can, can-fd, lin or ethernet",
                    ALL},
    [IMPORT_BITRATE] = {"--bitrate", "RATE", "bit rate", "bit/s", "500k",
                        "bits a second on the link, such as 500k or 10M", ALL},
    [IMPORT_DATA_BITRATE] = {"--data-bitrate", "RATE", "data bit rate", "bit/s", "2M",
                             "the faster rate of CAN FD's data phase, such as 2M", ALL},
    [IMPORT_HS] = {"--hs", "N", "header size hs", "bits", "64", "what a message costs besides its signals",
                   ALL},
    [IMPORT_MG] = {"--mg", "N", "maximum group size MG", "bits", "576",
                   "the longest message, header included", ALL},
    [IMPORT_SLOT] = {"--slot", "N", "slot", "bits", "96", "round each message up to a multiple of this", ALL},
    [IMPORT_PERIODS] = {"--periods", "WHICH", "periods", "", "10ms,20ms,100ms",
                        "original, harmonic, or round down to 10ms,50ms,...", ALL},
    [IMPORT_DEFAULT_PERIOD] = {"--default-period", "TIME", "default period", "", "100ms",
                               "take in what has no cycle time, at this period", MATRICES},
    [IMPORT_KEEP_MESSAGES] = {"--keep-messages", "WHICH", "messages kept whole", "", "protected",
                              "none, protected, full, all, or names like ABS_*", MATRICES},
    [IMPORT_IGNORE_SENDERS] = {"--ignore-senders", NULL, "ignore senders", "", "",
                               "let signals of different senders share a group", ALL},
    [IMPORT_SHEET] = {"--sheet", "NAME", "sheet", "", "Matrix",
                      "the workbook's sheet, if several hold signals", TABLES},
    [IMPORT_COLUMNS] = {"--columns", "LIST", "columns", "", "name=A,period=B,size=C",
                        "headings or letters, such as name=G,size=M,period=D", TABLES},
    [IMPORT_PERIOD_UNIT] = {"--period-unit", "UNIT", "unit of the periods", "", "ms",
                            "s, ms, us, Hz or ticks, if the table does not say", TABLES},
    [IMPORT_SIZE_UNIT] = {"--size-unit", "UNIT", "unit of the sizes", "", "bits",
                          "bits or bytes, if the table does not say", TABLES},
    [IMPORT_DECIMAL] = {"--decimal", "MARK", "decimal mark", "", "comma",
                        "point or comma, if 1,000 or 1.000 is ambiguous", TABLES},
    [IMPORT_ENCODING] = {"--encoding", "NAME", "encoding", "", "CP1250",
                         "the code page, if not Unicode or Windows-1252", TEXTS},
    [IMPORT_DATABASE] = {"--database", "FILE", "source database", "", "car.dbc",
                         "the DBC file that the signals came from, if it moved", FILE_INI},
};

const ImportQuestion *import_question(ImportSetting setting) {
    return &QUESTIONS[setting];
}

const char *import_choice(ImportSetting setting, int index) {
    if (setting == IMPORT_BUS)
        return bus_at(index) ? bus_at(index)->name : NULL;
    enum { MOST_CHOICES = 6 };
    static const char *const choices[IMPORT_SETTING_COUNT][MOST_CHOICES] = {
        [IMPORT_PERIODS] = {PERIODS_ORIGINAL, PERIODS_HARMONIC},
        [IMPORT_KEEP_MESSAGES] = {"protected,full", "protected", "none", "all"},
        [IMPORT_PERIOD_UNIT] = {"ms", "us", "ns", "s", "Hz", "ticks"},
        [IMPORT_SIZE_UNIT] = {"bits", "bytes"},
        [IMPORT_DECIMAL] = {"point", "comma"},
    };
    return index < MOST_CHOICES ? choices[setting][index] : NULL;
}

bool import_keeps_periods(const char *value) {
    return value && text_equal_folded(value, PERIODS_ORIGINAL);
}
