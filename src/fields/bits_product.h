/* Products of packed polynomials, by the best carry-less kernel for their size. */
#ifndef DR_FIELDS_BITS_PRODUCT_H
#define DR_FIELDS_BITS_PRODUCT_H

#include "../../fq.h"
#include "../cpu/clmul_plain.h"

#if DR_HAS_X86
#include "bits_x86.h"
#elif DR_HAS_NEON
#include "bits_pmull.h"
#else
#define dr_clmul_square(...) ((void)0)
#define dr_clmul_words(...) ((void)0)
#endif

/* The words of zeros that a carry-less kernel may read on either side of its first operand. */
enum { DR_CLMUL_MARGIN = 16 };

static void dr_bits_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                            const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t mark = dr_mark(F->ctx), wa = dr_words(F, na), wb = dr_words(F, nb);
    const size_t first = from / 64, last = dr_words(F, to);
    /* A kernel may write whole vectors past the last word. */
    uint64_t *words = dr_scratch_words(F->ctx, last - first + 2 * (size_t)DR_CLMUL_MARGIN);
    if (!words)
        return;
    words += DR_CLMUL_MARGIN;
    const bool square = a == b && na == nb;
    if (F->arithmetic == DR_BITS_CLMUL && square) {
        dr_clmul_square(words - first % 2, a, first - first % 2, last);
    } else if (F->arithmetic == DR_BITS_CLMUL) {
        dr_clmul_words(F, words, a, wa, b, wb, first, last);
    } else if (square) {
        for (size_t k = first; k < last; k++)
            words[k - first] = dr_spread_bits((uint32_t)(a[k / 2] >> (k % 2 * 32)));
    } else if (dr_min(dr_min(wa, wb), last - first) >= DR_COMB_WORDS) {
        dr_comb_words(F->ctx, words, wa < wb ? a : b, dr_min(wa, wb), wa < wb ? b : a,
                      dr_max(wa, wb), first, last);
    } else {
        dr_clmul_words_c(words, a, wa, b, wb, first, last);
    }
    if (!dr_failed(F->ctx))
        dr_slice(F, r, words, 64 * (last - first), from % 64, to - from);
    dr_release(F->ctx, mark);
}

static void dr_bits_combine(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                            const uint64_t *t, size_t n)
{
    if (s && !*s)
        dr_slice(F, r, a, t && *t ? n : 0, 0, n);
    else if (t && *t)
        F->op.add(F, r, r, a, n);
}

static void dr_install_bits_product(dr_fq *F)
{
    F->op.combine = dr_bits_combine;
    F->op.product = dr_bits_product;
}

#endif
