/* Between elements and their residues, over the primitives of cpu/lanes.h. Each lane converts one
 * element, which has L limbs, or D digits of 50 bits.
 *
 * The residue of an element modulo P is the sum of its digits times the powers of 2^50 modulo P.
 *
 * The way back is the explicit Chinese remainder theorem, which never forms the whole integer. Let
 * M be the product of the K primes, and y_k = (value) P_k / M modulo P_k. Then the value is the sum
 * of y_k M / P_k, less y_K M for some small integer y_K. So modulo p it is a sum of the K + 1 terms
 * y_k times constant weights. See Bernstein and Sorenson, "Modular exponentiation via the explicit
 * Chinese remainder theorem", 2007. */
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

/* Stores limb i of `count` elements. */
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

/* The vector of values from place `at` on, in a row that runs downwards if it is `reversed`. */
DR_LANE dr_vec dr_load_values(const uint64_t *row, size_t at, bool reversed)
{
    return reversed ? dr_reverse(dr_load(row - at - (DR_LANES - 1))) : dr_load(row + at);
}

/* sum[i] = the sum of the `count` vectors y, times the constants of row i, for i < height. The sums
 * are taken side by side to hide the latency of the products. */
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

/* ---- To residues ---------------------------------------------------------------------------- */

/* Cuts `count` elements into D vectors of digits, each in the form of a residue. `limbs` is room
 * for L + 1 vectors, of which the last is zero, so that any digit can be cut from two limbs. */
DR_LANE void dr_cut_into_digits(uint64_t *digits, uint64_t *limbs, const uint64_t *a, size_t count,
                                size_t L, size_t D)
{
    for (size_t i = 0; i < L; i++)
        dr_store(limbs + i * DR_LANES, dr_gather(a, count, L, i));
    dr_store(limbs + L * DR_LANES, dr_splat(0));
    for (size_t d = 0; d < D; d++) {
        const size_t bit = d * DR_DIGIT_BITS, shift = bit % 64;
        const uint64_t *limb = limbs + bit / 64 * DR_LANES;
        const dr_vec low = dr_load(limb) >> shift;
        const dr_vec high = dr_load(limb + DR_LANES) << 1 << (63 - shift);
        dr_store(digits + d * DR_LANES, dr_as_residue((low | high) & DR_DIGIT_MASK));
    }
}

/* dr_to_residues for elements of several limbs. It takes DR_HEIGHT primes at a time. */
DR_LANE void dr_limbs_to_residues(const dr_basis *B, uint64_t *out, size_t stride,
                                  const uint64_t *a, size_t n)
{
    const size_t L = B->limbs, D = B->digits;
    uint64_t *limbs = B->room.limbs, *digits = B->room.digits;
    for (size_t at = 0; at < n; at += DR_LANES) {
        dr_cut_into_digits(digits, limbs, a + at * L, dr_min(n - at, DR_LANES), L, D);
        for (size_t k = 0; k < B->count; k += DR_HEIGHT) {
            dr_wide sum[DR_HEIGHT];
            dr_wide_rows(sum, DR_HEIGHT, digits, B->powers + k * D, D);
            DR_UNROLL
            for (size_t i = 0; i < DR_HEIGHT; i++)
                if (k + i < B->count) {
                    const dr_prime *P = &B->primes[k + i];
                    const dr_lane_prime m = dr_lane_prime_of(P);
                    const dr_vec residue = dr_canonical(dr_wide_reduce(sum[i], P, &m), &m);
                    dr_store(out + (k + i) * stride + at, residue);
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
        dr_limbs_to_residues(B, out, stride, a, n);
        return;
    }
    const bool one_digit = B->digits == 1;
    for (size_t k = 0; k < B->count; k++) {
        const dr_lane_prime m = dr_lane_prime_of(&B->primes[k]);
        const dr_shoup radix = dr_splat_factor(B->primes[k].two_to_50);
        for (size_t at = 0; at < n; at += DR_LANES) {
            const dr_vec word = dr_gather(a + at, dr_min(n - at, DR_LANES), 1, 0);
            dr_vec r = dr_as_residue(word & DR_DIGIT_MASK);
            if (!one_digit) {
                const dr_vec high = dr_rmul(dr_as_residue(word >> DR_DIGIT_BITS), radix, &m);
                r = dr_canonical(dr_radd(r, high), &m);
            }
            dr_store(out + k * stride + at, r);
        }
    }
}

/* ---- From residues -------------------------------------------------------------------------- */

/* The sum of y[k] times its weight, modulo a p of one digit. */
DR_LANE dr_vec dr_sum_to_digit(const dr_basis *B, const uint64_t *y, size_t terms,
                               const dr_lane_prime *m)
{
    dr_vec sum = dr_rmul(dr_load(y), dr_splat_factor(B->factors[0]), m);
    for (size_t k = 1; k < terms; k++) {
        const dr_vec term = dr_rmul(dr_load(y + k * DR_LANES), dr_splat_factor(B->factors[k]), m);
        sum = dr_radd(dr_trim_if_needed(sum, m), term);
    }
    return dr_as_integer(dr_canonical(sum, m));
}

/* For each d < D, sums y[k] times digit d of its weight, and splits that into a digit and a
 * carry. */
DR_LANE void dr_sum_columns(const dr_basis *B, uint64_t *digits, uint64_t *carries,
                            const uint64_t *y, size_t terms, size_t D)
{
    const size_t height = D == 2 ? 2 : DR_HEIGHT;
    for (size_t d = 0; d < D; d += DR_HEIGHT) {
        dr_wide sum[DR_HEIGHT];
        sum[2] = sum[3] =
            dr_wide_start(dr_splat(0), 0); /* or a compiler warns that they are unset */
        if (height == 2)
            dr_wide_rows(sum, 2, y, B->weights, terms);
        else
            dr_wide_rows(sum, DR_HEIGHT, y, B->weights + d * terms, terms);
        DR_UNROLL
        for (size_t i = 0; i < DR_HEIGHT; i++)
            if (i < height) {
                dr_vec carry;
                dr_store(digits + (d + i) * DR_LANES, dr_wide_split(sum[i], &carry));
                dr_store(carries + (d + i) * DR_LANES, carry);
            }
    }
}

DR_LANE dr_vec dr_digit_of_p(const dr_basis *B, size_t d)
{
    return dr_splat(dr_word_as_residue(B->modulus[d]));
}

/* Montgomery's step on one digit. Returns the m for which adding m p clears that digit, and adds
 * what is carried out of it to *carry. */
DR_LANE dr_vec dr_clear_digit(const dr_basis *B, dr_vec digit, dr_vec minus_inverse, dr_vec *carry)
{
    dr_vec high;
    dr_wide product = dr_wide_start(dr_splat(0), 1);
    dr_wide_add(&product, dr_as_residue(digit), minus_inverse);
    const dr_vec m = dr_as_residue(dr_wide_split(product, &high));

    dr_wide cleared = dr_wide_start(digit, 1);
    dr_wide_add(&cleared, m, dr_digit_of_p(B, 0));
    dr_wide_split(cleared, &high);
    *carry += high;
    return m;
}

/* Propagates the carries, and divides by 2^100 modulo p. Column by column, it adds the multiple
 * (m[0] + m[1] 2^50) p that clears the two low digits, and stores the others two places down. */
DR_LANE void dr_divide_by_two_digits(const dr_basis *B, uint64_t *digits, const uint64_t *carries,
                                     size_t D)
{
    const dr_vec minus_inverse = dr_splat(dr_word_as_residue(B->minus_inverse));
    dr_vec carry = dr_splat(0), m[2] = {carry, carry};
    DR_UNROLL_FEW
    for (size_t d = 0; d < D + 2; d++) {
        /* dr_clear_digit adds the products by digit 0 of p. */
        const bool has_m0 = d >= 1 && d < D, has_m1 = d >= 2 && d <= D;
        const dr_vec start = d < D ? carry + dr_load(digits + d * DR_LANES) : carry;
        dr_wide sum = dr_wide_start(start, (size_t)has_m0 + has_m1);
        if (has_m0)
            dr_wide_add(&sum, m[0], dr_digit_of_p(B, d));
        if (has_m1)
            dr_wide_add(&sum, m[1], dr_digit_of_p(B, d - 1));
        const dr_vec digit = dr_wide_split(sum, &carry);
        if (d < D)
            carry += dr_load(carries + d * DR_LANES);

        if (d < 2)
            m[d] = dr_clear_digit(B, digit, minus_inverse, &carry);
        else if (d <= D)
            dr_store(digits + (d - 2) * DR_LANES, digit);
        else /* the top digit keeps its carry */
            dr_store(digits + (d - 2) * DR_LANES, digit + (carry << DR_DIGIT_BITS));
    }
}

/* Subtracts p in the lanes where that leaves no borrow. */
DR_LANE void dr_digits_reduce_once(const dr_basis *B, uint64_t *digits, size_t D)
{
    dr_vec borrow = dr_splat(0);
    DR_UNROLL_FEW
    for (size_t d = 0; d < D; d++)
        borrow = (dr_load(digits + d * DR_LANES) - B->modulus[d] - borrow) >> 63;
    const dr_vec too_large = borrow - 1; /* a mask */
    borrow = dr_splat(0);
    DR_UNROLL_FEW
    for (size_t d = 0; d < D; d++) {
        const dr_vec digit = dr_load(digits + d * DR_LANES) - (too_large & B->modulus[d]) - borrow;
        borrow = digit >> 63;
        dr_store(digits + d * DR_LANES, digit & DR_DIGIT_MASK);
    }
}

/* The sum of y[k] times its weight, modulo a p of D > 1 digits. The sum is below 2^60 p, so two
 * digits of Montgomery reduction, which the weights allow for, leave less than 2p. */
DR_LANE void dr_sum_to_digits(const dr_basis *B, uint64_t *digits, uint64_t *carries,
                              const uint64_t *y, size_t terms, size_t D)
{
    dr_sum_columns(B, digits, carries, y, terms, D);
    dr_divide_by_two_digits(B, digits, carries, D);
    dr_digits_reduce_once(B, digits, D);
}

/* Joins D vectors of digits into `count` elements of L limbs. */
DR_LANE void dr_join_digits(uint64_t *r, size_t count, const uint64_t *digits, size_t L, size_t D)
{
    for (size_t i = 0; i < L; i++) {
        const size_t bit = 64 * i, first = bit / DR_DIGIT_BITS;
        dr_vec limb = dr_load(digits + first * DR_LANES) >> bit % DR_DIGIT_BITS;
        for (size_t d = first + 1; d < D && d * DR_DIGIT_BITS < bit + 64; d++)
            limb |= dr_load(digits + d * DR_LANES) << (d * DR_DIGIT_BITS - bit);
        dr_scatter(r, count, L, i, limb);
    }
}

/* The terms y_0 to y_K for the vector of values at place `at`. The value is below M / 4 and each
 * P_k is just below 2^50, so y_K is the sum of the other y_k / 2^50, rounded to the nearest. */
DR_LANE void dr_remainder_terms(const dr_basis *B, const dr_factor *scale, uint64_t *y,
                                const uint64_t *in, size_t stride, size_t at, bool reversed,
                                size_t K)
{
    dr_vec total = dr_splat(UINT64_C(1) << (DR_DIGIT_BITS - 1));
    DR_UNROLL_FEW
    for (size_t k = 0; k < K; k++) {
        const dr_lane_prime m = dr_lane_prime_of(&B->primes[k]);
        const dr_vec x = dr_load_values(in + k * stride, at, reversed);
        const dr_vec term = dr_canonical(dr_rmul(x, dr_splat_factor(scale[k]), &m), &m);
        dr_store(y + k * DR_LANES, term);
        total += dr_as_integer(term);
    }
    dr_store(y + K * DR_LANES, dr_as_residue(total >> DR_DIGIT_BITS));
}

/* dr_reconstruct, for a K, L and D that may be constants. A batch of vectors has all its terms
 * computed before any is summed, so that independent vectors overlap in the pipeline. */
DR_LANE void dr_reconstruct_of(const dr_basis *B, const dr_factor *scale, uint64_t *r,
                               const uint64_t *in, size_t stride, size_t n, bool reversed, size_t K,
                               size_t L, size_t D)
{
    /* The target is used only if p is one digit. Otherwise any prime stands in. */
    const dr_lane_prime target = dr_lane_prime_of(D == 1 ? B->target : B->primes);
    const bool is_p_alone = B->kind == DR_BASIS_OF_P;
    /* Two digits are kept on the stack, from where they can go to registers. */
    uint64_t two_digits[2 * DR_LANES], two_carries[2 * DR_LANES];
    uint64_t *digits = D == 2 ? two_digits : B->room.digits;
    uint64_t *carries = D == 2 ? two_carries : B->room.carries;
    const size_t batch = DR_BATCH * (size_t)DR_LANES, span = (K + 1) * DR_LANES;
    for (size_t start = 0; start < n; start += batch) {
        const size_t end = dr_min(n, start + batch);
        uint64_t *y = B->room.terms;
        for (size_t at = start; at < end; at += DR_LANES) {
            dr_remainder_terms(B, scale, y, in, stride, at, reversed, K);
            y += span;
        }
        y = B->room.terms;
        for (size_t at = start; at < end; at += DR_LANES) {
            const size_t count = dr_min(n - at, DR_LANES);
            if (D > 1) {
                dr_sum_to_digits(B, digits, carries, y, K + 1, D);
                dr_join_digits(r + at * L, count, digits, L, D);
            } else if (is_p_alone) {
                dr_scatter(r + at, count, 1, 0, dr_as_integer(dr_load(y)));
            } else {
                /* With one prime the value is y_0, and no multiple of M is subtracted. */
                const size_t terms = K > 1 ? K + 1 : 1;
                dr_scatter(r + at, count, 1, 0, dr_sum_to_digit(B, y, terms, &target));
            }
            y += span;
        }
    }
}

/* n elements from small residues, each first multiplied by its prime's scale. Those for prime k
 * start at in + k stride, and run down from there if `reversed`. The commonest shapes of basis get
 * code of their own. */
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
