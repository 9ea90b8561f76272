/* Lawson and Hanson's active-set method for non-negative least squares. master.c uses it where column
 * generation usually has the first phase of the simplex method.
 *
 * The problem. Let e be 1 in row 0 and 0 in the others. The matrix K has the caller's columns, and for each
 * row but the first also a surplus, which is a column with just -1 in that row. The amounts x of the columns
 * are to
 *
 *     minimise  |e - K x|   such that  x >= 0
 *
 * The minimum is 0 just when the caller's columns can be combined to give 1 in row 0 and at least 0 in the
 * others. If it is not 0, then at the minimum the residual y = e - K x has y . a <= 0 for every column a, and
 * y . e > 0. That is Farkas's proof that these columns will not do, and any new column with y . a > 0 helps.
 * So y serves as the dual prices. They need not be the best prices, so fit_improve usually stops short of the
 * minimum.
 *
 * The method. The columns with a positive amount are the basis. In each round the column with the highest y .
 * a enters it. Ordinary least squares gives the best amounts for the basis, and x moves towards them. If an
 * amount reaches 0 on the way, its column leaves and the move starts again. To make this quick, the basis is
 * kept as the product of an orthonormal matrix Q and a triangular one R, which are updated at each change.
 *
 * Example. The patterns {A} and {B, B} of relaxation.h give the columns (1, 1/2, -5/4) and (1, -1/2, 3/4),
 * which are 1 and what they supply less what the average interval needs. (master.c would also scale the rows,
 * and add one.) The best amounts are 32/81 and 48/81, and the residual is (1, 8, 4) / 81. So A gets twice the
 * price of B, as in the example of master.c.
 *
 * Why not the simplex method? The master is highly degenerate, so the simplex method often stalls, whereas
 * here every round shortens the residual until rounding gets in the way. And GLPK sets itself up anew at each
 * call, of which there are thousands a second. An error here may keep a proof from being found, but cannot
 * make one wrong. */
#include "solve/bound/least_squares.h"

#include <math.h>
#include <string.h>

/* Vectors are padded to whole blocks, for which compilers emit vector instructions. In each product, at least
 * one of the two has zeros there. */
enum { BLOCK = 8 };
/* The most rounds in one call of fit_improve. */
enum { MOST_ROUNDS = 20 };
/* This is neither a column's number nor that of a surplus. */
enum { NO_COLUMN = -FIT_ROWS };
/* Besides one column for each row, a quarter as many and this number are kept, in case they help again. */
enum { SPARE_COLUMNS = 40 };
_Static_assert(FIT_ROWS + FIT_ROWS / 4 + SPARE_COLUMNS <= FIT_COLUMNS, "the fit has too few columns");

/* A column's gain is y . a / |y|. One with less than this does not help at all. */
static const double LEAST_GAIN = 1e-7;
/* After a pricing, the first column to enter is usually the new one. The call ends when no other has this
 * share of its gain, since the next pricing is then likely to find a better one. */
static const double SHARE_OF_FIRST_GAIN = 0.25;
/* A residual this short is taken as 0. */
static const double NO_DISTANCE = 1e-10;
/* A residual this short is worked out anew after a call, since its updates may have left errors as large. */
static const double SMALL_DISTANCE = 1e-4;
/* If only this share of a column is left once the basis is projected out, that is done again for accuracy. */
static const double MOSTLY_CANCELLED = 1e-3;
/* If only this share is left, the column adds no new direction. */
static const double CANCELLED = 1e-9;
/* Less than this is not worth a place in a starting basis. */
static const double LEAST_SURPLUS = 1e-5;

/* The columns that may yet help in this call. */
typedef struct {
    int columns[FIT_COLUMNS];
    int count;
} Shortlist;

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

static inline double dot(const double *a, const double *b, int count) {
    double sums[BLOCK] = {0};
    for (int i = 0; i < count; i += BLOCK, a += BLOCK, b += BLOCK)
#pragma GCC unroll 8
        for (int k = 0; k < BLOCK; k++)
            sums[k] += a[k] * b[k];
    return sums[0] + sums[2] + (sums[4] + sums[6]) + (sums[1] + sums[3] + (sums[5] + sums[7]));
}

static void clear_blocks(double *vector, int count) {
    memset(vector, 0, (size_t)(count + BLOCK - 1) / BLOCK * BLOCK * sizeof *vector);
}

/* Takes out of x its parts along the first columns of Q, and adds their lengths to `along`. Four at a time
 * keep the processor busy. */
static void project_out(double *restrict x, double (*restrict q)[FIT_ROWS], int columns, int rows,
                        double *along) {
    for (; columns >= 4; columns -= 4, q += 4, along += 4) {
        double part[4];
        for (int j = 0; j < 4; j++)
            along[j] += part[j] = dot(q[j], x, rows);
        for (int i = 0; i < rows; i += BLOCK)
#pragma GCC unroll 4
            for (int k = 0; k < BLOCK; k++)
                x[i + k] -= part[0] * q[0][i + k] + part[1] * q[1][i + k] +
                            (part[2] * q[2][i + k] + part[3] * q[3][i + k]);
    }
    for (int j = 0; j < columns; j++) {
        double part = dot(q[j], x, rows);
        add_scaled(x, q[j], -part, rows);
        along[j] += part;
    }
}

void fit_init(Fit *fit, Arena *arena) {
    *fit = (Fit){.columns = arena_take(arena, FIT_COLUMNS, sizeof *fit->columns),
                 .q = arena_take(arena, FIT_ROWS, sizeof *fit->q),
                 .r = arena_take(arena, FIT_ROWS, sizeof *fit->r)};
}

void fit_clear(Fit *fit, int rows) {
    fit->row_count = rows;
    fit->column_count = fit->basis_count = 0;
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

int fit_add_column(Fit *fit, const double *entries) {
    int column = fit->column_count;
    if (column >= fit->row_count + fit->row_count / 4 + SPARE_COLUMNS) {
        column = 0;
        for (int other = 1; other < fit->column_count; other++)
            column = fit->last_used[other] < fit->last_used[column] ? other : column;
    } else {
        fit->column_count++;
    }
    memcpy(fit->columns[column], entries, (size_t)fit->row_count * sizeof *entries);
    fit->last_used[column] = fit->rounds;
    fit->steps += fit->column_count / 2;
    return column;
}

static void mark_unused(Fit *fit, int column) {
    if (column >= 0)
        fit->last_used[column] = fit->rounds;
}

void fit_drop_basis(Fit *fit) {
    while (fit->basis_count > 0)
        mark_unused(fit, fit->basis[--fit->basis_count]);
    fit->stale = true;
}

void fit_set_amount(Fit *fit, int column, double amount) {
    fit->amount[fit->basis_count] = amount;
    fit->basis[fit->basis_count++] = column;
    if (column >= 0)
        fit->last_used[column] = INT64_MAX;
}

void fit_set_surpluses(Fit *fit) {
    int columns = fit->basis_count;
    for (int row = 1; row < fit->row_count && fit->basis_count < fit->row_count; row++) {
        double surplus = 0;
        for (int k = 0; k < columns; k++)
            surplus += fit->amount[k] * fit->columns[fit->basis[k]][row];
        if (surplus > LEAST_SURPLUS)
            fit_set_amount(fit, -row, surplus);
    }
    fit->steps += columns * fit->row_count / 2;
}

/* Extends Q and R by Gram and Schmidt's method. False if the column adds no new direction, or is the surplus
 * of a row that has gone. */
static bool enter(Fit *fit, int column, double amount) {
    int rows = fit->row_count, place = fit->basis_count;
    if (place == rows || -column >= rows)
        return false;
    double *q = fit->q[place], *r = fit->r[place];
    clear_blocks(q, rows);
    clear_blocks(r, place + 1);
    if (column < 0)
        q[-column] = -1;
    else
        memcpy(q, fit->columns[column], (size_t)rows * sizeof *q);
    double whole = sqrt(dot(q, q, rows)), length = whole;
    for (int pass = 0; pass < 2 && (pass == 0 || length < MOSTLY_CANCELLED * whole); pass++) {
        project_out(q, fit->q, place, rows, r);
        length = sqrt(dot(q, q, rows));
        fit->steps += 20 + place * (2 + rows / 7);
    }
    if (length < CANCELLED * whole)
        return false;
    for (int i = 0; i < rows; i++)
        q[i] *= 1 / length;
    r[place] = length;
    add_scaled(fit->residual, q, -dot(fit->residual, q, rows), rows);
    fit_set_amount(fit, column, amount);
    return true;
}

/* Givens rotations make R triangular again. They leave in Q's last column the direction that the basis has
 * lost, and e's part along it goes back into the residual. */
static void leave(Fit *fit, int place) {
    mark_unused(fit, fit->basis[place]);
    int count = --fit->basis_count;
    for (int k = place; k < count; k++) {
        fit->basis[k] = fit->basis[k + 1];
        fit->amount[k] = fit->amount[k + 1];
        memcpy(fit->r[k], fit->r[k + 1], (size_t)(k + 2) * sizeof(double));
    }
    for (int k = place; k < count; k++) {
        double length = sqrt(fit->r[k][k] * fit->r[k][k] + fit->r[k][k + 1] * fit->r[k][k + 1]);
        double cosine = fit->r[k][k] / length, sine = fit->r[k][k + 1] / length;
        for (int later = k; later < count; later++) {
            double *r = fit->r[later] + k, first = r[0];
            r[0] = cosine * first + sine * r[1];
            r[1] = cosine * r[1] - sine * first;
        }
        rotate(fit->q[k], fit->q[k + 1], cosine, sine, fit->row_count);
        fit->steps += 10 + (fit->row_count + count - k) / 4;
    }
    add_scaled(fit->residual, fit->q[count], fit->q[count][0], fit->row_count);
}

/* Solves R x = Q'e for the best amounts, and moves towards them as far as none falls below 0. Returns the
 * place of the one that stops the move, or -1. */
static int move_to_best(Fit *fit) {
    double best[FIT_ROWS], sought[FIT_ROWS], step = 1;
    int count = fit->basis_count, blocking = -1;
    clear_blocks(sought, count);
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

static void settle_amounts(Fit *fit) {
    for (int blocking; (blocking = move_to_best(fit)) >= 0;)
        leave(fit, blocking);
}

static void compute_residual(Fit *fit) {
    double along[FIT_ROWS] = {0};
    clear_blocks(fit->residual, fit->row_count);
    fit->residual[0] = 1;
    project_out(fit->residual, fit->q, fit->basis_count, fit->row_count, along);
    fit->steps += fit->basis_count * (2 + fit->row_count / 7);
}

static void factor_anew(Fit *fit) {
    int count = fit->basis_count;
    fit->basis_count = 0;
    for (int k = 0; k < count; k++)
        if (!enter(fit, fit->basis[k], fit->amount[k]))
            mark_unused(fit, fit->basis[k]);
    settle_amounts(fit);
    compute_residual(fit);
    fit->stale = false;
}

double fit_distance(const Fit *fit) {
    return sqrt(dot(fit->residual, fit->residual, fit->row_count));
}

/* The surplus, or the column of the list with a gain above `least`, that gains most; or NO_COLUMN. Columns
 * that would lose more than `least` are struck off the list. */
static int choose_entering(Fit *fit, Shortlist *list, double least, double *gain) {
    int best = NO_COLUMN, kept = 0;
    double distance = fit_distance(fit), most = LEAST_GAIN * distance;
    for (int row = 1; row < fit->row_count; row++) {
        if (-fit->residual[row] > most) {
            most = -fit->residual[row];
            best = -row;
        }
    }
    most = fmax(most, least * distance);
    for (int k = 0; k < list->count; k++) {
        int column = list->columns[k];
        if (fit->last_used[column] == INT64_MAX)
            continue;
        double product = dot(fit->residual, fit->columns[column], fit->row_count);
        if (product > most) {
            most = product;
            best = column;
        }
        list->columns[kept] = column;
        kept += product > -least * distance;
        fit->steps += 2 + fit->row_count / 10;
    }
    list->count = kept;
    fit->steps += fit->row_count;
    *gain = most / distance;
    return best;
}

void fit_improve(Fit *fit) {
    bool after_pricing = !fit->stale;
    if (fit->stale)
        factor_anew(fit);
    Shortlist list;
    list.count = 0;
    double least = 0, gain = 0, distance = fit_distance(fit);
    for (int round = 0; round < MOST_ROUNDS && distance > NO_DISTANCE; round++, fit->rounds++) {
        int column = list.count > 0 ? choose_entering(fit, &list, least, &gain) : NO_COLUMN;
        if (column == NO_COLUMN) {
            for (list.count = 0; list.count < fit->column_count; list.count++)
                list.columns[list.count] = list.count;
            column = choose_entering(fit, &list, least, &gain);
        }
        if (round == 0 && after_pricing)
            least = SHARE_OF_FIRST_GAIN * gain;
        if (column == NO_COLUMN || !enter(fit, column, 0))
            break;
        settle_amounts(fit);
        double before = distance;
        distance = fit_distance(fit);
        if (distance >= before)
            break;
    }
    if (distance < SMALL_DISTANCE)
        compute_residual(fit);
}
