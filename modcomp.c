/* Modular composition and the powers of Frobenius. */
#include "poly.h"

#include "src/compose/frobenius_matrix.h"

#if DR_HAS_FAST
#include "src/compose/team.h"
#if DR_HAS_EXTENSIONS
#include "src/compose/descent.h"
#else
#define dr_descent_pays(M) false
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

/* Cut a into blocks of m coefficients. One matrix product evaluates every block at h. The blocks
 * are then multiplied by powers of h^m and summed, several to one reduction, by Horner's rule. */

/* A row costs a prepared product, and its memory; a block costs half of that at each use. A
 * table too large for the cache must serve several blocks each time that it is fetched. */
static size_t dr_best_rows(const dr_modulus *M, size_t uses)
{
    const size_t rows = dr_sqrt(dr_times(M->n, dr_min(uses, M->n) + 4) / 2) + 1;
    const size_t most = dr_max(DR_TABLE_CACHE / dr_residue_bytes(M), M->n / 8 + 1);
    return dr_min(3 * rows > 2 * M->n ? M->n : rows, dr_min(most, DR_MOST_TERMS));
}

static size_t dr_composition_cost(const dr_modulus *M, size_t uses)
{
    const size_t rows = dr_best_rows(M, uses), blocks = dr_ceil_div(M->n, rows);
    const size_t matrix =
        dr_packed(M->F) && M->n < 4096 ? dr_min(M->n, 1024) / 4 : dr_sqrt(M->n) / 12;
    return (10 * rows + 32) / uses + 7 * blocks + DR_PRODUCT_COST * (matrix + 1);
}

static size_t dr_table_words(const dr_composer *A, dr_table *table)
{
    const dr_fq *F = A->M->F;
    return A->plain ? dr_times(table->rows, dr_words(F, table->columns))
                    : F->op.table_words(F, table);
}

static void dr_table_set(const dr_composer *A, size_t row, dr_poly power)
{
    const dr_fq *F = A->M->F;
    const size_t mark = dr_mark(F->ctx), n = A->M->n;
    const dr_poly padded = dr_poly_slice(F, power, 0, n);
    if (padded.c && !A->plain)
        F->op.table_set(F, &A->table, row, padded.c);
    else if (padded.c)
        dr_slice(F, A->table.data + row * dr_words(F, n), padded.c, n, 0, n);
    dr_release(F->ctx, mark);
}

/* Shrinks the table to two thirds of the bytes, and gives the rest to the giant steps. */
static void dr_argument_size(dr_composer *A, size_t uses, size_t bytes)
{
    const dr_modulus *M = A->M;
    A->table.rows = dr_best_rows(M, uses);
    const size_t rows = A->table.rows;
    DR_INVARIANT(rows > 0);
    const size_t row_bytes = dr_table_words(A, &A->table) / rows * 8;
    const size_t most = dr_max(1, dr_min(bytes / 3 * 2 / dr_max(row_bytes, 1), DR_MOST_TERMS));
    A->table.rows = dr_min(rows, most);
    size_t blocks = dr_ceil_div(M->n, A->table.rows);
    if (!A->plain && blocks > 4 &&
        blocks < M->n / 4) { /* a thread takes four at a time, if it can */
        const size_t unit = dr_team_size(M) * (blocks >= 3 * dr_team_size(M) ? 4 : 1);
        blocks = dr_max((blocks + unit / 2 - 1) / unit, dr_ceil_div(M->n, unit * most)) * unit;
        A->table.rows = dr_ceil_div(M->n, blocks);
        blocks = dr_ceil_div(M->n, A->table.rows);
    }
    /* Each giant step is stored, and has a block beside it during a composition. */
    const size_t fitting = dr_minus(bytes, A->table.rows * row_bytes) / (3 * dr_operand_bytes(M));
    A->giants = dr_min(dr_sqrt(dr_times(uses * dr_team_size(M), blocks)),
                       dr_min(fitting, dr_most_terms(M) - 1));
    A->giants = dr_min(dr_max(A->giants, 1), blocks - 1);
}

/* The argument as a helper may use it, over its own twin of the modulus. */
static dr_composer dr_argument_for(const dr_modulus *M, const dr_composer *A)
{
    dr_composer twin = *A;
    twin.M = M;
    if (M != A->M)
        dr_table_words(&twin, &twin.table);
    return twin;
}

/* What is shared: the rows of a table for h, or the blocks `from` up to `to` of a. */
typedef struct {
    const dr_composer *A;
    dr_poly poly, carried;
    size_t from, to;
} dr_portion;

/* The last share gives the power that follows the table, and the others zero. Two rows may lie in
 * one word, so each share starts at an even one. */
static void dr_fill_rows(const dr_modulus *M, dr_poly *r, const void *data, size_t share,
                         size_t count)
{
    const dr_portion *P = data;
    const dr_composer A = dr_argument_for(M, P->A);
    const size_t mark = dr_mark(M->F->ctx), first = A.table.rows * share / count / 2 * 2;
    const size_t end =
        share + 1 < count ? A.table.rows * (share + 1) / count / 2 * 2 : A.table.rows;
    if (first)
        dr_power_mod(M, r, P->poly, dr_natural_word(M->F->ctx, first));
    else
        dr_poly_set(M->F, r, dr_poly_one(M->F));
    const dr_multiplier by = dr_multiplier_of(M, P->poly);
    for (size_t i = first; i < end && !dr_failed(M->F->ctx); i++) {
        dr_table_set(&A, i, *r);
        if (i == 0)
            dr_poly_set(M->F, r, P->poly);
        else if (i + 1 < M->n)
            dr_mul_by(M, r, *r, &by);
    }
    r->len = share + 1 < count ? 0 : r->len;
    dr_release(M->F->ctx, mark);
}

void dr_composer_init(dr_composer *A, const dr_modulus *M, dr_poly h, size_t uses, size_t bytes)
{
    const dr_fq *F = M->F;
    *A = (dr_composer){.M = M, .table.columns = M->n};
    A->plain = M->n < F->crossover.matrix_from;
    if (dr_failed(F->ctx))
        return;
    if (dr_ku_suits(M)) {
        A->table.data = dr_poly_slice(F, h, 0, M->n).c;
        return;
    }
    dr_argument_size(A, uses, bytes);
    A->table.data = dr_scratch_words(F->ctx, dr_table_words(A, &A->table));
    A->giant = dr_scratch(F->ctx, (A->giants + 1) * sizeof *A->giant);
    dr_poly power = dr_residue(M);
    dr_share(M, &power, dr_fill_rows, &(dr_portion){.A = A, .poly = h}, A->table.rows / 16, true);

    dr_multiplier stride;
    if (A->giants > 1)
        stride = dr_multiplier_of(M, power);
    for (size_t j = 1; j <= A->giants && !dr_failed(F->ctx); j++) {
        dr_poly next = j == 1 ? power : dr_residue(M);
        if (j > 1)
            dr_mul_prepared(M, &next, &A->giant[j - 1], &stride, NULL);
        A->giant[j] = dr_prepare(F, &M->whole, next);
    }
}

/* The values at h of `count` blocks of a, from block `first`, as vectors side by side. */
static uint64_t *dr_evaluate_blocks(const dr_composer *A, dr_poly a, size_t first, size_t count)
{
    const dr_fq *F = A->M->F;
    const size_t m = A->table.rows, n = A->M->n, words = dr_words(F, n);
    uint64_t *values = dr_scratch_words(F->ctx, dr_times(count, words));
    const size_t mark = dr_mark(F->ctx);
    const dr_poly blocks = dr_poly_slice(F, a, first * m, count * m);
    if (!values || !blocks.c)
        return NULL;
    if (A->plain && !dr_packed(F)) {
        for (size_t i = 0; i < count; i++)
            F->op.rows(F, values + i * words, n,
                       &(dr_rows){.scalars = dr_at(F, blocks.c, i * m),
                                  .rows = A->table.data,
                                  .count = m,
                                  .stride = (ptrdiff_t)n});
    } else if (A->plain) {
        memset(values, 0, 8 * count * words);
        for (size_t row = 0; row < m; row++)
            for (size_t i = 0; i < count; i++)
                F->op.combine(F, values + i * words, NULL, A->table.data + row * words,
                              dr_at(F, blocks.c, i * m + row), n);
    } else {
        F->op.table_mul(F, values, blocks.c, count, &A->table);
    }
    dr_work(F->ctx, count * words);
    dr_release(F->ctx, mark);
    return values;
}

/* r = r h^(m last) plus the sum of values[j - first] h^(m j) for first <= j < end <= last <=
 * giants. Without the first term, end may be one more. */
static void dr_horner_step(const dr_composer *A, dr_poly *r, uint64_t *values, size_t first,
                           size_t end, size_t last)
{
    const dr_modulus *M = A->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), words = dr_words(F, M->n);
    dr_operand *operands = dr_scratch(F->ctx, (end - first + 2) * sizeof *operands);
    dr_term *terms = dr_scratch(F->ctx, (end - first + 2) * sizeof *terms);
    size_t used = 0;
    if (!operands || !terms)
        return;
    for (size_t j = dr_max(first, 1); j < end + (r->len > 0); j++, used++) {
        operands[used] = dr_prepare(
            F, &M->whole, j < end ? dr_poly_in(F, values + (j - first) * words, M->n) : *r);
        terms[used] = (dr_term){&operands[used], &A->giant[j < end ? j : last]};
    }
    if (used)
        dr_sum_mod(M, r, terms, used);
    if (!first)
        dr_poly_add(F, r, dr_poly_in(F, values, M->n));
    dr_release(F->ctx, mark);
}

/* A share of one such step, with its blocks. The first carries what came before. */
static void dr_horner_share(const dr_modulus *M, dr_poly *r, const void *data, size_t share,
                            size_t count)
{
    const dr_portion *P = data;
    const dr_composer A = dr_argument_for(M, P->A);
    const size_t mark = dr_mark(M->F->ctx), all = P->to - P->from;
    const size_t unit = all >= 4 * count ? 4 : 1, units = dr_ceil_div(all, unit);
    const size_t first = units * share / count * unit,
                 end = dr_min(units * (share + 1) / count * unit, all);
    uint64_t *values =
        dr_failed(M->F->ctx) ? NULL : dr_evaluate_blocks(&A, P->poly, P->from + first, end - first);
    dr_poly_set(M->F, r, share ? dr_poly_zero() : P->carried);
    if (values)
        dr_horner_step(&A, r, values, first, end, all);
    dr_release(M->F->ctx, mark);
}

/* Takes a sum on by that many blocks, given their values. */
static void dr_horner(const dr_composer *A, dr_poly *sum, uint64_t *values, size_t blocks)
{
    while (blocks) {
        const size_t count = dr_min(blocks, A->giants + (sum->len == 0));
        blocks -= count;
        dr_horner_step(A, sum, values + blocks * dr_words(A->M->F, A->M->n), 0, count, count);
    }
}

/* The matrix product wants many blocks at once: as many as would fit in the giant steps. */
static size_t dr_most_blocks(const dr_composer *A)
{
    return (A->giants + 1) * (dr_operand_bytes(A->M) / dr_residue_bytes(A->M));
}

void dr_compose(const dr_composer *A, dr_poly *r, dr_poly a)
{
    DR_INVARIANT(A->M != NULL);
    const dr_fq *F = A->M->F;
    if (a.len <= 1 || dr_failed(F->ctx)) {
        dr_poly_set(F, r, a);
        return;
    }
    if (DR_HAS_KEDLAYA_UMANS && !A->table.rows) {
        dr_ku_compose(A->M, r, a, dr_poly_in(F, A->table.data, A->M->n));
        return;
    }
    const size_t mark = dr_mark(F->ctx);
    dr_poly sum = dr_residue(A->M);
    size_t end = dr_ceil_div(a.len, A->table.rows);
    while (end && A->giants >= 7 && dr_team_size(A->M) > 1 && !dr_failed(F->ctx)) {
        const size_t count = dr_min(end, A->giants + (sum.len == 0));
        dr_share(A->M, &sum, dr_horner_share, &(dr_portion){A, a, sum, end - count, end}, count,
                 true);
        end -= count;
    }
    for (const size_t inner = dr_mark(F->ctx); end;) {
        const size_t first = dr_minus(end, dr_most_blocks(A));
        uint64_t *values = dr_evaluate_blocks(A, a, first, end - first);
        if (!values)
            break;
        dr_horner(A, &sum, values, end - first);
        end = first;
        dr_release(F->ctx, inner);
    }
    dr_poly_set(F, r, sum);
    dr_release(F->ctx, mark);
}

/* ---- Frobenius ------------------------------------------------------------------------------ */

/* Modulo a binomial, the powers of a monomial h are monomials, so a(h) takes linear time. */
static void dr_substitute_monomial(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly h)
{
    const dr_fq *F = M->F;
    const size_t w = dr_width(F);
    uint64_t *c = dr_zeros(F, M->n), *power = dr_scratch_words(F->ctx, 3 * w);
    if (!c || !power)
        return;
    uint64_t *wrapping = power + w, *term = wrapping + w;
    memcpy(power, F->one, 8 * w);
    F->op.mul(F, wrapping, dr_lead(F, h), dr_at(F, M->minus_f.poly.c, 0));
    for (size_t i = 0, at = 0; i < a.len; i++) {
        F->op.mul(F, term, power, dr_at(F, a.c, i));
        dr_add_at(F, c, at, term, 1);
        at += dr_degree(h);
        F->op.mul(F, power, power, at < M->n ? dr_lead(F, h) : wrapping);
        at -= at < M->n ? 0 : M->n;
    }
    dr_work(F->ctx, 4 * dr_words(F, M->n));
    dr_poly_set(F, r, dr_poly_in(F, c, M->n));
}

static size_t dr_powering_cost(const dr_modulus *M, size_t i)
{
    const size_t squarings = dr_natural_bits(M->F->order) - 1;
    if (M->terms && dr_packed(M->F)) /* a square is linear work */
        return dr_plus(i / (M->n / 16384 + 1), 1);
    return dr_times(i, squarings * (!dr_is_binary(M->F) ? 20 : M->table || M->terms ? 5 : 11));
}

/* The rows of the matrix, or 0 if powering costs less. A row costs half a product, and each use a
 * product for each block of rows but the first. */
static size_t dr_matrix_rows(const dr_modulus *M, size_t i, size_t uses, size_t fitting)
{
    const size_t n = M->n, best = dr_min(dr_sqrt(2 * n * dr_min(uses + 1, n)), fitting);
    const size_t blocks = 3 * best > 2 * n && n <= fitting ? 1 : dr_ceil_div(n, dr_max(best, 1));
    const size_t rows = dr_ceil_div(n, blocks);
    return dr_powering_cost(M, i) <= 8 * rows / dr_max(uses, 1) + 16 * blocks - 8 ? 0 : rows;
}

/* With room, a row is one more sum of rows: those of the matrix that multiplies by xi. Where xi is
 * a low power of x, all the rows together cost next to nothing. */
static void dr_matrix_init(dr_frobenius *T, const dr_modulus *M, dr_poly xi, size_t i, size_t uses)
{
    const dr_fq *F = M->F;
    const size_t n = M->n, fitting = dr_table_budget(M) / dr_residue_bytes(M),
                 q = dr_natural_size(F->order);
    const bool shifts = i == 1 && M->table && q < n && n <= fitting && 2 * uses > q;
    dr_matrix_start(T, M, i, shifts ? n : dr_matrix_rows(M, i, uses, fitting));
    const size_t mark = dr_mark(F->ctx);
    uint64_t *times = !shifts && !M->prepared && 2 * T->rows > n && n + T->rows <= fitting
                          ? dr_vector(F, n * n)
                          : NULL;
    if (times) {
        dr_slice(F, times, xi.c, xi.len, 0, n);
        dr_shift_rows(M, times, n, 1, M->minus_f.poly.c);
    }
    if (shifts && !dr_failed(F->ctx)) {
        dr_slice(F, T->matrix, F->one, 1, 0, n);
        dr_shift_rows(M, T->matrix, n, q, M->table);
    } else {
        dr_matrix_fill(T, xi, times);
    }
    dr_release(F->ctx, mark);
    if (T->rows == n && !dr_failed(F->ctx))
        T->packed = dr_packed_matrix(M, T->matrix);
}

size_t dr_frobenius_cost(const dr_modulus *M, size_t i, size_t uses)
{
    return dr_min(dr_powering_cost(M, i),
                  M->terms == 1 ? DR_PRODUCT_COST / 4 : dr_composition_cost(M, dr_max(uses, 1)));
}

void dr_frobenius_init(dr_frobenius *T, const dr_modulus *M, dr_poly xi, size_t i, size_t uses)
{
    *T = (dr_frobenius){.M = M};
    if (dr_ku_suits(M)) {
        dr_composer_init(&T->argument, M, xi, uses, 0);
        return;
    }
    if (dr_is_short(M) && M->n < M->F->crossover.stepwise_below && M->F->op.rows &&
        (M->F->width == 1 || M->n < M->F->crossover.matrix_from)) {
        dr_matrix_init(T, M, xi, i, uses);
        return;
    }
    if (M->terms == 1 && xi.len && !dr_next_term(M->F, xi.c, dr_degree(xi))) {
        T->monomial = dr_poly_copy(M->F, xi, 0);
        return;
    }
    const size_t bytes = dr_table_budget(M), powering = dr_powering_cost(M, i);
    /* With few rows, a composition takes about one product for each block. */
    const size_t starved = DR_PRODUCT_COST * (M->n / (bytes / (2 * dr_residue_bytes(M)) + 1));
    uses = dr_max(uses, 1);
    T->powerings = powering <= dr_max(dr_composition_cost(M, uses), starved) ? i : 0;
    if (!T->powerings)
        dr_composer_init(&T->argument, M, xi, uses, bytes);
}

void dr_frobenius_apply(const dr_frobenius *T, dr_poly *r, dr_poly a)
{
    const dr_fq *F = T->M->F;
    const size_t mark = dr_mark(F->ctx);
    const uint64_t *whole = T->packed.data ? dr_poly_slice(F, a, 0, T->rows).c : NULL;
    if (whole) {
        F->op.table_mul(F, r->c, whole, 1, &T->packed);
        *r = dr_poly_in(F, r->c, T->rows);
    } else if (T->monomial.len) {
        dr_substitute_monomial(T->M, r, a, T->monomial);
    } else if (T->powerings || T->rows) {
        dr_matrix_apply(T, r, a);
    } else {
        dr_compose(&T->argument, r, a);
    }
    dr_release(F->ctx, mark);
}

/* Residues that are set end to end share a pass over the table. */
void dr_frobenius_apply_all(const dr_frobenius *T, dr_poly *a, size_t count)
{
    const dr_composer *A = &T->argument;
    const dr_fq *F = T->M->F;
    const size_t mark = dr_mark(F->ctx), rows = A->table.rows,
                 blocks = rows ? dr_ceil_div(T->M->n, rows) : 0;
    const size_t most = rows && dr_team_size(T->M) == 1 ? dr_most_blocks(A) / blocks : 1;
    for (size_t group; count && !dr_failed(F->ctx);
         a += group, count -= group, dr_release(F->ctx, mark)) {
        group = dr_max(1, dr_min(count, most));
        if (group == 1) {
            dr_frobenius_apply(T, a, *a);
            continue;
        }
        dr_poly joined = dr_poly_room(F, group * blocks * rows);
        for (size_t i = 0; i < group; i++)
            dr_poly_add_shifted(F, &joined, a[i], i * blocks * rows);
        uint64_t *values = dr_evaluate_blocks(A, joined, 0, group * blocks);
        for (size_t i = 0; values && i < group; i++) {
            a[i].len = 0;
            dr_horner(A, &a[i], values + i * blocks * dr_words(F, T->M->n), blocks);
        }
    }
}

void dr_character(const dr_modulus *M, dr_poly *r, dr_poly d)
{
    const size_t mark = dr_mark(M->F->ctx);
    if (dr_descent_pays(M))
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
    if (dr_descent_pays(M) && (!u || dr_is_binary(F) || F->degree > 2)) {
        dr_poly_set(F, &xi, dr_xi_by_descent(M));
    } else if (!u || dr_is_binary(F)) {
        dr_power_mod(M, &xi, x, F->order);
    } else {
        dr_character(M, u, x);
        dr_mul_mod(M, &xi, *u, *u);
        dr_mul_mod(M, &xi, xi, x);
    }
    dr_release(F->ctx, mark);
    return xi;
}

/* From the lowest digit up, so that one table for xi_(i unit) serves every multiple. A table costs
 * more than a few uses, so the base is four. */
void dr_xi_multiples(const dr_modulus *M, dr_poly *r, const size_t *times, size_t count, dr_poly xi,
                     size_t i)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    dr_poly step = dr_poly_copy(F, xi, M->n);
    for (size_t unit = 1, steps = 4, inner = dr_mark(F->ctx); steps == 4;
         unit *= 4, i = dr_times(i, 4)) {
        size_t uses = 0;
        steps = 1; /* the last multiple of the unit that is needed itself */
        for (size_t j = 0; j < count; j++) {
            const size_t digits = times[j] / unit;
            uses += times[j] % unit ? digits % 4 : 0;
            steps = dr_max(steps, digits >= 4 ? 4 : times[j] % unit ? 1 : digits);
        }
        dr_frobenius T;
        if (uses + steps > 1)
            dr_frobenius_init(&T, M, step, i, uses + steps - 1);
        for (size_t s = 1; s <= 4; s++) {
            if (s > 1 && s <= steps)
                dr_frobenius_apply(&T, &step, step);
            for (size_t j = 0; j < count; j++)
                if (uses && times[j] % unit && s <= times[j] / unit % 4)
                    dr_frobenius_apply(&T, &r[j], r[j]);
                else if (s == times[j] / unit % 4)
                    dr_poly_set(F, &r[j], step);
        }
        dr_release(F->ctx, inner);
    }
    dr_release(F->ctx, mark);
}

/* With c_i for the first i terms, c_(i+j) = c_i tau^i(c_j): term by term, or else by doubling. */
dr_poly dr_conjugates(const dr_modulus *M, dr_poly a, size_t k, dr_poly xi, size_t step, bool sum)
{
    const dr_fq *F = M->F;
    if (dr_times(k - 1, dr_frobenius_cost(M, step, k - 1)) <=
        2 * (size_t)dr_bit_length(k - 1) * dr_frobenius_cost(M, (k / 4 + 1) * step, 2))
        return dr_conjugates_in_turn(M, a, k, xi, step, sum);
    dr_poly r = dr_residue(M);
    const size_t mark = dr_mark(F->ctx);
    dr_poly run = dr_poly_copy(F, a, M->n), leap = dr_poly_copy(F, xi, M->n), t = dr_residue(M);
    for (size_t i = 1, inner = dr_mark(F->ctx); i && i <= k; i *= 2) {
        const bool joins = (k & i) && k % i, last = k / 2 < i;
        dr_frobenius T;
        if (joins || !last)
            dr_frobenius_init(&T, M, leap, i * step, (size_t)joins + (last ? 0 : 2));
        if (joins) {
            dr_frobenius_apply(&T, &r, r);
            dr_gather_term(M, &r, run, sum);
        } else if (k & i) {
            dr_poly_set(F, &r, run);
        }
        if (!last) {
            dr_frobenius_apply(&T, &t, run);
            dr_gather_term(M, &run, t, sum);
            if (k != 2 * i)
                dr_frobenius_apply(&T, &leap, leap);
        }
        dr_release(F->ctx, inner);
    }
    dr_release(F->ctx, mark);
    return r;
}

/* The coefficient of x^(n-1) in v b mod f is the same one of b (v x^n div f). So each s_j is one
 * sum of products, of a baby step h^i and the quotient of a giant step v h^(mj). */
dr_poly dr_project_powers(const dr_modulus *M, dr_poly v, dr_poly h, size_t count)
{
    const dr_fq *F = M->F;
    const size_t n = M->n;
    uint64_t *s = dr_zeros(F, count);
    const size_t mark = dr_mark(F->ctx);
    const size_t m = dr_min(dr_sqrt(2 * count), dr_table_budget(M) / dr_residue_bytes(M) + 1);
    DR_INVARIANT(m > 0);
    dr_poly *baby = dr_scratch(F->ctx, (m + 1) * sizeof *baby);
    uint64_t *value = dr_vector(F, 1);
    if (!s || !baby || !value)
        return dr_poly_zero();
    for (size_t i = 0; i <= m; i++)
        baby[i] = dr_monomial(F, F->one, 0, n);
    const size_t inner = dr_mark(F->ctx);
    dr_multiplier by = dr_multiplier_of(M, h);
    for (size_t i = 1; i <= m; i++)
        dr_mul_by(M, &baby[i], baby[i - 1], &by);
    dr_release(F->ctx, inner);

    const dr_poly reciprocal =
        M->reciprocal.poly.len ? dr_poly_slice(F, M->reciprocal.poly, M->reciprocal.poly.len - n, n)
                               : dr_reciprocal(F, M->f, n);
    by = dr_multiplier_of(M, baby[m]);
    dr_poly giant = dr_poly_copy(F, v, n), quotient = dr_residue(M);
    for (size_t j = 0; j < count && !dr_failed(F->ctx); j++) {
        if (j % m == 0) {
            dr_product(F, quotient.c, giant, reciprocal, n - 1, 2 * n - 1);
            quotient = dr_poly_in(F, quotient.c, n);
            dr_mul_by(M, &giant, giant, &by);
        }
        dr_product(F, value, quotient, baby[j % m], n - 1, n);
        dr_put(F, s, count - 1 - j, value);
    }
    dr_release(F->ctx, mark);
    return dr_poly_in(F, s, count);
}

#if DR_HAS_MATRIX
/* The trace of b is [x^(n-1)] (f' b mod f). With s_j the trace of x xi_i^j, the sum of s_j /
 * X^(j+1) is N / f, where N = f' xi_(-i) modulo f. */
dr_poly dr_xi_inverse(const dr_modulus *M, dr_poly xi)
{
    const dr_fq *F = M->F;
    dr_poly r = dr_residue(M);
    const size_t mark = dr_mark(F->ctx);
    const dr_poly derivative = dr_poly_derivative(F, M->f);
    dr_mul_mod(M, &r, derivative, dr_xi_0(M));
    const dr_poly traces = dr_project_powers(M, r, xi, M->n);
    dr_product(F, r.c, M->f, traces, M->n, 2 * M->n);
    dr_mul_mod(M, &r, dr_poly_in(F, r.c, M->n), dr_poly_invert(F, derivative, M->f));
    dr_release(F->ctx, mark);
    return r;
}
#endif

#else
#include "src/compose/tiny_frobenius.h"
#endif
