/* GF(2), packed 64 coefficients to a word. */
#ifndef DR_FIELDS_BITS_H
#define DR_FIELDS_BITS_H

#include "../../fq.h"
#include "../cpu/clmul_plain.h"

#if DR_HAS_X86
#include "bits_x86.h"
#endif

/* The words of zeros that a carry-less kernel may read on either side of its first operand. */
enum { DR_CLMUL_MARGIN = 16 };

static void dr_bits_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                            const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t mark = dr_mark(F->ctx), wa = dr_words(F, na), wb = dr_words(F, nb);
    const size_t first = from / 64, last = dr_words(F, to);
    /* A kernel may write whole vectors past the last word. */
    uint64_t *words = dr_scratch_words(F->ctx, last - first + 2 * (size_t)DR_CLMUL_MARGIN);
    if (!words)
        return;
    words += DR_CLMUL_MARGIN;
    if (a == b && na == nb) {
        for (size_t k = first; k < last; k++)
            words[k - first] = dr_spread_bits((uint32_t)(a[k / 2] >> (k % 2 * 32)));
#if DR_HAS_X86
    } else if (F->level > DRINFELD_KERNELS_C) {
        dr_clmul_words_x86(F, words, a, wa, b, wb, first, last);
#endif
    } else if (dr_min(dr_min(wa, wb), last - first) >= DR_COMB_WORDS) {
        dr_comb_words(F->ctx, words, wa < wb ? a : b, dr_min(wa, wb), wa < wb ? b : a,
                      dr_max(wa, wb), first, last);
    } else {
        dr_clmul_words_c(words, a, wa, b, wb, first, last);
    }
    if (!dr_failed(F->ctx))
        dr_slice(F, r, words, 64 * (last - first), from % 64, to - from);
    dr_release(F->ctx, mark);
}

static void dr_bits_add(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    for (size_t i = 0, words = dr_words(F, n); i < words; i++)
        r[i] = a[i] ^ b[i];
}

static void dr_bits_negate(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n)
{
    if (r != a)
        dr_slice(F, r, a, n, 0, n);
}

static void dr_bits_combine(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                            const uint64_t *t, size_t n)
{
    if (s && !*s)
        dr_slice(F, r, a, t && *t ? n : 0, 0, n);
    else if (t && *t)
        F->op.add(F, r, r, a, n);
}

static void dr_bits_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    (void)F;
    *r = *a & *b;
}

/* Inverts an element, and decodes it. */
static void dr_bits_same(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    (void)F;
    *r = *a;
}

static void dr_bits_encode(const dr_fq *F, uint64_t *r, dr_natural value)
{
    (void)F;
    *r = dr_natural_bit(value, 0);
}

static void dr_bits_random(const dr_fq *F, uint64_t *r, size_t n, uint64_t *state)
{
    for (size_t i = 0; i < dr_words(F, n); i++)
        r[i] = dr_random(state);
    dr_slice(F, r, r, n, 0, n);
}

static void dr_bits_select(dr_fq *F)
{
    F->op.add = F->op.sub = dr_bits_add;
    F->op.negate = dr_bits_negate;
    F->op.combine = dr_bits_combine;
    F->op.mul = dr_bits_mul;
    F->op.invert = F->op.decode = dr_bits_same;
    F->op.product = dr_bits_product;
    F->op.encode = dr_bits_encode;
    F->op.random = dr_bits_random;
    F->packed = true;
    F->karatsuba_from = DR_KARATSUBA_BITS_C;
    F->newton_from = DR_NEWTON_BITS;
    F->half_gcd_from = DR_HALF_GCD_BITS;
    F->words[0] = 1;
    F->one = F->words;
}

#endif
