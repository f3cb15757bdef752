/* What the properties need to know of the library's insides: its switches and its crossovers. This
 * file alone is compiled for each build, with that build's switches. */
#include "properties.h"

#include "../../fq.h"

const bool is_full_build = DR_FULL;
const bool is_checking_build = DR_HAS_CHECKS;
const bool has_low_crossovers = DR_TUNED(false, true);

#if DR_HAS_FAST
/* A field's crossovers follow from its kernels, which the work on lower degrees has had it choose.
 * Several apply to half of an operand, and so count again at twice their value. */
bool is_crossover(size_t degree)
{
    const dr_fq *F = here.field;
    const dr_crossovers *c = &F->crossover;
    const size_t threads_from =
        dr_packed(F) ? 16 * (size_t)DR_THREADS_FROM : DR_THREADS_FROM / F->width;
    const size_t crossovers[] = {c->karatsuba_from,     c->karatsuba_from * DR_TOOM_TIMES_KARATSUBA,
                                 c->transform_from,     c->kronecker_from,
                                 c->newton_from,        c->half_gcd_from,
                                 c->fused_below,        c->short_below,
                                 c->packed_from,        c->matrix_from,
                                 c->stepwise_below,     c->stepwise_below / 2,
                                 c->small_gcd_from,     c->digits_below,
                                 threads_from,          DR_TOOM_LEAST,
                                 DR_SMALL_GCD_BELOW,    DR_SPARSE_FROM,
                                 DR_GRAEFFE_FROM,       DR_GCD_GAP,
                                 DR_VERIFY_BY_ROWS,     DR_HASSE_BLOCKS,
                                 DR_HALF_LIFT_FROM,     DR_PERIOD_FROM,
                                 DR_EVERY_ELEMENT_FROM, DR_HASSE_BLOCKS_IF_SHORT};
    for (size_t i = 0; i < COUNT(crossovers); i++)
        if (degree == crossovers[i] || (degree % 2 == 0 && degree / 2 == crossovers[i]))
            return true;
    return false;
}
#else
/* The tiny builds have one method for each job. */
bool is_crossover(size_t degree)
{
    (void)degree;
    return false;
}
#endif
