/* Roots over GF(2^k), for k <= 64, of polynomials whose powers of x are powers of 2. They are maps
 * that are linear over GF(2), plus a constant. Every cubic and quartic divides one. */
#ifndef DR_FACTOR_AFFINE_H
#define DR_FACTOR_AFFINE_H

#include "list.h"

static inline bool dr_is_binary_word(const dr_fq *F)
{
    return dr_is_binary(F) && dr_base(F) && dr_width(F) == 1;
}

/* A linear map, given by the images of the bits. */
static uint64_t dr_map_bits(const uint64_t *images, uint64_t a)
{
    uint64_t r = 0;
    for (; a; a /= 2)
        r ^= *images++ & (0 - a % 2);
    return r;
}

/* Eliminates among the images of the k bits, and the vector after them. Afterwards image j is that
 * of `source` j, and its lowest bit is in no later image; or `fully`, in no other. */
static void dr_eliminate_bits(uint64_t *image, uint64_t *source, size_t k, bool fully)
{
    for (size_t j = 0; j <= k; j++)
        source[j] = j < k ? UINT64_C(1) << j : 0;
    for (size_t j = 0; j < k; j++) {
        const uint64_t u = image[j], z = source[j], bit = u & (0 - u);
        for (size_t i = fully ? 0 : j + 1; i <= k; i++) {
            const uint64_t has = 0 - (uint64_t)((image[i] & bit) != 0);
            image[i] ^= u & has;
            source[i] ^= z & has;
        }
        image[j] = u;
        source[j] = z;
    }
}

/* The field keeps an inverse of z -> z^2 + z on its image, a word that says so, and the images of
 * the bits under z, z^2, z^4 and z^8. */
static const uint64_t *dr_affine_tables(const dr_fq *F)
{
    const size_t mark = dr_mark(F->ctx), k = F->degree;
    uint64_t *solver = F->work, *powers = solver + k + 1,
             *image = solver[k] ? NULL : dr_zeros(F, 2 * k + 2);
    if (!image)
        return solver;
    for (size_t j = 0; j < k; j++)
        powers[j] = UINT64_C(1) << j;
    for (size_t j = 0; j < 3 * k; j++)
        F->op.mul(F, powers + k + j, powers + j, powers + j);
    F->op.add(F, image, powers, powers + k, k);
    dr_eliminate_bits(image, image + k + 1, k, true);
    for (size_t j = 0; j < k; j++)
        if (image[j])
            solver[dr_bit_length(image[j] & (0 - image[j])) - 1] = image[k + 1 + j];
    solver[k] = 1;
    dr_release(F->ctx, mark);
    return solver;
}

/* For a monic cubic or quartic f: a multiple c0 + c1 x + c2 x^2 + c3 x^4 + c4 x^8. Modulo a cubic,
 * x^4 has no cubic term. Modulo a quartic, some sum of x^4 and x^8 has none. */
static void dr_affine_multiple(const dr_fq *F, uint64_t *c, dr_poly f)
{
    uint64_t power[9] = {0};
    const size_t n = dr_degree(f), top = n == 4 && f.c[3] ? 8 : 4;
    power[top] = 1;
    for (size_t i = top; i >= n; i--)
        F->op.combine(F, power + i - n, NULL, f.c, power + i, n);
    c[4] = 0;
    c[3] = 1;
    if (top == 8) {
        c[4] = f.c[3];
        c[3] = power[3];
        F->op.combine(F, power, c + 4, f.c, c + 3, 3);
    }
    memcpy(c, power, 3 * sizeof *c);
}

/* Takes x - r for each distinct root r of a monic cubic or quartic. Returns false, and does
 * nothing, for another degree or field. The multiple has at most eight roots, and each is tried. */
static bool dr_solve_quartic(dr_harvest *H, dr_poly f)
{
    const dr_fq *F = H->F;
    const size_t mark = dr_mark(F->ctx), k = F->degree;
    if (!dr_is_binary_word(F) || f.len < 4 || f.len > 5 || k > DR_AFFINE_MOST)
        return false;
    const uint64_t *powers = dr_affine_tables(F) + k + 1;
    uint64_t c[5], roots[8], *image = dr_vector(F, 2 * k + 2);
    if (!image)
        return true;
    uint64_t *source = image + k + 1;
    dr_affine_multiple(F, c, f);
    F->op.rows(F, image, k, &(dr_rows){NULL, NULL, c + 1, powers, 3 + (c[4] != 0), (ptrdiff_t)k});
    image[k] = c[0];
    dr_eliminate_bits(image, source, k, false);
    size_t count = !image[k];
    roots[0] = source[k];
    for (size_t j = 0; j < k; j++)
        for (size_t i = 0, known = count; !image[j] && i < known && count < 8; i++)
            roots[count++] = roots[i] ^ source[j];
    for (size_t i = 0, found = 0; i < count && found < dr_degree(f); i++) {
        uint64_t value = roots[i], factor[2] = {roots[i], 1};
        for (size_t j = f.len - 2; j; j--) {
            value ^= f.c[j];
            F->op.mul(F, &value, &value, factor);
        }
        if (value == f.c[0]) {
            dr_report(F, DRINFELD_EVENT_SPLIT, (dr_poly){factor, 2}, f);
            dr_reap(H, (dr_poly){factor, 2});
            found++;
        }
    }
    dr_release(F->ctx, mark);
    return true;
}

#endif
