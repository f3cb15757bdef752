/* Norms that cost no composition, modulo a divisor of a squarefree x^m - a.
 *
 * There tau takes each x^j to a multiple of x^(j q mod m), so it moves the coefficients round in
 * orbits. To make a polynomial that tau fixes, give one place in each orbit a random coefficient,
 * and let tau fill in the others. An orbit that does not come back to the same coefficient must be
 * zero. Modulo each irreducible factor, the result is a uniform element of the field, and
 * independently so, just as a norm or a trace is. See MacWilliams and Sloane, The Theory of
 * Error-Correcting Codes, chapter 8. */
#ifndef DR_FACTOR_ORBITS_H
#define DR_FACTOR_ORBITS_H

#include "periods.h"

/* tau(x^j) is multiplier[j] x^(j e mod m). */
typedef struct {
    size_t m, e;
    const uint64_t *multiplier;
    dr_poly xi; /* tau(x) */
} dr_orbits;

/* With xi_1 = c x^e, each image is e places above the last and has another factor c, or else it
 * wraps round and has the factor c a. */
static dr_orbits dr_orbits_of(const dr_fq *F, dr_binomial B)
{
    const dr_one_term xi = dr_xi_as_term(F, B, 1);
    uint64_t *multiplier = dr_zeros(F, B.m), *next = dr_vector(F, 1), *c_a = dr_vector(F, 1);
    dr_orbits orbits = {.m = B.m, .e = xi.e, .multiplier = multiplier};
    if (!xi.c || !multiplier || !next || !c_a)
        return orbits;
    orbits.xi = dr_monomial(F, xi.c, xi.e, 0);
    F->op.mul(F, c_a, xi.c, B.a);
    dr_fq_set(F, next, F->one);
    for (size_t j = 0, place = 0; j < B.m; j++) {
        dr_put(F, multiplier, j, next);
        const bool wraps = place >= B.m - xi.e;
        place = wraps ? place - (B.m - xi.e) : place + xi.e;
        F->op.mul(F, next, next, wraps ? c_a : xi.c);
    }
    return orbits;
}

/* Writes the orbit of c x^first into v, and marks its places as done. Leaves in c the coefficient
 * with which it comes back. */
static void dr_fill_orbit(const dr_fq *F, const dr_orbits *orbits, uint64_t *v, uint64_t *done,
                          size_t first, uint64_t *c)
{
    size_t j = first;
    do {
        dr_put(F, v, j, c);
        done[j / 64] |= UINT64_C(1) << j % 64;
        F->op.mul(F, c, c, dr_at(F, orbits->multiplier, j));
        j = dr_times_modulo(j, orbits->e, orbits->m);
    } while (j != first);
}

/* A random polynomial of degree below m that tau fixes. */
static dr_poly dr_random_fixed(const dr_fq *F, const dr_orbits *orbits)
{
    const size_t m = orbits->m, words = dr_ceil_div(m, 64);
    uint64_t *v = dr_zeros(F, m), *c = dr_vector(F, 1), *done = dr_scratch_words(F->ctx, words);
    if (!v || !c || !done)
        return dr_poly_zero();
    memset(done, 0, 8 * words);
    for (size_t first = 0; first < m; first++) {
        if (done[first / 64] >> first % 64 & 1)
            continue;
        F->op.random(F, c, 1, &F->ctx->choices);
        dr_fill_orbit(F, orbits, v, done, first, c);
        if (!dr_equal(F, c, dr_at(F, v, first))) {
            dr_slice(F, c, NULL, 0, 0, 1);
            dr_fill_orbit(F, orbits, v, done, first, c);
        }
    }
    dr_work(F->ctx, dr_words(F, m));
    return dr_poly_in(F, v, m);
}

#endif
