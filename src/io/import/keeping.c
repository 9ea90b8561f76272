#include "io/import/keeping.h"

#include <fnmatch.h>
#include <string.h>

#include "base/text.h"

bool keeping_read(Intake *intake, Keeping *keeping, Error *error) {
    const char *given = intake->options->settings[IMPORT_KEEP_MESSAGES];
    *keeping = (Keeping){.protected_ones = !given && intake->listing.bus};
    char *rest = given ? arena_string(&intake->listing.arena, given) : NULL;
    if (given && !rest)
        return error_no_memory(error);
    while (rest) {
        const char *item = intake_next_item(&rest);
        if (text_equal_folded(item, "none"))
            continue;
        if (!intake->listing.bus) {
            error_set(error, "messages can be kept whole only on a bus, which tells their lengths; name one");
            return intake_need(intake, IMPORT_BUS);
        }
        if (keeping->pattern_count == MOST_PATTERNS) {
            error_set(error, "more than %d messages to keep are named; use patterns such as ABS_*",
                      MOST_PATTERNS);
            return intake_need(intake, IMPORT_KEEP_MESSAGES);
        }
        if (text_equal_folded(item, "all"))
            keeping->all = true;
        else if (text_equal_folded(item, "protected"))
            keeping->protected_ones = true;
        else if (text_equal_folded(item, "full"))
            keeping->full_ones = true;
        else
            keeping->patterns[keeping->pattern_count++] = item;
    }
    return true;
}

bool keeping_wants(Keeping *keeping, const char *name) {
    bool wanted = keeping->all;
    for (int i = 0; i < keeping->pattern_count; i++)
        if (fnmatch(keeping->patterns[i], name, 0) == 0 || strcmp(keeping->patterns[i], name) == 0)
            wanted = keeping->matched[i] = true;
    return wanted;
}

bool keeping_check(Intake *intake, const Keeping *keeping, Error *error) {
    for (int i = 0; i < keeping->pattern_count; i++) {
        if (!keeping->matched[i]) {
            error_at(error, intake->source->name, 0,
                     "no message to keep is named '%.80s'; give none, protected, full, all, or names such as "
                     "ABS_*",
                     keeping->patterns[i]);
            return intake_need(intake, IMPORT_KEEP_MESSAGES);
        }
    }
    return true;
}
