/* Vector arithmetic for word primes; see lanes.h. Scalar code takes what is left over. */
#ifndef DR_LEVEL /* opened alone */
#include "strips.h"
#endif

DR_LANE dr_vec dr_vector_sum(const uint64_t *a, dr_shoup s, const uint64_t *b, dr_shoup t,
                             const dr_lane_prime *m)
{
    return dr_as_integer(dr_canonical(
        dr_radd(dr_rmul(dr_as_residue(dr_load(a)), s, m), dr_rmul(dr_as_residue(dr_load(b)), t, m)),
        m));
}

/* For p of one digit. Multiplying by a plain integer keeps the Montgomery form. */
DR_KERNEL void dr_vector_combine(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                                 const uint64_t *t, size_t n)
{
    if (n < DR_LANES) {
        dr_combine_by_rows(F, r, s, a, t, n);
        return;
    }
    const dr_prime *P = &F->rns->p_itself;
    const dr_lane_prime m = dr_lane_prime_of(P);
    const dr_shoup first =
        dr_splat_factor(dr_make_factor(P, s ? dr_redc((dr_pair){*s, 0}, P->p, P->inverse) : 1));
    const dr_shoup second =
        dr_splat_factor(dr_make_factor(P, t ? dr_redc((dr_pair){*t, 0}, P->p, P->inverse) : 0));
    a = t ? a : r;
    /* The last vector may overlap the one before it, so it is computed first and stored last. */
    const size_t last = n - DR_LANES;
    const dr_vec end = dr_vector_sum(r + last, first, a + last, second, &m);
    for (size_t i = 0; i < last; i += DR_LANES)
        dr_store(r + i, dr_vector_sum(r + i, first, a + i, second, &m));
    dr_store(r + last, end);
}

/* Schoolbook for p of one digit, a vector of coefficients at a time, from a copy of the longer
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
    const dr_shoup unscale = dr_splat_factor(P->unscale);
    const bool narrow = 2 * P->bits + dr_bit_length(nb) <= DR_DIGIT_BITS;
    const size_t mark = dr_mark(F->ctx);
    uint64_t *padded = dr_scratch_words(F->ctx, na + 3 * (size_t)DR_LANES);
    if (!padded)
        return;
    dr_store(padded, dr_splat(0));
    for (size_t i = 0; i < na + DR_LANES; i += DR_LANES)
        dr_store(padded + DR_LANES + i,
                 i < na ? dr_as_residue(dr_gather(a + i, dr_min(na - i, DR_LANES), 1, 0))
                        : dr_splat(0));
    for (size_t k = from; k < to; k += DR_LANES) {
        const size_t first = dr_minus(k + 1, na), last = dr_min(k + DR_LANES, nb);
        dr_wide sum = dr_wide_start(dr_splat(0), narrow ? 0 : last - first);
        for (size_t j = first; j < last; j++) {
            const dr_vec x = dr_load(padded + (DR_LANES + k - j)),
                         y = dr_splat(dr_word_as_residue(b[j]));
            if (narrow)
                sum.low = dr_narrow_add(sum.low, x, y);
            else
                dr_wide_add(&sum, x, y);
        }
        const dr_vec value = dr_rmul(narrow ? sum.low : dr_wide_reduce(sum, P, &m), unscale, &m);
        dr_scatter(r + (k - from), dr_min(to - k, DR_LANES), 1, 0,
                   dr_as_integer(dr_canonical(value, &m)));
    }
    dr_release(F->ctx, mark);
}
