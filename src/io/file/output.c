#include "io/file/output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "io/file/descriptor.h"
#include "io/file/path.h"

/* Where a path leads once its links are followed. Functions that give an int give 0 or an errno. */
typedef struct {
    char path[PATH_MAX];
    int descriptor; /* an open one that the path stands for, or -1 */
    bool exists;
    struct stat status;
} Target;

/* Opening /dev/stdout anew would rewind a file that the shell appends to. */
static int descriptor_named(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    if (strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    if (strcmp(path, "/dev/stderr") == 0)
        return STDERR_FILENO;
    for (int i = 0; i < COUNT_OF(folders); i++) {
        size_t length = strlen(folders[i]);
        Ticks number = 0;
        Error ignored;
        if (strncmp(path, folders[i], length) == 0 &&
            quantity_integer(path + length, "", 0, INT_MAX, &number, &ignored))
            return (int)number;
    }
    return -1;
}

/* `name` in the folder of `path`. */
static int sibling(char result[PATH_MAX], const char *path, const char *name) {
    int folder = *name == '/' ? 0 : (int)(path_base(path) - path);
    return snprintf(result, PATH_MAX, "%.*s%s", folder, path, name) < PATH_MAX ? 0 : ENAMETOOLONG;
}

static bool is_stream(const Target *target) {
    return target->exists && !S_ISREG(target->status.st_mode);
}

/* By hand, since realpath fails on a link whose file does not exist yet. */
static int find_target(const char *path, Target *target) {
    enum { MOST_LINKS = 40 };
    *target = (Target){.descriptor = STDOUT_FILENO};
    if (path_is_standard(path))
        return 0;
    int fault = *path ? sibling(target->path, "", path) : ENOENT;
    for (int links = 0; fault == 0 && links < MOST_LINKS; links++) {
        target->descriptor = descriptor_named(target->path);
        if (target->descriptor >= 0)
            return 0;
        target->exists = stat(target->path, &target->status) == 0;
        if (!target->exists && errno != ENOENT)
            return errno;
        char link[PATH_MAX] = "", next[PATH_MAX];
        if (is_stream(target) || readlink(target->path, link, sizeof link - 1) < 0)
            return 0;
        fault = sibling(next, target->path, link);
        memcpy(target->path, next, strlen(next) + 1);
    }
    return fault != 0 ? fault : ELOOP;
}

static int check_access(const Target *target) {
    if (target->descriptor >= 0)
        return 0;
    if (target->exists && S_ISDIR(target->status.st_mode))
        return EISDIR;
    /* Renaming would get round a file's write protection. */
    if (target->exists && access(target->path, W_OK) != 0)
        return errno;
    char folder[PATH_MAX];
    int fault = sibling(folder, target->path, ".");
    return fault != 0 || is_stream(target) || access(folder, W_OK | X_OK) == 0 ? fault : errno;
}

static int write_all(int descriptor, const Buffer *content) {
    return descriptor_write(descriptor, content->data, content->length);
}

static int close_after(int descriptor, int fault) {
    return close(descriptor) == 0 || fault != 0 ? fault : errno;
}

static int write_stream(const Target *target, const Buffer *content, bool wait) {
    int descriptor = open(target->path, O_WRONLY | O_CLOEXEC | O_NOCTTY | (wait ? 0 : O_NONBLOCK));
    if (descriptor < 0)
        return errno;
    return close_after(descriptor,
                       fcntl(descriptor, F_SETFL, 0) == 0 ? write_all(descriptor, content) : errno);
}

/* Not mkstemp: a new file should get the umask's permissions, which threads cannot read safely. */
static int create_beside(const Target *target, char temporary[PATH_MAX], int *descriptor) {
    enum { MOST_ATTEMPTS = 1000 };
    int fault = EEXIST;
    for (int attempt = 0; fault == EEXIST && attempt < MOST_ATTEMPTS; attempt++) {
        char name[64];
        snprintf(name, sizeof name, ".ttsched-%ld-%d.tmp", (long)getpid(), attempt);
        fault = sibling(temporary, target->path, name);
        if (fault == 0)
            *descriptor =
                open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, target->exists ? 0600 : 0666);
        if (fault == 0 && *descriptor < 0)
            fault = errno;
    }
    return fault;
}

/* Best effort: only root may give a file away, and some file systems have no permissions. */
static void keep_permissions(int descriptor, const struct stat *status) {
    bool same_group = fchown(descriptor, status->st_uid, status->st_gid) == 0 ||
                      fchown(descriptor, (uid_t)-1, status->st_gid) == 0;
    mode_t mode = status->st_mode & 0777;
    /* Another group gets no more than everybody had. */
    fchmod(descriptor, same_group ? mode : (mode & 0707) | (mode & 07) << 3);
}

static int replace_file(const Target *target, const Buffer *content) {
    char temporary[PATH_MAX];
    int descriptor = -1, fault = create_beside(target, temporary, &descriptor);
    if (fault != 0)
        return fault;
    if (target->exists)
        keep_permissions(descriptor, &target->status);
    fault = write_all(descriptor, content);
    if (fault == 0 && fsync(descriptor) != 0 && errno != EINVAL)
        fault = errno;
    fault = close_after(descriptor, fault);
    if (fault == 0 && rename(temporary, target->path) != 0)
        fault = errno;
    if (fault != 0)
        unlink(temporary);
    return fault;
}

static bool succeeded(const char *path, int fault, Error *error) {
    if (fault == 0)
        return true;
    const char *cure = "choose another place";
    if (fault == ENOENT)
        cure = "create its folder first";
    else if (fault == ENOSPC || fault == EDQUOT)
        cure = "free some space or choose another place";
    else if (fault == ENXIO || fault == EPIPE)
        cure = "nothing is reading from it";
    return error_at(error, path_is_standard(path) ? "<stdout>" : path, 0, "cannot write: %s; %s",
                    strerror(fault), cure);
}

static bool write_to(const char *path, const Buffer *content, bool wait, Error *error) {
    if (content->failed)
        return error_no_memory(error);
    Target target;
    int fault = find_target(path, &target);
    if (fault == 0)
        fault = check_access(&target);
    if (fault == 0 && target.descriptor >= 0)
        fault = write_all(target.descriptor, content);
    else if (fault == 0)
        fault = is_stream(&target) ? write_stream(&target, content, wait) : replace_file(&target, content);
    return succeeded(path, fault, error);
}

bool output_write(const char *path, const Buffer *content, Error *error) {
    return write_to(path, content, true, error);
}

bool output_write_now(const char *path, const Buffer *content, Error *error) {
    return write_to(path, content, false, error);
}

bool output_probe(const char *path, Error *error) {
    Target target;
    int fault = find_target(path, &target);
    return succeeded(path, fault != 0 ? fault : check_access(&target), error);
}

bool output_exists(const char *path) {
    Target target;
    return find_target(path, &target) == 0 && target.descriptor < 0 && target.exists && !is_stream(&target);
}

bool output_same_file(const char *path, const char *input) {
    struct stat out, in;
    return (path_is_standard(path) ? fstat(STDOUT_FILENO, &out) : stat(path, &out)) == 0 &&
           (path_is_standard(input) ? fstat(STDIN_FILENO, &in) : stat(input, &in)) == 0 &&
           S_ISREG(out.st_mode) && out.st_dev == in.st_dev && out.st_ino == in.st_ino;
}
