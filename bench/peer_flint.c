/* FLINT: nmod_poly, fmpz_mod_poly, fq_nmod_poly, and fq_zech_poly where its tables fit. The process
 * ends after one run, so nothing is cleared. */
#include "bench.h"

#include <flint/fmpz_mod_poly.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_zech_poly.h>
#include <flint/nmod_poly.h>

static uint64_t word_print(size_t i, size_t j, ulong value)
{
    mpz_t digit;
    return digit_print(i, j, mpz_roinit_n(digit, &value, 1));
}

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
