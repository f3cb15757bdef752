/* GF(2^k) for k <= 64 in plain C: by tables of logarithms where the field has them, and otherwise
 * by windows of four bits.
 *
 * An element is its bits, and is added as GF(2) adds words. The state is a dr_binary_field, whose
 * comment in fq.h says what "raised" means.
 *
 * One pointer serves both tables of a generator g. With units = 2^k - 1, logs[x] is the logarithm
 * of x, and logs[e - units] is g^e for 0 <= e <= units.
 *
 * The loops step pointers, count down and test at their ends. Under -Os that saves registers and
 * branches, which decide the speed on a microcontroller. */
#ifndef DR_FIELDS_BINARY_H
#define DR_FIELDS_BINARY_H

#include "../../fq.h"

enum { DR_BINARY_MULTIPLES = 16 }; /* one for each polynomial of four bits */

/* Whether products go by logarithms. poly/deferred_setup.h decides when they are made. */
DR_ALWAYS bool dr_binary_has_logs(const dr_fq *F)
{
    return F->as.binary.logs != NULL;
}

/* a t, for a raised element. */
DR_INLINE uint64_t dr_binary_times_t(const dr_fq *F, uint64_t a)
{
    return a << 1 ^ (F->as.binary.tail & (0 - (a >> 63)));
}

/* multiple[i] = a times the polynomial whose bits are i, for a raised a. Entry 2i is t times entry
 * i, and entry 2i + 1 is a more. */
static void dr_binary_multiples(const dr_fq *F, uint64_t *multiple, uint64_t a)
{
    const uint64_t *half = multiple;
    multiple[0] = 0;
    for (uint64_t *pair = multiple; pair < multiple + DR_BINARY_MULTIPLES; pair += 2) {
        pair[0] = dr_binary_times_t(F, *half);
        pair[1] = pair[0] ^ a;
        half++;
    }
}

/* r = s a, or r += s a if it `adds`, by Horner's rule on the 4-bit digits of each element of a. */
DR_APART void dr_binary_by_windows(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n,
                                   uint64_t s, bool adds)
{
    const size_t spare = 64 - F->degree, digits = (F->degree + 3) / 4;
    const uint64_t *overflow = F->as.binary.overflow;
    const uint64_t to_top = dr_up(1, 64 - 4 * digits);
    uint64_t multiple[DR_BINARY_MULTIPLES];
    dr_binary_multiples(F, multiple, dr_up(s, spare));
    while (n--) {
        uint64_t rest = *a++ * to_top; /* a shift, but a 32-bit core multiplies in fewer steps */
        uint64_t product = 0;
        size_t digits_left = digits;
        do {
            const uint64_t times_t4 = product << 4 ^ overflow[product >> 60];
            product = times_t4 ^ multiple[rest >> 60];
            rest <<= 4;
            digits_left--;
        } while (digits_left);
        *r = (adds ? *r : 0) ^ dr_down(product, spare);
        r++;
    }
}

/* g^exponent, for any exponent from -units up to units. */
DR_ALWAYS uint32_t dr_binary_power(const uint16_t *logs, int32_t exponent, int32_t units)
{
    return logs[exponent < 0 ? exponent : exponent - units];
}

/* This stands apart so that a product by logarithms need not set up a call with six arguments. */
DR_APART void dr_binary_mul_by_windows(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                       const uint64_t *b)
{
    dr_binary_by_windows(F, r, a, 1, *b, false);
}

static void dr_binary_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    const uint16_t *logs = F->as.binary.logs;
    if (!dr_binary_has_logs(F)) {
        dr_binary_mul_by_windows(F, r, a, b);
        return;
    }
    const int32_t units = (INT32_C(1) << F->degree) - 1;
    const uint32_t x = (uint32_t)*a, y = (uint32_t)*b;
    *r = x && y ? dr_binary_power(logs, logs[x] + logs[y] - units, units) : 0;
}

/* Adds the rows to r, for n > 0. */
DR_APART void dr_binary_by_logs(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const int32_t units = (INT32_C(1) << F->degree) - 1;
    const uint16_t *logs = F->as.binary.logs;
    const uint64_t *row = sum->rows;
    const uint64_t *s = sum->scalars;
    while (s != sum->scalars + sum->count) {
        const int32_t exponent = logs[(uint32_t)*s] - units;
        size_t j = n;
        if ((uint32_t)*s) {
            do {
                j--;
                const uint32_t x = (uint32_t)row[j];
                if (x)
                    r[j] ^= dr_binary_power(logs, logs[x] + exponent, units);
            } while (j);
        }
        s++;
        if (s != sum->scalars + sum->count) /* a row after the last might lie outside the array */
            row += sum->stride;
    }
}

/* r = s r. */
static void dr_binary_scale(const dr_fq *F, uint64_t *r, size_t n, const uint64_t *s)
{
    if (!dr_binary_has_logs(F)) {
        dr_binary_by_windows(F, r, r, n, *s, false);
        return;
    }
    while (n--)
        dr_binary_mul(F, r + n, r + n, s);
}

static void dr_binary_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    if (r != sum->start)
        for (size_t j = n; j--;)
            r[j] = sum->start ? sum->start[j] : 0;
    if (sum->scale)
        dr_binary_scale(F, r, n, sum->scale);
    if (dr_binary_has_logs(F) && n) {
        dr_binary_by_logs(F, r, n, sum);
        return;
    }
    for (size_t i = sum->count; i--;)
        if (sum->scalars[i])
            dr_binary_by_windows(F, r, sum->rows + (ptrdiff_t)i * sum->stride, n, sum->scalars[i],
                                 true);
}

/* By logarithms, 1 / g^e = g^(units - e). Otherwise by the binary gcd, which keeps u = x a and t
 * v + 1 = y a modulo m. The second is odd, and is stored without its low bit because it starts as
 * m, which may have 65. Masks take the place of branches that could not be predicted. */
static void dr_binary_invert(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const uint16_t *logs = F->as.binary.logs;
    const uint64_t m_over_t = F->as.binary.modulus_over_t;
    uint64_t u = *a, x = 1, v = m_over_t, y = 0;
    if (dr_binary_has_logs(F)) {
        *r = *(logs - logs[(size_t)u]);
        return;
    }
    while (u > 1) {
        const uint64_t if_odd = 0 - u % 2;
        const uint64_t if_odd_and_smaller = if_odd & (0 - (uint64_t)(u / 2 < v));
        /* If u is odd, add the second equation to the first. Then divide u by t. */
        u = u / 2 ^ (v & if_odd);
        x ^= y & if_odd;
        /* If u was the smaller, the old first equation becomes the second. */
        v ^= u & if_odd_and_smaller;
        y ^= x & if_odd_and_smaller;
        /* Divide x by t as well, after adding m if x is odd. */
        x = x >> 1 ^ (m_over_t & (0 - x % 2));
    }
    *r = u ? x : y;
}

static void dr_binary_random(const dr_fq *F, uint64_t *r, size_t n, uint64_t *state)
{
    while (n--)
        *r++ = dr_random(state) & dr_down(UINT64_MAX, 64 - F->degree);
}

static void dr_binary_encode(const dr_fq *F, uint64_t *r, dr_natural value)
{
    (void)F;
    *r = value.count ? *value.limb : 0;
}

static void dr_binary_decode(const dr_fq *F, uint64_t *limbs, const uint64_t *a)
{
    limbs[F->order.count - 1] = 0; /* the order 2^64 has a second limb */
    *limbs = *a;
}

/* a b in the field of order q, by one bit of b at a time. It is quick for a small b. */
DR_ALWAYS uint32_t dr_binary_times_small(uint32_t a, uint32_t b, uint32_t q, uint32_t modulus)
{
    uint32_t product = 0;
    for (; b; b /= 2) {
        product ^= b % 2 ? a : 0;
        a = 2 * a ^ (2 * a & q ? modulus : 0);
    }
    return product;
}

/* Tries one element after another as the generator. Listing its powers fills both tables, and the
 * search ends when there are q - 1 of them. */
void dr_binary_make_logs(dr_fq *F)
{
    uint16_t *logs = F->as.binary.logs;
    const uint32_t q = UINT32_C(1) << F->degree;
    const uint32_t modulus = 2 * (uint32_t)F->as.binary.modulus_over_t + 1;
    uint32_t order = 0;
    for (uint32_t generator = 2; order < q - 1; generator++) {
        uint32_t power = 1;
        order = 0;
        do {
            logs[power] = (uint16_t)order;
            order++;
            *(logs - q + order) = (uint16_t)power;
            power = dr_binary_times_small(power, generator, q, modulus);
        } while (power != 1 && order < q - 1);
        if (!dr_check_arithmetic(F->ctx, power == 1)) {
            F->as.binary.logs = NULL;
            return;
        }
    }
    logs[0] = 1; /* zero has no logarithm, so its place holds g^units */
}

void dr_install_binary(dr_fq *F, uint64_t tail, uint64_t *storage)
{
    F->op.random = dr_binary_random;
    F->op.rows = dr_binary_rows;
    F->op.mul = dr_binary_mul;
    F->op.invert = dr_binary_invert;
    F->op.encode = dr_binary_encode;
    F->op.decode = dr_binary_decode;

    /* The storage holds the overflow table, the four power maps, and the quadratic solver. */
    uint64_t *power_maps = storage + DR_BINARY_MULTIPLES;
    dr_binary_field *state = &F->as.binary;
    *state = (dr_binary_field){.tail = dr_up(tail, 64 - F->degree),
                               .modulus_over_t = tail >> 1 | dr_up(1, F->degree - 1),
                               .power_maps = power_maps,
                               .quadratic_solver = power_maps + 4 * F->degree};
    state->overflow = storage;
    dr_binary_multiples(F, state->overflow, state->tail);
}

#endif
