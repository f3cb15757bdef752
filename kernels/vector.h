/* Vector arithmetic for word primes; see lanes.h. The field's scalar code takes the last elements.
 */

DR_LANE dr_vec dr_vector_minus(dr_vec a, dr_vec b, uint64_t p)
{
    return a - b + (dr_less(a, b) & p);
}

DR_KERNEL void dr_vector_add(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                             size_t n)
{
    const uint64_t p = F->p;
    size_t i = 0;
    for (; i + DR_LANES <= n; i += DR_LANES)
        dr_store(r + i, dr_vector_minus(dr_load(a + i), p - dr_load(b + i), p));
    if (i < n)
        F->rns->scalar.add(F, r + i, a + i, b + i, n - i);
}

DR_KERNEL void dr_vector_sub(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                             size_t n)
{
    const uint64_t p = F->p;
    size_t i = 0;
    for (; i + DR_LANES <= n; i += DR_LANES)
        dr_store(r + i, dr_vector_minus(dr_load(a + i), dr_load(b + i), p));
    if (i < n)
        F->rns->scalar.sub(F, r + i, a + i, b + i, n - i);
}

/* For p of one digit. Multiplying by a plain integer keeps the Montgomery form. */
DR_KERNEL void dr_vector_combine(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                                 const uint64_t *t, size_t n)
{
    const dr_prime *P = &F->rns->own;
    size_t i = 0;
    if (t && n >= DR_LANES) {
        const dr_lane_prime m = dr_lane_prime_of(P);
        const dr_shoup first =
            dr_splat_factor(dr_make_factor(P, s ? dr_redc((dr_pair){*s, 0}, P->p, P->inverse) : 1));
        const dr_shoup second =
            dr_splat_factor(dr_make_factor(P, dr_redc((dr_pair){*t, 0}, P->p, P->inverse)));
        for (; i + DR_LANES <= n; i += DR_LANES) {
            const dr_vec sum = dr_radd(dr_rmul(dr_enter(dr_load(r + i)), first, &m),
                                       dr_rmul(dr_enter(dr_load(a + i)), second, &m));
            dr_store(r + i, dr_leave(dr_canon(sum, &m)));
        }
    }
    if (i < n)
        F->rns->scalar.combine(F, r + i, s, t ? a + i : NULL, t, n - i);
}
