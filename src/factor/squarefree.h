/* The squarefree decomposition, which sorts the irreducible factors by their multiplicities.
 *
 * It is the algorithm of Yun, "On square-free decomposition algorithms" (1976). In characteristic p
 * that finds each multiplicity only modulo p, and leaves a p-th power. So it is repeated on the
 * p-th root of that, and each round gives one more digit of the multiplicities in base p. */
#ifndef DR_FACTOR_SQUAREFREE_H
#define DR_FACTOR_SQUAREFREE_H

#include "list.h"

/* Adds `extra` to the multiplicity of each irreducible factor of a, and destroys a. The parts from
 * `older` on, which earlier rounds have found, may already hold some of those factors. */
static void dr_add_part(const dr_fq *F, drinfeld_poly **parts, drinfeld_poly *older, dr_poly a,
                        size_t extra)
{
    const size_t mark = dr_mark(F->ctx);
    for (; older && a.len > 1; older = older->next) {
        const dr_poly common = dr_poly_gcd(F, a, older->value);
        if (common.len > 1) {
            dr_poly_set(F, &a, dr_poly_div(F, a, common));
            if (common.len == older->value.len) {
                older->count += extra;
            } else {
                dr_poly_set(F, &older->value, dr_poly_div(F, older->value, common));
                dr_list_push(parts, F, common, older->count + extra);
            }
        }
        dr_release(F->ctx, mark);
    }
    dr_list_push(parts, F, a, extra);
}

/* One round. Records each multiplicity modulo p, times `scale`, and leaves a p-th power in f.
 *
 * At step i, v is the product of the factors whose multiplicity e modulo p is at least i. And w / v
 * is the sum of (e - i) g' / g over those factors g, so gcd(v, w) has the ones with e = i. */
static void dr_yun(const dr_fq *F, drinfeld_poly **parts, dr_poly *f, size_t scale)
{
    drinfeld_poly *older = *parts;
    const size_t mark = dr_mark(F->ctx), degree = dr_degree(*f);
    dr_poly w = dr_poly_derivative(F, *f);
    if (!w.len) {
        dr_release(F->ctx, mark);
        return;
    }
    const dr_poly repeated = dr_poly_gcd(F, *f, w);
    dr_poly v = dr_poly_zero();
    if (repeated.len > 1) {
        v = dr_poly_div(F, *f, repeated);
        dr_poly_set(F, &w, dr_poly_div(F, w, repeated));
    } else {
        dr_add_part(F, parts, older, *f, scale);
    }
    dr_poly_set(F, f, repeated);
    const size_t step_mark = dr_mark(F->ctx);
    for (size_t i = 1; v.len > 1 && dr_check_arithmetic(F->ctx, i <= degree); i++) {
        dr_poly_subtract(F, &w, dr_poly_derivative(F, v));
        const dr_poly part = dr_poly_gcd(F, v, w);
        if (part.len > 1) {
            dr_poly_set(F, &v, dr_poly_div(F, v, part));
            dr_poly_set(F, &w, dr_poly_div(F, w, part));
            /* f still has i - 1 of these. Below degree p it holds no p-th power, and can be
             * left. */
            if (i > 1 && f->len > dr_natural_size(F->characteristic))
                dr_poly_set(F, f, dr_poly_div(F, *f, dr_poly_power(F, part, i - 1)));
            dr_add_part(F, parts, older, part, i * scale);
        }
        dr_release(F->ctx, step_mark);
    }
    dr_release(F->ctx, mark);
}

/* Replaces a p-th power f by its root, which has the p-th root of each p-th coefficient. In
 * GF(p^k), an element's root is its p-th power taken k - 1 times. */
static void dr_pth_root(const dr_fq *F, dr_poly *f, size_t p)
{
    const size_t mark = dr_mark(F->ctx), len = dr_degree(*f) / p + 1;
    const size_t powers = dr_base(F) ? F->degree - 1 : 0;
    uint64_t *root = dr_zeros(F, len), *power = dr_vector(F, 1);
    for (size_t i = 0; root && power && i < len && !dr_failed(F->ctx); i++) {
        dr_put(F, root, i, dr_at(F, f->c, i * p));
        for (size_t j = 0; j < powers; j++) {
            dr_fq_power(F, power, dr_at(F, root, i), F->characteristic);
            dr_put(F, root, i, power);
        }
    }
    dr_poly_set(F, f, dr_poly_in(F, root, len));
    dr_release(F->ctx, mark);
}

/* Divides a nonzero f by x as often as it can, and returns how often that is. It copies f only if
 * it is packed. The tiny builds leave x in, to be found like any other factor. */
static inline size_t dr_strip_x(const dr_fq *F, dr_poly *f)
{
    size_t count = 0;
    while (DR_HAS_FAST && count + 1 < f->len && dr_is_zero(F, dr_at(F, f->c, count)))
        count++;
    if (count)
        *f = dr_packed(F) ? dr_poly_slice(F, *f, count, f->len - count)
                          : (dr_poly){f->c + dr_words(F, count), f->len - count};
    return count;
}

/* Adds the factor x to the part of that multiplicity, or makes it a new part. */
static void dr_add_x(const dr_fq *F, drinfeld_poly **parts, size_t count)
{
    drinfeld_poly **link = parts;
    while (*link && (*link)->count != count)
        link = &(*link)->next;
    drinfeld_poly *old = *link;
    const dr_poly x = dr_monomial(F, F->one, 1, 0), part = old ? dr_poly_mul(F, old->value, x) : x;
    if (old)
        *link = dr_list_pop(old);
    dr_list_push(parts, F, part, count);
}

/* The coprime squarefree parts of a monic f, each with its multiplicity, in no order. */
static drinfeld_poly *dr_squarefree(const dr_fq *F, dr_poly f)
{
    const size_t mark = dr_mark(F->ctx), p = dr_natural_size(F->characteristic);
    drinfeld_poly *parts = NULL;
    dr_stage(F->ctx, "finding repeated factors", 0, 0);
    const size_t powers_of_x = dr_strip_x(F, &f);
    f = dr_poly_copy(F, f, 0);
    for (size_t scale = 1; f.len > 1; scale *= p) {
        dr_yun(F, &parts, &f, scale);
        if (f.len <= p)
            break;
        dr_pth_root(F, &f, p);
    }
    if (powers_of_x)
        dr_add_x(F, &parts, powers_of_x);
    dr_release(F->ctx, mark);
    return parts;
}

#endif
