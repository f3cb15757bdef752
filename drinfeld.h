/* drinfeld: factoring polynomials over finite fields by Drinfeld modules with complex
 * multiplication. Copyright (c) 2026 the drinfeld authors; MIT licence.
 *
 * This header is the whole interface, and its manual. To factor a polynomial, make a context, make
 * a field in it, make a polynomial over that field, and call drinfeld_factor. The sections are:
 *
 *   Contexts               memory, options, failures, progress and threads
 *   Fields                 GF(p) and GF(p^k), and maps between them
 *   Polynomials            making them, reading them out, and searching for them
 *   Arithmetic             of polynomials, modulo a polynomial, and of elements as integers
 *   Sequences and points   recurrences, values at many points, and interpolation
 *   Factoring              factors, squarefree parts, roots, degrees and irreducibility
 *   Order                  orders, primitivity and logarithms
 *   Modules of rank 2      Hasse invariants and supersingular factors, modulo any squarefree f
 *   Modules of any rank    Frobenius, heights, j-invariants and isogenies, over a finite field
 *   Text                   reading and printing
 *
 * These rules hold for every function.
 *
 * Ownership   Every object belongs to the context that it was made in. Free objects in any order,
 *             or just free the context, which frees all that is left. A _free function accepts
 *             NULL. A pointer that a function returns is borrowed from its argument, and must
 *             not be freed.
 * Arguments   Results come first. Polynomials and lists of factors never change once they are
 *             made. An array of coefficients starts at the constant term. Byte strings are
 *             big-endian, and text is UTF-8.
 * Failure     A function that fails sets its results to NULL or zero, leaves its inputs as they
 *             were and leaks nothing. What it leaves in an array means nothing. The context stays
 *             usable, and drinfeld_message() names the cause. The library never aborts, prints or
 *             reads the clock.
 * Checking    Either check each status, or make several calls and check drinfeld_first_failure()
 *             before you use any result. Going on after a failure is safe, since a function fails
 *             if it is given NULL for an object that it needs. Do not rely on the last status
 *             alone: a modulus that failed to parse is NULL, and NULL asks for the default one.
 *             Where NULL is itself an answer, as at the end of a list, you must test for it.
 * Threads     There is no global state. Use a context and its objects from one thread at a time.
 * Elements    The element sum c_i t^i of GF(p^k), with 0 <= c_i < p, is written as the integer
 *             sum c_i p^i. "In order" means that elements are compared as those integers, and
 *             polynomials by their degrees and then by their coefficients from the highest.
 * Results     No result depends on the seed, the method, the CPU or the word size.
 * The host    No result depends on the floating-point state. The caller, its allocator and its
 *             observer find that state as they left it. Every call fits a stack of 64 KiB.
 * Timing      Nothing is constant-time. Do not use the library on secrets that timing can leak.
 *
 * You may define these switches when you compile the library. A call that needs something that has
 * been left out returns DRINFELD_UNSUPPORTED.
 *
 *   DRINFELD_NO_MALLOC       never call malloc: memory comes from a buffer or an allocator
 *   DRINFELD_NO_TEXT         no reading or printing
 *   DRINFELD_NO_BIG_PRIMES   no primes above 2^64
 *   DRINFELD_NO_EXTENSIONS   no GF(p^k) for k > 1
 *   DRINFELD_NO_TRANSFORMS   no fast Fourier transforms: the same answers, slower at high degree
 *   DRINFELD_NO_MATRIX       no matrix method, and no functions on Drinfeld modules
 *   DRINFELD_NO_ORDERS       no orders, logarithms or Conway polynomials; NO_BIG_PRIMES implies it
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
typedef struct drinfeld_embedding drinfeld_embedding;
typedef struct drinfeld_module drinfeld_module;

/* Later versions may add values to every enumeration here. */
typedef enum {
    DRINFELD_OK = 0,
    DRINFELD_BAD_ARGUMENT = 1,      /* a null pointer, a value out of range, or mixed fields */
    DRINFELD_OUT_OF_MEMORY = 2,     /* the allocator, the buffer or the budget ran out */
    DRINFELD_CANCELLED = 3,         /* the observer asked to stop */
    DRINFELD_UNSUPPORTED = 4,       /* left out of this build */
    DRINFELD_PAST_LIMIT = 5,        /* past a DRINFELD_MAX_ option, or the limit on a rank */
    DRINFELD_NOT_A_FIELD = 6,       /* the order is not a prime, or not a prime power */
    DRINFELD_REDUCIBLE = 7,         /* a polynomial that must be irreducible is not */
    DRINFELD_ZERO_POLYNOMIAL = 8,   /* a polynomial or an element that must not be zero is */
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
    DRINFELD_UNDECIDED = 21,        /* a fixed effort did not find the answer */
    DRINFELD_NEEDS_VARIABLE = 22,   /* either of two names in the text could be the variable */
    DRINFELD_REPEATED_POINT = 23,   /* points that must be distinct are not */
    DRINFELD_UNEQUAL_LENGTHS = 24,  /* a list is not as long as it must be */
    DRINFELD_NO_LOGARITHM = 25,     /* the element is no power of the base */
    DRINFELD_NOT_A_SUBFIELD = 26,   /* there is no map from the one field into the other */
    DRINFELD_NOT_A_ROOT = 27,       /* the image of a generator is no root of its modulus */
    DRINFELD_RANK_ZERO = 28,        /* the image of T has no power of tau */
    DRINFELD_NOT_AN_ISOGENY = 29    /* the skew polynomial leads to no module */
} drinfeld_status;

/* Returns the version of the library that is linked, in the form of DRINFELD_VERSION. */
DRINFELD_API const char *drinfeld_version(void);

/* ---- Contexts ------------------------------------------------------------------------------- */

/* If `block` is NULL, an allocator returns `size` bytes that are aligned as malloc aligns them, or
 * NULL if it has none. Otherwise it frees `block`, which had that size, and returns NULL. */
typedef void *drinfeld_allocator(void *user, void *block, size_t size);

/* These make a context that takes its memory from malloc, from an allocator, or wholly from a
 * buffer. The buffer may have any alignment, and drinfeld_buffer_size says how large it should
 * be. */
DRINFELD_API drinfeld_status drinfeld_context_new(drinfeld_context **context);
DRINFELD_API drinfeld_status drinfeld_context_with_allocator(drinfeld_context **context,
                                                             drinfeld_allocator *allocator,
                                                             void *user);
DRINFELD_API drinfeld_status drinfeld_context_in_buffer(drinfeld_context **context, void *buffer,
                                                        size_t size);
DRINFELD_API void drinfeld_context_free(drinfeld_context *context);

/* The options of a context. Setting an option to zero gives its default. */
typedef enum {
    DRINFELD_METHOD = 0, /* DRINFELD_SWEEP or DRINFELD_MATRIX */
    DRINFELD_SEED = 1,   /* restarts the random choices and the random polynomials */
    /* The most bytes that the context may hold. Tables shrink to fit before anything fails. By
     * default they are sized for 256 MiB in all, and there is no hard limit. */
    DRINFELD_BUDGET = 2,
    DRINFELD_KERNELS = 3,        /* the widest kernels that fields made from now on may use */
    DRINFELD_MAX_DEGREE = 4,     /* the highest degree allowed; 2^24 by default */
    DRINFELD_MAX_FIELD_BITS = 5, /* limits a field's order; by default and at most 16,384 */
    DRINFELD_MAX_NESTING = 6,    /* the deepest brackets in text; 200 by default, up to 1,000 */
    DRINFELD_LIST_ORDER = 7,     /* which coefficient a list in text starts with */
    DRINFELD_INTEGERS = 8,       /* what an integer of p or more in text means over GF(p^k) */
    DRINFELD_NOTATION = 9,       /* the notation in which polynomials are read */
    DRINFELD_PRINT = 10,         /* the notation in which they are printed */
    DRINFELD_WIDTH = 11,         /* a CRC's width: the degree that its notations leave out */
    DRINFELD_ELEMENTS = 12       /* how the elements of an extension are printed */
} drinfeld_option;

/* The values of DRINFELD_METHOD. The sweep is the faster. The matrix method is the algorithm of
 * Doliskani, Narayanan and Schost. */
enum { DRINFELD_SWEEP = 0, DRINFELD_MATRIX = 1 };

/* The values of DRINFELD_KERNELS. The kernels are the inner loops, in C or in vector code. */
enum {
    DRINFELD_KERNELS_BEST = 0,
    DRINFELD_KERNELS_C = 1,
    DRINFELD_KERNELS_AVX2 = 2,
    DRINFELD_KERNELS_NEON = 2, /* the same level, on AArch64 */
    DRINFELD_KERNELS_AVX512 = 3,
    DRINFELD_KERNELS_IFMA = 4
};

/* The values of DRINFELD_LIST_ORDER. */
enum { DRINFELD_LOW_FIRST = 1, DRINFELD_HIGH_FIRST = 2 };

/* The values of DRINFELD_INTEGERS. */
enum {
    DRINFELD_PACKED = 1,    /* its digits in base p are the coefficients of an element */
    DRINFELD_REDUCED = 2,   /* it is reduced modulo p */
    DRINFELD_LOGARITHMS = 3 /* in a list without commas, n is t^n and q - 1 is 0: FLINT's fq_zech */
};

/* The values of DRINFELD_NOTATION and DRINFELD_PRINT, each with its form of x^8 + x^2 + x + 1. A
 * notation is for GF(2) alone unless it is marked "any field". */
enum {
    DRINFELD_NOTATION_TEXT = 0,       /* any field */
    DRINFELD_NOTATION_HEX = 1,        /* 0x107 */
    DRINFELD_NOTATION_OCTAL = 2,      /* 407 */
    DRINFELD_NOTATION_BINARY = 3,     /* 100000111 */
    DRINFELD_NOTATION_DECIMAL = 4,    /* 263; any field, by digits in base q */
    DRINFELD_NOTATION_EXPONENTS = 5,  /* [8, 2, 1, 0] */
    DRINFELD_NOTATION_TAPS = 6,       /* 8,2,1 */
    DRINFELD_NOTATION_NORMAL = 7,     /* 0x07 with a width of 8, or 8'h07 */
    DRINFELD_NOTATION_REVERSED = 8,   /* 0xE0 */
    DRINFELD_NOTATION_KOOPMAN = 9,    /* 0x83 */
    DRINFELD_NOTATION_CARETLESS = 10, /* x8+x2+x+1; any field */
    /* These two are for residues, whose degree is below DRINFELD_WIDTH. They give the bits of a
     * CRC's register, and leave out no term. The examples are x^2 + x + 1 at a width of 8. */
    DRINFELD_NOTATION_REGISTER = 11, /* 0x07 */
    DRINFELD_NOTATION_REFLECTED = 12 /* 0xE0 */
};

/* The values of DRINFELD_ELEMENTS, each with its form of one element of GF(2^8). */
enum {
    DRINFELD_ELEMENTS_POLYNOMIAL = 0, /* t^4 + t^3 + t^2 + 1 */
    DRINFELD_ELEMENTS_INTEGER = 1,    /* 29 */
    DRINFELD_ELEMENTS_HEX = 2,        /* 0x1D */
    DRINFELD_ELEMENTS_POWER = 3       /* t^8, if t is primitive and q <= 2^32 */
};

/* Sets an option for the calls that follow. */
DRINFELD_API drinfeld_status drinfeld_set(drinfeld_context *context, drinfeld_option option,
                                          uint64_t value);

/* Returns the value of an option that is in force. For DRINFELD_KERNELS, that is the widest level
 * that the option and the CPU both allow. */
DRINFELD_API uint64_t drinfeld_get(drinfeld_context *context, drinfeld_option option);

/* Returns the status of the first call that has failed on the context since this was last asked, or
 * DRINFELD_OK. The next two functions then describe that failure, and the context forgets it. If
 * making the context failed, so that it is NULL, this returns DRINFELD_BAD_ARGUMENT.
 *
 * A call that is given NULL for an object may have no way to reach the context, and its failure is
 * then not recorded. If the NULL came from an earlier failure, that one was recorded. But NULL also
 * marks the end of a list, and the modulus that a prime field lacks. Test for those yourself. */
DRINFELD_API drinfeld_status drinfeld_first_failure(drinfeld_context *context);

/* Returns why the last call on the context failed, or "" if it did not. The string is static. */
DRINFELD_API const char *drinfeld_message(const drinfeld_context *context);

/* Returns the offset of the byte of text at which the last call failed, or SIZE_MAX if no one byte
 * is to blame. */
DRINFELD_API size_t drinfeld_error_offset(const drinfeld_context *context);

/* Returns the most bytes that the context has held at once, itself included. */
DRINFELD_API size_t drinfeld_peak_memory(const drinfeld_context *context);

/* What a buffer will be used for. */
typedef enum {
    DRINFELD_JOB_FACTOR = 0,      /* drinfeld_factor by the sweep, _squarefree and _degrees */
    DRINFELD_JOB_ROOTS = 1,       /* also the calls on lists, with their count for the degree */
    DRINFELD_JOB_IRREDUCIBLE = 2, /* the test, and the search for an irreducible polynomial */
    DRINFELD_JOB_MATRIX = 3       /* the matrix method, and the functions on g and delta */
} drinfeld_job;

/* Returns a size of buffer that is enough for a job over GF(p^k), on inputs of at most that degree,
 * where p has `prime_bits` bits. It covers the context, the field, the inputs, the work and the
 * result, but not text. For p = 2 you may give 1 bit, which asks for less than 2 bits do. Returns
 * SIZE_MAX if there is no such size. */
DRINFELD_API size_t drinfeld_buffer_size(size_t prime_bits, size_t k, size_t degree,
                                         drinfeld_job job);

typedef enum {
    DRINFELD_EVENT_PROGRESS = 0, /* sent at short intervals of work */
    DRINFELD_EVENT_MODULE = 1,   /* `poly` is the d of a module drawn to split `whole` */
    DRINFELD_EVENT_SPLIT = 2     /* `poly` is a proper factor found of `whole` */
} drinfeld_event_kind;

/* What an observer is told. The pointers are valid only until it returns. Later versions may add
 * members at the end. */
typedef struct {
    drinfeld_event_kind kind;
    const char *stage;  /* what the library is doing, in a few words */
    size_t done, total; /* how far that has come; total is 0 if unknown, and may fall */
    const drinfeld_poly *poly, *whole;
} drinfeld_event;

/* An observer returns 0 to go on, and anything else to cancel the running call. On this context it
 * may call only drinfeld_text_free, and the functions that read a polynomial out as integers,
 * bytes, bits or text. */
typedef int drinfeld_observer(void *user, const drinfeld_event *event);

/* Sets the observer of a context. NULL removes it. */
DRINFELD_API void drinfeld_observe(drinfeld_context *context, drinfeld_observer *observer,
                                   void *user);

/* A runner calls task(data, i) once for each i < count, in any order and on any threads. It returns
 * when they have all returned. A task needs no more stack than a call does. */
typedef void drinfeld_task(void *data, size_t i);
typedef void drinfeld_runner(void *user, drinfeld_task *task, void *data, size_t count);

/* Lets the library use up to that many threads on a long polynomial, for factoring, the test of
 * irreducibility and Hasse invariants. A NULL runner ends this. The answers stay the same, and only
 * the caller's thread calls the allocator and the observer. The tasks take their memory from the
 * context, so a small budget means fewer of them. */
DRINFELD_API void drinfeld_lend_threads(drinfeld_context *context, drinfeld_runner *runner,
                                        void *user, size_t threads);

/* ---- Fields --------------------------------------------------------------------------------- */

/* These make GF(p). The test that p is prime is exact below 2^64, and is Baillie-PSW above. */
DRINFELD_API drinfeld_status drinfeld_field_prime(drinfeld_field **field, drinfeld_context *context,
                                                  uint64_t p);
DRINFELD_API drinfeld_status drinfeld_field_prime_bytes(drinfeld_field **field,
                                                        drinfeld_context *context, const uint8_t *p,
                                                        size_t size);

/* Makes GF(p^k) as GF(p)[t] / modulus, for k >= 2. The modulus is a polynomial over `prime`, and is
 * checked to be irreducible of degree k. NULL stands for the default modulus, which is what
 * drinfeld_poly_first_irreducible() gives. */
DRINFELD_API drinfeld_status drinfeld_field_extension(drinfeld_field **field, drinfeld_field *prime,
                                                      size_t k, const drinfeld_poly *modulus);

/* Makes GF(2^k) on the modulus whose coefficient of t^i is bit i of the integer. The bit for t^k
 * may be left out, as it must be from k = 64 on. */
DRINFELD_API drinfeld_status drinfeld_field_binary(drinfeld_field **field,
                                                   drinfeld_context *context, size_t k,
                                                   uint64_t modulus);

/* Makes the field of an order such as "7", "0x100", "2^255-19" or "GF(3^5)". `modulus` may be NULL,
 * a polynomial, a lone number, "default" or "conway".
 *
 * The polynomial may be written as an equation, such as "t^4 = t + 1". If it is in a variable other
 * than x, that variable names the generator. Otherwise the name is t. With "default" or "conway",
 * the first text that plainly uses another name for the generator changes it to that name. */
DRINFELD_API drinfeld_status drinfeld_field_parse(drinfeld_field **field, drinfeld_context *context,
                                                  const char *order, const char *modulus);

/* Gives an extension's generator its name in text. Over the default modulus, text may use the
 * generator only after this call, because other systems choose other default moduli. */
DRINFELD_API drinfeld_status drinfeld_field_name_generator(drinfeld_field *field, const char *name);

/* Fixes the name of the variable in text over this field. Another name is then the generator's, and
 * the first text that has one gives the generator that name, unless the modulus or the function
 * above has given it one. Until then the generator is t, or is a if the variable is t. */
DRINFELD_API drinfeld_status drinfeld_field_name_variable(drinfeld_field *field, const char *name);

/* For GF(p^k), these give p in exactly `size` bytes, k, and GF(p). The size of an element is always
 * enough bytes. */
DRINFELD_API drinfeld_status drinfeld_field_characteristic(uint8_t *p, size_t size,
                                                           const drinfeld_field *field);
DRINFELD_API size_t drinfeld_field_degree(const drinfeld_field *field);
DRINFELD_API drinfeld_field *drinfeld_field_prime_field(const drinfeld_field *field);

/* Returns an extension's monic modulus, which is over its prime field, or NULL for a prime
 * field. */
DRINFELD_API const drinfeld_poly *drinfeld_field_modulus(const drinfeld_field *field);

/* Returns the number of bytes that hold any element as an integer. */
DRINFELD_API size_t drinfeld_field_element_size(const drinfeld_field *field);

/* Frees a field. Polynomials over it stay usable, since it lives on until they are freed too. */
DRINFELD_API void drinfeld_field_free(drinfeld_field *field);

/* Prepares the map from a field into one that contains it, or into the same field on another
 * modulus. It sends the generator to `image`, which is a constant over `into` and a root of the
 * modulus. NULL stands for the first root in order; or, if both moduli are Conway polynomials, for
 * the root that makes them compatible. Above 2^32 elements, a modulus that was written out can only
 * be suspected of being one, and where that matters the status is DRINFELD_UNDECIDED. */
DRINFELD_API drinfeld_status drinfeld_embedding_new(drinfeld_embedding **map, drinfeld_field *from,
                                                    drinfeld_field *into,
                                                    const drinfeld_poly *image);
DRINFELD_API void drinfeld_embedding_free(drinfeld_embedding *map);

/* Applies the map to each coefficient of a. */
DRINFELD_API drinfeld_status drinfeld_embed(drinfeld_poly **r, const drinfeld_poly *a,
                                            const drinfeld_embedding *map);

/* ---- Polynomials ---------------------------------------------------------------------------- */

/* These make a polynomial from `count` integers, each a uint64_t or `size` bytes. Over GF(p) the
 * integers are reduced modulo p. Over an extension they must be less than its order. */
DRINFELD_API drinfeld_status drinfeld_poly_from_u64(drinfeld_poly **poly, drinfeld_field *field,
                                                    const uint64_t *coefficients, size_t count);
DRINFELD_API drinfeld_status drinfeld_poly_from_bytes(drinfeld_poly **poly, drinfeld_field *field,
                                                      const uint8_t *coefficients, size_t size,
                                                      size_t count);

/* Makes a polynomial over GF(2) from `count` bits. The coefficient of x^i is bit i % 64 of
 * words[i / 64]. */
DRINFELD_API drinfeld_status drinfeld_poly_from_bits(drinfeld_poly **poly, drinfeld_field *field,
                                                     const uint64_t *words, size_t count);

/* Makes a polynomial from signed integers, which are reduced modulo p even over an extension. */
DRINFELD_API drinfeld_status drinfeld_poly_from_i64(drinfeld_poly **poly, drinfeld_field *field,
                                                    const int64_t *coefficients, size_t count);

/* These make the product of x - r over the roots r, given as constant polynomials or integers. */
DRINFELD_API drinfeld_status drinfeld_poly_from_roots(drinfeld_poly **poly, drinfeld_field *field,
                                                      const drinfeld_poly *const *roots,
                                                      size_t count);
DRINFELD_API drinfeld_status drinfeld_poly_from_roots_u64(drinfeld_poly **poly,
                                                          drinfeld_field *field,
                                                          const uint64_t *roots, size_t count);

DRINFELD_API drinfeld_status drinfeld_poly_copy(drinfeld_poly **poly, const drinfeld_poly *a);

/* Gives the coefficient of x^i, as a constant polynomial. */
DRINFELD_API drinfeld_status drinfeld_poly_coefficient(drinfeld_poly **c, const drinfeld_poly *poly,
                                                       size_t i);

/* Sets *order to -1 if a comes before b, to 0 if they are equal, and to 1 if a comes after b. */
DRINFELD_API drinfeld_status drinfeld_poly_compare(int *order, const drinfeld_poly *a,
                                                   const drinfeld_poly *b);

/* The degree of the zero polynomial is -1. The length is always the degree plus one. */
DRINFELD_API ptrdiff_t drinfeld_poly_degree(const drinfeld_poly *poly);
DRINFELD_API size_t drinfeld_poly_length(const drinfeld_poly *poly);

/* Returns the field that the polynomial is over. */
DRINFELD_API drinfeld_field *drinfeld_poly_field(const drinfeld_poly *poly);

/* These write `count` coefficients, padded with zeros, in the forms that the _from_ functions read.
 * They fail if `count` is less than the length, or if some element of the field would not fit. */
DRINFELD_API drinfeld_status drinfeld_poly_to_u64(uint64_t *coefficients, size_t count,
                                                  const drinfeld_poly *poly);
DRINFELD_API drinfeld_status drinfeld_poly_to_bytes(uint8_t *coefficients, size_t size,
                                                    size_t count, const drinfeld_poly *poly);
DRINFELD_API drinfeld_status drinfeld_poly_to_bits(uint64_t *words, size_t count,
                                                   const drinfeld_poly *poly);

/* These draw a monic polynomial of that degree uniformly: among all of them, or among the
 * irreducible ones. DRINFELD_SEED fixes the sequence, which is not fit for cryptographic keys. */
DRINFELD_API drinfeld_status drinfeld_poly_random(drinfeld_poly **poly, drinfeld_field *field,
                                                  size_t degree);
DRINFELD_API drinfeld_status drinfeld_poly_random_irreducible(drinfeld_poly **poly,
                                                              drinfeld_field *field, size_t degree);

/* Among the monic irreducible polynomials of that degree whose largest coefficient is least, gives
 * the first in order. */
DRINFELD_API drinfeld_status drinfeld_poly_first_irreducible(drinfeld_poly **poly,
                                                             drinfeld_field *field, size_t degree);

/* Draws a monic primitive polynomial of that degree, from the same random sequence. */
DRINFELD_API drinfeld_status drinfeld_poly_random_primitive(drinfeld_poly **poly,
                                                            drinfeld_field *field, size_t degree);

/* These list the monic irreducible or primitive polynomials of a degree, in order. Each call gives
 * the one after `previous`, or the first if that is NULL. After the last, *poly is NULL and the
 * status is DRINFELD_OK. `terms` is the number of nonzero terms that they must have. It may also be
 * 0 for any number, or DRINFELD_FEWEST for the least that is possible. */
#define DRINFELD_FEWEST SIZE_MAX
DRINFELD_API drinfeld_status drinfeld_poly_next_irreducible(drinfeld_poly **poly,
                                                            drinfeld_field *field, size_t degree,
                                                            size_t terms,
                                                            const drinfeld_poly *previous);
DRINFELD_API drinfeld_status drinfeld_poly_next_primitive(drinfeld_poly **poly,
                                                          drinfeld_field *field, size_t degree,
                                                          size_t terms,
                                                          const drinfeld_poly *previous);

/* Gives the Conway polynomial of that degree over a prime field. It is computed and not looked up.
 * That takes seconds at most up to p^degree = 2^32, and may never finish far beyond. */
DRINFELD_API drinfeld_status drinfeld_poly_conway(drinfeld_poly **poly, drinfeld_field *field,
                                                  size_t degree);

DRINFELD_API void drinfeld_poly_free(drinfeld_poly *poly);

/* ---- Arithmetic ------------------------------------------------------------------------------ */

/* The operands must be over one field, and in one variable if text has named their variables. An
 * element of any field is a constant polynomial. An exponent is `size` bytes, and 0^0 is 1. */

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

/* Divides a by b. Pass NULL for a result that you do not want. */
DRINFELD_API drinfeld_status drinfeld_divide(drinfeld_poly **quotient, drinfeld_poly **remainder,
                                             const drinfeld_poly *a, const drinfeld_poly *b);

/* The gcd and the lcm are monic, or zero. The extended gcd also gives s and t with gcd = s a + t b,
 * where s has the least possible degree. Pass it NULL for a result that you do not want. */
DRINFELD_API drinfeld_status drinfeld_gcd(drinfeld_poly **gcd, const drinfeld_poly *a,
                                          const drinfeld_poly *b);
DRINFELD_API drinfeld_status drinfeld_extended_gcd(drinfeld_poly **gcd, drinfeld_poly **s,
                                                   drinfeld_poly **t, const drinfeld_poly *a,
                                                   const drinfeld_poly *b);
DRINFELD_API drinfeld_status drinfeld_lcm(drinfeld_poly **lcm, const drinfeld_poly *a,
                                          const drinfeld_poly *b);
DRINFELD_API drinfeld_status drinfeld_resultant(drinfeld_poly **r, const drinfeld_poly *a,
                                                const drinfeld_poly *b);

/* Finds the fraction r / t whose residue modulo f is a, for a `degree` below that of f. That is the
 * monic t of least degree for which r = t a mod f has at most that degree. Then deg t + degree is
 * less than deg f. Note that t may share a factor with f. Either result may be NULL. */
DRINFELD_API drinfeld_status drinfeld_fraction(drinfeld_poly **r, drinfeld_poly **t,
                                               const drinfeld_poly *a, const drinfeld_poly *f,
                                               size_t degree);

/* The last argument of these four is an element. Of two square roots, drinfeld_sqrt gives the first
 * in order. The minimal polynomial is over the prime field. */
DRINFELD_API drinfeld_status drinfeld_evaluate(drinfeld_poly **value, const drinfeld_poly *f,
                                               const drinfeld_poly *point);
DRINFELD_API drinfeld_status drinfeld_invert(drinfeld_poly **r, const drinfeld_poly *a);
DRINFELD_API drinfeld_status drinfeld_sqrt(drinfeld_poly **r, const drinfeld_poly *a);
DRINFELD_API drinfeld_status drinfeld_element_minpoly(drinfeld_poly **m, const drinfeld_poly *a);

/* ---- Arithmetic modulo f --------------------------------------------------------------------- */

/* Prepares a nonzero f once, for many operations modulo it. A context in a buffer keeps only f, and
 * prepares it again in each call. */
DRINFELD_API drinfeld_status drinfeld_modulus_new(drinfeld_modulus **modulus,
                                                  const drinfeld_poly *f);
DRINFELD_API void drinfeld_modulus_free(drinfeld_modulus *modulus);

/* The operands of these may have any degree. The composition is g(h). */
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

/* Gives the minimal polynomial of a: the monic m of least degree with m(a) = 0 modulo f. */
DRINFELD_API drinfeld_status drinfeld_minpoly_mod(drinfeld_poly **m, const drinfeld_poly *a,
                                                  const drinfeld_modulus *modulus);

/* ---- Elements as integers -------------------------------------------------------------------- */

/* These are for a field of at most 2^64 elements. An element is an integer, as it is for
 * drinfeld_poly_from_u64. None of them allocates memory. The first three take a few nanoseconds
 * over GF(p) and GF(2^k), if both operands are less than the order. */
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

/* ---- Sequences and points -------------------------------------------------------------------- */

/* A list of elements is given as a polynomial and a count: element i is the coefficient of x^i. So
 * the _from_ and _to_ functions make and read lists too. */

/* Gives the minimal polynomial of the sequence s: the monic m of least degree L for which the sum
 * of m_i s_(j+i) is zero whenever j < count - L. Sets *unique, unless that is NULL, to whether no
 * other m would do, which is whether 2L <= count. If others would, m is the one that also fits the
 * sequence when zeros pad it to 2L terms. */
DRINFELD_API drinfeld_status drinfeld_recurrence(drinfeld_poly **m, int *unique,
                                                 const drinfeld_poly *terms, size_t count);

/* Gives the list of the values of f at a list of points. */
DRINFELD_API drinfeld_status drinfeld_evaluate_many(drinfeld_poly **values, const drinfeld_poly *f,
                                                    const drinfeld_poly *points, size_t count);

/* Gives the polynomial of least degree that has these values at these distinct points. */
DRINFELD_API drinfeld_status drinfeld_interpolate(drinfeld_poly **f, const drinfeld_poly *points,
                                                  size_t point_count, const drinfeld_poly *values,
                                                  size_t value_count);

/* The first two again, on arrays of integers, for a field of at most 2^64 elements. `m` needs room
 * for count + 1 coefficients, of which *length are set. A result may overwrite an input. Once they
 * have been called, they allocate nothing, under the conditions of drinfeld_roots_u64. */
DRINFELD_API drinfeld_status drinfeld_recurrence_u64(uint64_t *m, size_t *length, int *unique,
                                                     drinfeld_field *field, const uint64_t *terms,
                                                     size_t count);
DRINFELD_API drinfeld_status drinfeld_evaluate_many_u64(uint64_t *values, drinfeld_field *field,
                                                        const uint64_t *coefficients, size_t length,
                                                        const uint64_t *points, size_t count);

/* ---- Factoring ------------------------------------------------------------------------------ */

/* Each of these refuses the zero polynomial. Except in the tiny builds, factors and squarefree
 * parts are checked against f before they are returned, and a mismatch gives
 * DRINFELD_INTERNAL_ERROR. */

/* Gives the monic irreducible factors in order, with their multiplicities. The unit of the list is
 * the leading coefficient of f. */
DRINFELD_API drinfeld_status drinfeld_factor(drinfeld_factors **factors, const drinfeld_poly *f);

/* Gives the monic squarefree parts, which are coprime, by rising multiplicity. The unit of the list
 * is the leading coefficient of f. */
DRINFELD_API drinfeld_status drinfeld_squarefree(drinfeld_factors **parts, const drinfeld_poly *f);

/* Gives the roots in order, each as a constant polynomial, with their multiplicities. */
DRINFELD_API drinfeld_status drinfeld_roots(drinfeld_factors **roots, const drinfeld_poly *f);

/* Gives the distinct roots in rising order, for a field of at most 2^64 elements. Both arrays hold
 * integers, as for drinfeld_poly_from_u64. `roots` needs room for length - 1 of them, and may be
 * the same array as `coefficients`. After the first call on a field, calls of that length or less
 * allocate nothing, provided that the length is at most 4,096 and no budget is set. */
DRINFELD_API drinfeld_status drinfeld_roots_u64(uint64_t *roots, size_t *count,
                                                drinfeld_field *field, const uint64_t *coefficients,
                                                size_t length);

/* Gives the degrees of the irreducible factors in rising order, with repetition. It fails if there
 * are more than `capacity`. A capacity of the degree of f is always enough. */
DRINFELD_API drinfeld_status drinfeld_degrees(size_t *degrees, size_t capacity, size_t *count,
                                              const drinfeld_poly *f);

/* Sets *answer to 1 if f is irreducible, and to 0 if not. A constant is not irreducible. */
DRINFELD_API drinfeld_status drinfeld_is_irreducible(int *answer, const drinfeld_poly *f);

/* These read a list. Past its end, the entry is NULL and the multiplicity is 0. The unit is a
 * constant polynomial. */
DRINFELD_API size_t drinfeld_factors_count(const drinfeld_factors *factors);
DRINFELD_API const drinfeld_poly *drinfeld_factors_at(const drinfeld_factors *factors, size_t i);
DRINFELD_API size_t drinfeld_factors_multiplicity(const drinfeld_factors *factors, size_t i);
DRINFELD_API const drinfeld_poly *drinfeld_factors_unit(const drinfeld_factors *factors);
DRINFELD_API void drinfeld_factors_free(drinfeld_factors *factors);

/* ---- Order ----------------------------------------------------------------------------------- */

/* An order depends on the prime factors of q^n - 1, for the degree n of each irreducible factor of
 * f. The field keeps those that it finds. If the answer depends on an integer that a fixed effort
 * does not factor, the status is DRINFELD_UNDECIDED. You can then ask for that integer, factor it
 * elsewhere, and give its primes as hints. */

/* Gives the order of f in exactly `size` bytes. That is the least e > 0 for which f, with its
 * factors x removed, divides x^e - 1. The length of f times the size of an element is always enough
 * bytes. */
DRINFELD_API drinfeld_status drinfeld_order(uint8_t *order, size_t size, const drinfeld_poly *f);

/* Sets *answer to 1 if f is irreducible, is not x and has the order q^n - 1, where n is its degree.
 * Otherwise sets it to 0. */
DRINFELD_API drinfeld_status drinfeld_is_primitive(int *answer, const drinfeld_poly *f);

/* These give the order of a nonzero element, and the least e >= 0 with base^e = a, in exactly
 * `size` bytes. The size of an element is always enough. A logarithm may also be DRINFELD_UNDECIDED
 * if the order of the base has a prime factor above 2^48, and then no hint helps. */
DRINFELD_API drinfeld_status drinfeld_element_order(uint8_t *order, size_t size,
                                                    const drinfeld_poly *a);
DRINFELD_API drinfeld_status drinfeld_log(uint8_t *exponent, size_t size, const drinfeld_poly *a,
                                          const drinfeld_poly *base);

/* Tells the field of a prime that may divide q^n - 1. It is tested in the same way as a field's
 * p. */
DRINFELD_API drinfeld_status drinfeld_field_hint(drinfeld_field *field, const uint8_t *prime,
                                                 size_t size);

/* After DRINFELD_UNDECIDED, gives the integer that was not factored, or fails if that was not the
 * cause. A size that is enough for the order is enough for it. */
DRINFELD_API drinfeld_status drinfeld_field_unsplit(uint8_t *integer, size_t size,
                                                    drinfeld_field *field);

/* ---- Drinfeld modules of rank 2 ------------------------------------------------------------- */

/* The polynomials g and delta define the module x -> x + g tau + delta tau^2. Each function needs f
 * to be squarefree and not constant, and delta to be coprime to f. It divides f by its leading
 * coefficient first. */

/* Gives r_k modulo f, where r_k is the k-th Eisenstein series. If f is irreducible of degree k,
 * that is the Hasse invariant. */
DRINFELD_API drinfeld_status drinfeld_hasse(drinfeld_poly **r, const drinfeld_poly *g,
                                            const drinfeld_poly *delta, const drinfeld_poly *f,
                                            uint64_t k);

/* Gives the monic product of the irreducible factors of f at which the module is supersingular. */
DRINFELD_API drinfeld_status drinfeld_supersingular(drinfeld_poly **product, const drinfeld_poly *g,
                                                    const drinfeld_poly *delta,
                                                    const drinfeld_poly *f);

/* For an irreducible f, gives the characteristic polynomial X^2 - trace X + norm of Frobenius. */
DRINFELD_API drinfeld_status drinfeld_frobenius(drinfeld_poly **trace, drinfeld_poly **norm,
                                                const drinfeld_poly *g, const drinfeld_poly *delta,
                                                const drinfeld_poly *f);

/* For an irreducible f, gives the j-invariant g^(q + 1) / delta modulo f. */
DRINFELD_API drinfeld_status drinfeld_j_invariant(drinfeld_poly **j, const drinfeld_poly *g,
                                                  const drinfeld_poly *delta,
                                                  const drinfeld_poly *f);

/* Gives the module g = J, delta = J^q modulo f that has complex multiplication by y. Here
 * y^2 = x - a, or y^2 + y = x - a if q is even, and `a` is a constant polynomial. The module can
 * have bad reduction only at linear factors of f. */
DRINFELD_API drinfeld_status drinfeld_cm_module(drinfeld_poly **g, drinfeld_poly **delta,
                                                const drinfeld_poly *a, const drinfeld_poly *f);

/* ---- Drinfeld modules of any rank ------------------------------------------------------------ */

/* An irreducible f defines the field K = GF(q)[x] / f, whose elements are polynomials modulo f. A
 * skew polynomial over K is an array of its coefficients, from that of tau^0 up. A function that
 * fills an array makes `count` polynomials, with zeros after its answer. If that is too few, it
 * returns DRINFELD_BAD_ARGUMENT. docs/modules.md has the definitions. */

/* Makes the module for which phi_T is that skew polynomial. Its rank r is the highest power of tau
 * whose coefficient is not zero modulo f, and may be from 1 to 1,000. */
DRINFELD_API drinfeld_status drinfeld_module_new(drinfeld_module **phi,
                                                 const drinfeld_poly *const *coefficients,
                                                 size_t count, const drinfeld_poly *f);
DRINFELD_API void drinfeld_module_free(drinfeld_module *phi);

/* These read a module. Past the rank, a coefficient is NULL. */
DRINFELD_API size_t drinfeld_module_rank(const drinfeld_module *phi);
DRINFELD_API const drinfeld_poly *drinfeld_module_coefficient(const drinfeld_module *phi, size_t i);

/* These give the r + 1 coefficients of the characteristic polynomial of Frobenius, which are
 * polynomials in T; the height; and the r - 1 invariants j_1 to j_(r-1). */
DRINFELD_API drinfeld_status drinfeld_module_charpoly(drinfeld_poly **a, size_t count,
                                                      const drinfeld_module *phi);
DRINFELD_API drinfeld_status drinfeld_module_height(size_t *height, const drinfeld_module *phi);
DRINFELD_API drinfeld_status drinfeld_module_j_invariants(drinfeld_poly **j, size_t count,
                                                          const drinfeld_module *phi);

/* For a polynomial a in T, these give the r deg a + 1 coefficients of phi_a, and the value of phi_a
 * at an element of K. */
DRINFELD_API drinfeld_status drinfeld_module_image(drinfeld_poly **coefficients, size_t count,
                                                   const drinfeld_module *phi,
                                                   const drinfeld_poly *a);
DRINFELD_API drinfeld_status drinfeld_module_act(drinfeld_poly **value, const drinfeld_module *phi,
                                                 const drinfeld_poly *a,
                                                 const drinfeld_poly *element);

/* Makes the module psi that the isogeny u leads to, for which u phi_T = psi_T u. */
DRINFELD_API drinfeld_status drinfeld_module_isogeny(drinfeld_module **psi,
                                                     const drinfeld_module *phi,
                                                     const drinfeld_poly *const *u, size_t count);

/* Sets *answer to 1 if two modules on one f are isomorphic over K, and to 0 if not. */
DRINFELD_API drinfeld_status drinfeld_module_is_isomorphic(int *answer, const drinfeld_module *phi,
                                                           const drinfeld_module *psi);

/* ---- Text ----------------------------------------------------------------------------------- */

/* Reads a polynomial from `size` bytes of text, in the canonical form or in any form that
 * docs/tool.md lists. The polynomial keeps the name of its variable, and so does every result that
 * is made from it. */
DRINFELD_API drinfeld_status drinfeld_poly_parse(drinfeld_poly **poly, drinfeld_field *field,
                                                 const char *text, size_t size);

/* Reads a list of elements, such as "[t, 1, 0]" or "1 1 2 3", or over GF(2) a string of bits. The
 * first comes first, whatever DRINFELD_LIST_ORDER and DRINFELD_NOTATION say. */
DRINFELD_API drinfeld_status drinfeld_list_parse(drinfeld_poly **list, size_t *count,
                                                 drinfeld_field *field, const char *text,
                                                 size_t size);

/* Some text was probably meant as something other than what it says. drinfeld_warnings returns a
 * sum of these guesses, about the text that was last read or refused. */
enum {
    DRINFELD_WARNING_NUMBER = 1,      /* a number that stands for a whole polynomial: 19, 15B */
    DRINFELD_WARNING_EXPONENTS = 2,   /* a list of exponents: [5 2 0] */
    DRINFELD_WARNING_CARETLESS = 4,   /* x4 + 1 */
    DRINFELD_WARNING_EMPTY_CELL = 8,  /* a row of coefficients with one left blank */
    DRINFELD_WARNING_LOGARITHMS = 16, /* FLINT's fq_zech form */
    DRINFELD_WARNING_WORD = 32,       /* a heading, and no variable */
    DRINFELD_WARNING_INDEX = 64,      /* x(1) as one name, or as a call, and no product */
    DRINFELD_WARNING_BYTE = 128,      /* {57} as a hexadecimal byte, as the AES standard has it */
    DRINFELD_WARNING_ROW = 256,       /* a row of coefficients, and not FLINT's form: 2 7  1 3 */
    DRINFELD_WARNING_MATRIX = 512     /* [[5 0] [3 1]] as a matrix, and not as digits in base p */
};
DRINFELD_API unsigned drinfeld_warnings(const drinfeld_context *context);

/* Checks text before any field is made. It refuses only text that every field would refuse, but not
 * all such text. */
DRINFELD_API drinfeld_status drinfeld_text_check(drinfeld_context *context, const char *text,
                                                 size_t size);

/* Reads an integer such as "2^255 - 19" or "(1 << 61) - 1" into exactly `size` bytes, and sets
 * *negative to whether it is negative. If `negative` is NULL, a negative integer is refused. */
DRINFELD_API drinfeld_status drinfeld_integer_parse(uint8_t *bytes, size_t size, int *negative,
                                                    drinfeld_context *context, const char *text);
/* Prints an integer in decimal. */
DRINFELD_API drinfeld_status drinfeld_integer_text(char **text, drinfeld_context *context,
                                                   const uint8_t *bytes, size_t size);

/* These print an object as text that ends in a zero byte. Free it with drinfeld_text_free. Unless
 * DRINFELD_PRINT or DRINFELD_ELEMENTS says otherwise, the forms are the canonical ones:
 *
 *     a polynomial                    x^2 + 5
 *     factors, or squarefree parts    3 * (x)^2 * (x + 1)
 *     roots, with multiplicities      [(0, 2), (6, 1)]
 *     a list of elements              [t + 1, 0]
 *     a field, by its order           7, or 2^8
 */
DRINFELD_API drinfeld_status drinfeld_poly_text(char **text, const drinfeld_poly *poly);
DRINFELD_API drinfeld_status drinfeld_factors_text(char **text, const drinfeld_factors *factors);
DRINFELD_API drinfeld_status drinfeld_list_text(char **text, const drinfeld_poly *list,
                                                size_t count);
DRINFELD_API drinfeld_status drinfeld_field_text(char **text, const drinfeld_field *field);
DRINFELD_API void drinfeld_text_free(char *text);

#ifdef __cplusplus
}
#endif

#endif
