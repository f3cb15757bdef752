/* Polynomials over a field, or over a quotient ring as long as every divisor is monic.
 *
 * A function that returns a polynomial puts it in scratch memory, where it overlaps none of the
 * arguments. After a failure it returns zero. A function that writes through a pointer needs room
 * there for its result, and may write over one of its arguments. */
#ifndef DR_POLY_H
#define DR_POLY_H

#include "fq.h"

static inline dr_poly dr_poly_zero(void)
{
    return (dr_poly){NULL, 0};
}

/* Zero, with room for that many coefficients. */
static inline dr_poly dr_poly_room(const dr_fq *F, size_t room)
{
    return (dr_poly){dr_vector(F, room), 0};
}

/* An array of `count` such polynomials; NULL after a failure. */
static inline dr_poly *dr_poly_rooms(const dr_fq *F, size_t count, size_t room)
{
    dr_poly *r = dr_scratch(F->ctx, dr_times(count, sizeof *r));
    for (size_t i = 0; r && i < count; i++)
        r[i] = dr_poly_room(F, room);
    return r;
}

/* The polynomial in a vector of n elements. Whatever writes a vector by itself ends with this, so
 * here the checking build looks at what was written. */
static inline dr_poly dr_poly_in(const dr_fq *F, uint64_t *c, size_t n)
{
    const bool written = c && !dr_failed(F->ctx);
    DR_INVARIANT(!written || dr_has_room(F, c, n));
    DR_INVARIANT(!written || dr_ends_cleanly(F, c, n));
    return (dr_poly){c, written ? dr_significant(F, c, n) : 0};
}

/* The degree, which for the zero polynomial is taken to be 0. */
static inline size_t dr_degree(dr_poly a)
{
    return dr_minus(a.len, 1);
}

static inline const uint64_t *dr_lead(const dr_fq *F, dr_poly a)
{
    return dr_at(F, a.c, a.len - 1);
}

static inline bool dr_is_x(const dr_fq *F, dr_poly a)
{
    return a.len == 2 && dr_is_zero(F, dr_at(F, a.c, 0)) && dr_equal(F, dr_lead(F, a), F->one);
}

static inline bool dr_are_equal(const dr_fq *F, dr_poly a, dr_poly b)
{
    return a.len == b.len && dr_limbs_compare(a.c, b.c, dr_words(F, a.len)) == 0;
}

static inline void dr_poly_swap(dr_poly *a, dr_poly *b)
{
    const dr_poly old = *a;
    *a = *b;
    *b = old;
}

/* ---- Linear operations ---------------------------------------------------------------------- */

DR_SHARED void dr_poly_set(const dr_fq *F, dr_poly *r, dr_poly a);
DR_SHARED dr_poly dr_poly_copy(const dr_fq *F, dr_poly a, size_t room);

/* element * x^degree, with room for at least that many coefficients. */
DR_SHARED dr_poly dr_monomial(const dr_fq *F, const uint64_t *element, size_t degree, size_t room);

static inline dr_poly dr_poly_one(const dr_fq *F)
{
    return dr_monomial(F, F->one, 0, 0);
}

/* (a div x^from) mod x^n. */
DR_SHARED dr_poly dr_poly_slice(const dr_fq *F, dr_poly a, size_t from, size_t n);

/* r += a x^shift, and r -= a. */
DR_SHARED void dr_poly_add_shifted(const dr_fq *F, dr_poly *r, dr_poly a, size_t shift);
DR_SHARED void dr_poly_subtract(const dr_fq *F, dr_poly *r, dr_poly a);

static inline void dr_poly_add(const dr_fq *F, dr_poly *r, dr_poly a)
{
    dr_poly_add_shifted(F, r, a, 0);
}

DR_SHARED dr_poly dr_poly_difference(const dr_fq *F, dr_poly a, dr_poly b);

/* x^h - 1. */
static inline dr_poly dr_cycle(const dr_fq *F, size_t h)
{
    return dr_poly_difference(F, dr_monomial(F, F->one, h, 0), dr_poly_one(F));
}

/* a modulo x^h - 1, for an a of at most 2h coefficients. */
static inline dr_poly dr_wrapped(const dr_fq *F, dr_poly a, size_t h)
{
    dr_poly r = dr_poly_slice(F, a, 0, h);
    dr_poly_add(F, &r, dr_poly_slice(F, a, h, h));
    return r;
}

DR_SHARED void dr_poly_negate(const dr_fq *F, dr_poly *r);
DR_SHARED void dr_poly_scale(const dr_fq *F, dr_poly *r, const uint64_t *element);
DR_SHARED void dr_poly_make_monic(const dr_fq *F, dr_poly *r);
DR_SHARED dr_poly dr_poly_derivative(const dr_fq *F, dr_poly a);
DR_SHARED dr_poly dr_poly_random(const dr_fq *F, size_t n, uint64_t *state);

/* Compares by degree, and then by the integers of the coefficients from the highest down. */
DR_SHARED int dr_poly_compare(const dr_fq *F, dr_poly a, dr_poly b);

/* ---- Products ------------------------------------------------------------------------------- */

DR_SHARED dr_poly dr_poly_mul(const dr_fq *F, dr_poly a, dr_poly b);
DR_SHARED dr_poly dr_poly_power(const dr_fq *F, dr_poly a, size_t exponent);

#if DR_HAS_FAST
/* r = the coefficients `from` up to `to` of a b. It must overlap neither. */
DR_SHARED void dr_product(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b, size_t from,
                          size_t to);

/* The same coefficients as a polynomial. */
DR_SHARED dr_poly dr_poly_mul_range(const dr_fq *F, dr_poly a, dr_poly b, size_t from, size_t to);

/* A plan for sums of `count` products, whose operands have at most na and nb coefficients. It does
 * not exist if transforms would not pay. */
DR_SHARED dr_plan dr_plan_for(const dr_fq *F, size_t na, size_t nb, size_t count);

/* The operand refers to a, which must stay as it is. */
DR_SHARED dr_operand dr_prepare(const dr_fq *F, const dr_plan *plan, dr_poly a);

/* r = the coefficients `from` up to `to` of a sum of `count` > 0 products. If the plan exists, this
 * reads only the operands' spectra. Otherwise r must overlap none of their polynomials. */
DR_SHARED void dr_sum_products(const dr_fq *F, const dr_plan *plan, uint64_t *r, size_t from,
                               size_t to, const dr_term *terms, size_t count);

/* r = a b, for a `size` by `size` matrix a and a `size` by `columns` matrix b, all stored by rows.
 * The size is at most DR_MOST_TERMS. */
DR_SHARED void dr_matrix_mul(const dr_fq *F, dr_poly *r, const dr_poly *a, const dr_poly *b,
                             size_t size, size_t columns);

/* The most coefficients that any of these polynomials has. */
static inline size_t dr_longest(const dr_poly *a, size_t count)
{
    size_t longest = 0;
    for (size_t i = 0; i < count; i++)
        longest = dr_max(longest, a[i].len);
    return longest;
}
#endif

#if !DR_HAS_ODD
/* Gives GF(2) its products and quotients. */
DR_SHARED void dr_install_tiny_bits(dr_fq *F);
#endif

/* ---- Division ------------------------------------------------------------------------------- */

#if DR_HAS_FAST
/* x^(deg b + k - 1) div b, which has k coefficients. */
DR_SHARED dr_poly dr_reciprocal(const dr_fq *F, dr_poly b, size_t k);
#endif

/* The quotient and the remainder. The remainder always has room for deg b coefficients. In the tiny
 * builds, the divisor of these two must be monic. */
DR_SHARED dr_poly dr_poly_div(const dr_fq *F, dr_poly a, dr_poly b);
DR_SHARED dr_poly dr_poly_rem(const dr_fq *F, dr_poly a, dr_poly b);

/* Returns the quotient by any b but zero, and leaves the remainder in a. */
DR_SHARED dr_poly dr_poly_divide(const dr_fq *F, dr_poly *a, dr_poly b);

/* The monic gcd, or zero if both are zero. */
DR_SHARED dr_poly dr_poly_gcd(const dr_fq *F, dr_poly a, dr_poly b);

#if DR_HAS_FAST
/* r -= q * b, where that is known to leave fewer coefficients than b has. */
DR_SHARED void dr_poly_cancel(const dr_fq *F, dr_poly *r, dr_poly q, dr_poly b);
#endif

/* A remainder of Euclid's algorithm on f and a, which is t a modulo f. */
typedef struct {
    dr_poly remainder, t;
} dr_euclid_row;

/* Runs that algorithm on f and a shorter a, up to the first remainder that has at most `stop` > 0
 * coefficients. Sets rows[1] to that remainder, and rows[0] to the one before. Each row is right up
 * to a constant factor, and each t has room for as many coefficients as f has. */
DR_SHARED void dr_partial_gcd(const dr_fq *F, dr_euclid_row *rows, dr_poly a, dr_poly f,
                              size_t stop);

/* 1 / a modulo f for deg a < deg f, or zero if there is none. */
DR_SHARED dr_poly dr_poly_invert(const dr_fq *F, dr_poly a, dr_poly f);

/* The resultant, as a constant. It is zero if either is zero. */
DR_SHARED dr_poly dr_poly_resultant(const dr_fq *F, dr_poly a, dr_poly b);

/* ---- Prepared moduli ------------------------------------------------------------------------ */

enum { DR_SPARSE_TERMS = 6 }; /* the most terms below x^n in a sparse modulus */

/* The ring K = F[x] / f, for a monic f of degree n > 0 that must stay as it is. A residue is a
 * polynomial of at most n coefficients. */
typedef struct {
    const dr_fq *F;
    dr_poly f;
    size_t n;
#if DR_HAS_FAST
    dr_modulus_kind kind;
    dr_operand minus_f; /* -f; without transforms, only its terms below x^n */

    /* Where dr_has_power_table holds: the vectors x^n, ..., x^(2n - 1) modulo f, side by side. */
    const uint64_t *powers;
    dr_table packed_powers;       /* the same, for DR_MODULUS_PACKED_TABLE */
    const void *converted_powers; /* for DR_MODULUS_RESIDUE_TABLE and DR_MODULUS_DIGIT_TABLE */

    /* Where dr_is_sparse holds: the exponents of the terms below x^n, from the highest down. */
    size_t terms, exponent[DR_SPARSE_TERMS];

    /* For Barrett's reduction, and for DR_MODULUS_FUSED over GF(2): x^(n + k - 1) div f, which
     * has k coefficients. Here k is n, except as `multiplier_kind` says. */
    dr_operand reciprocal;

    /* Where dr_uses_transforms holds, `whole` is the plan for products of residues. Barrett's
     * reduction also needs its cyclic half. Otherwise these plans do not exist. */
    dr_plan whole, half;

    /* How a dr_multiplier works. Montgomery's way needs the negacyclic half of the plan too, and
     * lengthens the reciprocal from n coefficients to the length of that half. */
    dr_multiplier_kind multiplier_kind;
    dr_plan negacyclic;
#else
    dr_poly minus_f;
#endif
} dr_modulus;

DR_SHARED void dr_modulus_init(dr_modulus *M, const dr_fq *F, dr_poly f);

/* Zero, with room for a residue. */
static inline dr_poly dr_residue(const dr_modulus *M)
{
    return dr_poly_room(M->F, M->n);
}

/* r = a b and r = a^exponent, for residues. In the tiny builds the exponent must be positive. */
DR_SHARED void dr_mul_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly b);
DR_SHARED void dr_power_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_natural exponent);

#if DR_HAS_FAST
static inline bool dr_has_power_table(const dr_modulus *M)
{
    return M->kind == DR_MODULUS_TABLE || M->kind == DR_MODULUS_PACKED_TABLE ||
           M->kind == DR_MODULUS_RESIDUE_TABLE || M->kind == DR_MODULUS_DIGIT_TABLE;
}

/* Whether the degree is so low that all the arithmetic is schoolbook. */
static inline bool dr_is_short(const dr_modulus *M)
{
    return M->kind == DR_MODULUS_FUSED || dr_has_power_table(M) || M->kind == DR_MODULUS_DIVISION;
}

static inline bool dr_is_sparse(const dr_modulus *M)
{
    return M->kind == DR_MODULUS_SPARSE || M->kind == DR_MODULUS_SPARSE_TRANSFORMS;
}

static inline bool dr_is_sparse_binomial(const dr_modulus *M)
{
    return dr_is_sparse(M) && M->terms == 1;
}

static inline bool dr_uses_transforms(const dr_modulus *M)
{
    return M->kind == DR_MODULUS_SPARSE_TRANSFORMS || M->kind == DR_MODULUS_BARRETT_TRANSFORMS;
}

static inline bool dr_uses_barrett(const dr_modulus *M)
{
    return M->kind == DR_MODULUS_BARRETT || M->kind == DR_MODULUS_BARRETT_TRANSFORMS;
}

/* The same modulus over a copy of its field, for another thread. It shares what M has prepared. */
DR_SHARED dr_modulus dr_modulus_over_copy(const dr_modulus *M, const dr_fq *copy);

/* Given the first of `count` vectors of n elements, makes each of the others x^step times the one
 * before it, modulo f. `powers` holds the vectors x^n, ..., x^(n + step - 1) modulo f. Of the
 * modulus, it reads only F and n. */
DR_SHARED void dr_shift_rows(const dr_modulus *M, uint64_t *rows, size_t count, size_t step,
                             const uint64_t *powers);

/* The n by n matrix with those rows, as a dr_table. */
DR_SHARED dr_table dr_packed_matrix(const dr_modulus *M, const uint64_t *rows);

/* r = a mod f, for any a. The result needs room for n coefficients only. */
DR_SHARED void dr_reduce(const dr_modulus *M, dr_poly *r, dr_poly a);

static inline dr_poly dr_reduced(const dr_modulus *M, dr_poly a)
{
    dr_poly r = dr_residue(M);
    dr_reduce(M, &r, a);
    return r;
}

/* A residue as an operand of the products below. It refers to a, which must stay as it is. */
static inline dr_operand dr_prepare_residue(const dr_modulus *M, dr_poly a)
{
    return dr_prepare(M->F, &M->whole, a);
}

/* r = a sum of `count` > 0 products of such operands, with one reduction for them all. It takes at
 * most dr_most_terms of them, which is 2 or more. */
DR_SHARED void dr_sum_mod(const dr_modulus *M, dr_poly *r, const dr_term *terms, size_t count);
DR_SHARED size_t dr_most_terms(const dr_modulus *M);

/* A residue b that is prepared for many products. It refers to b, which must stay as it is. */
typedef struct {
    dr_operand value;
    dr_operand quotient; /* only for Shoup's and Montgomery's ways */
} dr_multiplier;

DR_SHARED dr_multiplier dr_multiplier_of(const dr_modulus *M, dr_poly b);

/* r = a b. */
DR_SHARED void dr_mul_by(const dr_modulus *M, dr_poly *r, dr_poly a, const dr_multiplier *b);
DR_SHARED void dr_mul_prepared(const dr_modulus *M, dr_poly *r, const dr_operand *a,
                               const dr_multiplier *b);

/* r = a (b + c), where dr_uses_transforms holds. Spectra can be added, so this costs little more
 * than a b. */
DR_SHARED void dr_mul_by_sum(const dr_modulus *M, dr_poly *r, dr_poly a, const dr_multiplier *b,
                             const dr_multiplier *c);
#endif

/* ---- Memory --------------------------------------------------------------------------------- */

static inline size_t dr_residue_bytes(const dr_modulus *M)
{
    const size_t bytes = dr_aligned(8 * dr_words(M->F, M->n));
    DR_INVARIANT(bytes > 0 && bytes < SIZE_MAX / 8);
    return bytes;
}

/* The most memory that one operation holds beside the tables, given the bytes of a residue and of
 * its spectrum. The largest operations are a half-gcd, a product of matrices, and a second modulus
 * with a product in progress. The counts come from measurement, and the tests hold them to it. */
static inline size_t dr_working_bytes(size_t residue, size_t spectrum)
{
    return dr_plus(dr_plus(dr_times(40, residue), dr_times(12, spectrum)), 4096);
}

#if DR_HAS_FAST
/* The bytes of a residue with its spectrum. */
static inline size_t dr_operand_bytes(const dr_modulus *M)
{
    return dr_residue_bytes(M) + 8 * M->whole.words + sizeof(dr_operand);
}

/* The bytes that optional tables may take, and still leave room for any operation modulo f. */
DR_SHARED size_t dr_table_budget(const dr_modulus *M);
#endif

/* ---- Quotient rings -------------------------------------------------------------------------- */

#if DR_HAS_QUOTIENTS
/* The bytes of storage that dr_quotient_init needs, for a modulus of degree k. */
DR_SHARED size_t dr_quotient_storage(const dr_fq *B, size_t k);

/* The words that an extension field wants in F->room_for_logs, if its characteristic is odd. Those
 * tables are made when the field chooses its kernels, which it does after B has. */
DR_SHARED size_t dr_field_table_words(const dr_fq *B, size_t k);
DR_SHARED void dr_extension_choose_kernels(dr_fq *F);

DR_SHARED dr_poly dr_quotient_modulus(const dr_fq *F);

/* The modulus is monic, and is copied. The ring has no `order` until its maker gives it one. If
 * `prepared` is the same modulus, and outlasts the ring, elements are reduced by it. */
DR_SHARED void dr_quotient_init(dr_fq *F, const dr_fq *B, dr_poly modulus,
                                const dr_modulus *prepared, void *storage);
#endif

/* ---- Sums and products of residues ---------------------------------------------------------- */

/* Some algorithms are the same for sums as for products, such as those for a trace and a norm. */
typedef enum { DR_MULTIPLY, DR_ADD } dr_operation;

/* r = r term, or r = r + term. */
static inline void dr_accumulate(const dr_modulus *M, dr_poly *r, dr_poly term, dr_operation by)
{
    if (by == DR_ADD)
        dr_poly_add(M->F, r, term);
    else
        dr_mul_mod(M, r, *r, term);
}

/* Where odd characteristic has a norm, characteristic 2 has a trace. */
static inline dr_operation dr_norm_or_trace(const dr_fq *F)
{
    return dr_is_binary(F) ? DR_ADD : DR_MULTIPLY;
}

/* ---- Threads, in modcomp.c ------------------------------------------------------------------ */

#if DR_HAS_FAST
/* Does share i of `count`, and sets the residue r. On another thread, M is the modulus over a copy
 * of its field. */
typedef void dr_task(const dr_modulus *M, dr_poly *r, const void *data, size_t i, size_t count);

/* Between these two calls, work modulo f and its factors may be shared among the caller's threads.
 * The team lives in scratch memory, so it must end before that is released. */
DR_SHARED void dr_team_begin(const dr_modulus *M);
static inline void dr_team_end(drinfeld_context *ctx)
{
    ctx->team = NULL;
}

/* How many threads may work modulo f now. */
DR_SHARED size_t dr_team_size(const dr_modulus *M);

/* Cuts a task into at most `most` shares, and sets r to the sum or the product of their results.
 * Only share 0 may read what r was before. */
DR_SHARED void dr_share(const dr_modulus *M, dr_poly *r, dr_task *task, const void *data,
                        size_t most, dr_operation by);
#endif

/* ---- Composition, in modcomp.c -------------------------------------------------------------- */

#if DR_HAS_FAST
/* A residue h that is prepared for compositions a(h). */
typedef struct {
    const dr_modulus *M;
    dr_composition_kind kind;
    /* For Brent and Kung's method: the powers h^i for i < m, where m is table.rows. Unless the kind
     * is DR_COMPOSE_BY_TABLE, the table's data is vectors that lie side by side. */
    dr_table table;
    size_t giants;
    dr_operand *giant; /* giant[j] = h^(m j), for 0 < j <= giants */
    dr_poly h;         /* for Kedlaya and Umans's method */
} dr_composer;

/* The tables are sized for that many uses, and to take about `bytes` at most. */
DR_SHARED void dr_composer_init(dr_composer *C, const dr_modulus *M, dr_poly h, size_t uses,
                                size_t bytes);

/* r = a(h), for a residue a. */
DR_SHARED void dr_compose(const dr_composer *C, dr_poly *r, dr_poly a);
#endif

/* The transpose of composition. Let s_j be the coefficient of x^(n-1) in v h^j mod f. This returns
 * the polynomial that has s_j at x^(count-1-j), for each j < count. */
DR_SHARED dr_poly dr_project_powers(const dr_modulus *M, dr_poly v, dr_poly h, size_t count);

/* ---- The powers of Frobenius, in modcomp.c -------------------------------------------------- */

/* As in the paper, tau is the q-th power map of K = F_q[x] / f, and xi_i = tau^i(x). Then tau^i(a)
 * is the composition a(xi_i). The numbered subroutines are those of the paper's section 2.2; the
 * fifth and the sixth are in paper/algorithm1.h. */

/* xi_0 = x, as a residue. */
static inline dr_poly dr_xi_0(const dr_modulus *M)
{
    dr_poly x = dr_monomial(M->F, M->F->one, 1, M->n);
    if (M->n == 1)
        dr_poly_subtract(M->F, &x, M->f);
    return x;
}

/* Subroutine 1: xi_1. For odd q that is x u^2, where u = x^((q - 1) / 2) also splits the linear
 * factors of f. So if `u` is not NULL, it is set wherever that comes at no extra cost. */
DR_SHARED dr_poly dr_xi_1(const dr_modulus *M, dr_poly *u);

#if DR_HAS_FAST
/* Subroutine 2: given xi_i, sets r[j] = xi_(i times[j]) for `count` positive multiples at once. */
DR_SHARED void dr_xi_multiples(const dr_modulus *M, dr_poly *r, const size_t *times, size_t count,
                               dr_poly xi, size_t i);
#endif

#if DR_HAS_MATRIX
/* Subroutine 3: xi_(-i) from xi_i, for a squarefree f. */
DR_SHARED dr_poly dr_xi_inverse(const dr_modulus *M, dr_poly xi);
#endif

/* Subroutine 4: the map tau^i, prepared to be applied to many residues. */
typedef struct {
    const dr_modulus *M;
    dr_frobenius_kind kind;
    size_t i;

    /* For the two kinds of matrix: the vectors xi_i^j for j < rows, and then xi_i^rows. */
    uint64_t *matrix;
    size_t rows;
    dr_poly giant;
#if DR_HAS_FAST
    dr_table packed_matrix; /* for DR_FROBENIUS_PACKED_MATRIX */
    dr_composer composer;   /* for DR_FROBENIUS_COMPOSITION */
#endif
} dr_frobenius;

/* In place of i, for a map that only a composition can apply, such as a negative power of tau. */
#define DR_ANY_INDEX SIZE_MAX

/* Given xi_i for some i > 0, and about how many times the map will be applied. */
DR_SHARED void dr_frobenius_init(dr_frobenius *T, const dr_modulus *M, dr_poly xi, size_t i,
                                 size_t uses);
DR_SHARED void dr_frobenius_apply(const dr_frobenius *T, dr_poly *r, dr_poly a);

/* The same in place, on a vector of n elements. That is how a quotient ring stores an element. */
static inline void dr_frobenius_apply_to_vector(const dr_frobenius *T, uint64_t *c)
{
    const dr_fq *F = T->M->F;
    dr_poly a = dr_poly_in(F, c, T->M->n);
    dr_frobenius_apply(T, &a, a);
    dr_slice(F, c, c, a.len, 0, T->M->n);
}

/* For odd q, r = d^((q - 1) / 2), which is the quadratic character of d at each root of f. For even
 * q, r = d + d^2 + d^4 + ... + d^(q / 2), which is the trace of d to GF(2). r must not be d. */
DR_SHARED void dr_character(const dr_modulus *M, dr_poly *r, dr_poly d);

/* Given xi_i, let s be tau^i. This is the product or the sum of a, s(a), ..., s^(k-1)(a), for
 * k > 0. With i = 1, it is the norm or the trace of a modulo each irreducible factor of degree
 * k. */
DR_SHARED dr_poly dr_conjugates(const dr_modulus *M, dr_poly a, size_t k, dr_poly xi, size_t i,
                                dr_operation by);

#endif
