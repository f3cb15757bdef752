/* A quick reader for sums of monomials, which is what programs write. It takes only text that has
 * one reading and no fault, and leaves all else to the grammar.
 *
 *     sum  = term {("+" | "-") term}, in falling powers
 *     term = [coefficient "*"] letter ["^" digits] | coefficient
 *
 * A coefficient is digits, less than p; or over an extension such a term, or such a sum in
 * parentheses, in the generator. */
#ifndef DR_TEXT_QUICK_READER_H
#define DR_TEXT_QUICK_READER_H

#include "../base/refusals.h"
#include "../../poly.h"

typedef struct {
    const char *at, *end;
    char variable, generator; /* 0 if there is none yet */
    uint64_t *limbs;          /* room for a residue, and one more */
} dr_quick_reader;

DR_INLINE bool dr_quick_skip(dr_quick_reader *R, char c)
{
    const bool found = R->at < R->end && *R->at == c;
    if (found)
        R->at++;
    return found;
}

DR_INLINE bool dr_quick_at_digit(const dr_quick_reader *R)
{
    return R->at < R->end && (unsigned char)(*R->at - '0') < 10;
}

/* Up to 19 digits. Returns ten to the power of their count. */
DR_INLINE uint64_t dr_quick_digits(dr_quick_reader *R, uint64_t *value)
{
    uint64_t scale = 1, sum = 0;
    for (; dr_quick_at_digit(R) && scale <= UINT64_C(1000000000000000000); scale *= 10)
        sum = sum * 10 + (uint64_t)(*R->at++ - '0');
    *value = sum;
    return scale;
}

/* An element of the prime field B. */
DR_INLINE bool dr_quick_residue(dr_quick_reader *R, const dr_fq *B, uint64_t *r)
{
    const size_t L = B->order.count;
    size_t count = 1;
    for (dr_quick_digits(R, R->limbs); dr_quick_at_digit(R) && count <= L;) {
        uint64_t digits;
        const uint64_t scale = dr_quick_digits(R, &digits);
        R->limbs[count] = dr_limbs_scale(R->limbs, count, scale, digits);
        count += R->limbs[count] != 0;
    }
    if (count > L || (count == L && dr_limbs_compare(R->limbs, B->order.limb, L) >= 0))
        return false;
    B->op.encode(B, r, dr_natural_of(R->limbs, count));
    return true;
}

/* The exponent of the letter that has just been passed; SIZE_MAX if there is none that fits. */
DR_INLINE size_t dr_quick_exponent(dr_quick_reader *R)
{
    uint64_t exponent = 1;
    if (dr_quick_skip(R, '^') && (dr_quick_digits(R, &exponent) == 1 || exponent >> 31))
        return SIZE_MAX;
    return (size_t)exponent;
}

/* Passes a sign with its spaces. Returns 1, -1, or 0 if there is none. */
DR_INLINE int dr_quick_sign(dr_quick_reader *R)
{
    dr_quick_skip(R, ' ');
    const int sign = dr_quick_skip(R, '+') ? 1 : -(int)dr_quick_skip(R, '-');
    if (sign)
        dr_quick_skip(R, ' ');
    return sign;
}

/* Passes a star, if the generator follows it. */
DR_INLINE bool dr_quick_star_generator(dr_quick_reader *R)
{
    const bool found = R->end - R->at > 1 && R->at[0] == '*' && R->at[1] == R->generator;
    R->at += found;
    return found;
}

/* Stores a coefficient in a vector of zeros. */
DR_INLINE void dr_quick_store(const dr_fq *F, uint64_t *c, size_t i, const uint64_t *element,
                              int sign)
{
    if (dr_packed(F))
        c[i / 64] |= *element << i % 64;
    else if (sign < 0)
        F->op.negate(F, c + i * F->width, element, 1);
    else
        dr_put(F, c, i, element);
}

/* An element of an extension. `digit` has room for one of the prime field. */
DR_INLINE bool dr_quick_element(dr_quick_reader *R, const dr_fq *F, uint64_t *r, uint64_t *digit)
{
    const dr_fq *B = F->base;
    const bool enclosed = dr_quick_skip(R, '(');
    size_t above = F->degree;
    memset(r, 0, 8 * F->width);
    for (int sign = 1; sign; sign = enclosed ? dr_quick_sign(R) : 0) {
        const bool number = dr_quick_at_digit(R);
        if (number && !dr_quick_residue(R, B, digit))
            return false;
        const bool power = !number || dr_quick_star_generator(R);
        if (power && !(R->generator && dr_quick_skip(R, R->generator)))
            return false;
        const size_t exponent = power ? dr_quick_exponent(R) : 0;
        if (exponent >= above)
            return false;
        above = exponent;
        dr_quick_store(B, r, exponent, number ? digit : B->one, sign);
    }
    return !enclosed || dr_quick_skip(R, ')');
}

/* Passes the variable, which is the first letter that does not begin the generator's name. */
DR_INLINE bool dr_quick_variable(dr_quick_reader *R, const dr_fq *F)
{
    if (!R->variable && R->at < R->end && (unsigned char)((*R->at | 0x20) - 'a') < 26 &&
        *R->at != F->generator[0])
        R->variable = *R->at;
    return R->variable && dr_quick_skip(R, R->variable);
}

/* Reads the coefficient that a term starts with, and returns its degree or SIZE_MAX. The `element`
 * has room for two. */
DR_INLINE size_t dr_quick_term(dr_quick_reader *R, const dr_fq *F, uint64_t *element)
{
    if (F->base ? !dr_quick_element(R, F, element, element + F->width)
                : !dr_quick_at_digit(R) || !dr_quick_residue(R, F, element))
        return SIZE_MAX;
    return !dr_quick_skip(R, '*') ? 0 : dr_quick_variable(R, F) ? dr_quick_exponent(R) : SIZE_MAX;
}

/* Returns whether it has read the whole text. The memory that it takes before it can know that is
 * in proportion to the text. */
static bool dr_read_quickly(const dr_fq *F, const char *text, size_t size, dr_poly *f,
                            char *variable)
{
    dr_quick_reader R = {text, text + size, 0, 0,
                         dr_scratch_words(F->ctx, F->characteristic.count + 1)};
    uint64_t *element = dr_zeros(F, 2), *c = NULL;
    size_t length = 0,
           above = dr_min(dr_option(F->ctx, DRINFELD_MAX_DEGREE), dr_plus(size, 1024)) + 1;
    if (F->base && F->generator_agreed && !F->generator[1])
        R.generator = F->generator[0];
    if (!element)
        return false;
    for (int sign = 1; sign && !dr_failed(F->ctx); sign = dr_quick_sign(&R)) {
        const bool bare = dr_quick_variable(&R, F);
        const size_t degree = bare ? dr_quick_exponent(&R) : dr_quick_term(&R, F, element);
        if (degree >= above)
            return false;
        if (!c) {
            length = degree + 1;
            c = dr_zeros(F, length);
        }
        if (!c)
            return false;
        above = degree;
        dr_quick_store(F, c, degree, bare ? F->one : element, sign);
        dr_work(F->ctx, F->width);
    }
    if (R.at < R.end)
        return false;
    *f = dr_poly_in(F, c, length);
    *variable = R.variable;
    return true;
}

#endif
