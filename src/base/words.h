/* Arithmetic on sizes and on single words. */
#ifndef DR_BASE_WORDS_H
#define DR_BASE_WORDS_H

#include "switches.h"

/* ---- Sizes ---------------------------------------------------------------------------------- */

static inline size_t dr_min(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t dr_max(size_t a, size_t b)
{
    return a > b ? a : b;
}

/* Returns a - b, which may be negative. An offset is worked out in integers and then added to its
 * pointer, since C forbids even forming a pointer outside its array. */
static inline ptrdiff_t dr_offset(size_t a, size_t b)
{
    return (ptrdiff_t)a - (ptrdiff_t)b;
}

/* Returns a / b, rounded up. */
static inline size_t dr_ceil_div(size_t a, size_t b)
{
    DR_INVARIANT(b > 0);
    return a / b + (a % b != 0 ? 1 : 0);
}

/* These three saturate: a result that is out of range becomes SIZE_MAX or 0. No allocation of
 * SIZE_MAX bytes succeeds, so a size that overflows ends as a failure to allocate. */
static inline size_t dr_plus(size_t a, size_t b)
{
    return a > SIZE_MAX - b ? SIZE_MAX : a + b;
}

static inline size_t dr_minus(size_t a, size_t b)
{
    return a > b ? a - b : 0;
}

static inline size_t dr_times(size_t a, size_t b)
{
    /* Factors of half a size_t each cannot overflow, which saves the division below. */
    const size_t half_bits = 4 * sizeof(size_t);
    const bool narrow = ((a | b) >> half_bits) == 0;
    if (narrow || b == 0)
        return a * b;
    DR_INVARIANT(b > 0);
    return a <= SIZE_MAX / b ? a * b : SIZE_MAX;
}

/* ---- Words ---------------------------------------------------------------------------------- */

/* Returns the number of bits up to the highest 1, which is 0 for zero. */
static inline unsigned dr_bit_length(uint64_t a)
{
#if DR_HAS_GNU
    return a ? 64 - (unsigned)__builtin_clzll(a) : 0;
#else
    unsigned length = 0;
    for (unsigned step = 32; step; step /= 2)
        if (a >> step) {
            a >>= step;
            length += step;
        }
    return length + (unsigned)a;
#endif
}

/* These shift by less than 64 bits. That takes a dozen instructions on a 32-bit core, so a build
 * for size calls them and does not copy them. */
DR_APART uint64_t dr_up(uint64_t a, size_t shift)
{
    return a << shift;
}

DR_APART uint64_t dr_down(uint64_t a, size_t shift)
{
    return a >> shift;
}

/* Returns the square root, rounded down. It is found one bit at a time, from the highest. */
static inline size_t dr_sqrt(size_t a)
{
    size_t root = 0;
    for (size_t bit = (size_t)1 << (dr_bit_length(a / 2) / 2); bit; bit /= 2)
        if ((root + bit) * (root + bit) <= a)
            root += bit;
    return root;
}

/* Tests n by trial division. */
static inline bool dr_is_small_prime(size_t n)
{
    size_t divisor = 2;
    while (divisor <= n / divisor && n % divisor)
        divisor += divisor == 2 ? 1 : 2;
    return n > 1 && divisor > n / divisor;
}

/* An integer of two words. */
typedef struct {
    uint64_t low, high;
} dr_pair;

/* Returns the whole product of two words. */
DR_INLINE dr_pair dr_mul_wide(uint64_t a, uint64_t b)
{
#if DR_HAS_GNU && defined(__SIZEOF_INT128__)
    __extension__ const unsigned __int128 product = (unsigned __int128)a * b;
    return (dr_pair){.low = (uint64_t)product, .high = (uint64_t)(product >> 64)};
#else
    /* Work in base 2^32. A product of two digits, plus one more digit, still fits a word. */
    const uint64_t a0 = (uint32_t)a, a1 = a >> 32;
    const uint64_t b0 = (uint32_t)b, b1 = b >> 32;
    const uint64_t first = a1 * b0 + ((a0 * b0) >> 32);
    const uint64_t second = a0 * b1 + (uint32_t)first;
    return (dr_pair){.low = a * b, .high = a1 * b1 + (first >> 32) + (second >> 32)};
#endif
}

/* An integer of three words, in which many products are summed before one reduction. */
typedef struct {
    uint64_t low, high, top;
} dr_sum;

/* Adds the product of two words to a sum. */
DR_INLINE void dr_sum_add(dr_sum *sum, dr_pair term)
{
#if DR_HAS_X86 && !defined(__clang_analyzer__)
    /* Without volatile, GCC 12 takes exponential time over a long chain of these. */
    __asm__ __volatile__(
        "{addq %3, %0|add %0, %3}\n\t{adcq %4, %1|adc %1, %4}\n\t{adcq $0, %2|adc %2, 0}"
        : "+&r"(sum->low), "+r"(sum->high), "+r"(sum->top)
        : "r"(term.low), "r"(term.high)
        : "cc");
#else
    /* The high word of a product is below 2^64 - 1, so it can take the carry. */
    sum->low += term.low;
    term.high += sum->low < term.low;
    sum->high += term.high;
    sum->top += sum->high < term.high;
#endif
}

/* Does the same. Unless `is_long` is set, the caller knows that the sum fits two words, and the top
 * word is left alone. */
DR_INLINE void dr_sum_add_within(dr_sum *sum, dr_pair term, bool is_long)
{
    if (is_long) {
        dr_sum_add(sum, term);
        return;
    }
#if DR_HAS_X86 && !defined(__clang_analyzer__)
    __asm__ __volatile__("{addq %2, %0|add %0, %2}\n\t{adcq %3, %1|adc %1, %3}"
                         : "+&r"(sum->low), "+r"(sum->high)
                         : "r"(term.low), "r"(term.high)
                         : "cc");
#else
    sum->low += term.low;
    sum->high += term.high + (sum->low < term.low);
#endif
}

/* Divides a sum by 2^64, and returns the word that is shifted out. */
DR_INLINE uint64_t dr_sum_shift(dr_sum *sum)
{
    const uint64_t low = sum->low;
    *sum = (dr_sum){.low = sum->high, .high = sum->top, .top = 0};
    return low;
}

/* Returns 1 / a modulo 2^64, for odd a. Since a^2 = 1 modulo 8, a is its own inverse to three bits.
 * Each of Newton's steps doubles the bits that are right, so five steps give 96. */
static inline uint64_t dr_invert_odd(uint64_t a)
{
    uint64_t inverse = a;
    for (int step = 0; step < 5; step++)
        inverse *= 2 - a * inverse;
    return inverse;
}

static inline size_t dr_size_gcd(size_t a, size_t b)
{
    return b ? dr_size_gcd(b, a % b) : a;
}

/* These return a - b and a + b modulo p. The mask avoids a branch that could not be predicted. */
DR_INLINE uint64_t dr_word_minus(uint64_t a, uint64_t b, uint64_t p)
{
    return a - b + (p & (0 - (uint64_t)(a < b)));
}

DR_INLINE uint64_t dr_word_plus(uint64_t a, uint64_t b, uint64_t p)
{
    return dr_word_minus(a, p - b, p);
}

/* Returns t / 2^64 modulo p, given that t.high < p and inverse = 1 / p modulo 2^64. The multiple of
 * p that has the same low word as t is subtracted from t, which leaves a high word between -p and
 * p. See Montgomery, "Modular multiplication without trial division", 1985. */
DR_INLINE uint64_t dr_redc(dr_pair t, uint64_t p, uint64_t inverse)
{
    const uint64_t excess = dr_mul_wide(t.low * inverse, p).high;
    /* The mask is all ones if the difference is negative. A branch would be unpredictable. */
    const uint64_t mask = 0 - (uint64_t)(t.high < excess);
    return t.high - excess + (p & mask);
}

#if DR_HAS_RANDOM
/* Returns the next random word, by SplitMix64. See Steele, Lea and Flood, "Fast splittable
 * pseudorandom number generators", 2014. */
static inline uint64_t dr_random(uint64_t *state)
{
    *state += UINT64_C(0x9e3779b97f4a7c15);
    uint64_t z = *state;
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}
#else
/* A tiny build makes no random polynomials, so no result depends on the generator, and a linear
 * congruential one will do. */
DR_APART uint64_t dr_random(uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + 1;
    return *state ^ (*state >> 32);
}
#endif

#endif
