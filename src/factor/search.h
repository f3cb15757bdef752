/* Searches for a polynomial that passes a test, such as that of irreducibility: at random, in order
 * of height, and in the canonical order. */
#ifndef DR_FACTOR_SEARCH_H
#define DR_FACTOR_SEARCH_H

#include "barren.h"
#include "irreducible.h"

typedef bool dr_test(const dr_fq *F, dr_poly f);

/* ---- At random ------------------------------------------------------------------------------ */

/* A random monic polynomial, among those that pass the test if there is one.
 *
 * At least one in 2n of those of degree n is irreducible, so n draws count as one try. At least one
 * in 32 of the irreducible ones is primitive, while q^n has fewer than 2^24 bits. So 16n draws
 * count as one try for those. */
static dr_poly dr_random_monic(const dr_fq *F, size_t degree, dr_test *test)
{
    const size_t mark = dr_mark(F->ctx);
    const size_t draws_to_a_try = dr_times(degree, test == dr_is_irreducible ? 1 : 16);
    for (size_t draws = 0;; draws++) {
        dr_poly f = dr_monomial(F, F->one, degree, 0);
        dr_poly_add(F, &f, dr_poly_random(F, degree, &F->ctx->samples));
        dr_stage(F->ctx, "seeking an irreducible polynomial", draws, 0);
        if (!test || test(F, f) || !dr_may_retry(F->ctx, draws / draws_to_a_try))
            return f;
        dr_release(F->ctx, mark);
    }
}

/* ---- In order of height --------------------------------------------------------------------- */

/* The lower coefficients of a monic f, as a counter in base height + 1. */
typedef struct {
    dr_poly f;
    uint64_t *digits;  /* the integers of those coefficients */
    uint64_t *element; /* room for one */
    uint64_t height;
    size_t at_height; /* how many digits equal the height */
} dr_height_counter;

static void dr_set_digit(const dr_fq *F, dr_height_counter *C, size_t i, uint64_t digit)
{
    if (C->digits[i] == C->height)
        C->at_height--;
    if (digit == C->height)
        C->at_height++;
    C->digits[i] = digit;
    F->op.encode(F, C->element, dr_natural_of(&digit, 1));
    dr_put(F, C->f.c, i, C->element);
}

/* Adds 1. When the counter has gone round, it starts again with the next height. */
static void dr_count_up(const dr_fq *F, dr_height_counter *C)
{
    for (size_t i = 0; i < dr_degree(C->f); i++) {
        if (C->digits[i] < C->height) {
            dr_set_digit(F, C, i, C->digits[i] + 1);
            return;
        }
        dr_set_digit(F, C, i, 0);
    }
    C->height++;
}

/* The default modulus of a field, which stored data depends on. The height of a monic polynomial is
 * the largest integer among its coefficients. This is the first irreducible one in the canonical
 * order, among those of the least height. About one in `degree` is irreducible, so the height stays
 * small however large q is. */
static dr_poly dr_first_irreducible(const dr_fq *F, size_t degree)
{
    dr_height_counter C = {.f = dr_monomial(F, F->one, degree, 0),
                           .digits = dr_scratch_words(F->ctx, degree),
                           .element = dr_vector(F, 1),
                           .height = 1};
    if (!C.f.c || !C.digits || !C.element)
        return dr_poly_zero();
    memset(C.digits, 0, 8 * degree);
    const size_t q = dr_natural_size(F->order);
    for (size_t tries = 0; dr_check_arithmetic(F->ctx, C.height < q); tries++) {
        dr_stage(F->ctx, "seeking an irreducible polynomial", tries, 0);
        dr_work(F->ctx, dr_words(F, degree));
        /* Any other polynomial has been tried at a lower height. */
        const bool has_this_height = C.height == 1 || C.at_height > 0;
        if (has_this_height && dr_is_irreducible(F, C.f))
            break;
        dr_count_up(F, &C);
    }
    return C.f;
}

/* ---- In the canonical order ----------------------------------------------------------------- */

/* Makes coefficient i the next element in order, or zero after the last. Returns whether it is not
 * zero. */
static bool dr_step_coefficient(const dr_fq *F, uint64_t *c, size_t i)
{
    const size_t mark = dr_mark(F->ctx), L = F->order.count;
    uint64_t *limbs = dr_scratch_words(F->ctx, L), *element = dr_zeros(F, 1);
    if (!limbs || !element)
        return false;
    memset(limbs, 0, 8 * L);
    F->op.decode(F, limbs, dr_at(F, c, i));
    dr_limbs_scale(limbs, L, 1, 1);
    const bool more = dr_limbs_compare(limbs, F->order.limb, L) < 0;
    if (more)
        F->op.encode(F, element, dr_natural_of(limbs, L));
    dr_put(F, c, i, element);
    dr_release(F->ctx, mark);
    return more;
}

static size_t dr_count_terms(const dr_fq *F, dr_poly f)
{
    size_t terms = 0;
    for (size_t i = 0; i < f.len; i++)
        if (!dr_is_zero(F, dr_at(F, f.c, i)))
            terms++;
    return terms;
}

/* A candidate has a constant term, and `terms` terms in all unless that is 0. This says whether one
 * can have a nonzero coefficient i, with that many terms above it. If so, this sets the fewest
 * terms that it can have below. */
static bool dr_may_step(size_t terms, size_t i, size_t above, size_t *below)
{
    if (terms == 0)
        *below = i > 0 ? 1 : 0;
    else if (terms > above)
        *below = terms - above - 1;
    else
        return false;
    if (i == 0)
        return *below == 0;
    return *below >= 1 && *below <= i;
}

/* Makes a monic f the next candidate, if there is one. That steps the lowest coefficient that can
 * be stepped, and puts the terms below it as low as they go. */
static bool dr_next_candidate(const dr_fq *F, dr_poly f, size_t terms)
{
    const uint64_t *zero = dr_zeros(F, 1);
    size_t above = dr_count_terms(F, f);
    for (size_t i = 0; zero && i < dr_degree(f); i++) {
        if (!dr_is_zero(F, dr_at(F, f.c, i)))
            above--;
        size_t below;
        if (dr_may_step(terms, i, above, &below) && dr_step_coefficient(F, f.c, i)) {
            for (size_t j = 0; j < below; j++)
                dr_put(F, f.c, j, F->one);
            return true;
        }
        dr_put(F, f.c, i, zero);
    }
    return false;
}

/* The first monic polynomial after f that passes the test, and that has that many terms unless that
 * is 0. If f is zero, it is the first of all. It is zero if there is none. The test is
 * dr_is_irreducible or dr_is_primitive. */
static dr_poly dr_next_in_order(const dr_fq *F, dr_poly f, size_t degree, size_t terms,
                                dr_test *test)
{
    const dr_list_kind kind = {.terms = terms, .primitive = test != dr_is_irreducible};
    if (f.len) {
        f = dr_poly_copy(F, f, 0);
    } else {
        f = dr_monomial(F, F->one, degree, 0);
        if (terms <= 1 && test(F, f))
            return f;
    }
    /* Over GF(2), a polynomial with an even number of terms has the factor x + 1. */
    const bool has_root_1 = dr_packed(F) && terms > 0 && terms % 2 == 0;
    if (terms > degree + 1 || (has_root_1 && degree > 1))
        return dr_poly_zero();
    const size_t mark = dr_mark(F->ctx);
    for (size_t tries = 0; dr_next_candidate(F, f, terms); tries++) {
        dr_stage(F->ctx, "seeking a polynomial", tries, 0);
        dr_release(F->ctx, mark);
        dr_work(F->ctx, dr_words(F, degree));
        if (test(F, f))
            return f;
        dr_step_over_barren(F, f, &kind);
    }
    return dr_poly_zero();
}

#endif
