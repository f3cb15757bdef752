/* Properties of the public operations.
 *
 * Each property draws inputs of a given degree, and checks identities that determine the answers.
 * They use drinfeld.h alone and need no peer, so they run on every build and every machine. sweep.c
 * takes them through the degrees, and test/programs/fuzz_properties.c lets a fuzzer choose. */
#ifndef PROPERTIES_H
#define PROPERTIES_H

#include "../harness.h"

typedef const drinfeld_poly *poly;

/* ---- fields.c: where the work is done -------------------------------------------------------- */

/* GF(p^k) for p = 2^bits + offset, or for p = offset if bits is 0. */
typedef struct {
    const char *name;
    size_t bits;
    int64_t offset;
    size_t k;
    size_t reach; /* the highest degree at which the cheapest properties stay quick */
    bool dense;   /* its modulus is drawn at random, and is not the default */
} field_spec;

extern const field_spec field_specs[];
extern const size_t field_spec_count;

enum { INTEGER_BYTES = 80 };

/* A big-endian integer, with zeros in front. */
typedef struct {
    uint8_t byte[INTEGER_BYTES];
} integer;

/* The field that is open. */
typedef struct {
    const field_spec *spec;
    drinfeld_context *context;
    drinfeld_field *field;
    size_t size; /* the bytes of an element */
    integer p, q;
    uint64_t word_p, word_q; /* each is 0 if it does not fit */
} setting;

extern setting here;

/* Whether this build has the field. */
bool has_field(const field_spec *spec);

/* Opens it in a new context. Chance decides whether that has a buffer, a budget or threads. */
void open_setting(const field_spec *spec, unsigned kernels);
void close_setting(void);

/* The field that is open, once more in another context. */
drinfeld_field *same_field_in(drinfeld_context *context);

/* ---- build.c: what the library under test was compiled with ---------------------------------- */

extern const bool is_full_build, is_checking_build, has_low_crossovers;

/* Whether the open field changes its method at this degree, in any operation. */
bool is_crossover(size_t degree);

/* ---- notation.c: the public calls, as expressions -------------------------------------------- */

/* Every polynomial that these return lasts until forget_polys. */
poly kept(drinfeld_poly *f);
size_t kept_count(void);
void forget_polys(size_t count); /* all but the first `count` */

/* Coefficients of here.size bytes each, or zeros if f is NULL. The caller frees them. */
uint8_t *bytes_of(poly f, size_t length);
poly from_bytes(const uint8_t *bytes, size_t length);

poly constant(int64_t value);
poly monomial(size_t degree);
poly coefficient(poly f, size_t i);
poly leading(poly f);

/* (f div x^from) mod x^length, and f x^shift; both by moving bytes. */
poly slice(poly f, size_t from, size_t length);
poly shifted(poly f, size_t shift);

poly plus(poly a, poly b);
poly minus(poly a, poly b);
poly times(poly a, poly b);
poly over(poly a, poly b);
poly modulo(poly a, poly b);
poly power(poly a, size_t exponent);
poly monic(poly a);
poly derivative(poly a);
poly gcd(poly a, poly b);
poly resultant(poly a, poly b);
poly value_at(poly f, poly point);

/* These prepare f anew each time. An exponent is big-endian. */
poly power_modulo(poly a, const uint8_t *exponent, size_t size, poly f);
poly word_power_modulo(poly a, uint64_t exponent, poly f);
poly composed(poly g, poly h, poly f);

ptrdiff_t degree_of(poly f);
int compare(poly a, poly b);
bool equal(poly a, poly b);
bool is_zero(poly f);
bool is_one(poly f);
bool divides(poly a, poly b);
bool is_irreducible(poly f); /* by Rabin's test, and not by the library's */

/* ---- inputs.c: elements and polynomials with structure --------------------------------------- */

poly any_element(void);
poly any_unit(void);
poly dense_monic(size_t degree);

/* Of exactly that degree, and of a shape that chance decides. */
poly shaped_monic(size_t degree);
poly shaped(size_t degree);

/* A monic irreducible polynomial, by the library's own test. */
poly any_irreducible(size_t degree);

/* A degree that is equal to this one, near it, a word away or much lower. */
size_t degree_beside(size_t degree);

/* ---- The properties -------------------------------------------------------------------------- */

typedef struct {
    const char *name;
    void (*check)(size_t degree);
    size_t least; /* the lowest degree that it takes */
    size_t cost;  /* it goes up to about the field's reach over this */
    bool needs_full_build;
} property;

extern const property properties[];
extern const size_t property_count;

/* The highest degree that is quick for the property over the field. */
size_t reach_of(const property *P, const field_spec *spec);

void check_elements(size_t degree);
void check_forms(size_t degree);
void check_text(size_t degree);
void check_sums(size_t degree);
void check_products(size_t degree);
void check_division(size_t degree);
void check_gcds(size_t degree);
void check_values(size_t degree);
void check_resultants(size_t degree);
void check_residues(size_t degree);
void check_powers(size_t degree);
void check_compositions(size_t degree);
void check_minimal_polynomials(size_t degree);
void check_recurrences(size_t count);
void check_fractions(size_t degree);
void check_many_values(size_t count);
void check_interpolation(size_t count);
void check_subfields(size_t degree);
void check_logarithms(size_t degree);
void check_squarefree_parts(size_t degree);
void check_roots(size_t degree);
void check_factors(size_t degree);
void check_divisors_of_binomials(size_t degree);
void check_matrix_method(size_t degree);
void check_promised_memory(size_t degree);
void check_orders(size_t degree);
void check_searches(size_t degree);
void check_modules(size_t degree);
void check_modules_of_any_rank(size_t degree);

/* x^degree - 1, over a field of less than 2^32 elements. */
void check_cyclic(size_t degree);

/* Over GF(2^64). */
void test_unlucky_seeds(void);

#endif
