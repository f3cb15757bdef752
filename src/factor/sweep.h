/* The sweep, which takes the irreducible factors out of a polynomial in the order of their degrees.
 *
 * For the module with complex multiplication by the square root of d, the Eisenstein series is the
 * product of the 1 + u_i, where u_i = d^((q^i - 1) / 2). A factor whose degree divides I - i
 * divides either u_I + u_i or u_I - u_i, and the product of those two is (xi_I - xi_i) / d. So the
 * sweep takes both signs at once, with baby steps i and giant steps I. It carries the xi_i, which
 * cost a product less at each step than the u_i.
 *
 * These are the interval products of Kaltofen and Shoup, "Subquadratic-time factoring of
 * polynomials over finite fields" (1998), and intervals.h computes them. This part decides how many
 * steps to take, and when to change to a smaller modulus or to Rabin's test. */
#ifndef DR_FACTOR_SWEEP_H
#define DR_FACTOR_SWEEP_H

#include "../compose/costs.h"
#include "intervals.h"
#include "stepwise.h"

/* ---- What is worth its cost ----------------------------------------------------------------- */

/* If what is left has no factor up to half of its degree, it is irreducible. */
static size_t dr_degrees_left(const dr_sweeper *S)
{
    return dr_minus(dr_degree(S->rest) / 2, S->covered);
}

static bool dr_has_all_babies(const dr_sweeper *S)
{
    return S->covered >= S->stride;
}

/* Rabin's test takes about 2.5 uses of Frobenius for each bit of n / stride. A map serves five
 * uses, and has an index of about n / 8. */
static size_t dr_rabin_cost(const dr_modulus *M, size_t stride)
{
    const size_t bits = dr_bit_length(M->n / stride);
    return 5 * bits * dr_frobenius_cost(M, M->n / 8 + 1, 5) / 2;
}

/* If the test succeeds, it saves the rest of the sweep. A polynomial of degree m with no factor up
 * to degree k is irreducible about 1.78 k times in m; that constant is e^gamma, from Mertens's
 * theorem. Where the question is only irreducibility, the test settles it either way. */
static bool dr_worth_testing(const dr_sweeper *S)
{
    const size_t m = dr_degree(S->rest), left = dr_degrees_left(S);
    if (!dr_has_all_babies(S) || S->failed_test_at == m)
        return false;
    DR_INVARIANT(S->stride > 0 && m > 0);
    const size_t giant_step = dr_frobenius_cost(S->M, S->stride, left / S->stride);
    const uint64_t rest_of_sweep = (uint64_t)left * (DR_PRODUCT_COST + giant_step / S->stride);
    const uint64_t percent = S->testing ? 100 : (uint64_t)178 * S->covered / m;
    return rest_of_sweep * percent > (uint64_t)DR_COFACTOR_TEST * dr_rabin_cost(S->M, S->stride);
}

/* A smaller modulus saves its share of each product that is left. Counted in products, it costs
 * four to prepare, and half of one to reduce each baby step. If a map is in use, it also costs a
 * new map and new multipliers. */
static bool dr_worth_shrinking(const dr_sweeper *S, bool has_map)
{
    const size_t n = S->M->n, gone = n - dr_degree(S->rest);
    size_t products = 4 + S->babies / 2;
    if (has_map)
        products += 4 * dr_sqrt(n) + S->babies;
    return (uint64_t)dr_degrees_left(S) * gone > (uint64_t)products * n;
}

/* On average a sweep ends near degree n / 4. The best stride then makes all the baby steps cost the
 * same as all the giant steps. With transforms, each baby step also costs three products to prepare
 * and to reduce. */
static size_t dr_best_stride(const dr_sweeper *S)
{
    const dr_modulus *M = S->M;
    const size_t n = dr_degree(S->rest), uses = dr_sqrt(n / 4) + 1;
    const size_t baby = dr_frobenius_cost(M, 1, uses);
    const size_t giant = dr_frobenius_cost(M, DR_ANY_INDEX, uses);
    const size_t upkeep = dr_uses_transforms(M) ? 3 * DR_PRODUCT_COST : 0;
    const size_t stride = dr_sqrt(dr_times(n / 4, giant) / (baby + upkeep)) + 1;
    /* If a giant step costs as much as the baby steps that it spans, there will be none. */
    if (dr_times(stride, baby) <= giant || n < 16)
        return n / 2;
    /* A test takes only as many baby steps as cost an eighth of Rabin's test. */
    if (S->testing)
        return dr_min(stride, dr_rabin_cost(M, 1) / (8 * (baby + DR_PRODUCT_COST)));
    return stride;
}

/* Sets the stride, and the giant steps in a batch. The baby steps may take a third of the
 * memory. */
static void dr_choose_steps(dr_sweeper *S)
{
    const dr_modulus *M = S->M;
    const size_t n = dr_degree(S->rest);
    const size_t fitting = dr_table_budget(M) / (dr_residue_bytes(M) + sizeof(dr_poly)) / 3;
    S->stride = dr_max(1, dr_min(dr_min(dr_best_stride(S), n / 2), fitting));
    /* Threads wait for each gcd, so they take longer batches. */
    const size_t batch = dr_sqrt(dr_times(n, (dr_team_size(M) + 1) * DR_SWEEP_BATCH / 2));
    S->giants = dr_max(1, dr_min(batch / S->stride, fitting / 2));
}

/* Multipliers save transforms, and repay their cost from the second giant step on. */
static bool dr_worth_preparing_babies(const dr_sweeper *S)
{
    const dr_modulus *M = S->M;
    return dr_uses_transforms(M) && dr_has_all_babies(S) && dr_degrees_left(S) >= 3 * S->stride &&
           dr_times(3 * S->stride, dr_operand_bytes(M)) <= dr_table_budget(M);
}

/* ---- The steps ------------------------------------------------------------------------------ */

/* Each of these takes the steps for one more batch of degrees, and returns the last of those
 * degrees. */
static size_t dr_take_baby_steps(dr_sweeper *S, const dr_frobenius *tau)
{
    const size_t most = dr_min(dr_degree(S->rest) / 2, S->stride);
    const size_t high = dr_min(most, DR_SWEEP_BATCH * S->covered);
    for (; S->babies < high; S->babies++)
        dr_frobenius_apply(tau, &S->baby[S->babies + 1], S->baby[S->babies]);
    return high;
}

static size_t dr_take_giant_steps(dr_sweeper *S, const dr_frobenius *tau_to_stride)
{
    const size_t high = dr_min(dr_degree(S->rest) / 2, S->covered + S->giants * S->stride);
    dr_poly last = S->covered == S->stride ? S->baby[S->stride] : S->giant[S->giants - 1];
    S->base = S->covered;
    for (size_t j = 0; S->base + j * S->stride < high; j++) {
        dr_frobenius_apply(tau_to_stride, &S->giant[j], last);
        last = S->giant[j];
    }
    return high;
}

static void dr_prepare_babies(dr_sweeper *S)
{
    dr_multiplier *prepared = dr_scratch(S->F->ctx, S->stride * sizeof *prepared);
    for (size_t i = 0; prepared && i < S->stride; i++)
        prepared[i] = dr_multiplier_of(S->M, S->baby[i]);
    S->prepared_baby = prepared;
    S->has_prepared_babies = prepared != NULL;
}

/* Makes `rest` the modulus, and reduces the steps that are still needed. */
static void dr_shrink_modulus(dr_sweeper *S, dr_modulus *smaller)
{
    dr_modulus_init(smaller, S->F, dr_poly_copy(S->F, S->rest, 0));
    S->M = smaller;
    for (size_t i = 0; i <= S->babies; i++)
        dr_reduce(smaller, &S->baby[i], S->baby[i]);
    dr_reduce(smaller, &S->giant[S->giants - 1], S->giant[S->giants - 1]);
}

/* ---- The loop ------------------------------------------------------------------------------- */

static bool dr_sweep_goes_on(const dr_sweeper *S)
{
    return dr_degrees_left(S) && !(S->testing && S->is_reducible) && !dr_failed(S->F->ctx);
}

/* Prepares the map for baby steps or for giant steps, and sweeps for as long as that is the right
 * one. */
static void dr_sweep_with_one_map(dr_sweeper *S)
{
    const size_t mark = dr_mark(S->F->ctx);
    const bool by_giants = dr_has_all_babies(S);
    const size_t step = by_giants ? S->stride : 1;
    /* About two thirds of the degrees that are left will be swept. */
    size_t uses = dr_degrees_left(S) / step * 2 / 3 + 1;
    if (!by_giants)
        uses = dr_min(uses, S->stride - S->covered);
    if (dr_worth_preparing_babies(S))
        dr_prepare_babies(S);
    dr_frobenius T;
    dr_frobenius_init(&T, S->M, S->baby[step], step, uses);
    do {
        dr_stage(S->F->ctx, "sweeping degrees", S->covered, dr_degree(S->rest) / 2);
        dr_cover_degrees(S, by_giants ? dr_take_giant_steps(S, &T) : dr_take_baby_steps(S, &T));
    } while (dr_sweep_goes_on(S) && dr_has_all_babies(S) == by_giants &&
             !dr_worth_shrinking(S, true) && !dr_worth_testing(S));
    S->has_prepared_babies = false;
    dr_release(S->F->ctx, mark);
}

/* Degree 1 comes before the steps are chosen, since it often settles a test or leaves little. */
static void dr_cover_degree_1(dr_sweeper *S, dr_poly x, dr_poly xi)
{
    dr_poly steps[2] = {x, xi};
    S->baby = steps;
    S->stride = S->babies = 1;
    if (dr_sweep_goes_on(S))
        dr_cover_degrees(S, 1);
    S->baby = NULL;
}

/* Leaves in S->rest either 1 or an irreducible polynomial, unless a test has found a factor. */
static void dr_run_sweep(dr_sweeper *S, dr_poly xi)
{
    const dr_fq *F = S->F;
    const dr_poly x = dr_xi_0(S->M);
    S->rest = dr_poly_copy(F, S->M->f, 0);
    dr_cover_degree_1(S, x, xi);
    if (!dr_sweep_goes_on(S))
        return;

    dr_choose_steps(S);
    S->baby = dr_poly_rooms(F, S->stride + 1, S->M->n);
    S->giant = dr_poly_rooms(F, S->giants, S->M->n);
    dr_modulus *smaller = dr_scratch(F->ctx, sizeof *smaller);
    if (!S->baby || !S->giant || !smaller)
        return;
    dr_poly_set(F, &S->baby[0], x);
    dr_poly_set(F, &S->baby[1], xi);

    const size_t modulus_mark = dr_mark(F->ctx);
    while (dr_sweep_goes_on(S)) {
        if (dr_worth_shrinking(S, false)) {
            dr_release(F->ctx, modulus_mark);
            dr_shrink_modulus(S, smaller);
        }
        if (!dr_worth_testing(S)) {
            dr_sweep_with_one_map(S);
            continue;
        }
        dr_stage(F->ctx, "testing irreducibility", 0, 0);
        if (dr_rest_is_irreducible(S))
            return;
        S->is_reducible = true;
        S->failed_test_at = dr_degree(S->rest);
    }
}

/* A test turns to giant steps at half the degree, because those let it end with Rabin's test. */
static dr_sweep_kind dr_choose_sweep(const dr_modulus *M, bool testing)
{
    const size_t crossover = M->F->crossover.stepwise_below;
    return M->n < (testing ? crossover / 2 : crossover) ? DR_SWEEP_STEPWISE : DR_SWEEP_GIANT_STEPS;
}

/* For a squarefree modulus and its xi_1. For each degree that occurs, the list has the product of
 * the irreducible factors of that degree, with the degree as its count. */
static drinfeld_poly *dr_sweep(const dr_modulus *M, dr_poly xi)
{
    drinfeld_context *ctx = M->F->ctx;
    const dr_sweep_kind kind = dr_choose_sweep(M, false);
    dr_note_method(ctx, DR_JOB_SWEEP, kind);
    if (kind == DR_SWEEP_STEPWISE)
        return dr_sweep_stepwise(M, xi, false);
    const size_t mark = dr_mark(ctx);
    dr_sweeper S = {.F = M->F, .M = M};
    dr_team_begin(M);
    dr_run_sweep(&S, xi);
    dr_team_end(ctx);
    dr_list_push(&S.parts, S.F, S.rest, dr_degree(S.rest));
    dr_release(ctx, mark);
    return S.parts;
}

/* For any modulus and its xi_1. */
static bool dr_modulus_is_irreducible(const dr_modulus *M, dr_poly xi)
{
    drinfeld_context *ctx = M->F->ctx;
    const dr_sweep_kind kind = dr_choose_sweep(M, true);
    dr_note_method(ctx, DR_JOB_SWEEP, kind);
    if (kind == DR_SWEEP_STEPWISE)
        return dr_is_irreducible_stepwise(M, xi);
    const size_t mark = dr_mark(ctx);
    dr_sweeper S = {.F = M->F, .M = M, .testing = true};
    dr_team_begin(M);
    dr_run_sweep(&S, xi);
    dr_team_end(ctx);
    dr_release(ctx, mark);
    return !S.is_reducible && !dr_failed(ctx);
}

#endif
