/* Splitting many ways with one power, by residue symbols above the quadratic.
 *
 * Let m be a divisor of q - 1 that has only small primes, and let zeta have order m. Modulo each
 * irreducible factor, the symbol t^((q - 1) / m) of a norm t is zeta^e for some e. The quadratic
 * character tells only the parity of e. Here each digit of e in turn, with the primes of m as the
 * radices, gives a split at the cost of a short power. The idea goes back to Moenck, "On the
 * efficiency of algorithms for polynomial factoring" (1977). */
#ifndef DR_FACTOR_RESIDUE_SYMBOLS_H
#define DR_FACTOR_RESIDUE_SYMBOLS_H

#include "splitter.h"
#include "unity.h"

/* The divisor m for that many factors. It takes the primes up to 7 out of q - 1, until it is four
 * times their number, so that most of them have an e of their own. */
static size_t dr_order_of_symbols(const dr_fq *F, size_t factors)
{
    static const uint8_t primes[] = {2, 3, 5, 7};
    const size_t enough = dr_min(4 * factors, 1 << 20);
    uint32_t m = 1;
    for (size_t i = 0; i < sizeof primes; i++)
        while (m < enough &&
               dr_limbs_divide(NULL, F->order.limb, F->order.count, m * primes[i]) == 1)
            m *= primes[i];
    return m;
}

/* Over a large extension, the character has a shorter way than a power; see compose/descent.h. */
static bool dr_suits_residue_symbols(const dr_fq *F, size_t factors)
{
    return factors >= DR_MANY_WAYS && !dr_is_binary(F) && F->degree <= 8 &&
           dr_order_of_symbols(F, factors) > 2;
}

/* Whether all the digits of a part's symbol have been used, so that it needs another. */
static bool dr_symbol_is_spent(const dr_splitter *S, const dr_unsplit_part *part)
{
    return part->digits.modulus == S->m;
}

static void dr_start_symbols(dr_splitter *S, dr_unsplit_part *first)
{
    const dr_fq *F = S->sink->F;
    S->m = dr_order_of_symbols(F, S->total);
    S->zeta = dr_element_of_order(F, S->m);
    first->symbol = dr_poly_room(F, first->f.len);
    first->digits = S->matched = (dr_known_digits){.modulus = S->m};
}

static void dr_draw_symbol(dr_splitter *S, dr_unsplit_part *part, const dr_modulus *M)
{
    const size_t mark = dr_mark(M->F->ctx);
    dr_power_mod(M, &part->symbol, dr_fresh_norm(S, part, M), dr_cofactor_of(M->F, S->m));
    part->digits = (dr_known_digits){.modulus = 1};
    dr_release(M->F->ctx, mark);
}

/* What is known of e once its next digit is known too. */
static dr_known_digits dr_with_digit(dr_known_digits known, size_t radix, size_t digit)
{
    return (dr_known_digits){.modulus = known.modulus * radix,
                             .residue = known.residue + digit * known.modulus};
}

/* A residue that vanishes at the factors whose next digit is the least that it can be. What is then
 * known of those goes to S->matched, and what is known of the others stays with the part. */
static dr_poly dr_test_next_digit(dr_splitter *S, dr_unsplit_part *part, const dr_modulus *M)
{
    const dr_fq *F = M->F;
    if (dr_symbol_is_spent(S, part))
        dr_draw_symbol(S, part, M);
    const dr_known_digits known = part->digits;
    const size_t radix = dr_least_prime_factor(S->m / known.modulus);
    S->matched = dr_with_digit(known, radix, known.least_digit);
    part->digits.least_digit++;
    if (part->digits.least_digit == radix - 1) /* only the last digit is left */
        part->digits = dr_with_digit(known, radix, radix - 1);

    /* This power of the symbol depends on no higher digit of e. */
    const uint64_t exponent = S->m / S->matched.modulus;
    dr_poly test = dr_residue(M);
    uint64_t *expected = dr_vector(F, 1);
    if (!expected)
        return test;
    dr_reduce(M, &part->symbol, part->symbol);
    dr_power_mod(M, &test, part->symbol, dr_natural_of(&exponent, 1));
    dr_small_power(F, expected, S->zeta, S->matched.residue * exponent);
    dr_poly_subtract(F, &test, dr_poly_in(F, expected, 1));
    return test;
}

#endif
