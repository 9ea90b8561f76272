#include "model/milp/formulation.h"

#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

static const double MEGABYTE = 1024.0 * 1024.0;
enum { MOST_MEGABYTES = 2048 };

int formulation_megabytes(void) {
    double bytes = MOST_MEGABYTES * MEGABYTE;
    long pages = sysconf(_SC_PHYS_PAGES);
    if (pages > 0)
        bytes = fmin(bytes, (double)pages * (double)sysconf(_SC_PAGESIZE) / 2);
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
        bytes = fmin(bytes, (double)limit.rlim_cur / 2);
    return (int)fmax(1, bytes / MEGABYTE);
}

int statement_number(const Statement *statement, const Signal *signal) {
    return (int)(signal - statement->instance->signals);
}

static int compare_classes(const Signal *a, const Signal *b) {
    return a->level != b->level ? a->level - b->level : a->sender_id - b->sender_id;
}

static int compare_signals(const void *left, const void *right) {
    const Signal *a = *(const Signal *const *)left, *b = *(const Signal *const *)right;
    if (compare_classes(a, b) != 0)
        return compare_classes(a, b);
    return a->size != b->size ? ticks_compare(b->size, a->size) : (a > b) - (a < b);
}

static bool find_classes(Statement *statement, const Params *params, Arena *arena) {
    const Instance *instance = statement->instance;
    const Signal **order = ARENA_ARRAY(arena, const Signal *, instance->signal_count);
    statement->classes = ARENA_ARRAY(arena, SignalClass, instance->signal_count);
    if (arena->failed)
        return false;
    for (int i = 0; i < instance->signal_count; i++)
        order[i] = &instance->signals[i];
    qsort(order, (size_t)instance->signal_count, sizeof(const Signal *), compare_signals);
    for (int i = 0; i < instance->signal_count; i++) {
        int level = order[i]->level;
        if (i == 0 || compare_classes(order[i - 1], order[i]) != 0)
            statement->classes[statement->class_count++] = (SignalClass){
                .signals = order + i, .level = level, .choices = instance->levels[level].choices};
        SignalClass *members = &statement->classes[statement->class_count - 1];
        members->count++;
        members->payload += order[i]->size;
        members->room = ticks_min(members->payload, params_limit(params, level) - params->header_size);
    }
    return true;
}

/* Pack each class by next fit, then place the groups, shortest period first, each in the emptiest interval.
 * Intervals never differ by more than one group, so Cmax is at most the mean load plus the largest group. */
static Ticks find_reachable_cmax(const Statement *statement) {
    Ticks mean = 0, largest = 0;
    for (int c = 0; c < statement->class_count; c++) {
        const SignalClass *members = &statement->classes[c];
        Ticks total = members->payload, left = 0;
        for (int i = 0; i < members->count; i++) {
            if (members->signals[i]->size > left) {
                total += statement->header_size;
                left = members->room;
            }
            left -= members->signals[i]->size;
        }
        mean += ticks_divide_up(total, members->choices);
        largest = ticks_max(largest, statement->header_size + members->room);
    }
    return mean + largest;
}

static bool check_size(const Formulation *formulation, const Statement *statement, int bytes_per_term,
                       Error *error) {
    const Instance *instance = statement->instance;
    double terms = (double)instance->interval_count * (instance->level_count + 3);
    for (int c = 0; c < statement->class_count; c++)
        terms += formulation->count_terms(statement, &statement->classes[c]);
    double megabytes = terms * bytes_per_term / MEGABYTE;
    int allowed = formulation_megabytes();
    return megabytes <= allowed ||
           error_at(error, instance->source, 0,
                    "the %s model is too large: its %.0f coefficients would need about %.0f MiB of memory, "
                    "and the limit is %d MiB; the default method of `ttsched solve` has no such limit",
                    formulation->name, terms, megabytes, allowed);
}

static void add_all(const Formulation *formulation, const Statement *statement) {
    const Instance *instance = statement->instance;
    Milp *milp = statement->milp;
    Ticks everything = instance->signal_count * statement->header_size;
    for (int u = 0; u < instance->level_count; u++)
        everything += instance->levels[u].payload;
    milp_add_column(milp, MILP_NAME("Cmax", MILP_NO_INDEX), everything);
    int first_load[MAX_LEVELS] = {0};
    for (int u = 0, end = 0; u < instance->level_count; u++) {
        int begin = end;
        for (; end < statement->class_count && statement->classes[end].level == u; end++) {
            statement->classes[end].first_column = milp->column_count;
            formulation->add_class(statement, &statement->classes[end]);
        }
        first_load[u] = milp->column_count;
        for (int k = 0; k < instance->levels[u].choices; k++) {
            milp_add_row(milp, MILP_NAME2("l", u, k), MILP_EQUAL, 0);
            for (int c = begin; c < end; c++)
                formulation->add_load(statement, &statement->classes[c], k);
            milp_add_term(milp, -1, milp_add_column(milp, MILP_NAME2("p", u, k), everything));
        }
    }
    for (int interval = 0; interval < instance->interval_count; interval++) {
        milp_add_row(milp, MILP_NAME("r", interval), MILP_AT_MOST, 0);
        for (int u = 0; u < instance->level_count; u++)
            milp_add_term(milp, 1, first_load[u] + interval % instance->levels[u].choices);
        milp_add_term(milp, -1, MILP_OBJECTIVE);
    }
}

bool formulation_build(const Formulation *formulation, const Instance *instance, const Params *params,
                       int bytes_per_term, Milp *milp, Error *error) {
    *milp = (Milp){.title = formulation->name, .legend = formulation->legend};
    if (!formulation->ignores_limit && !instance_admits(instance, params, error))
        return false;
    Arena arena = {0};
    Statement statement = {.instance = instance, .header_size = params->header_size, .milp = milp};
    bool built = find_classes(&statement, params, &arena) || error_no_memory(error);
    if (built) {
        statement.reachable_cmax = find_reachable_cmax(&statement);
        built = check_size(formulation, &statement, bytes_per_term, error);
    }
    if (built) {
        add_all(formulation, &statement);
        built = !milp->failed || error_no_memory(error);
    }
    arena_free(&arena);
    return built;
}
