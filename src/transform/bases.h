/* The primes of the residue system, their twiddles, and the constants that convert to and from
 * them. */
#ifndef DR_TRANSFORM_BASES_H
#define DR_TRANSFORM_BASES_H

#include "residue_system.h"

/* ---- Primes --------------------------------------------------------------------------------- */

/* a b / R modulo P. With one factor in Montgomery form, the product has the form of the other. */
static uint64_t dr_prime_times(const dr_prime *P, uint64_t a, uint64_t b)
{
    return dr_redc(dr_mul_wide(a, b), P->p, P->inverse);
}

/* The factor for a residue in Montgomery form. */
static dr_factor dr_factor_of(const dr_kernels *kernel, const dr_prime *P, uint64_t w)
{
    return kernel->factor(P, dr_prime_times(P, w, 1));
}

/* An element of G of that order, which is a power of the prime r and divides p - 1. A candidate's
 * power (p - 1) / order has the full order unless the candidate is an r-th power. By Bach's bound
 * of 2 (ln p)^2, which assumes the extended Riemann hypothesis, some candidate below 2,500 is no
 * r-th power modulo a p of 50 bits. */
static uint64_t dr_root_of_unity(const dr_fq *G, uint64_t r, uint64_t order)
{
    if (order == 1)
        return *G->one;
    const uint64_t to_root = (G->p - 1) / order, to_order_r = order / r;
    uint64_t root = *G->one;
    for (uint64_t candidate = 2; candidate < 2500; candidate++) {
        uint64_t element, of_order_r;
        dr_fq_integer(G, &element, candidate);
        dr_fq_power(G, &root, &element, dr_natural_of(&to_root, 1));
        dr_fq_power(G, &of_order_r, &root, dr_natural_of(&to_order_r, 1));
        if (of_order_r != *G->one)
            return root;
    }
    dr_check_arithmetic(G->ctx, false);
    return root;
}

/* Sets the powers of a cube root of unity. G is the field of order P. */
static void dr_set_cube_roots(const dr_fq *G, const dr_kernels *kernel, dr_prime *P)
{
    const uint64_t c = dr_root_of_unity(G, 3, P->p % 3 == 1 ? 3 : 1);
    uint64_t power = *G->one;
    for (size_t i = 0; i < 3; i++) {
        P->cube_root[i] = dr_factor_of(kernel, P, power);
        power = dr_prime_times(P, power, c);
    }
    for (size_t j = 0; j < DR_TWISTS; j++) {
        const dr_factor once = P->cube_root[j % 3], twice = P->cube_root[2 * j % 3];
        P->twist_once.values[j] = once.value;
        P->twist_once.quotients[j] = once.quotient;
        P->twist_twice.values[j] = twice.value;
        P->twist_twice.quotients[j] = twice.quotient;
    }
}

/* Sets all the constants of a prime p = 1 modulo 2^twos, except for its twiddles. */
static void dr_prime_init(drinfeld_context *ctx, const dr_kernels *kernel, dr_prime *P, uint64_t p,
                          size_t twos)
{
    dr_fq G;
    dr_fq_init(&G, ctx, (dr_natural){.limb = &p, .count = 1}, NULL);
    *P = (dr_prime){.p = p, .inverse = G.p_inverse, .r2 = G.as.word.r2, .bits = dr_bit_length(p)};
    DR_INVARIANT(P->bits >= 2 && P->bits <= DR_DIGIT_BITS);
    const uint64_t top = UINT64_C(1) << (P->bits - 1);
    P->barrett = dr_shoup_quotient(P, top, DR_DIGIT_BITS + 1);

    const uint64_t radix = dr_prime_times(P, DR_DIGIT_MASK + 1, P->r2);
    P->one = dr_factor_of(kernel, P, *G.one);
    P->two_to_50 = dr_factor_of(kernel, P, radix);
    P->two_to_100 = dr_factor_of(kernel, P, dr_prime_times(P, radix, radix));
    P->over_r = dr_factor_of(kernel, P, 1); /* 1 is the Montgomery form of 1 / R */
    P->root = dr_root_of_unity(&G, 2, UINT64_C(1) << twos);
    dr_set_cube_roots(&G, kernel, P);
}

/* Makes the twiddles for rows of the given length, in as many words. For each power of two `top`,
 * twiddle top + j is twiddle j times a root of unity of order 4 top. They are computed as integers,
 * and are then made into factors. */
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

/* The most primes that a basis of this field has: enough for sums of 2^13 products of three
 * elements, and for any sum of products of two. */
static size_t dr_most_primes(const dr_fq *F)
{
    return dr_max(dr_ceil_div(3 * dr_natural_bits(F->order) + 16, DR_DIGIT_BITS),
                  dr_primes_for(F, 1) + 2);
}

/* Trial division spares most candidates the test of primality. */
static bool dr_has_factor_up_to_13(uint64_t n)
{
    return n % 5 == 0 || n % 7 == 0 || n % 11 == 0 || n % 13 == 0;
}

/* Extends the system to `count` primes. They are the largest below 2^50 that are 1 modulo 3
 * 2^twos. */
static bool dr_find_primes(const dr_fq *F, size_t count)
{
    struct dr_residues *rns = F->rns;
    const uint64_t step = UINT64_C(3) << rns->twos;
    if (!rns->primes)
        rns->primes = dr_allocate(F->ctx, dr_most_primes(F) * sizeof *rns->primes);
    uint64_t candidate = DR_DIGIT_MASK / step * step + 1;
    if (rns->count > 0)
        candidate = rns->primes[rns->count - 1].p - step;
    for (; rns->count < count; candidate -= step) {
        if (!dr_check_arithmetic(F->ctx, candidate > DR_DIGIT_MASK / 2))
            return false;
        if (dr_has_factor_up_to_13(candidate))
            continue;
        const bool is_prime = dr_is_prime(F->ctx, (dr_natural){.limb = &candidate, .count = 1});
        if (is_prime && !dr_failed(F->ctx)) {
            dr_prime_init(F->ctx, &rns->kernel, &rns->primes[rns->count], candidate, rns->twos);
            rns->count++;
        }
    }
    return !dr_failed(F->ctx);
}

/* ---- Bases ---------------------------------------------------------------------------------- */

/* Digit d of an integer of `count` limbs. */
static uint64_t dr_digit(const uint64_t *limbs, size_t count, size_t d)
{
    const size_t i = d * DR_DIGIT_BITS / 64, shift = d * DR_DIGIT_BITS % 64;
    const uint64_t above = i + 1 < count ? limbs[i + 1] << 1 << (63 - shift) : 0;
    return (limbs[i] >> shift | above) & DR_DIGIT_MASK;
}

/* Stores weight k, an integer below p, in the forms that dr_basis describes. */
static void dr_store_weight(const dr_fq *F, dr_basis *B, size_t k, const uint64_t *weight)
{
    const dr_kernels *kernel = &F->rns->kernel;
    if (B->digits == 1) {
        B->factors[k] = kernel->factor(B->target, *weight);
    } else if (B->reconstruction == DR_RECONSTRUCT_TO_WORDS) {
        const dr_prime only_p = {.p = F->p}; /* a factor in doubles needs nothing else */
        const uint64_t centred = *weight - (2 * *weight > F->p ? F->p : 0);
        B->factors[k] =
            (dr_factor){.value = centred, .quotient = kernel->factor(&only_p, *weight).quotient};
    }
    for (size_t d = 0; d < B->digits; d++)
        B->weights[d * (B->count + 1) + k] = kernel->as_residue(dr_digit(weight, B->limbs, d));
}

/* Computes the weights in the field. M / P is the product of the primes before P and of those after
 * it, so one pass goes up the primes and another comes down. */
static void dr_basis_weights(const dr_fq *F, dr_basis *B)
{
    const size_t mark = dr_mark(F->ctx), K = B->count, L = B->limbs;
    uint64_t *weights = dr_vector(F, K + 1), *after = dr_vector(F, 1);
    if (!weights || !after)
        return;
    dr_fq_set(F, weights, F->one);
    if (B->digits > 1 && B->reconstruction == DR_RECONSTRUCT_BY_DIGITS) {
        /* dr_sum_to_digits will divide by 2^100. */
        dr_fq_append(F, weights, DR_DIGIT_MASK + 1, 0);
        dr_fq_append(F, weights, DR_DIGIT_MASK + 1, 0);
    }
    for (size_t k = 0; k < K; k++) {
        dr_put(F, weights, k + 1, weights + k * L);
        dr_fq_append(F, weights + (k + 1) * L, B->primes[k].p, 0);
    }
    F->op.negate(F, weights + K * L, weights + K * L, 1);

    dr_fq_set(F, after, F->one);
    for (size_t k = K + 1; k--;) {
        uint64_t *weight = weights + k * L;
        F->op.mul(F, weight, weight, after);
        /* Decoding an element twice gives its value divided by R. */
        F->op.decode(F, weight, weight);
        F->op.decode(F, weight, weight);
        dr_store_weight(F, B, k, weight);
        if (k < K)
            dr_fq_append(F, after, B->primes[k].p, 0);
    }
    dr_release(F->ctx, mark);
}

/* Sets the powers and the cofactor for each prime. */
static void dr_basis_residues(const dr_fq *F, dr_basis *B)
{
    for (size_t k = 0; k < B->count; k++) {
        const dr_prime *P = &B->primes[k];
        const uint64_t radix = dr_prime_times(P, DR_DIGIT_MASK + 1, P->r2);
        uint64_t power = 1;
        for (size_t d = 0; d < B->digits; d++) {
            B->powers[k * B->digits + d] = F->rns->kernel.as_residue(power);
            power = dr_prime_times(P, power, radix);
        }

        dr_fq G;
        dr_fq_init(&G, F->ctx, (dr_natural){.limb = &P->p, .count = 1}, NULL);
        uint64_t others = *G.one;
        for (size_t j = 0; j < B->count; j++)
            if (j != k)
                others = dr_prime_times(P, others, dr_prime_times(P, B->primes[j].p, P->r2));
        G.op.invert(&G, &B->cofactors[k], &others);
    }
    /* With p alone no weight is applied, so the cofactor must divide by R. The word 1 is the
     * Montgomery form of 1 / R. */
    if (B->kind == DR_BASIS_OF_P)
        B->cofactors[0] = 1;
}

/* One block of zeros for a basis of K primes and all its arrays; NULL after a failure. The tables
 * have DR_HEIGHT spare rows, since the conversions read that many rows at once. */
static dr_basis *dr_allocate_basis(const dr_fq *F, size_t K)
{
    const size_t L = F->width, D = dr_ceil_div(dr_natural_bits(F->order), DR_DIGIT_BITS);
    const size_t powers = (K + DR_HEIGHT) * D, weights = (K + 1) * (D + DR_HEIGHT);
    const size_t terms = DR_BATCH * (K + 1) * DR_MOST_LANES, limbs = (L + 1) * DR_MOST_LANES;
    const size_t digits = (D + DR_HEIGHT) * DR_MOST_LANES;
    const size_t room = DR_ALIGNMENT / 8 + terms + limbs + 2 * digits;
    const size_t size =
        sizeof(dr_basis) + (K + 1) * sizeof(dr_factor) + 8 * (powers + weights + D + K + room);
    dr_basis *B = dr_allocate(F->ctx, size);
    if (!B)
        return NULL;
    memset(B, 0, size);
    *B = (dr_basis){.count = K, .limbs = L, .digits = D};
    B->factors = (dr_factor *)(void *)(B + 1);
    B->powers = (uint64_t *)(void *)(B->factors + K + 1);
    B->weights = B->powers + powers;
    B->modulus = B->weights + weights;
    B->cofactors = B->modulus + D;

    uint64_t *unaligned = B->cofactors + K;
    B->room.terms = unaligned + (0 - (uintptr_t)unaligned) % DR_ALIGNMENT / 8;
    B->room.limbs = B->room.terms + terms;
    B->room.digits = B->room.limbs + limbs;
    B->room.carries = B->room.digits + digits;
    return B;
}

static dr_reconstruction_kind dr_choose_reconstruction(const dr_fq *F, size_t K)
{
    if (F->rns->kernel.in_doubles && (K == 2 || K == 3) && dr_natural_bits(F->order) <= 62)
        return DR_RECONSTRUCT_TO_WORDS;
    return DR_RECONSTRUCT_BY_DIGITS;
}

/* A new basis of K primes, which have been found; NULL after a failure. */
static dr_basis *dr_make_basis(const dr_fq *F, dr_basis_kind kind, size_t K)
{
    dr_basis *B = dr_allocate_basis(F, K);
    if (!B)
        return NULL;
    B->kind = kind;
    B->reconstruction = dr_choose_reconstruction(F, K);
    B->target = &F->rns->p_itself;
    B->primes = kind == DR_BASIS_OF_P ? &F->rns->p_itself : F->rns->primes;
    B->minus_inverse = (0 - F->p_inverse) & DR_DIGIT_MASK;
    for (size_t d = 0; d < B->digits; d++)
        B->modulus[d] = dr_digit(F->order.limb, B->limbs, d);
    dr_basis_residues(F, B);
    dr_basis_weights(F, B);
    if (dr_failed(F->ctx)) {
        dr_free(B);
        return NULL;
    }
    return B;
}

/* The field keeps the bases that these two return. They return NULL after a failure. */
static const dr_basis *dr_basis_of_p(const dr_fq *F)
{
    if (!F->rns->basis_of_p)
        F->rns->basis_of_p = dr_make_basis(F, DR_BASIS_OF_P, 1);
    return F->rns->basis_of_p;
}

static const dr_basis *dr_basis_of_primes(const dr_fq *F, size_t K)
{
    struct dr_residues *rns = F->rns;
    const size_t extra = K - dr_primes_for(F, 1);
    dr_basis **kept = extra < DR_PRODUCT_BASES ? &rns->product_bases[extra] : &rns->largest_basis;
    if (*kept)
        return *kept;
    if (!dr_find_primes(F, K))
        return NULL;
    *kept = dr_make_basis(F, DR_BASIS_OF_PRIMES, K);
    return *kept;
}

static dr_reconstructor *dr_reconstructor_of(const dr_fq *F, const dr_basis *B)
{
    const dr_kernels *kernel = &F->rns->kernel;
    return B->reconstruction == DR_RECONSTRUCT_TO_WORDS ? kernel->to_words : kernel->reconstruct;
}

/* The scales for dr_reconstruct: each prime's cofactor, divided by `length`. That divides P - 1, so
 * its inverse is -(P - 1) / length. */
static void dr_basis_scales(const dr_fq *F, const dr_basis *B, dr_factor *scale, size_t length)
{
    for (size_t k = 0; k < B->count; k++) {
        const dr_prime *P = &B->primes[k];
        const uint64_t over_length = P->p - (P->p - 1) / length;
        scale[k] = F->rns->kernel.factor(P, dr_prime_times(P, B->cofactors[k], over_length));
    }
}

/* n, rounded up to a multiple of the lanes. */
static size_t dr_whole_vectors(const dr_fq *F, size_t n)
{
    const size_t lanes = F->rns->kernel.lanes;
    return (n + lanes - 1) & (0 - lanes);
}

#endif
