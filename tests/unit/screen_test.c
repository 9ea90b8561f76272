/* The parts of the screen that need no terminal: bars, the list of runs, and the keys. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "base/random.h"
#include "ui/state/runs.h"
#include "ui/views/parts/bar.h"
#include "ui/widgets/action.h"

enum { GROUPS = 12 };

/* One interval with a group for each signal. */
static Schedule *one_interval(Random *random, Ticks hs, Ticks largest) {
    static const char *const names[GROUPS] = {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"};
    Signal signals[GROUPS];
    for (int i = 0; i < GROUPS; i++)
        signals[i] = (Signal){
            .name = names[i], .sender = "", .period = 6000, .size = random_between(random, 1, largest)};
    Error error;
    InstanceParts parts = {.source = "test",
                           .name = "test",
                           .header_size = hs,
                           .max_group_size = hs + largest,
                           .signals = signals,
                           .signal_count = GROUPS};
    const Instance *instance = instance_new(&parts, &error);
    assert_non_null(instance);
    Schedule *schedule = schedule_new(instance, &instance->params, GROUPS, GROUPS);
    assert_non_null(schedule);
    for (int i = 0; i < GROUPS; i++) {
        schedule->groups[i] = (Group){.first = i, .count = 1};
        schedule->members[i] = i;
    }
    schedule_lay_out(schedule);
    instance_release(instance);
    return schedule;
}

static bool shows_header(const BarCell *cell) {
    return cell->front == INK_HEADER || cell->back == INK_HEADER ||
           (cell->character < 128 && islower(cell->character));
}

static void check_bar(const Bar *bar, int slack) {
    for (const Group *group = bar->schedule->groups; group < bar->schedule->groups + GROUPS; group++) {
        int start = (int)(scale_position(bar->scale, group->offset) + 1e-6);
        bool is_seen = false;
        for (int c = start; c <= start + slack; c++)
            is_seen = is_seen || shows_header(&bar->cells[c]);
        assert_true(is_seen);
    }
    int length = 0;
    while (bar->cells[length].character)
        length++;
    assert_true(fabs(length - scale_position(bar->scale, bar->schedule->cmax)) < 1 + slack / 2.0);
}

static void no_header_vanishes_and_no_bar_drifts(void **state) {
    (void)state;
    Random random = {1};
    for (int round = 0; round < 2000; round++) {
        Schedule *schedule = one_interval(&random, 1 + random_below(&random, round % 2 ? 3 : 200),
                                          1 + random_below(&random, 900));
        Scale scale = scale_make(6000, scale_extent(schedule->cmax, 6000, round % 3 == 0),
                                 20 + random_below(&random, 200), 0);
        Bar blocks = {.schedule = schedule, .scale = &scale}, letters = blocks;
        bar_fill_with_blocks(&blocks);
        check_bar(&blocks, 0);
        bar_fill_with_letters(&letters);
        check_bar(&letters, 1);
        schedule_release(schedule);
    }
}

static void idle_time_before_a_group_stays_empty(void **state) {
    (void)state;
    Schedule *schedule = one_interval(&(Random){1}, 100, 1);
    schedule->group_count = 1;
    schedule->groups[0].offset = 575;
    Scale scale = scale_make(6000, 6000, 62, 0);
    Bar bar = {.schedule = schedule, .scale = &scale};
    bar_fill_with_blocks(&bar);
    assert_int_equal(bar.cells[4].character, 0);
    assert_int_equal(bar.cells[5].character, L'▊');
    assert_true(bar.cells[5].front == INK_NONE && bar.cells[5].back == INK_HEADER);
    assert_int_equal(bar_end(schedule, 0), 676);
    schedule_release(schedule);
}

/* The list of runs asks no more of an edition than to count its references. */
static Edition editions[] = {{.references = 1}, {.references = 1}}, *const edition = editions;

static Run *offer(RunList *runs, Ticks hs, Ticks bound) {
    Schedule *schedule = one_interval(&(Random){1}, hs, 100);
    schedule->params.max_group_size = 500;
    schedule->lower_bound = bound;
    Run *run = runs_offer(runs, edition, &schedule->params, schedule);
    schedule_release(schedule);
    assert_non_null(run);
    return run;
}

static void runs_stay_within_their_cap_but_keep_pins(void **state) {
    (void)state;
    RunList runs = {0};
    Run *pinned = offer(&runs, 1, 0), *revisited = offer(&runs, 2, 0);
    offer(&runs, 3, 0);
    Run *current = offer(&runs, 4, 0);
    pinned->pinned = true;
    runs_touch(&runs, revisited);
    runs_trim(&runs, 3 * (sizeof(Run) + schedule_bytes(current->schedule)), current);
    assert_int_equal(runs.count, 3);
    assert_ptr_equal(runs.all[1], revisited);
    runs_trim(&runs, 0, current);
    assert_int_equal(runs.count, 2);
    assert_true(runs.all[0] == pinned && runs.all[1] == current);
    assert_int_equal(offer(&runs, 5, 0)->number, 5);
    runs_clear(&runs);
}

static void bounds_pass_only_to_harder_values(void **state) {
    (void)state;
    RunList runs = {0};
    Run *run = offer(&runs, 10, 300);
    assert_int_equal(offer(&runs, 10, 200)->schedule->lower_bound, 300);
    assert_int_equal(runs_known_bound(&runs, edition, &(Params){11, 400, {0}}, METHOD_AUTO), 301);
    assert_int_equal(runs_known_bound(&runs, edition, &(Params){9, 400, {0}}, METHOD_AUTO), 0);
    assert_int_equal(runs_known_bound(&runs, edition, &(Params){11, 400, {502}}, METHOD_AUTO), 0);
    assert_int_equal(runs_known_bound(&runs, edition, &run->params, METHOD_LOWER), 0);
    assert_int_equal(runs_known_bound(&runs, &editions[1], &run->params, METHOD_AUTO), 0);
    assert_null(runs_find(&runs, &editions[1], &run->params, METHOD_AUTO));
    run->saved = true;
    assert_int_equal(runs_known_bound(&runs, edition, &run->params, METHOD_AUTO), 0);
    runs_clear(&runs);
}

static void every_key_reaches_its_action(void **state) {
    (void)state;
    for (Action action = 0; action < ACTION_NONE; action++) {
        char keys[64], *rest;
        snprintf(keys, sizeof keys, "%s", action_info(action)->keys);
        const char *view = action_is_general(action) ? "" : action_info(action)->section;
        for (const char *key = strtok_r(keys, " ", &rest); key; key = strtok_r(NULL, " ", &rest))
            assert_int_equal(action_for_key(view, key), action);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_header_vanishes_and_no_bar_drifts),
        cmocka_unit_test(idle_time_before_a_group_stays_empty),
        cmocka_unit_test(runs_stay_within_their_cap_but_keep_pins),
        cmocka_unit_test(bounds_pass_only_to_harder_values),
        cmocka_unit_test(every_key_reaches_its_action),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
