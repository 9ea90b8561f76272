#include "solve/glpk_guard.h"

#include <glpk.h>
#include <pthread.h>
#include <setjmp.h>

static int swallow_output(void *info, const char *text) {
    (void)info;
    (void)text;
    return 1;
}

static void escape(void *info) {
    longjmp(*(jmp_buf *)info, 1);
}

static bool run(void (*task)(void *context), void *context, int megabytes) {
    /* Any other first call would abort if the environment could not be allocated. */
    if (glp_init_env() != 0)
        return false;
    jmp_buf failure;
    if (setjmp(failure) != 0) {
        glp_free_env();
        return false;
    }
    glp_term_hook(swallow_output, NULL);
    glp_error_hook(escape, &failure);
    glp_mem_limit(megabytes);
    task(context);
    glp_free_env();
    return true;
}

bool glpk_guard(void (*task)(void *context), void *context, int megabytes) {
    if (glp_config("TLS"))
        return run(task, context, megabytes);
    /* This GLPK has one environment for the whole process, so threads take turns. */
    static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&turn);
    bool done = run(task, context, megabytes);
    pthread_mutex_unlock(&turn);
    return done;
}
