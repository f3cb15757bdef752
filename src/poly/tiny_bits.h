/* Products, quotients and gcds of packed polynomials, for the tiny binary build. */
#ifndef DR_POLY_TINY_BITS_H
#define DR_POLY_TINY_BITS_H

#include "../../poly.h"
#include "../cpu/clmul_plain.h"

/* r = a b, where r starts as zeros. A square is its bits with a zero after each. */
static void dr_bits_multiply(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b)
{
    if (a.c == b.c && a.len == b.len) {
        for (size_t i = 0; 32 * i < a.len; i++)
            r[i] = dr_spread_bits((uint32_t)(a.c[i / 2] >> i % 2 * 32));
    } else if (b.len) {
        for (size_t i = 0; i < a.len; i++)
            if (*dr_at(F, a.c, i))
                dr_add_at(F, r, i, b.c, b.len);
    }
}

/* Feeds the top `count` bits of a word to a shift register, whose state is a remainder and whose
 * highest bit is `top`. The bits of the quotient enter the word from below as its own bits
 * leave. */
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

/* Leaves the remainder in a, and returns the quotient. */
static uint64_t *dr_bits_divide(const dr_fq *F, dr_poly *a, dr_poly b)
{
    const size_t n = dr_degree(b);
    uint64_t *q = dr_zeros(F, a->len);
    /* A remainder of one word goes by a shift register, and any other by shifted sums. */
    if (q && n >= 1 && n <= 64 && a->len > n) {
        uint64_t state = 0;
        size_t count = (a->len - 1) % 64 + 1; /* the bits of the top word */
        for (size_t i = dr_words(F, a->len); i--;) {
            q[i] = dr_bits_feed(&state, count, dr_up(a->c[i], 64 - count), dr_up(1, n - 1), *b.c);
            count = 64;
        }
        *a->c = state;
        a->len = n;
    }
    while (q && a->len > n) {
        dr_put(F, q, a->len - b.len, F->one);
        dr_add_at(F, a->c, a->len - b.len, b.c, b.len);
        a->len = dr_significant(F, a->c, a->len);
    }
    return q;
}

/* a = the gcd of two words, of which a is not zero. Returns its length. This is the binary gcd,
 * which cancels constant terms and divides by x. */
static size_t dr_bits_gcd(uint64_t *a, uint64_t b)
{
    uint64_t odd = *a;
    size_t powers_of_x = 0;
    while ((odd | b) % 2 == 0) {
        odd /= 2;
        b /= 2;
        powers_of_x++;
    }
    if (odd % 2 == 0) {
        const uint64_t even = odd;
        odd = b;
        b = even;
    }
    while (b) {
        if (b % 2 && b < odd) {
            const uint64_t larger = odd;
            odd = b;
            b = larger;
        }
        b = (b % 2 ? b ^ odd : b) / 2;
    }
    *a = dr_up(odd, powers_of_x);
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
