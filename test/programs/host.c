/* The library inside a host that it must neither trust nor disturb: under each rounding mode, with
 * traps on, and on a small stack. Built with odd flags, it also shows that those change no answer.
 * With the argument "vectors", the vector kernels that the CPU has must all be in use. */
#define _GNU_SOURCE /* NOLINT: for feenableexcept */

#include "drinfeld.h"

#include <fenv.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned passed, failed, disturbed;

#define EXPECT(condition) ((condition) ? passed++ : (printf("line %d\n", __LINE__), failed++))

static fenv_t expected;

static void look_at_state(void)
{
    fenv_t now;
    fegetenv(&now);
    fesetenv(&now);                                        /* reading it may mask the traps */
    disturbed += memcmp(&now, &expected, sizeof now) != 0; /* NOLINT: it has no padding */
}

static void *allocate(void *user, void *block, size_t size)
{
    (void)user;
    look_at_state();
    if (!block)
        return malloc(size);
    free(block);
    return NULL;
}

static int observe(void *user, const drinfeld_event *event)
{
    char *text = NULL;
    (void)user;
    if (event->kind == DRINFELD_EVENT_SPLIT)
        drinfeld_poly_text(&text, event->poly);
    drinfeld_text_free(text);
    look_at_state();
    return 0;
}

/* A digest of seeded factorizations; 0 if one fails. */
static uint64_t answers(uint64_t kernels)
{
    static const char *const orders[] = {"7",       "65521",   "998244353", "2^50-27",
                                         "2^60-93", "2^127-1", "2",         "2^13",
                                         "2^64",    "2^67",    "3^5",       "(2^31-1)^2"};
    drinfeld_context *context;
    uint64_t digest = 1;
    drinfeld_context_with_allocator(&context, allocate, NULL);
    drinfeld_observe(context, observe, NULL);
    drinfeld_set(context, DRINFELD_KERNELS, kernels);
    for (size_t i = 0; digest && i < 3 * sizeof orders / sizeof *orders; i++) {
        drinfeld_field *field;
        drinfeld_poly *f;
        drinfeld_factors *factors;
        char *text;
        drinfeld_set(context, DRINFELD_METHOD, i % 3 == 1);
        drinfeld_field_parse(&field, context, orders[i / 3], NULL);
        drinfeld_poly_random(&f, field, i % 3 ? 24 : i / 3 < 7 ? 200 : 70);
        drinfeld_factor(&factors, f);
        look_at_state();
        digest = drinfeld_factors_text(&text, factors) == DRINFELD_OK ? digest : 0;
        for (const char *c = text; digest && *c; c++)
            digest = (digest * 31 + (unsigned char)*c) | 1;
    }
    drinfeld_context_free(context);
    return digest;
}

static uint64_t widest(void)
{
    drinfeld_context *context;
    drinfeld_context_new(&context);
    const uint64_t level = drinfeld_get(context, DRINFELD_KERNELS);
    drinfeld_context_free(context);
    return level;
}

static uint64_t widest_of_cpu(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512dq"))
        return __builtin_cpu_supports("avx512ifma") ? DRINFELD_KERNELS_IFMA
                                                    : DRINFELD_KERNELS_AVX512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return DRINFELD_KERNELS_AVX2;
#endif
    return DRINFELD_KERNELS_C;
}

/* Each way to nest, as deep as the limit can be set. */
static void nest(void)
{
    enum { DEPTH = 1000 };
    static const char *const forms[][4] = {{"", "(", "x", ")"},          {"", "Mod(", "x", ",7)"},
                                           {"", "\\frac{", "x", "}{1}"}, {"", "Poly(-", "x", ")"},
                                           {"x^", "(", "1", ")"},        {"x", "^1", "", ""},
                                           {"x*", "Pol([", "1", ",])"}};
    static char text[16 * DEPTH];
    drinfeld_context *context;
    drinfeld_field *field;
    drinfeld_context_new(&context);
    drinfeld_field_prime(&field, context, 7);
    drinfeld_set(context, DRINFELD_MAX_NESTING, DEPTH);
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++) {
        drinfeld_poly *f;
        char *end = text, *got;
        for (size_t part = 0; part < 4; part++)
            for (size_t copies = part % 2 == 0 ? 1 : i == 6 ? DEPTH / 2 : DEPTH; copies--;)
                end = stpcpy(end, forms[i][part]);
        drinfeld_poly_parse(&f, field, text, strlen(text));
        EXPECT(drinfeld_poly_text(&got, f) == DRINFELD_OK && !strcmp(got, "x"));
    }
    drinfeld_context_free(context);
}

static void *work(void *vectors)
{
    static const int modes[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
    const uint64_t level = widest();
    EXPECT(!*(int *)vectors || level == widest_of_cpu());
    nest();
    fegetenv(&expected);
    const uint64_t right = answers(DRINFELD_KERNELS_C);
    printf("digest %016llx\n", (unsigned long long)right);
    for (size_t i = 0; i < 5; i++) {
        fesetround(modes[i % 4]);
        feclearexcept(FE_ALL_EXCEPT);
#ifdef __GLIBC__
        if (i == 4)
            feenableexcept(FE_ALL_EXCEPT);
#endif
        fegetenv(&expected);
        fesetenv(&expected);
        EXPECT(widest() == level);
        for (uint64_t kernels = DRINFELD_KERNELS_AVX2; kernels <= level; kernels++)
            EXPECT(right && answers(kernels) == right);
    }
    EXPECT(!disturbed);
    return NULL;
}

int main(int argc, char **argv)
{
    int vectors = argc > 1 && !strcmp(argv[1], "vectors");
    pthread_attr_t attributes;
    pthread_t thread;
    if (pthread_attr_init(&attributes) || pthread_attr_setstacksize(&attributes, 64 << 10) ||
        pthread_create(&thread, &attributes, work, &vectors) || pthread_join(thread, NULL))
        return 1;
    printf("%u passed, %u failed\n", passed, failed);
    return failed != 0;
}
