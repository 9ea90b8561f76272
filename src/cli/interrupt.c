#include "cli/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>

#include "base/memory.h"

/* `timeout` signals the process and then its group: signals this close together are one request. */
enum { SAME_REQUEST_MILLISECONDS = 500 };

static atomic_llong requested_at;

static void note(int number) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    long long moment = now.tv_sec * 1000LL + now.tv_nsec / 1000000 + 1, first = 0;
    if (!atomic_compare_exchange_strong(&requested_at, &first, moment) &&
        moment - first > SAME_REQUEST_MILLISECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

void interrupt_catch(void) {
    struct sigaction action = {.sa_handler = note, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    const int numbers[] = {SIGINT, SIGTERM};
    for (int i = 0; i < COUNT_OF(numbers); i++) {
        /* A shell starts background jobs with SIGINT ignored, so that Ctrl-C is not meant for them. */
        struct sigaction inherited;
        if (sigaction(numbers[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            sigaction(numbers[i], &action, NULL);
    }
}

bool interrupt_requested(void) {
    return atomic_load(&requested_at) != 0;
}
