/* Composition and the powers of Frobenius, against Horner's rule and plain powers. */
#include "check.h"

#include "../src/compose/kedlaya_umans.h"
#include "../src/compose/frobenius_matrix.h"
#include "../src/poly/algebra.h"

static void composition_in(const dr_fq *F)
{
    for (size_t round = 0, mark = dr_mark(F->ctx); round < 4; round++, dr_release(F->ctx, mark)) {
        const size_t n = round % 2 ? below(longest(F) / 2) + 1 : longest(F) / 2;
        dr_modulus M;
        dr_modulus_init(&M, F, random_monic(F, n + 1));
        const dr_poly a = round ? random_poly(F, n) : extreme_poly(F, n), h = random_poly(F, n);
        dr_poly horner = dr_residue(&M), r = dr_residue(&M);
        for (size_t i = a.len; i--;) {
            dr_mul_mod(&M, &horner, horner, h);
            dr_poly_add(F, &horner, dr_poly_slice(F, a, i, 1));
        }
        dr_composer A;
        dr_composer_init(&A, &M, h, round ? 1 : 1000,
                         round == 2 ? 20 * dr_residue_bytes(&M) : SIZE_MAX);
        dr_compose(&A, &r, a);
        describe(F, n, A.table.rows);
        CHECK(same(F, r, horner));
    }
}

AT_EACH_LEVEL(composition)

/* Against Brent and Kung's, where d^2 is n and where it is more, with the largest integers too. */
static void kedlaya_umans(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    for (size_t n = 2, mark = dr_mark(F->ctx); n <= 17; n += n < 4   ? 1
                                                             : n < 9 ? 5
                                                                     : 8,
                dr_release(F->ctx, mark)) {
        dr_modulus M;
        dr_modulus_init(&M, F, random_monic(F, n + 1));
        dr_poly a = random_poly(F, n), r = dr_residue(&M);
        for (size_t i = 0; n % 2 == 0 && i < n; i++)
            dr_fq_integer(F, a.c + i, F->p - 1);
        const dr_poly h = random_poly(F, n == 3 ? 1 : n);
        describe(F, n, n);
        if (CHECK(dr_ku_suits(&M) == (F->p > 13 || n <= 4)) && !dr_ku_suits(&M))
            continue;
        dr_ku_compose(&M, &r, a, h);
        CHECK(same(F, r, dr_substitute(&M, a, h)));
    }
    close_field(F);
}

/* Every digit in every place, beside multiples that end sooner. */
static void multiples(void)
{
    drinfeld_field *F = open_field(&kinds[1], 0);
    dr_modulus M;
    dr_modulus_init(&M, F, random_squarefree(F, 40));
    dr_poly steps[70] = {dr_xi_0(&M)}, r[3] = {dr_residue(&M), dr_residue(&M), dr_residue(&M)};
    for (size_t i = 1; i < COUNT(steps); i++) {
        steps[i] = dr_residue(&M);
        dr_power_mod(&M, &steps[i], steps[i - 1], F->order);
        const size_t times[] = {i, 1 + below(i), 1 + below(i)}, count = 1 + i % 3;
        dr_xi_multiples(&M, r, times, count, steps[1], 1);
        for (size_t j = 0; j < count; j++)
            CHECK(same(F, r[j], steps[times[j]]));
    }
    close_field(F);
}

static void frobenius(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    static const size_t times[] = {1, 6, 7};
    dr_modulus M;
    dr_modulus_init(&M, F, random_squarefree(F, F->packed ? 150 : 14));
    dr_poly u = dr_residue(&M), multiples[] = {dr_residue(&M), dr_residue(&M), dr_residue(&M)};
    const dr_poly xi = dr_xi_1(&M, &u), a = random_poly(F, M.n);
    dr_poly step = dr_xi_0(&M), conjugate = dr_poly_copy(F, a, 0), sum = dr_residue(&M);
    dr_poly norm = dr_monomial(F, F->one, 0, M.n);
    dr_xi_multiples(&M, multiples, times, COUNT(times), xi, 1);
    for (size_t i = 1, next = 0; i <= 7; i++) {
        dr_power_mod(&M, &step, step, F->order);
        dr_mul_mod(&M, &norm, norm, conjugate);
        dr_poly_add(F, &sum, conjugate);
        dr_power_mod(&M, &conjugate, conjugate, F->order);
        if (i != times[next])
            continue;
        CHECK(same(F, multiples[next++], step));
        CHECK(same(F, dr_conjugates(&M, a, i, xi, 1, DR_MULTIPLY), norm));
        CHECK(same(F, dr_conjugates(&M, a, i, xi, 1, DR_ADD), sum));
        dr_composer back;
        dr_composer_init(&back, &M, dr_xi_inverse(&M, step), 1, SIZE_MAX);
        dr_compose(&back, &u, conjugate);
        CHECK(same(F, u, a));
    }
    close_field(F);
}

/* Against plain powers, for x + c and for any other d. */
static void descent(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    for (size_t n = 2; n < 8; n += 2) {
        dr_modulus M;
        dr_modulus_init(&M, F, random_monic(F, n + 1));
        const dr_poly d = n == 4 ? random_monic(F, 2) : random_poly(F, n);
        dr_poly fast = dr_residue(&M), slow = dr_residue(&M);
        dr_character(&M, &fast, d);
        dr_character_by_powers(&M, &slow, d);
        CHECK(same(F, fast, slow));
        dr_power_mod(&M, &slow, dr_xi_0(&M), F->order);
        CHECK(same(F, dr_xi_1(&M, NULL), slow));
    }
    close_field(F);
}

void test_modcomp(void)
{
    static const field_name words[] = {
        {"7", NULL}, {"257", NULL}, {"2^31-1", NULL}, {"2^64-59", NULL}};
    run_everywhere("composition", composition);
    run_over("Kedlaya and Umans", kedlaya_umans, words, COUNT(words));
    run("multiples of an index", multiples);
    run_everywhere("descent", descent);
    run_over("powers of Frobenius", frobenius, kinds, COUNT(kinds));
}
