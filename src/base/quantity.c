#include "base/quantity.h"

#include <stdio.h>
#include <string.h>

#include "base/memory.h"
#include "base/text.h"

static bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static const char *read_digits(const char *text, bool fraction, Decimal *number) {
    for (; is_digit(*text); text++) {
        int digit = *text - '0';
        if (number->digits <= (INT64_MAX - 9) / 10) {
            number->digits = number->digits * 10 + digit;
            number->exponent -= fraction;
        } else {
            number->exponent += !fraction;
            number->exact = number->exact && digit == 0;
        }
    }
    return text;
}

static const char *read_exponent(const char *text, Decimal *number) {
    if (*text != 'e' && *text != 'E')
        return text;
    const char *at = text + 1 + (text[1] == '+' || text[1] == '-');
    if (!is_digit(*at))
        return text;
    int exponent = 0;
    for (; is_digit(*at); at++)
        if (exponent < 100000000)
            exponent = exponent * 10 + (*at - '0');
    number->exponent += text[1] == '-' ? -exponent : exponent;
    return at;
}

bool quantity_decimal(const char *text, Decimal *number) {
    text = text_skip_spaces(text);
    text += *text == '+';
    *number = (Decimal){.exact = true, .unit = text};
    if (!is_digit(text[*text == '.']))
        return false;
    text = read_digits(text, false, number);
    if (*text == '.')
        text = read_digits(text + 1, true, number);
    number->unit = text_skip_spaces(read_exponent(text, number));
    return true;
}

Scaled quantity_scale(Decimal number, int shift, int64_t *value) {
    *value = number.digits;
    for (int power = number.exponent + shift; power != 0 && *value != 0; power += power > 0 ? -1 : 1) {
        if (power > 0 && *value > INT64_MAX / 10)
            return SCALED_TOO_LARGE;
        number.exact = number.exact && (power > 0 || *value % 10 == 0);
        *value = power > 0 ? *value * 10 : *value / 10;
    }
    return number.exact ? SCALED_EXACTLY : SCALED_DOWN;
}

int quantity_time_shift(const char *unit) {
    static const struct {
        int shift;
        const char *names[6];
    } units[] = {
        {0, {"ns", "nsec", "nanosecond", "nanoseconds"}},
        {3, {"us", "\xC2\xB5s", "\xCE\xBCs", "usec", "microsecond", "microseconds"}},
        {6, {"ms", "msec", "millis", "millisecond", "milliseconds"}},
        {9, {"s", "sec", "secs", "second", "seconds"}},
    };
    for (int i = 0; i < COUNT_OF(units); i++)
        for (int j = 0; j < COUNT_OF(units[i].names) && units[i].names[j]; j++)
            if (text_equal_folded(unit, units[i].names[j]))
                return units[i].shift;
    return -1;
}

int quantity_frequency_shift(const char *unit) {
    return text_equal_folded(unit, "Hz") ? 0 : text_equal_folded(unit, "kHz") ? 3 : -1;
}

bool quantity_is_time(const char *text) {
    Decimal number;
    return quantity_decimal(text, &number) &&
           (quantity_time_shift(number.unit) >= 0 || quantity_frequency_shift(number.unit) >= 0);
}

Scaled quantity_ticks(int64_t nanoseconds, Ticks bitrate, Ticks *ticks) {
    /* Both factors are split at 10^9, so that no partial product overflows. */
    int64_t seconds = nanoseconds / NANOSECONDS, rest = nanoseconds % NANOSECONDS;
    if (seconds > INT64_MAX / 2 / bitrate)
        return SCALED_TOO_LARGE;
    int64_t fine = rest * (bitrate % NANOSECONDS);
    *ticks = seconds * bitrate + rest * (bitrate / NANOSECONDS) + fine / NANOSECONDS;
    return fine % NANOSECONDS == 0 ? SCALED_EXACTLY : SCALED_DOWN;
}

bool quantity_integer(const char *text, const char *what, Ticks low, Ticks high, Ticks *value, Error *error) {
    const char *start = text_skip_spaces(text);
    start += *start == '+';
    const char *end = start;
    Ticks number = 0;
    bool fits = true;
    for (; is_digit(*end); end++) {
        fits = fits && number <= (INT64_MAX - (*end - '0')) / 10;
        number = fits ? number * 10 + (*end - '0') : number;
    }
    const char *fault = NULL;
    if (end == start || *text_skip_spaces(end) != '\0')
        fault = *start == '-' && is_digit(start[1]) ? "negative" : "not a whole number";
    else if (!fits || number > high)
        fault = "too large";
    else if (number < low)
        fault = "too small";
    if (fault)
        return error_set(error, "%s '%.40s' is %s; give a whole number from %" PRI_TICKS " to %" PRI_TICKS,
                         what, text, fault, low, high);
    *value = number;
    return true;
}

bool quantity_bitrate(const char *text, const char *what, Ticks *bitrate, Error *error) {
    /* Letter case counts in the unit, since MBps would be bytes. */
    static const char *const units[] = {"", "bit", "bit/s", "Bit/s", "bits/s", "b/s", "bps", "baud", "Bd"};
    static const char prefixes[] = "kKmMgG";
    Decimal number;
    Ticks value = 0;
    bool known = false;
    if (quantity_decimal(text, &number)) {
        const char *prefix = *number.unit ? strchr(prefixes, *number.unit) : NULL;
        for (int i = 0; i < COUNT_OF(units); i++)
            known = known || strcmp(number.unit + (prefix != NULL), units[i]) == 0;
        int shift = prefix ? 3 * ((int)(prefix - prefixes) / 2 + 1) : 0;
        /* A bare 500.000 may well mean 500k. */
        known = known && (prefix || !strchr(text, '.')) &&
                quantity_scale(number, shift, &value) == SCALED_EXACTLY;
    }
    if (!known || value < 1 || value > MAX_BITRATE)
        return error_set(error,
                         "%s '%.40s' is not a bit rate; give bits a second up to 1000G, such as 500k or 10M",
                         what, text);
    *bitrate = value;
    return true;
}

/* The whole ticks in one cycle of a frequency, by long division. */
static Scaled cycle_ticks(Decimal frequency, Ticks bitrate, Ticks *ticks) {
    for (; frequency.digits > INT64_MAX / 10; frequency.digits /= 10, frequency.exponent++)
        frequency.exact = frequency.exact && frequency.digits % 10 == 0;
    if (frequency.digits == 0)
        return SCALED_TOO_LARGE;
    int power = -frequency.exponent - quantity_frequency_shift(frequency.unit);
    int64_t whole = bitrate / frequency.digits, rest = bitrate % frequency.digits;
    for (; power > 0; power--) {
        if (whole > (INT64_MAX - 9) / 10)
            return SCALED_TOO_LARGE;
        whole = whole * 10 + rest * 10 / frequency.digits;
        rest = rest * 10 % frequency.digits;
    }
    return quantity_scale((Decimal){.digits = whole, .exact = frequency.exact && rest == 0}, power, ticks);
}

static bool read_period(const char *text, const char *what, Ticks bitrate, Ticks high, Ticks *ticks,
                        bool *exact, Error *error) {
    Decimal number;
    *exact = true;
    if (!quantity_decimal(text, &number) || *number.unit == '\0')
        return quantity_integer(text, what, 1, high, ticks, error);
    bool in_ticks = text_equal_folded(number.unit, "ticks") && !strchr(text, '.');
    int shift = in_ticks ? 0 : quantity_time_shift(number.unit);
    if (!in_ticks && !quantity_is_time(text))
        return error_set(
            error,
            "%s '%.40s' is not understood; give whole ticks, or a time such as 250us, 2.5ms, 1s or 50Hz",
            what, text);
    if (bitrate == 0 && !in_ticks)
        return error_set(
            error, "%s '%.40s' is a time, which needs a bit rate; set a bitrate such as 10M, or give ticks",
            what, text);
    Ticks value = 0;
    bool frequency = shift < 0;
    Scaled first = frequency ? cycle_ticks(number, bitrate, &value) : quantity_scale(number, shift, &value);
    Scaled second =
        first == SCALED_TOO_LARGE || in_ticks || frequency ? first : quantity_ticks(value, bitrate, &value);
    if (second == SCALED_TOO_LARGE || value > high || value < 1)
        return error_set(error, "%s '%.40s' is out of range; give from 1 to %" PRI_TICKS " bit times", what,
                         text, high);
    *exact = first == SCALED_EXACTLY && second == SCALED_EXACTLY;
    *ticks = value;
    return true;
}

bool quantity_period(const char *text, const char *what, Ticks bitrate, Ticks high, Ticks *ticks,
                     Error *error) {
    bool exact = false;
    Ticks value = 0;
    if (!read_period(text, what, bitrate, high, &value, &exact, error))
        return false;
    if (!exact)
        return error_set(error,
                         "%s '%.40s' is not a whole number of bits at %s bit/s; write %" PRI_TICKS "ticks",
                         what, text, quantity_rate(bitrate).text, value);
    *ticks = value;
    return true;
}

bool quantity_period_down(const char *text, const char *what, Ticks bitrate, Ticks high, Ticks *ticks,
                          Error *error) {
    bool exact = false;
    return read_period(text, what, bitrate, high, ticks, &exact, error);
}

/* The locale may have chosen a decimal comma, which the parsers refuse. */
static QuantityText with_decimal_point(QuantityText result) {
    char *comma = strchr(result.text, ',');
    if (comma)
        *comma = '.';
    return result;
}

QuantityText quantity_percent(double part, double whole) {
    QuantityText result;
    snprintf(result.text, sizeof result.text, "%.1f%%", 100 * part / whole);
    return with_decimal_point(result);
}

QuantityText quantity_time(Ticks ticks, Ticks bitrate) {
    static const char *const units[] = {"s", "ms", "us", "ns"};
    QuantityText result;
    if (bitrate <= 0) {
        snprintf(result.text, sizeof result.text, "%" PRI_TICKS, ticks);
        return result;
    }
    double amount = (double)ticks;
    int unit = 0;
    for (; unit < (ticks == 0 ? 2 : 3) && amount < (double)bitrate && -amount < (double)bitrate; unit++)
        amount *= 1000;
    snprintf(result.text, sizeof result.text, "%.6g %s", amount / (double)bitrate, units[unit]);
    return with_decimal_point(result);
}

QuantityText quantity_rate(Ticks bitrate) {
    static const char *const prefixes[] = {"", "k", "M", "G"};
    int prefix = 0;
    for (; prefix < 3 && bitrate > 0 && bitrate % 1000 == 0; prefix++)
        bitrate /= 1000;
    QuantityText result;
    snprintf(result.text, sizeof result.text, "%" PRI_TICKS "%s", bitrate, prefixes[prefix]);
    return result;
}

Ticks quantity_milliseconds(Ticks ticks, Ticks bitrate) {
    return ((ticks + 1) * 1000 - 1) / bitrate;
}

bool quantity_is_milliseconds(Ticks ticks, Ticks bitrate) {
    return bitrate >= 1000 && quantity_milliseconds(ticks, bitrate) * bitrate / 1000 == ticks;
}
