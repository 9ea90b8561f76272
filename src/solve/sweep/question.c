/* Each question asks for the first place on a line of ever easier problems where Cmax can meet a target.
 * Bounds rule out a stretch at its start and schedules vouch for one at its end; bisection closes the
 * distance. Where a probe stays undecided, the stretches on both sides of it are bisected before any probe
 * gets a longer try. */
#include "solve/sweep/question.h"

typedef struct {
    const Pool *pool;
    bool along_hs; /* places are then -hs, so that later is easier; otherwise they are MG */
    Ticks first;
    Ticks last;
    Ticks target;
    bool target_is_t0; /* it is then the span that must meet it */
    bool target_is_final;
    Ticks open; /* the first place not ruled out, or last + 1 */
    Ticks met;  /* the first place known to meet the target, or last + 1 */
} Line;

static Ticks hs_at(const Line *line, Ticks place) {
    return line->along_hs ? -place : line->pool->grid->params.header_size;
}

static Ticks mg_at(const Line *line, Ticks place) {
    return line->along_hs ? line->pool->grid->params.max_group_size : place;
}

static Setting infer(const Line *line, Ticks place) {
    return pool_infer(line->pool, hs_at(line, place), mg_at(line, place));
}

static bool is_within_target(const Line *line, const Setting *source, bool by_bound, Ticks place) {
    Ticks hs = hs_at(line, place), mg = mg_at(line, place);
    if (by_bound)
        return pool_bound_from(line->pool, source, hs, mg) <= line->target;
    return pool_cmax_from(source, hs, mg) <= line->target &&
           (!line->target_is_t0 || witness_span(source->witness, hs) <= line->target);
}

/* By what one setting implies, among low .. high - 1; else high. */
static Ticks first_within_target(const Line *line, const Setting *source, bool by_bound, Ticks low,
                                 Ticks high) {
    while (low < high) {
        Ticks middle = low + (high - low) / 2;
        if (is_within_target(line, source, by_bound, middle))
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Few settings move either end, and one look tells which do. */
static void narrow(Line *line) {
    line->open = line->first;
    line->met = line->last + 1;
    for (const Setting *setting = line->pool->settings; setting < line->pool->settings + line->pool->count;
         setting++) {
        if (line->open <= line->last && !is_within_target(line, setting, true, line->open))
            line->open = first_within_target(line, setting, true, line->open, line->last + 1);
        if (line->met > line->first && is_within_target(line, setting, false, line->met - 1))
            line->met = first_within_target(line, setting, false, line->first, line->met);
    }
}

static Line line_of(const Pool *pool, Question question) {
    const Instance *instance = pool->grid->instance;
    const Params *params = &pool->grid->params;
    Line line = {pool, question == QUESTION_LARGEST_HS, .target = instance->base_period,
                 .target_is_t0 = question != QUESTION_PLATEAU, .target_is_final = true};
    if (line.along_hs) {
        line.first = -ticks_max(tradeoff_most_hs(instance, params, params->max_group_size), -1);
    } else {
        line.last = tradeoff_ample_mg(instance, params, params->header_size);
        bool possible = params->header_size <= tradeoff_most_hs(instance, params, line.last);
        line.first = possible ? tradeoff_least_mg(instance, params, params->header_size) : line.last + 1;
    }
    if (question == QUESTION_PLATEAU) {
        Setting unlimited = infer(&line, line.last);
        line.target = ticks_min(unlimited.cmax, NO_SCHEDULE - 1);
        line.target_is_final = setting_is_proven(&unlimited);
    }
    narrow(&line);
    return line;
}

Answer question_answer(const Pool *pool, Question question) {
    Line line = line_of(pool, question);
    Ticks sign = line.along_hs ? -1 : 1;
    if (line.open > line.last)
        return (Answer){.state = ANSWER_NONE, .proven = true, .signal = -1};
    if (line.met > line.last)
        return (Answer){.state = ANSWER_UNKNOWN, .limit = sign * line.open, .signal = -1};
    Setting found = infer(&line, line.met);
    Params harder =
        tradeoff_params(&pool->grid->params, hs_at(&line, line.met - 1), mg_at(&line, line.met - 1));
    return (Answer){.state = ANSWER_FOUND,
                    .proven = line.open == line.met && line.target_is_final,
                    .value = sign * line.met,
                    .limit = sign * line.open,
                    .cmax = found.cmax,
                    .cmax_proven = setting_is_proven(&found),
                    .signal = instance_misfit(pool->grid->instance, &harder)};
}

/* An MG between two sizes that a group can have poses the same problem as the smaller one. */
static Ticks first_alike(const Line *line, Ticks place) {
    const Frames *frames = &line->pool->grid->instance->frames;
    Ticks hs = hs_at(line, place);
    return line->along_hs ? place : frames_size(frames, hs, frames_room(frames, hs, place));
}

static Ticks last_alike(const Line *line, Ticks place) {
    const Frames *frames = &line->pool->grid->instance->frames;
    Ticks hs = hs_at(line, place);
    return line->along_hs ? place : frames_size(frames, hs, frames_room(frames, hs, place) + 1) - 1;
}

/* The next place to try with this effort; false when every one that bisection leads to has had it. */
static bool choose_place(const Line *line, int effort, Ticks *place) {
    Ticks first_stuck = line->met, last_stuck = line->open - 1;
    for (int i = 0; i < line->pool->count; i++) {
        const Setting *setting = &line->pool->settings[i];
        Ticks at = line->along_hs ? -setting->hs : setting->mg;
        if (setting->method == METHOD_AUTO && setting->hs == hs_at(line, at) &&
            setting->mg == mg_at(line, at) && at >= line->open && at < line->met && setting->tries > effort) {
            first_stuck = ticks_min(first_stuck, first_alike(line, at));
            last_stuck = ticks_max(last_stuck, last_alike(line, at));
        }
    }
    if (last_stuck + 1 < line->met)
        *place = line->met > line->last ? line->last : last_stuck + (line->met - last_stuck) / 2;
    else
        *place = line->open + (first_stuck - line->open) / 2;
    return last_stuck + 1 < line->met || first_stuck > line->open;
}

static Setting *probe(Pool *pool, const Line *line, Ticks place) {
    return pool_probe(pool, hs_at(line, place), mg_at(line, place));
}

Attempt question_next_attempt(Pool *pool, Question question) {
    Line line = line_of(pool, question);
    if (line.open > line.last)
        return (Attempt){0};
    /* A setting at the answer holds on to the schedule that vouches for it. */
    Setting *found = line.met <= line.last ? probe(pool, &line, line.met) : NULL;
    /* That schedule may do no more than fit, so a settled answer gets two short tries at its optimum. */
    if (found && line.open >= line.met && line.target_is_final)
        return found->tries_at_optimum < 2 ? (Attempt){found, found->tries_at_optimum, 0} : (Attempt){0};
    for (int effort = 0;; effort++) {
        if (!line.target_is_final && probe(pool, &line, line.last)->tries <= effort)
            return (Attempt){probe(pool, &line, line.last), effort, 0};
        Ticks place = 0;
        if (choose_place(&line, effort, &place))
            return (Attempt){probe(pool, &line, place), effort, line.target};
    }
}
