/* The full build checks a factorization, or a list of squarefree parts, against its input before it
 * hands it out. So faulty arithmetic gives DRINFELD_INTERNAL_ERROR, and not the factors of another
 * polynomial. The check does not show that the factors are irreducible.
 *
 * The degrees are compared first. Then the entries are usually multiplied out. For a long input
 * over a large field that could cost as much as finding them did, so the two sides are compared at
 * a random point instead. Two different polynomials of degree n agree at no more than n of the q
 * points. For very many entries over a smaller field, the point is taken in an extension. */
#ifndef DR_FACTOR_VERIFY_H
#define DR_FACTOR_VERIFY_H

#include "irreducible.h"
#include "squarefree.h"
#include "../poly/algebra.h"

/* What the `count` of each entry of a list stands for. */
typedef enum { DR_COUNTS_MULTIPLICITY, DR_COUNTS_DEGREE } dr_counting;

static size_t dr_multiplicity_of(const drinfeld_poly *entry, dr_counting counting)
{
    return counting == DR_COUNTS_MULTIPLICITY ? entry->count : 1;
}

/* ---- By the product ------------------------------------------------------------------------- */

/* The product of the first `count` > 0 entries, by halves. Each multiplicity is divided by `scale`.
 * An entry x is left out, since a power of x costs nothing to find, however high it is. */
static dr_poly dr_multiply_out(const dr_fq *F, const drinfeld_poly *list, size_t count,
                               dr_counting counting, size_t scale)
{
    if (count == 1) {
        const size_t exponent = dr_multiplicity_of(list, counting) / scale;
        if (dr_is_x(F, list->value))
            return dr_poly_one(F);
        return exponent == 1 ? list->value : dr_poly_power(F, list->value, exponent);
    }
    const drinfeld_poly *entry = list, *second_half = list;
    size_t length = 1;
    for (size_t i = 0; i < count; i++, entry = entry->next) {
        if (i == count / 2)
            second_half = entry;
        if (!dr_is_x(F, entry->value))
            length += dr_degree(entry->value) * (dr_multiplicity_of(entry, counting) / scale);
    }
    uint64_t *product = dr_vector(F, length);
    const size_t mark = dr_mark(F->ctx);
    const dr_poly first = dr_multiply_out(F, list, count / 2, counting, scale);
    const dr_poly second = dr_multiply_out(F, second_half, count - count / 2, counting, scale);
    dr_product(F, product, first, second, 0, length);
    dr_release(F->ctx, mark);
    return dr_poly_in(F, product, length);
}

/* The largest power of p that divides every multiplicity but that of x; 1 if there is only x. */
static size_t dr_common_power_of_p(const dr_fq *F, const drinfeld_poly *list, dr_counting counting)
{
    const size_t p = dr_natural_size(F->characteristic);
    size_t common = 0;
    DR_INVARIANT(p >= 2);
    for (; list; list = list->next) {
        size_t power = 1;
        for (size_t rest = dr_multiplicity_of(list, counting); rest >= p && rest % p == 0;
             rest /= p)
            power *= p;
        if (!dr_is_x(F, list->value) && (common == 0 || power < common))
            common = power;
    }
    return dr_max(common, 1);
}

/* A p-th power is factored with no product of its own length, so it is checked without one too. The
 * degrees are known to agree, so the powers of x do if the rest does. */
static bool dr_product_agrees(const dr_fq *F, const drinfeld_poly *list, size_t count,
                              dr_counting counting, dr_poly f)
{
    const size_t scale = dr_common_power_of_p(F, list, counting);
    dr_poly product = dr_multiply_out(F, list, count, counting, scale);
    dr_strip_x(F, &product);
    dr_strip_x(F, &f);
    if (scale > 1)
        product = dr_poly_power(F, product, scale);
    return dr_are_equal(F, product, f);
}

/* ---- By the schoolbook product -------------------------------------------------------------- */

/* The shortest inputs are factored in microseconds, and the calls of the general product would add
 * a twentieth to that. Here the product starts as the longest entry, and takes one short entry
 * after another. */

static const drinfeld_poly *dr_longest_entry(const drinfeld_poly *list)
{
    const drinfeld_poly *longest = list;
    for (; list; list = list->next)
        longest = list->value.len > longest->value.len ? list : longest;
    return longest;
}

/* Over GF(2), up to degree 64. Both sides are monic, so their low words decide. */
static bool dr_word_product_agrees(const drinfeld_poly *list, dr_counting counting, dr_poly f)
{
    const drinfeld_poly *longest = dr_longest_entry(list);
    uint64_t product = longest->value.c[0];
    for (; list; list = list->next)
        for (size_t i = list == longest ? 1 : 0; i < dr_multiplicity_of(list, counting); i++) {
            uint64_t next = 0;
            for (uint64_t bits = list->value.c[0]; bits; bits >>= 1) {
                next ^= product & (0 - (bits & 1));
                product <<= 1;
            }
            product = next;
        }
    return product == f.c[0];
}

/* Each product is a sum of rows, where row i is the product so far, moved up by i places. The rows
 * are read from one vector at different offsets, so that vector lies between runs of zeros. */
static bool dr_rows_product_agrees(const dr_fq *F, const drinfeld_poly *list, dr_counting counting,
                                   dr_poly f)
{
    const drinfeld_poly *longest = dr_longest_entry(list);
    const size_t words = dr_words(F, f.len);
    uint64_t *zeros = dr_zeros(F, 4 * f.len);
    if (!zeros)
        return false;
    dr_poly product = {zeros + words, 0}, next = {zeros + 3 * words, 0};
    dr_poly_set(F, &product, longest->value);
    for (; list; list = list->next)
        for (size_t i = list == longest ? 1 : 0; i < dr_multiplicity_of(list, counting); i++) {
            const dr_rows rows = {.scalars = list->value.c,
                                  .rows = product.c,
                                  .count = list->value.len,
                                  .stride = -1};
            next.len = product.len + dr_degree(list->value);
            F->op.rows(F, next.c, next.len, &rows);
            dr_poly_swap(&product, &next);
        }
    return dr_are_equal(F, product, f);
}

/* ---- At a point ----------------------------------------------------------------------------- */

enum { DR_POINT_LANES = 16 };

/* r = f(z), given z and then z^16. Horner's rule first takes f modulo x^16 - z^16, sixteen
 * coefficients at a time, since those products need not wait for each other. */
static void dr_value_by_lanes(const dr_fq *F, uint64_t *r, dr_poly f, const uint64_t *z)
{
    const size_t mark = dr_mark(F->ctx), blocks = dr_ceil_div(f.len, DR_POINT_LANES);
    if (blocks > 1) {
        const dr_poly rest = dr_poly_slice(F, f, (blocks - 1) * DR_POINT_LANES, DR_POINT_LANES);
        for (size_t i = blocks - 1; i-- && !dr_failed(F->ctx);) {
            F->op.combine(F, rest.c, dr_at(F, z, 1), dr_at(F, f.c, i * DR_POINT_LANES), F->one,
                          DR_POINT_LANES);
            dr_work(F->ctx, dr_words(F, DR_POINT_LANES));
        }
        f = dr_poly_in(F, rest.c, DR_POINT_LANES);
    }
    dr_value_at(F, r, f, z);
    dr_release(F->ctx, mark);
}

static bool dr_value_agrees(const dr_fq *F, const drinfeld_poly *list, dr_counting counting,
                            dr_poly f)
{
    uint64_t *z = dr_vector(F, 2), *product = dr_vector(F, 1), *value = dr_vector(F, 1),
             *power = dr_vector(F, 1);
    if (!z || !product || !value || !power)
        return false;
    F->op.random(F, z, 1, &F->ctx->choices);
    if (f.len > DR_POINT_LANES)
        dr_fq_power(F, z + dr_words(F, 1), z, dr_natural_word(F->ctx, DR_POINT_LANES));
    dr_fq_set(F, product, F->one);
    for (; list && !dr_failed(F->ctx); list = list->next) {
        const uint64_t multiplicity = dr_multiplicity_of(list, counting);
        dr_value_by_lanes(F, value, list->value, z);
        if (multiplicity > 1)
            dr_fq_power(F, power, value, dr_natural_of(&multiplicity, 1));
        F->op.mul(F, product, product, multiplicity > 1 ? power : value);
    }
    dr_value_by_lanes(F, value, f, z);
    return dr_equal(F, value, product);
}

/* ---- Modulo an irreducible polynomial ------------------------------------------------------- */

/* The bits that the order of a field needs, so that a random point of it misses a fault with a
 * chance of about 2^-24 at most. */
static size_t dr_bits_for_a_point(dr_poly f)
{
    return dr_bit_length(f.len) + 25;
}

/* To compare modulo a random irreducible h is to compare at a random point of an extension. */
static bool dr_residue_agrees(const dr_fq *F, const drinfeld_poly *list, dr_counting counting,
                              dr_poly f)
{
    const size_t degree = dr_ceil_div(dr_bits_for_a_point(f), dr_natural_bits(F->order) - 1);
    dr_modulus M;
    dr_modulus_init(&M, F, dr_any_irreducible(F, degree));
    dr_poly product = dr_monomial(F, F->one, 0, degree), residue = dr_residue(&M);
    for (; list && !dr_failed(F->ctx); list = list->next) {
        const uint64_t multiplicity = dr_multiplicity_of(list, counting);
        dr_reduce(&M, &residue, list->value);
        if (multiplicity > 1)
            dr_power_mod(&M, &residue, residue, dr_natural_of(&multiplicity, 1));
        dr_mul_mod(&M, &product, product, residue);
    }
    return dr_are_equal(F, product, dr_reduced(&M, f));
}

/* ---- The check ------------------------------------------------------------------------------ */

static dr_check_kind dr_choose_check(const dr_fq *F, dr_poly f, size_t count)
{
    if (dr_packed(F) && dr_degree(f) <= 64)
        return DR_CHECK_ONE_WORD;
    if (dr_has_rows(F) && dr_words(F, f.len) <= DR_VERIFY_BY_ROWS)
        return DR_CHECK_BY_ROWS;
    if (dr_natural_bits(F->order) >= dr_bits_for_a_point(f))
        return DR_CHECK_AT_A_POINT;
    if (count >= DR_VERIFY_MODULO_FROM && dr_natural_bits(F->order) > 8)
        return DR_CHECK_MODULO;
    return DR_CHECK_BY_PRODUCT;
}

static bool dr_list_agrees(const dr_fq *F, const drinfeld_poly *list, size_t count,
                           dr_counting counting, dr_poly f)
{
    const dr_check_kind kind = dr_choose_check(F, f, count);
    dr_note_method(F->ctx, DR_JOB_CHECK, kind);
    switch (kind) {
    case DR_CHECK_ONE_WORD:
        return dr_word_product_agrees(list, counting, f);
    case DR_CHECK_BY_ROWS:
        return dr_rows_product_agrees(F, list, counting, f);
    case DR_CHECK_AT_A_POINT:
        return dr_value_agrees(F, list, counting, f);
    case DR_CHECK_MODULO:
        return dr_residue_agrees(F, list, counting, f);
    default:
        return dr_product_agrees(F, list, count, counting, f);
    }
}

/* Fails unless the entries multiply to the monic f. Returns the list. */
static drinfeld_poly *dr_verified(const dr_fq *F, drinfeld_poly *list, dr_counting counting,
                                  dr_poly f)
{
    if (dr_failed(F->ctx))
        return list;
    const size_t mark = dr_mark(F->ctx);
    size_t count = 0, degree = 0;
    for (const drinfeld_poly *entry = list; entry; entry = entry->next) {
        const size_t multiplicity = dr_multiplicity_of(entry, counting);
        degree = dr_plus(degree, dr_times(dr_degree(entry->value), multiplicity));
        count++;
    }
    dr_stage(F->ctx, "checking the factors", 0, 0);
    if (dr_check_arithmetic(F->ctx, degree == dr_degree(f)) && count > 0)
        dr_check_arithmetic(F->ctx, dr_list_agrees(F, list, count, counting, f));
    dr_release(F->ctx, mark);
    return list;
}

/* Fails unless `monic` is f over its leading coefficient, and returns it. With that, a list that
 * agrees with the one agrees with the other. */
static dr_poly dr_verified_monic(const dr_fq *F, dr_poly monic, dr_poly f)
{
    if (monic.c == f.c || dr_failed(F->ctx))
        return monic;
    const size_t mark = dr_mark(F->ctx);
    dr_poly again = dr_poly_copy(F, monic, 0);
    dr_poly_scale(F, &again, dr_lead(F, f));
    dr_check_arithmetic(F->ctx, dr_are_equal(F, again, f));
    dr_release(F->ctx, mark);
    return monic;
}

#endif
