/* The partial schedule of an exhaustive search: a tree of loads for each link, and a fingerprint of them all.
 * With one link the fingerprint is blind to the order of siblings. */
#ifndef SOLVE_SEARCH_TREE_H
#define SOLVE_SEARCH_TREE_H

#include "solve/packing.h"
#include "solve/search/print.h"

typedef struct {
    int parent; /* NONE at the top */
    int first_child;
    int child_count;
    Ticks load;
    Ticks height; /* the load of its fullest path down, itself included */
    Print own;    /* sum over its groups that may still grow */
    Print below;  /* sum over its children */
    Print print;
} TreeNode;

typedef struct {
    int node; /* within its level, on the first link of its route */
    Ticks payload;
    int id; /* in a plan */
} TreeGroup;

typedef struct {
    int group_count;
    int signals_left;
    Ticks payload_left;
    Ticks load;
} TreeClass;

typedef struct {
    const Problem *problem;
    TreeNode *nodes;   /* by link, and node counted over all levels */
    TreeGroup *groups; /* a class's groups are the first of its range */
    TreeClass *classes;
} Tree;

/* The roots carry the least load of their classes, which take no further part. Test arena->failed afterwards.
 */
Tree tree_new(const Packings *packings, Arena *arena);
/* `group` is the class's next free place for a new group at `node`. */
void tree_place(Tree *tree, int signal, int group, int node);
/* Undoes the latest tree_place. */
void tree_unplace(Tree *tree, int signal, int group);
/* The fullest interval of any link. */
Ticks tree_height(const Tree *tree);
Print tree_print(const Tree *tree);

/* The index in `nodes` that a group of the class in `node` loads at its visit number `visit`. */
static inline int tree_node(const Tree *tree, const Class *class, int node, int visit) {
    const ProblemLevel *level = &tree->problem->levels[class->level];
    return class->visits[visit].link * tree->problem->node_count + level->first_node +
           class_node_at(tree->problem, class, node, visit);
}

#endif
