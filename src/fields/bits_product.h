/* Schoolbook products of packed polynomials, by the best carry-less kernel for their size. A square
 * has no cross terms, so each word of it comes from half a word of the operand. */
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

/* The words on either side of a product that a kernel may overwrite, since it stores whole
 * vectors. */
enum { DR_CLMUL_MARGIN = 16 };

/* r = the words `first` up to `last` of the square of a. */
DR_INLINE void dr_bits_square_words(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t first,
                                    size_t last)
{
    if (F->arithmetic == DR_BITS_CLMUL) {
        /* The kernel starts at an even word. */
        dr_clmul_square(r - first % 2, a, first - first % 2, last);
        return;
    }
    for (size_t k = first; k < last; k++) {
        const uint32_t half = (uint32_t)(a[k / 2] >> (k % 2 * 32));
        r[k - first] = dr_spread_bits(half);
    }
}

/* The same for the product of a and b, which have wa and wb words. */
DR_INLINE void dr_bits_product_words(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t wa,
                                     const uint64_t *b, size_t wb, size_t first, size_t last)
{
    if (F->arithmetic == DR_BITS_CLMUL) {
        dr_clmul_words(F, r, a, wa, b, wb, first, last);
    } else if (dr_min(dr_min(wa, wb), last - first) >= DR_COMB_WORDS) {
        const uint64_t *shorter = wa < wb ? a : b, *longer = wa < wb ? b : a;
        dr_comb_words(F->ctx, r, shorter, dr_min(wa, wb), longer, dr_max(wa, wb), first, last);
    } else {
        dr_clmul_words_c(r, a, wa, b, wb, first, last);
    }
}

/* Computes the whole words that hold the bits `from` up to `to`, and then cuts those bits out. */
static void dr_bits_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                            const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t mark = dr_mark(F->ctx);
    const size_t first = from / 64, last = dr_words(F, to);
    uint64_t *room = dr_scratch_words(F->ctx, last - first + 2 * (size_t)DR_CLMUL_MARGIN);
    if (!room)
        return;
    uint64_t *words = room + DR_CLMUL_MARGIN;
    if (a == b && na == nb)
        dr_bits_square_words(F, words, a, first, last);
    else
        dr_bits_product_words(F, words, a, dr_words(F, na), b, dr_words(F, nb), first, last);
    if (!dr_failed(F->ctx))
        dr_slice(F, r, words, 64 * (last - first), from % 64, to - from);
    dr_release(F->ctx, mark);
}

static void dr_bits_combine(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                            const uint64_t *t, size_t n)
{
    const bool keeps_r = !s || *s, adds_a = t && *t;
    if (!keeps_r)
        dr_slice(F, r, a, adds_a ? n : 0, 0, n); /* a, or zeros */
    else if (adds_a)
        F->op.add(F, r, r, a, n);
}

static void dr_install_bits_product(dr_fq *F)
{
    F->op.combine = dr_bits_combine;
    F->op.product = dr_bits_product;
}

#endif
