/* GF(2^k) for k <= 64 by PCLMULQDQ.
 *
 * One factor of each product is raised, which means multiplied by t^(64 - k). The high word of a
 * sum of products is then the sum div t^k, whatever k is. Two more products reduce it: one by the
 * reciprocal of the modulus gives the exact quotient, and one by the tail gives the remainder. This
 * is the form for polynomials of the reduction in Barrett, "Implementing the Rivest Shamir and
 * Adleman public key encryption algorithm on a standard digital signal processor", 1986. */
#ifndef DR_EXTENSION_BINARY_X86_H
#define DR_EXTENSION_BINARY_X86_H

#include "clmul_levels.h"

/* The element for a raised sum of products. The quotient forms in a high word. The reciprocal is
 * stored without its leading term, whose product is the sum itself. */
DR_CLMUL_128 DR_INLINE uint64_t dr_binary_reduce(const dr_fq *F, __m128i sum)
{
    /* The low word is the tail, and the high word is the reciprocal. */
    const __m128i constants = _mm_loadu_si128((const __m128i *)(const void *)&F->as.binary);
    const __m128i quotient = sum ^ _mm_clmulepi64_si128(sum, constants, DR_HIGH_BY_HIGH);
    const __m128i remainder = sum ^ _mm_clmulepi64_si128(quotient, constants, DR_HIGH_BY_LOW);
    return (uint64_t)_mm_cvtsi128_si64(remainder) >> (64 - F->degree);
}

DR_CLMUL_128 static void dr_binary_mul_x86(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                           const uint64_t *b)
{
    *r = dr_binary_reduce(F, dr_clmul_vector(*a << (64 - F->degree), *b));
}

/* r = (a_0 b_1 + a_1 b_0, a_1 b_1, b_1^2), where a_1 and b_1 are the leading coefficients. */
DR_CLMUL_128 static void dr_binary_pivot_x86(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                             const uint64_t *b)
{
    const uint64_t lead = b[1] << (64 - F->degree);
    r[0] = dr_binary_reduce(F, dr_clmul_vector(lead, a[0]) ^
                                   dr_clmul_vector(a[1] << (64 - F->degree), b[0]));
    r[1] = dr_binary_reduce(F, dr_clmul_vector(lead, a[1]));
    r[2] = dr_binary_reduce(F, dr_clmul_vector(lead, b[1]));
}

/* A sum of rows that has one column. */
DR_CLMUL_128 DR_INLINE uint64_t dr_binary_column(const dr_fq *F, const dr_rows *sum)
{
    const size_t spare = 64 - F->degree;
    const uint64_t scale = sum->scale ? *sum->scale : 1, start = sum->start ? *sum->start : 0;
    __m128i total = dr_clmul_vector(scale << spare, start);
    for (size_t i = sum->count; i--;) {
        const uint64_t *entry = sum->rows + (ptrdiff_t)i * sum->stride;
        total ^= dr_clmul_vector(sum->scalars[i] << spare, *entry);
    }
    return dr_binary_reduce(F, total);
}

DR_CLMUL_128 static void dr_binary_rows_x86(const dr_fq *F, uint64_t *r, size_t n,
                                            const dr_rows *sum)
{
    const size_t lanes = dr_clmul_lanes_for(F, n);
    if (lanes > 1)
        DR_ON_CLMUL_LANES(lanes, dr_binary_rows_by_lanes, F, r, n, sum);
    else if (n > 0)
        *r = dr_binary_column(F, sum);
}

static void dr_binary_squares_x86(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n,
                                  size_t times)
{
    const size_t lanes = dr_clmul_lanes_for(F, n);
    if (lanes == 1) {
        dr_squares_by_products(F, r, a, n, times);
        return;
    }
    for (size_t turn = 0; turn < times; turn++)
        DR_ON_CLMUL_LANES(lanes, dr_binary_squares_by_lanes, F, r, turn ? r : a, n);
}

/* The "almost inverse" of Schroeppel, Orman, O'Malley and Spatscheck, "Fast key exchange with
 * elliptic curve systems" (1995). It is the binary gcd of a and m, on odd u and v with u t^e = x a
 * and v t^e = y a modulo m. Each step takes all the factors t out of u + v at once, and keeps the
 * smaller of the two. The power of t is divided out at the end. */
DR_CLMUL_128 static void dr_binary_invert_x86(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const dr_binary_field *state = &F->as.binary;
    const uint16_t *logs = state->logs;
    if (*a == 0 || logs) {
        *r = *a == 0 ? 0 : *(logs - logs[*a]); /* as in fields/binary.h */
        return;
    }
    size_t e = (size_t)__builtin_ctzll(*a);
    uint64_t u = *a >> e, x = 1, v = u, y = 1;
    if (u > 1) {
        /* The first step adds m, which may have 65 bits. */
        const uint64_t half = u / 2 ^ state->modulus_over_t;
        const unsigned twos = (unsigned)__builtin_ctzll(half);
        u = half >> twos;
        y = UINT64_C(2) << twos;
        e += twos + 1;
    }
    while (u > 1 && u != v) {
        const uint64_t sum = u ^ v, kept_cofactor = u < v ? x : y;
        const unsigned twos = (unsigned)__builtin_ctzll(sum);
        v = u < v ? u : v;
        u = sum >> twos;
        x ^= y;
        y = kept_cofactor << twos;
        e += twos;
    }
    uint64_t scale = state->t_to_minus_2k;
    for (size_t left = 2 * F->degree - e; left > 0; left -= dr_min(left, F->degree - 1)) {
        const uint64_t power = UINT64_C(1) << dr_min(left, F->degree - 1);
        dr_binary_mul_x86(F, &scale, &scale, &power);
    }
    dr_binary_mul_x86(F, r, &x, &scale);
}

/* The reciprocal is t^(2k - 1) div m. */
static void dr_install_binary_clmul(dr_fq *F, uint64_t reciprocal)
{
    F->op.rows = dr_binary_rows_x86;
    F->op.pivot = dr_binary_pivot_x86;
    F->op.mul = dr_binary_mul_x86;
    F->op.squares = dr_binary_squares_x86;
    F->op.invert = dr_binary_invert_x86;
    F->as.binary.reciprocal = reciprocal << 1 << (64 - F->degree);

    /* To divide an odd element by t, add m to it first. */
    uint64_t power = 1;
    for (size_t i = 0; i < 2 * F->degree; i++)
        power = power / 2 ^ (power % 2 ? F->as.binary.modulus_over_t : 0);
    F->as.binary.t_to_minus_2k = power;
}

#endif
