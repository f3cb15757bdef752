/* Public polynomials that are drawn at random, or searched for. */
#ifndef DR_API_GENERATORS_H
#define DR_API_GENERATORS_H

#include "handles.h"
#include "../factor/search.h"

typedef enum { DR_ANY, DR_RANDOM_PRIME, DR_FIRST_PRIME } dr_wanted;

#if DR_HAS_RANDOM
static drinfeld_poly *dr_new_monic(const dr_fq *F, size_t degree, dr_wanted wanted)
{
    if (!dr_check_degree(F->ctx, degree) ||
        !dr_require(F->ctx, degree || wanted == DR_ANY, DRINFELD_BAD_ARGUMENT,
                    "no polynomial of degree 0 is irreducible"))
        return NULL;
    dr_expect(F, wanted == DR_ANY ? 0 : degree);
    return dr_publish(F,
                      wanted == DR_FIRST_PRIME ? dr_first_irreducible(F, degree)
                                               : dr_random_monic(F, degree, wanted != DR_ANY),
                      NULL);
}
#else
static drinfeld_poly *dr_new_monic(const dr_fq *F, size_t degree, dr_wanted wanted)
{
    (void)degree;
    (void)wanted;
    dr_fail(F->ctx, DRINFELD_UNSUPPORTED, "this build has no random polynomials");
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
    *poly = dr_new_monic(field, degree, wanted);
    return dr_end(field->ctx, mark);
}

drinfeld_status drinfeld_poly_random(drinfeld_poly **poly, drinfeld_field *field, size_t degree)
{
    return dr_make_monic(poly, field, degree, DR_ANY);
}

drinfeld_status drinfeld_poly_random_irreducible(drinfeld_poly **poly, drinfeld_field *field,
                                                 size_t degree)
{
    return dr_make_monic(poly, field, degree, DR_RANDOM_PRIME);
}

drinfeld_status drinfeld_poly_first_irreducible(drinfeld_poly **poly, drinfeld_field *field,
                                                size_t degree)
{
    return dr_make_monic(poly, field, degree, DR_FIRST_PRIME);
}

#endif
