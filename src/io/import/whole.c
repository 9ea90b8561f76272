#include "io/import/whole.h"

#include <fnmatch.h>
#include <string.h>

#include "base/text.h"

bool whole_read(Intake *intake, WholeChoice *choice, Error *error) {
    const char *given = intake->options->settings[IMPORT_KEEP_MESSAGES];
    *choice = (WholeChoice){.protected_ones = !given && intake->listing.parts.bus};
    char *rest = given ? arena_string(&intake->listing.arena, given) : NULL;
    if (given && !rest)
        return error_no_memory(error);
    while (rest) {
        const char *item = intake_next_item(&rest);
        if (text_equal_folded(item, "none"))
            continue;
        if (!intake->listing.parts.bus) {
            error_set(error, "messages can be kept whole only on a bus, which tells their lengths; name one");
            return intake_need(intake, IMPORT_BUS);
        }
        if (choice->pattern_count == MOST_PATTERNS) {
            error_set(error, "more than %d messages to keep are named; use patterns such as ABS_*",
                      MOST_PATTERNS);
            return intake_need(intake, IMPORT_KEEP_MESSAGES);
        }
        if (text_equal_folded(item, "all"))
            choice->all = true;
        else if (text_equal_folded(item, "protected"))
            choice->protected_ones = true;
        else if (text_equal_folded(item, "full"))
            choice->full_ones = true;
        else
            choice->patterns[choice->pattern_count++] = item;
    }
    return true;
}

bool whole_is_asked_for(WholeChoice *choice, const char *name) {
    bool wanted = choice->all;
    for (int i = 0; i < choice->pattern_count; i++)
        if (fnmatch(choice->patterns[i], name, 0) == 0 || strcmp(choice->patterns[i], name) == 0)
            wanted = choice->matched[i] = true;
    return wanted;
}

bool whole_check(Intake *intake, const WholeChoice *choice, Error *error) {
    for (int i = 0; i < choice->pattern_count; i++) {
        if (!choice->matched[i]) {
            error_at(error, intake->source->name, 0,
                     "no message to keep is named '%.80s'; give none, protected, full, all, or names such as "
                     "ABS_*",
                     choice->patterns[i]);
            return intake_need(intake, IMPORT_KEEP_MESSAGES);
        }
    }
    return true;
}

enum { LONGEST_NAME = 512 };

static bool is_upper(char byte) {
    return byte >= 'A' && byte <= 'Z';
}

static bool is_lower(char byte) {
    return byte >= 'a' && byte <= 'z';
}

typedef struct {
    char text[16];
} Word;

/* The next word in lower case, or "". ESPAliveCnt_2 has three: esp, alive and cnt. A long one is cut. */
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
    for (int i = 0; i < ticks_min(at - start, sizeof word.text - 1); i++)
        word.text[i] = (char)text_fold((unsigned char)start[i]);
    *cursor = at;
    return word;
}

/* In lower case, and cut if it is too long. */
static void fold(const char *name, char folded[LONGEST_NAME]) {
    enum { LONGEST_CHARACTER = 4 };
    int length = 0;
    while (*name && length + LONGEST_CHARACTER < LONGEST_NAME)
        length += text_encode(text_fold(text_next(&name)), folded + length);
    folded[length] = '\0';
}

static bool is_among(Word word, const char *const *list, int count) {
    for (int i = 0; i < count; i++)
        if (strcmp(word.text, list[i]) == 0)
            return true;
    return false;
}

#define IS_AMONG(word, list) is_among(word, list, COUNT_OF(list))

/* A short abbreviation may mean other things, so it counts only as a whole word, or only as the last word. */
static bool guards_its_message(const char *name) {
    static const char *const anywhere[] = {"checksum", "check_sum", "check sum", "chksum",    "chksm",
                                           "cksum",    "rollingc",  "rollcnt",   "alivec",    "livecount",
                                           "msgcount", "heartbeat", "e2e_",      "prüfsumme", "zaehler",
                                           "zähler",   "校验",      "计数"};
    static const char *const as_word[] = {"crc", "counter", "alive", "csum", "chks", "sqc", "cmac", "msgcnt"};
    static const char *const at_end[] = {"cs", "cnt", "cntr", "ctr", "chk", "bz", "rc"};
    static const char *const counted[] = {"msg", "message",  "roll", "rolling", "frame",
                                          "seq", "sequence", "live", "life"};
    char folded[LONGEST_NAME];
    fold(name, folded);
    for (int i = 0; i < COUNT_OF(anywhere); i++)
        if (strstr(folded, anywhere[i]))
            return true;
    Word last = {""};
    for (Word word = next_word(&name); *word.text; last = word, word = next_word(&name))
        if (IS_AMONG(word, as_word) || (strcmp(word.text, "count") == 0 && IS_AMONG(last, counted)))
            return true;
    return IS_AMONG(last, at_end);
}

bool whole_is_guarded(const Matrix *matrix, const MatrixMessage *message) {
    for (int i = message->first; *message->name && i >= 0; i = matrix->signals[i].next)
        if (guards_its_message(matrix->signals[i].name))
            return true;
    return false;
}
