/* Products by transforms: the operations `plan`, `forward` and `backward` of fq.h, for an odd prime
 * field.
 *
 * A plan fixes a basis of primes, and a length of one or three rows, each a power of two. An
 * operand's spectrum is its transform modulo each prime, laid out as [prime][row][place]. A sum of
 * products is computed point by point, is transformed back modulo each prime, and is then
 * reconstructed modulo p. residue_system.h and butterflies.h have the methods and their sources. */
#ifndef DR_TRANSFORM_PRODUCTS_H
#define DR_TRANSFORM_PRODUCTS_H

#include "bases.h"

/* What a dr_plan refers to. */
typedef struct {
    const dr_basis *basis;
    size_t row, rows;  /* the length of a row, and whether there are 1 or 3 */
    bool paired;       /* two coefficients to a lane, as in pairs.h */
    bool negative;     /* modulo x^length + 1 */
    dr_factor scale[]; /* for each prime, from dr_basis_scales */
} dr_transform;

/* The least 2^k that is at least `length`, or the least 2^k or 3 2^k if `threes`. Its rows are long
 * enough to be halved. */
static size_t dr_transform_length(size_t length, bool threes)
{
    const size_t least = 2 * (size_t)DR_LEAST_ROW;
    const size_t power = (size_t)1 << dr_bit_length(dr_max(length, least) - 1);
    const size_t quarter = power / 4;
    if (threes && quarter >= least && 3 * quarter >= length)
        return 3 * quarter;
    return power;
}

/* Whether transforms of that length can be taken modulo p itself. */
static bool dr_p_has_roots_of_unity(const dr_fq *F, size_t length)
{
    return dr_p_is_one_digit(F) && (F->p - 1) % length == 0;
}

/* How many products of coefficients a sum may hold with two to a lane, or 0 if the field cannot
 * pair them. */
static size_t dr_paired_capacity(const dr_fq *F)
{
    if (F->rns->kernel.lanes == 1 || F->width > 1 || F->p >= 256)
        return 0;
    const size_t largest = (size_t)(F->p / 2); /* of a centred coefficient */
    return DR_PAIR_SUM / (largest * largest);
}

/* How many products of coefficients a sum may hold in that basis. */
static size_t dr_basis_capacity(const dr_fq *F, const dr_basis *B)
{
    const size_t spare_bits = dr_minus(B->count * DR_DIGIT_BITS - 3, dr_product_bits(F));
    if (B->kind == DR_BASIS_OF_P || spare_bits >= 8 * sizeof(size_t))
        return SIZE_MAX;
    return (size_t)1 << spare_bits;
}

/* The plan for transforms of that many lanes, in the basis and of the kind that `shape` gives. The
 * basis is NULL after a failure. */
static dr_plan dr_make_plan(const dr_fq *F, const dr_transform *shape, size_t lanes)
{
    struct dr_residues *rns = F->rns;
    const dr_basis *B = shape->basis;
    if (!B)
        return dr_no_plan();
    dr_transform *T = dr_scratch(F->ctx, sizeof *T + B->count * sizeof(dr_factor));
    if (!T)
        return dr_no_plan();
    T->basis = B;
    T->paired = shape->paired;
    T->negative = shape->negative;
    T->rows = lanes % 3 ? 1 : 3;
    T->row = lanes / T->rows;
    if (B->kind == DR_BASIS_OF_P)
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
        const dr_transform pairs = {.basis = dr_basis_of_primes(F, 1), .paired = true};
        return dr_make_plan(F, &pairs, dr_transform_length((length + 1) / 2, true));
    }
    /* One transform modulo p itself beats several modulo other primes, even if it is longer. */
    const size_t primes = dr_primes_for(F, capacity);
    const size_t power_of_2 = dr_transform_length(length, false);
    size_t lanes = dr_transform_length(length, true);
    if (primes > 1 && !dr_p_has_roots_of_unity(F, lanes) && dr_p_has_roots_of_unity(F, power_of_2))
        lanes = power_of_2;
    const bool modulo_p = dr_p_has_roots_of_unity(F, lanes);
    const dr_transform shape = {.basis =
                                    modulo_p ? dr_basis_of_p(F) : dr_basis_of_primes(F, primes)};
    return dr_make_plan(F, &shape, lanes);
}

static dr_plan dr_ntt_cyclic_half(const dr_fq *F, const dr_plan *whole)
{
    const dr_transform *T = whole->detail;
    return dr_make_plan(F, T, T->rows * T->row / 2);
}

/* Sums modulo x^h + 1 may be negative, and a basis of one prime other than p cannot recover
 * those. */
static dr_plan dr_ntt_negacyclic_half(const dr_fq *F, const dr_plan *whole)
{
    const dr_transform *T = whole->detail;
    if (T->basis->kind == DR_BASIS_OF_PRIMES && T->basis->count == 1)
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
    if (T->negative && n > T->row) {
        /* Each row is modulo z^row + 1, so the second third of the coefficients changes sign. */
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
    const size_t used = dr_whole_vectors(F, T->paired ? (n + 1) / 2 : n);
    const size_t block = T->negative ? 1 : 0;
    for (size_t k = 0; k < T->basis->count; k++) {
        kernel->forward(&T->basis->primes[k], spectrum + k * plan->length, T->row, T->rows, block,
                        used);
        dr_work(F->ctx, plan->length);
    }
    dr_release(F->ctx, mark);
}

/* Row i of an operand's spectrum, counting the rows of one prime after another. If the plan is half
 * of the one for which the operand was transformed, the operand's rows are twice as long. The
 * cyclic half then takes the first half of each, and the negacyclic half the second. */
static inline const uint64_t *dr_spectrum_row(const dr_plan *plan, const dr_operand *operand,
                                              size_t i)
{
    const dr_transform *T = plan->detail;
    if (operand->words == plan->words)
        return operand->spectrum + i * T->row;
    return operand->spectrum + (2 * i + (T->negative ? 1 : 0)) * T->row;
}

/* x = the transform of the sum of the terms, modulo prime k. `spectra` is room for `count`. */
static void dr_sum_spectra(const dr_fq *F, const dr_plan *plan, uint64_t *x, size_t k,
                           const dr_term *terms, size_t count, dr_spectra *spectra)
{
    const dr_transform *T = plan->detail;
    for (size_t row = 0; row < T->rows; row++) {
        for (size_t t = 0; t < count; t++) {
            spectra[t].a = dr_spectrum_row(plan, terms[t].a, k * T->rows + row);
            spectra[t].b = dr_spectrum_row(plan, terms[t].b, k * T->rows + row);
        }
        F->rns->kernel.convolve(&T->basis->primes[k], x + row * T->row, spectra, count, T->row);
    }
}

/* A negacyclic plan must give every coefficient negated. The backward transform leaves coefficient
 * i at place -i, which changes the sign of each row's worth that it wraps round. So most are
 * negated already. This negates the rest: coefficient 0, and those from row + 1 to 2 row, which
 * have wrapped twice. */
static void dr_fix_negacyclic_signs(const dr_fq *F, const dr_transform *T, uint64_t *r, size_t from,
                                    size_t to)
{
    if (from == 0)
        dr_negate_between(F, r, 0, 1);
    const size_t first = T->row + 1, end = dr_min(2 * T->row + 1, to);
    dr_negate_between(F, r, dr_minus(first, from), dr_minus(end, from));
}

/* The `fraction` of dr_reduce_halves. */
static uint32_t dr_pair_fraction(const dr_fq *F)
{
    const uint64_t over_r = dr_prime_times(&F->rns->p_itself, 1, 1);
    return (uint32_t)((over_r << 32) / F->p + 1);
}

static void dr_ntt_backward(const dr_fq *F, const dr_plan *plan, uint64_t *r, size_t from,
                            size_t to, const dr_term *terms, size_t count)
{
    const dr_kernels *kernel = &F->rns->kernel;
    const dr_transform *T = plan->detail;
    const dr_basis *B = T->basis;
    const size_t mark = dr_mark(F->ctx), length = T->rows * T->row;
    /* Each prime's values have a margin on either side, since they are read in whole vectors. Pairs
     * need as much room again to be unpacked. */
    const size_t margin = DR_MOST_LANES, stride = length + 2 * margin;
    uint64_t *values = dr_scratch_words(F->ctx, (B->count + (T->paired ? 1 : 0)) * stride);
    dr_spectra *spectra = dr_scratch(F->ctx, count * sizeof *spectra);
    if (!values || !spectra)
        return;
    for (size_t k = 0; k < B->count; k++) {
        uint64_t *x = values + k * stride + margin;
        dr_sum_spectra(F, plan, x, k, terms, count, spectra);
        kernel->backward(&B->primes[k], x, T->row, T->rows, T->negative ? 1 : 0);
        memset(x - margin, 0, 8 * margin);
        /* Coefficient i is at place -i modulo the length. With these copies, the coefficients from
         * -1 on run down without a break. */
        x[length] = x[0];
        x[length + 1] = x[1];
        dr_work(F->ctx, length);
    }

    const uint64_t *coefficient_0 = values + margin + length;
    if (T->paired) {
        kernel->unpack(B->primes, F->p, dr_pair_fraction(F), T->scale[0], r, coefficient_0, from,
                       to, values + stride);
    } else {
        dr_reconstructor *reconstruct = dr_reconstructor_of(F, B);
        reconstruct(B, T->scale, r, coefficient_0 - from, stride, to - from, true);
    }
    if (T->negative)
        dr_fix_negacyclic_signs(F, T, r, from, to);
    dr_release(F->ctx, mark);
}

#endif
