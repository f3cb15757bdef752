/* The public test of primitivity, the orders and logarithms of elements, and the calls that give a
 * field a hint or ask what it could not split. drinfeld_order is in drinfeld.c, since it factors
 * its input first. */
#ifndef DR_API_ORDERS_H
#define DR_API_ORDERS_H

#include "calculation.h"
#include "generators.h"

#if DR_HAS_ORDERS
#include "../order/logarithm.h"
#else
#define dr_element_order(F, a) dr_unsplit(F)
#define dr_discrete_log(F, a, base) dr_unsplit(F)
#endif

drinfeld_status drinfeld_is_primitive(int *answer, const drinfeld_poly *f)
{
    if (answer)
        *answer = 0;
    if (!answer || !f)
        return dr_null_argument(dr_poly_context(f));
    const size_t mark = dr_begin(f->field->ctx);
    dr_stage(f->field->ctx, "testing irreducibility", 0, 0);
    *answer = dr_is_primitive(f->field, dr_monic_input(f));
    return dr_end(f->field->ctx, mark);
}

#if DR_HAS_ORDERS
static void dr_take_hint(dr_fq *F, const uint8_t *bytes, size_t size)
{
    const dr_natural prime = dr_natural_from_bytes(F->ctx, bytes, size);
    const bool is_prime = dr_is_prime(F->ctx, prime);
    if (dr_require(F->ctx, is_prime, DRINFELD_BAD_ARGUMENT, "this is not a prime"))
        dr_add_known_factor(F->ctx, &F->known_factors, DR_HINT, prime);
}

/* Returns the integer that the field last failed to split. If there is none it fails, and the
 * result means nothing. */
static dr_natural dr_unsplit(const dr_fq *F)
{
    dr_require(
        F->ctx, F->unsplit != NULL, DRINFELD_BAD_ARGUMENT,
        "there is no unsplit integer, since no call on this field was undecided for want of one");
    return F->unsplit ? F->unsplit->value : F->order;
}
#else
static void dr_take_hint(dr_fq *F, const uint8_t *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    dr_no_orders(F);
}

static dr_natural dr_unsplit(const dr_fq *F)
{
    dr_no_orders(F);
    return F->order;
}
#endif

/* An order takes a power for each factor of q - 1, which is about as much work as factoring at a
 * low degree. */
#define dr_announce_powers(F) dr_announce_degree(F, 8)

drinfeld_status drinfeld_element_order(uint8_t *order, size_t size, const drinfeld_poly *a)
{
    if (!order || !a)
        return dr_null_argument(dr_poly_context(a));
    const dr_fq *F = a->field;
    const size_t mark = dr_begin(F->ctx);
    dr_announce_powers(F);
    const uint64_t *element = dr_element_of(F, a->value);
    if (element && dr_require(F->ctx, a->value.len > 0, DRINFELD_ZERO_POLYNOMIAL,
                              "zero has no order, since no power of it is 1"))
        dr_natural_to_bytes(F->ctx, order, size, dr_element_order(F, element));
    return dr_end(F->ctx, mark);
}

drinfeld_status drinfeld_log(uint8_t *exponent, size_t size, const drinfeld_poly *a,
                             const drinfeld_poly *base)
{
    if (!exponent || !a || !base)
        return dr_null_argument(dr_poly_context(a ? a : base));
    const dr_fq *F = a->field;
    const size_t mark = dr_begin(F->ctx);
    dr_announce_powers(F);
    dr_goes_with(base, a);
    const uint64_t *element = dr_element_of(F, a->value);
    const uint64_t *base_element = dr_element_of(F, base->value);
    if (element && base_element)
        dr_natural_to_bytes(F->ctx, exponent, size, dr_discrete_log(F, element, base_element));
    return dr_end(F->ctx, mark);
}

drinfeld_status drinfeld_field_hint(drinfeld_field *field, const uint8_t *prime, size_t size)
{
    if (!field || !prime)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_take_hint(field, prime, size);
    return dr_end(field->ctx, mark);
}

drinfeld_status drinfeld_field_unsplit(uint8_t *integer, size_t size, drinfeld_field *field)
{
    if (!field || !integer)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_natural_to_bytes(field->ctx, integer, size, dr_unsplit(field));
    return dr_end(field->ctx, mark);
}

#endif
