/* "Did you mean": the known word nearest to a mistyped one. Start from {.typed = word}. */
#ifndef BASE_SUGGEST_H
#define BASE_SUGGEST_H

typedef struct {
    const char *typed;
    const char *best; /* NULL while no word was near enough */
    int distance;
} Suggestion;

void suggestion_offer(Suggestion *suggestion, const char *known);

#endif
