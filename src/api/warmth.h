/* When a field gets its kernels and tables. Asking the CPU takes tens of microseconds in a virtual
 * machine, and tables take more. So a field works without them until it has done, or is about to
 * do, as much work as they cost. */
#ifndef DR_API_WARMTH_H
#define DR_API_WARMTH_H

#include "../../poly.h"

#if DR_HAS_FAST
static void dr_warm(dr_fq *F)
{
#if DR_HAS_EXTENSIONS
    if (F->base) {
        if (!F->base->level)
            dr_fq_choose_kernels(F->base->self);
        dr_extension_choose_kernels(F);
        return;
    }
#endif
    dr_fq_choose_kernels(F);
}

/* Every public call that computes announces the degree that it will work at. */
static inline void dr_expect(const dr_fq *F, size_t degree)
{
    if (F->level || dr_failed(F->ctx))
        return;
    const size_t words =
        dr_packed(F) ? degree / 8 + 1 : dr_times(degree + 1, F->base ? 2 * F->width : F->width);
    F->self->warmth = dr_plus(
        F->warmth, dr_times(dr_times(words, words), dr_plus(degree, dr_natural_bits(F->order))));
    if (F->warmth >= DR_WARM)
        dr_warm(F->self);
}
#else
#define dr_expect(F, degree) ((void)0)
#endif

#endif
