/* What a sweep has found, as plain data: Cmax over a grid of hs and MG, and the answers to three questions.
 * They ask for the smallest MG that fits, the largest hs that fits, and the plateau: the MG beyond which Cmax
 * falls no further. MG is the common one throughout: a period's own MG holds at every point. */
#ifndef MODEL_TRADEOFF_TRADEOFF_H
#define MODEL_TRADEOFF_TRADEOFF_H

#include "model/schedule.h"
#include "model/tradeoff/range.h"

typedef enum {
    POINT_TOO_SMALL, /* the largest signal does not fit a group */
    POINT_WAITING,   /* not solved yet, though it may have a neighbour's schedule */
    POINT_OPEN,      /* solved, but with a gap to its bound */
    POINT_PROVEN
} PointState;

typedef struct {
    PointState state;
    Ticks cmax; /* of a valid schedule, or 0 while there is none */
    Ticks lower_bound;
    Ticks span; /* of that schedule */
} TradeoffPoint;

/* The paper's two bound models at one hs; 0 while unknown. */
typedef struct {
    Ticks upper; /* the Cmax of a schedule with a group for each signal; never known with kept groups */
    Ticks lower; /* a proven bound on the problem without MG */
} BoundModels;

typedef enum { QUESTION_SMALLEST_MG, QUESTION_LARGEST_HS, QUESTION_PLATEAU, QUESTION_COUNT } Question;

typedef enum {
    ANSWER_UNKNOWN, /* no value is known to do, nor are all ruled out */
    ANSWER_NONE,    /* proven: no value does */
    ANSWER_FOUND
} AnswerState;

typedef struct {
    AnswerState state;
    bool proven; /* that `value` is the best; `cmax` may still be open */
    Ticks value; /* the best that a schedule has shown to do */
    Ticks limit; /* the best value that is not ruled out */
    Ticks cmax;  /* of the best schedule known at `value` */
    bool cmax_proven;
    int signal; /* the one that would not fit a group at a better value, or -1 */
} Answer;

typedef struct {
    const Instance *instance;
    Params params; /* the questions are asked at its hs and MG */
    Range hs;
    Range mg;
    TradeoffPoint *points; /* see tradeoff_point */
    BoundModels *models;   /* one for each hs */
    Answer answers[QUESTION_COUNT];
} Tradeoff;

typedef struct {
    int possible; /* all but POINT_TOO_SMALL */
    int solved;
    int proven;
    double worst_gap; /* of the solved, as a fraction of the bound */
} TradeoffTally;

/* A grid with nothing solved; NULL with an error when it is too large to finish. */
Tradeoff *tradeoff_new(const Instance *instance, const Params *params, const Range *hs, const Range *mg,
                       Error *error);
/* NULL without memory. */
Tradeoff *tradeoff_copy(const Tradeoff *tradeoff);
void tradeoff_free(Tradeoff *tradeoff);

static inline TradeoffPoint *tradeoff_point(const Tradeoff *tradeoff, int hs_index, int mg_index) {
    return &tradeoff->points[hs_index * tradeoff->mg.count + mg_index];
}

/* A point that has only a neighbour's schedule does not count, since its Cmax would put a false bend in the
 * curve. */
static inline bool tradeoff_is_solved(const TradeoffPoint *point) {
    return point->state == POINT_OPEN || point->state == POINT_PROVEN;
}

/* A point's MG. On an axis of frames it moves with hs; otherwise it is mg.values[mg_index]. */
Ticks tradeoff_mg(const Tradeoff *tradeoff, int hs_index, int mg_index);
/* The mg_index of the curve's point that is closest to `mg`. */
int tradeoff_nearest_mg(const Tradeoff *tradeoff, int hs_index, Ticks mg);
/* The bits in the frame at a place on the MG axis, or 0 when that is not an axis of frames. */
Ticks tradeoff_capacity(const Tradeoff *tradeoff, int mg_index);

Verdict tradeoff_verdict(const Tradeoff *tradeoff, const TradeoffPoint *point);
/* Whether some point's span differs from its Cmax. */
bool tradeoff_has_spans(const Tradeoff *tradeoff);
double tradeoff_gap(Ticks cmax, Ticks lower_bound);
TradeoffTally tradeoff_tally(const Tradeoff *tradeoff);

/* `params` with another hs and common MG. */
Params tradeoff_params(const Params *params, Ticks hs, Ticks mg);
/* False when every period has an MG of its own, or only whole messages. */
bool tradeoff_mg_matters(const Instance *instance, const Params *params);
/* The least common MG that holds each signal it governs, and one that holds any group at all. */
Ticks tradeoff_least_mg(const Instance *instance, const Params *params, Ticks hs);
Ticks tradeoff_ample_mg(const Instance *instance, const Params *params, Ticks hs);
/* The largest hs that keeps a group with this payload within `limit`; negative when none does. */
Ticks tradeoff_hs_within(const Instance *instance, Ticks payload, Ticks limit);
/* The largest hs that leaves room for every signal; negative when none does. */
Ticks tradeoff_most_hs(const Instance *instance, const Params *params, Ticks mg);

/* Gives whichever range is empty its default: a few header sizes around that of `params`, and MG from where
 * the largest signal first fits to where the curves should have gone flat, or the sizes of the frames. */
void range_suggest_missing(Range *hs, Range *mg, const Instance *instance, const Params *params);

/* The bound that follows for the problem `to` from one proven for the problem `from`, or 0. */
Ticks carried_bound(const Instance *instance, Ticks bound, const Params *from, Method from_method,
                    const Params *to, Method to_method);

#endif
