/* Natural numbers of any size: orders of fields, exponents, and integers in text. Nothing here is
 * on a hot path. Results are in scratch memory, and are zero after a failure. */
#ifndef DR_BASE_NATURAL_H
#define DR_BASE_NATURAL_H

#include "context.h"

/* Limbs from the lowest; the highest is not zero. */
typedef struct {
    const uint64_t *limb;
    size_t count;
} dr_natural;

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

/* For powers by sliding windows. Takes from below bit *top either one zero, and returns 0, or the
 * longest odd number of at most `width` bits. */
static inline size_t dr_take_window(dr_natural a, size_t *top, size_t width)
{
    size_t window = dr_natural_bit(a, --*top);
    for (size_t i = *top, bits = window; window && i && --width;) {
        bits = 2 * bits + dr_natural_bit(a, --i);
        if (bits % 2) {
            window = bits;
            *top = i;
        }
    }
    return window;
}

/* The value, or SIZE_MAX if it is more. */
static inline size_t dr_natural_size(dr_natural a)
{
    return !a.count ? 0 : a.count > 1 || a.limb[0] >= SIZE_MAX ? SIZE_MAX : (size_t)a.limb[0];
}

static inline int dr_limbs_compare(const uint64_t *a, const uint64_t *b, size_t count)
{
    while (count--)
        if (a[count] != b[count])
            return a[count] < b[count] ? -1 : 1;
    return 0;
}

/* a / 2^shift, rounded down. */
DR_SHARED dr_natural dr_natural_shift(drinfeld_context *ctx, dr_natural a, size_t shift);

/* The exponent of 2 in an even a, or in a - 1 if a is odd; a > 1. */
DR_SHARED size_t dr_natural_twos(dr_natural a);

/* These return the carry or the borrow. */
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

/* a = a * factor + addend. Returns the limb that is carried out. */
DR_SHARED uint64_t dr_limbs_scale(uint64_t *a, size_t count, uint64_t factor, uint64_t addend);

/* Returns a modulo the divisor. The quotient may be a, or NULL. */
DR_SHARED uint32_t dr_limbs_divide(uint64_t *quotient, const uint64_t *a, size_t count,
                                   uint32_t divisor);

DR_SHARED dr_natural dr_natural_word(drinfeld_context *ctx, uint64_t value);
DR_SHARED int dr_natural_compare(dr_natural a, dr_natural b);
DR_SHARED dr_natural dr_natural_add(drinfeld_context *ctx, dr_natural a, dr_natural b);
DR_SHARED dr_natural dr_natural_sub(drinfeld_context *ctx, dr_natural a, dr_natural b); /* a >= b */
DR_SHARED dr_natural dr_natural_mul(drinfeld_context *ctx, dr_natural a, dr_natural b);
DR_SHARED dr_natural dr_natural_power(drinfeld_context *ctx, dr_natural a, size_t exponent);

/* Returns the quotient. */
DR_SHARED dr_natural dr_natural_divide(drinfeld_context *ctx, dr_natural *remainder, dr_natural a,
                                       dr_natural b);

/* The k-th root of a if that is an integer, and otherwise zero. */
DR_SHARED dr_natural dr_natural_root(drinfeld_context *ctx, dr_natural a, size_t k);

DR_SHARED dr_natural dr_natural_from_bytes(drinfeld_context *ctx, const uint8_t *bytes,
                                           size_t size);

#endif
