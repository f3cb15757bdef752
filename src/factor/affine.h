/* Roots over GF(2^k), for k <= 64, of polynomials whose powers of x are powers of 2. They are maps
 * that are linear over GF(2), plus a constant. Every cubic and quartic divides one. */
#ifndef DR_FACTOR_AFFINE_H
#define DR_FACTOR_AFFINE_H

#include "list.h"

/* The z, at most eight, whose image is image[k], given the images of their k <= 32 bits. In the
 * elimination each image has its source in the upper half of its word. Returns their count. */
DR_APART size_t dr_solve_bits(uint32_t *z, uint64_t *image, size_t k)
{
    size_t count = 1;
    z[0] = 0;
    for (uint64_t *pivot = image, source = UINT64_C(1) << 32; pivot < image + k;
         pivot++, source *= 2) {
        const uint64_t row = *pivot ^ source;
        const uint32_t bit = (uint32_t)row & (0 - (uint32_t)row);
        for (size_t i = 0, known = count; !bit && i < known && count < 8; i++)
            z[count++] = z[i] ^ (uint32_t)(row >> 32);
        uint64_t *other = pivot;
        do {
            other++;
            *other = (uint32_t)*other & bit ? *other ^ row : *other;
        } while (other < image + k);
    }
    for (size_t i = 0; i < count; i++)
        z[i] ^= (uint32_t)(image[k] >> 32);
    return (uint32_t)image[k] ? 0 : count;
}

/* The images of the bits under z, z^2, z^4 and z^8, which the field keeps. */
static const uint64_t *dr_affine_powers(const dr_fq *F)
{
    const size_t k = F->degree;
    uint64_t *powers = F->as.binary.power_maps;
    const size_t known = F->as.binary.has_power_maps ? 4 * k : 0;
    F->self->as.binary.has_power_maps = true;
    for (size_t j = known; j < 4 * k; j++)
        if (j < k)
            powers[j] = j ? 2 * powers[j - 1] : 1;
        else
            F->op.mul(F, powers + j, powers + (j - k), powers + (j - k));
    return powers;
}

/* For a monic f of degree 2 to 4: a multiple c0 + c1 x + c2 x^2 + c3 x^4 + c4 x^8. Modulo a cubic
 * or less, x^4 has no cubic term. Modulo a quartic, some sum of x^4 and x^8 has none. */
static void dr_affine_multiple(const dr_fq *F, uint64_t *c, dr_poly f)
{
    uint64_t power[9] = {0};
    const size_t n = dr_degree(f), top = n == 4 && f.c[3] ? 8 : 4;
    power[top] = 1;
    for (size_t i = top; i >= n; i--)
        F->op.rows(F, power + (i - n), n,
                   &(dr_rows){.start = power + (i - n),
                              .scale = NULL,
                              .scalars = power + i,
                              .rows = f.c,
                              .count = 1,
                              .stride = 0});
    power[n] = 0;
    c[4] = 0;
    c[3] = 1;
    if (top == 8) {
        c[4] = f.c[3];
        c[3] = power[3];
        F->op.rows(F, power, 3,
                   &(dr_rows){.start = power,
                              .scale = c + 4,
                              .scalars = c + 3,
                              .rows = f.c,
                              .count = 1,
                              .stride = 0});
    }
    memcpy(c, power, 3 * sizeof *c);
}

/* Takes x - r for each distinct root r of a monic f of degree 2 to 4. Returns false, and does
 * nothing, for another degree or field. The multiple has at most eight roots, and each is tried. */
static bool dr_solve_quartic(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx), k = F->degree;
    if (!dr_is_binary_word(F) || f.len < 3 || f.len > 5 || k > 32)
        return false;
    const uint64_t *powers = dr_affine_powers(F);
    uint64_t c[5], *image = dr_vector(F, k + 1);
    uint32_t roots[8];
    if (!image)
        return true;
    dr_affine_multiple(F, c, f);
    F->op.rows(F, image, k,
               &(dr_rows){.start = NULL,
                          .scale = NULL,
                          .scalars = c + 1,
                          .rows = powers,
                          .count = 4,
                          .stride = (ptrdiff_t)k});
    image[k] = c[0];
    const size_t count = dr_solve_bits(roots, image, k);
    for (size_t i = 0, found = 0; i < count && found < dr_degree(f); i++) {
        uint64_t value = roots[i], factor[2] = {roots[i], 1};
        for (size_t j = f.len - 2; j; j--) {
            value ^= f.c[j];
            F->op.mul(F, &value, &value, factor);
        }
        if (value == f.c[0]) {
            dr_report(F, DRINFELD_EVENT_SPLIT, (dr_poly){factor, 2}, f);
            dr_emit_factor(sink, (dr_poly){factor, 2});
            found++;
        }
    }
    dr_release(F->ctx, mark);
    return true;
}

#endif
