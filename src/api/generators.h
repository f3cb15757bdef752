/* Public polynomials that are drawn at random, or searched for. */
#ifndef DR_API_GENERATORS_H
#define DR_API_GENERATORS_H

#include "handles.h"
#include "../factor/search.h"

#if DR_HAS_ORDERS
#include "../order/conway.h"
#else
#include "../order/none.h"
#endif

/* How a monic polynomial is selected. All but the first select an irreducible or primitive one. */
typedef enum {
    DR_SELECT_ANY,    /* at random among all */
    DR_SELECT_RANDOM, /* at random */
    DR_SELECT_FIRST,  /* the default modulus */
    DR_SELECT_NEXT,   /* the next in order */
    DR_SELECT_CONWAY
} dr_selection;

typedef struct {
    dr_selection selection;
    bool primitive;
    /* For DR_SELECT_NEXT, the arguments of drinfeld_poly_next_irreducible. */
    size_t terms;
    const drinfeld_poly *previous;
} dr_wanted;

#if DR_HAS_RANDOM
/* Of the polynomials that pass the test, returns the first among those with the fewest terms. */
static dr_poly dr_first_with_fewest_terms(const dr_fq *F, size_t degree, dr_test *test)
{
    dr_poly f = dr_poly_zero();
    for (size_t terms = 1; terms <= degree + 1 && f.len == 0 && !dr_failed(F->ctx); terms++)
        f = dr_next_in_order(F, dr_poly_zero(), degree, terms, test);
    return f;
}

/* Returns the next polynomial in order that passes the test, or zero if there is none. */
static dr_poly dr_find_next(const dr_fq *F, size_t degree, const dr_wanted *W, dr_test *test)
{
    if (!W->previous) {
        if (W->terms == DRINFELD_FEWEST)
            return dr_first_with_fewest_terms(F, degree, test);
        return dr_next_in_order(F, dr_poly_zero(), degree, W->terms, test);
    }
    const dr_poly previous = W->previous->value;
    const bool valid = W->previous->field == F && previous.len == degree + 1 &&
                       dr_equal(F, dr_lead(F, previous), F->one);
    if (!dr_require(F->ctx, valid, DRINFELD_BAD_ARGUMENT,
                    "the previous polynomial must be monic, with the given degree and field"))
        return dr_poly_zero();
    /* A list of those with the fewest terms goes on with as many terms as it began with. */
    const size_t terms = W->terms == DRINFELD_FEWEST ? dr_count_terms(F, previous) : W->terms;
    return dr_next_in_order(F, previous, degree, terms, test);
}

/* Returns the polynomial that is wanted, or zero if there is none. A search in order may test many
 * candidates, so it announces more work than one test would be. */
static dr_poly dr_select_monic(const dr_fq *F, size_t degree, const dr_wanted *W)
{
    dr_test *test = W->primitive ? dr_is_primitive : dr_is_irreducible;
    switch (W->selection) {
    case DR_SELECT_ANY:
        dr_announce_degree(F, 0);
        return dr_random_monic(F, degree, NULL);
    case DR_SELECT_RANDOM:
        dr_announce_degree(F, degree);
        return dr_random_monic(F, degree, test);
    case DR_SELECT_FIRST:
        dr_announce_degree(F, degree);
        return dr_first_irreducible(F, degree);
    case DR_SELECT_NEXT:
        dr_announce_degree(F, 4 * degree);
        return dr_find_next(F, degree, W, test);
    case DR_SELECT_CONWAY:
        dr_announce_degree(F, 4 * degree);
        return dr_conway(F, degree);
    }
    return dr_poly_zero();
}

/* Returns NULL after a failure, and also at the end of a list. */
static drinfeld_poly *dr_new_monic(const dr_fq *F, size_t degree, const dr_wanted *W)
{
    dr_check_degree(F->ctx, degree);
    dr_require(F->ctx, degree > 0 || W->selection == DR_SELECT_ANY, DRINFELD_BAD_ARGUMENT,
               "no polynomial of degree 0 is irreducible");
    dr_require(F->ctx, W->selection != DR_SELECT_CONWAY || !F->base, DRINFELD_BAD_ARGUMENT,
               "Conway polynomials are defined only over prime fields");
    if (dr_failed(F->ctx))
        return NULL;
    const dr_poly f = dr_select_monic(F, degree, W);
    return f.len > 0 ? dr_publish(F, f, NULL) : NULL;
}
#else
static drinfeld_poly *dr_new_monic(const dr_fq *F, size_t degree, const dr_wanted *W)
{
    (void)degree;
    (void)W;
    dr_fail(F->ctx, DRINFELD_UNSUPPORTED, "this build has no searches or random polynomials");
    return NULL;
}
#endif

/* Does the whole of a public call. */
static drinfeld_status dr_make_monic(drinfeld_poly **poly, drinfeld_field *field, size_t degree,
                                     const dr_wanted *wanted)
{
    if (poly)
        *poly = NULL;
    if (!poly || !field)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    *poly = dr_new_monic(field, degree, wanted);
    return dr_end(field->ctx, mark);
}

drinfeld_status drinfeld_poly_random(drinfeld_poly **poly, drinfeld_field *field, size_t degree)
{
    const dr_wanted wanted = {.selection = DR_SELECT_ANY};
    return dr_make_monic(poly, field, degree, &wanted);
}

drinfeld_status drinfeld_poly_random_irreducible(drinfeld_poly **poly, drinfeld_field *field,
                                                 size_t degree)
{
    const dr_wanted wanted = {.selection = DR_SELECT_RANDOM};
    return dr_make_monic(poly, field, degree, &wanted);
}

drinfeld_status drinfeld_poly_random_primitive(drinfeld_poly **poly, drinfeld_field *field,
                                               size_t degree)
{
    const dr_wanted wanted = {.selection = DR_SELECT_RANDOM, .primitive = true};
    return dr_make_monic(poly, field, degree, &wanted);
}

drinfeld_status drinfeld_poly_first_irreducible(drinfeld_poly **poly, drinfeld_field *field,
                                                size_t degree)
{
    const dr_wanted wanted = {.selection = DR_SELECT_FIRST};
    return dr_make_monic(poly, field, degree, &wanted);
}

drinfeld_status drinfeld_poly_next_irreducible(drinfeld_poly **poly, drinfeld_field *field,
                                               size_t degree, size_t terms,
                                               const drinfeld_poly *previous)
{
    const dr_wanted wanted = {
        .selection = DR_SELECT_NEXT, .primitive = false, .terms = terms, .previous = previous};
    return dr_make_monic(poly, field, degree, &wanted);
}

drinfeld_status drinfeld_poly_next_primitive(drinfeld_poly **poly, drinfeld_field *field,
                                             size_t degree, size_t terms,
                                             const drinfeld_poly *previous)
{
    const dr_wanted wanted = {
        .selection = DR_SELECT_NEXT, .primitive = true, .terms = terms, .previous = previous};
    return dr_make_monic(poly, field, degree, &wanted);
}

drinfeld_status drinfeld_poly_conway(drinfeld_poly **poly, drinfeld_field *field, size_t degree)
{
    const dr_wanted wanted = {.selection = DR_SELECT_CONWAY};
    return dr_make_monic(poly, field, degree, &wanted);
}

#endif
