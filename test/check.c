/* The suite that tests the library's insides, and what its tests share. */
#include "check.h"

const field_name kinds[] = {{"2", NULL},
                            {"3", NULL},
                            {"2^60-93", NULL},
                            {"2^127-1", NULL},
                            {"2^8", "t^8+t^4+t^3+t+1"},
                            {"2^13", "t^13+t^12+t^10+t^7+t^4+t^3+1"},
                            {"2^64", "t^64+t^4+t^3+t+1"},
                            {"2^67", "t^67+t^5+t^2+t+1"},
                            {"3^5", "t^5+2*t+1"},
                            {"(2^64+13)^2", NULL}};

const field_name edges[] = {{"7", NULL},
                            {"12289", NULL},
                            {"65521", NULL},
                            {"2^20-3", NULL},
                            {"2^23-15", NULL},
                            {"998244353", NULL},
                            {"2^31-1", NULL},
                            {"2^32+15", NULL},
                            {"2^45-55", NULL},
                            {"2^50-27", NULL},
                            {"2^50+55", NULL},
                            {"63*2^44+1", NULL},
                            {"2^62-57", NULL},
                            {"127", NULL},
                            {"2^63-25", NULL},
                            {"2^64-59", NULL},
                            {"2^64+13", NULL},
                            {"2^100-15", NULL},
                            {"2^128-159", NULL},
                            {"2^255-19", NULL},
                            {"2^521-1", NULL},
                            {"4", NULL},
                            {"2^32", NULL},
                            {"2^128", NULL},
                            {"(2^31-1)^2", NULL},
                            {"251^4", NULL},
                            {"3^7", NULL},
                            {"61^2", NULL},
                            {"2039", NULL},
                            {"2^32-5", NULL},
                            {"2^200", "0x1c555f8746e1bf03e03902795a2b08730f4ffc52533d051c28b"},
                            {"3^29", NULL}};

void run_over(const char *name, void (*test)(const field_name *), const field_name *fields,
              size_t count)
{
    char full[96];
    for (size_t i = 0; i < count; i++) {
        snprintf(full, sizeof full, "%s over %s", name, fields[i].q);
        if (begin_test(full)) {
            test(&fields[i]);
            end_test();
        }
    }
}

drinfeld_field *open_field(const field_name *name, unsigned kernels)
{
    drinfeld_context *ctx;
    drinfeld_field *F;
    OK(drinfeld_context_new(&ctx));
    OK(drinfeld_set(ctx, DRINFELD_KERNELS, kernels));
    OK(drinfeld_set(ctx, DRINFELD_SEED, seed));
    OK(drinfeld_field_parse(&F, ctx, name->q, name->modulus));
    dr_announce_degree(F, SIZE_MAX / 2);
    dr_release(ctx, 0);
    return F;
}

bool holds_only_scratch(const drinfeld_context *ctx)
{
    size_t blocks = 0;
    for (const dr_block *block = ctx->blocks.next; block != &ctx->blocks; block = block->next)
        blocks++;
    for (const dr_chunk *chunk = ctx->bottom.above; chunk; chunk = chunk->above)
        blocks--;
    return blocks == 0 && ctx->height == 0;
}

void close_field(drinfeld_field *F)
{
    drinfeld_context *ctx = F->ctx;
    OK(dr_end(ctx, 0));
    drinfeld_field_free(F);
    REQUIRE(holds_only_scratch(ctx));
    drinfeld_context_free(ctx);
}

void *counting_allocator(void *count, void *block, size_t size)
{
    ++*(size_t *)count;
    if (!block)
        return malloc(size);
    free(block);
    return NULL;
}

drinfeld_poly *parsed(drinfeld_field *F, const char *text)
{
    drinfeld_poly *f;
    OK(drinfeld_poly_parse(&f, F, text, strlen(text)));
    return f;
}

static bool text_is(char *got, const char *text)
{
    const bool equal = !strcmp(got, text);
    if (!equal)
        printf("got %.200s\nnot %.200s\n", got, text);
    digest(got);
    drinfeld_text_free(got);
    return equal;
}

bool poly_is(drinfeld_poly *f, const char *text)
{
    char *got;
    OK(drinfeld_poly_text(&got, f));
    drinfeld_poly_free(f);
    return text_is(got, text);
}

bool factors_are(drinfeld_factors *factors, const char *text)
{
    char *got;
    OK(drinfeld_factors_text(&got, factors));
    drinfeld_factors_free(factors);
    return text_is(got, text);
}

dr_poly random_poly(const dr_fq *F, size_t n)
{
    dr_poly a = dr_poly_random(F, n, &random_state);
    if (a.len < n)
        dr_poly_add(F, &a, dr_monomial(F, F->one, n - 1, 0));
    return a;
}

dr_poly random_monic(const dr_fq *F, size_t n)
{
    const dr_poly a = random_poly(F, n);
    dr_put(F, a.c, n - 1, F->one);
    return a;
}

dr_poly random_squarefree(const dr_fq *F, size_t n)
{
    for (;;) {
        const dr_poly a = random_monic(F, n);
        if (dr_poly_gcd(F, a, dr_poly_derivative(F, a)).len <= 1)
            return a;
    }
}

bool same(const dr_fq *F, dr_poly a, dr_poly b)
{
    return !dr_failed(F->ctx) && a.len == b.len &&
           (!a.len || !memcmp(a.c, b.c, 8 * dr_words(F, a.len)));
}

/* r += c x^shift b, by way of the element t. */
static void add_multiple(const dr_fq *F, uint64_t *r, const uint64_t *c, size_t shift, dr_poly b,
                         uint64_t *t)
{
    for (size_t j = 0; j < b.len && !dr_is_zero(F, c); j++) {
        F->op.mul(F, t, c, dr_at(F, b.c, j));
        F->op.add(F, t, t, dr_at(F, r, shift + j), 1);
        dr_put(F, r, shift + j, t);
    }
}

dr_poly plain_product(const dr_fq *F, dr_poly a, dr_poly b)
{
    uint64_t *r = dr_zeros(F, a.len + b.len), *t = dr_vector(F, 1);
    for (size_t i = 0; i < a.len; i++)
        add_multiple(F, r, dr_at(F, a.c, i), i, b, t);
    return dr_poly_in(F, r, a.len + b.len);
}

dr_poly plain_remainder(const dr_fq *F, dr_poly a, dr_poly b)
{
    uint64_t *inverse = dr_vector(F, 1), *c = dr_vector(F, 1), *t = dr_vector(F, 1);
    F->op.invert(F, inverse, dr_lead(F, b));
    F->op.negate(F, inverse, inverse, 1);
    a = dr_poly_copy(F, a, 0);
    for (size_t top = a.len; top >= b.len; top--) {
        F->op.mul(F, c, dr_at(F, a.c, top - 1), inverse);
        add_multiple(F, a.c, c, top - b.len, b, t);
    }
    return dr_poly_in(F, a.c, a.len);
}

/* Lengths at which the plain references stay quick: the wider the elements, the shorter. */
size_t longest(const dr_fq *F)
{
    if (F->packed)
        return DR_TUNED(700, 300);
    return F->base || F->width > 1 ? DR_TUNED(40, 18) : DR_TUNED(200, 70);
}

/* Every word as large as the field allows, which is what bounds the sums in the kernels. */
dr_poly extreme_poly(const dr_fq *F, size_t n)
{
    const dr_fq *prime = F->base ? F->base : F;
    uint64_t *c = dr_zeros(F, n), *element = dr_zeros(F, 1), *digit = dr_vector(prime, 1);
    memcpy(digit, prime->order.limb, 8 * prime->width);
    digit[0]--;
    for (size_t j = 0; j < F->degree; j++)
        dr_put(prime, element, j, digit);
    for (size_t i = 0; i < n; i++)
        dr_put(F, c, i, element);
    return (dr_poly){c, n};
}

void at_each_level(const field_name *name, void (*test)(const dr_fq *))
{
    for (unsigned level = DRINFELD_KERNELS_C; level <= best_kernels(); level++) {
        drinfeld_field *F = open_field(name, level);
        test(F);
        close_field(F);
    }
}

void describe(const dr_fq *F, size_t m, size_t n)
{
    snprintf(detail, sizeof detail, "level %u, sizes %u and %u", F->level, (unsigned)m,
             (unsigned)n);
}

void run_everywhere(const char *name, void (*test)(const field_name *))
{
    run_over(name, test, kinds, COUNT(kinds));
    run_over(name, test, edges, COUNT(edges));
}

drinfeld_poly *published(const dr_fq *F, dr_poly value)
{
    F->self->references++;
    return dr_keep(F, value, NULL);
}

int main(int argc, char **argv)
{
    begin_suite(argc, argv);
    test_fields();
    test_poly();
    test_modcomp();
    test_methods();
    test_factor();
    test_roots();
    test_structure();
    test_threads();
    test_paper();
    test_arithmetic();
    test_orders();
    test_lists();
    test_sequences();
    test_text();
    test_notations();
    test_api();
    test_faults();
    test_safeguards();
    test_regressions();
    return end_suite();
}
