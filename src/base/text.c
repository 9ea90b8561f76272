#include "base/text.h"

#include <string.h>

#include "base/memory.h"

int text_decode(const char *text, uint32_t *code) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return 0;
    int length = 2 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    *code &= 0x7FU >> length;
    for (int i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least[length] || *code > 0x10FFFF || surrogate ? 0 : length;
}

uint32_t text_next(const char **cursor) {
    if (**cursor == '\0')
        return 0;
    if ((unsigned char)**cursor < 0x80)
        return (unsigned char)*(*cursor)++;
    uint32_t code = 0;
    int length = text_decode(*cursor, &code);
    *cursor += length > 0 ? length : 1;
    return length > 0 ? code : TEXT_REPLACEMENT;
}

int text_encode(uint32_t code, char *out) {
    static const uint32_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int rest = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    out[0] = (char)(lead[rest] | code >> (6 * rest));
    for (int i = 1; i <= rest; i++)
        out[i] = (char)(0x80 | (code >> (6 * (rest - i)) & 0x3F));
    return rest + 1;
}

void text_append_code(Buffer *buffer, uint32_t code) {
    char bytes[4];
    buffer_append(buffer, bytes, (size_t)text_encode(code, bytes));
}

bool text_is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return *text == '\0';
}

uint32_t text_fold(uint32_t code) {
    /* Capitals; where `shift` is 1 they alternate with their small letters. */
    static const struct {
        uint32_t first, last;
        int shift;
    } capitals[] = {
        {'A', 'Z', 32},     {0xC0, 0xD6, 32},    {0xD8, 0xDE, 32},        {0x100, 0x12E, 1},
        {0x132, 0x136, 1},  {0x139, 0x147, 1},   {0x14A, 0x176, 1},       {0x178, 0x178, -121},
        {0x179, 0x17D, 1},  {0x1A0, 0x1A4, 1},   {0x1AF, 0x1AF, 1},       {0x1CD, 0x1DB, 1},
        {0x1DE, 0x1EE, 1},  {0x1F8, 0x21E, 1},   {0x386, 0x386, 38},      {0x388, 0x38A, 37},
        {0x38C, 0x38C, 64}, {0x38E, 0x38F, 63},  {0x391, 0x3AB, 32},      {0x3C2, 0x3C2, 1},
        {0x400, 0x40F, 80}, {0x410, 0x42F, 32},  {0x460, 0x480, 1},       {0x48A, 0x4BE, 1},
        {0x4D0, 0x52E, 1},  {0x1E00, 0x1E94, 1}, {0x1E9E, 0x1E9E, -7615}, {0x1EA0, 0x1EFE, 1},
    };
    for (int i = 0; i < COUNT_OF(capitals) && code >= capitals[i].first; i++)
        if (code <= capitals[i].last && (capitals[i].shift != 1 || (code - capitals[i].first) % 2 == 0))
            return (uint32_t)((int)code + capitals[i].shift);
    return code;
}

int text_compare_folded(const char *a, const char *b) {
    for (; *a == *b && *a && (unsigned char)*a < 0x80; b++)
        a++;
    for (;;) {
        uint32_t left = text_fold(text_next(&a)), right = text_fold(text_next(&b));
        if (left != right || left == 0)
            return (int)left - (int)right;
    }
}

bool text_equal_folded(const char *a, const char *b) {
    return text_compare_folded(a, b) == 0;
}

bool text_contains_any_folded(const char *text, const char *const *parts, int count) {
    for (int i = 0; i < count; i++)
        if (text_contains_folded(text, parts[i]))
            return true;
    return false;
}

int text_find_folded(const char *text, const char *const *words, int count) {
    for (int i = 0; i < count; i++)
        if (text_equal_folded(text, words[i]))
            return i;
    return -1;
}

static bool starts_folded(const char *text, const char *start) {
    while (*start)
        if (text_fold(text_next(&text)) != text_fold(text_next(&start)))
            return false;
    return true;
}

bool text_contains_folded(const char *text, const char *part) {
    while (!starts_folded(text, part))
        if (text_next(&text) == 0)
            return false;
    return true;
}

int text_wide_space_length(const char *text) {
    uint32_t code = 0;
    int length = text_decode(text, &code);
    bool space = code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x3000 ||
                 code == 0xFEFF;
    return space ? length : 0;
}

char *text_skip_spaces(const char *text) {
    for (int length = text_space_length(text); length > 0; length = text_space_length(text))
        text += length;
    return (char *)text;
}

char *text_trim(char *text) {
    text = text_skip_spaces(text);
    char *end = text + strlen(text);
    for (char *at = end; at > text; end = at) {
        do
            at--;
        while (at > text && ((unsigned char)*at & 0xC0) == 0x80);
        if (text_space_length(at) != end - at)
            break;
    }
    *end = '\0';
    return text;
}

bool text_is_control(uint32_t code) {
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) || code == 0x61C || code == 0x200E ||
           code == 0x200F || (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
}

/* Steps over one character and returns what to show for it. */
static const char *next_safe(const char **cursor, size_t *length) {
    const char *start = *cursor;
    uint32_t code = text_next(cursor);
    *length = (size_t)(*cursor - start);
    if (!text_is_control(code) && (code != TEXT_REPLACEMENT || *length > 1))
        return start;
    *length = 1;
    return "?";
}

void text_append_safe(Buffer *buffer, const char *text) {
    while (*text) {
        size_t length = 0;
        const char *shown = next_safe(&text, &length);
        buffer_append(buffer, shown, length);
    }
}

char *text_safe(char *out, size_t size, const char *text) {
    size_t used = 0;
    while (*text) {
        size_t length = 0;
        const char *shown = next_safe(&text, &length);
        if (used + length >= size)
            break;
        memmove(out + used, shown, length);
        used += length;
    }
    out[used] = '\0';
    return out;
}

enum { LONGEST_WORD = 64 };

static int fold_word(const char *text, uint32_t word[LONGEST_WORD]) {
    int length = 0;
    while (*text && length < LONGEST_WORD)
        word[length++] = text_fold(text_next(&text));
    return length;
}

static int least(int a, int b) {
    return a < b ? a : b;
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static int edit_distance(const uint32_t *a, int a_length, const uint32_t *b, int b_length) {
    int rows[3][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0)
                row[j] = i + j;
            else
                row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = least(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

void text_offer(Nearest *nearest, const char *candidate) {
    uint32_t typed[LONGEST_WORD], known[LONGEST_WORD];
    int typed_length = fold_word(nearest->word, typed), known_length = fold_word(candidate, known);
    int distance = edit_distance(typed, typed_length, known, known_length);
    bool close = distance <= 1 + known_length / 5 && distance < known_length;
    bool shortened = typed_length >= 3 && starts_folded(candidate, nearest->word);
    if ((close || shortened) && (!nearest->best || distance < nearest->distance)) {
        nearest->best = candidate;
        nearest->distance = distance;
    }
}

const char *text_nearest(const char *word, const char *const *candidates, int count) {
    Nearest nearest = {.word = word};
    for (int i = 0; i < count; i++)
        text_offer(&nearest, candidates[i]);
    return nearest.best;
}
