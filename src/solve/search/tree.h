/* The partial schedule of an exhaustive search, with a fingerprint that is blind to the order of siblings. */
#ifndef SOLVE_SEARCH_TREE_H
#define SOLVE_SEARCH_TREE_H

#include "solve/packing.h"

typedef struct {
    uint64_t low;
    uint64_t high;
} Print;

typedef struct {
    int parent; /* NONE at the root */
    int first_child;
    int child_count;
    Ticks load;
    Ticks height; /* the load of its fullest path down, itself included */
    Print own;    /* sum over its groups that may still grow */
    Print below;  /* sum over its children */
    Print print;
} TreeNode;

typedef struct {
    int node; /* counted over all levels */
    Ticks payload;
} TreeGroup;

typedef struct {
    const Problem *problem;
    TreeNode *nodes;
    TreeGroup *groups; /* a class's groups are the first of its range */
    int *group_count;  /* by class */
    int *signals_left; /* by class */
    Ticks *payload_left;
} Tree;

/* Test arena->failed afterwards. */
Tree tree_new(const Problem *problem, Arena *arena);
/* `group` is the class's next free id for a new group at `node`. */
void tree_place(Tree *tree, int signal, int group, int node);
/* Undoes the latest tree_place. */
void tree_unplace(Tree *tree, int signal, int group);

static inline bool print_equal(Print a, Print b) {
    return a.low == b.low && a.high == b.high;
}

#endif
