/* A node's fingerprint mixes its load with the sum of its children's, so two trees that differ only by
 * swapped subtrees get the same 128 bits. A class that has no signals left counts only as load. */
#include "solve/search/tree.h"

#include "base/random.h"

static Print mix(Print print, uint64_t value) {
    uint64_t low = random_next(&(Random){print.low + random_next(&(Random){value})});
    return (Print){low, random_next(&(Random){(print.high ^ value * 0xD1342543DE82EF95U) + (low >> 29)})};
}

static void add(Print *sum, Print term, int sign) {
    sum->low += term.low * (uint64_t)sign;
    sum->high += term.high * (uint64_t)sign;
}

static void refresh(Tree *tree, int index) {
    for (; index != NONE; index = tree->nodes[index].parent) {
        TreeNode *node = &tree->nodes[index];
        Ticks tallest = 0;
        for (int k = 0; k < node->child_count; k++)
            tallest = ticks_max(tallest, tree->nodes[node->first_child + k].height);
        node->height = node->load + tallest;
        Print old = node->print, contents = node->own;
        add(&contents, node->below, 1);
        node->print = mix(contents, (uint64_t)node->load);
        if (node->parent != NONE) {
            add(&tree->nodes[node->parent].below, old, -1);
            add(&tree->nodes[node->parent].below, node->print, 1);
        }
    }
}

static void link_nodes(Tree *tree) {
    const Problem *problem = tree->problem;
    for (int u = problem->level_count - 1; u >= 0; u--) {
        const ProblemLevel *level = &problem->levels[u];
        int children = u + 1 < problem->level_count ? level[1].nodes / level->nodes : 0;
        for (int k = 0; k < level->nodes; k++) {
            TreeNode *node = &tree->nodes[level->first_node + k];
            node->parent = NONE;
            node->first_child = level->first_node + level->nodes + k * children;
            node->child_count = children;
            for (int child = node->first_child; child < node->first_child + children; child++) {
                tree->nodes[child].parent = level->first_node + k;
                add(&node->below, tree->nodes[child].print, 1);
            }
            node->print = mix(node->below, 0);
        }
    }
}

Tree tree_new(const Problem *problem, Arena *arena) {
    Tree tree = {problem,
                 ARENA_ARRAY(arena, TreeNode, problem->node_count),
                 ARENA_ARRAY(arena, TreeGroup, problem->signal_count),
                 ARENA_ARRAY(arena, int, problem->class_count),
                 ARENA_ARRAY(arena, int, problem->class_count),
                 ARENA_ARRAY(arena, Ticks, problem->class_count)};
    if (arena->failed)
        return tree;
    link_nodes(&tree);
    for (int c = 0; c < problem->class_count; c++) {
        tree.signals_left[c] = problem->classes[c].count;
        tree.payload_left[c] = problem->classes[c].payload;
    }
    return tree;
}

static void mark_group(Tree *tree, int group, int sign) {
    const TreeGroup *marked = &tree->groups[group];
    uint64_t class = (uint64_t)tree->problem->class_of[group];
    if (marked->payload > 0)
        add(&tree->nodes[marked->node].own, mix((Print){~class, class + 1}, (uint64_t)marked->payload), sign);
}

static void mark_class(Tree *tree, int c, int sign) {
    for (int i = 0; i < tree->group_count[c]; i++) {
        int group = tree->problem->classes[c].first + i;
        mark_group(tree, group, sign);
        refresh(tree, tree->groups[group].node);
    }
}

static void shift(Tree *tree, int signal, int group, int sign) {
    const Problem *problem = tree->problem;
    TreeGroup *changed = &tree->groups[group];
    int c = problem->class_of[signal], opened = changed->payload == 0;
    mark_group(tree, group, -1);
    changed->payload += sign * problem->size[signal];
    mark_group(tree, group, 1);
    opened -= changed->payload == 0;
    tree->group_count[c] += opened;
    tree->signals_left[c] -= sign;
    tree->payload_left[c] -= sign * problem->size[signal];
    tree->nodes[changed->node].load += sign * problem->size[signal] + opened * problem->header;
    refresh(tree, changed->node);
}

void tree_place(Tree *tree, int signal, int group, int node) {
    int c = tree->problem->class_of[signal];
    tree->groups[group].node = node;
    shift(tree, signal, group, 1);
    if (tree->signals_left[c] == 0)
        mark_class(tree, c, -1);
}

void tree_unplace(Tree *tree, int signal, int group) {
    int c = tree->problem->class_of[signal];
    if (tree->signals_left[c] == 0)
        mark_class(tree, c, 1);
    shift(tree, signal, group, -1);
}
