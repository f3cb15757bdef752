/* The build's switches, and what the compiler offers. drinfeld.h lists the DRINFELD_ switches that
 * a user may define. This part turns them into the DR_HAS_ macros that the code tests. */
#ifndef DR_BASE_SWITCHES_H
#define DR_BASE_SWITCHES_H

#include "../../drinfeld.h"

#include <stdbool.h>

#if (defined(__SIZEOF_INT__) && __SIZEOF_INT__ < 4) || SIZE_MAX < 0xffffffff
#error "drinfeld needs int and size_t of at least 32 bits"
#endif

#if __STDC_HOSTED__
#include <string.h>
#else
void *memcpy(void *, const void *, size_t);
void *memmove(void *, const void *, size_t);
void *memset(void *, int, size_t);
int memcmp(const void *, const void *, size_t);
#endif

/* ---- Switches: each DR_HAS_ macro is 0 or 1 ------------------------------------------------- */

/* Where it can, a switch chooses parts or whole functions. Being 0 or 1, it can also stand in an
 * ordinary condition, and the compiler then drops the code that the build cannot reach.
 *
 * DR_FULL is 0 in the three tiny builds, and 1 in every other. */

#if defined(DRINFELD_TINY) + defined(DRINFELD_TINY_32) + defined(DRINFELD_TINY_BINARY) > 1
#error "choose one of DRINFELD_TINY, DRINFELD_TINY_32 and DRINFELD_TINY_BINARY"
#elif defined(DRINFELD_TINY) || defined(DRINFELD_TINY_32) || defined(DRINFELD_TINY_BINARY)
#define DR_FULL 0
#else
#define DR_FULL 1
#endif

#ifdef DRINFELD_TINY_BINARY
#define DR_HAS_ODD 0
#else
#define DR_HAS_ODD 1 /* fields of odd order */
#endif

#ifdef DRINFELD_TINY_32
#define DR_HAS_WORDS 0
#else
#define DR_HAS_WORDS DR_HAS_ODD /* primes up to 2^64, in words of 64 bits */
#endif

/* Primes below 2^32 have an arithmetic of their own, which suits a 32-bit core. */
#define DR_HAS_HALVES (DR_HAS_ODD && (!DR_HAS_WORDS || SIZE_MAX == 0xffffffff))

#define DR_HAS_FAST DR_FULL /* the methods that are faster than the schoolbook ones */
#define DR_HAS_PACKED (DR_FULL || !DR_HAS_ODD) /* GF(2) with 64 coefficients to a word */
#define DR_HAS_RANDOM DR_FULL /* random polynomials, and searches for irreducible ones */

#ifdef DRINFELD_NO_MALLOC
#define DR_HAS_MALLOC 0
#else
#define DR_HAS_MALLOC (DR_FULL && __STDC_HOSTED__)
#endif

#ifdef DRINFELD_NO_TEXT
#define DR_HAS_TEXT 0
#else
#define DR_HAS_TEXT DR_FULL
#endif

#ifdef DRINFELD_NO_BIG_PRIMES
#define DR_HAS_BIG_PRIMES 0
#else
#define DR_HAS_BIG_PRIMES DR_FULL
#endif

#ifdef DRINFELD_NO_EXTENSIONS
#define DR_HAS_EXTENSIONS 0
#else
#define DR_HAS_EXTENSIONS DR_FULL
#endif

#ifdef DRINFELD_NO_TRANSFORMS
#define DR_HAS_TRANSFORMS 0
#else
#define DR_HAS_TRANSFORMS DR_FULL
#endif

#ifdef DRINFELD_NO_MATRIX
#define DR_HAS_MATRIX 0
#else
#define DR_HAS_MATRIX DR_FULL
#endif

#ifdef DRINFELD_NO_ORDERS
#define DR_HAS_ORDERS 0
#else
#define DR_HAS_ORDERS DR_HAS_BIG_PRIMES
#endif

#ifdef DRINFELD_KEDLAYA_UMANS
#define DR_HAS_KEDLAYA_UMANS DR_FULL
#else
#define DR_HAS_KEDLAYA_UMANS 0
#endif

/* Quotient rings serve both extension fields and the matrix method. */
#define DR_HAS_QUOTIENTS (DR_HAS_EXTENSIONS || DR_HAS_MATRIX)

/* All but the two smallest builds have allocators, budgets, and events other than progress. */
#define DR_HAS_HOOKS DR_HAS_WORDS

/* The build has GF(2^k) for k <= 64, with an element in one word. */
#define DR_HAS_BINARY (DR_HAS_QUOTIENTS || !DR_HAS_ODD)

/* The build has fields whose elements take several words. */
#define DR_HAS_WIDE (DR_HAS_BIG_PRIMES || DR_HAS_QUOTIENTS)

/* ---- What the compiler offers --------------------------------------------------------------- */

/* The code may use the extensions of GCC and Clang. */
#if (defined(__GNUC__) || defined(__clang__)) && !defined(DRINFELD_PORTABLE)
#define DR_HAS_GNU 1
#else
#define DR_HAS_GNU 0
#endif

/* The vector kernels need version 8 of GCC or Clang. They are left out where the program may not
 * own the vector registers, which is in a freestanding build or under flags that forbid them. They
 * are also left out where doubles go through the x87, which rounds differently. */
#if DR_HAS_GNU && DR_FULL && defined(__x86_64__) && __STDC_HOSTED__ && defined(__SSE2_MATH__) &&   \
    (defined(__clang__) || __FLT_EVAL_METHOD__ == 0 || __FLT_EVAL_METHOD__ == 16) &&               \
    (defined(__clang__) ? __clang_major__ >= 8 : __GNUC__ >= 8)
#define DR_HAS_X86 1
#else
#define DR_HAS_X86 0
#endif

#if DR_HAS_GNU && DR_FULL && defined(__aarch64__) && defined(__AARCH64EL__) &&                     \
    defined(__ARM_NEON) && __STDC_HOSTED__ && !defined(_MSC_VER) &&                                \
    (defined(__clang__) ? __clang_major__ >= 8 : __GNUC__ >= 8)
#define DR_HAS_NEON 1
#else
#define DR_HAS_NEON 0
#endif

#define DR_HAS_VECTORS (DR_HAS_X86 || DR_HAS_NEON)

/* A small build leaves some functions of a part without a caller. */
#if defined(__GNUC__) && !defined(DR_AMALGAMATED) &&                                               \
    !(DR_HAS_TEXT && DR_HAS_ORDERS && DR_HAS_EXTENSIONS && DR_HAS_TRANSFORMS && DR_HAS_MATRIX)
#pragma GCC diagnostic ignored "-Wunused-function"
#endif

/* DR_SHARED marks a function that the four sources share. It is static in the amalgamation, unless
 * the tests need to call it. */
#if !defined(DR_AMALGAMATED) || defined(DR_TESTING)
#define DR_SHARED
#else
#define DR_SHARED static
#endif

/* DR_INLINE forces inlining in a build for speed, so that constant arguments specialize a
 * function. */
#if DR_HAS_GNU && !defined(__OPTIMIZE_SIZE__) && defined(__OPTIMIZE__)
#define DR_INLINE static inline __attribute__((__always_inline__))
#else
#define DR_INLINE static inline
#endif

/* These two matter in a build for size. DR_APART keeps a function out of line, where GCC would copy
 * it or would run out of registers. DR_ALWAYS inlines a function even in such a build. */
#if DR_HAS_GNU && defined(__OPTIMIZE_SIZE__)
#define DR_APART static __attribute__((__noinline__, __unused__))
#define DR_ALWAYS static inline __attribute__((__always_inline__))
#else
#define DR_APART static inline
#define DR_ALWAYS DR_INLINE
#endif

/* DR_UNROLL unrolls a loop whose bound has become a constant by inlining. */
#if DR_HAS_GNU && !defined(__clang__) && __GNUC__ >= 8 && !defined(__OPTIMIZE_SIZE__) &&           \
    !defined(__SANITIZE_ADDRESS__) && !defined(DR_CHECKING)
#define DR_UNROLL _Pragma("GCC unroll 17")
#define DR_UNROLL_FEW _Pragma("GCC unroll 4") /* for a bound that is not always constant */
#else
#define DR_UNROLL
#define DR_UNROLL_FEW
#endif

#ifdef __has_feature
#define DR_HAS_FEATURE(name) __has_feature(name)
#else
#define DR_HAS_FEATURE(name) 0
#endif

/* The tests define DR_CHECKING to get the checking build, which checking.h describes. */
#ifdef DR_CHECKING
#define DR_HAS_CHECKS 1
#else
#define DR_HAS_CHECKS 0
#endif

/* DR_INVARIANT states what must hold. The checking build stops where it does not, and the static
 * analyser assumes that it does. Other builds ignore it. */
#if DR_HAS_CHECKS && defined(NDEBUG)
#error "the checking build needs assert"
#elif DR_HAS_CHECKS
#include <assert.h>
#define DR_INVARIANT(condition) assert(condition)
#elif defined(__clang_analyzer__)
#define DR_INVARIANT(condition) ((condition) ? (void)0 : __builtin_trap())
#else
#define DR_INVARIANT(condition) ((void)0)
#endif

#endif
