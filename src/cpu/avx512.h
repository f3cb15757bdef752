/* The primitives of lanes.h by AVX-512 without IFMA. */
#include "lanes.h"
#include "intrinsics_x86.h"

#define DR_LEVEL avx512
#define DR_LANES 8
#define DR_LOG_LANES 3
#define DR_TILE_ROWS 4
#define DR_TARGET __attribute__((__target__("avx2,fma,avx512f,avx512dq")))

#include "shuffles_x86.h"

#include "in_doubles.h"
