/* The algorithms work on a tree of intervals, whose levels are a chain of periods that ends at the
 * hyperperiod. Harmonic periods are that chain. Otherwise a period off the chain goes to the first level
 * whose period is a multiple of its own, where each of its groups loads several nodes: with the chain 10, 20
 * and 100 ms, a 50 ms group that starts in interval k loads the nodes k and k + 5 of the 100 ms level. The
 * chain is the one with which the signals load the fewest nodes in all.
 *
 * A long period that sends very little is folded first. It is taken as the longest of its divisors that adds
 * no intervals to the tree, so that one message in 100 s does not make every step a hundred times slower. Its
 * groups then reserve their room more often than they use it. That gives valid schedules, but no bounds. */
#include "solve/problem.h"

/* A period is folded only if it would take the tree past this many intervals, and only while folding adds at
 * most this share to the mean load. */
enum { FEW_INTERVALS = 1024 };
#define MOST_FOLDED_LOAD 0.005

static double mean_payload(const Level *level, int choices) {
    return (double)(level->payload + level->whole_load) / choices;
}

/* Returns the number of intervals. A kept group must stay in its own interval, so it rules folding out. */
static int fold_periods(const Instance *instance, const bool *chosen, int *choices) {
    double allowance = 0;
    for (int u = 0; instance->chain_count > 1 && !instance->kept && u < instance->level_count; u++)
        allowance += MOST_FOLDED_LOAD * mean_payload(&instance->levels[u], instance->levels[u].choices);
    int intervals = 1;
    for (int u = 0; u < instance->level_count; u++) {
        const Level *level = &instance->levels[u];
        choices[u] = 1;
        if (chosen && !chosen[u])
            continue;
        int unfolded = (int)ticks_lcm(intervals, level->choices),
            folded = (int)ticks_gcd(intervals, level->choices);
        double added = mean_payload(level, folded) - mean_payload(level, level->choices);
        bool folds = unfolded > FEW_INTERVALS && folded > 1 && added < allowance;
        allowance -= folds ? added : 0;
        choices[u] = folds ? folded : level->choices;
        intervals = folds ? intervals : unfolded;
    }
    return intervals;
}

/* The nodes that are loaded by the signals for which a level of `nodes` is the first, after one of `above`.
 */
static int64_t visits_in_level(const Instance *instance, const int *choices, int above, int nodes) {
    int64_t visits = 0;
    for (int u = 0; u < instance->level_count; u++)
        if (nodes % choices[u] == 0 && above % choices[u] != 0)
            visits += (int64_t)instance->levels[u].signal_count * (nodes / choices[u]);
    return visits;
}

/* A shortest path through the divisors of the number of intervals. Gives the levels' numbers of nodes from
 * the leaves up to the root, and returns how many there are. */
static int choose_chain(const Instance *instance, const int *choices, int intervals, int *chain) {
    struct {
        int nodes;
        int above;
        int64_t visits;
    } steps[MAX_LEVELS] = {{.nodes = 1, .above = NONE}};
    int count = 1, length = 0;
    for (int nodes = 2; nodes <= intervals; nodes++) {
        if (intervals % nodes != 0)
            continue;
        steps[count].nodes = nodes;
        steps[count].visits = INT64_MAX;
        for (int above = 0; above < count; above++) {
            int64_t visits = nodes % steps[above].nodes == 0
                                 ? visits_in_level(instance, choices, steps[above].nodes, nodes)
                                 : 0;
            if (visits > 0 && steps[above].visits + visits < steps[count].visits) {
                steps[count].visits = steps[above].visits + visits;
                steps[count].above = above;
            }
        }
        count += steps[count].visits < INT64_MAX;
    }
    for (int step = count - 1; step != NONE; step = steps[step].above)
        chain[length++] = steps[step].nodes;
    return length;
}

/* The children of a node are consecutive, and start one period of their parent apart. */
static void number_nodes(Problem *problem) {
    for (const ProblemLevel *level = problem->levels + 1; level < problem->levels + problem->level_count;
         level++) {
        int children = level->nodes / level[-1].nodes;
        for (int node = 0; node < level->nodes; node++) {
            int interval = problem->interval_of_node[level[-1].first_node + node / children] +
                           node % children * level[-1].nodes;
            problem->interval_of_node[level->first_node + node] = interval;
            problem->node_of_interval[level->first_node + interval] = node;
        }
    }
}

bool problem_build_levels(Problem *problem, const bool *chosen, int choices[MAX_LEVELS]) {
    int chain[MAX_CHAIN];
    problem->interval_count = fold_periods(problem->instance, chosen, choices);
    problem->level_count = choose_chain(problem->instance, choices, problem->interval_count, chain);
    for (int u = 0; u < problem->level_count; u++) {
        int nodes = chain[problem->level_count - 1 - u];
        problem->levels[u] = (ProblemLevel){
            .nodes = nodes, .span = problem->interval_count / nodes, .first_node = problem->node_count};
        problem->node_count += nodes;
    }
    problem->interval_of_node = ARENA_ARRAY(&problem->arena, int, problem->node_count);
    problem->node_of_interval = ARENA_ARRAY(&problem->arena, int, problem->node_count);
    if (!problem->arena.failed)
        number_nodes(problem);
    return !problem->arena.failed;
}
