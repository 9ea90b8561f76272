/* Where the groups are already formed and their sizes divide one another, a greedy rule is optimal.
 * Write each node's room in the mixed radix of the sizes, as so many blocks of each size. From the root down,
 * every group takes the smallest block that holds it, anywhere in its level, and leaves smaller blocks
 * behind.
 *
 * Why that fails only if no schedule meets the target: for each size, count how many groups of that size the
 * level's rooms could still take. A group lowers the counts of the sizes up to its own by the same amount
 * wherever it goes. It lowers a larger size's count by one if it breaks a block that large, which this rule
 * does only when every choice would. So no other choice leaves any count higher, at this level or below, and
 * a group fits just when its own size's count is not zero. Bisection finds the least target. */
#include "solve/construct.h"

/* Each size is at least twice the one before. */
enum { MOST_SIZES = 64 };

typedef struct {
    const Problem *problem;
    Ticks sizes[MOST_SIZES]; /* rising */
    int size_count;
    int *size_of; /* by signal: an index into `sizes` */
    Ticks *room;  /* by node of the level at hand */
    int *holders; /* for each size, a stack of the nodes that have such a block */
    int holder_count[MOST_SIZES];
} Blocks;

static Ticks group_size(const Problem *problem, int signal) {
    return class_group_size(&problem->classes[problem->class_of[signal]], problem->size[signal]);
}

/* No two signals of a class can share a group, or nothing is gained if they do. */
static bool groups_are_formed(const Problem *problem) {
    for (const Class *class = problem->classes; class < problem->classes + problem->class_count; class ++) {
        const Ticks *smallest = &problem->size[class->first + class->count - 1];
        if (!class->headerless && class->count > 1 && smallest[0] + smallest[-1] <= class->capacity)
            return false;
    }
    return true;
}

static int rank_of(const Blocks *blocks, Ticks size) {
    int k = 0;
    while (k < blocks->size_count && blocks->sizes[k] < size)
        k++;
    return k;
}

/* False unless the sizes divide one another. */
static bool list_sizes(Blocks *blocks) {
    for (int i = 0; i < blocks->problem->signal_count; i++) {
        Ticks size = group_size(blocks->problem, i);
        int k = rank_of(blocks, size);
        if (size < 1 || (k > 0 && size % blocks->sizes[k - 1] != 0) ||
            (k < blocks->size_count && blocks->sizes[k] % size != 0))
            return false;
        if (k < blocks->size_count && blocks->sizes[k] == size)
            continue;
        for (int later = blocks->size_count++; later > k; later--)
            blocks->sizes[later] = blocks->sizes[later - 1];
        blocks->sizes[k] = size;
    }
    return true;
}

static void note_block(Blocks *blocks, int node, int k) {
    Ticks room = k + 1 < blocks->size_count ? blocks->room[node] % blocks->sizes[k + 1] : blocks->room[node];
    if (room >= blocks->sizes[k])
        blocks->holders[k * blocks->problem->interval_count + blocks->holder_count[k]++] = node;
}

static void enter_level(Blocks *blocks, int level) {
    const ProblemLevel *here = &blocks->problem->levels[level];
    for (int k = 0; k < blocks->size_count; k++)
        blocks->holder_count[k] = 0;
    for (int node = here->nodes - 1; node >= 0; node--) {
        blocks->room[node] = blocks->room[level > 0 ? node / (here->nodes / here[-1].nodes) : 0];
        for (int k = 0; k < blocks->size_count; k++)
            note_block(blocks, node, k);
    }
}

static bool meets(Blocks *blocks, Ticks target, Plan *plan) {
    const Problem *problem = blocks->problem;
    blocks->room[0] = target;
    for (int i = 0, level = -1; i < problem->signal_count; i++) {
        while (level < problem->classes[problem->class_of[i]].level)
            enter_level(blocks, ++level);
        int own = blocks->size_of[i], k = own;
        while (k < blocks->size_count && blocks->holder_count[k] == 0)
            k++;
        if (k == blocks->size_count)
            return false;
        int node = blocks->holders[k * problem->interval_count + --blocks->holder_count[k]];
        blocks->room[node] -= blocks->sizes[own];
        for (; k >= own; k--)
            note_block(blocks, node, k);
        plan->group_of[i] = i;
        plan->node_of[i] = node;
    }
    return true;
}

static Ticks bisect(Blocks *blocks, Ticks high, Plan *plan) {
    for (int i = 0; i < blocks->problem->signal_count; i++)
        blocks->size_of[i] = rank_of(blocks, group_size(blocks->problem, i));
    for (Ticks low = 1; low < high;) {
        Ticks middle = low + (high - low) / 2;
        if (meets(blocks, middle, plan))
            high = middle;
        else
            low = middle + 1;
    }
    return meets(blocks, high, plan) ? high : NONE;
}

Ticks divisible_solve(const Problem *problem, Ticks reached, Plan *plan) {
    Blocks blocks = {.problem = problem};
    if (!problem_is_symmetric(problem) || !groups_are_formed(problem) || !list_sizes(&blocks))
        return NONE;
    Arena arena = {0};
    blocks.size_of = ARENA_ARRAY(&arena, int, problem->signal_count);
    blocks.room = ARENA_ARRAY(&arena, Ticks, problem->interval_count);
    blocks.holders = ARENA_ARRAY(&arena, int, blocks.size_count * problem->interval_count);
    Ticks cmax = arena.failed ? NONE : bisect(&blocks, reached, plan);
    arena_free(&arena);
    return cmax;
}
