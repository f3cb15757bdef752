/* drinfeld_roots_u64, and with it every way to roots, against trying each element and planted
 * roots. */
#include "check.h"

enum { MOST = 300 };

/* As integers. */
static uint64_t *integers_of(const dr_fq *F, dr_poly f, size_t length)
{
    uint64_t *c = dr_scratch_words(F->ctx, length);
    OK(drinfeld_poly_to_u64(c, length, &(drinfeld_poly){.field = F, .value = f}));
    return c;
}

static bool vanishes(const dr_fq *F, const uint64_t *c, size_t length, uint64_t point)
{
    uint64_t value[8] = {0}, x[8], term[8];
    F->op.encode(F, x, dr_natural_of(&point, 1));
    while (length--) {
        F->op.encode(F, term, dr_natural_of(c + length, 1));
        F->op.mul(F, value, value, x);
        F->op.add(F, value, value, term, 1);
    }
    return dr_is_zero(F, value);
}

/* Every polynomial of low degree, monic or not and with leading zeros; then a sample of longer
 * ones. */
static void by_trial(const field_name *name)
{
    for (unsigned level = DRINFELD_KERNELS_C; level <= dr_min(best_kernels(), 2); level++) {
        drinfeld_field *F = open_field(name, level);
        const size_t q = dr_natural_size(F->order), all = q > 16 ? 0
                                                          : q == 8 || q == 16
                                                              ? 65536 / DR_TUNED(1, 16)
                                                              : 4000;
        DR_INVARIANT(q > 0);
        for (size_t index = 1; index < all + 300; index++) {
            uint64_t c[20], roots[20];
            size_t length = index < all ? 17 : 2 + index % 18, count, found = 0;
            for (size_t i = 0, rest = index; i < length; i++, rest /= q)
                c[i] = index < all ? rest % q : i + 1 < length ? below(q) : 1;
            snprintf(detail, sizeof detail, "level %u, number %u", level, (unsigned)index);
            OK(drinfeld_roots_u64(roots, &count, F, c, length));
            length = dr_natural_of(c, length).count;
            for (uint64_t x = 0; x < q; x++)
                if (vanishes(F, c, length, x))
                    CHECK(found < count && roots[found++] == x);
            CHECK(found == count);
        }
        close_field(F);
    }
}

/* A unit times n linear factors, with the root 0 and repeats among them, and perhaps another
 * factor. */
static void check_planted(drinfeld_field *F, size_t n, unsigned kind)
{
    const size_t mark = dr_mark(F->ctx);
    uint64_t planted[MOST], roots[MOST + 8];
    drinfeld_poly *irreducible;
    drinfeld_factors *list;
    OK(drinfeld_poly_random_irreducible(&irreducible, F, 2 + below(2)));
    dr_poly f = dr_poly_mul(F, random_poly(F, 1),
                            kind & 1 ? irreducible->value : random_poly(F, 1)),
            root = dr_poly_zero();
    for (size_t i = 0; i < n; i++) {
        root = kind & 2 && below(3) == 0 ? root : random_poly(F, 1);
        planted[i] = *integers_of(F, root, 1);
        f = dr_poly_mul(F, f, dr_poly_difference(F, dr_monomial(F, F->one, 1, 0), root));
    }
    size_t count, total = 0;
    snprintf(detail, sizeof detail, "%u roots of kind %u", (unsigned)n, kind);
    OK(drinfeld_roots_u64(roots, &count, F, integers_of(F, f, f.len + kind / 2), f.len + kind / 2));
    OK(drinfeld_roots(&list, &(drinfeld_poly){.field = F, .value = f}));
    CHECK(list->count == count);
    for (size_t j = 0; j < dr_min(count, list->count); j++) {
        size_t copies = 0;
        for (size_t i = 0; i < n; i++)
            copies += planted[i] == roots[j];
        CHECK(copies == list->entry[j]->count &&
              roots[j] == *integers_of(F, list->entry[j]->value, 1));
        CHECK(j == 0 || roots[j - 1] < roots[j]);
        total += copies;
    }
    CHECK(total == n);
    drinfeld_factors_free(list);
    drinfeld_poly_free(irreducible);
    dr_release(F->ctx, mark);
}

static void planted(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    for (size_t n = 0; n < DR_TUNED(MOST, 40); n += 1 + n / 8 * n / 2)
        for (unsigned kind = n > 40 ? 3 : 0; kind < 4; kind++)
            check_planted(F, n, kind);
    close_field(F);
}

/* Every k, on a dense modulus, in plain C and with the best kernels. */
static void every_binary_field(void)
{
    for (size_t k = 2; k <= 64; k++) {
        drinfeld_field *two = open_field(&kinds[0], k % 2), *F;
        drinfeld_poly *modulus;
        OK(drinfeld_poly_random_irreducible(&modulus, two, k));
        OK(drinfeld_field_extension(&F, two, k, modulus));
        for (size_t n = 1; n <= 13; n++)
            check_planted(F, n, (unsigned)below(4));
        drinfeld_poly_free(modulus);
        drinfeld_field_free(F);
        close_field(two);
    }
}

/* The first input is the easiest, and only the later ones make the field choose its kernels. */
static void allocates_once(const field_name *name)
{
    drinfeld_field *G = open_field(name, 0);
    for (size_t n = 2; n < MOST; n = 3 * n + 2) {
        drinfeld_context *ctx;
        drinfeld_field *F;
        uint64_t roots[MOST] = {1};
        size_t calls = 0, count;
        OK(drinfeld_context_with_allocator(&ctx, counting_allocator, &calls));
        OK(drinfeld_field_parse(&F, ctx, name->q, name->modulus));
        OK(drinfeld_roots_u64(roots, &count, F, roots, n + 1));
        calls = 0;
        for (size_t turn = 0, mark = dr_mark(G->ctx); turn < 600 / n;
             turn++, dr_release(G->ctx, mark)) {
            dr_poly f = random_poly(G, turn % 2 ? below(n) + 1 : 1);
            while (f.len <= n)
                f = dr_poly_mul(G, f, random_poly(G, 2));
            OK(drinfeld_roots_u64(roots, &count, F, integers_of(G, f, n + 1), n + 1));
        }
        snprintf(detail, sizeof detail, "degree %u", (unsigned)n);
        CHECK(calls == 0);
        drinfeld_context_free(ctx);
    }
    close_field(G);
}

static void refusals(void)
{
    drinfeld_field *F = open_field(&kinds[4], 0), *wide = open_field(&kinds[7], 0),
                   *three = open_field(&kinds[1], 0);
    uint64_t roots[2];
    size_t count = 9;
    CHECK(drinfeld_roots_u64(roots, &count, F, (uint64_t[]){256, 1}, 2) == DRINFELD_BAD_ARGUMENT &&
          !count && strstr(drinfeld_message(F->ctx), "less than"));
    CHECK(drinfeld_roots_u64(roots, &count, F, (uint64_t[]){0, 0}, 2) == DRINFELD_ZERO_POLYNOMIAL);
    CHECK(drinfeld_roots_u64(roots, &count, F, NULL, 0) == DRINFELD_ZERO_POLYNOMIAL);
    CHECK(drinfeld_roots_u64(NULL, &count, F, (uint64_t[]){1, 1}, 2) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_roots_u64(roots, &count, wide, (uint64_t[]){1, 1}, 2) == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_roots_u64(NULL, &count, F, (uint64_t[]){5}, 1) == DRINFELD_OK && !count);
    OK(drinfeld_roots_u64(roots, &count, three, (uint64_t[]){UINT64_MAX - 1, 1, 6}, 3));
    CHECK(count == 1 && roots[0] == 1);
    close_field(F);
    close_field(wide);
    close_field(three);
}

void test_roots(void)
{
    static const field_name tiny[] = {{"2", NULL},  {"3", NULL},  {"4", NULL},
                                      {"7", NULL},  {"8", NULL},  {"9", NULL},
                                      {"16", NULL}, {"64", NULL}, {"2^8", "0x11b"}};
    static const field_name words[] = {
        {"2", NULL},       {"7", NULL},    {"12289", NULL}, {"2^31-1", NULL}, {"2^60-93", NULL},
        {"2^64-59", NULL}, {"2^13", NULL}, {"2^64", NULL},  {"3^5", NULL},    {"(2^31-1)^2", NULL}};
    run_over("roots by trial", by_trial, tiny, COUNT(tiny));
    run_over("planted roots", planted, words, COUNT(words));
    run("roots over every GF(2^k)", every_binary_field);
    if (DR_TUNED(true, false))
        run_over("roots without allocating", allocates_once, words, COUNT(words));
    run("refusals of roots", refusals);
}
