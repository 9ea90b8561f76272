#include "cli/search.h"

#include "cli/interrupt.h"
#include "cli/report.h"
#include "model/keep.h"

static const double POLL_SECONDS = 0.02, VERBOSE_POLL_SECONDS = 0.001, PROGRESS_SECONDS = 0.1;

/* The free solve is only for comparison, so it gets a third of each limit, and ends even where there is none.
 */
enum { FREE_SHARE = 3, FREE_SECONDS = 3 };

bool search_read_method(const Arguments *arguments, Method *method, Error *error) {
    const char *names[METHOD_COUNT];
    for (Method each = 0; each < METHOD_COUNT; each++)
        names[each] = method_name(each);
    int choice = METHOD_AUTO;
    bool read = arguments_choice(arguments, "method", names, METHOD_COUNT, &choice, error);
    *method = (Method)choice;
    return read;
}

static void log_changes(const JobStatus *before, const JobStatus *now) {
    if (before->cmax == 0 && now->cmax > 0)
        report_line("%.6f s: first schedule", now->time_to_first);
    if (now->cmax != before->cmax)
        report_line("%.6f s: Cmax %" PRI_TICKS, now->time_to_best, now->cmax);
    if (now->lower_bound != before->lower_bound)
        report_line("%.6f s: lower bound %" PRI_TICKS, now->elapsed, now->lower_bound);
}

static void show_progress(const JobStatus *status) {
    if (status->cmax == 0)
        report_progress("%.1f s  no schedule yet  (Ctrl-C stops)", status->elapsed);
    else
        report_progress("%.1f s  Cmax %" PRI_TICKS "  bound %" PRI_TICKS "  gap %.2f%%  (Ctrl-C keeps this)",
                        status->elapsed, status->cmax, status->lower_bound,
                        gap_percent(status->cmax, status->lower_bound));
}

static JobStatus follow(Job *job, bool verbose) {
    JobStatus status = {0};
    double shown_at = 0;
    while (status.state == JOB_RUNNING) {
        if (interrupt_requested())
            job_cancel(job);
        job_wait(job, verbose ? VERBOSE_POLL_SECONDS : POLL_SECONDS);
        JobStatus now = job_status(job);
        if (verbose)
            log_changes(&status, &now);
        status = now;
        if (status.elapsed >= shown_at + PROGRESS_SECONDS) {
            show_progress(&status);
            shown_at = status.elapsed;
        }
    }
    report_progress_end();
    return status;
}

const Schedule *search_run(const Search *search, const Instance *instance, Error *error) {
    Job *job = job_start(instance, &search->params, &search->options, error);
    if (!job)
        return NULL;
    JobStatus status = follow(job, search->verbose);
    const Schedule *schedule = job_schedule(job);
    job_free(job);
    if (!schedule && status.state == JOB_FAILED)
        *error = status.error;
    else if (!schedule)
        error_set(error, "ttsched solve: stopped before a schedule was found; allow more time");
    return schedule;
}

static FreeResult solve_freely(const Search *whole, const Schedule *kept) {
    Search search = {whole->params, whole->options, false};
    search.options.time_limit /= FREE_SHARE;
    search.options.work_limit = ticks_divide_up(search.options.work_limit, FREE_SHARE);
    if (search.options.time_limit == 0 && search.options.work_limit == 0)
        search.options.time_limit = FREE_SECONDS;
    search.options.start = kept;
    Error ignored;
    const Schedule *schedule = search_run(&search, kept->instance->kept->free, &ignored);
    FreeResult result = {0};
    if (schedule)
        result = keep_free_result(kept, schedule->cmax, schedule->lower_bound);
    schedule_release(schedule);
    return result;
}

const Schedule *search_around(const Search *search, const Instance *instance, const Schedule *earlier,
                              Error *error) {
    const Instance *keeping = keep_schedule(instance, earlier, error);
    Search first = *search;
    first.options.time_limit -= first.options.time_limit / FREE_SHARE;
    first.options.work_limit -= first.options.work_limit / FREE_SHARE;
    const Schedule *kept = keeping ? search_run(&first, keeping, error) : NULL;
    instance_release(keeping);
    if (!kept || interrupt_requested())
        return kept;
    Schedule *compared = schedule_copy(kept);
    if (compared) {
        compared->free_result = solve_freely(search, kept);
        /* Keeping groups can only raise Cmax, so a free bound holds here too. */
        compared->lower_bound = ticks_max(kept->lower_bound, compared->free_result.lower_bound);
    } else {
        error_no_memory(error);
    }
    schedule_release(kept);
    return compared;
}
