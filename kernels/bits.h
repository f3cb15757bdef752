/* GF(2), packed 64 coefficients to a word. */
#ifndef DR_KERNELS_BITS_H
#define DR_KERNELS_BITS_H

/* The words of zeros that a carry-less kernel may read on either side of its first operand. */
enum { DR_CLMUL_MARGIN = 16 };

/* Four bits of b at a time. The table holds multiples of a's low 61 bits, so none overflows. */
static dr_pair dr_clmul_c(uint64_t a, uint64_t b)
{
    uint64_t multiple[16] = {0, a << 3 >> 3};
    for (size_t i = 2; i < 16; i += 2) {
        multiple[i] = multiple[i / 2] << 1;
        multiple[i + 1] = multiple[i] ^ multiple[1];
    }
    dr_pair r = {multiple[b & 15], 0};
    DR_UNROLL
    for (unsigned shift = 4; shift < 64; shift += 4) {
        const uint64_t part = multiple[b >> shift & 15];
        r.low ^= part << shift;
        r.high ^= part >> (64 - shift);
    }
    for (unsigned shift = 61; shift < 64; shift++) {
        const uint64_t part = b & (0 - (a >> shift & 1));
        r.low ^= part << shift;
        r.high ^= part >> (64 - shift);
    }
    return r;
}

/* Words `from` up to `to` of the product. */
static void dr_clmul_words_c(uint64_t *r, const uint64_t *a, size_t na, const uint64_t *b,
                             size_t nb, size_t from, size_t to)
{
    uint64_t carry = 0;
    for (size_t k = dr_minus(from, 1); k < to; k++) {
        dr_pair sum = {carry, 0};
        for (size_t i = dr_minus(k + 1, nb); i <= k && i < na; i++) {
            const dr_pair term = dr_clmul_c(a[i], b[k - i]);
            sum = (dr_pair){sum.low ^ term.low, sum.high ^ term.high};
        }
        if (k >= from)
            r[k - from] = sum.low;
        carry = sum.high;
    }
}

/* The same by Lopez and Dahab's comb, for operands of several words: the sixteen multiples of a,
 * each with three zero words on either side, are added in for one nibble of every word of b at a
 * time. */
static void dr_comb_words(drinfeld_context *ctx, uint64_t *r, const uint64_t *a, size_t na,
                          const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t row = na + 7, words = na + nb + 4;
    uint64_t *table = dr_scratch_words(ctx, 16 * row + words);
    if (!table)
        return;
    uint64_t *sum = table + 16 * row;
    memset(table, 0, 8 * (16 * row + words));
    memcpy(table + row + 3, a, 8 * na);
    for (size_t m = 2; m < 16; m += 2)
        for (size_t i = 3; i <= na + 3; i++) {
            table[m * row + i] = table[m / 2 * row + i] << 1 | table[m / 2 * row + i - 1] >> 63;
            table[(m + 1) * row + i] = table[m * row + i] ^ table[row + i];
        }
    for (unsigned shift = 64; shift;) {
        shift -= 4;
        for (size_t j = 0; j < nb; j += 4) {
            const uint64_t *part[4];
            for (size_t i = 0; i < 4; i++)
                part[i] = table + (j + i < nb ? b[j + i] >> shift & 15 : 0) * row + 3 - i;
            for (size_t i = 0; i < na + 4; i++)
                sum[j + i] ^= part[0][i] ^ part[1][i] ^ part[2][i] ^ part[3][i];
        }
        for (size_t i = na + nb; shift && i--;)
            sum[i] = sum[i] << 4 | (i ? sum[i - 1] >> 60 : 0);
    }
    memcpy(r, sum + from, 8 * (to - from));
}

#if DR_HAS_X86
#include "bits_x86.h"
#endif

static uint64_t dr_spread_bits(uint64_t half)
{
    half = (half | half << 16) & UINT64_C(0x0000ffff0000ffff);
    half = (half | half << 8) & UINT64_C(0x00ff00ff00ff00ff);
    half = (half | half << 4) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    half = (half | half << 2) & UINT64_C(0x3333333333333333);
    return (half | half << 1) & UINT64_C(0x5555555555555555);
}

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

/* The 64 bits of a that start at `from`; a has that many words. */
DR_INLINE uint64_t dr_bits_word_at(const uint64_t *a, size_t words, size_t from)
{
    const size_t i = from / 64;
    return a[i] >> from % 64 | (i + 1 < words ? a[i + 1] << 1 << (63 - from % 64) : 0);
}

/* r = the n > 0 bits of a that start at `from`, all of which it has. */
static void dr_bits_slice(uint64_t *r, const uint64_t *a, size_t from, size_t n)
{
    const size_t last = (n - 1) / 64, shift = from % 64;
    const uint64_t top = dr_bits_word_at(a, (from + n + 63) / 64, from + 64 * last);
    a += from / 64;
    if (last && !shift)
        memmove(r, a, 8 * last);
    for (size_t i = 0; shift && i < last; i++)
        r[i] = a[i] >> shift | a[i + 1] << (64 - shift);
    r[last] = top & UINT64_MAX >> (63 - (n - 1) % 64);
}

static void dr_bits_add_shifted(uint64_t *r, unsigned shift, const uint64_t *a, size_t n)
{
    const size_t words = (n + 63) / 64;
    uint64_t carry = 0;
    for (size_t i = 0; i < words; i++) {
        r[i] ^= a[i] << shift | carry;
        carry = a[i] >> (64 - shift);
    }
    if (shift + n > 64 * words)
        r[words] ^= carry;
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
#if DR_HAS_X86
    if (F->level > DRINFELD_KERNELS_C)
        dr_clmul_select(F);
#endif
}

#endif
