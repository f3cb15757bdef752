/* Polynomials over a field, or over a quotient ring as long as every divisor is monic.
 *
 * A function that returns a polynomial puts it in scratch memory, apart from its arguments, and
 * returns zero after a failure. One that writes through a pointer needs room there, and may write
 * over one of its arguments. */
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

/* That many of those; NULL after a failure. */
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

/* 0 for zero too. */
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

/* a modulo that, for at most 2h coefficients. */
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

/* In the canonical order. */
DR_SHARED int dr_poly_compare(const dr_fq *F, dr_poly a, dr_poly b);

/* ---- Products ------------------------------------------------------------------------------- */

DR_SHARED dr_poly dr_poly_mul(const dr_fq *F, dr_poly a, dr_poly b);
DR_SHARED dr_poly dr_poly_power(const dr_fq *F, dr_poly a, size_t exponent);

#if DR_HAS_FAST
/* Coefficients `from` up to `to` of a * b, as a vector apart from both. */
DR_SHARED void dr_product(const dr_fq *F, uint64_t *r, dr_poly a, dr_poly b, size_t from,
                          size_t to);

/* A plan for sums of `count` products, of operands with at most na and nb coefficients. */
DR_SHARED dr_plan dr_plan_for(const dr_fq *F, size_t na, size_t nb, size_t count);

/* The operand refers to a, which must stay as it is. */
DR_SHARED dr_operand dr_prepare(const dr_fq *F, const dr_plan *plan, dr_poly a);

/* Coefficients `from` up to `to` of a sum of products, as a vector apart from the operands. */
DR_SHARED void dr_sum_products(const dr_fq *F, const dr_plan *plan, uint64_t *r, size_t from,
                               size_t to, const dr_term *terms, size_t count);

/* r = a b, for a 2 by 2 matrix a and a 2 by `columns` matrix b, all stored by rows. */
DR_SHARED void dr_matrix_mul(const dr_fq *F, dr_poly *r, const dr_poly *a, const dr_poly *b,
                             size_t columns);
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

/* Without DR_HAS_FAST, the divisor of these two is monic. */
DR_SHARED dr_poly dr_poly_div(const dr_fq *F, dr_poly a, dr_poly b);
DR_SHARED dr_poly dr_poly_rem(const dr_fq *F, dr_poly a, dr_poly b);

/* Returns the quotient by any b but zero, and leaves the remainder in a. */
DR_SHARED dr_poly dr_poly_divide(const dr_fq *F, dr_poly *a, dr_poly b);

/* Monic, or zero if both are. */
DR_SHARED dr_poly dr_poly_gcd(const dr_fq *F, dr_poly a, dr_poly b);

#if DR_HAS_FAST
/* r -= q * b, where that is known to leave fewer coefficients than b has. */
DR_SHARED void dr_poly_cancel(const dr_fq *F, dr_poly *r, dr_poly q, dr_poly b);
#endif

/* Euclid's algorithm on f and a shorter a, up to the first remainder of at most `stop` > 0
 * coefficients. Sets that, and returns the t for which it is t a modulo f. */
DR_SHARED dr_poly dr_poly_cofactor(const dr_fq *F, dr_poly *rest, dr_poly a, dr_poly f,
                                   size_t stop);

/* 1 / a modulo f for deg a < deg f, or zero if there is none. */
DR_SHARED dr_poly dr_poly_invert(const dr_fq *F, dr_poly a, dr_poly f);

/* ---- Prepared moduli ------------------------------------------------------------------------ */

enum { DR_SPARSE_TERMS = 6 };

/* K = F[x] / f, for a monic f of degree n > 0 that must stay as it is. A residue is a polynomial
 * of at most n coefficients. */
typedef struct {
    const dr_fq *F;
    dr_poly f;
    size_t n;
#if DR_HAS_FAST
    const uint64_t *table; /* at low degree and with room, the vectors x^n to x^(2n - 1) mod f */
    dr_table packed;       /* the same, where the field packs them */
    const void *prepared;  /* the same, from op.prepare */
    size_t terms,
        exponent[DR_SPARSE_TERMS]; /* below x^n, if they are few; then there is no reciprocal */
    dr_plan whole, half, other;    /* the last is modulo x^half + 1, if there is such a plan */
    dr_operand reciprocal;         /* of n terms, or other.length; at low degree, only over GF(2) */
    dr_operand minus_f;            /* without transforms, only its terms below x^n */
#else
    dr_poly minus; /* -f */
#endif
} dr_modulus;

/* A residue b for many products: `quotient` is b x^n div f, unless the modulus has the plans for
 * poly/montgomery.h. */
typedef struct {
    dr_operand value, quotient;
} dr_multiplier;

DR_SHARED void dr_modulus_init(dr_modulus *M, const dr_fq *F, dr_poly f);

static inline dr_poly dr_residue(const dr_modulus *M)
{
    return dr_poly_room(M->F, M->n);
}

DR_SHARED void dr_mul_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_poly b);
DR_SHARED void dr_power_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_natural exponent);

#if DR_HAS_FAST
/* Given the first of `count` vectors of n elements, makes each of the others x^step times the one
 * before, modulo f. The `table` holds x^n, and as many more powers as the step needs. */
DR_SHARED void dr_shift_rows(const dr_modulus *M, uint64_t *rows, size_t count, size_t step,
                             const uint64_t *table);

/* Sets the plans that follow from M->whole. */
DR_SHARED void dr_plan_halves(dr_modulus *M);

/* An n by n matrix as a dr_table, if that is quicker; otherwise with no data. */
DR_SHARED dr_table dr_packed_matrix(const dr_modulus *M, const uint64_t *rows);

static inline bool dr_is_short(const dr_modulus *M)
{
    return M->n < M->F->crossover.short_below;
}

/* r = a mod f, for any a; r needs room for n coefficients only. */
DR_SHARED void dr_reduce(const dr_modulus *M, dr_poly *r, dr_poly a);

static inline dr_poly dr_reduced(const dr_modulus *M, dr_poly a)
{
    dr_poly r = dr_residue(M);
    dr_reduce(M, &r, a);
    return r;
}

/* How many terms dr_sum_mod takes at once; at least 2. */
DR_SHARED size_t dr_most_terms(const dr_modulus *M);

/* r = a sum of products of residues prepared for M->whole. `terms` has room for one more. */
DR_SHARED void dr_sum_mod(const dr_modulus *M, dr_poly *r, dr_term *terms, size_t count);

/* The multiplier refers to b, which must stay as it is. */
DR_SHARED dr_multiplier dr_multiplier_of(const dr_modulus *M, dr_poly b);
DR_SHARED void dr_mul_by(const dr_modulus *M, dr_poly *r, dr_poly a, const dr_multiplier *b);

/* r = a (b + c), for an a prepared for M->whole; c may be NULL. A multiplier is linear in its
 * residue, so this costs little more than a b. */
DR_SHARED void dr_mul_prepared(const dr_modulus *M, dr_poly *r, const dr_operand *a,
                               const dr_multiplier *b, const dr_multiplier *c);
#endif

/* ---- Memory --------------------------------------------------------------------------------- */

/* The bytes of a residue, and of a prepared one. */
static inline size_t dr_residue_bytes(const dr_modulus *M)
{
    const size_t bytes = dr_aligned(8 * dr_words(M->F, M->n));
    DR_INVARIANT(bytes > 0 && bytes < SIZE_MAX / 8);
    return bytes;
}

/* The most that one operation holds beside the tables, given the bytes of a residue and of its
 * spectrum: a half-gcd, a product of matrices, or a second modulus with a product in progress. The
 * elements of a quotient ring take three times their room while they are multiplied. */
static inline size_t dr_working_bytes(size_t residue, size_t spectrum)
{
    return dr_plus(dr_plus(dr_times(40, residue), dr_times(12, spectrum)), 4096);
}

#if DR_HAS_FAST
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

/* For a field, after dr_quotient_init: the words of tables that it wants in F->room_for_logs. They
 * are made with its choice of kernels, which follows that of B. */
DR_SHARED size_t dr_field_table_words(const dr_fq *B, size_t k);
DR_SHARED void dr_extension_choose_kernels(dr_fq *F);

DR_SHARED dr_poly dr_quotient_modulus(const dr_fq *F);

/* The modulus is monic, and is copied. The ring has no `order` until its maker gives it one. If
 * `prepared` is the same modulus, and outlasts the ring, elements are reduced by it. */
DR_SHARED void dr_quotient_init(dr_fq *F, const dr_fq *B, dr_poly modulus,
                                const dr_modulus *prepared, void *storage);
#endif

/* ---- Threads, in modcomp.c --------------------------------------------------------------------
 */

#if DR_HAS_FAST
/* Does share i of `count`, and sets the residue r. M is the modulus over a twin of its field. */
typedef void dr_task(const dr_modulus *M, dr_poly *r, const void *data, size_t i, size_t count);

/* Until the scratch memory is released, which dr_team_end must come before, work modulo f and its
 * factors may be shared among the caller's threads. */
DR_SHARED void dr_team_begin(const dr_modulus *M);
static inline void dr_team_end(drinfeld_context *ctx)
{
    ctx->team = NULL;
}

/* The most shares that work modulo f can be cut into now. */
DR_SHARED size_t dr_team_size(const dr_modulus *M);

/* r = the sum or the product of what at most that many shares give. Only share 0 may read r. */
DR_SHARED void dr_share(const dr_modulus *M, dr_poly *r, dr_task *task, const void *data,
                        size_t most, bool sum);
#endif

/* ---- Composition and the powers of Frobenius, in modcomp.c ----------------------------------- */

/* In K = F_q[x] / f, as in the paper, tau is the q-th power map of K and xi_i = tau^i(x), so that
 * tau^i(a) = a(xi_i). The numbered subroutines are those of its section 2.2. Costs are in
 * sixteenths of a product. */

#if DR_HAS_FAST
/* An argument h prepared for compositions a(h), after Brent and Kung. */
typedef struct {
    const dr_modulus *M;
    dr_table table; /* h^i for i < table.rows; with no rows, h for kedlaya_umans.h */
    bool plain;     /* the table is vectors, side by side */
    size_t giants;
    dr_operand *giant; /* h^(j table.rows) for 0 < j <= giants */
} dr_composer;

/* The tables are sized for the number of uses, and to take about `bytes` at most. */
DR_SHARED void dr_composer_init(dr_composer *A, const dr_modulus *M, dr_poly h, size_t uses,
                                size_t bytes);
DR_SHARED void dr_compose(const dr_composer *A, dr_poly *r, dr_poly a);

/* The cost of one of `uses` applications of tau^i, with its share of the table. */
DR_SHARED size_t dr_frobenius_cost(const dr_modulus *M, size_t i, size_t uses);

/* Subroutine 2: given xi_i, sets r[j] = xi_(i times[j]) for `count` positive multiples at once. */
DR_SHARED void dr_xi_multiples(const dr_modulus *M, dr_poly *r, const size_t *times, size_t count,
                               dr_poly xi, size_t i);
#endif

enum { DR_PRODUCT_COST = 16 };

/* Subroutine 4: tau^i for many elements, by powering or by a table, whichever costs less. */
typedef struct {
    const dr_modulus *M;
    size_t powerings; /* 0 to compose */
    /* At low degree, the first `rows` of its matrix, and the next. */
    uint64_t *matrix;
    size_t rows;
    dr_poly giant;
#if DR_HAS_FAST
    dr_table packed;
    dr_composer argument;
    dr_poly monomial; /* xi, modulo a binomial */
#endif
} dr_frobenius;

/* `xi` is xi_i. An i of SIZE_MAX stands for any index that is too large to power, or negative. */
DR_SHARED void dr_frobenius_init(dr_frobenius *T, const dr_modulus *M, dr_poly xi, size_t i,
                                 size_t uses);
DR_SHARED void dr_frobenius_apply(const dr_frobenius *T, dr_poly *r, dr_poly a);

#if DR_HAS_FAST
/* The same for that many residues, in place. */
DR_SHARED void dr_frobenius_apply_all(const dr_frobenius *T, dr_poly *a, size_t count);
#endif

/* xi_0 = x, as a residue. */
static inline dr_poly dr_xi_0(const dr_modulus *M)
{
    dr_poly x = dr_monomial(M->F, M->F->one, 1, M->n);
    if (M->n == 1)
        dr_poly_subtract(M->F, &x, M->f);
    return x;
}

/* r = d^((q - 1) / 2), or d + d^2 + ... + d^(q / 2) if q is even; r is apart from d. */
DR_SHARED void dr_character(const dr_modulus *M, dr_poly *r, dr_poly d);

/* Subroutine 1: xi_1. If q is odd it is x u^2, and `u` (unless NULL) may be set to x^((q - 1) / 2).
 */
DR_SHARED dr_poly dr_xi_1(const dr_modulus *M, dr_poly *u);

/* r += term, or r *= term. */
static inline void dr_gather_term(const dr_modulus *M, dr_poly *r, dr_poly term, bool sum)
{
    if (sum)
        dr_poly_add(M->F, r, term);
    else
        dr_mul_mod(M, r, *r, term);
}

/* a tau(a) ... tau^(k-1)(a) for k > 0, or the sum of those terms: the norm or the trace of a modulo
 * each prime of degree k. Here tau may stand for tau^step, whose xi is given. */
DR_SHARED dr_poly dr_conjugates(const dr_modulus *M, dr_poly a, size_t k, dr_poly xi, size_t step,
                                bool sum);

/* The transpose of composition: s_j = [x^(n-1)] (v h^j mod f) for j < count, as the polynomial that
 * has s_j at x^(count-1-j). */
DR_SHARED dr_poly dr_project_powers(const dr_modulus *M, dr_poly v, dr_poly h, size_t count);

#if DR_HAS_MATRIX
/* Subroutine 3: xi_(-i) from xi_i, for a squarefree f. */
DR_SHARED dr_poly dr_xi_inverse(const dr_modulus *M, dr_poly xi);
#endif

#endif
