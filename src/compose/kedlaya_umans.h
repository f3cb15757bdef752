/* Modular composition after Kedlaya and Umans, "Fast polynomial factorization and modular
 * composition" (2011), in two variables and with one round of reduction. It is here to be studied,
 * and is far slower than Brent and Kung's.
 *
 * Choose d with d^2 >= n. Then a(h) is G(h, h^d), for a G of degree below d in each variable.
 * Before it is reduced modulo f, that polynomial in x is known from its values at 0, 1, ..., N - 1.
 * Each value is an integer G(y, z), taken modulo p. Modulo a small prime l, that integer is looked
 * up in a table of G at all l^2 pairs, and the Chinese remainder theorem does the rest. */
#ifndef DR_COMPOSE_KEDLAYA_UMANS_H
#define DR_COMPOSE_KEDLAYA_UMANS_H

#include "../../poly.h"

enum { DR_KU_STRIP = 16 }; /* entries of a table that are summed at once */

typedef struct {
    size_t d, points;
    size_t last;    /* the largest of the small primes */
    size_t columns; /* that prime, rounded up to whole strips */
} dr_ku_shape;

/* The integers are below d^2 p^(2d - 1), and the product of the small primes must be twice that. */
static dr_ku_shape dr_ku_shape_of(const dr_modulus *M)
{
    const size_t d = dr_sqrt(M->n - 1) + 1;
    const size_t needed = (2 * d - 1) * dr_natural_bits(M->F->order) + dr_bit_length(d * d) + 1;
    size_t l = 1, bits = 0;
    while (bits < needed) {
        l++;
        if (dr_is_small_prime(l))
            bits += dr_bit_length(l) - 1;
    }
    return (dr_ku_shape){.d = d,
                         .points = 2 * (d - 1) * (M->n - 1) + 1,
                         .last = l,
                         .columns = dr_ceil_div(l, DR_KU_STRIP) * DR_KU_STRIP};
}

/* It needs a word prime with enough points, and memory for a table and six vectors of values. */
static inline bool dr_ku_suits(const dr_modulus *M)
{
    const dr_fq *F = M->F;
    if (F->base || F->width > 1 || M->n < 2 || M->n > DR_KEDLAYA_UMANS_MOST)
        return false;
    const dr_ku_shape S = dr_ku_shape_of(M);
    const size_t bytes = 4 * S.columns * (S.last + S.d) + 48 * S.points + 8 * S.d * S.d;
    return F->p >= S.points && bytes <= dr_table_budget(M);
}

/* The integers h(0), ..., h(count - 1). */
static uint64_t *dr_ku_values(const dr_fq *F, dr_poly h, size_t count)
{
    uint64_t *values = dr_zeros(F, count), point = 0;
    for (size_t j = 0; values && j < count; j++) {
        for (size_t i = h.len; i--;) {
            F->op.mul(F, values + j, values + j, &point);
            F->op.add(F, values + j, values + j, h.c + i, 1);
        }
        F->op.decode(F, values + j, values + j);
        F->op.add(F, &point, &point, F->one, 1);
    }
    return values;
}

/* Makes table[y columns + z] congruent to G(y, z) modulo l. G[j d + i] is the integer at y^i
 * z^j. */
static void dr_ku_tabulate(drinfeld_context *ctx, uint32_t *table, const dr_ku_shape *S,
                           const uint64_t *G, size_t l)
{
    const size_t mark = dr_mark(ctx), d = S->d, columns = S->columns;
    uint16_t *power = dr_scratch(ctx, 2 * d * columns); /* y^i is at i columns + y */
    uint16_t *reduced = dr_scratch(ctx, 2 * d * d);     /* G modulo l */
    uint16_t *partial = dr_scratch(ctx, 2 * d);         /* G at one y, as a polynomial in z */
    if (!power || !reduced || !partial)
        return;
    for (size_t y = 0; y < columns; y++) {
        power[y] = 1;
        for (size_t i = 1; i < d; i++)
            power[i * columns + y] = (uint16_t)(power[(i - 1) * columns + y] * y % l);
    }
    for (size_t i = 0; i < d * d; i++)
        reduced[i] = (uint16_t)(G[i] % l);
    for (size_t y = 0; y < l; y++) {
        dr_work(ctx, l / 4);
        for (size_t j = 0; j < d; j++) {
            size_t sum = 0;
            for (size_t i = 0; i < d; i++)
                sum += (size_t)reduced[j * d + i] * power[i * columns + y];
            partial[j] = (uint16_t)(sum % l);
        }
        for (size_t z = 0; z < l; z += DR_KU_STRIP) {
            uint32_t sums[DR_KU_STRIP] = {0};
            for (size_t j = 0; j < d; j++)
                for (size_t e = 0; e < DR_KU_STRIP; e++)
                    sums[e] += (uint32_t)partial[j] * power[j * columns + z + e];
            memcpy(table + y * columns + z, sums, sizeof sums);
        }
    }
    dr_release(ctx, mark);
}

/* Modulo l, the inverse of the product of the other small primes. */
static uint64_t dr_ku_cofactor(size_t l, size_t last)
{
    size_t product = 1, inverse = 1;
    for (size_t other = 2; other <= last; other++)
        if (other != l && dr_is_small_prime(other))
            product = product * other % l;
    while (inverse * product % l != 1)
        inverse++;
    return inverse;
}

/* The elements G(y_j, z_j). Let L be the product of the small primes, and let c_l be the integer's
 * residue modulo l times the inverse above. Then the integer is L times the fractional part of the
 * sum of c_l / l. `values` gathers L times that sum, modulo p. `estimates` gathers the sum itself,
 * rounded up to 32 binary places, which gives its whole part since the integer is below L / 2. */
static uint64_t *dr_ku_evaluate(const dr_fq *F, const dr_ku_shape *S, const uint64_t *G,
                                const uint64_t *y, const uint64_t *z)
{
    uint64_t *values = dr_zeros(F, S->points), *estimates = dr_zeros(F, S->points),
             *c = dr_vector(F, S->points);
    uint32_t *table = dr_scratch(F->ctx, 4 * S->last * S->columns);
    uint64_t product = *F->one, prime;
    for (size_t l = 2; l <= S->last && !dr_failed(F->ctx); l++) {
        if (!dr_is_small_prime(l))
            continue;
        dr_ku_tabulate(F->ctx, table, S, G, l);
        const uint64_t cofactor = dr_ku_cofactor(l, S->last);
        for (size_t j = 0; j < S->points && !dr_failed(F->ctx); j++) {
            const uint64_t residue = table[y[j] % l * S->columns + z[j] % l] * cofactor % l;
            estimates[j] += (residue << 32) / l + 1;
            dr_fq_integer(F, c + j, residue);
        }
        dr_fq_integer(F, &prime, l);
        if (!dr_failed(F->ctx))
            F->op.combine(F, values, &prime, c, &product, S->points);
        F->op.mul(F, &product, &product, &prime);
    }
    if (dr_failed(F->ctx))
        return NULL;
    for (size_t j = 0; j < S->points; j++)
        dr_fq_integer(F, c + j, estimates[j] >> 32);
    F->op.negate(F, &product, &product, 1);
    F->op.combine(F, values, NULL, c, &product, S->points);
    return values;
}

/* Newton's interpolation at 0, 1, ..., count - 1, modulo f. Destroys the values. */
static void dr_ku_interpolate(const dr_modulus *M, dr_poly *r, uint64_t *values, size_t count)
{
    const dr_fq *F = M->F;
    uint64_t *differences = dr_vector(F, count), index, inverse;
    for (size_t j = 1; j < count && !dr_failed(F->ctx); j++) {
        dr_work(F->ctx, count / 16);
        F->op.sub(F, differences, values + j, values + (j - 1), count - j);
        memcpy(values + j, differences, 8 * (count - j));
    }
    /* Now values[j] is the j-th difference at 0. Horner's rule sums it times (x choose j). */
    r->len = 0;
    const size_t mark = dr_mark(F->ctx);
    for (size_t j = count; j-- && !dr_failed(F->ctx);) {
        dr_fq_integer(F, &index, j);
        dr_mul_mod(M, r, *r, dr_poly_difference(F, dr_xi_0(M), dr_poly_in(F, &index, 1)));
        dr_poly_add(F, r, dr_poly_in(F, values + j, 1));
        if (j) {
            F->op.invert(F, &inverse, &index);
            dr_poly_scale(F, r, &inverse);
        }
        dr_release(F->ctx, mark);
    }
}

/* r = a(h) for residues a and h, over a word prime that is no less than the number of points. */
static void dr_ku_compose(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly h)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const dr_ku_shape S = dr_ku_shape_of(M);
    const drinfeld_event before = F->ctx->event;
    dr_poly giant = dr_residue(M);
    uint64_t *G = dr_zeros(F, S.d * S.d);
    if (!G)
        return;
    for (size_t i = 0; i < a.len; i++)
        F->op.decode(F, G + i, a.c + i);
    dr_power_mod(M, &giant, h, dr_natural_word(F->ctx, S.d));
    dr_stage(F->ctx, "composing by tables", 0, 0);
    uint64_t *values =
        dr_ku_evaluate(F, &S, G, dr_ku_values(F, h, S.points), dr_ku_values(F, giant, S.points));
    dr_stage(F->ctx, before.stage, before.done, before.total);
    dr_ku_interpolate(M, r, values, S.points);
    dr_release(F->ctx, mark);
}

#endif
