/* One workload for every program. Each run is a fresh process, timed on its calls alone. A short
 * run is repeated and its best time kept. A peer is stopped once it is well behind another. */
#include "bench.h"
#include "suite.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct {
    problem P;
    const workload *w;
    settings s;
    drinfeld_context *context; /* in which the inputs were made, until a run makes its own */
    drinfeld_field *field;
    char **texts;
} contest;

static void *allocated(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    must(memory ? DRINFELD_OK : DRINFELD_OUT_OF_MEMORY, NULL);
    return memory;
}

static plain_poly to_plain(const contest *c, const drinfeld_poly *f, size_t k)
{
    const size_t length = drinfeld_poly_length(f), size = drinfeld_field_element_size(c->field);
    const plain_poly r = {length, allocated(length * k, sizeof(mpz_t))};
    uint8_t *bytes = allocated(length, size);
    must(drinfeld_poly_to_bytes(bytes, size, length, f), c->context);
    mpz_t value;
    mpz_init(value);
    for (size_t i = 0; i < length * k; i++) {
        if (i % k == 0)
            mpz_import(value, size, 1, 1, 0, 0, bytes + i / k * size);
        mpz_init(r.digit[i]);
        mpz_fdiv_qr(value, r.digit[i], value, c->P.p);
    }
    mpz_clear(value);
    free(bytes);
    return r;
}

static void free_plain(plain_poly f, size_t k)
{
    for (size_t i = 0; i < f.length * k; i++)
        mpz_clear(f.digit[i]);
    free(f.digit);
}

static void digest_line(outcome *o, const char *line)
{
    for (; *line && *line != '\n'; line++)
        o->text = o->text * 1000003 + (unsigned char)*line;
    o->text *= 31;
}

/* The calls are timed as one, since each is shorter than a look at the clock. */
static void run_on_arrays(contest *c, outcome *o)
{
    const size_t length = c->w->degree + 1, inputs = c->P.count;
    uint64_t *in = allocated(inputs * length, sizeof *in),
             *out = allocated(inputs * length, sizeof *out);
    size_t *counts = allocated(inputs, sizeof *counts);
    for (size_t i = 0; i < inputs * length; i++) {
        for (size_t j = 0; j < c->P.k; j++)
            in[i] |= mpz_get_ui(c->P.inputs[i / length].digit[i % length * c->P.k + j]) << j;
        out[i] = counts[i / length] = 1; /* so that no page is first touched while timing */
    }
    const double start = now();
    for (size_t i = 0; i < inputs; i++)
        must(drinfeld_roots_u64(out + i * length, counts + i, c->field, in + i * length, length),
             c->context);
    o->seconds = now() - start;
    mpz_t one;
    mpz_init_set_ui(one, 1);
    for (size_t i = 0; i < inputs; i++)
        for (size_t e = 0; e < counts[i]; e++) {
            uint64_t sum = 0;
            for (size_t j = 0; j < c->P.k; j++)
                sum += out[i * length + e] >> j & 1 ? digit_print(0, j, one) : 0;
            record(o, i, sum, 1);
        }
    free(in);
    free(out);
    free(counts);
}

/* In a fresh context, so that no table is made in advance. */
static void run_ours(contest *c, outcome *o)
{
    c->context = new_context(&c->s);
    must(drinfeld_field_parse(&c->field, c->context, c->w->q, c->w->modulus), c->context);
    must(drinfeld_set(c->context, DRINFELD_METHOD, c->w->shape == BY_MATRIX), c->context);
    if (c->w->shape == LOCATOR)
        run_on_arrays(c, o);
    for (size_t input = 0; c->w->shape != LOCATOR && input < c->P.count; input++) {
        drinfeld_factors *factors = NULL;
        drinfeld_poly *f;
        must(drinfeld_poly_parse(&f, c->field, c->texts[input], strlen(c->texts[input])),
             c->context);
        int irreducible = 0;
        const double start = now();
        must(c->P.job == JOB_IRREDUCIBLE ? drinfeld_is_irreducible(&irreducible, f)
             : c->P.job == JOB_ROOTS     ? drinfeld_roots(&factors, f)
                                         : drinfeld_factor(&factors, f),
             c->context);
        o->seconds += now() - start;
        char *text = NULL;
        if (factors)
            must(drinfeld_factors_text(&text, factors), c->context);
        digest_line(o, text ? text : irreducible ? "true" : "false");
        drinfeld_text_free(text);
        if (!factors)
            record(o, input, (uint64_t)irreducible, 1);
        for (size_t e = 0; e < drinfeld_factors_count(factors); e++) {
            const plain_poly g = to_plain(c, drinfeld_factors_at(factors, e), c->P.k);
            uint64_t sum = 0;
            for (size_t i = 0; i < g.length * c->P.k; i++)
                sum += digit_print(i / c->P.k, i % c->P.k, g.digit[i]);
            record(o, input, sum, drinfeld_factors_multiplicity(factors, e));
            free_plain(g, c->P.k);
        }
        drinfeld_factors_free(factors);
        drinfeld_poly_free(f);
    }
    o->peak = drinfeld_peak_memory(c->context);
}

typedef bool peer_run(const problem *, int, outcome *);

/* A NULL peer is drinfeld. */
typedef struct {
    contest *c;
    peer_run *peer;
    int variant;
} entrant;

static void run_entrant(const void *data, outcome *o)
{
    const entrant *e = data;
    if (e->peer)
        e->peer(&e->c->P, e->variant, o);
    else
        run_ours(e->c, o);
}

/* The time is 0 if there is no such variant, and -limit if it ran out. */
static outcome run_apart(contest *c, peer_run *peer, int variant, unsigned limit)
{
    const entrant e = {.c = c, .peer = peer, .variant = variant};
    return run_in_child(run_entrant, &e, limit);
}

static outcome best_run(contest *c, peer_run *peer, int variant, unsigned limit)
{
    outcome best = run_apart(c, peer, variant, limit);
    for (int runs = 1; runs < 5 && best.seconds > 0 && runs * best.seconds < 1; runs++) {
        const outcome again = run_apart(c, peer, variant, limit);
        best = again.seconds > 0 && again.seconds < best.seconds ? again : best;
    }
    return best;
}

/* The whole process, from a file of canonical text to a file of answers: the best of five. */
static outcome run_tool(const contest *c)
{
    static const char *const commands[] = {"factor", "roots", "irreducible"};
    outcome o = {0};
    FILE *file = fopen("inputs.txt", "w");
    for (size_t i = 0; file && i < c->P.count; i++)
        fprintf(file, "%s\n", c->texts[i]);
    if (!file || fclose(file) != 0)
        return o;
    for (int run = 0, status = 0; run < 5 && !status; run++) {
        const int answers = open("answers.txt", O_WRONLY | O_CREAT | O_TRUNC, 0644);
        const char *const words[] = {"drinfeld",
                                     commands[c->P.job],
                                     "-q",
                                     c->w->q,
                                     "--file",
                                     "inputs.txt",
                                     c->w->modulus ? "--modulus" : NULL,
                                     c->w->modulus,
                                     NULL};
        posix_spawn_file_actions_t actions;
        pid_t child;
        posix_spawn_file_actions_init(&actions);
        posix_spawn_file_actions_adddup2(&actions, answers, STDOUT_FILENO);
        const double start = now();
        if (posix_spawn(&child, "../drinfeld", &actions, NULL, (char **)words, (char *[]){NULL}) !=
            0)
            return o;
        waitpid(child, &status, 0);
        const double seconds = now() - start;
        o.seconds = run && o.seconds < seconds ? o.seconds : seconds;
        posix_spawn_file_actions_destroy(&actions);
        close(answers);
    }
    char *line = NULL;
    file = fopen("answers.txt", "r");
    for (size_t room = 0; file && getline(&line, &room, file) > 0;)
        digest_line(&o, line);
    free(line);
    if (file)
        fclose(file);
    return o;
}

/* What the peers would spend on their inputs as whole programs: reading them as plain numbers. */
static double time_reading(const problem *P)
{
    FILE *file = tmpfile();
    for (size_t input = 0; file && input < P->count; input++)
        for (size_t i = 0; i < P->inputs[input].length * P->k; i++)
            gmp_fprintf(file, "%Zd ", P->inputs[input].digit[i]);
    if (!file)
        return 0;
    rewind(file);
    mpz_t number;
    mpz_init(number);
    const double start = now();
    while (mpz_inp_str(number, file, 10))
        continue;
    const double seconds = now() - start;
    fclose(file);
    return seconds;
}

static void set_up(contest *c, const workload *w, const settings *s)
{
    char *order;
    *c = (contest){.w = w, .s = *s, .texts = allocated(w->count, sizeof(char *))};
    c->context = new_context(&(settings){.seed = s->seed});
    must(drinfeld_field_parse(&c->field, c->context, w->q, w->modulus), c->context);
    must(drinfeld_field_text(&order, c->field), c->context);
    order[strcspn(order, "^")] = '\0';
    mpz_init_set_str(c->P.p, order, 10);
    if (w->modulus)
        c->P.modulus = to_plain(c, drinfeld_field_modulus(c->field), 1);
    c->P.k = w->modulus ? c->P.modulus.length - 1 : 1;
    c->P.split = w->shape == SPLIT || w->shape == LOCATOR;
    c->P.job = c->P.split || w->shape == FEW_ROOTS || w->shape == SOME_ROOTS ||
                       w->shape == ISOMORPHISM || w->shape == BINOMIAL
                   ? JOB_ROOTS
               : w->shape == ONE_FACTOR || w->shape == TESTED ? JOB_IRREDUCIBLE
                                                              : JOB_FACTOR;
    c->P.inputs = allocated(w->count, sizeof(plain_poly));
    for (; c->P.count < w->count; c->P.count++) {
        const drinfeld_poly *f = make_input(c->context, c->field, w, c->P.count);
        must(drinfeld_poly_text(&c->texts[c->P.count], f), c->context);
        c->P.inputs[c->P.count] = to_plain(c, f, c->P.k);
    }
}

static timing race_here(const workload *w, const settings *s)
{
    enum { VARIANTS = 3 };
    peer_run *const peers[3] = {run_ntl, run_flint, run_pari};
    contest c;
    set_up(&c, w, s);
    const outcome ours = best_run(&c, NULL, 0, 0);
    timing t = {.ours = ours.seconds, .peak = ours.peak, .agreed = true};
    if (s->tool) {
        const outcome o = run_tool(&c);
        t.tool = o.seconds;
        t.agreed = o.text == ours.text;
        t.reading = s->peers ? time_reading(&c.P) : 0;
    }
    for (size_t i = 0; s->held && i < 2; i++) {
        c.s.kernels = i ? DRINFELD_KERNELS_C : DRINFELD_KERNELS_AVX2;
        const outcome o = best_run(&c, NULL, 0, 0);
        t.held[i] = o.seconds;
        t.agreed = t.agreed && o.fingerprint == ours.fingerprint;
    }
    for (int i = w->shape >= ISOMORPHISM ? 2 * VARIANTS : 0;
         s->peers && i < (w->shape == LOCATOR ? 1 : 3) * VARIANTS; i++) {
        const unsigned limit = t.best > 0 ? (unsigned)(1.25 * t.best) + 2 : 0;
        const outcome o = best_run(&c, peers[i / VARIANTS], i % VARIANTS, limit);
        if (i % VARIANTS == 0 ||
            (o.seconds > 0 && (o.seconds < t.peer[i / VARIANTS] || t.peer[i / VARIANTS] < 0)))
            t.peer[i / VARIANTS] = o.seconds;
        if (o.seconds > 0) {
            t.agreed = t.agreed && o.fingerprint == ours.fingerprint;
            t.best = t.best > 0 && t.best < o.seconds ? t.best : o.seconds;
        }
    }
    return t;
}

/* In a process of its own, so that no workload inherits the broken-up heap of another. */
timing race(const workload *w, const settings *s)
{
    timing t = {0};
    int ends[2];
    const pid_t child = start_child(ends);
    if (child == 0) {
        t = race_here(w, s);
        _exit(write(ends[1], &t, sizeof t) != sizeof t);
    }
    finish_child(child, ends, &t, sizeof t);
    return t;
}
