/* An op.combine and a schoolbook op.product for a p of one digit, over the primitives of
 * cpu/lanes.h. They work modulo p itself, and leave the shortest vectors to scalar code. */
#ifndef DR_LEVEL /* opened alone */
#include "strips.h"
#endif

/* One vector of s a + t b. */
DR_LANE dr_vec dr_vector_sum(const uint64_t *a, dr_shoup s, const uint64_t *b, dr_shoup t,
                             const dr_lane_prime *m)
{
    const dr_vec sa = dr_rmul(dr_as_residue(dr_load(a)), s, m);
    const dr_vec tb = dr_rmul(dr_as_residue(dr_load(b)), t, m);
    return dr_as_integer(dr_canonical(dr_radd(sa, tb), m));
}

/* The factor for an element's integer, or for `otherwise` if the element is NULL. Multiplying by a
 * plain integer keeps the Montgomery form. */
DR_LANE dr_shoup dr_scalar_factor(const dr_prime *P, const uint64_t *element, uint64_t otherwise)
{
    const uint64_t integer =
        element ? dr_redc((dr_pair){.low = *element}, P->p, P->inverse) : otherwise;
    return dr_splat_factor(dr_make_factor(P, integer));
}

DR_KERNEL void dr_vector_combine(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                                 const uint64_t *t, size_t n)
{
    if (n < DR_LANES) {
        dr_combine_by_rows(F, r, s, a, t, n);
        return;
    }
    const dr_prime *P = &F->rns->p_itself;
    const dr_lane_prime m = dr_lane_prime_of(P);
    const dr_shoup first = dr_scalar_factor(P, s, 1), second = dr_scalar_factor(P, t, 0);
    if (!t)
        a = r; /* a may be NULL, and any vector times 0 will do */
    /* The last vector may overlap the one before it, so it is computed first and stored last. */
    const size_t last = n - DR_LANES;
    const dr_vec end = dr_vector_sum(r + last, first, a + last, second, &m);
    for (size_t i = 0; i < last; i += DR_LANES)
        dr_store(r + i, dr_vector_sum(r + i, first, a + i, second, &m));
    dr_store(r + last, end);
}

/* The schoolbook product, a vector of coefficients at a time, from a copy of the longer
 * operand with zeros on either side. */
DR_KERNEL void dr_vector_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                                 const uint64_t *b, size_t nb, size_t from, size_t to)
{
    if (to - from < DR_LANES || dr_min(na, nb) > DR_MOST_TERMS) {
        dr_product_by_rows(F, r, a, na, b, nb, from, to);
        return;
    }
    if (na < nb) {
        dr_vector_product(F, r, b, nb, a, na, from, to);
        return;
    }
    const dr_prime *P = &F->rns->p_itself;
    const dr_lane_prime m = dr_lane_prime_of(P);
    const dr_shoup over_r = dr_splat_factor(P->over_r);
    const bool narrow = dr_sum_is_narrow(P, nb);
    const size_t mark = dr_mark(F->ctx);
    uint64_t *padded = dr_scratch_words(F->ctx, na + 3 * (size_t)DR_LANES);
    if (!padded)
        return;
    dr_store(padded, dr_splat(0));
    uint64_t *copy = padded + DR_LANES;
    size_t copied = 0;
    for (; copied < na; copied += DR_LANES) {
        const dr_vec elements = dr_gather(a + copied, dr_min(na - copied, DR_LANES), 1, 0);
        dr_store(copy + copied, dr_as_residue(elements));
    }
    dr_store(copy + copied, dr_splat(0));
    for (size_t k = from; k < to; k += DR_LANES) {
        const size_t first = dr_minus(k + 1, na), last = dr_min(k + DR_LANES, nb);
        dr_wide sum = dr_wide_start(dr_splat(0), narrow ? 0 : last - first);
        for (size_t j = first; j < last; j++) {
            const dr_vec x = dr_load(copy + dr_offset(k, j));
            const dr_vec y = dr_splat(dr_word_as_residue(b[j]));
            if (narrow)
                sum.low = dr_narrow_add(sum.low, x, y);
            else
                dr_wide_add(&sum, x, y);
        }
        const dr_vec reduced = narrow ? sum.low : dr_wide_reduce(sum, P, &m);
        const dr_vec value = dr_canonical(dr_rmul(reduced, over_r, &m), &m);
        dr_scatter(r + (k - from), dr_min(to - k, DR_LANES), 1, 0, dr_as_integer(value));
    }
    dr_release(F->ctx, mark);
}
