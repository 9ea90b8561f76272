#include "base/clock.h"

#include <math.h>
#include <time.h>

double clock_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

bool clock_condition_init(pthread_cond_t *condition) {
    pthread_condattr_t attributes;
    if (pthread_condattr_init(&attributes) != 0)
        return false;
    bool ready = pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC) == 0 &&
                 pthread_cond_init(condition, &attributes) == 0;
    pthread_condattr_destroy(&attributes);
    return ready;
}

bool clock_wait_until(pthread_cond_t *condition, pthread_mutex_t *mutex, double deadline) {
    /* A far deadline would overflow time_t; waking early is allowed. */
    double wake = fmin(deadline, clock_now() + 3600);
    struct timespec when = {(time_t)wake, (long)((wake - floor(wake)) * 1e9)};
    pthread_cond_timedwait(condition, mutex, &when);
    return clock_now() < deadline;
}
