/* Fields: the arithmetic of elements, and the making of a prime field from its representation. */
#include "fq.h"

#include "src/base/calls.h"
#include "src/base/failure.h"
#include "src/base/natural_arithmetic.h"
#include "src/base/memory.h"
#include "src/fields/by_rows.h"
#include "src/fields/primality.h"
#include "src/fields/square_roots.h"
#include "src/fields/vectors.h"
#if DR_HAS_WORDS
#include "src/fields/word.h"
#endif
#if DR_HAS_HALVES
#include "src/fields/half.h"
#endif
#if DR_HAS_BINARY
#include "src/fields/binary.h"
#endif
#if DR_HAS_BIG_PRIMES
#include "src/fields/big.h"
#endif
#if DR_HAS_FAST
#include "src/cpu/lanes.h"
#include "src/fields/word_mulmod.h"
#endif
#if DR_HAS_PACKED
#include "src/fields/bits.h"
#endif
#if DR_HAS_FAST
#include "src/fields/kernels.h"
#endif

/* ---- Elements ------------------------------------------------------------------------------- */

void dr_fq_integer(const dr_fq *F, uint64_t *r, uint64_t value)
{
    /* The prime field is an extension's constant term. */
    const dr_fq *prime = dr_prime_field(F);
    if (dr_base(F))
        dr_slice(F, r, NULL, 0, 0, 1);
    prime->op.encode(prime, r, dr_natural_of(&value, 1));
}

void dr_fq_append(const dr_fq *F, uint64_t *r, uint64_t scale, uint64_t digit)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_fq *prime = dr_prime_field(F);
    uint64_t *term = dr_vector(prime, 1);
    if (term) {
        dr_fq_integer(prime, term, scale);
        prime->op.mul(prime, r, r, term);
        dr_fq_integer(prime, term, digit);
        prime->op.add(prime, r, r, term, 1);
    }
    dr_release(F->ctx, mark);
}

#if DR_HAS_FAST
/* The bits of the exponent that one product takes. A window of w bits needs a table of 2^(w - 1)
 * powers, which only a long exponent repays. */
static size_t dr_fq_window_bits(size_t exponent_bits)
{
    if (exponent_bits <= DR_WINDOWS_FROM)
        return 1;
    return exponent_bits <= 128 ? 3 : 4;
}

/* Fills `odd` with the `count` powers a, a^3, a^5, ... It uses `square` as room for one element. */
static void dr_fq_odd_powers(const dr_fq *F, uint64_t *odd, const uint64_t *a, size_t count,
                             uint64_t *square)
{
    const size_t w = dr_width(F);
    dr_fq_set(F, odd, a);
    if (count > 1)
        F->op.mul(F, square, a, a);
    for (size_t i = 1; i < count; i++)
        F->op.mul(F, odd + i * w, square, odd + (i - 1) * w);
}

/* By sliding windows, from the top bit of the exponent down. */
void dr_fq_power(const dr_fq *F, uint64_t *r, const uint64_t *a, dr_natural exponent)
{
    /* The trial of the kernels takes powers over a word prime. Those need no scratch memory, so
     * that the choice of kernels does not depend on how much there is. */
    const bool is_word_prime = F->width == 1 && !F->base && !F->packed;
    if (is_word_prime && exponent.count <= 1) {
        *r = dr_word_power(F, *a, exponent.count ? exponent.limb[0] : 0);
        return;
    }
    const size_t mark = dr_mark(F->ctx), bits = dr_natural_bits(exponent);
    const size_t window_bits = dr_fq_window_bits(bits), count = (size_t)1 << (window_bits - 1);
    uint64_t *odd = dr_scratch_words(F->ctx, count * dr_width(F));
    if (odd)
        dr_fq_odd_powers(F, odd, a, count, r);
    dr_fq_set(F, r, F->one);
    size_t bits_left = bits;
    while (bits_left > 0 && odd && !dr_failed(F->ctx)) {
        const size_t before = bits_left;
        const size_t window = dr_take_window(exponent, &bits_left, window_bits);
        /* At the first window r is still 1, and need not be squared. */
        const size_t squarings = before == bits ? 0 : before - bits_left;
        for (size_t i = 0; i < squarings; i++)
            F->op.mul(F, r, r, r);
        if (window)
            F->op.mul(F, r, r, odd + window / 2 * dr_width(F));
        dr_work(F->ctx, dr_width(F));
    }
    dr_release(F->ctx, mark);
}
#else
/* By one bit of the exponent at a time, from the top down. */
void dr_fq_power(const dr_fq *F, uint64_t *r, const uint64_t *a, dr_natural exponent)
{
    *r = *F->one;
    for (size_t bit = dr_natural_bits(exponent); bit--;) {
        F->op.mul(F, r, r, r);
        F->op.mul(F, r, r, dr_natural_bit(exponent, bit) ? a : F->one);
    }
}
#endif

#if DR_HAS_WIDE
int dr_fq_compare(const dr_fq *F, const uint64_t *a, const uint64_t *b)
{
    if (dr_equal(F, a, b))
        return 0;
    if (dr_is_binary(F))
        return dr_limbs_compare(a, b, dr_width(F));
    if (dr_base(F)) {
        /* The highest coefficient in which they differ decides. */
        size_t i = F->degree - 1;
        while (dr_equal(F->base, dr_at(F->base, a, i), dr_at(F->base, b, i)))
            i--;
        F = F->base;
        a = dr_at(F, a, i);
        b = dr_at(F, b, i);
    }
    const size_t mark = dr_mark(F->ctx), L = dr_width(F);
    uint64_t *limbs = dr_scratch_words(F->ctx, 2 * L);
    if (!limbs)
        return 0;
    F->op.decode(F, limbs, a);
    F->op.decode(F, limbs + L, b);
    const int order = dr_limbs_compare(limbs, limbs + L, L);
    dr_release(F->ctx, mark);
    return order;
}
#else
int dr_fq_compare(const dr_fq *F, const uint64_t *a, const uint64_t *b)
{
    uint64_t x[2], y[2]; /* decoding writes as many limbs as the order has, and 2^64 has two */
    F->op.decode(F, x, a);
    F->op.decode(F, y, b);
    return dr_limbs_compare(x, y, 1);
}
#endif

/* ---- Construction --------------------------------------------------------------------------- */

/* Draws integers with as many bits as p, until one is below p. A uniform residue is the Montgomery
 * form of a uniform element, so it needs no conversion. */
static void dr_prime_random(const dr_fq *F, uint64_t *r, size_t n, uint64_t *state)
{
    const size_t L = dr_width(F);
    const uint64_t *p = F->order.limb;
    for (; n > 0; n--) {
        do {
            for (size_t i = 0; i < L; i++) {
                const unsigned unused_bits = i + 1 < L ? 0 : 64 - dr_bit_length(p[i]);
                r[i] = dr_random(state) >> unused_bits;
            }
        } while (dr_limbs_compare(r, p, L) >= 0);
        r += L;
    }
}

#if !DR_HAS_VECTORS
unsigned dr_kernel_level(drinfeld_context *ctx, unsigned ceiling)
{
    (void)ctx;
    (void)ceiling;
    return DRINFELD_KERNELS_C;
}
#endif

size_t dr_fq_storage(dr_natural p)
{
#if DR_HAS_BIG_PRIMES
    if (p.count > 1)
        return p.count + dr_big_storage(p.count); /* a copy of p comes first */
#endif
    (void)p;
    return 0;
}

/* Gives a prime field its representation, with operations in plain C. */
static void dr_install_representation(dr_fq *F, dr_natural p, uint64_t *storage)
{
    (void)p;
    (void)storage;
#if DR_HAS_ODD
    F->op.random = dr_prime_random;
#endif
#if DR_HAS_BIG_PRIMES
    if (p.count > 1) {
        memcpy(storage, p.limb, 8 * p.count);
        F->characteristic = F->order = (dr_natural){storage, p.count};
        dr_install_big(F, storage + p.count);
        return;
    }
#endif
#if DR_HAS_PACKED
    if (dr_is_binary(F)) {
        dr_install_bits(F);
        return;
    }
#endif
#if DR_HAS_WORDS
    dr_install_word(F);
#endif
#if DR_HAS_FAST
    dr_install_word_products(F);
#endif
#if DR_HAS_HALVES
    if (F->p >> 32 == 0)
        dr_install_half(F);
#endif
}

void dr_fq_init(dr_fq *F, drinfeld_context *ctx, dr_natural p, uint64_t *storage)
{
    *F = (dr_fq){.ctx = ctx, .width = p.count, .degree = 1, .p = p.limb[0]};
    F->ceiling = (unsigned)ctx->options[DRINFELD_KERNELS];
    /* 2 has no inverse. fields/word.h says why 2^63 serves in its place. */
    F->p_inverse = dr_is_binary(F) ? UINT64_C(1) << 63 : dr_invert_odd(F->p);
    F->characteristic = F->order = (dr_natural){&F->p, 1};
    dr_install_representation(F, p, storage);
#if DR_HAS_FAST
    dr_install_kernels(F);
#endif
}
