/* GF(2), packed 64 coefficients to a word. */
#ifndef DR_FIELDS_BITS_H
#define DR_FIELDS_BITS_H

#include "../../fq.h"
#include "../cpu/clmul_plain.h"

#if DR_HAS_FAST
#include "bits_product.h"
#else
#define dr_install_bits_product(F) ((void)0) /* poly/tiny_bits.h takes its place */
#endif

static void dr_bits_add(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    const size_t words = dr_words(F, n);
    for (size_t i = 0; i < words; i++)
        r[i] = a[i] ^ b[i];
}

static void dr_bits_negate(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n)
{
    memmove(r, a, 8 * dr_words(F, n));
}

static void dr_bits_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    (void)F;
    *r = *a & *b;
}

/* Over GF(2), an element is its own inverse and its own integer. */
static void dr_bits_copy(const dr_fq *F, uint64_t *r, const uint64_t *a)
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
    for (size_t i = 0; i < dr_words(F, n); i++) {
        const size_t unused_bits = dr_minus(64 * i + 64, n);
        r[i] = dr_random(state) & dr_down(UINT64_MAX, unused_bits);
    }
}

static void dr_install_bits(dr_fq *F)
{
    F->op.add = F->op.sub = dr_bits_add;
    F->op.negate = dr_bits_negate;
    F->op.mul = dr_bits_mul;
    F->op.invert = F->op.decode = dr_bits_copy;
    F->op.encode = dr_bits_encode;
    F->op.random = dr_bits_random;
    F->packed = true;
    dr_install_bits_product(F);
    static const uint64_t one = 1;
    F->one = &one;
}

#endif
