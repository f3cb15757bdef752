/* Conway polynomials.
 *
 * The Conway polynomial of degree n over GF(p) is the first primitive polynomial, in Conway's
 * order, that is compatible with the subfields. That means that for each proper divisor m of n, the
 * norm of its root down to GF(p^m) is a root of the Conway polynomial of degree m. It is enough to
 * check the maximal subfields, whose polynomials are found by recursion.
 *
 * Let L be the lcm of p^m - 1 over those m. About one polynomial in L is compatible, and
 * (p^n - 1) / L elements have the right norms. So we either try polynomials in order until one is
 * compatible, or list those elements and take the first of their minimal polynomials, whichever is
 * less work. For searches among elements, see Heath and Loehr, "New algorithms for generating
 * Conway polynomials over finite fields", 2004. */
#ifndef DR_ORDER_CONWAY_H
#define DR_ORDER_CONWAY_H

#include "order.h"
#include "../factor/search.h"
#include "../poly/algebra.h"

static dr_poly dr_conway(const dr_fq *F, size_t n);

/* A maximal subfield GF(p^m) of GF(p^n). */
typedef struct {
    dr_poly conway;
    dr_natural units;         /* p^m - 1 */
    dr_natural norm_exponent; /* (p^n - 1) / (p^m - 1); the norm is the power by this */
} dr_maximal_subfield;

/* There is a maximal subfield for each prime that divides n. Eleven would need n > 2 * 10^11. */
enum { DR_MOST_SUBFIELDS = 10 };

/* If n is prime, the one maximal subfield is GF(p). It is not listed, since the constant term alone
 * decides compatibility with it. */
typedef struct {
    const dr_fq *F;
    size_t n;
    size_t count; /* of the subfields */
    dr_maximal_subfield subfield[DR_MOST_SUBFIELDS];
} dr_conway_search;

/* Returns (-1)^n f(-x), for f of degree n. We call that the key of f, since Conway's order of
 * polynomials is the canonical order of their keys. The key of the key is f again. */
static dr_poly dr_alternated(const dr_fq *F, dr_poly f)
{
    dr_poly key = dr_poly_copy(F, f, 0);
    if (dr_packed(F)) /* Over GF(2), -1 is 1. */
        return key;
    for (size_t i = key.len % 2; i < key.len; i += 2) {
        uint64_t *coefficient = key.c + i * F->width;
        F->op.negate(F, coefficient, coefficient, 1);
    }
    return key;
}

/* Returns whether a residue is a root of the subfield's Conway polynomial; true after a failure. */
static bool dr_is_conway_root(const dr_modulus *M, const dr_maximal_subfield *K, dr_poly residue)
{
    const size_t mark = dr_mark(M->F->ctx);
    const dr_poly value = dr_substitute(M, K->conway, residue);
    dr_release(M->F->ctx, mark);
    return value.len == 0;
}

/* ---- The search among polynomials ----------------------------------------------------------- */

static bool dr_is_compatible(const dr_conway_search *S, dr_poly f)
{
    const size_t mark = dr_mark(S->F->ctx);
    dr_modulus M;
    dr_modulus_init(&M, S->F, f);
    dr_poly norm = dr_residue(&M);
    bool compatible = true;
    for (size_t i = 0; compatible && i < S->count; i++) {
        const dr_maximal_subfield *K = &S->subfield[i];
        dr_power_mod(&M, &norm, dr_xi_0(&M), K->norm_exponent);
        compatible = dr_is_conway_root(&M, K, norm);
    }
    dr_release(S->F->ctx, mark);
    return compatible;
}

/* Counts up by one in the coefficients from `lowest` to n - 1 of a key, as in digits. Returns false
 * if they all wrap round to zero. */
static bool dr_next_conway_key(const dr_fq *F, dr_poly key, size_t lowest, size_t n)
{
    for (size_t i = lowest; i < n; i++) {
        const bool carry = !dr_step_coefficient(F, key.c, i);
        if (!carry)
            return true;
    }
    return false;
}

/* Tries the keys in order. The constant term of a key is the norm of the root down to GF(p). For
 * n > 1 that must be the least primitive root, so only the other coefficients vary. The first key
 * tried is the one after x^n plus the constant, which cannot be primitive. */
static dr_poly dr_conway_by_polynomials(const dr_conway_search *S)
{
    const dr_fq *F = S->F;
    drinfeld_context *ctx = F->ctx;
    dr_poly key = dr_monomial(F, F->one, S->n, 0);
    size_t lowest_to_vary = 0;
    if (S->n > 1) {
        const dr_poly linear_key = dr_alternated(F, dr_conway(F, 1));
        dr_poly_add(F, &key, dr_poly_slice(F, linear_key, 0, 1));
        lowest_to_vary = 1;
    }
    const size_t mark = dr_mark(ctx);
    for (size_t tries = 0; !dr_failed(ctx); tries++) {
        const bool has_next = dr_next_conway_key(F, key, lowest_to_vary, S->n);
        dr_require(ctx, has_next, DRINFELD_INTERNAL_ERROR,
                   "no polynomial is compatible with the Conway polynomials of the subfields");
        dr_stage(ctx, "seeking a Conway polynomial", tries, 0);
        dr_work(ctx, S->n);
        const dr_poly f = dr_alternated(F, key);
        if (dr_is_compatible(S, f) && dr_is_primitive(F, f))
            return f;
        dr_release(ctx, mark);
    }
    return key;
}

/* ---- The search among elements -------------------------------------------------------------- */

/* The elements first * ratio^i of GF(p^n), for all i, as residues modulo a primitive polynomial. */
typedef struct {
    dr_poly first, ratio;
} dr_coset;

/* Moves the coset's first element on, until its norm is a root of the subfield's polynomial. */
static void dr_advance_to_compatible(const dr_modulus *M, dr_coset *coset,
                                     const dr_maximal_subfield *K)
{
    drinfeld_context *ctx = M->F->ctx;
    const size_t mark = dr_mark(ctx), most_tries = dr_natural_size(K->units);
    dr_poly norm = dr_residue(M);
    dr_poly norm_of_ratio = dr_residue(M);
    dr_power_mod(M, &norm, coset->first, K->norm_exponent);
    dr_power_mod(M, &norm_of_ratio, coset->ratio, K->norm_exponent);
    for (size_t tries = 0; !dr_is_conway_root(M, K, norm); tries++) {
        dr_stage(ctx, "seeking a subfield's generator", tries, most_tries);
        dr_require(ctx, tries <= most_tries, DRINFELD_INTERNAL_ERROR,
                   "no element is compatible with the Conway polynomials of the subfields");
        dr_mul_mod(M, &norm, norm, norm_of_ratio);
        dr_mul_mod(M, &coset->first, coset->first, coset->ratio);
        dr_work(ctx, M->n);
    }
    dr_release(ctx, mark);
}

/* Returns the elements whose norms are certain roots of the subfields' polynomials. The coset
 * starts as all the powers of x. Each subfield in turn picks an element of it. The elements with
 * the same norms so far differ from that by powers of x^L, where L is the lcm of the numbers of
 * units of those subfields. */
static dr_coset dr_compatible_elements(const dr_conway_search *S, const dr_modulus *M)
{
    drinfeld_context *ctx = S->F->ctx;
    dr_coset coset;
    coset.first = dr_xi_0(M);
    coset.ratio = dr_xi_0(M);
    dr_natural lcm = dr_natural_word(ctx, 1);
    for (size_t i = 0; i < S->count; i++) {
        dr_advance_to_compatible(M, &coset, &S->subfield[i]);
        lcm = dr_natural_lcm(ctx, lcm, S->subfield[i].units);
        dr_power_mod(M, &coset.ratio, dr_xi_0(M), lcm);
    }
    return coset;
}

/* Of the minimal polynomials of the `count` compatible elements, returns the first in Conway's
 * order that is primitive of degree n. */
static dr_poly dr_conway_by_elements(const dr_conway_search *S, size_t count)
{
    const dr_fq *F = S->F;
    const dr_poly any_primitive = dr_next_in_order(F, dr_poly_zero(), S->n, 0, dr_is_primitive);
    dr_modulus M;
    dr_modulus_init(&M, F, any_primitive);
    const dr_coset coset = dr_compatible_elements(S, &M);

    dr_poly element = coset.first;
    dr_poly best_key = dr_poly_room(F, S->n + 1);
    const size_t mark = dr_mark(F->ctx);
    for (size_t i = 0; i < count && !dr_failed(F->ctx); i++) {
        dr_stage(F->ctx, "seeking a Conway polynomial", i, count);
        const dr_poly f = dr_minimal_polynomial(&M, element);
        const dr_poly key = dr_alternated(F, f);
        const bool comes_earlier = best_key.len == 0 || dr_poly_compare(F, key, best_key) < 0;
        if (dr_degree(f) == S->n && comes_earlier && dr_is_primitive(F, f))
            dr_poly_set(F, &best_key, key);
        dr_mul_mod(&M, &element, element, coset.ratio);
        dr_release(F->ctx, mark);
    }
    return dr_alternated(F, best_key);
}

/* ---- The choice between them ---------------------------------------------------------------- */

/* An element costs about as much as this many polynomials, since it needs a minimal polynomial. */
enum { DR_CONWAY_ELEMENT_COST = 4 };

/* Lists the maximal subfields GF(p^(n/r)), for the primes r < n that divide n. */
static void dr_list_subfields(dr_conway_search *S, dr_natural units)
{
    for (size_t r = 2; r < S->n; r++) {
        if (S->n % r != 0 || !dr_is_small_prime(r))
            continue;
        dr_maximal_subfield *K = &S->subfield[S->count++];
        K->conway = dr_conway(S->F, S->n / r);
        K->units = dr_unit_count(S->F, S->n / r);
        K->norm_exponent = dr_natural_quotient(S->F->ctx, units, K->units);
    }
}

static dr_poly dr_search_for_conway(dr_conway_search *S)
{
    drinfeld_context *ctx = S->F->ctx;
    const dr_natural units = dr_unit_count(S->F, S->n);
    const dr_natural prime_field_units = dr_unit_count(S->F, 1);
    dr_list_subfields(S, units);
    dr_natural lcm = prime_field_units;
    for (size_t i = 0; i < S->count; i++)
        lcm = dr_natural_lcm(ctx, lcm, S->subfield[i].units);

    /* Knowing the constant term divides the number of polynomials to try by p - 1. */
    const size_t elements = dr_natural_size(dr_natural_quotient(ctx, units, lcm));
    const size_t polynomials = dr_natural_size(dr_natural_quotient(ctx, lcm, prime_field_units));
    if (dr_failed(ctx))
        return dr_poly_zero();
    if (elements < polynomials / DR_CONWAY_ELEMENT_COST)
        return dr_conway_by_elements(S, elements);
    return dr_conway_by_polynomials(S);
}

/* Returns the Conway polynomial of degree n > 0 over a prime field. */
static dr_poly dr_conway(const dr_fq *F, size_t n)
{
    dr_poly conway = dr_poly_room(F, n + 1);
    const size_t mark = dr_mark(F->ctx);
    /* This is in scratch memory so that the recursion takes little stack. */
    dr_conway_search *S = dr_scratch(F->ctx, sizeof *S);
    if (!S)
        return conway;
    *S = (dr_conway_search){.F = F, .n = n};
    dr_poly_set(F, &conway, dr_search_for_conway(S));
    dr_release(F->ctx, mark);
    return conway;
}

#endif
