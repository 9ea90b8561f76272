#include "io/import/kind.h"

#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/text.h"
#include "io/file/decode.h"
#include "io/file/path.h"

enum { MOST_LINES = 10000, FOREIGN_LINES = 40 };

#define BY_CANMATRIX(extension)                                                                              \
    "convert it to a DBC file, as with canmatrix's `canconvert in." extension " out.dbc`"

static const struct {
    const char *extension; /* or NULL */
    const char *opening;   /* a line near the top that starts so gives the format away */
    const char *what;
    const char *cure;
} FOREIGN[] = {
    {"xls", "\xD0\xCF\x11\xE0", "an old Excel workbook (.xls)", "save it as .xlsx, or save the sheet as CSV"},
    {"arxml", "<AUTOSAR", "an AUTOSAR ARXML file", BY_CANMATRIX("arxml")},
    {"kcd", "<NetworkDefinition", "a Kayak KCD file", BY_CANMATRIX("kcd")},
    {"sym", "FormatVersion=", "a PCAN SYM file", BY_CANMATRIX("sym")},
    {"dbf", "[DATABASE_VERSION]", "a BUSMASTER DBF file", BY_CANMATRIX("dbf")},
    {"ldf", "LIN_description_file;", "a LIN description file (LDF)",
     "list its signals with their periods as a CSV table, or " BY_CANMATRIX("ldf")},
    {NULL, "\x1F\x8B", "a file compressed with gzip", "unpack it first"},
    {NULL, "%PDF-", "a PDF document", "export the signal list as CSV"},
    {NULL, "{\\rtf", "rich text", "save it as plain text"},
};

FileKind kind_by_name(const char *path) {
    static const struct {
        const char *extension;
        FileKind kind;
    } kinds[] = {{"ini", FILE_INI},   {"dbc", FILE_DATABASE},  {"csv", FILE_TABLE},
                 {"tsv", FILE_TABLE}, {"xlsx", FILE_WORKBOOK}, {"xlsm", FILE_WORKBOOK}};
    for (int i = 0; i < COUNT_OF(kinds); i++)
        if (text_equal_folded(path_extension(path), kinds[i].extension))
            return kinds[i].kind;
    return 0;
}

static bool starts_with(const char *text, const char *opening) {
    return strncasecmp(text, opening, strlen(opening)) == 0;
}

static const char *skip_blanks(const char *text) {
    while (*(text = text_skip_spaces(text)) == '\n')
        text++;
    return text;
}

static const char *next_line(const char *text) {
    return skip_blanks(text + strcspn(text, "\n"));
}

/* An XML declaration may share its line with the first element. */
static bool opens_a_line(const char *text, const char *opening, int lines) {
    for (text = skip_blanks(text); *text && lines-- > 0; text = next_line(text)) {
        if (starts_with(text, "<?xml"))
            text = skip_blanks(text + strcspn(text, ">") + (strchr(text, '>') != NULL));
        if (starts_with(text, opening))
            return true;
    }
    return false;
}

static bool refuse_foreign(const Source *source, int lines, Error *error) {
    for (int i = 0; i < COUNT_OF(FOREIGN); i++)
        if ((FOREIGN[i].extension && text_equal_folded(path_extension(source->name), FOREIGN[i].extension)) ||
            opens_a_line(buffer_text(&source->text), FOREIGN[i].opening, lines))
            return error_at(error, source->name, 1, "this is %s, which ttsched does not read; %s",
                            FOREIGN[i].what, FOREIGN[i].cure);
    return true;
}

/* Whether the first line that is no comment is a title in brackets, however it is spelled. */
static bool starts_with_section(const char *text) {
    for (text = skip_blanks(text); *text == ';' || *text == '#';)
        text = next_line(text);
    if (*text != '[' || text[strcspn(text, "]\n")] != ']')
        return *text == '\0';
    text = text_skip_spaces(strchr(text, ']') + 1);
    return *text == '\0' || strchr("\n;#", *text);
}

static FileKind kind_by_content(const char *text) {
    static const char *const ini[] = {"[instance]", "[signals]", "[messages]", "[schedule]"};
    static const char *const database[] = {"BO_ ", "BU_:", "NS_ "};
    for (int i = 0; i < COUNT_OF(ini); i++)
        if (opens_a_line(text, ini[i], MOST_LINES))
            return FILE_INI;
    for (int i = 0; i < COUNT_OF(database); i++)
        if (opens_a_line(text, database[i], MOST_LINES))
            return FILE_DATABASE;
    return starts_with_section(text) ? FILE_INI : FILE_TABLE;
}

/* Excel wraps a workbook with a password in the container of its old format, under this name in UTF-16. */
static bool is_encrypted_workbook(const Buffer *bytes) {
    static const char name[] = "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e";
    if (!starts_with(buffer_text(bytes), FOREIGN[0].opening))
        return false;
    for (size_t at = 0; at + sizeof name - 1 <= bytes->length; at++)
        if (memcmp(bytes->data + at, name, sizeof name - 1) == 0)
            return true;
    return false;
}

bool kind_recognise(Source *source, const char *encoding, FileKind *kind, Error *error) {
    FileKind named = kind_by_name(source->name);
    if (starts_with(buffer_text(&source->text), "PK\3\4")) {
        *kind = FILE_WORKBOOK;
        return true;
    }
    if (is_encrypted_workbook(&source->text))
        return error_at(
            error, source->name, 1,
            "this workbook is protected by a password; save a copy without one, or save the sheet as CSV");
    /* Binary formats are known by their first bytes, before those could be mistaken for text. */
    if (!refuse_foreign(source, 1, error) || !decode_source(source, encoding, error))
        return false;
    const char *text = buffer_text(&source->text);
    FileKind shown = kind_by_content(text);
    /* In an instance or a database, a line that starts like another format is a user's name or comment. */
    if (shown == FILE_TABLE && !refuse_foreign(source, FOREIGN_LINES, error))
        return false;
    bool is_instance = *text && starts_with_section(text) && shown == FILE_INI;
    *kind = named == 0 || named == FILE_WORKBOOK || is_instance ? shown : named;
    return true;
}
