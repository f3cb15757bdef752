/* The same as tiny_poly.h for packed polynomials, by shifted sums. */
#ifndef DR_POLY_TINY_BITS_H
#define DR_POLY_TINY_BITS_H

#include "../../poly.h"
#include "../cpu/clmul_plain.h"

/* For r of zeros. */
static void dr_bits_multiply(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b)
{
    const bool square = a.c == b.c && a.len == b.len;
    for (size_t i = 0; square && 32 * i < a.len; i++)
        r[i] = dr_spread_bits((uint32_t)(a.c[i / 2] >> i % 2 * 32));
    for (size_t i = 0; !square && b.len && i < a.len; i++)
        if (*dr_at(F, a.c, i))
            dr_add_at(F, r, i, b.c, b.len);
}

/* Feeds the top `count` bits of a word to a shift register, and returns the bits that come out. */
DR_APART uint64_t dr_bits_feed(uint64_t *state, size_t count, uint64_t word, uint64_t top,
                               uint64_t divisor)
{
    uint64_t r = *state;
    do {
        const bool out = (r & top) != 0;
        r = 2 * r + (word >> 63);
        word *= 2;
        if (out) {
            r ^= divisor;
            word++;
        }
    } while (--count);
    *state = r;
    return word;
}

/* Reduces the bits of a, and returns those of the quotient. A remainder of one word is a shift
 * register. */
static uint64_t *dr_bits_divide(const dr_fq *F, dr_poly *a, dr_poly b)
{
    const size_t n = dr_degree(b);
    uint64_t *q = dr_zeros(F, a->len), r = 0;
    if (q && n - 1 < 64 && a->len > n) {
        for (size_t i = dr_words(F, a->len), count = (a->len - 1) % 64 + 1; i--; count = 64)
            q[i] = dr_bits_feed(&r, count, dr_up(a->c[i], 64 - count), dr_up(1, n - 1), *b.c);
        *a->c = r;
        a->len = n;
    }
    while (q && a->len > n) {
        dr_put(F, q, a->len - b.len, F->one);
        dr_add_at(F, a->c, a->len - b.len, b.c, b.len);
        a->len = dr_significant(F, a->c, a->len);
    }
    return q;
}

/* The binary gcd of two words, of which a is not zero; into a. Returns its length. */
static size_t dr_bits_gcd(uint64_t *a, uint64_t b)
{
    uint64_t odd = *a;
    size_t twos = 0;
    for (; (odd | b) % 2 == 0; odd /= 2, b /= 2)
        twos++;
    for (uint64_t old = odd; odd % 2 == 0; b = old)
        odd = b;
    while (b) {
        if (b % 2 && b < odd) {
            const uint64_t old = odd;
            odd = b;
            b = old;
        }
        b = (b % 2 ? b ^ odd : b) / 2;
    }
    *a = dr_up(odd, twos);
    return dr_bit_length(*a);
}

/* A program that only finds roots links none of this. */
void dr_install_tiny_bits(dr_fq *F)
{
    F->op.multiply = dr_bits_multiply;
    F->op.divide = dr_bits_divide;
    F->op.gcd = dr_bits_gcd;
}

#endif
