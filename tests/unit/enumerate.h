/* Small random instances, and their optimum by a method that shares nothing with the solver. */
#ifndef TESTS_ENUMERATE_H
#define TESTS_ENUMERATE_H

#include "base/random.h"
#include "model/schedule.h"

enum { MOST_ENUMERATED = 9 };

/* From 1 to `most_signals` signals: with senders, an MG for a period, hs 0, odd ratios, one period or huge
 * numbers, each now and then. */
const Instance *random_instance(Random *random, int most_signals);

Ticks enumerate_optimum(const Instance *instance, const Params *params, Method method);

#endif
