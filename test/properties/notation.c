/* The public calls as expressions, so that an identity can be written as it is said. */
#include "properties.h"

#include "../rabin.h"

/* ---- Ownership ------------------------------------------------------------------------------ */

static drinfeld_poly **pool;
static size_t pool_count, pool_room;

poly kept(drinfeld_poly *f)
{
    REQUIRE(f != NULL);
    if (pool_count == pool_room) {
        pool_room = 2 * pool_room + 256;
        drinfeld_poly **larger = realloc(pool, pool_room * sizeof(drinfeld_poly *));
        REQUIRE(larger != NULL);
        pool = larger;
    }
    pool[pool_count++] = f;
    return f;
}

size_t kept_count(void)
{
    return pool_count;
}

void forget_polys(size_t count)
{
    while (pool_count > count)
        drinfeld_poly_free(pool[--pool_count]);
}

/* ---- Coefficients --------------------------------------------------------------------------- */

uint8_t *bytes_of(poly f, size_t length)
{
    uint8_t *bytes = calloc(length + 1, here.size);
    REQUIRE(bytes != NULL);
    if (f)
        OK(drinfeld_poly_to_bytes(bytes, here.size, length, f));
    return bytes;
}

poly from_bytes(const uint8_t *bytes, size_t length)
{
    drinfeld_poly *f;
    OK(drinfeld_poly_from_bytes(&f, here.field, bytes, here.size, length));
    return kept(f);
}

poly constant(int64_t value)
{
    drinfeld_poly *f;
    OK(drinfeld_poly_from_i64(&f, here.field, &value, 1));
    return kept(f);
}

poly monomial(size_t degree)
{
    return shifted(constant(1), degree);
}

poly coefficient(poly f, size_t i)
{
    drinfeld_poly *c;
    OK(drinfeld_poly_coefficient(&c, f, i));
    return kept(c);
}

poly leading(poly f)
{
    return coefficient(f, (size_t)degree_of(f));
}

poly slice(poly f, size_t from, size_t length)
{
    uint8_t *bytes = bytes_of(f, drinfeld_poly_length(f) + from + length);
    const poly part = from_bytes(bytes + from * here.size, length);
    free(bytes);
    return part;
}

poly shifted(poly f, size_t shift)
{
    const size_t length = drinfeld_poly_length(f);
    uint8_t *bytes = bytes_of(NULL, shift + length);
    OK(drinfeld_poly_to_bytes(bytes + shift * here.size, here.size, length, f));
    const poly moved = from_bytes(bytes, shift + length);
    free(bytes);
    return moved;
}

/* ---- Arithmetic ----------------------------------------------------------------------------- */

static poly of_one(drinfeld_status (*operation)(drinfeld_poly **, poly), poly a)
{
    drinfeld_poly *r;
    OK(operation(&r, a));
    return kept(r);
}

static poly of_two(drinfeld_status (*operation)(drinfeld_poly **, poly, poly), poly a, poly b)
{
    drinfeld_poly *r;
    OK(operation(&r, a, b));
    return kept(r);
}

poly plus(poly a, poly b)
{
    return of_two(drinfeld_add, a, b);
}

poly minus(poly a, poly b)
{
    return of_two(drinfeld_subtract, a, b);
}

poly times(poly a, poly b)
{
    return of_two(drinfeld_multiply, a, b);
}

poly over(poly a, poly b)
{
    drinfeld_poly *quotient;
    OK(drinfeld_divide(&quotient, NULL, a, b));
    return kept(quotient);
}

poly modulo(poly a, poly b)
{
    drinfeld_poly *remainder;
    OK(drinfeld_divide(NULL, &remainder, a, b));
    return kept(remainder);
}

static void put_big_endian(uint8_t *bytes, uint64_t word)
{
    for (size_t i = 0; i < 8; i++)
        bytes[7 - i] = (uint8_t)(word >> 8 * i);
}

poly power(poly a, size_t exponent)
{
    uint8_t bytes[8];
    drinfeld_poly *r;
    put_big_endian(bytes, exponent);
    OK(drinfeld_power(&r, a, bytes, sizeof bytes));
    return kept(r);
}

poly monic(poly a)
{
    return of_one(drinfeld_monic, a);
}

poly derivative(poly a)
{
    return of_one(drinfeld_derivative, a);
}

poly gcd(poly a, poly b)
{
    return of_two(drinfeld_gcd, a, b);
}

poly resultant(poly a, poly b)
{
    return of_two(drinfeld_resultant, a, b);
}

poly value_at(poly f, poly point)
{
    return of_two(drinfeld_evaluate, f, point);
}

poly power_modulo(poly a, const uint8_t *exponent, size_t size, poly f)
{
    drinfeld_modulus *M;
    drinfeld_poly *r;
    OK(drinfeld_modulus_new(&M, f));
    OK(drinfeld_power_mod(&r, a, exponent, size, M));
    drinfeld_modulus_free(M);
    return kept(r);
}

poly word_power_modulo(poly a, uint64_t exponent, poly f)
{
    uint8_t bytes[8];
    put_big_endian(bytes, exponent);
    return power_modulo(a, bytes, sizeof bytes, f);
}

poly composed(poly g, poly h, poly f)
{
    drinfeld_modulus *M;
    drinfeld_poly *r;
    OK(drinfeld_modulus_new(&M, f));
    OK(drinfeld_compose_mod(&r, g, h, M));
    drinfeld_modulus_free(M);
    return kept(r);
}

/* ---- Questions ------------------------------------------------------------------------------ */

ptrdiff_t degree_of(poly f)
{
    return drinfeld_poly_degree(f);
}

int compare(poly a, poly b)
{
    int order;
    OK(drinfeld_poly_compare(&order, a, b));
    return order;
}

bool equal(poly a, poly b)
{
    return compare(a, b) == 0;
}

bool is_zero(poly f)
{
    return degree_of(f) < 0;
}

bool is_one(poly f)
{
    return equal(f, constant(1));
}

/* The quotient is multiplied back, so that this does not rest on the remainder. */
bool divides(poly a, poly b)
{
    return is_zero(a) ? is_zero(b) : equal(times(over(b, a), a), b);
}

bool is_irreducible(poly f)
{
    return passes_rabin(f, here.field, here.q.byte, INTEGER_BYTES);
}
