#include "solve/moves.h"
#include "solve/strategy.h"
#include <math.h>

bool anneal_signals(Turn *turn) {
    const Problem *problem = turn->problem;
    Plan plan = plan_new(problem, &turn->arena);
    Draft draft = draft_new(problem, &turn->arena);
    if (turn->arena.failed || !turn_copy_best(turn, &plan))
        return true;
    draft_load(&draft, &plan, false);
    for (int c = 0; c < problem->class_count; c++)
        draft.fewest[c] = turn->packings->least[c];
    Ticks best = turn_best(turn);
    draft_aim(&draft, (turn_bound(turn) + best - 1) / 2);
    Walk walk = {&draft, &turn->random, 0, 2};
    double hot = (double)(problem->header + problem->size[0] / 8 + 1) / 4;
    bool improved = false;
    while (turn_goes_on(turn, draft.steps) && best > turn_bound(turn)) {
        draft.steps = 0;
        walk.temperature = hot * pow(0.01, (double)turn->spent / (double)turn->budget);
        for (int i = 0; i < 64; i++)
            moves_try_one(&walk);
        Ticks cmax = draft_cmax(&draft);
        if (draft.groups_over == 0 && cmax < best) {
            best = cmax;
            draft_save(&draft, &plan);
            improved = true;
            if (cmax <= draft.target)
                draft_aim(&draft, (turn_bound(turn) + best - 1) / 2);
        }
    }
    if (improved)
        turn_offer(turn, &plan);
    return true;
}
