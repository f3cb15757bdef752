/* Measurements from inside the library: the lift, two ways to compose, and how often a module
 * splits. */
#include "bench.h"
#include "suite.h"

#include "../src/compose/kedlaya_umans.h"
#include "../src/paper/algorithm2.h"

#include <math.h>
#include <stdio.h>

/* A random monic f of degree n, prepared, with two random residues. */
typedef struct {
    drinfeld_context *ctx;
    drinfeld_field *F;
    dr_modulus M;
    dr_poly a, b, r;
} ring;

static void draw_ring(ring *R, size_t n)
{
    dr_poly f = dr_monomial(R->F, R->F->one, n, 0);
    dr_poly_add(R->F, &f, dr_poly_random(R->F, n, &R->ctx->samples));
    dr_modulus_init(&R->M, R->F, f);
    R->a = dr_poly_random(R->F, n, &R->ctx->samples);
    R->b = dr_poly_random(R->F, n, &R->ctx->samples);
    R->r = dr_residue(&R->M);
}

static void open_field(ring *R, const settings *s, uint64_t p)
{
    R->ctx = new_context(s);
    must(drinfeld_field_prime(&R->F, R->ctx, p), R->ctx);
    dr_fq_choose_kernels(R->F);
}

static void close_field(ring *R)
{
    must(R->ctx->status, R->ctx);
    drinfeld_context_free(R->ctx);
}

#define P60 ((UINT64_C(1) << 60) - 93)

/* The slope of the least-squares line through (i log 2, log y[i]). */
static double exponent(const double *y, size_t count)
{
    double above = 0, below = 0;
    for (size_t i = 0; i < count; i++) {
        const double x = (double)i - (double)(count - 1) / 2;
        above += x * log2(y[i]);
        below += x * x;
    }
    return above / below;
}

/* The field's own matrix product, and the seconds spent in it. */
static dr_ops plain_ops;
static double matrix_seconds;

static void timed_table_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t count,
                            const dr_table *table)
{
    const double start = now();
    plain_ops.table_mul(F, r, a, count, table);
    matrix_seconds += now() - start;
}

/* Unless another is given, the budget is one that does not bind. */
bool study_lift(const settings *s)
{
    enum { SIZES = 5 };
    double seconds[SIZES], matrices[SIZES], rest[SIZES], peak[SIZES];
    bool agreed = true;
    puts(
        "| n = k | Algorithm 1, s | in matrix products | in the rest | peak MiB | recurrence, s |\n"
        "| ---: | ---: | ---: | ---: | ---: | ---: |");
    for (size_t i = 0; i < SIZES; i++) {
        const size_t n = (size_t)1000 << i;
        ring R;
        open_field(&R, s, P60);
        must(drinfeld_set(R.ctx, DRINFELD_BUDGET, s->budget ? s->budget : UINT32_MAX), R.ctx);
        plain_ops = R.F->op;
        R.F->op.table_mul = timed_table_mul;
        draw_ring(&R, n);
        const dr_module phi = {&R.M, dr_xi_1(&R.M, NULL), dr_xi_0(&R.M), R.a, R.b};
        dr_poly fast[2], slow[2];
        const int runs = n < 8000 ? (int)(8000 / n) : 1;
        double start = now();
        matrix_seconds = 0;
        for (int run = 0; run < runs; run++)
            dr_lift(&phi, fast, n);
        seconds[i] = (now() - start) / runs;
        matrices[i] = matrix_seconds / runs;
        rest[i] = seconds[i] - matrices[i];
        peak[i] = (double)drinfeld_peak_memory(R.ctx) / (1 << 20);
        printf("| %zu | %.3g | %.3g | %.3g | %.0f |", n, seconds[i], matrices[i], rest[i], peak[i]);
        if (n <= 2000) {
            start = now();
            dr_lift_by_recurrence(&phi, slow, n);
            printf(" %.3g", now() - start);
            agreed = agreed && !dr_poly_compare(R.F, fast[0], slow[0]);
        }
        puts(" |");
        close_field(&R);
    }
    printf("| fitted exponent | %.2f | %.2f | %.2f | %.2f | |%s\n", exponent(seconds, SIZES),
           exponent(matrices, SIZES), exponent(rest, SIZES), exponent(peak, SIZES),
           agreed ? "" : " THE ANSWERS DIFFER");
    return agreed;
}

static void compose_by_tables(void *data)
{
    ring *R = data;
    dr_ku_compose(&R->M, &R->r, R->a, R->b);
}

static void compose_by_matrices(void *data)
{
    ring *R = data;
    const size_t mark = dr_mark(R->ctx);
    dr_composer A;
    dr_composer_init(&A, &R->M, R->b, 1, dr_table_budget(&R->M));
    dr_compose(&A, &R->r, R->a);
    dr_release(R->ctx, mark);
}

bool study_kedlaya_umans(const settings *s)
{
    bool agreed = true;
    puts("| p | degree | largest small prime | Kedlaya-Umans, ms | Brent-Kung, ms | ratio |\n"
         "| --- | ---: | ---: | ---: | ---: | ---: |");
    for (size_t i = 0; i < 6; i++) {
        const size_t n = (size_t)16 << 2 * (i % 3);
        ring R;
        open_field(&R, s, i < 3 ? 65521 : P60);
        draw_ring(&R, n);
        const double slow = time_calls(compose_by_tables, &R);
        const dr_poly r = dr_poly_copy(R.F, R.r, 0);
        const double fast = time_calls(compose_by_matrices, &R);
        agreed = agreed && !dr_poly_compare(R.F, r, R.r);
        printf("| %s | %zu | %zu | %.3g | %.3g | %.0f |%s\n", i < 3 ? "65521" : "2^60-93", n,
               dr_ku_shape_of(&R.M).last, 1e3 * slow, 1e3 * fast, slow / fast,
               agreed ? "" : " THE ANSWERS DIFFER");
        close_field(&R);
    }
    return agreed;
}

/* The inputs reach step 3 of Algorithm 2: squarefree, reducible, and without roots. */
void study_splitting(const settings *s)
{
    static const uint64_t primes[] = {3, 7, P60};
    puts("| q | degree | inputs | split by the first module | expected of fair coins |\n"
         "| ---: | ---: | ---: | ---: | ---: |");
    for (size_t i = 0; i < 6; i++) {
        const size_t n = i % 2 ? 100 : 10, inputs = 1000;
        size_t splits = 0;
        double expected = 0;
        ring R;
        open_field(&R, s, primes[i / 2]);
        for (size_t found = 0, mark = dr_mark(R.ctx); found < inputs; dr_release(R.ctx, mark)) {
            draw_ring(&R, n);
            must(R.ctx->status, R.ctx);
            if (dr_poly_gcd(R.F, R.M.f, dr_poly_derivative(R.F, R.M.f)).len > 1)
                continue;
            const dr_poly xi = dr_xi_1(&R.M, NULL);
            size_t count = 0, least = n;
            for (drinfeld_poly *group = dr_sweep(&R.M, xi); group; group = dr_list_pop(group)) {
                count += dr_degree(group->value) / group->count;
                least = dr_min(least, group->count);
            }
            if (count == 1 || least == 1)
                continue;
            const dr_module phi = dr_cm_module(&R.M, xi, dr_random_linear(&R.M));
            const size_t degree = dr_degree(dr_supersingular(&phi, n, n));
            splits += degree > 0 && degree < n;
            expected += 1 - pow(2, 1 - (double)count);
            found++;
        }
        printf("| %llu | %zu | %zu | %zu | %.0f |\n", (unsigned long long)primes[i / 2], n, inputs,
               splits, expected);
        close_field(&R);
    }
}
