/* The polynomial arithmetic of the tiny builds, in place of the other parts here: products,
 * quotients by monic divisors, gcds and arithmetic modulo f. Each is schoolbook, in the least
 * code. */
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
/* Long division of a vector by a monic b of degree n. Each of the `count` coefficients of the
 * quotient is left in the place of the term that it cancels. */
static void dr_divide_rows(const dr_fq *F, uint64_t *a, size_t count, const uint64_t *b, size_t n)
{
    while (count--) {
        uint64_t minus_q;
        F->op.negate(F, &minus_q, a + count + n, 1);
        dr_add_multiple(F, a + count, &minus_q, b, n);
    }
}
#else
/* The same in characteristic 2, where b need not be monic. */
static void dr_divide_rows(const dr_fq *F, uint64_t *a, size_t count, const uint64_t *b, size_t n)
{
    uint64_t inverse;
    F->op.invert(F, &inverse, b + n);
    for (uint64_t *row = a + count; row != a;) {
        row--;
        uint64_t *q = row + n;
        if (inverse != 1)
            F->op.mul(F, q, q, &inverse);
        dr_add_multiple(F, row, q, b, n);
    }
}
#endif

/* Leaves the remainder in a, and returns the quotient. Unless the field is packed, the quotient
 * lies in the memory of a, above the remainder. */
static dr_poly dr_divide(const dr_fq *F, dr_poly *a, dr_poly b)
{
    const size_t n = dr_degree(b), count = dr_failed(F->ctx) ? 0 : dr_minus(a->len, n);
    uint64_t *q = NULL;
    if (dr_packed(F)) {
        q = F->op.divide(F, a, b);
    } else if (count) {
        q = a->c + n;
        dr_divide_rows(F, a->c, count, b.c, n);
    }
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

/* Divides by b made monic, and scales the quotient to match. */
dr_poly dr_poly_divide(const dr_fq *F, dr_poly *a, dr_poly b)
{
    uint64_t inverse = 0;
    if (b.len)
        F->op.invert(F, &inverse, dr_lead(F, b));
    const dr_poly unit = {&inverse, 1};
    return dr_poly_mul(F, dr_divide(F, a, dr_poly_mul(F, b, unit)), unit);
}

void dr_partial_gcd(const dr_fq *F, dr_euclid_row *rows, dr_poly a, dr_poly f, size_t stop)
{
    rows[0] = (dr_euclid_row){.remainder = dr_poly_copy(F, f, 0), .t = dr_poly_room(F, f.len)};
    rows[1] =
        (dr_euclid_row){.remainder = dr_poly_copy(F, a, 0), .t = dr_monomial(F, F->one, 0, f.len)};
    const size_t mark = dr_mark(F->ctx);
    while (rows[1].remainder.len > stop && !dr_failed(F->ctx)) {
        const dr_poly q = dr_poly_divide(F, &rows[0].remainder, rows[1].remainder);
        dr_poly_subtract(F, &rows[0].t, dr_poly_mul(F, q, rows[1].t));
        dr_poly_swap(&rows[0].remainder, &rows[1].remainder);
        dr_poly_swap(&rows[0].t, &rows[1].t);
        dr_release(F->ctx, mark);
    }
}

/* By Euclid's algorithm. With c = a mod b,
 *
 *     res(a, b) = (-1)^(deg a deg b) lead(b)^(deg a - deg c) res(b, c). */
dr_poly dr_poly_resultant(const dr_fq *F, dr_poly a, dr_poly b)
{
    dr_poly r = dr_poly_one(F);
    a = dr_poly_copy(F, a, 0);
    b = dr_poly_copy(F, b, 0);
    const size_t mark = dr_mark(F->ctx);
    while (a.len && b.len && !dr_failed(F->ctx)) {
        const size_t degree_of_a = dr_degree(a);
        dr_poly_divide(F, &a, b);
        const dr_poly lead = dr_poly_slice(F, b, dr_degree(b), 1);
        const dr_poly factor = dr_poly_power(F, lead, degree_of_a - dr_degree(a));
        dr_poly_set(F, &r, dr_poly_mul(F, r, factor));
        if (degree_of_a % 2 && dr_degree(b) % 2)
            dr_poly_negate(F, &r);
        dr_release(F->ctx, mark);
        if (b.len == 1)
            return r;
        dr_poly_swap(&a, &b);
    }
    return dr_poly_zero();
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
    *M = (dr_modulus){
        .F = F, .f = f, .n = dr_max(dr_degree(f), 1), .minus_f = dr_poly_copy(F, f, 0)};
    dr_poly_negate(F, &M->minus_f);
}

/* r = a b x^shift. */
static void dr_shifted_mul_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly b, size_t shift)
{
    const dr_fq *F = M->F;
    const size_t mark = dr_mark(F->ctx);
    const uint64_t *x = dr_poly_slice(F, a, 0, M->n).c,
                   *y = a.c == b.c ? x : dr_poly_slice(F, b, 0, M->n).c;
    if (!dr_failed(F->ctx))
        F->op.mulmod(F, r->c, x, y, shift, M->minus_f.c, NULL, M->n);
    *r = dr_poly_in(F, r->c, M->n);
    dr_work(F->ctx, 8 * M->n);
    dr_release(F->ctx, mark);
}
#else
void dr_modulus_init(dr_modulus *M, const dr_fq *F, dr_poly f)
{
    *M = (dr_modulus){.F = F, .f = f, .n = dr_max(dr_degree(f), 1), .minus_f = f};
}

/* r = a b. The shift is always 0 in characteristic 2. */
static void dr_shifted_mul_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly b, size_t shift)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_poly product = dr_poly_mul(M->F, a, b);
    (void)shift;
    dr_divide(M->F, &product, M->f);
    dr_poly_set(M->F, r, product);
    dr_release(M->F->ctx, mark);
}

/* Euclid's algorithm with true divisions, since an inversion costs less than a row here. It needs a
 * nonzero a. */
dr_poly dr_poly_gcd(const dr_fq *F, dr_poly a, dr_poly b)
{
    dr_poly r = dr_poly_copy(F, a, 0);
    const size_t mark = dr_mark(F->ctx);
    a = r;
    b = dr_poly_rem(F, b, a);
    while (b.len) {
        if (dr_packed(F) && a.len <= 64) {
            a.len = F->op.gcd(a.c, *b.c);
            break;
        }
        dr_divide(F, &a, b);
        dr_poly_swap(&a, &b);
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

/* By one bit of a positive exponent at a time. A square can take a factor x with it at no cost. */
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
