/* Roots of polynomials of degree up to 4 over GF(2^k), for k <= 32, by linear algebra over GF(2).
 *
 * A polynomial c0 + c1 x + c2 x^2 + c3 x^4 + c4 x^8 is called affine, since as a map it is linear
 * over GF(2) but for its constant. So its roots are the solutions of a system of k linear
 * equations. Every polynomial of degree up to 4 divides such a polynomial, whose roots are at most
 * eight and are simply tried. See Berlekamp, Rumsey and Solomon, "On the solution of algebraic
 * equations over finite fields" (1967). */
#ifndef DR_FACTOR_AFFINE_H
#define DR_FACTOR_AFFINE_H

#include "sink.h"

enum { DR_AFFINE_TERMS = 5, DR_AFFINE_DEGREE = 8 };

static inline bool dr_suits_affine(const dr_fq *F, dr_poly f)
{
    return dr_is_binary_word(F) && f.len >= 3 && f.len <= 5 && F->degree <= 32;
}

/* Solves L(z) = image[k] for a linear map L, where image[j] is L(t^j). Sets the solutions, of which
 * there are at most eight, and returns how many there are. Destroys the images.
 *
 * This is Gaussian elimination. The low half of each word is L(z) for some z, and the high half
 * gathers that z. A row whose low half has become zero is in the kernel. */
DR_APART size_t dr_solve_bits(uint32_t *z, uint64_t *image, size_t k)
{
    size_t count = 1;
    z[0] = 0;
    uint64_t source = UINT64_C(1) << 32;
    for (uint64_t *pivot = image; pivot < image + k; pivot++) {
        const uint64_t row = *pivot ^ source;
        const uint32_t lowest_bit = (uint32_t)row & (0 - (uint32_t)row);
        if (!lowest_bit && count < DR_AFFINE_DEGREE) {
            for (size_t i = 0; i < count; i++)
                z[count + i] = z[i] ^ (uint32_t)(row >> 32);
            count *= 2;
        }
        uint64_t *other = pivot;
        do {
            other++;
            *other = (uint32_t)*other & lowest_bit ? *other ^ row : *other;
        } while (other < image + k);
        source *= 2;
    }
    /* The right-hand side is now zero if there is a solution, and its high half is then one. */
    for (size_t i = 0; i < count; i++)
        z[i] ^= (uint32_t)(image[k] >> 32);
    return (uint32_t)image[k] ? 0 : count;
}

/* The maps z, z^2, z^4 and z^8, each as the k images of the t^j. The field keeps them. */
static const uint64_t *dr_power_maps(const dr_fq *F)
{
    const size_t k = F->degree;
    uint64_t *maps = F->as.binary.power_maps;
    if (F->as.binary.has_power_maps)
        return maps;
    maps[0] = 1;
    for (size_t j = 1; j < k; j++)
        maps[j] = 2 * maps[j - 1];
    for (size_t j = 0; j < 3 * k; j++)
        F->op.mul(F, maps + k + j, maps + j, maps + j);
    F->self->as.binary.has_power_maps = true;
    return maps;
}

/* Sets c0 to c4, for an affine multiple of a monic f of degree 2 to 4.
 *
 * Usually x^4 mod f has no cubic term, and the multiple is x^4 plus that remainder. Otherwise f is
 * a quartic with a cubic term f3. Let r = x^8 mod f; then the multiple is f3 (x^8 + r) + r3 f. */
static void dr_affine_multiple(const dr_fq *F, uint64_t *c, dr_poly f)
{
    const size_t n = dr_degree(f);
    const bool needs_x8 = n == 4 && f.c[3];
    const size_t top = needs_x8 ? 8 : 4;
    uint64_t r[DR_AFFINE_DEGREE + 1] = {0};
    r[top] = 1;
    for (size_t i = top; i >= n; i--)
        dr_add_multiple(F, r + (i - n), r + i, f.c, n);
    r[n] = 0;
    c[4] = 0;
    c[3] = 1;
    if (needs_x8) {
        c[4] = f.c[3];
        c[3] = r[3];
        const dr_rows low_terms = {
            .start = r, .scale = &c[4], .scalars = &c[3], .rows = f.c, .count = 1, .stride = 0};
        F->op.rows(F, r, 3, &low_terms);
    }
    memcpy(c, r, 3 * sizeof *c);
}

/* For a monic f, by Horner's rule. */
DR_ALWAYS bool dr_is_binary_root(const dr_fq *F, dr_poly f, const uint64_t *z)
{
    uint64_t value = *z;
    for (size_t j = f.len - 2; j; j--) {
        value ^= f.c[j];
        F->op.mul(F, &value, &value, z);
    }
    return value == f.c[0];
}

/* Emits x - r once for each root r of a monic f that suits. */
static void dr_split_affine(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx), k = F->degree;
    uint64_t c[DR_AFFINE_TERMS], *image = dr_vector(F, k + 1);
    if (!image)
        return;
    dr_note_method(F->ctx, DR_JOB_SPLIT, DR_SPLIT_AFFINE);
    dr_affine_multiple(F, c, f);
    const dr_rows linear_part = {.start = NULL,
                                 .scale = NULL,
                                 .scalars = c + 1,
                                 .rows = dr_power_maps(F),
                                 .count = DR_AFFINE_TERMS - 1,
                                 .stride = (ptrdiff_t)k};
    F->op.rows(F, image, k, &linear_part);
    image[k] = c[0];

    uint32_t candidates[DR_AFFINE_DEGREE];
    const size_t count = dr_solve_bits(candidates, image, k);
    size_t found = 0;
    for (size_t i = 0; i < count && found < dr_degree(f); i++) {
        uint64_t factor[2] = {candidates[i], 1};
        if (dr_is_binary_root(F, f, &factor[0])) {
            dr_report(F, DRINFELD_EVENT_SPLIT, (dr_poly){factor, 2}, f);
            dr_emit_factor(sink, (dr_poly){factor, 2});
            found++;
        }
    }
    dr_release(F->ctx, mark);
}

#endif
