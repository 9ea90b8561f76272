#include "io/import/protection.h"

#include <string.h>

#include "base/text.h"

static bool is_upper(char byte) {
    return byte >= 'A' && byte <= 'Z';
}

static bool is_lower(char byte) {
    return byte >= 'a' && byte <= 'z';
}

typedef struct {
    char text[16];
} Word;

/* The next run of letters, of which ESPAliveCnt_2 has three, or "". A long one is cut. */
static Word next_word(const char **cursor) {
    const char *at = *cursor;
    while (*at && !is_upper(*at) && !is_lower(*at))
        at++;
    const char *start = at;
    while (is_upper(*at) && (at == start || !is_lower(at[1])))
        at++;
    while (is_lower(*at))
        at++;
    Word word = {""};
    memcpy(word.text, start, (size_t)ticks_min(at - start, sizeof word.text - 1));
    *cursor = at;
    return word;
}

#define IS_AMONG(word, list) (text_find_folded((word).text, list, COUNT_OF(list)) >= 0)

/* The shorter an abbreviation, the more else it may mean, so the fewer places it counts in. */
static bool guards_its_message(const char *name) {
    static const char *const anywhere[] = {"checksum", "check_sum", "check sum", "chksum",    "chksm",
                                           "cksum",    "rollingc",  "rollcnt",   "alivec",    "livecount",
                                           "msgcount", "heartbeat", "e2e_",      "prüfsumme", "zaehler",
                                           "zähler",   "校验",      "计数"};
    static const char *const as_word[] = {"crc", "counter", "alive", "csum", "chks", "sqc", "cmac", "msgcnt"};
    static const char *const at_end[] = {"cs", "cnt", "cntr", "ctr", "chk", "bz", "rc"};
    static const char *const counted[] = {"msg", "message",  "roll", "rolling", "frame",
                                          "seq", "sequence", "live", "life"};
    for (int i = 0; i < COUNT_OF(anywhere); i++)
        if (text_contains_folded(name, anywhere[i]))
            return true;
    Word last = {""};
    for (Word word = next_word(&name); *word.text; last = word, word = next_word(&name))
        if (IS_AMONG(word, as_word) || (text_equal_folded(word.text, "count") && IS_AMONG(last, counted)))
            return true;
    return IS_AMONG(last, at_end);
}

bool protection_applies(const Matrix *matrix, const MatrixMessage *message) {
    for (int i = message->first; *message->name && i >= 0; i = matrix->signals[i].next)
        if (guards_its_message(matrix->signals[i].name))
            return true;
    return false;
}
