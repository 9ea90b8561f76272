#include "model/milp/formulation.h"

#include <math.h>
#include <stdio.h>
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

static const Formulation *formulation_for(const Formulation *formulation, const SignalClass *members) {
    return members->whole ? &upper_formulation : formulation;
}

static const Route *route_of(const Statement *statement, const SignalClass *members) {
    return &statement->instance->network.routes[members->signals[0]->sender_id];
}

static bool check_size(const Formulation *formulation, const Statement *statement, int bytes_per_term,
                       Error *error) {
    const Instance *instance = statement->instance;
    double terms = (double)instance->interval_count * (instance->level_count + 3);
    for (int c = 0; c < statement->class_count; c++) {
        const SignalClass *members = &statement->classes[c];
        terms += formulation_for(formulation, members)->count_terms(statement, members);
        if (instance->network.routed)
            terms += 2.0 * (route_of(statement, members)->hop_count + 1) * instance->interval_count;
    }
    double megabytes = terms * bytes_per_term / MEGABYTE;
    int allowed = formulation_megabytes();
    return megabytes <= allowed ||
           error_at(error, instance->source, 0,
                    "the %s model is too large: its %.0f coefficients would need about %.0f MiB of memory, "
                    "and the limit is %d MiB; the default method of `ttsched solve` has no such limit",
                    formulation->name, terms, megabytes, allowed);
}

/* Classes of one period that take the same route share their columns p, one for each interval. */
typedef struct {
    const SignalClass *first_class;
    int first_column;
    int hop; /* the number of the link at hand on their route */
} Bundle;

static bool share_bundle(const Statement *statement, const SignalClass *a, const SignalClass *b) {
    return a->level == b->level &&
           (!statement->instance->network.routed || a->signals[0]->sender_id == b->signals[0]->sender_id);
}

/* Returns their number. */
static int add_bundles(const Formulation *formulation, const Statement *statement, Ticks most,
                       Bundle *bundles) {
    Milp *milp = statement->milp;
    int count = 0;
    for (SignalClass *end = statement->classes, *last = end + statement->class_count; end < last; count++) {
        const SignalClass *begin = end;
        for (; end < last && share_bundle(statement, begin, end); end++) {
            end->first_column = milp->column_count;
            formulation_for(formulation, end)->add_class(statement, end);
        }
        bundles[count] = (Bundle){.first_class = begin, .first_column = milp->column_count};
        for (int k = 0; k < begin->choices; k++) {
            milp_add_row(milp, MILP_NAME2("l", count, k), MILP_EQUAL, 0);
            for (const SignalClass *members = begin; members < end; members++)
                formulation_for(formulation, members)->add_load(statement, members, k);
            milp_add_term(milp, -1, milp_add_column(milp, MILP_NAME2("p", count, k), most));
        }
    }
    return count;
}

/* `crossing` has room for all the bundles. */
static void add_link(const Statement *statement, int link, const Bundle *bundles, int count,
                     Bundle *crossing) {
    const Instance *instance = statement->instance;
    Bundle *end = crossing;
    for (const Bundle *bundle = bundles; bundle < bundles + count; bundle++) {
        int hop = route_hop(route_of(statement, bundle->first_class), link);
        if (hop >= 0)
            *end++ = (Bundle){bundle->first_class, bundle->first_column, hop};
    }
    for (int interval = 0; interval < instance->interval_count; interval++) {
        MilpName name = instance->network.routed ? MILP_NAME2("r", link, interval) : MILP_NAME("r", interval);
        milp_add_row(statement->milp, name, MILP_AT_MOST, 0);
        for (const Bundle *bundle = crossing; bundle < end; bundle++) {
            int choices = bundle->first_class->choices;
            milp_add_term(statement->milp, 1,
                          bundle->first_column + (interval + choices - bundle->hop % choices) % choices);
        }
        milp_add_term(statement->milp, -1, MILP_OBJECTIVE);
    }
}

static bool add_all(const Formulation *formulation, const Statement *statement, Arena *arena) {
    const Instance *instance = statement->instance;
    Bundle *bundles = ARENA_ARRAY(arena, Bundle, 2 * statement->class_count);
    if (!bundles)
        return false;
    Ticks all_apart = 0;
    for (const Signal *signal = instance->signals; signal < instance->signals + instance->signal_count;
         signal++)
        all_apart += instance_group_size(instance, statement->header_size, signal, signal->size);
    milp_add_column(statement->milp, MILP_NAME("Cmax", MILP_NO_INDEX), all_apart);
    int count = add_bundles(formulation, statement, all_apart, bundles);
    for (int link = 0; link < instance->network.link_count; link++)
        add_link(statement, link, bundles, count, bundles + count);
    return !statement->milp->failed;
}

static bool check_features(const Formulation *formulation, const Instance *instance, Error *error) {
    if (instance->kept)
        return error_at(error, instance->source, 0,
                        "the %s model cannot keep an earlier schedule; do without that, or use the default "
                        "method of `ttsched solve`",
                        formulation->name);
    const char *missing = instance->network.routed && !formulation->has_routes ? "routes"
                          : formulation->has_frames                            ? NULL
                          : instance->frames.count > 0                         ? "frames"
                          : instance->frames.slot > 1                          ? "slots"
                                                                               : NULL;
    return !missing ||
           error_at(error, instance->source, 0,
                    "the %s model cannot express %s; use `ttsched model --method compact`, or the "
                    "default method of `ttsched solve`",
                    formulation->name, missing);
}

static void write_legend(const Formulation *formulation, const Instance *instance, Milp *milp) {
    static const char whole[] = "yI_K  whole message I starts in K    aI  each message starts once\n";
    static const char routes[] = "With routes, U counts the pairs of a period and a sender, and row rL_K\n"
                                 "holds interval K of link L. Links count from 0 as first mentioned.\n";
    bool framed = !frames_are_plain(&instance->frames) && formulation->frame_legend;
    snprintf(milp->legend, sizeof milp->legend, "%s%s%s%s", formulation->legend,
             framed ? formulation->frame_legend : "", instance->whole_count > 0 ? whole : "",
             instance->network.routed ? routes : "");
}

bool formulation_build(const Formulation *formulation, const Instance *instance, const Params *params,
                       int bytes_per_term, Milp *milp, Error *error) {
    *milp = (Milp){.title = formulation->name};
    if (!check_features(formulation, instance, error) ||
        (!formulation->ignores_limit && !instance_admits(instance, params, error)))
        return false;
    write_legend(formulation, instance, milp);
    Arena arena = {0};
    Statement statement = {.instance = instance, .header_size = params->header_size, .milp = milp};
    bool built = statement_analyse(&statement, params, &arena) || error_no_memory(error);
    built = built && check_size(formulation, &statement, bytes_per_term, error) &&
            (add_all(formulation, &statement, &arena) || error_no_memory(error));
    arena_free(&arena);
    return built;
}
