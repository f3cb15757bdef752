/* Sums of rows over primes of 35 to 63 bits, by AVX-512 IFMA, eight columns at a time.
 *
 * An IFMA instruction multiplies the low 52 bits of two lanes, and adds the low or the high half of
 * that product to a third. So a word is taken as a digit of 52 bits and one of 12, and a product of
 * words is seven such instructions. Each sum is then reduced once, in the radix 2^52. */
#ifndef DR_FIELDS_WORD_IFMA_H
#define DR_FIELDS_WORD_IFMA_H

#include "../cpu/intrinsics_x86.h"
#include "word.h"

#define DR_IFMA __attribute__((__target__("avx2,avx512f,avx512dq,avx512ifma")))

enum {
    DR_IFMA_LEAST_COLUMNS = 6, /* fewer are quicker in scalar code */
    DR_IFMA_ROWS_BELOW = 256   /* this keeps a sum below 2^137 */
};

/* Sums of the weights 1, 2^52 and 2^104. Each instruction has its own, so that none waits for
 * another. */
typedef struct {
    __m512i low, middle[3], high[3];
} dr_digit_sums;

DR_IFMA DR_INLINE __m512i dr_splat_eight(uint64_t a)
{
    return _mm512_set1_epi64((long long)a);
}

static inline __mmask8 dr_first_lanes(size_t count)
{
    return (__mmask8)((1U << dr_min(count, 8)) - 1);
}

/* a modulo p, for a < 2p. If a < p, then a - p wraps round and is the larger. */
DR_IFMA DR_INLINE __m512i dr_eight_reduce_once(__m512i a, __m512i p)
{
    return _mm512_min_epu64(a, _mm512_sub_epi64(a, p));
}

DR_IFMA DR_INLINE void dr_add_digit_products(dr_digit_sums *t, __m512i a, __m512i b)
{
    const __m512i a1 = _mm512_srli_epi64(a, 52), b1 = _mm512_srli_epi64(b, 52);
    t->low = _mm512_madd52lo_epu64(t->low, a, b);
    t->middle[0] = _mm512_madd52hi_epu64(t->middle[0], a, b);
    t->middle[1] = _mm512_madd52lo_epu64(t->middle[1], a, b1);
    t->middle[2] = _mm512_madd52lo_epu64(t->middle[2], a1, b);
    t->high[0] = _mm512_madd52hi_epu64(t->high[0], a, b1);
    t->high[1] = _mm512_madd52hi_epu64(t->high[1], a1, b);
    t->high[2] = _mm512_madd52lo_epu64(t->high[2], a1, b1);
}

/* Divides by 2^104 in two of Montgomery's steps. The sum is below 2^137, so that leaves less than
 * 2p. */
DR_IFMA DR_INLINE __m512i dr_reduce_digits(const dr_fq *F, const dr_digit_sums *t, __m512i p)
{
    const __m512i zero = _mm512_setzero_si512(), p_high = _mm512_srli_epi64(p, 52);
    const __m512i minus_inverse = dr_splat_eight(0 - F->p_inverse);
    const __m512i middle =
        _mm512_add_epi64(t->middle[0], _mm512_add_epi64(t->middle[1], t->middle[2]));
    const __m512i high = _mm512_add_epi64(t->high[0], _mm512_add_epi64(t->high[1], t->high[2]));
    __m512i digit[4] = {t->low, middle, high, zero};
    DR_UNROLL
    for (size_t i = 0; i < 2; i++) {
        /* Adding m p clears the low 52 bits of digit i. */
        const __m512i m = _mm512_madd52lo_epu64(zero, digit[i], minus_inverse);
        const __m512i carry = _mm512_srli_epi64(_mm512_madd52lo_epu64(digit[i], m, p), 52);
        digit[i + 1] = _mm512_add_epi64(_mm512_madd52hi_epu64(digit[i + 1], m, p),
                                        _mm512_madd52lo_epu64(carry, m, p_high));
        digit[i + 2] = _mm512_madd52hi_epu64(digit[i + 2], m, p_high);
    }
    const __m512i r = _mm512_add_epi64(digit[2], _mm512_slli_epi64(digit[3], 52));
    return dr_eight_reduce_once(r, p);
}

/* One or two vectors of columns from `at`, of which the last may be short. Each scalar is first
 * multiplied by 2^40, so that the result is divided by R alone. */
DR_IFMA DR_INLINE void dr_word_columns_ifma(const dr_fq *F, uint64_t *r, const dr_rows *sum,
                                            size_t at, size_t columns, size_t vectors)
{
    const __m512i p = dr_splat_eight(F->p), zero = _mm512_setzero_si512();
    const uint64_t two_to_40 = F->as.word.two_to_40;
    __mmask8 lanes[2];
    __m512i start[2] = {zero, zero};
    dr_digit_sums t[2];
    DR_UNROLL
    for (size_t v = 0; v < vectors; v++) {
        lanes[v] = dr_first_lanes(v + 1 < vectors ? 8 : columns - 8 * v);
        start[v] = sum->start ? _mm512_maskz_loadu_epi64(lanes[v], sum->start + at + 8 * v) : zero;
        t[v] =
            (dr_digit_sums){.low = zero, .middle = {zero, zero, zero}, .high = {zero, zero, zero}};
        if (sum->scale)
            dr_add_digit_products(&t[v], dr_splat_eight(dr_word_times(F, *sum->scale, two_to_40)),
                                  start[v]);
    }
    for (size_t i = 0; i < sum->count; i++) {
        const uint64_t *row = sum->rows + at + (ptrdiff_t)i * sum->stride;
        const __m512i scalar = dr_splat_eight(dr_word_times(F, sum->scalars[i], two_to_40));
        DR_UNROLL
        for (size_t v = 0; v < vectors; v++)
            dr_add_digit_products(&t[v], scalar, _mm512_maskz_loadu_epi64(lanes[v], row + 8 * v));
    }
    DR_UNROLL
    for (size_t v = 0; v < vectors; v++) {
        const __m512i unscaled_start = sum->scale ? zero : start[v];
        const __m512i value = _mm512_add_epi64(dr_reduce_digits(F, &t[v], p), unscaled_start);
        _mm512_mask_storeu_epi64(r + at + 8 * v, lanes[v], dr_eight_reduce_once(value, p));
    }
}

DR_IFMA static void dr_word_rows_ifma(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *given)
{
    const dr_rows sum = *given;
    if (n < DR_IFMA_LEAST_COLUMNS || sum.count >= DR_IFMA_ROWS_BELOW) {
        dr_word_rows(F, r, n, given);
        return;
    }
    size_t at = 0;
    for (; at + 8 < n; at += 16)
        dr_word_columns_ifma(F, r, &sum, at, n - at, 2);
    if (at < n)
        dr_word_columns_ifma(F, r, &sum, at, n - at, 1);
}

static void dr_install_word_ifma(dr_fq *F)
{
    const uint64_t two_to_40 = UINT64_C(1) << 40;
    F->op.rows = dr_word_rows_ifma;
    dr_word_encode(F, &F->as.word.two_to_40, (dr_natural){.limb = &two_to_40, .count = 1});
}

#endif
