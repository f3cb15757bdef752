/* Maps from GF(p^k) into GF(p^n), where k divides n. Such a map is fixed by the image of the
 * generator t, which may be any root of the modulus, and it is linear over GF(p). */
#ifndef DR_EXTENSION_EMBEDDING_H
#define DR_EXTENSION_EMBEDDING_H

#include "../factor/roots.h"
#include "../poly/algebra.h"
#include "../poly/deferred_setup.h"
#include "../poly/lowering.h"

#if DR_HAS_EXTENSIONS
#include "../factor/subfield.h"
#define dr_split_modulus dr_split_over_extension
#else
#define dr_split_modulus(sink, f) dr_distinct_roots(sink, dr_lifted((sink)->F, f))
#endif
#if DR_HAS_ORDERS
#include "../order/conway.h"
#else
#include "../order/none.h"
#endif

/* Whether an element of an extension is a root of a polynomial over its prime field. */
static bool dr_is_root_of(const dr_fq *F, const uint64_t *a, dr_poly f)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t *value = dr_zeros(F, 1);
    if (value && a)
        dr_value_at(F, value, dr_lifted(F, f), a);
    const bool is_root = value && dr_is_zero(F, value) && !dr_failed(F->ctx);
    dr_release(F->ctx, mark);
    return is_root;
}

/* The norm of the generator t down to the subfield of degree k, which is the product of
 * t, t^(p^k), t^(p^2k) and so on. Returns NULL after a failure. */
static uint64_t *dr_norm_of_generator(const dr_fq *F, size_t k)
{
    uint64_t *norm = dr_poly_one(F).c, *conjugate = dr_zeros(F, 1), *next = dr_zeros(F, 1);
    if (!norm || !conjugate || !next)
        return NULL;
    dr_put(F->base, conjugate, 1, F->base->one);
    for (size_t i = 0; i + k <= F->degree && !dr_failed(F->ctx); i++) {
        if (i % k == 0)
            F->op.mul(F, norm, norm, conjugate);
        dr_fq_power(F, next, conjugate, F->characteristic);
        dr_fq_set(F, conjugate, next);
    }
    return norm;
}

/* ---- Conway's moduli ------------------------------------------------------------------------ */

#if DR_HAS_ORDERS
enum {
    DR_CONWAY_QUICK_BITS = 20, /* the bits of q - 1 up to which a Conway polynomial is quick */
    DR_CONWAY_MOST_BITS = 32   /* and up to which it takes seconds at most */
};

/* Two tests that a Conway polynomial passes, and that few others do. */
static bool dr_may_be_conway(const dr_fq *F)
{
    const size_t mark = dr_mark(F->ctx);
    bool compatible = true;
    for (size_t k = 1; compatible && k < F->degree; k++) {
        if (k > 1 && dr_natural_bits(dr_unit_count(F, k)) > DR_CONWAY_QUICK_BITS)
            break;
        if (F->degree % k == 0)
            compatible = dr_is_root_of(F, dr_norm_of_generator(F, k), dr_conway(F->base, k));
        dr_release(F->ctx, mark);
    }
    return compatible && dr_is_primitive(F->base, F->modulus->value);
}

/* Whether the modulus is Conway's, if that can be decided. */
typedef enum { DR_NOT_CONWAY, DR_PERHAPS_CONWAY, DR_CONWAY } dr_conway_verdict;

static dr_conway_verdict dr_judge_modulus(const dr_fq *F)
{
#if DR_HAS_TEXT
    if (F->conway)
        return DR_CONWAY;
#endif
    dr_announce_degree(F->base, 4 * F->degree);
    if (!dr_may_be_conway(F))
        return DR_NOT_CONWAY;
    if (dr_natural_bits(dr_unit_count(F, F->degree)) > DR_CONWAY_MOST_BITS)
        return DR_PERHAPS_CONWAY;
    const bool same = dr_are_equal(F->base, F->modulus->value, dr_conway(F->base, F->degree));
    return same ? DR_CONWAY : DR_NOT_CONWAY;
}

static bool dr_are_both_conway(const dr_fq *from, const dr_fq *into)
{
    const dr_conway_verdict first = dr_judge_modulus(from);
    const dr_conway_verdict second = first == DR_NOT_CONWAY ? first : dr_judge_modulus(into);
    if (second == DR_NOT_CONWAY)
        return false;
    from->self->unsplit = NULL; /* no hint would help */
    return dr_require(from->ctx, first == DR_CONWAY && second == DR_CONWAY, DRINFELD_UNDECIDED,
                      "both moduli may be Conway's, but that is too slow to confirm, so the image "
                      "of the generator must be given");
}
#else
#define dr_are_both_conway(from, into) dr_no_orders(from)
#endif

/* ---- The image of the generator ------------------------------------------------------------- */

/* The first in order of the roots in F of a subfield's modulus; NULL after a failure. */
static const uint64_t *dr_first_root(const dr_fq *F, dr_poly modulus)
{
    uint64_t *first = dr_zeros(F, 1);
    dr_sink sink = {.F = F, .take = dr_list_root, .multiplicity = 1};
    dr_split_modulus(&sink, modulus);
    /* No root is zero, so zero can mean that there has been none. */
    for (drinfeld_poly *root = sink.list; root; root = dr_list_pop(root))
        if (first && (dr_is_zero(F, first) || dr_fq_compare(F, root->value.c, first) < 0))
            dr_fq_set(F, first, root->value.c);
    return first;
}

/* The first root of the modulus; but between two Conway polynomials, the norm of the larger field's
 * generator, which they are defined to make a root. Whether they are Conway's is slow to decide, so
 * it is asked only where it matters. */
static const uint64_t *dr_default_image(const dr_fq *from, const dr_fq *into)
{
    const dr_poly modulus = from->modulus->value;
    const uint64_t *first = dr_first_root(into, modulus);
    const uint64_t *norm = dr_norm_of_generator(into, from->degree);
    const bool matters =
        first && norm && dr_is_root_of(into, norm, modulus) && !dr_equal(into, norm, first);
    return matters && dr_are_both_conway(from, into) ? norm : first;
}

/* ---- The map -------------------------------------------------------------------------------- */

struct drinfeld_embedding {
    const dr_fq *from, *into;
    uint64_t powers[]; /* the images of 1, t, ..., t^(k-1), as elements of `into` */
};

/* The image may be NULL if k is 1. */
static void dr_fill_embedding(drinfeld_embedding *map, const uint64_t *image)
{
    const dr_fq *F = map->into;
    dr_fq_set(F, map->powers, F->one);
    for (size_t i = 1; i < map->from->degree && !dr_failed(F->ctx); i++)
        F->op.mul(F, map->powers + i * dr_width(F), map->powers + (i - 1) * dr_width(F), image);
}

/* r = the image of a, where r starts as zero and lies in an extension. */
static void dr_embed_element(const drinfeld_embedding *map, uint64_t *r, const uint64_t *a)
{
    const dr_fq *F = map->into, *B = F->base;
    const size_t k = map->from->degree;
    if (dr_packed(B)) {
        for (size_t i = 0; i < k; i++)
            if (*dr_at(B, a, i))
                F->op.add(F, r, r, dr_at(F, map->powers, i), 1);
    } else {
        const dr_rows sum = {
            .scalars = a, .rows = map->powers, .count = k, .stride = (ptrdiff_t)F->degree};
        B->op.rows(B, r, F->degree, &sum);
    }
    dr_work(F->ctx, k * dr_width(F));
}

/* The image of a polynomial. It may be a itself. */
static dr_poly dr_embedded(const drinfeld_embedding *map, dr_poly a)
{
    const dr_fq *F = map->into;
    if (!dr_base(F))
        return a;
    uint64_t *c = dr_zeros(F, a.len);
    for (size_t i = 0; c && i < a.len && !dr_failed(F->ctx); i++)
        dr_embed_element(map, c + i * dr_width(F), dr_at(map->from, a.c, i));
    return dr_poly_in(F, c, a.len);
}

#endif
