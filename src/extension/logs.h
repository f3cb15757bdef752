/* Small fields of odd characteristic, by tables of logarithms, on vectors too short to be worth
 * spreading out.
 *
 * For a generator g, the product of a and b is g^(log a + log b). The table of powers has each
 * element packed in one word, with up to 16 bits for each of its k coefficients. So a sum of
 * products is a sum of words, and is unpacked and reduced modulo p only once.
 *
 * The table goes round the powers twice, so that a sum of logarithms needs no reduction. Zero is
 * given the logarithm 2q, and every entry from 2q to 4q is zero, so that zero needs no test. */
#ifndef DR_EXTENSION_LOGS_H
#define DR_EXTENSION_LOGS_H

#include "kronecker.h"

static size_t dr_logs_power_count(size_t q)
{
    return 4 * q + 1;
}

/* The words of both tables: the powers, and then q logarithms of 16 bits. */
static size_t dr_logs_words(size_t q)
{
    return dr_logs_power_count(q) + q / 4 + 1;
}

/* The order of the extension of B of degree k, if that is to have tables; otherwise 0. */
static size_t dr_logs_order(const dr_fq *B, size_t k)
{
    if (B->base || dr_is_binary(B) || k < 2)
        return 0;
    size_t q = 1;
    for (size_t i = 0; i < k; i++) {
        q = dr_times(q, dr_natural_size(B->order));
        if (q > DR_LOGS_MOST)
            return 0;
    }
    return q;
}

/* The place of an element in the table of logarithms: its words, read as digits in the base p. */
DR_INLINE size_t dr_logs_index(const dr_fq *F, const uint64_t *a)
{
    uint64_t index = 0;
    for (size_t j = F->width; j--;)
        index = index * F->p + a[j];
    return (size_t)index;
}

DR_INLINE uint16_t dr_log(const dr_fq *F, const uint64_t *a)
{
    return F->ring->logs.log[dr_logs_index(F, a)];
}

static void dr_logs_of(const dr_fq *F, uint16_t *logs, const uint64_t *a, size_t n)
{
    for (size_t i = 0; i < n; i++)
        logs[i] = dr_log(F, a + i * F->width);
}

/* r = the element for a sum of packed words. Each coefficient is below 2^16, so one product by
 * 2^32 / p, rounded up, gives its exact quotient by p. */
DR_INLINE void dr_logs_reduce(const dr_fq *F, uint64_t *r, uint64_t sum)
{
    const uint64_t p = F->p, reciprocal = F->ring->logs.p_reciprocal;
    const size_t k = F->width, bits = F->ring->logs.coefficient_bits;
    for (size_t j = 0; j < k; j++) {
        const uint64_t coefficient = sum & ((UINT64_C(1) << bits) - 1);
        const uint64_t quotient = coefficient * reciprocal >> 32;
        r[j] = coefficient - quotient * p;
        sum >>= bits;
    }
}

/* The packed sum of g^a[i] g^b[-i] for i < count. */
DR_INLINE uint64_t dr_logs_dot(const dr_fq *F, const uint16_t *a, const uint16_t *b, size_t count)
{
    const uint64_t *powers = F->ring->logs.powers;
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += powers[a[i] + *(b - i)];
    return sum;
}

/* Coefficient k of the product of two polynomials that are given by their logarithms, packed. */
DR_INLINE uint64_t dr_logs_column(const dr_fq *F, const uint16_t *a, size_t na, const uint16_t *b,
                                  size_t nb, size_t k)
{
    const size_t first = dr_minus(k + 1, nb);
    return dr_logs_dot(F, a + first, b + (k - first), dr_min(k + 1, na) - first);
}

static void dr_logs_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    dr_logs_reduce(F, r, F->ring->logs.powers[dr_log(F, a) + dr_log(F, b)]);
}

static void dr_logs_invert(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    dr_logs_reduce(F, r, F->ring->logs.powers[dr_minus(F->ring->logs.q - 1, dr_log(F, a))]);
}

/* A sum of rows by the tables alone. A packed word holds the sum of 2 short_below terms, so the
 * rows go in batches of one fewer, and each batch starts from the result of the last. */
static void dr_logs_few_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const size_t w = F->width, batch = 2 * F->crossover.short_below - 1;
    const uint64_t *powers = F->ring->logs.powers, *start = sum->start;
    const uint64_t *scaled_powers = powers + (sum->scale ? dr_log(F, sum->scale) : 0);
    size_t done = 0;
    do {
        uint16_t scalar_logs[2 * DR_SHORT_LOGS];
        const size_t count = dr_min(sum->count - done, batch);
        if (count)
            dr_logs_of(F, scalar_logs, sum->scalars + done * w, count);
        for (size_t at = 0; at < n * w; at += w) {
            uint64_t total = start ? scaled_powers[dr_log(F, start + at)] : 0;
            for (size_t i = 0; i < count; i++) {
                const uint64_t *entry = sum->rows + at + (ptrdiff_t)((done + i) * w) * sum->stride;
                total += powers[scalar_logs[i] + dr_log(F, entry)];
            }
            dr_logs_reduce(F, r + at, total);
        }
        done += batch;
        start = r;
        scaled_powers = powers;
    } while (done < sum->count);
}

/* A sum of many rows, by the prime field's kernel. Each scalar is a sum of s_e t^e, so the whole is
 * the sum of t^e times a sum of rows whose scalars s_e lie in the prime field. Those k sums treat
 * each row as a vector over that field. The tables then combine them. */
static void dr_logs_many_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const dr_fq *B = F->base;
    const size_t mark = dr_mark(F->ctx), k = F->width, m = sum->count;
    uint64_t *parts = dr_zeros(B, k * k * n + k * k + m); /* k vectors of n elements */
    if (!parts)
        return;
    uint64_t *powers_of_t = parts + k * k * n; /* k elements */
    uint64_t *base_scalars = powers_of_t + k * k;
    const dr_rows part = {.scalars = base_scalars,
                          .rows = sum->rows,
                          .count = m,
                          .stride = sum->stride * (ptrdiff_t)k};
    for (size_t e = 0; e < k; e++) {
        powers_of_t[e * k + e] = *B->one;
        for (size_t i = 0; i < m; i++)
            base_scalars[i] = sum->scalars[i * k + e];
        B->op.rows(B, parts + e * k * n, k * n, &part);
    }
    const dr_rows whole = {.start = sum->start,
                           .scale = sum->scale,
                           .scalars = powers_of_t,
                           .rows = parts,
                           .count = k,
                           .stride = (ptrdiff_t)n};
    dr_logs_few_rows(F, r, n, &whole);
    dr_release(F->ctx, mark);
}

/* The prime field beats the tables only if its sums of rows have vectors. Here p is at most 64, so
 * DR_SMALL_AVX2 is the one arithmetic that has them. */
static void dr_logs_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const bool base_has_vectors = F->base->arithmetic == DR_SMALL_AVX2;
    if (sum->count >= 2 * F->width && n >= 4 && base_has_vectors)
        dr_logs_many_rows(F, r, n, sum);
    else
        dr_logs_few_rows(F, r, n, sum);
}

static void dr_logs_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                            const uint64_t *b, size_t nb, size_t from, size_t to)
{
    uint16_t x[2 * DR_SHORT_LOGS], y[2 * DR_SHORT_LOGS];
    if (dr_max(na, nb) > 2 * F->crossover.short_below) {
        dr_quotient_product(F, r, a, na, b, nb, from, to);
        return;
    }
    dr_logs_of(F, x, a, na);
    dr_logs_of(F, y, b, nb);
    for (size_t k = from; k < to; k++)
        dr_logs_reduce(F, r + (k - from) * F->width, dr_logs_column(F, x, na, y, nb, k));
}

/* As dr_word_mulmod_plain. The operands are all read at the start, so each coefficient of the
 * quotient can pass through r on the way to its logarithm. */
static void dr_logs_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                           size_t shift, const uint64_t *tail, const uint64_t *reciprocal, size_t n)
{
    uint16_t a_logs[DR_SHORT_LOGS], b_logs[DR_SHORT_LOGS];
    uint16_t tail_logs[DR_SHORT_LOGS], q_logs[DR_SHORT_LOGS];
    (void)reciprocal;
    dr_logs_of(F, a_logs, a, n);
    dr_logs_of(F, b_logs, b, n);
    dr_logs_of(F, tail_logs, tail, n);
    for (size_t k = 2 * n - 1 + shift; k--;) {
        const dr_span span = dr_quotient_span(k, n, shift);
        uint64_t sum = k < shift ? 0 : dr_logs_column(F, a_logs, n, b_logs, n, k - shift);
        sum += dr_logs_dot(F, tail_logs + (k - span.top), q_logs + span.top, span.count);
        uint64_t *element = r + (k < n ? k : k - n) * F->width;
        dr_logs_reduce(F, element, sum);
        if (k >= n)
            q_logs[k - n] = dr_log(F, element);
    }
}

static uint64_t dr_logs_pack(const dr_fq *F, const uint64_t *a)
{
    uint64_t packed = 0;
    for (size_t j = F->ring->k; j--;)
        packed = packed << F->ring->logs.coefficient_bits | a[j];
    return packed;
}

/* Puts the powers of g in both tables, and returns its order, or 0 after a failure. `power` is room
 * for one element. */
static size_t dr_logs_list_powers(const dr_fq *F, const uint64_t *g, uint64_t *power)
{
    const dr_log_tables *T = &F->ring->logs;
    const size_t units = T->q - 1;
    size_t e = 0;
    dr_fq_set(F, power, F->one);
    do {
        if (!dr_check_arithmetic(F->ctx, e < units))
            return 0;
        T->powers[e] = T->powers[e + units] = dr_logs_pack(F, power);
        T->log[dr_logs_index(F, power)] = (uint16_t)e;
        F->op.mul(F, power, power, g);
        e++;
    } while (!dr_equal(F, power, F->one));
    return e;
}

/* Tries one element after another as the generator, from t on, until one has order q - 1. After a
 * failure the field keeps the arithmetic that it had. */
static void dr_install_logs(dr_fq *F, uint64_t *storage, size_t q)
{
    uint64_t *power = dr_vector(F, 1), *generator = dr_vector(F, 1);
    if (!power || !generator)
        return;
    dr_log_tables *T = &F->ring->logs;
    T->q = q;
    T->coefficient_bits = dr_min(64 / F->ring->k, 16);
    T->p_reciprocal = (UINT64_C(1) << 32) / F->p + 1;
    T->powers = storage;
    T->log = (uint16_t *)(void *)(storage + dr_logs_power_count(q));
    memset(T->powers, 0, 8 * dr_logs_power_count(q));
    T->log[0] = (uint16_t)(2 * q);

    size_t order = 0;
    for (uint64_t candidate = F->p; order < q - 1; candidate++) {
        if (!dr_check_arithmetic(F->ctx, candidate < q))
            return;
        F->op.encode(F, generator, dr_natural_of(&candidate, 1));
        order = dr_logs_list_powers(F, generator, power);
    }
    if (dr_failed(F->ctx))
        return;
    F->op.mul = dr_logs_mul;
    F->op.invert = dr_logs_invert;
    F->op.rows = dr_logs_rows;
    F->op.product = dr_logs_product;
    F->op.mulmod = dr_logs_mulmod;
    F->arithmetic = DR_ODD_BY_LOGS;
}

#endif
