#include "io/import.h"

#include "base/text.h"
#include "io/path.h"

bool import_handles(const char *path) {
    const char *extension = path_extension(path);
    return text_equal_folded(extension, "dbc") || text_equal_folded(extension, "csv") ||
           text_equal_folded(extension, "tsv");
}
