#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "base/text.h"

static void only_well_formed_utf8_decodes(void **state) {
    (void)state;
    for (uint32_t code = 1; code <= 0x10FFFF; code++) {
        char bytes[5] = "";
        int length = text_encode(code, bytes);
        uint32_t decoded = 0;
        assert_int_equal(text_decode(bytes, &decoded), code >= 0xD800 && code <= 0xDFFF ? 0 : length);
        assert_int_equal(decoded, code);
    }
    static const char *const malformed[] = {"\x80", "\xC0\xAF", "\xE0\x80\xAF", "\xE2\x82",
                                            "\xF4\x90\x80\x80"};
    for (int i = 0; i < COUNT_OF(malformed); i++) {
        uint32_t code = 0;
        assert_int_equal(text_decode(malformed[i], &code), 0);
    }
}

static void folding_knows_accents_and_other_alphabets(void **state) {
    (void)state;
    assert_true(text_equal_folded("ŘÍZENÍ ŁÓDŹ TÜR Ÿ ДВЕРЬ Ё ΦΩΣ", "řízení łódź tür ÿ дверь ё φως"));
    assert_false(text_equal_folded("×", "÷"));
    assert_false(text_equal_folded("tür", "tur"));
    assert_true(text_contains_folded("Öldruck", "öLD"));
}

static void controls_never_pass(void **state) {
    (void)state;
    char out[16];
    assert_string_equal(text_safe(out, sizeof out, "\x1B[m\xC2\x9B\x9B\nö"), "?[m???ö");
    assert_string_equal(text_safe(out, 4, "ööö"), "ö");
    assert_true(text_is_control(0x202E) && text_is_control(0x2066));
}

static void only_near_words_are_suggested(void **state) {
    (void)state;
    static const char *const words[] = {"solve", "sweep", "hs", "time-limit"};
    assert_string_equal(text_nearest("sovle", words, COUNT_OF(words)), "solve");
    assert_string_equal(text_nearest("TIME", words, COUNT_OF(words)), "time-limit");
    assert_null(text_nearest("mg", words, COUNT_OF(words)));
    assert_null(text_nearest("banana", words, COUNT_OF(words)));
}

typedef struct {
    const char *text;
    Ticks value; /* -1 where it is refused */
} Case;

static void integers_are_strict(void **state) {
    (void)state;
    static const Case cases[] = {{" 010 ", 10},
                                 {"9223372036854775807", INT64_MAX},
                                 {"9223372036854775808", -1},
                                 {"18446744073709551620", -1},
                                 {"", -1},
                                 {"-1", -1},
                                 {"1.0", -1},
                                 {"0x10", -1},
                                 {"1 0", -1}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Ticks value = -1;
        Error error;
        assert_int_equal(quantity_integer(cases[i].text, "n", 0, INT64_MAX, &value, &error),
                         cases[i].value >= 0);
        assert_int_equal(value, cases[i].value);
    }
}

static void bit_rates_are_exact(void **state) {
    (void)state;
    static const Case cases[] = {
        {"500k", 500000}, {"2.5 Mbit/s", 2500000}, {"83333", 83333}, {"1000G", MAX_BITRATE}, {"1001G", -1},
        {"0", -1},        {"1MBps", -1},           {"500.000", -1},  {"1.0001k", -1},        {"k", -1}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Ticks value = -1, again = -1;
        Error error;
        assert_int_equal(quantity_bitrate(cases[i].text, "rate", &value, &error), cases[i].value >= 0);
        assert_int_equal(value, cases[i].value);
        assert_true(value < 0 || quantity_bitrate(quantity_rate(value).text, "rate", &again, &error));
        assert_int_equal(again, value);
    }
}

static void times_become_ticks_exactly(void **state) {
    (void)state;
    static const Case cases[] = {{"2.3ms", 23000},   {"250 µs", 2500},
                                 {"1S", 10000000},   {"7", 7},
                                 {"7ticks", 7},      {"100000000s", 1000000000000000},
                                 {"100000001s", -1}, {"1e99999999999s", -1},
                                 {"150ns", -1},      {"0ms", -1},
                                 {"5m", -1},         {"1.0000000000000000000001s", -1}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Ticks value = -1;
        Error error;
        assert_int_equal(quantity_period(cases[i].text, "period", 10000000, 1000000000000000, &value, &error),
                         cases[i].value >= 0);
        assert_int_equal(value, cases[i].value);
    }
    assert_string_equal(quantity_time(3721, 10000000).text, "372.1 us");
    assert_string_equal(quantity_time(-1250, 500000).text, "-2.5 ms");
    assert_string_equal(quantity_time(1250, 0).text, "1250");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_well_formed_utf8_decodes),
        cmocka_unit_test(folding_knows_accents_and_other_alphabets),
        cmocka_unit_test(controls_never_pass),
        cmocka_unit_test(only_near_words_are_suggested),
        cmocka_unit_test(integers_are_strict),
        cmocka_unit_test(bit_rates_are_exact),
        cmocka_unit_test(times_become_ticks_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
