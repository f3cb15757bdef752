/* Products of packed polynomials by AArch64's PMULL. It defines the same functions as
 * bits_x86.h. */
#ifndef DR_FIELDS_BITS_PMULL_H
#define DR_FIELDS_BITS_PMULL_H

#include "../../fq.h"
#include "../cpu/clmul_plain.h"
#include "../cpu/pmull.h"

#if DR_HAS_NEON
/* As dr_clmul_words_c, but r has a margin on either side. Columns k and k + 1 are summed at once,
 * by multiplying a pair of words of a by one word of b. */
static void dr_clmul_words(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                           const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const uint64x2_t zero = vdupq_n_u64(0);
    uint64x2_t carry = zero;
    (void)F;
    for (size_t k = dr_minus(from, 1); k < to; k += 2) {
        /* The words at the two ends of a may each belong to only one of these columns. */
        uint64x2_t first = zero, second = zero;
        if (k + 1 >= na && k + 1 - na < nb)
            first = dr_pmull_words(a[na - 1], b[k + 1 - na]);
        if (k + 1 < nb)
            second = dr_pmull_words(a[0], b[k + 1]);
        const size_t end = dr_min(k + 1, nb);
        for (size_t j = dr_minus(k + 2, na); j < end; j++) {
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

/* Each sum starts from the high word of the one before, which is its carry. */
static void dr_clmul_mix(uint64_t *a, uint64_t *b, size_t words, const uint64_t *m)
{
    const uint64x2_t top = vld1q_u64(m), bottom = vld1q_u64(m + 2), zero = vdupq_n_u64(0);
    uint64x2_t new_a = zero, new_b = zero;
    for (size_t i = 0; i < words; i++) {
        const uint64x2_t x = {a[i], b[i]};
        new_a = vextq_u64(new_a, zero, 1) ^ dr_pmull(x, top, false) ^ dr_pmull(x, top, true);
        new_b = vextq_u64(new_b, zero, 1) ^ dr_pmull(x, bottom, false) ^ dr_pmull(x, bottom, true);
        a[i] = new_a[0];
        b[i] = new_b[0];
    }
}

/* One product, and Barrett's reduction modulo x^n + tail for n <= 64, as in dr_clmul_reduce. */
static void dr_clmul_mulmod(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                            size_t shift, const uint64_t *tail, const uint64_t *reciprocal,
                            size_t n)
{
    (void)F;
    (void)shift;
    const uint64x2_t product = dr_pmull_words(*a, *b);
    const uint64_t upper = product[1] << (64 - n) | product[0] >> 1 >> (n - 1);
    const uint64x2_t scaled = dr_pmull_words(upper, *reciprocal);
    const uint64_t quotient = scaled[1] << 1 << (64 - n) | scaled[0] >> (n - 1);
    const uint64x2_t remainder = product ^ dr_pmull_words(quotient, *tail);
    *r = remainder[0] & UINT64_MAX >> (64 - n);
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
