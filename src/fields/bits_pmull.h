/* What bits_x86.h has, by PMULL. */
#ifndef DR_FIELDS_BITS_PMULL_H
#define DR_FIELDS_BITS_PMULL_H

#include "../../fq.h"
#include "../cpu/clmul_plain.h"
#include "../cpu/pmull.h"

#if DR_HAS_NEON
/* As dr_clmul_words_c. Two columns are summed at once: a pair of words of a by one of b. */
static void dr_clmul_words(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                           const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const uint64x2_t zero = vdupq_n_u64(0);
    uint64x2_t carry = zero;
    (void)F;
    for (size_t k = dr_minus(from, 1); k < to; k += 2) {
        uint64x2_t first =
            k + 1 >= na && k + 1 - na < nb ? dr_pmull_words(a[na - 1], b[k + 1 - na]) : zero;
        uint64x2_t second = k + 1 < nb ? dr_pmull_words(a[0], b[k + 1]) : zero;
        for (size_t j = dr_minus(k + 2, na), end = dr_min(k + 1, nb); j < end; j++) {
            const uint64x2_t x = vld1q_u64(a + (k - j)), y = vld1q_dup_u64(b + j);
            first ^= dr_pmull(x, y, false);
            second ^= dr_pmull(x, y, true);
        }
        vst1q_u64(r + dr_offset(k, from), first ^ vextq_u64(carry, second, 1));
        carry = second;
    }
}

static void dr_clmul_square(uint64_t *r, const uint64_t *a, size_t from, size_t to)
{
    for (size_t k = from; k < to; k += 2)
        vst1q_u64(r + (k - from), dr_pmull_words(a[k / 2], a[k / 2]));
}

static void dr_clmul_mix(uint64_t *a, uint64_t *b, size_t words, const uint64_t *m)
{
    const uint64x2_t top = vld1q_u64(m), bottom = vld1q_u64(m + 2), zero = vdupq_n_u64(0);
    uint64x2_t first = zero, second = zero;
    for (size_t i = 0; i < words; i++) {
        const uint64x2_t x = {a[i], b[i]};
        first = vextq_u64(first, zero, 1) ^ dr_pmull(x, top, false) ^ dr_pmull(x, top, true);
        second =
            vextq_u64(second, zero, 1) ^ dr_pmull(x, bottom, false) ^ dr_pmull(x, bottom, true);
        a[i] = first[0];
        b[i] = second[0];
    }
}

/* Barrett's reduction modulo x^n + tail, for n <= 64. */
static void dr_clmul_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                            size_t shift, const uint64_t *tail, const uint64_t *reciprocal,
                            size_t n)
{
    const uint64x2_t c = dr_pmull_words(*a, *b);
    const uint64x2_t scaled = dr_pmull_words(c[1] << (64 - n) | c[0] >> 1 >> (n - 1), *reciprocal);
    (void)F;
    (void)shift;
    *r = (c ^ dr_pmull_words(scaled[1] << 1 << (64 - n) | scaled[0] >> (n - 1), *tail))[0] &
         UINT64_MAX >> (64 - n);
}

static void dr_install_clmul(dr_fq *F)
{
    F->op.mix = dr_clmul_mix;
    F->op.mulmod = dr_clmul_mulmod;
}

/* Whether the product agrees with plain C, if it is used. */
static bool dr_clmul_is_sound(const drinfeld_context *ctx, unsigned level)
{
    uint64_t a[3], r[6], expected[5], state = level;
    for (size_t i = 0; i < 3; i++)
        a[i] = dr_random(&state);
    if (!ctx->has_pmull)
        return true;
    dr_clmul_words(NULL, r, a, 3, a + 1, 2, 0, 5);
    dr_clmul_words_c(expected, a, 3, a + 1, 2, 0, 5);
    return dr_limbs_compare(r, expected, 5) == 0;
}
#endif

#endif
