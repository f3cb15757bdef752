/* Inputs with the structure that random dense ones never have. */
#include "properties.h"

/* ---- Elements ------------------------------------------------------------------------------- */

typedef enum { UNIFORM, IN_PRIME_FIELD, ONE, LARGEST, STYLES } style;

/* The last here.size bytes of bound - 1. */
static void put_predecessor(uint8_t *element, const integer *bound)
{
    memcpy(element, bound->byte + (INTEGER_BYTES - here.size), here.size);
    for (size_t i = here.size; i-- && element[i]-- == 0;)
        continue;
}

static void put_below(uint8_t *element, const integer *bound)
{
    uint8_t largest[INTEGER_BYTES];
    put_predecessor(largest, bound);
    size_t first = 0;
    while (largest[first] == 0)
        element[first++] = 0;
    do {
        element[first] = (uint8_t)(random_word() % (largest[first] + 1U));
        for (size_t i = first + 1; i < here.size; i++)
            element[i] = (uint8_t)random_word();
    } while (memcmp(element, largest, here.size) > 0);
}

static void put_element(uint8_t *bytes, size_t i, style kind)
{
    uint8_t *element = bytes + i * here.size;
    if (kind == ONE) {
        memset(element, 0, here.size);
        element[here.size - 1] = 1;
    } else if (kind == LARGEST) {
        put_predecessor(element, &here.q);
    } else {
        put_below(element, kind == UNIFORM ? &here.q : &here.p);
    }
}

poly any_element(void)
{
    uint8_t element[INTEGER_BYTES] = {0};
    const size_t kind = below(4 * (size_t)STYLES);
    if (kind != STYLES) /* that one stands for zero */
        put_element(element, 0, kind < STYLES ? (style)kind : UNIFORM);
    return from_bytes(element, 1);
}

poly any_unit(void)
{
    const poly a = any_element();
    return is_zero(a) ? constant(1) : a;
}

/* ---- Shapes --------------------------------------------------------------------------------- */

/* Makes the coefficients monic of that degree, and frees them. */
static poly finished(uint8_t *bytes, size_t degree)
{
    put_element(bytes, degree, ONE);
    const poly f = from_bytes(bytes, degree + 1);
    free(bytes);
    return f;
}

/* Every `step`-th term below x^end. */
static poly filled(size_t degree, size_t end, size_t step, style kind)
{
    uint8_t *bytes = bytes_of(NULL, degree + 1);
    for (size_t i = degree % step; i < end; i += step)
        put_element(bytes, i, kind);
    return finished(bytes, degree);
}

poly dense_monic(size_t degree)
{
    return filled(degree, degree, 1, UNIFORM);
}

/* A place below the bound: anywhere, just below it, or beside the edge of a word. */
static size_t awkward_place(size_t bound)
{
    const size_t kind = below(3);
    const size_t place = kind == 0   ? below(bound)
                         : kind == 1 ? bound - 1 - below(bound < 3 ? bound : 3)
                                     : 64 * below(bound / 64 + 1) + below(3) - 1;
    return place < bound ? place : 0;
}

/* With a constant term, and up to that many more. */
static poly with_few_terms(size_t degree, size_t more, style kind)
{
    uint8_t *bytes = bytes_of(NULL, degree + 1);
    put_element(bytes, 0, kind);
    for (size_t i = 0; i < more && degree > 0; i++)
        put_element(bytes, awkward_place(degree), kind);
    return finished(bytes, degree);
}

poly any_irreducible(size_t degree)
{
    for (const size_t before = kept_count();; forget_polys(before)) {
        const poly f = dense_monic(degree);
        int irreducible;
        OK(drinfeld_is_irreducible(&irreducible, f));
        if (irreducible)
            return f;
    }
}

static poly with_all_roots(size_t degree)
{
    if (degree < 2)
        return dense_monic(degree);
    const poly half = with_all_roots(degree / 2);
    return times(half, with_all_roots(degree - degree / 2));
}

/* Up to six irreducible factors of one degree, times whatever makes up the rest. */
static poly with_equal_degrees(size_t degree)
{
    const size_t each = 1 + below(degree < 16 ? degree / 2 : 8);
    poly f = constant(1);
    for (size_t count = 0; count < 6 && degree >= each; count++, degree -= each)
        f = times(f, any_irreducible(each));
    return times(f, shaped_monic(degree));
}

static poly with_repeated_factor(size_t degree)
{
    const size_t multiplicity = 2 + below(degree < 10 ? degree - 1 : 9);
    const size_t each = 1 + below(degree / multiplicity);
    const poly repeated = power(shaped_monic(each), multiplicity);
    return times(repeated, shaped_monic(degree - each * multiplicity));
}

static poly with_two_factors(size_t degree)
{
    const size_t first = 1 + awkward_place(degree - 1);
    const poly factor = shaped_monic(first);
    return times(factor, shaped_monic(degree - first));
}

/* Each choice is a statement of its own: C does not fix the order of a call's arguments, and a seed
 * must give the same inputs everywhere. */
poly shaped_monic(size_t degree)
{
    const style kind = (style)below(STYLES);
    switch (below(degree < 2 ? 4 : 13)) {
    case 1:
        return filled(degree, degree, 1, kind);
    case 2:
        return with_few_terms(degree, 0, kind);
    case 3:
        return with_few_terms(degree, 1, kind);
    case 4:
        return with_few_terms(degree, 2 + below(6), kind);
    case 5:
        return filled(degree, awkward_place(degree), 1, UNIFORM);
    case 6:
        return filled(degree, degree, 2 + below(3), UNIFORM);
    case 7:
        return with_two_factors(degree);
    case 8:
        return with_repeated_factor(degree);
    case 9:
        return degree <= 300 ? with_all_roots(degree) : with_two_factors(degree);
    case 10:
        return with_equal_degrees(degree);
    case 11: {
        const size_t zeros = 1 + awkward_place(degree);
        return shifted(shaped_monic(degree - zeros), zeros);
    }
    default:
        return dense_monic(degree);
    }
}

poly shaped(size_t degree)
{
    const poly f = shaped_monic(degree);
    return below(2) ? times(f, any_unit()) : f;
}

size_t degree_beside(size_t degree)
{
    static const size_t gaps[] = {0, 0, 1, 1, 2, 3, 23, 24, 63, 64, 65, 89};
    if (below(4) == 1)
        return below(degree + 1);
    const size_t gap = gaps[below(COUNT(gaps))];
    return gap <= degree && below(2) ? degree - gap : degree + gap % (degree + 1);
}
