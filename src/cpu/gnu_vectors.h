/* What every level with several lanes has from the compiler's own vectors. */
#ifndef DR_LEVEL /* opened alone */
#include "avx2.h"
#else

typedef uint64_t dr_vec __attribute__((__vector_size__(8 * DR_LANES)));
typedef uint32_t dr_halves __attribute__((__vector_size__(8 * DR_LANES)));

DR_LANE dr_vec dr_load(const uint64_t *a)
{
    dr_vec r;
    memcpy(&r, a, sizeof r);
    return r;
}

DR_LANE void dr_store(uint64_t *r, dr_vec a)
{
    memcpy(r, &a, sizeof a);
}

DR_LANE dr_vec dr_splat(uint64_t a)
{
    return (dr_vec){0} + a;
}

/* All ones in each lane where a < b, and zero in the others. */
DR_LANE dr_vec dr_less(dr_vec a, dr_vec b)
{
    return (dr_vec)(a < b);
}

#endif
