/* Kedlaya and Umans's composition, in two variables and with one round of reduction.
 *
 * With d^2 >= n, a(h) is G(h, h^d) for a G of degree below d in each variable. As a polynomial in x
 * that is known by its values at 0, 1, ..., N - 1. Each is an integer taken modulo p, and modulo a
 * small prime l that integer is an entry of the table of G on all pairs. */
#ifndef DR_COMPOSE_KEDLAYA_UMANS_H
#define DR_COMPOSE_KEDLAYA_UMANS_H

#include "../../poly.h"

enum { DR_KU_STRIP = 16 }; /* entries of a table that are summed at once */

typedef struct {
    size_t d, points;
    size_t last, columns; /* the largest small prime, and that in whole strips */
} dr_ku_shape;

/* The small primes have a product above twice d^2 p^(2d - 1), which bounds the integers. */
static dr_ku_shape dr_ku_shape_of(const dr_modulus *M)
{
    const size_t d = dr_sqrt(M->n - 1) + 1;
    const size_t needed = (2 * d - 1) * dr_natural_bits(M->F->order) + dr_bit_length(d * d) + 1;
    size_t l = 1;
    for (size_t bits = 0; bits < needed;)
        bits += dr_is_small_prime(++l) ? dr_bit_length(l) - 1 : 0;
    return (dr_ku_shape){d, 2 * (d - 1) * (M->n - 1) + 1, l,
                         dr_ceil_div(l, DR_KU_STRIP) * DR_KU_STRIP};
}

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
    for (size_t j = 0; values && j < count; j++, F->op.add(F, &point, &point, F->one, 1)) {
        for (size_t i = h.len; i--;) {
            F->op.mul(F, values + j, values + j, &point);
            F->op.add(F, values + j, values + j, h.c + i, 1);
        }
        F->op.decode(F, values + j, values + j);
    }
    return values;
}

/* G(y, z) modulo l is table[y columns + z], not yet reduced. G's integers are by rows in z. */
static void dr_ku_tabulate(drinfeld_context *ctx, uint32_t *table, const dr_ku_shape *S,
                           const uint64_t *G, size_t l)
{
    const size_t mark = dr_mark(ctx), d = S->d, columns = S->columns;
    uint16_t *power = dr_scratch(ctx, 2 * d * (columns + d + 1));
    if (!power)
        return;
    uint16_t *reduced = power + d * columns, *partial = reduced + d * d;
    for (size_t i = 0; i < d * columns; i++)
        power[i] = (uint16_t)(i < columns ? 1 : power[i - columns] * (i % columns) % l);
    for (size_t i = 0; i < d * d; i++)
        reduced[i] = (uint16_t)(G[i] % l);
    for (size_t y = 0; y < l; y++, dr_work(ctx, l / 4)) {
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

/* G(y_j, z_j) as elements. For the product L of the small primes, the integer is L times the
 * fractional part of a sum of c_l / l. The whole part of that sum is estimated from above. */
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
    for (size_t j = 1; j < count && !dr_failed(F->ctx); j++, dr_work(F->ctx, count / 16)) {
        F->op.sub(F, differences, values + j, values + (j - 1), count - j);
        memcpy(values + j, differences, 8 * (count - j));
    }
    r->len = 0;
    for (size_t j = count, mark = dr_mark(F->ctx); j-- && !dr_failed(F->ctx);
         dr_release(F->ctx, mark)) {
        dr_fq_integer(F, &index, j);
        dr_mul_mod(M, r, *r, dr_poly_difference(F, dr_xi_0(M), dr_poly_in(F, &index, 1)));
        dr_poly_add(F, r, dr_poly_in(F, values + j, 1));
        if (j) {
            F->op.invert(F, &inverse, &index);
            dr_poly_scale(F, r, &inverse);
        }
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
