#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/random.h"
#include "io/export/export.h"
#include "io/load.h"

enum { SIGNALS = 8 };

static const char *awkward_text(Random *random, Arena *arena, int least_pieces) {
    static const char *const pieces[] = {
        "\"",       "\\",           "=",       ":",      ";",      "#", ",", "[", "]",
        " ",        "\t",           "\n",      "\r",     "\x1A",   "7", "e", ".", "ö",
        "\xC2\xA0", "\xEF\xBB\xBF", "\\u0041", "period", "signals"};
    Buffer text = {0};
    for (int count = least_pieces + random_below(random, 4); count > 0; count--)
        buffer_puts(&text, pieces[random_below(random, COUNT_OF(pieces))]);
    const char *copy = arena_string(arena, buffer_text(&text));
    buffer_free(&text);
    return copy;
}

/* Adds all that format 2 and the marked comments can hold. */
static void add_network(InstanceParts *parts, Signal *signals, Random *random, Arena *arena) {
    static Frame frames[] = {{4, 5, 0}, {8, 11, 0}};
    NamedRoute *routes = ARENA_ARRAY(arena, NamedRoute, SIGNALS);
    for (int i = 0; i < SIGNALS; i++) {
        const char **links = ARENA_ARRAY(arena, const char *, 2);
        links[0] = awkward_text(random, arena, 1);
        links[1] = awkward_text(random, arena, 1);
        signals[i].sender = awkward_text(random, arena, 1);
        signals[i].whole = random_below(random, 4) == 0;
        routes[i] = (NamedRoute){signals[i].sender, links, 1 + random_below(random, 2), 0};
    }
    parts->frames = frames;
    parts->frame_count = COUNT_OF(frames);
    parts->slot = 1 + random_below(random, 3);
    parts->routes = routes;
    parts->route_count = SIGNALS;
    parts->provenance = (Provenance){.source_signals = 11,
                                     .left_out = 3,
                                     .rounded = 2,
                                     .details = "a; b = \"c\"\n[d]\n",
                                     .messages_before = 5,
                                     .load_before = 0.25,
                                     .rounding_cost = 0.125,
                                     .database = awkward_text(random, arena, 1),
                                     .database_digest = "0123"};
}

/* One group for each signal, in a shuffled order; NULL where two names came out equal. */
static Schedule *awkward_schedule(Random *random) {
    Arena arena = {0};
    Signal signals[SIGNALS];
    for (int i = 0; i < SIGNALS; i++) {
        signals[i] = (Signal){.period = 30 << random_below(random, 3), .size = 1 + i};
        signals[i].name = awkward_text(random, &arena, 1);
        signals[i].sender = awkward_text(random, &arena, 0);
    }
    PeriodLimit limit = {60, 50};
    InstanceParts parts = {"a.ini", awkward_text(random, &arena, 1), 2500, 2, 40, &limit, 1,
                           signals, .signal_count = SIGNALS};
    if (random_below(random, 2) == 0)
        add_network(&parts, signals, random, &arena);
    Error error;
    const Instance *instance = instance_new(&parts, &error);
    arena_free(&arena);
    if (!instance)
        return NULL;
    Schedule *schedule = schedule_new(instance, &instance->params, SIGNALS, SIGNALS);
    schedule->params.header_size = 3;
    schedule->method = METHOD_UPPER;
    schedule->lower_bound = 1;
    for (int g = 0; g < SIGNALS; g++) {
        schedule->members[g] = g * 3 % SIGNALS;
        int level = instance->signals[schedule->members[g]].level;
        schedule->groups[g] = (Group){.level = level,
                                      .interval = random_below(random, instance->levels[level].choices),
                                      .first = g,
                                      .count = 1};
    }
    schedule_lay_out(schedule);
    instance_release(instance);
    return schedule;
}

static void assert_same_exports(const Schedule *a, const Schedule *b) {
    for (int i = 0; export_format_at(i); i++) {
        Buffer first = {0}, second = {0};
        Error error;
        if (!export_admits(export_format_at(i), a->instance, &error))
            continue;
        assert_true(export_render(export_format_at(i), a, &first, &error));
        assert_true(export_render(export_format_at(i), b, &second, &error));
        assert_string_equal(buffer_text(&first), buffer_text(&second));
        buffer_free(&first);
        buffer_free(&second);
    }
}

static void a_saved_schedule_opens_as_it_was(void **state) {
    (void)state;
    Random random = {1};
    for (int done = 0; done < 500;) {
        Schedule *schedule = awkward_schedule(&random);
        if (!schedule)
            continue;
        Buffer text = {0};
        export_ini(&text, schedule);
        Loaded loaded;
        Error error;
        if (!load_open(&(LoadRequest){.path = "a.ini", .bytes = &text}, &loaded, &error))
            fail_msg("%s\n%s", error.text, text.data);
        assert_same_exports(schedule, loaded.schedule);
        load_free(&loaded);
        buffer_free(&text);
        schedule_release(schedule);
        done++;
    }
}

static void a_wrong_schedule_is_not_written(void **state) {
    (void)state;
    Random random = {2};
    Schedule *schedule = NULL;
    while (!schedule)
        schedule = awkward_schedule(&random);
    schedule->groups[0].offset++;
    Buffer text = {0};
    Error error;
    assert_false(export_render(export_format_for_path("dir.csv/OUT.JSON"), schedule, &text, &error));
    assert_int_equal(text.length, 0);
    schedule_release(schedule);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_saved_schedule_opens_as_it_was),
                                       cmocka_unit_test(a_wrong_schedule_is_not_written)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
