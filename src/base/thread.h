/* Background threads, and the cores that there are for them. */
#ifndef BASE_THREAD_H
#define BASE_THREAD_H

#include <stdbool.h>

/* The cores that this process may run on; at least 1. */
int thread_core_count(void);
/* The thread, and any that it starts, leaves every signal to the caller's thread. */
bool thread_start_detached(void *(*run)(void *context), void *context);
/* Lowers the priority of this thread and those it starts, where threads have priorities of their own. */
void thread_give_way(void);

#endif
