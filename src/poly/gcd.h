/* The gcd of two polynomials, by the method that dr_choose_gcd picks. Each method finds it up to a
 * constant factor, for a.len >= b.len > 0. */
#ifndef DR_POLY_GCD_H
#define DR_POLY_GCD_H

#include "half_gcd.h"
#include "short_gcd.h"

static dr_gcd_kind dr_choose_gcd(const dr_fq *F, dr_poly a, dr_poly b)
{
    if (a.len >= F->crossover.small_gcd_from && b.len < DR_SMALL_GCD_BELOW)
        return DR_GCD_SMALL_PRIME;
    if (dr_packed(F) && b.len <= 64)
        return DR_GCD_ONE_WORD;
    if (a.len >= 2 * F->crossover.half_gcd_from)
        return DR_GCD_HALF;
    return dr_has_rows(F) ? DR_GCD_BY_ROWS : DR_GCD_EUCLID;
}

/* Whether the first quotient is so long that a division finds it sooner than the method would. */
static bool dr_starts_with_division(const dr_fq *F, dr_gcd_kind kind, size_t gap)
{
    if (kind == DR_GCD_SMALL_PRIME)
        return false;
    if (dr_packed(F))
        return gap > 64;
    return kind == DR_GCD_BY_ROWS ? gap >= DR_GCD_GAP : gap > 2;
}

/* Over GF(2), for a b of one word. */
static dr_poly dr_gcd_with_a_word(const dr_fq *F, dr_poly a, dr_poly b)
{
    uint64_t x, y = b.c[0];
    const size_t cut = dr_minus(a.len, 64);
    dr_slice(F, &x, a.c, a.len, cut, 64);

    /* A shift register makes x congruent to a modulo b. */
    for (size_t i = cut; i--;) {
        if (x >> 63)
            x ^= y << (64 - b.len);
        x = x << 1 | *dr_at(F, a.c, i);
    }
    dr_work(F->ctx, dr_words(F, a.len));

    /* Each turn takes the leading term off x, unless x is the smaller, and then puts the two in
     * order. It is written without branches, since they could not be predicted. */
    while (y) {
        const uint64_t rest = x < y ? x : x ^ y << (dr_bit_length(x) - dr_bit_length(y));
        x = rest < y ? y : rest;
        y = rest < y ? rest : y;
    }
    uint64_t *r = dr_vector(F, 64);
    if (r)
        *r = x;
    return dr_poly_in(F, r, 64);
}

/* DR_GCD_EUCLID and DR_GCD_HALF. Over GF(2), the last word is left to the function above. */
static dr_poly dr_gcd_by_steps(const dr_fq *F, dr_gcd_kind kind, dr_poly a, dr_poly b)
{
    const size_t stop = dr_packed(F) ? 64 : 0;
    dr_poly pair[2] = {dr_poly_copy(F, a, 0), dr_poly_copy(F, b, a.len)};
    if (kind == DR_GCD_EUCLID) {
        dr_euclid(F, pair, NULL, NULL, stop);
    } else {
        if (a.len == b.len) /* the half-gcd needs unequal degrees */
            dr_euclid(F, pair, NULL, NULL, dr_degree(b));
        dr_half_gcd(F, pair, NULL, NULL, stop);
    }
    if (pair[1].len && !dr_failed(F->ctx))
        return dr_gcd_with_a_word(F, pair[0], pair[1]);
    return pair[0];
}

static dr_poly dr_gcd_up_to_a_constant(const dr_fq *F, dr_poly a, dr_poly b)
{
    if (b.len && dr_starts_with_division(F, dr_choose_gcd(F, a, b), a.len - b.len)) {
        const dr_poly remainder = dr_poly_rem(F, a, b);
        a = b;
        b = remainder;
    }
    if (!b.len || dr_failed(F->ctx))
        return a;
    const dr_gcd_kind kind = dr_choose_gcd(F, a, b);
    dr_note_method(F->ctx, DR_JOB_GCD, kind);
    switch (kind) {
    case DR_GCD_SMALL_PRIME:
        return F->op.small_gcd(F, a, b);
    case DR_GCD_ONE_WORD:
        return dr_gcd_with_a_word(F, a, b);
    case DR_GCD_BY_ROWS:
        return dr_short_gcd(F, a, b);
    default:
        return dr_gcd_by_steps(F, kind, a, b);
    }
}

dr_poly dr_poly_gcd(const dr_fq *F, dr_poly a, dr_poly b)
{
    if (a.len < b.len)
        dr_poly_swap(&a, &b);
    dr_poly r = dr_poly_room(F, b.len ? b.len : a.len);
    const size_t mark = dr_mark(F->ctx);
    dr_poly_set(F, &r, dr_gcd_up_to_a_constant(F, a, b));
    dr_release(F->ctx, mark);
    dr_poly_make_monic(F, &r);
    return r;
}

#endif
