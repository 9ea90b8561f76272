/* Small random instances, and their optimum by a method that shares nothing with the solver. */
#ifndef TESTS_ENUMERATE_H
#define TESTS_ENUMERATE_H

#include "base/random.h"
#include "model/schedule.h"

enum { MOST_ENUMERATED = 9 };

/* From 1 to `most_signals` signals: with senders, an MG for a period, hs 0, odd ratios, one period or huge
 * numbers, each now and then. */
const Instance *random_instance(Random *random, int most_signals);

enum {
    WITH_FRAMES =
        1, /* a random table of steps, in which two small frames are often cheaper than a large one */
    WITH_SLOT = 2,
    WITH_MESSAGES = 4,
    WITH_ROUTES = 8,
    WITH_KEPT = 16,       /* some of its signals keep their places in a random earlier schedule */
    WITH_EVERYTHING = 31, /* of the above */
    /* In place of harmonic periods. A small instance may lack some of them, and so have fewer chains. */
    WITH_TWO_CHAINS = 32,
    WITH_THREE_CHAINS = 64
};

/* The same, with a sum of those features. */
const Instance *random_instance_with(Random *random, int most_signals, unsigned features);

Ticks enumerate_optimum(const Instance *instance, const Params *params, Method method);

#endif
