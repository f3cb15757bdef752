/* The primes of the residue system, their twiddles, and the constants that convert to and from
 * them. */
#ifndef DR_TRANSFORM_BASES_H
#define DR_TRANSFORM_BASES_H

#include "residue_system.h"

enum { DR_TRIPLE_BASIS = 3, DR_OWN_BASIS = 4 };

/* ---- Primes --------------------------------------------------------------------------------- */

static uint64_t dr_prime_times(const dr_prime *P, uint64_t a, uint64_t b)
{
    return dr_redc(dr_mul_wide(a, b), P->p, P->inverse);
}

/* The factor for a residue in Montgomery form. */
static dr_factor dr_factor_of(const dr_kernels *kernel, const dr_prime *P, uint64_t w)
{
    return kernel->factor(P, dr_prime_times(P, w, 1));
}

/* An element of order r^k in G, for a prime r with r^k dividing the order less one. By Bach's bound
 * of 2 (ln p)^2, some candidate below 2,500 is no r-th power modulo a p of 50 bits. */
static uint64_t dr_root_of_unity(const dr_fq *G, uint64_t r, uint64_t order)
{
    const uint64_t to_root = (G->p - 1) / order, to_last = order / r;
    uint64_t root = *G->one, last = root;
    for (uint64_t candidate = 2; last == *G->one && order > 1 && candidate < 2500; candidate++) {
        dr_fq_integer(G, &last, candidate);
        dr_fq_power(G, &root, &last, dr_natural_of(&to_root, 1));
        dr_fq_power(G, &last, &root, dr_natural_of(&to_last, 1));
    }
    dr_check_arithmetic(G->ctx, last != *G->one || order == 1);
    return root;
}

static void dr_prime_init(drinfeld_context *ctx, const dr_kernels *kernel, dr_prime *P, uint64_t p,
                          size_t twos)
{
    dr_fq G;
    dr_fq_init(&G, ctx, (dr_natural){&p, 1}, NULL);
    *P = (dr_prime){.p = p, .inverse = G.p_inverse, .r2 = G.as.word.r2, .bits = dr_bit_length(p)};
    DR_INVARIANT(P->bits >= 2 && P->bits <= DR_DIGIT_BITS);
    const uint64_t top = UINT64_C(1) << (P->bits - 1);
    P->barrett = dr_shoup_quotient(P, top, DR_DIGIT_BITS + 1);
    P->unscale = dr_factor_of(kernel, P, 1);
    P->root = dr_root_of_unity(&G, 2, UINT64_C(1) << twos);

    const uint64_t radix = dr_prime_times(P, DR_DIGIT_MASK + 1, P->r2);
    const uint64_t cube_root = dr_root_of_unity(&G, 3, p % 3 == 1 ? 3 : 1);
    uint64_t radix_power = *G.one, cube_power = *G.one;
    for (size_t i = 0; i < 3; i++) {
        P->radix[i] = dr_factor_of(kernel, P, radix_power);
        P->cube_root[i] = dr_factor_of(kernel, P, cube_power);
        radix_power = dr_prime_times(P, radix_power, radix);
        cube_power = dr_prime_times(P, cube_power, cube_root);
    }
    for (size_t s = 0; s < 2; s++)
        for (size_t j = 0; j < DR_TWISTS; j++) {
            P->twists[s][0][j] = P->cube_root[(s + 1) * j % 3].value;
            P->twists[s][1][j] = P->cube_root[(s + 1) * j % 3].quotient;
        }
}

/* Twiddles for rows of the given length, in that many words. Those with top bit j are the ones
 * below, times a root of order 4j. */
static void dr_fill_twiddles(const dr_kernels *kernel, dr_prime *P, size_t twos, size_t row,
                             uint64_t *words)
{
    const size_t count = row / 2;
    P->twiddles = words;
    P->row = row;
    P->quotients = P->twiddles + count;
    P->twiddles[0] = 1;
    for (size_t top = 1; top < count; top *= 2) {
        uint64_t root = P->root;
        for (size_t i = dr_bit_length(top) + 1; i < twos; i++)
            root = dr_prime_times(P, root, root);
        for (size_t j = 0; j < top; j++)
            P->twiddles[top + j] = dr_prime_times(P, P->twiddles[j], root);
    }
    for (size_t j = 0; j < count; j++) {
        const dr_factor w = kernel->factor(P, P->twiddles[j]);
        P->twiddles[j] = w.value;
        P->quotients[j] = w.quotient;
    }
}

static void dr_grow_twiddles(const dr_fq *F, dr_prime *P, size_t twos, size_t row)
{
    if (row <= P->row)
        return;
    dr_free(P->twiddles);
    P->row = 0;
    P->twiddles = dr_allocate(F->ctx, dr_times(row, 8));
    if (P->twiddles)
        dr_fill_twiddles(&F->rns->kernel, P, twos, row, P->twiddles);
}

/* The bits of the product of two elements. */
static size_t dr_product_bits(const dr_fq *F)
{
    return 2 * dr_natural_bits(F->order);
}

/* K primes hold sums below 2^(50 K - 3): their product is above 2^(50 K - 1), and must be four
 * times the sum. */
static size_t dr_primes_for(const dr_fq *F, size_t terms)
{
    return dr_ceil_div(dr_product_bits(F) + dr_bit_length(terms - 1) + 3, DR_DIGIT_BITS);
}

/* The primes for sums of 2^13 products of three elements. */
static size_t dr_most_primes(const dr_fq *F)
{
    return dr_max(dr_ceil_div(3 * dr_natural_bits(F->order) + 16, DR_DIGIT_BITS),
                  dr_primes_for(F, 1) + 2);
}

/* The largest primes below 2^50 that are 1 modulo 3 2^twos, as they are needed. */
static bool dr_find_primes(const dr_fq *F, size_t count)
{
    struct dr_residues *rns = F->rns;
    const uint64_t step = UINT64_C(3) << rns->twos;
    if (!rns->primes)
        rns->primes = dr_allocate(F->ctx, dr_most_primes(F) * sizeof *rns->primes);
    uint64_t p =
        rns->count ? rns->primes[rns->count - 1].p - step : DR_DIGIT_MASK / step * step + 1;
    for (; rns->count < count && dr_check_arithmetic(F->ctx, p > DR_DIGIT_MASK / 2); p -= step)
        if (p % 5 && p % 7 && p % 11 && p % 13 && dr_is_prime(F->ctx, (dr_natural){&p, 1}) &&
            !dr_failed(F->ctx))
            dr_prime_init(F->ctx, &rns->kernel, &rns->primes[rns->count++], p, rns->twos);
    return !dr_failed(F->ctx);
}

/* ---- Bases ---------------------------------------------------------------------------------- */

static uint64_t dr_digit(const uint64_t *limbs, size_t count, size_t d)
{
    const size_t i = d * DR_DIGIT_BITS / 64, shift = d * DR_DIGIT_BITS % 64;
    const uint64_t above = i + 1 < count ? limbs[i + 1] << 1 << (63 - shift) : 0;
    return (limbs[i] >> shift | above) & DR_DIGIT_MASK;
}

/* Modulo p, each M / P from the products before and after it, and then -M. Decoding an element
 * twice gives its value divided by R. */
static void dr_basis_weights(const dr_fq *F, dr_basis *B)
{
    const size_t mark = dr_mark(F->ctx), K = B->count, L = B->limbs;
    uint64_t *weights = dr_vector(F, K + 1), *after = dr_vector(F, 1);
    if (!weights || !after)
        return;
    dr_fq_set(F, after, F->one);
    dr_fq_set(F, weights, F->one);
    const bool by_words = B->reconstruct == F->rns->kernel.to_words;
    for (int i = 0; B->digits > 1 && !by_words && i < 2; i++)
        dr_fq_append(F, weights, DR_DIGIT_MASK + 1, 0);
    for (size_t k = 0; k < K; k++) {
        dr_put(F, weights, k + 1, weights + k * L);
        dr_fq_append(F, weights + (k + 1) * L, B->primes[k].p, 0);
    }
    F->op.negate(F, weights + K * L, weights + K * L, 1);
    for (size_t k = K + 1; k--;) {
        uint64_t *weight = weights + k * L;
        F->op.mul(F, weight, weight, after);
        F->op.decode(F, weight, weight);
        F->op.decode(F, weight, weight);
        if (k < K)
            dr_fq_append(F, after, B->primes[k].p, 0);
        if (B->digits == 1)
            B->factors[k] = F->rns->kernel.factor(B->target, *weight);
        else if (by_words)
            B->factors[k] =
                (dr_factor){*weight - (2 * *weight > F->p ? F->p : 0),
                            F->rns->kernel.factor(&(dr_prime){.p = F->p}, *weight).quotient};
        for (size_t d = 0; d < B->digits; d++)
            B->weights[d * (K + 1) + k] = F->rns->kernel.as_residue(dr_digit(weight, L, d));
    }
    dr_release(F->ctx, mark);
}

static void dr_basis_residues(const dr_fq *F, dr_basis *B)
{
    for (size_t k = 0; k < B->count; k++) {
        const dr_prime *P = &B->primes[k];
        dr_fq G;
        dr_fq_init(&G, F->ctx, (dr_natural){&P->p, 1}, NULL);
        const uint64_t radix = dr_prime_times(P, DR_DIGIT_MASK + 1, P->r2);
        uint64_t power = 1, cofactor = *G.one;
        for (size_t d = 0; d < B->digits; d++, power = dr_prime_times(P, power, radix))
            B->powers[k * B->digits + d] = F->rns->kernel.as_residue(power);
        for (size_t j = 0; j < B->count; j++)
            if (j != k)
                cofactor = dr_prime_times(P, cofactor, dr_prime_times(P, B->primes[j].p, P->r2));
        G.op.invert(&G, &B->cofactors[k], &cofactor);
    }
    if (B->primes == B->target) /* nothing else divides by R */
        B->cofactors[0] = 1;
}

/* The basis of K primes, or of p alone if K is 0. */
static const dr_basis *dr_basis_of(const dr_fq *F, size_t K)
{
    struct dr_residues *rns = F->rns;
    dr_basis **slot =
        &rns->bases[K ? dr_min(K - dr_primes_for(F, 1), DR_TRIPLE_BASIS) : DR_OWN_BASIS];
    if (*slot || (K && !dr_find_primes(F, K)))
        return *slot;

    const size_t L = F->width, D = dr_ceil_div(dr_natural_bits(F->order), DR_DIGIT_BITS);
    const size_t count = K ? K : 1, powers = (count + DR_HEIGHT) * D,
                 weights = (count + 1) * (D + DR_HEIGHT);
    const size_t work = DR_MOST_LANES * (DR_BATCH * (count + 1) + L + 2 * (D + DR_HEIGHT) + 2);
    const size_t size = sizeof(dr_basis) + (count + 1) * sizeof(dr_factor) +
                        8 * (powers + weights + D + count + work);
    dr_basis *B = dr_allocate(F->ctx, size);
    if (!B)
        return NULL;
    memset(B, 0, size);
    *B = (dr_basis){.count = count, .limbs = L, .digits = D, .target = &rns->p_itself};
    const bool by_words =
        rns->kernel.to_words && K >= 2 && K <= 3 && dr_natural_bits(F->order) <= 62;
    B->reconstruct = by_words ? rns->kernel.to_words : rns->kernel.reconstruct;
    B->primes = K ? rns->primes : &rns->p_itself;
    B->minus_inverse = (0 - F->p_inverse) & DR_DIGIT_MASK;
    B->factors = (dr_factor *)(void *)(B + 1);
    B->powers = (uint64_t *)(void *)(B->factors + count + 1);
    B->weights = B->powers + powers;
    B->modulus = B->weights + weights;
    B->cofactors = B->modulus + D;
    B->work = B->cofactors + count;
    B->work += (0 - (uintptr_t)B->work) % DR_ALIGNMENT / 8;
    for (size_t d = 0; d < D; d++)
        B->modulus[d] = dr_digit(F->order.limb, L, d);
    dr_basis_residues(F, B);
    dr_basis_weights(F, B);
    if (dr_failed(F->ctx))
        dr_free(B);
    else
        *slot = B;
    return *slot;
}

/* The scales for dr_reconstruct, with a division by `length`, which divides each P - 1. */
static void dr_basis_scales(const dr_fq *F, const dr_basis *B, dr_factor *scale, size_t length)
{
    for (size_t k = 0; k < B->count; k++) {
        const dr_prime *P = &B->primes[k];
        scale[k] = F->rns->kernel.factor(
            P, dr_prime_times(P, B->cofactors[k], P->p - (P->p - 1) / length));
    }
}

static size_t dr_whole_vectors(const dr_fq *F, size_t n)
{
    const size_t lanes = F->rns->kernel.strip / 2;
    return (n + lanes - 1) & (0 - lanes);
}

#endif
