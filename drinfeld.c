/* The drivers: each public question about a polynomial, from its arguments to its answer. */
#include "hasse.h"
#include "object.h"
#include "sweep.h"

/* ---- Lists of factors ----------------------------------------------------------------------- */

typedef enum { DR_BY_VALUE, DR_BY_COUNT } dr_order;

static bool dr_precedes(const drinfeld_poly *a, const drinfeld_poly *b, dr_order order)
{
    return order == DR_BY_COUNT ? a->count < b->count
                                : dr_poly_compare(a->field, a->value, b->value) < 0;
}

/* Merge sort, of the first `count` entries that *list has; leaves the others there. */
static drinfeld_poly *dr_sorted(drinfeld_poly **list, size_t count, dr_order order)
{
    drinfeld_poly *head = *list, **tail = &head;
    if (count <= 1) {
        *list = head->next;
        head->next = NULL;
        return head;
    }
    drinfeld_poly *left = dr_sorted(list, count / 2, order);
    drinfeld_poly *right = dr_sorted(list, count - count / 2, order);
    while (left && right) {
        drinfeld_poly **first = dr_precedes(right, left, order) ? &right : &left;
        *tail = *first;
        tail = &(*first)->next;
        *first = *tail;
    }
    *tail = left ? left : right;
    return head;
}

/* Sorts a list, and returns its length. */
static size_t dr_sort(drinfeld_poly **list, dr_order order)
{
    size_t count = 0;
    for (const drinfeld_poly *entry = *list; entry; entry = entry->next)
        count++;
    if (count) {
        drinfeld_poly *unsorted = *list;
        *list = dr_sorted(&unsorted, count, order);
    }
    return count;
}

/* Hands a list over as a result for f, or frees it after a failure. */
static drinfeld_factors *dr_publish_list(const drinfeld_poly *f, drinfeld_poly *list,
                                         dr_order order)
{
    const dr_fq *F = f->field;
    const size_t count = dr_sort(&list, order);
    drinfeld_poly *unit =
        dr_publish(F, dr_poly_slice(F, f->value, dr_degree(f->value), 1), f->variable);
    drinfeld_factors *factors =
        dr_allocate(F->ctx, sizeof *factors + count * sizeof(drinfeld_poly *));
    if (!factors || !unit) {
        dr_list_free(list);
        drinfeld_poly_free(unit);
        return NULL;
    }
    factors->unit = unit;
    factors->roots = false;
    for (factors->count = 0; list; list = list->next) {
        list->variable = unit->variable;
        factors->entry[factors->count++] = list;
    }
    return factors;
}

size_t drinfeld_factors_count(const drinfeld_factors *factors)
{
    return factors ? factors->count : 0;
}

const drinfeld_poly *drinfeld_factors_at(const drinfeld_factors *factors, size_t i)
{
    return i < drinfeld_factors_count(factors) ? factors->entry[i] : NULL;
}

size_t drinfeld_factors_multiplicity(const drinfeld_factors *factors, size_t i)
{
    return i < drinfeld_factors_count(factors) ? factors->entry[i]->count : 0;
}

const drinfeld_poly *drinfeld_factors_unit(const drinfeld_factors *factors)
{
    return factors ? factors->unit : NULL;
}

void drinfeld_factors_free(drinfeld_factors *factors)
{
    if (!factors)
        return;
    dr_list_free(factors->count ? factors->entry[0] : NULL);
    drinfeld_poly_free(factors->unit);
    dr_free(factors);
}

/* ---- Factoring ------------------------------------------------------------------------------ */

/* f over its leading coefficient, to be read only. Refuses zero. */
static dr_poly dr_monic_input(const drinfeld_poly *f)
{
    const dr_fq *F = f->field;
    dr_poly monic = f->value;
    F->ctx->variable = f->variable;
    if (dr_require(F->ctx, monic.len > 0, DRINFELD_ZERO_POLYNOMIAL, "the polynomial is zero") &&
        !dr_equal(F, dr_lead(F, monic), F->one)) {
        monic = dr_poly_copy(F, monic, 0);
        dr_poly_make_monic(F, &monic);
    }
    return monic;
}

static bool dr_wants_matrix(const dr_fq *F)
{
    return DR_HAS_MATRIX && F->ctx->options[DRINFELD_METHOD] == DRINFELD_MATRIX;
}

/* The primes of a squarefree f in groups of one degree, with xi_1 and u_1 for their separation. */
static drinfeld_poly *dr_groups(const dr_fq *F, dr_poly f, dr_poly *xi, dr_poly *u)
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

static void dr_factor_part(dr_harvest *H, dr_poly f)
{
    const dr_fq *F = H->F;
    if (f.len <= 2) {
        dr_list_push(&H->primes, F, f, H->multiplicity);
        return;
    }
#if DR_HAS_MATRIX
    if (dr_wants_matrix(F)) {
        dr_matrix_factor(H, f);
        return;
    }
#endif
    const size_t mark = dr_mark(F->ctx);
    dr_poly xi = dr_poly_room(F, f.len), u = dr_poly_room(F, DR_HAS_EXTRAS ? f.len : 0);
    drinfeld_poly *group = dr_groups(F, f, &xi, DR_HAS_EXTRAS ? &u : NULL);
    for (; group; group = dr_list_pop(group))
        dr_split(H, group->value, group->count, xi, u);
    dr_release(F->ctx, mark);
}

static drinfeld_poly *dr_primes(const dr_fq *F, dr_poly f)
{
    dr_harvest H = {F, NULL, 1};
#if DR_HAS_EXTRAS
    if (!dr_wants_matrix(F) && dr_split_quadratic(&H, f))
        return H.primes;
#endif
    for (drinfeld_poly *part = dr_squarefree(F, f); part; part = dr_list_pop(part)) {
        H.multiplicity = part->count;
        dr_factor_part(&H, part->value);
    }
    return H.primes;
}

/* gcd(f, x^q - x), and u_1 if that comes on the way. */
static dr_poly dr_linear_part(const dr_fq *F, dr_poly f, dr_poly *u)
{
    const size_t q = dr_natural_size(F->order);
    dr_poly xi = q < f.len ? dr_monomial(F, F->one, q, 0) : dr_poly_room(F, f.len);
    if (q >= f.len) {
        const size_t mark = dr_mark(F->ctx);
        dr_modulus M;
        dr_modulus_init(&M, F, f);
        dr_poly_set(F, &xi, dr_xi_1(&M, u));
        dr_release(F->ctx, mark);
    }
    dr_poly_subtract(F, &xi, dr_monomial(F, F->one, 1, 0));
    return dr_poly_gcd(F, f, xi);
}

/* The squarefree decomposition is needed only if some root is repeated. */
static drinfeld_poly *dr_roots(const dr_fq *F, dr_poly f)
{
    dr_harvest H = {F, NULL, 1};
    dr_stage(F->ctx, "raising to the power q", 0, 0);
    dr_poly u = dr_poly_room(F, f.len);
    const dr_poly linear = f.len > 1 ? dr_linear_part(F, f, &u) : f;
    const size_t mark = dr_mark(F->ctx);
    const bool simple =
        DR_HAS_EXTRAS &&
        (linear.len <= 1 || dr_poly_gcd(F, linear, dr_poly_div(F, f, linear)).len == 1);
    dr_release(F->ctx, mark);
    if (simple && linear.len > 1)
        dr_split(&H, linear, 1, dr_poly_zero(), u);
    for (drinfeld_poly *part = simple ? NULL : dr_squarefree(F, f); part;
         part = dr_list_pop(part)) {
        H.multiplicity = part->count;
        dr_split(&H, dr_poly_gcd(F, linear, part->value), 1, dr_poly_zero(), u);
        dr_release(F->ctx, mark);
    }
    for (drinfeld_poly *root = H.primes; root; root = root->next) {
        dr_slice(F, root->value.c, root->value.c, 2, 0, 1);
        root->value = dr_poly_in(F, root->value.c, 1);
        dr_poly_negate(F, &root->value);
    }
    return H.primes;
}

static drinfeld_status dr_decompose(drinfeld_factors **factors, const drinfeld_poly *f,
                                    drinfeld_poly *(*method)(const dr_fq *, dr_poly))
{
    if (factors)
        *factors = NULL;
    if (!factors || !f)
        return dr_null_argument(dr_poly_context(f));
    const size_t mark = dr_begin(f->field->ctx);
    drinfeld_poly *list = method(f->field, dr_monic_input(f));
    dr_release(f->field->ctx, mark);
    *factors = dr_publish_list(f, list, method == dr_squarefree ? DR_BY_COUNT : DR_BY_VALUE);
    if (*factors)
        (*factors)->roots = method == dr_roots;
    return dr_end(f->field->ctx, mark);
}

drinfeld_status drinfeld_factor(drinfeld_factors **factors, const drinfeld_poly *f)
{
    return dr_decompose(factors, f, dr_primes);
}

drinfeld_status drinfeld_squarefree(drinfeld_factors **parts, const drinfeld_poly *f)
{
    return dr_decompose(parts, f, dr_squarefree);
}

drinfeld_status drinfeld_roots(drinfeld_factors **roots, const drinfeld_poly *f)
{
    return dr_decompose(roots, f, dr_roots);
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
        for (drinfeld_poly *prime = dr_primes(F, f); prime; prime = dr_list_pop(prime))
            dr_note_degree(F->ctx, P, dr_degree(prime->value), prime->count);
        return;
    }
    dr_poly xi = dr_poly_room(F, f.len);
    for (drinfeld_poly *part = dr_squarefree(F, f); part; part = dr_list_pop(part))
        for (drinfeld_poly *group = dr_groups(F, part->value, &xi, NULL); group;
             group = dr_list_pop(group))
            dr_note_degree(F->ctx, P, group->count,
                           dr_degree(group->value) / group->count * part->count);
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
    dr_find_degrees(f->field, &pattern, dr_monic_input(f));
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
    *answer = dr_poly_is_prime(f->field, dr_monic_input(f)) && !dr_failed(ctx);
    return dr_end(ctx, mark);
}

/* ---- Drinfeld modules ----------------------------------------------------------------------- */

typedef enum {
    DR_SERIES,
    DR_SUPERSINGULAR,
    DR_FROBENIUS,
    DR_J_INVARIANT,
    DR_CM_MODULE
} dr_question;

#if DR_HAS_MATRIX
/* Checks that a is over the field of f, and that their variables have one name if both have any. */
static bool dr_goes_with(const drinfeld_poly *a, const drinfeld_poly *f)
{
    drinfeld_context *ctx = f->field->ctx;
    const char *name = a->variable, *other = ctx->variable ? ctx->variable : name;
    ctx->variable = other;
    while (name && *name && *name == *other) {
        name++;
        other++;
    }
    return dr_require(ctx, a->field == f->field, DRINFELD_BAD_ARGUMENT,
                      "the polynomials are over different fields") &&
           dr_require(ctx, !name || *name == *other, DRINFELD_BAD_ARGUMENT,
                      "the module and f are in different variables");
}

/* Prepares f, which must be squarefree, or prime if that is asked. Returns xi_1. */
static dr_poly dr_module_modulus(dr_modulus *M, const drinfeld_poly *given, bool prime)
{
    const dr_fq *F = given->field;
    const dr_poly f = dr_monic_input(given);
    dr_require(F->ctx, f.len > 1, DRINFELD_BAD_ARGUMENT, "the polynomial is constant");
    dr_require(F->ctx, dr_poly_gcd(F, f, dr_poly_derivative(F, f)).len == 1,
               DRINFELD_NOT_SQUAREFREE, "the polynomial is not squarefree");
    dr_modulus_init(M, F, f);
    const dr_poly xi = dr_xi_1(M, NULL);
    dr_require(F->ctx, !prime || dr_modulus_is_prime(M, xi), DRINFELD_REDUCIBLE,
               "the polynomial is reducible, and this needs a prime");
    return xi;
}

/* The trace is epsilon h and the norm epsilon f, where epsilon is (-1)^n over the norm of delta. */
static void dr_frobenius_polynomial(const dr_module *phi, dr_poly *answer)
{
    const dr_modulus *M = phi->M;
    dr_poly norm = dr_conjugates(M, phi->delta, M->n, phi->xi, false);
    if (M->n % 2)
        dr_poly_negate(M->F, &norm);
    answer[0] = dr_poly_div(M->F, dr_eisenstein(phi, M->n), norm);
    answer[1] = dr_poly_div(M->F, M->f, norm);
}

static dr_poly dr_j_invariant(const dr_module *phi)
{
    const dr_modulus *M = phi->M;
    dr_poly j = dr_residue(M);
    dr_power_mod(M, &j, phi->gamma, M->F->order);
    dr_mul_mod(M, &j, j, phi->gamma);
    dr_mul_mod(M, &j, j, dr_poly_invert(M->F, phi->delta, M->f));
    return j;
}

/* For DR_CM_MODULE, g and delta are both the constant a. */
static void dr_answer(dr_poly *answer, dr_question question, const drinfeld_poly *g,
                      const drinfeld_poly *delta, const drinfeld_poly *f, uint64_t k)
{
    const dr_fq *F = f->field;
    drinfeld_context *ctx = F->ctx;
    dr_modulus M;
    if (question == DR_CM_MODULE)
        dr_require(ctx, g->value.len <= 1, DRINFELD_BAD_ARGUMENT, "a is not a constant");
    else
        dr_require(ctx, delta->value.len > 0, DRINFELD_ZERO_POLYNOMIAL,
                   "delta is zero, so the module does not have rank 2");
    const dr_poly xi =
        dr_module_modulus(&M, f, question == DR_FROBENIUS || question == DR_J_INVARIANT);
    if (!dr_goes_with(g, f) || !dr_goes_with(delta, f))
        return;
    dr_module phi = {&M, xi, dr_xi_0(&M), dr_reduced(&M, g->value), dr_reduced(&M, delta->value)};
    if (question == DR_CM_MODULE)
        phi = dr_cm_module(&M, xi, dr_poly_difference(F, phi.theta, g->value));
    if (!dr_require(ctx, dr_poly_gcd(F, M.f, phi.delta).len == 1, DRINFELD_BAD_REDUCTION,
                    "bad reduction: delta shares a factor with the polynomial"))
        return;
    switch (question) {
    case DR_SERIES:
        answer[0] = dr_eisenstein(&phi, k);
        break;
    case DR_SUPERSINGULAR:
        answer[0] = dr_supersingular(&phi);
        break;
    case DR_FROBENIUS:
        dr_frobenius_polynomial(&phi, answer);
        break;
    case DR_J_INVARIANT:
        answer[0] = dr_j_invariant(&phi);
        break;
    default:
        answer[0] = phi.gamma;
        answer[1] = phi.delta;
    }
}
#endif

/* `second` is `first` where there is one result. */
static drinfeld_status dr_ask(drinfeld_poly **first, drinfeld_poly **second, dr_question question,
                              const drinfeld_poly *g, const drinfeld_poly *delta,
                              const drinfeld_poly *f, uint64_t k)
{
    if (first)
        *first = NULL;
    if (second)
        *second = NULL;
    if (!first || !second || !g || !delta || !f)
        return dr_null_argument(dr_poly_context(f ? f : g));
    drinfeld_context *ctx = f->field->ctx;
#if DR_HAS_MATRIX
    const size_t mark = dr_begin(ctx);
    dr_poly answer[2] = {{NULL, 0}, {NULL, 0}};
    dr_answer(answer, question, g, delta, f, k);
    *first = dr_publish(f->field, answer[0], ctx->variable);
    if (second != first)
        *second = dr_publish(f->field, answer[1], ctx->variable);
    if (!*second) {
        drinfeld_poly_free(*first);
        *first = NULL;
    }
    return dr_end(ctx, mark);
#else
    (void)question;
    (void)k;
    return dr_left_out(ctx);
#endif
}

drinfeld_status drinfeld_hasse(drinfeld_poly **r, const drinfeld_poly *g,
                               const drinfeld_poly *delta, const drinfeld_poly *f, uint64_t k)
{
    return dr_ask(r, r, DR_SERIES, g, delta, f, k);
}

drinfeld_status drinfeld_supersingular(drinfeld_poly **product, const drinfeld_poly *g,
                                       const drinfeld_poly *delta, const drinfeld_poly *f)
{
    return dr_ask(product, product, DR_SUPERSINGULAR, g, delta, f, 0);
}

drinfeld_status drinfeld_frobenius(drinfeld_poly **trace, drinfeld_poly **norm,
                                   const drinfeld_poly *g, const drinfeld_poly *delta,
                                   const drinfeld_poly *f)
{
    return dr_ask(trace, norm, DR_FROBENIUS, g, delta, f, 0);
}

drinfeld_status drinfeld_j_invariant(drinfeld_poly **j, const drinfeld_poly *g,
                                     const drinfeld_poly *delta, const drinfeld_poly *f)
{
    return dr_ask(j, j, DR_J_INVARIANT, g, delta, f, 0);
}

drinfeld_status drinfeld_cm_module(drinfeld_poly **g, drinfeld_poly **delta, const drinfeld_poly *a,
                                   const drinfeld_poly *f)
{
    return dr_ask(g, delta, DR_CM_MODULE, a, a, f, 0);
}

/* ---- The size of a buffer ------------------------------------------------------------------- */

/* The bytes of a spectrum for products of degree n, in slots of that many prime-field elements. A
 * transform is at most twice as long as it must be, and so is a slot. */
static size_t dr_spectrum_bound(size_t prime_bits, size_t slot, size_t n)
{
    if (!DR_HAS_TRANSFORMS || prime_bits < 2)
        return 0;
    const size_t length = dr_times(dr_times(slot > 1 ? 6 : 4, slot), dr_max(n, 8));
    return dr_times(8 * ((2 * prime_bits + dr_bit_length(length) + 53) / 50), length);
}

/* Beside the work of one operation, a job holds some polynomials of its own, the twiddles, which
 * are one spectrum's worth, and an entry for each factor. Algorithm 1 multiplies matrices of
 * polynomials over K, even at its smallest. The tests hold these counts to what is used. */
static size_t dr_job_bytes(size_t prime_bits, size_t k, size_t n, drinfeld_job job)
{
    const bool packed = DR_HAS_EXTRAS && prime_bits < 2;
    const size_t element = 8 * (packed ? dr_ceil_div(k, 64) : dr_ceil_div(prime_bits, 64) * k);
    const size_t residue =
        dr_plus(packed && k == 1 ? n / 8 + 16 : dr_times(element, n + 1), DR_ALIGNMENT);
    const size_t spectrum = dr_spectrum_bound(prime_bits, 2 * k - 1, n);
    const size_t work = dr_working_bytes(dr_times(k > 1 ? 3 : 1, residue), spectrum);
    const size_t entry = sizeof(dr_block) + sizeof(drinfeld_poly) + 16 + element;
    const size_t factors = packed && k == 1 ? 2 * n / dr_bit_length(n | 1) + 2 : n + 1;
    size_t bytes =
        dr_plus(dr_times(job == DRINFELD_JOB_MATRIX ? 8 : 1, work), dr_times(2, spectrum));
    bytes = dr_plus(bytes, dr_times(DR_HAS_EXTRAS ? 20 : 8, residue));
    return dr_plus(bytes,
                   job == DRINFELD_JOB_IRREDUCIBLE ? dr_times(8, n) : dr_times(entry, factors));
}

size_t drinfeld_buffer_size(size_t prime_bits, size_t k, size_t degree, drinfeld_job job)
{
    if (!prime_bits || !k || dr_times(prime_bits, k) > 2 * (size_t)DR_FIELD_BITS ||
        degree > SIZE_MAX / 4 || (unsigned)job > DRINFELD_JOB_MATRIX)
        return SIZE_MAX;
    /* The residue system has three bases, each with two tables of its primes by the digits of p. */
    const size_t digits = prime_bits / 50 + 1, primes = 2 * digits + 3;
    size_t bytes = sizeof(drinfeld_context) + 2 * sizeof(dr_fq) + 256 * digits;
    if (DR_HAS_TRANSFORMS && prime_bits > 1)
        bytes += 8192 + primes * (3072 + 48 * digits);
    if (k > 1 && prime_bits > 1 &&
        (prime_bits - 1) * k < dr_bit_length(DR_LOGS_MOST)) /* logarithms */
        bytes += 35 * dr_min((size_t)1 << prime_bits * k, DR_LOGS_MOST);
    /* Two bits may be p = 2 or p = 3. */
    size_t most = 0;
    for (size_t bits = prime_bits == 2 ? 1 : prime_bits; bits <= prime_bits; bits++) {
        const size_t making =
            k > 1 ? dr_job_bytes(bits, 1, k, DRINFELD_JOB_IRREDUCIBLE) + 16 * k : 0;
        most = dr_max(most, dr_plus(making, dr_job_bytes(bits, k, degree, job)));
    }
    return dr_plus(bytes, most);
}
