/* Carry-less arithmetic in plain C. */
#ifndef DR_CPU_CLMUL_PLAIN_H
#define DR_CPU_CLMUL_PLAIN_H

#include "../base/context.h"

/* Four bits of b at a time. The table holds multiples of a's low 61 bits, so none overflows. */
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
static inline void dr_comb_words(drinfeld_context *ctx, uint64_t *r, const uint64_t *a, size_t na,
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
                part[i] = table + (j + i < nb ? b[j + i] >> shift & 15 : 0) * row + (3 - i);
            for (size_t i = 0; i < na + 4; i++)
                sum[j + i] ^= part[0][i] ^ part[1][i] ^ part[2][i] ^ part[3][i];
        }
        for (size_t i = na + nb; shift && i--;)
            sum[i] = sum[i] << 4 | (i ? sum[i - 1] >> 60 : 0);
    }
    memcpy(r, sum + from, 8 * (to - from));
}

static inline uint64_t dr_spread_bits(uint64_t half)
{
    half = (half | half << 16) & UINT64_C(0x0000ffff0000ffff);
    half = (half | half << 8) & UINT64_C(0x00ff00ff00ff00ff);
    half = (half | half << 4) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    half = (half | half << 2) & UINT64_C(0x3333333333333333);
    return (half | half << 1) & UINT64_C(0x5555555555555555);
}

#endif
