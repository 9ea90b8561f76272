#include "io/table/columns/header.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

enum { MOST_TITLE_LINES = 100, LONGEST_HEADER = 1 << 14, LONGEST_HEADING = 64 };

/* Headings in lower case, without spaces or punctuation. A unit may follow. */
static const struct {
    ColumnRole role;
    int rank;
    const char *unit;
    const char *words;
} HEADINGS[] = {
    {COLUMN_NAME, 4, "", " signalname signame "},
    {COLUMN_NAME, 3, "", " signal signals "},
    {COLUMN_NAME, 2, "", " name parametername parameter variable shortname "},
    {COLUMN_NAME, 1, "", " signalid messagename message framename frame label "},
    {COLUMN_PERIOD, 3, "", " signalperiod signalcycletime "},
    {COLUMN_PERIOD, 2, "",
     " period periods periodicity cycletime cycle msgcycletime messagecycletime messageperiod "
     "genmsgcycletime transmissionperiod txperiod updateperiod zykluszeit zyklus periode "},
    {COLUMN_PERIOD, 1, "",
     " interval updateinterval transmitinterval rate txrate repetitiontime repetitionrate updaterate "
     "refreshrate frequency freq "},
    {COLUMN_SIZE, 4, "", " signallength signalsize signall\xC3\xA4nge "},
    {COLUMN_SIZE, 3, "bits", " bits bitlength bitsize bitwidth bitcount numberofbits numbits nbits "},
    {COLUMN_SIZE, 3, "", " size length len width l\xC3\xA4nge "},
    {COLUMN_SIZE, 2, "bytes", " bytes bytelength bytesize bytecount numberofbytes "},
    {COLUMN_SIZE, 2, "", " payload payloadsize payloadlength datalength datasize "},
    {COLUMN_SIZE, 1, "bytes", " dlc "},
    {COLUMN_SENDER, 3, "",
     " sender senders transmitter senderecu sendernode sendername sendingecu sendingnode txnode txecu "
     "transmittingecu transmittingnode transmitterecu sourceecu sourcenode publisher producer "},
    {COLUMN_SENDER, 2, "", " ecu node ecuname nodename tx lru "},
    {COLUMN_SENDER, 1, "", " source "},
};

static const char *const ROLE_NAMES[COLUMN_COUNT] = {"name", "period", "size", "sender"};
static const char *const ROLE_EXAMPLES[COLUMN_SENDER] = {"'Signal'", "'Period [ms]' (or us, s, Hz)",
                                                         "'Size [bits]' (or bytes)"};

/* A heading as HEADINGS spells it, and for each byte whether a word starts there. */
typedef struct {
    char text[LONGEST_HEADING + 4];
    bool starts_word[LONGEST_HEADING + 4];
    int length;
} Squashed;

static Squashed squash(const char *heading) {
    Squashed result = {0};
    bool gap = true;
    while (*heading && result.length < LONGEST_HEADING) {
        bool space = text_space_length(heading) > 0;
        uint32_t code = text_fold(text_next(&heading));
        bool kept = !space && (code >= 0x80 || (code >= 'a' && code <= 'z') || (code >= '0' && code <= '9'));
        result.starts_word[result.length] = gap;
        if (kept)
            result.length += text_encode(code, result.text + result.length);
        gap = !kept;
    }
    return result;
}

/* Whether what follows the first `cut` bytes is nothing, or a unit that suits the role. */
static bool read_unit(const Squashed *heading, int cut, ColumnRole role, Unit *unit) {
    const char *rest = heading->text + cut;
    if (*rest == '\0')
        return true;
    /* The s of "cycles" is no unit. */
    if ((role != COLUMN_PERIOD && role != COLUMN_SIZE) || (rest[1] == '\0' && !heading->starts_word[cut]))
        return false;
    rest += strncmp(rest, "in", 2) == 0 ? 2 : 0;
    *unit = role == COLUMN_PERIOD ? table_period_unit(rest) : table_size_unit(rest);
    /* B may be bits or bytes, so the user is asked. */
    return unit->kind != UNIT_NONE || (role == COLUMN_SIZE && strcmp(rest, "b") == 0);
}

static void offer(Column *column, int index, int rank, Unit unit, const char *heading) {
    /* "Period (s)" also reads as the plural. */
    if (column->index == index || rank < column->rank)
        return;
    if (rank == column->rank) {
        column->rival = index;
        return;
    }
    *column = (Column){.index = index, .rank = rank, .rival = -1, .unit = unit};
    text_safe(column->heading, sizeof column->heading, heading);
}

static void classify(TableHeader *header, int index, const char *text) {
    Squashed heading = squash(text);
    char start[] = {' ', heading.text[0], '\0'};
    for (int i = 0; heading.length > 0 && i < COUNT_OF(HEADINGS); i++) {
        for (const char *word = strstr(HEADINGS[i].words, start); word; word = strstr(word, start)) {
            size_t length = strcspn(++word, " ");
            if (strncmp(heading.text, word, length) != 0)
                continue;
            Unit unit = table_size_unit(HEADINGS[i].unit);
            if (read_unit(&heading, (int)length, HEADINGS[i].role, &unit))
                offer(&header->columns[HEADINGS[i].role], index, HEADINGS[i].rank, unit, text);
        }
    }
}

/* Tries a row on a copy, since cutting cells destroys them. Returns how many roles it fills. */
static int try_row(CsvCursor start, TableHeader *header) {
    char copy[LONGEST_HEADER];
    size_t length = strnlen(start.next, sizeof copy - 1);
    memcpy(copy, start.next, length);
    copy[length] = '\0';
    *header = (TableHeader){.line = start.line, .body = start};
    for (ColumnRole role = 0; role < COLUMN_COUNT; role++)
        header->columns[role] = (Column){.index = -1, .rival = -1};
    CsvCursor cursor = {copy, start.delimiter, start.line};
    for (CsvCell cell = {0}; !cell.last; header->width++) {
        cell = csv_cell(&cursor);
        classify(header, header->width, cell.text);
    }
    header->body.next += cursor.next - copy;
    header->body.line = cursor.line;
    int found = 0;
    for (ColumnRole role = 0; role < COLUMN_SENDER; role++)
        found += header->columns[role].index >= 0;
    return found;
}

static bool is_usable(const Source *source, const TableHeader *header, Error *error) {
    for (ColumnRole role = 0; role < COLUMN_COUNT; role++) {
        const Column *column = &header->columns[role];
        if (column->index < 0 && role < COLUMN_SENDER)
            return error_at(error, source->name, header->line, "no column gives the %s; head one %s",
                            ROLE_NAMES[role], ROLE_EXAMPLES[role]);
        if (column->rival >= 0)
            return error_at(error, source->name, header->line,
                            "column %d ('%s') and column %d could both give the %s; rename one of them",
                            column->index + 1, column->heading, column->rival + 1, ROLE_NAMES[role]);
    }
    return true;
}

bool table_find_header(const Source *source, TableHeader *header, Error *error) {
    static const char DELIMITERS[] = ",;\t|";
    CsvCursor cursor = {source->text.data, 0, 1};
    int most = 0;
    for (int tried = 0; tried < MOST_TITLE_LINES && *cursor.next && most < COLUMN_SENDER; tried++) {
        for (; *cursor.next == '\n'; cursor.next++)
            cursor.line++;
        for (const char *delimiter = DELIMITERS; *delimiter; delimiter++) {
            cursor.delimiter = *delimiter;
            TableHeader candidate;
            int found = try_row(cursor, &candidate);
            if (found > most) {
                most = found;
                *header = candidate;
            }
        }
        cursor.next += strcspn(cursor.next, "\n");
    }
    if (most == 0)
        return error_at(error, source->name, 1,
                        "there is no row of headings; add one such as `name,period_ms,size_bits,sender`");
    return is_usable(source, header, error);
}
