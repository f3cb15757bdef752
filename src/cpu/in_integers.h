/* The primitives of lanes.h that plain C and IFMA share. Residues are unsigned integers: small is
 * below 2P, and lazy below 4P < 2^52. See Harvey, "Faster arithmetic for number-theoretic
 * transforms", 2014. */
#ifndef DR_LEVEL /* opened alone */
#include "one_lane.h"
#else

typedef struct {
    dr_vec value, quotient;
} dr_shoup;

typedef struct {
    dr_vec p, twice, minus_p, barrett;
    unsigned shift; /* the low bits of a product that Barrett's estimate ignores */
} dr_lane_prime;

DR_LANE dr_lane_prime dr_lane_prime_of(const dr_prime *P)
{
    return (dr_lane_prime){.p = dr_splat(P->p),
                           .twice = dr_splat(2 * P->p),
                           .minus_p = dr_splat(0 - P->p),
                           .barrett = dr_splat(P->barrett),
                           .shift = P->bits - 2};
}

static uint64_t dr_word_as_residue(uint64_t digit)
{
    return digit;
}

DR_LANE dr_vec dr_as_residue(dr_vec a)
{
    return a;
}

DR_LANE dr_vec dr_as_integer(dr_vec a)
{
    return a;
}

DR_LANE dr_vec dr_radd(dr_vec a, dr_vec b)
{
    return a + b;
}

DR_LANE dr_vec dr_rsub(dr_vec a, dr_vec b, const dr_lane_prime *m)
{
    return a + m->twice - b;
}

DR_LANE dr_vec dr_trim(dr_vec a, const dr_lane_prime *m)
{
    return dr_lower(a, m->twice);
}

DR_LANE dr_vec dr_trim_if_needed(dr_vec a, const dr_lane_prime *m)
{
    return dr_trim(a, m);
}

DR_LANE dr_vec dr_canonical(dr_vec a, const dr_lane_prime *m)
{
    return dr_lower(dr_trim(a, m), m->p);
}

#endif
