/* A schedule serves every point whose limits its groups obey under that point's header. Each cell is offered
 * every schedule, so Cmax cannot rise with MG or fall with hs; and the upper model's schedule, with one
 * signal in a group, serves every point that has a schedule at all. */
#include "solve/sweep/pool.h"

#include <stdlib.h>

#include "model/tradeoff/tradeoff.h"
#include "solve/job.h"

/* More than there are threads, so that one is always idle. */
enum { MAX_PROBES = 2 * MAX_THREADS };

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
    Cell cell = {.method = METHOD_AUTO, .hs = grid->hs.values[h], .cmax = NO_SCHEDULE};
    for (int m = 0; m < grid->mg.count; m++) {
        cell.mg = tradeoff_mg(grid, h, m);
        cell.possible = tradeoff_point(grid, h, m)->state != POINT_TOO_SMALL;
        too_small += !cell.possible;
        cell.coarseness = 2 * (int)ticks_max(depth, depth_of(m - too_small, grid->mg.count - too_small)) + 1;
        pool->cells[h * grid->mg.count + m] = cell;
    }
    Cell *models = &pool->cells[pool->first_model + 2 * h];
    cell.mg = MAX_GROUP_SIZE;
    cell.possible = true;
    cell.coarseness = 2 * depth;
    models[0] = models[1] = cell;
    models[0].method = METHOD_UPPER;
    models[0].possible = !grid->instance->kept; /* it would take kept groups apart */
    models[1].method = METHOD_LOWER;
}

bool pool_init(Pool *pool, Tradeoff *grid, size_t byte_limit) {
    *pool = (Pool){.grid = grid, .first_model = grid->hs.count * grid->mg.count, .byte_limit = byte_limit};
    pool->first_probe = pool->first_model + 2 * grid->hs.count;
    pool->cells = calloc((size_t)pool->first_probe + MAX_PROBES, sizeof *pool->cells);
    if (!pool->cells)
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
        let_go(pool, pool->cells[i].witness);
    free(pool->cells);
    tradeoff_free(pool->grid);
}

static Ticks cmax_for(const Cell *cell, Witness *witness) {
    bool serves = cell->method == METHOD_LOWER ||
                  (cell->method == METHOD_UPPER ? witness->schedule->method == METHOD_UPPER
                                                : witness_obeys(witness, cell->hs, cell->mg));
    return serves ? witness_cmax(witness, cell->hs) : NO_SCHEDULE;
}

void pool_share_witness(Pool *pool, Witness *witness) {
    witness->holders = 1;
    pool->bytes += witness->bytes;
    pool->full = pool->full || pool->bytes > pool->byte_limit;
    for (int i = 0; i < pool->count && !pool->full; i++) {
        Cell *cell = &pool->cells[i];
        Ticks cmax = cmax_for(cell, witness);
        if (cmax < cell->cmax) {
            let_go(pool, cell->witness);
            witness->holders++;
            cell->witness = witness;
            cell->cmax = cmax;
        }
    }
    let_go(pool, witness);
}

static Ticks bound_for(const Pool *pool, const Cell *cell, const Cell *source, Ticks bound) {
    Params from = pool_params(pool, source), to = pool_params(pool, cell);
    return carried_bound(pool->grid->instance, bound, &from, source->method, &to, cell->method);
}

void pool_share_bound(Pool *pool, const Cell *source, Ticks bound) {
    for (int i = 0; i < pool->count; i++) {
        Cell *cell = &pool->cells[i];
        if (cell->possible)
            cell->bound = ticks_max(cell->bound, bound_for(pool, cell, source, bound));
    }
}

static Cell joint_cell(Ticks hs, Ticks mg) {
    return (Cell){.method = METHOD_AUTO, .hs = hs, .mg = mg, .possible = true, .cmax = NO_SCHEDULE};
}

Ticks pool_bound_from(const Pool *pool, const Cell *source, Ticks hs, Ticks mg) {
    Cell cell = joint_cell(hs, mg);
    return bound_for(pool, &cell, source, source->bound);
}

Ticks pool_cmax_from(const Cell *source, Ticks hs, Ticks mg) {
    Cell cell = joint_cell(hs, mg);
    return source->witness ? cmax_for(&cell, source->witness) : NO_SCHEDULE;
}

Cell pool_infer(const Pool *pool, Ticks hs, Ticks mg) {
    Cell cell = joint_cell(hs, mg);
    for (const Cell *source = pool->cells; source < pool->cells + pool->count; source++) {
        cell.bound = ticks_max(cell.bound, pool_bound_from(pool, source, hs, mg));
        Ticks cmax = pool_cmax_from(source, hs, mg);
        if (cmax < cell.cmax) {
            cell.cmax = cmax;
            cell.witness = source->witness;
        }
    }
    return cell;
}

Cell *pool_probe(Pool *pool, Ticks hs, Ticks mg) {
    for (int i = 0; i < pool->count; i++)
        if (pool->cells[i].method == METHOD_AUTO && pool->cells[i].hs == hs && pool->cells[i].mg == mg)
            return &pool->cells[i];
    Cell probe = pool_infer(pool, hs, mg), *place = NULL;
    do {
        place = &pool->cells[pool->first_probe + pool->probes_made++ % MAX_PROBES];
    } while (place->busy);
    pool->count = pool->first_probe + (int)ticks_min(pool->probes_made, MAX_PROBES);
    if (probe.witness)
        probe.witness->holders++;
    let_go(pool, place->witness);
    *place = probe;
    return place;
}

Params pool_params(const Pool *pool, const Cell *cell) {
    const Params no_limits = {0};
    return tradeoff_params(cell->method == METHOD_AUTO ? &pool->grid->params : &no_limits, cell->hs,
                           cell->mg);
}

static Ticks known_cmax(const Cell *cell) {
    return cell->witness ? cell->cmax : 0;
}

void pool_fill_grid(const Pool *pool, Tradeoff *grid) {
    for (int i = 0; i < pool->first_model; i++) {
        const Cell *cell = &pool->cells[i];
        PointState unproven = cell->tries > 0 && cell->witness ? POINT_OPEN : POINT_WAITING;
        if (cell->possible)
            grid->points[i] =
                (TradeoffPoint){cell_is_proven(cell) ? POINT_PROVEN : unproven, known_cmax(cell), cell->bound,
                                cell->witness ? witness_span(cell->witness, cell->hs) : 0};
    }
    for (int h = 0; h < grid->hs.count; h++) {
        const Cell *models = &pool->cells[pool->first_model + 2 * h];
        grid->models[h] = (BoundModels){known_cmax(&models[0]), models[1].bound};
    }
}
