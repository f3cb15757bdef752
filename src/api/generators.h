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

typedef enum {
    DR_SELECT_ANY,
    DR_SELECT_RANDOM,
    DR_SELECT_FIRST,
    DR_SELECT_NEXT,
    DR_SELECT_CONWAY
} dr_selection;

typedef struct {
    dr_selection selection;
    bool primitive;
    size_t terms;
    const drinfeld_poly *previous;
} dr_wanted;

#if DR_HAS_RANDOM
static dr_poly dr_find_next(const dr_fq *F, size_t degree, const dr_wanted *W, dr_test *test)
{
    const dr_poly previous = W->previous ? W->previous->value : dr_poly_zero();
    if (!dr_require(F->ctx,
                    !W->previous || (W->previous->field == F && previous.len == degree + 1 &&
                                     dr_equal(F, dr_lead(F, previous), F->one)),
                    DRINFELD_BAD_ARGUMENT,
                    "the previous polynomial is not monic of that degree over that field"))
        return previous;
    if (W->terms != DRINFELD_FEWEST)
        return dr_next_in_order(F, previous, degree, W->terms, test);
    size_t terms = 0;
    for (size_t i = 0; i < previous.len; i++)
        terms += !dr_is_zero(F, dr_at(F, previous.c, i));
    dr_poly f = dr_next_in_order(F, previous, degree, dr_max(terms, 1), test);
    for (size_t more = 2; !terms && !f.len && !dr_failed(F->ctx) && more <= degree + 1; more++)
        f = dr_next_in_order(F, previous, degree, more, test);
    return f;
}

static drinfeld_poly *dr_new_monic(const dr_fq *F, size_t degree, const dr_wanted *W)
{
    dr_test *test = W->selection == DR_SELECT_ANY ? NULL
                    : W->primitive                ? dr_is_primitive
                                                  : dr_is_irreducible;
    if (!dr_check_degree(F->ctx, degree) ||
        !dr_require(F->ctx, degree || !test, DRINFELD_BAD_ARGUMENT,
                    "no polynomial of degree 0 is irreducible") ||
        !dr_require(F->ctx, W->selection != DR_SELECT_CONWAY || !F->base, DRINFELD_BAD_ARGUMENT,
                    "a Conway polynomial is over a prime field"))
        return NULL;
    dr_announce_degree(F, !test ? 0 : W->selection >= DR_SELECT_NEXT ? 4 * degree : degree);
    const dr_poly f = W->selection == DR_SELECT_FIRST    ? dr_first_irreducible(F, degree)
                      : W->selection == DR_SELECT_NEXT   ? dr_find_next(F, degree, W, test)
                      : W->selection == DR_SELECT_CONWAY ? dr_conway(F, degree)
                                                         : dr_random_monic(F, degree, test);
    return f.len ? dr_publish(F, f, NULL) : NULL;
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

static drinfeld_status dr_make_monic(drinfeld_poly **poly, drinfeld_field *field, size_t degree,
                                     dr_wanted wanted)
{
    if (poly)
        *poly = NULL;
    if (!poly || !field)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    *poly = dr_new_monic(field, degree, &wanted);
    return dr_end(field->ctx, mark);
}

drinfeld_status drinfeld_poly_random(drinfeld_poly **poly, drinfeld_field *field, size_t degree)
{
    return dr_make_monic(poly, field, degree, (dr_wanted){.selection = DR_SELECT_ANY});
}

drinfeld_status drinfeld_poly_random_irreducible(drinfeld_poly **poly, drinfeld_field *field,
                                                 size_t degree)
{
    return dr_make_monic(poly, field, degree, (dr_wanted){.selection = DR_SELECT_RANDOM});
}

drinfeld_status drinfeld_poly_random_primitive(drinfeld_poly **poly, drinfeld_field *field,
                                               size_t degree)
{
    return dr_make_monic(poly, field, degree,
                         (dr_wanted){.selection = DR_SELECT_RANDOM, .primitive = true});
}

drinfeld_status drinfeld_poly_first_irreducible(drinfeld_poly **poly, drinfeld_field *field,
                                                size_t degree)
{
    return dr_make_monic(poly, field, degree, (dr_wanted){.selection = DR_SELECT_FIRST});
}

drinfeld_status drinfeld_poly_next_irreducible(drinfeld_poly **poly, drinfeld_field *field,
                                               size_t degree, size_t terms,
                                               const drinfeld_poly *previous)
{
    return dr_make_monic(poly, field, degree, (dr_wanted){DR_SELECT_NEXT, false, terms, previous});
}

drinfeld_status drinfeld_poly_next_primitive(drinfeld_poly **poly, drinfeld_field *field,
                                             size_t degree, size_t terms,
                                             const drinfeld_poly *previous)
{
    return dr_make_monic(poly, field, degree, (dr_wanted){DR_SELECT_NEXT, true, terms, previous});
}

drinfeld_status drinfeld_poly_conway(drinfeld_poly **poly, drinfeld_field *field, size_t degree)
{
    return dr_make_monic(poly, field, degree, (dr_wanted){.selection = DR_SELECT_CONWAY});
}

#endif
