/* Quadratics, by formula. */
#ifndef DR_FACTOR_QUADRATIC_H
#define DR_FACTOR_QUADRATIC_H

#include "affine.h"

/* Takes x + a and x + b, or f if they are NULL. */
static void dr_emit_linear_pair(dr_sink *sink, dr_poly f, uint64_t *a, uint64_t *b)
{
    const dr_fq *F = sink->F;
    if (!a) {
        dr_emit_factor(sink, f);
        return;
    }
    dr_put(F, a, 1, F->one);
    dr_put(F, b, 1, F->one);
    if (dr_equal(F, a, b)) {
        sink->take(sink, (dr_poly){a, 2}, 2 * sink->multiplicity);
        return;
    }
    dr_report(F, DRINFELD_EVENT_SPLIT, (dr_poly){a, 2}, f);
    dr_emit_factor(sink, (dr_poly){a, 2});
    dr_emit_factor(sink, (dr_poly){b, 2});
}

/* x^2 + 2h x + c = (x + h + s) (x + h - s), where s^2 = h^2 - c. */
static void dr_split_odd_quadratic(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx), w = dr_width(F);
    uint64_t *s = dr_zeros(F, 6);
    if (!s)
        return;
    uint64_t *h = s + w, *a = h + w, *b = a + 2 * w;
    const dr_fq *prime = dr_prime_field(F);
    prime->op.encode(prime, h, dr_natural_shift(F->ctx, F->characteristic, 1)); /* -1 / 2 */
    F->op.mul(F, h, h, f.c + w);
    F->op.mul(F, a, h, h);
    F->op.sub(F, a, a, f.c, 1);
    const bool splits = dr_is_zero(F, a) || dr_fq_sqrt(F, s, a);
    F->op.sub(F, a, s, h, 1);
    F->op.add(F, b, s, h, 1);
    F->op.negate(F, b, b, 1);
    if (!dr_failed(F->ctx))
        dr_emit_linear_pair(sink, f, splits ? a : NULL, b);
    dr_release(F->ctx, mark);
}

/* A linear map, given by the images of the bits. */
static uint64_t dr_map_bits(const uint64_t *images, uint64_t a)
{
    uint64_t r = 0;
    for (; a; a /= 2)
        r ^= *images++ & (0 - a % 2);
    return r;
}

/* An inverse of z -> z^2 + z on its image, by elimination on the images of the bits. The field
 * keeps it, and then a word that says so. */
static const uint64_t *dr_quadratic_solver(const dr_fq *F)
{
    const size_t mark = dr_mark(F->ctx), k = F->degree;
    uint64_t *solver = F->as.binary.quadratic_solver,
             *image = F->as.binary.has_quadratic_solver ? NULL : dr_zeros(F, 2 * k);
    if (!image)
        return solver;
    const uint64_t *powers = dr_affine_powers(F);
    F->op.add(F, image, powers, powers + k, k);
    memcpy(image + k, powers, 8 * k);
    memset(solver, 0, 8 * k);
    for (size_t j = 0; j < k; j++)
        for (size_t i = 0; i < k; i++) {
            const uint64_t has = 0 - (uint64_t)(i != j && (image[i] & image[j] & (0 - image[j])));
            image[i] ^= image[j] & has;
            image[k + i] ^= image[k + j] & has;
        }
    for (size_t j = 0; j < k; j++)
        if (image[j])
            solver[dr_bit_length(image[j] & (0 - image[j])) - 1] = image[k + j];
    F->self->as.binary.has_quadratic_solver = true;
    dr_release(F->ctx, mark);
    return solver;
}

/* With x = b z, x^2 + b x + c becomes z^2 + z + c / b^2. If b is 0, the root is c^(q / 2). */
static void dr_split_binary_quadratic(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    uint64_t a[2] = {f.c[0]}, b[2] = {f.c[1]}, u = 0, check = 0;
    for (size_t i = 1; !*b && i < F->degree; i++)
        F->op.mul(F, a, a, a);
    if (*b) {
        F->op.invert(F, &u, b);
        F->op.mul(F, a, a, &u);
        F->op.mul(F, &u, a, &u);
        const uint64_t z = dr_map_bits(dr_quadratic_solver(F), u);
        F->op.mul(F, &check, &z, &(uint64_t){z ^ 1});
        F->op.mul(F, a, &z, b);
    }
    *b ^= *a;
    if (!dr_failed(F->ctx))
        dr_emit_linear_pair(sink, f, check == u ? a : NULL, b);
}

/* Factors any monic quadratic. Returns false, and does nothing, for another degree, or if a module
 * would cost less. */
static bool dr_split_quadratic(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    if (f.len != 3)
        return false;
    if (dr_is_binary_word(F)) {
        dr_split_binary_quadratic(sink, f);
        return true;
    }
    const size_t twos = dr_natural_twos(F->order);
    if (dr_is_binary(F) || twos * twos > 16 * dr_natural_bits(F->order) || F->degree > 4)
        return false;
    dr_split_odd_quadratic(sink, f);
    return true;
}

#endif
