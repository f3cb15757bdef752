/* The primitives of lanes.h by AVX2. */
#include "lanes.h"
#include "intrinsics_x86.h"

#define DR_LEVEL avx2
#define DR_LANES 4
#define DR_LOG_LANES 2
#define DR_TILE_ROWS 2
#define DR_TARGET __attribute__((__target__("avx2,fma")))

#include "shuffles_x86.h"

#include "in_doubles.h"
