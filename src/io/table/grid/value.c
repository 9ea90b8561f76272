#include "io/table/grid/value.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

static const char DIGITS[] = "0123456789";

static const char *const BITS[] = {"bit", "bits", "tick", "ticks", "bittimes", "位"};

Unit table_period_unit(const char *word) {
    static const char *const chinese[] = {"纳秒", "微秒", "毫秒", "秒"};
    int thousands = text_find_folded(word, chinese, COUNT_OF(chinese));
    int shift = thousands >= 0 ? 3 * thousands : quantity_time_shift(word);
    if (shift >= 0)
        return (Unit){UNIT_TIME, shift};
    if (quantity_frequency_shift(word) >= 0)
        return (Unit){UNIT_HERTZ, quantity_frequency_shift(word)};
    return (Unit){text_find_folded(word, BITS, COUNT_OF(BITS)) >= 0 ? UNIT_BITS : UNIT_NONE, 0};
}

Unit table_size_unit(const char *word) {
    static const char *const bytes[] = {"byte", "bytes", "octet", "octets", "字节"};
    if (strcmp(word, "B") == 0 || text_find_folded(word, bytes, COUNT_OF(bytes)) >= 0)
        return (Unit){UNIT_BYTES, 0};
    return (Unit){text_find_folded(word, BITS, COUNT_OF(BITS)) >= 0 ? UNIT_BITS : UNIT_NONE, 0};
}

bool table_is_blank(const char *cell) {
    static const char *const signs[] = {"–", "—", "——", "－", "n/a", "na", "n.a."};
    /* This is asked of every cell, so most are told by their first byte. */
    bool may_be_sign = *cell == 'n' || *cell == 'N' || (unsigned char)*cell >= 0x80;
    return may_be_sign ? text_find_folded(cell, signs, COUNT_OF(signs)) >= 0
                       : cell[strspn(cell, "-/\\")] == '\0';
}

bool table_is_ditto(const char *cell) {
    static const char *const marks[] = {"〃", "↑", "同上", "ditto", "''"};
    for (int i = 0; i < COUNT_OF(marks); i++)
        if (*cell == *marks[i] && strcmp(cell, marks[i]) == 0)
            return true;
    return false;
}

bool table_type(const char *cell, ValueType *type) {
    static const char *const words[] = {
        [VALUE_UNSIGNED] =
            (" unsigned uint u + ubyte uword udword uchar ushort ulong usint udint byte word dword bool "
             "boolean bit bits flag flags bitfield bitmask enum enumeration vorzeichenlos 无符号 "),
        [VALUE_SIGNED] = " signed int integer sint dint i s sbyte sword sdword short long 有符号 ",
        [VALUE_FLOAT] = " float f fp double single real lreal ieee 浮点 浮点型 "};
    /* The first word decides, as in "unsigned int" or "IEEE float". */
    char word[24];
    snprintf(word, sizeof word, " %.*s ", (int)strcspn(cell, "0123456789_ ([-"), cell);
    for (int i = 0; word[1] != ' ' && strlen(word) < sizeof word - 1 && i < COUNT_OF(words); i++) {
        if (text_contains_folded(words[i], word)) {
            *type = (ValueType)i;
            return true;
        }
    }
    return false;
}

int table_positions(const char *cell, Ticks ends[2]) {
    static const char *const separators[] = {"...", "..", "-", "–", "~", ":", "to"};
    enum { MOST_DIGITS = 6 };
    int count = 0;
    cell += *cell == '[';
    for (bool more = true; more && count < 2; count++) {
        cell = text_skip_spaces(cell);
        size_t digits = strspn(cell, DIGITS);
        if (digits == 0 || digits > MOST_DIGITS)
            return 0;
        for (ends[count] = 0; digits > 0; digits--)
            ends[count] = ends[count] * 10 + (*cell++ - '0');
        /* Some programs write every number as 8.0. */
        cell = text_skip_spaces(strcmp(cell, ".0") == 0 ? "" : cell);
        more = false;
        for (int i = 0; *cell && count == 0 && !more && i < COUNT_OF(separators); i++) {
            more = strncmp(cell, separators[i], strlen(separators[i])) == 0;
            cell += more ? strlen(separators[i]) : 0;
        }
    }
    return cell[*cell == ']'] == '\0' ? count : 0;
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

double table_value(Decimal number) {
    return number.digits == 0 ? 0 : (double)number.digits * pow(10, number.exponent);
}

void table_write_number(Decimal number, char *out, size_t size) {
    static const char ZEROS[] = "00000000000000000000";
    for (; number.exponent != 0 && number.digits % 10 == 0; number.digits /= 10)
        number.exponent = number.digits == 0 ? 0 : number.exponent + 1;
    char digits[48];
    int decimals = -number.exponent, most = (int)strlen(ZEROS);
    if (decimals > most || decimals < -most) {
        snprintf(out, size, "%" PRId64 "e%d", number.digits, number.exponent);
    } else if (decimals <= 0) {
        snprintf(out, size, "%" PRId64 "%.*s", number.digits, number.exponent, ZEROS);
    } else {
        int whole = snprintf(digits, sizeof digits, "%0*" PRId64, decimals + 1, number.digits) - decimals;
        snprintf(out, size, "%.*s.%.*s", whole, digits, decimals, digits + whole);
    }
}
