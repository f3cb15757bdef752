/* The parser's state, and the values that it computes with.
 *
 * The same functions read a text twice. The first pass, in which `checking` is set, computes only a
 * bound on the degree of each part. So a text such as ((x+1)^100000)^100000 is refused before any
 * work is done on it. The second pass computes the polynomials. */
#ifndef DR_TEXT_VALUES_H
#define DR_TEXT_VALUES_H

#include "../base/refusals.h"
#include "../factor/list.h"
#include "../poly/deferred_setup.h"
#include "tokens.h"

typedef struct {
    dr_scanner *S;
    const dr_fq *F;
    bool checking;    /* this is the first pass */
    bool is_modulus;  /* the text defines a field, and so may be an equation */
    bool is_list;     /* the text is a list of elements */
    bool in_element;  /* the numbers are the digits of an element of an extension of F */
    size_t mod_depth; /* how many calls of Mod() are open; in one, an integer is always a residue */
    size_t highest;   /* the greatest bound on the degree of any part so far */

    /* What the first pass learns, for the final checks and the warnings. */
    char variable[DR_NAME_SIZE]; /* empty until one is met, unless the field names it */
    size_t first_use;            /* the variable's first offset */
    size_t uses;                 /* how often the variable occurs */
    size_t calls;                /* how many of its uses in a row, from the first, look like f(2) */
    bool uses_generator;
    size_t count; /* of the elements of a list */
    bool counted; /* the text is in one of FLINT's forms, which start with a count */
} dr_parser;

/* The variable of a polynomial whose text does not name one. It fills DR_NAME_SIZE bytes. */
static const char *dr_default_variable(const dr_fq *F)
{
    static const char x[DR_NAME_SIZE] = "x";
    return F->variable[0] ? F->variable : x;
}

/* Whether the name that was taken for the variable may be a function, as sqrt is in sqrt(2). */
static bool dr_variable_looks_called(const dr_parser *P)
{
    return P->calls > 0 && P->calls == P->uses;
}

/* In the second pass this is poly * x^shift, so that a monomial of any degree takes one element.
 * In the first pass poly is zero, and shift is the bound on the degree. */
typedef struct {
    dr_poly poly;
    size_t shift;
} dr_value;

/* The type of dr_read_sum, which is passed to the parts below expressions.h that need to read an
 * expression themselves. When they call it from within dr_read_sum, they do so over the prime
 * field, where no such call arises. So the recursion is at most one level deep. */
typedef dr_value dr_sum_reader(dr_parser *P);

static dr_value dr_value_of(dr_poly poly)
{
    return (dr_value){.poly = poly, .shift = 0};
}

/* Checks the degree of the part at that offset against the limit, and returns it as a value of the
 * first pass. */
static dr_value dr_degree_bound(dr_parser *P, size_t offset, size_t degree)
{
    drinfeld_context *ctx = P->F->ctx;
    if (!dr_failed(ctx) && !dr_check_degree(ctx, degree)) {
        ctx->error_offset = offset;
        P->S->token = DR_END;
    }
    P->highest = dr_max(P->highest, degree);
    return (dr_value){.shift = degree};
}

/* Lets the field prepare for the products that a text needs. They are far less work than factoring
 * at the same degree, so only a fraction of the highest degree is announced. */
static void dr_announce_reading(const dr_parser *P)
{
    dr_announce_degree(P->F, P->highest / 8);
}

/* An element as a value. NULL gives zero, which is also what a constant is in the first pass. */
static dr_value dr_constant(const dr_parser *P, uint64_t *element)
{
    return dr_value_of(dr_poly_in(P->F, element, 1));
}

/* A vector of zeros in the second pass. It is NULL in the first, or after a failure. */
static uint64_t *dr_zeros_unless_checking(const dr_parser *P, size_t count)
{
    return P->checking ? NULL : dr_zeros(P->F, count);
}

static bool dr_is_constant_one(const dr_fq *F, dr_poly a)
{
    return a.len == 1 && dr_equal(F, a.c, F->one);
}

static dr_value dr_multiplied(const dr_fq *F, dr_value a, dr_value b)
{
    const dr_poly product = dr_is_constant_one(F, b.poly) ? a.poly : dr_poly_mul(F, a.poly, b.poly);
    return (dr_value){.poly = product, .shift = a.shift + b.shift};
}

/* The value as one polynomial, with its power of x multiplied in. */
static dr_poly dr_expanded(const dr_fq *F, dr_value a)
{
    if (a.shift == 0 || a.poly.len == 0)
        return a.poly;
    dr_poly poly = dr_poly_room(F, a.shift + a.poly.len);
    dr_poly_add_shifted(F, &poly, a.poly, a.shift);
    return poly;
}

static void dr_reject_zero_divisor(dr_parser *P, size_t offset)
{
    dr_reject_at(P->S, offset, DRINFELD_BAD_TEXT, "division by zero: this is 0 in the field");
}

/* Returns a / b, and refuses a division that is not exact. The offset is that of b. */
static dr_value dr_divided(dr_parser *P, size_t offset, dr_value a, dr_value b)
{
    const dr_fq *F = P->F;
    if (P->checking)
        return a;
    if (b.poly.len == 0) {
        dr_reject_zero_divisor(P, offset);
        return b;
    }
    const bool by_monomial = b.poly.len == 1;
    if (by_monomial && b.shift <= a.shift)
        return (dr_value){.poly = dr_poly_div(F, a.poly, b.poly), .shift = a.shift - b.shift};

    const dr_poly dividend = dr_expanded(F, a);
    const dr_poly divisor = dr_expanded(F, b);
    const dr_poly quotient = dr_poly_div(F, dividend, divisor);
    if (dr_poly_compare(F, dr_poly_mul(F, quotient, divisor), dividend) != 0)
        dr_reject_at(P->S, offset, DRINFELD_BAD_TEXT,
                     "the division by this leaves a remainder, so the result is no polynomial");
    return dr_value_of(quotient);
}

/* Returns 1 / a, and refuses anything but a nonzero constant. */
static dr_value dr_inverted(dr_parser *P, size_t offset, dr_value a)
{
    if (P->checking) {
        if (a.shift > 0)
            dr_reject_at(P->S, offset, DRINFELD_BAD_TEXT,
                         "a polynomial cannot have a negative power of its variable");
        return dr_constant(P, NULL);
    }
    if (a.poly.len == 0)
        dr_reject_zero_divisor(P, offset);
    uint64_t *inverse = dr_vector(P->F, 1);
    if (inverse)
        P->F->op.invert(P->F, inverse, a.poly.c);
    return dr_constant(P, inverse);
}

/* ---- Adding up terms ------------------------------------------------------------------------- */

/* The sum of the terms so far. It is in lasting memory, so that each term's scratch memory can be
 * released. It grows by at least half each time, so that terms in any order take linear time. */
typedef struct {
    uint64_t *c;
    size_t room; /* in coefficients */
} dr_total;

static void dr_total_add(const dr_fq *F, dr_total *total, dr_value term)
{
    const size_t end = term.shift + term.poly.len;
    if (term.poly.len == 0 || dr_failed(F->ctx))
        return;
    if (end > total->room) {
        const size_t room = dr_max(end, total->room + total->room / 2);
        uint64_t *c = dr_allocate(F->ctx, dr_times(sizeof *c, dr_words(F, room)));
        if (!c)
            return;
        dr_slice(F, c, total->c, total->room, 0, room);
        dr_free(total->c);
        *total = (dr_total){.c = c, .room = room};
    }
    dr_add_at(F, total->c, term.shift, term.poly.c, term.poly.len);
}

/* Moves the sum to scratch memory, and frees the total. */
static dr_value dr_total_value(const dr_fq *F, dr_total *total)
{
    const dr_poly sum = dr_poly_copy(F, dr_poly_in(F, total->c, total->room), 0);
    dr_free(total->c);
    return dr_value_of(sum);
}

#endif
