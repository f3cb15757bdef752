/* Public lists of factors. */
#ifndef DR_API_FACTORS_H
#define DR_API_FACTORS_H

#include "handles.h"

typedef enum { DR_BY_VALUE, DR_BY_COUNT } dr_order;

static bool dr_precedes(const drinfeld_poly *a, const drinfeld_poly *b, dr_order order)
{
    return order == DR_BY_COUNT ? a->count < b->count
                                : dr_poly_compare(a->field, a->value, b->value) < 0;
}

/* Merge sort, of the first `count` entries that *list has; leaves the others there. */
static drinfeld_poly *dr_sorted(drinfeld_poly **list, size_t count, dr_order order)
{
    drinfeld_poly *head = *list, **tail = &head;
    if (count <= 1) {
        *list = head->next;
        head->next = NULL;
        return head;
    }
    drinfeld_poly *left = dr_sorted(list, count / 2, order);
    drinfeld_poly *right = dr_sorted(list, count - count / 2, order);
    while (left && right) {
        drinfeld_poly **first = dr_precedes(right, left, order) ? &right : &left;
        *tail = *first;
        tail = &(*first)->next;
        *first = *tail;
    }
    *tail = left ? left : right;
    dr_work(head->field->ctx, count);
    return head;
}

/* Sorts a list, and returns its length. */
static size_t dr_sort(drinfeld_poly **list, dr_order order)
{
    size_t count = 0;
    for (const drinfeld_poly *entry = *list; entry; entry = entry->next)
        count++;
    if (count) {
        drinfeld_poly *unsorted = *list;
        *list = dr_sorted(&unsorted, count, order);
    }
    return count;
}

/* Hands a list over as a result for f, or frees it after a failure. */
static drinfeld_factors *dr_publish_list(const drinfeld_poly *f, drinfeld_poly *list,
                                         dr_order order)
{
    const dr_fq *F = f->field;
    const size_t count = dr_sort(&list, order);
    drinfeld_poly *unit =
        dr_publish(F, dr_poly_slice(F, f->value, dr_degree(f->value), 1), f->variable);
    drinfeld_factors *factors =
        dr_allocate(F->ctx, sizeof *factors + count * sizeof(drinfeld_poly *));
    if (!factors || !unit) {
        dr_list_free(list);
        drinfeld_poly_free(unit);
        return NULL;
    }
    factors->unit = unit;
    factors->roots = false;
    for (factors->count = 0; list; list = list->next) {
        list->variable = unit->variable;
        factors->entry[factors->count++] = list;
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
    dr_list_free(factors->count ? factors->entry[0] : NULL);
    drinfeld_poly_free(factors->unit);
    dr_free(factors);
}

#endif
