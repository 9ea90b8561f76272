/* Lawson and Hanson's method for least squares with no negative amounts. The column that points most nearly
 * along the misses joins those in use, the best amounts for these are worked out, and any whose amount would
 * fall below zero leaves. The misses serve as prices for column generation. Unlike the duals of a simplex
 * method they never stall. GLPK would also set itself up anew for each of the many thousand small changes in
 * a second. */
#include "solve/bound/least_squares.h"

#include <math.h>
#include <string.h>

/* Arrays are padded with zeros to whole blocks, which lets the compiler use vector instructions. */
enum { BLOCK = 8, ROUNDS_A_CALL = 20, NO_COLUMN = -FIT_ROWS };

/* A row's surplus is a column too, whose number is minus the row's. It is shorter than the others, so its
 * gain counts for more. */
static const double LEAST_GAIN = 1e-7, SURPLUS_WEIGHT = 3;

static void add_scaled(double *restrict to, const double *restrict from, double factor, int count) {
    for (int i = 0; i < count; i += BLOCK, to += BLOCK, from += BLOCK)
#pragma GCC unroll 8

        for (int k = 0; k < BLOCK; k++)
            to[k] += factor * from[k];
}

static void rotate(double *restrict a, double *restrict b, double cosine, double sine, int count) {
    for (int i = 0; i < count; i += BLOCK, a += BLOCK, b += BLOCK) {
#pragma GCC unroll 8
        for (int k = 0; k < BLOCK; k++) {
            double first = a[k];
            a[k] = cosine * first + sine * b[k];
            b[k] = cosine * b[k] - sine * first;
        }
    }
}

static double dot(const double *a, const double *b, int count) {
    double sums[BLOCK] = {0};
    for (int i = 0; i < count; i += BLOCK, a += BLOCK, b += BLOCK)
#pragma GCC unroll 8
        for (int k = 0; k < BLOCK; k++)
            sums[k] += a[k] * b[k];
    return sums[0] + sums[2] + (sums[4] + sums[6]) + (sums[1] + sums[3] + (sums[5] + sums[7]));
}

void fit_init(Fit *fit, Arena *arena) {
    *fit = (Fit){.columns = arena_take(arena, FIT_COLUMNS, sizeof *fit->columns),
                 .q = arena_take(arena, FIT_ROWS, sizeof *fit->q),
                 .r = arena_take(arena, FIT_ROWS, sizeof *fit->r)};
}

void fit_clear(Fit *fit, int rows) {
    fit->row_count = rows;
    fit->column_count = fit->used_count = 0;
    fit->stale = true;
}

void fit_push_row(Fit *fit, const double *entries) {
    for (int column = 0; column < fit->column_count; column++)
        fit->columns[column][fit->row_count] = entries[column];
    fit->row_count++;
    fit->stale = true;
}

void fit_pop_row(Fit *fit) {
    fit->row_count--;
    fit->stale = true;
}

int fit_add_column(Fit *fit, const double *entries, int most) {
    int column = fit->column_count;
    if (column >= most || column == FIT_COLUMNS) {
        column = 0;
        for (int other = 1; other < fit->column_count; other++)
            column = fit->last_used[other] < fit->last_used[column] ? other : column;
    } else {
        fit->column_count++;
    }
    memcpy(fit->columns[column], entries, (size_t)fit->row_count * sizeof *entries);
    fit->last_used[column] = fit->rounds;
    return column;
}

/* Extends Q by Gram and Schmidt's method. False if the column adds no new direction. */
static bool take_in(Fit *fit, int column, double amount) {
    int rows = fit->row_count, place = fit->used_count;
    if (place == rows || -column >= rows)
        return false;
    double *q = fit->q[place], *r = fit->r[place];
    memset(q, 0, sizeof fit->q[place]);
    memset(r, 0, sizeof fit->r[place]);
    if (column < 0)
        q[-column] = -1;
    else
        memcpy(q, fit->columns[column], (size_t)rows * sizeof *q);
    double whole = sqrt(dot(q, q, rows)), length = whole;
    /* A second pass is needed only when the first cancels most of the column. */
    for (int pass = 0; pass < 2 && (pass == 0 || length < 1e-3 * whole); pass++) {
        for (int k = 0; k < place; k++) {
            double along = dot(fit->q[k], q, rows);
            add_scaled(q, fit->q[k], -along, rows);
            r[k] += along;
        }
        length = sqrt(dot(q, q, rows));
        fit->steps += 20 + place * (3 + rows / 6);
    }
    if (length < 1e-9 * whole)
        return false;
    for (int i = 0; i < rows; i++)
        q[i] *= 1 / length;
    r[place] = length;
    fit->amount[place] = amount;
    fit->used[fit->used_count++] = column;
    if (column >= 0)
        fit->last_used[column] = INT64_MAX;
    return true;
}

/* Givens rotations make R triangular again. */
static void let_out(Fit *fit, int place) {
    if (fit->used[place] >= 0)
        fit->last_used[fit->used[place]] = fit->rounds;
    fit->used_count--;
    for (int k = place; k < fit->used_count; k++) {
        fit->used[k] = fit->used[k + 1];
        fit->amount[k] = fit->amount[k + 1];
        memcpy(fit->r[k], fit->r[k + 1], (size_t)(k + 2) * sizeof(double));
    }
    for (int k = place; k < fit->used_count; k++) {
        double length = sqrt(fit->r[k][k] * fit->r[k][k] + fit->r[k][k + 1] * fit->r[k][k + 1]);
        double cosine = fit->r[k][k] / length, sine = fit->r[k][k + 1] / length;
        for (int later = k; later < fit->used_count; later++) {
            double *r = fit->r[later] + k, first = r[0];
            r[0] = cosine * first + sine * r[1];
            r[1] = cosine * r[1] - sine * first;
        }
        rotate(fit->q[k], fit->q[k + 1], cosine, sine, fit->row_count);
        fit->steps += 10 + (fit->row_count + fit->used_count - k) / 4;
    }
}

/* Moves the amounts towards their best, as far as none falls below zero. Returns the one that stops them, or
 * -1. */
static int approach(Fit *fit) {
    double best[FIT_ROWS + BLOCK] = {0}, sought[FIT_ROWS + BLOCK] = {0}, step = 1;
    int count = fit->used_count, blocking = -1;
    for (int k = 0; k < count; k++)
        sought[k] = fit->q[k][0];
    for (int k = count - 1; k >= 0; k--) {
        best[k] = sought[k] / fit->r[k][k];
        add_scaled(sought, fit->r[k], -best[k], k);
        if (best[k] <= 0 && fit->amount[k] <= step * (fit->amount[k] - best[k])) {
            step = fit->amount[k] > 0 ? fit->amount[k] / (fit->amount[k] - best[k]) : 0;
            blocking = k;
        }
    }
    for (int k = 0; k < count; k++)
        fit->amount[k] += step * (best[k] - fit->amount[k]);
    fit->steps += 40 + count * (6 + count / 20);
    return blocking;
}

static void settle(Fit *fit) {
    for (int blocking; (blocking = approach(fit)) >= 0;)
        let_out(fit, blocking);
    memset(fit->miss, 0, sizeof fit->miss);
    fit->miss[0] = 1;
    for (int k = 0; k < fit->used_count; k++)
        add_scaled(fit->miss, fit->q[k], -dot(fit->miss, fit->q[k], fit->row_count), fit->row_count);
    fit->steps += fit->used_count * (3 + fit->row_count / 6);
}

static void factor_anew(Fit *fit) {
    int count = fit->used_count;
    fit->used_count = 0;
    for (int k = 0; k < count; k++)
        if (!take_in(fit, fit->used[k], fit->amount[k]) && fit->used[k] >= 0)
            fit->last_used[fit->used[k]] = fit->rounds;
    settle(fit);
    fit->stale = false;
}

double fit_distance(const Fit *fit) {
    return sqrt(dot(fit->miss, fit->miss, fit->row_count));
}

static int find_most_helpful(Fit *fit) {
    int best = NO_COLUMN;
    double most = LEAST_GAIN * fit_distance(fit);
    for (int row = 1; row < fit->row_count; row++) {
        if (-fit->miss[row] * SURPLUS_WEIGHT > most) {
            most = -fit->miss[row] * SURPLUS_WEIGHT;
            best = -row;
        }
    }
    for (int column = 0; column < fit->column_count; column++) {
        double gain =
            fit->last_used[column] == INT64_MAX ? 0 : dot(fit->miss, fit->columns[column], fit->row_count);
        if (gain > most) {
            most = gain;
            best = column;
        }
    }
    fit->steps += fit->row_count + (fit->column_count - fit->used_count / 2) * (2 + fit->row_count / 10);
    return best;
}

void fit_improve(Fit *fit) {
    if (fit->stale)
        factor_anew(fit);
    for (int k = 0; k < ROUNDS_A_CALL; k++, fit->rounds++) {
        double before = fit_distance(fit);
        int column = before > 1e-10 ? find_most_helpful(fit) : NO_COLUMN;
        if (column == NO_COLUMN || !take_in(fit, column, 0))
            break;
        settle(fit);
        if (fit_distance(fit) >= before)
            break;
    }
}
