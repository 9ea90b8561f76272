/* Numbers as people type and read them. Parsing is strict and exact: the whole text must be the value, and
 * nothing passes through floating point. An error starts with `what`, such as "--hs" or "the size". */
#ifndef BASE_QUANTITY_H
#define BASE_QUANTITY_H

#include "base/error.h"
#include "base/ticks.h"

#define MAX_BITRATE INT64_C(1000000000000)
#define NANOSECONDS INT64_C(1000000000) /* in a second */

/* A whole number in low .. high, where low >= 0. */
bool quantity_integer(const char *text, const char *what, Ticks low, Ticks high, Ticks *value, Error *error);
/* Bits a second: 500000, 500k, 2.5M, 1G, 10 Mbit/s. */
bool quantity_bitrate(const char *text, const char *what, Ticks *bitrate, Error *error);
/* From 1 to `high` ticks: 4000, or with a bit rate (0 for none) 5ms, 2.5ms, 250us, 1s or 50Hz. */
bool quantity_period(const char *text, const char *what, Ticks bitrate, Ticks high, Ticks *ticks,
                     Error *error);

/* The same, but a time that is no whole number of bits is rounded down instead of refused. */
bool quantity_period_down(const char *text, const char *what, Ticks bitrate, Ticks high, Ticks *ticks,
                          Error *error);

/* Whether such a period is a time or a frequency, and so needs a bit rate. */
bool quantity_is_time(const char *text);

/* A number as it was typed: digits * 10^exponent, followed by a unit. The parsers above are built on it. */
typedef struct {
    int64_t digits;
    int exponent;
    bool exact;       /* false when there were more digits than fit */
    const char *unit; /* the rest of the text, past any spaces */
} Decimal;

typedef enum { SCALED_EXACTLY, SCALED_DOWN, SCALED_TOO_LARGE } Scaled;

/* False unless the text starts with an unsigned number: 12, 2.5, .5 or 2e+001. */
bool quantity_decimal(const char *text, Decimal *number);
/* number * 10^shift, rounded down. */
Scaled quantity_scale(Decimal number, int shift, int64_t *value);
/* The shift from a unit of time to nanoseconds (6 for "ms"), or -1 for any other word. */
int quantity_time_shift(const char *unit);
/* The same from a unit of frequency to hertz. */
int quantity_frequency_shift(const char *unit);
/* The whole ticks that pass in `nanoseconds`. */
Scaled quantity_ticks(int64_t nanoseconds, Ticks bitrate, Ticks *ticks);

/* The most milliseconds that come to no more than `ticks`, when rounded down to whole ticks. */
Ticks quantity_milliseconds(Ticks ticks, Ticks bitrate);
/* Whether some whole number of milliseconds comes to exactly `ticks`, rounded so. */
bool quantity_is_milliseconds(Ticks ticks, Ticks bitrate);

/* Returned by value, so `quantity_time(...).text` can be an argument. */
typedef struct {
    char text[40];
} QuantityText;

/* "2.5 ms" or "372.1 us", to six digits; with a bit rate of 0, the bare number of ticks. */
QuantityText quantity_time(Ticks ticks, Ticks bitrate);
/* "500k" or "10M", exactly, as quantity_bitrate reads it. */
QuantityText quantity_rate(Ticks bitrate);
/* "7.0%", for whole > 0. */
QuantityText quantity_percent(double part, double whole);

#endif
