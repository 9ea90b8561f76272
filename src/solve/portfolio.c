/* No one algorithm suits every instance, so they share the threads. A free thread takes the strategy that is
 * furthest behind its share of the work, and each strategy's turns grow longer as it goes. Work is counted in
 * steps, never in time, which makes a run on one thread repeatable. In a network the strategies also work on
 * each of the busiest links alone, for as long as that link might raise the bound. */
#include "solve/portfolio.h"

#include <math.h>
#include <stdlib.h>

#include "base/ranked.h"
#include "solve/adopt.h"
#include "solve/bound/bounds.h"
#include "solve/construct.h"
#include "solve/divisible.h"
#include "solve/strategy.h"

enum { MOST_PARTS = 7, MOST_LINKS_TRIED = 24, MOST_STALE = 3 };

typedef struct {
    Outcome (*take_turn)(Turn *turn);
    double share;
    double growth; /* of the budget, from turn to turn */
    int reach;     /* if set, beyond this many signals that are not pinned its share fades */
    bool solitary; /* a second thread would only repeat the first */
    /* Whether its share falls or rises while the best schedule stays as it is. */
    enum { STEADY, FALLS, RISES } trend;
} Strategy;
static const Strategy strategies[] = {
    {.take_turn = bin_completion, .share = 2, .growth = 1.5, .solitary = true, .trend = FALLS},
    {.take_turn = climbing_bound, .share = 7, .growth = 1.1, .solitary = true},
    {.take_turn = bin_trading, .share = 3, .growth = 1.2},
    {.take_turn = fluid_annealing, .share = 8, .growth = 1.04, .trend = FALLS},
    {.take_turn = signal_annealing, .share = 3, .growth = 1.15, .trend = FALLS},
    {.take_turn = gilmore_gomory, .share = 3, .growth = 2, .solitary = true},
    {.take_turn = exhaustive_search,
     .share = 3,
     .growth = 1.3,
     .solitary = true,
     .trend = FALLS,
     .reach = 32},
    {.take_turn = dive, .share = 4, .growth = 1.12, .trend = FALLS},

    {.take_turn = closing_bound, .share = 22, .growth = 1.1, .solitary = true, .trend = RISES},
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
    int part_count;
    pthread_mutex_t lock;
    Account accounts[MOST_PARTS * COUNT_OF(strategies)];
    int account_count;
    Ticks cmax; /* the best, and the steps that it took to find */
    int64_t steps_to_best;
    Random random;
    pthread_t threads[MAX_THREADS];
    int thread_count;
};

/* Even the first turn is long enough to pay for setting it up. */
static int64_t budget_of(const Strategy *strategy, const Problem *problem, int number) {
    double first =
        2.0 * STEPS_PER_WORK + 40.0 * (problem->signal_count + problem->link_count * problem->interval_count);
    return (int64_t)fmin(first * pow(strategy->growth, number), 1e15);
}

static bool may_raise_bound(const Portfolio *portfolio, const Part *link) {
    return link->cmax * link->problem.unit > portfolio->board->bound;
}

static Account *begin_turn(Portfolio *portfolio, Turn *turn) {
    pthread_mutex_lock(&portfolio->lock);
    Account *chosen = NULL;
    for (Account *account = portfolio->accounts; account < portfolio->accounts + portfolio->account_count;
         account++) {
        account->retired |=
            account->part != account->part->whole && !may_raise_bound(portfolio, account->part);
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

/* From 1 to MOST_STALE. Once the best schedule has stood for several
 * times as long as it took to find, it is probably optimal, and the time is better spent on the proof. */
static double staleness(Portfolio *portfolio) {
    const Board *board = portfolio->board;
    if (board->cmax != portfolio->cmax) {
        portfolio->cmax = board->cmax;
        portfolio->steps_to_best = board->steps;
    }
    return fmax(
        1, fmin(MOST_STALE, (double)board->steps / (double)(portfolio->steps_to_best + 30 * STEPS_PER_WORK)));
}

/* In a network, the share of the gap that work on this part could close: a link's lies between the bound and
 * its own best, and the whole's above all those. Even with none, a part gets a little. */
static double prospect(const Portfolio *portfolio, const Part *part) {
    Ticks bound = portfolio->board->bound, cmax = portfolio->board->cmax, highest = bound;
    for (const Part *link = portfolio->parts[0].next; link; link = link->next)
        if (link == part || part == part->whole)
            highest = ticks_max(highest, ticks_min(link->cmax * link->problem.unit, cmax));
    return fmax(0.1, (double)(part == part->whole ? cmax - highest : highest - bound) /
                         (double)ticks_max(cmax - bound, 1));
}

static void end_turn(Portfolio *portfolio, Account *account, const Turn *turn, Outcome outcome) {
    pthread_mutex_lock(&portfolio->lock);
    double stale = staleness(portfolio);
    double rate = account->strategy->trend == FALLS   ? stale
                  : account->strategy->trend == RISES ? MOST_STALE / stale
                                                      : 1;
    /* A whole network has only searches, and they have to keep up with all the strategies of its links. */
    rate = (account->part->problem.link_count > 1 ? 0.25 : rate) / prospect(portfolio, account->part);
    account->spent += outcome == TURN_IDLE ? 0 : rate * (double)turn->spent - (double)turn->budget;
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
        Turn turn;
        Account *account = begin_turn(portfolio, &turn);
        if (!account)
            break;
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

static void close_part(Part *part) {
    problem_free(&part->problem);
    arena_free(&part->arena);
}

/* Builds the next part, with a greedy plan and the simple bounds. False without memory. */
static bool open_part(Portfolio *portfolio, const Instance *instance, const Params *params, int link) {
    Part *part = &portfolio->parts[portfolio->part_count++];
    *part = (Part){.whole = portfolio->parts, .cmax = INT64_MAX, .lock = PTHREAD_MUTEX_INITIALIZER};
    if (!problem_build(&part->problem, instance, params, portfolio->board->options.method, link))
        return false;
    const Schedule *start = portfolio->board->options.start;
    Turn turn = turn_new(part, portfolio->board);
    Plan fresh = plan_new(turn.problem, &turn.arena), repaired = plan_new(turn.problem, &turn.arena);
    Plan exact = plan_new(turn.problem, &turn.arena);
    part->best = plan_new(turn.problem, &part->arena);
    Ticks greedy = turn.arena.failed ? NONE : construct_complete(turn.problem, &fresh);
    bool ready = greedy != NONE;
    if (ready)
        packings_init(turn.packings, turn.problem, &fresh, &part->arena);
    if (ready && !part->arena.failed) {
        bound_classes(turn.packings);
        turn_prove(&turn, ticks_max(bound_cmax(turn.packings, NULL), turn_bound(&turn)));
        Ticks optimum = greedy > turn_bound(&turn) ? divisible_solve(turn.problem, greedy, &exact) : NONE;
        if (optimum != NONE)
            turn_prove(&turn, optimum);
        if (start && link == NONE && adopt_schedule(turn.problem, &repaired, start) &&
            construct_complete(turn.problem, &repaired) != NONE)
            turn_offer(&turn, &repaired);
        turn_offer(&turn, optimum != NONE && optimum < greedy ? &exact : &fresh);
    }
    arena_free(&turn.arena);
    return ready && !part->arena.failed && (link == NONE ? portfolio->board->cmax : part->cmax) < INT64_MAX;
}

/* Links that the same senders cross are one problem. */
static bool is_repeat(const Portfolio *portfolio, const Part *link) {
    for (const Part *other = portfolio->parts + 1; other < link; other++) {
        int same = 0, count = link->problem.signal_count;
        while (count == other->problem.signal_count && same < count &&
               other->problem.original_of[same] == link->problem.original_of[same])
            same++;
        if (same == count)
            return true;
    }
    return false;
}

static void open_busiest_links(Portfolio *portfolio) {
    const Problem *whole = &portfolio->parts[0].problem;
    Arena arena = {0};
    Ticks *bounds = ARENA_ARRAY(&arena, Ticks, whole->link_count);
    Ranked *links = ARENA_ARRAY(&arena, Ranked, whole->link_count);
    int count =
        !arena.failed && whole->link_count > 1 && bound_cmax(&portfolio->parts[0].packings, bounds) > 0
            ? whole->link_count
            : 0;
    for (int link = 0; link < count; link++)
        links[link] = (Ranked){bounds[link], link};
    if (count > 0)
        ranked_sort(links, count);
    for (int k = 0;
         k < count && k < MOST_LINKS_TRIED && portfolio->part_count < MOST_PARTS && !portfolio->board->stop;
         k++) {
        Part *part = &portfolio->parts[portfolio->part_count];
        if (open_part(portfolio, whole->instance, &whole->params, links[k].index) &&
            may_raise_bound(portfolio, part) && !is_repeat(portfolio, part)) {
            part[-1].next = part;
            open_accounts(portfolio, part, 1.0 / (portfolio->part_count - 1));
        } else {
            close_part(&portfolio->parts[--portfolio->part_count]);
        }
    }
    arena_free(&arena);
}

Portfolio *portfolio_start(Board *board, const Instance *instance, const Params *params) {
    Portfolio *portfolio = malloc(sizeof *portfolio);
    if (!portfolio)
        return NULL;
    *portfolio =
        (Portfolio){.board = board, .lock = PTHREAD_MUTEX_INITIALIZER, .random = {board->options.seed}};
    if (open_part(portfolio, instance, params, NONE)) {
        open_accounts(portfolio, portfolio->parts, 1);
        open_busiest_links(portfolio);
        while (portfolio->thread_count < board->options.threads && !board->stop &&
               pthread_create(&portfolio->threads[portfolio->thread_count], NULL, take_turns, portfolio) == 0)
            portfolio->thread_count++;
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
    for (int p = 0; p < portfolio->part_count; p++)
        close_part(&portfolio->parts[p]);
    free(portfolio);
}
