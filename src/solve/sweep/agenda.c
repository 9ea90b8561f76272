/* Most points are proven within a short first try, so each gets one, coarse to fine, and then the questions
 * do. What is left of the budget goes to ever longer tries, first where the gap is widest for the time it
 * would cost. */
#include "solve/sweep/agenda.h"

#include <math.h>

#include "base/clock.h"

/* Seconds, for instances of up to SMALL_INSTANCE signals. */
static const double FIRST_TRY = 0.03, POINT_SHARE = 0.16, SETTING_LIMIT = 3, QUESTION_BUDGET = 2;
static const double SMALL_INSTANCE = 600;
/* From one try to the next. Each begins afresh, so tries a little longer than the first are mostly wasted. */
static const double FIRST_GROWTH = 9, GROWTH = 3;
/* The gap that an open question counts as, and what any proof is worth beside the gap it closes. */
static const double QUESTION_WORTH = 0.004, PROOF_WORTH = 0.0005;
static const double MODEL_WEIGHT = 0.25, FLAT_WEIGHT = 0.2;

Agenda agenda_new(const Tradeoff *grid, double time_limit, bool skip_questions) {
    double points = grid->hs.count * grid->mg.count;
    double scale = sqrt(fmax(1, grid->instance->signal_count / SMALL_INSTANCE));
    Agenda agenda = {.first_try = FIRST_TRY * scale,
                     .setting_limit = SETTING_LIMIT * scale,
                     .grid_budget = fmax(points * POINT_SHARE, SETTING_LIMIT) * scale,
                     .question_budget = QUESTION_BUDGET * scale,
                     .skip_questions = skip_questions};
    if (time_limit > 0) {
        agenda.first_try = fmin(agenda.first_try, time_limit);
        agenda.setting_limit = time_limit;
        agenda.grid_budget = points * time_limit;
        agenda.question_budget = QUESTION_COUNT * time_limit;
    }
    agenda.grid_deadline = clock_now() + agenda.grid_budget;
    agenda.question_deadline = clock_now() + fmax(agenda.grid_budget, agenda.question_budget);
    return agenda;
}

void agenda_renew_questions(Agenda *agenda) {
    agenda->question_deadline = fmax(agenda->grid_deadline, clock_now() + agenda->question_budget);
}

void agenda_extend(Agenda *agenda) {
    agenda->setting_limit *= 3; /* it counts the time already spent */
    agenda->grid_budget *= 2;
    agenda->grid_deadline = clock_now() + agenda->grid_budget;
    agenda_renew_questions(agenda);
}

static bool needs_work(const Setting *setting) {
    return setting->possible && !setting->busy && !setting_is_proven(setting);
}

static Setting *coarsest_untried(Pool *pool) {
    Setting *best = NULL;
    for (Setting *setting = pool->settings; setting < pool->settings + pool->first_probe; setting++)
        if (setting->tries == 0 && needs_work(setting) && (!best || setting->coarseness < best->coarseness))
            best = setting;
    return best;
}

typedef struct {
    const Agenda *agenda;
    double now;
    Task best;
    double best_score;
} Choice;

static void consider(Choice *choice, Attempt attempt, double worth, bool for_question) {
    const Agenda *agenda = choice->agenda;
    if (!attempt.setting || !needs_work(attempt.setting))
        return;
    double deadline = for_question ? agenda->question_deadline : agenda->grid_deadline;
    double available = fmin(agenda->setting_limit - attempt.setting->spent, deadline - choice->now);
    double seconds =
        agenda->first_try * (attempt.effort == 0 ? 1 : FIRST_GROWTH * pow(GROWTH, attempt.effort - 1));
    double score = attempt.effort == 0 ? HUGE_VAL : worth / seconds;
    if (available < agenda->first_try / 2 || score <= choice->best_score)
        return;
    /* A remainder shorter than this try would achieve nothing on its own. */
    choice->best = (Task){attempt, available < 2 * seconds ? available : seconds, for_question};
    choice->best_score = score;
}

static double worth_of(const Setting *setting) {
    return fmin(tradeoff_gap(setting->cmax, setting->bound), 1) + PROOF_WORTH;
}

/* Along a flat stretch of a curve, a bound for the largest MG serves all the points. So that one is worth the
 * whole stretch, and the others little. */
static void consider_curve(Choice *choice, Setting *first, Setting *end) {
    double stretch = 0;
    for (Setting *setting = first; setting < end; setting++) {
        bool is_last = setting + 1 == end || setting[1].cmax != setting->cmax;
        double worth = setting->possible && !setting_is_proven(setting) ? worth_of(setting) : 0;
        stretch += worth;
        consider(choice, (Attempt){setting, setting->tries, 0}, is_last ? stretch : worth * FLAT_WEIGHT,
                 false);
        stretch = is_last ? 0 : stretch;
    }
}

Task agenda_next_task(const Agenda *agenda, Pool *pool) {
    if (pool->full)
        return (Task){0};
    Setting *untried = coarsest_untried(pool);
    if (untried)
        return (Task){{.setting = untried}, agenda->first_try, false};
    Choice choice = {.agenda = agenda, .now = clock_now()};
    Setting *models = pool->settings + pool->first_model;
    for (Setting *curve = pool->settings; curve < models; curve += pool->grid->mg.count)
        consider_curve(&choice, curve, curve + pool->grid->mg.count);
    for (Setting *setting = models; setting < pool->settings + pool->first_probe; setting++)
        consider(&choice, (Attempt){setting, setting->tries, 0}, worth_of(setting) * MODEL_WEIGHT, false);
    for (Question question = 0; question < QUESTION_COUNT && !agenda->skip_questions; question++) {
        /* Held meanwhile, or the next question's probes could take the place of the one chosen. */
        Setting *held = choice.best.attempt.setting;
        if (held)
            held->busy = true;
        Attempt attempt = question_next_attempt(pool, question);
        if (held)
            held->busy = false;
        consider(&choice, attempt, QUESTION_WORTH, true);
    }
    return choice.best;
}
