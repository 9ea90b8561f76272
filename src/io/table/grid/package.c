#include "io/table/grid/package.h"

#include <ctype.h>
#include <expat.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

#include "base/text.h"
#include "io/file/path.h"
#include "io/file/source.h"

/* Expat keeps every open element and the whole of an unfinished tag, so both are limited. */
enum { CHUNK = 1 << 16, DEEPEST = 64, LONGEST_TAG = 1 << 20 };

typedef struct {
    XML_Parser parser;
    XmlHandlers handlers;
    Buffer text;
    int depth;
    int skipped_depth; /* that of the element which is being skipped, or 0 */
    char own[128];     /* the namespace of the root element */
    size_t unparsed;   /* bytes since expat last reported anything */
    const char *fault; /* what is wrong with the part */
    bool failed;       /* a handler has set the error */
} XmlParse;

bool package_is_zip(const Buffer *bytes) {
    return strncmp(buffer_text(bytes), "PK\3\4", 4) == 0;
}

bool package_damaged(const Package *package, const char *part, const char *fault, Error *error) {
    return error_at(error, package->file, 0,
                    "the workbook is damaged (%.80s: %s); open it in a spreadsheet and save it again, or "
                    "save the sheet as CSV",
                    part, fault);
}

static bool too_large(const Package *package, const char *how, Error *error) {
    return error_at(error, package->file, 0,
                    "the workbook %s the limit of %d MiB; save the matrix by itself, as a workbook or as CSV",
                    how, MAX_FILE_MIB);
}

/* The sizes that an archive declares may be false, and unpacking is much quicker than parsing, so the parts
 * are unpacked once just to be measured. Pictures and the like are never read, and do not count. */
static bool is_within_limit(const Package *package) {
    char chunk[CHUNK];
    zip_int64_t total = 0, parts = zip_get_num_entries(package->archive, 0);
    for (zip_uint64_t i = 0; (zip_int64_t)i < parts && total <= MAX_FILE_SIZE; i++) {
        const char *name = zip_get_name(package->archive, i, ZIP_FL_ENC_RAW);
        zip_file_t *stream = name && text_equal_folded(path_extension(name), "xml")
                                 ? zip_fopen_index(package->archive, i, 0)
                                 : NULL;
        for (zip_int64_t count = 1; stream && count > 0 && total <= MAX_FILE_SIZE;) {
            count = zip_fread(stream, chunk, CHUNK);
            total += count > 0 ? count : 0;
        }
        if (stream)
            zip_fclose(stream);
    }
    return total <= MAX_FILE_SIZE;
}

bool package_open(Package *package, const char *file, const Buffer *bytes, Error *error) {
    *package = (Package){.file = file};
    if (bytes->length > MAX_FILE_SIZE)
        return too_large(package, "passes", error);
    zip_error_t fault;
    zip_error_init(&fault);
    zip_source_t *source = zip_source_buffer_create(bytes->data, bytes->length, 0, &fault);
    package->archive = source ? zip_open_from_source(source, ZIP_RDONLY, &fault) : NULL;
    if (!package->archive) {
        zip_source_free(source);
        package_damaged(package, "it may be cut short", zip_error_strerror(&fault), error);
    }
    zip_error_fini(&fault);
    return package->archive && (is_within_limit(package) || too_large(package, "unpacks past", error));
}

void package_close(Package *package) {
    if (package->archive)
        zip_discard(package->archive);
    package->archive = NULL;
}

bool package_has(const Package *package, const char *part) {
    return zip_name_locate(package->archive, part, ZIP_FL_NOCASE) >= 0;
}

/* Steps over one byte of a URI, which may be written as %20. */
static char next_uri_byte(const char **uri) {
    const char *at = (*uri)++;
    if (*at != '%' || !isxdigit((unsigned char)at[1]) || !isxdigit((unsigned char)at[2]))
        return *at;
    *uri += 2;
    return (char)strtol((const char[]){at[1], at[2], '\0'}, NULL, 16);
}

void package_resolve(const Package *package, const char *from, const char *target, char part[LONGEST_PART]) {
    char path[2 * LONGEST_PART];
    int folder = *target == '/' || *target == '\\' ? 0 : (int)(path_base(from) - from);
    snprintf(path, sizeof path, "%.*s%s", folder, from, target);
    *part = '\0';
    for (char *rest = NULL, *step = strtok_r(path, "/\\", &rest); step; step = strtok_r(NULL, "/\\", &rest)) {
        size_t length = strlen(part);
        if (strcmp(step, "..") == 0)
            *(strchr(part, '/') ? strrchr(part, '/') : part) = '\0';
        else if (strcmp(step, ".") != 0)
            snprintf(part + length, LONGEST_PART - length, "%s%s", length > 0 ? "/" : "", step);
    }
    /* An archive should spell a name as its URI does, but many hold the plain name. */
    if (package_has(package, part))
        return;
    char *out = part;
    for (const char *uri = part; *uri;)
        *out++ = next_uri_byte(&uri);
    *out = '\0';
}

/* Expat gives a name as "namespace|name", or bare if it is in no namespace. */
static const char *local_name(const char *name) {
    const char *bar = strrchr(name, '|');
    return bar ? bar + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (strcmp(attributes[0], name) == 0)
            return attributes[1];
    return "";
}

const char *xml_relationship(const char **attributes) {
    const char *id = "";
    for (; *attributes; attributes += 2)
        if (strcmp(local_name(attributes[0]), "id") == 0 &&
            (!*id || strstr(attributes[0], "/relationships|")))
            id = attributes[1];
    return id;
}

int xml_number(const char *text) {
    enum { MOST_DIGITS = 9 };
    int number = 0, digits = 0;
    for (; digits < MOST_DIGITS && text[digits] >= '0' && text[digits] <= '9'; digits++)
        number = number * 10 + (text[digits] - '0');
    return digits > 0 && text[digits] == '\0' ? number : -1;
}

/* Expat may report a little more after it was told to stop. */
static bool goes_on(XmlParse *parse) {
    parse->unparsed = 0;
    if (parse->fault || parse->failed)
        XML_StopParser(parse->parser, XML_FALSE);
    return !parse->fault && !parse->failed;
}

static bool is_own(const XmlParse *parse, const char *name) {
    size_t length = (size_t)(local_name(name) - name);
    return length == strlen(parse->own) && strncmp(name, parse->own, length) == 0;
}

/* Alternate content offers choices that each need some extension, and a fallback that needs none. */
static bool leads_to_fallback(const char *name) {
    return strstr(name, "/markup-compatibility/") && strcmp(local_name(name), "Choice") != 0;
}

static void XMLCALL on_start(void *data, const char *name, const char **attributes) {
    XmlParse *parse = data;
    if (++parse->depth > DEEPEST)
        parse->fault = "its elements nest too deeply";
    if (parse->depth == 1)
        snprintf(parse->own, sizeof parse->own, "%.*s", (int)(local_name(name) - name), name);
    if (!goes_on(parse) || parse->skipped_depth > 0 || leads_to_fallback(name))
        return;
    if (!is_own(parse, name)) {
        parse->skipped_depth = parse->depth;
        return;
    }
    buffer_clear(&parse->text);
    parse->failed = !parse->handlers.start(parse->handlers.reader, local_name(name), attributes);
}

static void XMLCALL on_end(void *data, const char *name) {
    XmlParse *parse = data;
    bool skipped = parse->skipped_depth > 0 || !is_own(parse, name);
    if (parse->depth-- == parse->skipped_depth)
        parse->skipped_depth = 0;
    if (!goes_on(parse) || skipped)
        return;
    if (parse->handlers.end)
        parse->failed =
            !parse->handlers.end(parse->handlers.reader, local_name(name), buffer_text(&parse->text));
    buffer_clear(&parse->text);
}

static void XMLCALL on_text(void *data, const char *text, int length) {
    XmlParse *parse = data;
    /* The text of a cell is much shorter than this, and the rest is only padding between tags. */
    if (parse->text.length < LONGEST_TAG && parse->skipped_depth == 0)
        buffer_append(&parse->text, text, (size_t)length);
    if (parse->text.failed)
        parse->fault = "there is no memory for its text";
    goes_on(parse);
}

/* Entities, whether external or nested, can only be declared here, and no spreadsheet writes one. */
static void XMLCALL on_doctype(void *data, const char *name, const char *system, const char *public,
                               int internal) {
    (void)name, (void)system, (void)public, (void)internal;
    XmlParse *parse = data;
    parse->fault = "it has a DOCTYPE, and entities are never read";
    goes_on(parse);
}

/* Sheets may share a part, and a part may have any name, so the bytes are counted here too. */
static void feed(Package *package, XmlParse *parse, zip_file_t *stream, Error *error) {
    char chunk[CHUNK];
    XML_SetUserData(parse->parser, parse);
    XML_SetElementHandler(parse->parser, on_start, on_end);
    XML_SetCharacterDataHandler(parse->parser, on_text);
    XML_SetStartDoctypeDeclHandler(parse->parser, on_doctype);
    for (zip_int64_t count = 1; count > 0 && !parse->fault && !parse->failed;) {
        count = zip_fread(stream, chunk, CHUNK);
        parse->unparsed += CHUNK;
        package->unpacked += count > 0 ? (uint64_t)count : 0;
        if (package->unpacked > MAX_FILE_SIZE)
            parse->failed = !too_large(package, "unpacks past", error);
        else if (count < 0)
            parse->fault = zip_file_strerror(stream);
        else if (parse->unparsed > LONGEST_TAG)
            parse->fault = "a tag never ends";
        else if (XML_Parse(parse->parser, chunk, (int)count, count == 0) != XML_STATUS_OK && !parse->fault)
            parse->fault = XML_ErrorString(XML_GetErrorCode(parse->parser));
    }
}

bool package_parse(Package *package, const char *part, XmlHandlers handlers, Error *error) {
    zip_file_t *stream = zip_fopen(package->archive, part, ZIP_FL_NOCASE);
    if (!stream)
        return package_damaged(package, part, zip_strerror(package->archive), error);
    XmlParse parse = {.parser = XML_ParserCreateNS(NULL, '|'), .handlers = handlers};
    if (parse.parser)
        feed(package, &parse, stream, error);
    else
        parse.failed = !error_no_memory(error);
    bool parsed = !parse.failed && (!parse.fault || package_damaged(package, part, parse.fault, error));
    XML_ParserFree(parse.parser);
    buffer_free(&parse.text);
    zip_fclose(stream);
    return parsed;
}
