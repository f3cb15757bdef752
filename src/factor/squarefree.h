/* The squarefree decomposition, which sorts the irreducible factors by their multiplicities.
 *
 * It is the algorithm of Yun, "On square-free decomposition algorithms" (1976). In characteristic p
 * that finds each multiplicity only modulo p, and leaves a p-th power. So it is repeated on the
 * p-th root of that, and each round gives one more digit of the multiplicities in base p. */
#ifndef DR_FACTOR_SQUAREFREE_H
#define DR_FACTOR_SQUAREFREE_H

#include "list.h"
#include "prime_field.h"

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

/* These replace each of the n elements of a vector over GF(p^k) by its p-th root, which is its p-th
 * power taken k - 1 times. */
#if DR_HAS_EXTENSIONS
/* An element is a residue over GF(p), and on those the root is the map tau^(k-1). */
static void dr_take_pth_roots(const dr_fq *F, uint64_t *c, size_t n)
{
    const dr_fq *B = F->base;
    const size_t index = F->degree - 1;
    size_t uses = 0;
    for (size_t i = 0; i < n; i++)
        if (!dr_is_in_prime_field(F, dr_at(F, c, i)))
            uses++;
    if (uses == 0)
        return;
    dr_modulus field;
    dr_modulus_init(&field, B, dr_quotient_modulus(F));
    dr_poly root_of_t = dr_residue(&field);
    dr_xi_multiples(&field, &root_of_t, &index, 1, dr_xi_1(&field, NULL), 1);
    dr_frobenius root;
    dr_frobenius_init(&root, &field, root_of_t, index, uses);
    for (size_t i = 0; i < n && !dr_failed(F->ctx); i++)
        if (!dr_is_in_prime_field(F, dr_at(F, c, i)))
            dr_frobenius_apply_to_vector(&root, c + dr_words(F, i));
}
#else
/* The only extensions in such a build are those of GF(2). */
static void dr_take_pth_roots(const dr_fq *F, uint64_t *c, size_t n)
{
    for (size_t i = 0; i < n; i++)
        for (size_t j = 1; j < F->degree; j++)
            F->op.mul(F, c + i, c + i, c + i);
}
#endif

/* Replaces a p-th power f by its root, which has the p-th root of each p-th coefficient. */
static void dr_pth_root(const dr_fq *F, dr_poly *f, size_t p)
{
    const size_t mark = dr_mark(F->ctx), len = dr_degree(*f) / p + 1;
    uint64_t *root = dr_zeros(F, len);
    for (size_t i = 0; root && i < len; i++)
        dr_put(F, root, i, dr_at(F, f->c, i * p));
    if (root && dr_base(F))
        dr_take_pth_roots(F, root, len);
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
