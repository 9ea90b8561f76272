/* A node's fingerprint mixes its load with the sum of its children's, so two trees that differ only by
 * swapped subtrees get the same 128 bits. Where visits tie the nodes together, each node
 * also mixes in its own index. A class that has no signals left counts only as load. */
#include "solve/search/tree.h"

static void measure(Tree *tree, int index) {
    TreeNode *node = &tree->nodes[index];
    Ticks tallest = 0;
    for (int k = 0; k < node->child_count; k++)
        tallest = ticks_max(tallest, tree->nodes[node->first_child + k].height);
    node->height = node->load + tallest;
    Print old = node->print, contents = node->own;
    print_add(&contents, node->below, 1);
    contents.low += tree->problem->tied ? (uint64_t)index : 0;
    node->print = print_mix(contents, (uint64_t)node->load);
    if (node->parent != NONE) {
        print_add(&tree->nodes[node->parent].below, old, -1);
        print_add(&tree->nodes[node->parent].below, node->print, 1);
    }
}

static void refresh(Tree *tree, int index) {
    for (; index != NONE; index = tree->nodes[index].parent)
        measure(tree, index);
}

static void link_nodes(Tree *tree, int root) {
    const Problem *problem = tree->problem;
    for (int u = problem->level_count - 1; u >= 0; u--) {
        const ProblemLevel *level = &problem->levels[u];
        int children = u + 1 < problem->level_count ? level[1].nodes / level->nodes : 0;
        for (int k = 0; k < level->nodes; k++) {
            TreeNode *node = &tree->nodes[root + level->first_node + k];
            node->parent = u == 0 ? NONE : root + level[-1].first_node + k / (level->nodes / level[-1].nodes);
            node->first_child = root + level->first_node + level->nodes + k * children;
            node->child_count = children;
            measure(tree, root + level->first_node + k);
        }
    }
}

Tree tree_new(const Packings *packings, Arena *arena) {
    const Problem *problem = packings->problem;
    Tree tree = {problem, ARENA_ARRAY(arena, TreeNode, problem->link_count * problem->node_count),
                 ARENA_ARRAY(arena, TreeGroup, problem->signal_count),
                 ARENA_ARRAY(arena, TreeClass, problem->class_count)};
    if (arena->failed)
        return tree;
    for (int c = 0; c < problem->class_count; c++) {
        const Class *class = &problem->classes[c];
        if (class->level > 0)
            tree.classes[c] = (TreeClass){.signals_left = class->count, .payload_left = class->payload};
        for (int visit = 0; class->level == 0 && visit < class->visit_count; visit++)
            tree.nodes[tree_node(&tree, class, 0, visit)].load += packings->of[c].least_load;
    }
    for (int link = 0; link < problem->link_count; link++)
        link_nodes(&tree, link * problem->node_count);
    return tree;
}

static void mark_group(Tree *tree, int group, int sign) {
    const TreeGroup *marked = &tree->groups[group];
    int c = tree->problem->class_of[group];
    if (marked->payload > 0)
        print_add(&tree->nodes[tree_node(tree, &tree->problem->classes[c], marked->node, 0)].own,
                  print_mix((Print){~(uint64_t)c, (uint64_t)c + 1}, (uint64_t)marked->payload), sign);
}

static void mark_class(Tree *tree, int c, int sign) {
    const Class *class = &tree->problem->classes[c];
    for (int group = class->first; group < class->first + tree->classes[c].group_count; group++) {
        mark_group(tree, group, sign);
        refresh(tree, tree_node(tree, class, tree->groups[group].node, 0));
    }
}

static void shift(Tree *tree, int signal, int group, int sign) {
    const Problem *problem = tree->problem;
    const Class *class = &problem->classes[problem->class_of[signal]];
    TreeClass *state = &tree->classes[problem->class_of[signal]];
    TreeGroup *changed = &tree->groups[group];
    Ticks before = changed->payload;
    mark_group(tree, group, -1);
    changed->payload += sign * problem->size[signal];
    mark_group(tree, group, 1);
    Ticks growth = class_group_size(class, changed->payload) - class_group_size(class, before);
    state->group_count += (before == 0) - (changed->payload == 0);
    state->signals_left -= sign;
    state->payload_left -= sign * problem->size[signal];
    state->load += growth;
    for (int visit = 0; visit < class->visit_count; visit++) {
        int index = tree_node(tree, class, changed->node, visit);
        tree->nodes[index].load += growth;
        refresh(tree, index);
    }
}

void tree_place(Tree *tree, int signal, int group, int node) {
    int c = tree->problem->class_of[signal];
    if (tree->groups[group].payload == 0)
        tree->groups[group] = (TreeGroup){.node = node, .id = signal};
    shift(tree, signal, group, 1);
    if (tree->classes[c].signals_left == 0)
        mark_class(tree, c, -1);
}

void tree_unplace(Tree *tree, int signal, int group) {
    int c = tree->problem->class_of[signal];
    if (tree->classes[c].signals_left == 0)
        mark_class(tree, c, 1);
    shift(tree, signal, group, -1);
}

Ticks tree_height(const Tree *tree) {
    Ticks height = 0;
    for (int link = 0; link < tree->problem->link_count; link++)
        height = ticks_max(height, tree->nodes[link * tree->problem->node_count].height);
    return height;
}

Print tree_print(const Tree *tree) {
    Print sum = {0};
    for (int link = 0; link < tree->problem->link_count; link++)
        print_add(&sum, tree->nodes[link * tree->problem->node_count].print, 1);
    return sum;
}
