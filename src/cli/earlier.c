#include "cli/earlier.h"

#include <string.h>

#include "base/quantity.h"
#include "cli/files.h"
#include "cli/report.h"
#include "io/file/path.h"

/* A schedule that was edited no longer tells where its signals were, so it is not repaired. */
bool earlier_read(const Arguments *arguments, Method method, Checked *earlier, Error *error) {
    const char *path = arguments_text(arguments, "keep");
    if (!path)
        return true;
    if (method == METHOD_UPPER || method == METHOD_LOWER)
        return arguments_refuse(arguments, error,
                                "the %s-bound model makes groups of its own; leave out --method or --keep",
                                method_name(method));
    if (path_is_standard(path) && path_is_standard(arguments->operand))
        return arguments_refuse(arguments, error,
                                "only one file can come from standard input; give --keep a path");
    if (!files_protect(arguments, path, error) || !check_file(path, NULL, NULL, earlier, error))
        return false;
    const char *finding = buffer_text(&earlier->findings);
    return earlier->schedule ||
           error_set(
               error,
               "%.*s (--keep needs the schedule as it was saved; make changes in the instance, or in a copy)",
               (int)strcspn(finding, "\n"), finding);
}

void earlier_warn_of_rounding(const Instance *earlier, const Loaded *loaded) {
    const Instance *instance = loaded->instance;
    if (!loaded->imported || earlier->bitrate != instance->bitrate ||
        (earlier->provenance.rounded == 0 && instance->provenance.rounded == 0))
        return;
    Buffer chain = {0};
    int shared = 0;
    for (int u = 0; u < earlier->level_count; u++) {
        shared += instance_find_level(instance, earlier->levels[u].period) >= 0;
        buffer_printf(&chain, "%s%s", u > 0 ? "," : "",
                      quantity_time(earlier->levels[u].period, earlier->bitrate).text);
    }
    /* A period that only came or only went is the edit itself. */
    if (shared < earlier->level_count && shared < instance->level_count)
        report_line("%s: warning: the periods are rounded otherwise than in %s, and a signal whose period "
                    "changes is not kept; to round as before, give --periods '%s'",
                    instance->source, earlier->source, buffer_text(&chain));
    buffer_free(&chain);
}
