/* Splitting by multiplicity. */
#ifndef DR_FACTOR_SQUAREFREE_H
#define DR_FACTOR_SQUAREFREE_H

#include "list.h"

/* Adds `extra` to the multiplicity of each prime of a, which the parts from `older` on may hold. */
static void dr_add_part(const dr_fq *F, drinfeld_poly **parts, drinfeld_poly *older, dr_poly a,
                        size_t extra)
{
    const size_t mark = dr_mark(F->ctx);
    for (; older && a.len > 1; older = older->next, dr_release(F->ctx, mark)) {
        const dr_poly common = dr_poly_gcd(F, a, older->value);
        if (common.len <= 1)
            continue;
        dr_poly_set(F, &a, dr_poly_div(F, a, common));
        if (common.len == older->value.len) {
            older->count += extra;
        } else {
            dr_poly_set(F, &older->value, dr_poly_div(F, older->value, common));
            dr_list_push(parts, F, common, older->count + extra);
        }
    }
    dr_list_push(parts, F, a, extra);
}

/* Yun's algorithm, which in characteristic p finds each multiplicity modulo p. Records those, times
 * `scale`, and leaves in f what remains: a p-th power. */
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
    for (size_t i = 1, inner = dr_mark(F->ctx);
         v.len > 1 && dr_check_arithmetic(F->ctx, i <= degree); i++) {
        dr_poly_subtract(F, &w, dr_poly_derivative(F, v));
        const dr_poly part = dr_poly_gcd(F, v, w);
        if (part.len > 1) {
            dr_poly_set(F, &v, dr_poly_div(F, v, part));
            dr_poly_set(F, &w, dr_poly_div(F, w, part));
            if (i > 1 && f->len > dr_natural_size(F->characteristic))
                dr_poly_set(F, f, dr_poly_div(F, *f, dr_poly_power(F, part, i - 1)));
            dr_add_part(F, parts, older, part, i * scale);
        }
        dr_release(F->ctx, inner);
    }
    dr_release(F->ctx, mark);
}

/* The p-th root of an element of GF(p^k) is its p-th power taken k - 1 times. */
static void dr_pth_root(const dr_fq *F, dr_poly *f, size_t p)
{
    const size_t mark = dr_mark(F->ctx), len = dr_degree(*f) / p + 1;
    uint64_t *root = dr_zeros(F, len), *power = dr_vector(F, 1);
    for (size_t i = 0; root && power && i < len && !dr_failed(F->ctx); i++) {
        dr_put(F, root, i, dr_at(F, f->c, i * p));
        for (size_t j = 1; dr_base(F) && j < F->degree; j++) {
            dr_fq_power(F, power, dr_at(F, root, i), F->characteristic);
            dr_put(F, root, i, power);
        }
    }
    dr_poly_set(F, f, dr_poly_in(F, root, len));
    dr_release(F->ctx, mark);
}

/* Takes the powers of x out of a nonzero f without a copy, unless it is packed. Returns their
 * count. */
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

/* Puts x with the part of that multiplicity, if there is one. */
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
    const size_t zeros = dr_strip_x(F, &f);
    f = dr_poly_copy(F, f, 0);
    for (size_t scale = 1; f.len > 1; scale *= p) {
        dr_yun(F, &parts, &f, scale);
        if (f.len <= p)
            break;
        dr_pth_root(F, &f, p);
    }
    if (zeros)
        dr_add_x(F, &parts, zeros);
    dr_release(F->ctx, mark);
    return parts;
}

#endif
