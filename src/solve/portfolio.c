/* No one algorithm suits every instance, so they share the threads. A free thread takes the strategy that is
 * furthest behind its share of the work, and each strategy's turns grow longer as it goes. Work is counted in
 * steps, never in time, which makes a run on one thread repeatable. */
#include "solve/portfolio.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "solve/bounds.h"
#include "solve/construct.h"
#include "solve/strategy.h"

typedef struct {
    bool (*take_turn)(Turn *turn);
    int share;
    double growth; /* of the budget, from turn to turn */
    bool solitary; /* it uses no random numbers, so a second thread would only repeat the first */
} Strategy;

static const Strategy strategies[] = {
    {anneal_signals, 4, 1.15, false},
};

typedef struct {
    int turns;
    int running;
    double spent; /* with the budgets of the turns under way */
    bool retired;
} Account;

struct Portfolio {
    Board *board;
    Problem problem;
    Packings packings;
    Arena arena;
    pthread_mutex_t lock;
    Account accounts[COUNT_OF(strategies)];
    Random random;
    pthread_t threads[MAX_THREADS];
    int thread_count;
};

static Turn new_turn(Portfolio *portfolio) {
    return (Turn){
        .problem = &portfolio->problem, .packings = &portfolio->packings, .board = portfolio->board};
}

static int begin_turn(Portfolio *portfolio, Turn *turn) {
    pthread_mutex_lock(&portfolio->lock);
    int chosen = NONE;
    double least = INFINITY;
    for (int s = 0; s < COUNT_OF(strategies); s++) {
        const Account *account = &portfolio->accounts[s];
        double progress = account->spent / strategies[s].share;
        if (!account->retired && !(strategies[s].solitary && account->running > 0) && progress < least) {
            chosen = s;
            least = progress;
        }
    }
    if (chosen != NONE) {
        Account *account = &portfolio->accounts[chosen];
        turn->random.state = random_next(&portfolio->random);
        turn->number = account->turns++;
        turn->budget = (int64_t)fmin(2 * STEPS_PER_WORK * pow(strategies[chosen].growth, turn->number), 1e15);
        account->spent += (double)turn->budget;
        account->running++;
    }
    pthread_mutex_unlock(&portfolio->lock);
    return chosen;
}

static void end_turn(Portfolio *portfolio, int strategy, const Turn *turn, bool useful) {
    pthread_mutex_lock(&portfolio->lock);
    Account *account = &portfolio->accounts[strategy];
    account->spent += (double)(turn->spent - turn->budget);
    account->running--;
    account->retired |= !useful;
    pthread_mutex_unlock(&portfolio->lock);
}

static void *take_turns(void *context) {
    Portfolio *portfolio = context;
    while (!portfolio->board->stop) {
        Turn turn = new_turn(portfolio);
        int strategy = begin_turn(portfolio, &turn);
        if (strategy == NONE)
            break;
        bool useful = strategies[strategy].take_turn(&turn);
        /* Even an idle turn costs something, or its strategy would be chosen for ever. */
        turn_spend(&turn, STEPS_PER_WORK / 8);
        end_turn(portfolio, strategy, &turn, useful);
        arena_free(&turn.arena);
    }
    return NULL;
}

static bool open_with_greedy(Portfolio *portfolio) {
    const Problem *problem = &portfolio->problem;
    const Schedule *start = portfolio->board->options.start;
    Turn turn = new_turn(portfolio);
    Plan fresh = plan_new(problem, &turn.arena), repaired = plan_new(problem, &turn.arena);
    bool ready = !turn.arena.failed && construct_complete(problem, &fresh);
    if (ready) {
        packings_init(&portfolio->packings, problem, &fresh, &portfolio->arena);
        if (!portfolio->arena.failed)
            turn_prove(&turn, ticks_max(bound_cmax(&portfolio->packings), turn_bound(&turn)));
        if (start && plan_from_schedule(problem, &repaired, start) && construct_complete(problem, &repaired))
            turn_offer(&turn, &repaired);
        turn_offer(&turn, &fresh);
    }
    arena_free(&turn.arena);
    return ready && !portfolio->arena.failed && portfolio->board->cmax < INT64_MAX;
}

Portfolio *portfolio_start(Board *board, const Instance *instance, const Params *params) {
    Portfolio *portfolio = malloc(sizeof *portfolio);
    if (!portfolio)
        return NULL;
    *portfolio =
        (Portfolio){.board = board, .lock = PTHREAD_MUTEX_INITIALIZER, .random = {board->options.seed}};
    if (problem_build(&portfolio->problem, instance, params, board->options.method) &&
        open_with_greedy(portfolio))
        while (portfolio->thread_count < board->options.threads && !board->stop &&
               pthread_create(&portfolio->threads[portfolio->thread_count], NULL, take_turns, portfolio) == 0)
            portfolio->thread_count++;
    if (portfolio->thread_count > 0)
        return portfolio;
    portfolio_free(portfolio);
    return NULL;
}

void portfolio_join(Portfolio *portfolio) {
    while (portfolio && portfolio->thread_count > 0)
        pthread_join(portfolio->threads[--portfolio->thread_count], NULL);
}

void portfolio_free(Portfolio *portfolio) {
    if (!portfolio)
        return;
    portfolio_join(portfolio);
    problem_free(&portfolio->problem);
    arena_free(&portfolio->arena);
    free(portfolio);
}
