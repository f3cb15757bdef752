/* For a build with any of the switches: what is left in is right, within the promised buffer, and
 * what is left out says so. It uses drinfeld.h alone. */
#include "drinfeld.h"

#include <stdio.h>
#include <stdlib.h>

#ifdef DRINFELD_TINY
#define DRINFELD_NO_MALLOC
#define DRINFELD_NO_TEXT
#define DRINFELD_NO_BIG_PRIMES
#define DRINFELD_NO_EXTENSIONS
#define DRINFELD_NO_MATRIX
#endif

enum {
    LEFT_OUT = 0
#ifdef DRINFELD_NO_MALLOC
               | 1
#endif
#ifdef DRINFELD_NO_TEXT
               | 2
#endif
#ifdef DRINFELD_NO_BIG_PRIMES
               | 4
#endif
#ifdef DRINFELD_NO_EXTENSIONS
               | 8
#endif
#ifdef DRINFELD_NO_MATRIX
               | 16
#endif
};

static unsigned passed, failed;

#define EXPECT(condition) ((condition) ? passed++ : (printf("line %d\n", __LINE__), failed++))

static drinfeld_status wanted(int feature)
{
    return LEFT_OUT & feature ? DRINFELD_UNSUPPORTED : DRINFELD_OK;
}

static size_t order_modulo(uint64_t q, size_t m)
{
    size_t order = 1;
    for (uint64_t power = q % m; power != 1 % m; power = power * (q % m) % m)
        order++;
    return order;
}

static size_t gcd(size_t a, size_t b)
{
    return b ? gcd(b, a % b) : a;
}

/* x^n - 1 has a root of each order m that divides n, whose degree is the order of q modulo m. */
static void cyclotomic(uint64_t p, size_t bits, size_t k, size_t n, drinfeld_job job)
{
    const size_t size = drinfeld_buffer_size(bits, k, n, job);
    void *buffer = malloc(size);
    uint64_t *c = calloc(n + 1, sizeof *c), q = 1;
    size_t *roots_of_degree = calloc(n + 1, sizeof *roots_of_degree);
    drinfeld_context *ctx;
    drinfeld_field *field;
    drinfeld_poly *f;
    drinfeld_factors *factors, *roots;
    int prime = 1;
    if (!buffer || !c || !roots_of_degree)
        abort();
    for (size_t i = 0; i < k; i++)
        q *= p;
    for (size_t i = 0; i < n; i++)
        roots_of_degree[order_modulo(q, n / gcd(n, i))]++;
    c[0] = p - 1;
    c[n] = 1;
    drinfeld_context_in_buffer(&ctx, buffer, size);
    drinfeld_set(ctx, DRINFELD_METHOD, job == DRINFELD_JOB_MATRIX);
    drinfeld_field_prime(&field, ctx, p);
    if (k > 1)
        drinfeld_field_extension(&field, field, k, NULL);
    drinfeld_poly_from_u64(&f, field, c, n + 1);
    EXPECT(drinfeld_is_irreducible(&prime, f) == DRINFELD_OK && !prime);
    EXPECT(drinfeld_roots(&roots, f) == DRINFELD_OK &&
           drinfeld_factors_count(roots) == roots_of_degree[1]);
    drinfeld_factors_free(roots);
    EXPECT(drinfeld_factor(&factors, f) == DRINFELD_OK);
    size_t left = n;
    for (size_t i = 0; i < drinfeld_factors_count(factors); i++) {
        const size_t degree = drinfeld_poly_length(drinfeld_factors_at(factors, i)) - 1;
        left -= roots_of_degree[degree] >= degree ? degree : 0;
        roots_of_degree[degree] -= degree;
    }
    EXPECT(left == 0);
    free(roots_of_degree);
    free(c);
    free(buffer);
}

static void left_out(void)
{
    static unsigned char buffer[1 << 17];
    drinfeld_context *ctx;
    drinfeld_field *field, *other;
    drinfeld_poly *f, *g;
    char *text;
    EXPECT(drinfeld_context_new(&ctx) == wanted(1));
    drinfeld_context_free(ctx);
    drinfeld_context_in_buffer(&ctx, buffer, sizeof buffer);
    EXPECT(drinfeld_field_prime(&field, ctx, 561) == DRINFELD_NOT_A_FIELD);
    drinfeld_field_prime(&field, ctx, 7);
    drinfeld_poly_from_u64(&f, field, (uint64_t[]){1, 0, 1}, 3);
    EXPECT(drinfeld_poly_text(&text, f) == wanted(2));
    EXPECT(drinfeld_poly_parse(&g, field, "x", 1) == wanted(2));
    EXPECT(drinfeld_field_prime_bytes(&other, ctx, (uint8_t[]){1, 0, 0, 0, 0, 0, 0, 0, 13}, 9) ==
           wanted(4));
    EXPECT(drinfeld_field_extension(&other, field, 2, f) == wanted(8));
    EXPECT(drinfeld_set(ctx, DRINFELD_METHOD, DRINFELD_MATRIX) == wanted(16));
    drinfeld_poly_from_u64(&g, field, (uint64_t[]){1}, 1);
    EXPECT(drinfeld_supersingular(&g, g, g, f) == wanted(16));
}

int main(void)
{
    left_out();
    for (size_t n = 11; n < 300; n = 2 * n + 1) {
        const drinfeld_job job = wanted(16) || n != 47 ? DRINFELD_JOB_FACTOR : DRINFELD_JOB_MATRIX;
        cyclotomic(2, 1, 1, 3 * n, job);
        cyclotomic(3, 2, 1, 2 * n, job);
        cyclotomic(2147483647, 31, 1, n + 1 + n % 7 * 3, job);
        cyclotomic(UINT64_MAX - 58, 64, 1, n, job);
        if (!wanted(8)) {
            cyclotomic(2, 1, 13, n, job);
            cyclotomic(3, 2, 4, n, job);
        }
    }
    cyclotomic(257, 9, 1, 256, DRINFELD_JOB_FACTOR);
    printf("%u passed, %u failed\n", passed, failed);
    return failed != 0;
}
