/* Reaching into vectors, whether their elements are words or packed bits. */
#ifndef DR_FIELDS_VECTORS_H
#define DR_FIELDS_VECTORS_H

#include "../../fq.h"

/* The 64 bits of a that start at `from`; a has that many words. */
DR_INLINE uint64_t dr_bits_word_at(const uint64_t *a, size_t words, size_t from)
{
    const size_t i = from / 64, shift = from % 64;
    /* This shifts in two steps, since C does not define a shift by 64. */
    const uint64_t from_next_word = i + 1 < words ? a[i + 1] << 1 << (63 - shift) : 0;
    return a[i] >> shift | from_next_word;
}

/* r = the n > 0 bits of a that start at `from`, all of which it has. */
static void dr_bits_slice(uint64_t *r, const uint64_t *a, size_t from, size_t n)
{
    const size_t last = (n - 1) / 64, shift = from % 64;
    const uint64_t top = dr_bits_word_at(a, (from + n + 63) / 64, from + 64 * last);
    a += from / 64;
    if (shift) {
        for (size_t i = 0; i < last; i++)
            r[i] = a[i] >> shift | a[i + 1] << (64 - shift);
    } else if (last) {
        memmove(r, a, 8 * last);
    }
    r[last] = top & UINT64_MAX >> (63 - (n - 1) % 64);
}

/* r += x^shift a, where a has n bits and 0 < shift < 64. */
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

uint64_t *dr_zeros(const dr_fq *F, size_t n)
{
    uint64_t *r = dr_vector(F, n);
    if (r)
        memset(r, 0, 8 * dr_words(F, n));
    return r;
}

void dr_slice(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t len, size_t from, size_t n)
{
    const size_t have = dr_min(n, dr_minus(len, from)), words = dr_words(F, have);
    DR_INVARIANT(a || !have);
    DR_INVARIANT(dr_has_room(F, r, n));
    if (have && dr_packed(F))
        dr_bits_slice(r, a, from, have);
    else if (have)
        memmove(r, a + from * dr_width(F), 8 * words);
    if (words < dr_words(F, n))
        memset(r + words, 0, 8 * (dr_words(F, n) - words));
}

void dr_add_at(const dr_fq *F, uint64_t *r, size_t at, const uint64_t *a, size_t n)
{
    DR_INVARIANT(dr_has_room(F, r, at + n));
    DR_INVARIANT(dr_ends_cleanly(F, a, n));
    if (dr_packed(F) && at % 64) {
        dr_bits_add_shifted(r + at / 64, at % 64, a, n);
        return;
    }
    r += dr_words(F, at);
    F->op.add(F, r, r, a, n);
}

#endif
