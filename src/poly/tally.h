/* What the divisions of Euclid's algorithm contribute to a resultant.
 *
 * Let a and b have degrees n and m, and let c = s a - q b be the remainder, up to a scale s. Then
 *
 *     res(a, b) = (-1)^(n m) lead(b)^(n - deg c) res(b, c) / s^m.
 *
 * The half-gcd divides only the tops of a and b, so it does not know c. But each degree is a sum of
 * the degrees d of later quotients. So the same product can be gathered the other way round: each
 * division contributes the d-th power of lead(a) lead(b), over that of all the earlier scales. */
#ifndef DR_POLY_TALLY_H
#define DR_POLY_TALLY_H

#include "../../poly.h"

/* Each pointer is to one element. The field is not GF(2). */
typedef struct {
    size_t degree; /* of the whole of a */
    uint64_t *numerator, *denominator;
    uint64_t *scale; /* the product of the scales so far */
    uint64_t *spare;
} dr_tally;

/* r = r a^exponent. Destroys a. */
static void dr_mul_by_power(const dr_fq *F, uint64_t *r, uint64_t *a, size_t exponent)
{
    for (; exponent; exponent /= 2) {
        if (exponent % 2)
            F->op.mul(F, r, r, a);
        if (exponent > 1)
            F->op.mul(F, a, a, a);
    }
}

/* To be called before each division of a by b. A NULL tally is ignored, here and below. */
static void dr_tally_division(const dr_fq *F, dr_tally *T, dr_poly a, dr_poly b)
{
    if (!T || dr_failed(F->ctx))
        return;
    const size_t d = a.len - b.len, n = T->degree, m = n - d;
    F->op.mul(F, T->spare, dr_lead(F, a), dr_lead(F, b));
    dr_mul_by_power(F, T->numerator, T->spare, d);
    dr_fq_set(F, T->spare, T->scale);
    dr_mul_by_power(F, T->denominator, T->spare, d);
    if (n % 2 && m % 2)
        F->op.negate(F, T->numerator, T->numerator, 1);
    T->degree = m;
}

/* To be called each time that a division scales a. */
static void dr_tally_scale(const dr_fq *F, dr_tally *T, const uint64_t *s)
{
    if (T)
        F->op.mul(F, T->scale, T->scale, s);
}

#endif
