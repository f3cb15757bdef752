/* The operations that take linear time: copies, sums, multiples, derivatives and comparison. */
#ifndef DR_POLY_LINEAR_H
#define DR_POLY_LINEAR_H

#include "../../poly.h"

void dr_poly_set(const dr_fq *F, dr_poly *r, dr_poly a)
{
    r->len = r->c && !dr_failed(F->ctx) ? a.len : 0;
    DR_INVARIANT(dr_has_room(F, r->c, r->len));
    DR_INVARIANT(dr_ends_cleanly(F, a.c, r->len));
    if (r->len && r->c != a.c)
        memmove(r->c, a.c, 8 * dr_words(F, a.len));
}

dr_poly dr_poly_copy(const dr_fq *F, dr_poly a, size_t room)
{
    dr_poly r = dr_poly_room(F, dr_max(room, a.len));
    dr_poly_set(F, &r, a);
    return r;
}

dr_poly dr_monomial(const dr_fq *F, const uint64_t *element, size_t degree, size_t room)
{
    uint64_t *c = dr_zeros(F, dr_max(room, degree + 1));
    if (c)
        dr_put(F, c, degree, element);
    return dr_poly_in(F, c, degree + 1);
}

dr_poly dr_poly_slice(const dr_fq *F, dr_poly a, size_t from, size_t n)
{
    uint64_t *c = dr_vector(F, n);
    if (c)
        dr_slice(F, c, a.c, a.len, from, n);
    return dr_poly_in(F, c, n);
}

/* Pads r with zeros to at least n coefficients. Returns false after a failure. */
static bool dr_poly_pad(const dr_fq *F, dr_poly *r, size_t n)
{
    if (!r->c || dr_failed(F->ctx))
        return false;
    DR_INVARIANT(dr_has_room(F, r->c, n));
    DR_INVARIANT(dr_ends_cleanly(F, r->c, r->len));
    if (n > r->len) {
        const size_t have = dr_words(F, r->len);
        memset(r->c + have, 0, 8 * (dr_words(F, n) - have));
        r->len = n;
    }
    return true;
}

void dr_poly_add_shifted(const dr_fq *F, dr_poly *r, dr_poly a, size_t shift)
{
    if (a.len && dr_poly_pad(F, r, a.len + shift)) {
        dr_add_at(F, r->c, shift, a.c, a.len);
        r->len = dr_significant(F, r->c, r->len);
    }
}

void dr_poly_subtract(const dr_fq *F, dr_poly *r, dr_poly a)
{
    if (a.len && dr_poly_pad(F, r, a.len)) {
        DR_INVARIANT(dr_ends_cleanly(F, a.c, a.len));
        F->op.sub(F, r->c, r->c, a.c, a.len);
        r->len = dr_significant(F, r->c, r->len);
    }
}

dr_poly dr_poly_difference(const dr_fq *F, dr_poly a, dr_poly b)
{
    dr_poly r = dr_poly_copy(F, a, b.len);
    dr_poly_subtract(F, &r, b);
    return r;
}

void dr_poly_negate(const dr_fq *F, dr_poly *r)
{
    if (r->len)
        F->op.negate(F, r->c, r->c, r->len);
}

void dr_poly_scale(const dr_fq *F, dr_poly *r, const uint64_t *element)
{
    if (r->len && !dr_failed(F->ctx)) {
        F->op.combine(F, r->c, element, NULL, NULL, r->len);
        *r = dr_poly_in(F, r->c, r->len);
    }
}

/* These two multiply coefficient i of a vector by i + 1. */
static void dr_clear_odd_places(const dr_fq *F, dr_poly r)
{
    if (dr_packed(F))
        for (size_t i = 0; i < dr_words(F, r.len); i++)
            r.c[i] &= UINT64_C(0x5555555555555555);
    else
        for (size_t i = 1; i < r.len; i += 2)
            memset(r.c + dr_words(F, i), 0, 8 * dr_width(F));
}

/* An element of GF(p^k) is scaled as a vector of k elements of GF(p). */
static void dr_scale_by_places(const dr_fq *F, dr_poly r)
{
    const dr_fq *prime = dr_prime_field(F);
    uint64_t *place = dr_zeros(prime, 1);
    for (size_t i = 0; place && i < r.len; i++) {
        prime->op.add(prime, place, place, prime->one, 1);
        prime->op.combine(prime, r.c + dr_words(F, i), place, NULL, NULL, F->degree);
    }
}

dr_poly dr_poly_derivative(const dr_fq *F, dr_poly a)
{
    const dr_poly r = dr_poly_slice(F, a, 1, dr_degree(a));
    if (dr_is_binary(F))
        dr_clear_odd_places(F, r);
    else
        dr_scale_by_places(F, r);
    return dr_poly_in(F, r.c, r.len);
}

dr_poly dr_poly_random(const dr_fq *F, size_t n, uint64_t *state)
{
    uint64_t *c = dr_vector(F, n);
    if (c)
        F->op.random(F, c, n, state);
    return dr_poly_in(F, c, n);
}

int dr_poly_compare(const dr_fq *F, dr_poly a, dr_poly b)
{
    if (a.len != b.len)
        return a.len < b.len ? -1 : 1;
    if (dr_packed(F))
        return dr_limbs_compare(a.c, b.c, dr_words(F, a.len));
    int order = 0;
    for (size_t i = a.len; i-- && !order;)
        order = dr_fq_compare(F, dr_at(F, a.c, i), dr_at(F, b.c, i));
    return order;
}

#if DR_HAS_FAST
/* The inverse of the leading coefficient, or NULL if that is 1. */
static const uint64_t *dr_lead_inverse(const dr_fq *F, dr_poly a)
{
    uint64_t *inverse = a.len && !dr_equal(F, dr_lead(F, a), F->one) ? dr_vector(F, 1) : NULL;
    if (inverse)
        F->op.invert(F, inverse, dr_lead(F, a));
    return inverse;
}

void dr_poly_make_monic(const dr_fq *F, dr_poly *r)
{
    const size_t mark = dr_mark(F->ctx);
    if (r->len == 1)
        dr_fq_set(F, r->c, F->one);
    const uint64_t *inverse = dr_lead_inverse(F, *r);
    if (inverse)
        dr_poly_scale(F, r, inverse);
    dr_release(F->ctx, mark);
}
#else
void dr_poly_make_monic(const dr_fq *F, dr_poly *r)
{
    uint64_t inverse;
    if (!r->len || dr_packed(F) || r->c[r->len - 1] == *F->one)
        return;
    F->op.invert(F, &inverse, r->c + (r->len - 1));
    for (size_t i = 0; i < r->len; i++)
        F->op.mul(F, r->c + i, r->c + i, &inverse);
}
#endif

#endif
