/* Each method of src/base/methods.h is reached from a public call, on an input for which the table
 * in docs/architecture.md says that it runs. */
#include "check.h"

#define P60 "2^60-93"

/* ---- The arithmetic of a field -------------------------------------------------------------- */

static bool has_clmul(void)
{
    drinfeld_field *F = open_field(&kinds[0], DRINFELD_KERNELS_BEST);
    const bool has = F->arithmetic == DR_BITS_CLMUL;
    close_field(F);
    return has;
}

/* The kind that a field has in plain C, with NEON, with AVX2 or AVX-512, and with IFMA. */
static void arithmetic(void)
{
    const dr_arithmetic half = DR_HAS_HALVES ? DR_HALF_C : DR_WORD_C;
    const bool clmul = has_clmul();
    const struct {
        const char *q;
        dr_arithmetic c, neon, avx2, ifma;
    } fields[] = {{"2", DR_BITS_C, clmul ? DR_BITS_CLMUL : DR_BITS_C, DR_BITS_CLMUL, DR_BITS_CLMUL},
                  {"2039", half, half, DR_SMALL_AVX2, DR_SMALL_AVX2},
                  {"2^32-5", half, half, DR_HALF_AVX2, DR_HALF_AVX2},
                  {"2^32+15", DR_WORD_C, DR_DIGIT_VECTORS, DR_DIGIT_VECTORS, DR_DIGIT_VECTORS},
                  {"2^50-27", DR_WORD_C, DR_DIGIT_VECTORS, DR_DIGIT_VECTORS, DR_DIGIT_IFMA},
                  {"2^63-25", DR_WORD_C, DR_WORD_C, DR_WORD_C, DR_WORD_IFMA},
                  {"2^64-59", DR_WORD_C, DR_WORD_C, DR_WORD_C, DR_WORD_C},
                  {"2^64+13", DR_BIG_C, DR_BIG_VECTORS, DR_BIG_VECTORS, DR_BIG_IFMA},
                  {"2^64", DR_BINARY_C, clmul ? DR_BINARY_CLMUL : DR_BINARY_C, DR_BINARY_CLMUL,
                   DR_BINARY_CLMUL},
                  {"2^65", DR_KRONECKER, DR_KRONECKER, DR_WIDE_CLMUL, DR_WIDE_CLMUL},
                  {"3^3", DR_ODD_BY_LOGS, DR_ODD_BY_LOGS, DR_ODD_BY_LOGS, DR_ODD_BY_LOGS},
                  {"3^8", DR_ODD_BY_ROWS, DR_ODD_BY_ROWS, DR_ODD_BY_ROWS, DR_ODD_BY_ROWS},
                  {"3^9", DR_KRONECKER, DR_KRONECKER, DR_KRONECKER, DR_KRONECKER}};
    for (size_t i = 0; i < COUNT(fields); i++)
        for (unsigned level = DRINFELD_KERNELS_C; level <= best_kernels(); level++) {
            dr_arithmetic expected = DR_HAS_NEON ? fields[i].neon : fields[i].avx2;
            if (level == DRINFELD_KERNELS_C)
                expected = fields[i].c;
            if (level == DRINFELD_KERNELS_IFMA)
                expected = fields[i].ifma;
            drinfeld_field *F = open_field(&(field_name){fields[i].q, NULL}, level);
            snprintf(detail, sizeof detail, "q = %s at level %u", fields[i].q, level);
            CHECK(F->arithmetic == expected);
            close_field(F);
        }
}

/* ---- The other jobs ------------------------------------------------------------------------- */

typedef enum {
    FACTOR,
    BY_MATRIX,
    ROOTS,
    ROOTS_ON_ARRAYS,
    TEST,
    MULTIPLY,
    DIVIDE,
    GCD,
    POWER,
    HASSE,
    LONG_HASSE,
    RECURRENCE,
    VALUES,
    LOGARITHM,
    CRAMPED
} operation;

/* The kernels that a case needs. It runs in plain C if it needs none. */
typedef enum { PLAIN_C, VECTORS, CLMUL, AVX2, IFMA } kernels;

typedef struct {
    dr_job job;
    unsigned kind;
    const char *q;
    operation operation;
    kernels needs;
    size_t degree;    /* of a random input, or for ROOTS one that has that many roots */
    const char *text; /* or else the input itself */
} method_case;

/* DR_COMPOSE_KEDLAYA_UMANS needs a build of its own, and test/programs/tables.c sees it run. */
static const method_case cases[] = {
    {DR_JOB_PRODUCT, DR_PRODUCT_SCHOOLBOOK, P60, MULTIPLY, PLAIN_C, 54, NULL},
    {DR_JOB_PRODUCT, DR_PRODUCT_KARATSUBA, P60, MULTIPLY, PLAIN_C, 56, NULL},
    {DR_JOB_PRODUCT, DR_PRODUCT_TOOM, "2", MULTIPLY, PLAIN_C, 9300, NULL},
    {DR_JOB_PRODUCT, DR_PRODUCT_TRANSFORMS, P60, MULTIPLY, PLAIN_C, 180, NULL},
    {DR_JOB_RING_PRODUCT, DR_RING_PRODUCT_BY_ROWS, "2^13", MULTIPLY, PLAIN_C, 27, NULL},
    {DR_JOB_RING_PRODUCT, DR_RING_PRODUCT_KRONECKER, "2^13", MULTIPLY, PLAIN_C, 28, NULL},
    {DR_JOB_DIVISION, DR_DIVISION_LONG, P60, DIVIDE, PLAIN_C, 46, NULL},
    {DR_JOB_DIVISION, DR_DIVISION_NEWTON, P60, DIVIDE, PLAIN_C, 48, NULL},

    {DR_JOB_MODULUS, DR_MODULUS_FUSED, P60, POWER, PLAIN_C, 8, NULL},
    {DR_JOB_MODULUS, DR_MODULUS_TABLE, P60, POWER, PLAIN_C, 9, NULL},
    {DR_JOB_MODULUS, DR_MODULUS_PACKED_TABLE, "2039", POWER, AVX2, 20, NULL},
    {DR_JOB_MODULUS, DR_MODULUS_RESIDUE_TABLE, "2^521-1", POWER, VECTORS, 7, NULL},
    {DR_JOB_MODULUS, DR_MODULUS_DIVISION, P60, CRAMPED, PLAIN_C, 99, NULL},
    {DR_JOB_MODULUS, DR_MODULUS_DIGIT_TABLE, "2^255-19", POWER, IFMA, 8, NULL},
    {DR_JOB_MODULUS, DR_MODULUS_SPARSE, "2", TEST, PLAIN_C, 0, "x^127 + x + 1"},
    {DR_JOB_MODULUS, DR_MODULUS_SPARSE_TRANSFORMS, P60, POWER, PLAIN_C, 0, "x^180 + x + 1"},
    {DR_JOB_MODULUS, DR_MODULUS_BARRETT, P60, POWER, PLAIN_C, 100, NULL},
    {DR_JOB_MODULUS, DR_MODULUS_BARRETT_TRANSFORMS, P60, POWER, PLAIN_C, 180, NULL},
    {DR_JOB_REMAINDER, DR_REMAINDER_AT_ONCE, P60, HASSE, PLAIN_C, 50, NULL},
    {DR_JOB_REMAINDER, DR_REMAINDER_BY_DIVISION, P60, LONG_HASSE, PLAIN_C, 95, NULL},
    {DR_JOB_REMAINDER, DR_REMAINDER_IN_BLOCKS, P60, LONG_HASSE, PLAIN_C, 96, NULL},
    {DR_JOB_MULTIPLIER, DR_MULTIPLIER_PLAIN, P60, POWER, PLAIN_C, 100, NULL},
    {DR_JOB_MULTIPLIER, DR_MULTIPLIER_SPECTRUM, P60, POWER, PLAIN_C, 0, "x^180 + x + 1"},
    {DR_JOB_MULTIPLIER, DR_MULTIPLIER_SHOUP, "65521", POWER, PLAIN_C, 400, NULL},
    {DR_JOB_MULTIPLIER, DR_MULTIPLIER_MONTGOMERY, P60, POWER, PLAIN_C, 180, NULL},

    {DR_JOB_POWER, DR_POWER_SQUARE, "2", FACTOR, PLAIN_C, 20, NULL},
    {DR_JOB_POWER, DR_POWER_MONOMIAL, P60, BY_MATRIX, PLAIN_C, 0, "x^101 - 1"},
    {DR_JOB_POWER, DR_POWER_SHIFTS, P60, TEST, PLAIN_C, 0, "x^9 + x + 1"},
    {DR_JOB_POWER, DR_POWER_LINEAR, P60, TEST, PLAIN_C, 100, NULL},
    {DR_JOB_POWER, DR_POWER_WINDOWS, P60, POWER, PLAIN_C, 9, NULL},
    {DR_JOB_POWER, DR_POWER_BITS, "2", POWER, PLAIN_C, 9, NULL},
    {DR_JOB_SQUARES, DR_SQUARES_PLAIN, P60, POWER, PLAIN_C, 100, NULL},
    {DR_JOB_SQUARES, DR_SQUARES_MONTGOMERY, P60, POWER, PLAIN_C, 180, NULL},

    {DR_JOB_GCD, DR_GCD_SMALL_PRIME, "3", GCD, AVX2, 30, NULL},
    {DR_JOB_GCD, DR_GCD_ONE_WORD, "2", GCD, PLAIN_C, 63, NULL},
    {DR_JOB_GCD, DR_GCD_BY_ROWS, P60, GCD, PLAIN_C, 318, NULL},
    {DR_JOB_GCD, DR_GCD_EUCLID, "2", GCD, PLAIN_C, 100, NULL},
    {DR_JOB_GCD, DR_GCD_HALF, P60, GCD, PLAIN_C, 319, NULL},
    {DR_JOB_STEP, DR_STEP_LEHMER, "2", GCD, CLMUL, 100, NULL},
    {DR_JOB_STEP, DR_STEP_TWO_TERMS, P60, GCD, PLAIN_C, 319, NULL},
    {DR_JOB_STEP, DR_STEP_TERM_BY_TERM, "3^9", GCD, PLAIN_C, 10, NULL},

    {DR_JOB_COMPOSITION, DR_COMPOSE_BY_BITS, "2", FACTOR, PLAIN_C, 3000, NULL},
    {DR_JOB_COMPOSITION, DR_COMPOSE_BY_ROWS, P60, FACTOR, PLAIN_C, 80, NULL},
    {DR_JOB_COMPOSITION, DR_COMPOSE_BY_TABLE, "2^127-1", FACTOR, PLAIN_C, 40, NULL},
    {DR_JOB_FROBENIUS, DR_FROBENIUS_POWERS, "2", FACTOR, PLAIN_C, 100, NULL},
    {DR_JOB_FROBENIUS, DR_FROBENIUS_MATRIX, P60, FACTOR, PLAIN_C, 30, NULL},
    {DR_JOB_FROBENIUS, DR_FROBENIUS_PACKED_MATRIX, "3", FACTOR, AVX2, 60, NULL},
    {DR_JOB_FROBENIUS, DR_FROBENIUS_COMPOSITION, P60, FACTOR, PLAIN_C, 80, NULL},
    {DR_JOB_FILL, DR_FILL_BY_SHIFTS, "3", FACTOR, PLAIN_C, 40, NULL},
    {DR_JOB_FILL, DR_FILL_BY_MATRIX, P60, FACTOR, PLAIN_C, 30, NULL},
    {DR_JOB_FILL, DR_FILL_BY_PRODUCTS, P60, BY_MATRIX, PLAIN_C, 30, NULL},
    {DR_JOB_QTH_POWER, DR_QTH_POWER_DIRECT, P60, FACTOR, PLAIN_C, 5, NULL},
    {DR_JOB_QTH_POWER, DR_QTH_POWER_DESCENT, "(2^31-1)^2", FACTOR, PLAIN_C, 5, NULL},
    {DR_JOB_FIRST_POWER, DR_FIRST_POWER_MODULO_NORM, "(2^31-1)^2", FACTOR, PLAIN_C, 5, NULL},
    {DR_JOB_FIRST_POWER, DR_FIRST_POWER_MODULO_F, "(2^31-1)^3", FACTOR, PLAIN_C, 5, NULL},
    {DR_JOB_CONJUGATES, DR_CONJUGATES_IN_TURN, "7", FACTOR, PLAIN_C, 0, "(x^2 + 1) (x^2 + 2)"},
    {DR_JOB_CONJUGATES, DR_CONJUGATES_BY_DOUBLING, P60, FACTOR, PLAIN_C, 0,
     "((x + 1)^167 - 1) / x"},

    {DR_JOB_FACTORING, DR_FACTOR_BY_MATRIX, "7", BY_MATRIX, PLAIN_C, 10, NULL},
    {DR_JOB_FACTORING, DR_FACTOR_OVER_PRIME_FIELD, "3^9", FACTOR, PLAIN_C, 0, "x^5 + x + 1"},
    {DR_JOB_FACTORING, DR_FACTOR_QUADRATIC, P60, FACTOR, PLAIN_C, 2, NULL},
    {DR_JOB_FACTORING, DR_FACTOR_BY_DEGREE, P60, FACTOR, PLAIN_C, 3, NULL},
    {DR_JOB_LIFT, DR_LIFT_BY_RECURRENCE, "7", BY_MATRIX, PLAIN_C, 0, "(x^2 + 1) (x^2 + 2)"},
    {DR_JOB_LIFT, DR_LIFT_BY_BLOCKS, "3", BY_MATRIX, PLAIN_C, 0, "(x^73 - 1) / (x - 1)"},
    {DR_JOB_DEGREES, DR_DEGREES_BY_PERIOD, P60, FACTOR, PLAIN_C, 0, "polcyclo(105)"},
    {DR_JOB_DEGREES, DR_DEGREES_BY_PERIOD, "2", FACTOR, PLAIN_C, 0,
     "(x^1023 - 1) / (x^10 + x^3 + 1)"},
    {DR_JOB_DEGREES, DR_DEGREES_BY_SWEEP, P60, FACTOR, PLAIN_C, 0, "x^31 - 1"},
    {DR_JOB_SWEEP, DR_SWEEP_STEPWISE, P60, FACTOR, PLAIN_C, 71, NULL},
    {DR_JOB_SWEEP, DR_SWEEP_GIANT_STEPS, P60, FACTOR, PLAIN_C, 72, NULL},
    {DR_JOB_IRREDUCIBILITY, DR_TEST_BINOMIAL, P60, TEST, PLAIN_C, 0, "x^96 - 2"},
    {DR_JOB_IRREDUCIBILITY, DR_TEST_OVER_PRIME_FIELD, "3^9", TEST, PLAIN_C, 0, "x^5 + x + 1"},
    {DR_JOB_IRREDUCIBILITY, DR_TEST_TINY_FACTOR, "3", TEST, PLAIN_C, 0, "x^20 + x + 1"},
    {DR_JOB_IRREDUCIBILITY, DR_TEST_BY_PERIOD, P60, TEST, PLAIN_C, 0, "polcyclo(37)"},
    {DR_JOB_IRREDUCIBILITY, DR_TEST_BY_SWEEP, P60, TEST, PLAIN_C, 5, NULL},

    {DR_JOB_ROOTS, DR_ROOTS_ON_WORDS, "2^13", ROOTS_ON_ARRAYS, PLAIN_C, 2, NULL},
    {DR_JOB_ROOTS, DR_ROOTS_BY_EVERY_ELEMENT, "257", ROOTS, PLAIN_C, 0, "x^64 + x + 2"},
    {DR_JOB_ROOTS, DR_ROOTS_BY_GRAEFFE, "998244353", ROOTS, PLAIN_C, 0, "x^64 + x + 2"},
    {DR_JOB_ROOTS, DR_ROOTS_BY_LINEAR_PART, "998244353", ROOTS, PLAIN_C, 0, "x^63 + x + 2"},
    {DR_JOB_LINEAR_PART, DR_LINEAR_BY_PERIOD, P60, ROOTS, PLAIN_C, 0, "x^32 - 2"},
    {DR_JOB_LINEAR_PART, DR_LINEAR_SMALL_FIELD, "7", ROOTS, PLAIN_C, 0, "x^7 + x + 1"},
    {DR_JOB_LINEAR_PART, DR_LINEAR_TRACES, "2^13", ROOTS, PLAIN_C, 8, NULL},
    {DR_JOB_LINEAR_PART, DR_LINEAR_POWER, P60, ROOTS, PLAIN_C, 3, NULL},
    {DR_JOB_SPLIT, DR_SPLIT_QUADRATIC, P60, ROOTS, PLAIN_C, 2, NULL},
    {DR_JOB_SPLIT, DR_SPLIT_AFFINE, "2^13", ROOTS, PLAIN_C, 4, NULL},
    {DR_JOB_SPLIT, DR_SPLIT_EVERY_ELEMENT, "257", FACTOR, PLAIN_C, 0, "(x + 3)^64 - 1"},
    {DR_JOB_SPLIT, DR_SPLIT_TRACES, "2^13", ROOTS, PLAIN_C, 5, NULL},
    {DR_JOB_SPLIT, DR_SPLIT_GRAEFFE, "998244353", FACTOR, PLAIN_C, 0, "(x + 2)^64 - 1"},
    {DR_JOB_SPLIT, DR_SPLIT_NORM_VALUES, P60, FACTOR, PLAIN_C, 0, "polcyclo(167)"},
    {DR_JOB_SPLIT, DR_SPLIT_RESIDUE_SYMBOLS, "998244353", ROOTS, PLAIN_C, 63, NULL},
    {DR_JOB_SPLIT, DR_SPLIT_CHARACTER, P60, ROOTS, PLAIN_C, 7, NULL},
    {DR_JOB_DIVISOR, DR_DIVISOR_SPACED, "3329", FACTOR, PLAIN_C, 0, "x^256 + 1"},
    {DR_JOB_DIVISOR, DR_DIVISOR_WHOLE, "7681", FACTOR, PLAIN_C, 0, "x^256 + 1"},
    {DR_JOB_DIVISOR, DR_DIVISOR_BY_VALUES, "7681", FACTOR, PLAIN_C, 0, "polcyclo(120)"},
    {DR_JOB_DIVISOR, DR_DIVISOR_CYCLOTOMIC, "2^31-1", FACTOR, PLAIN_C, 0, "x^32 + 1"},
    {DR_JOB_DIVISOR, DR_DIVISOR_BY_MODULES, "2", FACTOR, PLAIN_C, 0, "x^47 - 1"},
    {DR_JOB_FIRST_FACTOR, DR_FIRST_BY_UNITY, "2^31-1", FACTOR, PLAIN_C, 0, "x^32 + 1"},
    {DR_JOB_FIRST_FACTOR, DR_FIRST_BY_SPLITS, "2", FACTOR, PLAIN_C, 0, "x^127 - 1"},
    {DR_JOB_NORM, DR_NORM_BY_ORBITS, "3", FACTOR, PLAIN_C, 0, "x^47 - 1"},
    {DR_JOB_NORM, DR_NORM_BY_CONJUGATES, "7", FACTOR, PLAIN_C, 0, "(x^2 + 1) (x^2 + 2)"},

    {DR_JOB_RECURRENCE, DR_RECURRENCE_OF_WORD, "2", RECURRENCE, PLAIN_C, 63, NULL},
    {DR_JOB_RECURRENCE, DR_RECURRENCE_BY_EUCLID, "2", RECURRENCE, PLAIN_C, 64, NULL},
    {DR_JOB_VALUES, DR_VALUES_AT_BITS, "2", VALUES, PLAIN_C, 10, NULL},
    {DR_JOB_VALUES, DR_VALUES_BY_HORNER, "3^9", VALUES, PLAIN_C, 7, NULL},
    {DR_JOB_VALUES, DR_VALUES_BY_POWERS, P60, VALUES, PLAIN_C, 255, NULL},
    {DR_JOB_VALUES, DR_VALUES_BY_TREE, P60, VALUES, PLAIN_C, 256, NULL},
    {DR_JOB_LOGARITHM, DR_LOG_IN_TURN, "2^13", LOGARITHM, PLAIN_C, 0, "t"},
    {DR_JOB_LOGARITHM, DR_LOG_BY_WALK, "2^17", LOGARITHM, PLAIN_C, 0, "t"},

    {DR_JOB_CHECK, DR_CHECK_ONE_WORD, "2", FACTOR, PLAIN_C, 64, NULL},
    {DR_JOB_CHECK, DR_CHECK_BY_ROWS, P60, FACTOR, PLAIN_C, 47, NULL},
    {DR_JOB_CHECK, DR_CHECK_AT_A_POINT, P60, FACTOR, PLAIN_C, 48, NULL},
    {DR_JOB_CHECK, DR_CHECK_MODULO, "12289", FACTOR, PLAIN_C, 0, "x^1024 + 1"},
    {DR_JOB_CHECK, DR_CHECK_BY_PRODUCT, "3", FACTOR, PLAIN_C, 48, NULL}};

static bool has_kernels(kernels needs)
{
    if (needs == CLMUL)
        return has_clmul();
    if (needs == IFMA)
        return best_kernels() == DRINFELD_KERNELS_IFMA;
    const bool vectors = best_kernels() > DRINFELD_KERNELS_C;
    return needs == PLAIN_C || (vectors && (needs == VECTORS || DR_HAS_X86));
}

static drinfeld_poly *input_of(drinfeld_field *F, const method_case *c)
{
    drinfeld_poly *f;
    if (c->text)
        return parsed(F, c->text);
    if (c->operation != ROOTS) {
        OK(drinfeld_poly_random(&f, F, c->degree));
        return f;
    }
    uint64_t roots[64];
    REQUIRE(c->degree <= COUNT(roots));
    for (size_t i = 0; i < c->degree; i++)
        roots[i] = i * i + 2;
    OK(drinfeld_poly_from_roots_u64(&f, F, roots, c->degree));
    return f;
}

static drinfeld_poly *power_modulo(const drinfeld_poly *f, const drinfeld_poly *base)
{
    const uint8_t exponent[8] = {0x9e, 0x37, 0x79, 0xb9, 0x7f, 0x4a, 0x7c, 0x15};
    drinfeld_modulus *modulus;
    drinfeld_poly *r;
    OK(drinfeld_modulus_new(&modulus, f));
    OK(drinfeld_power_mod(&r, base, exponent, sizeof exponent, modulus));
    drinfeld_modulus_free(modulus);
    return r;
}

static void find_roots_on_arrays(const drinfeld_poly *f)
{
    uint64_t words[3];
    size_t count;
    OK(drinfeld_poly_to_u64(words, COUNT(words), f));
    OK(drinfeld_roots_u64(words, &count, f->field->self, words, COUNT(words)));
}

static void find_logarithm(const drinfeld_poly *base)
{
    uint8_t exponent[8];
    drinfeld_poly *a = parsed(base->field->self, "t + 1");
    OK(drinfeld_log(exponent, sizeof exponent, a, base));
    drinfeld_poly_free(a);
}

/* g is a random polynomial of the same degree as f, or of twice that for DIVIDE and LONG_HASSE. */
static void operate(operation op, const drinfeld_poly *f, const drinfeld_poly *g)
{
    drinfeld_context *ctx = f->field->ctx;
    drinfeld_factors *factors = NULL;
    drinfeld_poly *r = NULL;
    int irreducible;
    if (op == BY_MATRIX)
        OK(drinfeld_set(ctx, DRINFELD_METHOD, DRINFELD_MATRIX));
    if (op == CRAMPED)
        OK(drinfeld_set(ctx, DRINFELD_BUDGET, 200000));
    if (op == ROOTS)
        OK(drinfeld_roots(&factors, f));
    else if (op == ROOTS_ON_ARRAYS)
        find_roots_on_arrays(f);
    else if (op == TEST)
        OK(drinfeld_is_irreducible(&irreducible, f));
    else if (op == MULTIPLY)
        OK(drinfeld_multiply(&r, f, g));
    else if (op == DIVIDE)
        OK(drinfeld_divide(&r, NULL, g, f));
    else if (op == GCD)
        OK(drinfeld_gcd(&r, f, g));
    else if (op == HASSE || op == LONG_HASSE)
        OK(drinfeld_hasse(&r, g, g, f, 1));
    else if (op == RECURRENCE)
        OK(drinfeld_recurrence(&r, NULL, f, f->value.len));
    else if (op == VALUES)
        OK(drinfeld_evaluate_many(&r, f, g, g->value.len));
    else if (op == LOGARITHM)
        find_logarithm(f);
    else if (op == POWER)
        r = power_modulo(f, g);
    else
        OK(drinfeld_factor(&factors, f));
    drinfeld_factors_free(factors);
    drinfeld_poly_free(r);
}

static bool reaches_its_method(const method_case *c)
{
    const unsigned level = c->needs == PLAIN_C ? DRINFELD_KERNELS_C : DRINFELD_KERNELS_BEST;
    drinfeld_field *F = open_field(&(field_name){c->q, "default"}, level);
    /* A rare input, such as one with a repeated factor, would take another way. */
    OK(drinfeld_set(F->ctx, DRINFELD_SEED, 1));
    drinfeld_poly *f = input_of(F, c), *g;
    const bool twice = c->operation == DIVIDE || c->operation == LONG_HASSE;
    OK(drinfeld_poly_random(&g, F, (twice ? 2 : 1) * dr_degree(f->value)));
    memset(F->ctx->methods_run, 0, sizeof F->ctx->methods_run);
    operate(c->operation, f, g);
    const bool reached = F->ctx->methods_run[c->job] >> c->kind & 1;
    drinfeld_poly_free(f);
    drinfeld_poly_free(g);
    close_field(F);
    return reached;
}

static void each_method(void)
{
    for (size_t i = 0; i < COUNT(cases); i++) {
        const method_case *c = &cases[i];
        snprintf(detail, sizeof detail, "job %u, kind %u", (unsigned)c->job, c->kind);
        if (has_kernels(c->needs))
            CHECK(reaches_its_method(c));
    }
}

void test_methods(void)
{
    run("the arithmetic of each field", arithmetic);
    if (DR_TUNED(true, false)) /* the cases are for the crossovers that are shipped */
        run("each method is reached", each_method);
}
