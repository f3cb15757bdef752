/* PARI's library, which picks its own type for each field. */
#include "bench.h"

#include <pari/pari.h>

static GEN to_pari(mpz_srcptr a)
{
    const long limbs = (long)mpz_size(a);
    if (!limbs)
        return gen_0;
    GEN r = cgetipos(limbs + 2);
    for (long i = 0; i < limbs; i++)
        *int_W(r, i) = (long)mpz_getlimbn(a, i);
    return r;
}

static GEN from_digits(mpz_t *digit, size_t length, size_t k, long variable)
{
    GEN coefficients = cgetg((long)length + 1, t_VEC);
    for (size_t i = 0; i < length; i++)
        gel(coefficients, i + 1) = k > 1 ? from_digits(digit + i * k, k, 1, 1) : to_pari(digit[i]);
    return RgV_to_RgX(coefficients, variable);
}

static uint64_t element_print(size_t i, size_t j, GEN a)
{
    uint64_t sum = 0;
    if (typ(a) == t_POL) {
        for (long e = 0; e <= degpol(a); e++)
            sum += element_print(i, (size_t)e, gel(a, e + 2));
        return sum;
    }
    mpz_t digit;
    mpz_init(digit);
    for (long limb = lgefint(a) - 2; limb--;) {
        mpz_mul_2exp(digit, digit, BITS_IN_LONG);
        mpz_add_ui(digit, digit, (ulong)*int_W(a, limb));
    }
    sum = digit_print(i, j, digit);
    mpz_clear(digit);
    return sum;
}

static void run_one(const problem *P, GEN p, GEN modulus, size_t input, outcome *o)
{
    GEN f = from_digits(P->inputs[input].digit, P->inputs[input].length, P->k, 0);
    const double start = now();
    if (P->job == JOB_IRREDUCIBLE) {
        record(o, input, modulus ? FpXQX_nbfact(f, modulus, p) == 1 : FpX_is_irred(f, p) != 0, 1);
        o->seconds += now() - start;
    } else if (P->job == JOB_ROOTS) {
        GEN roots = FqX_roots(f, modulus, p);
        o->seconds += now() - start;
        for (long e = 1; e < lg(roots); e++)
            record(o, input, element_print(0, 0, gel(roots, e)), 1);
    } else {
        GEN factors = FqX_factor(f, modulus, p);
        o->seconds += now() - start;
        for (long e = 1; e < lg(gel(factors, 1)); e++) {
            GEN g = gmael(factors, 1, e);
            uint64_t sum = 0;
            for (long i = 0; i <= degpol(g); i++)
                sum += element_print((size_t)i, 0, gel(g, i + 2));
            record(o, input, sum, (size_t)gel(factors, 2)[e]);
        }
    }
}

static void start_pari(void)
{
    pari_init_opts((size_t)4 << 30, 0, INIT_DFTm | INIT_noIMTm | INIT_noINTGMPm);
}

bool run_pari(const problem *P, int variant, outcome *o)
{
    if (variant)
        return false;
    start_pari();
    GEN p = to_pari(P->p),
        modulus = P->k > 1 ? from_digits(P->modulus.digit, P->k + 1, 1, 1) : NULL;
    const pari_sp top = avma;
    for (size_t input = 0; input < P->count; input++, set_avma(top))
        run_one(P, p, modulus, input, o);
    return true;
}

/* The rows of M are r successive powers of tau, in the basis 1, ..., tau^(r-1) over K[T]. Each step
 * drops the first row, and adds the next power. A coefficient is twisted by a power or by a
 * composition, whichever is quicker for p. The answer is a vector of polynomials over the integers.
 */
static const char charpoly_program[] =
    "(p, f, g) -> my(z = ffgen(f * Mod(1, p), 'z), r = #g - 1, tau = fffrobenius(z), M = matid(r),"
    "                c = [subst(u, 'x, z) + 0 * z | u <- g]);"
    "c = concat(-c[1..r], z^0) / c[r + 1];"
    "for (k = 1, poldegree(f),"
    "     my(last = c[1..r]); last[1] += c[r + 1] * 'y;"
    "     M = matconcat([M[^1, ]; Mat(last * M)]);"
    "     c = if (p < 100, [u^p | u <- c], ffmap(tau, c)));"
    "[[polcoef((u + 0 * z).pol, 0) | u <- Vecrev(a)] | a <- Vecrev(charpoly(M))]";

static GEN from_words(const uint64_t *words, size_t length)
{
    GEN coefficients = cgetg((long)length + 1, t_VEC);
    for (size_t i = 0; i < length; i++)
        gel(coefficients, i + 1) = utoi(words[i]);
    return RgV_to_RgX(coefficients, 0);
}

typedef struct {
    GEN program, p, f, g, answer;
    pari_sp top;
} pari_module;

static void run_charpoly(void *data)
{
    pari_module *C = data;
    set_avma(C->top);
    C->answer = closure_callgenall(C->program, 3, C->p, C->f, C->g);
}

void charpoly_pari(const module_problem *P, outcome *o)
{
    const size_t length = P->degree + 1;
    start_pari();
    pari_module C = {.program = gp_read_str(charpoly_program), .p = utoi(P->p)};
    C.f = from_words(P->f, length);
    C.g = cgetg((long)P->rank + 2, t_VEC);
    for (size_t i = 0; i <= P->rank; i++)
        gel(C.g, i + 1) = from_words(P->g + i * length, length);
    C.top = avma;
    o->seconds = time_calls(run_charpoly, &C);
    for (long i = 1; i < lg(C.answer); i++)
        for (long j = 1; j < lg(gel(C.answer, i)); j++)
            o->fingerprint += element_print((size_t)i - 1, (size_t)j - 1, gmael(C.answer, i, j));
}

const char *pari_version_text(void)
{
    static char text[32];
    const int code = PARI_VERSION_CODE;
    snprintf(text, sizeof text, "%d.%d.%d", code >> 16, code >> 8 & 255, code & 255);
    return text;
}
