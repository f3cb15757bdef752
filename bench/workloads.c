/* The workloads, and their inputs. */
#include "suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define P60 "2^60-93"
#define P255 "2^255-19"
#define BN254 "21888242871839275222246405745257275088548364400416034343698204186575808495617"
#define BN254_BASE "21888242871839275222246405745257275088696311157297823662689037894645226208583"
#define GF256 "2^8", "t^8+t^4+t^3+t^2+1"

#define GF8192 "2^13", "t^13+t^4+t^3+t+1"
#define GF2_32 "2^32", "t^32+t^7+t^3+t^2+1"
#define GF2_64 "2^64", "t^64+t^4+t^3+t+1"
#define P251_2 "(5*2^248-1)^2", "t^2+1"
#define END                                                                                        \
    {                                                                                              \
        NULL, NULL, NULL, DENSE, 0, 0, 0, 0                                                        \
    }

/* The targets are for the whole tool. */
const workload small_jobs[] = {{"p7-12", "7", NULL, DENSE, 20000, 12, 0, 3.5},
                               {"p3-100", "3", NULL, DENSE, 1000, 100, 0, 6},
                               {"p16bit-16", "65521", NULL, DENSE, 10000, 16, 0, 5},
                               {"p31bit-32", "2^31-1", NULL, DENSE, 2000, 32, 0, 7.5},
                               {"p60bit-8", P60, NULL, DENSE, 10000, 8, 0, 5},
                               {"p60bit-32", P60, NULL, DENSE, 1000, 32, 0, 6},
                               {"p60bit-64", P60, NULL, DENSE, 400, 64, 0, 6},
                               {"p255bit-4", P255, NULL, DENSE, 1000, 4, 0, 5.5},
                               {"p255bit-32", P255, NULL, DENSE, 60, 32, 0, 7},
                               {"p521bit-8", "2^521-1", NULL, DENSE, 200, 8, 0, 4},
                               {"p4096bit-8", "2^4096-2549", NULL, DENSE, 3, 8, 0, 4.5},
                               {"gf2-64", "2", NULL, DENSE, 10000, 64, 0, 4.5},
                               {"gf2-irreducible-571", "2", NULL, TESTED, 4000, 571, 0, 7},
                               {"gf2^13-split-8", GF8192, SPLIT, 10000, 8, 1, 22},
                               {"gf2^13-irreducible-128", GF8192, TESTED, 200, 128, 0, 40},
                               {"gf2^64-split-32", GF2_64, SPLIT, 200, 32, 1, 53},
                               {"gf2^571-16", "2^571", "t^571+t^10+t^5+t^2+1", DENSE, 6, 16, 0, 10},
                               {"gf7^3-30", "7^3", "t^3+6*t^2+4", DENSE, 500, 30, 0, 5},
                               {"gf3^97-16", "3^97", "t^97+t^12+2", DENSE, 10, 16, 0, 5},
                               {"gfp251bit^2-split-3", P251_2, SPLIT, 200, 3, 1, 7},
                               {"gfp251bit^2-32", P251_2, DENSE, 6, 32, 0, 9},
                               END};

const workload calls[] = {{"call-13-2", GF8192, LOCATOR, 20000, 2, 1, 180},
                          {"call-13-4", GF8192, LOCATOR, 10000, 4, 1, 100},
                          {"call-13-8", GF8192, LOCATOR, 4000, 8, 1, 75},
                          {"call-13-32", GF8192, LOCATOR, 400, 32, 1, 70},
                          {"call-13-64", GF8192, LOCATOR, 200, 64, 1, 60},
                          {"call-32-8", GF2_32, LOCATOR, 1000, 8, 1, 65},
                          {"call-32-32", GF2_32, LOCATOR, 200, 32, 1, 78},
                          {"call-32-128", GF2_32, LOCATOR, 20, 128, 1, 62},
                          {"call-64-2", GF2_64, LOCATOR, 4000, 2, 1, 500},
                          {"call-64-4", GF2_64, LOCATOR, 2000, 4, 1, 100},
                          {"call-64-8", GF2_64, LOCATOR, 1000, 8, 1, 75},
                          {"call-64-32", GF2_64, LOCATOR, 100, 32, 1, 118},
                          {"call-64-128", GF2_64, LOCATOR, 10, 128, 1, 118},
                          END};

const workload workloads[] = {
    {"p3-4000", "3", NULL, DENSE, 4, 4000, 0, 11},
    {"p16bit-2000", "65521", NULL, DENSE, 6, 2000, 0, 17},
    {"p31bit-2000", "2^31-1", NULL, DENSE, 6, 2000, 0, 13},
    {"pfft-2000", "998244353", NULL, DENSE, 6, 2000, 0, 9.5},
    {"pfft-split-65536", "998244353", NULL, SPLIT, 1, 65536, 1, 28},
    {"pfft-roots-262144", "2130706433", NULL, SOME_ROOTS, 1, 262144, 3, 25},
    {"p60bit-200", P60, NULL, DENSE, 100, 200, 0, 7},
    {"p60bit-2000", P60, NULL, DENSE, 4, 2000, 0, 10},
    {"p60bit-8000", P60, NULL, DENSE, 2, 8000, 0, 12},
    {"p60bit-equal", P60, NULL, PRODUCT, 4, 2000, 100, 7},
    {"p60bit-roots", P60, NULL, SPLIT, 4, 4096, 1, 10},
    {"p60bit-irreducible", P60, NULL, ONE_FACTOR, 4, 2000, 0, 17},
    {"p64bit-1000", "2^64-2^32+1", NULL, DENSE, 6, 1000, 0, 12},
    {"p64bit-roots-65536", "2^64-2^32+1", NULL, FEW_ROOTS, 1, 65536, 0, 7},
    {"p254bit-roots-8192", BN254, NULL, FEW_ROOTS, 1, 8192, 0, 7},
    {"p255bit-512", P255, NULL, DENSE, 4, 512, 0, 8},
    {"p255bit-roots", P255, NULL, SPLIT, 4, 256, 1, 14},
    {"p1024bit-256", "2^1024-105", NULL, DENSE, 2, 256, 0, 6},
    {"gf2-20000", "2", NULL, DENSE, 4, 20000, 0, 30},
    {"gf2-trinomial-44497", "2", NULL, TESTED, 1, 44497, 8575, 88},
    {"gf2^8-1000", GF256, DENSE, 3, 1000, 0, 50},
    {"gf2^32-roots", GF2_32, SPLIT, 3, 1024, 1, 36},
    {"gf2^128-128", "2^128", "t^128+t^7+t^2+t+1", DENSE, 4, 128, 0, 16},
    {"gf3^5-500", "3^5", "t^5+2*t+1", DENSE, 4, 500, 0, 13},
    {"gfp^2-500", "(2^31-1)^2", "t^2+1", DENSE, 4, 500, 0, 18},
    {"gfp^4-256", "2013265921^4", "t^4-11", DENSE, 2, 256, 0, 15},
    {"p60bit-2000-matrix", P60, NULL, BY_MATRIX, 4, 2000, 0, 1},
    END};

const workload structures[] = {
    {"isomorphism-40", "(2^31-1)^40", "default", ISOMORPHISM, 4, 40, 0, 1},
    {"isomorphism-41", "(2^31-1)^41", "default", ISOMORPHISM, 4, 41, 0, 1},
    {"isomorphism-12", BN254_BASE "^12", "default", ISOMORPHISM, 4, 12, 0, 1},
    {"subfield-1000", GF2_64, PENTANOMIAL, 1, 1000, 77, 1},
    {"binomial-65537", P255, NULL, BINOMIAL, 1, 65537, 3, 1},
    END};

/* Either side of each change of transform length, kernel or representation; and special shapes. */
const workload cliffs[] = {{"p60bit-2", P60, NULL, DENSE, 10000, 2, 0, 1},
                           {"p1024bit-2", "2^1024-105", NULL, DENSE, 100, 2, 0, 1},
                           {"p4096bit-2", "2^4096-2549", NULL, DENSE, 10, 2, 0, 1},
                           {"p2048bit-2", "2^2048+981", NULL, DENSE, 30, 2, 0, 1},
                           {"p60bit-16", P60, NULL, DENSE, 1000, 16, 0, 1},
                           {"p60bit-17", P60, NULL, DENSE, 1000, 17, 0, 1},
                           {"p60bit-33", P60, NULL, DENSE, 300, 33, 0, 1},
                           {"p60bit-1024", P60, NULL, DENSE, 4, 1024, 0, 1},
                           {"p60bit-1025", P60, NULL, DENSE, 4, 1025, 0, 1},
                           {"p60bit-2048", P60, NULL, DENSE, 3, 2048, 0, 1},
                           {"p60bit-2049", P60, NULL, DENSE, 3, 2049, 0, 1},
                           {"p3-20", "3", NULL, DENSE, 3000, 20, 0, 1},
                           {"p17bit-1000", "2^17-1", NULL, DENSE, 4, 1000, 0, 1},
                           {"p18bit-1000", "2^18-5", NULL, DENSE, 4, 1000, 0, 1},
                           {"p42bit-1000", "2^42-11", NULL, DENSE, 4, 1000, 0, 1},
                           {"p43bit-1000", "2^43-57", NULL, DENSE, 4, 1000, 0, 1},
                           {"p50bit-1000", "2^50-27", NULL, DENSE, 4, 1000, 0, 1},
                           {"p51bit-1000", "2^50+55", NULL, DENSE, 4, 1000, 0, 1},
                           {"p64bit-8", "2^64-59", NULL, DENSE, 3000, 8, 0, 1},
                           {"p65bit-500", "2^64+13", NULL, DENSE, 3, 500, 0, 1},
                           {"p512bit-8", "2^512-569", NULL, DENSE, 40, 8, 0, 1},
                           {"gf2-65", "2", NULL, DENSE, 5000, 65, 0, 1},
                           {"gf2-1000", "2", NULL, DENSE, 100, 1000, 0, 1},
                           {"gf2^8-16", GF256, DENSE, 1000, 16, 0, 1},
                           {"gf2^13-roots", GF8192, SPLIT, 300, 16, 1, 1},
                           {"gf2^64-200", GF2_64, DENSE, 3, 200, 0, 1},
                           {"gf2^65-200", "2^65", "t^65+t^18+1", DENSE, 3, 200, 0, 1},
                           {"gf3^5-16", "3^5", "t^5+2*t+1", DENSE, 500, 16, 0, 1},
                           {"gfp^2-8", "(2^31-1)^2", "t^2+1", DENSE, 300, 8, 0, 1},
                           {"p60bit-cyclotomic", P60, NULL, CYCLOTOMIC, 1, 2310, 0, 1},
                           {"p3-cyclotomic", "3", NULL, CYCLOTOMIC, 1, 6560, 0, 1},
                           {"gf2-cyclotomic", "2", NULL, CYCLOTOMIC, 1, 32767, 0, 1},
                           {"p60bit-trinomial", P60, NULL, TRINOMIAL, 1, 2000, 7, 1},
                           {"p3-trinomial", "3", NULL, TRINOMIAL, 1, 4000, 7, 1},
                           {"gf2-trinomial", "2", NULL, TRINOMIAL, 1, 19937, 881, 1},
                           {"p60bit-powers", P60, NULL, POWERS, 2, 10230, 10, 1},
                           {"p3-powers", "3", NULL, POWERS, 2, 10230, 10, 1},
                           {"gf2-powers", "2", NULL, POWERS, 4, 102300, 100, 1},
                           {"p60bit-quadratics", P60, NULL, PRODUCT, 1, 4000, 2, 1},
                           {"p16bit-cubics", "65521", NULL, PRODUCT, 1, 6000, 3, 1},
                           END};

/* Without peers. */
const workload scale[] = {{"p60bit-20000", P60, NULL, DENSE, 1, 20000, 0, 0},
                          {"gf2-200000", "2", NULL, DENSE, 1, 200000, 0, 0},
                          END};

static drinfeld_poly *parse(drinfeld_context *context, drinfeld_field *field, const char *text)
{
    drinfeld_poly *f;
    must(drinfeld_poly_parse(&f, field, text, strlen(text)), context);
    return f;
}

static drinfeld_poly *product(drinfeld_context *context, drinfeld_field *field, const workload *w)
{
    char *text = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&text, &size);
    for (size_t degree = 0, power = 1; degree < w->degree;) {
        drinfeld_poly *g;
        char *factor;
        must(w->shape == POWERS ? drinfeld_poly_random(&g, field, w->part)
                                : drinfeld_poly_random_irreducible(&g, field, w->part),
             context);
        must(drinfeld_poly_text(&factor, g), context);
        char start[400];
        snprintf(start, sizeof start, "(%s)", factor);
        fflush(out);
        if (!strstr(text, start)) {
            fprintf(out, "(%s)^%zu", factor, power);
            degree += power * w->part;
            power *= w->shape == POWERS ? 2 : 1;
        }
        drinfeld_text_free(factor);
        drinfeld_poly_free(g);
    }
    fclose(out);
    drinfeld_poly *f = parse(context, field, text);
    free(text);
    return f;
}

/* Over a word prime: one random root from each of as many equal stretches. */
static drinfeld_poly *many_roots(drinfeld_context *context, drinfeld_field *field,
                                 const workload *w)
{
    const uint64_t stretch = strtoull(w->q, NULL, 10) / w->degree;
    uint64_t *roots = calloc(w->degree + 1, sizeof *roots);
    drinfeld_poly *f;
    must(drinfeld_poly_random(&f, field, w->degree), context);
    must(drinfeld_poly_to_u64(roots, w->degree + 1, f), context);
    for (size_t i = 0; roots && i < w->degree; i++)
        roots[i] = i * stretch + roots[i] % stretch;
    must(drinfeld_poly_from_roots_u64(&f, field, roots, w->degree), context);
    free(roots);
    return f;
}

static drinfeld_poly *with_some_roots(drinfeld_context *context, drinfeld_field *field,
                                      const workload *w)
{
    drinfeld_poly *f, *linear;
    must(drinfeld_poly_random(&f, field, w->degree - w->part), context);
    for (size_t i = 0; i < w->part; i++) {
        must(drinfeld_poly_random(&linear, field, 1), context);
        must(drinfeld_multiply(&f, f, linear), context);
    }
    return f;
}

/* An irreducible polynomial of high degree takes many seconds to find, so it is kept in the current
 * directory. */
static drinfeld_poly *kept_irreducible(drinfeld_context *context, drinfeld_field *field,
                                       const workload *w, size_t i)
{
    char path[96], *text = NULL;
    size_t room = 0;
    const uint64_t seed = drinfeld_get(context, DRINFELD_SEED);
    snprintf(path, sizeof path, "%s-%llu-%zu.txt", w->name, (unsigned long long)seed, i);
    drinfeld_poly *f = NULL;
    FILE *file = fopen(path, "r");
    if (file && getline(&text, &room, file) > 0 && strchr(text, '\n'))
        f = parse(context, field, text);
    free(text);
    if (file)
        fclose(file);
    if (f)
        return f;
    must(drinfeld_set(context, DRINFELD_SEED, seed << 8 | i), context);
    must(drinfeld_poly_random_irreducible(&f, field, w->degree), context);
    must(drinfeld_set(context, DRINFELD_SEED, seed), context);
    must(drinfeld_poly_text(&text, f), context);
    file = fopen(path, "w");
    if (file) {
        fprintf(file, "%s\n", text);
        fclose(file);
    }
    return f;
}

static drinfeld_poly *irreducible_below(drinfeld_context *context, drinfeld_field *field,
                                        const workload *w)
{
    drinfeld_field *below;
    drinfeld_poly *f;
    char *text;
    must(drinfeld_field_text(&text, field), context);
    text[strcspn(text, "^")] = '\0';
    must(drinfeld_field_parse(&below, context, text, NULL), context);
    must(drinfeld_poly_random_irreducible(&f, below, w->degree), context);
    must(drinfeld_poly_text(&text, f), context);
    return parse(context, field, text);
}

drinfeld_poly *make_input(drinfeld_context *context, drinfeld_field *field, const workload *w,
                          size_t i)
{
    char text[64];
    drinfeld_poly *f;
    switch (w->shape == TESTED && w->part ? TRINOMIAL : w->shape) {
    case ONE_FACTOR:
        return kept_irreducible(context, field, w, i);
    case SPLIT:
    case LOCATOR:
    case PRODUCT:
    case POWERS:
        return w->degree > 20000 && w->shape == SPLIT ? many_roots(context, field, w)
                                                      : product(context, field, w);
    case SOME_ROOTS:
        return with_some_roots(context, field, w);
    case CYCLOTOMIC:
        snprintf(text, sizeof text, "x^%zu - 1", w->degree);
        return parse(context, field, text);
    case TRINOMIAL:
        snprintf(text, sizeof text, "x^%zu + x^%zu + 1", w->degree, w->part);
        return parse(context, field, text);
    case PENTANOMIAL:
        snprintf(text, sizeof text, "x^%zu + x^%zu + x^13 + x^2 + 1", w->degree, w->part);
        return parse(context, field, text);
    case BINOMIAL:
        snprintf(text, sizeof text, "x^%zu - %zu", w->degree, w->part);
        return parse(context, field, text);
    case ISOMORPHISM:
        return irreducible_below(context, field, w);
    default:
        must(drinfeld_poly_random(&f, field, w->degree), context);
        return f;
    }
}
