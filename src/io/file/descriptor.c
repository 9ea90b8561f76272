#include "io/file/descriptor.h"

#include <errno.h>
#include <poll.h>
#include <stdbool.h>
#include <unistd.h>

/* After a failed call. The mode is shared with other processes, so we wait instead of changing it. */
static bool may_retry(int descriptor, short event) {
    if (errno == EAGAIN && poll(&(struct pollfd){descriptor, event, 0}, 1, -1) >= 0)
        return true;
    return errno == EINTR;
}

ssize_t descriptor_read(int descriptor, char *bytes, size_t room) {
    for (;;) {
        ssize_t count = read(descriptor, bytes, room);
        if (count >= 0 || !may_retry(descriptor, POLLIN))
            return count;
    }
}

int descriptor_write(int descriptor, const char *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        ssize_t written = write(descriptor, bytes + done, count - done);
        if (written < 0 && !may_retry(descriptor, POLLOUT))
            return errno;
        done += written > 0 ? (size_t)written : 0;
    }
    return 0;
}
