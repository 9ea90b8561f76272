/* The buses that ttsched knows. A bus only supplies a table of frames, and with it defaults for hs and MG. */
#ifndef MODEL_BUS_H
#define MODEL_BUS_H

#include "base/error.h"
#include "model/frames.h"

/* Lengths are worst cases in bits, with the gap to the next frame. */
typedef struct {
    const char *name;
    const char *title; /* for people */
    int word_bits;     /* payloads come in words of so many bits */
    int fewest_words;
    int most_words;
    int overhead;        /* sent at the bit rate, whatever the payload */
    int fast_overhead;   /* sent at the data rate; 0 on a bus that has none */
    int word_length;     /* sent for each word, at the data rate if there is one */
    int identifier_bits; /* 11 or 29 on a CAN bus, else 0 */
    Ticks most_bitrate;  /* that its standard allows, or 0 for no limit */
    bool has_one_rate;   /* its standard allows no other */
} Bus;

enum { MOST_BUS_FRAMES = 1500 };

/* NULL past the last. */
const Bus *bus_at(int index);
/* Ignores letter case. NULL with an error that lists the buses but does not say where the name stands. */
const Bus *bus_named(const char *name, Error *error);
/* The kind of CAN that has such frames. */
const Bus *bus_can(bool flexible_rate, bool extended);

static inline bool bus_is_can(const Bus *bus) {
    return bus && bus->identifier_bits > 0;
}

static inline bool bus_is_extended(const Bus *bus) {
    return bus && bus->identifier_bits > 11;
}

static inline bool bus_has_data_rate(const Bus *bus) {
    return bus && bus->fast_overhead > 0;
}

/* False with an error, which does not say where, unless the bus has these rates. Any of the three may be
 * missing, as NULL or 0. */
bool bus_check_rates(const Bus *bus, Ticks bitrate, Ticks data_bitrate, Error *error);
/* The whole length of a frame of so many words; with none, it is the default hs. */
Ticks bus_length(const Bus *bus, Ticks bitrate, Ticks data_bitrate, int words);
/* The words in the smallest frame that holds so many, which is none for none on CAN. Past the largest frame
 * it is more than `most_words`. */
Ticks bus_words(const Bus *bus, Ticks words);
/* The whole length of the smallest frame that holds so many bits, or NO_FRAME. */
Ticks bus_frame_length(const Bus *bus, Ticks bitrate, Ticks data_bitrate, Ticks payload);
/* Fills `table`, which has room for MOST_BUS_FRAMES, and returns the number of frames. */
int bus_frames(const Bus *bus, Ticks bitrate, Ticks data_bitrate, Frame *table);

#endif
