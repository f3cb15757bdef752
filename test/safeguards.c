/* Faulty arithmetic must end in DRINFELD_INTERNAL_ERROR, and not in a wrong answer or an endless
 * loop. These tests break a field's operations on purpose. */
#include "check.h"

#include "../src/factor/equal_degree.h"
#include "../src/factor/verify.h"

/* Ends the call that is in progress, and returns whether that found the arithmetic faulty. */
static bool found_faulty(const dr_fq *F)
{
    return dr_end(F->ctx, 0) == DRINFELD_INTERNAL_ERROR;
}

/* ---- The check of results ------------------------------------------------------------------- */

static bool is_refused(const dr_fq *F, drinfeld_poly *list, const drinfeld_poly *f)
{
    dr_verified(F, list, DR_COUNTS_MULTIPLICITY, f->value);
    return found_faulty(F);
}

/* x^2 (a b^3 c)^e, with one thing wrong at a time. */
static void check_wrong_lists(drinfeld_field *F, size_t length, size_t e)
{
    const dr_poly entries[] = {dr_monomial(F, F->one, 1, 0), random_monic(F, length + 1),
                               random_monic(F, 2 + length / 8), random_monic(F, length + 1)};
    const size_t multiplicities[] = {2, e, 3 * e, e};
    drinfeld_poly *list = NULL;
    dr_poly product = dr_poly_one(F);
    for (size_t i = 0; i < COUNT(entries); i++) {
        dr_list_push(&list, F, entries[i], multiplicities[i]);
        product = dr_poly_mul(F, product, dr_poly_power(F, entries[i], multiplicities[i]));
    }
    drinfeld_poly *f = published(F, product);
    describe(F, length, product.len);
    CHECK(!is_refused(F, list, f));
    CHECK(is_refused(F, list->next, f) && is_refused(F, NULL, f));
    for (drinfeld_poly *entry = list; entry; entry = entry->next) {
        const size_t place = below(entry->value.len - 1);
        dr_poly_add(F, &entry->value, dr_monomial(F, F->one, place, 0));
        CHECK(is_refused(F, list, f));
        dr_poly_subtract(F, &entry->value, dr_monomial(F, F->one, place, 0));
        entry->count++;
        CHECK(is_refused(F, list, f));
        entry->count--;
    }
    CHECK(!is_refused(F, list, f));
    dr_list_free(list);
    drinfeld_poly_free(f);
}

/* So many linear entries that a small field checks them modulo a polynomial. */
static void check_long_list(drinfeld_field *F)
{
    const size_t count = DR_VERIFY_MODULO_FROM;
    const uint64_t *roots = dr_poly_slice(F, random_poly(F, count), 0, count).c;
    drinfeld_poly *list = NULL, *f = published(F, dr_from_roots(F, roots, 0, count));
    for (size_t i = 0; i < count; i++)
        dr_list_push(&list, F, dr_from_roots(F, roots, i, 1), 1);
    CHECK(!is_refused(F, list, f));
    dr_poly_add(F, &list->next->value, dr_poly_one(F));
    CHECK(is_refused(F, list, f));
    dr_list_free(list);
    drinfeld_poly_free(f);
}

static void wrong_lists(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    for (size_t length = 1; length < 70; length += 1 + length / 8)
        check_wrong_lists(F, length, 1);
    for (size_t e = 2; e <= 9; e++) /* among them are p and p^2 */
        check_wrong_lists(F, 9, e);
    if (F->width == 1)
        check_long_list(F);
    close_field(F);
}

static void wrong_inverse(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    dr_fq_set(F, r, a);
}

/* Each public call that makes a list must pass it through that check. With wrong inverses, a gcd is
 * the right one times a constant. */
static void wrong_results(void)
{
    drinfeld_field *F = open_field(&kinds[2], 0);
    drinfeld_poly *f = parsed(F, "(x^2 + 3)^2*(x + 5)");
    drinfeld_factors *factors;
    size_t degrees[5], count;
    F->op.invert = wrong_inverse;
    CHECK(drinfeld_squarefree(&factors, f) == DRINFELD_INTERNAL_ERROR && !factors);
    CHECK(drinfeld_factor(&factors, f) == DRINFELD_INTERNAL_ERROR && !factors);
    CHECK(drinfeld_degrees(degrees, COUNT(degrees), &count, f) == DRINFELD_INTERNAL_ERROR);
    drinfeld_poly_free(f);

    f = parsed(F, "3*x + 1"); /* here only making it monic goes wrong */
    CHECK(drinfeld_factor(&factors, f) == DRINFELD_INTERNAL_ERROR && !factors);
    drinfeld_poly_free(f);

    f = parsed(F, "(x^2 + 1)*(x + 5)"); /* its squarefree part is right, and its factors are not */
    CHECK(drinfeld_factor(&factors, f) == DRINFELD_INTERNAL_ERROR && !factors);
    CHECK(drinfeld_degrees(degrees, COUNT(degrees), &count, f) == DRINFELD_INTERNAL_ERROR);
    drinfeld_poly_free(f);
    close_field(F);
}

/* A p-th root is a power of each coefficient modulo the field's modulus, and no loop notices if
 * that is wrong. Here the modulus becomes t^2, so that the root of t comes out as zero. */
static void wrong_pth_root(void)
{
    drinfeld_field *F = open_field(&(field_name){"9", "t^2 + 1"}, 0);
    drinfeld_poly *f = parsed(F, "x^3 + t");
    drinfeld_factors *parts;
    dr_put(F->base, dr_quotient_modulus(F).c, 0, dr_zeros(F->base, 1));
    dr_release(F->ctx, 0);
    CHECK(drinfeld_squarefree(&parts, f) == DRINFELD_INTERNAL_ERROR && !parts);
    drinfeld_poly_free(f);
    close_field(F);
}

/* ---- Loops ---------------------------------------------------------------------------------- */

/* Faulty arithmetic could pass an irreducible polynomial off as a product of smaller ones. */
static void giving_up(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    drinfeld_poly *irreducible;
    OK(drinfeld_poly_first_irreducible(&irreducible, F, 7));
    dr_sink sink = {.F = F, .take = dr_list_factor, .multiplicity = 1};
    dr_split_equal_degree(&sink, irreducible->value, 1, dr_poly_zero(), dr_poly_zero());
    CHECK(found_faulty(F) && !sink.list);
    drinfeld_poly_free(irreducible);
    close_field(F);
}

/* NOLINTBEGIN: these have the types of the operations that they stand for */
static void idle_mix(uint64_t *a, uint64_t *b, size_t words, const uint64_t *m)
{
    (void)a, (void)b, (void)words, (void)m;
}

static void idle_sum(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b, size_t n)
{
    (void)F, (void)r, (void)a, (void)b, (void)n;
}
/* NOLINTEND */

/* So that a loop which does spin fails the test, and does not hang it. */
static int lose_patience(void *events, const drinfeld_event *event)
{
    (void)event;
    return ++*(size_t *)events > 1000;
}

/* With one operation that does nothing, each of these loops would go round for ever. */
static void stuck_loops(void)
{
    for (int loop = 0; loop < 3; loop++) {
        drinfeld_field *F = open_field(&kinds[0], DRINFELD_KERNELS_C);
        size_t events = 0;
        const dr_poly a = random_poly(F, 68), b = random_poly(F, 67);
        const dr_poly cube = dr_poly_power(F, random_squarefree(F, 4), 3);
        drinfeld_observe(F->ctx, lose_patience, &events);
        if (loop == 0) {
            F->arithmetic = DR_BITS_CLMUL;
            F->op.mix = idle_mix;
        } else if (loop == 1) {
            F->op.add = idle_sum;
        } else {
            F->op.sub = idle_sum;
        }
        if (loop < 2)
            dr_poly_gcd(F, a, b);
        else
            dr_list_free(dr_squarefree(F, dr_poly_mul(F, cube, dr_poly_one(F))));
        snprintf(detail, sizeof detail, "loop %d", loop);
        CHECK(found_faulty(F));
        close_field(F);
    }
}

/* A limit that a sound search could reach would be a false alarm. Failing 400 times at a chance of
 * 4/5 has a chance below 2^-128. */
static void retry_limit(void)
{
    drinfeld_field *F = open_field(&kinds[0], 0);
    size_t tries = 0;
    while (dr_may_retry(F->ctx, tries))
        tries++;
    CHECK(tries >= 400 && found_faulty(F));
    close_field(F);
}

void test_safeguards(void)
{
    run_over("wrong lists", wrong_lists, kinds, COUNT(kinds));
    run("wrong results", wrong_results);
    run("a wrong p-th root", wrong_pth_root);
    run_over("giving up", giving_up, kinds, 5);
    run("stuck loops", stuck_loops);
    run("the retry limit", retry_limit);
}
