/* A quick reader for sums of monomials in falling powers, which is what programs write.
 *
 *     sum  = term {("+" | "-") term}
 *     term = [coefficient "*"] letter ["^" digits] | coefficient
 *
 * A coefficient is digits, less than p. Over an extension it may also be such a term in the
 * generator, or such a sum in parentheses.
 *
 * The reader makes one pass over the bytes, with no tokens, and stores each coefficient in its
 * place. It never reports an error. At anything unexpected it gives up, and the full grammar reads
 * the text from the start. So it must accept only what the grammar reads in the same way and
 * without a warning. */
#ifndef DR_TEXT_QUICK_READER_H
#define DR_TEXT_QUICK_READER_H

#include "../base/refusals.h"
#include "../../poly.h"

typedef struct {
    const char *at, *end;
    char variable;   /* 0 until one is met */
    char generator;  /* 0 if the text may not use one, or if its name is longer than a letter */
    uint64_t *limbs; /* room for as many limbs as p has, and one more */
} dr_quick_reader;

/* Stands for an exponent where the reader gives up. It fails every test that powers are falling. */
#define DR_QUICK_GIVE_UP SIZE_MAX

typedef enum { DR_QUICK_NO_SIGN, DR_QUICK_PLUS, DR_QUICK_MINUS } dr_quick_sign;

/* If c comes next, passes it and returns true. */
DR_INLINE bool dr_quick_skip(dr_quick_reader *R, char c)
{
    const bool found = R->at < R->end && *R->at == c;
    if (found)
        R->at++;
    return found;
}

DR_INLINE bool dr_quick_at_digit(const dr_quick_reader *R)
{
    return R->at < R->end && *R->at >= '0' && *R->at <= '9';
}

DR_INLINE bool dr_quick_at_letter(const dr_quick_reader *R)
{
    return R->at < R->end && ((*R->at >= 'a' && *R->at <= 'z') || (*R->at >= 'A' && *R->at <= 'Z'));
}

/* Reads up to 19 digits, which always fit a word. Returns ten to the power of their count. */
DR_INLINE uint64_t dr_quick_digits(dr_quick_reader *R, uint64_t *value)
{
    uint64_t scale = 1, sum = 0;
    while (dr_quick_at_digit(R) && scale <= UINT64_C(1000000000000000000)) {
        sum = sum * 10 + (uint64_t)(*R->at - '0');
        scale *= 10;
        R->at++;
    }
    *value = sum;
    return scale;
}

/* Reads digits as an element of the prime field B. Returns false if they come to p or more. */
DR_INLINE bool dr_quick_residue(dr_quick_reader *R, const dr_fq *B, uint64_t *residue)
{
    const size_t L = B->order.count;
    size_t count = 1;
    dr_quick_digits(R, &R->limbs[0]);
    while (dr_quick_at_digit(R) && count <= L) {
        uint64_t digits;
        const uint64_t scale = dr_quick_digits(R, &digits);
        R->limbs[count] = dr_limbs_scale(R->limbs, count, scale, digits);
        if (R->limbs[count] != 0)
            count++;
    }
    if (count > L || (count == L && dr_limbs_compare(R->limbs, B->order.limb, L) >= 0))
        return false;
    B->op.encode(B, residue, dr_natural_of(R->limbs, count));
    return true;
}

/* Reads the exponent of the letter that has just been passed. It is 1 if none is written. */
DR_INLINE size_t dr_quick_exponent(dr_quick_reader *R)
{
    if (!dr_quick_skip(R, '^'))
        return 1;
    uint64_t exponent;
    const bool has_digits = dr_quick_digits(R, &exponent) > 1;
    return has_digits && exponent <= INT32_MAX ? (size_t)exponent : DR_QUICK_GIVE_UP;
}

/* Passes a sign, with at most one space on each side. */
DR_INLINE dr_quick_sign dr_quick_read_sign(dr_quick_reader *R)
{
    dr_quick_sign sign;
    dr_quick_skip(R, ' ');
    if (dr_quick_skip(R, '+'))
        sign = DR_QUICK_PLUS;
    else if (dr_quick_skip(R, '-'))
        sign = DR_QUICK_MINUS;
    else
        return DR_QUICK_NO_SIGN;
    dr_quick_skip(R, ' ');
    return sign;
}

/* Stores a signed element as coefficient i of a vector, in which that is still zero. */
DR_INLINE void dr_quick_store(const dr_fq *F, uint64_t *c, size_t i, const uint64_t *element,
                              dr_quick_sign sign)
{
    if (dr_packed(F))
        c[i / 64] |= *element << i % 64;
    else if (sign == DR_QUICK_MINUS)
        F->op.negate(F, c + i * F->width, element, 1);
    else
        dr_put(F, c, i, element);
}

/* ---- Elements of an extension ---------------------------------------------------------------- */

/* Reads t or t^e, and returns the exponent. */
DR_INLINE size_t dr_quick_generator_power(dr_quick_reader *R)
{
    if (!R->generator || !dr_quick_skip(R, R->generator))
        return DR_QUICK_GIVE_UP;
    return dr_quick_exponent(R);
}

/* Reads a number into `residue`, and any power of the generator that it multiplies. Returns the
 * exponent. A star that the generator does not follow is left, since the variable may follow. */
DR_INLINE size_t dr_quick_element_term(dr_quick_reader *R, const dr_fq *B, uint64_t *residue)
{
    if (!dr_quick_residue(R, B, residue))
        return DR_QUICK_GIVE_UP;
    if (R->end - R->at < 2 || R->at[0] != '*' || R->at[1] != R->generator)
        return 0;
    R->at++;
    return dr_quick_generator_power(R);
}

/* Reads an element of the extension F. `residue` is room for one of the prime field. */
DR_INLINE bool dr_quick_element(dr_quick_reader *R, const dr_fq *F, uint64_t *element,
                                uint64_t *residue)
{
    const dr_fq *B = F->base;
    const bool enclosed = dr_quick_skip(R, '(');
    size_t previous = F->degree; /* each exponent must be less than the one before */
    dr_quick_sign sign = DR_QUICK_PLUS;
    memset(element, 0, F->width * sizeof *element);
    while (sign != DR_QUICK_NO_SIGN) {
        const bool has_number = dr_quick_at_digit(R);
        const size_t exponent =
            has_number ? dr_quick_element_term(R, B, residue) : dr_quick_generator_power(R);
        if (exponent >= previous)
            return false;
        previous = exponent;
        dr_quick_store(B, element, exponent, has_number ? residue : B->one, sign);
        if (!enclosed)
            return true;
        sign = dr_quick_read_sign(R);
    }
    return dr_quick_skip(R, ')');
}

/* ---- Polynomials ----------------------------------------------------------------------------- */

/* If the variable comes next, passes it and returns true. The variable is the first letter met that
 * does not begin the generator's name. */
DR_INLINE bool dr_quick_variable(dr_quick_reader *R, const dr_fq *F)
{
    if (!R->variable && dr_quick_at_letter(R) && *R->at != F->generator[0])
        R->variable = *R->at;
    return R->variable && dr_quick_skip(R, R->variable);
}

/* Reads a term that starts with a coefficient, and returns its degree. The coefficient goes into
 * `element`, which must have room for two. */
DR_INLINE size_t dr_quick_term(dr_quick_reader *R, const dr_fq *F, uint64_t *element)
{
    bool has_coefficient;
    if (F->base)
        has_coefficient = dr_quick_element(R, F, element, element + F->width);
    else
        has_coefficient = dr_quick_at_digit(R) && dr_quick_residue(R, F, element);
    if (!has_coefficient)
        return DR_QUICK_GIVE_UP;
    if (!dr_quick_skip(R, '*'))
        return 0;
    return dr_quick_variable(R, F) ? dr_quick_exponent(R) : DR_QUICK_GIVE_UP;
}

/* The first term's degree decides how much memory is taken, before the rest is known to be sound.
 * So a degree that is out of proportion to the text's size is left to the grammar. */
static size_t dr_quick_degree_limit(const dr_fq *F, size_t size)
{
    return dr_min(dr_option(F->ctx, DRINFELD_MAX_DEGREE), dr_plus(size, 1024));
}

/* If it can read the whole text, sets *f and the variable's letter, and returns true. The
 * variable's name may already be fixed. */
static bool dr_read_quickly(const dr_fq *F, const char *text, size_t size, dr_poly *f,
                            char *variable)
{
    if (variable[0] && variable[1])
        return false;
    dr_quick_reader R = {.at = text, .end = text + size, .variable = variable[0]};
    R.limbs = dr_scratch_words(F->ctx, F->characteristic.count + 1);
    if (F->base && F->generator_agreed && F->generator[1] == '\0')
        R.generator = F->generator[0];
    uint64_t *element = dr_zeros(F, 2);
    if (!element)
        return false;

    uint64_t *c = NULL;
    size_t length = 0;
    size_t previous = dr_quick_degree_limit(F, size) + 1;
    dr_quick_sign sign = DR_QUICK_PLUS;
    while (sign != DR_QUICK_NO_SIGN && !dr_failed(F->ctx)) {
        const bool is_monic = dr_quick_variable(&R, F);
        const size_t degree = is_monic ? dr_quick_exponent(&R) : dr_quick_term(&R, F, element);
        if (degree >= previous)
            return false;
        previous = degree;
        if (!c) {
            length = degree + 1;
            c = dr_zeros(F, length);
            if (!c)
                return false;
        }
        dr_quick_store(F, c, degree, is_monic ? F->one : element, sign);
        dr_work(F->ctx, F->width);
        sign = dr_quick_read_sign(&R);
    }
    if (R.at < R.end)
        return false;
    *f = dr_poly_in(F, c, length);
    *variable = R.variable;
    return true;
}

#endif
