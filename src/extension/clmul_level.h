/* Compiles the kernels of GF(2^k) for one width of vector, and ends that level. */
#ifndef DR_LEVEL /* opened alone */
#include "ring.h"
#endif

#include "../cpu/clmul_lanes.h"

#include "binary_rows.h"

#include "wide_rows.h"

#undef DR_LEVEL
#undef DR_LANES
#undef DR_TARGET
