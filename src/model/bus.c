#include "model/bus.h"

#include "base/memory.h"
#include "base/quantity.h"
#include "base/text.h"

/* ttsched(7) counts the fields behind these numbers. */
static const Bus buses[] = {
    {"can", "CAN", 8, 1, 8, 55, 0, 10, 11, 1000000, false},
    {"can-extended", "CAN, 29-bit ids", 8, 1, 8, 80, 0, 10, 29, 1000000, false},
    {"can-fd", "CAN FD", 8, 1, 64, 34, 33, 10, 11, 0, false},
    {"can-fd-extended", "CAN FD, 29-bit ids", 8, 1, 64, 57, 34, 10, 29, 0, false},
    {"lin", "LIN", 8, 1, 8, 62, 0, 14, 0, 20000, false},
    {"mil-1553", "MIL-STD-1553", 16, 1, 32, 56, 0, 20, 0, 1000000, true},
    {"ethernet", "Ethernet", 8, 46, 1500, 304, 0, 8, 0, 0, false},
    {"udp", "UDP on Ethernet", 8, 18, 1472, 528, 0, 8, 0, 0, false},
};

/* CAN FD has a longer checksum above this many bytes. */
enum { SHORT_CHECKSUM_BYTES = 16, LONG_CHECKSUM_EXTRA = 5 };

const Bus *bus_at(int index) {
    return index < COUNT_OF(buses) ? &buses[index] : NULL;
}

const Bus *bus_named(const char *name, Error *error) {
    Nearest nearest = {.word = name};
    Buffer cure = {0};
    for (const Bus *bus = buses; bus < buses + COUNT_OF(buses); bus++) {
        if (text_equal_folded(name, bus->name))
            return bus;
        text_offer(&nearest, bus->name);
    }
    if (nearest.best)
        buffer_printf(&cure, "did you mean %s? The buses are", nearest.best);
    else
        buffer_puts(&cure, "choose from");
    for (int i = 0; i < COUNT_OF(buses); i++)
        buffer_printf(&cure, "%s %s", i == 0 ? "" : i + 1 < COUNT_OF(buses) ? "," : " and", buses[i].name);
    error_set(error, "there is no bus '%.40s'; %s", name, buffer_text(&cure));
    buffer_free(&cure);
    return NULL;
}

const Bus *bus_can(bool flexible_rate, bool extended) {
    const Bus *bus = buses;
    while (bus_has_data_rate(bus) != flexible_rate || bus_is_extended(bus) != extended)
        bus++;
    return bus;
}

bool bus_check_rates(const Bus *bus, Ticks bitrate, Ticks data_bitrate, Error *error) {
    if (data_bitrate == 0)
        return true;
    if (!bus_has_data_rate(bus))
        return error_set(error, "%s has no data bit rate; remove that rate, or choose the bus can-fd",
                         bus ? bus->name : "a link without a bus");
    if (bitrate == 0)
        return error_set(error, "a data bit rate needs a bit rate beside it; give one such as 500k");
    return data_bitrate >= bitrate ||
           error_set(error, "the data bit rate %s is below the bit rate %s; raise it, or swap the two",
                     quantity_rate(data_bitrate).text, quantity_rate(bitrate).text);
}

Ticks bus_length(const Bus *bus, Ticks bitrate, Ticks data_bitrate, int words) {
    Ticks data = bus->fast_overhead + (Ticks)bus->word_length * words;
    if (bus_has_data_rate(bus) && words > SHORT_CHECKSUM_BYTES)
        data += LONG_CHECKSUM_EXTRA;
    bool switches_rate = bus_has_data_rate(bus) && bitrate > 0 && data_bitrate > 0;
    return bus->overhead + (switches_rate ? ticks_divide_up(data * bitrate, data_bitrate) : data);
}

/* Above 8 bytes, CAN FD's length code has only 12, 16, 20, 24, 32, 48 and 64. */
static int next_length(const Bus *bus, int words) {
    if (!bus_has_data_rate(bus) || words < 8)
        return words + 1;
    return words + (words < 24 ? 4 : words < 32 ? 8 : 16);
}

Ticks bus_words(const Bus *bus, Ticks words) {
    int held = bus_is_can(bus) ? 0 : bus->fewest_words;
    while (held < words && held <= bus->most_words)
        held = next_length(bus, held);
    return held;
}

Ticks bus_frame_length(const Bus *bus, Ticks bitrate, Ticks data_bitrate, Ticks payload) {
    Ticks words = bus_words(bus, ticks_divide_up(payload, bus->word_bits));
    return words > bus->most_words ? NO_FRAME : bus_length(bus, bitrate, data_bitrate, (int)words);
}

int bus_frames(const Bus *bus, Ticks bitrate, Ticks data_bitrate, Frame *table) {
    Ticks header = bus_length(bus, bitrate, data_bitrate, 0);
    int count = 0;
    for (int words = bus->fewest_words; words <= bus->most_words; words = next_length(bus, words))
        table[count++] = (Frame){.capacity = (Ticks)words * bus->word_bits,
                                 .body = bus_length(bus, bitrate, data_bitrate, words) - header};
    return count;
}
