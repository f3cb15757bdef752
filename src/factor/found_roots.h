/* Handing over the roots that a method has found all at once. */
#ifndef DR_FACTOR_FOUND_ROOTS_H
#define DR_FACTOR_FOUND_ROOTS_H

#include "../poly/algebra.h"
#include "../poly/tree.h"
#include "sink.h"

/* Sorts words of that many bits by one byte at a time, from the lowest. `other` is room for as many
 * words, and `start` for 257 counters. Returns whichever of the two arrays has the result. */
static uint64_t *dr_sort_by_bytes(uint64_t *words, uint64_t *other, size_t *start, size_t count,
                                  size_t bits)
{
    for (size_t shift = 0; shift < bits; shift += 8) {
        memset(start, 0, 257 * sizeof *start);
        for (size_t i = 0; i < count; i++)
            start[(words[i] >> shift & 255) + 1]++;
        for (size_t byte = 0; byte < 256; byte++)
            start[byte + 1] += start[byte];
        for (size_t i = 0; i < count; i++)
            other[start[words[i] >> shift & 255]++] = words[i];
        uint64_t *sorted = other;
        other = words;
        words = sorted;
    }
    return words;
}

/* Puts many roots over a word prime in the order of their integers. A list that is made from them
 * is then in order too, and lies in order in memory. That makes it several times as quick to sort,
 * to read and to free. */
static void dr_sort_roots(const dr_fq *F, uint64_t *roots, size_t count)
{
    if (F->base || F->width > 1 || count < DR_SORTED_ROOTS_FROM)
        return;
    const size_t mark = dr_mark(F->ctx);
    uint64_t *words = dr_vector(F, count);
    size_t *start = dr_scratch(F->ctx, 257 * sizeof *start);
    if (!words || !start)
        return;
    for (size_t i = 0; i < count; i++)
        F->op.decode(F, &words[i], &roots[i]);
    const uint64_t *sorted = dr_sort_by_bytes(words, roots, start, count, dr_bit_length(F->p));
    for (size_t i = 0; i < count; i++) {
        const uint64_t integer = sorted[i];
        F->op.encode(F, &roots[i], dr_natural_of(&integer, 1));
    }
    dr_release(F->ctx, mark);
}

/* Emits x - r for each element r of a vector, which it may put in another order. The field is not
 * GF(2). */
static void dr_emit_roots(dr_sink *sink, uint64_t *roots, size_t count)
{
    const dr_fq *F = sink->F;
    const size_t mark = dr_mark(F->ctx);
    const dr_poly factor = dr_monomial(F, F->one, 1, 0);
    dr_sort_roots(F, roots, count);
    for (size_t i = 0; i < count && !dr_failed(F->ctx); i++) {
        F->op.negate(F, factor.c, dr_at(F, roots, i), 1);
        dr_emit_factor(sink, factor);
        dr_work(F->ctx, 4 * F->width);
    }
    dr_release(F->ctx, mark);
}

/* What one round of a method has found: some simple roots of f, and whether f has no others. */
typedef struct {
    uint64_t *roots;
    size_t count;
    bool complete;
} dr_found_roots;

/* Emits those roots, and divides f by their factors. If it has no more roots, f becomes 1. */
static void dr_take_out_roots(dr_sink *sink, dr_poly *f, dr_found_roots found)
{
    const dr_fq *F = sink->F;
    dr_emit_roots(sink, found.roots, found.count);
    if (found.complete) {
        dr_poly_set(F, f, dr_poly_one(F));
    } else if (found.count > 0) {
        const dr_poly factor = dr_from_roots(F, found.roots, 0, found.count);
        if (dr_is_proper_factor(factor, *f))
            dr_report(F, DRINFELD_EVENT_SPLIT, factor, *f);
        dr_poly_set(F, f, dr_poly_div(F, *f, factor));
    }
}

#endif
