/* When a field gets its kernels and its tables of logarithms.
 *
 * Asking the CPU what it can do takes tens of microseconds in a virtual machine, and making tables
 * takes longer. A small job would be over by then. So each public call announces the degree that it
 * will work at, and the field adds up an estimate of its work. It makes each preparation only when
 * it has done, or is about to do, as much work as that costs. */
#ifndef DR_POLY_DEFERRED_SETUP_H
#define DR_POLY_DEFERRED_SETUP_H

#include "../../poly.h"

/* ---- Logarithms over GF(2^k) ---------------------------------------------------------------- */

#if DR_HAS_BINARY
/* The bytes of the logarithms of the extension of B of degree k, or 0 if it is to have none. Beside
 * carry-less products they serve only to invert, and so are worth less memory. */
static inline size_t dr_logs_bytes(const dr_fq *B, size_t k)
{
    const bool may_have_clmul = DR_HAS_X86 && B->ceiling != DRINFELD_KERNELS_C;
    const size_t largest_k = may_have_clmul ? 14 : 16;
    return dr_is_binary(B) && k <= largest_k ? (size_t)4 << k : 0;
}

/* The words that a field reserves for them when it is made. They may take an eighth of the memory.
 * In a buffer it reserves none. */
static inline size_t dr_logs_reserve(const dr_fq *B, size_t k)
{
    const size_t bytes = dr_logs_bytes(B, k);
    return !dr_in_buffer(B->ctx) && 8 * bytes <= dr_available(B->ctx) ? bytes / 8 : 0;
}

static inline bool dr_lacks_logs(const dr_fq *F)
{
    return dr_is_binary_word(F) && !F->as.binary.logs && dr_logs_bytes(F->base, F->degree) > 0;
}

/* In a buffer the tables borrow free space, and are made again if that has been taken back. */
static inline void dr_make_logs_if_due(const dr_fq *F, size_t degree)
{
    if (!dr_lacks_logs(F))
        return;
    const size_t bytes = dr_logs_bytes(F->base, F->degree);
    /* Finding roots takes about k n^2 products. Each is worth 64 bytes of the tables. */
    degree = dr_min(degree, 256);
    F->self->work_without_logs += 64 * F->degree * degree * degree;
    if (F->work_without_logs < bytes)
        return;
    F->self->work_without_logs = 0;
    void **logs = &F->self->as.binary.logs;
    *logs = F->room_for_logs ? (char *)F->room_for_logs + bytes / 2 : NULL;
    if (dr_in_buffer(F->ctx))
        dr_borrow(F->ctx, logs, bytes);
    if (*logs)
        dr_binary_make_logs(F->self);
}
#else
#define dr_lacks_logs(F) ((void)(F), false)
#define dr_make_logs_if_due(F, degree) ((void)0)
#endif

/* ---- Kernels -------------------------------------------------------------------------------- */

#if DR_HAS_FAST
static void dr_choose_all_kernels(dr_fq *F)
{
#if DR_HAS_EXTENSIONS
    if (F->base) {
        if (!dr_has_chosen_kernels(F->base))
            dr_fq_choose_kernels(F->base->self);
        dr_extension_choose_kernels(F);
        return;
    }
#endif
    dr_fq_choose_kernels(F);
}

/* About how many products of words it takes to factor at that degree: one product modulo f for each
 * degree, and one for each bit of q. */
static inline size_t dr_estimated_work(const dr_fq *F, size_t degree)
{
    const size_t element = F->base ? 2 * F->width : F->width;
    const size_t words = dr_packed(F) ? degree / 8 + 1 : dr_times(degree + 1, element);
    return dr_times(dr_times(words, words), dr_plus(degree, dr_natural_bits(F->order)));
}

static inline void dr_announce_degree(const dr_fq *F, size_t degree)
{
    if (!dr_has_chosen_kernels(F) && !dr_failed(F->ctx)) {
        F->self->work_without_kernels =
            dr_plus(F->work_without_kernels, dr_estimated_work(F, degree));
        if (F->work_without_kernels >= DR_WORK_BEFORE_KERNELS)
            dr_choose_all_kernels(F->self);
    }
    if (dr_has_chosen_kernels(F))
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

/* Whether a field of one word has yet to make a preparation that speeds its products. */
DR_INLINE bool dr_awaits_quicker_products(const dr_fq *F)
{
#if DR_HAS_FAST
    if (F->arithmetic == DR_BINARY_C && !dr_has_chosen_kernels(F))
        return true;
    if (F->arithmetic == DR_BINARY_CLMUL)
        return false;
#endif
    return dr_lacks_logs(F);
}

#endif
