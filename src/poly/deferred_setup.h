/* When a field gets its kernels and tables. Asking the CPU takes tens of microseconds in a virtual
 * machine, and tables take more. So a field works without them until it has done, or is about to
 * do, as much work as they cost. */
#ifndef DR_POLY_DEFERRED_SETUP_H
#define DR_POLY_DEFERRED_SETUP_H

#include "../../poly.h"

#if DR_HAS_BINARY
/* The bytes of the logarithms of GF(2^k), or 0. Beside carry-less products they serve only to
 * invert, and are worth less. */
static inline size_t dr_logs_bytes(const dr_fq *B, size_t k)
{
    return dr_is_binary(B) && k <= (DR_HAS_X86 && B->ceiling != DRINFELD_KERNELS_C ? 14U : 16U)
               ? (size_t)4 << k
               : 0;
}

/* In a buffer they borrow its free space, and are made again if that was taken back. */
static inline void dr_make_logs_if_due(const dr_fq *F, size_t degree)
{
    const size_t bytes =
        dr_is_binary_word(F) && !F->as.binary.logs ? dr_logs_bytes(F->base, F->degree) : 0;
    if (!bytes)
        return;
    degree = dr_min(degree, 256);
    F->self->work_without_logs += 64 * F->degree * degree * degree;
    if (F->work_without_logs < bytes)
        return;
    F->self->work_without_logs = 0;
    F->self->as.binary.logs = F->room_for_logs ? (char *)F->room_for_logs + bytes / 2 : NULL;
    if (dr_in_buffer(F->ctx))
        dr_borrow(F->ctx, &F->self->as.binary.logs, bytes);
    if (F->as.binary.logs)
        dr_binary_make_logs(F->self);
}

/* The words that a field reserves for them. They may take an eighth of the memory. */
static inline size_t dr_logs_reserve(const dr_fq *B, size_t k)
{
    return !dr_in_buffer(B->ctx) && 8 * dr_logs_bytes(B, k) <= dr_available(B->ctx)
               ? dr_logs_bytes(B, k) / 8
               : 0;
}
#else
#define dr_make_logs_if_due(F, degree) ((void)0)
#endif

#if DR_HAS_FAST
static void dr_choose_all_kernels(dr_fq *F)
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
static inline void dr_announce_degree(const dr_fq *F, size_t degree)
{
    if (!F->level && !dr_failed(F->ctx)) {
        const size_t words =
            dr_packed(F) ? degree / 8 + 1 : dr_times(degree + 1, F->base ? 2 * F->width : F->width);
        F->self->work_without_kernels =
            dr_plus(F->work_without_kernels,
                    dr_times(dr_times(words, words), dr_plus(degree, dr_natural_bits(F->order))));
        if (F->work_without_kernels >= DR_WORK_BEFORE_KERNELS)
            dr_choose_all_kernels(F->self);
    }
    if (F->level)
        dr_make_logs_if_due(F, degree);
}
#elif DR_HAS_PACKED
static inline void dr_announce_degree(const dr_fq *F, size_t degree)
{
    dr_install_tiny_bits(F->self);
    dr_make_logs_if_due(F, degree);
}
#else
#define dr_announce_degree dr_make_logs_if_due
#endif

#endif
