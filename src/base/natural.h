/* Natural numbers of any size: orders of fields, exponents, and integers in text. The dr_natural
 * functions are not on a hot path. Their results are in scratch memory, and are zero after a
 * failure. The dr_limbs functions work on arrays of a given length, and allocate nothing. */
#ifndef DR_BASE_NATURAL_H
#define DR_BASE_NATURAL_H

#include "context.h"

/* A limb is a digit in base 2^64. The lowest comes first, and the highest is not zero. The number
 * zero has no limbs. */
typedef struct {
    const uint64_t *limb;
    size_t count;
} dr_natural;

/* Returns the number in an array whose highest limbs may be zero. It refers to that array. */
static inline dr_natural dr_natural_of(const uint64_t *limb, size_t count)
{
    while (count && !limb[count - 1])
        count--;
    return (dr_natural){limb, count};
}

static inline size_t dr_natural_bits(dr_natural a)
{
    return a.count ? 64 * (a.count - 1) + dr_bit_length(a.limb[a.count - 1]) : 0;
}

static inline bool dr_natural_bit(dr_natural a, size_t i)
{
    return i / 64 < a.count && (dr_down(a.limb[i / 64], i % 64) & 1);
}

/* Takes the next window of an exponent, for a power by sliding windows. The bits below *top > 0 are
 * still unread. If the highest of them is 0, this takes that bit alone and returns 0. Otherwise it
 * takes the longest run of at most `width` bits that ends in a 1, and returns it as an odd number.
 * In both cases it lowers *top by the number of bits taken. */
static inline size_t dr_take_window(dr_natural a, size_t *top, size_t width)
{
    size_t position = *top - 1;
    *top = position;
    if (!dr_natural_bit(a, position))
        return 0;
    size_t window = 1, run = 1;
    for (size_t length = 1; length < width && position > 0; length++) {
        position--;
        run *= 2;
        if (dr_natural_bit(a, position)) {
            run++;
            window = run;
            *top = position;
        }
    }
    return window;
}

/* Returns a as a size_t, or SIZE_MAX if it is more than that. */
static inline size_t dr_natural_size(dr_natural a)
{
    if (a.count == 0)
        return 0;
    if (a.count > 1 || a.limb[0] >= SIZE_MAX)
        return SIZE_MAX;
    return (size_t)a.limb[0];
}

/* Returns -1, 0 or 1, as a is less than b, equal to it or greater. */
static inline int dr_limbs_compare(const uint64_t *a, const uint64_t *b, size_t count)
{
    while (count--)
        if (a[count] != b[count])
            return a[count] < b[count] ? -1 : 1;
    return 0;
}

/* Returns a / 2^shift, rounded down. */
DR_SHARED dr_natural dr_natural_shift(drinfeld_context *ctx, dr_natural a, size_t shift);

/* Returns the exponent of 2 in a if a is even, and in a - 1 if a is odd. It needs a > 1. */
DR_SHARED size_t dr_natural_twos(dr_natural a);

/* These set r = a + b or r = a - b, and return the carry or the borrow, which is 0 or 1. A sum of
 * words has wrapped round exactly if it is less than one of its terms. */
DR_INLINE uint64_t dr_limbs_add(uint64_t *r, const uint64_t *a, const uint64_t *b, size_t count)
{
    uint64_t carry = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t sum = a[i] + b[i], total = sum + carry;
        carry = (uint64_t)(sum < b[i]) | (total < sum);
        r[i] = total;
    }
    return carry;
}

DR_INLINE uint64_t dr_limbs_sub(uint64_t *r, const uint64_t *a, const uint64_t *b, size_t count)
{
    uint64_t borrow = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t difference = a[i] - b[i], total = difference - borrow;
        borrow = (uint64_t)(a[i] < b[i]) | (difference < borrow);
        r[i] = total;
    }
    return borrow;
}

/* Sets a = a * factor + addend, and returns the limb that is carried out. */
DR_SHARED uint64_t dr_limbs_scale(uint64_t *a, size_t count, uint64_t factor, uint64_t addend);

/* Divides a by the divisor, and returns the remainder. The quotient may be a itself, or NULL. */
DR_SHARED uint32_t dr_limbs_divide(uint64_t *quotient, const uint64_t *a, size_t count,
                                   uint32_t divisor);

DR_SHARED dr_natural dr_natural_word(drinfeld_context *ctx, uint64_t value);
DR_SHARED int dr_natural_compare(dr_natural a, dr_natural b);
DR_SHARED dr_natural dr_natural_add(drinfeld_context *ctx, dr_natural a, dr_natural b);
DR_SHARED dr_natural dr_natural_sub(drinfeld_context *ctx, dr_natural a, dr_natural b); /* a >= b */
DR_SHARED dr_natural dr_natural_mul(drinfeld_context *ctx, dr_natural a, dr_natural b);
DR_SHARED dr_natural dr_natural_power(drinfeld_context *ctx, dr_natural a, size_t exponent);

/* Returns the quotient of a by b, and sets the remainder. */
DR_SHARED dr_natural dr_natural_divide(drinfeld_context *ctx, dr_natural *remainder, dr_natural a,
                                       dr_natural b);

/* Returns the k-th root of a if that is an integer, and otherwise zero. */
DR_SHARED dr_natural dr_natural_root(drinfeld_context *ctx, dr_natural a, size_t k);

/* Reads a big-endian string of bytes. */
DR_SHARED dr_natural dr_natural_from_bytes(drinfeld_context *ctx, const uint8_t *bytes,
                                           size_t size);

#endif
