/* Public lists of factors. The algorithms leave a linked list in no particular order. It is sorted
 * here, and indexed by an array of pointers to its entries. */
#ifndef DR_API_FACTORS_H
#define DR_API_FACTORS_H

#include "handles.h"

typedef enum {
    DR_BY_VALUE, /* in the canonical order of polynomials */
    DR_BY_COUNT  /* by rising multiplicity */
} dr_order;

static bool dr_precedes(const drinfeld_poly *a, const drinfeld_poly *b, dr_order order)
{
    if (order == DR_BY_COUNT)
        return a->count < b->count;
    return dr_poly_compare(a->field, a->value, b->value) < 0;
}

/* Merges two sorted lists into one. */
static drinfeld_poly *dr_merge_lists(drinfeld_poly *left, drinfeld_poly *right, dr_order order)
{
    drinfeld_poly *head;
    drinfeld_poly **tail = &head;
    while (left && right) {
        drinfeld_poly **source = dr_precedes(right, left, order) ? &right : &left;
        drinfeld_poly *entry = *source;
        *source = entry->next;
        *tail = entry;
        tail = &entry->next;
    }
    *tail = left ? left : right;
    return head;
}

/* Takes a run of entries off the front of a list that is not empty, and returns it in order. A run
 * goes on for as long as each entry belongs at one end of it. In the tiny builds it is one entry.
 */
static drinfeld_poly *dr_take_run(drinfeld_poly **list, dr_order order)
{
    drinfeld_poly *first = *list, *last = first, *next = first->next;
    while (DR_HAS_FAST && next) {
        drinfeld_poly *after = next->next;
        if (dr_precedes(next, first, order)) {
            next->next = first;
            first = next;
        } else if (first == last || dr_precedes(last, next, order)) {
            last->next = next;
            last = next;
        } else {
            break;
        }
        next = after;
    }
    last->next = NULL;
    *list = next;
    return first;
}

/* Takes up to 2^depth runs off a list that is not empty, and merges them. */
static drinfeld_poly *dr_sorted(drinfeld_poly **list, unsigned depth, dr_order order)
{
    drinfeld_poly *sorted = dr_take_run(list, order);
    for (unsigned i = 0; i < depth && *list; i++) {
        sorted = dr_merge_lists(sorted, dr_sorted(list, i, order), order);
        dr_work(sorted->field->ctx, (size_t)1 << i);
    }
    return sorted;
}

/* Sorts a list, and returns its length. */
static size_t dr_sort(drinfeld_poly **list, dr_order order)
{
    size_t count = 0;
    for (const drinfeld_poly *entry = *list; entry; entry = entry->next)
        count++;
    if (count) {
        drinfeld_poly *unsorted = *list;
        *list = dr_sorted(&unsorted, dr_bit_length(count), order);
    }
    return count;
}

/* Makes a list into the public result for f, whose leading coefficient becomes the unit. After a
 * failure it frees the list and returns NULL. */
static drinfeld_factors *dr_publish_list(const drinfeld_poly *f, drinfeld_poly *list,
                                         dr_order order)
{
    const dr_fq *F = f->field;
    const size_t count = dr_sort(&list, order);
    const dr_poly lead = dr_poly_slice(F, f->value, dr_degree(f->value), 1);
    drinfeld_poly *unit = dr_publish(F, lead, f->variable);
    drinfeld_factors *factors =
        dr_allocate(F->ctx, sizeof *factors + count * sizeof(drinfeld_poly *));
    if (!factors || !unit) {
        dr_list_free(list);
        drinfeld_poly_free(unit);
        return NULL;
    }
    factors->unit = unit;
    factors->roots = false;
    factors->count = count;
    for (size_t i = 0; list; i++) {
        list->variable = unit->variable;
        factors->entry[i] = list;
        list = list->next;
    }
    return factors;
}

size_t drinfeld_factors_count(const drinfeld_factors *factors)
{
    return factors ? factors->count : 0;
}

const drinfeld_poly *drinfeld_factors_at(const drinfeld_factors *factors, size_t i)
{
    return i < drinfeld_factors_count(factors) ? factors->entry[i] : NULL;
}

size_t drinfeld_factors_multiplicity(const drinfeld_factors *factors, size_t i)
{
    return i < drinfeld_factors_count(factors) ? factors->entry[i]->count : 0;
}

const drinfeld_poly *drinfeld_factors_unit(const drinfeld_factors *factors)
{
    return factors ? factors->unit : NULL;
}

void drinfeld_factors_free(drinfeld_factors *factors)
{
    if (!factors)
        return;
    /* The entries are still linked to each other. */
    dr_list_free(factors->count ? factors->entry[0] : NULL);
    drinfeld_poly_free(factors->unit);
    dr_free(factors);
}

#endif
