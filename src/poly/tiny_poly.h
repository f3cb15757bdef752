/* In place of the fast algorithms: products, quotients by monic divisors, gcds and arithmetic
 * modulo f, in the least code. */
#ifndef DR_POLY_TINY_POLY_H
#define DR_POLY_TINY_POLY_H

#include "short_gcd.h"

#if DR_HAS_PACKED
#include "tiny_bits.h"
#endif

dr_poly dr_poly_mul(const dr_fq *F, dr_poly a, dr_poly b)
{
    const size_t n = a.len && b.len ? a.len + b.len - 1 : 0;
    uint64_t *c = dr_zeros(F, n);
    if (c && dr_packed(F))
        F->op.multiply(F, c, a, b);
    else if (c)
        dr_product_by_columns(F, c, a.c, a.len, b.c, b.len, 0, n);
    return dr_poly_in(F, c, n);
}

#if DR_HAS_ODD
/* Takes `count` terms of the quotient by a monic b of degree n, and leaves them in place. */
static void dr_divide_rows(const dr_fq *F, uint64_t *a, size_t count, const uint64_t *b, size_t n)
{
    for (uint64_t minus; count--;) {
        F->op.negate(F, &minus, a + count + n, 1);
        F->op.rows(F, a + count, n,
                   &(dr_rows){.start = a + count,
                              .scale = NULL,
                              .scalars = &minus,
                              .rows = b,
                              .count = 1,
                              .stride = 0});
    }
}
#else
/* The same for any b. */
static void dr_divide_rows(const dr_fq *F, uint64_t *a, size_t count, const uint64_t *b, size_t n)
{
    uint64_t inverse;
    F->op.invert(F, &inverse, b + n);
    for (uint64_t *row = a + count; row != a;) {
        row--;
        if (inverse != 1)
            F->op.mul(F, row + n, row + n, &inverse);
        F->op.rows(F, row, n,
                   &(dr_rows){.start = row,
                              .scale = NULL,
                              .scalars = row + n,
                              .rows = b,
                              .count = 1,
                              .stride = 0});
    }
}
#endif

/* Leaves the remainder in a, and returns the quotient, which lies above that unless it is packed.
 */
static dr_poly dr_divide(const dr_fq *F, dr_poly *a, dr_poly b)
{
    const size_t n = dr_degree(b), count = dr_failed(F->ctx) ? 0 : dr_minus(a->len, n);
    uint64_t *q = dr_packed(F) ? F->op.divide(F, a, b) : count ? a->c + n : NULL;
    if (count && !dr_packed(F))
        dr_divide_rows(F, a->c, count, b.c, n);
    *a = dr_poly_in(F, a->c, dr_min(a->len, n));
    dr_work(F->ctx, 8 * count);
    return dr_poly_in(F, q, count);
}

dr_poly dr_poly_div(const dr_fq *F, dr_poly a, dr_poly b)
{
    a = dr_poly_copy(F, a, 0);
    return dr_divide(F, &a, b);
}

dr_poly dr_poly_rem(const dr_fq *F, dr_poly a, dr_poly b)
{
    a = dr_poly_copy(F, a, b.len);
    dr_divide(F, &a, b);
    return a;
}

dr_poly dr_poly_divide(const dr_fq *F, dr_poly *a, dr_poly b)
{
    uint64_t inverse = 0;
    if (b.len)
        F->op.invert(F, &inverse, dr_lead(F, b));
    const dr_poly unit = {&inverse, 1};
    return dr_poly_mul(F, dr_divide(F, a, dr_poly_mul(F, b, unit)), unit);
}

dr_poly dr_poly_cofactor(const dr_fq *F, dr_poly *rest, dr_poly a, dr_poly f, size_t stop)
{
    dr_poly before = dr_poly_room(F, f.len), t = dr_monomial(F, F->one, 0, f.len);
    *rest = dr_poly_copy(F, a, 0);
    f = dr_poly_copy(F, f, 0);
    for (const size_t mark = dr_mark(F->ctx); rest->len > stop && !dr_failed(F->ctx);
         dr_release(F->ctx, mark)) {
        dr_poly_subtract(F, &before, dr_poly_mul(F, dr_poly_divide(F, &f, *rest), t));
        dr_poly_swap(&f, rest);
        dr_poly_swap(&before, &t);
    }
    return t;
}

#if DR_HAS_ODD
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
    *M = (dr_modulus){F, f, dr_max(dr_degree(f), 1), dr_poly_copy(F, f, 0)};
    dr_poly_negate(F, &M->minus);
}

/* r = a b x^shift. */
static void dr_shifted_mul_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly b, size_t shift)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const uint64_t *x = dr_poly_slice(F, a, 0, M->n).c,
                   *y = a.c == b.c ? x : dr_poly_slice(F, b, 0, M->n).c;
    if (!dr_failed(F->ctx))
        F->op.mulmod(F, r->c, x, y, shift, M->minus.c, NULL, M->n);
    *r = dr_poly_in(F, r->c, M->n);
    dr_work(F->ctx, 8 * M->n);
    dr_release(F->ctx, mark);
}
#else
void dr_modulus_init(dr_modulus *M, const dr_fq *F, dr_poly f)
{
    *M = (dr_modulus){F, f, dr_max(dr_degree(f), 1), f};
}

/* r = a b, and there is no shift. */
static void dr_shifted_mul_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly b, size_t shift)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly product = dr_poly_mul(M->F, a, b);
    (void)shift;
    dr_divide(M->F, &product, M->f);
    dr_poly_set(M->F, r, product);
    dr_release(M->F->ctx, mark);
}

/* For a nonzero a. An inversion costs less than a row here. */
dr_poly dr_poly_gcd(const dr_fq *F, dr_poly a, dr_poly b)
{
    dr_poly r = dr_poly_copy(F, a, 0);
    const size_t mark = dr_mark(F->ctx);
    for (a = r, b = dr_poly_rem(F, b, a); b.len; dr_poly_swap(&a, &b)) {
        if (dr_packed(F) && a.len <= 64) {
            a.len = F->op.gcd(a.c, *b.c);
            break;
        }
        dr_divide(F, &a, b);
    }
    dr_poly_set(F, &r, a);
    dr_release(F->ctx, mark);
    dr_poly_make_monic(F, &r);
    return r;
}
#endif

void dr_mul_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly b)
{
    dr_shifted_mul_mod(M, r, a, b, 0);
}

/* For a positive exponent. A square takes a factor x at no cost. */
void dr_power_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_natural exponent)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const dr_poly base = dr_poly_copy(F, a, 0);
    const bool is_x = !dr_is_binary(F) && base.len == 2 && !base.c[0] && base.c[1] == *F->one;
    dr_poly_set(F, r, base);
    for (size_t top = dr_minus(dr_natural_bits(exponent), 1); top--;) {
        const bool bit = dr_natural_bit(exponent, top);
        dr_shifted_mul_mod(M, r, *r, *r, bit && is_x);
        if (bit && !is_x)
            dr_mul_mod(M, r, *r, base);
    }
    dr_release(F->ctx, mark);
}

#endif
