/* The state of a sweep with giant steps, and what can be read from its steps: the factors whose
 * degrees lie in an interval, and whether what is left is irreducible. sweep.h takes the steps. */
#ifndef DR_FACTOR_INTERVALS_H
#define DR_FACTOR_INTERVALS_H

#include "binomials.h"
#include "sink.h"

typedef struct {
    const dr_fq *F;
    const dr_modulus *M; /* a multiple of `rest` */
    dr_poly rest;        /* it has no factor of degree `covered` or less */
    size_t covered;

    /* The baby steps: baby[i] = xi_i is known for i <= babies, and babies <= stride. */
    size_t stride, babies;
    dr_poly *baby;
    bool has_prepared_babies;
    const dr_multiplier *prepared_baby;

    /* One batch of giant steps: giant[j] = xi_(base + (j + 1) stride), for j < giants. */
    size_t giants, base;
    dr_poly *giant;

    bool testing; /* all that matters is whether the modulus is irreducible */
    bool is_reducible;
    size_t
        failed_test_at; /* the degree that `rest` had when Rabin's test last found it reducible */
    drinfeld_poly *parts;
} dr_sweeper;

/* ---- Interval products ---------------------------------------------------------------------- */

/* A degree k above the stride is the difference of a giant step and a baby step. These say
 * which. */
static size_t dr_giant_for(const dr_sweeper *S, size_t k)
{
    DR_INVARIANT(S->stride > 0 && k > S->base);
    return (k - 1 - S->base) / S->stride;
}

static size_t dr_baby_for(const dr_sweeper *S, size_t k)
{
    return S->base + (dr_giant_for(S, k) + 1) * S->stride - k;
}

/* A difference of two steps, which is divisible by the factors whose degrees divide k. */
static dr_poly dr_step_difference(const dr_sweeper *S, const dr_fq *F, size_t k)
{
    if (k <= S->stride)
        return dr_poly_difference(F, S->baby[k], S->baby[0]);
    return dr_poly_difference(F, S->giant[dr_giant_for(S, k)], S->baby[dr_baby_for(S, k)]);
}

/* The product of those differences for low < k <= high, modulo any factor of the sweep's
 * modulus. */
static void dr_interval_product(const dr_sweeper *S, const dr_modulus *M, dr_poly *product,
                                size_t low, size_t high)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    for (size_t k = low + 1; k <= high && !dr_failed(F->ctx); k++) {
        dr_poly difference = dr_step_difference(S, F, k);
        dr_reduce(M, &difference, difference);
        if (k == low + 1)
            dr_poly_set(F, product, difference);
        else
            dr_mul_mod(M, product, *product, difference);
        dr_release(F->ctx, mark);
    }
}

/* The same up to its sign, modulo the sweep's own modulus, from the prepared baby steps. Each giant
 * step is prepared once, and a product by a difference then costs about half as much. */
static void dr_prepared_interval_product(const dr_sweeper *S, const dr_modulus *M, dr_poly *product,
                                         size_t low, size_t high)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly_set(F, product, dr_poly_one(F));
    size_t k = low + 1;
    while (k <= high && !dr_failed(F->ctx)) {
        const size_t j = dr_giant_for(S, k);
        dr_poly minus = dr_poly_copy(F, S->giant[j], 0);
        dr_poly_negate(F, &minus);
        const dr_multiplier minus_giant = dr_multiplier_of(M, minus);
        for (; k <= high && dr_giant_for(S, k) == j; k++)
            dr_mul_by_sum(M, product, *product, &minus_giant, &S->prepared_baby[dr_baby_for(S, k)]);
        dr_release(F->ctx, mark);
    }
}

/* The degrees above those that are covered, up to `high`. */
typedef struct {
    const dr_sweeper *S;
    size_t high;
} dr_interval_task;

static void dr_interval_share(const dr_modulus *M, dr_poly *product, const void *data, size_t share,
                              size_t count)
{
    const dr_interval_task *task = data;
    const dr_sweeper *S = task->S;
    const size_t degrees = task->high - S->covered;
    const size_t low = S->covered + degrees * share / count;
    const size_t high = S->covered + degrees * (share + 1) / count;
    if (S->has_prepared_babies)
        dr_prepared_interval_product(S, M, product, low, high);
    else
        dr_interval_product(S, M, product, low, high);
}

/* ---- Taking factors out --------------------------------------------------------------------- */

/* Lists the factors of g by degree, given that their degrees are above `low` and at most `high`. It
 * works by bisection, and destroys g. */
static void dr_sort_by_degree(dr_sweeper *S, dr_poly g, size_t low, size_t high)
{
    const dr_fq *F = S->F;
    const size_t mark = dr_mark(F->ctx);
    while (dr_degree(g) >= 2 * (low + 1) && high > low + 1 && !dr_failed(F->ctx)) {
        /* Small factors are the commonest, and the smallest has at most half of the degree. */
        const size_t middle = dr_min(dr_min((low + high) / 2, 2 * low + 1), dr_degree(g) / 2);
        dr_poly lower = dr_poly_room(F, g.len);
        const size_t modulus_mark = dr_mark(F->ctx);
        dr_modulus M;
        dr_modulus_init(&M, F, g);
        dr_poly product = dr_residue(&M);
        dr_interval_product(S, &M, &product, low, middle);
        dr_poly_set(F, &lower, dr_poly_gcd(F, g, product));
        if (lower.len > 1)
            dr_poly_set(F, &g, dr_poly_div(F, g, lower));
        dr_release(F->ctx, modulus_mark);
        dr_sort_by_degree(S, lower, low, middle);
        dr_release(F->ctx, mark);
        low = middle;
    }
    /* Either one degree is left, or g is too short to have two factors. */
    dr_list_push(&S->parts, F, g, high == low + 1 ? high : dr_degree(g));
}

/* Takes out the factors of degree up to `high`, for which the steps are at hand. */
static void dr_cover_degrees(dr_sweeper *S, size_t high)
{
    const dr_fq *F = S->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly product = dr_residue(S->M);
    const dr_interval_task task = {.S = S, .high = high};
    const size_t most_shares = (high - S->covered) / 4; /* each is worth at least four products */
    dr_share(S->M, &product, dr_interval_share, &task, most_shares, DR_MULTIPLY);
    const dr_poly g = dr_poly_gcd(F, S->rest, product);
    if (g.len > 1)
        S->is_reducible = true;
    if (g.len > 1 && !S->testing) {
        if (g.len < S->rest.len)
            dr_report(F, DRINFELD_EVENT_SPLIT, g, S->rest);
        dr_poly_set(F, &S->rest, dr_poly_div(F, S->rest, g));
        dr_sort_by_degree(S, g, S->covered, high);
    }
    S->covered = high;
    dr_release(F->ctx, mark);
}

/* ---- Rabin's test --------------------------------------------------------------------------- */

enum { DR_MOST_INDICES = 16 }; /* one more than the number of primes that can divide a size_t */

/* Sets the indices m, and m / r for each prime r that divides m, and returns how many there are. It
 * leaves out those that the sweep has covered. */
static size_t dr_rabin_indices(const dr_sweeper *S, size_t *index, size_t m)
{
    size_t count = 0;
    index[count++] = m;
    for (size_t rest = m; rest > 1;) {
        const size_t r = dr_least_prime_factor(rest);
        if (m / r > S->covered)
            index[count++] = m / r;
        rest = dr_without_factor(rest, r);
    }
    return count;
}

/* The test of Rabin, "Probabilistic algorithms in finite fields" (1980). A polynomial of degree m
 * is irreducible if it divides xi_m - x, and is prime to each xi_(m / r) - x. Here each index is a
 * multiple of the stride less a baby step, and the difference of those two steps serves in the same
 * way. */
static bool dr_rest_is_irreducible(const dr_sweeper *S)
{
    const dr_fq *F = S->F;
    const size_t mark = dr_mark(F->ctx);
    size_t *index = dr_scratch(F->ctx, DR_MOST_INDICES * sizeof *index);
    size_t *strides = dr_scratch(F->ctx, DR_MOST_INDICES * sizeof *strides);
    if (!index || !strides)
        return false;
    const size_t count = dr_rabin_indices(S, index, dr_degree(S->rest));
    dr_poly *xi = dr_poly_rooms(F, count, S->M->n);
    if (!xi)
        return false;
    for (size_t i = 0; i < count; i++)
        strides[i] = dr_ceil_div(index[i], S->stride);
    dr_xi_multiples(S->M, xi, strides, count, S->baby[S->stride], S->stride);
    for (size_t i = 0; i < count; i++)
        dr_poly_subtract(F, &xi[i], S->baby[strides[i] * S->stride - index[i]]);

    const size_t test_mark = dr_mark(F->ctx);
    bool irreducible = dr_poly_rem(F, xi[0], S->rest).len == 0;
    for (size_t i = 1; irreducible && i < count; i++) {
        dr_release(F->ctx, test_mark);
        irreducible = dr_poly_gcd(F, S->rest, xi[i]).len == 1;
    }
    dr_release(F->ctx, mark);
    return irreducible;
}

#endif
