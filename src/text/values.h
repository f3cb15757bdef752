/* What the parser computes with: polynomials, or in its first pass bounds on their degrees. */
#ifndef DR_TEXT_VALUES_H
#define DR_TEXT_VALUES_H

#include "../base/refusals.h"
#include "../factor/list.h"
#include "../poly/deferred_setup.h"
#include "tokens.h"

typedef struct {
    dr_scanner *S;
    const dr_fq *F;
    bool checking;   /* the first pass */
    size_t reducing; /* inside this many Mod(), where integers are plainly residues */
    char variable[DR_NAME_SIZE];
    size_t first_use; /* of the variable */
    bool uses_generator;
    size_t highest;     /* degree of any part */
    size_t uses, calls; /* of the variable; and those with a bracket of constants after them */
    bool counted;       /* the text is in one of FLINT's forms */
} dr_parser;

/* poly x^shift. In the first pass there is no poly, and the shift bounds the degree. */
typedef struct {
    dr_poly poly;
    size_t shift;
} dr_value;

/* How a list or a call reads an expression inside it. Where that is a call of the machine in
 * expressions.h from within itself, it is over the prime field, and so can happen only once. */
typedef dr_value dr_sum_reader(dr_parser *P);

static dr_value dr_degree_bound(dr_parser *P, size_t offset, size_t degree)
{
    if (!dr_failed(P->F->ctx) && !dr_check_degree(P->F->ctx, degree)) {
        P->F->ctx->error_offset = offset;
        P->S->token = DR_END;
    }
    P->highest = dr_max(P->highest, degree);
    return (dr_value){{NULL, 0}, degree};
}

static dr_value dr_constant(const dr_parser *P, uint64_t *element)
{
    return (dr_value){dr_poly_in(P->F, element, 1), 0};
}

static bool dr_is_constant_one(const dr_fq *F, dr_poly a)
{
    return a.len == 1 && dr_equal(F, a.c, F->one);
}

static dr_value dr_multiplied(const dr_fq *F, dr_value a, dr_value b)
{
    const dr_poly product = dr_is_constant_one(F, b.poly) ? a.poly : dr_poly_mul(F, a.poly, b.poly);
    return (dr_value){product, a.shift + b.shift};
}

/* The value with its shift carried out. */
static dr_poly dr_expanded(const dr_fq *F, dr_value a)
{
    if (!a.shift || !a.poly.len)
        return a.poly;
    dr_poly poly = dr_poly_room(F, a.shift + a.poly.len);
    dr_poly_add_shifted(F, &poly, a.poly, a.shift);
    return poly;
}

/* a / b, which must be exact. */
static dr_value dr_divided(dr_parser *P, size_t offset, dr_value a, dr_value b)
{
    const dr_fq *F = P->F;
    if (P->checking)
        return a;
    if (!b.poly.len) {
        dr_reject_at(P->S, offset, DRINFELD_BAD_TEXT, "division by zero: this is 0 in the field");
        return b;
    }
    if (b.poly.len == 1 && b.shift <= a.shift)
        return (dr_value){dr_poly_div(F, a.poly, b.poly), a.shift - b.shift};
    const dr_poly dividend = dr_expanded(F, a), divisor = dr_expanded(F, b);
    const dr_poly quotient = dr_poly_div(F, dividend, divisor);
    if (dr_poly_compare(F, dr_poly_mul(F, quotient, divisor), dividend))
        dr_reject_at(P->S, offset, DRINFELD_BAD_TEXT, "the division by this is not exact");
    return (dr_value){quotient, 0};
}

static dr_value dr_inverted(dr_parser *P, size_t offset, dr_value a)
{
    if (P->checking && a.shift)
        dr_reject_at(P->S, offset, DRINFELD_BAD_TEXT, "a negative power of the variable");
    if (!P->checking && !a.poly.len)
        dr_reject_at(P->S, offset, DRINFELD_BAD_TEXT, "division by zero: this is 0 in the field");
    uint64_t *inverse = P->checking ? NULL : dr_vector(P->F, 1);
    if (inverse)
        P->F->op.invert(P->F, inverse, a.poly.c);
    return dr_constant(P, inverse);
}

/* A sum in the making. It lies outside scratch memory, so that each term's can be released, and it
 * doubles as it grows, so that terms in any order take linear time. */
typedef struct {
    uint64_t *c;
    size_t room;
} dr_total;

static void dr_total_add(const dr_fq *F, dr_total *total, dr_value term)
{
    const size_t end = term.shift + term.poly.len;
    if (!term.poly.len || dr_failed(F->ctx))
        return;
    if (end > total->room) {
        const size_t room = dr_max(end, total->room + total->room / 2);
        uint64_t *c = dr_allocate(F->ctx, dr_times(8, dr_words(F, room)));
        if (!c)
            return;
        dr_slice(F, c, total->c, total->room, 0, room);
        dr_free(total->c);
        *total = (dr_total){c, room};
    }
    dr_add_at(F, total->c, term.shift, term.poly.c, term.poly.len);
}

static dr_value dr_total_value(const dr_fq *F, dr_total *total)
{
    const dr_value value = {dr_poly_copy(F, dr_poly_in(F, total->c, total->room), 0), 0};
    dr_free(total->c);
    return value;
}

#endif
