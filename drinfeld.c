/* The drivers, which take a polynomial to its squarefree parts, and those to their irreducible
 * factors. dr_choose_factoring says by which method. The other public functions are in src/api/. */
#include "poly.h"

#include "src/poly/algebra.h"
#include "src/poly/tree.h"

#include "src/factor/irreducible.h"
#include "src/factor/roots.h"
#include "src/factor/squarefree.h"
#if DR_HAS_FAST
#include "src/factor/verify.h"
#else
#define dr_verified(F, list, counting, f) (list)
#define dr_verified_monic(F, monic, f) (monic)
#endif
#if DR_HAS_EXTENSIONS
#include "src/factor/subfield.h"
#else
#define dr_part_with_roots(F, f) (f)
#define dr_split_over_extension(sink, f) ((void)0)
#endif
#if DR_HAS_MATRIX
#include "src/paper/algorithm2.h"
#else
#define dr_algorithm2(sink, f) ((void)0)
#endif

#include "src/api/any_rank.h"
#include "src/api/arithmetic.h"
#include "src/api/buffer_size.h"
#include "src/api/coefficients.h"
#include "src/api/contexts.h"
#include "src/api/elements.h"
#include "src/api/embeddings.h"
#include "src/api/factors.h"
#include "src/api/fields.h"
#include "src/api/generators.h"
#include "src/api/modules.h"
#include "src/api/orders.h"
#include "src/api/residues.h"
#include "src/api/roots_u64.h"
#include "src/api/sequences.h"
#if DR_HAS_TEXT
#include "src/api/text.h"
#else
#include "src/api/no_text.h"
#endif

static bool dr_wants_matrix(const dr_fq *F)
{
    return DR_HAS_MATRIX && F->ctx->options[DRINFELD_METHOD] == DRINFELD_MATRIX;
}

/* ---- By degree ------------------------------------------------------------------------------ */

/* As dr_sweep, for a monic f. It also sets xi and u as dr_xi_1 does, for the splitting that
 * follows. */
static drinfeld_poly *dr_distinct_degree_parts(const dr_fq *F, dr_poly f, dr_poly *xi, dr_poly *u)
{
    const size_t mark = dr_mark(F->ctx);
    dr_modulus M;
    dr_stage(F->ctx, "raising to the power q", 0, 0);
    dr_modulus_init(&M, F, f);
    dr_poly_set(F, xi, dr_xi_1(&M, u));
    drinfeld_poly *parts = dr_sweep(&M, *xi);
    dr_release(F->ctx, mark);
    return parts;
}

#if DR_HAS_FAST
/* For a monic squarefree f that x does not divide. Sets the binomial that f divides, if any. */
static dr_degrees_kind dr_choose_degrees(const dr_fq *F, dr_poly f, dr_binomial *multiple)
{
    *multiple = dr_binomial_multiple(F, f, DR_BEFORE_FACTORING);
    return multiple->m > 0 ? DR_DEGREES_BY_PERIOD : DR_DEGREES_BY_SWEEP;
}

/* The products of the factors of each degree, with what helps to split them. */
typedef struct {
    drinfeld_poly *parts;
    dr_degrees_kind kind;
    dr_binomial multiple; /* for DR_DEGREES_BY_PERIOD */
    dr_poly xi, u;        /* for DR_DEGREES_BY_SWEEP */
} dr_by_degree;

/* For a monic squarefree f. If x divides it, that has a part of its own, at the front. */
static dr_by_degree dr_factors_by_degree(const dr_fq *F, dr_poly f)
{
    dr_by_degree D = {.parts = NULL};
    const bool has_x = dr_strip_x(F, &f) > 0;
    D.kind = dr_choose_degrees(F, f, &D.multiple);
    dr_note_method(F->ctx, DR_JOB_DEGREES, D.kind);
    if (f.len <= 2) {
        dr_list_push(&D.parts, F, f, 1);
    } else if (D.kind == DR_DEGREES_BY_PERIOD) {
        D.parts = dr_parts_by_period(F, f, D.multiple);
    } else {
        D.xi = dr_poly_room(F, f.len);
        D.u = dr_poly_room(F, f.len);
        D.parts = dr_distinct_degree_parts(F, f, &D.xi, &D.u);
    }
    if (has_x)
        dr_list_push(&D.parts, F, dr_monomial(F, F->one, 1, 0), 1);
    return D;
}

/* Emits the irreducible factors of a monic squarefree f. */
static void dr_factor_by_degree(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    DR_INVARIANT(F != NULL);
    const size_t mark = dr_mark(F->ctx);
    const dr_by_degree D = dr_factors_by_degree(F, f);
    for (drinfeld_poly *part = D.parts; part; part = dr_list_pop(part))
        if (D.kind == DR_DEGREES_BY_PERIOD)
            dr_split_by_period(sink, part->value, part->count, D.multiple);
        else
            dr_split_equal_degree(sink, part->value, part->count, D.xi, D.u);
    dr_release(F->ctx, mark);
}

/* ---- The choice of method ------------------------------------------------------------------- */

static dr_factoring_kind dr_choose_factoring(const dr_fq *F, dr_poly f)
{
    if (dr_wants_matrix(F))
        return DR_FACTOR_BY_MATRIX;
    if (dr_suits_prime_field(F, f))
        return DR_FACTOR_OVER_PRIME_FIELD;
    if (dr_suits_quadratic(F, f))
        return DR_FACTOR_QUADRATIC;
    return DR_FACTOR_BY_DEGREE;
}

/* Factors f over GF(p), and then splits each of those factors over the sink's field. If only roots
 * are wanted, it leaves out the factors that have none there. */
static void dr_factor_over_prime_field(dr_sink *sink, dr_poly f, bool only_roots)
{
    const dr_fq *F = sink->F;
    drinfeld_poly *part = dr_squarefree(F->base, dr_lowered(F, f));
    const size_t mark = dr_mark(F->ctx);
    for (; part; part = dr_list_pop(part)) {
        dr_sink below = {.F = F->base, .take = dr_list_factor};
        dr_factor_by_degree(&below, only_roots ? dr_part_with_roots(F, part->value) : part->value);
        dr_release(F->ctx, mark);
        sink->multiplicity = part->count;
        for (drinfeld_poly *factor = below.list; factor; factor = dr_list_pop(factor))
            dr_split_over_extension(sink, factor->value);
    }
}

/* A list of the irreducible factors of a monic f, with their multiplicities. */
static drinfeld_poly *dr_unchecked_factors(const dr_fq *F, dr_poly f)
{
    dr_sink sink = {.F = F, .take = dr_list_factor, .multiplicity = 1};
    const dr_factoring_kind kind = dr_choose_factoring(F, f);
    dr_note_method(F->ctx, DR_JOB_FACTORING, kind);
    if (kind == DR_FACTOR_OVER_PRIME_FIELD) {
        dr_factor_over_prime_field(&sink, f, false);
    } else if (kind == DR_FACTOR_QUADRATIC) {
        dr_split_quadratic(&sink, f);
    } else {
        for (drinfeld_poly *part = dr_squarefree(F, f); part; part = dr_list_pop(part)) {
            sink.multiplicity = part->count;
            if (kind == DR_FACTOR_BY_MATRIX && dr_degree(part->value) > 1)
                dr_algorithm2(&sink, part->value);
            else
                dr_factor_by_degree(&sink, part->value);
        }
    }
    return sink.list;
}

static drinfeld_poly *dr_all_roots(const dr_fq *F, dr_poly f)
{
    if (dr_choose_factoring(F, f) != DR_FACTOR_OVER_PRIME_FIELD)
        return dr_roots(F, f);
    dr_sink sink = {.F = F, .take = dr_list_root};
    dr_factor_over_prime_field(&sink, f, true);
    return sink.list;
}

#define dr_products_by_degree(F, f) dr_factors_by_degree(F, f).parts

#else
/* ---- In the tiny builds --------------------------------------------------------------------- */

#define dr_all_roots dr_roots

static drinfeld_poly *dr_products_by_degree(const dr_fq *F, dr_poly f)
{
    dr_poly xi = dr_poly_room(F, f.len);
    return dr_distinct_degree_parts(F, f, &xi, NULL);
}

/* A sink's `take`, which counts a factor that comes again. */
static void dr_list_repeated_factor(dr_sink *sink, dr_poly factor, size_t multiplicity)
{
    drinfeld_poly *known = sink->list;
    while (known && !dr_are_equal(sink->F, known->value, factor))
        known = known->next;
    if (known)
        known->count += multiplicity;
    else
        dr_list_factor(sink, factor, multiplicity);
}

/* Here the sweep itself finds repeated factors, so the squarefree decomposition is not linked. */
static drinfeld_poly *dr_unchecked_factors(const dr_fq *F, dr_poly f)
{
    dr_sink sink = {.F = F, .take = dr_list_repeated_factor, .multiplicity = 1};
    dr_poly xi = dr_poly_room(F, f.len);
    drinfeld_poly *part = f.len > 1 ? dr_distinct_degree_parts(F, f, &xi, NULL) : NULL;
    for (; part; part = dr_list_pop(part))
        dr_split_equal_degree(&sink, part->value, part->count, xi, dr_poly_zero());
    return sink.list;
}
#endif

/* ---- Factors, squarefree parts and roots ---------------------------------------------------- */

/* f made monic, to be read only. */
static inline dr_poly dr_input_to_factor(const drinfeld_poly *f)
{
    return dr_verified_monic(f->field, dr_monic_input(f), f->value);
}

static drinfeld_poly *dr_irreducible_factors(const dr_fq *F, dr_poly f)
{
    return dr_verified(F, dr_unchecked_factors(F, f), DR_COUNTS_MULTIPLICITY, f);
}

static drinfeld_poly *dr_squarefree_parts(const dr_fq *F, dr_poly f)
{
    return dr_verified(F, dr_squarefree(F, f), DR_COUNTS_MULTIPLICITY, f);
}

/* The whole of a public call that hands out a list. */
static drinfeld_status dr_decompose(drinfeld_factors **factors, const drinfeld_poly *f,
                                    drinfeld_poly *(*method)(const dr_fq *, dr_poly),
                                    dr_order order, bool roots)
{
    if (factors)
        *factors = NULL;
    if (!factors || !f)
        return dr_null_argument(dr_poly_context(f));
    const size_t mark = dr_begin(f->field->ctx);
    drinfeld_poly *list = method(f->field, dr_input_to_factor(f));
    dr_release(f->field->ctx, mark);
    *factors = dr_publish_list(f, list, order);
    if (*factors)
        (*factors)->roots = roots;
    return dr_end(f->field->ctx, mark);
}

drinfeld_status drinfeld_factor(drinfeld_factors **factors, const drinfeld_poly *f)
{
    return dr_decompose(factors, f, dr_irreducible_factors, DR_BY_VALUE, false);
}

drinfeld_status drinfeld_squarefree(drinfeld_factors **parts, const drinfeld_poly *f)
{
    return dr_decompose(parts, f, dr_squarefree_parts, DR_BY_COUNT, false);
}

drinfeld_status drinfeld_roots(drinfeld_factors **roots, const drinfeld_poly *f)
{
    return dr_decompose(roots, f, dr_all_roots, DR_BY_VALUE, true);
}

/* ---- The degrees of the factors ------------------------------------------------------------- */

/* The caller's array, which is kept in increasing order. */
typedef struct {
    size_t *degrees, capacity, count;
} dr_pattern;

static void dr_note_degree(drinfeld_context *ctx, dr_pattern *P, size_t degree, size_t copies)
{
    if (!dr_require(ctx, copies <= P->capacity - P->count, DRINFELD_BAD_ARGUMENT,
                    "the degrees do not fit in the array"))
        return;
    size_t at = P->count;
    for (; at && P->degrees[at - 1] > degree; at--)
        P->degrees[at - 1 + copies] = P->degrees[at - 1];
    for (size_t i = 0; i < copies; i++)
        P->degrees[at + i] = degree;
    P->count += copies;
}

/* The degrees that the factors of f have over the extension of F of degree k. Those are known
 * without separating the factors. */
static void dr_degrees_without_factors(const dr_fq *F, dr_pattern *P, dr_poly f, size_t k)
{
    const size_t mark = dr_mark(F->ctx);
    for (drinfeld_poly *part = dr_squarefree_parts(F, f); part; part = dr_list_pop(part)) {
        drinfeld_poly *product = dr_products_by_degree(F, part->value);
        dr_release(F->ctx, mark);
        product = dr_verified(F, product, DR_COUNTS_DEGREE, part->value);
        for (; product; product = dr_list_pop(product)) {
            const size_t degree = product->count / dr_size_gcd(product->count, k);
            dr_note_degree(F->ctx, P, degree, dr_degree(product->value) / degree * part->count);
        }
    }
}

/* The matrix method does not go by degrees, and so must find the factors themselves. */
static void dr_find_degrees(const dr_fq *F, dr_pattern *P, dr_poly f)
{
    if (dr_wants_matrix(F)) {
        drinfeld_poly *factor = dr_irreducible_factors(F, f);
        for (; factor; factor = dr_list_pop(factor))
            dr_note_degree(F->ctx, P, dr_degree(factor->value), factor->count);
    } else if (dr_suits_prime_field(F, f)) {
        dr_degrees_without_factors(F->base, P, dr_lowered(F, f), F->degree);
    } else {
        dr_degrees_without_factors(F, P, f, 1);
    }
}

drinfeld_status drinfeld_degrees(size_t *degrees, size_t capacity, size_t *count,
                                 const drinfeld_poly *f)
{
    if (count)
        *count = 0;
    if (!count || !f || (capacity && !degrees))
        return dr_null_argument(dr_poly_context(f));
    drinfeld_context *ctx = f->field->ctx;
    const size_t mark = dr_begin(ctx);
    dr_pattern pattern = {.capacity = capacity};
    pattern.degrees = degrees;
    dr_find_degrees(f->field, &pattern, dr_input_to_factor(f));
    *count = dr_failed(ctx) ? 0 : pattern.count;
    return dr_end(ctx, mark);
}

/* ---- Irreducibility and order --------------------------------------------------------------- */

drinfeld_status drinfeld_is_irreducible(int *answer, const drinfeld_poly *f)
{
    if (answer)
        *answer = 0;
    if (!answer || !f)
        return dr_null_argument(dr_poly_context(f));
    drinfeld_context *ctx = f->field->ctx;
    const size_t mark = dr_begin(ctx);
    dr_stage(ctx, "testing irreducibility", 0, 0);
    *answer = dr_is_irreducible(f->field, dr_monic_input(f)) && !dr_failed(ctx);
    return dr_end(ctx, mark);
}

#if DR_HAS_ORDERS
/* If m is the least exponent for which x^m is a constant a, the order is m times that of a. */
static dr_natural dr_order_of_x(const dr_fq *F, dr_poly f)
{
    dr_strip_x(F, &f);
    const dr_binomial B = dr_binomial_multiple(F, f, DR_BEFORE_FACTORING);
    if (B.m == 0)
        return dr_order_of(F, dr_irreducible_factors(F, f));
    const dr_poly x_minus_a = dr_binomial_poly(F, (dr_binomial){.m = 1, .a = B.a});
    const dr_natural order_of_a = dr_order_of(F, dr_irreducible_factors(F, x_minus_a));
    return dr_natural_mul(F->ctx, dr_natural_word(F->ctx, B.m), order_of_a);
}
#else
/* This is a macro so that its second argument, which reads the input, is never evaluated. */
#define dr_order_of_x(F, f) dr_unsplit(F)
#endif

drinfeld_status drinfeld_order(uint8_t *order, size_t size, const drinfeld_poly *f)
{
    if (!order || !f)
        return dr_null_argument(dr_poly_context(f));
    const dr_fq *F = f->field;
    const size_t mark = dr_begin(F->ctx);
    dr_natural_to_bytes(F->ctx, order, size, dr_order_of_x(F, dr_input_to_factor(f)));
    return dr_end(F->ctx, mark);
}
