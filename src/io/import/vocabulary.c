/* What the words in a matrix say: a send type such as "CyclicAndEvent" about its message's timing, and a
 * signal's name such as "Brake_AliveCnt" about a counter or a checksum. */
#include "io/import/matrix.h"

#include <string.h>

#include "base/text.h"

static bool is_separator(char byte) {
    return byte == ' ' || byte == '_' || byte == '-';
}

static bool is_lower(char byte) {
    return byte >= 'a' && byte <= 'z';
}

static bool is_upper(char byte) {
    return byte >= 'A' && byte <= 'Z';
}

/* A word starts after anything but a letter, and at a capital as in "NonCyclic" or "ECUEvent". Chinese has no
 * spaces, so any of its characters may start one. */
static bool starts_word(const char *label, const char *at) {
    if (at == label || (unsigned char)*at >= 0x80 || !(is_lower(at[-1]) || is_upper(at[-1])))
        return true;
    return is_upper(*at) && (is_lower(at[-1]) || is_lower(at[1]));
}

/* Separators do not count, so "noncycl" opens "Non-cyclic". */
static bool opens_with(const char *text, const char *stem) {
    for (; *stem; stem++, text++) {
        while (is_separator(*text))
            text++;
        if ((is_upper(*text) ? *text - 'A' + 'a' : *text) != *stem)
            return false;
    }
    return true;
}

/* A stem must start a word, or "Data cyclic" would say "acyclic". */
static bool has_stem(const char *label, const char *const *stems, int count) {
    for (const char *at = label; *at; at++)
        for (int i = 0; i < count && !is_separator(*at) && starts_word(label, at); i++)
            if (opens_with(at, stems[i]))
                return true;
    return false;
}

#define HAS_STEM(label, stems) has_stem(label, stems, COUNT_OF(stems))

static bool says_time_triggered(const char *send_type) {
    static const char *const timed[] = {"timetrigger",   "timertrigger", "clocktrigger",
                                        "zeitgesteuert", "时间触发",     "定时触发"};
    return HAS_STEM(send_type, timed);
}

bool matrix_says_cyclic(const char *send_type) {
    static const char *const cyclic[] = {"cycl", "periodic", "périodique", "periodique", "periodisch",
                                         "zykl", "周期",     "週期",       "定期",       "주기"};
    return text_contains_any_folded(send_type, cyclic, COUNT_OF(cyclic)) || says_time_triggered(send_type);
}

/* Every maker has labels of its own, so they are judged by the words within them. */
bool matrix_says_sporadic(const char *send_type) {
    static const char *const negated[] = {
        "noncycl", "notcycl", "nocycl", "nonperiod",   "notperiod", "nichtzykl",     "azykl", "非周期",
        "非週期",  "不定期",  "비주기", "apériodique", "aperiodi",  "nonpériodique", "acycl"};
    static const char *const sporadic[] = {
        "event",         "onevent",    "spontan",   "sporadi",   "trigger",   "ontrigger",   "onchange",
        "onwrite",       "request",    "onrequest", "ondemand",  "ereignis",  "beiÄnderung", "beiänderung",
        "beibedarf",     "aufanfrage", "événement", "Événement", "évènement", "evenement",   "surdemande",
        "surchangement", "事件",       "触发",      "觸發",      "イベント",  "이벤트"};
    return HAS_STEM(send_type, negated) || (!matrix_says_cyclic(send_type) && HAS_STEM(send_type, sporadic));
}

bool matrix_says_on_change(const char *send_type) {
    /* Labels such as "cyclicandspontanx" run their words together. */
    static const char *const anywhere[] = {"event",     "spontan", "ereignis", "änderung",
                                           "événement", "事件",    "イベント", "이벤트"};
    static const char *const stems[] = {"change", "onchange", "onwrite", "sporadi", "mixed"};
    static const char *const short_forms[] = {"CE", "PE", "EC", "EP"};
    return text_contains_any_folded(send_type, anywhere, COUNT_OF(anywhere)) || HAS_STEM(send_type, stems) ||
           text_find_folded(send_type, short_forms, COUNT_OF(short_forms)) >= 0;
}

/* Signals' names */

enum { LONGEST_NAME = 512 };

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

bool matrix_is_guarded(const Matrix *matrix, const MatrixMessage *message) {
    for (int i = message->first; *message->name && i >= 0; i = matrix->signals[i].next)
        if (guards_its_message(matrix->signals[i].name))
            return true;
    return false;
}
