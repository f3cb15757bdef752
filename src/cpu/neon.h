/* The primitives of lanes.h by NEON, which every AArch64 CPU has. */
#include "lanes.h"

#if DR_HAS_NEON
#include <arm_neon.h>

#define DR_LEVEL neon
#define DR_LANES 2
#define DR_LOG_LANES 1
#define DR_TILE_ROWS 4
#define DR_TARGET

#include "gnu_vectors.h"

/* shuffles_x86.h says what these do. */
DR_LANE dr_vec dr_load_strided(const uint64_t *a, size_t stride, size_t count)
{
    return (dr_vec){a[0], count > 1 ? a[stride] : 0};
}

DR_LANE void dr_store_first(uint64_t *r, dr_vec a, size_t count)
{
    for (size_t lane = 0; lane < count; lane++)
        r[lane] = a[lane];
}

DR_LANE dr_vec dr_load_repeated(const uint64_t *a, size_t count)
{
    (void)count;
    return dr_load(a);
}

DR_LANE void dr_zip(dr_vec *x, dr_vec *y)
{
    const uint64x2_t a = (uint64x2_t)*x, b = (uint64x2_t)*y;
    *x = (dr_vec)vzip1q_u64(a, b);
    *y = (dr_vec)vzip2q_u64(a, b);
}

DR_LANE void dr_unzip(dr_vec *x, dr_vec *y)
{
    dr_zip(x, y);
}

DR_LANE dr_vec dr_reverse(dr_vec a)
{
    return (dr_vec){a[1], a[0]};
}

#include "in_doubles.h"
#endif
