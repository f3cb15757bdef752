/* Searches for an irreducible polynomial: a random one, the first, and the next in order. */
#ifndef DR_FACTOR_SEARCH_H
#define DR_FACTOR_SEARCH_H

#include "binomials.h"
#include "irreducible.h"

typedef bool dr_test(const dr_fq *F, dr_poly f);

/* A random monic polynomial, among those that pass the test if there is one.
 *
 * At least one in 2n of those of degree n is irreducible, so n draws count as one try. At least one
 * in 32 of the irreducible ones is primitive, while q^n has fewer than 2^24 bits. So 16n draws
 * count as one try for those. */
static dr_poly dr_random_monic(const dr_fq *F, size_t degree, dr_test *test)
{
    for (size_t mark = dr_mark(F->ctx), tries = 0;; tries++, dr_release(F->ctx, mark)) {
        dr_poly f = dr_monomial(F, F->one, degree, 0);
        dr_poly_add(F, &f, dr_poly_random(F, degree, &F->ctx->samples));
        dr_stage(F->ctx, "seeking an irreducible polynomial", tries, 0);
        if (!test || test(F, f) ||
            !dr_may_retry(F->ctx, tries / degree / (test == dr_is_irreducible ? 1 : 16)))
            return f;
    }
}

/* Counts in base height + 1 through the lower coefficients, for one height after another, and tries
 * those that reach the height. The leading 1 reaches height 1. Irreducible polynomials are about
 * one in `degree` of these, so the height stays small however large q is. */
static dr_poly dr_first_irreducible(const dr_fq *F, size_t degree)
{
    const dr_poly f = dr_monomial(F, F->one, degree, 0);
    uint64_t *digits = dr_scratch_words(F->ctx, degree), *element = dr_vector(F, 1);
    if (!f.c || !digits || !element)
        return dr_poly_zero();
    memset(digits, 0, 8 * degree);
    const size_t q = dr_natural_size(F->order);
    uint64_t height = 1;
    for (size_t reached = 0, tries = 0; dr_check_arithmetic(F->ctx, height < q); tries++) {
        dr_stage(F->ctx, "seeking an irreducible polynomial", tries, 0);
        dr_work(F->ctx, dr_words(F, degree));
        if ((height == 1 || reached) && dr_is_irreducible(F, f))
            break;
        size_t i = 0;
        for (; i < degree; i++) {
            reached -= digits[i] == height;
            digits[i] = digits[i] == height ? 0 : digits[i] + 1;
            reached += digits[i] == height;
            F->op.encode(F, element, dr_natural_of(&digits[i], 1));
            dr_put(F, f.c, i, element);
            if (digits[i])
                break;
        }
        height += i == degree;
    }
    return f;
}

/* Makes coefficient i the next element in order, or zero after the last. Returns whether it is not
 * zero. */
static bool dr_step_coefficient(const dr_fq *F, uint64_t *c, size_t i)
{
    const size_t mark = dr_mark(F->ctx), L = F->order.count;
    uint64_t *limbs = dr_scratch_words(F->ctx, L), *element = dr_zeros(F, 1);
    if (!limbs || !element)
        return false;
    F->op.decode(F, memset(limbs, 0, 8 * L), dr_at(F, c, i));
    dr_limbs_scale(limbs, L, 1, 1);
    const bool more = dr_limbs_compare(limbs, F->order.limb, L) < 0;
    if (more)
        F->op.encode(F, element, dr_natural_of(limbs, L));
    dr_put(F, c, i, element);
    dr_release(F->ctx, mark);
    return more;
}

/* Makes a monic f the next in order that has a constant term, and that many terms unless that is 0.
 * Binomials, of which a large field has too many to try, may be passed over. */
static bool dr_next_candidate(const dr_fq *F, dr_poly f, size_t terms, bool binomials)
{
    const uint64_t *zero = dr_zeros(F, 1);
    size_t above = 0; /* terms above the one that changes */
    for (size_t i = 0; i < f.len; i++)
        above += !dr_is_zero(F, dr_at(F, f.c, i));
    for (size_t i = 0; zero && i < dr_degree(f); i++) {
        above -= !dr_is_zero(F, dr_at(F, f.c, i));
        const size_t below = terms ? terms - above - 1 : i > 0;
        const bool fits =
            (!terms || terms > above) && below <= i && (i ? below > 0 : above > 1 || binomials);
        if (fits && dr_step_coefficient(F, f.c, i)) {
            for (size_t j = 0; j < below; j++)
                dr_put(F, f.c, j, F->one);
            return true;
        }
        dr_put(F, f.c, i, zero);
    }
    return false;
}

/* The first after f that passes the test, or the first of all if f is zero; zero if there is none.
 */
static dr_poly dr_next_in_order(const dr_fq *F, dr_poly f, size_t degree, size_t terms,
                                dr_test *test)
{
    const bool binomials =
        degree == 1 || (test == dr_is_irreducible && dr_binomial_is_irreducible(F, degree, NULL));
    const bool first = !f.len;
    f = first ? dr_monomial(F, F->one, degree, 0) : dr_poly_copy(F, f, 0);
    if (first && terms <= 1 && test(F, f))
        return f;
    if (terms > degree + 1 || (dr_packed(F) && degree > 1 && terms && terms % 2 == 0))
        return dr_poly_zero();
    for (size_t tries = 0, mark = dr_mark(F->ctx); dr_next_candidate(F, f, terms, binomials);
         tries++) {
        dr_stage(F->ctx, "seeking a polynomial", tries, 0);
        dr_release(F->ctx, mark);
        dr_work(F->ctx, dr_words(F, degree));
        if (test(F, f))
            return f;
    }
    return dr_poly_zero();
}

#endif
