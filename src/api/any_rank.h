/* Drinfeld modules of any rank, as public objects. A module keeps f, xi_1 and its coefficients, and
 * each call prepares f again. */
#ifndef DR_API_ANY_RANK_H
#define DR_API_ANY_RANK_H

#include "modules.h"

#if DR_HAS_MATRIX
#include "../modules/frobenius.h"
#include "../modules/isogenies.h"
#endif

/* A sum of products has at most DR_MOST_TERMS terms, and a row of a matrix is one such sum. */
enum { DR_MOST_RANK = DR_MOST_TERMS };

struct drinfeld_module {
    drinfeld_poly *f, *xi; /* f is monic, and has the name of the module's variable */
    size_t len;
    drinfeld_poly *coefficient[];
};

static drinfeld_context *dr_module_context(const drinfeld_module *phi)
{
    return phi ? phi->f->field->ctx : NULL;
}

void drinfeld_module_free(drinfeld_module *phi)
{
    if (!phi)
        return;
    for (size_t i = 0; i < phi->len; i++)
        drinfeld_poly_free(phi->coefficient[i]);
    drinfeld_poly_free(phi->f);
    drinfeld_poly_free(phi->xi);
    dr_free(phi);
}

size_t drinfeld_module_rank(const drinfeld_module *phi)
{
    return phi ? phi->len - 1 : 0;
}

const drinfeld_poly *drinfeld_module_coefficient(const drinfeld_module *phi, size_t i)
{
    return phi && i < phi->len ? phi->coefficient[i] : NULL;
}

/* ---- What the calls share -------------------------------------------------------------------- */

/* The arguments of a public call. Each call sets only those that it has. */
typedef struct {
    const drinfeld_module *phi, *psi;
    const drinfeld_poly *f; /* in place of phi, for the call that makes one */
    const drinfeld_poly *a, *element;
    const drinfeld_poly *const *skew;
    size_t skew_count;
    bool lacks_argument;

    /* The result is one of these three. */
    drinfeld_poly **polys;
    size_t count; /* of the polys */
    drinfeld_module **module;
    size_t *number;
} dr_module_request;

#if DR_HAS_MATRIX
typedef void dr_module_operation(const dr_module_request *R, const dr_any_module *phi);

/* The residues of the caller's coefficients, without the zeros at the top. */
static dr_skew dr_import_skew(const dr_modulus *M, const drinfeld_poly *f,
                              const drinfeld_poly *const *given, size_t count)
{
    drinfeld_context *ctx = M->F->ctx;
    dr_skew u = dr_skew_zeros(M, dr_check_degree(ctx, count) ? count : 0);
    for (size_t i = 0; i < u.len; i++)
        if (dr_require(ctx, given[i] != NULL, DRINFELD_BAD_ARGUMENT,
                       "a coefficient is a null pointer") &&
            dr_goes_with(given[i], f))
            dr_reduce(M, &u.c[i], given[i]->value);
    while (u.len > 0 && u.c[u.len - 1].len == 0)
        u.len--;
    return u;
}

/* The coefficients of a module, to be read only. */
static dr_skew dr_skew_of(const drinfeld_module *phi)
{
    dr_poly *c = dr_scratch(dr_module_context(phi), phi->len * sizeof *c);
    for (size_t i = 0; c && i < phi->len; i++)
        c[i] = phi->coefficient[i]->value;
    return (dr_skew){.c = c, .len = c ? phi->len : 0};
}

static void dr_publish_module(const dr_module_request *R, const dr_any_module *phi)
{
    const dr_fq *F = phi->M->F;
    const char *variable = F->ctx->variable;
    drinfeld_module *made =
        dr_allocate(F->ctx, sizeof *made + phi->T.len * sizeof(drinfeld_poly *));
    if (!made)
        return;
    made->f = dr_publish(F, phi->M->f, variable);
    made->xi = dr_publish(F, phi->xi, NULL);
    made->len = phi->T.len;
    for (size_t i = 0; i < made->len; i++)
        made->coefficient[i] = dr_publish(F, phi->T.c[i], variable);
    if (dr_failed(F->ctx))
        drinfeld_module_free(made);
    else
        *R->module = made;
}

/* Fails unless the caller's array has room for that many. Returns whether the call may go on. */
static bool dr_check_array(const dr_module_request *R, size_t needed)
{
    return dr_require(dr_module_context(R->phi), needed <= R->count, DRINFELD_BAD_ARGUMENT,
                      "the coefficients do not fit the array");
}

/* Fills the caller's array with these polynomials, and then with zeros. */
static void dr_publish_polys(const dr_module_request *R, const dr_poly *polys, size_t count)
{
    const dr_fq *F = R->phi->f->field;
    for (size_t i = 0; i < R->count && !dr_failed(F->ctx); i++)
        R->polys[i] = dr_publish(F, i < count ? polys[i] : dr_poly_zero(), F->ctx->variable);
    for (size_t i = 0; i < R->count && dr_failed(F->ctx); i++) {
        drinfeld_poly_free(R->polys[i]);
        R->polys[i] = NULL;
    }
}

/* Makes the module that the request is about, and runs the operation on it. */
static void dr_operate_on_module(dr_module_operation *operation, const dr_module_request *R)
{
    dr_modulus M;
    dr_any_module phi = {.M = &M};
    if (R->phi) {
        const dr_fq *F = R->phi->f->field;
        F->ctx->variable = R->phi->f->variable;
        dr_announce_degree(F, R->phi->f->value.len + R->phi->len);
        dr_modulus_init(&M, F, R->phi->f->value);
        phi.xi = R->phi->xi->value;
        phi.T = dr_skew_of(R->phi);
    } else {
        phi.xi = dr_module_modulus(&M, R->f, true);
        phi.T = dr_import_skew(&M, R->f, R->skew, R->skew_count);
    }
    dr_stage(M.F->ctx, "calculating", 0, 0);
    if (!dr_failed(M.F->ctx))
        operation(R, &phi);
}

/* ---- The operations -------------------------------------------------------------------------- */

static void dr_do_module_new(const dr_module_request *R, const dr_any_module *phi)
{
    drinfeld_context *ctx = phi->M->F->ctx;
    if (dr_require(ctx, phi->T.len > 1, DRINFELD_RANK_ZERO,
                   "the module has rank 0, since no power of tau has a nonzero coefficient modulo "
                   "f") &&
        dr_require(ctx, phi->T.len - 1 <= DR_MOST_RANK, DRINFELD_PAST_LIMIT,
                   "the rank is past the limit, which is 1,000"))
        dr_publish_module(R, phi);
}

static void dr_do_charpoly(const dr_module_request *R, const dr_any_module *phi)
{
    const dr_poly *a = dr_check_array(R, phi->T.len) ? dr_module_charpoly(phi) : NULL;
    if (a)
        dr_publish_polys(R, a, phi->T.len);
}

static void dr_do_height(const dr_module_request *R, const dr_any_module *phi)
{
    *R->number = dr_module_height(phi);
}

static void dr_do_j_invariants(const dr_module_request *R, const dr_any_module *phi)
{
    const dr_fq *F = phi->M->F;
    const dr_skew j = dr_skew_zeros(phi->M, dr_check_array(R, phi->T.len - 2) ? phi->T.len - 2 : 0);
    const size_t mark = dr_mark(F->ctx);
    for (size_t k = 1; k <= j.len && !dr_failed(F->ctx); k++) {
        dr_poly_set(F, &j.c[k - 1], dr_j_invariant_at(phi, k));
        dr_release(F->ctx, mark);
    }
    dr_publish_polys(R, j.c, j.len);
}

/* The polynomial a stands for an element of F_q[T], so its variable may have any name. */
static bool dr_check_multiplier(const dr_module_request *R)
{
    return dr_require(dr_module_context(R->phi), R->a->field == R->phi->f->field,
                      DRINFELD_BAD_ARGUMENT, "the polynomials are over different fields");
}

static void dr_do_image(const dr_module_request *R, const dr_any_module *phi)
{
    const dr_poly a = R->a->value;
    const size_t degree = dr_times(phi->T.len - 1, dr_degree(a));
    if (!dr_check_multiplier(R) || !dr_check_degree(phi->M->F->ctx, degree) ||
        !dr_check_array(R, a.len > 0 ? degree + 1 : 0))
        return;
    const dr_skew image = a.len > 0 ? dr_module_image(phi, a) : (dr_skew){.c = NULL, .len = 0};
    dr_publish_polys(R, image.c, image.len);
}

static void dr_do_act(const dr_module_request *R, const dr_any_module *phi)
{
    if (!dr_check_multiplier(R) || !dr_goes_with(R->element, R->phi->f))
        return;
    const dr_poly value = dr_module_action(phi, R->a->value, dr_reduced(phi->M, R->element->value));
    dr_publish_polys(R, &value, 1);
}

static void dr_do_isogeny(const dr_module_request *R, const dr_any_module *phi)
{
    const dr_fq *F = phi->M->F;
    const dr_skew u = dr_import_skew(phi->M, R->phi->f, R->skew, R->skew_count);
    if (!dr_require(F->ctx, u.len > 0, DRINFELD_NOT_AN_ISOGENY, "zero is no isogeny"))
        return;
    const dr_any_module psi = {.M = phi->M, .xi = phi->xi, .T = dr_divide_by_isogeny(phi, u)};
    if (dr_require(F->ctx, psi.T.len > 0, DRINFELD_NOT_AN_ISOGENY,
                   "this u is no isogeny, since u phi_T is not psi_T u for any psi") &&
        dr_require(F->ctx, dr_are_equal(F, psi.T.c[0], phi->T.c[0]), DRINFELD_NOT_AN_ISOGENY,
                   "this u is no isogeny, since it would change the constant term of phi_T"))
        dr_publish_module(R, &psi);
}

static void dr_do_is_isomorphic(const dr_module_request *R, const dr_any_module *phi)
{
    const dr_fq *F = phi->M->F;
    if (!dr_goes_with(R->psi->f, R->phi->f) ||
        !dr_require(F->ctx, dr_are_equal(F, R->psi->f->value, phi->M->f), DRINFELD_BAD_ARGUMENT,
                    "the modules are over different fields"))
        return;
    *R->number = dr_are_isomorphic(phi, dr_skew_of(R->psi));
}
#endif

/* ---- The public calls ------------------------------------------------------------------------ */

/* Clears the results. Returns the context, which is NULL if no argument leads to it. */
static drinfeld_context *dr_start_module_call(const dr_module_request *R)
{
    for (size_t i = 0; R->polys && i < R->count; i++)
        R->polys[i] = NULL;
    if (R->module)
        *R->module = NULL;
    if (R->number)
        *R->number = 0;
    return R->phi ? dr_module_context(R->phi) : dr_poly_context(R->f ? R->f : R->a);
}

#if DR_HAS_MATRIX
/* Does the whole of a public call. */
static drinfeld_status dr_run_on_module(dr_module_operation *operation, const dr_module_request *R)
{
    drinfeld_context *ctx = dr_start_module_call(R);
    if (R->lacks_argument || (!R->phi && !R->f) || (R->count && !R->polys) ||
        (R->skew_count && !R->skew))
        return dr_null_argument(ctx);
    const size_t mark = dr_begin(ctx);
    dr_operate_on_module(operation, R);
    if (R->number && dr_failed(ctx))
        *R->number = 0;
    return dr_end(ctx, mark);
}
#else
#define dr_run_on_module(operation, R) dr_left_out(dr_start_module_call(R))
#endif

drinfeld_status drinfeld_module_new(drinfeld_module **phi, const drinfeld_poly *const *coefficients,
                                    size_t count, const drinfeld_poly *f)
{
    const dr_module_request R = {
        .module = phi, .f = f, .skew = coefficients, .skew_count = count, .lacks_argument = !phi};
    return dr_run_on_module(dr_do_module_new, &R);
}

drinfeld_status drinfeld_module_charpoly(drinfeld_poly **a, size_t count,
                                         const drinfeld_module *phi)
{
    const dr_module_request R = {.polys = a, .count = count, .phi = phi};
    return dr_run_on_module(dr_do_charpoly, &R);
}

drinfeld_status drinfeld_module_height(size_t *height, const drinfeld_module *phi)
{
    dr_module_request R = {.phi = phi, .lacks_argument = !height};
    R.number = height;
    return dr_run_on_module(dr_do_height, &R);
}

drinfeld_status drinfeld_module_j_invariants(drinfeld_poly **j, size_t count,
                                             const drinfeld_module *phi)
{
    const dr_module_request R = {.polys = j, .count = count, .phi = phi};
    return dr_run_on_module(dr_do_j_invariants, &R);
}

drinfeld_status drinfeld_module_image(drinfeld_poly **coefficients, size_t count,
                                      const drinfeld_module *phi, const drinfeld_poly *a)
{
    const dr_module_request R = {
        .polys = coefficients, .count = count, .phi = phi, .a = a, .lacks_argument = !a};
    return dr_run_on_module(dr_do_image, &R);
}

drinfeld_status drinfeld_module_act(drinfeld_poly **value, const drinfeld_module *phi,
                                    const drinfeld_poly *a, const drinfeld_poly *element)
{
    const dr_module_request R = {.polys = value,
                                 .count = 1,
                                 .phi = phi,
                                 .a = a,
                                 .element = element,
                                 .lacks_argument = !a || !element};
    return dr_run_on_module(dr_do_act, &R);
}

drinfeld_status drinfeld_module_isogeny(drinfeld_module **psi, const drinfeld_module *phi,
                                        const drinfeld_poly *const *u, size_t count)
{
    const dr_module_request R = {
        .module = psi, .phi = phi, .skew = u, .skew_count = count, .lacks_argument = !psi};
    return dr_run_on_module(dr_do_isogeny, &R);
}

drinfeld_status drinfeld_module_is_isomorphic(int *answer, const drinfeld_module *phi,
                                              const drinfeld_module *psi)
{
    size_t verdict;
    const dr_module_request R = {.number = &verdict,
                                 .phi = phi ? phi : psi, /* so that the context is found */
                                 .psi = psi,
                                 .lacks_argument = !answer || !phi || !psi};
    const drinfeld_status status = dr_run_on_module(dr_do_is_isomorphic, &R);
    if (answer)
        *answer = verdict != 0;
    return status;
}

#endif
