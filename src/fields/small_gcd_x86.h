/* Euclid's algorithm over primes below 2^7, on sixteen coefficients at once by AVX2. */
#ifndef DR_FIELDS_SMALL_GCD_X86_H
#define DR_FIELDS_SMALL_GCD_X86_H

#include "../cpu/intrinsics_x86.h"
#include "crossovers.h"

enum { DR_GCD_LANES = 16 };

typedef uint16_t dr_sixteen __attribute__((__vector_size__(32)));

/* a += (low + high x) b in n coefficients, and perhaps a few more. Each stays below 2p. */
DR_AVX2 DR_INLINE void dr_small_add_multiple(uint16_t *a, const uint16_t *b, size_t n, uint16_t low,
                                             uint16_t high, uint16_t p, __m256i reciprocal)
{
    for (size_t i = 0; i < n; i += DR_GCD_LANES) {
        dr_sixteen sum, same, before;
        memcpy(&sum, a + i, sizeof sum);
        memcpy(&same, b + i, sizeof same);
        memcpy(&before, b + dr_offset(i, 1), sizeof before);
        sum += same * low + before * high;
        sum -= (dr_sixteen)_mm256_mulhi_epu16((__m256i)sum, reciprocal) * p;
        memcpy(a + i, &sum, sizeof sum);
    }
}

/* The factor R of the coefficients is a unit, and is ignored. Whatever lies round each polynomial
 * is a multiple of p. */
DR_AVX2 static dr_poly dr_small_gcd(const dr_fq *F, dr_poly first, dr_poly second)
{
    const size_t room = first.len + 2 * (size_t)DR_GCD_LANES;
    const uint32_t p = (uint32_t)F->p;
    const __m256i reciprocal = _mm256_set1_epi16((short)(65536 / p));
    uint64_t *r = dr_vector(F, second.len);
    uint16_t *a = dr_scratch(F->ctx, 4 * room), inverse[1 << DR_SMALL_GCD_BITS] = {0, 1};
    if (!r || !a)
        return (dr_poly){NULL, 0};
    memset(a++, 0, 4 * room);
    uint16_t *b = a + room;
    size_t na = first.len, nb = second.len;
    for (size_t i = 0; i < na; i++) {
        a[i] = (uint16_t)first.c[i];
        b[i] = (uint16_t)(i < nb ? second.c[i] : 0);
    }
    for (uint32_t i = 2; i < p; i++)
        inverse[i] = (uint16_t)((p - p / i) * inverse[p % i] % p);
    size_t both_lengths = SIZE_MAX;
    for (uint32_t minus = 0; nb && dr_shrinks(F->ctx, &both_lengths, na + nb);) {
        dr_work(F->ctx, nb / 64 + 1);
        minus = minus ? minus : p - inverse[b[nb - 1] - (b[nb - 1] < p ? 0 : p)];
        const uint32_t top = a[na - 1] * minus % p;
        if (na == nb)
            dr_small_add_multiple(a, b, nb, (uint16_t)top, 0, (uint16_t)p, reciprocal);
        else
            dr_small_add_multiple(a + (na - nb - 1), b, nb + 1,
                                  (uint16_t)((a[na - 2] + top * (b + nb)[-2]) * minus % p),
                                  (uint16_t)top, (uint16_t)p, reciprocal);
        while (na && (a[na - 1] == 0 || a[na - 1] == p))
            na--;
        if (na < nb) {
            uint16_t *rest = a;
            const size_t left = na;
            a = b;
            na = nb;
            b = rest;
            nb = left;
            minus = 0;
        }
    }
    for (size_t i = 0; !nb && i < na; i++)
        r[i] = a[i] < p ? a[i] : a[i] - p;
    return (dr_poly){r, nb ? 0 : na};
}

#endif
