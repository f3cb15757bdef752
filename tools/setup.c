/* Turns the options into a context, a field and the command's parameters.
 *
 * A large field can take long to make, since its order is tested and its modulus may have to be
 * found. So set_up tries only for a moment. If that is not enough, need_field makes the field when
 * the first polynomial has passed a check of its syntax, and a typing mistake need not wait. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

static const double QUICK_FIELD_SECONDS = 0.25;

/* ---- The field ------------------------------------------------------------------------------- */

/* The two options that give a field, and their values. */
typedef struct {
    const char *order_option, *order;
    const char *modulus_option, *modulus;
} field_options;

/* Names the default modulus, since the answers mean nothing without it. */
static bool announce_modulus(session *s, const drinfeld_field *field, const field_options *given)
{
    char *order, *modulus = NULL;
    drinfeld_status status = drinfeld_field_text(&order, field);
    if (status == DRINFELD_OK)
        status = drinfeld_poly_text(&modulus, drinfeld_field_modulus(field));
    if (status == DRINFELD_OK)
        fprintf(stderr, "drinfeld: GF(%s) is built with %s '%s'\n", order, given->modulus_option,
                modulus);
    drinfeld_text_free(order);
    drinfeld_text_free(modulus);
    return check_option(s, status, given->order_option, "");
}

/* When a field is refused, the library does not say which of its two texts is at fault. So this
 * tries the order again, with a modulus that is sure to be refused at once, in one of two known
 * ways. Any other failure is the order's. A new context keeps the first failure's message safe. */
static bool order_is_at_fault(const field_options *given)
{
    if (!given->modulus)
        return true;
    drinfeld_context *context;
    if (drinfeld_context_new(&context) != DRINFELD_OK)
        return false;
    drinfeld_field *unused;
    const drinfeld_status status = drinfeld_field_parse(&unused, context, given->order, "[,]");
    drinfeld_context_free(context);
    return status != DRINFELD_NEEDS_ORDER && status != DRINFELD_BAD_ARGUMENT;
}

static bool name_variable(session *s, drinfeld_field *field)
{
    const char *name = s->o.variable;
    return !name || check_option(s, drinfeld_field_name_variable(field, name), "--variable", name);
}

static bool make_field(session *s, drinfeld_field **field, const field_options *given)
{
    const drinfeld_status status =
        drinfeld_field_parse(field, s->context, given->order, given->modulus);
    clear_time_limit(&s->watcher);
    if (status == DRINFELD_CANCELLED)
        return false;
    if (status != DRINFELD_OK) {
        s->bad_option = true;
        if (status == DRINFELD_OUT_OF_MEMORY && s->o.memory)
            return check_option(s, status, "--memory", "");
        if (order_is_at_fault(given))
            return check_option(s, status, given->order_option, given->order);
        return check_option(s, status, given->modulus_option, given->modulus);
    }
    clear_progress(&s->watcher);
    if (!name_variable(s, *field))
        return false;
    const bool has_default_modulus = !given->modulus && drinfeld_field_modulus(*field);
    if (has_default_modulus && !s->is_worker)
        return announce_modulus(s, *field, given);
    return true;
}

/* Makes the field of the inputs, and that of the answers. */
static bool make_fields(session *s)
{
    const options *o = &s->o;
    const field_options first = {
        .order_option = "-q", .order = o->q, .modulus_option = "--modulus", .modulus = o->modulus};
    const field_options second = {.order_option = "--into",
                                  .order = o->into,
                                  .modulus_option = "--into-modulus",
                                  .modulus = o->into_modulus};
    if (!make_field(s, &s->field, &first))
        return false;
    if (o->into)
        return make_field(s, &s->answer_field, &second);
    s->answer_field =
        o->command == ELEMENT_MINPOLY ? drinfeld_field_prime_field(s->field) : s->field;
    return true;
}

/* ---- Options that need the field ------------------------------------------------------------- */

/* Roots and values are elements, to which --print does not apply. */
uint64_t print_notation(const options *o)
{
    const bool of_elements = o->command == ROOTS || o->command == EVALUATE || o->command == LOG;
    return of_elements ? DRINFELD_NOTATION_TEXT : o->print;
}

/* Sets the ways of printing, and tries them on a constant. So one that cannot work over this field
 * is refused once and early, and not after each answer has been computed. */
static bool choose_printing(session *s)
{
    static const uint64_t one = 1;
    const options *o = &s->o;
    if (!o->print && !o->elements)
        return true;
    drinfeld_set(s->context, DRINFELD_PRINT, print_notation(o));
    drinfeld_set(s->context, DRINFELD_ELEMENTS, o->elements);

    drinfeld_poly *sample;
    char *text = NULL;
    drinfeld_status status = drinfeld_poly_from_u64(&sample, s->answer_field, &one, 1);
    if (status == DRINFELD_OK)
        status = drinfeld_poly_text(&text, sample);
    drinfeld_text_free(text);
    drinfeld_poly_free(sample);
    return check_option(s, status, o->print ? "--print" : "--elements", "");
}

static bool prints_elements(const session *s)
{
    const command kind = s->o.command;
    const uint64_t notation = print_notation(&s->o);
    const bool prints_text =
        notation == DRINFELD_NOTATION_TEXT || notation == DRINFELD_NOTATION_CARETLESS;
    return prints_text && kind != DEGREES && kind != IRREDUCIBLE && kind != PRIMITIVE &&
           kind != ORDER && kind != ELEMENT_ORDER && kind != LOG && kind != HEIGHT &&
           kind != ISOMORPHIC;
}

/* If elements are printed as integers, then by default integers are read as those elements. */
static uint64_t choose_integers(const options *o)
{
    const bool prints_integers =
        o->elements == DRINFELD_ELEMENTS_INTEGER || o->elements == DRINFELD_ELEMENTS_HEX;
    return !o->integers && prints_integers ? DRINFELD_PACKED : o->integers;
}

/* An option that has no effect shows that the user expects something else than will happen. */
static void warn_of_idle_options(session *s)
{
    const options *o = &s->o;
    const bool over_extension = drinfeld_field_modulus(s->field) != NULL;
    const bool changes_reading = choose_integers(o) != o->integers;
    const bool changes_printing = drinfeld_field_modulus(s->answer_field) && prints_elements(s);
    if (o->elements && !changes_printing && !(over_extension && changes_reading)) {
        const origin from = named_origin("--elements", "");
        warn(s, &from, WARNING_IDLE_ELEMENTS);
    }
    if (o->width && o->notation == DRINFELD_NOTATION_TEXT && o->print == DRINFELD_NOTATION_TEXT) {
        const origin from = named_origin("--width", "");
        warn(s, &from, WARNING_IDLE_WIDTH);
    }
    const bool asks_high_first = o->order == DRINFELD_HIGH_FIRST;
    if (reads_lists(o->command) && (asks_high_first || o->notation != DRINFELD_NOTATION_TEXT)) {
        const origin from = named_origin(asks_high_first ? "--order" : "--notation", "");
        warn(s, &from, WARNING_IDLE_FOR_LISTS);
    }
}

/* Reads a parameter as ordinary text, for a user who writes --of x under --notation hex. That is
 * accepted only if it clearly is no mistyped number: it must have a variable, draw no warning, and
 * not start as 0x107 does. */
static bool read_as_ordinary_text(session *s, drinfeld_poly **poly, drinfeld_field *field,
                                  const origin *from)
{
    drinfeld_set(s->context, DRINFELD_NOTATION, DRINFELD_NOTATION_TEXT);
    drinfeld_poly_parse(poly, field, from->text, from->size);
    drinfeld_set(s->context, DRINFELD_NOTATION, s->o.notation);
    return drinfeld_poly_degree(*poly) > 0 && !drinfeld_warnings(s->context) &&
           from->text[strspn(from->text, " ")] != '0';
}

bool read_polynomial_option(session *s, drinfeld_poly **poly, drinfeld_field *field,
                            const origin *from)
{
    drinfeld_status status = drinfeld_poly_parse(poly, field, from->text, from->size);
    if (status != DRINFELD_OK && s->o.notation != DRINFELD_NOTATION_TEXT) {
        if (read_as_ordinary_text(s, poly, field, from))
            status = DRINFELD_OK;
        else /* fail again in the chosen notation, to get that message back */
            status = drinfeld_poly_parse(poly, field, from->text, from->size);
    }
    if (status == DRINFELD_OK)
        warn(s, from, drinfeld_warnings(s->context));
    return check(s, status, from);
}

/* --variable names the variable of f, but the polynomial A of `image` and `act` may still be in T.
 * If the generator has that name already, the library refuses it, and T stays the generator. */
static bool read_polynomial_in_t(session *s, drinfeld_poly **a, const origin *from)
{
    if (s->o.variable && strchr(from->text, 'T'))
        drinfeld_field_name_variable(s->field, "T");
    return read_polynomial_option(s, a, s->field, from) && name_variable(s, s->field);
}

static bool read_parameter(session *s, parameter which)
{
    const origin from = named_origin(parameter_names[which], s->o.parameter[which]);
    if (which == PARAMETER_A && s->o.module)
        return read_polynomial_in_t(s, &s->parameter[which], &from);
    drinfeld_field *field = which == PARAMETER_IMAGE ? s->answer_field : s->field;
    return read_polynomial_option(s, &s->parameter[which], field, &from);
}

static bool read_parameters(session *s)
{
    for (parameter which = PARAMETER_G; which < PARAMETER_COUNT; which++) {
        const bool is_skew = which == PARAMETER_BY && s->o.command == ISOGENY;
        if (s->o.parameter[which] && !is_skew && !read_parameter(s, which))
            return false;
    }
    return true;
}

static void drop_leading_zeros(big_integer *n)
{
    size_t zeros = 0;
    while (zeros < n->size && n->bytes[zeros] == 0)
        zeros++;
    n->size -= zeros;
    memmove(n->bytes, n->bytes + zeros, n->size);
}

/* Reads an integer expression. The caller frees its bytes, even after a failure. Without a power or
 * a shift it needs no more bytes than its text has, and with one it is allowed a million bits more.
 */
static drinfeld_status read_integer(session *s, big_integer *n, const char *text, bool is_signed)
{
    enum { BYTES_FOR_POWERS = 1 << 17 };
    *n = (big_integer){.size = strlen(text)};
    if (strchr(text, '^') || strstr(text, "**") || strstr(text, "<<"))
        n->size += BYTES_FOR_POWERS;
    n->bytes = malloc(n->size + 1); /* malloc may refuse a size of 0 */
    if (!n->bytes)
        return DRINFELD_OUT_OF_MEMORY;
    int *negative = is_signed ? &n->negative : NULL;
    const drinfeld_status status =
        drinfeld_integer_parse(n->bytes, n->size, negative, s->context, text);
    if (status == DRINFELD_OK)
        drop_leading_zeros(n);
    return status;
}

static bool read_prime(session *s, const char *text)
{
    big_integer prime;
    drinfeld_status status = read_integer(s, &prime, text, false);
    if (status == DRINFELD_OK)
        status = drinfeld_field_hint(s->field, prime.bytes, prime.size);
    free(prime.bytes);
    char source[64]; /* it shows which of the list is at fault */
    snprintf(source, sizeof source, "--primes %.40s%s", text, strlen(text) > 40 ? "..." : "");
    return check_option(s, status, source, text);
}

static bool read_primes(session *s)
{
    if (!s->o.primes)
        return true;
    const size_t size = strlen(s->o.primes) + 1;
    char *list = malloc(size); /* a copy for strtok to cut up */
    if (!list)
        return check_option(s, DRINFELD_OUT_OF_MEMORY, "--primes", "");
    memcpy(list, s->o.primes, size);
    bool ok = true;
    const char *text = strtok(list, ",");
    while (ok && text) {
        ok = read_prime(s, text);
        text = strtok(NULL, ",");
    }
    free(list);
    return ok;
}

static bool read_exponent(session *s)
{
    if (!s->o.exponent)
        return true;
    const drinfeld_status status = read_integer(s, &s->exponent, s->o.exponent, true);
    return check_option(s, status, "--exponent", s->o.exponent);
}

/* The gcd of no polynomials is 0, and their lcm is 1. */
static bool begin_combining(session *s)
{
    if (!combines_inputs(s->o.command))
        return true;
    const uint64_t start = s->o.command == LCM ? 1 : 0;
    const drinfeld_status status = drinfeld_poly_from_u64(&s->last_result, s->field, &start, 1);
    return check_option(s, status, command_names[s->o.command], "");
}

bool need_field(session *s)
{
    if (s->bad_option)
        return false;
    if (s->field)
        return true;
    /* An error in an option belongs to no line of the input. */
    const size_t line = s->how.line;
    s->how.line = 0;
    const bool ok = make_fields(s) && choose_printing(s) && read_skew_polynomials(s) &&
                    read_parameters(s) && read_primes(s) && read_exponent(s) && read_points(s) &&
                    choose_base(s) && prepare_map(s) && begin_combining(s);
    s->how.line = line;
    if (ok)
        warn_of_idle_options(s);
    if (!ok && s->field)
        s->bad_option = true;
    return ok;
}

/* ---- The context ----------------------------------------------------------------------------- */

/* Only `random` should differ from run to run. Other commands take the same steps each time. */
static uint64_t choose_seed(const options *o)
{
    return o->command == RANDOM && !o->has_seed ? fresh_seed() : o->seed;
}

static bool make_context(session *s)
{
    const options *o = &s->o;
    s->how = (style){.command = o->command, .json = o->json};
    /* The pool holds more than the library counts, so it would overrun a limit on memory. */
    drinfeld_status status =
        o->memory ? drinfeld_context_new(&s->context)
                  : drinfeld_context_with_allocator(&s->context, allocate_from_pool, &s->pool);
    if (status == DRINFELD_OK) /* a build of the library may leave out a method */
        status = drinfeld_set(s->context, DRINFELD_METHOD, o->method);
    if (status != DRINFELD_OK) {
        fprintf(stderr, "drinfeld: %s\n",
                s->context ? drinfeld_message(s->context) : "out of memory");
        s->status = EXIT_TROUBLE;
        return false;
    }
    drinfeld_set(s->context, DRINFELD_SEED, choose_seed(o));
    drinfeld_set(s->context, DRINFELD_LIST_ORDER, o->order);
    drinfeld_set(s->context, DRINFELD_INTEGERS, choose_integers(o));
    drinfeld_set(s->context, DRINFELD_NOTATION, o->notation);
    drinfeld_set(s->context, DRINFELD_WIDTH, o->width);
    drinfeld_set(s->context, DRINFELD_BUDGET, o->memory);
    drinfeld_set(s->context, DRINFELD_MAX_DEGREE, o->max_degree);
    return true;
}

bool set_up(session *s)
{
    const options *o = &s->o;
    if (!make_context(s))
        return false;
    drinfeld_lend_threads(s->context, run_tasks, NULL, (size_t)o->threads);
    buffer_output();
    start_watching(&s->watcher, s->context, o->verbose, true);
    catch_signals();
    if (!makes_polynomials(o->command))
        set_time_limit(&s->watcher, QUICK_FIELD_SECONDS);
    need_field(s);
    return !s->bad_option;
}

bool set_up_worker(session *worker, const session *s, bool shows_progress)
{
    *worker = (session){.o = s->o, .is_worker = true};
    if (!make_context(worker))
        return false;
    start_watching(&worker->watcher, worker->context, false, shows_progress);
    return need_field(worker);
}

/* Freeing the context frees the field and the polynomials too. */
void close_session(session *s)
{
    drinfeld_context_free(s->context);
    empty_pool(&s->pool);
    free(s->exponent.bytes);
    free(s->module.entries);
    free(s->other_skew.entries);
}
