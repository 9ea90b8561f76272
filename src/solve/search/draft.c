#include "solve/search/draft.h"

static Rings rings_new(Arena *arena, int lists, int elements) {
    return (Rings){ARENA_ARRAY(arena, int, lists), ARENA_ARRAY(arena, int, elements),
                   ARENA_ARRAY(arena, int, elements)};
}

static void rings_insert(Rings *rings, int list, int element) {
    int head = rings->head[list];
    if (head == NONE) {
        rings->head[list] = rings->next[element] = rings->previous[element] = element;
        return;
    }
    int tail = rings->previous[head];
    rings->next[tail] = rings->previous[head] = element;
    rings->next[element] = head;
    rings->previous[element] = tail;
}

static void rings_remove(Rings *rings, int list, int element) {
    int next = rings->next[element], previous = rings->previous[element];
    rings->next[previous] = next;
    rings->previous[next] = previous;
    if (rings->head[list] == element)
        rings->head[list] = next == element ? NONE : next;
}

static void roster_move(Roster *roster, int id, int place) {
    int other = roster->ids[place];
    roster->ids[roster->place[other] = roster->place[id]] = other;
    roster->ids[roster->place[id] = place] = id;
}

Draft draft_new(const Problem *problem, Arena *arena) {
    int items = problem->item_count;
    Draft draft = {.problem = problem,
                   .excess = ARENA_ARRAY(arena, Ticks, problem->row_count),
                   .node_load = ARENA_ARRAY(arena, Ticks, problem->node_count),

                   .groups = ARENA_ARRAY(arena, DraftGroup, items),
                   .class_groups = ARENA_ARRAY(arena, int, problem->class_count),
                   .fewest = ARENA_ARRAY(arena, int, problem->class_count),
                   .most = ARENA_ARRAY(arena, int, problem->class_count),
                   .overflowing = {ARENA_ARRAY(arena, int, items), ARENA_ARRAY(arena, int, items)},
                   .all = {ARENA_ARRAY(arena, int, items), ARENA_ARRAY(arena, int, items)},
                   .by_class = {ARENA_ARRAY(arena, int, items), ARENA_ARRAY(arena, int, items)},
                   .in_node = rings_new(arena, problem->node_count, items),
                   .in_group = rings_new(arena, items, items)};
    if (!arena->failed)
        draft_clear(&draft, false);
    return draft;
}

void draft_clear(Draft *draft, bool fluid) {
    const Problem *problem = draft->problem;
    draft->fluid = fluid;
    draft->target = 0;
    draft->rows_over = draft->groups_over = draft->group_count = 0;
    for (int r = 0; r < problem->row_count; r++)
        draft->excess[r] = 0;
    for (int n = 0; n < problem->node_count; n++) {
        draft->in_node.head[n] = NONE;
        draft->node_load[n] = 0;
    }
    for (int c = 0; c < problem->class_count; c++)
        draft->class_groups[c] = 0;
    for (int g = 0; g < problem->item_count; g++) {
        draft->all.ids[g] = draft->all.place[g] = draft->by_class.ids[g] = draft->by_class.place[g] = g;
        draft->overflowing.ids[g] = draft->overflowing.place[g] = g;
        draft->in_group.head[g] = NONE;
    }
    draft->steps += problem->item_count + problem->row_count;
}

static void shift_rows(Draft *draft, const Tier *tier, int node, Ticks change) {
    Ticks *excess = draft->excess + (ptrdiff_t)node * tier->span;
    int over = 0;
    for (int r = 0; r < tier->span; r++) {
        over += (excess[r] + change > 0) - (excess[r] > 0);
        excess[r] += change;
    }
    draft->rows_over += over;
    draft->node_load[tier->first_node + node] += change;
    draft->steps += 1 + tier->span / 4;
}

static void enrol(Draft *draft, int group, int node) {
    int class = draft->problem->class_of[group];
    roster_move(&draft->by_class, group, draft_class(draft, group)->first + draft->class_groups[class]++);
    roster_move(&draft->all, group, draft->group_count++);
    draft->groups[group] = (DraftGroup){.node = node};
    rings_insert(&draft->in_node, draft_tier(draft, group)->first_node + node, group);
}

/* Sums the loads down the tree, since group by group a tall tree would cost groups times rows. */
static void sum_rows(Draft *draft) {
    const Problem *problem = draft->problem;
    for (int u = 0; u < problem->tier_count; u++) {
        const Tier *tier = &problem->tiers[u];
        for (int node = 0; node < tier->nodes; node++) {
            int head = draft->in_node.head[tier->first_node + node];
            Ticks load = 0;
            for (int g = head; g != NONE; g = draft->in_node.next[g] == head ? NONE : draft->in_node.next[g])
                load += problem->header + draft->groups[g].payload;
            shift_rows(draft, tier, node, load);
        }
    }
}

void draft_load(Draft *draft, const Plan *plan, bool fluid) {
    const Problem *problem = draft->problem;
    draft_clear(draft, fluid);
    for (int item = 0; item < problem->item_count; item++) {
        int group = plan->group_of[item], node = plan->node_of[group];
        int sharer = draft->in_node.head[draft_tier(draft, group)->first_node + node];
        if (problem->headerless && sharer != NONE)
            group = sharer;
        else if (draft->all.place[group] >= draft->group_count)
            enrol(draft, group, node);
        draft->groups[group].payload += problem->size[item];
        if (!fluid)
            draft_attach(draft, group, item);
    }
    for (int i = 0; i < draft->group_count; i++) {
        int group = draft->all.ids[i];
        if (draft->groups[group].payload > draft_class(draft, group)->capacity)
            roster_move(&draft->overflowing, group, draft->groups_over++);
    }
    sum_rows(draft);
    draft->steps += 4 * (int64_t)problem->item_count;
}

void draft_save(const Draft *draft, Plan *plan) {
    for (int i = 0; i < draft->group_count; i++) {
        int group = draft->all.ids[i], item = draft->in_group.head[group];
        plan->node_of[group] = draft->groups[group].node;
        for (int k = 0; k < draft->groups[group].item_count; k++, item = draft->in_group.next[item])
            plan->group_of[item] = group;
    }
}

int draft_open(Draft *draft, int class, int node) {
    int group = draft->by_class.ids[draft->problem->classes[class].first + draft->class_groups[class]];
    enrol(draft, group, node);
    shift_rows(draft, draft_tier(draft, group), node, draft->problem->header);
    return group;
}

void draft_close(Draft *draft, int group) {
    const Tier *tier = draft_tier(draft, group);
    int class = draft->problem->class_of[group], node = draft->groups[group].node;
    roster_move(&draft->by_class, group, draft_class(draft, group)->first + --draft->class_groups[class]);
    roster_move(&draft->all, group, --draft->group_count);
    rings_remove(&draft->in_node, tier->first_node + node, group);
    shift_rows(draft, tier, node, -draft->problem->header);
}

void draft_relocate(Draft *draft, int group, int node) {
    const Tier *tier = draft_tier(draft, group);
    DraftGroup *moved = &draft->groups[group];
    Ticks size = draft->problem->header + moved->payload;
    shift_rows(draft, tier, moved->node, -size);
    rings_remove(&draft->in_node, tier->first_node + moved->node, group);
    moved->node = node;
    shift_rows(draft, tier, node, size);
    rings_insert(&draft->in_node, tier->first_node + node, group);
}

void draft_pour(Draft *draft, int group, Ticks amount) {
    DraftGroup *changed = &draft->groups[group];
    Ticks capacity = draft_class(draft, group)->capacity;
    bool was_over = changed->payload > capacity, is_over = changed->payload + amount > capacity;
    if (was_over != is_over)
        roster_move(&draft->overflowing, group, is_over ? draft->groups_over++ : --draft->groups_over);
    changed->payload += amount;
    shift_rows(draft, draft_tier(draft, group), changed->node, amount);
}

void draft_attach(Draft *draft, int group, int item) {
    rings_insert(&draft->in_group, group, item);
    draft->groups[group].item_count++;
}

void draft_detach(Draft *draft, int group, int item) {
    rings_remove(&draft->in_group, group, item);
    draft->groups[group].item_count--;
}

void draft_aim(Draft *draft, Ticks target) {
    shift_rows(draft, &draft->problem->tiers[0], 0, draft->target - target);
    draft->target = target;
}

Ticks draft_cmax(Draft *draft) {
    return draft->target + draft_peak(draft, &draft->problem->tiers[0], 0);
}

Ticks draft_peak(Draft *draft, const Tier *tier, int node) {
    const Ticks *excess = draft->excess + (ptrdiff_t)node * tier->span;
    Ticks peak = excess[0];
    for (int r = 1; r < tier->span; r++)
        peak = ticks_max(peak, excess[r]);
    draft->steps += tier->span / 4;
    return peak;
}

double draft_row_cost(Draft *draft, const Tier *tier, int node, Ticks change) {
    const Ticks *excess = draft->excess + (ptrdiff_t)node * tier->span;
    /* Unsigned, so that the very largest instances wrap: that misleads the search, but decides nothing. */
    uint64_t growth = 0;
    for (int r = 0; r < tier->span; r++)
        growth += (uint64_t)(ticks_max(excess[r] + change, 0) - ticks_max(excess[r], 0));
    draft->steps += 1 + tier->span / 4;
    return (double)(int64_t)growth;
}

Ticks draft_load_above(const Draft *draft, int level, int node) {
    const Tier *tiers = draft->problem->tiers;
    Ticks load = 0;
    for (int u = 1, row = node * tiers[level].span; u < level; u++)
        load += draft->node_load[tiers[u].first_node + row / tiers[u].span];
    return load;
}

static void swap_nodes(Draft *draft, const Tier *tier, int a, int b) {
    int *heads = draft->in_node.head + tier->first_node, a_head = heads[a];
    Ticks *loads = draft->node_load + tier->first_node, a_load = loads[a];
    heads[a] = heads[b];
    heads[b] = a_head;
    loads[a] = loads[b];
    loads[b] = a_load;
    for (int side = 0; side < 2; side++) {
        int node = side ? b : a;
        for (int g = heads[node]; g != NONE && draft->groups[g].node != node; g = draft->in_node.next[g])
            draft->groups[g].node = node;
    }
    draft->steps += 4;
}

void draft_swap_subtrees(Draft *draft, int level, int a, int b) {
    const Tier *tiers = draft->problem->tiers;
    Ticks rise = draft_load_above(draft, level, b) - draft_load_above(draft, level, a);
    for (int u = level; u < draft->problem->tier_count; u++)
        for (int width = tiers[u].nodes / tiers[level].nodes, k = 0; k < width; k++)
            swap_nodes(draft, &tiers[u], a * width + k, b * width + k);
    Ticks *from = draft->excess + (ptrdiff_t)a * tiers[level].span,
          *to = draft->excess + (ptrdiff_t)b * tiers[level].span;
    for (int r = 0; r < tiers[level].span; r++) {
        Ticks moved = from[r] + rise, returned = to[r] - rise;
        draft->rows_over += (moved > 0) + (returned > 0) - (from[r] > 0) - (to[r] > 0);
        from[r] = returned;
        to[r] = moved;
    }
}
