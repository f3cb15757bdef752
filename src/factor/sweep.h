/* The sweep: a polynomial's primes, peeled off by degree.
 *
 * For the module with complex multiplication by the square root of d, the Eisenstein series is the
 * product of the 1 + u_i, where u_i = d^((q^i - 1) / 2). A prime whose degree divides I - i divides
 * u_I + u_i or u_I - u_i, and the product of those two is (xi_I - xi_i) / d. So the sweep takes
 * both signs at once, by baby steps i and giant steps I: these are Kaltofen and Shoup's interval
 * products. It carries the xi_i, which cost a product less at each step than the u_i. */
#ifndef DR_FACTOR_SWEEP_H
#define DR_FACTOR_SWEEP_H

#include "stepwise.h"

typedef struct {
    const dr_fq *F;
    const dr_modulus *M; /* a multiple of `rest` */
    dr_poly rest;        /* it has no prime of degree `covered` or less */
    size_t covered;
    size_t tested; /* the last degree at which `rest` was found reducible */

    size_t stride, babies; /* baby[i] = xi_i is known for i <= babies <= stride */
    dr_poly *baby;
    size_t giants, base; /* giant[j] = xi_(base + (j + 1) stride), for a batch of that many */
    dr_poly *giant;
    const dr_multiplier *prepared; /* the baby steps modulo M, or NULL */

    bool testing; /* only whether the modulus is prime matters */
    bool reducible;
    drinfeld_poly *groups;
} dr_sweeper;

/* The difference of two steps, which the primes whose degrees divide k divide. */
static dr_poly dr_step_difference(const dr_sweeper *S, size_t k)
{
    if (k <= S->stride)
        return dr_poly_difference(S->F, S->baby[k], S->baby[0]);
    DR_INVARIANT(S->stride > 0 && k > S->base);
    const size_t j = (k - 1 - S->base) / S->stride;
    return dr_poly_difference(S->F, S->giant[j], S->baby[S->base + (j + 1) * S->stride - k]);
}

/* The product of the differences for low < k <= high. */
static dr_poly dr_interval(const dr_sweeper *S, const dr_modulus *M, size_t low, size_t high)
{
    dr_poly product = dr_residue(M);
    const size_t mark = dr_mark(S->F->ctx);
    for (size_t k = low + 1; k <= high && !dr_failed(S->F->ctx); k++) {
        dr_poly difference = dr_step_difference(S, k);
        dr_reduce(M, &difference, difference);
        if (k == low + 1)
            dr_poly_set(S->F, &product, difference);
        else
            dr_mul_mod(M, &product, product, difference);
        dr_release(S->F->ctx, mark);
    }
    return product;
}

typedef struct {
    const dr_sweeper *S;
    size_t high;
} dr_batch;

/* A share of that for a whole batch; up to sign, and from prepared steps at about half the cost, if
 * there are any. */
static void dr_batch_product(const dr_modulus *M, dr_poly *product, const void *data, size_t share,
                             size_t count)
{
    dr_sweeper S = *((const dr_batch *)data)->S;
    const dr_fq *F = S.F = M->F;
    const size_t mark = dr_mark(F->ctx), all = ((const dr_batch *)data)->high - S.covered;
    const size_t low = S.covered + all * share / count,
                 high = S.covered + all * (share + 1) / count;
    dr_poly_set(F, product, S.prepared ? dr_poly_one(F) : dr_interval(&S, M, low, high));
    for (size_t k = low; S.prepared && k < high; dr_release(F->ctx, mark)) {
        dr_poly minus = dr_poly_copy(F, S.giant[(k - S.base) / S.stride], 0);
        dr_poly_negate(F, &minus);
        const dr_multiplier giant = dr_multiplier_of(M, minus);
        for (size_t i = S.stride - (k - S.base) % S.stride, inner = dr_mark(F->ctx);
             i-- && k < high; k++) {
            const dr_operand so_far = dr_prepare(F, &M->whole, *product);
            dr_mul_prepared(M, product, &so_far, &giant, &S.prepared[i]);
            dr_release(F->ctx, inner);
        }
    }
    dr_release(F->ctx, mark);
}
/* Sorts the primes of g, whose degrees are above `low` and at most `high`, by bisection. */
static void dr_sort_by_degree(dr_sweeper *S, dr_poly g, size_t low, size_t high)
{
    const dr_fq *F = S->F;
    const size_t mark = dr_mark(F->ctx);
    while (dr_degree(g) >= 2 * (low + 1) && high > low + 1 && !dr_failed(F->ctx)) {
        /* The smallest prime has at most half the degree, and small primes are the commonest. */
        const size_t middle = dr_min(dr_min((low + high) / 2, 2 * low + 1), dr_degree(g) / 2);
        dr_poly part = dr_poly_room(F, g.len);
        const size_t inner = dr_mark(F->ctx);
        dr_modulus M;
        dr_modulus_init(&M, F, g);
        dr_poly_set(F, &part, dr_poly_gcd(F, g, dr_interval(S, &M, low, middle)));
        if (part.len > 1)
            dr_poly_set(F, &g, dr_poly_div(F, g, part));
        dr_release(F->ctx, inner);
        dr_sort_by_degree(S, part, low, middle);
        dr_release(F->ctx, mark);
        low = middle;
    }
    dr_list_push(&S->groups, F, g, high == low + 1 ? high : dr_degree(g));
}

/* Removes the primes of degree up to `high`, for which the steps are at hand. */
static void dr_peel(dr_sweeper *S, size_t high)
{
    const dr_fq *F = S->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly product = dr_residue(S->M);
    dr_share(S->M, &product, dr_batch_product, &(dr_batch){S, high}, (high - S->covered) / 4,
             false);
    const dr_poly g = dr_poly_gcd(F, S->rest, product);
    S->reducible = S->reducible || g.len > 1;
    if (g.len > 1 && !S->testing) {
        if (g.len < S->rest.len)
            dr_report(F, DRINFELD_EVENT_SPLIT, g, S->rest);
        dr_poly_set(F, &S->rest, dr_poly_div(F, S->rest, g));
        dr_sort_by_degree(S, g, S->covered, high);
    }
    S->covered = high;
    dr_release(F->ctx, mark);
}

/* Rabin's test of `rest`, of degree m: xi_m is x, and xi_(m / r) - x is a unit for each prime r
 * that divides m, unless the sweep has passed m / r. An index is a giant less a baby step. */
static bool dr_rest_is_irreducible(const dr_sweeper *S)
{
    enum { MOST = 16 }; /* more than the primes that divide any size_t */
    const dr_fq *F = S->F;
    const size_t mark = dr_mark(F->ctx), m = dr_degree(S->rest);
    size_t *index = dr_scratch(F->ctx, 2 * (size_t)MOST * sizeof *index), count = 0;
    dr_poly *xi = dr_scratch(F->ctx, MOST * sizeof *xi);
    if (!index || !xi)
        return false;
    size_t *times = index + MOST;
    for (size_t r = 1, left = m; m / r > S->covered; r++) {
        if (left % r)
            continue;
        index[count] = m / r;
        times[count] = dr_ceil_div(m / r, S->stride);
        xi[count++] = dr_residue(S->M);
        while (r > 1 && left % r == 0)
            left /= r;
    }
    dr_xi_multiples(S->M, xi, times, count, S->baby[S->stride], S->stride);
    bool prime = true;
    for (size_t i = 0, inner = dr_mark(F->ctx); prime && i < count; i++) {
        dr_poly_subtract(F, &xi[i], S->baby[times[i] * S->stride - index[i]]);
        prime = i ? dr_poly_gcd(F, S->rest, xi[i]).len == 1 : !dr_poly_rem(F, xi[i], S->rest).len;
        dr_release(F->ctx, inner);
    }
    dr_release(F->ctx, mark);
    return prime;
}

/* ---- What is worth its cost ----------------------------------------------------------------- */

static size_t dr_degrees_left(const dr_sweeper *S)
{
    return dr_minus(dr_degree(S->rest) / 2, S->covered);
}

static size_t dr_test_cost(const dr_modulus *M, size_t stride)
{
    return 5 * (size_t)dr_bit_length(M->n / stride) * dr_frobenius_cost(M, M->n / 8 + 1, 5) / 2;
}

/* A polynomial of degree m with no prime up to degree k is prime about 1.78 k times in m. */
static bool dr_worth_testing(const dr_sweeper *S)
{
    const size_t m = dr_degree(S->rest), left = dr_degrees_left(S);
    if (S->covered < S->stride || S->tested == m)
        return false;
    DR_INVARIANT(S->stride > 0 && m > 0);
    const size_t giant = dr_frobenius_cost(S->M, S->stride, left / S->stride);
    const uint64_t saving = (uint64_t)left * (DR_PRODUCT_COST + giant / S->stride);
    const uint64_t percent = S->testing ? 100 : (uint64_t)178 * S->covered / m;
    return saving * percent > (uint64_t)DR_COFACTOR_TEST * dr_test_cost(S->M, S->stride);
}

/* A smaller modulus costs the reduction of every step, and a new table if there is one. */
static bool dr_worth_shrinking(const dr_sweeper *S, bool has_table)
{
    const size_t n = S->M->n, gone = n - dr_degree(S->rest);
    const size_t cost = 4 + S->babies / 2 + (has_table ? S->babies + 4 * dr_sqrt(n) : 0);
    return gone && (uint64_t)dr_degrees_left(S) * gone > (uint64_t)cost * n;
}

/* Baby and giant steps cost the same in all if the sweep ends near n / 4, as it does on average. A
 * test takes only as many baby steps as cost a small part of Rabin's test. */
static void dr_choose_steps(dr_sweeper *S)
{
    const dr_modulus *M = S->M;
    const size_t n = dr_degree(S->rest), uses = dr_sqrt(n / 4) + 1;
    const size_t baby = dr_frobenius_cost(M, 1, uses), giant = dr_frobenius_cost(M, SIZE_MAX, uses);
    const size_t upkeep = M->whole.length ? 3 * DR_PRODUCT_COST : 0; /* to prepare and reduce one */
    size_t stride = dr_sqrt(dr_times(n / 4, giant) / (baby + upkeep)) + 1;
    if (dr_times(stride, baby) <= giant || n < 16)
        stride = n / 2;
    else if (S->testing)
        stride = dr_min(stride, dr_test_cost(M, 1) / (8 * (baby + DR_PRODUCT_COST)));
    const size_t fitting = dr_table_budget(M) / (dr_residue_bytes(M) + sizeof(dr_poly)) / 3;
    S->stride = dr_max(1, dr_min(dr_min(stride, n / 2), fitting));
    /* Threads wait for each gcd, so they take longer batches. */
    const size_t batch = dr_sqrt(dr_times(n, (dr_team_size(M) + 1) * DR_SWEEP_BATCH / 2));
    S->giants = dr_max(1, dr_min(batch / S->stride, fitting / 2));
}

/* ---- The loop ------------------------------------------------------------------------------- */

static void dr_shrink(dr_sweeper *S, dr_modulus *smaller)
{
    dr_modulus_init(smaller, S->F, dr_poly_copy(S->F, S->rest, 0));
    S->M = smaller;
    for (size_t i = 0; i <= S->babies; i++)
        dr_reduce(smaller, &S->baby[i], S->baby[i]);
    dr_reduce(smaller, &S->giant[S->giants - 1], S->giant[S->giants - 1]);
}

/* Takes the steps for the next batch of degrees, and returns the last of those. */
static size_t dr_take_steps(dr_sweeper *S, const dr_frobenius *T)
{
    size_t high = dr_degree(S->rest) / 2;
    if (S->covered < S->stride) {
        high = dr_min(dr_min(high, S->stride), DR_SWEEP_BATCH * S->covered);
        for (; S->babies < high; S->babies++)
            dr_frobenius_apply(T, &S->baby[S->babies + 1], S->baby[S->babies]);
        return high;
    }
    high = dr_min(high, S->covered + S->giants * S->stride);
    S->base = S->covered;
    dr_poly last = S->covered == S->stride ? S->baby[S->stride] : S->giant[S->giants - 1];
    for (size_t j = 0; S->base + j * S->stride < high; last = S->giant[j++])
        dr_frobenius_apply(T, &S->giant[j], last);
    return high;
}

static bool dr_sweep_goes_on(const dr_sweeper *S)
{
    return dr_degrees_left(S) && !(S->testing && S->reducible) && !dr_failed(S->F->ctx);
}

/* Preparing a baby step pays from the second giant step on. They may take half of the memory. */
static const dr_multiplier *dr_prepare_babies(const dr_sweeper *S)
{
    const dr_modulus *M = S->M;
    if (S->covered < S->stride || dr_degrees_left(S) < 3 * S->stride ||
        M->n < S->F->crossover.short_below ||
        dr_times(3 * S->stride, dr_operand_bytes(M)) > dr_table_budget(M))
        return NULL;
    dr_multiplier *prepared = dr_scratch(S->F->ctx, S->stride * sizeof *prepared);
    for (size_t i = 0; prepared && i < S->stride; i++)
        prepared[i] = dr_multiplier_of(M, S->baby[i]);
    return prepared;
}

/* Sweeps with one table, for as long as that is the right one. */
static void dr_sweep_with_table(dr_sweeper *S)
{
    const size_t mark = dr_mark(S->F->ctx), step = S->covered < S->stride ? 1 : S->stride;
    const size_t end = S->covered < S->stride ? S->stride : SIZE_MAX;
    S->prepared = dr_prepare_babies(S);
    dr_frobenius T;
    dr_frobenius_init(&T, S->M, S->baby[step], step,
                      dr_min(end - S->covered, dr_degrees_left(S) / step * 2 / 3 + 1));
    do {
        dr_stage(S->F->ctx, "sweeping degrees", S->covered, dr_degree(S->rest) / 2);
        dr_peel(S, dr_take_steps(S, &T));
    } while (dr_sweep_goes_on(S) && S->covered < end && !dr_worth_shrinking(S, true) &&
             !dr_worth_testing(S));
    S->prepared = NULL;
    dr_release(S->F->ctx, mark);
}

static void dr_run_sweep(dr_sweeper *S, dr_poly xi)
{
    const dr_fq *F = S->F;
    dr_poly first[2] = {dr_xi_0(S->M), xi};
    S->rest = dr_poly_copy(F, S->M->f, 0);
    S->baby = first;
    S->stride = S->babies = 1;
    if (dr_sweep_goes_on(S))
        dr_peel(S, 1);
    S->baby = NULL;
    if (!dr_sweep_goes_on(S))
        return;

    dr_choose_steps(S);
    S->baby = dr_poly_rooms(F, S->stride + 1 + S->giants, S->M->n);
    if (!S->baby)
        return;
    S->giant = S->baby + S->stride + 1;
    dr_poly_set(F, &S->baby[0], first[0]);
    dr_poly_set(F, &S->baby[1], xi);
    dr_modulus *smaller = dr_scratch(F->ctx, sizeof *smaller);
    for (const size_t mark = dr_mark(F->ctx); smaller && dr_sweep_goes_on(S);) {
        if (dr_worth_shrinking(S, false)) {
            dr_release(F->ctx, mark);
            dr_shrink(S, smaller);
        }
        if (dr_worth_testing(S)) {
            dr_stage(F->ctx, "testing irreducibility", 0, 0);
            if (dr_rest_is_irreducible(S))
                break;
            S->reducible = true;
            S->tested = dr_degree(S->rest);
        } else {
            dr_sweep_with_table(S);
        }
    }
}

/* For a squarefree modulus and its xi_1: a list with, for each degree that occurs, the product of
 * the primes of that degree. */
static drinfeld_poly *dr_sweep(const dr_modulus *M, dr_poly xi)
{
    if (M->n < M->F->crossover.stepwise_below)
        return dr_sweep_stepwise(M, xi, false);
    const size_t mark = dr_mark(M->F->ctx);
    dr_sweeper S = {.F = M->F, .M = M};
    dr_team_begin(M);
    dr_run_sweep(&S, xi);
    dr_team_end(S.F->ctx);
    dr_list_push(&S.groups, S.F, S.rest, dr_degree(S.rest));
    dr_release(S.F->ctx, mark);
    return S.groups;
}

/* For any modulus and its xi_1. */
static bool dr_modulus_is_irreducible(const dr_modulus *M, dr_poly xi)
{
    if (M->n < M->F->crossover.stepwise_below / 2)
        return dr_is_irreducible_stepwise(M, xi);
    const size_t mark = dr_mark(M->F->ctx);
    dr_sweeper S = {.F = M->F, .M = M, .testing = true};
    dr_team_begin(M);
    dr_run_sweep(&S, xi);
    dr_team_end(S.F->ctx);
    dr_release(S.F->ctx, mark);
    return !S.reducible && !dr_failed(S.F->ctx);
}

#endif
