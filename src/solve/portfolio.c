/* No one algorithm suits every instance, so several strategies share the threads. In a tied problem (see
 * problem.h) they also work on the relaxation for each of the busiest links, for as long as that might raise
 * the bound. The whole problem and those relaxations are the parts.
 *
 * Each strategy has an account for each part, with a share of the work. A free thread gives a turn to the
 * account that is furthest behind its share, and an account's turns grow longer as it goes. Three things
 * change what a turn is charged. One that improved a schedule or a bound gets a refund. The longer the best
 * schedule has stood, the more the searches pay and the less the final proof does; likewise the climbing
 * bound pays more the longer the bound has stood. And the less of the gap a part could close, the more it
 * pays.
 *
 * Work is counted in steps, never in time, which makes a run on one thread repeatable. */
#include "solve/portfolio.h"

#include <math.h>
#include <stdlib.h>

#include "solve/opening.h"

enum { STACK_BYTES = 8 << 20 }; /* the searches recurse, and some systems give a thread far less */

#define FIRST_BUDGET 1.3 /* units of work, besides those for setting a turn up */
#define MOST_STALE 3.0
#define FRESH_WORK 50.0 /* the searches count as having had a success at this time */
#define LEAST_PROSPECT 0.05
/* A tied problem has only searches, and they have to keep up with all the strategies of its links. So their
 * work counts at this rate. */
#define TIED_RATE 0.5
#define SUCCESS_REFUND 0.75 /* of a turn's work, so that success earns the next turn sooner */

/* A share may fall or rise while the searches find nothing, or fall while the bound stands still. */
typedef enum { STEADY, FALLS, RISES, FOLLOWS_BOUND } Trend;

typedef struct {
    Outcome (*take_turn)(Turn *turn);
    double share;
    double growth;       /* of the budget, from turn to turn */
    int reach;           /* if set, beyond this many signals that are not pinned its share fades */
    bool solitary;       /* a second thread would only repeat the first */
    bool closes_any_gap; /* it both finds and proves, on any links, so its prospect is always whole */
    Trend trend;
} Strategy;

static const Strategy strategies[] = {
    {bin_completion, .share = 2, .growth = 1.5, .solitary = true, .trend = FALLS},
    {climbing_bound, .share = 15, .growth = 1.1, .solitary = true, .trend = FOLLOWS_BOUND},
    {bin_trading, .share = 3, .growth = 1.2},
    {fluid_annealing, .share = 10, .growth = 1.04, .trend = FALLS},
    {signal_annealing, .share = 3, .growth = 1.15, .trend = FALLS},
    {gilmore_gomory, .share = 3, .growth = 2, .solitary = true},
    {exhaustive_search, .share = 8, .growth = 1.15, .solitary = true, .reach = 70, .closes_any_gap = true},
    {closing_bound, .share = 18, .growth = 1.1, .solitary = true, .trend = RISES},
    {neighbourhood_search, .share = 8, .growth = 1.1, .solitary = true, .trend = FALLS, .reach = 80},
    {diving, .share = 11, .growth = 1.12, .trend = FALLS},
};

/* Of one strategy on one part. */
typedef struct {
    Part *part;
    const Strategy *strategy;
    double share;
    int turns;
    int running;
    double spent; /* with the budgets of the turns under way */
    Memory memory;
    bool retired;
} Account;

struct Portfolio {
    Board *board;
    Part parts[MOST_PARTS];
    pthread_mutex_t lock;
    Account accounts[MOST_PARTS * COUNT_OF(strategies)];
    int account_count;
    int64_t last_success; /* the work done when a search last improved anything */
    Ticks bound;
    int64_t last_rise; /* the work done when the bound was first seen to have that value */
    Random random;
    pthread_t threads[MAX_THREADS];
    int thread_count;
};

/* Even the first turn is long enough to pay for setting it up. */
static int64_t budget_of(const Strategy *strategy, const Problem *problem, int number) {
    double first = FIRST_BUDGET * STEPS_PER_WORK +
                   40.0 * (problem->signal_count + problem->link_count * problem->interval_count);
    return (int64_t)fmin(first * pow(strategy->growth, number), 1e15);
}

static Account *begin_turn(Portfolio *portfolio, Turn *turn) {
    pthread_mutex_lock(&portfolio->lock);
    Account *chosen = NULL;
    for (Account *account = portfolio->accounts; account < portfolio->accounts + portfolio->account_count;
         account++) {
        account->retired |= !part_may_raise_bound(account->part, portfolio->board);
        if (!account->retired && !(account->strategy->solitary && account->running > 0) &&
            (!chosen || account->spent / account->share < chosen->spent / chosen->share))
            chosen = account;
    }
    if (chosen) {
        *turn = turn_new(chosen->part, portfolio->board);
        turn->random.state = random_next(&portfolio->random);
        turn->memory = &chosen->memory;
        turn->number = chosen->turns++;
        turn->budget = budget_of(chosen->strategy, turn->problem, turn->number);
        chosen->spent += (double)turn->budget;
        chosen->running++;
    }
    pthread_mutex_unlock(&portfolio->lock);
    return chosen;
}

/* From 1 to MOST_STALE. Once an approach has failed for several times as long as its last success took, the
 * time is better spent on another. */
static double staleness(const Portfolio *portfolio, int64_t last_success) {
    double ratio = (double)portfolio->board->steps / ((double)last_success + FRESH_WORK * STEPS_PER_WORK);
    return fmax(1, fmin(MOST_STALE, ratio));
}

/* In a tied problem, the share of the gap that work on this part could close: a link's lies between the bound
 * and its own best, and the whole's above all those. Even with none, a part gets a little. */
static double prospect(const Portfolio *portfolio, const Part *part) {
    Ticks bound = portfolio->board->bound, cmax = portfolio->board->cmax, highest = bound;
    for (const Part *link = portfolio->parts[0].next; link; link = link->next)
        if (link == part || part == part->whole)
            highest = ticks_max(highest, ticks_min(part_reach(link), cmax));
    return fmax(LEAST_PROSPECT, (double)(part == part->whole ? cmax - highest : highest - bound) /
                                    (double)ticks_max(cmax - bound, 1));
}

static void end_turn(Portfolio *portfolio, Account *account, const Turn *turn, Outcome outcome) {
    pthread_mutex_lock(&portfolio->lock);
    if (turn->improved && account->strategy->trend == FALLS)
        portfolio->last_success = portfolio->board->steps;
    if (portfolio->bound < portfolio->board->bound) {
        portfolio->bound = portfolio->board->bound;
        portfolio->last_rise = portfolio->board->steps;
    }
    Trend trend = account->strategy->trend;
    double stale =
        staleness(portfolio, trend == FOLLOWS_BOUND ? portfolio->last_rise : portfolio->last_success);
    double rate = trend == STEADY ? 1 : trend == RISES ? MOST_STALE / stale : stale;
    rate = (account->part->problem.tied ? TIED_RATE : rate) /
           (account->strategy->closes_any_gap ? 1 : prospect(portfolio, account->part));
    account->spent += outcome == TURN_IDLE ? 0 : rate * (double)turn->spent - (double)turn->budget;
    account->spent -= turn->improved ? SUCCESS_REFUND * (double)turn->spent : 0;
    account->running--;
    account->turns -= outcome == TURN_IDLE;
    account->retired |= outcome == TURN_LAST;
    pthread_mutex_unlock(&portfolio->lock);
}

static void *take_turns(void *context) {
    Portfolio *portfolio = context;
    while (!portfolio->board->stop) {
        Turn turn;
        Account *account = begin_turn(portfolio, &turn);
        if (!account)
            break;
        turn_catch_up(&turn);
        Outcome outcome = account->strategy->take_turn(&turn);
        /* A turn that found nothing to do must still fall behind the others and bring a work limit nearer. */
        outcome = outcome == TURN_TAKEN && turn.spent == 0 ? TURN_IDLE : outcome;
        board_spend(portfolio->board, turn.spent - turn.reported + 100);
        end_turn(portfolio, account, &turn, outcome);
        arena_free(&turn.arena);
    }
    return NULL;
}

static void open_accounts(Portfolio *portfolio, Part *part, double weight) {
    int free_signals = 1;
    for (int i = 0; i < part->problem.signal_count; i++)
        free_signals += part->problem.pin[i] == NONE;
    for (const Strategy *strategy = strategies; strategy < strategies + COUNT_OF(strategies); strategy++) {
        double fading = strategy->reach > 0 ? fmin(1, (double)strategy->reach / free_signals) : 1;
        portfolio->accounts[portfolio->account_count++] = (Account){
            .part = part, .strategy = strategy, .share = weight * strategy->share * fading * fading};
    }
}

static void start_threads(Portfolio *portfolio) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    while (portfolio->thread_count < portfolio->board->options.threads && !portfolio->board->stop &&
           pthread_create(&portfolio->threads[portfolio->thread_count], &attributes, take_turns, portfolio) ==
               0)
        portfolio->thread_count++;
    pthread_attr_destroy(&attributes);
}

Portfolio *portfolio_start(Board *board, const Instance *instance, const Params *params) {
    Portfolio *portfolio = malloc(sizeof *portfolio);
    if (!portfolio)
        return NULL;
    *portfolio =
        (Portfolio){.board = board, .lock = PTHREAD_MUTEX_INITIALIZER, .random = {board->options.seed}};
    if (opening_build(portfolio->parts, board, instance, params)) {
        /* The busier a link, the larger its share. */
        for (Part *part = portfolio->parts; part; part = part->next)
            open_accounts(portfolio, part, 1 / fmax(1, (double)(part - portfolio->parts)));
        start_threads(portfolio);
    }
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
    for (int a = 0; a < portfolio->account_count; a++)
        arena_free(&portfolio->accounts[a].memory.arena);
    opening_free(portfolio->parts);
    free(portfolio);
}
