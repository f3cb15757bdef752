/* The arithmetic of elements, and primality. */
#include "check.h"

#include "../src/base/floats.h"

static dr_natural integer_of(const dr_fq *F, const uint64_t *a)
{
    uint64_t *limbs = dr_scratch_words(F->ctx, F->order.count);
    F->op.decode(F, limbs, a);
    return dr_natural_of(limbs, F->order.count);
}

/* Prime fields against integers, and extensions against polynomials over their prime fields. */
static void elements_in(const dr_fq *F)
{
    for (size_t round = 0, mark = dr_mark(F->ctx); round < 12; round++, dr_release(F->ctx, mark)) {
        const dr_poly a = round < 2 ? extreme_poly(F, 1) : random_poly(F, 1);
        const dr_poly b = round < 1 ? a : random_poly(F, 1);
        uint64_t *product = dr_vector(F, 1), *t = dr_vector(F, 1);
        F->op.mul(F, product, a.c, b.c);
        if (F->base) {
            const dr_fq *B = F->base;
            const dr_poly wide =
                plain_product(B, dr_poly_in(B, a.c, F->degree), dr_poly_in(B, b.c, F->degree));
            CHECK(same(B, dr_poly_in(B, product, F->degree),
                       plain_remainder(B, wide, F->modulus->value)));
        } else {
            dr_natural rest, x = integer_of(F, a.c), y = integer_of(F, b.c);
            dr_natural_divide(F->ctx, &rest, dr_natural_mul(F->ctx, x, y), F->order);
            CHECK(!dr_natural_compare(rest, integer_of(F, product)));
            dr_natural_divide(F->ctx, &rest, dr_natural_add(F->ctx, x, y), F->order);
            F->op.add(F, t, a.c, b.c, 1);
            CHECK(!dr_natural_compare(rest, integer_of(F, t)));
        }
        F->op.encode(F, t, integer_of(F, a.c));
        CHECK(dr_equal(F, t, a.c));
        F->op.invert(F, t, b.c);
        F->op.mul(F, t, t, product);
        CHECK(dr_equal(F, t, a.c));
        if (!dr_is_binary(F) && round < 4) {
            F->op.mul(F, product, a.c, a.c);
            CHECK(dr_fq_sqrt(F, t, product));
            F->op.mul(F, t, t, t);
            CHECK(dr_equal(F, t, product));
        }
    }
}

AT_EACH_LEVEL(elements)

static void primality(void)
{
    /* Strong pseudoprimes to the first 1, 4, 9, 12 and 13 prime bases, a Carmichael number, and
     * composites that pass base 2: a Mersenne and a Fermat number. */
    static const char *const composites[] = {"0",
                                             "1",
                                             "10",
                                             "561",
                                             "2047",
                                             "3215031751",
                                             "3825123056546413051",
                                             "318665857834031151167461",
                                             "3317044064679887385961981",
                                             "2^101-1",
                                             "2^128+1",
                                             "6^30",
                                             "(2^61-1)*(2^89-1)"};
    static const char *const powers[][2] = {{"2^89-1", "618970019642690137449562111"},
                                            {"1093*1093", "1093^2"},
                                            {"(2^61-1)^6", "2305843009213693951^6"},
                                            {"GF(4, 3)", "2^6"},
                                            {"0x100", "2^8"}};
    drinfeld_context *ctx;
    drinfeld_field *F;
    OK(drinfeld_context_new(&ctx));
    for (uint64_t n = 0; n < 3000; n++) {
        bool prime = n > 1;
        for (uint64_t d = 2; d * d <= n; d++)
            prime = prime && n % d;
        CHECK(drinfeld_field_prime(&F, ctx, n) == (prime ? DRINFELD_OK : DRINFELD_NOT_A_FIELD));
        drinfeld_field_free(F);
    }
    for (size_t i = 0; i < COUNT(composites); i++)
        CHECK(drinfeld_field_parse(&F, ctx, composites[i], NULL) == DRINFELD_NOT_A_FIELD);
    for (size_t i = 0; i < COUNT(powers); i++) {
        char *text;
        OK(drinfeld_field_parse(&F, ctx, powers[i][0], NULL));
        OK(drinfeld_field_text(&text, F));
        CHECK(!strcmp(text, powers[i][1]));
    }
    /* The primes among 2^64 + n, for n below 100. */
    for (unsigned n = 0; n < 100; n++) {
        const uint8_t bytes[] = {1, 0, 0, 0, 0, 0, 0, 0, (uint8_t)n};
        const bool prime = n == 13 || n == 37 || n == 51 || n == 81 || n == 93;
        CHECK((drinfeld_field_prime_bytes(&F, ctx, bytes, sizeof bytes) == DRINFELD_OK) == prime);
    }
    drinfeld_context_free(ctx);
}

/* No kernel is chosen, and the CPU is not asked, until there is work for it. */
static void lazy_kernels(void)
{
    for (uint64_t ceiling = 0; ceiling <= DRINFELD_KERNELS_C; ceiling++) {
        drinfeld_context *ctx;
        drinfeld_field *F;
        drinfeld_factors *factors;
        OK(drinfeld_context_new(&ctx));
        OK(drinfeld_set(ctx, DRINFELD_KERNELS, ceiling));
        OK(drinfeld_field_parse(&F, ctx, "2^13", NULL));
        OK(drinfeld_roots(&factors, parsed(F, "x^2 + x")));
        CHECK(DR_TUNED(!F->level, true));
        OK(drinfeld_factor(&factors, parsed(F, "x^90 + x + 1")));
        CHECK(F->level == (ceiling ? ceiling : best_kernels()));
#if DR_HAS_VECTORS
        CHECK(!ctx->cpu == (ceiling == DRINFELD_KERNELS_C));
        CHECK(ceiling || F->level == ctx->cpu); /* every level is sound */
#endif
        drinfeld_context_free(ctx);
    }
}

/* The doubles are made to miscompute, by a wrong rounding that the library takes for its own. */
static void unsound_kernels(void)
{
    drinfeld_context *ctx;
    OK(drinfeld_context_new(&ctx));
    OK(drinfeld_set(ctx, DRINFELD_KERNELS, DRINFELD_KERNELS_AVX2));
#if DR_HAS_VECTORS
    ctx->owns_floats = true;
    dr_swap_floats(ctx->host_floats, (const uint32_t[2]){DR_HAS_X86 ? 0x3f80 : 2 << 22});
#endif
    CHECK(drinfeld_get(ctx, DRINFELD_KERNELS) == DRINFELD_KERNELS_C);
    dr_give_floats(ctx);
    drinfeld_context_free(ctx);
}

/* Each k has its own shifts, and the powers of t and their neighbours take the fewest steps. */
static void binary_inverses(void)
{
    for (unsigned k = 2; k <= 64; k++) {
        char q[8];
        snprintf(q, sizeof q, "2^%u", k);
        drinfeld_field *F = open_field(&(field_name){q, "default"}, DRINFELD_KERNELS_BEST);
        F->as.binary.logs = NULL;
        for (unsigned i = 0; i < 3 * k; i++) {
            const uint64_t power = UINT64_C(1) << i / 3;
            const uint64_t a =
                i % 3 == 0 ? power : power | (i % 3 == 1 ? 1 : random_word() % power);
            uint64_t inverse, product;
            F->op.invert(F, &inverse, &a);
            F->op.mul(F, &product, &a, &inverse);
            CHECK(product == 1);
        }
        close_field(F);
    }
}

void test_fields(void)
{
    run("inverses in every GF(2^k)", binary_inverses);
    run_everywhere("elements", elements);
    run("lazy kernels", lazy_kernels);
    run("unsound kernels", unsound_kernels);
    run("primality", primality);
}
