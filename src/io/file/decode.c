/* A byte-order mark decides the encoding; then the one that the user named; then the zero bytes of UTF-16.
 * Otherwise what is not UTF-8 is taken for Windows-1252, byte by byte, since files are often pasted together
 * from both. */
#include "io/file/decode.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

typedef struct {
    const char *bytes;
    size_t length;
    const char *encoding;
} ByteOrderMark;

static const ByteOrderMark MARKS[] = {
    {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
    {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},
};

static const ByteOrderMark *find_mark(const Buffer *text) {
    for (int i = 0; i < COUNT_OF(MARKS); i++)
        if (text->length >= MARKS[i].length && memcmp(text->data, MARKS[i].bytes, MARKS[i].length) == 0)
            return &MARKS[i];
    return NULL;
}

static const char *unmarked_utf16(const Buffer *text) {
    size_t sample = text->length < 512 ? text->length : 512, zeros[2] = {0, 0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += text->data[i] == '\0';
    if (zeros[1] > sample / 4 && zeros[0] <= zeros[1] / 8)
        return "UTF-16LE";
    return zeros[0] > sample / 4 && zeros[1] <= zeros[0] / 8 ? "UTF-16BE" : NULL;
}

static int line_at(const char *text, size_t position) {
    int line = 1;
    for (size_t i = 0; i < position; i++)
        line += text[i] == '\n';
    return line;
}

static bool within_limit(const Source *source, const Buffer *text, Error *error) {
    if (text->failed)
        return error_no_memory(error);
    return text->length <= MAX_FILE_SIZE ||
           error_at(error, source->name, 1, "the text is longer than the limit of %d MiB; split the file",
                    MAX_FILE_MIB);
}

static bool replace_text(Source *source, Buffer *text, Error *error) {
    buffer_free(&source->text);
    source->text = *text;
    buffer_puts(&source->text, "");
    return within_limit(source, &source->text, error);
}

static bool open_converter(const char *encoding, iconv_t *converter) {
    *converter = iconv_open("UTF-8", encoding);
    return (intptr_t)*converter != -1;
}

bool decode_knows(const char *encoding) {
    iconv_t converter;
    return *encoding && open_converter(encoding, &converter) && iconv_close(converter) == 0;
}

static bool convert(Source *source, const char *encoding, size_t skip, Error *error) {
    iconv_t converter;
    if (!open_converter(encoding, &converter))
        return error_at(error, source->name, 1, "this system cannot read %.40s; save the file as UTF-8",
                        encoding);
    Buffer text = {0};
    char *input = source->text.data + skip;
    size_t left = source->text.length - skip;
    bool valid = true;
    for (bool flushed = false; valid && !flushed && text.length <= MAX_FILE_SIZE;) {
        char chunk[1 << 16], *output = chunk;
        size_t room = sizeof chunk;
        /* Some code pages hold a letter back in case an accent follows. A call with no input gives it up. */
        flushed = left == 0;
        valid =
            iconv(converter, flushed ? NULL : &input, &left, &output, &room) != (size_t)-1 || errno == E2BIG;
        buffer_append(&text, chunk, sizeof chunk - room);
    }
    iconv_close(converter);
    return replace_text(source, &text, error) &&
           (valid ||
            error_at(error, source->name, line_at(source->text.data, source->text.length),
                     "the text is cut short here, or is not %.40s; save the file again as UTF-8", encoding));
}

/* CR, LF, CR LF and the CR CR LF of a twice converted file each end one line. */
static void unify_line_ends(Buffer *text, size_t skip) {
    char *data = text->data;
    size_t kept = skip > 0 ? 0 : strcspn(data, "\r");
    for (size_t i = skip + kept; i < text->length; i++) {
        char byte = data[i];
        if (byte == '\r') {
            i += data[i + 1] == '\r' && data[i + 2] == '\n';
            i += data[i + 1] == '\n';
            byte = '\n';
        }
        data[kept++] = byte;
    }
    /* DOS marks the end with Ctrl-Z. */
    while (kept > 0 && data[kept - 1] == '\x1A')
        kept--;
    data[kept] = '\0';
    text->length = kept;
}

/* The first byte that is not UTF-8, or the end. */
static const char *skip_utf8(const char *text) {
    uint32_t code = 0;
    for (int length = 1; length > 0 && *text; text += length)
        length = (unsigned char)*text < 0x80 ? 1 : text_decode(text, &code);
    return text;
}

static uint32_t windows_1252(unsigned char byte) {
    /* The rest is Latin-1. Unlike iconv's, this table has no holes, so a comment in any code page passes. */
    static const uint16_t extra[32] = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                       0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                       0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                       0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    return byte >= 0x80 && byte < 0xA0 ? extra[byte - 0x80] : byte;
}

static bool recode_stray_bytes(Source *source, Error *error) {
    const char *at = source->text.data, *stray = skip_utf8(at);
    if (*stray == '\0')
        return true;
    source->guessed_line = line_at(at, (size_t)(stray - at));
    Buffer text = {0};
    for (; *stray && text.length <= MAX_FILE_SIZE; at = stray + 1, stray = skip_utf8(at)) {
        if (stray > at)
            buffer_append(&text, at, (size_t)(stray - at));
        text_append_code(&text, windows_1252((unsigned char)*stray));
    }
    buffer_append(&text, at, (size_t)(stray - at));
    return replace_text(source, &text, error);
}

bool decode_source(Source *source, const char *encoding, Error *error) {
    buffer_puts(&source->text, "");
    if (!within_limit(source, &source->text, error))
        return false;
    const ByteOrderMark *mark = find_mark(&source->text);
    size_t skip = mark ? mark->length : 0;
    if (mark)
        encoding = mark == &MARKS[0] ? NULL : mark->encoding;
    else if (!encoding)
        encoding = unmarked_utf16(&source->text);
    if (encoding && !convert(source, encoding, skip, error))
        return false;
    unify_line_ends(&source->text, encoding ? 0 : skip);
    size_t length = strlen(source->text.data);
    if (length < source->text.length)
        return error_at(error, source->name, line_at(source->text.data, length),
                        "there is a zero byte, so this is not text; save the file as plain text in UTF-8");
    return recode_stray_bytes(source, error);
}

bool decode_bytes(Source *source, const char *name, const char *bytes, size_t count, const char *encoding,
                  Error *error) {
    source->name = name;
    buffer_append(&source->text, bytes, count);
    return decode_source(source, encoding, error);
}

bool decode_reversibly(Source *source, const char *encoding, TextForm *form, Error *error) {
    Source raw = *source;
    const char *bytes = buffer_text(&raw.text);
    bool marked = find_mark(&raw.text) != NULL;
    source->text = (Buffer){0};
    bool read = decode_bytes(source, raw.name, bytes, raw.text.length, encoding, error);
    *form = (TextForm){marked ? NULL : encoding, read && !marked && source->guessed_line > 0,
                       memchr(bytes, '\r', raw.text.length) != NULL};
    if (form->single_bytes) {
        buffer_clear(&source->text);
        read = decode_bytes(source, raw.name, bytes, raw.text.length, "ISO-8859-1", error);
    }
    source_free(&raw);
    return read;
}

/* The byte that stands for a character, or -1. */
static int single_byte(uint32_t code) {
    for (int byte = 0x80; code > 0xFF && byte < 0xA0; byte++)
        if (windows_1252((unsigned char)byte) == code)
            return byte;
    return code <= 0xFF ? (int)code : -1;
}

bool decode_fits_single_bytes(const char *text) {
    while (*text)
        if (single_byte(text_next(&text)) < 0)
            return false;
    return true;
}

static void convert_back(const Buffer *text, const char *encoding, Buffer *out) {
    iconv_t converter = iconv_open(encoding, "UTF-8");
    out->failed = out->failed || text->failed || (intptr_t)converter == -1;
    if ((intptr_t)converter == -1)
        return;
    char *input = text->data;
    size_t left = text->length;
    for (bool flushed = false; !flushed;) {
        char chunk[1 << 16], *output = chunk;
        size_t room = sizeof chunk;
        flushed = left == 0;
        if (iconv(converter, flushed ? NULL : &input, &left, &output, &room) == (size_t)-1 &&
            errno != E2BIG && !flushed) {
            const char *next = input;
            text_next(&next);
            /* The last byte of the character becomes the '?', unless that is what failed. */
            size_t skipped = (size_t)(next - input) - (*input != '?');
            input += skipped;
            left -= skipped;
            if (next > input)
                *input = '?';
        }
        buffer_append(out, chunk, sizeof chunk - room);
    }
    iconv_close(converter);
}

void decode_reverse(const char *text, TextForm form, Buffer *out) {
    Buffer unicode = {0}, *target = form.encoding ? &unicode : out;
    while (*text) {
        uint32_t code = text_next(&text);
        if (code == '\n' && form.crlf)
            buffer_putc(target, '\r');
        if (form.single_bytes)
            buffer_putc(target, (char)(single_byte(code) < 0 ? '?' : single_byte(code)));
        else
            text_append_code(target, code);
    }
    if (form.encoding)
        convert_back(&unicode, form.encoding, out);
    buffer_free(&unicode);
}
