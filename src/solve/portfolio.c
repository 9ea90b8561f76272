/* No one algorithm suits every instance, so they share the threads. A free thread takes the strategy that is
 * furthest behind its share of the work, and each strategy's turns grow longer as it goes. Work is counted in
 * steps, never in time, which makes a run on one thread repeatable. */
#include "solve/portfolio.h"

#include <math.h>
#include <stdlib.h>

#include "solve/bound/bounds.h"
#include "solve/construct.h"
#include "solve/strategy.h"

typedef struct {
    Outcome (*take_turn)(Turn *turn);
    double share;
    double growth; /* of the budget, from turn to turn */
    int reach;     /* if set, beyond this many signals its share fades */
    bool solitary; /* it uses no random numbers, so a second thread would only repeat the first */
} Strategy;

static const Strategy strategies[] = {
    {.take_turn = fluid_bound, .share = 4, .growth = 2.5, .solitary = true},
    {.take_turn = pack_search, .share = 3, .growth = 1.2},
    {.take_turn = search_fluid, .share = 6, .growth = 1.07},
    {.take_turn = search_signals, .share = 3, .growth = 1.15},
    {.take_turn = pack_program, .share = 3, .growth = 2, .solitary = true},
    {.take_turn = exact_search, .share = 8, .growth = 1.3, .solitary = true, .reach = 64},
    {.take_turn = search_dive, .share = 6, .growth = 1.15},
    {.take_turn = pooled_bound, .share = 3, .growth = 2.5, .solitary = true},
};

typedef struct {
    int turns;
    int running;
    double spent; /* with the budgets of the turns under way */
    Memory memory;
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

static double share_of(const Strategy *strategy, const Problem *problem) {
    double fading = strategy->reach > 0 ? fmin(1, (double)strategy->reach / problem->signal_count) : 1;
    return strategy->share * fading * fading;
}

/* Even the first turn is long enough to pay for setting it up. */
static int64_t budget_of(const Strategy *strategy, const Problem *problem, int number) {
    double first = 2.0 * STEPS_PER_WORK + 40.0 * (problem->signal_count + problem->interval_count);
    return (int64_t)fmin(first * pow(strategy->growth, number), 1e15);
}

static int begin_turn(Portfolio *portfolio, Turn *turn) {
    pthread_mutex_lock(&portfolio->lock);
    int chosen = NONE;
    double least = INFINITY;
    for (int s = 0; s < COUNT_OF(strategies); s++) {
        const Account *account = &portfolio->accounts[s];
        double progress = account->spent / share_of(&strategies[s], turn->problem);
        if (!account->retired && !(strategies[s].solitary && account->running > 0) && progress < least) {
            chosen = s;
            least = progress;
        }
    }
    if (chosen != NONE) {
        Account *account = &portfolio->accounts[chosen];
        turn->random.state = random_next(&portfolio->random);
        turn->memory = &account->memory;
        turn->number = account->turns++;
        turn->budget = budget_of(&strategies[chosen], turn->problem, turn->number);
        account->spent += (double)turn->budget;
        account->running++;
    }
    pthread_mutex_unlock(&portfolio->lock);
    return chosen;
}

static void end_turn(Portfolio *portfolio, int strategy, const Turn *turn, Outcome outcome) {
    pthread_mutex_lock(&portfolio->lock);
    Account *account = &portfolio->accounts[strategy];
    account->spent += outcome == TURN_IDLE ? 0 : (double)(turn->spent - turn->budget);
    /* Success earns the next turn sooner. */
    account->spent -= turn->improved ? 0.75 * (double)turn->spent : 0;
    account->running--;
    account->turns -= outcome == TURN_IDLE;
    account->retired |= outcome == TURN_LAST;
    pthread_mutex_unlock(&portfolio->lock);
}

static void *take_turns(void *context) {
    Portfolio *portfolio = context;
    while (!portfolio->board->stop) {
        Turn turn = new_turn(portfolio);
        int strategy = begin_turn(portfolio, &turn);
        if (strategy == NONE)
            break;
        Outcome outcome = strategies[strategy].take_turn(&turn);
        /* A turn that found nothing to do must still fall behind the others and bring a work limit nearer. */
        outcome = outcome == TURN_TAKEN && turn.spent == 0 ? TURN_IDLE : outcome;
        board_spend(portfolio->board, turn.spent - turn.reported + 100);
        end_turn(portfolio, strategy, &turn, outcome);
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
    for (int s = 0; s < COUNT_OF(strategies); s++)
        arena_free(&portfolio->accounts[s].memory.arena);
    problem_free(&portfolio->problem);
    arena_free(&portfolio->arena);
    free(portfolio);
}
