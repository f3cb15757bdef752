/* Fields, and the seam: the table of bulk operations above which every algorithm is written once.
 *
 * An element is `width` words in the field's own form, in which zero is all zero bits. A vector is
 * its elements side by side, except over packed GF(2), where 64 share a word and the bits past the
 * last are zero. So only the functions below reach into a vector. A result may be one of the
 * operands, unless it is said otherwise. */
#ifndef DR_FQ_H
#define DR_FQ_H

#include "src/base/natural.h"

typedef struct drinfeld_field dr_fq;

/* A polynomial: a vector whose last coefficient is not zero. */
typedef struct {
    uint64_t *c;
    size_t len;
} dr_poly;

/* How to multiply by transforms, modulo x^length - 1. With length 0 there are none. */
typedef struct {
    size_t length;
    size_t words;    /* of one operand's spectrum */
    size_t capacity; /* how many products of coefficients one sum may hold */
    size_t slot;     /* base coefficients to an element, in a quotient ring */
    const void *detail;
} dr_plan;

/* A polynomial ready to be multiplied. Its spectrum also serves the plans of half the length. */
typedef struct {
    dr_poly poly;
    uint64_t *spectrum;
    size_t words;
} dr_operand;

typedef struct {
    const dr_operand *a, *b;
} dr_term;

/* The right-hand factor of matrix products, in the layout that suits the field. */
typedef struct {
    uint64_t *data;
    size_t rows, columns;
    const void *detail;
} dr_table;

/* The vector scale * start + the sum of s[i] * (row i) for i < count. Each row lies `stride`
 * elements after the one before, so rows may overlap. A NULL start is 0, and a NULL scale is 1. */
typedef struct {
    const uint64_t *start, *scale, *scalars, *rows;
    size_t count;
    ptrdiff_t stride;
} dr_rows;

typedef void dr_adder(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n);

/* r = s * r + t * a for elements s and t. A NULL s is 1, and a NULL t is 0. */
typedef void dr_combiner(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                         const uint64_t *t, size_t n);

/* Coefficients `from` up to `to` of the product, with from < to < na + nb; r is apart. */
typedef void dr_convolver(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                          const uint64_t *b, size_t nb, size_t from, size_t to);

typedef struct {
    dr_adder *add, *sub;
    void (*negate)(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n);
    dr_combiner *combine;
    void (*mul)(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b);
    void (*invert)(const dr_fq *F, uint64_t *r, const uint64_t *a);
    dr_convolver *product;

    /* Between an element and its integer, of at most order.count limbs. */
    void (*encode)(const dr_fq *F, uint64_t *r, dr_natural value);
    void (*decode)(const dr_fq *F, uint64_t *limbs, const uint64_t *a);
    void (*random)(const dr_fq *F, uint64_t *r, size_t n, uint64_t *state);

    /* The rest may be NULL. Low degrees: nearly all their work is sums of rows, which need one
     * reduction for each column. r has n elements, and is apart from all but `start`. */
    void (*rows)(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum);
    /* From the top two coefficients of a and of b, the three r with which r2 a + (r1 x + r0) b has
     * lost both. */
    void (*pivot)(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b);

    /* r = a b x^shift modulo a monic f of degree n, for vectors of n elements and a shift of 0
     * or 1. Below degree `fused`, `mulmod` does that from the tail, x^n - f; over GF(2), where it
     * takes no shift, it also needs x^(2n - 1) div f. From there up to `short_modulus`, `prepare`
     * may ready the rows x^n to x^(2n - 1) for `mulmod_by`. */
    void (*mulmod)(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t shift,
                   const uint64_t *tail, const uint64_t *reciprocal, size_t n);
#if !DR_HAS_FAST
    /* Over packed GF(2), from poly/tiny_bits.h. */
    void (*multiply)(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b);
    uint64_t *(*divide)(const dr_fq *F, dr_poly *a, dr_poly b);
    size_t (*gcd)(uint64_t *a, uint64_t b);
#else
    /* Transforms: `plan` picks the least length that it can, or exactly half that of `whole`; if a
     * length is given too, that half is modulo x^half + 1 and negates its sums, or there is none.
     * `backward` gives coefficients `from` up to `to` of a sum of products. */
    dr_plan (*plan)(const dr_fq *F, size_t length, size_t capacity, const dr_plan *whole);
    void (*forward)(const dr_fq *F, const dr_plan *plan, uint64_t *spectrum, const uint64_t *a,
                    size_t n);
    void (*backward)(const dr_fq *F, const dr_plan *plan, uint64_t *r, size_t from, size_t to,
                     const dr_term *terms, size_t count);

    /* Matrices. `table_words` readies a table of given rows and columns for `table_set`, and
     * returns the size of its data. `table_mul` takes `count` vectors of table->rows elements, side
     * by side, to as many of table->columns. */
    size_t (*table_words)(const dr_fq *F, dr_table *table);
    void (*table_set)(const dr_fq *F, const dr_table *table, size_t row, const uint64_t *a);
    void (*table_mul)(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                      const dr_table *table);

    /* Over GF(2): (a, b) = (m0 a + m1 b, m2 a + m3 b), in that many words. */
    void (*mix)(uint64_t *a, uint64_t *b, size_t words, const uint64_t *m);

    /* A gcd up to a constant, in quadratic time, for a.len >= b.len > 0. */
    dr_poly (*euclid)(const dr_fq *F, dr_poly a, dr_poly b);

    /* See `mulmod`. */
    const void *(*prepare)(const dr_fq *F, const uint64_t *rows, size_t n);
    void (*mulmod_by)(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                      size_t shift, const void *prepared);
#endif
} dr_ops;

enum {
    DR_MOST_TERMS = 1000, /* in one call of `backward`; also the most rows of a table */
    DR_NAME_SIZE = 64
};

struct drinfeld_field {
    drinfeld_context *ctx;
    dr_ops op;
    size_t width;
    bool packed;
    unsigned level, ceiling; /* of the kernels: 0 until they are chosen; and DRINFELD_KERNELS */
    size_t work_without_kernels,
        work_without_logs; /* the work done until then, and without logarithms */

    /* Crossovers, in coefficients. */
    size_t karatsuba_from, transform_from, newton_from, half_gcd_from, matrix_from;
    size_t fused, short_modulus, stepwise; /* degrees below which */
    size_t packs_from; /* the degree from which a matrix is quicker as a dr_table; 0 for never */
    size_t block;      /* the columns that `rows` takes at once */
    size_t gcd_cost;   /* at low degree, in products modulo f */

    dr_natural characteristic, order;
    size_t degree; /* over the prime field */
    const uint64_t *one;

    /* A prime field keeps a * R modulo p, for Montgomery's R. */
    uint64_t p, p_inverse; /* the low limb, and its inverse modulo 2^64 */
    uint64_t lazy;         /* how many products can be summed before a word's reduction fails */
    const uint64_t *r2;    /* R^2 modulo p */
    uint64_t *work;
    uint64_t words[3]; /* `one`; then of a word prime `r2` and its kernel's constant, and of GF(2^k)
                          see binary.h */
    void *logs;        /* of GF(2^k): logarithms, and then powers; or NULL */
    void *reserve;     /* room for tables of logarithms */
    struct dr_residues *rns;  /* grows as longer transforms are needed */
    struct dr_quotient *ring; /* a quotient ring of polynomials over `base` */
    const dr_fq *base;

    /* The public object. */
    dr_fq *self; /* through which its holders count their references */
    size_t references;
    size_t provided; /* the length up to which drinfeld_roots_u64 has all its memory */
    drinfeld_poly *modulus;
#if DR_HAS_ORDERS
    struct dr_known_factor *known_factors, *unsplit; /* what is known of the factors of p^d - 1 */
#endif
#if DR_HAS_TEXT
    char generator[DR_NAME_SIZE];
    bool generator_agreed;
    bool generator_open;   /* a text may still give it another name */
    bool primitive;        /* the generator is known to be */
    bool conway;           /* the modulus is known to be Conway's */
    struct dr_step *steps; /* for printing elements as powers */
#endif
};

/* ---- Prime fields --------------------------------------------------------------------------- */

/* The words of storage that dr_fq_init needs. */
DR_SHARED size_t dr_fq_storage(dr_natural p);

/* Arithmetic modulo p, which is 2 or odd, and need not be prime. F must not move afterwards. */
DR_SHARED void dr_fq_init(dr_fq *F, drinfeld_context *ctx, dr_natural p, uint64_t *storage);

/* The widest kernels up to the ceiling, if that is not 0, which the CPU has and computes rightly.
 */
DR_SHARED unsigned dr_kernel_level(drinfeld_context *ctx, unsigned ceiling);

#if DR_HAS_FAST
/* A field starts in plain C, without transforms. This gives it the best that it may have. */
DR_SHARED void dr_fq_choose_kernels(dr_fq *F);
#endif

#if DR_HAS_TRANSFORMS
/* The residue system of an odd prime field: the bytes of F->rns, and the freeing of its tables. */
DR_SHARED size_t dr_ntt_storage(void);
DR_SHARED void dr_ntt_detach(dr_fq *F);
#else
#define dr_ntt_storage() ((size_t)0)
#define dr_ntt_detach(F) ((void)0)
#endif

DR_SHARED bool dr_is_prime(drinfeld_context *ctx, dr_natural n);

#if DR_HAS_TEXT
/* Returns k if q = p^k for a prime p, and otherwise 0. */
DR_SHARED size_t dr_prime_power(drinfeld_context *ctx, dr_natural *p, dr_natural q);
#endif

/* ---- Vectors -------------------------------------------------------------------------------- */

/* These are constants in a build without the fields that need them. */
static inline bool dr_packed(const dr_fq *F)
{
    return DR_HAS_PACKED && F->packed;
}

static inline size_t dr_width(const dr_fq *F)
{
    return DR_HAS_WIDE ? F->width : 1;
}

/* The field below an extension; NULL for a prime field. */
static inline const dr_fq *dr_base(const dr_fq *F)
{
    return DR_HAS_QUOTIENTS || DR_HAS_BINARY ? F->base : NULL;
}

static inline const dr_fq *dr_prime_field(const dr_fq *F)
{
    return dr_base(F) ? F->base : F;
}

static inline bool dr_is_binary(const dr_fq *F)
{
    return !DR_HAS_ODD || F->p == 2;
}

/* GF(2^k) for 1 < k <= 64. */
static inline bool dr_is_binary_word(const dr_fq *F)
{
    return DR_HAS_BINARY && dr_is_binary(F) && dr_base(F) && dr_width(F) == 1;
}

/* The words of n elements. Element n starts there, if the field is not packed or 64 divides n. */
static inline size_t dr_words(const dr_fq *F, size_t n)
{
    return dr_packed(F) ? n / 64 + (n % 64 != 0) : dr_times(n, dr_width(F));
}

/* In scratch memory; NULL after a failure. */
static inline uint64_t *dr_vector(const dr_fq *F, size_t n)
{
    uint64_t *r = dr_scratch_words(F->ctx, dr_words(F, n));
    if (r && dr_packed(F))
        dr_note_unused_bits(F->ctx, 64 * dr_words(F, n) - n);
    return r;
}

/* For invariants: whether n elements fit at r, as far as the checking build can tell. */
static inline bool dr_has_room(const dr_fq *F, const uint64_t *r, size_t n)
{
#if DR_HAS_CHECKS
    const size_t bits = dr_packed(F) ? n : dr_times(64, dr_words(F, n));
    return n == 0 || bits <= dr_bits_of_room(F->ctx, r);
#else
    (void)F;
    (void)r;
    (void)n;
    return true;
#endif
}

/* For invariants: whether the bits that follow a packed vector in its last word are zero. After a
 * failure they may be anything. */
static inline bool dr_ends_cleanly(const dr_fq *F, const uint64_t *a, size_t n)
{
    return !DR_HAS_CHECKS || !dr_packed(F) || n % 64 == 0 || dr_failed(F->ctx) ||
           a[n / 64] >> n % 64 == 0;
}

DR_SHARED uint64_t *dr_zeros(const dr_fq *F, size_t n);

/* r = the n elements of a that start at `from`, with zeros for those past its `len`. */
DR_SHARED void dr_slice(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t len, size_t from,
                        size_t n);

/* Adds the n elements of a to those of r that start at `at`. */
DR_SHARED void dr_add_at(const dr_fq *F, uint64_t *r, size_t at, const uint64_t *a, size_t n);

/* n, less the zeros at the top. */
static inline size_t dr_significant(const dr_fq *F, const uint64_t *a, size_t n)
{
    size_t words = dr_words(F, n);
    while (words && !a[words - 1])
        words--;
    if (dr_packed(F))
        return words ? 64 * (words - 1) + dr_bit_length(a[words - 1]) : 0;
    return dr_width(F) == 1 ? words : dr_ceil_div(words, dr_width(F));
}

/* The length of what is left of a vector below element i. */
static inline size_t dr_next_term(const dr_fq *F, const uint64_t *c, size_t i)
{
    const uint64_t below = dr_packed(F) && i % 64 ? c[i / 64] & ((UINT64_C(1) << i % 64) - 1) : 0;
    return below ? i / 64 * 64 + dr_bit_length(below)
                 : dr_significant(F, c, dr_packed(F) ? i / 64 * 64 : i);
}

/* Element i, to be read only. */
static inline const uint64_t *dr_at(const dr_fq *F, const uint64_t *a, size_t i)
{
    static const uint64_t bit[2] = {0, 1};
    return dr_packed(F) ? &bit[dr_down(a[i / 64], i % 64) & 1] : a + i * dr_width(F);
}

/* Changes element i of a vector. Over packed GF(2) the other 63 bits of its word are kept, so they
 * must have been set. An element that stands alone is set by dr_fq_set. */
static inline void dr_put(const dr_fq *F, uint64_t *r, size_t i, const uint64_t *element)
{
    DR_INVARIANT(dr_has_room(F, r, i + 1));
    DR_INVARIANT(dr_ends_cleanly(F, element, 1));
    if (dr_packed(F))
        r[i / 64] = (r[i / 64] & ~dr_up(1, i % 64)) | dr_up(*element, i % 64);
    else if (dr_width(F) == 1)
        r[i] = *element;
    else
        memmove(r + i * F->width, element, 8 * F->width);
}

#if DR_HAS_BINARY
/* GF(2^k) for k <= 64, on the modulus t^k + tail: the words that it works in, and its making. */
static inline size_t dr_binary_work(size_t k)
{
    return 5 * k + 18;
}
DR_SHARED void dr_install_binary(dr_fq *F, uint64_t tail, uint64_t *work);

/* Fills its tables of logarithms: two bytes for each element, on each side of F->logs. */
DR_SHARED void dr_binary_make_logs(dr_fq *F);
#endif

/* An op.product, an op.combine and an op.pivot for a field that has op.rows. */
DR_SHARED dr_convolver dr_product_by_columns;
#if DR_HAS_FAST
DR_SHARED dr_convolver dr_product_by_rows;
#endif
DR_SHARED dr_combiner dr_combine_by_rows;
DR_SHARED void dr_pivot_by_products(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                    const uint64_t *b);

/* For the kernels of `mulmod`: at x^k, the terms q[top - i] tail[k - top + i] for i < count. */
typedef struct {
    size_t top, count;
} dr_span;

static inline dr_span dr_quotient_span(size_t k, size_t n, size_t shift)
{
    const size_t top = dr_min(k, dr_minus(n + shift, 2));
    return (dr_span){top, n + shift < 2 ? 0 : top + 1 - dr_minus(k + 1, n)};
}

/* ---- Elements ------------------------------------------------------------------------------- */

/* r = a. This writes every word of r, whatever r held before. */
static inline void dr_fq_set(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    DR_INVARIANT(dr_has_room(F, r, 1));
    if (dr_width(F) == 1)
        *r = *a;
    else
        memmove(r, a, 8 * F->width);
}

static inline bool dr_is_zero(const dr_fq *F, const uint64_t *a)
{
    return dr_significant(F, a, 1) == 0;
}

static inline bool dr_equal(const dr_fq *F, const uint64_t *a, const uint64_t *b)
{
    return dr_width(F) == 1 ? *a == *b : dr_limbs_compare(a, b, dr_width(F)) == 0;
}

/* r = the image of an integer; r = r * scale + digit, for integers of any size. */
DR_SHARED void dr_fq_integer(const dr_fq *F, uint64_t *r, uint64_t value);
DR_SHARED void dr_fq_append(const dr_fq *F, uint64_t *r, uint64_t scale, uint64_t digit);

/* r is apart from a. */
DR_SHARED void dr_fq_power(const dr_fq *F, uint64_t *r, const uint64_t *a, dr_natural exponent);

/* By their integers. */
DR_SHARED int dr_fq_compare(const dr_fq *F, const uint64_t *a, const uint64_t *b);

/* Whether a nonzero a is a square, for odd q; and if so its root, in r, which is apart from a. */
DR_SHARED bool dr_fq_sqrt(const dr_fq *F, uint64_t *r, const uint64_t *a);

#endif
