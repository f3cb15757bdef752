/* Functions that stand for a value: cyclotomic polynomials, and GAP's Z(q). */
#ifndef DR_TEXT_FUNCTIONS_H
#define DR_TEXT_FUNCTIONS_H

#include "terms.h"

#if DR_HAS_ORDERS
#include "../order/conway.h"
#else
#include "../order/none.h"
#endif

/* For n > 1, the product of (1 - x^(n/d))^mu(d), as a power series of so many terms. To divide by
 * 1 - y is to multiply by (1 + y)(1 + y^2)(1 + y^4)... */
static dr_poly dr_cyclotomic(const dr_fq *F, size_t n, const size_t *primes, size_t count,
                             size_t length)
{
    dr_poly r = dr_monomial(F, F->one, 0, length);
    for (size_t subset = 0, mark = dr_mark(F->ctx); !(subset >> count); subset++) {
        size_t shift = n;
        bool divides = false;
        for (size_t i = 0; i < count; i++)
            if (subset >> i & 1) {
                shift /= primes[i];
                divides = !divides;
            }
        for (; shift < length; shift = divides ? 2 * shift : length, dr_release(F->ctx, mark)) {
            dr_poly low = dr_poly_slice(F, r, 0, length - shift);
            if (!divides)
                dr_poly_negate(F, &low);
            dr_poly_add_shifted(F, &r, low, shift);
            dr_work(F->ctx, dr_words(F, length));
        }
    }
    if (n == 1)
        dr_poly_negate(F, &r);
    return r;
}

static bool dr_at_cyclotomic(const dr_scanner *S)
{
    return dr_is_word(S, "polcyclo cyclotomic_poly cyclotomic_polynomial cyclotomic Cyclotomic "
                         "CyclotomicPolynomial") &&
           dr_peek(S) == DR_OPEN;
}

/* name "(" integer ["," variable] ")" */
static dr_value dr_read_cyclotomic(dr_parser *P)
{
    dr_scanner *S = P->S;
    dr_next(S);
    const size_t opening = dr_open_bracket(S), start = S->start,
                 n = dr_natural_size(dr_read_integer(S));
    if (!n || n >> 31)
        dr_reject_at(S, start, n ? DRINFELD_PAST_LIMIT : DRINFELD_BAD_TEXT,
                     "a cyclotomic polynomial needs an index from 1 up to 2^31");
    if (dr_accept(S, DR_COMMA)) {
        const bool quoted = dr_accept(S, DR_QUOTE);
        const size_t name = S->start;
        if (S->token != DR_NAME || dr_read_name(P))
            dr_reject_at(S, name, DRINFELD_BAD_TEXT, "the variable should be here");
        if (quoted) /* PARI/GP closes none */
            dr_accept(S, DR_QUOTE);
    } else if (P->checking) {
        dr_adopt_variable(P, (const char[DR_NAME_SIZE]){"x"});
    }
    dr_close_bracket(S, opening);
    size_t primes[10], count = 0, degree = n;
    for (size_t rest = dr_failed(S->ctx) ? 1 : n, r = 2; rest > 1; r = r > rest / r ? rest : r + 1)
        if (rest % r == 0) {
            primes[count++] = r;
            degree -= degree / r;
            while (rest % r == 0)
                rest /= r;
        }
    if (P->checking)
        return dr_degree_bound(P, start, degree);
    return (dr_value){dr_cyclotomic(P->F, n, primes, count, degree + 1), 0};
}

/* The degree of the subfield of order r, or 0 if there is none. */
static size_t dr_subfield_degree(const dr_fq *F, dr_natural r)
{
    for (size_t m = 1; m <= F->degree; m++)
        if (F->degree % m == 0 &&
            !dr_natural_compare(dr_natural_power(F->ctx, F->characteristic, m), r))
            return m;
    return 0;
}

static bool dr_at_gap_root(const dr_parser *P)
{
    dr_scanner ahead = *P->S;
    if (!dr_is_word(&ahead, "Z") || dr_same_name("Z", P->variable) ||
        dr_same_name("Z", P->F->generator))
        return false;
    dr_next(&ahead);
    if (ahead.gap || !dr_accept(&ahead, DR_OPEN) || !dr_accept(&ahead, DR_NUMBER))
        return false;
    if (dr_accept(&ahead, DR_POWER) || dr_accept(&ahead, DR_COMMA))
        dr_accept(&ahead, DR_NUMBER);
    return ahead.token == DR_CLOSE;
}

/* A modulus that was written out is compared with Conway's, where that is quick. */
static void dr_need_conway(dr_parser *P, size_t offset)
{
    const dr_fq *F = P->F;
    if (!F->conway && F->generator_agreed && dr_natural_bits(F->order) <= 33)
        F->self->conway =
            !dr_poly_compare(F->base, dr_conway(F->base, F->degree), F->modulus->value) &&
            !dr_failed(F->ctx);
    if (!F->conway)
        dr_reject_at(P->S, offset, DRINFELD_NEEDS_MODULUS,
                     "this is a root of a Conway polynomial, and needs that modulus");
}

/* Z(r) is the norm of t to the subfield of order r. In the prime field it is the least primitive
 * root. */
static dr_value dr_read_gap_root(dr_parser *P)
{
    const dr_fq *F = P->F, *prime = dr_prime_field(F);
    drinfeld_context *ctx = F->ctx;
    const size_t start = P->S->start;
    const dr_natural r = dr_read_order_call(P->S), one = dr_natural_word(ctx, 1);
    const size_t m = dr_subfield_degree(F, r);
    dr_check_same_field(P, start, m > 0);
    if (m > 1)
        dr_need_conway(P, start);
    uint64_t *element = P->checking ? NULL : dr_zeros(F, 1);
    if (element && m == 1) {
        const dr_poly linear = dr_conway(prime, 1);
        if (linear.len)
            prime->op.negate(prime, element, dr_at(prime, linear.c, 0), 1);
        return dr_constant(P, element);
    }
    dr_natural rest;
    return element ? dr_raised(P, start, dr_generator_power(P, 1),
                               dr_natural_divide(ctx, &rest, dr_natural_sub(ctx, F->order, one),
                                                 dr_natural_sub(ctx, r, one)))
                   : dr_constant(P, NULL);
}

#endif
