/* Modular composition and the powers of Frobenius: subroutines 1 to 4 of the paper's section 2.2.
 * poly.h has the notation. This file makes each choice of method, from the estimates in
 * compose/costs.h. */
#include "poly.h"

#include "src/compose/frobenius_matrix.h"
#include "src/poly/lowering.h"

#if !DR_HAS_FAST
#include "src/compose/tiny_frobenius.h"
#endif

#if DR_HAS_FAST
#include "src/compose/brent_kung.h"
#include "src/compose/costs.h"
#include "src/compose/projection.h"
#include "src/compose/team.h"
#if DR_HAS_EXTENSIONS
#include "src/compose/descent.h"
#else
#define dr_xi_by_descent(M) dr_poly_zero()
#define dr_character_by_descent(M, r, d) ((void)0)
#endif
#if DR_HAS_KEDLAYA_UMANS
#include "src/compose/kedlaya_umans.h"
#else
#define dr_ku_suits(M) false
#define dr_ku_compose(M, r, a, h) ((void)0)
#endif

/* ---- Composition ---------------------------------------------------------------------------- */

static dr_composition_kind dr_choose_composition(const dr_modulus *M)
{
    if (dr_ku_suits(M))
        return DR_COMPOSE_KEDLAYA_UMANS;
    if (dr_packed(M->F))
        return DR_COMPOSE_BY_BITS;
    return M->n < M->F->crossover.matrix_from ? DR_COMPOSE_BY_ROWS : DR_COMPOSE_BY_TABLE;
}

void dr_composer_init(dr_composer *C, const dr_modulus *M, dr_poly h, size_t uses, size_t bytes)
{
    *C = (dr_composer){.M = M, .kind = dr_choose_composition(M)};
    dr_note_method(M->F->ctx, DR_JOB_COMPOSITION, C->kind);
    if (dr_failed(M->F->ctx))
        return;
    if (C->kind == DR_COMPOSE_KEDLAYA_UMANS)
        C->h = dr_poly_copy(M->F, h, 0);
    else
        dr_brent_kung_init(C, h, uses, bytes);
}

void dr_compose(const dr_composer *C, dr_poly *r, dr_poly a)
{
    DR_INVARIANT(C->M != NULL);
    if (a.len <= 1 || dr_failed(C->M->F->ctx))
        dr_poly_set(C->M->F, r, a);
    else if (C->kind == DR_COMPOSE_KEDLAYA_UMANS)
        dr_ku_compose(C->M, r, a, C->h);
    else
        dr_brent_kung_compose(C, r, a);
}

/* ---- Subroutine 1: xi_1, and the character -------------------------------------------------- */

/* Over GF(p^k), a q-th power is k p-th powers. The descent replaces the last half of those by one
 * composition, the quarter before them by another, and so on. */
static dr_qth_power_kind dr_choose_qth_power(const dr_modulus *M)
{
    const dr_fq *F = M->F;
    if (!DR_HAS_EXTENSIONS || !F->base || M->n == 1)
        return DR_QTH_POWER_DIRECT;
    const size_t saved = F->degree / 2 * dr_pth_power_cost(M);
    const size_t spent = DR_DESCENT * dr_frobenius_cost(M, DR_ANY_INDEX, 1);
    return saved > spent ? DR_QTH_POWER_DESCENT : DR_QTH_POWER_DIRECT;
}

void dr_character(const dr_modulus *M, dr_poly *r, dr_poly d)
{
    const size_t mark = dr_mark(M->F->ctx);
    const dr_qth_power_kind kind = dr_choose_qth_power(M);
    dr_note_method(M->F->ctx, DR_JOB_QTH_POWER, kind);
    if (kind == DR_QTH_POWER_DESCENT)
        dr_character_by_descent(M, r, d);
    else
        dr_character_by_powers(M, r, d);
    dr_release(M->F->ctx, mark);
}

dr_poly dr_xi_1(const dr_modulus *M, dr_poly *u)
{
    const dr_fq *F = M->F;
    dr_poly xi = dr_residue(M);
    const size_t mark = dr_mark(F->ctx);
    const dr_poly x = dr_xi_0(M);
    const dr_qth_power_kind kind = dr_choose_qth_power(M);
    dr_note_method(F->ctx, DR_JOB_QTH_POWER, kind);
    /* A descent to the character carries two residues and not one, unless it has only one step. */
    const bool u_is_free = !dr_is_binary(F) && (kind == DR_QTH_POWER_DIRECT || F->degree == 2);
    if (u && u_is_free) {
        dr_character(M, u, x);
        dr_mul_mod(M, &xi, *u, *u);
        dr_mul_mod(M, &xi, xi, x);
    } else if (kind == DR_QTH_POWER_DESCENT) {
        dr_poly_set(F, &xi, dr_xi_by_descent(M));
    } else {
        dr_power_mod(M, &xi, x, F->order);
    }
    dr_release(F->ctx, mark);
    return xi;
}

/* ---- Subroutine 2: any xi_r ----------------------------------------------------------------- */

/* This rests on xi_(a+b) = tau^a(xi_b). Each multiple is written in base 4, and is built up from
 * its lowest digit. So the map for one place is prepared once, and serves every multiple. The base
 * is 4 and not 2, because preparing a map costs more than applying it a few times. */
enum { DR_RADIX = 4 };

/* The digit of a multiple at the place that is worth `unit`. */
static size_t dr_digit_at(size_t multiple, size_t unit)
{
    return multiple / unit % DR_RADIX;
}

/* Whether it has a lower digit that is not zero, so that its residue has been started. */
static bool dr_is_started(size_t multiple, size_t unit)
{
    return multiple % unit != 0;
}

/* Adds the digits of one place to the residues. On entry `step` is xi_index, where the index is
 * what that place is worth. If there is a next place, it is then made the same for that one. */
static void dr_take_place(const dr_modulus *M, dr_poly *r, const size_t *times, size_t count,
                          dr_poly *step, size_t index, size_t unit, bool has_next)
{
    const size_t mark = dr_mark(M->F->ctx);
    size_t uses = 0, last_step = has_next ? DR_RADIX : 1;
    for (size_t j = 0; j < count; j++)
        if (dr_is_started(times[j], unit))
            uses += dr_digit_at(times[j], unit);
        else
            last_step = dr_max(last_step, dr_digit_at(times[j], unit));
    uses += last_step - 1;
    dr_frobenius T = {.M = M};
    if (uses)
        dr_frobenius_init(&T, M, *step, index, uses);

    /* A residue that has been started goes through the map as many times as its digit says. */
    for (size_t j = 0; j < count; j++)
        if (dr_is_started(times[j], unit))
            for (size_t left = dr_digit_at(times[j], unit); left; left--)
                dr_frobenius_apply(&T, &r[j], r[j]);

    /* Any other starts as one of the multiples of the step, which all of them share. */
    for (size_t digit = 1; digit <= last_step; digit++) {
        if (digit > 1)
            dr_frobenius_apply(&T, step, *step);
        for (size_t j = 0; j < count; j++)
            if (!dr_is_started(times[j], unit) && dr_digit_at(times[j], unit) == digit)
                dr_poly_set(M->F, &r[j], *step);
    }
    dr_release(M->F->ctx, mark);
}

void dr_xi_multiples(const dr_modulus *M, dr_poly *r, const size_t *times, size_t count, dr_poly xi,
                     size_t i)
{
    const size_t mark = dr_mark(M->F->ctx);
    size_t largest = 0;
    for (size_t j = 0; j < count; j++)
        largest = dr_max(largest, times[j]);
    dr_poly step = dr_poly_copy(M->F, xi, M->n);
    bool has_next = true;
    for (size_t unit = 1; has_next; unit *= DR_RADIX) {
        has_next = largest / unit >= DR_RADIX;
        dr_take_place(M, r, times, count, &step, dr_times(i, unit), unit, has_next);
    }
    dr_release(M->F->ctx, mark);
}

/* ---- Subroutine 3: xi_(-i) ------------------------------------------------------------------ */

#if DR_HAS_MATRIX
/* Let s_j be the trace of x xi_i^j. Then the sum of s_j / x^(j+1) is N / f, where N = f' xi_(-i)
 * modulo f; docs/algorithms.md has the proof. The trace of any b is the coefficient of x^(n-1) in
 * f' b mod f, so the s_j are one power projection. */
dr_poly dr_xi_inverse(const dr_modulus *M, dr_poly xi)
{
    const dr_fq *F = M->F;
    dr_poly r = dr_residue(M);
    const size_t mark = dr_mark(F->ctx), n = M->n;
    const dr_poly derivative = dr_poly_derivative(F, M->f);
    dr_mul_mod(M, &r, derivative, dr_xi_0(M));
    const dr_poly traces = dr_project_powers(M, r, xi, n);
    dr_product(F, r.c, M->f, traces, n, 2 * n);
    const dr_poly N = dr_poly_in(F, r.c, n);
    dr_mul_mod(M, &r, N, dr_poly_invert(F, derivative, M->f));
    dr_release(F->ctx, mark);
    return r;
}
#endif

/* ---- Subroutine 4: tau^i on many residues --------------------------------------------------- */

/* At low degree, a matrix that is applied by sums of rows beats Brent and Kung's method. Wide
 * elements turn to that as soon as it has the field's matrix kernel. */
static bool dr_suits_matrix(const dr_modulus *M)
{
    const dr_fq *F = M->F;
    return dr_has_rows(F) && dr_is_short(M) && M->n < F->crossover.stepwise_below &&
           (F->width == 1 || M->n < F->crossover.matrix_from);
}

static size_t dr_fitting_rows(const dr_modulus *M)
{
    return dr_table_budget(M) / dr_residue_bytes(M);
}

/* For q < n, xi_1 is the monomial x^q. Each row is then q shifts of the last, and all n rows
 * together cost about q / 2 uses. */
static bool dr_shifts_pay(const dr_modulus *M, size_t i, size_t uses)
{
    const size_t q = dr_natural_size(M->F->order);
    return i == 1 && q < M->n && q < 2 * uses && dr_has_power_table(M) &&
           M->n <= dr_fitting_rows(M);
}

/* For a map whose modulus and index are set. For either kind of matrix, this sets its rows. */
static dr_frobenius_kind dr_choose_frobenius(dr_frobenius *T, size_t uses)
{
    const dr_modulus *M = T->M;
    const size_t powering = dr_powering_cost(M, T->i);
    if (dr_ku_suits(M))
        return DR_FROBENIUS_COMPOSITION;
    if (dr_suits_matrix(M)) {
        const bool shifts = dr_shifts_pay(M, T->i, uses);
        T->rows = shifts ? M->n : dr_best_matrix_rows(M, uses, dr_fitting_rows(M));
        if (!shifts && powering <= dr_matrix_cost(M, T->rows, uses))
            return DR_FROBENIUS_POWERS;
        if (T->rows == M->n && M->n >= M->F->crossover.packed_from)
            return DR_FROBENIUS_PACKED_MATRIX;
        return DR_FROBENIUS_MATRIX;
    }
    if (powering <= dr_max(dr_composition_cost(M, dr_max(uses, 1)), dr_cramped_composition_cost(M)))
        return DR_FROBENIUS_POWERS;
    return DR_FROBENIUS_COMPOSITION;
}

/* The matrix of the product by xi_i halves the cost of a row, but has n rows of its own to make and
 * to store. In the residue system, the product itself is quicker. */
static dr_fill_kind dr_choose_matrix_fill(const dr_frobenius *T, size_t uses)
{
    const dr_modulus *M = T->M;
    if (dr_shifts_pay(M, T->i, uses))
        return DR_FILL_BY_SHIFTS;
    if (2 * T->rows > M->n && M->n + T->rows <= dr_fitting_rows(M) &&
        M->kind != DR_MODULUS_RESIDUE_TABLE)
        return DR_FILL_BY_MATRIX;
    return DR_FILL_BY_PRODUCTS;
}

static void dr_fill_by_shifts(const dr_frobenius *T)
{
    const dr_modulus *M = T->M;
    dr_slice(M->F, T->matrix, M->F->one, 1, 0, M->n);
    dr_shift_rows(M, T->matrix, M->n, dr_natural_size(M->F->order), M->powers);
}

static void dr_fill_by_matrix(dr_frobenius *T, dr_poly xi)
{
    const dr_modulus *M = T->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), n = M->n, words = dr_words(F, n);
    uint64_t *times_xi = dr_vector(F, n * n); /* row j is x^j xi */
    if (!times_xi)
        return;
    dr_slice(F, times_xi, xi.c, xi.len, 0, n);
    dr_shift_rows(M, times_xi, n, 1, M->minus_f.poly.c);

    dr_slice(F, T->matrix, F->one, 1, 0, n);
    dr_poly_set(F, &T->giant, xi);
    for (size_t j = 1; j < T->rows && !dr_failed(F->ctx); j++) {
        uint64_t *row = T->matrix + j * words;
        dr_slice(F, row, T->giant.c, T->giant.len, 0, n);
        const dr_rows next = {.scalars = row, .rows = times_xi, .count = n, .stride = (ptrdiff_t)n};
        F->op.rows(F, T->giant.c, n, &next);
        T->giant = dr_poly_in(F, T->giant.c, n);
        dr_work(F->ctx, 8 * words);
    }
    dr_release(F->ctx, mark);
}

static void dr_make_matrix(dr_frobenius *T, dr_poly xi, size_t uses)
{
    drinfeld_context *ctx = T->M->F->ctx;
    const dr_fill_kind fill = dr_choose_matrix_fill(T, uses);
    dr_note_method(ctx, DR_JOB_FILL, fill);
    dr_start_matrix(T);
    if (dr_failed(ctx))
        return;
    if (fill == DR_FILL_BY_SHIFTS)
        dr_fill_by_shifts(T);
    else if (fill == DR_FILL_BY_MATRIX)
        dr_fill_by_matrix(T, xi);
    else
        dr_fill_by_products(T, xi);
    if (T->kind == DR_FROBENIUS_PACKED_MATRIX)
        T->packed_matrix = dr_packed_matrix(T->M, T->matrix);
}

void dr_frobenius_init(dr_frobenius *T, const dr_modulus *M, dr_poly xi, size_t i, size_t uses)
{
    *T = (dr_frobenius){.M = M, .i = i};
    T->kind = dr_choose_frobenius(T, uses);
    dr_note_method(M->F->ctx, DR_JOB_FROBENIUS, T->kind);
    switch (T->kind) {
    case DR_FROBENIUS_POWERS:
        break;
    case DR_FROBENIUS_MATRIX:
    case DR_FROBENIUS_PACKED_MATRIX:
        dr_make_matrix(T, xi, uses);
        break;
    case DR_FROBENIUS_COMPOSITION:
        dr_composer_init(&T->composer, M, xi, dr_max(uses, 1), dr_table_budget(M));
        break;
    }
}

static void dr_apply_packed_matrix(const dr_frobenius *T, dr_poly *r, dr_poly a)
{
    const dr_fq *F = T->M->F;
    const size_t mark = dr_mark(F->ctx), n = T->M->n;
    const uint64_t *padded = dr_poly_slice(F, a, 0, n).c;
    if (padded)
        F->op.table_mul(F, r->c, padded, 1, &T->packed_matrix);
    *r = dr_poly_in(F, r->c, n);
    dr_release(F->ctx, mark);
}

void dr_frobenius_apply(const dr_frobenius *T, dr_poly *r, dr_poly a)
{
    switch (T->kind) {
    case DR_FROBENIUS_POWERS:
        dr_apply_by_powers(T, r, a);
        break;
    case DR_FROBENIUS_MATRIX:
        dr_apply_matrix(T, r, a);
        break;
    case DR_FROBENIUS_PACKED_MATRIX:
        dr_apply_packed_matrix(T, r, a);
        break;
    case DR_FROBENIUS_COMPOSITION:
        dr_compose(&T->composer, r, a);
        break;
    }
}

/* ---- Norms and traces ----------------------------------------------------------------------- */

static dr_conjugates_kind dr_choose_conjugates(const dr_modulus *M, size_t k, size_t i)
{
    if (dr_cost_in_turn(M, k, i) <= dr_cost_by_doubling(M, k, i))
        return DR_CONJUGATES_IN_TURN;
    return DR_CONJUGATES_BY_DOUBLING;
}

/* With c_m for the first m terms, c_(m+j) = c_m s^m(c_j). Here m runs through the powers of 2, and
 * r gathers those that are bits of k. See von zur Gathen and Shoup, "Computing Frobenius maps and
 * factoring polynomials" (1992). */
static dr_poly dr_conjugates_by_doubling(const dr_modulus *M, dr_poly a, size_t k, dr_poly xi,
                                         size_t i, dr_operation by)
{
    const dr_fq *F = M->F;
    dr_poly r = dr_residue(M);
    const size_t mark = dr_mark(F->ctx);
    dr_poly c_m = dr_poly_copy(F, a, M->n), xi_m = dr_poly_copy(F, xi, M->n), image = dr_residue(M);
    const size_t map_mark = dr_mark(F->ctx);
    for (unsigned bit = 0; bit < dr_bit_length(k); bit++) {
        const size_t m = (size_t)1 << bit;
        const bool has_bit = (k & m) != 0, has_lower_bits = k % m != 0, doubles = m <= k / 2;
        const size_t uses = (has_bit && has_lower_bits ? 1U : 0U) + (doubles ? 2U : 0U);
        dr_frobenius T = {.M = M};
        if (uses)
            dr_frobenius_init(&T, M, xi_m, m * i, uses);
        if (has_bit && has_lower_bits) {
            dr_frobenius_apply(&T, &r, r);
            dr_accumulate(M, &r, c_m, by);
        } else if (has_bit) {
            dr_poly_set(F, &r, c_m);
        }
        if (doubles) {
            dr_frobenius_apply(&T, &image, c_m);
            dr_accumulate(M, &c_m, image, by);
            if (k != 2 * m) /* or the next map will not be used */
                dr_frobenius_apply(&T, &xi_m, xi_m);
        }
        dr_release(F->ctx, map_mark);
    }
    dr_release(F->ctx, mark);
    return r;
}

dr_poly dr_conjugates(const dr_modulus *M, dr_poly a, size_t k, dr_poly xi, size_t i,
                      dr_operation by)
{
    const dr_conjugates_kind kind = dr_choose_conjugates(M, k, i);
    dr_note_method(M->F->ctx, DR_JOB_CONJUGATES, kind);
    if (kind == DR_CONJUGATES_IN_TURN)
        return dr_conjugates_in_turn(M, a, k, xi, i, by);
    return dr_conjugates_by_doubling(M, a, k, xi, i, by);
}
#endif
