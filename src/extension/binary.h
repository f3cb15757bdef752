/* GF(2^k) for k <= 64 in plain C: by tables of logarithms where the field has them, and otherwise
 * by windows of four bits.
 *
 * An element is its bits. F->words[1] is the modulus without its leading term, moved up as if k
 * were 64. F->work has 5k + 1 words for factor/affine.h, and then the 16 multiples of
 * F->words[1]. */
#ifndef DR_EXTENSION_BINARY_H
#define DR_EXTENSION_BINARY_H

#include "../../fq.h"

static size_t dr_binary_work(size_t k)
{
    return 5 * k + 17;
}

/* a t, for an element that has been moved up to the top of its word. */
DR_INLINE uint64_t dr_binary_doubled(const dr_fq *F, uint64_t a)
{
    return a << 1 ^ (F->words[1] & (0 - (a >> 63)));
}

static void dr_binary_multiples(const dr_fq *F, uint64_t *multiple, uint64_t a)
{
    multiple[0] = 0;
    for (size_t bit = 1; bit < 16; bit *= 2, a = dr_binary_doubled(F, a))
        for (size_t i = 0; i < bit; i++)
            multiple[bit + i] = multiple[i] ^ a;
}

/* r = (r & kept) + s a, by Horner's rule on the digits of each element of a. */
static void dr_binary_by_windows(const dr_fq *F, uint64_t *r, uint64_t kept, uint64_t s,
                                 const uint64_t *a, size_t n)
{
    const size_t spare = 64 - F->degree, digits = (F->degree + 3) / 4;
    const uint64_t *overflow = F->work + 5 * F->degree + 1;
    uint64_t multiple[16];
    dr_binary_multiples(F, multiple, s << spare);
    for (size_t j = 0; j < n; j++) {
        uint64_t rest = a[j] << (64 - 4 * digits), product = 0;
        for (size_t i = digits; i--; rest <<= 4)
            product = product << 4 ^ overflow[product >> 60] ^ multiple[rest >> 60];
        r[j] = (r[j] & kept) ^ product >> spare;
    }
}

static void dr_binary_scaled(const dr_fq *F, uint64_t *r, uint64_t kept, uint64_t s,
                             const uint64_t *a, size_t n)
{
    const uint16_t *logs = F->logs;
    if (!logs || !s) {
        dr_binary_by_windows(F, r, kept, s, a, s || !kept ? n : 0);
        return;
    }
    const uint32_t units = (uint32_t)*F->order.limb - 1, wrap = units - logs[s];
    const uint16_t *powers = logs + units + 1;
    for (const uint64_t *end = a + n; a < end; a++, r++) {
        uint32_t sum = (uint32_t)*r & (uint32_t)kept;
        if ((uint32_t)*a) {
            const uint32_t exponent = logs[(uint32_t)*a] - wrap;
            sum ^= powers[exponent + (units & (0 - (exponent >> 31)))];
        }
        *r = sum;
    }
}

static void dr_binary_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    if (sum->scale)
        dr_binary_scaled(F, r, 0, *sum->scale, sum->start, n);
    else if (r != sum->start)
        dr_slice(F, r, sum->start, sum->start ? n : 0, 0, n);
    for (size_t i = 0; i < sum->count; i++)
        dr_binary_scaled(F, r, UINT64_MAX, sum->s[i], sum->row + (ptrdiff_t)i * sum->stride, n);
}

static void dr_binary_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    dr_binary_scaled(F, r, 0, *a, b, 1);
}

/* Euclid's algorithm, keeping u = x a and v = y a modulo m. Its first step cancels t^k. */
static void dr_binary_invert(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const size_t k = F->degree, first = k + 1 - dr_bit_length(*a | 2);
    if (F->logs) {
        *r = *a > 1 ? F->logs[2 * *F->order.limb - 1 - F->logs[*a]] : *a;
        return;
    }
    uint64_t u = (F->words[1] ^ *a << first << (64 - k)) >> (64 - k), x = UINT64_C(1) << first;
    uint64_t v = *a, y = 1;
    while (v > 1 && u) {
        const uint64_t swap = 0 - (uint64_t)(u < v), both = (u ^ v) & swap,
                       cofactors = (x ^ y) & swap;
        v ^= both;
        y ^= cofactors;
        const unsigned shift = dr_bit_length(u ^ both) - dr_bit_length(v);
        u ^= both ^ v << shift;
        x ^= cofactors ^ y << shift;
    }
    *r = y;
}

static void dr_binary_encode(const dr_fq *F, uint64_t *r, dr_natural value)
{
    (void)F;
    *r = value.count ? *value.limb : 0;
}

static void dr_binary_decode(const dr_fq *F, uint64_t *limbs, const uint64_t *a)
{
    limbs[F->order.count - 1] = 0;
    *limbs = *a;
}

/* Tries one element after another, by listing its powers, until one has them all. The storage has
 * two entries for each element. */
static void dr_binary_make_logs(dr_fq *F, uint16_t *storage)
{
    const size_t q = (size_t)1 << F->degree, spare = 64 - F->degree;
    for (size_t generator = 2, order = 0; order < q - 1; generator++) {
        uint64_t power = UINT64_C(1) << spare;
        order = 0;
        do {
            storage[power >> spare] = (uint16_t)order;
            storage[q + order++] = (uint16_t)(power >> spare);
            uint64_t product = 0;
            for (size_t rest = generator; rest; rest /= 2, power = dr_binary_doubled(F, power))
                product ^= rest % 2 ? power : 0;
            power = product;
        } while (power >> spare != 1);
    }
    F->logs = storage;
}

/* For a field that has its degree. */
static void dr_binary_select(dr_fq *F, uint64_t tail, uint64_t *work)
{
    F->op.rows = dr_binary_rows;
    F->op.combine = dr_combine_by_rows;
    F->op.pivot = dr_pivot_by_products;
    F->op.mul = dr_binary_mul;
    F->op.invert = dr_binary_invert;
    F->op.encode = dr_binary_encode;
    F->op.decode = dr_binary_decode;
    F->block = 8;
    F->gcd_cost = 1;
    F->words[1] = tail << (64 - F->degree);
    F->work = work;
    memset(work, 0, 8 * (F->degree + 1));
    dr_binary_multiples(F, work + 5 * F->degree + 1, F->words[1]);
}

#endif
