/* Small fields of odd characteristic, by tables of logarithms, on vectors too short to be worth
 * spreading out. The table of powers holds each element's k coefficients as fields of one word, so
 * that a sum of products is a sum of words, and is reduced once. */
#ifndef DR_EXTENSION_LOGS_H
#define DR_EXTENSION_LOGS_H

#include "kronecker.h"

/* The logarithm of zero is 2q, and every power from there on is zero. */
static size_t dr_logs_words(size_t q)
{
    return 4 * q + 1 + q / 4 + 1;
}

/* The order, if the field is to have tables; else 0. */
static size_t dr_logs_order(const dr_fq *B, size_t k)
{
    size_t q = B->base || dr_is_binary(B) || k < 2 ? SIZE_MAX : 1;
    for (size_t i = 0; i < k && q <= DR_LOGS_MOST; i++)
        q = dr_times(q, dr_natural_size(B->order));
    return q <= DR_LOGS_MOST ? q : 0;
}

DR_INLINE size_t dr_logs_index(const dr_fq *F, const uint64_t *a)
{
    uint64_t index = 0;
    for (size_t j = F->width; j--;)
        index = index * F->p + a[j];
    return (size_t)index;
}

DR_INLINE uint16_t dr_log(const dr_fq *F, const uint64_t *a)
{
    return F->ring->logs[dr_logs_index(F, a)];
}

static void dr_logs_of(const dr_fq *F, uint16_t *logs, const uint64_t *a, size_t n)
{
    for (size_t i = 0; i < n; i++)
        logs[i] = dr_log(F, a + i * F->width);
}

/* Each field is below 2^16, so one product by 2^32 / p, rounded up, divides it exactly. */
DR_INLINE void dr_logs_reduce(const dr_fq *F, uint64_t *r, uint64_t sum)
{
    const uint64_t p = F->p, inverse = F->ring->p_inverse;
    const size_t k = F->width, bits = F->ring->coefficient_bits;
    for (size_t j = 0; j < k; j++, sum >>= bits) {
        const uint64_t field = sum & ((UINT64_C(1) << bits) - 1);
        r[j] = field - (field * inverse >> 32) * p;
    }
}

/* The sum of a[i] b[-i] for i < count. */
DR_INLINE uint64_t dr_logs_dot(const dr_fq *F, const uint16_t *a, const uint16_t *b, size_t count)
{
    const uint64_t *powers = F->ring->powers;
    uint64_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += powers[a[i] + *(b - i)];
    return sum;
}

DR_INLINE uint64_t dr_logs_column(const dr_fq *F, const uint16_t *a, size_t na, const uint16_t *b,
                                  size_t nb, size_t k)
{
    const size_t first = dr_minus(k + 1, nb);
    return dr_logs_dot(F, a + first, b + (k - first), dr_min(k + 1, na) - first);
}

static void dr_logs_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    dr_logs_reduce(F, r, F->ring->powers[dr_log(F, a) + dr_log(F, b)]);
}

static void dr_logs_invert(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    dr_logs_reduce(F, r, F->ring->powers[dr_minus(F->ring->q - 1, dr_log(F, a))]);
}

/* A sum is reduced before it could overflow its fields. */
static void dr_logs_few_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const size_t w = F->width, most = 2 * F->crossover.short_below - 1;
    const uint64_t *powers = F->ring->powers, *start = sum->start;
    const uint64_t *scaled = powers + (sum->scale ? dr_log(F, sum->scale) : 0);
    for (size_t done = 0; !done || done < sum->count; done += most, start = r, scaled = powers) {
        uint16_t s[2 * DR_SHORT_LOGS];
        const size_t count = dr_min(sum->count - done, most);
        if (count)
            dr_logs_of(F, s, sum->scalars + done * w, count);
        for (size_t at = 0; at < n * w; at += w) {
            uint64_t total = start ? scaled[dr_log(F, start + at)] : 0;
            for (size_t i = 0; i < count; i++)
                total += powers[s[i] + dr_log(F, sum->rows + at +
                                                     (ptrdiff_t)((done + i) * w) * sum->stride)];
            dr_logs_reduce(F, r + at, total);
        }
    }
}

/* Many rows are summed over the prime field, once for each power of t in their scalars. */
static void dr_logs_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const dr_fq *B = F->base;
    const size_t mark = dr_mark(F->ctx), k = F->width, m = sum->count;
    if (m < 2 * k || n < 4 || B->crossover.columns < 16) {
        dr_logs_few_rows(F, r, n, sum);
        return;
    }
    uint64_t *parts = dr_zeros(B, k * k * (n + 1) + m);
    if (!parts)
        return;
    uint64_t *powers = parts + k * k * n, *s = powers + k * k;
    for (size_t e = 0; e < k; e++) {
        powers[e * k + e] = *B->one;
        for (size_t i = 0; i < m; i++)
            s[i] = sum->scalars[i * k + e];
        B->op.rows(
            B, parts + e * k * n, k * n,
            &(dr_rows){
                .scalars = s, .rows = sum->rows, .count = m, .stride = sum->stride * (ptrdiff_t)k});
    }
    dr_logs_few_rows(F, r, n,
                     &(dr_rows){.start = sum->start,
                                .scale = sum->scale,
                                .scalars = powers,
                                .rows = parts,
                                .count = k,
                                .stride = (ptrdiff_t)n});
    dr_release(F->ctx, mark);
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

/* As dr_word_mulmod_plain. */
static void dr_logs_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                           size_t shift, const uint64_t *tail, const uint64_t *reciprocal, size_t n)
{
    uint16_t x[DR_SHORT_LOGS], y[DR_SHORT_LOGS], z[DR_SHORT_LOGS], q[DR_SHORT_LOGS];
    (void)reciprocal;
    dr_logs_of(F, x, a, n);
    dr_logs_of(F, y, b, n);
    dr_logs_of(F, z, tail, n);
    for (size_t k = 2 * n - 1 + shift; k--;) {
        const dr_span span = dr_quotient_span(k, n, shift);
        uint64_t *element = r + (k < n ? k : k - n) * F->width;
        dr_logs_reduce(F, element,
                       (k < shift ? 0 : dr_logs_column(F, x, n, y, n, k - shift)) +
                           dr_logs_dot(F, z + (k - span.top), q + span.top, span.count));
        if (k >= n)
            q[k - n] = dr_log(F, element);
    }
}

/* Tries one element after another, by listing its powers, until one has them all. */
static void dr_install_logs(dr_fq *F, uint64_t *storage, size_t q)
{
    struct dr_quotient *Q = F->ring;
    uint64_t *power = dr_vector(F, 1), *base = dr_vector(F, 1);
    Q->q = q;
    Q->coefficient_bits = dr_min(64 / Q->k, 16);
    Q->p_inverse = (UINT64_C(1) << 32) / F->p + 1;
    Q->powers = storage;
    Q->logs = (uint16_t *)(void *)(storage + 4 * q + 1);
    memset(storage, 0, 8 * (4 * q + 1));
    Q->logs[0] = (uint16_t)(2 * q);
    size_t order = 0;
    for (uint64_t candidate = F->p;
         power && base && order < q - 1 && dr_check_arithmetic(F->ctx, candidate < q);
         candidate++) {
        F->op.encode(F, base, dr_natural_of(&candidate, 1));
        dr_fq_set(F, power, F->one);
        for (order = 0; !order || !dr_equal(F, power, F->one); order++) {
            if (!dr_check_arithmetic(F->ctx, order < q - 1))
                return;
            uint64_t fields = 0;
            for (size_t j = Q->k; j--;)
                fields = fields << Q->coefficient_bits | power[j];
            storage[order] = storage[order + q - 1] = fields;
            Q->logs[dr_logs_index(F, power)] = (uint16_t)order;
            F->op.mul(F, power, power, base);
        }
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
