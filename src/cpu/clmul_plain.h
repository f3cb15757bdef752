/* Products of polynomials over GF(2) in plain C, for CPUs that have no carry-less product. They
 * take four bits of one operand at a time, and look up that multiple of the other in a table of
 * sixteen. For the comb, see Lopez and Dahab, "High-speed software multiplication in F_(2^m)",
 * 2000. */
#ifndef DR_CPU_CLMUL_PLAIN_H
#define DR_CPU_CLMUL_PLAIN_H

#include "../base/context.h"

/* The product of two words. The table holds the multiples of a's low 61 bits, so that none
 * overflows. The top three bits of a are taken one at a time at the end. */
static inline dr_pair dr_clmul_c(uint64_t a, uint64_t b)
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
static inline void dr_clmul_words_c(uint64_t *r, const uint64_t *a, size_t na, const uint64_t *b,
                                    size_t nb, size_t from, size_t to)
{
    uint64_t carry = 0;
    for (size_t k = dr_minus(from, 1); k < to; k++) {
        dr_pair sum = {.low = carry};
        for (size_t i = dr_minus(k + 1, nb); i <= k && i < na; i++) {
            const dr_pair term = dr_clmul_c(a[i], b[k - i]);
            sum.low ^= term.low;
            sum.high ^= term.high;
        }
        if (k >= from)
            r[k - from] = sum.low;
        carry = sum.high;
    }
}

/* The comb takes this many words of b at once. So each multiple of a has one fewer words of zeros
 * on either side, and can be read at the offset of any of those words. */
enum { DR_COMB_TEETH = 4, DR_COMB_PADDING = DR_COMB_TEETH - 1 };

/* Fills a table of zeros with the sixteen multiples of a, which are `row` words apart. Multiple 2m
 * is x times multiple m, and multiple 2m + 1 is a more. */
static inline void dr_comb_multiples(uint64_t *table, size_t row, const uint64_t *a, size_t na)
{
    uint64_t *once = table + row;
    memcpy(once + DR_COMB_PADDING, a, 8 * na);
    for (size_t m = 1; m < 8; m++) {
        const uint64_t *half = table + m * row;
        uint64_t *even = table + 2 * m * row, *odd = even + row;
        for (size_t i = DR_COMB_PADDING; i <= DR_COMB_PADDING + na; i++) {
            even[i] = half[i] << 1 | half[i - 1] >> 63;
            odd[i] = even[i] ^ once[i];
        }
    }
}

/* a = x^4 a, in n > 0 words. */
static inline void dr_comb_shift(uint64_t *a, size_t n)
{
    for (size_t i = n - 1; i > 0; i--)
        a[i] = a[i] << 4 | a[i - 1] >> 60;
    a[0] <<= 4;
}

/* As dr_clmul_words_c, by the comb method. It is Horner's rule on the sixteen places of four bits
 * in a word. At each place, every word of b adds one multiple of a, with no shift within words. */
static inline void dr_comb_words(drinfeld_context *ctx, uint64_t *r, const uint64_t *a, size_t na,
                                 const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t row = na + 1 + 2 * (size_t)DR_COMB_PADDING, words = na + nb + DR_COMB_TEETH;
    uint64_t *table = dr_scratch_words(ctx, 16 * row + words);
    if (!table)
        return;
    uint64_t *sum = table + 16 * row;
    memset(table, 0, 8 * (16 * row + words));
    dr_comb_multiples(table, row, a, na);
    for (unsigned place = 16; place--;) {
        const unsigned shift = 4 * place;
        for (size_t j = 0; j < nb; j += DR_COMB_TEETH) {
            const uint64_t *part[DR_COMB_TEETH];
            for (size_t i = 0; i < DR_COMB_TEETH; i++) {
                const uint64_t digit = j + i < nb ? b[j + i] >> shift & 15 : 0;
                part[i] = table + digit * row + (DR_COMB_PADDING - i);
            }
            /* Counting down saves the register for a bound. */
            for (size_t i = na + DR_COMB_TEETH; i--;)
                sum[j + i] ^= part[0][i] ^ part[1][i] ^ part[2][i] ^ part[3][i];
        }
        if (place > 0)
            dr_comb_shift(sum, na + nb);
    }
    memcpy(r, sum + from, 8 * (to - from));
}

/* The square of a polynomial of 32 bits: bit i moves to bit 2i. */
static inline uint64_t dr_spread_bits(uint64_t half)
{
    half = (half | half << 16) & UINT64_C(0x0000ffff0000ffff);
    half = (half | half << 8) & UINT64_C(0x00ff00ff00ff00ff);
    half = (half | half << 4) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    half = (half | half << 2) & UINT64_C(0x3333333333333333);
    return (half | half << 1) & UINT64_C(0x5555555555555555);
}

#endif
