/* Modular composition, as in Brent and Kung, "Fast algorithms for manipulating formal power series"
 * (1978).
 *
 * To find a(h) modulo f, cut a into blocks of m coefficients. With the powers h^0, ..., h^(m-1) as
 * the rows of a matrix, one matrix product gives the value of every block at h. Those values are
 * then summed by Horner's rule in h^m.
 *
 * The "giant steps" h^m, h^2m, ... are kept transformed. So one step of Horner's rule takes several
 * blocks, with one reduction for them all. */
#ifndef DR_COMPOSE_BRENT_KUNG_H
#define DR_COMPOSE_BRENT_KUNG_H

#include "costs.h"

/* ---- The table of powers -------------------------------------------------------------------- */

/* The words of the table's data. This also sets its detail, for the field of C->M. */
static size_t dr_lay_out_table(dr_composer *C)
{
    const dr_fq *F = C->M->F;
    if (C->kind == DR_COMPOSE_BY_TABLE)
        return F->op.table_words(F, &C->table);
    return dr_times(C->table.rows, dr_words(F, C->table.columns));
}

static void dr_store_power(const dr_composer *C, size_t row, dr_poly power)
{
    const dr_fq *F = C->M->F;
    const size_t mark = dr_mark(F->ctx), n = C->M->n;
    const uint64_t *padded = dr_poly_slice(F, power, 0, n).c;
    if (!padded)
        return;
    if (C->kind == DR_COMPOSE_BY_TABLE)
        F->op.table_set(F, &C->table, row, padded);
    else
        dr_slice(F, C->table.data + row * dr_words(F, n), padded, n, 0, n);
    dr_release(F->ctx, mark);
}

/* The composer as a share of a task uses it. On another thread, M is over a copy of the field. */
static dr_composer dr_composer_over(const dr_modulus *M, const dr_composer *C)
{
    dr_composer copy = *C;
    copy.M = M;
    if (M != C->M)
        dr_lay_out_table(&copy);
    return copy;
}

/* The matrix kernels do best on this many blocks at once. */
enum { DR_BLOCKS_AT_ONCE = 4 };

/* Moves a number of rows a little, so that each thread gets the same number of blocks, and if it
 * can a multiple of DR_BLOCKS_AT_ONCE. The rows stay at most `most`. */
static size_t dr_rows_for_even_blocks(const dr_modulus *M, size_t rows, size_t most)
{
    const size_t n = M->n, blocks = dr_ceil_div(n, rows), threads = dr_team_size(M);
    if (blocks <= DR_BLOCKS_AT_ONCE || blocks >= n / DR_BLOCKS_AT_ONCE)
        return rows;
    const size_t unit = blocks >= 3 * threads ? DR_BLOCKS_AT_ONCE * threads : threads;
    const size_t nearest = (blocks + unit / 2 - 1) / unit, least = dr_ceil_div(n, unit * most);
    return dr_ceil_div(n, unit * dr_max(nearest, least));
}

/* Sets the numbers of rows and of giant steps. The table may take two thirds of the bytes, and the
 * giant steps get what it leaves. */
static void dr_size_composer(dr_composer *C, size_t uses, size_t bytes)
{
    const dr_modulus *M = C->M;
    const size_t best = dr_best_table_rows(M, uses);
    DR_INVARIANT(best > 0);
    C->table.rows = best;
    const size_t row_bytes = dr_lay_out_table(C) / best * 8;
    const size_t most = dr_max(1, dr_min(bytes / 3 * 2 / dr_max(row_bytes, 1), DR_MOST_TERMS));
    C->table.rows = dr_min(best, most);
    if (C->kind == DR_COMPOSE_BY_TABLE)
        C->table.rows = dr_rows_for_even_blocks(M, C->table.rows, most);

    /* A giant step costs a product once, and each saves a share of a reduction at every use. It
     * needs room for itself, and for the value of a block with its spectrum. */
    const size_t blocks = dr_ceil_div(M->n, C->table.rows);
    const size_t wanted = dr_sqrt(dr_times(uses * dr_team_size(M), blocks));
    const size_t fitting = dr_minus(bytes, C->table.rows * row_bytes) / (3 * dr_operand_bytes(M));
    const size_t giants = dr_min(wanted, dr_min(fitting, dr_most_terms(M) - 1));
    C->giants = dr_min(dr_max(giants, 1), blocks - 1);
}

typedef struct {
    const dr_composer *C;
    dr_poly h;
} dr_table_task;

/* Two rows may share a word of the table, so each share starts at an even row. */
static size_t dr_first_row_of_share(size_t rows, size_t share, size_t count)
{
    return share == count ? rows : rows * share / count / 2 * 2;
}

/* Stores a share of the rows. The last share gives h^m, and the others give zero. */
static void dr_store_powers(const dr_modulus *M, dr_poly *power, const void *data, size_t share,
                            size_t count)
{
    const dr_table_task *task = data;
    const dr_fq *F = M->F;
    const dr_composer C = dr_composer_over(M, task->C);
    const size_t mark = dr_mark(F->ctx);
    const size_t first = dr_first_row_of_share(C.table.rows, share, count);
    const size_t end = dr_first_row_of_share(C.table.rows, share + 1, count);
    dr_power_mod(M, power, task->h, dr_natural_word(F->ctx, first));
    const dr_multiplier h = dr_multiplier_of(M, task->h);
    for (size_t i = first; i < end && !dr_failed(F->ctx); i++) {
        dr_store_power(&C, i, *power);
        if (i == 0)
            dr_poly_set(F, power, task->h);
        else if (i + 1 < M->n) /* a table of all n rows needs no giant step */
            dr_mul_by(M, power, *power, &h);
    }
    if (share + 1 < count)
        power->len = 0;
    dr_release(F->ctx, mark);
}

static void dr_make_giant_steps(dr_composer *C, dr_poly h_to_m)
{
    const dr_modulus *M = C->M;
    C->giant = dr_scratch(M->F->ctx, (C->giants + 1) * sizeof *C->giant);
    if (!C->giant || C->giants == 0)
        return;
    C->giant[1] = dr_prepare_residue(M, h_to_m);
    if (C->giants == 1)
        return;
    const dr_multiplier step = dr_multiplier_of(M, h_to_m);
    for (size_t j = 2; j <= C->giants && !dr_failed(M->F->ctx); j++) {
        dr_poly next = dr_residue(M);
        dr_mul_prepared(M, &next, &C->giant[j - 1], &step);
        C->giant[j] = dr_prepare_residue(M, next);
    }
}

/* Given the modulus and the kind. */
static void dr_brent_kung_init(dr_composer *C, dr_poly h, size_t uses, size_t bytes)
{
    const dr_modulus *M = C->M;
    C->table.columns = M->n;
    dr_size_composer(C, uses, bytes);
    C->table.data = dr_scratch_words(M->F->ctx, dr_lay_out_table(C));
    /* A share starts with a power, so it should have at least 16 rows to repay that. */
    dr_poly h_to_m = dr_residue(M);
    const dr_table_task task = {.C = C, .h = h};
    dr_share(M, &h_to_m, dr_store_powers, &task, C->table.rows / 16, DR_ADD);
    dr_make_giant_steps(C, h_to_m);
}

/* ---- The values of the blocks --------------------------------------------------------------- */

/* Each of these takes `count` blocks, which lie side by side, to as many vectors of n elements. */
static void dr_values_by_rows(const dr_composer *C, uint64_t *values, const uint64_t *blocks,
                              size_t count)
{
    const dr_fq *F = C->M->F;
    const size_t m = C->table.rows, n = C->M->n;
    for (size_t i = 0; i < count; i++) {
        const dr_rows sum = {.scalars = dr_at(F, blocks, i * m),
                             .rows = C->table.data,
                             .count = m,
                             .stride = (ptrdiff_t)n};
        F->op.rows(F, values + i * dr_words(F, n), n, &sum);
    }
}

/* Each row is fetched once, and is added to all the values that want it. */
static void dr_values_by_bits(const dr_composer *C, uint64_t *values, const uint64_t *blocks,
                              size_t count)
{
    const dr_fq *F = C->M->F;
    const size_t m = C->table.rows, n = C->M->n, words = dr_words(F, n);
    memset(values, 0, 8 * count * words);
    for (size_t row = 0; row < m; row++)
        for (size_t i = 0; i < count; i++)
            F->op.combine(F, values + i * words, NULL, C->table.data + row * words,
                          dr_at(F, blocks, i * m + row), n);
}

/* The values at h of `count` blocks of a, from block `first` on. NULL after a failure. */
static uint64_t *dr_block_values(const dr_composer *C, dr_poly a, size_t first, size_t count)
{
    const dr_fq *F = C->M->F;
    const size_t m = C->table.rows, words = dr_words(F, C->M->n);
    uint64_t *values = dr_scratch_words(F->ctx, dr_times(count, words));
    const size_t mark = dr_mark(F->ctx);
    const uint64_t *blocks = dr_poly_slice(F, a, first * m, count * m).c;
    if (!values || !blocks)
        return NULL;
    if (C->kind == DR_COMPOSE_BY_TABLE)
        F->op.table_mul(F, values, blocks, count, &C->table);
    else if (C->kind == DR_COMPOSE_BY_ROWS)
        dr_values_by_rows(C, values, blocks, count);
    else
        dr_values_by_bits(C, values, blocks, count);
    dr_work(F->ctx, count * words);
    dr_release(F->ctx, mark);
    return values;
}

/* ---- Horner's rule -------------------------------------------------------------------------- */

/* One step takes `length` blocks, with the values v_j:
 *
 *     sum = sum h^(m length) + v_0 + v_1 h^m + ... + v_(length-1) h^(m (length-1)).
 *
 * That needs `length` giant steps, or one fewer while the sum is still zero. */
static size_t dr_longest_step(const dr_composer *C, dr_poly sum)
{
    return sum.len ? C->giants : C->giants + 1;
}

/* The part of such a step that has the old sum, and the values v_j for first <= j < end. */
static void dr_horner_step(const dr_composer *C, dr_poly *sum, uint64_t *values, size_t first,
                           size_t end, size_t length)
{
    const dr_modulus *M = C->M;
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), words = dr_words(F, M->n);
    dr_operand *operands = dr_scratch(F->ctx, (end - first + 1) * sizeof *operands);
    dr_term *terms = dr_scratch(F->ctx, (end - first + 1) * sizeof *terms);
    if (!operands || !terms)
        return;
    size_t count = 0;
    for (size_t j = dr_max(first, 1); j < end; j++) {
        operands[count] = dr_prepare_residue(M, dr_poly_in(F, values + (j - first) * words, M->n));
        terms[count] = (dr_term){&operands[count], &C->giant[j]};
        count++;
    }
    if (sum->len) {
        operands[count] = dr_prepare_residue(M, *sum);
        terms[count] = (dr_term){&operands[count], &C->giant[length]};
        count++;
    }
    if (count)
        dr_sum_mod(M, sum, terms, count);
    if (first == 0)
        dr_poly_add(F, sum, dr_poly_in(F, values, M->n));
    dr_release(F->ctx, mark);
}

/* Takes the sum on by the blocks of a from `first` up to `end`, with one matrix product. */
static void dr_take_blocks_alone(const dr_composer *C, dr_poly *sum, dr_poly a, size_t first,
                                 size_t end)
{
    const dr_fq *F = C->M->F;
    const size_t mark = dr_mark(F->ctx), words = dr_words(F, C->M->n);
    size_t left = end - first;
    uint64_t *values = dr_block_values(C, a, first, left);
    while (left && !dr_failed(F->ctx)) {
        const size_t length = dr_min(left, dr_longest_step(C, *sum));
        left -= length;
        dr_horner_step(C, sum, values + left * words, 0, length, length);
    }
    dr_release(F->ctx, mark);
}

/* One step, for `length` blocks of a from block `first` on. */
typedef struct {
    const dr_composer *C;
    dr_poly a, old_sum;
    size_t first, length;
} dr_step_task;

/* Each share evaluates its own blocks. Share 0 also has the old sum. */
static void dr_horner_share(const dr_modulus *M, dr_poly *r, const void *data, size_t share,
                            size_t count)
{
    const dr_step_task *task = data;
    const dr_composer C = dr_composer_over(M, task->C);
    const size_t mark = dr_mark(M->F->ctx), length = task->length;
    const size_t unit = length >= DR_BLOCKS_AT_ONCE * count ? DR_BLOCKS_AT_ONCE : 1;
    const size_t units = dr_ceil_div(length, unit);
    const size_t first = units * share / count * unit;
    const size_t end = dr_min(units * (share + 1) / count * unit, length);
    uint64_t *values = dr_block_values(&C, task->a, task->first + first, end - first);
    dr_poly_set(M->F, r, share == 0 ? task->old_sum : dr_poly_zero());
    if (values)
        dr_horner_step(&C, r, values, first, end, length);
    dr_release(M->F->ctx, mark);
}

/* Each share ends with a reduction of its own, so threads pay only for long steps. */
static bool dr_threads_share_steps(const dr_composer *C)
{
    return C->giants >= 7 && dr_team_size(C->M) > 1;
}

static void dr_brent_kung_compose(const dr_composer *C, dr_poly *r, dr_poly a)
{
    const dr_modulus *M = C->M;
    drinfeld_context *ctx = M->F->ctx;
    const size_t mark = dr_mark(ctx);
    /* The matrix product gains from many blocks at once. Their values may take as much memory as
     * the giant steps do. */
    const size_t most_blocks = (C->giants + 1) * (dr_operand_bytes(M) / dr_residue_bytes(M));
    dr_poly sum = dr_residue(M);
    size_t end = dr_ceil_div(a.len, C->table.rows);
    while (end && !dr_failed(ctx)) {
        size_t first;
        if (dr_threads_share_steps(C)) {
            first = dr_minus(end, dr_longest_step(C, sum));
            const dr_step_task task = {
                .C = C, .a = a, .old_sum = sum, .first = first, .length = end - first};
            dr_share(M, &sum, dr_horner_share, &task, task.length, DR_ADD);
        } else {
            first = dr_minus(end, most_blocks);
            dr_take_blocks_alone(C, &sum, a, first, end);
        }
        end = first;
    }
    dr_poly_set(M->F, r, sum);
    dr_release(ctx, mark);
}

#endif
