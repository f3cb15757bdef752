/* GF(2^k) for k <= 64 in plain C: by tables of logarithms where the field has them, and otherwise
 * by windows of four bits.
 *
 * An element is its bits, and is added as GF(2) adds words. The state is a dr_binary_field. */
#ifndef DR_FIELDS_BINARY_H
#define DR_FIELDS_BINARY_H

#include "../../fq.h"

/* a t, for an element that has been moved up to the top of its word. */
DR_INLINE uint64_t dr_binary_times_t(const dr_fq *F, uint64_t a)
{
    return a << 1 ^ (F->as.binary.tail & (0 - (a >> 63)));
}

static void dr_binary_multiples(const dr_fq *F, uint64_t *multiple, uint64_t a)
{
    multiple[0] = 0;
    for (uint64_t *half = multiple, *pair = multiple; pair < multiple + 16; pair += 2) {
        pair[0] = dr_binary_times_t(F, *half++);
        pair[1] = pair[0] ^ a;
    }
}
/* r = s a, or r += s a, by Horner's rule on the digits of each element of a. */
DR_APART void dr_binary_by_windows(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n,
                                   uint64_t s, bool adds)
{
    const size_t spare = 64 - F->degree, digits = (F->degree + 3) / 4;
    const uint64_t *overflow = F->as.binary.overflow;
    const uint64_t to_top = dr_up(1, 64 - 4 * digits);
    uint64_t multiple[16];
    dr_binary_multiples(F, multiple, dr_up(s, spare));
    for (; n--; r++) {
        uint64_t rest = *a++ * to_top, product = 0;
        size_t i = digits;
        do {
            product = product << 4 ^ overflow[product >> 60] ^ multiple[rest >> 60];
            rest <<= 4;
        } while (--i);
        *r = (adds ? *r : 0) ^ dr_down(product, spare);
    }
}

/* The powers of the generator lie below the logarithms: g^e is at e - units. This takes any
 * exponent from -units up to units. */
DR_ALWAYS uint32_t dr_binary_power(const uint16_t *logs, int32_t exponent, int32_t units)
{
    return logs[exponent < 0 ? exponent : exponent - units];
}
DR_APART void dr_binary_mul_by_windows(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                       const uint64_t *b)
{
    dr_binary_by_windows(F, r, a, 1, *b, false);
}

static void dr_binary_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    const uint16_t *logs = F->as.binary.logs;
    if (!logs) {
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
    for (const uint64_t *s = sum->scalars; s != sum->scalars + sum->count;) {
        const int32_t exponent = logs[(uint32_t)*s] - units;
        size_t j = n;
        if ((uint32_t)*s)
            do {
                const uint32_t x = (uint32_t)row[--j];
                if (x)
                    r[j] ^= dr_binary_power(logs, logs[x] + exponent, units);
            } while (j);
        if (++s != sum->scalars + sum->count) /* no row follows the last */
            row += sum->stride;
    }
}

static void dr_binary_scale(const dr_fq *F, uint64_t *r, size_t n, const uint64_t *s)
{
    if (!F->as.binary.logs)
        dr_binary_by_windows(F, r, r, n, *s, false);
    while (F->as.binary.logs && n--)
        dr_binary_mul(F, r + n, r + n, s);
}

static void dr_binary_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    for (size_t j = r != sum->start ? n : 0; j--;)
        r[j] = sum->start ? sum->start[j] : 0;
    if (sum->scale)
        dr_binary_scale(F, r, n, sum->scale);
    if (F->as.binary.logs && n) {
        dr_binary_by_logs(F, r, n, sum);
        return;
    }
    for (size_t i = sum->count; i--;)
        if (sum->scalars[i])
            dr_binary_by_windows(F, r, sum->rows + (ptrdiff_t)i * sum->stride, n, sum->scalars[i],
                                 true);
}

/* The binary gcd, keeping u = x a and 2v + 1 = y a modulo m. */
static void dr_binary_invert(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const uint16_t *logs = F->as.binary.logs;
    const uint64_t half = F->as.binary.modulus_over_t;
    uint64_t u = *a, x = 1, v = half, y = 0;
    if (logs) {
        *r = *(logs - logs[(size_t)u]);
        return;
    }
    for (; u > 1; x = x >> 1 ^ (half & (0 - x % 2))) {
        const uint64_t odd = 0 - u % 2, swap = odd & (0 - (uint64_t)(u / 2 < v));
        u = u / 2 ^ (v & odd);
        x ^= y & odd;
        v ^= u & swap;
        y ^= x & swap;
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
    limbs[F->order.count - 1] = 0;
    *limbs = *a;
}

/* Tries one element after another, by listing its powers, until one has them all. */
void dr_binary_make_logs(dr_fq *F)
{
    uint16_t *logs = F->as.binary.logs;
    const uint32_t q = UINT32_C(1) << F->degree,
                   modulus = 2 * (uint32_t)F->as.binary.modulus_over_t + 1;
    for (uint32_t generator = 2, order = 0; order < q - 1; generator++) {
        uint32_t power = 1;
        order = 0;
        do {
            logs[power] = (uint16_t)order;
            *(logs - q + ++order) = (uint16_t)power;
            uint32_t product = 0;
            for (uint32_t rest = generator; rest;
                 rest /= 2, power = 2 * power ^ (2 * power & q ? modulus : 0))
                product ^= rest % 2 ? power : 0;
            power = product;
        } while (power != 1 && order < q - 1);
        if (!dr_check_arithmetic(F->ctx, power == 1)) {
            F->as.binary.logs = NULL;
            return;
        }
    }
    *logs = 1; /* g^units, where zero has no logarithm */
}

void dr_install_binary(dr_fq *F, uint64_t tail, uint64_t *storage)
{
    F->op.random = dr_binary_random;
    F->op.rows = dr_binary_rows;
    F->op.mul = dr_binary_mul;
    F->op.invert = dr_binary_invert;
    F->op.encode = dr_binary_encode;
    F->op.decode = dr_binary_decode;
    dr_binary_field *state = &F->as.binary;
    *state = (dr_binary_field){.tail = dr_up(tail, 64 - F->degree),
                               .modulus_over_t = tail >> 1 | dr_up(1, F->degree - 1),
                               .power_maps = storage + 16,
                               .quadratic_solver = storage + 16 + 4 * F->degree};
    state->overflow = storage;
    dr_binary_multiples(F, state->overflow, state->tail);
}

#endif
