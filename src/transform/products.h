/* Products by transforms: plans, spectra, and sums of their products. */
#ifndef DR_TRANSFORM_PRODUCTS_H
#define DR_TRANSFORM_PRODUCTS_H

#include "bases.h"

/* What a dr_plan refers to. */
typedef struct {
    const dr_basis *basis;
    size_t row, rows;
    bool paired;   /* two coefficients to a lane */
    bool negative; /* modulo x^length + 1 */
    dr_factor scale[];
} dr_transform;

/* The least 2^k or 3 2^k that is at least `length`, with rows that can be halved. */
static size_t dr_transform_length(size_t length, bool threes)
{
    const size_t least = 2 * (size_t)DR_LEAST_ROW;
    const size_t power = (size_t)1 << dr_bit_length(dr_max(length, least) - 1);
    return threes && power / 4 >= least && power / 4 * 3 >= length ? power / 4 * 3 : power;
}

static bool dr_p_has_roots_of_unity(const dr_fq *F, size_t length)
{
    return F->rns->p_itself.p && (F->p - 1) % length == 0;
}

/* How many products of coefficients a sum may hold with two to a lane. */
static size_t dr_paired_capacity(const dr_fq *F)
{
    return F->rns->kernel.pack && F->width == 1 && F->p < 256
               ? DR_PAIR_SUM / (size_t)(F->p / 2 * (F->p / 2))
               : 0;
}

/* How many products of coefficients a sum may hold in that basis. */
static size_t dr_basis_capacity(const dr_fq *F, const dr_basis *B)
{
    const size_t spare_bits = dr_minus(B->count * DR_DIGIT_BITS - 3, dr_product_bits(F));
    if (B->primes == &F->rns->p_itself || spare_bits >= 8 * sizeof(size_t))
        return SIZE_MAX;
    return (size_t)1 << spare_bits;
}

/* The plan for transforms of that many lanes, in the basis and of the kind that `shape` gives. The
 * basis is NULL after a failure. */
static dr_plan dr_make_plan(const dr_fq *F, const dr_transform *shape, size_t lanes)
{
    struct dr_residues *rns = F->rns;
    const dr_basis *B = shape->basis;
    dr_transform *T = B ? dr_scratch(F->ctx, sizeof *T + B->count * sizeof(dr_factor)) : NULL;
    if (!T)
        return dr_no_plan();
    T->basis = B;
    T->paired = shape->paired;
    T->negative = shape->negative;
    T->rows = lanes % 3 ? 1 : 3;
    T->row = lanes / T->rows;
    if (B->primes == &rns->p_itself)
        dr_grow_twiddles(F, &rns->p_itself, dr_natural_twos(F->order), T->row);
    else
        for (size_t k = 0; k < B->count; k++)
            dr_grow_twiddles(F, &rns->primes[k], rns->twos, T->row);
    dr_basis_scales(F, B, T->scale, lanes);
    if (dr_failed(F->ctx))
        return dr_no_plan();
    return (dr_plan){.length = T->paired ? 2 * lanes : lanes,
                     .words = B->count * lanes,
                     .capacity = T->paired ? dr_paired_capacity(F) : dr_basis_capacity(F, B),
                     .slot = 1,
                     .detail = T};
}

static dr_plan dr_ntt_plan(const dr_fq *F, size_t length, size_t capacity)
{
    if (length > (size_t)1 << F->rns->twos)
        return dr_no_plan();
    if (capacity < dr_paired_capacity(F)) {
        const dr_transform pairs = {.basis = dr_basis_of(F, 1), .paired = true};
        return dr_make_plan(F, &pairs, dr_transform_length((length + 1) / 2, true));
    }
    /* One transform modulo p itself beats several modulo other primes, even if it is longer. */
    const size_t primes = dr_primes_for(F, capacity);
    const size_t power_of_2 = dr_transform_length(length, false);
    size_t lanes = dr_transform_length(length, true);
    if (primes > 1 && !dr_p_has_roots_of_unity(F, lanes) && dr_p_has_roots_of_unity(F, power_of_2))
        lanes = power_of_2;
    const dr_transform shape = {.basis =
                                    dr_basis_of(F, dr_p_has_roots_of_unity(F, lanes) ? 0 : primes)};
    return dr_make_plan(F, &shape, lanes);
}

static dr_plan dr_ntt_cyclic_half(const dr_fq *F, const dr_plan *whole)
{
    const dr_transform *T = whole->detail;
    return dr_make_plan(F, T, T->rows * T->row / 2);
}

/* Sums modulo x^h + 1 may be negative, and a basis of one prime other than p cannot recover those.
 */
static dr_plan dr_ntt_negacyclic_half(const dr_fq *F, const dr_plan *whole)
{
    const dr_transform *T = whole->detail;
    if (T->basis->count == 1 && T->basis->primes != &F->rns->p_itself)
        return dr_no_plan();
    const dr_transform shape = {.basis = T->basis, .negative = true};
    return dr_make_plan(F, &shape, T->rows * T->row / 2);
}

static void dr_negate_between(const dr_fq *F, uint64_t *a, size_t from, size_t to)
{
    if (from < to)
        F->op.negate(F, a + from * F->width, a + from * F->width, to - from);
}

static void dr_ntt_forward(const dr_fq *F, const dr_plan *plan, uint64_t *spectrum,
                           const uint64_t *a, size_t n)
{
    const dr_kernels *kernel = &F->rns->kernel;
    const dr_transform *T = plan->detail;
    const size_t mark = dr_mark(F->ctx);
    if (T->negative && n > T->row) { /* each row is modulo z^row + 1 */
        uint64_t *copy = dr_vector(F, n);
        if (!copy)
            return;
        dr_slice(F, copy, a, n, 0, n);
        dr_negate_between(F, copy, T->row, dr_min(2 * T->row, n));
        a = copy;
    }
    if (T->paired)
        kernel->pack(T->basis->primes, F->p, spectrum, a, n);
    else
        kernel->residues(T->basis, spectrum, plan->length, a, n);
    for (size_t k = 0; k < T->basis->count; k++) {
        kernel->forward(&T->basis->primes[k], spectrum + k * plan->length, T->row, T->rows,
                        T->negative, dr_whole_vectors(F, T->paired ? (n + 1) / 2 : n));
        dr_work(F->ctx, plan->length);
    }
    dr_release(F->ctx, mark);
}

static void dr_ntt_backward(const dr_fq *F, const dr_plan *plan, uint64_t *r, size_t from,
                            size_t to, const dr_term *terms, size_t count)
{
    const dr_kernels *kernel = &F->rns->kernel;
    const dr_transform *T = plan->detail;
    const size_t mark = dr_mark(F->ctx), length = T->rows * T->row, K = T->basis->count;
    const size_t margin = DR_MOST_LANES, stride = length + 2 * margin;
    uint64_t *values = dr_scratch_words(F->ctx, (K + T->paired) * stride);
    const uint64_t **factors = dr_scratch(F->ctx, 2 * count * sizeof *factors);
    if (!values || !factors)
        return;
    for (size_t k = 0; k < K; k++) {
        uint64_t *x = values + k * stride + margin;
        for (size_t row = 0; row < T->rows; row++) {
            for (size_t t = 0; t < 2 * count; t++) {
                const dr_operand *operand = t % 2 ? terms[t / 2].b : terms[t / 2].a;
                const size_t spacing = operand->words == plan->words ? T->row : 2 * T->row;
                factors[t] = operand->spectrum + (k * T->rows + row) * spacing +
                             (T->negative ? spacing - T->row : 0);
            }
            kernel->convolve(&T->basis->primes[k], x + row * T->row, factors, count, T->row);
        }
        kernel->backward(&T->basis->primes[k], x, T->row, T->rows, T->negative);
        memset(x - margin, 0, 8 * margin);
        x[length] = x[0];
        x[length + 1] = x[1];
        dr_work(F->ctx, length);
    }
    if (T->paired)
        kernel->unpack(T->basis->primes, F->p,
                       (uint32_t)((dr_prime_times(&F->rns->p_itself, 1, 1) << 32) / F->p + 1),
                       T->scale[0], r, values + margin + length, from, to, values + stride);
    else
        T->basis->reconstruct(T->basis, T->scale, r, values + (margin + length - from), stride,
                              to - from, true);
    if (T->negative) { /* every place but the first has wrapped round once, and the middle row twice
                        */
        dr_negate_between(F, r, 0, !from);
        dr_negate_between(F, r, dr_minus(T->row + 1, from),
                          dr_minus(dr_min(2 * T->row + 1, to), from));
    }
    dr_release(F->ctx, mark);
}

#endif
