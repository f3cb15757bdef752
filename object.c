/* The public fields and polynomials: making them, reading them out, and freeing them. */
#include "object.h"

#include "ntt.h"
#include "quotient.h"
#include "sweep.h"

bool dr_check_degree(drinfeld_context *ctx, size_t degree)
{
    return dr_require(ctx, degree <= drinfeld_get(ctx, DRINFELD_MAX_DEGREE), DRINFELD_PAST_LIMIT,
                      "the degree is past the limit (2^24 by default)");
}

drinfeld_poly *dr_publish(const dr_fq *F, dr_poly value, const char *variable)
{
    drinfeld_poly *poly = dr_keep(F, value, variable);
    if (poly)
        F->self->references++;
    return poly;
}

void drinfeld_poly_free(drinfeld_poly *poly)
{
    if (poly)
        drinfeld_field_free(poly->field->self);
    dr_free(poly);
}

/* ---- Irreducible polynomials ---------------------------------------------------------------- */

#if DR_HAS_EXTRAS
static dr_poly dr_random_monic(const dr_fq *F, size_t degree, bool irreducible)
{
    for (size_t mark = dr_mark(F->ctx), tries = 0;; tries++, dr_release(F->ctx, mark)) {
        dr_poly f = dr_monomial(F, F->one, degree, 0);
        dr_poly_add(F, &f, dr_poly_random(F, degree, &F->ctx->samples));
        dr_stage(F->ctx, "seeking an irreducible polynomial", tries, 0);
        if (!irreducible || dr_poly_is_prime(F, f) || dr_failed(F->ctx))
            return f;
    }
}

/* Counts in base height + 1 through the lower coefficients, for one height after another, and tries
 * those that reach the height. The leading 1 reaches height 1. Irreducible polynomials are about
 * one in `degree` of these, so the height stays small however large q is. */
static dr_poly dr_first_irreducible(const dr_fq *F, size_t degree)
{
    const dr_poly f = dr_monomial(F, F->one, degree, 0);
    uint64_t *digits = dr_scratch_words(F->ctx, degree), *element = dr_vector(F, 1);
    if (!f.c || !digits || !element)
        return dr_poly_zero();
    memset(digits, 0, 8 * degree);
    uint64_t height = 1;
    for (size_t reached = 0, tries = 0; !dr_failed(F->ctx); tries++) {
        dr_stage(F->ctx, "seeking an irreducible polynomial", tries, 0);
        if ((height == 1 || reached) && dr_poly_is_prime(F, f))
            break;
        size_t i = 0;
        for (; i < degree; i++) {
            reached -= digits[i] == height;
            digits[i] = digits[i] == height ? 0 : digits[i] + 1;
            reached += digits[i] == height;
            F->op.encode(F, element, dr_natural_of(&digits[i], 1));
            dr_put(F, f.c, i, element);
            if (digits[i])
                break;
        }
        height += i == degree;
    }
    return f;
}
#endif

typedef enum { DR_ANY, DR_RANDOM_PRIME, DR_FIRST_PRIME } dr_wanted;

static drinfeld_status dr_make_monic(drinfeld_poly **poly, drinfeld_field *field, size_t degree,
                                     dr_wanted wanted)
{
    if (poly)
        *poly = NULL;
    if (!poly || !field)
        return dr_null_argument(dr_field_context(field));
#if DR_HAS_EXTRAS
    drinfeld_context *ctx = field->ctx;
    const size_t mark = dr_begin(ctx);
    if (dr_check_degree(ctx, degree) &&
        dr_require(ctx, degree || wanted == DR_ANY, DRINFELD_BAD_ARGUMENT,
                   "no polynomial of degree 0 is irreducible"))
        *poly =
            dr_publish(field,
                       wanted == DR_FIRST_PRIME ? dr_first_irreducible(field, degree)
                                                : dr_random_monic(field, degree, wanted != DR_ANY),
                       NULL);
    return dr_end(ctx, mark);
#else
    (void)degree;
    (void)wanted;
    return dr_left_out(field->ctx);
#endif
}

drinfeld_status drinfeld_poly_random(drinfeld_poly **poly, drinfeld_field *field, size_t degree)
{
    return dr_make_monic(poly, field, degree, DR_ANY);
}

drinfeld_status drinfeld_poly_random_irreducible(drinfeld_poly **poly, drinfeld_field *field,
                                                 size_t degree)
{
    return dr_make_monic(poly, field, degree, DR_RANDOM_PRIME);
}

drinfeld_status drinfeld_poly_first_irreducible(drinfeld_poly **poly, drinfeld_field *field,
                                                size_t degree)
{
    return dr_make_monic(poly, field, degree, DR_FIRST_PRIME);
}

/* ---- Fields --------------------------------------------------------------------------------- */

enum { DR_FIELD_WORDS = (sizeof(dr_fq) + 7) / 8 };

bool dr_check_order(drinfeld_context *ctx, size_t bits)
{
    return dr_require(ctx, bits <= drinfeld_get(ctx, DRINFELD_MAX_FIELD_BITS), DRINFELD_PAST_LIMIT,
                      "the field's order is past the limit (16,384 bits by default)");
}

/* Takes the first reference, or frees the field if its making has failed. */
static dr_fq *dr_field_made(dr_fq *F)
{
    F->self = F;
    F->references = 1;
    if (!dr_failed(F->ctx))
        return F;
    drinfeld_field_free(F);
    return NULL;
}

dr_fq *dr_new_prime_field(drinfeld_context *ctx, dr_natural p, bool proven)
{
    if (!dr_check_order(ctx, dr_natural_bits(p)) ||
        !dr_require(ctx, DR_HAS_BIG_PRIMES || p.count <= 1, DRINFELD_UNSUPPORTED,
                    "this build has no primes above 2^64") ||
        !dr_require(ctx, proven || dr_is_prime(ctx, p), DRINFELD_NOT_A_FIELD,
                    "the modulus is not a prime"))
        return NULL;
    uint64_t *memory = dr_allocate(ctx, 8 * (DR_FIELD_WORDS + dr_fq_storage(p)));
    dr_fq *F = (dr_fq *)(void *)memory;
    if (!F)
        return NULL;
    dr_fq_init(F, ctx, p, memory + DR_FIELD_WORDS);
#if DR_HAS_TRANSFORMS
    dr_ntt_attach(F);
#endif
    return dr_field_made(F);
}

#if DR_HAS_EXTENSIONS
static dr_poly dr_checked_modulus(const dr_fq *prime, size_t k, dr_poly given)
{
    dr_poly m = dr_poly_copy(prime, given, 0);
    dr_poly_make_monic(prime, &m);
    if (dr_require(prime->ctx, m.len == k + 1, DRINFELD_BAD_ARGUMENT,
                   "the modulus of GF(p^k) must have degree k"))
        dr_require(prime->ctx, dr_poly_is_prime(prime, m), DRINFELD_REDUCIBLE,
                   "the modulus is reducible, so it defines no field");
    return m;
}

dr_fq *dr_new_extension(const dr_fq *prime, size_t k, const dr_poly *modulus)
{
    drinfeld_context *ctx = prime->ctx;
    if (!dr_require(ctx, k > 1 && !prime->base, DRINFELD_BAD_ARGUMENT,
                    "an extension needs a prime field and a degree of 2 or more") ||
        !dr_check_order(ctx, dr_times(dr_natural_bits(prime->order) - 1, k)))
        return NULL;
    const dr_natural order = dr_natural_power(ctx, prime->order, k);
    if (!dr_check_order(ctx, dr_natural_bits(order)))
        return NULL;
    const dr_poly m =
        modulus ? dr_checked_modulus(prime, k, *modulus) : dr_first_irreducible(prime, k);
    const size_t own = DR_FIELD_WORDS + order.count + dr_field_table_words(prime, k);
    uint64_t *memory = dr_allocate(ctx, 8 * own + dr_quotient_storage(prime, k));
    dr_fq *F = (dr_fq *)(void *)memory;
    if (!F)
        return NULL;
    dr_quotient_init(F, prime, m, NULL, memory + own);
    F->order =
        (dr_natural){memcpy(memory + DR_FIELD_WORDS, order.limb, 8 * order.count), order.count};
    dr_make_field_tables(F, memory + DR_FIELD_WORDS + order.count);
    F->modulus = dr_publish(prime, m, NULL);
#if DR_HAS_TEXT
    F->generator[0] = 't';
    F->generator_agreed = modulus != NULL;
    if (F->modulus)
        F->modulus->variable = F->generator;
#endif
    return dr_field_made(F);
}
#else
dr_fq *dr_new_extension(const dr_fq *prime, size_t k, const dr_poly *modulus)
{
    (void)k;
    (void)modulus;
    dr_fail(prime->ctx, DRINFELD_UNSUPPORTED, "this build has no extension fields");
    return NULL;
}
#endif

drinfeld_status drinfeld_field_prime_bytes(drinfeld_field **field, drinfeld_context *context,
                                           const uint8_t *p, size_t size)
{
    if (field)
        *field = NULL;
    if (!field || !context || !p)
        return dr_null_argument(context);
    const size_t mark = dr_begin(context);
    *field = dr_new_prime_field(context, dr_natural_from_bytes(context, p, size), false);
    return dr_end(context, mark);
}

drinfeld_status drinfeld_field_prime(drinfeld_field **field, drinfeld_context *context, uint64_t p)
{
    uint8_t bytes[8];
    for (size_t i = sizeof bytes; i--; p >>= 8)
        bytes[i] = (uint8_t)p;
    return drinfeld_field_prime_bytes(field, context, bytes, sizeof bytes);
}

drinfeld_status drinfeld_field_extension(drinfeld_field **field, drinfeld_field *prime, size_t k,
                                         const drinfeld_poly *modulus)
{
    if (field)
        *field = NULL;
    if (!field || !prime)
        return dr_null_argument(dr_field_context(prime));
    const size_t mark = dr_begin(prime->ctx);
    if (dr_require(prime->ctx, !modulus || modulus->field == prime, DRINFELD_BAD_ARGUMENT,
                   "the modulus is over another field"))
        *field = dr_new_extension(prime, k, modulus ? &modulus->value : NULL);
    return dr_end(prime->ctx, mark);
}

const drinfeld_poly *drinfeld_field_modulus(const drinfeld_field *field)
{
    return field ? field->modulus : NULL;
}

/* The bits of q - 1. */
static size_t dr_element_bits(const dr_fq *F)
{
    return dr_natural_bits(F->order) - dr_is_binary(F);
}

size_t drinfeld_field_element_size(const drinfeld_field *field)
{
    return field ? (dr_element_bits(field) + 7) / 8 : 0;
}

void drinfeld_field_free(drinfeld_field *field)
{
    if (!field || --field->references)
        return;
#if DR_HAS_TRANSFORMS
    dr_ntt_detach(field);
#endif
    if (DR_HAS_EXTENSIONS)
        drinfeld_poly_free(field->modulus);
    dr_free(field);
}

/* ---- Coefficients in ------------------------------------------------------------------------ */

static void dr_import_element(const dr_fq *F, uint64_t *r, dr_natural value)
{
#if DR_HAS_EXTENSIONS
    if (F->base &&
        !dr_require(F->ctx, dr_natural_compare(value, F->order) < 0, DRINFELD_BAD_ARGUMENT,
                    "a coefficient is not less than the field's order"))
        return;
#endif
    const size_t fit = dr_min(value.count, F->order.count), excess = value.count - fit;
    F->op.encode(F, r, (dr_natural){value.limb + excess, fit});
    for (size_t i = 2 * excess; i--;)
        dr_fq_append(F, r, UINT64_C(1) << 32, (uint32_t)(value.limb[i / 2] >> (i % 2 * 32)));
}

/* From words if there are any, and otherwise from `size` bytes each. */
static drinfeld_status dr_import(drinfeld_poly **poly, const dr_fq *F, const uint64_t *words,
                                 const uint8_t *bytes, size_t size, size_t count)
{
    if (poly)
        *poly = NULL;
    if (!poly || !F || (count && !words && !bytes))
        return dr_null_argument(dr_field_context(F));
    drinfeld_context *ctx = F->ctx;
    const size_t mark = dr_begin(ctx);
    dr_check_degree(ctx, dr_minus(count, 1));
    uint64_t *c = dr_zeros(F, count), *element = dr_zeros(F, 1);
    for (size_t i = 0, inner = dr_mark(ctx); i < count && !dr_failed(ctx); i++) {
        dr_import_element(F, element,
                          words ? dr_natural_of(words + i, 1)
                                : dr_natural_from_bytes(ctx, bytes + i * size, size));
        dr_put(F, c, i, element);
        dr_release(ctx, inner);
    }
    *poly = dr_publish(F, dr_poly_in(F, c, count), NULL);
    return dr_end(ctx, mark);
}

drinfeld_status drinfeld_poly_from_u64(drinfeld_poly **poly, drinfeld_field *field,
                                       const uint64_t *coefficients, size_t count)
{
    return dr_import(poly, field, coefficients, NULL, 0, count);
}

drinfeld_status drinfeld_poly_from_bytes(drinfeld_poly **poly, drinfeld_field *field,
                                         const uint8_t *coefficients, size_t size, size_t count)
{
    return dr_import(poly, field, NULL, coefficients, size, count);
}

static bool dr_check_bits(const dr_fq *F)
{
    return dr_require(F->ctx, dr_element_bits(F) == 1, DRINFELD_BAD_ARGUMENT,
                      "packed bits are for GF(2) alone");
}

drinfeld_status drinfeld_poly_from_bits(drinfeld_poly **poly, drinfeld_field *field,
                                        const uint64_t *words, size_t count)
{
    if (poly)
        *poly = NULL;
    if (!poly || !field || (count && !words))
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_check_bits(field);
    dr_check_degree(field->ctx, dr_minus(count, 1));
    uint64_t *c = dr_vector(field, count);
    if (c && dr_packed(field))
        dr_slice(field, c, words, count, 0, count);
    for (size_t i = 0; c && !dr_packed(field) && i < count; i++)
        c[i] = words[i / 64] >> i % 64 & 1;
    *poly = dr_publish(field, dr_poly_in(field, c, count), NULL);
    return dr_end(field->ctx, mark);
}

/* ---- Coefficients out ----------------------------------------------------------------------- */

size_t drinfeld_poly_length(const drinfeld_poly *poly)
{
    return poly ? poly->value.len : 0;
}

static bool dr_check_room(const drinfeld_poly *poly, size_t count, size_t size)
{
    return dr_require(poly->field->ctx,
                      count >= poly->value.len && size >= drinfeld_field_element_size(poly->field),
                      DRINFELD_BAD_ARGUMENT, "the coefficients do not fit");
}

static drinfeld_status dr_export(uint64_t *words, uint8_t *bytes, size_t size, size_t count,
                                 const drinfeld_poly *poly)
{
    if (!poly || (count && !words && !bytes))
        return dr_null_argument(dr_poly_context(poly));
    const dr_fq *F = poly->field;
    const size_t mark = dr_begin(F->ctx);
    dr_check_room(poly, count, size);
    uint64_t *limbs = dr_scratch_words(F->ctx, F->order.count);
    for (size_t i = 0; limbs && i < count; i++) {
        memset(limbs, 0, 8 * F->order.count);
        if (i < poly->value.len)
            F->op.decode(F, limbs, dr_at(F, poly->value.c, i));
        if (words)
            words[i] = limbs[0];
        for (size_t j = 0; bytes && j < size; j++)
            bytes[(i + 1) * size - 1 - j] =
                (uint8_t)(j / 8 < F->order.count ? limbs[j / 8] >> (j % 8 * 8) : 0);
    }
    return dr_end(F->ctx, mark);
}

drinfeld_status drinfeld_poly_to_u64(uint64_t *coefficients, size_t count,
                                     const drinfeld_poly *poly)
{
    return dr_export(coefficients, NULL, 8, count, poly);
}

drinfeld_status drinfeld_poly_to_bytes(uint8_t *coefficients, size_t size, size_t count,
                                       const drinfeld_poly *poly)
{
    return dr_export(NULL, coefficients, size, count, poly);
}

drinfeld_status drinfeld_poly_to_bits(uint64_t *words, size_t count, const drinfeld_poly *poly)
{
    if (!poly || (count && !words))
        return dr_null_argument(dr_poly_context(poly));
    const dr_fq *F = poly->field;
    const size_t mark = dr_begin(F->ctx);
    if (dr_check_bits(F) && dr_check_room(poly, count, 1) && count) {
        memset(words, 0, 8 * dr_ceil_div(count, 64));
        if (dr_packed(F))
            dr_slice(F, words, poly->value.c, poly->value.len, 0, count);
        for (size_t i = 0; !dr_packed(F) && i < poly->value.len; i++)
            words[i / 64] |= poly->value.c[i] << i % 64;
    }
    return dr_end(F->ctx, mark);
}
