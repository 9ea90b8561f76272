/* The analysis of Davis, Burns, Bril and Lukkien (Real-Time Systems 35(3), 2007), with no jitter and no
 * offsets. The worst case starts when a message and all more urgent ones are queued together, just after the
 * longest other frame has begun. The bus then stays busy with them for some time. Each instance of the
 * message that is queued within that time waits for the blocking frame, for its own earlier instances, and
 * for every more urgent frame that is queued before it can start. The response is the worst of those
 * instances. */
#include "model/response.h"

#include <stdlib.h>

/* On a nearly full bus the busy time is too long to follow, and the response counts as unbounded. */
enum { MOST_STEPS_EACH = 2000000, MOST_STEPS = 100000000 };
#define LONGEST_BUSY_TIME (INT64_MAX / 4)
#define FULL_LOAD (1 - 1e-12)

/* All the more urgent messages of one period. */
typedef struct {
    Ticks period;
    Ticks length;
} Stream;

typedef struct {
    Stream *above;
    int above_count;
    double load; /* of those */
    int64_t steps;
    int64_t step_limit;
} Analysis;

Ticks response_rank(Ticks id, bool extended) {
    if (id < 0)
        return INT64_MAX;
    /* The first 11 bits decide, and then the short id wins. */
    Ticks base = extended ? id >> EXTENSION_BITS : id, extension = extended ? id % (1 << EXTENSION_BITS) : 0;
    return (2 * base + extended) << EXTENSION_BITS | extension;
}

/* The length of the more urgent frames that are queued within so long a time. */
static Ticks interference(Analysis *analysis, Ticks time) {
    Ticks sum = 0;
    for (int i = 0; i < analysis->above_count; i++)
        sum += ticks_divide_up(time, analysis->above[i].period) * analysis->above[i].length;
    analysis->steps += analysis->above_count + 1;
    return sum;
}

static Ticks worst_response(Analysis *analysis, const Contender *own, Ticks blocking) {
    if (analysis->load + (double)own->length / (double)own->period >= FULL_LOAD)
        return UNBOUNDED;
    Ticks busy = 0;
    for (Ticks longer = own->length; longer != busy;) {
        if (analysis->steps > analysis->step_limit || longer > LONGEST_BUSY_TIME)
            return UNBOUNDED;
        busy = longer;
        longer = blocking + ticks_divide_up(busy, own->period) * own->length + interference(analysis, busy);
    }
    Ticks worst = 0, wait = blocking;
    for (Ticks earlier = 0; earlier * own->period < busy; earlier++, wait += own->length) {
        for (Ticks shorter = -1; shorter != wait;) {
            if (analysis->steps > analysis->step_limit)
                return UNBOUNDED;
            shorter = wait;
            /* A frame that is queued within the first bit still takes part in the arbitration. */
            wait = blocking + earlier * own->length + interference(analysis, wait + 1);
        }
        worst = ticks_max(worst, wait - earlier * own->period + own->length);
    }
    return worst;
}

static void add_above(Analysis *analysis, const Contender *contender) {
    analysis->load += (double)contender->length / (double)contender->period;
    if (analysis->load >= FULL_LOAD || analysis->steps > MOST_STEPS)
        return;
    int i = 0;
    while (i < analysis->above_count && analysis->above[i].period != contender->period)
        i++;
    if (i == analysis->above_count)
        analysis->above[analysis->above_count++] = (Stream){contender->period, 0};
    analysis->above[i].length += contender->length;
}

static void analyse_link(Analysis *analysis, Contender *contenders, int count, Ticks blocking) {
    /* Each response first holds the longest frame that may block it. */
    for (int i = count - 1; i >= 0; i--) {
        contenders[i].response = blocking;
        blocking = ticks_max(blocking, contenders[i].length);
    }
    analysis->above_count = 0;
    analysis->load = 0;
    for (int i = 0; i < count; i++) {
        analysis->step_limit = ticks_min(analysis->steps + MOST_STEPS_EACH, MOST_STEPS);
        contenders[i].response = worst_response(analysis, &contenders[i], contenders[i].response);
        add_above(analysis, &contenders[i]);
    }
}

static int compare_contenders(const void *left, const void *right) {
    const Contender *a = left, *b = right;
    if (a->link != b->link)
        return a->link - b->link;
    return a->rank != b->rank ? ticks_compare(a->rank, b->rank) : a->owner - b->owner;
}

int64_t response_analyse(Contender *contenders, int count, Ticks blocking) {
    Analysis analysis = {.above = calloc((size_t)count + 1, sizeof *analysis.above)};
    if (!analysis.above)
        return -1;
    qsort(contenders, (size_t)count, sizeof *contenders, compare_contenders);
    for (int first = 0, end = 0; first < count; first = end) {
        while (end < count && contenders[end].link == contenders[first].link)
            end++;
        analyse_link(&analysis, contenders + first, end - first, blocking);
    }
    free(analysis.above);
    return analysis.steps + count;
}
