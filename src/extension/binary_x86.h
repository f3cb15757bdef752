/* GF(2^k) for k <= 64 by PCLMULQDQ, on vectors too short to be worth spreading out. Products are
 * summed in 128 bits, and reduced once by Barrett's method. */
#ifndef DR_EXTENSION_BINARY_X86_H
#define DR_EXTENSION_BINARY_X86_H

#include "../cpu/clmul_x86.h"
#include "kronecker.h"

DR_CLMUL_128 DR_INLINE __m128i dr_binary_times(const uint64_t *a, const uint64_t *b)
{
    return _mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)*a), _mm_cvtsi64_si128((long long)*b),
                                0);
}

DR_CLMUL_128 DR_INLINE uint64_t dr_binary_reduce(const dr_fq *F, __m128i sum)
{
    const struct dr_quotient *Q = F->ring;
    return dr_clmul_reduce(dr_clmul_pair(sum), *Q->tail.c, *Q->reciprocal.c, Q->k);
}

/* The sum of a[i] b[-i] for i < count. */
DR_CLMUL_128 DR_INLINE __m128i dr_binary_dot(const uint64_t *a, const uint64_t *b, size_t count)
{
    __m128i sum = _mm_setzero_si128();
    for (size_t i = 0; i < count; i++)
        sum ^= dr_binary_times(a + i, b - i);
    return sum;
}

/* Coefficient k of a product. A square has no cross terms. */
DR_CLMUL_128 DR_INLINE __m128i dr_binary_column(const uint64_t *a, size_t na, const uint64_t *b,
                                                size_t nb, size_t k)
{
    const size_t first = dr_minus(k + 1, nb);
    if (a == b && na == nb)
        return dr_binary_dot(a + k / 2, a + k / 2, k % 2 == 0);
    return dr_binary_dot(a + first, b + k - first, dr_min(k + 1, na) - first);
}

DR_CLMUL_128 static void dr_binary_mul(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                       const uint64_t *b)
{
    *r = dr_binary_reduce(F, dr_binary_times(a, b));
}

DR_CLMUL_128 static void dr_binary_combine(const dr_fq *F, uint64_t *r, const uint64_t *s,
                                           const uint64_t *a, const uint64_t *t, size_t n)
{
    for (size_t i = 0; i < n; i++)
        r[i] = dr_binary_reduce(F, dr_binary_times(r + i, s ? s : F->one) ^
                                       (t ? dr_binary_times(a + i, t) : _mm_setzero_si128()));
}

DR_CLMUL_128 static void dr_binary_product(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                           size_t na, const uint64_t *b, size_t nb, size_t from,
                                           size_t to)
{
    if (dr_min(na, nb) >= F->short_modulus && to - from > 1) {
        dr_quotient_product(F, r, a, na, b, nb, from, to);
        return;
    }
    for (size_t k = from; k < to; k++)
        r[k - from] = dr_binary_reduce(F, dr_binary_column(a, na, b, nb, k));
}

/* As dr_word_mulmod. */
DR_CLMUL_128 static void dr_binary_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                          const uint64_t *b, const uint64_t *tail,
                                          const uint64_t *reciprocal, size_t n)
{
    uint64_t q[DR_SHORT_MOST];
    (void)reciprocal;
    for (size_t k = 2 * n - 1; k--;) {
        const dr_span span = dr_quotient_span(k, n);
        *(k < n ? r + k : q + k - n) =
            dr_binary_reduce(F, dr_binary_column(a, n, b, n, k) ^
                                    dr_binary_dot(tail + k - span.top, q + span.top, span.count));
    }
}

/* Euclid's algorithm, keeping u = x a and v = y a modulo m. Its first step cancels t^k. */
static void dr_binary_invert(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const size_t k = F->ring->k, first = k + 1 - dr_bit_length(*a | 2);
    uint64_t u = (*F->ring->tail.c ^ *a << first) & UINT64_MAX >> (64 - k), x = UINT64_C(1)
                                                                                << first;
    uint64_t v = *a, y = 1;
    while (v > 1 && u) {
        if (u < v) {
            const uint64_t old_u = u, old_x = x;
            u = v;
            x = y;
            v = old_u;
            y = old_x;
        }
        const unsigned shift = dr_bit_length(u) - dr_bit_length(v);
        u ^= v << shift;
        x ^= y << shift;
    }
    *r = y;
}

static void dr_binary_select(dr_fq *F)
{
    F->op.mul = dr_binary_mul;
    F->op.combine = dr_binary_combine;
    F->op.product = dr_binary_product;
    F->op.mulmod = dr_binary_mulmod;
    F->op.invert = dr_binary_invert;
    F->short_modulus = dr_min(DR_SHORT_BINARY, DR_SHORT_MOST);
    F->newton_from = DR_NEWTON_PRIME;
    F->matrix_from = F->short_modulus;
    F->half_gcd_from = DR_HALF_GCD_WORD;
}

#endif
