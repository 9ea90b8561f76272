/* A clock that never jumps. */
#ifndef BASE_CLOCK_H
#define BASE_CLOCK_H

#include <pthread.h>
#include <stdbool.h>

/* Seconds from an arbitrary start. */
double clock_now(void);

/* Prepares a condition variable for clock_wait_until. */
bool clock_condition_init(pthread_cond_t *condition);
/* Like pthread_cond_wait, but false once clock_now() has reached `deadline`. */
bool clock_wait_until(pthread_cond_t *condition, pthread_mutex_t *mutex, double deadline);

#endif
