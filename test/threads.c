/* Work in shares gives the same answers. The runner takes them backwards on one thread; real
 * threads are tried by the tool's tests. */
#include "check.h"

typedef struct {
    size_t tasks, countdown;
    bool running;
} lender;

static void backwards(void *user, drinfeld_task *task, void *data, size_t count)
{
    lender *L = user;
    L->running = true;
    for (; count--; L->tasks++)
        task(data, count);
    L->running = false;
}

static int count_down(void *user, const drinfeld_event *event)
{
    lender *L = user;
    (void)event;
    CHECK(!L->running);
    return L->countdown-- == 0;
}

/* A sweep may end before there is anything to share, so inputs are drawn until there is. */
static void shares(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const size_t n = dr_max(F->crossover.short_below + F->crossover.stepwise_below,
                            F->packed ? 16 * (size_t)DR_THREADS_FROM : DR_THREADS_FROM / F->width) +
                     DR_TUNED(9, 60);
    lender L = {0, SIZE_MAX, false};
    drinfeld_observe(F->ctx, count_down, &L);
    for (size_t round = 0; round < 8 && L.tasks < DR_TUNED(1, 20); round++) {
        drinfeld_poly *f = published(F, random_poly(F, n));
        drinfeld_factors *factors;
        char *text[2];
        for (size_t lent = 0; lent < 2; lent++) {
            L.countdown = SIZE_MAX;
            drinfeld_lend_threads(F->ctx, lent ? backwards : NULL, &L, 2 + below(2) * below(15));
            OK(drinfeld_factor(&factors, f));
            OK(drinfeld_factors_text(&text[lent], factors));
            drinfeld_factors_free(factors);
        }
        CHECK(!strcmp(text[0], text[1]));
        L.countdown = (SIZE_MAX - L.countdown) / 4;
        CHECK(drinfeld_factor(&factors, f) == DRINFELD_CANCELLED && !F->ctx->team);
        drinfeld_text_free(text[0]);
        drinfeld_text_free(text[1]);
        drinfeld_poly_free(f);
    }
    CHECK(L.tasks > 0);
    close_field(F);
}

static void shared_lifts(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const size_t n = F->crossover.short_below + DR_TUNED(DR_THREADS_FROM, 200);
    lender L = {0, 0, false};
    drinfeld_poly *f = published(F, random_squarefree(F, n)), *g = published(F, random_poly(F, n)),
                  *one = parsed(F, "1"), *r[2];
    for (size_t lent = 0; lent < 2; lent++) {
        drinfeld_lend_threads(F->ctx, lent ? backwards : NULL, &L, 3);
        OK(drinfeld_hasse(&r[lent], g, one, f, 41));
    }
    CHECK(same(F, r[0]->value, r[1]->value) && L.tasks > 0 && !F->ctx->team);
    drinfeld_poly *made[] = {f, g, one, r[0], r[1]};
    for (size_t i = 0; i < COUNT(made); i++)
        drinfeld_poly_free(made[i]);
    close_field(F);
}

/* Each count of threads cuts the table's rows, and the blocks, in other places. */
static void shared_compositions(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    const size_t n = dr_max(F->crossover.short_below,
                            F->packed ? 16 * (size_t)DR_THREADS_FROM : DR_THREADS_FROM / F->width) +
                     DR_TUNED(40, 730);
    const dr_poly a = random_poly(F, n), h = random_poly(F, n);
    dr_poly r[2] = {dr_poly_room(F, n), dr_poly_room(F, n)};
    lender L = {0, 0, false};
    dr_modulus M;
    dr_modulus_init(&M, F, random_monic(F, n + 1));
    for (size_t threads = 1, mark = dr_mark(F->ctx); threads <= 4;
         threads++, dr_release(F->ctx, mark)) {
        dr_composer A;
        drinfeld_lend_threads(F->ctx, backwards, &L, threads);
        dr_team_begin(&M);
        dr_composer_init(&A, &M, h, threads * threads, SIZE_MAX / 4);
        dr_compose(&A, &r[threads > 1], a);
        dr_team_end(F->ctx);
        CHECK(threads == 1 || (same(F, r[0], r[1]) && L.tasks > 0));
    }
    close_field(F);
}

/* Takes the memory of each helper that it runs on, and counts the shares that the caller does. */
typedef struct {
    const dr_fq *caller;
    size_t *redone;
} starver;

static void starve(const dr_modulus *M, dr_poly *r, const void *data, size_t share, size_t count)
{
    const starver *S = data;
    const size_t mark = dr_mark(M->F->ctx);
    (void)count;
    if (M->F == S->caller)
        ++*S->redone;
    else
        M->F->ctx->options[DRINFELD_BUDGET] = 1;
    dr_poly_set(M->F, r, dr_monomial(M->F, M->F->one, share, 0));
    dr_release(M->F->ctx, mark);
}

/* A share that its helper cannot do is done again by the caller, in whichever round it is. */
static void failed_shares(void)
{
    drinfeld_field *F = open_field(&kinds[2], 0);
    const size_t n = DR_TUNED(1000, 300);
    const dr_poly a = random_poly(F, n), h = random_poly(F, n);
    dr_poly sum = dr_poly_room(F, n), r[2] = {dr_poly_room(F, n), dr_poly_room(F, n)};
    lender L = {0, 0, false};
    size_t redone = 0;
    dr_modulus M;
    dr_composer A;
    dr_modulus_init(&M, F, random_monic(F, n + 1));
    dr_composer_init(&A, &M, h, 16, SIZE_MAX / 4);
    dr_compose(&A, &r[0], a);

    drinfeld_lend_threads(F->ctx, backwards, &L, 3);
    dr_team_begin(&M);
    dr_share(&M, &sum, starve, &(starver){F, &redone}, DR_TUNED(5000, 20), true);
    CHECK(redone > 3 && redone == L.tasks && sum.len == redone);
    for (size_t i = 0; i < sum.len; i++)
        CHECK(dr_equal(F, dr_at(F, sum.c, i), F->one));

    dr_composer_init(&A, &M, h, 16, SIZE_MAX / 4);
    dr_compose(&A, &r[1], a);
    dr_team_end(F->ctx);
    CHECK(L.tasks > redone && same(F, r[0], r[1]));
    dr_release(F->ctx, 0);
    close_field(F);
}

void test_threads(void)
{
    static const field_name fields[] = {{"2", NULL},       {"3", NULL},         {"998244353", NULL},
                                        {"2^60-93", NULL}, {"2^127-1", NULL},   {"2^8", NULL},
                                        {"3^5", NULL},     {"(2^31-1)^2", NULL}};
    run_over("shares", shares, fields, COUNT(fields));
    run_over("shared compositions", shared_compositions, fields, 4);
    run("failed shares", failed_shares);
    run_over("shared lifts", shared_lifts, fields + 3, 1);
}
