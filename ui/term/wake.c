#include "ui/term/wake.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static int ends[2] = {-1, -1};

int wake_open(void) {
    if (ends[0] >= 0)
        return ends[0];
    if (pipe(ends) != 0)
        return -1;
    for (int i = 0; i < 2; i++)
        if (fcntl(ends[i], F_SETFL, O_NONBLOCK) != 0 || fcntl(ends[i], F_SETFD, FD_CLOEXEC) != 0)
            return -1;
    return ends[0];
}

void wake_notify(void *context) {
    (void)context;
    int interrupted_errno = errno;
    ssize_t written = write(ends[1], "", 1);
    (void)written; /* a full pipe wakes the loop all the same */
    errno = interrupted_errno;
}

void wake_drain(void) {
    char bytes[4096];
    while (read(ends[0], bytes, sizeof bytes) == (ssize_t)sizeof bytes)
        continue;
}
