#include "io/table/grid/value.h"

#include <string.h>

#include "base/memory.h"
#include "base/text.h"

static const char DIGITS[] = "0123456789";

static const char *const BITS[] = {"bit", "bits", "tick", "ticks", "bittimes"};

Unit table_period_unit(const char *word) {
    int shift = quantity_time_shift(word);
    if (shift >= 0)
        return (Unit){UNIT_TIME, shift};
    if (text_equal_folded(word, "hz"))
        return (Unit){UNIT_HERTZ, 0};
    return (Unit){text_find_folded(word, BITS, COUNT_OF(BITS)) >= 0 ? UNIT_BITS : UNIT_NONE, 0};
}

Unit table_size_unit(const char *word) {
    static const char *const bytes[] = {"byte", "bytes", "octet", "octets"};
    if (text_find_folded(word, bytes, COUNT_OF(bytes)) >= 0)
        return (Unit){UNIT_BYTES, 0};
    return (Unit){text_find_folded(word, BITS, COUNT_OF(BITS)) >= 0 ? UNIT_BITS : UNIT_NONE, 0};
}

/* The length of a separator that three digits, and no more, follow; else 0. */
static int separator_length(const char *at) {
    int length = *at && strchr(".,'", *at) ? 1 : text_space_length(at);
    if (strncmp(at, "\xE2\x80\x99", 3) == 0)
        length = 3;
    return length > 0 && strspn(at + length, DIGITS) == 3 ? length : 0;
}

/* Past the digits before the decimal mark, with any thousands set off by one and the same separator. */
static const char *skip_whole_part(const char *text, char mark) {
    size_t leading = strspn(text, DIGITS);
    const char *at = text + leading;
    char separator = *at;
    if (leading < 1 || leading > 3 || *text == '0' || separator == mark)
        return at;
    while (*at == separator && separator_length(at) > 0)
        at += separator_length(at) + 3;
    return at;
}

static bool parse_with(const char *text, char mark, Decimal *number) {
    text += *text == '+';
    const char *whole_end = skip_whole_part(text, mark);
    char plain[64];
    size_t length = 0;
    for (; text < whole_end && length < sizeof plain - 1; text++)
        if (strchr(DIGITS, *text))
            plain[length++] = *text;
    if (*text != mark && (*text == '.' || *text == ','))
        return false;
    size_t whole = length;
    for (; text[length - whole] && length < sizeof plain - 1; length++)
        plain[length] = (char)(length == whole && *text == mark ? '.' : text[length - whole]);
    plain[length] = '\0';
    if (length == sizeof plain - 1 || !quantity_decimal(plain, number))
        return false;
    number->unit = text + ((size_t)(number->unit - plain) - whole);
    return *number->unit == '\0' || !strchr("0123456789.,", *number->unit);
}

char table_decimal_mark(const char *cell) {
    Decimal number;
    if (!strpbrk(cell, ".,"))
        return 0;
    bool point = parse_with(cell, '.', &number), comma = parse_with(cell, ',', &number);
    if (point == comma)
        return 0;
    return point ? '.' : ',';
}

NumberReading table_number(const char *cell, char mark, Decimal *number) {
    Decimal other;
    if (!parse_with(cell, mark == ',' ? ',' : '.', number))
        return parse_with(cell, mark == ',' ? '.' : ',', number) ? NUMBER_READ : NUMBER_MALFORMED;
    bool ambiguous = mark == 0 && strpbrk(cell, ".,") && parse_with(cell, ',', &other) &&
                     other.exponent != number->exponent;
    return ambiguous ? NUMBER_AMBIGUOUS : NUMBER_READ;
}
