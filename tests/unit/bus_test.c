/* Each bus against lengths worked out from the fields of its frame, and against published totals. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "model/bus.h"

/* NO_FRAME when the bus has no frame for so many bits. */
static Ticks length_at(const char *name, Ticks bitrate, Ticks data_bitrate, Ticks bits) {
    Error error;
    const Bus *bus = bus_named(name, &error);
    assert_non_null(bus);
    Frame table[MOST_BUS_FRAMES];
    Frames frames = {table, bus_frames(bus, bitrate, data_bitrate, table), 1};
    return frames_size(&frames, bus_length(bus, bitrate, data_bitrate, 0), bits);
}

static Ticks length(const char *name, Ticks bytes) {
    return length_at(name, 0, 0, 8 * bytes);
}

/* At worst, every four bits after the first bring a stuff bit. */
static Ticks stuffed(Ticks bits) {
    return bits + (bits - 1) / 4;
}

/* The fields of CAN frames are as Linux's include/linux/can/length.h counts them. */
enum { ACKNOWLEDGE_END_AND_GAP = 2 + 7 + 3 };

static void classic_can_is_stuffed_up_to_its_checksum(void **state) {
    (void)state;
    for (Ticks bytes = 1; bytes <= 8; bytes++) {
        assert_int_equal(length("can", bytes), stuffed(19 + 8 * bytes + 16) + ACKNOWLEDGE_END_AND_GAP);
        assert_int_equal(length("can-extended", bytes),
                         stuffed(39 + 8 * bytes + 16) + ACKNOWLEDGE_END_AND_GAP);
    }
    assert_int_equal(length("can", 8), 135);
    assert_int_equal(length("can-extended", 8), 160);
    assert_int_equal(length_at("can", 0, 0, 9), length("can", 2));
    assert_int_equal(length("can", 9), NO_FRAME);
}

static void can_fd_pads_to_a_length_code(void **state) {
    (void)state;
    static const Ticks coded[] = {1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64};
    for (Ticks bytes = 1, i = 0; bytes <= 64; bytes++) {
        i += coded[i] < bytes;
        Ticks tail = (coded[i] <= 16 ? 28 : 33) + ACKNOWLEDGE_END_AND_GAP;
        assert_int_equal(length("can-fd", bytes), stuffed(22 + 8 * coded[i]) + tail);
        assert_int_equal(length("can-fd-extended", bytes), stuffed(41 + 8 * coded[i]) + tail);
    }
    assert_int_equal(length("can-fd", 64), 712);
    assert_int_equal(length("can-fd-extended", 64), 736);
    assert_int_equal(length("can-fd", 65), NO_FRAME);
}

/* The bits up to the rate switch are slow, and so are those from the checksum's delimiter on. */
static void can_fd_sends_its_data_phase_faster(void **state) {
    (void)state;
    Ticks slow = stuffed(17) + 1 + ACKNOWLEDGE_END_AND_GAP, slow_extended = slow - stuffed(17) + stuffed(36);
    assert_int_equal(length_at("can-fd", 1000000, 8000000, 512), slow + ticks_divide_up(712 - slow, 8));
    assert_int_equal(length_at("can-fd-extended", 1000000, 8000000, 512),
                     slow_extended + ticks_divide_up(736 - slow_extended, 8));
    assert_int_equal(length_at("can-fd", 500000, 2000000, 64), 63);
    assert_int_equal(length_at("can-fd", 500000, 2000000, 512), 204);
    assert_int_equal(length_at("can-fd", 500000, 0, 512), 712);
}

/* A header of 34 bits, and ten for each byte and the checksum. A frame may take 1.4 times that. */
static void lin_has_its_tolerance(void **state) {
    (void)state;
    for (Ticks bytes = 1; bytes <= 8; bytes++)
        assert_int_equal(length("lin", bytes), ticks_divide_up(14 * (34 + 10 * (bytes + 1)), 10));
    assert_int_equal(length("lin", 8), 174);
    assert_int_equal(length("lin", 9), NO_FRAME);
}

static void mil_1553_sends_words_between_a_command_and_a_status(void **state) {
    (void)state;
    enum { WORD = 3 + 16 + 1, RESPONSE = 12, GAP = 4 };
    for (Ticks bytes = 1; bytes <= 64; bytes++)
        assert_int_equal(length("mil-1553", bytes), WORD * (2 + ticks_divide_up(bytes, 2)) + RESPONSE + GAP);
    assert_int_equal(length("mil-1553", 64), 696);
    assert_int_equal(length("mil-1553", 65), NO_FRAME);
}

/* The header, the least length and the checksum are those of Linux's if_ether.h. */
static void ethernet_pads_short_frames(void **state) {
    (void)state;
    enum { PREAMBLE = 8, HEADER = 14, LEAST = 60, CHECKSUM = 4, GAP = 12, IP_AND_UDP = 20 + 8 };
    for (Ticks bytes = 1; bytes <= 1500; bytes++) {
        Ticks bits = 8 * (PREAMBLE + ticks_max(HEADER + bytes, LEAST) + CHECKSUM + GAP);
        assert_int_equal(length("ethernet", bytes), bits);
        if (bytes > IP_AND_UDP)
            assert_int_equal(length("udp", bytes - IP_AND_UDP), bits);
    }
    assert_int_equal(length("ethernet", 1), 672);
    assert_int_equal(length("udp", 1472), 12304);
    assert_int_equal(length("ethernet", 1501), NO_FRAME);
    assert_int_equal(length("udp", 1473), NO_FRAME);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(classic_can_is_stuffed_up_to_its_checksum),
        cmocka_unit_test(can_fd_pads_to_a_length_code),
        cmocka_unit_test(can_fd_sends_its_data_phase_faster),
        cmocka_unit_test(lin_has_its_tolerance),
        cmocka_unit_test(mil_1553_sends_words_between_a_command_and_a_status),
        cmocka_unit_test(ethernet_pads_short_frames),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
