/* Polynomials that outlast a call, and lists of them. */
#ifndef DR_FACTOR_LIST_H
#define DR_FACTOR_LIST_H

#include "../../poly.h"

struct drinfeld_poly {
    const dr_fq *field;
    dr_poly value;
    size_t count; /* in a list: a multiplicity, or the degree of each of its irreducible factors */
    drinfeld_poly *next;
    const char *variable; /* NULL if it has no name yet */
};

struct drinfeld_factors {
    drinfeld_poly *unit; /* holds the reference to the field, and the variable's name */
    bool roots;
    size_t count;
    drinfeld_poly *entry[];
};

/* With its terminating zero. */
static inline size_t dr_bytes_of_name(const char *name)
{
    size_t size = 0;
    while (name[size++])
        continue;
    return size;
}

/* A lasting zero with that much room; NULL after a failure. One block holds the struct, the
 * coefficients, and the name of the variable unless that is NULL. */
DR_ALWAYS drinfeld_poly *dr_new_poly(const dr_fq *F, size_t room, const char *variable)
{
    const size_t header = (sizeof(drinfeld_poly) + 7) / 8, words = dr_words(F, room);
    const size_t name = DR_HAS_TEXT && variable ? dr_bytes_of_name(variable) : 0;
    uint64_t *memory = dr_allocate(F->ctx, 8 * (header + words) + name);
    drinfeld_poly *kept = (drinfeld_poly *)(void *)memory;
    if (!kept)
        return NULL;
    *kept = (drinfeld_poly){.field = F, .value.c = memory + header};
    if (name)
        kept->variable = memcpy(memory + header + words, variable, name);
    return kept;
}

/* A lasting copy; NULL after a failure. */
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

#endif
