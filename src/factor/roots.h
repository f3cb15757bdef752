/* The roots of a polynomial. */
#ifndef DR_FACTOR_ROOTS_H
#define DR_FACTOR_ROOTS_H

#include "equal_degree.h"
#include "squarefree.h"

/* gcd(f, x^q - x), and u_1 if that comes on the way. */
static dr_poly dr_linear_part(const dr_fq *F, dr_poly f, dr_poly *u)
{
    const size_t q = dr_natural_size(F->order);
    dr_poly xi = q < f.len ? dr_monomial(F, F->one, q, 0) : dr_poly_room(F, f.len);
    if (q >= f.len) {
        const size_t mark = dr_mark(F->ctx);
        dr_modulus M;
        dr_modulus_init(&M, F, f);
        dr_poly_set(F, &xi, dr_xi_1(&M, u));
        dr_release(F->ctx, mark);
    }
    dr_poly_subtract(F, &xi, dr_monomial(F, F->one, 1, 0));
    return dr_poly_gcd(F, f, xi);
}

#if DR_HAS_FAST
static bool dr_roots_are_simple(const dr_fq *F, dr_poly f, dr_poly linear)
{
    const size_t mark = dr_mark(F->ctx);
    const bool simple =
        linear.len <= 1 || dr_poly_gcd(F, linear, dr_poly_div(F, f, linear)).len == 1;
    dr_release(F->ctx, mark);
    return simple;
}
#else
#define dr_roots_are_simple(F, f, linear) false /* they may be */
#endif

/* The squarefree decomposition is needed only if some root is repeated. */
static drinfeld_poly *dr_roots(const dr_fq *F, dr_poly f)
{
    dr_harvest H = {F, NULL, 1};
    dr_stage(F->ctx, "raising to the power q", 0, 0);
    dr_poly u = dr_poly_room(F, f.len);
    const dr_poly linear = f.len > 1 ? dr_linear_part(F, f, &u) : f;
    const size_t mark = dr_mark(F->ctx);
    const bool simple = dr_roots_are_simple(F, f, linear);
    if (simple && linear.len > 1)
        dr_split(&H, linear, 1, dr_poly_zero(), u);
    for (drinfeld_poly *part = simple ? NULL : dr_squarefree(F, f); part;
         part = dr_list_pop(part)) {
        H.multiplicity = part->count;
        dr_split(&H, dr_poly_gcd(F, linear, part->value), 1, dr_poly_zero(), u);
        dr_release(F->ctx, mark);
    }
    for (drinfeld_poly *root = H.primes; root; root = root->next) {
        dr_slice(F, root->value.c, root->value.c, 2, 0, 1);
        root->value = dr_poly_in(F, root->value.c, 1);
        dr_poly_negate(F, &root->value);
    }
    return H.primes;
}

#endif
