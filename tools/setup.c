/* From the options to a context, a field and the command's parameters. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

static bool check_option(session *s, drinfeld_status status, const char *name, const char *text)
{
    return check(s, status, &(origin){name, 0, text, strlen(text)});
}

/* Names the default modulus, since the answers mean nothing without it. */
static bool announce_modulus(session *s)
{
    char *order, *modulus = NULL;
    drinfeld_status status = drinfeld_field_text(&order, s->field);
    if (status == DRINFELD_OK)
        status = drinfeld_poly_text(&modulus, drinfeld_field_modulus(s->field));
    if (status == DRINFELD_OK)
        fprintf(stderr, "drinfeld: GF(%s) is built with --modulus '%s'\n", order, modulus);
    return check_option(s, status, "-q", "");
}

static bool make_field(session *s)
{
    const options *o = &s->o;
    const drinfeld_status status = drinfeld_field_parse(&s->field, s->context, o->q, o->modulus);
    set_time_limit(&s->watcher, 0);
    if (status == DRINFELD_CANCELLED)
        return false;
    s->bad_option = status != DRINFELD_OK;
    if (status == DRINFELD_OK) {
        clear_progress(&s->watcher);
        return o->modulus || s->silent || !drinfeld_field_modulus(s->field) || announce_modulus(s);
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
    return check_option(s, status, order_is_bad ? "-q" : "--modulus",
                        order_is_bad ? o->q : o->modulus);
}

/* In the notation; or as text, if that alone gives a polynomial in a variable. */
static bool read_parameter(session *s, size_t i)
{
    const char *text = s->o.parameter[i];
    drinfeld_poly **poly = &s->parameter[i];
    if (!text)
        return true;
    const origin from = {parameter_names[i], 0, text, strlen(text)};
    drinfeld_status status = drinfeld_poly_parse(poly, s->field, text, from.size);
    if (status != DRINFELD_OK && s->o.notation) {
        drinfeld_set(s->context, DRINFELD_NOTATION, DRINFELD_NOTATION_TEXT);
        drinfeld_poly_parse(poly, s->field, text, from.size);
        drinfeld_set(s->context, DRINFELD_NOTATION, s->o.notation);
        status = drinfeld_poly_degree(*poly) > 0 && !drinfeld_warnings(s->context) && text[0] != '0'
                     ? DRINFELD_OK
                     : drinfeld_poly_parse(poly, s->field, text, from.size);
    }
    if (status == DRINFELD_OK)
        warn(s, &from, drinfeld_warnings(s->context));
    return check(s, status, &from);
}

/* An expression may come to a million bits. */
static drinfeld_status read_integer(session *s, const char *text, int *negative)
{
    const size_t size = strlen(text) + (strchr(text, '^') || strstr(text, "**") ? 1 << 17 : 0);
    size_t zeros = 0;
    free(s->exponent);
    s->exponent = malloc(size + 1);
    const drinfeld_status status =
        s->exponent ? drinfeld_integer_parse(s->exponent, size, negative, s->context, text)
                    : DRINFELD_OUT_OF_MEMORY;
    while (status == DRINFELD_OK && zeros < size && !s->exponent[zeros])
        zeros++;
    s->exponent_size = size - zeros;
    if (zeros)
        memmove(s->exponent, s->exponent + zeros, s->exponent_size);
    return status;
}

static bool read_primes(session *s)
{
    const size_t size = strlen(s->o.primes) + 1;
    char *list = malloc(size);
    bool right = check_option(s, list ? DRINFELD_OK : DRINFELD_OUT_OF_MEMORY, "--primes", "");
    for (char *text = list ? strtok(memcpy(list, s->o.primes, size), ",") : NULL; right && text;
         text = strtok(NULL, ",")) {
        drinfeld_status status = read_integer(s, text, NULL);
        if (status == DRINFELD_OK)
            status = drinfeld_field_hint(s->field, s->exponent, s->exponent_size);
        if (status == DRINFELD_BAD_ARGUMENT)
            fprintf(stderr, "drinfeld: --primes has %s\n", text);
        right = check_option(s, status, "--primes", text);
    }
    free(list);
    return right;
}

/* Tries the ways of printing on x + 1, so that one which cannot work is refused once, and early. */
static bool choose_printing(session *s)
{
    drinfeld_poly *sample;
    char *text = NULL;
    drinfeld_set(s->context, DRINFELD_PRINT, s->o.command == ROOTS ? 0 : s->o.print);
    drinfeld_set(s->context, DRINFELD_ELEMENTS, s->o.elements);
    drinfeld_status status = drinfeld_poly_from_u64(&sample, s->field, (uint64_t[]){1, 1}, 2);
    if (status == DRINFELD_OK)
        status = drinfeld_poly_text(&text, sample);
    drinfeld_text_free(text);
    drinfeld_poly_free(sample);
    return check_option(s, status, s->o.print ? "--print" : "--elements", "");
}

bool need_field(session *s)
{
    const options *o = &s->o;
    if (s->field || s->bad_option)
        return !s->bad_option;
    const size_t line = s->how.line;
    s->how.line = 0;
    bool right = make_field(s) && (!(o->print || o->elements) || choose_printing(s));
    for (size_t i = 0; right && i < PARAMETER_COUNT; i++)
        right = read_parameter(s, i);
    right = right && (!o->primes || read_primes(s));
    right = right && (!o->exponent || check_option(s, read_integer(s, o->exponent, &s->negative),
                                                   "--exponent", o->exponent));
    right =
        right && (o->command != GCD ||
                  check_option(s, drinfeld_poly_from_u64(&s->kept, s->field, NULL, 0), "gcd", ""));
    s->bad_option = s->bad_option || (s->field && !right);
    s->how.line = line;
    return right;
}

static bool make_context(session *s)
{
    const options *o = &s->o;
    s->how = (style){o->command, o->json, 0, NULL};
    if (drinfeld_context_new(&s->context) != DRINFELD_OK ||
        drinfeld_set(s->context, DRINFELD_METHOD, o->method) != DRINFELD_OK) {
        fprintf(stderr, "drinfeld: %s\n",
                s->context ? drinfeld_message(s->context) : "out of memory");
        s->status = EXIT_TROUBLE;
        return false;
    }
    const bool numbers =
        o->elements == DRINFELD_ELEMENTS_INTEGER || o->elements == DRINFELD_ELEMENTS_HEX;
    drinfeld_set(s->context, DRINFELD_SEED,
                 o->has_seed || o->command != RANDOM ? o->seed : fresh_seed());
    drinfeld_set(s->context, DRINFELD_LIST_ORDER, o->order);
    drinfeld_set(s->context, DRINFELD_INTEGERS,
                 !o->integers && numbers ? DRINFELD_PACKED : o->integers);
    drinfeld_set(s->context, DRINFELD_NOTATION, o->notation);
    drinfeld_set(s->context, DRINFELD_WIDTH, o->width);
    drinfeld_set(s->context, DRINFELD_BUDGET, o->budget);
    drinfeld_set(s->context, DRINFELD_MAX_DEGREE, o->max_degree);
    return true;
}

bool set_up_worker(session *worker, const session *s, bool first)
{
    *worker = (session){.o = s->o, .silent = true};
    if (!make_context(worker))
        return false;
    watch_worker(&worker->watcher, worker->context, first);
    return need_field(worker);
}

bool set_up(session *s)
{
    const options *o = &s->o;
    if (!make_context(s))
        return false;
    drinfeld_lend_threads(s->context, run_tasks, NULL, (size_t)o->threads);
    start_watching(&s->watcher, s->context, o->verbose);
    set_time_limit(&s->watcher, o->command < RANDOM ? 0.25 : 0); /* a typo should not wait for it */
    need_field(s);
    return !s->bad_option;
}
