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
    int signals = problem->signal_count;
    Draft draft = {.problem = problem,
                   .excess = ARENA_ARRAY(arena, Ticks, problem->link_count * problem->interval_count),
                   .groups = ARENA_ARRAY(arena, DraftGroup, signals),
                   .class_groups = ARENA_ARRAY(arena, int, problem->class_count),
                   .fewest = ARENA_ARRAY(arena, int, problem->class_count),
                   .most = ARENA_ARRAY(arena, int, problem->class_count),
                   .overflowing = {ARENA_ARRAY(arena, int, signals), ARENA_ARRAY(arena, int, signals)},
                   .all = {ARENA_ARRAY(arena, int, signals), ARENA_ARRAY(arena, int, signals)},
                   .by_class = {ARENA_ARRAY(arena, int, signals), ARENA_ARRAY(arena, int, signals)},
                   .in_node = rings_new(arena, problem->node_count, signals),
                   .in_group = rings_new(arena, signals, signals)};
    if (!arena->failed)
        draft_clear(&draft, false);
    return draft;
}

void draft_clear(Draft *draft, bool fluid) {
    const Problem *problem = draft->problem;
    draft->fluid = fluid;
    draft->target = 0;
    draft->intervals_over = draft->groups_over = draft->group_count = 0;
    for (int r = 0; r < problem->link_count * problem->interval_count; r++)
        draft->excess[r] = 0;
    for (int n = 0; n < problem->node_count; n++) {
        draft->in_node.head[n] = NONE;
    }
    for (int c = 0; c < problem->class_count; c++)
        draft->class_groups[c] = 0;
    for (int g = 0; g < problem->signal_count; g++) {
        draft->all.ids[g] = draft->all.place[g] = draft->by_class.ids[g] = draft->by_class.place[g] = g;
        draft->overflowing.ids[g] = draft->overflowing.place[g] = g;
        draft->in_group.head[g] = NONE;
    }
    draft->steps += problem->signal_count + problem->link_count * problem->interval_count;
}

static void shift_intervals(Draft *draft, Ticks *excess, int count, Ticks change) {
    int over = 0;
    for (int r = 0; r < count; r++) {
        over += (excess[r] + change > 0) - (excess[r] > 0);
        excess[r] += change;
    }
    draft->intervals_over += over;
    draft->steps += 1 + count / 4;
}

void draft_shift(Draft *draft, const Class *class, int node, Ticks change) {
    const ProblemLevel *level = &draft->problem->levels[class->level];
    for (int visit = 0; change != 0 && visit < class->visit_count; visit++)
        shift_intervals(draft, draft_excess(draft, class, node, visit), level->span, change);
}

static void enrol(Draft *draft, int group, int node) {
    int class = draft->problem->class_of[group];
    roster_move(&draft->by_class, group, draft_class(draft, group)->first + draft->class_groups[class]++);
    roster_move(&draft->all, group, draft->group_count++);
    draft->groups[group] = (DraftGroup){.node = node};
    rings_insert(&draft->in_node, draft_level(draft, group)->first_node + node, group);
}

/* Neighbours in a node's ring that share their visits are added as one, since group by group a tall tree
 * would cost groups times intervals. */
static void sum_intervals(Draft *draft) {
    for (int node = 0; node < draft->problem->node_count; node++) {
        Ticks load = 0;
        for (int head = draft->in_node.head[node], g = head, next; g != NONE; g = next) {
            next = draft->in_node.next[g] == head ? NONE : draft->in_node.next[g];
            load += draft_size(draft, g);
            if (next == NONE || draft_class(draft, next)->visits != draft_class(draft, g)->visits) {
                draft_shift(draft, draft_class(draft, g), draft->groups[g].node, load);
                load = 0;
            }
        }
    }
}

/* The group that the class opened last in the node, if it has one. */
static int latest_in_node(const Draft *draft, int c, int node) {
    int head =
        draft->in_node.head[draft->problem->levels[draft->problem->classes[c].level].first_node + node];
    return head != NONE && draft->problem->class_of[draft->in_node.previous[head]] == c
               ? draft->in_node.previous[head]
               : NONE;
}

void draft_load(Draft *draft, const Plan *plan, bool fluid) {
    const Problem *problem = draft->problem;
    draft_clear(draft, fluid);
    for (int signal = 0; signal < problem->signal_count; signal++) {
        int group = plan->group_of[signal], node = plan->node_of[group], c = problem->class_of[signal];
        bool pinned = problem->pin[signal] != NONE;
        /* Where groups cost nothing, one in each node lets a trade choose among all that the node has. */
        if (problem->classes[c].headerless && fluid)
            group = signal;
        int sharer =
            problem->classes[c].headerless && !pinned && !fluid ? latest_in_node(draft, c, node) : NONE;
        if (sharer != NONE)
            group = sharer;
        else if (draft->all.place[group] >= draft->group_count)
            enrol(draft, group, node);
        draft->groups[group].payload += problem->size[signal];
        if (!fluid && !pinned)
            draft_attach(draft, group, signal);
    }
    for (int i = 0; i < draft->group_count; i++) {
        int group = draft->all.ids[i];
        if (draft->groups[group].payload > draft_class(draft, group)->capacity)
            roster_move(&draft->overflowing, group, draft->groups_over++);
    }
    sum_intervals(draft);
    draft->steps += 4 * (int64_t)problem->signal_count;
}

void draft_save(const Draft *draft, Plan *plan) {
    for (int i = 0; i < draft->group_count; i++) {
        int group = draft->all.ids[i], signal = draft->in_group.head[group];
        plan->node_of[group] = draft->groups[group].node;
        for (int k = 0; k < draft->groups[group].signal_count; k++, signal = draft->in_group.next[signal])
            plan->group_of[signal] = group;
    }
}

int draft_open(Draft *draft, int class, int node) {
    int group = draft->by_class.ids[draft->problem->classes[class].first + draft->class_groups[class]];
    enrol(draft, group, node);
    return group;
}

void draft_close(Draft *draft, int group) {
    const ProblemLevel *level = draft_level(draft, group);
    int class = draft->problem->class_of[group], node = draft->groups[group].node;
    roster_move(&draft->by_class, group, draft_class(draft, group)->first + --draft->class_groups[class]);
    roster_move(&draft->all, group, --draft->group_count);
    rings_remove(&draft->in_node, level->first_node + node, group);
}

void draft_relocate(Draft *draft, int group, int node) {
    const ProblemLevel *level = draft_level(draft, group);
    DraftGroup *moved = &draft->groups[group];
    Ticks size = draft_size(draft, group);
    draft_shift(draft, draft_class(draft, group), moved->node, -size);
    rings_remove(&draft->in_node, level->first_node + moved->node, group);
    moved->node = node;
    draft_shift(draft, draft_class(draft, group), node, size);
    rings_insert(&draft->in_node, level->first_node + node, group);
}

void draft_pour(Draft *draft, int group, Ticks amount) {
    DraftGroup *changed = &draft->groups[group];
    Ticks capacity = draft_class(draft, group)->capacity;
    bool was_over = changed->payload > capacity, is_over = changed->payload + amount > capacity;
    if (was_over != is_over)
        roster_move(&draft->overflowing, group, is_over ? draft->groups_over++ : --draft->groups_over);
    Ticks before = draft_size(draft, group);
    changed->payload += amount;
    draft_shift(draft, draft_class(draft, group), changed->node, draft_size(draft, group) - before);
}

void draft_attach(Draft *draft, int group, int signal) {
    rings_insert(&draft->in_group, group, signal);
    draft->groups[group].signal_count++;
}

void draft_detach(Draft *draft, int group, int signal) {
    rings_remove(&draft->in_group, group, signal);
    draft->groups[group].signal_count--;
}

static int excess_count(const Draft *draft) {
    return draft->problem->link_count * draft->problem->interval_count;
}

void draft_aim(Draft *draft, Ticks target) {
    shift_intervals(draft, draft->excess, excess_count(draft), draft->target - target);
    draft->target = target;
}

static Ticks largest_of(Draft *draft, const Ticks *excess, int count) {
    Ticks peak = excess[0];
    for (int r = 1; r < count; r++)
        peak = ticks_max(peak, excess[r]);
    draft->steps += count / 4;
    return peak;
}

Ticks draft_cmax(Draft *draft) {
    return draft->target + largest_of(draft, draft->excess, excess_count(draft));
}

Ticks draft_peak(Draft *draft, const Class *class, int node) {
    Ticks peak = INT64_MIN;
    for (int visit = 0; visit < class->visit_count; visit++)
        peak = ticks_max(peak, largest_of(draft, draft_excess(draft, class, node, visit),
                                          draft->problem->levels[class->level].span));
    return peak;
}

static double growth_of(Draft *draft, const Ticks *excess, int count, Ticks change) {
    /* Unsigned, so that the very largest instances wrap: that misleads the search, but decides nothing. */
    uint64_t growth = 0;
    for (int r = 0; r < count; r++)
        growth += (uint64_t)(ticks_max(excess[r] + change, 0) - ticks_max(excess[r], 0));
    draft->steps += 1 + count / 4;
    return (double)(int64_t)growth;
}

double draft_load_cost(Draft *draft, const Class *class, int node, Ticks change) {
    double cost = 0;
    for (int visit = 0; change != 0 && visit < class->visit_count; visit++)
        cost += growth_of(draft, draft_excess(draft, class, node, visit),
                          draft->problem->levels[class->level].span, change);
    return cost;
}
