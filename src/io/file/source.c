#include "io/file/source.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "io/file/descriptor.h"
#include "io/file/path.h"

static bool read_all(Source *source, int descriptor, Error *error) {
    char chunk[1 << 16];
    /* Reading stops just past the limit, which decode_source then reports. */
    while (source->text.length <= MAX_FILE_SIZE && !source->text.failed) {
        ssize_t count = descriptor_read(descriptor, chunk, sizeof chunk);
        if (count == 0)
            break;
        if (count > 0)
            buffer_append(&source->text, chunk, (size_t)count);
        else if (errno == EISDIR)
            return error_at(error, source->name, 0, "this is a folder; name a file in it");
        else
            return error_at(error, source->name, 0, "cannot read: %s", strerror(errno));
    }
    return true;
}

bool source_read(Source *source, const char *path, Error *error) {
    bool standard = path_is_standard(path);
    source->name = standard ? "<stdin>" : path;
    int descriptor = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0)
        return error_at(error, path, 0, "cannot open: %s", strerror(errno));
    bool whole = read_all(source, descriptor, error);
    if (!standard)
        close(descriptor);
    return whole;
}

void source_free(Source *source) {
    buffer_free(&source->text);
}

char *source_cut_line(char **cursor) {
    char *line = *cursor, *end = line + strcspn(line, "\n");
    *cursor = end + (*end == '\n');
    *end = '\0';
    return line;
}

bool source_blame(const Source *source, int line, Error *error) {
    Error cause = *error;
    return error_at(error, source->name, line, "%s", cause.text);
}
