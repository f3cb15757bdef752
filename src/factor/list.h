/* Polynomials that outlast a call, and lists of them. */
#ifndef DR_FACTOR_LIST_H
#define DR_FACTOR_LIST_H

#include "../../poly.h"

struct drinfeld_poly {
    const dr_fq *field;
    dr_poly value;
    size_t count; /* in a list: a multiplicity, or the degree of the primes in a group */
    drinfeld_poly *next;
    const char *variable; /* NULL if it has no name yet */
};

struct drinfeld_factors {
    drinfeld_poly *unit; /* holds the reference to the field, and the variable's name */
    bool roots;
    size_t count;
    drinfeld_poly *entry[];
};

/* A lasting zero with that much room, named if `variable` is not NULL; NULL after a failure. */
DR_ALWAYS drinfeld_poly *dr_new_poly(const dr_fq *F, size_t room, const char *variable)
{
    const size_t header = (sizeof(drinfeld_poly) + 7) / 8, words = dr_words(F, room);
    size_t name = 0;
    while (DR_HAS_TEXT && variable && variable[name++])
        continue;
    uint64_t *memory = dr_allocate(F->ctx, 8 * (header + words) + name);
    drinfeld_poly *kept = (drinfeld_poly *)(void *)memory;
    if (!kept)
        return NULL;
    *kept = (drinfeld_poly){.field = F, .value.c = memory + header};

    if (name)
        kept->variable = memcpy(memory + header + words, variable, name);
    return kept;
}

static inline drinfeld_poly *dr_keep(const dr_fq *F, dr_poly value, const char *variable)
{
    drinfeld_poly *kept = dr_new_poly(F, value.len, variable);
    if (kept)
        dr_poly_set(F, &kept->value, value);
    return kept;
}

/* Adds a copy to the front of a list, unless it is constant. */
static inline void dr_list_push(drinfeld_poly **list, const dr_fq *F, dr_poly value, size_t count)
{
    drinfeld_poly *entry = value.len > 1 ? dr_keep(F, value, NULL) : NULL;
    if (entry) {
        entry->count = count;
        entry->next = *list;
        *list = entry;
    }
}

/* Frees the first entry, and returns the rest. */
static inline drinfeld_poly *dr_list_pop(drinfeld_poly *list)
{
    drinfeld_poly *rest = list->next;
    dr_free(list);
    return rest;
}

static inline void dr_list_free(drinfeld_poly *list)
{
    while (list)
        list = dr_list_pop(list);
}

#if DR_HAS_HOOKS
/* Tells the observer of a module or a split. */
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

/* Where the primes go: to a list, or as roots to an array. */
typedef struct dr_sink {
    const dr_fq *F;
    void (*take)(struct dr_sink *sink, dr_poly prime, size_t multiplicity);
    size_t multiplicity;
    drinfeld_poly *list;
    uint64_t *roots;
    size_t count;
} dr_sink;

static inline void dr_list_factor(dr_sink *sink, dr_poly prime, size_t multiplicity)
{
    dr_list_push(&sink->list, sink->F, prime, multiplicity);
}

static inline void dr_emit_factor(dr_sink *sink, dr_poly prime)
{
    sink->take(sink, prime, sink->multiplicity);
}

#endif
