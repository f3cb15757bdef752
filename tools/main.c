/* Runs one command on each polynomial. */
#include "tool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    options o;
    drinfeld_context *context;
    drinfeld_field *field;
    drinfeld_poly *g, *delta, *a;
    watcher watcher;
    int status;
    int write_error; /* errno of the first failed write */
} session;

static const char *advice_for(drinfeld_status status)
{
    switch (status) {
    case DRINFELD_NEEDS_ORDER:
        return "; give --order low or --order high";
    case DRINFELD_NEEDS_INTEGERS:
        return "; give --integers packed (as galois reads it) or --integers reduced (as Sage does)";
    case DRINFELD_NEEDS_MODULUS:
        return "; give --modulus";
    case DRINFELD_WRONG_FIELD:
        return "; it must agree with -q and --modulus";
    default:
        return "";
    }
}

/* A failure that is not the input's fault outranks bad input. */
static void note_status(session *s, int status)
{
    s->status = s->status == EXIT_TROUBLE ? EXIT_TROUBLE : status;
}

/* Reports a status that is not DRINFELD_OK, and returns whether it is. */
static bool check(session *s, drinfeld_status status, const char *source, size_t line,
                  const char *text, size_t size)
{
    clear_progress(&s->watcher);
    if (status == DRINFELD_OK || status == DRINFELD_CANCELLED)
        return status == DRINFELD_OK;
    const char *message = drinfeld_message(s->context);
    print_error(source, line, text, size, drinfeld_error_offset(s->context),
                *message ? message : "out of memory", advice_for(status));
    const bool trouble = status == DRINFELD_OUT_OF_MEMORY || status == DRINFELD_UNSUPPORTED ||
                         status == DRINFELD_INTERNAL_ERROR;
    note_status(s, trouble ? EXIT_TROUBLE : EXIT_BAD_INPUT);
    return false;
}

/* ---- Commands ------------------------------------------------------------------------------- */

static drinfeld_status answer_factors(session *s, const drinfeld_poly *f)
{
    const command kind = s->o.command;
    drinfeld_factors *factors;
    drinfeld_status status = kind == FACTOR  ? drinfeld_factor(&factors, f)
                             : kind == ROOTS ? drinfeld_roots(&factors, f)
                                             : drinfeld_squarefree(&factors, f);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = print_factors(factors, kind, s->o.json);
    drinfeld_factors_free(factors);
    return status;
}

static drinfeld_status answer_degrees(session *s, const drinfeld_poly *f)
{
    size_t *degrees = calloc(drinfeld_poly_length(f) + 1, sizeof *degrees), count;
    if (!degrees)
        return DRINFELD_OUT_OF_MEMORY;
    const drinfeld_status status = drinfeld_degrees(degrees, drinfeld_poly_length(f), &count, f);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        print_degrees(degrees, count, s->o.json);
    free(degrees);
    return status;
}

static drinfeld_status answer_irreducible(session *s, const drinfeld_poly *f)
{
    int answer;
    const drinfeld_status status = drinfeld_is_irreducible(&answer, f);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        print_verdict(answer, s->o.json);
    return status;
}

static drinfeld_status find_polys(const session *s, drinfeld_poly **first, drinfeld_poly **second,
                                  const drinfeld_poly *f)
{
    const options *o = &s->o;
    const size_t degree = o->degree < SIZE_MAX ? (size_t)o->degree : SIZE_MAX;
    switch (o->command) {
    case HASSE:
        return drinfeld_hasse(first, s->g, s->delta, f,
                              o->has_index ? o->index : drinfeld_poly_length(f) - 1);
    case SUPERSINGULAR:
        return drinfeld_supersingular(first, s->g, s->delta, f);
    case FROBENIUS:
        return drinfeld_frobenius(first, second, s->g, s->delta, f);
    case J_INVARIANT:
        return drinfeld_j_invariant(first, s->g, s->delta, f);
    case CM_MODULE:
        return drinfeld_cm_module(first, second, s->a, f);
    default:
        return o->irreducible ? drinfeld_poly_random_irreducible(first, s->field, degree)
                              : drinfeld_poly_random(first, s->field, degree);
    }
}

static drinfeld_status answer_polys(session *s, const drinfeld_poly *f)
{
    drinfeld_poly *first, *second = NULL;
    restart_clock(&s->watcher);
    drinfeld_status status = find_polys(s, &first, &second, f);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = print_polys(first, second, s->o.command, s->o.json);
    drinfeld_poly_free(first);
    drinfeld_poly_free(second);
    return status;
}

static void answer(session *s, const char *source, size_t line, const char *text, size_t size)
{
    drinfeld_poly *f;
    restart_clock(&s->watcher);
    drinfeld_status status = drinfeld_poly_parse(&f, s->field, text, size);
    if (status == DRINFELD_OK)
        status = s->o.command <= ROOTS         ? answer_factors(s, f)
                 : s->o.command == DEGREES     ? answer_degrees(s, f)
                 : s->o.command == IRREDUCIBLE ? answer_irreducible(s, f)
                                               : answer_polys(s, f);
    check(s, status, source, line, text, size);
    drinfeld_poly_free(f);
}

/* ---- Inputs --------------------------------------------------------------------------------- */

static bool may_go_on(session *s, bool flush)
{
    if (((flush && fflush(stdout) != 0) || ferror(stdout)) && !s->write_error)
        s->write_error = errno ? errno : EIO;
    return !s->write_error && !interrupted();
}

static void answer_file(session *s)
{
    const bool named = s->o.file && strcmp(s->o.file, "-") != 0;
    const char *source = named ? s->o.file : "";
    int file = open_input(named ? source : NULL);
    reader r = {.source = read_input, .user = &file};
    if (file < 0) {
        print_error(source, 0, "", 0, SIZE_MAX, strerror(errno), "");
        note_status(s, EXIT_BAD_INPUT);
        return;
    }
    while (may_go_on(s, false) && read_record(&r)) {
        if (!r.stray) {
            answer(s, source, r.record_line, r.record.bytes, r.record.size);
            continue;
        }
        print_error(source, r.record_line, r.record.bytes, r.record.size,
                    strspn(r.record.bytes, " \t"),
                    "this looks like the rest of the polynomial before, which was read without it",
                    "; break a line after an operator, or inside brackets");
        note_status(s, EXIT_BAD_INPUT);
    }
    if (r.out_of_memory || (r.broken && !interrupted() && !ferror(stdout))) {
        const int error = r.out_of_memory ? ENOMEM : errno;
        print_error(named ? source : "standard input", 0, "", 0, SIZE_MAX, strerror(error), "");
        note_status(s, error == EISDIR ? EXIT_BAD_INPUT : EXIT_TROUBLE);
    }
    close_reader(&r);
    close_input(file);
}

static void answer_all(session *s)
{
    for (uint64_t i = 0; s->o.command == RANDOM && i < s->o.count && may_go_on(s, false); i++)
        if (!check(s, answer_polys(s, NULL), "random", 0, "", 0))
            break;
    for (size_t i = 0; i < s->o.polynomial_count && may_go_on(s, true); i++) {
        char source[32];
        snprintf(source, sizeof source, "polynomial %u", (unsigned)i + 1);
        answer(s, source, 0, s->o.polynomials[i], strlen(s->o.polynomials[i]));
    }
    if (s->o.command != RANDOM && !s->o.polynomial_count)
        answer_file(s);
}

/* ---- Setting up ----------------------------------------------------------------------------- */

/* Names the default modulus, since the answers mean nothing without it. */
static bool announce_modulus(session *s)
{
    char *order, *modulus = NULL;
    drinfeld_status status = drinfeld_field_text(&order, s->field);
    if (status == DRINFELD_OK)
        status = drinfeld_poly_text(&modulus, drinfeld_field_modulus(s->field));
    if (status == DRINFELD_OK)
        fprintf(stderr, "drinfeld: GF(%s) is built with --modulus '%s'\n", order, modulus);
    return check(s, status, "-q", 0, "", 0);
}

static bool make_field(session *s)
{
    const options *o = &s->o;
    const drinfeld_status status = drinfeld_field_parse(&s->field, s->context, o->q, o->modulus);
    if (status == DRINFELD_OK) {
        clear_progress(&s->watcher);
        return o->modulus || !drinfeld_field_modulus(s->field) || announce_modulus(s);
    }
    /* An empty modulus fails at once, so this finds which of the two texts is at fault. */
    drinfeld_context *probe;
    bool order_is_bad = !o->modulus;
    if (o->modulus && drinfeld_context_new(&probe) == DRINFELD_OK) {
        drinfeld_field *unused;
        const drinfeld_status again = drinfeld_field_parse(&unused, probe, o->q, "[,]");
        order_is_bad = again != DRINFELD_NEEDS_ORDER && again != DRINFELD_BAD_ARGUMENT;
        drinfeld_context_free(probe);
    }
    const char *text = order_is_bad ? o->q : o->modulus;
    return check(s, status, order_is_bad ? "-q" : "--modulus", 0, text, strlen(text));
}

static bool read_parameter(session *s, drinfeld_poly **poly, const char *name, const char *text)
{
    return !text || check(s, drinfeld_poly_parse(poly, s->field, text, strlen(text)), name, 0, text,
                          strlen(text));
}

static void run(session *s)
{
    const options *o = &s->o;
    if (drinfeld_context_new(&s->context) != DRINFELD_OK ||
        drinfeld_set(s->context, DRINFELD_METHOD, o->method) != DRINFELD_OK) {
        fprintf(stderr, "drinfeld: %s\n",
                s->context ? drinfeld_message(s->context) : "out of memory");
        s->status = EXIT_TROUBLE;
        return;
    }
    drinfeld_set(s->context, DRINFELD_SEED,
                 o->has_seed || o->command != RANDOM ? o->seed : fresh_seed());
    drinfeld_set(s->context, DRINFELD_LIST_ORDER, o->order);
    drinfeld_set(s->context, DRINFELD_INTEGERS, o->integers);
    drinfeld_set(s->context, DRINFELD_BUDGET, o->budget);
    drinfeld_set(s->context, DRINFELD_MAX_DEGREE, o->max_degree);
    start_watching(&s->watcher, s->context, o->verbose);
    if (make_field(s) && read_parameter(s, &s->g, "--g", o->g) &&
        read_parameter(s, &s->delta, "--delta", o->delta) && read_parameter(s, &s->a, "--a", o->a))
        answer_all(s);
}

int main(int argc, char **argv)
{
    session s = {.status = EXIT_DONE};
    argv = unicode_arguments(&argc, argv);
    const int early = read_options(&s.o, argc, argv);
    if (early >= 0)
        s.status = early;
    else
        run(&s);
    drinfeld_context_free(s.context);
    may_go_on(&s, true);
    if (interrupted())
        pass_on_interrupt();
    if (s.write_error && s.write_error != EPIPE)
        fprintf(stderr, "drinfeld: cannot write the output: %s\n", strerror(s.write_error));
    return s.write_error ? EXIT_TROUBLE : s.status;
}
