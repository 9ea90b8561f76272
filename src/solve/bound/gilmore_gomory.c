/* Gilmore and Gomory's linear program for the groups that a class needs, by column generation. It bounds
 * their number, and a dive, which fixes the groups that the program uses most, nearly always meets that
 * bound.
 *
 * Why the bound is valid: give each signal any price at all. If no group can hold more than a price of W, the
 * class needs its total price / W groups. GLPK only suggests the prices; they are rounded to integers, and W
 * comes from an exact knapsack. */
#include <math.h>
#include <string.h>

#include "solve/bound/bounds.h"
#include "solve/glpk_guard.h"
#include "solve/strategy.h"

enum { MOST_KINDS = 400 };

typedef struct {
    Ticks cell; /* units in a cell; sizes are rounded down to cells, so above 1 this is a relaxation */
    int capacity;
    int kind_count; /* distinct sizes, largest first */
    int size[MOST_KINDS];
    int demand[MOST_KINDS]; /* signals of each kind; the caller may lower it */
    int64_t *most;          /* price, by room */
    bool *taken;            /* by lot and room */
    struct Lot *lots;
} Knapsack;

enum { MOST_CELLS = 4096 };

struct Lot {
    int kind;
    int count;
};

static bool count_kinds(Knapsack *knapsack, const Problem *problem, const Class *class) {
    knapsack->capacity = (int)(class->capacity / knapsack->cell);
    knapsack->kind_count = 0;
    for (int i = class->first; i < class->first + class->count && problem->size[i] >= knapsack->cell; i++) {
        int size = (int)(problem->size[i] / knapsack->cell), last = knapsack->kind_count - 1;
        if (last < 0 || knapsack->size[last] != size) {
            if (knapsack->kind_count == MOST_KINDS)
                return false;
            last = knapsack->kind_count++;
            knapsack->size[last] = size;
            knapsack->demand[last] = 0;
        }
        knapsack->demand[last]++;
    }
    return true;
}

static int most_in_group(const Knapsack *knapsack, int kind) {
    return (int)ticks_min(knapsack->demand[kind], knapsack->capacity / knapsack->size[kind]);
}

static bool knapsack_init(Knapsack *knapsack, const Problem *problem, const Class *class, Arena *arena) {
    knapsack->cell = ticks_divide_up(class->capacity, MOST_CELLS);
    while (!count_kinds(knapsack, problem, class))
        knapsack->cell *= 2;
    int lots = 0;
    for (int kind = 0; kind < knapsack->kind_count; kind++)
        for (int left = most_in_group(knapsack, kind); left > 0; left /= 2)
            lots++;
    knapsack->lots = ARENA_ARRAY(arena, struct Lot, lots);
    knapsack->most = ARENA_ARRAY(arena, int64_t, knapsack->capacity + 1);
    knapsack->taken = ARENA_ARRAY(arena, bool, (size_t)lots *(size_t)(knapsack->capacity + 1));
    return lots > 0 && !arena->failed;
}

static void offer_lot(Knapsack *knapsack, int index, int64_t price) {
    int size = knapsack->lots[index].count * knapsack->size[knapsack->lots[index].kind];
    int64_t *most = knapsack->most;
    bool *taken = knapsack->taken + (ptrdiff_t)index * (knapsack->capacity + 1);
    memset(taken, 0, (size_t)size);
    for (int room = knapsack->capacity; room >= size; room--) {
        taken[room] = most[room - size] + price > most[room];
        most[room] = ticks_max(most[room], most[room - size] + price);
    }
}

static int64_t knapsack_solve(Knapsack *knapsack, const int64_t *price, int *counts) {
    int cells = knapsack->capacity + 1, lots = 0;
    memset(knapsack->most, 0, (size_t)cells * sizeof *knapsack->most);
    for (int kind = 0; kind < knapsack->kind_count; kind++) {
        counts[kind] = 0;
        int left = price[kind] > 0 ? most_in_group(knapsack, kind) : 0;
        for (int count = 1; left > 0; left -= count, count *= 2, lots++) {
            knapsack->lots[lots] = (struct Lot){kind, count < left ? count : left};
            offer_lot(knapsack, lots, knapsack->lots[lots].count * price[kind]);
        }
    }
    for (int room = knapsack->capacity; lots-- > 0;) {
        struct Lot lot = knapsack->lots[lots];
        if (knapsack->taken[(ptrdiff_t)lots * cells + room]) {
            counts[lot.kind] += lot.count;
            room -= lot.count * knapsack->size[lot.kind];
        }
    }
    return knapsack->most[knapsack->capacity];
}

enum { FULL_PRICE = 1 << 24, MOST_DETOURS = 6, MOST_DEPTH = 400, MOST_FULL_TRIPLES = 3000 };

typedef struct {
    Turn *turn;
    int class;
    Knapsack knapsack;
    glp_prob *lp;
    int next_signal[MOST_KINDS]; /* of each kind; those before it are in fixed groups */
    int *kind_of;                /* a stack, for the signals in fixed groups */
    int fixed_count;
    int group_count;
    int detour_limit;
    int barred[MOST_DETOURS + 1]; /* columns that the dive has turned away from */
    Plan plan;
} Program;

static void add_column(Program *program, const int *counts) {
    int rows[MOST_KINDS + 1], length = 0, column = glp_add_cols(program->lp, 1);
    double values[MOST_KINDS + 1];
    for (int kind = 0; kind < program->knapsack.kind_count; kind++) {
        if (counts[kind] > 0) {
            rows[++length] = kind + 1;
            values[length] = counts[kind];
        }
    }
    glp_set_col_bnds(program->lp, column, GLP_LO, 0, 0);
    glp_set_obj_coef(program->lp, column, 1);
    glp_set_mat_col(program->lp, column, length, rows, values);
}

/* First fit decreasing, with each group repeated as often as it can be. */
static void add_greedy_columns(Program *program) {
    const Knapsack *knapsack = &program->knapsack;
    int left[MOST_KINDS];
    memcpy(left, knapsack->demand, sizeof left);
    for (int first = 0; first < knapsack->kind_count;) {
        int counts[MOST_KINDS] = {0}, room = knapsack->capacity, repeats = MAX_SIGNALS;
        for (int kind = first; kind < knapsack->kind_count; kind++) {
            counts[kind] = (int)ticks_min(left[kind], room / knapsack->size[kind]);
            room -= counts[kind] * knapsack->size[kind];
            repeats = counts[kind] > 0 ? (int)ticks_min(repeats, left[kind] / counts[kind]) : repeats;
        }
        for (int kind = first; kind < knapsack->kind_count; kind++)
            left[kind] -= repeats * counts[kind];
        add_column(program, counts);
        while (first < knapsack->kind_count && left[first] == 0)
            first++;
    }
}

/* With next to no room to spare only full groups will do, and pricing would find them slowly, one by one. */
static void add_full_triples(Program *program) {
    const Knapsack *knapsack = &program->knapsack;
    const int *size = knapsack->size, *demand = knapsack->demand;
    for (int a = 0, added = 0; a < knapsack->kind_count && added < MOST_FULL_TRIPLES; a++) {
        for (int b = a, c = knapsack->kind_count - 1; b <= c;) {
            int spare = knapsack->capacity - size[a] - size[b] - size[c];
            if (spare == 0 && demand[b] > (a == b) + (b == c)) {
                int counts[MOST_KINDS] = {0};
                counts[a]++;
                counts[b]++;
                counts[c]++;
                add_column(program, counts);
                added++;
            }
            b += spare <= 0;
            c -= spare >= 0;
        }
    }
}

/* Generates columns until the signals left need at most `goal` groups in the program, which is then true. */
static bool reaches(Program *program, int goal) {
    Knapsack *knapsack = &program->knapsack;
    for (int kind = 0; kind < knapsack->kind_count; kind++)
        glp_set_row_bnds(program->lp, kind + 1, GLP_LO, knapsack->demand[kind], 0);
    while (turn_goes_on(program->turn, (int64_t)knapsack->kind_count * knapsack->capacity / 4) &&
           turn_run_simplex(program->turn, program->lp)) {
        if (glp_get_obj_val(program->lp) < goal - program->group_count + 1e-6)
            return true;
        int64_t price[MOST_KINDS], total = 0;
        for (int kind = 0; kind < knapsack->kind_count; kind++) {
            price[kind] = (int64_t)(fmin(fmax(glp_get_row_dual(program->lp, kind + 1), 0), 1) * FULL_PRICE);
            total += price[kind] * knapsack->demand[kind];
        }
        int counts[MOST_KINDS];
        int64_t most = knapsack_solve(knapsack, price, counts);
        int needed = most > 0 ? (int)ticks_divide_up(total, most) : 0;
        if (program->group_count == 0)
            packings_prove(program->turn->packings, program->class, needed, 0);
        if (program->group_count + needed > goal || most <= FULL_PRICE + 4)
            break;
        add_column(program, counts);
    }
    return false;
}

static void fix_group(Program *program, int column) {
    int rows[MOST_KINDS + 1], leader = NONE;
    double counts[MOST_KINDS + 1];
    for (int i = glp_get_mat_col(program->lp, column, rows, counts); i > 0; i--) {
        int kind = rows[i] - 1;
        for (int k = 0; k < (int)counts[i] && program->knapsack.demand[kind] > 0; k++) {
            int signal = program->next_signal[kind]++;
            leader = leader == NONE ? signal : leader;
            program->plan.group_of[signal] = leader;
            program->knapsack.demand[kind]--;
            program->kind_of[program->fixed_count++] = kind;
        }
    }
    program->group_count += leader != NONE;
}

static void unfix_groups(Program *program, int fixed_count, int group_count) {
    while (program->fixed_count > fixed_count) {
        int kind = program->kind_of[--program->fixed_count];
        program->next_signal[kind]--;
        program->knapsack.demand[kind]++;
    }
    program->group_count = group_count;
}

/* Fixes the groups that the program takes whole or, failing those, the column that it uses most. Returns the
 * latter, or 0 when there is none. */
static int fix_most_used(Program *program, int detours) {
    int best = 0;
    double best_use = 1e-6;
    for (int column = glp_get_num_cols(program->lp); column > 0; column--) {
        double use = glp_get_col_prim(program->lp, column);
        for (int k = 0; k < detours; k++)
            use = program->barred[k] == column ? 0 : use;
        if (use > best_use) {
            best = column;
            best_use = use;
        }
        for (int copies = (int)(use + 1e-6); copies > 0; copies--)
            fix_group(program, column);
    }
    if (best > 0 && best_use + 1e-6 < 1)
        fix_group(program, best);
    return best;
}

static bool descend(Program *program, int goal, int detours, int depth) {
    int fixed_count = program->fixed_count, group_count = program->group_count;
    if (fixed_count == program->turn->problem->classes[program->class].count)
        return true;
    for (; detours <= program->detour_limit && depth < MOST_DEPTH && reaches(program, goal); detours++) {
        program->barred[detours] = fix_most_used(program, detours);
        int column = program->barred[detours];
        if (program->fixed_count > fixed_count && descend(program, goal, detours, depth + 1))
            return true;
        program->barred[detours] = column;
        unfix_groups(program, fixed_count, group_count);
    }
    return false;
}

/* True once a goal is met. Where sizes are rounded the program only bounds: its groups might overflow. */
static bool try_goals(Program *program) {
    Packings *packings = program->turn->packings;
    int c = program->class;
    for (int goal = packings->of[c].least_groups;
         goal < packings->of[c].groups && turn_goes_on(program->turn, 0);
         goal = (int)ticks_max(goal + 1, packings->of[c].least_groups)) {
        if (program->knapsack.cell > 1 && reaches(program, goal))
            return true;
        if (program->knapsack.cell == 1 && descend(program, goal, 0, 0)) {
            if (packings_offer(packings, c, &program->plan))
                turn_offer_packings(program->turn);
            return true;
        }
    }
    return packings->of[c].least_groups >= packings->of[c].groups;
}

static void solve_class(void *context) {
    Program *program = context;
    const Class *class = &program->turn->problem->classes[program->class];
    program->lp = glp_create_prob();
    glp_add_rows(program->lp, program->knapsack.kind_count);
    add_greedy_columns(program);
    if (program->turn->packings->of[program->class].least_groups * class->capacity - class->payload <
        class->count / 8)
        add_full_triples(program);
    for (program->detour_limit = 1; program->detour_limit <= MOST_DETOURS && !try_goals(program);)
        program->detour_limit++;
}

/* True once there is nothing more to learn of the class. */
static bool finish_class(Turn *turn, int c) {
    const Class *class = &turn->problem->classes[c];
    Arena arena = {0};
    Program program = {turn, c, .kind_of = ARENA_ARRAY(&arena, int, class->count),
                       .plan = plan_new(turn->problem, &arena)};
    bool usable = knapsack_init(&program.knapsack, turn->problem, class, &arena);
    for (int kind = 0, signal = class->first; kind < program.knapsack.kind_count; kind++) {
        program.next_signal[kind] = signal;
        signal += program.knapsack.demand[kind];
    }
    bool finished = !usable || !glpk_guard(solve_class, &program, GLPK_MEGABYTES) || turn_goes_on(turn, 0);
    arena_free(&arena);
    return finished;
}

/* A class that uses up the turn goes to the back of the queue. */
Outcome gilmore_gomory(Turn *turn) {
    struct {
        int64_t next_class;
    } *queue = turn_memory(turn, sizeof *queue);
    if (!queue || turn->problem->pinned)
        return TURN_LAST;
    bool finished = true;
    for (int k = 0; finished && k < turn->problem->class_count; k++) {
        int c = (int)(queue->next_class++ % turn->problem->class_count);
        finished = !packings_is_open(turn->packings, c) ||
                   turn->packings->of[c].least_groups >= turn->packings->of[c].groups ||
                   finish_class(turn, c);
    }
    turn_prove(turn, bound_cmax(turn->packings, NULL));
    return finished ? TURN_LAST : TURN_TAKEN;
}
