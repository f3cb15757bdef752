/* Fields, and the seam: the table of bulk operations above which every algorithm is written once.
 *
 * An element is `width` words in the field's own form, in which zero is all zero bits. A vector is
 * its elements side by side. The exception is GF(2), which is packed: 64 elements share a word, and
 * the bits after the last one are zero. So code that may run over GF(2) reaches into a vector only
 * through the functions below. A result may be one of the operands, unless a comment says not. */
#ifndef DR_FQ_H
#define DR_FQ_H

#include "src/base/natural.h"

typedef struct drinfeld_field dr_fq;

/* A polynomial: a vector whose last coefficient is not zero. */
typedef struct {
    uint64_t *c;
    size_t len;
} dr_poly;

/* ---- The seam ------------------------------------------------------------------------------- */

/* How to multiply by transforms, modulo x^length - 1. A plan of all zeros means that there are no
 * transforms to be had; see dr_plan_exists. */
typedef struct {
    size_t length;
    size_t words;    /* of one operand's spectrum, which is its transform */
    size_t capacity; /* how many products of coefficients one sum may hold */
    size_t slot;     /* in a quotient ring, how many base coefficients an element is spread over */
    const void *detail; /* the field's own data */
} dr_plan;

static inline dr_plan dr_no_plan(void)
{
    return (dr_plan){.length = 0};
}

static inline bool dr_plan_exists(const dr_plan *plan)
{
    return plan->length > 0;
}

/* A polynomial that is ready to be multiplied under a plan. Its spectrum also serves both halves of
 * that plan. It has none if the plan does not exist. */
typedef struct {
    dr_poly poly;
    uint64_t *spectrum;
    size_t words;
} dr_operand;

/* The product a b, as one term of a sum. */
typedef struct {
    const dr_operand *a, *b;
} dr_term;

/* The right-hand factor of matrix products, in the layout that suits the field. */
typedef struct {
    uint64_t *data;
    size_t rows, columns;
    const void *detail;
} dr_table;

/* A sum of rows, which is the vector
 *
 *     scale * start + scalars[0] * (row 0) + ... + scalars[count - 1] * (row count - 1).
 *
 * Row 0 begins at `rows`, and each other row begins `stride` elements after the one before. So rows
 * may overlap: with a stride of -1, row i is x^i times row 0. A NULL start stands for 0, and a NULL
 * scale for 1.
 *
 * Code for the tiny builds names all six members. Given fewer, a compiler that saves space calls
 * memset for each sum, which costs a tenth of the time on a microcontroller. */
typedef struct {
    const uint64_t *start, *scale, *scalars, *rows;
    size_t count;
    ptrdiff_t stride;
} dr_rows;

/* r = a + b, or r = a - b, for vectors of n elements. */
typedef void dr_adder(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n);

/* r = s * r + t * a, for elements s and t and vectors of n elements. A NULL s stands for 1, and a
 * NULL t for 0. */
typedef void dr_combiner(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                         const uint64_t *t, size_t n);

/* r = the coefficients `from` up to `to` of the product of a and b, where from < to < na + nb. The
 * result must not overlap the operands. */
typedef void dr_convolver(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                          const uint64_t *b, size_t nb, size_t from, size_t to);

typedef struct {
    /* Every field has these. */
    dr_adder *add, *sub;
    void (*negate)(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n);
    dr_combiner *combine;
    void (*mul)(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b);
    void (*invert)(const dr_fq *F, uint64_t *r, const uint64_t *a);
    dr_convolver *product;

    /* These go between an element and its integer, which has at most order.count limbs. */
    void (*encode)(const dr_fq *F, uint64_t *r, dr_natural value);
    void (*decode)(const dr_fq *F, uint64_t *limbs, const uint64_t *a);
    void (*random)(const dr_fq *F, uint64_t *r, size_t n, uint64_t *state);

    /* Where dr_has_rows holds. At low degree nearly all the work is sums of rows, which need only
     * one reduction for each column. r has n elements, and may overlap nothing but `start`. */
    void (*rows)(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum);
    /* Given the top two coefficients of a and of b, where deg a = deg b + 1, this sets the three
     * elements for which r[2] a + (r[1] x + r[0]) b has lost both of its top terms. */
    void (*pivot)(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b);

    /* For DR_MODULUS_FUSED: r = a b x^shift modulo a monic f of degree n, for vectors of n elements
     * and a shift of 0 or 1. The tail is x^n - f. Over GF(2) the shift must be 0, and the
     * reciprocal is x^(2n - 1) div f; other fields ignore the reciprocal. */
    void (*mulmod)(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t shift,
                   const uint64_t *tail, const uint64_t *reciprocal, size_t n);
#if !DR_HAS_FAST
    /* Over packed GF(2), from poly/tiny_bits.h. */
    void (*multiply)(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b);
    uint64_t *(*divide)(const dr_fq *F, dr_poly *a, dr_poly b);
    size_t (*gcd)(uint64_t *a, uint64_t b);
#else
    /* Where dr_has_transforms holds. `plan` gives the shortest plan that has at least that length
     * and capacity, if there is one. A plan of length 2h has two halves. The cyclic half works
     * modulo x^h - 1, and always exists. The negacyclic half works modulo x^h + 1, negates each sum
     * that it computes, and may not exist. */
    dr_plan (*plan)(const dr_fq *F, size_t length, size_t capacity);
    dr_plan (*cyclic_half)(const dr_fq *F, const dr_plan *whole);
    dr_plan (*negacyclic_half)(const dr_fq *F, const dr_plan *whole);
    /* `forward` computes the spectrum of a vector of n elements. `backward` gives the coefficients
     * `from` up to `to` of a sum of `count` products. */
    void (*forward)(const dr_fq *F, const dr_plan *plan, uint64_t *spectrum, const uint64_t *a,
                    size_t n);
    void (*backward)(const dr_fq *F, const dr_plan *plan, uint64_t *r, size_t from, size_t to,
                     const dr_term *terms, size_t count);

    /* Where dr_has_tables holds. Given the rows and columns of a table, `table_words` sets its
     * detail and returns the size of its data. `table_set` then stores one row after another.
     * `table_mul` takes `count` vectors of table->rows elements, which lie side by side, to as many
     * vectors of table->columns elements. */
    size_t (*table_words)(const dr_fq *F, dr_table *table);
    void (*table_set)(const dr_fq *F, const dr_table *table, size_t row, const uint64_t *a);
    void (*table_mul)(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                      const dr_table *table);

    /* Over GF(2^k) for k > 1: r = each of n elements of a, squared times > 0 times. */
    void (*squares)(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n, size_t times);

    /* For DR_BITS_CLMUL: (a, b) = (m[0] a + m[1] b, m[2] a + m[3] b), in that many words. */
    void (*mix)(uint64_t *a, uint64_t *b, size_t words, const uint64_t *m);

    /* For DR_GCD_SMALL_PRIME: the gcd up to a constant factor, where a.len >= b.len > 0. */
    dr_poly (*small_gcd)(const dr_fq *F, dr_poly a, dr_poly b);

    /* For DR_MODULUS_RESIDUE_TABLE. `residue_table` converts the n rows x^n to x^(2n - 1) mod f,
     * which takes the bytes that `residue_table_bytes` gives. `residue_mulmod` is then `mulmod`. */
    size_t (*residue_table_bytes)(const dr_fq *F, size_t n);
    const void *(*residue_table)(const dr_fq *F, const uint64_t *rows, size_t n);
    void (*residue_mulmod)(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                           size_t shift, const void *table);

    /* The same two for DR_MODULUS_DIGIT_TABLE. */
    const void *(*digit_table)(const dr_fq *F, const uint64_t *rows, size_t n);
    void (*digit_mulmod)(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                         size_t shift, const void *table);
#endif
} dr_ops;

/* ---- The field ------------------------------------------------------------------------------ */

enum {
    DR_MOST_TERMS = 1000, /* in one call of `backward`; also the most rows of a table */
    DR_NAME_SIZE = 64
};

/* A crossover that no size reaches. */
#define DR_NEVER SIZE_MAX

/* The sizes at which one method overtakes another, and the costs that depend on the kernels. They
 * are set in fields/crossovers.h and extension/ring_crossovers.h, and nowhere else. */
typedef struct {
    /* Coefficients of the shorter operand, from which a product leaves the schoolbook method. */
    size_t karatsuba_from, transform_from;
    size_t kronecker_from; /* the same, in a quotient ring that has sums of rows */
    size_t newton_from;    /* coefficients of a quotient, from which it comes from a reciprocal */
    size_t half_gcd_from;  /* the degree from which the half-gcd recurs */

    /* Degrees of a modulus f. */
    size_t fused_below;    /* op.mulmod beats a table of the powers of x */
    size_t short_below;    /* one of those two beats Barrett's reduction */
    size_t digits_below;   /* that table is quickest as the digits of op.digit_table */
    size_t packed_from;    /* an n by n matrix is quicker as a dr_table than as rows */
    size_t matrix_from;    /* a composition is quicker by a dr_table than by sums of rows */
    size_t stepwise_below; /* the sweep needs no giant steps */
    size_t small_gcd_from; /* coefficients of the longer operand, from which op.small_gcd pays */

    size_t columns;  /* how many columns op.rows does best at once */
    size_t gcd_cost; /* the cost of a gcd at low degree, in products modulo f */
} dr_crossovers;

/* A prime below 2^64. An element a is stored as a R modulo p, for Montgomery's R = 2^64. */
typedef struct {
    uint64_t one, r2;      /* R and R^2 modulo p */
    uint64_t lazy;         /* R / p: so many products can be summed before one reduction fails */
    uint64_t inverse_2_32; /* 2^-32 modulo p, for DR_HALF_C, DR_HALF_AVX2 and DR_SMALL_AVX2 */
    uint64_t two_to_40;    /* the element 2^40, for the sums of rows by IFMA */
} dr_word_field;

/* A prime of several limbs, also in Montgomery's form. */
typedef struct {
    const uint64_t *r2; /* R^2 modulo p */
    uint64_t *work;     /* room for four elements */
} dr_big_field;

/* GF(2^k) for k <= 64, on the modulus m = t^k + tail. An element is its bits. A word is "raised"
 * when it has been multiplied by t^(64 - k), so that overflow from the word is overflow from the
 * element. */
typedef struct {
    /* Both are raised. They are adjacent, since a kernel loads them as one vector. */
    uint64_t tail;
    uint64_t reciprocal; /* t^(2k) div m, without its leading term; only for DR_BINARY_CLMUL */

    uint64_t modulus_over_t; /* m div t */
#if DR_HAS_X86
    uint64_t t_to_minus_2k; /* only for DR_BINARY_CLMUL */
#endif
    uint64_t *overflow; /* the raised tail, times each of the 16 polynomials of four bits */
    void *logs;         /* the middle of the tables of logarithms, or NULL while it has none */

    /* Linear maps over GF(2), each given by the images of 1, t, ..., t^(k-1). They are computed
     * when a root is first sought by formula. */
    uint64_t *power_maps;       /* z, z^2, z^4 and z^8 */
    uint64_t *quadratic_solver; /* an inverse of z^2 + z */
    bool has_power_maps, has_quadratic_solver;
} dr_binary_field;

/* GF(2^k) for k > 64, as DR_WIDE_CLMUL has it. The tail and the reciprocal are as above, but each
 * has several words, of which only so many low ones are not zero. */
typedef struct {
    uint64_t *tail, *reciprocal;
    size_t tail_words, reciprocal_words;
    uint64_t *quotient, *sum; /* room for one reduction */
} dr_wide_binary_field;

struct drinfeld_field {
    drinfeld_context *ctx;
    dr_ops op;
    size_t width; /* the words of an element */
    bool packed;  /* this is GF(2), with 64 elements to a word */

    dr_natural characteristic, order;
    size_t degree;     /* over the prime field */
    const dr_fq *base; /* of an extension or a quotient ring; otherwise NULL */
    const uint64_t *one;
    uint64_t p, p_inverse; /* the low limb of the characteristic, and its inverse modulo 2^64 */

    /* The state of the representation. */
    union {
        dr_word_field word;
        dr_big_field big;
        dr_binary_field binary;
        dr_wide_binary_field wide;
    } as;
    struct dr_residues *rns;  /* of an odd prime field: its transforms, which grow on demand */
    struct dr_quotient *ring; /* of a quotient ring over `base` */

    /* Kernels and logarithms wait until they are worth their cost; see poly/deferred_setup.h. */
    unsigned level;   /* the drinfeld_kernels in use, or 0 before they are chosen */
    unsigned ceiling; /* the option DRINFELD_KERNELS, as it was when the field was made */
    size_t work_without_kernels, work_without_logs;
    void *room_for_logs;
#if DR_HAS_FAST
    dr_arithmetic arithmetic;
    dr_crossovers crossover;
    bool has_transforms, has_tables; /* which of those groups of operations are installed */
#endif

    /* The public object. */
    dr_fq *self; /* the field without const, for its caches and its count of references */
    size_t references;
    size_t provided; /* the length up to which the calls on arrays have all their memory */
    drinfeld_poly *modulus;
#if DR_HAS_ORDERS
    struct dr_known_factor *known_factors, *unsplit; /* of the integers p^d - 1 */
#endif
#if DR_HAS_TEXT
    /* The name of an extension's generator. A text may use the generator only if the user has said
     * which modulus is meant, since its value depends on that. */
    char generator[DR_NAME_SIZE];
    bool generator_agreed;       /* whether the user has said so */
    bool generator_open;         /* whether a text may still give the generator another name */
    bool generator_named;        /* whether the name is the user's own choice, and no default */
    char variable[DR_NAME_SIZE]; /* the name that texts must use, or empty if they may use any */

    /* These two are false until they are known to be true. */
    bool primitive; /* the generator's powers are all the nonzero elements */
    bool conway;    /* the modulus is the Conway polynomial */

    struct dr_step *steps; /* the baby steps of logarithms, for printing elements as powers */
#endif
};

#if DR_HAS_FAST
/* Which of the optional operations a field has. */
static inline bool dr_has_rows(const dr_fq *F)
{
    return !F->packed && F->arithmetic != DR_KRONECKER;
}

static inline bool dr_has_transforms(const dr_fq *F)
{
    return F->has_transforms;
}

static inline bool dr_has_tables(const dr_fq *F)
{
    return F->has_tables;
}

static inline bool dr_has_residue_tables(const dr_fq *F)
{
    return F->arithmetic == DR_BIG_VECTORS || F->arithmetic == DR_BIG_IFMA;
}

static inline bool dr_has_chosen_kernels(const dr_fq *F)
{
    return F->level != 0;
}
#endif

/* ---- Prime fields --------------------------------------------------------------------------- */

/* The words of storage that dr_fq_init needs. */
DR_SHARED size_t dr_fq_storage(dr_natural p);

/* Makes F the arithmetic modulo p, which is 2 or odd, and need not be prime. F points into itself,
 * so it must not be moved afterwards. */
DR_SHARED void dr_fq_init(dr_fq *F, drinfeld_context *ctx, dr_natural p, uint64_t *storage);

/* The highest level of kernels that the CPU has, and on which it gives right answers. It is at most
 * the ceiling, unless that is DRINFELD_KERNELS_BEST. */
DR_SHARED unsigned dr_kernel_level(drinfeld_context *ctx, unsigned ceiling);

#if DR_HAS_FAST
/* A field starts in plain C, without transforms. This gives it the best kernels that it may
 * have. */
DR_SHARED void dr_fq_choose_kernels(dr_fq *F);
#endif

#if DR_HAS_TRANSFORMS
/* For an odd prime field: the bytes that F->rns needs, and the freeing of the tables that it has
 * made. */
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

/* In a build that lacks the fields which need them, these questions have constant answers, and so
 * cost no code. */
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

/* The words that n elements take. That is also where element n starts, unless the field is packed
 * and n is not a multiple of 64. */
static inline size_t dr_words(const dr_fq *F, size_t n)
{
    return dr_packed(F) ? n / 64 + (n % 64 != 0) : dr_times(n, dr_width(F));
}

/* Room for n elements in scratch memory; NULL after a failure. */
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

/* As dr_vector, but filled with zeros. */
DR_SHARED uint64_t *dr_zeros(const dr_fq *F, size_t n);

/* r = the n elements of a that start at `from`. The vector a has `len` elements, and those past its
 * end are taken as zeros. So this also pads a vector, or with a `len` of 0 clears one. */
DR_SHARED void dr_slice(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t len, size_t from,
                        size_t n);

/* Adds the n elements of a to those of r that start at `at`. */
DR_SHARED void dr_add_at(const dr_fq *F, uint64_t *r, size_t at, const uint64_t *a, size_t n);

/* r += scalar * a, for vectors of n elements over a field that has sums of rows. */
DR_ALWAYS void dr_add_multiple(const dr_fq *F, uint64_t *r, const uint64_t *scalar,
                               const uint64_t *a, size_t n)
{
    const dr_rows sum = {
        .start = r, .scale = NULL, .scalars = scalar, .rows = a, .count = 1, .stride = 0};
    F->op.rows(F, r, n, &sum);
}

/* The length of a vector of n elements, once the zeros at its top are dropped. */
static inline size_t dr_significant(const dr_fq *F, const uint64_t *a, size_t n)
{
    size_t words = dr_words(F, n);
    while (words && !a[words - 1])
        words--;
    if (dr_packed(F))
        return words ? 64 * (words - 1) + dr_bit_length(a[words - 1]) : 0;
    return dr_width(F) == 1 ? words : dr_ceil_div(words, dr_width(F));
}

/* One more than the place of the highest nonzero element below place i; or 0 if there is none. */
static inline size_t dr_next_term(const dr_fq *F, const uint64_t *c, size_t i)
{
    if (!dr_packed(F))
        return dr_significant(F, c, i);
    const size_t in_whole_words = i / 64 * 64;
    const uint64_t last_bits = i % 64 ? c[i / 64] & ((UINT64_C(1) << i % 64) - 1) : 0;
    if (last_bits)
        return in_whole_words + dr_bit_length(last_bits);
    return dr_significant(F, c, in_whole_words);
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
/* The words of storage that GF(2^k) needs for k <= 64: those of the arrays of dr_binary_field. */
static inline size_t dr_binary_storage(size_t k)
{
    return 16 + 4 * k + k;
}

/* Makes F that field, on the modulus t^k + tail. */
DR_SHARED void dr_install_binary(dr_fq *F, uint64_t tail, uint64_t *storage);

/* Fills the tables of logarithms and of powers. Each has two bytes for each element, and they lie
 * on either side of F->as.binary.logs. */
DR_SHARED void dr_binary_make_logs(dr_fq *F);
#endif

/* These serve as op.product, op.combine and op.pivot, for any field that has op.rows. */
DR_SHARED dr_convolver dr_product_by_columns;
#if DR_HAS_FAST
DR_SHARED dr_convolver dr_product_by_rows;
#endif
DR_SHARED dr_combiner dr_combine_by_rows;
DR_SHARED void dr_pivot_by_products(const dr_fq *F, uint64_t *r, const uint64_t *a,
                                    const uint64_t *b);

/* For the kernels of op.mulmod, whose method fields/word.h explains. With q for the quotient, the
 * coefficient of x^k in q times the tail is the sum of q[top - i] tail[k - top + i] for
 * i < count. */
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

/* r = the image of an integer in the prime field. */
DR_SHARED void dr_fq_integer(const dr_fq *F, uint64_t *r, uint64_t value);

/* r = r * scale + digit, in the prime field. Repeated, this takes in an integer of any size. */
DR_SHARED void dr_fq_append(const dr_fq *F, uint64_t *r, uint64_t scale, uint64_t digit);

/* r = a^exponent. The two must not overlap. */
DR_SHARED void dr_fq_power(const dr_fq *F, uint64_t *r, const uint64_t *a, dr_natural exponent);

/* Compares two elements by their integers. */
DR_SHARED int dr_fq_compare(const dr_fq *F, const uint64_t *a, const uint64_t *b);

/* For GF(p^2) with an odd p, r = a^p. The two must not overlap. */
DR_SHARED void dr_fq_conjugate(const dr_fq *F, uint64_t *r, const uint64_t *a);

/* For odd q, whether a nonzero a is a square. If it is, r is set to a root. The two must not
 * overlap. */
DR_SHARED bool dr_fq_sqrt(const dr_fq *F, uint64_t *r, const uint64_t *a);

#endif
