/* In place of the fast algorithms: quotients, gcds and arithmetic modulo f in the least code. */
#ifndef DR_POLY_PLAIN_H
#define DR_POLY_PLAIN_H

#include "division.h"
#include "short_gcd.h"

dr_poly dr_poly_div(const dr_fq *F, dr_poly a, dr_poly b)
{
    return dr_divide_by(dr_long_division, F, a, b);
}

dr_poly dr_poly_gcd(const dr_fq *F, dr_poly a, dr_poly b)
{
    if (a.len < b.len)
        dr_poly_swap(&a, &b);
    dr_poly r = dr_poly_room(F, a.len);
    const size_t mark = dr_mark(F->ctx);
    dr_poly_set(F, &r, dr_short_gcd(F, a, b));
    dr_release(F->ctx, mark);
    dr_poly_make_monic(F, &r);
    return r;
}

void dr_modulus_init(dr_modulus *M, const dr_fq *F, dr_poly f)
{
    *M = (dr_modulus){.F = F, .f = f, .n = dr_max(dr_degree(f), 1)};
}

void dr_reduce(const dr_modulus *M, dr_poly *r, dr_poly a)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly_set(M->F, r, dr_poly_rem(M->F, a, M->f));
    dr_release(M->F->ctx, mark);
}

void dr_mul_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly b)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_reduce(M, r, dr_poly_mul(M->F, a, b));
    dr_release(M->F->ctx, mark);
}

/* For a positive exponent. */
void dr_power_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_natural exponent)
{
    const size_t mark = dr_mark(M->F->ctx);
    const dr_poly base = dr_poly_copy(M->F, a, 0);
    dr_poly_set(M->F, r, base);
    for (size_t bit = dr_minus(dr_natural_bits(exponent), 1); bit--;) {
        dr_mul_mod(M, r, *r, *r);
        if (dr_natural_bit(exponent, bit))
            dr_mul_mod(M, r, *r, base);
    }
    dr_release(M->F->ctx, mark);
}

#endif
