/* The commands. Each calls the library on one polynomial, and prints the result.
 *
 * They are grouped by what the result is: factors, degrees, a verdict, an integer, or one or two
 * polynomials. Each calls finish_work between computing and printing, so that a signal does not
 * cancel the printing of an answer that is already known. */
#include "tool.h"

#include <stdlib.h>

typedef drinfeld_status factors_function(drinfeld_factors **factors, const drinfeld_poly *f);
typedef drinfeld_status verdict_function(int *verdict, const drinfeld_poly *f);

static drinfeld_status answer_factors(session *s, factors_function *find, const drinfeld_poly *f)
{
    drinfeld_factors *factors;
    drinfeld_status status = find(&factors, f);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = print_factors(&s->how, factors);
    drinfeld_factors_free(factors);
    return status;
}

static drinfeld_status answer_degrees(session *s, const drinfeld_poly *f)
{
    const size_t room = drinfeld_poly_length(f);
    size_t *degrees = calloc(room + 1, sizeof *degrees); /* calloc may refuse a size of 0 */
    if (!degrees)
        return DRINFELD_OUT_OF_MEMORY;
    size_t count;
    const drinfeld_status status = drinfeld_degrees(degrees, room, &count, f);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        print_degrees(&s->how, degrees, count);
    free(degrees);
    return status;
}

static drinfeld_status answer_verdict(session *s, verdict_function *test, const drinfeld_poly *f)
{
    int verdict;
    const drinfeld_status status = test(&verdict, f);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        print_verdict(&s->how, verdict);
    return status;
}

/* ---- Integers -------------------------------------------------------------------------------- */

/* Zeros enough for any integer below q^length. Its bytes are NULL if there is no memory. */
static big_integer room_for_order(const session *s, size_t length)
{
    const size_t element_size = drinfeld_field_element_size(s->field);
    return (big_integer){.bytes = calloc(length + 1, element_size), .size = length * element_size};
}

static drinfeld_status find_integer(const session *s, big_integer n, const drinfeld_poly *f)
{
    if (s->o.command == LOG)
        return drinfeld_log(n.bytes, n.size, f, s->parameter[PARAMETER_BASE]);
    if (s->o.command == ELEMENT_ORDER)
        return drinfeld_element_order(n.bytes, n.size, f);
    return drinfeld_order(n.bytes, n.size, f);
}

static drinfeld_status answer_integer(session *s, const drinfeld_poly *f)
{
    const big_integer n = room_for_order(s, drinfeld_poly_length(f) + 1);
    if (!n.bytes)
        return DRINFELD_OUT_OF_MEMORY;
    char *text = NULL;
    drinfeld_status status = find_integer(s, n, f);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = drinfeld_integer_text(&text, s->context, n.bytes, n.size);
    if (status == DRINFELD_OK)
        print_integer(&s->how, text);
    drinfeld_text_free(text);
    free(n.bytes);
    return status;
}

drinfeld_status unsplit_text(char **text, session *s, size_t length)
{
    const big_integer unsplit = room_for_order(s, length);
    *text = NULL;
    if (!unsplit.bytes)
        return DRINFELD_OUT_OF_MEMORY;
    drinfeld_status status = drinfeld_field_unsplit(unsplit.bytes, unsplit.size, s->field);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = drinfeld_integer_text(text, s->context, unsplit.bytes, unsplit.size);
    free(unsplit.bytes);
    return status;
}

/* ---- Polynomials ----------------------------------------------------------------------------- */

/* A negative power is a power of the inverse. */
static drinfeld_status find_power(const session *s, drinfeld_poly **power,
                                  drinfeld_modulus *modulus)
{
    const drinfeld_poly *base = s->parameter[PARAMETER_OF];
    const big_integer *e = &s->exponent;
    if (!e->negative)
        return drinfeld_power_mod(power, base, e->bytes, e->size, modulus);
    drinfeld_poly *inverse;
    drinfeld_status status = drinfeld_invert_mod(&inverse, base, modulus);
    if (status == DRINFELD_OK)
        status = drinfeld_power_mod(power, inverse, e->bytes, e->size, modulus);
    drinfeld_poly_free(inverse);
    return status;
}

/* The commands that work modulo f. */
static drinfeld_status find_modulo(const session *s, drinfeld_poly **result, const drinfeld_poly *f)
{
    drinfeld_modulus *modulus;
    drinfeld_status status = drinfeld_modulus_new(&modulus, f);
    if (status != DRINFELD_OK)
        return status;
    if (s->o.command == COMPOSE)
        status = drinfeld_compose_mod(result, s->parameter[PARAMETER_OUTER],
                                      s->parameter[PARAMETER_INNER], modulus);
    else if (s->o.command == MINPOLY)
        status = drinfeld_minpoly_mod(result, s->parameter[PARAMETER_OF], modulus);
    else
        status = find_power(s, result, modulus);
    drinfeld_modulus_free(modulus);
    return status;
}

static size_t as_size(uint64_t number)
{
    return number < SIZE_MAX ? (size_t)number : SIZE_MAX;
}

static drinfeld_status find_random(const session *s, drinfeld_poly **result)
{
    const size_t degree = as_size(s->o.degree);
    if (s->o.primitive)
        return drinfeld_poly_random_primitive(result, s->field, degree);
    if (s->o.irreducible)
        return drinfeld_poly_random_irreducible(result, s->field, degree);
    return drinfeld_poly_random(result, s->field, degree);
}

/* The result is NULL after the last of the list. */
static drinfeld_status find_next_in_list(const session *s, drinfeld_poly **result)
{
    const size_t degree = as_size(s->o.degree);
    const size_t terms = as_size(s->o.terms);
    if (s->o.primitive)
        return drinfeld_poly_next_primitive(result, s->field, degree, terms, s->last_result);
    return drinfeld_poly_next_irreducible(result, s->field, degree, terms, s->last_result);
}

/* Only the commands whose answer is a pair set *second. */
static drinfeld_status find_polys(const session *s, drinfeld_poly **first, drinfeld_poly **second,
                                  operand input)
{
    const options *o = &s->o;
    const drinfeld_poly *f = input.poly;
    const drinfeld_poly *g = s->parameter[PARAMETER_G];
    const drinfeld_poly *delta = s->parameter[PARAMETER_DELTA];
    switch (o->command) {
    case HASSE: /* the Hasse invariant is r_K for K = deg f */
        return drinfeld_hasse(first, g, delta, f,
                              o->has_index ? o->index : drinfeld_poly_length(f) - 1);
    case SUPERSINGULAR:
        return drinfeld_supersingular(first, g, delta, f);
    case FROBENIUS:
        return drinfeld_frobenius(first, second, g, delta, f);
    case J_INVARIANT:
        return drinfeld_j_invariant(first, g, delta, f);
    case CM_MODULE:
        return drinfeld_cm_module(first, second, s->parameter[PARAMETER_A], f);
    case EXPAND:
        return drinfeld_poly_copy(first, f);
    case GCD:
        return drinfeld_gcd(first, s->last_result, f);
    case LCM:
        return drinfeld_lcm(first, s->last_result, f);
    case INTERPOLATE:
        return drinfeld_interpolate(first, s->points.poly, s->points.count, f, input.count);
    case ELEMENT_MINPOLY:
        return drinfeld_element_minpoly(first, f);
    case EMBED:
        return drinfeld_embed(first, f, s->map);
    case DIVIDE:
        return drinfeld_divide(first, second, f, s->parameter[PARAMETER_BY]);
    case RANDOM:
        return find_random(s, first);
    case LIST:
        return find_next_in_list(s, first);
    case CONWAY:
        return drinfeld_poly_conway(first, s->field, as_size(o->degree));
    default:
        return find_modulo(s, first, f);
    }
}

static drinfeld_status answer_polys(session *s, operand input)
{
    drinfeld_poly *first = NULL, *second = NULL;
    drinfeld_status status = find_polys(s, &first, &second, input);
    finish_work(&s->watcher);
    if (first && !combines_inputs(s->o.command)) /* those print only after the last input */
        status = print_polys(&s->how, first, second);
    drinfeld_poly_free(second);
    if (status != DRINFELD_OK) {
        drinfeld_poly_free(first);
        return status;
    }
    drinfeld_poly_free(s->last_result);
    s->last_result = first;
    return DRINFELD_OK;
}

drinfeld_status run_command(session *s, operand input)
{
    const drinfeld_poly *f = input.poly;
    s->doubts = 0;
    if (s->o.module)
        return answer_for_module(s, f);
    switch (s->o.command) {
    case FACTOR:
        return answer_factors(s, drinfeld_factor, f);
    case SQUAREFREE:
        return answer_factors(s, drinfeld_squarefree, f);
    case ROOTS:
        return answer_factors(s, drinfeld_roots, f);
    case DEGREES:
        return answer_degrees(s, f);
    case IRREDUCIBLE:
        return answer_verdict(s, drinfeld_is_irreducible, f);
    case PRIMITIVE:
        return answer_verdict(s, drinfeld_is_primitive, f);
    case ORDER:
    case ELEMENT_ORDER:
    case LOG:
        return answer_integer(s, f);
    case RECURRENCE:
        return answer_recurrence(s, input);
    case EVALUATE:
        return answer_values(s, f);
    default:
        return answer_polys(s, input);
    }
}
