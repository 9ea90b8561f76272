/* Diagnoses on every kind of link and under every method, held against the enumerated optimum. */
#include "model/diagnosis.h"

#include <string.h>

#include "solving.h"
#include "tiny.h"

static void a_cause_is_named_only_with_the_verdict_that_it_proves(void **state) {
    (void)state;
    static const Method methods[] = {METHOD_AUTO, METHOD_UPPER, METHOD_LOWER};
    Random random = {1};
    int seen[CAUSE_UNDECIDED + 1] = {0}, refused_with_chains = 0;
    for (int round = 0; round < 960; round++) {
        int features = round & WITH_EVERYTHING, chains = round % 5 == 0   ? WITH_TWO_CHAINS
                                                         : round % 5 == 1 ? WITH_THREE_CHAINS
                                                                          : 0;
        const Instance *instance =
            chains ? random_instance_with(&random, TINY_SIGNALS, (unsigned)(features | chains))
                   : tiny_instance_with(&random, features);
        Method method = methods[round % COUNT_OF(methods)];
        method = instance->kept && method == METHOD_UPPER ? METHOD_AUTO : method;
        if (instance_misfit(instance, &instance->params) < 0) {
            const Schedule *best = solve(instance, &instance->params, (JobOptions){method, .threads = 1});
            Diagnosis diagnosis = diagnose(best);
            Verdict verdict = schedule_verdict(best);
            seen[diagnosis.cause]++;
            assert_int_equal(diagnosis.cause == CAUSE_NONE, verdict == VERDICT_FITS);
            assert_int_equal(diagnosis.cause == CAUSE_UNDECIDED, verdict == VERDICT_NOT_DECIDED);
            if (verdict == VERDICT_DOES_NOT_FIT) {
                refused_with_chains += instance->chain_count > 1;
                assert_in_range(diagnosis.least_load, instance->base_period + 1,
                                enumerate_optimum(instance, &instance->params, method));
                assert_true(schedule_link_cmax(best, diagnosis.link) >= diagnosis.least_load);
            }
            if (diagnosis.hs_that_fits >= 0) {
                Schedule *cured = schedule_copy(best);
                cured->params.header_size = diagnosis.hs_that_fits;
                schedule_lay_out(cured);
                assert_true(cured->span <= instance->base_period);
                schedule_release(cured);
            }
            assert_true(best->broken_mg == 0 || !strstr(diagnosis.help, "These very groups fit"));
            schedule_release(best);
        }
        instance_release(instance);
    }
    assert_true(refused_with_chains >= 20);
    for (int cause = 0; cause <= CAUSE_UNDECIDED; cause++)
        assert_true(seen[cause] > 0);
}

static Diagnosis diagnose_parts(const InstanceParts *parts) {
    Error error;
    const Instance *instance = instance_new(parts, &error);
    assert_non_null(instance);
    const Schedule *best = solve(instance, &instance->params, (JobOptions){.threads = 1});
    Diagnosis diagnosis = diagnose(best);
    schedule_release(best);
    instance_release(instance);
    return diagnosis;
}

static void it_names_the_link_and_the_senders_that_fill_it(void **state) {
    (void)state;
    static const char *const links[] = {"left", "trunk", "right"};
    Signal signals[] = {
        {"a", "radar", 100, .size = 30}, {"b", "camera", 100, .size = 90}, {"c", "horn", 100, .size = 5}};
    NamedRoute routes[] = {{"radar", links, .link_count = 2},
                           {"camera", links + 1, .link_count = 2},
                           {"horn", links, .link_count = 1}};
    Diagnosis diagnosis =
        diagnose_parts(&(InstanceParts){"car", "car", .max_group_size = 100, .signals = signals,
                                        .signal_count = 3, .routes = routes, .route_count = 3});
    assert_int_equal(diagnosis.cause, CAUSE_PAYLOAD);
    assert_non_null(strstr(diagnosis.why, "on link 'trunk', filled by 'camera' (75%) and 'radar' (25%)."));
}

static void it_never_asks_to_change_the_header_of_a_bus(void **state) {
    (void)state;
    Error error;
    Signal signals[] = {{"a", "", 200, .size = 64}, {"b", "", 200, .size = 64}};
    Diagnosis diagnosis = diagnose_parts(
        &(InstanceParts){"can", "can", .header_size = UNSET, .max_group_size = UNSET, .signals = signals,
                         .signal_count = 2, .bus = bus_named("can", &error)});
    assert_int_equal(diagnosis.least_load, 270);
    assert_string_equal(
        diagnosis.help,
        "Lengthen periods; no MG is large enough. These very groups fit on a link that is 35.0% faster.");
}

static void it_names_what_weighs_most_and_offers_no_rate_that_the_bus_lacks(void **state) {
    (void)state;
    Error error;
    /* A word with its header takes 76, and four take 136. */
    Signal signals[] = {{"a", "radar", 200, .size = 16},
                        {"b", "radar", 400, .size = 16},
                        {"c", "pump", 200, .size = 64},
                        {"d", "lamp", 800, .size = 16}};
    InstanceParts parts = {"bus",
                           "bus",
                           1000000,
                           UNSET,
                           UNSET,
                           .signals = signals,
                           .signal_count = 4,
                           .bus = bus_named("mil-1553", &error)};
    Diagnosis diagnosis = diagnose_parts(&parts);
    assert_null(strstr(diagnosis.help, "faster"));
    InstanceParts can = parts;
    can.bus = bus_named("can", &error);
    assert_null(strstr(diagnose_parts(&can).help, "faster"));
    can.bitrate = 500000;
    assert_non_null(strstr(diagnose_parts(&can).help, "faster"));
    assert_string_equal(
        diagnosis.heaviest,
        "Heaviest: 'pump' at 200 us (51% of the load), 'radar' at 200 us (28%), 'radar' at "
        "400 us (14%). Doubling those periods would free 68, 38 and 19 of the mean interval.");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cause_is_named_only_with_the_verdict_that_it_proves),
        cmocka_unit_test(it_names_the_link_and_the_senders_that_fill_it),
        cmocka_unit_test(it_never_asks_to_change_the_header_of_a_bus),
        cmocka_unit_test(it_names_what_weighs_most_and_offers_no_rate_that_the_bus_lacks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
