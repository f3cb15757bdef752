/* FLINT: nmod_poly, fmpz_mod_poly, fq_nmod_poly, and fq_zech_poly where its tables fit. The process
 * ends after one run, so nothing is cleared. */
#include "bench.h"

#include <flint/fmpz_mod_poly.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_vec.h>
#include <flint/fq_zech_poly.h>
#include <flint/nmod_poly.h>

static void set_nmod_poly(nmod_poly_t f, mpz_t *digit, size_t length)
{
    nmod_poly_zero(f);
    for (size_t i = 0; i < length; i++)
        nmod_poly_set_coeff_ui(f, (slong)i, mpz_get_ui(digit[i]));
}

static void run_word(const problem *P, size_t input, outcome *o)
{
    nmod_poly_t f;
    nmod_poly_factor_t factors;
    nmod_poly_init(f, mpz_get_ui(P->p));
    nmod_poly_factor_init(factors);
    set_nmod_poly(f, P->inputs[input].digit, P->inputs[input].length);
    const double start = now();
    if (P->job == JOB_IRREDUCIBLE)
        record(o, input, nmod_poly_is_irreducible(f) != 0, 1);
    else if (P->job == JOB_ROOTS)
        nmod_poly_roots(factors, f, 1);
    else
        nmod_poly_factor(factors, f);
    o->seconds += now() - start;
    for (slong e = 0; e < factors->num; e++) {
        nmod_poly_struct *g = factors->p + e;
        if (P->job == JOB_ROOTS) {
            nmod_poly_truncate(g, 1);
            nmod_poly_neg(g, g);
        }
        uint64_t sum = 0;
        for (slong i = 0; i < g->length; i++)
            sum += word_print((size_t)i, 0, g->coeffs[i]);
        record(o, input, sum, (size_t)factors->exp[e]);
    }
}

static void run_big(const problem *P, const fmpz_mod_ctx_t ctx, size_t input, outcome *o)
{
    fmpz_mod_poly_t f;
    fmpz_mod_poly_factor_t factors;
    mpz_t digit;
    mpz_init(digit);
    fmpz_mod_poly_init(f, ctx);
    fmpz_mod_poly_factor_init(factors, ctx);
    for (size_t i = 0; i < P->inputs[input].length; i++)
        fmpz_mod_poly_set_coeff_mpz(f, (slong)i, P->inputs[input].digit[i], ctx);
    const double start = now();
    if (P->job == JOB_IRREDUCIBLE)
        record(o, input, fmpz_mod_poly_is_irreducible(f, ctx) != 0, 1);
    else if (P->job == JOB_ROOTS)
        fmpz_mod_poly_roots(factors, f, 1, ctx);
    else
        fmpz_mod_poly_factor(factors, f, ctx);
    o->seconds += now() - start;
    for (slong e = 0; e < factors->num; e++) {
        fmpz_mod_poly_struct *g = factors->poly + e;
        if (P->job == JOB_ROOTS) {
            fmpz_mod_poly_truncate(g, 1, ctx);
            fmpz_mod_poly_neg(g, g, ctx);
        }
        uint64_t sum = 0;
        for (slong i = 0; i < g->length; i++) {
            fmpz_get_mpz(digit, g->coeffs + i);
            sum += digit_print((size_t)i, 0, digit);
        }
        record(o, input, sum, (size_t)factors->exp[e]);
    }
}

/* The two types of extension have the same interface under different prefixes. */
#define DEFINE_RUN(T)                                                                              \
    static void run_##T(const problem *P, const T##_ctx_t ctx, size_t input, outcome *o)           \
    {                                                                                              \
        T##_poly_t f;                                                                              \
        T##_poly_factor_t factors;                                                                 \
        T##_t element;                                                                             \
        nmod_poly_t digits;                                                                        \
        T##_poly_init(f, ctx);                                                                     \
        T##_poly_factor_init(factors, ctx);                                                        \
        T##_init(element, ctx);                                                                    \
        nmod_poly_init(digits, mpz_get_ui(P->p));                                                  \
        for (size_t i = 0; i < P->inputs[input].length; i++) {                                     \
            set_nmod_poly(digits, P->inputs[input].digit + i * P->k, P->k);                        \
            T##_set_nmod_poly(element, digits, ctx);                                               \
            T##_poly_set_coeff(f, (slong)i, element, ctx);                                         \
        }                                                                                          \
        const double start = now();                                                                \
        if (P->job == JOB_IRREDUCIBLE)                                                             \
            record(o, input, T##_poly_is_irreducible_ben_or(f, ctx) != 0, 1);                      \
        else if (P->job == JOB_ROOTS)                                                              \
            T##_poly_roots(factors, f, 1, ctx);                                                    \
        else                                                                                       \
            T##_poly_factor(factors, element, f, ctx);                                             \
        o->seconds += now() - start;                                                               \
        for (slong e = 0; e < factors->num; e++) {                                                 \
            uint64_t sum = 0;                                                                      \
            for (slong i = 0; i < (P->job == JOB_ROOTS ? 1 : factors->poly[e].length); i++) {      \
                T##_poly_get_coeff(element, factors->poly + e, i, ctx);                            \
                if (P->job == JOB_ROOTS)                                                           \
                    T##_neg(element, element, ctx);                                                \
                nmod_poly_zero(digits);                                                            \
                T##_get_nmod_poly(digits, element, ctx);                                           \
                for (slong j = 0; j < digits->length; j++)                                         \
                    sum += word_print((size_t)i, (size_t)j, digits->coeffs[j]);                    \
            }                                                                                      \
            record(o, input, sum, (size_t)factors->exp[e]);                                        \
        }                                                                                          \
    }

DEFINE_RUN(fq_nmod)
DEFINE_RUN(fq_zech)

static bool run_extension(const problem *P, outcome *o)
{
    nmod_poly_t modulus;
    fq_nmod_ctx_t plain;
    fq_zech_ctx_t tables;
    nmod_poly_init(modulus, mpz_get_ui(P->p));
    set_nmod_poly(modulus, P->modulus.digit, P->k + 1);
    fq_nmod_ctx_init_modulus(plain, modulus, "t");
    const bool zech = P->k * (mpz_sizeinbase(P->p, 2) - 1) <= 16 &&
                      fq_zech_ctx_init_modulus_check(tables, modulus, "t");
    for (size_t input = 0; input < P->count; input++)
        if (zech)
            run_fq_zech(P, tables, input, o);
        else
            run_fq_nmod(P, plain, input, o);
    return true;
}

bool run_flint(const problem *P, int variant, outcome *o)
{
    const bool word = mpz_fits_ulong_p(P->p);
    if (variant || P->k > 1)
        return !variant && word && run_extension(P, o);
    fmpz_t p;
    fmpz_mod_ctx_t ctx;
    fmpz_init(p);
    fmpz_set_mpz(p, P->p);
    fmpz_mod_ctx_init(ctx, p);
    for (size_t input = 0; input < P->count; input++)
        if (word)
            run_word(P, input, o);
        else
            run_big(P, ctx, input, o);
    return true;
}

const char *flint_version_text(void)
{
    return FLINT_VERSION;
}

/* f, a, b, the inverse of f reversed, and the result, in whichever type suits p. */
typedef struct {
    nmod_poly_t word[5];
    fmpz_mod_poly_t big[5];
    fmpz_mod_ctx_t ctx;
    fmpz_t p;
    int operation;
} operands;

static void calculate_in_words(void *data)
{
    operands *O = data;
    nmod_poly_t *w = O->word;
    if (O->operation == 0)
        nmod_poly_mul(w[4], w[1], w[2]);
    else if (O->operation == 1)
        nmod_poly_gcd(w[4], w[0], w[1]);
    else if (O->operation == 2)
        nmod_poly_powmod_ui_binexp_preinv(w[4], w[1], fmpz_get_ui(O->p), w[0], w[3]);
    else
        nmod_poly_compose_mod_brent_kung_preinv(w[4], w[1], w[2], w[0], w[3]);
}

static void calculate_in_integers(void *data)
{
    operands *O = data;
    fmpz_mod_poly_t *b = O->big;
    if (O->operation == 0)
        fmpz_mod_poly_mul(b[4], b[1], b[2], O->ctx);
    else if (O->operation == 1)
        fmpz_mod_poly_gcd(b[4], b[0], b[1], O->ctx);
    else if (O->operation == 2)
        fmpz_mod_poly_powmod_fmpz_binexp_preinv(b[4], b[1], O->p, b[0], b[3], O->ctx);
    else
        fmpz_mod_poly_compose_mod_brent_kung_preinv(b[4], b[1], b[2], b[0], b[3], O->ctx);
}

void calculate_flint(const problem *P, outcome *o)
{
    const bool word = mpz_sizeinbase(P->p, 2) <= 64;
    const slong length = (slong)P->inputs[0].length;
    operands O;
    mpz_t digit;
    mpz_init(digit);
    fmpz_init(O.p);
    fmpz_set_mpz(O.p, P->p);
    fmpz_mod_ctx_init(O.ctx, O.p);
    for (size_t i = 0; i < 5; i++) {
        nmod_poly_init(O.word[i], word ? mpz_get_ui(P->p) : 2);
        fmpz_mod_poly_init(O.big[i], O.ctx);
        for (size_t j = 0; i < 3 && j < P->inputs[i].length; j++)
            fmpz_mod_poly_set_coeff_mpz(O.big[i], (slong)j, P->inputs[i].digit[j], O.ctx);
        if (i == 3) {
            fmpz_mod_poly_reverse(O.big[3], O.big[0], length, O.ctx);
            fmpz_mod_poly_inv_series_newton(O.big[3], O.big[3], length, O.ctx);
        }
        for (slong j = 0; word && j < O.big[i]->length; j++)
            nmod_poly_set_coeff_ui(O.word[i], j, fmpz_get_ui(O.big[i]->coeffs + j));
    }
    for (O.operation = 0; O.operation < OPERATIONS; O.operation++, o++) {
        o->seconds = time_calls(word ? calculate_in_words : calculate_in_integers, &O);
        for (slong j = 0; j < O.word[4]->length; j++)
            o->fingerprint += word_print((size_t)j, 0, O.word[4]->coeffs[j]);
        for (slong j = 0; j < O.big[4]->length; j++) {
            fmpz_get_mpz(digit, O.big[4]->coeffs + j);
            o->fingerprint += digit_print((size_t)j, 0, digit);
        }
    }
}

/* ---- Lists ----------------------------------------------------------------------------------- */

typedef struct {
    const list_problem *P;
    nmod_poly_t f;
    nmod_berlekamp_massey_t recurrence;
    ulong *values;
} word_lists;

static void run_word_list(void *data)
{
    word_lists *L = data;
    const slong n = (slong)L->P->count;
    if (L->P->job == LIST_RECURRENCE) {
        nmod_berlekamp_massey_start_over(L->recurrence);
        nmod_berlekamp_massey_add_points(L->recurrence, L->P->list, n);
        nmod_berlekamp_massey_reduce(L->recurrence);
        nmod_poly_make_monic(L->f, nmod_berlekamp_massey_V_poly(L->recurrence));
    } else if (L->P->job == LIST_EVALUATE) {
        nmod_poly_evaluate_nmod_vec(L->values, L->f, L->P->points, n);
    } else {
        nmod_poly_interpolate_nmod_vec(L->f, L->P->points, L->P->list, n);
    }
}

typedef struct {
    fq_nmod_ctx_t ctx;
    fq_nmod_poly_t f;
    fq_nmod_struct *points, *values;
    slong count;
} binary_lists;

static void run_binary_list(void *data)
{
    binary_lists *L = data;
    fq_nmod_poly_evaluate_fq_nmod_vec_fast(L->values, L->f, L->points, L->count, L->ctx);
}

static void set_bits(nmod_poly_t f, uint64_t bits)
{
    for (slong i = 0; i < 64; i++)
        nmod_poly_set_coeff_ui(f, i, bits >> i & 1);
}

static void evaluate_in_binary_field(const list_problem *P, outcome *o)
{
    binary_lists L = {.count = (slong)P->count};
    nmod_poly_t bits;
    nmod_poly_init(bits, 2);
    set_bits(bits, P->modulus);
    fq_nmod_ctx_init_modulus(L.ctx, bits, "t");
    fq_nmod_poly_init(L.f, L.ctx);
    L.points = _fq_nmod_vec_init(L.count, L.ctx);
    L.values = _fq_nmod_vec_init(L.count, L.ctx);
    for (slong i = 0; i < L.count; i++) {
        set_bits(bits, P->list[i]);
        fq_nmod_poly_set_coeff(L.f, i, bits, L.ctx);
        set_bits(L.points + i, P->points[i]);
    }
    o->seconds = time_calls(run_binary_list, &L);
    for (slong i = 0; i < L.count; i++) {
        uint64_t word = 0;
        for (slong j = 0; j < L.values[i].length; j++)
            word |= L.values[i].coeffs[j] << j;
        o->fingerprint += word_print((size_t)i, 0, word);
    }
}

/* Over an extension, FLINT has neither recurrences nor interpolation. */
void list_flint(const list_problem *P, outcome *o)
{
    if (P->k > 1) {
        if (P->job == LIST_EVALUATE)
            evaluate_in_binary_field(P, o);
        return;
    }
    word_lists L = {.P = P, .values = _nmod_vec_init((slong)P->count)};
    nmod_poly_init(L.f, P->p);
    nmod_berlekamp_massey_init(L.recurrence, P->p);
    for (size_t i = 0; i < P->count; i++)
        nmod_poly_set_coeff_ui(L.f, (slong)i, P->list[i]);
    o->seconds = time_calls(run_word_list, &L);
    for (size_t i = 0; i < P->count; i++) {
        const ulong coefficient = nmod_poly_get_coeff_ui(L.f, (slong)i);
        o->fingerprint += word_print(i, 0, P->job == LIST_EVALUATE ? L.values[i] : coefficient);
    }
}
