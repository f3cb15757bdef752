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

static bool dr_is_own_system(const dr_fq *F, size_t length)
{
    return F->rns->own.p && (F->p - 1) % length == 0;
}

/* How many products of coefficients a sum may hold with two to a lane. */
static size_t dr_paired_capacity(const dr_fq *F)
{
    return F->rns->kernel.pack && F->width == 1 && F->p < 256
               ? DR_PAIR_SUM / (size_t)(F->p / 2 * (F->p / 2))
               : 0;
}

static dr_plan dr_ntt_plan(const dr_fq *F, size_t length, size_t capacity, const dr_plan *whole)
{
    struct dr_residues *rns = F->rns;
    const dr_plan none = {0, 0, 0, 0, NULL};
    const bool paired =
        whole ? ((const dr_transform *)whole->detail)->paired : capacity < dr_paired_capacity(F);
    const bool negative = whole && length;
    const dr_basis *B;
    if (whole) {
        B = ((const dr_transform *)whole->detail)->basis;
        length = whole->length / 2 >> paired;
        if (negative && B->count == 1 && B->primes != &rns->own) /* it takes no negative sums */
            return none;
    } else if (length > (size_t)1 << rns->twos) {
        return none;
    } else if (paired) {
        length = dr_transform_length((length + 1) / 2, true);
        B = dr_basis_of(F, 1);
    } else {
        const size_t K = dr_primes_for(F, capacity), power = dr_transform_length(length, false);
        length = dr_transform_length(length, true);
        if (K > 1 && !dr_is_own_system(F, length) && dr_is_own_system(F, power))
            length = power;
        B = dr_basis_of(F, dr_is_own_system(F, length) ? 0 : K);
    }
    dr_transform *T = B ? dr_scratch(F->ctx, sizeof *T + B->count * sizeof(dr_factor)) : NULL;
    if (!T)
        return none;
    T->basis = B;
    T->paired = paired;
    T->negative = negative;
    T->rows = length % 3 ? 1 : 3;
    T->row = length / T->rows;
    const bool own = B->primes == &rns->own;
    for (size_t k = 0; k < B->count; k++)
        dr_grow_twiddles(F, own ? &rns->own : &rns->primes[k],
                         own ? dr_natural_twos(F->order) : rns->twos, T->row);
    dr_basis_scales(F, B, T->scale, length);

    const size_t spare = dr_minus(B->count * DR_DIGIT_BITS - 3, dr_product_bits(F));
    capacity = paired                               ? dr_paired_capacity(F)
               : own || spare >= 8 * sizeof(size_t) ? SIZE_MAX
                                                    : (size_t)1 << spare;
    return dr_failed(F->ctx) ? none
                             : (dr_plan){length << paired, B->count * length, capacity, 1, T};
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
                       (uint32_t)((dr_mont(&F->rns->own, 1, 1) << 32) / F->p + 1), T->scale[0], r,
                       values + margin + length, from, to, values + stride);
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
