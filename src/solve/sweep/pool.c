/* A schedule serves every point whose limits its groups obey under that point's header. Each setting is
 * offered every schedule, so Cmax cannot rise with MG or fall with hs; and the upper model's schedule, with
 * one signal in a group, serves every point that has a schedule at all. */
#include "solve/sweep/pool.h"

#include <stdlib.h>

#include "solve/job.h"

/* More than there are threads, so that one is always idle. */
enum { MAX_PROBES = 2 * MAX_THREADS };

static Schedule *with_header(const Schedule *schedule, Ticks hs) {
    Schedule *copy = schedule_copy(schedule);
    if (copy) {
        copy->params.header_size = hs;
        schedule_lay_out(copy);
    }
    return copy;
}

static void measure_groups(Witness *witness, const Params *params) {
    const Schedule *schedule = witness->schedule;
    witness->most_hs = MAX_SIZE;
    for (const Group *group = schedule->groups; group < schedule->groups + schedule->group_count; group++) {
        Ticks own_limit = params->level_limit[group->level];
        if (schedule_signal(schedule, group, 0)->whole)
            continue;
        if (own_limit > 0)
            witness->most_hs = ticks_min(witness->most_hs,
                                         tradeoff_hs_within(schedule->instance, group->payload, own_limit));
        else
            witness->common_payload = ticks_max(witness->common_payload, group->payload);
    }
}

/* `longer` is the schedule with one more slot in each header, so the difference in load counts them. */
static Witness *sum_up(const Schedule *schedule, const Schedule *longer) {
    const Instance *instance = schedule->instance;
    int places = instance->network.link_count * instance->interval_count;
    Ticks slot = instance->frames.slot, fewest = schedule->group_count, most = 0;
    for (int i = 0; i < places; i++) {
        Ticks headers = (longer->link_loads[i] - schedule->link_loads[i]) / slot;
        fewest = ticks_min(fewest, headers);
        most = ticks_max(most, headers);
    }
    size_t size = sizeof(Witness) + (size_t)(most - fewest + 1) * sizeof(Ticks);
    Witness *witness = calloc(1, size);
    if (!witness)
        return NULL;
    witness->schedule = schedule_retain(schedule);
    witness->bytes = size + schedule_bytes(schedule);
    witness->fewest_headers = (int)fewest;
    witness->load_count = (int)(most - fewest + 1);
    for (int i = 0; i < places; i++) {
        Ticks *load = &witness->loads[(longer->link_loads[i] - schedule->link_loads[i]) / slot - fewest];
        *load = ticks_max(*load, schedule->link_loads[i]);
    }
    return witness;
}

Witness *witness_new(const Schedule *schedule, const Params *params) {
    Schedule *longer = with_header(schedule, schedule->params.header_size + schedule->instance->frames.slot);
    Witness *witness = longer ? sum_up(schedule, longer) : NULL;
    schedule_release(longer);
    if (witness)
        measure_groups(witness, params);
    return witness;
}

static void witness_free(Witness *witness) {
    schedule_release(witness->schedule);
    free(witness);
}

static bool witness_obeys(const Witness *witness, Ticks hs, Ticks mg) {
    const Frames *frames = &witness->schedule->instance->frames;
    return hs <= witness->most_hs &&
           (witness->common_payload == 0 || frames_size(frames, hs, witness->common_payload) <= mg);
}

static Layout lay_out(Witness *witness, Ticks hs) {
    Layout *entry = &witness->remembered[hs % REMEMBERED_HEADERS];
    if (entry->cmax == 0 || entry->hs != hs) {
        Schedule *schedule = with_header(witness->schedule, hs);
        if (!schedule)
            return (Layout){hs, NO_SCHEDULE, NO_SCHEDULE};
        *entry = (Layout){hs, schedule->cmax, schedule->span};
        schedule_release(schedule);
    }
    return *entry;
}

/* NO_SCHEDULE without memory. When hs changes by whole slots, an interval's load changes by as much for each
 * of its headers. So of the intervals with equally many headers, only the fullest can set Cmax. A change by
 * part of a slot rounds each group its own way, and the schedule is then laid out again. */
static Ticks witness_cmax(Witness *witness, Ticks hs) {
    Ticks change = hs - witness->schedule->params.header_size, cmax = 0;
    if (change % witness->schedule->instance->frames.slot != 0)
        return lay_out(witness, hs).cmax;
    for (int i = 0; i < witness->load_count; i++)
        if (witness->loads[i] > 0)
            cmax = ticks_max(cmax, witness->loads[i] + (witness->fewest_headers + i) * change);
    return cmax;
}

Ticks witness_span(Witness *witness, Ticks hs) {
    return witness->schedule->instance->chain_count > BACKWARD_CHAIN + 1 ? lay_out(witness, hs).span
                                                                         : witness_cmax(witness, hs);
}

/* How many halvings of 0 .. count - 1 it takes to meet `index`. */
static int depth_of(int index, int count) {
    int depth = 0;
    for (int low = 0, high = count - 1; index > low && index < high; depth++) {
        int middle = (low + high) / 2;
        if (index <= middle)
            high = middle;
        else
            low = middle;
    }
    return depth;
}

static void add_curve(Pool *pool, int h) {
    const Tradeoff *grid = pool->grid;
    /* The first few curves fill in together; a curve's models come just before its coarsest points. */
    int depth = (int)ticks_max(0, depth_of(h, grid->hs.count) - 2), too_small = 0;
    Setting setting = {.method = METHOD_AUTO, .hs = grid->hs.values[h], .cmax = NO_SCHEDULE};
    for (int m = 0; m < grid->mg.count; m++) {
        setting.mg = tradeoff_mg(grid, h, m);
        setting.possible = tradeoff_point(grid, h, m)->state != POINT_TOO_SMALL;
        too_small += !setting.possible;
        setting.coarseness =
            2 * (int)ticks_max(depth, depth_of(m - too_small, grid->mg.count - too_small)) + 1;
        pool->settings[h * grid->mg.count + m] = setting;
    }
    Setting *models = &pool->settings[pool->first_model + 2 * h];
    setting.mg = MAX_GROUP_SIZE;
    setting.possible = true;
    setting.coarseness = 2 * depth;
    models[0] = models[1] = setting;
    models[0].method = METHOD_UPPER;
    models[0].possible = !grid->instance->kept; /* it would take kept groups apart */
    models[1].method = METHOD_LOWER;
}

bool pool_init(Pool *pool, Tradeoff *grid, size_t byte_limit) {
    *pool = (Pool){.grid = grid, .first_model = grid->hs.count * grid->mg.count, .byte_limit = byte_limit};
    pool->first_probe = pool->first_model + 2 * grid->hs.count;
    pool->settings = calloc((size_t)pool->first_probe + MAX_PROBES, sizeof *pool->settings);
    if (!pool->settings)
        return false;
    pool->count = pool->first_probe;
    for (int h = 0; h < grid->hs.count; h++)
        add_curve(pool, h);
    return true;
}

static void let_go(Pool *pool, Witness *witness) {
    if (witness && --witness->holders == 0) {
        pool->bytes -= witness->bytes;
        witness_free(witness);
    }
}

void pool_destroy(Pool *pool) {
    for (int i = 0; i < pool->count; i++)
        let_go(pool, pool->settings[i].witness);
    free(pool->settings);
    tradeoff_free(pool->grid);
}

static Ticks cmax_for(const Setting *setting, Witness *witness) {
    bool serves = setting->method == METHOD_LOWER ||
                  (setting->method == METHOD_UPPER ? witness->schedule->method == METHOD_UPPER
                                                   : witness_obeys(witness, setting->hs, setting->mg));
    return serves ? witness_cmax(witness, setting->hs) : NO_SCHEDULE;
}

void pool_share_witness(Pool *pool, Witness *witness) {
    witness->holders = 1;
    pool->bytes += witness->bytes;
    pool->full = pool->full || pool->bytes > pool->byte_limit;
    for (int i = 0; i < pool->count && !pool->full; i++) {
        Setting *setting = &pool->settings[i];
        Ticks cmax = cmax_for(setting, witness);
        if (cmax < setting->cmax) {
            let_go(pool, setting->witness);
            witness->holders++;
            setting->witness = witness;
            setting->cmax = cmax;
        }
    }
    let_go(pool, witness);
}

static Ticks bound_for(const Pool *pool, const Setting *setting, const Setting *source, Ticks bound) {
    Params from = pool_params(pool, source), to = pool_params(pool, setting);
    return carried_bound(pool->grid->instance, bound, &from, source->method, &to, setting->method);
}

void pool_share_bound(Pool *pool, const Setting *source, Ticks bound) {
    for (int i = 0; i < pool->count; i++) {
        Setting *setting = &pool->settings[i];
        if (setting->possible)
            setting->bound = ticks_max(setting->bound, bound_for(pool, setting, source, bound));
    }
}

static Setting joint_setting(Ticks hs, Ticks mg) {
    return (Setting){.method = METHOD_AUTO, .hs = hs, .mg = mg, .possible = true, .cmax = NO_SCHEDULE};
}

Ticks pool_bound_from(const Pool *pool, const Setting *source, Ticks hs, Ticks mg) {
    Setting setting = joint_setting(hs, mg);
    return bound_for(pool, &setting, source, source->bound);
}

Ticks pool_cmax_from(const Setting *source, Ticks hs, Ticks mg) {
    Setting setting = joint_setting(hs, mg);
    return source->witness ? cmax_for(&setting, source->witness) : NO_SCHEDULE;
}

Setting pool_infer(const Pool *pool, Ticks hs, Ticks mg) {
    Setting setting = joint_setting(hs, mg);
    for (const Setting *source = pool->settings; source < pool->settings + pool->count; source++) {
        setting.bound = ticks_max(setting.bound, pool_bound_from(pool, source, hs, mg));
        Ticks cmax = pool_cmax_from(source, hs, mg);
        if (cmax < setting.cmax) {
            setting.cmax = cmax;
            setting.witness = source->witness;
        }
    }
    return setting;
}

Setting *pool_probe(Pool *pool, Ticks hs, Ticks mg) {
    for (int i = 0; i < pool->count; i++)
        if (pool->settings[i].method == METHOD_AUTO && pool->settings[i].hs == hs &&
            pool->settings[i].mg == mg)
            return &pool->settings[i];
    Setting probe = pool_infer(pool, hs, mg), *place = NULL;
    do {
        place = &pool->settings[pool->first_probe + pool->probes_made++ % MAX_PROBES];
    } while (place->busy);
    pool->count = pool->first_probe + (int)ticks_min(pool->probes_made, MAX_PROBES);
    if (probe.witness)
        probe.witness->holders++;
    let_go(pool, place->witness);
    *place = probe;
    return place;
}

Params pool_params(const Pool *pool, const Setting *setting) {
    const Params no_limits = {0};
    return tradeoff_params(setting->method == METHOD_AUTO ? &pool->grid->params : &no_limits, setting->hs,
                           setting->mg);
}

static Ticks known_cmax(const Setting *setting) {
    return setting->witness ? setting->cmax : 0;
}

void pool_fill_grid(const Pool *pool, Tradeoff *grid) {
    for (int i = 0; i < pool->first_model; i++) {
        const Setting *setting = &pool->settings[i];
        PointState unproven = setting->tries > 0 && setting->witness ? POINT_OPEN : POINT_WAITING;
        if (setting->possible)
            grid->points[i] = (TradeoffPoint){
                setting_is_proven(setting) ? POINT_PROVEN : unproven, known_cmax(setting), setting->bound,
                setting->witness ? witness_span(setting->witness, setting->hs) : 0};
    }
    for (int h = 0; h < grid->hs.count; h++) {
        const Setting *models = &pool->settings[pool->first_model + 2 * h];
        grid->models[h] = (BoundModels){known_cmax(&models[0]), models[1].bound};
    }
}
