/* The primitives of lanes.h in plain C, on one lane. */
#include "lanes.h"

#define DR_LEVEL c
#define DR_LANES 1
#define DR_LOG_LANES 0
#define DR_TILE_ROWS 1
#define DR_TARGET

typedef uint64_t dr_vec;

DR_LANE dr_vec dr_load(const uint64_t *a)
{
    return *a;
}

DR_LANE void dr_store(uint64_t *r, dr_vec a)
{
    *r = a;
}

DR_LANE dr_vec dr_load_strided(const uint64_t *a, size_t stride, size_t count)
{
    (void)stride;
    return count ? *a : 0;
}

DR_LANE void dr_store_first(uint64_t *r, dr_vec a, size_t count)
{
    if (count)
        *r = a;
}

DR_LANE dr_vec dr_splat(uint64_t a)
{
    return a;
}

DR_LANE dr_vec dr_reverse(dr_vec a)
{
    return a;
}

/* a - b, unless that is negative. */
DR_LANE dr_vec dr_lower(dr_vec a, dr_vec b)
{
    return a - b < a ? a - b : a;
}

#include "in_integers.h"

static dr_factor dr_make_factor(const dr_prime *P, uint64_t w)
{
    return (dr_factor){.value = w, .quotient = dr_shoup_quotient(P, w, 64)};
}

/* Shoup's product. The estimate of the quotient is short by at most 1, whatever word a is. */
DR_LANE dr_vec dr_rmul(dr_vec a, dr_shoup w, const dr_lane_prime *m)
{
    const uint64_t quotient = dr_mul_wide(a, w.quotient).high;
    return a * w.value - quotient * m->p;
}

/* Barrett's reduction. The estimate of the quotient is short by at most 2. The constant is scaled
 * for a product that drops 52 bits, and this one drops 64. */
DR_LANE dr_vec dr_rproduct(dr_vec a, dr_vec b, const dr_lane_prime *m)
{
    const dr_pair t = dr_mul_wide(a, b);
    const uint64_t top = t.high << 1 << (63 - m->shift) | t.low >> m->shift;
    const uint64_t quotient = dr_mul_wide(top, m->barrett << (64 - 52)).high;
    return dr_trim(t.low - quotient * m->p, m);
}

typedef dr_pair dr_wide;

DR_LANE dr_wide dr_wide_start(dr_vec initial, size_t terms)
{
    (void)terms;
    return (dr_wide){.low = initial, .high = 0};
}

DR_LANE void dr_wide_add(dr_wide *sum, dr_vec a, dr_vec b)
{
    const dr_pair t = dr_mul_wide(a, b);
    sum->low += t.low;
    sum->high += t.high + (sum->low < t.low);
}

DR_LANE dr_vec dr_wide_split(dr_wide sum, dr_vec *carry)
{
    *carry = sum.high << (64 - DR_DIGIT_BITS) | sum.low >> DR_DIGIT_BITS;
    return sum.low & DR_DIGIT_MASK;
}

DR_LANE dr_vec dr_narrow_add(dr_vec sum, dr_vec a, dr_vec b)
{
    return sum + a * b;
}
