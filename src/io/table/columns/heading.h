/* What a heading says of its column. */
#ifndef IO_TABLE_COLUMNS_HEADING_H
#define IO_TABLE_COLUMNS_HEADING_H

#include "io/table/columns/role.h"
#include "io/table/grid/value.h"

/* Words that mean the same are one bit of a set. */
enum {
    WORD_SIGNAL = 1 << 0,
    WORD_MESSAGE = 1 << 1,
    WORD_NAME = 1 << 2,
    WORD_LABEL = 1 << 3,
    WORD_ID = 1 << 4,
    WORD_PERIOD = 1 << 5,
    WORD_CYCLIC = 1 << 6,
    WORD_INTERVAL = 1 << 7,
    WORD_RATE = 1 << 8,
    WORD_TIME = 1 << 9,
    WORD_SIZE = 1 << 10,
    WORD_COUNT = 1 << 11,
    WORD_PAYLOAD = 1 << 12,
    WORD_DLC = 1 << 13,
    WORD_BIT = 1 << 14,
    WORD_BITS = 1 << 15,
    WORD_BYTE = 1 << 16,
    WORD_BYTES = 1 << 17,
    WORD_START = 1 << 18,
    WORD_END = 1 << 19,
    WORD_POSITION = 1 << 20,
    WORD_SEND = 1 << 21,
    WORD_SOURCE = 1 << 22,
    WORD_SENDER = 1 << 23,
    WORD_NODE = 1 << 24,
    WORD_TYPE = 1 << 25,
    WORD_MULTIPLEX = 1 << 26,
    WORD_VALUE = 1 << 27,
    WORD_ROUTE = 1 << 28,
    WORD_ORDER = 1 << 29,
    WORD_OTHER = 1 << 30 /* it takes a role away, as "fast" does in "Fast Cycle Time" */
};

/* A second set, of what a word says in a heading that only describes a signal. */
enum {
    TOPIC_SCALE = 1 << 0,
    TOPIC_OFFSET = 1 << 1,
    TOPIC_MINIMUM = 1 << 2,
    TOPIC_MAXIMUM = 1 << 3,
    TOPIC_RANGE = 1 << 4,
    TOPIC_UNIT = 1 << 5,
    TOPIC_SIGN = 1 << 6,
    TOPIC_RECEIVER = 1 << 7,
    TOPIC_COMMENT = 1 << 8,
    TOPIC_PHYSICAL = 1 << 9,
    TOPIC_HEXADECIMAL = 1 << 10,
    TOPIC_OTHER = 1 << 11 /* such as "raw" or "initial" */
};

typedef struct {
    int set;
    int topics;
    Unit time; /* the last unit of time or frequency */
} Words;

/* At this rank or below, a heading is believed only if the cells bear it out, or if no other is better. */
enum { RANK_WEAK = 2 };

typedef struct {
    ColumnRole role;
    int rank;     /* of two headings with one role, the more telling has the higher */
    bool strange; /* it has no role, and we cannot tell that it needs none */
    Words words;
} HeadingMeaning;

/* `scope` is WORD_SIGNAL or WORD_MESSAGE where a heading over several columns says so, else 0. */
HeadingMeaning heading_meaning(const char *heading, int scope);
/* The unit that a heading gives to a column in this role. */
Unit heading_unit(const HeadingMeaning *meaning, ColumnRole role);

/* How well a heading answers to what the user typed, apart from case, spaces and punctuation: 2 for the
 * whole, 1 for one of its lines or for what stands before its unit, else 0. */
int heading_match(const char *heading, const char *typed);

#endif
