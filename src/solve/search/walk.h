/* A random walk over drafts, its moves, and the choices that they make alike. */
#ifndef SOLVE_SEARCH_WALK_H
#define SOLVE_SEARCH_WALK_H

#include <math.h>

#include "solve/search/draft.h"

typedef struct {
    Draft *draft;
    Random *random;
    double temperature;
    double overflow_weight; /* of a unit over a group's capacity, against a unit over the target */
    /* Weigh a move by its cost per interval, so that the levels near the root do not freeze long before the
     * rest.
     */
    bool per_interval;
} Walk;

/* Tries one random move. */
void walk_step(Walk *walk);
/* Tries to pass payload from a group to a random other one of its class or, to split it, to a new one. */
void walk_trade(Walk *walk, int group, bool split);

/* The Metropolis rule. A cost of more than HOPELESS temperatures is not worth drawing a number for. */
static inline bool walk_accept(Walk *walk, const ProblemLevel *level, double cost) {
    enum { HOPELESS = 12 };
    double temperature = walk->temperature * (walk->per_interval ? level->span : 1);
    return cost <= 0 ||
           (cost < HOPELESS * temperature && random_unit(walk->random) < exp(-cost / temperature));
}

/* Mostly one that the level uses already, or a sibling of one; else the emptiest of a few. */
int walk_pick_node(Walk *walk, const Class *class);
/* The excess that a move should take off a group of the class in this node, or less the room that it may use:
 * of the worst interval, or now and then of any. */
Ticks walk_pressure(Walk *walk, const Class *class, int node);

enum { MOST_SAMPLED = 10 };

/* Some signals or groups from two sides, of which a move sends a subset across. */
typedef struct {
    int ids[MOST_SAMPLED];     /* the first `from_count` are of one side, the rest of the other */
    Ticks sizes[MOST_SAMPLED]; /* negative for the other side */
    int from_count;
    int count;
    unsigned chosen; /* a bit for each that crosses */
    Ticks sum;       /* of their sizes */
} Sample;

/* Quicker than zeroing its arrays, which every move would have to do. */
static inline void sample_clear(Sample *sample) {
    sample->from_count = sample->count = 0;
    sample->chosen = 0;
    sample->sum = 0;
}

/* How many to sample this time. */
int walk_sample_size(Walk *walk);
/* Tries every subset, and chooses one whose sum comes nearest to low .. high. */
void walk_choose(Walk *walk, Sample *sample, Ticks low, Ticks high);

#endif
