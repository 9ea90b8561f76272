/* What the solver's tests share. */
#ifndef TESTS_SOLVING_H
#define TESTS_SOLVING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "enumerate.h"
#include "model/validate.h"
#include "solve/job.h"

/* Waits for the job, frees it, and returns its schedule, which must be valid. */
static inline const Schedule *finish(Job *job) {
    Error error;
    assert_non_null(job);
    assert_true(job_wait(job, 300));
    const Schedule *schedule = job_schedule(job);
    job_free(job);
    assert_non_null(schedule);
    assert_true(validate(schedule, &error));
    return schedule;
}

static inline const Schedule *solve(const Instance *instance, const Params *params, JobOptions options) {
    Error error;
    return finish(job_start(instance, params, &options, &error));
}

#endif
