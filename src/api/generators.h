/* Public polynomials that are drawn at random, or searched for. */
#ifndef DR_API_GENERATORS_H
#define DR_API_GENERATORS_H

#include "handles.h"
#include "../factor/irreducible.h"

typedef enum { DR_ANY, DR_RANDOM_PRIME, DR_FIRST_PRIME } dr_wanted;

static drinfeld_status dr_make_monic(drinfeld_poly **poly, drinfeld_field *field, size_t degree,
                                     dr_wanted wanted)
{
    if (poly)
        *poly = NULL;
    if (!poly || !field)
        return dr_null_argument(dr_field_context(field));
#if DR_HAS_EXTRAS
    drinfeld_context *ctx = field->ctx;
    const size_t mark = dr_begin(ctx);
    if (dr_check_degree(ctx, degree) &&
        dr_require(ctx, degree || wanted == DR_ANY, DRINFELD_BAD_ARGUMENT,
                   "no polynomial of degree 0 is irreducible"))
        *poly =
            dr_publish(field,
                       wanted == DR_FIRST_PRIME ? dr_first_irreducible(field, degree)
                                                : dr_random_monic(field, degree, wanted != DR_ANY),
                       NULL);
    return dr_end(ctx, mark);
#else
    (void)degree;
    (void)wanted;
    return dr_left_out(field->ctx);
#endif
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
