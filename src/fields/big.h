/* Primes of L > 1 limbs, in Montgomery form with R = 2^(64 (L + 1)). The extra limb lets a sum of
 * up to 2^64 products reduce to less than 2p in one pass.
 *
 * Every operation that multiplies is one sum of products, dr_big_dot. It adds the products as
 * integers of 2L + 1 limbs, a column of limbs at a time, and reduces once at the end. See
 * Montgomery, "Modular multiplication without trial division", 1985. */
#ifndef DR_FIELDS_BIG_H
#define DR_FIELDS_BIG_H

#include "../../fq.h"

enum { DR_BIG_UNROLLED = 8 }; /* the most limbs for which a product is straight-line code */

/* The words that dr_install_big needs: the elements 1 and R^2, and four more as F->as.big.work.
 * That holds either a sum of 2L + 1 limbs and the factor of dr_big_decode, or the two equations of
 * dr_big_invert. */
static size_t dr_big_storage(size_t L)
{
    return 2 * L + 4 * L;
}

/* Brings r + carry 2^(64 L), which is less than 2p, below p. */
DR_INLINE void dr_big_reduce_once(uint64_t *r, uint64_t carry, const uint64_t *p, size_t L)
{
    /* The top limbs nearly always decide, and are compared first. */
    if (carry || r[L - 1] > p[L - 1] || (r[L - 1] == p[L - 1] && dr_limbs_compare(r, p, L) >= 0))
        dr_limbs_sub(r, r, p, L);
}

static void dr_big_add(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    const size_t L = F->width;
    for (size_t i = 0; i < n * L; i += L) {
        const uint64_t carry = dr_limbs_add(r + i, a + i, b + i, L);
        dr_big_reduce_once(r + i, carry, F->order.limb, L);
    }
}

static void dr_big_sub(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    const size_t L = F->width;
    for (size_t i = 0; i < n * L; i += L) {
        const uint64_t borrow = dr_limbs_sub(r + i, a + i, b + i, L);
        if (borrow)
            dr_limbs_add(r + i, r + i, F->order.limb, L);
    }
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
    /* This points just above the next limb of b, so that it never goes below the array. */
    const uint64_t *above = b + 1;
    for (; count % 4; count--) {
        above--;
        dr_sum_add(sum, dr_mul_wide(*a, *above));
        a++;
    }
    for (; count; count -= 4) {
        DR_UNROLL
        for (size_t i = 0; i < 4; i++)
            dr_sum_add(sum, dr_mul_wide(a[i], *(above - 1 - i)));
        a += 4;
        above -= 4;
    }
}

/* sum += column k of a^2, whose lowest limb of a is `first`. Each a_i a_j with i < j is multiplied
 * once, and added twice. */
DR_INLINE void dr_big_square_column(dr_sum *sum, const uint64_t *a, size_t k, size_t first)
{
    dr_sum half = {0, 0, 0};
    dr_big_column(&half, a + first, a + (k - first), (k + 1) / 2 - first, false);
    for (int i = 0; i < 2; i++) {
        dr_sum_add(sum, (dr_pair){.high = half.high});
        dr_sum_add(sum, (dr_pair){.low = half.low});
    }
    sum->top += 2 * half.top;
    if (k % 2 == 0)
        dr_sum_add(sum, dr_mul_wide(a[k / 2], a[k / 2]));
}

/* Column k of wide += a * b, for k < 2L. `sum` carries from one column to the next. */
DR_INLINE void dr_big_add_column(dr_sum *sum, uint64_t *wide, const uint64_t *a, const uint64_t *b,
                                 size_t k, size_t L, bool unrolled)
{
    const size_t first = dr_minus(k + 1, L);
    dr_sum_add(sum, (dr_pair){.low = wide[k]});
    if (!unrolled && a == b)
        dr_big_square_column(sum, a, k, first);
    else
        dr_big_column(sum, a + first, b + (k - first), dr_min(k + 1, L) - first, unrolled);
    wide[k] = dr_sum_shift(sum);
}

/* Column k of wide + m p, for k <= 2L. The m that clears the low L + 1 limbs is kept in their
 * place. */
DR_INLINE void dr_big_reduce_column(const dr_fq *F, dr_sum *sum, uint64_t *wide, size_t k, size_t L,
                                    bool unrolled)
{
    const uint64_t *p = F->order.limb;
    const size_t first = dr_minus(k + 1, L);
    dr_sum_add(sum, (dr_pair){.low = wide[k]});
    dr_big_column(sum, wide + first, p + (k - first), dr_min(k, L + 1) - first, unrolled);
    if (k <= L) {
        wide[k] = (0 - sum->low) * F->p_inverse;
        dr_sum_add(sum, dr_mul_wide(wide[k], p[0]));
    } else {
        wide[k] = sum->low;
    }
    dr_sum_shift(sum);
}

/* The sum of a[i] b[i stride] over `count` elements. */
typedef struct {
    const uint64_t *a, *b;
    size_t count;
    ptrdiff_t stride;
} dr_big_run;

/* The runs of one sum, in the order in which they are added. Any of them may be empty. */
enum {
    DR_BIG_MAIN,     /* the terms of a product, or the rows of a sum of rows */
    DR_BIG_SINGLE,   /* one more product: the middle term of a square, or the scaled start */
    DR_BIG_QUOTIENT, /* in a product modulo f, the quotient times the tail */
    DR_BIG_RUNS
};

typedef struct {
    dr_big_run run[DR_BIG_RUNS];
    bool doubles_main; /* the main run is the cross terms of a square */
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

/* wide += a b. */
DR_INLINE void dr_big_add_product(uint64_t *wide, const uint64_t *a, const uint64_t *b, size_t L,
                                  bool unrolled)
{
    dr_sum sum = {0, 0, 0};
    DR_EACH_COLUMN(2 * L, dr_big_add_column(&sum, wide, a, b, k, L, unrolled));
    wide[2 * L] += sum.low;
}

/* wide = 2 wide, from the top limb down. */
DR_INLINE void dr_big_double(uint64_t *wide, size_t L, bool unrolled)
{
    const size_t top = 2 * L;
    DR_EACH_COLUMN(top, wide[top - k] = wide[top - k] << 1 | wide[top - k - 1] >> 63);
    wide[0] <<= 1;
}

/* r = wide / R modulo p. Destroys `wide`. */
DR_INLINE void dr_big_reduce(const dr_fq *F, uint64_t *r, uint64_t *wide, size_t L, bool unrolled)
{
    dr_sum sum = {0, 0, 0};
    DR_EACH_COLUMN(2 * L + 1, dr_big_reduce_column(F, &sum, wide, k, L, unrolled));
    DR_EACH_COLUMN(L, r[k] = wide[L + 1 + k]);
    dr_big_reduce_once(r, sum.low, F->order.limb, L);
}

/* r = the sum of the terms. `wide` is room for 2L + 1 limbs. */
DR_INLINE void dr_big_dot_of(const dr_fq *F, uint64_t *r, const dr_big_terms *terms, uint64_t *wide,
                             size_t L, bool unrolled)
{
    DR_EACH_COLUMN(2 * L + 1, wide[k] = 0);
    for (const dr_big_run *run = terms->run; run < terms->run + DR_BIG_RUNS; run++) {
        for (size_t i = 0; i < run->count; i++) {
            const uint64_t *a = run->a + i * L, *b = run->b + (ptrdiff_t)(i * L) * run->stride;
            dr_big_add_product(wide, a, b, L, unrolled);
        }
        if (terms->doubles_main && run == &terms->run[DR_BIG_MAIN])
            dr_big_double(wide, L, unrolled);
    }
    dr_big_reduce(F, r, wide, L, unrolled);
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
    const dr_big_terms product = {.run[DR_BIG_MAIN] = {.a = a, .b = b, .count = 1}};
    dr_big_dot(F, r, &product);
}

static void dr_big_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const size_t L = F->width;
    const uint64_t *scale = sum->scale ? sum->scale : F->one;
    dr_big_terms terms = {.doubles_main = false};
    for (size_t at = 0; at < n * L; at += L) {
        if (sum->count)
            terms.run[DR_BIG_MAIN] = (dr_big_run){
                .a = sum->scalars, .b = sum->rows + at, .count = sum->count, .stride = sum->stride};
        if (sum->start)
            terms.run[DR_BIG_SINGLE] = (dr_big_run){.a = sum->start + at, .b = scale, .count = 1};
        dr_big_dot(F, r + at, &terms);
    }
}

/* The terms of coefficient k of a product. */
static dr_big_terms dr_big_coefficient(const uint64_t *a, size_t na, const uint64_t *b, size_t nb,
                                       size_t k, size_t L)
{
    const bool square = a == b && na == nb;
    const size_t first = dr_minus(k + 1, nb);
    const size_t last = square ? (k + 1) / 2 : dr_min(k + 1, na);
    const uint64_t *middle = square ? a + k / 2 * L : NULL;
    const bool has_middle = square && k % 2 == 0;
    return (dr_big_terms){
        .run[DR_BIG_MAIN] = {.a = a + first * L,
                             .b = b + (k - first) * L,
                             .count = last - first,
                             .stride = -1},
        .run[DR_BIG_SINGLE] = {.a = middle, .b = middle, .count = has_middle ? 1 : 0},
        .doubles_main = square};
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
    if (!q)
        return;
    for (size_t k = 2 * n - 1 + shift; k--;) {
        const dr_span span = dr_quotient_span(k, n, shift);
        dr_big_terms terms = {.doubles_main = false};
        if (k >= shift)
            terms = dr_big_coefficient(a, n, b, n, k - shift, L);
        terms.run[DR_BIG_QUOTIENT] = (dr_big_run){.a = tail + (k - span.top) * L,
                                                  .b = q + span.top * L,
                                                  .count = span.count,
                                                  .stride = -1};
        uint64_t *coefficient = k < n ? r + k * L : q + (k - n) * L;
        dr_big_dot(F, coefficient, &terms);
    }
    dr_release(F->ctx, mark);
}

/* a = (a + top 2^(64 L)) / 2^shift, for 0 < shift < 64. */
static void dr_big_shift_down(uint64_t *a, uint64_t top, unsigned shift, size_t L)
{
    for (size_t i = 0; i + 1 < L; i++)
        a[i] = a[i] >> shift | a[i + 1] << (64 - shift);
    a[L - 1] = a[L - 1] >> shift | top << (64 - shift);
}

/* a = a / 2^shift modulo p, as (a + m p) / 2^shift for the m that makes this exact. An a below p
 * stays so. */
static void dr_big_halve(const dr_fq *F, uint64_t *a, unsigned shift, size_t L)
{
    const uint64_t m = (0 - a[0] * F->p_inverse) & ((UINT64_C(1) << shift) - 1);
    dr_sum sum = {0, 0, 0};
    for (size_t i = 0; i < L; i++) {
        dr_sum_add(&sum, (dr_pair){.low = a[i]});
        dr_sum_add(&sum, dr_mul_wide(m, F->order.limb[i]));
        a[i] = dr_sum_shift(&sum);
    }
    dr_big_shift_down(a, sum.low, shift, L);
}

/* The equation value R^2 = cofactor a modulo p, where a is the stored form of the element that is
 * being inverted. Once the value is 1, the cofactor is the stored form of the inverse. */
typedef struct {
    uint64_t *value, *cofactor;
} dr_big_equation;

/* The binary gcd of a and p, on two such equations. The value of v is always odd. That of u falls
 * to 0, and leaves the gcd 1 in v. */
static void dr_big_invert(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const size_t L = F->width;
    uint64_t *work = F->as.big.work;
    dr_big_equation u = {.value = work, .cofactor = work + L};
    dr_big_equation v = {.value = work + 2 * L, .cofactor = work + 3 * L};
    memcpy(u.value, a, 8 * L);
    memcpy(u.cofactor, F->as.big.r2, 8 * L);
    memcpy(v.value, F->order.limb, 8 * L);
    memset(v.cofactor, 0, 8 * L);
    while (!dr_is_zero(F, u.value)) {
        if (u.value[0] % 2) {
            if (dr_limbs_compare(u.value, v.value, L) < 0) {
                const dr_big_equation smaller = u;
                u = v;
                v = smaller;
            }
            dr_limbs_sub(u.value, u.value, v.value, L);
            dr_big_sub(F, u.cofactor, u.cofactor, v.cofactor, 1);
        }
        const uint64_t lowest_bit = u.value[0] & (0 - u.value[0]);
        const unsigned twos = lowest_bit ? dr_bit_length(lowest_bit) - 1 : 63;
        dr_big_shift_down(u.value, 0, twos, L);
        dr_big_halve(F, u.cofactor, twos, L);
    }
    memcpy(r, v.cofactor, 8 * L);
    dr_work(F->ctx, 16 * L * L);
}

static void dr_big_encode(const dr_fq *F, uint64_t *r, dr_natural value)
{
    dr_slice(F, r, NULL, 0, 0, 1);
    for (size_t i = 0; i < value.count; i++)
        r[i] = value.limb[i];
    dr_big_mul(F, r, r, F->as.big.r2);
}

/* A product by the integer 1 divides by R. That integer goes in the last quarter of the work area,
 * above the 2L + 1 limbs that the product may use. */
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

    /* Doubling 1 gives R after as many steps as R has bits, and R^2 after twice as many. */
    const size_t r_bits = 64 * (L + 1);
    uint64_t *one = storage, *r2 = storage + L;
    memset(r2, 0, 8 * L);
    r2[0] = 1;
    for (size_t i = 1; i <= 2 * r_bits; i++) {
        dr_big_add(F, r2, r2, r2, 1);
        if (i == r_bits)
            memcpy(one, r2, 8 * L);
    }
    F->one = one;
    F->as.big.r2 = r2;
    F->as.big.work = storage + 2 * L;
}

#endif
