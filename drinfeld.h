/* drinfeld: factoring polynomials over finite fields by Drinfeld modules with complex
 * multiplication. Copyright (c) 2026 the drinfeld authors; MIT licence.
 *
 * This header is the whole interface and its reference. These rules hold for every function.
 *
 * Ownership   Every object belongs to the context it was made in. Free objects in any order, or
 *             just free the context, which frees all that is left. A _free function accepts NULL.
 *             A const pointer that a function returns is borrowed from its argument.
 * Arguments   Results come first. Polynomials and lists of factors never change once made.
 *             Coefficient arrays start at the constant term. Byte strings are big-endian. Text
 *             is UTF-8.
 * Failure     A function that fails sets its results to NULL or zero (what it leaves in an array
 *             means nothing), leaves its inputs as they were and leaks nothing. The context stays
 *             usable, and drinfeld_message() names the cause. The library never aborts, prints or
 *             reads the clock.
 * Chains      A function fails if it is given NULL for an object that it needs, so it is safe to go
 *             on after a failure. But the last status of a chain of calls does not tell whether all
 *             went well: a modulus that failed to parse is NULL, and NULL asks for the default one.
 *             Check each call, or check drinfeld_first_failure() before you use any result.
 *             That does not replace a test for NULL where NULL is itself an answer.
 * Threads     There is no global state. Use a context and its objects from one thread at a time.
 * Elements    The element sum c_i t^i of GF(p^k), with 0 <= c_i < p, is the integer sum c_i p^i.
 *             Elements are ordered as those integers; polynomials by degree, then by their
 *             coefficients from the top.
 * Results     do not depend on the seed, the method, the CPU or the word size.
 * The host    Answers do not depend on the floating-point state. The caller, its allocator and its
 *             observer find that state as they left it. Every call fits a stack of 64 KiB.
 * Timing      Nothing is constant-time. Do not use the library on secrets that timing can leak.
 *
 * Switches, defined when the library is compiled; what is left out gives DRINFELD_UNSUPPORTED:
 *
 *   DRINFELD_NO_MALLOC       never call malloc: memory comes from a buffer or an allocator
 *   DRINFELD_NO_TEXT         no reading or printing
 *   DRINFELD_NO_BIG_PRIMES   no primes above 2^64
 *   DRINFELD_NO_EXTENSIONS   no GF(p^k) for k > 1
 *   DRINFELD_NO_TRANSFORMS   no fast Fourier transforms: the same answers, slower at high degree
 *   DRINFELD_NO_MATRIX       no matrix method, and no functions on Drinfeld modules
 *   DRINFELD_NO_ORDERS       no order, primitivity or Conway polynomials; NO_BIG_PRIMES implies it
 *   DRINFELD_TINY            all of the above, no random polynomials, and schoolbook arithmetic
 *   DRINFELD_TINY_32         the same, for primes below 2^32 alone
 *   DRINFELD_TINY_BINARY     the same, for GF(2) and GF(2^k) with k <= 64 alone
 *   DRINFELD_PORTABLE        no compiler extension and no vector instruction
 *   DRINFELD_KEDLAYA_UMANS   compose by that method up to degree 64: for study, and far slower
 *   DRINFELD_STATIC          every symbol is static, for a file that includes the amalgamation
 */
#ifndef DRINFELD_H
#define DRINFELD_H

#include <stddef.h>
#include <stdint.h>

#define DRINFELD_VERSION "1.2.0"

#ifndef DRINFELD_API
#if defined(DRINFELD_STATIC) && defined(__GNUC__)
#define DRINFELD_API static __attribute__((__unused__))
#elif defined(DRINFELD_STATIC)
#define DRINFELD_API static
#else
#define DRINFELD_API
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct drinfeld_context drinfeld_context;
typedef struct drinfeld_field drinfeld_field;
typedef struct drinfeld_poly drinfeld_poly;
typedef struct drinfeld_factors drinfeld_factors;
typedef struct drinfeld_modulus drinfeld_modulus;

/* Later versions may add values to every enumeration here. */
typedef enum {
    DRINFELD_OK = 0,
    DRINFELD_BAD_ARGUMENT = 1,      /* a null pointer, a value out of range, or mixed fields */
    DRINFELD_OUT_OF_MEMORY = 2,     /* the allocator, the buffer or the budget ran out */
    DRINFELD_CANCELLED = 3,         /* the observer asked to stop */
    DRINFELD_UNSUPPORTED = 4,       /* left out of this build */
    DRINFELD_PAST_LIMIT = 5,        /* past a DRINFELD_MAX_ option */
    DRINFELD_NOT_A_FIELD = 6,       /* the order is not a prime, or not a prime power */
    DRINFELD_REDUCIBLE = 7,         /* a polynomial that must be irreducible is not */
    DRINFELD_ZERO_POLYNOMIAL = 8,   /* a polynomial that must not be zero is */
    DRINFELD_NOT_SQUAREFREE = 9,    /* a polynomial that must be squarefree is not */
    DRINFELD_BAD_REDUCTION = 10,    /* delta shares a factor with f */
    DRINFELD_BAD_TEXT = 11,         /* malformed text */
    DRINFELD_WRONG_FIELD = 12,      /* the text names another field */
    DRINFELD_NEEDS_ORDER = 13,      /* the text is ambiguous without DRINFELD_LIST_ORDER */
    DRINFELD_NEEDS_INTEGERS = 14,   /* the text is ambiguous without DRINFELD_INTEGERS */
    DRINFELD_NEEDS_MODULUS = 15,    /* the text uses a generator that nobody has defined */
    DRINFELD_INTERNAL_ERROR = 16,   /* the library found its own arithmetic to be faulty */
    DRINFELD_NEEDS_WIDTH = 17,      /* the text is ambiguous without DRINFELD_WIDTH */
    DRINFELD_DIVISION_BY_ZERO = 18, /* a divisor or a modulus is zero */
    DRINFELD_NO_INVERSE = 19,       /* what must be inverted shares a factor with the modulus */
    DRINFELD_NOT_A_SQUARE = 20,     /* the element has no square root */
    DRINFELD_UNDECIDED = 21         /* the answer rests on an integer that was not split */
} drinfeld_status;

/* The version of the library that is linked, in the form of DRINFELD_VERSION. */
DRINFELD_API const char *drinfeld_version(void);

/* ---- Contexts ------------------------------------------------------------------------------- */

/* With `block` NULL, returns `size` bytes aligned as malloc aligns them, or NULL. Otherwise frees
 * `block`, which had that size, and returns NULL. */
typedef void *drinfeld_allocator(void *user, void *block, size_t size);

/* Make a context on malloc, on an allocator, or wholly inside a buffer of any alignment. */
DRINFELD_API drinfeld_status drinfeld_context_new(drinfeld_context **context);
DRINFELD_API drinfeld_status drinfeld_context_with_allocator(drinfeld_context **context,
                                                             drinfeld_allocator *allocator,
                                                             void *user);
DRINFELD_API drinfeld_status drinfeld_context_in_buffer(drinfeld_context **context, void *buffer,
                                                        size_t size);
DRINFELD_API void drinfeld_context_free(drinfeld_context *context);

/* Zero is the default of every option. */
typedef enum {
    DRINFELD_METHOD = 0, /* DRINFELD_SWEEP or DRINFELD_MATRIX */
    DRINFELD_SEED = 1,   /* restarts the random choices and the random polynomials */
    /* The most bytes that the context may hold. Tables shrink to fit before anything fails. By
     * default they are sized for 256 MiB in all, and there is no hard limit. */
    DRINFELD_BUDGET = 2,
    DRINFELD_KERNELS = 3,        /* the widest kernels that fields made from now on may use */
    DRINFELD_MAX_DEGREE = 4,     /* of a polynomial; by default 2^24 */
    DRINFELD_MAX_FIELD_BITS = 5, /* of a field's order; by default 16,384, and at most that */
    DRINFELD_MAX_NESTING = 6,    /* of brackets in text; by default 200, and at most 1,000 */
    DRINFELD_LIST_ORDER = 7,     /* which coefficient a list in text starts with */
    DRINFELD_INTEGERS = 8,       /* what an integer of p or more in text means over GF(p^k) */
    DRINFELD_NOTATION = 9,       /* in which polynomials are read */
    DRINFELD_PRINT = 10,         /* the notation in which they are printed */
    DRINFELD_WIDTH = 11,         /* of a CRC: the degree that its notations leave out */
    DRINFELD_ELEMENTS = 12       /* how the elements of an extension are printed */
} drinfeld_option;

enum { DRINFELD_SWEEP = 0, DRINFELD_MATRIX = 1 };
enum {
    DRINFELD_KERNELS_BEST = 0,
    DRINFELD_KERNELS_C = 1,
    DRINFELD_KERNELS_AVX2 = 2,
    DRINFELD_KERNELS_NEON = 2, /* the same level, on AArch64 */
    DRINFELD_KERNELS_AVX512 = 3,
    DRINFELD_KERNELS_IFMA = 4
};
enum { DRINFELD_LOW_FIRST = 1, DRINFELD_HIGH_FIRST = 2 };
enum {
    DRINFELD_PACKED = 1,    /* base-p digits */
    DRINFELD_REDUCED = 2,   /* modulo p */
    DRINFELD_LOGARITHMS = 3 /* in a list without commas, n is t^n and q - 1 is 0: FLINT's fq_zech */
};

/* Each shows x^8 + x^2 + x + 1. Those marked are for any field, and the others for GF(2). */
enum {
    DRINFELD_NOTATION_TEXT = 0,      /* any field */
    DRINFELD_NOTATION_HEX = 1,       /* 0x107 */
    DRINFELD_NOTATION_OCTAL = 2,     /* 407 */
    DRINFELD_NOTATION_BINARY = 3,    /* 100000111 */
    DRINFELD_NOTATION_DECIMAL = 4,   /* 263; any field, by digits in base q */
    DRINFELD_NOTATION_EXPONENTS = 5, /* [8, 2, 1, 0] */
    DRINFELD_NOTATION_TAPS = 6,      /* 8,2,1 */
    DRINFELD_NOTATION_NORMAL = 7,    /* 0x07 with a width of 8, or 8'h07 */
    DRINFELD_NOTATION_REVERSED = 8,  /* 0xE0 */
    DRINFELD_NOTATION_KOOPMAN = 9,   /* 0x83 */
    DRINFELD_NOTATION_CARETLESS = 10 /* x8+x2+x+1; any field */
};
enum {
    DRINFELD_ELEMENTS_POLYNOMIAL = 0, /* t^4 + t^3 + t^2 + 1 */
    DRINFELD_ELEMENTS_INTEGER = 1,    /* 29 */
    DRINFELD_ELEMENTS_HEX = 2,        /* 0x1D */
    DRINFELD_ELEMENTS_POWER = 3       /* t^8, if t is primitive and q <= 2^32 */
};

DRINFELD_API drinfeld_status drinfeld_set(drinfeld_context *context, drinfeld_option option,
                                          uint64_t value);

/* The value in force. For DRINFELD_KERNELS, the widest that the option and the CPU both allow. */
DRINFELD_API uint64_t drinfeld_get(drinfeld_context *context, drinfeld_option option);

/* The status of the first call that has failed on the context since this was last asked, or
 * DRINFELD_OK. The two functions below then describe that failure, and the context forgets it.
 * A NULL context, as a failure to make one leaves, gives DRINFELD_BAD_ARGUMENT.
 *
 * A call that is given NULL for an object may have no way to its context, and is then not counted.
 * Nothing is lost if that NULL came from an earlier failure. But NULL is no failure where it marks
 * the end of a list, or the modulus that a prime field lacks: test for those yourself. */
DRINFELD_API drinfeld_status drinfeld_first_failure(drinfeld_context *context);

/* Why the last call on the context failed, or "" if it did not. The string is static. */
DRINFELD_API const char *drinfeld_message(const drinfeld_context *context);

/* The byte of the text at which the last call failed, or SIZE_MAX if no byte is to blame. */
DRINFELD_API size_t drinfeld_error_offset(const drinfeld_context *context);

/* The most bytes that the context has held at once, itself included. */
DRINFELD_API size_t drinfeld_peak_memory(const drinfeld_context *context);

typedef enum {
    DRINFELD_JOB_FACTOR = 0, /* drinfeld_factor by the sweep, _squarefree and _degrees */
    DRINFELD_JOB_ROOTS = 1,
    DRINFELD_JOB_IRREDUCIBLE = 2, /* the test, and the search for an irreducible polynomial */
    DRINFELD_JOB_MATRIX = 3       /* the matrix method, and the functions on Drinfeld modules */
} drinfeld_job;

/* A size of buffer that holds a context, the field GF(p^k) with p of `prime_bits` bits, the job's
 * inputs of at most that degree, its work and its result. Text is extra. p = 2 may be
 * counted as 1 bit, which asks for less than 2 bits do. SIZE_MAX if there is no such size. */
DRINFELD_API size_t drinfeld_buffer_size(size_t prime_bits, size_t k, size_t degree,
                                         drinfeld_job job);

typedef enum {
    DRINFELD_EVENT_PROGRESS = 0, /* sent at short intervals of work */
    DRINFELD_EVENT_MODULE = 1,   /* `poly` is the d of a module drawn to split `whole` */
    DRINFELD_EVENT_SPLIT = 2     /* `poly` is a proper factor found of `whole` */
} drinfeld_event_kind;

/* Later versions may add members at the end. Pointers are valid during the call alone. */
typedef struct {
    drinfeld_event_kind kind;
    const char *stage;  /* what the library is doing, in a few words */
    size_t done, total; /* how far that has come; total is 0 if unknown, and may fall */
    const drinfeld_poly *poly, *whole;
} drinfeld_event;

/* Returns 0 to go on, anything else to cancel. On this context it may call only the functions that
 * read a polynomial out, as integers, bytes, bits or text, and drinfeld_text_free. */
typedef int drinfeld_observer(void *user, const drinfeld_event *event);

DRINFELD_API void drinfeld_observe(drinfeld_context *context, drinfeld_observer *observer,
                                   void *user);

/* Calls task(data, i) once for each i < count, in any order and on any threads, and returns when
 * all have returned. A task needs no more stack than a call does. */
typedef void drinfeld_task(void *data, size_t i);
typedef void drinfeld_runner(void *user, drinfeld_task *task, void *data, size_t count);

/* Lets the factoring, the test and the lift of a long polynomial use up to that many threads. The
 * answers are the same, and the allocator and the observer are still called by the caller's thread
 * alone. The tasks' memory is the context's; where a budget leaves too little, there are fewer.
 * NULL ends this. */
DRINFELD_API void drinfeld_lend_threads(drinfeld_context *context, drinfeld_runner *runner,
                                        void *user, size_t threads);

/* ---- Fields --------------------------------------------------------------------------------- */

/* GF(p). The test of p is exact below 2^64, and is Baillie-PSW above. */
DRINFELD_API drinfeld_status drinfeld_field_prime(drinfeld_field **field, drinfeld_context *context,
                                                  uint64_t p);
DRINFELD_API drinfeld_status drinfeld_field_prime_bytes(drinfeld_field **field,
                                                        drinfeld_context *context, const uint8_t *p,
                                                        size_t size);

/* GF(p^k) = GF(p)[t] / modulus, for k >= 2. The modulus is a polynomial over `prime`, checked to be
 * irreducible of degree k. NULL stands for the default, drinfeld_poly_first_irreducible(). */
DRINFELD_API drinfeld_status drinfeld_field_extension(drinfeld_field **field, drinfeld_field *prime,
                                                      size_t k, const drinfeld_poly *modulus);

/* The field of an order such as "7", "0x100", "2^255-19" or "GF(3^5)". `modulus` may be NULL, a
 * polynomial, a lone number, "default" or "conway". A polynomial's variable names the generator,
 * unless that is x. Otherwise the name is t; but under those two words, the first text that plainly
 * uses another name settles on that. */
DRINFELD_API drinfeld_status drinfeld_field_parse(drinfeld_field **field, drinfeld_context *context,
                                                  const char *order, const char *modulus);

/* Names an extension's generator in text. Other systems choose other default moduli, so over the
 * default modulus text may use the generator only after this call. */
DRINFELD_API drinfeld_status drinfeld_field_name_generator(drinfeld_field *field, const char *name);

/* An extension's monic modulus, over its prime field; NULL for a prime field. */
DRINFELD_API const drinfeld_poly *drinfeld_field_modulus(const drinfeld_field *field);

/* The bytes that hold any element as an integer. */
DRINFELD_API size_t drinfeld_field_element_size(const drinfeld_field *field);

/* The field lives on until the polynomials over it are freed as well. */
DRINFELD_API void drinfeld_field_free(drinfeld_field *field);

/* ---- Polynomials ---------------------------------------------------------------------------- */

/* From `count` integers, each a uint64_t or `size` bytes. Over GF(p) they are reduced modulo p;
 * over an extension they must be less than its order. */
DRINFELD_API drinfeld_status drinfeld_poly_from_u64(drinfeld_poly **poly, drinfeld_field *field,
                                                    const uint64_t *coefficients, size_t count);
DRINFELD_API drinfeld_status drinfeld_poly_from_bytes(drinfeld_poly **poly, drinfeld_field *field,
                                                      const uint8_t *coefficients, size_t size,
                                                      size_t count);

/* Over GF(2), from `count` coefficients: that of x^i is bit i % 64 of words[i / 64]. */
DRINFELD_API drinfeld_status drinfeld_poly_from_bits(drinfeld_poly **poly, drinfeld_field *field,
                                                     const uint64_t *words, size_t count);

/* From signed integers, which are reduced modulo p in every field. */
DRINFELD_API drinfeld_status drinfeld_poly_from_i64(drinfeld_poly **poly, drinfeld_field *field,
                                                    const int64_t *coefficients, size_t count);

/* The product of x - r, for roots that are constant polynomials or integers. */
DRINFELD_API drinfeld_status drinfeld_poly_from_roots(drinfeld_poly **poly, drinfeld_field *field,
                                                      const drinfeld_poly *const *roots,
                                                      size_t count);
DRINFELD_API drinfeld_status drinfeld_poly_from_roots_u64(drinfeld_poly **poly,
                                                          drinfeld_field *field,
                                                          const uint64_t *roots, size_t count);

DRINFELD_API drinfeld_status drinfeld_poly_copy(drinfeld_poly **poly, const drinfeld_poly *a);

/* That of x^i, as a constant polynomial. */
DRINFELD_API drinfeld_status drinfeld_poly_coefficient(drinfeld_poly **c, const drinfeld_poly *poly,
                                                       size_t i);

/* Sets *order to -1, 0 or 1, as a comes before b, equals it or comes after. */
DRINFELD_API drinfeld_status drinfeld_poly_compare(int *order, const drinfeld_poly *a,
                                                   const drinfeld_poly *b);

/* The degree, which is -1 for the zero polynomial; and the degree plus one. */
DRINFELD_API ptrdiff_t drinfeld_poly_degree(const drinfeld_poly *poly);
DRINFELD_API size_t drinfeld_poly_length(const drinfeld_poly *poly);

/* Write `count` coefficients in those same forms, padded with zeros. They fail if `count` is less
 * than the length, or if some element of the field would not fit. */
DRINFELD_API drinfeld_status drinfeld_poly_to_u64(uint64_t *coefficients, size_t count,
                                                  const drinfeld_poly *poly);
DRINFELD_API drinfeld_status drinfeld_poly_to_bytes(uint8_t *coefficients, size_t size,
                                                    size_t count, const drinfeld_poly *poly);
DRINFELD_API drinfeld_status drinfeld_poly_to_bits(uint64_t *words, size_t count,
                                                   const drinfeld_poly *poly);

/* A monic polynomial, uniform among all or among the irreducible ones of its degree. The sequence
 * is fixed by DRINFELD_SEED and is not fit for keys. */
DRINFELD_API drinfeld_status drinfeld_poly_random(drinfeld_poly **poly, drinfeld_field *field,
                                                  size_t degree);
DRINFELD_API drinfeld_status drinfeld_poly_random_irreducible(drinfeld_poly **poly,
                                                              drinfeld_field *field, size_t degree);

/* Of the monic irreducible polynomials whose largest coefficient is least, the first in order. */
DRINFELD_API drinfeld_status drinfeld_poly_first_irreducible(drinfeld_poly **poly,
                                                             drinfeld_field *field, size_t degree);

DRINFELD_API drinfeld_status drinfeld_poly_random_primitive(drinfeld_poly **poly,
                                                            drinfeld_field *field, size_t degree);

/* In order, the monic irreducible or primitive polynomial of that degree that follows `previous`,
 * or the first if that is NULL. After the last, *poly is NULL and the status is DRINFELD_OK.
 * `terms` is their count of terms, 0 for any, or DRINFELD_FEWEST. */
#define DRINFELD_FEWEST SIZE_MAX
DRINFELD_API drinfeld_status drinfeld_poly_next_irreducible(drinfeld_poly **poly,
                                                            drinfeld_field *field, size_t degree,
                                                            size_t terms,
                                                            const drinfeld_poly *previous);
DRINFELD_API drinfeld_status drinfeld_poly_next_primitive(drinfeld_poly **poly,
                                                          drinfeld_field *field, size_t degree,
                                                          size_t terms,
                                                          const drinfeld_poly *previous);

/* Over a prime field. It is computed: within seconds up to p^degree = 2^32, and perhaps never far
 * beyond. */
DRINFELD_API drinfeld_status drinfeld_poly_conway(drinfeld_poly **poly, drinfeld_field *field,
                                                  size_t degree);

DRINFELD_API void drinfeld_poly_free(drinfeld_poly *poly);

/* ---- Arithmetic ------------------------------------------------------------------------------ */

/* Operands are over one field, and in one variable if text has named theirs. An element of any
 * field is a constant polynomial. An exponent is `size` bytes, and 0^0 is 1. */

DRINFELD_API drinfeld_status drinfeld_add(drinfeld_poly **r, const drinfeld_poly *a,
                                          const drinfeld_poly *b);
DRINFELD_API drinfeld_status drinfeld_subtract(drinfeld_poly **r, const drinfeld_poly *a,
                                               const drinfeld_poly *b);
DRINFELD_API drinfeld_status drinfeld_negate(drinfeld_poly **r, const drinfeld_poly *a);
DRINFELD_API drinfeld_status drinfeld_multiply(drinfeld_poly **r, const drinfeld_poly *a,
                                               const drinfeld_poly *b);
DRINFELD_API drinfeld_status drinfeld_power(drinfeld_poly **r, const drinfeld_poly *a,
                                            const uint8_t *exponent, size_t size);
DRINFELD_API drinfeld_status drinfeld_monic(drinfeld_poly **r, const drinfeld_poly *a);
DRINFELD_API drinfeld_status drinfeld_derivative(drinfeld_poly **r, const drinfeld_poly *a);

/* Either result may be NULL, and is then not made. */
DRINFELD_API drinfeld_status drinfeld_divide(drinfeld_poly **quotient, drinfeld_poly **remainder,
                                             const drinfeld_poly *a, const drinfeld_poly *b);

/* The gcd is monic, or zero. It is s a + t b, where s has the least degree that it can. */
DRINFELD_API drinfeld_status drinfeld_gcd(drinfeld_poly **gcd, const drinfeld_poly *a,
                                          const drinfeld_poly *b);
DRINFELD_API drinfeld_status drinfeld_extended_gcd(drinfeld_poly **gcd, drinfeld_poly **s,
                                                   drinfeld_poly **t, const drinfeld_poly *a,
                                                   const drinfeld_poly *b);
DRINFELD_API drinfeld_status drinfeld_resultant(drinfeld_poly **r, const drinfeld_poly *a,
                                                const drinfeld_poly *b);

/* These take an element. Of two square roots, the first in order. */
DRINFELD_API drinfeld_status drinfeld_evaluate(drinfeld_poly **value, const drinfeld_poly *f,
                                               const drinfeld_poly *point);
DRINFELD_API drinfeld_status drinfeld_invert(drinfeld_poly **r, const drinfeld_poly *a);
DRINFELD_API drinfeld_status drinfeld_sqrt(drinfeld_poly **r, const drinfeld_poly *a);

/* ---- Arithmetic modulo f --------------------------------------------------------------------- */

/* Prepares any f but zero, once. In a buffer it keeps f alone, and each call prepares that. */
DRINFELD_API drinfeld_status drinfeld_modulus_new(drinfeld_modulus **modulus,
                                                  const drinfeld_poly *f);
DRINFELD_API void drinfeld_modulus_free(drinfeld_modulus *modulus);

/* Operands may have any degree. A composition is g(h). */
DRINFELD_API drinfeld_status drinfeld_multiply_mod(drinfeld_poly **r, const drinfeld_poly *a,
                                                   const drinfeld_poly *b,
                                                   const drinfeld_modulus *modulus);
DRINFELD_API drinfeld_status drinfeld_invert_mod(drinfeld_poly **r, const drinfeld_poly *a,
                                                 const drinfeld_modulus *modulus);
DRINFELD_API drinfeld_status drinfeld_power_mod(drinfeld_poly **r, const drinfeld_poly *a,
                                                const uint8_t *exponent, size_t size,
                                                const drinfeld_modulus *modulus);
DRINFELD_API drinfeld_status drinfeld_compose_mod(drinfeld_poly **r, const drinfeld_poly *g,
                                                  const drinfeld_poly *h,
                                                  const drinfeld_modulus *modulus);

/* The monic m of least degree with m(a) = 0 modulo f. */
DRINFELD_API drinfeld_status drinfeld_minpoly_mod(drinfeld_poly **m, const drinfeld_poly *a,
                                                  const drinfeld_modulus *modulus);

/* ---- Elements as integers -------------------------------------------------------------------- */

/* For a field of at most 2^64 elements, in the form of drinfeld_poly_from_u64. None allocates. */
DRINFELD_API drinfeld_status drinfeld_add_u64(uint64_t *r, drinfeld_field *field, uint64_t a,
                                              uint64_t b);
DRINFELD_API drinfeld_status drinfeld_subtract_u64(uint64_t *r, drinfeld_field *field, uint64_t a,
                                                   uint64_t b);
DRINFELD_API drinfeld_status drinfeld_multiply_u64(uint64_t *r, drinfeld_field *field, uint64_t a,
                                                   uint64_t b);
DRINFELD_API drinfeld_status drinfeld_power_u64(uint64_t *r, drinfeld_field *field, uint64_t a,
                                                uint64_t exponent);
DRINFELD_API drinfeld_status drinfeld_invert_u64(uint64_t *r, drinfeld_field *field, uint64_t a);
DRINFELD_API drinfeld_status drinfeld_sqrt_u64(uint64_t *r, drinfeld_field *field, uint64_t a);
DRINFELD_API drinfeld_status drinfeld_evaluate_u64(uint64_t *value, const drinfeld_poly *f,
                                                   uint64_t point);

/* ---- Factoring ------------------------------------------------------------------------------ */

/* Each refuses the zero polynomial. Except in the tiny builds, factors and squarefree parts are
 * checked against f before they are returned; a mismatch gives DRINFELD_INTERNAL_ERROR. */

/* The leading coefficient, and the monic irreducible factors in order. */
DRINFELD_API drinfeld_status drinfeld_factor(drinfeld_factors **factors, const drinfeld_poly *f);

/* The leading coefficient, and the coprime monic squarefree parts by rising multiplicity. */
DRINFELD_API drinfeld_status drinfeld_squarefree(drinfeld_factors **parts, const drinfeld_poly *f);

/* The roots in order, each as a constant polynomial. */
DRINFELD_API drinfeld_status drinfeld_roots(drinfeld_factors **roots, const drinfeld_poly *f);

/* The distinct roots in rising order, on arrays in the form of drinfeld_poly_from_u64, for a field
 * of at most 2^64 elements. `roots` has room for length - 1, and may be `coefficients`. After its
 * first call on a field it allocates nothing at that length or less, up to a length of 4,096 and
 * unless a budget is set. */
DRINFELD_API drinfeld_status drinfeld_roots_u64(uint64_t *roots, size_t *count,
                                                drinfeld_field *field, const uint64_t *coefficients,
                                                size_t length);

/* The degrees of the irreducible factors, rising and with repetition. `capacity` entries must hold
 * them; the degree of f always suffices. */
DRINFELD_API drinfeld_status drinfeld_degrees(size_t *degrees, size_t capacity, size_t *count,
                                              const drinfeld_poly *f);

/* Sets *answer to 1 or 0. A constant is not irreducible. */
DRINFELD_API drinfeld_status drinfeld_is_irreducible(int *answer, const drinfeld_poly *f);

/* The entries of a list; NULL or 0 past its end. The unit is a constant polynomial. */
DRINFELD_API size_t drinfeld_factors_count(const drinfeld_factors *factors);
DRINFELD_API const drinfeld_poly *drinfeld_factors_at(const drinfeld_factors *factors, size_t i);
DRINFELD_API size_t drinfeld_factors_multiplicity(const drinfeld_factors *factors, size_t i);
DRINFELD_API const drinfeld_poly *drinfeld_factors_unit(const drinfeld_factors *factors);
DRINFELD_API void drinfeld_factors_free(drinfeld_factors *factors);

/* ---- Order ----------------------------------------------------------------------------------- */

/* These need primes of q^n - 1, for each degree n of a factor. The field keeps those that it finds.
 * If the answer rests on an integer that a fixed effort does not split, they give
 * DRINFELD_UNDECIDED. */

/* The least e > 0 for which f, less its powers of x, divides x^e - 1, in exactly `size` bytes. The
 * length of f times the size of an element always suffices. */
DRINFELD_API drinfeld_status drinfeld_order(uint8_t *order, size_t size, const drinfeld_poly *f);

/* Sets *answer to whether f is irreducible and not x, and has the order q^n - 1. */
DRINFELD_API drinfeld_status drinfeld_is_primitive(int *answer, const drinfeld_poly *f);

/* Tells the field of a prime that may divide q^n - 1. It is tested as a field's prime is. */
DRINFELD_API drinfeld_status drinfeld_field_hint(drinfeld_field *field, const uint8_t *prime,
                                                 size_t size);

/* After DRINFELD_UNDECIDED: that integer, which fits where the order would. */
DRINFELD_API drinfeld_status drinfeld_field_unsplit(uint8_t *integer, size_t size,
                                                    drinfeld_field *field);

/* ---- Drinfeld modules ----------------------------------------------------------------------- */

/* The module is x -> x + g tau + delta tau^2. Each function needs f to be squarefree and not
 * constant, and delta to be prime to f. It takes f to be monic, whatever its leading term. */

/* r_k mod f, the k-th Eisenstein series. For f irreducible of degree k, the Hasse invariant. */
DRINFELD_API drinfeld_status drinfeld_hasse(drinfeld_poly **r, const drinfeld_poly *g,
                                            const drinfeld_poly *delta, const drinfeld_poly *f,
                                            uint64_t k);

/* The monic product of the irreducible factors of f at which the module is supersingular. */
DRINFELD_API drinfeld_status drinfeld_supersingular(drinfeld_poly **product, const drinfeld_poly *g,
                                                    const drinfeld_poly *delta,
                                                    const drinfeld_poly *f);

/* For f irreducible: Frobenius satisfies X^2 - trace X + norm = 0. */
DRINFELD_API drinfeld_status drinfeld_frobenius(drinfeld_poly **trace, drinfeld_poly **norm,
                                                const drinfeld_poly *g, const drinfeld_poly *delta,
                                                const drinfeld_poly *f);

/* For f irreducible: g^(q + 1) / delta mod f. */
DRINFELD_API drinfeld_status drinfeld_j_invariant(drinfeld_poly **j, const drinfeld_poly *g,
                                                  const drinfeld_poly *delta,
                                                  const drinfeld_poly *f);

/* The module g = J, delta = J^q mod f that has complex multiplication by y, where y^2 = x - a, or
 * y^2 + y = x - a if q is even. `a` is a constant polynomial. The reduction can be bad only at
 * linear factors of f. */
DRINFELD_API drinfeld_status drinfeld_cm_module(drinfeld_poly **g, drinfeld_poly **delta,
                                                const drinfeld_poly *a, const drinfeld_poly *f);

/* ---- Text ----------------------------------------------------------------------------------- */

/* Reads `size` bytes: the canonical form, or any form that docs/tool.md lists. The polynomial, and
 * every result made from it, keeps the name of its variable. */
DRINFELD_API drinfeld_status drinfeld_poly_parse(drinfeld_poly **poly, drinfeld_field *field,
                                                 const char *text, size_t size);

/* What the text that was last read, or refused, was probably meant to be: a sum of these. */
enum {
    DRINFELD_WARNING_NUMBER = 1,      /* a number that stands for a whole polynomial: 19, 15B */
    DRINFELD_WARNING_EXPONENTS = 2,   /* a list of exponents: [5 2 0] */
    DRINFELD_WARNING_CARETLESS = 4,   /* x4 + 1 */
    DRINFELD_WARNING_EMPTY_CELL = 8,  /* a row of coefficients with one left blank */
    DRINFELD_WARNING_LOGARITHMS = 16, /* FLINT's fq_zech form */
    DRINFELD_WARNING_WORD = 32,       /* a heading, and no variable */
    DRINFELD_WARNING_INDEX = 64       /* x(1) as one name, or as a call, and no product */
};
DRINFELD_API unsigned drinfeld_warnings(const drinfeld_context *context);

/* Refuses some of the text that every field would refuse, before one is made. */
DRINFELD_API drinfeld_status drinfeld_text_check(drinfeld_context *context, const char *text,
                                                 size_t size);

/* Reads an expression such as "2^255 - 19" into exactly `size` bytes. It may be negative unless
 * `negative` is NULL. */
DRINFELD_API drinfeld_status drinfeld_integer_parse(uint8_t *bytes, size_t size, int *negative,
                                                    drinfeld_context *context, const char *text);
DRINFELD_API drinfeld_status drinfeld_integer_text(char **text, drinfeld_context *context,
                                                   const uint8_t *bytes, size_t size);

/* Unless DRINFELD_PRINT or DRINFELD_ELEMENTS says otherwise, the canonical forms, ended by a zero
 * byte: "x^2 + 5", "3 * (x)^2 * (x + 1)" for factors and squarefree parts, "[(0, 2), (6, 1)]" for
 * roots, and "7" or "2^8" for a field's order. */
DRINFELD_API drinfeld_status drinfeld_poly_text(char **text, const drinfeld_poly *poly);
DRINFELD_API drinfeld_status drinfeld_factors_text(char **text, const drinfeld_factors *factors);
DRINFELD_API drinfeld_status drinfeld_field_text(char **text, const drinfeld_field *field);
DRINFELD_API void drinfeld_text_free(char *text);

#ifdef __cplusplus
}
#endif

#endif
