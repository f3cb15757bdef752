/* The drivers: from a polynomial to its squarefree parts, and from those to its primes, by either
 * method. The other public functions are in src/api/. */
#include "poly.h"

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
#endif
#if DR_HAS_MATRIX
#include "src/paper/algorithm2.h"
#endif

#include "src/api/arithmetic.h"
#include "src/api/buffer_size.h"
#include "src/api/coefficients.h"
#include "src/api/contexts.h"
#include "src/api/elements.h"
#include "src/api/factors.h"
#include "src/api/fields.h"
#include "src/api/generators.h"
#include "src/api/modules.h"
#include "src/api/orders.h"
#include "src/api/residues.h"
#include "src/api/roots_u64.h"
#if DR_HAS_TEXT
#include "src/api/text.h"
#else
#include "src/api/no_text.h"
#endif

static bool dr_wants_matrix(const dr_fq *F)
{
    return DR_HAS_MATRIX && F->ctx->options[DRINFELD_METHOD] == DRINFELD_MATRIX;
}

/* The primes of a squarefree f in groups of one degree, with xi_1 and u_1 for their separation. */
static drinfeld_poly *dr_distinct_degree_parts(const dr_fq *F, dr_poly f, dr_poly *xi, dr_poly *u)
{
    const size_t mark = dr_mark(F->ctx);
    dr_modulus M;
    dr_stage(F->ctx, "raising to the power q", 0, 0);
    dr_modulus_init(&M, F, f);
    dr_poly_set(F, xi, dr_xi_1(&M, u));
    drinfeld_poly *groups = dr_sweep(&M, *xi);
    dr_release(F->ctx, mark);
    return groups;
}

#if DR_HAS_FAST
static void dr_factor_part(dr_sink *sink, dr_poly f)
{
    const dr_fq *F = sink->F;
    if (f.len <= 2) {
        dr_emit_factor(sink, f);
        return;
    }
#if DR_HAS_MATRIX
    if (dr_wants_matrix(F)) {
        dr_matrix_factor(sink, f);
        return;
    }
#endif
    const size_t mark = dr_mark(F->ctx);
    dr_poly xi = dr_poly_room(F, f.len), u = dr_poly_room(F, f.len);
    drinfeld_poly *group = dr_distinct_degree_parts(F, f, &xi, &u);
    for (; group; group = dr_list_pop(group))
        dr_split_equal_degree(sink, group->value, group->count, xi, u);
    dr_release(F->ctx, mark);
}

#if DR_HAS_EXTENSIONS
/* If f lies over the prime field, works there first. With `roots`, only linear factors are taken.
 */
static bool dr_factor_below(dr_sink *sink, dr_poly f, bool roots)
{
    const dr_fq *F = sink->F;
    if (dr_wants_matrix(F) || !dr_descends(F, &f, f))
        return false;
    const size_t mark = dr_mark(F->ctx);
    for (drinfeld_poly *part = dr_squarefree(F->base, f); part; part = dr_list_pop(part)) {
        dr_sink below = {.F = F->base, .take = dr_list_factor};
        dr_factor_part(&below, roots ? dr_part_with_roots(F, part->value) : part->value);
        dr_release(F->ctx, mark);
        sink->multiplicity = part->count;
        for (; below.list; below.list = dr_list_pop(below.list))
            dr_split_over_extension(sink, below.list->value);
    }
    return true;
}
#else
#define dr_factor_below(sink, f, roots) false
#endif

static drinfeld_poly *dr_all_roots(const dr_fq *F, dr_poly f)
{
    dr_sink sink = {.F = F, .take = dr_list_root};
    return dr_factor_below(&sink, f, true) ? sink.list : dr_roots(F, f);
}

static drinfeld_poly *dr_unchecked_factors(const dr_fq *F, dr_poly f)
{
    dr_sink sink = {.F = F, .take = dr_list_factor, .multiplicity = 1};
    if (dr_factor_below(&sink, f, false))
        return sink.list;
    if (!dr_wants_matrix(F) && dr_split_quadratic(&sink, f))
        return sink.list;
    for (drinfeld_poly *part = dr_squarefree(F, f); part; part = dr_list_pop(part)) {
        sink.multiplicity = part->count;
        dr_factor_part(&sink, part->value);
    }
    return sink.list;
}

#else
#define dr_all_roots dr_roots

/* Counts a prime that comes again. */
static void dr_list_repeated_factor(dr_sink *sink, dr_poly prime, size_t multiplicity)
{
    drinfeld_poly *known = sink->list;
    while (known && (known->value.len != prime.len ||
                     dr_limbs_compare(known->value.c, prime.c, dr_words(sink->F, prime.len))))
        known = known->next;
    if (known)
        known->count += multiplicity;
    else
        dr_list_factor(sink, prime, multiplicity);
}

/* Here the sweep itself finds repeated factors. */
static drinfeld_poly *dr_unchecked_factors(const dr_fq *F, dr_poly f)
{
    dr_sink sink = {.F = F, .take = dr_list_repeated_factor, .multiplicity = 1};
    dr_poly xi = dr_poly_room(F, f.len);
    for (drinfeld_poly *group = f.len > 1 ? dr_distinct_degree_parts(F, f, &xi, NULL) : NULL; group;
         group = dr_list_pop(group))
        dr_split_equal_degree(&sink, group->value, group->count, xi, dr_poly_zero());
    return sink.list;
}
#endif

/* What is factored in place of f. */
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

/* The caller's array, kept in order. */
typedef struct {
    size_t *degrees, capacity, count;
} dr_pattern;

static void dr_note_degree(drinfeld_context *ctx, dr_pattern *P, size_t degree, size_t copies)
{
    if (!dr_require(ctx, copies <= P->capacity - P->count, DRINFELD_BAD_ARGUMENT,
                    "the degrees do not fit"))
        return;
    size_t at = P->count;
    for (; at && P->degrees[at - 1] > degree; at--)
        P->degrees[at - 1 + copies] = P->degrees[at - 1];
    for (size_t i = 0; i < copies; i++)
        P->degrees[at + i] = degree;
    P->count += copies;
}

/* The matrix method has no groups of one degree, and must find the primes. */
static void dr_find_degrees(const dr_fq *F, dr_pattern *P, dr_poly f)
{
    if (dr_wants_matrix(F)) {
        for (drinfeld_poly *prime = dr_irreducible_factors(F, f); prime; prime = dr_list_pop(prime))
            dr_note_degree(F->ctx, P, dr_degree(prime->value), prime->count);
        return;
    }
    dr_poly below;
    const size_t k = dr_descends(F, &below, f) ? F->degree : 1;
    F = k > 1 ? F->base : F;
    dr_poly xi = dr_poly_room(F, f.len);
    drinfeld_poly *part = dr_squarefree_parts(F, k > 1 ? below : f);
    for (; part; part = dr_list_pop(part)) {
        drinfeld_poly *group = dr_verified(F, dr_distinct_degree_parts(F, part->value, &xi, NULL),
                                           DR_COUNTS_DEGREE, part->value);
        for (; group; group = dr_list_pop(group)) {
            const size_t degree = group->count / dr_size_gcd(group->count, k);
            dr_note_degree(F->ctx, P, degree, dr_degree(group->value) / degree * part->count);
        }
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
    dr_pattern pattern = {NULL, capacity, 0};
    pattern.degrees = degrees;
    dr_find_degrees(f->field, &pattern, dr_input_to_factor(f));
    *count = dr_failed(ctx) ? 0 : pattern.count;
    return dr_end(ctx, mark);
}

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

drinfeld_status drinfeld_order(uint8_t *order, size_t size, const drinfeld_poly *f)
{
    if (!order || !f)
        return dr_null_argument(dr_poly_context(f));
    const dr_fq *F = f->field;
    const size_t mark = dr_begin(F->ctx);
    dr_natural_to_bytes(F->ctx, order, size,
                        dr_order_of(F, dr_irreducible_factors(F, dr_input_to_factor(f))));
    return dr_end(F->ctx, mark);
}
