/* Between elements and their residues, a vector of elements at a time; see lanes.h. The elements
 * have L limbs, which are D digits. The work area holds a vector for each limb, digit and prime. */
#ifndef DR_LEVEL /* opened alone */
#include "butterflies.h"
#endif

/* Limb i of `count` elements, padded with zeros. */
DR_LANE dr_vec dr_gather(const uint64_t *a, size_t count, size_t L, size_t i)
{
    if (L == 1 && count == DR_LANES)
        return dr_load(a);
    return dr_load_strided(a + i, L, count);
}

DR_LANE void dr_scatter(uint64_t *r, size_t count, size_t L, size_t i, dr_vec limb)
{
    if (L == 1 && count == DR_LANES) {
        dr_store(r, limb);
        return;
    }
    if (L == 1) {
        dr_store_first(r, limb, count);
        return;
    }
    uint64_t lanes[DR_LANES];
    dr_store(lanes, limb);
    for (size_t lane = 0; lane < count; lane++)
        r[lane * L + i] = lanes[lane];
}

/* `height` sums of the vectors y times rows of constants, side by side to hide the latency. */
DR_LANE void dr_wide_rows(dr_wide *sum, size_t height, const uint64_t *y, const uint64_t *rows,
                          size_t count)
{
    DR_UNROLL
    for (size_t i = 0; i < height; i++)
        sum[i] = dr_wide_start(dr_splat(0), count);
    DR_UNROLL_FEW
    for (size_t k = 0; k < count; k++) {
        const dr_vec x = dr_load(y + k * DR_LANES);
        DR_UNROLL
        for (size_t i = 0; i < height; i++)
            dr_wide_add(&sum[i], x, dr_splat(rows[i * count + k]));
    }
}

DR_LANE void dr_residues_of(const dr_basis *B, uint64_t *out, size_t stride, const uint64_t *a,
                            size_t n, size_t L)
{
    const size_t D = B->digits;
    uint64_t *limbs = B->work, *digits = limbs + (L + 1) * DR_LANES;
    for (size_t at = 0; at < n; at += DR_LANES) {
        for (size_t i = 0; i <= L; i++)
            dr_store(limbs + i * DR_LANES,
                     i < L ? dr_gather(a + at * L, dr_min(n - at, DR_LANES), L, i) : dr_splat(0));
        for (size_t d = 0, bit = 0; d < D; d++, bit += DR_DIGIT_BITS) {
            const uint64_t *pair = limbs + bit / 64 * DR_LANES;
            const dr_vec bits = dr_load(pair) >> bit % 64 | dr_load(pair + DR_LANES)
                                                                << 1 << (63 - bit % 64);
            dr_store(digits + d * DR_LANES, dr_as_residue(bits & DR_DIGIT_MASK));
        }
        for (size_t k = 0; k < B->count; k += DR_HEIGHT) {
            dr_wide sum[DR_HEIGHT];
            dr_wide_rows(sum, DR_HEIGHT, digits, B->powers + k * D, D);
            DR_UNROLL
            for (size_t i = 0; i < DR_HEIGHT; i++)
                if (k + i < B->count) {
                    const dr_prime *P = &B->primes[k + i];
                    const dr_lane_prime m = dr_lane_prime_of(P);
                    dr_store(out + (k + i) * stride + at,
                             dr_canonical(dr_wide_reduce(sum[i], P, &m), &m));
                }
        }
    }
}

/* Writes the residues for prime k at out + k stride, padded with zeros to whole vectors. They are
 * canonical, except that an element of one digit is taken as it is. */
DR_KERNEL void dr_to_residues(const dr_basis *B, uint64_t *out, size_t stride, const uint64_t *a,
                              size_t n)
{
    if (B->limbs > 1) {
        dr_residues_of(B, out, stride, a, n, B->limbs);
        return;
    }
    const bool one_digit = B->digits == 1;
    for (size_t k = 0; k < B->count; k++) {
        const dr_lane_prime m = dr_lane_prime_of(&B->primes[k]);
        const dr_shoup radix = dr_splat_factor(B->primes[k].radix[1]);
        for (size_t at = 0; at < n; at += DR_LANES) {
            const dr_vec word = dr_gather(a + at, dr_min(n - at, DR_LANES), 1, 0);
            dr_vec r = dr_as_residue(word & DR_DIGIT_MASK);
            if (!one_digit)
                r = dr_canonical(
                    dr_radd(r, dr_rmul(dr_as_residue(word >> DR_DIGIT_BITS), radix, &m)), &m);
            dr_store(out + k * stride + at, r);
        }
    }
}

/* The sum of y[k] times its weight, modulo a p of one digit. */
DR_LANE dr_vec dr_sum_to_digit(const dr_basis *B, const uint64_t *y, size_t terms,
                               const dr_lane_prime *m)
{
    dr_vec sum = dr_rmul(dr_load(y), dr_splat_factor(B->factors[0]), m);
    for (size_t k = 1; k < terms; k++)
        sum = dr_radd(dr_trim_if_needed(sum, m),
                      dr_rmul(dr_load(y + k * DR_LANES), dr_splat_factor(B->factors[k]), m));
    return dr_as_integer(dr_canonical(sum, m));
}

/* The same in D digits. The sum is below 2^60 p, so two digits of Montgomery reduction, which the
 * weights allow for, leave less than 2p. */
DR_LANE void dr_sum_to_digits(const dr_basis *B, uint64_t *digits, const uint64_t *y, size_t terms,
                              size_t D)
{
    const dr_vec minus_inverse = dr_splat(dr_word_as_residue(B->minus_inverse));
    dr_vec carry = dr_splat(0), m[2] = {carry, carry}, high;
    const size_t height = D == 2 ? 2 : DR_HEIGHT;
    uint64_t *carries = digits + (D + DR_HEIGHT) * DR_LANES;
    for (size_t d = 0; d < D; d += DR_HEIGHT) {
        dr_wide sum[DR_HEIGHT];
        sum[2] = sum[3] = dr_wide_start(carry, 0);
        if (height == 2)
            dr_wide_rows(sum, 2, y, B->weights, terms);
        else
            dr_wide_rows(sum, DR_HEIGHT, y, B->weights + d * terms, terms);
        DR_UNROLL
        for (size_t i = 0; i < DR_HEIGHT; i++)
            if (i < height) {
                dr_store(digits + (d + i) * DR_LANES, dr_wide_split(sum[i], &high));
                dr_store(carries + (d + i) * DR_LANES, high);
            }
    }
    DR_UNROLL_FEW
    for (size_t d = 0; d < D + 2; d++) {
        const bool first = d >= 1 && d < D, second = d >= 2 && d <= D;
        dr_wide sum = dr_wide_start(d < D ? carry + dr_load(digits + d * DR_LANES) : carry,
                                    (size_t)first + second);
        if (first)
            dr_wide_add(&sum, m[0], dr_splat(dr_word_as_residue(B->modulus[d])));
        if (second)
            dr_wide_add(&sum, m[1], dr_splat(dr_word_as_residue(B->modulus[d - 1])));
        const dr_vec digit = dr_wide_split(sum, &carry);
        if (d < D)
            carry += dr_load(carries + d * DR_LANES);
        if (d >= 2) {
            dr_store(digits + (d - 2) * DR_LANES,
                     d <= D ? digit : digit + (carry << DR_DIGIT_BITS));
            continue;
        }
        sum = dr_wide_start(dr_splat(0), 1);
        dr_wide_add(&sum, dr_as_residue(digit), minus_inverse);
        m[d] = dr_as_residue(dr_wide_split(sum, &high));
        sum = dr_wide_start(digit, 1);
        dr_wide_add(&sum, m[d], dr_splat(dr_word_as_residue(B->modulus[0])));
        dr_wide_split(sum, &high);
        carry += high;
    }

    dr_vec borrow = dr_splat(0);
    DR_UNROLL_FEW
    for (size_t d = 0; d < D; d++)
        borrow = (dr_load(digits + d * DR_LANES) - B->modulus[d] - borrow) >> 63;
    const dr_vec too_large = borrow - 1;
    borrow = dr_splat(0);
    DR_UNROLL_FEW
    for (size_t d = 0; d < D; d++) {
        const dr_vec digit = dr_load(digits + d * DR_LANES) - (too_large & B->modulus[d]) - borrow;
        borrow = digit >> 63;
        dr_store(digits + d * DR_LANES, digit & DR_DIGIT_MASK);
    }
}

/* With y_k = (value) P_k / M modulo P_k, the value is the sum of y_k M / P_k less a multiple of M.
 * The value is below M / 4 and each P_k just below 2^50, so the multiple is the sum of y_k / 2^50,
 * rounded. Elements go through in batches, so that independent vectors overlap in the pipeline. */
DR_LANE void dr_reconstruct_of(const dr_basis *B, const dr_factor *scale, uint64_t *r,
                               const uint64_t *in, size_t stride, size_t n, bool reversed, size_t K,
                               size_t L, size_t D)
{
    const dr_lane_prime target = dr_lane_prime_of(D == 1 ? B->target : B->primes);
    const size_t span = (K + 1) * DR_LANES;
    uint64_t *digits = B->work + DR_BATCH * span;
    for (size_t start = 0; start < n; start += DR_BATCH * (size_t)DR_LANES) {
        const size_t end = dr_min(n, start + DR_BATCH * (size_t)DR_LANES);
        uint64_t *y = B->work;
        for (size_t at = start; at < end; at += DR_LANES, y += span) {
            dr_vec total = dr_splat(UINT64_C(1) << (DR_DIGIT_BITS - 1));
            DR_UNROLL_FEW
            for (size_t k = 0; k < K; k++) {
                const dr_lane_prime m = dr_lane_prime_of(&B->primes[k]);
                const uint64_t *row = in + k * stride;
                const dr_vec x =
                    reversed ? dr_reverse(dr_load(row - at - (DR_LANES - 1))) : dr_load(row + at);
                const dr_vec residue = dr_canonical(dr_rmul(x, dr_splat_factor(scale[k]), &m), &m);
                dr_store(y + k * DR_LANES, residue);
                total += dr_as_integer(residue);
            }
            dr_store(y + K * DR_LANES, dr_as_residue(total >> DR_DIGIT_BITS));
        }
        y = B->work;
        for (size_t at = start; at < end; at += DR_LANES, y += span) {
            const size_t count = dr_min(n - at, DR_LANES);
            if (D == 1) {
                dr_scatter(r + at, count, 1, 0,
                           B->primes == B->target ? dr_as_integer(dr_load(y))
                                                  : dr_sum_to_digit(B, y, K + (K > 1), &target));
                continue;
            }
            dr_sum_to_digits(B, digits, y, K + 1, D);
            for (size_t i = 0; i < L; i++) {
                size_t d = 64 * i / DR_DIGIT_BITS;
                dr_vec limb = dr_load(digits + d * DR_LANES) >> 64 * i % DR_DIGIT_BITS;
                for (d++; d < D && d * DR_DIGIT_BITS < 64 * (i + 1); d++)
                    limb |= dr_load(digits + d * DR_LANES) << (d * DR_DIGIT_BITS - 64 * i);
                dr_scatter(r + at * L, count, L, i, limb);
            }
        }
    }
}

/* n elements from small residues, each first multiplied by its prime's scale. Those for prime k
 * start at in + k stride, and run down from there if `reversed`. */
DR_KERNEL void dr_reconstruct(const dr_basis *B, const dr_factor *scale, uint64_t *r,
                              const uint64_t *in, size_t stride, size_t n, bool reversed)
{
    if (B->digits == 1 && B->count == 1)
        dr_reconstruct_of(B, scale, r, in, stride, n, reversed, 1, 1, 1);
    else if (B->digits == 1)
        dr_reconstruct_of(B, scale, r, in, stride, n, reversed, B->count, 1, 1);
    else if (B->limbs == 1 && B->count == 3)
        dr_reconstruct_of(B, scale, r, in, stride, n, reversed, 3, 1, 2);
    else
        dr_reconstruct_of(B, scale, r, in, stride, n, reversed, B->count, B->limbs, B->digits);
}
