/* Prints a digest of every kind of answer, for each field that the build has. Every build must
 * print the same for a field, in the buffer that is promised and in a large one. */
#include "drinfeld.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST = 140 };

/* GF(m), or with k > 0 GF(2^k) modulo t^k + m. */
typedef struct {
    size_t k;
    uint64_t m;
} ring;

static uint64_t state, digest;

static uint64_t next(void)
{
    state = state * UINT64_C(6364136223846793005) + 1442695040888963407U;
    return state ^ state >> 29;
}

static uint64_t element(ring R)
{
    return R.k ? next() >> (64 - R.k) : next() % R.m;
}

static uint64_t plus(ring R, uint64_t a, uint64_t b)
{
    return R.k ? a ^ b : a >= R.m - b ? a - (R.m - b) : a + b;
}

static uint64_t times(ring R, uint64_t a, uint64_t b)
{
    uint64_t r = 0;
    for (; b; b /= 2) {
        r = plus(R, r, b % 2 ? a : 0);
        a = !R.k             ? plus(R, a, a)
            : a >> (R.k - 1) ? (a ^ UINT64_C(1) << (R.k - 1)) * 2 ^ R.m
                             : a * 2;
    }
    return r;
}

/* A product of random polynomials of degree up to `most`, of which some are repeated. */
static size_t plant(ring R, uint64_t *c, size_t degree, size_t most)
{
    uint64_t g[LONGEST];
    size_t n = 0, d = 0;
    memset(c, 0, LONGEST * sizeof *c);
    while (!(*c = element(R)))
        continue;
    while (n < degree) {
        if (!d || n + d > degree || next() % 4) {
            d = 1 + (size_t)(next() % (most < degree - n ? most : degree - n));
            for (size_t i = 0; i <= d; i++)
                g[i] = i < d ? element(R) : 1;
        }
        n += d;
        for (size_t i = n + 1; i--;) {
            uint64_t sum = 0;
            for (size_t j = 0; j <= d && j <= i; j++)
                sum = plus(R, sum, times(R, c[i - j], g[j]));
            c[i] = sum;
        }
    }
    return n + 1;
}

static void take(const uint64_t *words, size_t count)
{
    while (count--)
        digest = (digest ^ *words++) * UINT64_C(0x100000001b3) + (digest >> 32);
}

static void must(drinfeld_status status)
{
    if (status != DRINFELD_OK) {
        printf("status %d\n", (int)status);
        exit(1);
    }
}

static void take_factors(drinfeld_status (*job)(drinfeld_factors **, const drinfeld_poly *),
                         const drinfeld_poly *f)
{
    drinfeld_factors *list;
    must(job(&list, f));
    for (size_t i = 0; i < drinfeld_factors_count(list); i++) {
        uint64_t c[LONGEST + 1] = {drinfeld_factors_multiplicity(list, i)};
        must(drinfeld_poly_to_u64(c + 1, LONGEST, drinfeld_factors_at(list, i)));
        take(c, LONGEST + 1);
    }
    drinfeld_factors_free(list);
}

static void take_poly(drinfeld_poly *f)
{
    uint64_t c[LONGEST];
    must(drinfeld_poly_to_u64(c, LONGEST, f));
    take(c, LONGEST);
    drinfeld_poly_free(f);
}

static void take_arithmetic(drinfeld_field *field, ring R, const drinfeld_poly *f)
{
    uint64_t c[LONGEST];
    drinfeld_poly *a, *r[3];
    drinfeld_modulus *M;
    must(drinfeld_poly_from_u64(&a, field, c, plant(R, c, 5, 2)));
    must(drinfeld_modulus_new(&M, f));
    must(drinfeld_extended_gcd(r, r + 1, r + 2, f, a));
    for (size_t i = 0; i < 3; i++)
        take_poly(r[i]);
    must(drinfeld_resultant(r, f, a));
    take_poly(*r);
    must(drinfeld_poly_from_roots_u64(r, field, c, 5));
    take_poly(*r);
    must(drinfeld_power_mod(r, a, (uint8_t[]){77}, 1, M));
    take_poly(*r);
    must(drinfeld_compose_mod(r, f, a, M));
    take_poly(*r);
    must(drinfeld_minpoly_mod(r, a, M));
    take_poly(*r);
    must(drinfeld_evaluate_u64(c, f, element(R)));
    must(drinfeld_multiply_u64(c + 1, field, c[0], c[0]));
    must(drinfeld_sqrt_u64(c + 2, field, c[1]));
    take(c, 3);
    drinfeld_modulus_free(M);
    drinfeld_poly_free(a);
}

static drinfeld_status make_field(drinfeld_field **field, drinfeld_context *ctx, ring R)
{
    const uint64_t bits[2] = {R.m | (R.k < 64 ? UINT64_C(1) << R.k : 0), R.k == 64};
    drinfeld_poly *modulus;
    const drinfeld_status status = drinfeld_field_prime(field, ctx, R.k ? 2 : R.m);
    if (status != DRINFELD_OK || !R.k)
        return status;
    must(drinfeld_poly_from_bits(&modulus, *field, bits, R.k + 1));
    return drinfeld_field_extension(field, *field, R.k, modulus);
}

/* Returns 0 if the build lacks the field. */
static int answer(ring R, size_t degree, size_t spare)
{
    size_t bits = 1, count;
    while (!R.k && bits < 64 && R.m >> bits)
        bits++;
    const size_t size =
        drinfeld_buffer_size(bits, R.k ? R.k : 1, degree, DRINFELD_JOB_FACTOR) + spare;
    void *buffer = malloc(size);
    drinfeld_context *ctx;
    drinfeld_field *field;
    must(drinfeld_context_in_buffer(&ctx, buffer, size));
    const drinfeld_status status = make_field(&field, ctx, R);
    for (size_t round = 0; status != DRINFELD_UNSUPPORTED && round < (degree < 20 ? 24 : 3);
         round++) {
        uint64_t c[LONGEST], roots[LONGEST];
        drinfeld_poly *f;
        int prime;
        const size_t length = plant(R, c, degree, (size_t[]){1, 3, degree}[round % 3]);
        must(status);
        must(drinfeld_roots_u64(roots, &count, field, c, length));
        take(roots, count);
        must(drinfeld_poly_from_u64(&f, field, c, length));
        take_factors(drinfeld_factor, f);
        take_factors(drinfeld_roots, f);
        size_t degrees[LONGEST];
        must(drinfeld_degrees(degrees, LONGEST, &count, f));
        while (count--)
            take((uint64_t[]){degrees[count]}, 1);
        take_factors(drinfeld_squarefree, f);
        must(drinfeld_is_irreducible(&prime, f));
        take((uint64_t[]){(uint64_t)prime}, 1);
        if (round < 3)
            take_arithmetic(field, R, f);
        drinfeld_poly_free(f);
    }
    free(buffer);
    return status != DRINFELD_UNSUPPORTED;
}

int main(void)
{
    static const ring rings[] = {{0, 2},
                                 {0, 3},
                                 {0, 3329},
                                 {0, 65537},
                                 {0, 2147483647},
                                 {0, 4294967291U},
                                 {0, UINT64_C(4294967311)},
                                 {0, UINT64_MAX - 58},
                                 {2, 3},
                                 {3, 3},
                                 {4, 15},
                                 {8, 0x1b},
                                 {13, 0x1b},
                                 {16, 0x2b},
                                 {17, 9},
                                 {32, 0x8d},
                                 {63, 3},
                                 {64, 0x1b}};
    for (size_t i = 0; i < 2 * (sizeof rings / sizeof *rings); i++) {
        const ring R = rings[i / 2];
        int present = 1;
        state = digest = 1;
        for (size_t degree = 1; present && degree < (R.k || R.m > 3 ? 50 : LONGEST);
             degree += 1 + degree / 3)
            present = answer(R, degree, i % 2 * 300000);
        if (present)
            printf("%u %llu: %016llx\n", (unsigned)R.k, (unsigned long long)R.m,
                   (unsigned long long)digest);
    }
    return 0;
}
