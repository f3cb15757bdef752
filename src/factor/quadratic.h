/* Quadratics, by formula: with a square root in odd characteristic, and over GF(2^k) for k <= 64
 * with a linear map that solves z^2 + z = c. */
#ifndef DR_FACTOR_QUADRATIC_H
#define DR_FACTOR_QUADRATIC_H

#include "affine.h"

/* The square root of Tonelli and Shanks takes about s^2 / 4 products, where 2^s is the power of 2
 * in q - 1. It also takes a power with the whole of q as its exponent, which a module avoids over a
 * large extension. In either case, a module costs less. A root in GF(p^2) takes two in GF(p). */
static bool dr_suits_quadratic(const dr_fq *F, dr_poly f)
{
    if (f.len != 3)
        return false;
    if (dr_is_binary(F))
        return dr_is_binary_word(F);
    const size_t twos = dr_natural_twos(F->degree == 2 ? F->characteristic : F->order);
    return twos * twos <= 16 * dr_natural_bits(F->order) && F->degree <= 4;
}

/* Emits the factors x + a and x + b of f. Each of a and b has room for a second element. */
static void dr_emit_linear_pair(dr_sink *sink, dr_poly f, uint64_t *a, uint64_t *b)
{
    const dr_fq *F = sink->F;
    const dr_poly first = {a, 2}, second = {b, 2};
    dr_put(F, a, 1, F->one);
    dr_put(F, b, 1, F->one);
    if (dr_equal(F, a, b)) {
        sink->take(sink, first, 2 * sink->multiplicity);
        return;
    }
    dr_report(F, DRINFELD_EVENT_SPLIT, first, f);
    dr_emit_factor(sink, first);
    dr_emit_factor(sink, second);
}

/* x^2 - 2h x + c = (x - h + s) (x - h - s), where s^2 = h^2 - c. */
static void dr_split_odd_quadratic(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F, *prime = dr_prime_field(F);
    const size_t w = dr_width(F);
    uint64_t *s = dr_zeros(F, 7);
    if (!s)
        return;
    uint64_t *h = s + w, *square = h + w, *a = square + w, *b = a + 2 * w;
    prime->op.encode(prime, h, dr_natural_shift(F->ctx, F->characteristic, 1)); /* -1 / 2 */
    F->op.mul(F, h, h, dr_at(F, f.c, 1));
    F->op.mul(F, square, h, h);
    F->op.sub(F, square, square, dr_at(F, f.c, 0), 1);
    const bool splits = dr_is_zero(F, square) || dr_fq_sqrt(F, s, square);
    if (dr_failed(F->ctx))
        return;
    if (!splits) {
        dr_emit_factor(sink, f);
        return;
    }
    F->op.sub(F, a, s, h, 1);
    F->op.add(F, b, s, h, 1);
    F->op.negate(F, b, b, 1);
    dr_emit_linear_pair(sink, f, a, b);
}

/* The image of a, under the linear map that takes t^j to images[j]. */
static uint64_t dr_map_bits(const dr_fq *F, const uint64_t *images, uint64_t a)
{
    uint64_t r = 0;
    for (size_t j = 0; j < F->degree; j++) {
        r ^= images[j] & (0 - a % 2);
        a /= 2;
    }
    return r;
}

static uint64_t dr_lowest_bit(uint64_t a)
{
    return a & (0 - a);
}

/* A linear map that takes each c of the form z^2 + z to one such z. The field keeps it.
 *
 * It starts from the pairs (z^2 + z, z) for z = t^j. Gauss-Jordan elimination then leaves each
 * nonzero image with a bit that no other has, and that bit of c says whether the pair belongs in
 * the sum. */
static const uint64_t *dr_quadratic_solver(const dr_fq *F)
{
    const size_t mark = dr_mark(F->ctx), k = F->degree;
    uint64_t *solver = F->as.binary.quadratic_solver;
    if (F->as.binary.has_quadratic_solver)
        return solver;
    memset(solver, 0, 8 * k);
    uint64_t *image = dr_vector(F, k), *source = dr_vector(F, k);
    if (!image || !source)
        return solver;
    const uint64_t *maps = dr_power_maps(F);
    F->op.add(F, image, maps, maps + k, k);
    memcpy(source, maps, 8 * k);
    for (size_t j = 0; j < k; j++)
        for (size_t i = 0; i < k; i++) {
            /* A mask, since a branch here could not be predicted. */
            const bool has_pivot = i != j && (image[i] & dr_lowest_bit(image[j]));
            const uint64_t mask = 0 - (uint64_t)has_pivot;
            image[i] ^= image[j] & mask;
            source[i] ^= source[j] & mask;
        }
    for (size_t j = 0; j < k; j++)
        if (image[j])
            solver[dr_bit_length(dr_lowest_bit(image[j])) - 1] = source[j];
    F->self->as.binary.has_quadratic_solver = true;
    dr_release(F->ctx, mark);
    return solver;
}

/* Whether x^2 + b x + c has a root, which is then set. The other root is that plus b.
 *
 * With x = b z, the equation becomes z^2 + z = c / b^2. If b is 0, the root is c^(q / 2). */
DR_INLINE bool dr_binary_quadratic_root(const dr_fq *F, uint64_t *root, uint64_t b, uint64_t c)
{
    if (b == 0) {
        F->op.squares(F, root, &c, 1, F->degree - 1);
        return true;
    }
    uint64_t wanted, image;
    F->op.mul(F, &wanted, &b, &b);
    F->op.invert(F, &wanted, &wanted);
    F->op.mul(F, &wanted, &wanted, &c);
    const uint64_t z = dr_map_bits(F, dr_quadratic_solver(F), wanted), z_plus_1 = z ^ 1;
    F->op.mul(F, root, &z, &b);
    F->op.mul(F, &image, &z, &z_plus_1);
    return image == wanted;
}

static void dr_split_binary_quadratic(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    const uint64_t b = f.c[1];
    uint64_t root = 0;
    const bool splits = dr_binary_quadratic_root(F, &root, b, f.c[0]);
    if (dr_failed(F->ctx))
        return;
    uint64_t first[2] = {root, 0}, second[2] = {root ^ b, 0};
    if (splits)
        dr_emit_linear_pair(sink, f, first, second);
    else
        dr_emit_factor(sink, f);
}

/* Emits the factors of a monic f that suits. It may be irreducible, or a square. */
static void dr_split_quadratic(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    dr_note_method(F->ctx, DR_JOB_SPLIT, DR_SPLIT_QUADRATIC);
    if (dr_is_binary(F))
        dr_split_binary_quadratic(sink, f);
    else
        dr_split_odd_quadratic(sink, f);
    dr_release(F->ctx, mark);
}

#endif
