/* The two functions whose calls stand for a value: the cyclotomic polynomials, under each system's
 * name for them, and Z(q), which is how GAP prints every element of a finite field. */
#ifndef DR_TEXT_FUNCTIONS_H
#define DR_TEXT_FUNCTIONS_H

#include "../poly/cyclotomic.h"
#include "terms.h"

#if DR_HAS_ORDERS
#include "../order/conway.h"
#else
#include "../order/none.h"
#endif

/* ---- Cyclotomic polynomials ------------------------------------------------------------------ */

static bool dr_at_cyclotomic(const dr_scanner *S)
{
    return dr_is_word(S, "polcyclo cyclotomic_poly cyclotomic_polynomial cyclotomic Cyclotomic "
                         "CyclotomicPolynomial") &&
           dr_peek(S) == DR_OPEN;
}

static void dr_read_variable_argument(dr_parser *P)
{
    dr_scanner *S = P->S;
    const bool quoted = dr_accept(S, DR_QUOTE);
    const size_t start = S->start;
    const bool is_variable = S->token == DR_NAME && !dr_read_name(P);
    if (!is_variable)
        dr_reject_at(S, start, DRINFELD_BAD_TEXT, "the variable should be here");
    if (quoted) /* PARI/GP writes 'y, with no closing quote */
        dr_accept(S, DR_QUOTE);
}

/* Reads name "(" integer ["," variable] ")". */
static dr_value dr_read_cyclotomic(dr_parser *P)
{
    dr_scanner *S = P->S;
    dr_next(S);
    const size_t opening = dr_open_bracket(S);
    const size_t start = S->start;
    const size_t n = dr_natural_size(dr_read_integer(S));
    if (n == 0 || n > INT32_MAX)
        dr_reject_at(S, start, n == 0 ? DRINFELD_BAD_TEXT : DRINFELD_PAST_LIMIT,
                     "the index of a cyclotomic polynomial must be at least 1 and below 2^31");
    if (dr_accept(S, DR_COMMA))
        dr_read_variable_argument(P);
    else if (P->checking)
        dr_adopt_variable(P, dr_default_variable(P->F));
    dr_close_bracket(S, opening);
    if (dr_failed(S->ctx))
        return dr_constant(P, NULL);

    const dr_cyclotomic_index index = dr_factor_cyclotomic_index(n);
    if (P->checking)
        return dr_degree_bound(P, start, index.totient);
    return dr_value_of(dr_cyclotomic(P->F, &index));
}

/* ---- GAP's Z(q) ------------------------------------------------------------------------------ */

/* The degree of the subfield of order r, or 0 if there is none. */
static size_t dr_subfield_degree(const dr_fq *F, dr_natural r)
{
    for (size_t m = 1; m <= F->degree; m++)
        if (F->degree % m == 0 &&
            dr_same_natural(dr_natural_power(F->ctx, F->characteristic, m), r))
            return m;
    return 0;
}

/* Whether Z(7), Z(2^4) or Z(2, 4) is here. Anything else, such as Z(Z + 1), uses Z as a name. */
static bool dr_at_gap_root(const dr_parser *P)
{
    if (!dr_is_word(P->S, "Z") || dr_same_name("Z", P->variable) ||
        dr_same_name("Z", P->F->generator))
        return false;
    dr_scanner ahead = *P->S;
    dr_next(&ahead);
    if (ahead.gap > 0 || !dr_accept(&ahead, DR_OPEN) || !dr_accept(&ahead, DR_NUMBER))
        return false;
    if (dr_accept(&ahead, DR_POWER) || dr_accept(&ahead, DR_COMMA))
        dr_accept(&ahead, DR_NUMBER);
    return ahead.token == DR_CLOSE;
}

/* Refuses the text unless the modulus is known to be Conway's. A modulus that the caller wrote out
 * is compared with Conway's, if the field is small enough for that to be found quickly. */
static void dr_need_conway(dr_parser *P, size_t offset)
{
    enum { DR_QUICK_CONWAY_BITS = 33 };
    const dr_fq *F = P->F;
    if (!F->conway && F->generator_agreed && dr_natural_bits(F->order) <= DR_QUICK_CONWAY_BITS) {
        const dr_poly conway = dr_conway(F->base, F->degree);
        const bool same = dr_poly_compare(F->base, conway, F->modulus->value) == 0;
        F->self->conway = same && !dr_failed(F->ctx);
    }
    if (!F->conway)
        dr_reject_at(P->S, offset, DRINFELD_NEEDS_MODULUS,
                     "this is a root of a Conway polynomial, and needs that modulus");
}

/* The least primitive root modulo p, which is the root of the Conway polynomial of degree 1. */
static dr_value dr_least_primitive_root(dr_parser *P)
{
    const dr_fq *prime_field = dr_prime_field(P->F);
    uint64_t *element = dr_zeros(P->F, 1);
    if (!element)
        return dr_constant(P, NULL);
    const dr_poly linear = dr_conway(prime_field, 1);
    if (linear.len > 0)
        prime_field->op.negate(prime_field, element, dr_at(prime_field, linear.c, 0), 1);
    return dr_constant(P, element);
}

/* Z(r) is the root of the Conway polynomial of the subfield of order r. Conway polynomials are
 * chosen so that this is the norm of t, which is t^((q - 1)/(r - 1)). */
static dr_value dr_read_gap_root(dr_parser *P)
{
    const dr_fq *F = P->F;
    drinfeld_context *ctx = F->ctx;
    const size_t start = P->S->start;
    const dr_natural r = dr_read_order_call(P->S);
    const size_t m = dr_subfield_degree(F, r);
    dr_check_same_field(P, start, m > 0);
    if (m > 1)
        dr_need_conway(P, start);
    if (P->checking || dr_failed(ctx))
        return dr_constant(P, NULL);
    if (m == 1)
        return dr_least_primitive_root(P);

    const dr_natural one = dr_natural_word(ctx, 1);
    const dr_natural units = dr_natural_sub(ctx, F->order, one);
    const dr_natural subfield_units = dr_natural_sub(ctx, r, one);
    dr_natural remainder;
    const dr_natural exponent = dr_natural_divide(ctx, &remainder, units, subfield_units);
    return dr_raised(P, start, dr_generator_power(P, 1), exponent);
}

#endif
