/* Users' text, always UTF-8 inside the program. Nothing here depends on the locale. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdint.h>

#include "base/buffer.h"

enum { TEXT_REPLACEMENT = 0xFFFD };

/* The length in bytes of the character that `text` starts with, or 0 where it is not valid UTF-8. */
int text_decode(const char *text, uint32_t *code);
/* Steps over one character. A stray byte gives TEXT_REPLACEMENT; the end gives 0 and no step. */
uint32_t text_next(const char **cursor);
/* Writes up to four bytes, with no NUL, and returns how many. */
int text_encode(uint32_t code, char *out);
void text_append_code(Buffer *buffer, uint32_t code);
bool text_is_ascii(const char *text);

/* Lower case, for the Latin, Greek and Cyrillic alphabets. */
uint32_t text_fold(uint32_t code);
/* Like strcmp, but letter case is ignored. */
int text_compare_folded(const char *a, const char *b);
bool text_equal_folded(const char *a, const char *b);
bool text_contains_folded(const char *text, const char *part);
bool text_contains_any_folded(const char *text, const char *const *parts, int count);
/* The index of the word that equals `text` but for letter case, or -1. */
int text_find_folded(const char *text, const char *const *words, int count);

/* The part of text_space_length that is for characters beyond ASCII. */
int text_wide_space_length(const char *text);

/* The length in bytes of the space, tab or no-break space that `text` starts with, or 0. */
static inline int text_space_length(const char *text) {
    if ((unsigned char)*text >= 0x80)
        return text_wide_space_length(text);
    return *text == ' ' || *text == '\t' || *text == '\f' || *text == '\v';
}

/* Like strchr, it gives back a pointer that is as writable as `text`. */
char *text_skip_spaces(const char *text);
/* Cuts such spaces from both ends, in place. */
char *text_trim(char *text);

/* True for what a terminal would obey instead of show: C0, DEL, C1, line separators and bidi controls. */
bool text_is_control(uint32_t code);
/* Appends `text` with a '?' for each control character (line ends too) and each stray byte. */
void text_append_safe(Buffer *buffer, const char *text);
/* The same into out[size], cut between characters. `out` may be `text`. Returns `out`. */
char *text_safe(char *out, size_t size, const char *text);

/* "Did you mean": start from {.word = typed}, offer every known word, then read `best` (NULL for none). */
typedef struct {
    const char *word;
    const char *best;
    int distance;
} Nearest;

void text_offer(Nearest *nearest, const char *candidate);
/* The same over an array. */
const char *text_nearest(const char *word, const char *const *candidates, int count);

#endif
