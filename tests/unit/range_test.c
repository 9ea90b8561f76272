/* Ranges, their defaults, and the marks on an axis. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <string.h>

#include "base/axis.h"
#include "base/random.h"
#include "model/generate.h"
#include "model/tradeoff/tradeoff.h"

static void ranges_read_back_in_their_shortest_form(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"30,60,90", "30,60,90"},
                                           {" 90 , 30,30", "30,90"},
                                           {"300:1500:100", "300:1500:100"},
                                           {"300:750:100,1000", "300:700:100,1000"},
                                           {"0:5", "0:5:1"},
                                           {"7:7:99999999999999999999", "7"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Range range;
        Error error;
        Buffer text = {0};
        assert_true(range_parse(&range, RANGE_HS, cases[i][0], &error));
        range_format(&range, &text);
        assert_string_equal(buffer_text(&text), cases[i][1]);
        buffer_free(&text);
    }
}

static void bad_ranges_are_explained_and_change_nothing(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"", "not a range"},
                                           {"30,", "not a range"},
                                           {"1.5", "not a range"},
                                           {"-5", "not a range"},
                                           {"1:2:3:4", "not a range"},
                                           {"300-900", "not a range"},
                                           {"1,050", "not a range"},
                                           {"30 60", "not a range"},
                                           {"900:300:100", "write 300:900"},
                                           {"1:9:0", "step 0"},
                                           {"0,5", "from 1 to"},
                                           {"99999999999999999999", "out of range"},
                                           {"1:2000000000000000", "too large"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Range range = {.count = 1, .values = {42}};
        Error error;
        assert_false(range_parse(&range, RANGE_MG, cases[i][0], &error));
        assert_non_null(strstr(error.text, cases[i][1]));
        assert_true(range.count == 1 && range.values[0] == 42);
    }
}

static void default_ranges_hold_the_values_in_use(void **state) {
    (void)state;
    Random random = {1};
    for (int round = 0; round < 300; round++) {
        Recipe recipe = {KIND_UNIFORM, 60, {4000, 8000, 24000}, 3, .smallest = 1, .sender_count = round % 4};
        recipe.largest = INT64_C(1) << random_below(&random, 29);
        recipe.header_size = random_between(&random, 0, recipe.largest);
        recipe.max_group_size = recipe.header_size + recipe.largest * random_between(&random, 1, 4);
        Error error;
        const Instance *instance = generate_instance(&recipe, &error);
        assert_non_null(instance);
        Range hs = {0}, mg = {0};
        range_suggest_missing(&hs, &mg, instance, &instance->params);
        assert_int_equal(hs.count, 4);
        assert_in_range(mg.count, 5, 24);
        assert_int_equal(hs.values[range_nearest(&hs, recipe.header_size)], recipe.header_size);
        assert_int_equal(mg.values[range_nearest(&mg, recipe.max_group_size)], recipe.max_group_size);
        assert_true(tradeoff_most_hs(instance, &instance->params, mg.values[0]) >= hs.values[0]);
        assert_true(tradeoff_most_hs(instance, &instance->params, range_last(&mg)) >= range_last(&hs));
        instance_release(instance);
    }
}

static void the_default_mg_axis_of_a_bus_is_its_frames(void **state) {
    (void)state;
    for (int b = 0; bus_at(b); b++) {
        Recipe recipe = {KIND_UNIFORM,  60,           {4000, 8000},    2, UNSET, UNSET,
                         .smallest = 1, .largest = 8, .bus = bus_at(b)};
        Error error;
        const Instance *instance = generate_instance(&recipe, &error);
        const Frames *frames = &instance->frames;
        Range hs = {0}, mg = {0};
        range_suggest_missing(&hs, &mg, instance, &instance->params);
        Tradeoff *grid = tradeoff_new(instance, &instance->params, &hs, &mg, &error);
        assert_in_range(mg.count, frames->count <= 16 ? frames->count : 10, 16);
        assert_int_equal(tradeoff_capacity(grid, 0), frames->table[0].capacity);
        assert_int_equal(range_last(&mg), instance->params.max_group_size);
        for (int i = 0; i < hs.count * mg.count; i++) {
            int h = i / mg.count, m = i % mg.count;
            const Frame *frame = &frames->table[frames_find(frames, tradeoff_capacity(grid, m))];
            assert_int_equal(tradeoff_mg(grid, h, m), hs.values[h] + frame->body);
            assert_int_equal(tradeoff_nearest_mg(grid, h, hs.values[h] + frame->body), m);
        }
        tradeoff_free(grid);
        instance_release(instance);
    }
}

static void axis_marks_are_round_and_labels_exact(void **state) {
    (void)state;
    Axis axis = axis_marks(3088, 4400, 8);
    assert_true(axis.first == 3200 && axis.last == 4400 && axis.step == 200);
    assert_string_equal(axis_label(&axis, 4000).text, "4000");
    axis = axis_marks(0, 2000000, 4);
    assert_string_equal(axis_label(&axis, 1500000).text, "1.5M");
    assert_string_equal(axis_label(&axis, 0).text, "0");
    axis = axis_marks(5000000, 5000010, 5);
    assert_string_equal(axis_label(&axis, 5000002).text, "5000002");
    for (Ticks span = 1; span < MAX_PERIOD; span = span * 3 + 1) {
        axis = axis_marks_across(0, span, 60);
        assert_true(axis.step * 60 / span > axis_label_width(&axis));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ranges_read_back_in_their_shortest_form),
        cmocka_unit_test(bad_ranges_are_explained_and_change_nothing),
        cmocka_unit_test(default_ranges_hold_the_values_in_use),
        cmocka_unit_test(the_default_mg_axis_of_a_bus_is_its_frames),
        cmocka_unit_test(axis_marks_are_round_and_labels_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
