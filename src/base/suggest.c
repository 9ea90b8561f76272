#include "base/suggest.h"

#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 40 };

static int least(int a, int b) {
    return a < b ? a : b;
}

static int differ(const char *a, const char *b) {
    return strncasecmp(a, b, 1) != 0;
}

/* Insertions, deletions, replacements and swaps of neighbours. */
static int edit_distance(const char *a, int a_length, const char *b, int b_length) {
    int cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= a_length; i++) {
        for (int j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                               cost[i - 1][j - 1] + differ(a + i - 1, b + j - 1));
            if (i > 1 && j > 1 && !differ(a + i - 1, b + j - 2) && !differ(a + i - 2, b + j - 1))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    }
    return cost[a_length][b_length];
}

void suggestion_offer(Suggestion *suggestion, const char *known) {
    size_t typed_length = strlen(suggestion->typed), known_length = strlen(known);
    if (typed_length > LONGEST_WORD || known_length > LONGEST_WORD)
        return;
    int distance = edit_distance(suggestion->typed, (int)typed_length, known, (int)known_length);
    /* A word that starts alike is offered when no nearer one is: "timeout" finds "time-limit". */
    size_t stem = typed_length < 4 ? 3 : 4;
    if (distance > 1 + (int)typed_length / 5 && strncasecmp(suggestion->typed, known, stem) != 0)
        return;
    if (!suggestion->best || distance < suggestion->distance) {
        suggestion->best = known;
        suggestion->distance = distance;
    }
}
