/* The paper's Algorithm 1: the lift of the Hasse invariant, by blocks of the recurrence. */
#ifndef DR_PAPER_ALGORITHM1_H
#define DR_PAPER_ALGORITHM1_H

#include "multipoint.h"
#include "recurrence.h"

/* ---- Step 2: the polynomial matrix ----------------------------------------------------------- */

static void dr_matrix_room(const dr_fq *K, dr_poly *r, size_t room)
{
    for (size_t e = 0; e < 4; e++)
        r[e] = dr_poly_room(K, room);
}

static void dr_matrix_set(const dr_fq *K, dr_poly *r, const dr_poly *a)
{
    for (size_t e = 0; e < 4; e++)
        dr_poly_set(K, &r[e], a[e]);
}

/* Applies Frobenius to each coefficient of each entry, but for constants. */
static void dr_twist_matrix(const dr_fq *K, const dr_frobenius *T, const dr_poly *a)
{
    const size_t mark = dr_mark(K->ctx);
    dr_poly *c = dr_scratch(K->ctx, (a[0].len + a[1].len + a[2].len + a[3].len + 1) * sizeof *c);
    size_t count = 0;
    for (size_t e = 0; c && e < 4; e++)
        for (size_t i = 0; i < a[e].len; i++) {
            c[count] = dr_coefficient(K, a[e], i);
            count += c[count].len > 1;
        }
    dr_frobenius_apply_all(T, c, count);
    while (count--)
        dr_slice(K->base, c[count].c, c[count].c, c[count].len, 0, K->degree);
    dr_release(K->ctx, mark);
}

/* B = a B. */
static void dr_multiply_left(const dr_fq *K, dr_poly *B, const dr_poly *a)
{
    const size_t mark = dr_mark(K->ctx);
    dr_poly product[4];
    dr_matrix_mul(K, product, a, B, 2);
    dr_matrix_set(K, B, product);
    dr_release(K->ctx, mark);
}

/* script A, with A_k = tau^k(script A)(theta), given tau. Its entries have room for a line. */
static void dr_script_a(const dr_fq *K, const dr_module *phi, const dr_frobenius *tau, dr_poly *A)
{
    const dr_modulus *M = phi->M;
    const size_t mark = dr_mark(K->ctx);
    dr_poly t = dr_residue(M);
    dr_poly_set(K, &A[1], dr_poly_one(K));
    dr_frobenius_apply(tau, &t, phi->theta);
    dr_mul_mod(M, &t, t, phi->delta);
    dr_poly_negate(M->F, &t);
    dr_poly_set(K, &A[2], dr_line(K, t, phi->delta));
    dr_frobenius_apply(tau, &t, phi->gamma);
    dr_poly_set(K, &A[3], dr_line(K, t, dr_poly_zero()));
    dr_release(K->ctx, mark);
}

/* The factor by which B_i grows on the way to B_l. Each factor costs a table, so the first ones are
 * taken together. */
static size_t dr_next_factor(size_t i, size_t l)
{
    size_t r = i > 1 ? 2 : DR_FIRST_FACTOR;
    while (r < l / i && l / i % r)
        r++;
    return dr_min(r, l / i);
}

/* The applications of tau^i that take B_i and xi_i on by a factor r. */
static size_t dr_twists(size_t i, size_t r)
{
    return (r - 1) * (2 * i + 2) + (i == 1 ? 2 : 0);
}

/* script B = B_l = tau^(l-1)(A) ... tau(A) A, whose degree is only (l + 1) / 2, and xi_l. It is
 * built by the factors of l: B_ri = tau^((r-1) i)(B_i) ... tau^i(B_i) B_i. */
static void dr_script_b(const dr_fq *K, const dr_module *phi, dr_poly *B, dr_poly *xi_l, size_t l)
{
    const dr_modulus *M = phi->M;
    drinfeld_context *ctx = K->ctx;
    dr_matrix_room(K, B, l / 2 + 2);
    dr_poly_set(M->F, xi_l, phi->xi);
    size_t i = 1;
    do {
        const size_t mark = dr_mark(ctx), r = dr_next_factor(i, l);
        dr_poly *twisted = dr_scratch(ctx, 4 * r * sizeof *twisted);
        if (!twisted)
            return;
        for (size_t j = 1; j < r; j++)
            dr_matrix_room(K, twisted + 4 * j, i / 2 + 2);
        const size_t tables = dr_mark(ctx);
        dr_frobenius T;
        dr_frobenius_init(&T, M, *xi_l, i, dr_twists(i, r));
        if (i == 1)
            dr_script_a(K, phi, &T, B);
        for (size_t j = 1; j < r; j++) {
            dr_matrix_set(K, twisted + 4 * j, j > 1 ? twisted + 4 * (j - 1) : B);
            dr_twist_matrix(K, &T, twisted + 4 * j);
            dr_frobenius_apply(&T, xi_l, *xi_l);
        }
        dr_release(ctx, tables);
        for (size_t j = 1; j < r; j++)
            dr_multiply_left(K, B, twisted + 4 * j);
        dr_release(ctx, mark);
        i *= r;
    } while (i < l);
}

/* ---- Steps 3 to 5 ---------------------------------------------------------------------------- */

/* What the blocks need for each unit of their length. A product over K without prepared spectra is
 * spread out, and has temporaries at each level. */
static size_t dr_term_bytes(const dr_modulus *M)
{
    const size_t residues = (M->whole.length ? 16 : 100) * (M->F->base ? (size_t)3 : 1);
    return 9 * dr_operand_bytes(M) + residues * dr_residue_bytes(M);
}

/* rho = a rho, for a matrix over K. */
static void dr_matrix_apply_to(const dr_modulus *M, dr_poly *rho, const dr_poly *a)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly product[2];
    dr_matrix_mul(M->F, product, a, rho, 1);
    for (size_t i = 0; i < 2; i++)
        dr_reduce(M, &rho[i], product[i]);
    dr_release(M->F->ctx, mark);
}

/* The first `count` of xi_(-l), xi_(-2l), ... modulo a polynomial of degree n. They serve every
 * module with theta = x - a, modulo every factor of that polynomial. */
typedef struct {
    size_t n, l, count, room;
    dr_poly *xi;
} dr_orbit;

/* The recurrence in blocks of l terms. After u terms, `point` and `rho` are tau^-u of theta and of
 * (rho_u, rho_(u+1)), so that both go on by tau^-l at each block. */
typedef struct {
    const dr_modulus *M;
    dr_fq *K;
    size_t l, u;
    dr_poly B[4], xi, back; /* xi_l and xi_(-l) */
    dr_poly point, *rho;
    dr_orbit *orbit; /* or NULL */
    dr_poly shift;   /* x - theta, if there is an orbit */
} dr_walk;

/* Step 3: moves the point on from block i. */
static void dr_next_point(dr_walk *W, const dr_frobenius *T, size_t i)
{
    const dr_fq *F = W->M->F;
    dr_orbit *O = W->orbit;
    if (O && i < O->count) {
        dr_reduce(W->M, &W->point, O->xi[i]);
        dr_poly_subtract(F, &W->point, W->shift);
        return;
    }
    dr_frobenius_apply(T, &W->point, W->point);
    if (O && i < O->room && W->M->n == O->n) {
        dr_poly_set(F, &O->xi[O->count++], W->point);
        dr_poly_add(F, &O->xi[i], W->shift);
    }
}

/* One table serves steps 3 and 5, if there is room to keep it. Step 5 is the twisted product by
 * Horner's rule, on a column instead of a matrix. */
static void dr_take_blocks(dr_walk *W, size_t m)
{
    const dr_modulus *M = W->M;
    drinfeld_context *ctx = M->F->ctx;
    const size_t mark = dr_mark(ctx);
    dr_poly *beta = dr_poly_rooms(M->F, 5 * m, M->n);
    if (!beta)
        return;
    dr_poly *points = beta + 4 * m;
    const size_t tables = dr_mark(ctx);
    dr_frobenius T;
    dr_frobenius_init(&T, M, W->back, SIZE_MAX,
                      (W->orbit && W->orbit->count > W->u / W->l ? 2 : 3) * m);
    for (size_t i = 0; i < m; i++) {
        dr_poly_set(M->F, &points[i], W->point);
        dr_next_point(W, &T, W->u / W->l + i);
    }
    const bool crowded = dr_table_budget(M) / dr_term_bytes(M) < W->l;
    if (crowded)
        dr_release(ctx, tables);
    dr_evaluate(W->K, M, beta, W->B, points, m); /* step 4 */
    if (crowded)
        dr_frobenius_init(&T, M, W->back, SIZE_MAX, 2 * m);
    for (size_t i = 0; i < m; i++) { /* step 5 */
        dr_matrix_apply_to(M, W->rho, beta + 4 * i);
        dr_frobenius_apply_all(&T, W->rho, 2);
    }
    W->u += m * W->l;
    dr_release(ctx, mark);
}

/* ---- Algorithm 1 ----------------------------------------------------------------------------- */

/* Step 2, for a walk from (rho_0, rho_1). */
static void dr_walk_init(dr_walk *W, const dr_module *phi, dr_poly *rho, size_t l, dr_orbit *orbit)
{
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    *W = (dr_walk){.M = M, .l = l, .xi = dr_residue(M), .rho = rho, .orbit = orbit};
    W->shift = dr_poly_difference(F, dr_xi_0(M), phi->theta);
    W->point = dr_poly_copy(F, phi->theta, M->n);
    W->K = dr_scratch(F->ctx, sizeof *W->K);
    void *storage = dr_scratch(F->ctx, dr_quotient_storage(F, M->n));
    if (!W->K || !storage)
        return;
    dr_stage(F->ctx, "lifting the Hasse invariant", 0, 0);
    dr_quotient_init(W->K, F, M->f, M, storage);
    dr_script_b(W->K, phi, W->B, &W->xi, l);
    W->back = orbit && orbit->count ? dr_reduced(M, orbit->xi[0]) : dr_xi_inverse(M, W->xi);
}

/* Steps 3 to 5, until u is at least k; as many blocks at a time as there is room for. */
static void dr_walk_past(dr_walk *W, size_t k)
{
    const dr_modulus *M = W->M;
    const size_t fitting = dr_table_budget(M) / (20 * (dr_residue_bytes(M) + sizeof(dr_poly))) + 1;
    while (W->u < k && !dr_failed(M->F->ctx)) {
        dr_stage(M->F->ctx, "lifting the Hasse invariant", W->u, k);
        dr_take_blocks(W, dr_min(fitting, dr_ceil_div(k - W->u, W->l)));
    }
}

/* The cost of m blocks of length l. By measurement, a coefficient in step 2 takes five products,
 * and a point in step 4 takes 2.5 for each unit of the square root of l, beside its sums. */
static size_t dr_blocks_cost(const dr_modulus *M, size_t l, size_t m)
{
    size_t cost = m * (3 * dr_frobenius_cost(M, SIZE_MAX, 3 * m) + l + dr_sqrt(1600 * l) + 40);
    for (size_t i = 1, r; i < l; i *= r) {
        r = dr_next_factor(i, l);
        cost += dr_twists(i, r) * dr_frobenius_cost(M, i, dr_twists(i, r)) +
                5 * (size_t)DR_PRODUCT_COST * (r - 1) * (i * (r + 2) / 4 + 1);
    }
    return cost;
}

/* Step 1: the cheapest length that fits. The terms past the last whole block go by the recurrence
 * if the index is `exact`, and are otherwise rounded up to a block. */
static size_t dr_block_length(const dr_modulus *M, size_t k, bool exact)
{
    const size_t longest = dr_max(2, dr_min(2 * dr_sqrt(k), dr_table_budget(M) / dr_term_bytes(M)));
    size_t best = longest, least = SIZE_MAX;
    for (size_t l = longest / 3 + 1; l <= longest; l++) {
        const size_t tail = exact ? 3 * (k % l) : 0;
        const size_t cost = dr_blocks_cost(M, l, exact ? k / l : dr_ceil_div(k, l)) +
                            tail * (dr_frobenius_cost(M, 1, tail) + DR_PRODUCT_COST);
        if (cost < least) {
            least = cost;
            best = l;
        }
    }
    return best;
}

/* Sets rho[0] and rho[1] to r_k and r_(k+1) modulo f. It chooses the block length l, unless one is
 * given. */
static void dr_lift(const dr_module *phi, dr_poly *rho, size_t k, size_t l)
{
    const dr_modulus *M = phi->M;
    dr_first_terms(phi, rho);
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly xi_u = dr_residue(M);
    dr_team_begin(M);
    if (!l && k >= DR_HASSE_BLOCKS)
        l = dr_block_length(M, k, true);
    const size_t m = l ? k / l : 0;
    if (m) {
        const size_t inner = dr_mark(M->F->ctx);
        dr_walk W;
        dr_walk_init(&W, phi, rho, l, NULL);
        dr_walk_past(&W, m * l);
        dr_xi_multiples(M, &xi_u, &m, 1, W.xi, l);
        dr_release(M->F->ctx, inner);
    }
    dr_walk_terms(phi, rho, m * l, xi_u, k);
    dr_team_end(M->F->ctx);
    dr_release(M->F->ctx, mark);
}

/* gcd(r_u, r_(u+1), f). With good reduction it is a product of supersingular primes, and has all
 * those of degree up to u. Frobenius keeps it, so rho may be twisted. */
static dr_poly dr_vanishing_part(const dr_modulus *M, const dr_poly *rho)
{
    return dr_poly_gcd(M->F, dr_poly_gcd(M->F, M->f, rho[0]), rho[1]);
}

/* The product of the supersingular primes. If there are any of degree up to `enough`, it may lack
 * some that are larger. The orbit, unless it is NULL, is used while its blocks are not much too
 * long. */
static dr_poly dr_supersingular(const dr_module *phi, size_t enough, dr_orbit *orbit)
{
    const dr_modulus *M = phi->M;
    dr_poly product = dr_poly_room(M->F, M->n + 1), rho[2];
    const size_t mark = dr_mark(M->F->ctx);
    dr_walk W = {.u = M->n};
    dr_first_terms(phi, rho);
    dr_team_begin(M);
    if (enough < DR_HASSE_BLOCKS) {
        dr_walk_terms(phi, rho, 0, dr_poly_zero(), M->n);
    } else {
        const size_t l = dr_block_length(M, enough, false);
        if (orbit && !orbit->count)
            orbit->l = l;
        if (orbit && (2 * orbit->l > 3 * l || orbit->l > dr_table_budget(M) / dr_term_bytes(M)))
            orbit = NULL;
        dr_walk_init(&W, phi, rho, orbit ? orbit->l : l, orbit);
        dr_walk_past(&W, enough);
    }
    dr_poly_set(M->F, &product, dr_vanishing_part(M, rho));
    if (product.len == 1 && W.u < M->n) {
        dr_walk_past(&W, M->n);
        dr_poly_set(M->F, &product, dr_vanishing_part(M, rho));
    }
    dr_team_end(M->F->ctx);
    dr_release(M->F->ctx, mark);
    return product;
}

#endif
