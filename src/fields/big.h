/* Primes of L > 1 limbs, in Montgomery form with R = 2^(64 (L + 1)). The extra limb lets a sum of
 * up to 2^64 products reduce to less than 2p in one pass. */
#ifndef DR_FIELDS_BIG_H
#define DR_FIELDS_BIG_H

#include "../../fq.h"

enum { DR_BIG_UNROLLED = 8 };

/* The words of F->as.big.work: a wide sum of 2L + 1, or the four numbers of an inversion. */
static size_t dr_big_work(size_t L)
{
    return 4 * L;
}

/* Brings r + carry 2^(64 L), which is less than 2p, below p. */
DR_INLINE void dr_big_reduce_once(uint64_t *r, uint64_t carry, const uint64_t *p, size_t L)
{
    if (carry || r[L - 1] > p[L - 1] || (r[L - 1] == p[L - 1] && dr_limbs_compare(r, p, L) >= 0))
        dr_limbs_sub(r, r, p, L);
}

static void dr_big_add(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    const size_t L = F->width;
    for (size_t i = 0; i < n * L; i += L)
        dr_big_reduce_once(r + i, dr_limbs_add(r + i, a + i, b + i, L), F->order.limb, L);
}

static void dr_big_sub(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    const size_t L = F->width;
    for (size_t i = 0; i < n * L; i += L)
        if (dr_limbs_sub(r + i, a + i, b + i, L))
            dr_limbs_add(r + i, r + i, F->order.limb, L);
}

static void dr_big_negate(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n)
{
    const size_t L = F->width;
    for (size_t i = 0; i < n * L; i += L)
        if (dr_is_zero(F, a + i))
            memset(r + i, 0, 8 * L);
        else
            dr_limbs_sub(r + i, F->order.limb, a + i, L);
}

/* sum += a[i] b[-i] over `count` limbs: straight-line code for the unrolled sizes. */
DR_INLINE void dr_big_column(dr_sum *sum, const uint64_t *a, const uint64_t *b, size_t count,
                             bool unrolled)
{
    if (unrolled) {
        DR_UNROLL
        for (size_t i = 0; i < DR_BIG_UNROLLED; i++)
            if (i < count)
                dr_sum_add(sum, dr_mul_wide(a[i], *(b - i)));
        return;
    }
    const uint64_t *above = b + 1; /* so that it never goes below the first limb */
    for (; count % 4; count--)
        dr_sum_add(sum, dr_mul_wide(*a++, *--above));
    for (; count; count -= 4, a += 4, above -= 4) {
        DR_UNROLL
        for (size_t i = 0; i < 4; i++)
            dr_sum_add(sum, dr_mul_wide(a[i], *(above - 1 - i)));
    }
}

/* Column k of wide += a * b, for k < 2L. */
DR_INLINE void dr_big_add_column(dr_sum *sum, uint64_t *wide, const uint64_t *a, const uint64_t *b,
                                 size_t k, size_t L, bool unrolled)
{
    const size_t first = dr_minus(k + 1, L);
    dr_sum_add(sum, (dr_pair){wide[k], 0});
    if (!unrolled && a == b) { /* each cross term once, and doubled */
        dr_sum half = {0, 0, 0};
        dr_big_column(&half, a + first, a + (k - first), (k + 1) / 2 - first, false);
        for (int i = 0; i < 2; i++) {
            dr_sum_add(sum, (dr_pair){0, half.high});
            dr_sum_add(sum, (dr_pair){half.low, 0});
        }
        sum->top += 2 * half.top;
        dr_big_column(sum, a + k / 2, a + k / 2, k % 2 == 0, false);
    } else {
        dr_big_column(sum, a + first, b + (k - first), dr_min(k + 1, L) - first, unrolled);
    }
    wide[k] = dr_sum_shift(sum);
}

/* Column k of wide + m p, for k <= 2L. The m that clears the low L + 1 limbs is kept in their
 * place. */
DR_INLINE void dr_big_reduce_column(const dr_fq *F, dr_sum *sum, uint64_t *wide, size_t k, size_t L,
                                    bool unrolled)
{
    const uint64_t *p = F->order.limb;
    const size_t first = dr_minus(k + 1, L);
    dr_sum_add(sum, (dr_pair){wide[k], 0});
    dr_big_column(sum, wide + first, p + (k - first), dr_min(k, L + 1) - first, unrolled);
    wide[k] = k <= L ? (0 - sum->low) * F->p_inverse : sum->low;
    if (k <= L)
        dr_sum_add(sum, dr_mul_wide(wide[k], p[0]));
    dr_sum_shift(sum);
}

/* The sum of a[i] b[i stride] over `count` elements. */
typedef struct {
    const uint64_t *a, *b;
    size_t count;
    ptrdiff_t stride;
} dr_big_run;

/* The sum of three runs, of which the first may count twice. */
typedef struct {
    dr_big_run run[3];
    bool twice;
} dr_big_terms;

/* Runs a statement for each k below a bound of at most 17 if `unrolled`, and of any size if not. */
#define DR_EACH_COLUMN(bound, statement)                                                           \
    if (unrolled) {                                                                                \
        DR_UNROLL                                                                                  \
        for (size_t k = 0; k <= 2 * (size_t)DR_BIG_UNROLLED; k++)                                  \
            if (k < (bound))                                                                       \
                (statement);                                                                       \
    } else                                                                                         \
        for (size_t k = 0; k < (bound); k++)                                                       \
        (statement)

DR_INLINE void dr_big_dot_of(const dr_fq *F, uint64_t *r, const dr_big_terms *terms, uint64_t *wide,
                             size_t L, bool unrolled)
{
    DR_EACH_COLUMN(2 * L + 1, wide[k] = 0);
    for (const dr_big_run *run = terms->run; run < terms->run + 3; run++) {
        for (size_t i = 0; i < run->count; i++) {
            dr_sum sum = {0, 0, 0};
            const uint64_t *a = run->a + i * L, *b = run->b + (ptrdiff_t)(i * L) * run->stride;
            DR_EACH_COLUMN(2 * L, dr_big_add_column(&sum, wide, a, b, k, L, unrolled));
            wide[2 * L] += sum.low;
        }
        if (terms->twice && run == terms->run) {
            DR_EACH_COLUMN(2 * L,
                           wide[2 * L - k] = wide[2 * L - k] << 1 | wide[2 * L - k - 1] >> 63);
            wide[0] <<= 1;
        }
    }
    dr_sum sum = {0, 0, 0};
    DR_EACH_COLUMN(2 * L + 1, dr_big_reduce_column(F, &sum, wide, k, L, unrolled));
    DR_EACH_COLUMN(L, r[k] = wide[L + 1 + k]);
    dr_big_reduce_once(r, sum.low, F->order.limb, L);
}

static void dr_big_dot(const dr_fq *F, uint64_t *r, const dr_big_terms *terms)
{
#if DR_HAS_GNU && !defined(__OPTIMIZE_SIZE__)
    uint64_t wide[2 * DR_BIG_UNROLLED + 1];
#define DR_BIG_CASE(L)                                                                             \
    case L:                                                                                        \
        dr_big_dot_of(F, r, terms, wide, L, true);                                                 \
        return
    switch (F->width) {
        DR_BIG_CASE(2);
        DR_BIG_CASE(3);
        DR_BIG_CASE(4);
        DR_BIG_CASE(5);
        DR_BIG_CASE(6);
        DR_BIG_CASE(7);
        DR_BIG_CASE(8);
    default:
        break;
    }
#endif
    dr_big_dot_of(F, r, terms, F->as.big.work, F->width, false);
    dr_work(F->ctx, F->width);
}

static void dr_big_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    dr_big_dot(F, r, &(dr_big_terms){.run = {{a, b, 1, 0}}});
}

static void dr_big_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const size_t L = F->width;
    for (size_t at = 0; at < n * L; at += L) {
        const dr_big_run start = {sum->start ? sum->start + at : NULL,
                                  sum->scale ? sum->scale : F->one, sum->start != NULL, 0};
        const dr_big_run rows = {sum->scalars, sum->count ? sum->rows + at : NULL, sum->count,
                                 sum->stride};
        dr_big_dot(F, r + at, &(dr_big_terms){.run = {start, rows}});
    }
}

/* Coefficient k of a product, in the first two runs. */
static dr_big_terms dr_big_coefficient(const uint64_t *a, size_t na, const uint64_t *b, size_t nb,
                                       size_t k, size_t L)
{
    const bool square = a == b && na == nb;
    const size_t first = dr_minus(k + 1, nb), last = square ? (k + 1) / 2 : dr_min(k + 1, na);
    const uint64_t *middle = square ? a + k / 2 * L : NULL;
    return (dr_big_terms){{{a + first * L, b + (k - first) * L, last - first, -1},
                           {middle, middle, square && k % 2 == 0, 0}},
                          square};
}

static void dr_big_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                           const uint64_t *b, size_t nb, size_t from, size_t to)
{
    for (size_t k = from; k < to; k++) {
        const dr_big_terms terms = dr_big_coefficient(a, na, b, nb, k, F->width);
        dr_big_dot(F, r + (k - from) * F->width, &terms);
    }
}

/* As dr_word_mulmod_plain. */
static void dr_big_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                          size_t shift, const uint64_t *tail, const uint64_t *reciprocal, size_t n)
{
    const size_t mark = dr_mark(F->ctx), L = F->width;
    uint64_t *q = dr_vector(F, n);
    (void)reciprocal;
    for (size_t k = 2 * n - 1 + shift; q && k--;) {
        const dr_span span = dr_quotient_span(k, n, shift);
        dr_big_terms terms = {.twice = false};
        if (k >= shift)
            terms = dr_big_coefficient(a, n, b, n, k - shift, L);
        terms.run[2] = (dr_big_run){tail + (k - span.top) * L, q + span.top * L, span.count, -1};
        dr_big_dot(F, k < n ? r + k * L : q + (k - n) * L, &terms);
    }
    dr_release(F->ctx, mark);
}

/* a = (a + m p) / 2^shift for the m that makes this exact; a < p stays so. A NULL F means p = 0. */
static void dr_big_halve(const dr_fq *F, uint64_t *a, unsigned shift, size_t L)
{
    const uint64_t m = F ? (0 - a[0] * F->p_inverse) & ((UINT64_C(1) << shift) - 1) : 0;
    dr_sum sum = {0, 0, 0};
    for (size_t i = 0; i < L; i++) {
        dr_sum_add(&sum, (dr_pair){a[i], 0});
        if (F)
            dr_sum_add(&sum, dr_mul_wide(m, F->order.limb[i]));
        a[i] = dr_sum_shift(&sum);
    }
    for (size_t i = 0; i < L; i++)
        a[i] = a[i] >> shift | (i + 1 < L ? a[i + 1] : sum.low) << (64 - shift);
}

/* The binary gcd, keeping u R^2 = x a and v R^2 = y a modulo p, with v odd. */
static void dr_big_invert(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const size_t L = F->width;
    uint64_t *u = F->as.big.work, *v = u + L, *x = v + L, *y = x + L;
    memcpy(u, a, 8 * L);
    memcpy(v, F->order.limb, 8 * L);
    memcpy(x, F->as.big.r2, 8 * L);
    memset(y, 0, 8 * L);
    while (!dr_is_zero(F, u)) {
        if (u[0] % 2) {
            if (dr_limbs_compare(u, v, L) < 0) {
                uint64_t *const old_u = u, *const old_x = x;
                u = v;
                x = y;
                v = old_u;
                y = old_x;
            }
            dr_limbs_sub(u, u, v, L);
            dr_big_sub(F, x, x, y, 1);
        }
        const unsigned shift = u[0] ? dr_bit_length(u[0] & (0 - u[0])) - 1 : 63;
        dr_big_halve(NULL, u, shift, L);
        dr_big_halve(F, x, shift, L);
    }
    memcpy(r, y, 8 * L);
    dr_work(F->ctx, 16 * L * L);
}

static void dr_big_encode(const dr_fq *F, uint64_t *r, dr_natural value)
{
    dr_slice(F, r, NULL, 0, 0, 1);
    for (size_t i = 0; i < value.count; i++)
        r[i] = value.limb[i];
    dr_big_mul(F, r, r, F->as.big.r2);
}

static void dr_big_decode(const dr_fq *F, uint64_t *limbs, const uint64_t *a)
{
    uint64_t *unit = F->as.big.work + 3 * F->width;
    dr_slice(F, unit, NULL, 0, 0, 1);
    unit[0] = 1;
    dr_big_mul(F, limbs, a, unit);
}

/* The storage holds 1, R^2 and the work area. */
static void dr_install_big(dr_fq *F, uint64_t *storage)
{
    const size_t L = F->width;
    F->op.add = dr_big_add;
    F->op.sub = dr_big_sub;
    F->op.negate = dr_big_negate;
    F->op.combine = dr_combine_by_rows;
    F->op.rows = dr_big_rows;
    F->op.pivot = dr_pivot_by_products;
    F->op.mul = dr_big_mul;
    F->op.invert = dr_big_invert;
    F->op.product = dr_big_product;
    F->op.encode = dr_big_encode;
    F->op.decode = dr_big_decode;
    F->op.mulmod = dr_big_mulmod;

    uint64_t *r2 = storage + L;
    memset(r2, 0, 8 * L);
    r2[0] = 1;
    for (size_t i = 1; i <= 128 * (L + 1); i++) {
        dr_big_add(F, r2, r2, r2, 1);
        if (i == 64 * (L + 1))
            memcpy(storage, r2, 8 * L);
    }
    F->one = storage;
    F->as.big.r2 = r2;
    F->as.big.work = storage + 2 * L;
}

#endif
