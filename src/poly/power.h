/* Powers modulo f. */
#ifndef DR_POLY_POWER_H
#define DR_POLY_POWER_H

#include "montgomery.h"
#include "sparse.h"
#include "power_table.h"

/* r = r (x + c), in linear time, by way of `old`, which has room for a residue. A NULL c is 0. */
static void dr_mul_linear(const dr_modulus *M, dr_poly *r, const uint64_t *c, uint64_t *old)
{
    const dr_fq *F = M->F;
    const size_t n = M->n, len = r->len, width = dr_width(F), kept = dr_min(len, n - 1);
    if (!len || dr_failed(F->ctx))
        return;
    for (size_t i = c ? 0 : (len - 1) * width; i < len * width; i++)
        old[i] = r->c[i];
    memmove(r->c + width, r->c, 8 * kept * width);
    for (size_t i = 0; i < width; i++)
        r->c[i] = 0;
    if (c)
        F->op.combine(F, r->c, NULL, old, c, len);
    if (len == n)
        F->op.combine(F, r->c, NULL, M->minus_f.poly.c, old + (n - 1) * width,
                      dr_min(n, M->minus_f.poly.len));
    *r = dr_poly_in(F, r->c, kept + 1);
}

/* r = x^exponent at low degree, where a square takes a factor x at no cost. */
static void dr_short_power_of_x(const dr_modulus *M, dr_poly *r, dr_natural exponent)
{
    const dr_fq *F = M->F;
    size_t top = dr_natural_bits(exponent), degree = 0;
    while (top && 2 * degree + dr_natural_bit(exponent, top - 1) < M->n)
        degree = 2 * degree + dr_natural_bit(exponent, --top);
    if (dr_failed(F->ctx))
        return;
    dr_slice(F, r->c, NULL, 0, 0, M->n);
    dr_put(F, r->c, degree, F->one);
    while (top--)
        dr_short_mulmod(M, r->c, r->c, r->c, dr_natural_bit(exponent, top));
    *r = dr_poly_in(F, r->c, M->n);
}

/* By sliding windows over the odd powers of a, unless a is linear and so costs next to nothing. */
void dr_power_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_natural exponent)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx), bits = dr_natural_bits(exponent);
    if (dr_natural_size(exponent) == 2) {
        dr_mul_mod(M, r, a, a);
        return;
    }
    if (M->terms == 1 && dr_is_x(F, a)) {
        dr_binomial_power_of_x(M, r, exponent);
        dr_release(F->ctx, mark);
        return;
    }
    const bool linear = !F->packed && a.len == 2 && dr_equal(F, dr_lead(F, a), F->one);
    if (linear && dr_is_zero(F, a.c) && dr_has_short_product(M)) {
        dr_short_power_of_x(M, r, exponent);
        return;
    }
    const bool windows = !linear && !dr_is_binary(F) && bits > DR_WINDOWS_FROM;
    const dr_poly base = dr_poly_copy(F, a, 0);
    const uint64_t *constant = linear && !dr_is_zero(F, a.c) ? base.c : NULL;
    uint64_t *old = linear ? dr_vector(F, M->n) : NULL;
    dr_multiplier odd[4];
    size_t top = bits;
    const size_t first = bits ? dr_take_window(exponent, &top, windows ? 3 : 1) : 0;
    dr_poly start = first ? base : dr_poly_one(F);
    for (size_t i = 0; windows && i < 4; i++) {
        dr_poly power = dr_poly_copy(F, base, M->n);
        if (i == 1)
            dr_mul_mod(M, r, base, base);
        if (i)
            dr_mul_by(M, &power, *r, &odd[i - 1]);
        odd[i] = dr_multiplier_of(M, power);
        start = i == first / 2 ? power : start;
    }
    dr_poly_set(F, r, start);
    dr_operand inverse = {{NULL, 0}, NULL, 0};
    for (bool tried = false; top && !dr_failed(F->ctx);) {
        if (!tried && top >= DR_MONTGOMERY_FROM && 2 * r->len > M->n) {
            inverse = dr_enter_montgomery(M, r);
            tried = true;
        }
        size_t i = top;
        const size_t window = dr_take_window(exponent, &top, windows ? 3 : 1);
        for (; i > top; i--)
            dr_montgomery_mul(M, &inverse, r, *r);
        if (window && linear)
            dr_mul_linear(M, r, constant, old);
        else if (window && windows)
            dr_mul_by(M, r, *r, &odd[window / 2]);
        else if (window)
            dr_mul_mod(M, r, *r, base);
    }
    if (inverse.poly.len)
        dr_montgomery_mul(M, &inverse, r, dr_poly_one(F));
    dr_release(F->ctx, mark);
}

#endif
