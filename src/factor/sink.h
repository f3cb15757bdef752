/* Where the algorithms send what they find: factors to a sink, and splits to the observer. */
#ifndef DR_FACTOR_SINK_H
#define DR_FACTOR_SINK_H

#include "list.h"

/* Takes each irreducible factor as it is found. It may add it to a list, or its root to an
 * array. */
typedef struct dr_sink {
    const dr_fq *F;
    void (*take)(struct dr_sink *sink, dr_poly factor, size_t multiplicity);
    size_t multiplicity; /* of the factors that are being found now */
#if DR_HAS_FAST
    bool wants_one; /* a splitting by modules may stop at its first factor */
#endif
    drinfeld_poly *list;
    uint64_t *roots;
    size_t count; /* of the roots */
} dr_sink;

static inline void dr_emit_factor(dr_sink *sink, dr_poly factor)
{
    sink->take(sink, factor, sink->multiplicity);
}

/* The usual `take`. */
static inline void dr_list_factor(dr_sink *sink, dr_poly factor, size_t multiplicity)
{
    dr_list_push(&sink->list, sink->F, factor, multiplicity);
}

#if DR_HAS_HOOKS
/* Tells the observer that a module is being tried on `whole`, or that a factor has been split
 * off. */
static inline void dr_report(const dr_fq *F, drinfeld_event_kind kind, dr_poly poly, dr_poly whole)
{
    if (F->ctx->observer) {
        const drinfeld_poly first = {.field = F, .value = poly, .variable = F->ctx->variable};
        const drinfeld_poly second = {.field = F, .value = whole, .variable = F->ctx->variable};
        dr_notify(F->ctx, kind, &first, &second);
    }
}
#else
#define dr_report(...) ((void)0)
#endif

static inline bool dr_is_proper_factor(dr_poly factor, dr_poly whole)
{
    return factor.len > 1 && factor.len < whole.len;
}

#endif
