/* The paper's algorithms: the lift of the Hasse invariant, and factoring with it.
 *
 * The notation is the paper's, with theta where it has xi. The matrix
 *
 *     A_k = [ 0                                        1                 ]
 *           [ (theta - tau^(k+1) theta) tau^k delta    tau^(k+1) gamma   ]
 *
 * takes (rho_k, rho_(k+1)) to (rho_(k+1), rho_(k+2)), and B_(u,v) is A_(v-1) ... A_u. A matrix is
 * its four entries by rows. */
#include "hasse.h"

#if DR_HAS_MATRIX

#include "quotient.h"
#include "sweep.h"

/* The recurrence, advanced to index u. */
typedef struct {
    const dr_module *phi;
    size_t u;
    dr_poly xi_u;
    dr_poly *rho; /* rho_u and rho_(u+1) */
} dr_walk;

/* r = a b in K, for a matrix a and a matrix or column b. r may be either. */
static void dr_matrix_mul_mod(const dr_modulus *M, dr_poly *r, const dr_poly *a, const dr_poly *b,
                              size_t columns)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly product[4];
    dr_matrix_mul(M->F, product, a, b, columns);
    for (size_t i = 0; i < 2 * columns; i++)
        dr_reduce(M, &r[i], product[i]);
    dr_release(M->F->ctx, mark);
}

/* Applies tau^i to `count` residues. */
static void dr_twist(const dr_modulus *M, dr_poly *a, size_t count, dr_poly xi, size_t i)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_frobenius T;
    if (i)
        dr_frobenius_init(&T, M, xi, i, count);
    for (size_t j = 0; i && j < count; j++)
        dr_frobenius_apply(&T, &a[j], a[j]);
    dr_release(M->F->ctx, mark);
}

/* ---- The recurrence, term by term ----------------------------------------------------------- */

static void dr_walk_terms(dr_walk *W, size_t k)
{
    const dr_module *phi = W->phi;
    const dr_modulus *M = phi->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    if (W->u == k)
        return;
    dr_poly twisted[3] = {dr_poly_copy(F, phi->theta, M->n), dr_poly_copy(F, phi->gamma, M->n),
                          dr_poly_copy(F, phi->delta, M->n)};
    dr_twist(M, twisted, 3, W->xi_u, W->u);
    dr_frobenius T;
    dr_frobenius_init(&T, M, phi->xi, 1, dr_times(3, k - W->u));
    for (const size_t inner = dr_mark(F->ctx); W->u < k && !dr_failed(F->ctx); W->u++) {
        dr_frobenius_apply(&T, &twisted[0], twisted[0]);
        dr_frobenius_apply(&T, &twisted[1], twisted[1]);
        dr_poly term = dr_poly_copy(F, phi->theta, M->n);
        dr_poly_subtract(F, &term, twisted[0]);
        dr_mul_mod(M, &term, term, twisted[2]);
        dr_mul_mod(M, &term, term, W->rho[0]);
        dr_poly_set(F, &W->rho[0], W->rho[1]);
        dr_mul_mod(M, &W->rho[1], W->rho[1], twisted[1]);
        dr_poly_add(F, &W->rho[1], term);
        dr_frobenius_apply(&T, &twisted[2], twisted[2]);
        dr_release(F->ctx, inner);
    }
    dr_release(F->ctx, mark);
}

/* ---- Step 2: the polynomial matrix ---------------------------------------------------------- */

/* Polynomials in Y over K are polynomials over the quotient ring K, whose elements are padded. */

static dr_poly dr_coefficient(const dr_fq *K, dr_poly a, size_t i)
{
    return i < a.len ? dr_poly_in(K->base, a.c + i * K->width, K->degree) : dr_poly_zero();
}

/* constant + slope Y. */
static dr_poly dr_line(const dr_fq *K, dr_poly constant, dr_poly slope)
{
    uint64_t *c = dr_vector(K, 2);
    if (c) {
        dr_slice(K->base, c, constant.c, constant.len, 0, K->degree);
        dr_slice(K->base, c + K->width, slope.c, slope.len, 0, K->degree);
    }
    return dr_poly_in(K, c, 2);
}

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

/* Applies Frobenius to each coefficient of each entry. */
static void dr_twist_matrix(const dr_fq *K, const dr_frobenius *T, const dr_poly *a)
{
    for (size_t e = 0; e < 4; e++)
        for (size_t i = 0; i < a[e].len; i++) {
            dr_poly c = dr_coefficient(K, a[e], i);
            dr_frobenius_apply(T, &c, c);
            dr_slice(K->base, a[e].c + i * K->width, c.c, c.len, 0, K->degree);
        }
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

/* The matrix with A_k = tau^k(script A)(theta), given tau. Its entries have room for a line. */
static void dr_script_a(const dr_fq *K, const dr_module *phi, const dr_frobenius *tau, dr_poly *A)
{
    const dr_modulus *M = phi->M;
    const size_t mark = dr_mark(K->ctx);
    dr_poly t = dr_residue(M);
    dr_poly_set(K, &A[1], dr_monomial(K, K->one, 0, 0));
    dr_frobenius_apply(tau, &t, phi->theta);
    dr_mul_mod(M, &t, t, phi->delta);
    dr_poly_negate(M->F, &t);
    dr_poly_set(K, &A[2], dr_line(K, t, phi->delta));
    dr_frobenius_apply(tau, &t, phi->gamma);
    dr_poly_set(K, &A[3], dr_line(K, t, dr_poly_zero()));
    dr_release(K->ctx, mark);
}

/* script B = tau^(l-1)(A) ... tau(A) A, whose degree is only (l + 1) / 2, and xi_l. It is built by
 * doubling, with a table for each bit of l: B_2i = tau^i(B_i) B_i, and B_(2i+1) = tau^2i(A) B_2i.
 */
static void dr_script_b(const dr_fq *K, const dr_module *phi, dr_poly *B, dr_poly *xi_l, size_t l)
{
    const dr_modulus *M = phi->M;
    drinfeld_context *ctx = K->ctx;
    dr_poly A[4], upper[4], last[4];
    dr_matrix_room(K, B, l / 2 + 2);
    const size_t mark = dr_mark(ctx);
    dr_matrix_room(K, A, 2);
    dr_poly_set(M->F, xi_l, phi->xi);
    for (size_t bit = dr_bit_length(l / 2), inner = dr_mark(ctx); bit || l == 1; bit--) {
        const size_t i = l >> bit;
        const bool odd = bit && (l >> (bit - 1) & 1);
        dr_matrix_room(K, upper, i / 2 + 2);
        dr_matrix_room(K, last, 2);
        const size_t tables = dr_mark(ctx);
        dr_frobenius T;
        dr_frobenius_init(&T, M, *xi_l, i, 2 * i + (odd ? 9 : 2));
        if (i == 1) {
            dr_script_a(K, phi, &T, A);
            dr_matrix_set(K, B, A);
        }
        if (l == 1)
            break;
        dr_matrix_set(K, upper, B);
        dr_twist_matrix(K, &T, upper);
        if (odd) {
            dr_matrix_set(K, last, A);
            dr_twist_matrix(K, &T, last);
            dr_twist_matrix(K, &T, last);
            dr_frobenius_apply(&T, xi_l, phi->xi);
        }
        dr_frobenius_apply(&T, xi_l, *xi_l);
        dr_release(ctx, tables);
        dr_multiply_left(K, B, upper);
        if (odd)
            dr_multiply_left(K, B, last);
        dr_release(ctx, inner);
    }
    dr_release(ctx, mark);
}

/* ---- Step 3: the run of inverse Frobenius powers -------------------------------------------- */

/* Subroutine 5: points[i] = tau^-(u + i l) theta for i < m. They share the table of xi_(-l). */
static void dr_inverse_run(const dr_walk *W, dr_poly *points, size_t m, dr_poly xi_l)
{
    const dr_modulus *M = W->phi->M;
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly_set(M->F, &points[0], W->phi->theta);
    if (W->u)
        dr_twist(M, points, 1, dr_xi_inverse(M, W->xi_u), SIZE_MAX);
    dr_frobenius T;
    if (m > 1)
        dr_frobenius_init(&T, M, dr_xi_inverse(M, xi_l), SIZE_MAX, m - 1);
    for (size_t i = 1; i < m; i++)
        dr_frobenius_apply(&T, &points[i], points[i - 1]);
    dr_release(M->F->ctx, mark);
}

/* ---- Step 4: multipoint evaluation ---------------------------------------------------------- */

/* r = the sum of c[i] z^i for i < len, given z^0 up to z^g: Paterson and Stockmeyer's scheme, with
 * one reduction to g terms. */
static void dr_evaluate_entry(const dr_modulus *M, dr_poly *r, const dr_operand *c, size_t len,
                              const dr_operand *z, size_t g)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_term *terms = dr_scratch(M->F->ctx, (g + 1) * sizeof *terms);
    r->len = 0;
    for (size_t block = dr_ceil_div(len, g), inner = dr_mark(M->F->ctx); terms && block--;) {
        size_t count = 0;
        for (size_t i = 1; i < g && block * g + i < len; i++)
            terms[count++] = (dr_term){&c[block * g + i], &z[i]};
        dr_operand above;
        if (r->len) {
            above = dr_prepare(M->F, &M->whole, *r);
            terms[count++] = (dr_term){&above, &z[g]};
        }
        if (count)
            dr_sum_mod(M, r, terms, count);
        dr_poly_add(M->F, r, c[block * g].poly);
        dr_release(M->F->ctx, inner);
    }
    dr_release(M->F->ctx, mark);
}

/* Point by point. Each coefficient is prepared once, and the entries share a point's powers. */
static void dr_evaluate_directly(const dr_fq *K, const dr_modulus *M, dr_poly *values,
                                 const dr_poly *B, const dr_poly *points, size_t m)
{
    drinfeld_context *ctx = K->ctx;
    const size_t mark = dr_mark(ctx);
    const size_t len = dr_max(dr_max(B[0].len, B[1].len), dr_max(B[2].len, B[3].len));
    const size_t g = dr_max(1, dr_min(dr_ceil_div(len, dr_sqrt(len) / 3 + 1), dr_most_terms(M)));
    dr_operand *c = dr_scratch(ctx, (4 * len + g + 1) * sizeof *c);
    if (!c)
        return;
    dr_operand *z = c + 4 * len;
    for (size_t i = 0; i < 4 * len; i++)
        c[i] = dr_prepare(M->F, &M->whole, dr_coefficient(K, B[i / len], i % len));
    for (size_t j = 0, inner = dr_mark(ctx); j < m && !dr_failed(ctx);
         j++, dr_release(ctx, inner)) {
        const dr_multiplier by = dr_multiplier_of(M, points[j]);
        z[1] = dr_prepare(M->F, &M->whole, points[j]);
        for (size_t i = 2; i <= g && i < len; i++) {
            dr_poly power = dr_residue(M);
            dr_mul_prepared(M, &power, &z[i - 1], &by, NULL);
            z[i] = dr_prepare(M->F, &M->whole, power);
        }
        for (size_t e = 0; e < 4; e++)
            dr_evaluate_entry(M, &values[4 * j + e], c + e * len, B[e].len, z, g);
    }
    dr_release(ctx, mark);
}

/* The subproduct tree: node i is the product of Y - point over its m points, and has children 2i
 * and 2i + 1. */
static void dr_subproducts(const dr_fq *K, dr_poly *tree, size_t i, const dr_poly *points, size_t m)
{
    if (m == 1) {
        dr_poly minus = dr_poly_copy(K->base, *points, 0);
        dr_poly_negate(K->base, &minus);
        tree[i] = dr_line(K, minus, dr_monomial(K->base, K->base->one, 0, 0));
        return;
    }
    dr_subproducts(K, tree, 2 * i, points, m / 2);
    dr_subproducts(K, tree, 2 * i + 1, points + m / 2, m - m / 2);
    tree[i] = dr_poly_mul(K, tree[2 * i], tree[2 * i + 1]);
}

static void dr_descend(const dr_fq *K, const dr_modulus *M, dr_poly *values, const dr_poly *B,
                       const dr_poly *tree, size_t i, const dr_poly *points, size_t m)
{
    const size_t mark = dr_mark(K->ctx);
    dr_poly rest[4];
    for (size_t e = 0; e < 4; e++)
        rest[e] = dr_poly_rem(K, B[e], tree[i]);
    if (m < DR_MULTIPOINT_TREE) {
        dr_evaluate_directly(K, M, values, rest, points, m);
    } else {
        dr_descend(K, M, values, rest, tree, 2 * i, points, m / 2);
        dr_descend(K, M, values + 4 * (m / 2), rest, tree, 2 * i + 1, points + m / 2, m - m / 2);
    }
    dr_release(K->ctx, mark);
}

/* values[4j..] = B(points[j]). A remainder tree takes as many points at a time as B has terms. */
static void dr_evaluate(const dr_fq *K, const dr_modulus *M, dr_poly *values, const dr_poly *B,
                        const dr_poly *points, size_t m)
{
    const size_t mark = dr_mark(K->ctx), len = dr_max(B[2].len, B[3].len);
    if (dr_min(len, m) < DR_MULTIPOINT_TREE) {
        dr_evaluate_directly(K, M, values, B, points, m);
        return;
    }
    for (size_t j = 0; j < m; j += len, dr_release(K->ctx, mark)) {
        const size_t count = dr_min(len, m - j);
        dr_poly *tree = dr_scratch(K->ctx, 4 * count * sizeof *tree);
        if (!tree)
            break;
        dr_subproducts(K, tree, 1, points + j, count);
        dr_descend(K, M, values + 4 * j, B, tree, 1, points + j, count);
    }
}

/* ---- Step 5: the twisted product ------------------------------------------------------------ */

/* r = tau^i(upper) lower. Destroys `upper`. */
static void dr_twisted_pair(const dr_frobenius *T, dr_poly *r, dr_poly *upper, const dr_poly *lower)
{
    for (size_t e = 0; e < 4; e++)
        dr_frobenius_apply(T, &upper[e], upper[e]);
    dr_matrix_mul_mod(T->argument.M, r, upper, lower, 2);
}

/* Subroutine 6: leaves tau^((m-1) l)(a_(m-1)) ... tau^l(a_1) a_0 in a_0, by halving. The last few
 * matrices are not worth new tables, and go by Horner's rule. Each round has a table for some
 * xi_(2^j l), so `end`, if it is not NULL, is moved on by tau^(m l) on the way. */
static void dr_twisted_product(const dr_modulus *M, dr_poly *a, size_t m, dr_poly xi_l, size_t l,
                               dr_poly *end)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly step = dr_poly_copy(F, xi_l, M->n);
    for (size_t count = m, bit = 1, inner = dr_mark(F->ctx);; bit *= 2, count = (count + 1) / 2) {
        const bool last = count < DR_HALVING_FROM;
        const size_t moves = !end ? 0 : last ? m / bit : m / bit % 2;
        dr_frobenius T;
        dr_frobenius_init(&T, M, step, dr_times(l, bit),
                          4 * (last ? count - 1 : count / 2) + moves);
        for (size_t i = 0; i < moves; i++)
            dr_frobenius_apply(&T, end, *end);
        for (size_t i = count - 1; last && i--;)
            dr_twisted_pair(&T, &a[4 * i], &a[4 * i + 4], &a[4 * i]);
        if (last)
            break;
        for (size_t i = 0; 2 * i + 1 < count; i++)
            dr_twisted_pair(&T, &a[4 * i], &a[8 * i + 4], &a[8 * i]);
        for (size_t e = 0; count % 2 && e < 4; e++)
            dr_poly_set(F, &a[4 * (count / 2) + e], a[4 * (count - 1) + e]);
        dr_frobenius_apply(&T, &step, step);
        dr_release(F->ctx, inner);
    }
    dr_release(F->ctx, mark);
}

/* ---- Algorithm 1 ---------------------------------------------------------------------------- */

/* Advances the walk by B_(u,v), for v = u + m l <= k. Step 1, the choice of l and m, is the
 * caller's. */
static void dr_walk_blocks(dr_walk *W, size_t l, size_t m, size_t k)
{
    const dr_modulus *M = W->phi->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    dr_fq *K = dr_scratch(F->ctx, sizeof *K);
    void *storage = dr_scratch(F->ctx, dr_quotient_storage(F, M->n));
    dr_poly *beta = dr_scratch(F->ctx, dr_times(5 * m, sizeof *beta)), B[4];
    if (!K || !storage || !beta)
        return;
    for (size_t i = 0; i < 5 * m; i++)
        beta[i] = dr_residue(M);
    dr_poly *points = beta + 4 * m, xi = dr_residue(M);
    const size_t inner = dr_mark(F->ctx);
    dr_quotient_init(K, F, M->f, M, storage);

    dr_script_b(K, W->phi, B, &xi, l);     /* step 2 */
    dr_inverse_run(W, points, m, xi);      /* step 3 */
    dr_evaluate(K, M, beta, B, points, m); /* step 4 */
    dr_release(F->ctx, inner);

    /* Step 5. The twist by tau^u comes last, on one matrix. */
    dr_poly xi_v = dr_poly_copy(F, W->xi_u, M->n);
    dr_twisted_product(M, beta, m, xi, l, W->u + m * l < k ? &xi_v : NULL);
    dr_twist(M, beta, 4, W->xi_u, W->u);
    dr_matrix_mul_mod(M, W->rho, beta, W->rho, 1);
    dr_poly_set(F, &W->xi_u, xi_v);
    W->u += m * l;
    dr_release(F->ctx, mark);
}

/* Step 1. Each unit of l costs about two Frobenius maps and three products, each block five maps
 * and more products than that, and each term left over three maps. Measured, the best l is near the
 * square root of twice the terms. Of those near it, this takes the cheapest that fits. */
static size_t dr_block_length(const dr_modulus *M, size_t terms)
{
    /* A product over K without prepared spectra is spread out, and has temporaries at each level.
     */
    const size_t residues = (M->whole.length ? 16 : 100) * (M->F->base ? (size_t)3 : 1);
    const size_t fitting =
        dr_table_budget(M) / (9 * dr_operand_bytes(M) + residues * dr_residue_bytes(M));
    const size_t longest = dr_max(2, dr_min(2 * dr_sqrt(terms), fitting));
    size_t best = longest, least = SIZE_MAX;
    for (size_t l = (longest + 1) / 2; l <= longest; l++) {
        const size_t cost = 3 * l + 6 * (terms / l) + 3 * (terms % l) + (terms % l ? 12 : 0);
        if (cost < least) {
            least = cost;
            best = l;
        }
    }
    return best;
}

static dr_walk dr_walk_start(const dr_module *phi, dr_poly *rho)
{
    const dr_modulus *M = phi->M;
    rho[0] = dr_monomial(M->F, M->F->one, 0, M->n);
    rho[1] = dr_poly_copy(M->F, phi->gamma, M->n);
    return (dr_walk){phi, 0, dr_xi_0(M), rho};
}

void dr_lift_by_recurrence(const dr_module *phi, dr_poly *rho, size_t k)
{
    dr_walk W = dr_walk_start(phi, rho);
    dr_walk_terms(&W, k);
}

void dr_lift(const dr_module *phi, dr_poly *rho, size_t k, size_t l)
{
    const dr_modulus *M = phi->M;
    dr_walk W = dr_walk_start(phi, rho);
    while (k - W.u >= (l ? l : DR_HASSE_BLOCKS) && !dr_failed(M->F->ctx)) {
        const size_t length = l ? l : dr_block_length(M, k - W.u);
        const size_t fitting = dr_table_budget(M) / (20 * (dr_residue_bytes(M) + sizeof(dr_poly)));
        dr_stage(M->F->ctx, "lifting the Hasse invariant", W.u, k);
        dr_walk_blocks(&W, length, dr_max(1, dr_min((k - W.u) / length, fitting)), k);
        l = 0; /* re-enter for the tail */
    }
    dr_walk_terms(&W, k);
}

dr_poly dr_supersingular(const dr_module *phi)
{
    const dr_modulus *M = phi->M;
    dr_poly product = dr_poly_room(M->F, M->n + 1), rho[2];
    const size_t mark = dr_mark(M->F->ctx);
    dr_lift(phi, rho, M->n, 0);
    dr_poly_set(M->F, &product, dr_poly_gcd(M->F, dr_poly_gcd(M->F, M->f, rho[0]), rho[1]));
    dr_release(M->F->ctx, mark);
    return product;
}

/* Modulo a product g of primes of degree e, tau^e is the identity, and r_(e+j) = r_e r_j. */
static dr_poly dr_periodic_term(const dr_module *phi, dr_poly g, size_t e, uint64_t k)
{
    const dr_fq *F = phi->M->F;
    const uint64_t periods = k / e;
    dr_modulus M;
    dr_modulus_init(&M, F, g);
    const dr_module reduced = {&M, dr_reduced(&M, phi->xi), dr_reduced(&M, phi->theta),
                               dr_reduced(&M, phi->gamma), dr_reduced(&M, phi->delta)};
    dr_poly period[2], rest[2];
    dr_lift(&reduced, period, e, 0);
    dr_lift(&reduced, rest, (size_t)(k % e), 0);
    dr_power_mod(&M, &period[0], period[0], dr_natural_of(&periods, 1));
    dr_mul_mod(&M, &rest[0], rest[0], period[0]);

    /* By the Chinese remainder theorem: this is r_k modulo g, and 0 modulo f / g. */
    const dr_poly cofactor = dr_poly_div(F, phi->M->f, g);
    dr_mul_mod(&M, &rest[0], rest[0], dr_poly_invert(F, dr_reduced(&M, cofactor), g));
    return dr_poly_mul(F, rest[0], cofactor);
}

dr_poly dr_eisenstein(const dr_module *phi, uint64_t k)
{
    const dr_modulus *M = phi->M;
    dr_poly r = dr_residue(M), rho[2];
    const size_t mark = dr_mark(M->F->ctx);
    if (k / 8 <= M->n) {
        dr_lift(phi, rho, (size_t)k, 0);
        dr_poly_set(M->F, &r, rho[0]);
    } else {
        for (drinfeld_poly *group = dr_sweep(M, phi->xi); group; group = dr_list_pop(group)) {
            dr_poly_add(M->F, &r, dr_periodic_term(phi, group->value, group->count, k));
            dr_release(M->F->ctx, mark);
        }
    }
    dr_release(M->F->ctx, mark);
    return r;
}

/* ---- Algorithm 2 ---------------------------------------------------------------------------- */

/* For the first series s, J = d^((q+1)/2) s^(q+1) = d (s - 1) s tau(s), or s tau(s) for even q. */
dr_module dr_cm_module(const dr_modulus *M, dr_poly xi, dr_poly d)
{
    const dr_fq *F = M->F;
    dr_module phi = {M, xi, d, dr_first_series(M, d), dr_residue(M)};
    const size_t mark = dr_mark(F->ctx);
    dr_frobenius T;
    dr_frobenius_init(&T, M, xi, 1, 2);
    dr_poly factor = dr_residue(M);
    dr_frobenius_apply(&T, &factor, phi.gamma);
    if (!dr_is_binary(F)) {
        dr_mul_mod(M, &factor, factor, d);
        dr_mul_mod(M, &factor, factor,
                   dr_poly_difference(F, phi.gamma, dr_monomial(F, F->one, 0, 0)));
    }
    dr_mul_mod(M, &phi.gamma, phi.gamma, factor);
    dr_frobenius_apply(&T, &phi.delta, phi.gamma);
    dr_release(F->ctx, mark);
    return phi;
}

/* Steps 3 and 4: a proper factor of a reducible modulus. Some primes look alike to every x - a, so
 * after two of those have failed, d is drawn from all of K. */
static dr_poly dr_proper_factor(const dr_modulus *M, dr_poly xi)
{
    const dr_fq *F = M->F;
    dr_poly part = dr_poly_room(F, M->n + 1);
    const size_t mark = dr_mark(F->ctx);
    for (size_t tries = 0; (part.len <= 1 || part.len > M->n) && !dr_failed(F->ctx); tries++) {
        const dr_poly d =
            tries < 2 ? dr_random_linear(M) : dr_poly_random(F, M->n, &F->ctx->choices);
        dr_report(F, DRINFELD_EVENT_MODULE, d, M->f);
        const dr_module phi = dr_cm_module(M, xi, d);
        dr_poly_set(F, &part, dr_poly_gcd(F, M->f, phi.gamma)); /* a bad reduction splits too */
        if (part.len == 1)
            dr_poly_set(F, &part, dr_supersingular(&phi));
        dr_release(F->ctx, mark);
    }
    dr_report(F, DRINFELD_EVENT_SPLIT, part, M->f);
    return part;
}

/* Steps 1, 3 and 4. Recurs on the smaller side of each split; destroys f. */
static void dr_factor_by_modules(dr_harvest *H, dr_poly f, dr_poly xi)
{
    const dr_fq *F = H->F;
    const size_t mark = dr_mark(F->ctx);
    xi = dr_poly_rem(F, xi, f);
    dr_poly smaller = dr_poly_room(F, f.len / 2 + 1);
    for (const size_t inner = dr_mark(F->ctx); f.len > 1 && !dr_failed(F->ctx);) {
        dr_modulus M;
        dr_modulus_init(&M, F, f);
        dr_reduce(&M, &xi, xi);
        if (dr_modulus_is_prime(&M, xi))
            break;
        dr_poly part = dr_proper_factor(&M, xi), other = dr_poly_div(F, f, part);
        if (other.len < part.len)
            dr_poly_swap(&part, &other);
        dr_poly_set(F, &smaller, part);
        dr_poly_set(F, &f, other);
        dr_release(F->ctx, inner);
        dr_factor_by_modules(H, smaller, xi);
    }
    dr_list_push(&H->primes, F, f, H->multiplicity);
    dr_release(F->ctx, mark);
}

void dr_matrix_factor(dr_harvest *H, dr_poly f)
{
    const dr_fq *F = H->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly xi = dr_poly_room(F, f.len), rest = dr_poly_room(F, f.len);
    const size_t inner = dr_mark(F->ctx);
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    dr_poly_set(F, &xi, dr_xi_1(&M, NULL));

    /* Step 2, once: the linear factors are where the reduction could be bad. */
    const dr_poly linear = dr_poly_gcd(F, f, dr_poly_difference(F, xi, dr_xi_0(&M)));
    dr_poly_set(F, &rest, dr_poly_div(F, f, linear));
    if (linear.len > 1 && rest.len > 1)
        dr_report(F, DRINFELD_EVENT_SPLIT, linear, f);
    dr_split(H, linear, 1, dr_poly_zero(), dr_poly_zero());
    dr_release(F->ctx, inner);

    dr_factor_by_modules(H, rest, xi);
    dr_release(F->ctx, mark);
}

#endif
