/* The commands: from a polynomial to its printed answer. */
#include "tool.h"

#include <stdlib.h>

static drinfeld_status answer_factors(session *s, const drinfeld_poly *f)
{
    const command kind = s->o.command;
    drinfeld_factors *factors;
    drinfeld_status status = kind == FACTOR  ? drinfeld_factor(&factors, f)
                             : kind == ROOTS ? drinfeld_roots(&factors, f)
                                             : drinfeld_squarefree(&factors, f);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = print_factors(&s->how, factors);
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
        print_degrees(&s->how, degrees, count);
    free(degrees);
    return status;
}

static drinfeld_status answer_verdict(session *s, const drinfeld_poly *f)
{
    int answer;
    const drinfeld_status status =
        (s->o.command == PRIMITIVE ? drinfeld_is_primitive : drinfeld_is_irreducible)(&answer, f);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        print_verdict(&s->how, answer);
    return status;
}

drinfeld_status order_text(char **text, session *s, size_t length, const drinfeld_poly *f)
{
    const size_t size = drinfeld_field_element_size(s->field);
    uint8_t *bytes = calloc(length + 1, size);
    *text = NULL;
    if (!bytes)
        return DRINFELD_OUT_OF_MEMORY;
    drinfeld_status status = f ? drinfeld_order(bytes, length * size, f)
                               : drinfeld_field_unsplit(bytes, length * size, s->field);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = drinfeld_integer_text(text, s->context, bytes, length * size);
    free(bytes);
    return status;
}

static drinfeld_status answer_order(session *s, const drinfeld_poly *f)
{
    char *text;
    const drinfeld_status status = order_text(&text, s, drinfeld_poly_length(f), f);
    if (text)
        print_order(&s->how, text);
    drinfeld_text_free(text);
    return status;
}

static drinfeld_status work_modulo(const session *s, drinfeld_poly **r, const drinfeld_poly *f)
{
    drinfeld_poly *const *p = s->parameter, *inverse = NULL;
    drinfeld_modulus *modulus;
    drinfeld_status status = drinfeld_modulus_new(&modulus, f);
    if (status == DRINFELD_OK && s->negative)
        status = drinfeld_invert_mod(&inverse, p[OF], modulus);
    if (status == DRINFELD_OK)
        status = s->o.command == COMPOSE ? drinfeld_compose_mod(r, p[OUTER], p[INNER], modulus)
                 : s->o.command == MINPOLY
                     ? drinfeld_minpoly_mod(r, p[OF], modulus)
                     : drinfeld_power_mod(r, inverse ? inverse : p[OF], s->exponent,
                                          s->exponent_size, modulus);
    drinfeld_poly_free(inverse);
    drinfeld_modulus_free(modulus);
    return status;
}

static size_t as_size(uint64_t number)
{
    return number < SIZE_MAX ? (size_t)number : SIZE_MAX;
}

static drinfeld_status find_polys(const session *s, drinfeld_poly **first, drinfeld_poly **second,
                                  const drinfeld_poly *f)
{
    const options *o = &s->o;
    drinfeld_poly *const *p = s->parameter;
    const size_t degree = as_size(o->degree);
    switch (o->command) {
    case HASSE:
        return drinfeld_hasse(first, p[G], p[DELTA], f,
                              o->has_index ? o->index : drinfeld_poly_length(f) - 1);
    case SUPERSINGULAR:
        return drinfeld_supersingular(first, p[G], p[DELTA], f);
    case FROBENIUS:
        return drinfeld_frobenius(first, second, p[G], p[DELTA], f);
    case J_INVARIANT:
        return drinfeld_j_invariant(first, p[G], p[DELTA], f);
    case CM_MODULE:
        return drinfeld_cm_module(first, second, p[A], f);
    case EXPAND:
        return drinfeld_poly_copy(first, f);
    case GCD:
        return drinfeld_gcd(first, s->kept, f);
    case DIVIDE:
        return drinfeld_divide(first, second, f, p[BY]);
    case RANDOM:
        return (o->primitive     ? drinfeld_poly_random_primitive
                : o->irreducible ? drinfeld_poly_random_irreducible
                                 : drinfeld_poly_random)(first, s->field, degree);
    case LIST:
        return (o->primitive ? drinfeld_poly_next_primitive : drinfeld_poly_next_irreducible)(
            first, s->field, degree, as_size(o->terms), s->kept);
    case CONWAY:
        return drinfeld_poly_conway(first, s->field, degree);
    default:
        return work_modulo(s, first, f);
    }
}

static drinfeld_status answer_polys(session *s, const drinfeld_poly *f)
{
    drinfeld_poly *first = NULL, *second = NULL;
    drinfeld_status status = find_polys(s, &first, &second, f);
    finish_work(&s->watcher);
    if (first && s->o.command != GCD)
        status = print_polys(&s->how, first, second);
    drinfeld_poly_free(second);
    if (status == DRINFELD_OK) {
        second = s->kept;
        s->kept = first;
        first = second;
    }
    drinfeld_poly_free(first);
    return status;
}

drinfeld_status run_command(session *s, const drinfeld_poly *f)
{
    const command kind = s->o.command;
    return kind <= ROOTS                              ? answer_factors(s, f)
           : kind == DEGREES                          ? answer_degrees(s, f)
           : kind == IRREDUCIBLE || kind == PRIMITIVE ? answer_verdict(s, f)
           : kind == ORDER                            ? answer_order(s, f)
                                                      : answer_polys(s, f);
}
