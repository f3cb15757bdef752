/* Euclid's algorithm over primes below 2^7, on sixteen coefficients at once by AVX2.
 *
 * The polynomials are copied into 16 bits a coefficient, and each coefficient is kept only below
 * 2p. A step cancels the top two terms of the longer by a multiple of the shorter. Its sums are
 * below 2p + 4p^2 < 2^16, and one estimate of each quotient by p brings them below 2p again. */
#ifndef DR_FIELDS_SMALL_GCD_X86_H
#define DR_FIELDS_SMALL_GCD_X86_H

#include "../cpu/intrinsics_x86.h"
#include "crossovers.h"

enum { DR_GCD_LANES = 16 };

typedef uint16_t dr_sixteen __attribute__((__vector_size__(32)));

/* The coefficient below c[0], and the DR_GCD_LANES or more above the last, are multiples of p. So a
 * vector may reach past either end. */
typedef struct {
    uint16_t *c;
    size_t len;
} dr_small_poly;

/* a += (low + high x) b in n coefficients, and on to the end of a vector. The reciprocal is
 * 2^16 / p, rounded down. */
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

/* inverse[i] = 1 / i modulo p, from p = (p div i) i + p mod i. */
DR_INLINE void dr_small_inverses(uint16_t *inverse, uint32_t p)
{

    inverse[1] = 1;
    for (uint32_t i = 2; i < p; i++)
        inverse[i] = (uint16_t)((p - p / i) * inverse[p % i] % p);
}

/* Cancels the top two terms of a, or its top term if b is as long. `minus_inverse` is -1 over the
 * leading coefficient of b. Returns the new length of a. */
DR_AVX2 DR_INLINE size_t dr_small_cancel_top(dr_small_poly a, dr_small_poly b,
                                             uint32_t minus_inverse, uint32_t p, __m256i reciprocal)
{
    const uint32_t top = a.c[a.len - 1] * minus_inverse % p;
    if (a.len == b.len) {
        dr_small_add_multiple(a.c, b.c, b.len, (uint16_t)top, 0, (uint16_t)p, reciprocal);
    } else {
        const uint32_t second_of_a = a.c[a.len - 2] + top * b.c[dr_offset(b.len, 2)];
        const uint32_t next = second_of_a * minus_inverse % p;
        dr_small_add_multiple(a.c + (a.len - b.len - 1), b.c, b.len + 1, (uint16_t)next,
                              (uint16_t)top, (uint16_t)p, reciprocal);
    }
    size_t len = a.len;
    while (len && (a.c[len - 1] == 0 || a.c[len - 1] == p))
        len--;
    return len;
}

/* The factor R of the coefficients is a unit, and is ignored. */
DR_AVX2 static dr_poly dr_small_gcd(const dr_fq *F, dr_poly first, dr_poly second)
{
    const size_t room = first.len + 2 * (size_t)DR_GCD_LANES;
    const uint32_t p = (uint32_t)F->p;
    const __m256i reciprocal = _mm256_set1_epi16((short)(65536 / p));
    uint64_t *r = dr_vector(F, second.len);
    uint16_t *both = dr_scratch(F->ctx, 2 * room * sizeof *both);
    if (!r || !both)
        return (dr_poly){.c = NULL, .len = 0};
    memset(both, 0, 2 * room * sizeof *both);
    dr_small_poly a = {.c = both + 1, .len = first.len};
    dr_small_poly b = {.c = both + room + 1, .len = second.len};
    for (size_t i = 0; i < a.len; i++)
        a.c[i] = (uint16_t)first.c[i];
    for (size_t i = 0; i < b.len; i++)
        b.c[i] = (uint16_t)second.c[i];
    uint16_t inverse[1 << DR_SMALL_GCD_BITS] = {0};
    dr_small_inverses(inverse, p);

    size_t both_lengths = SIZE_MAX;
    while (b.len) {
        const uint32_t lead = b.c[b.len - 1];
        const uint32_t minus_inverse = p - inverse[lead < p ? lead : lead - p];
        while (a.len >= b.len) {
            if (!dr_shrinks(F->ctx, &both_lengths, a.len + b.len))
                return (dr_poly){.c = r, .len = 0};
            dr_work(F->ctx, b.len / 64 + 1);
            a.len = dr_small_cancel_top(a, b, minus_inverse, p, reciprocal);
        }
        const dr_small_poly remainder = a;
        a = b;
        b = remainder;
    }
    for (size_t i = 0; i < a.len; i++)
        r[i] = a.c[i] < p ? a.c[i] : a.c[i] - p;
    return (dr_poly){.c = r, .len = a.len};
}

#endif
