/* Sums of rows over primes of 35 to 63 bits, by AVX-512 IFMA. A word is a digit of 52 bits and one
 * of 12. */
#ifndef DR_FIELDS_WORD_IFMA_H
#define DR_FIELDS_WORD_IFMA_H

#include "../cpu/intrinsics_x86.h"
#include "word.h"

#define DR_IFMA __attribute__((__target__("avx2,avx512f,avx512dq,avx512ifma")))

/* Sums at the places 1, 2^52 and 2^104, apart so that none waits for another. */
typedef struct {
    __m512i low, middle[3], high[3];
} dr_digit_sums;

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
    const __m512i zero = _mm512_setzero_si512(), p1 = _mm512_srli_epi64(p, 52);
    const __m512i minus_inverse = _mm512_set1_epi64((long long)(0 - F->p_inverse));
    __m512i a[4] = {t->low,
                    _mm512_add_epi64(t->middle[0], _mm512_add_epi64(t->middle[1], t->middle[2])),
                    _mm512_add_epi64(t->high[0], _mm512_add_epi64(t->high[1], t->high[2])), zero};
    DR_UNROLL
    for (size_t i = 0; i < 2; i++) {
        const __m512i m = _mm512_madd52lo_epu64(zero, a[i], minus_inverse);
        const __m512i carry = _mm512_srli_epi64(_mm512_madd52lo_epu64(a[i], m, p), 52);
        a[i + 1] = _mm512_add_epi64(_mm512_madd52hi_epu64(a[i + 1], m, p),
                                    _mm512_madd52lo_epu64(carry, m, p1));
        a[i + 2] = _mm512_madd52hi_epu64(a[i + 2], m, p1);
    }
    const __m512i r = _mm512_add_epi64(a[2], _mm512_slli_epi64(a[3], 52));
    return _mm512_min_epu64(r, _mm512_sub_epi64(r, p));
}

/* The scalars are first multiplied by 2^40, so that the result is divided by R alone. */
DR_IFMA static void dr_word_rows_ifma(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *given)
{
    enum { MOST = 256 };
    const dr_rows sum = *given;
    if (n < 6 || sum.count >= MOST) {
        dr_word_rows(F, r, n, given);
        return;
    }
    uint64_t s[MOST];
    for (size_t i = 0; i < sum.count; i++)
        s[i] = dr_word_times(F, sum.scalars[i], F->as.word.two_to_40);
    const __m512i p = _mm512_set1_epi64((long long)F->p), zero = _mm512_setzero_si512();
    const __m512i scale = _mm512_set1_epi64(
        sum.scale ? (long long)dr_word_times(F, *sum.scale, F->as.word.two_to_40) : 0);
    for (size_t at = 0; at < n; at += 8) {
        const __mmask8 columns = (__mmask8)((1U << dr_min(n - at, 8)) - 1);
        const __m512i start = sum.start ? _mm512_maskz_loadu_epi64(columns, sum.start + at) : zero;
        dr_digit_sums t = {zero, {zero, zero, zero}, {zero, zero, zero}};
        if (sum.scale)
            dr_add_digit_products(&t, scale, start);
        for (size_t i = 0; i < sum.count; i++)
            dr_add_digit_products(
                &t, _mm512_set1_epi64((long long)s[i]),
                _mm512_maskz_loadu_epi64(columns, sum.rows + at + (ptrdiff_t)i * sum.stride));
        const __m512i value =
            _mm512_add_epi64(dr_reduce_digits(F, &t, p), sum.scale ? zero : start);
        _mm512_mask_storeu_epi64(r + at, columns,
                                 _mm512_min_epu64(value, _mm512_sub_epi64(value, p)));
    }
}

static void dr_install_word_ifma(dr_fq *F)
{
    F->op.rows = dr_word_rows_ifma;
    dr_word_encode(F, &F->as.word.two_to_40, (dr_natural){&(uint64_t){UINT64_C(1) << 40}, 1});
}

#endif
