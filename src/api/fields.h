/* Public fields. */
#ifndef DR_API_FIELDS_H
#define DR_API_FIELDS_H

#include "handles.h"
#include "../factor/search.h"

static const char dr_too_large[] = "this build has no field so large";

enum { DR_FIELD_WORDS = (sizeof(dr_fq) + 7) / 8 };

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

static bool dr_build_has_prime(dr_natural p)
{
    return DR_HAS_BIG_PRIMES || !p.count ||
           (p.count == 1 && *p.limb <= (DR_HAS_WORDS ? UINT64_MAX
                                        : DR_HAS_ODD ? UINT32_MAX
                                                     : 2));
}

/* GF(p), if p is prime or already `proven` so; NULL after a failure. */
static dr_fq *dr_new_prime_field(drinfeld_context *ctx, dr_natural p, bool proven)
{
    if (!dr_check_order(ctx, dr_natural_bits(p)) ||
        !dr_require(ctx, dr_build_has_prime(p), DRINFELD_UNSUPPORTED, dr_too_large) ||
        !dr_require(ctx, proven || dr_is_prime(ctx, p), DRINFELD_NOT_A_FIELD,
                    "the modulus is not a prime"))
        return NULL;
    const size_t own = DR_FIELD_WORDS + dr_fq_storage(p),
                 rns = dr_natural_size(p) == 2 ? 0 : dr_ntt_storage();
    uint64_t *memory = dr_allocate(ctx, 8 * own + rns);
    dr_fq *F = (dr_fq *)(void *)memory;
    if (!F)
        return NULL;
    dr_fq_init(F, ctx, p, memory + DR_FIELD_WORDS);
    F->rns = rns ? (void *)(memory + own) : NULL;
    return dr_field_made(F);
}

#if DR_HAS_EXTENSIONS
static dr_poly dr_checked_modulus(const dr_fq *prime, size_t k, dr_poly given)
{
    dr_poly m = dr_poly_copy(prime, given, 0);
    dr_poly_make_monic(prime, &m);
    if (dr_require(prime->ctx, m.len == k + 1, DRINFELD_BAD_ARGUMENT,
                   "the modulus of GF(p^k) must have degree k"))
        dr_require(prime->ctx, dr_is_irreducible(prime, m), DRINFELD_REDUCIBLE,
                   "the modulus is reducible, so it defines no field");
    return m;
}

/* GF(p^k), on the default modulus if `modulus` is NULL; NULL after a failure. */
static dr_fq *dr_new_extension(const dr_fq *prime, size_t k, const dr_poly *modulus)
{
    drinfeld_context *ctx = prime->ctx;
    if (!dr_require(ctx, k > 1 && !prime->base, DRINFELD_BAD_ARGUMENT,
                    "an extension needs a prime field and a degree of 2 or more") ||
        !dr_check_order(ctx, dr_times(dr_natural_bits(prime->order) - 1, k)))
        return NULL;
    const dr_natural order = dr_natural_power(ctx, prime->order, k);
    if (!dr_check_order(ctx, dr_natural_bits(order)))
        return NULL;
    dr_announce_degree(prime, k);
    const dr_poly m =
        modulus ? dr_checked_modulus(prime, k, *modulus) : dr_first_irreducible(prime, k);
    const size_t tables = dr_field_table_words(prime, k) + dr_logs_reserve(prime, k),
                 own = DR_FIELD_WORDS + order.count + tables;
    uint64_t *memory = dr_allocate(ctx, 8 * own + dr_quotient_storage(prime, k));
    dr_fq *F = (dr_fq *)(void *)memory;
    if (!F)
        return NULL;
    dr_quotient_init(F, prime, m, NULL, memory + own);
    F->order =
        (dr_natural){memcpy(memory + DR_FIELD_WORDS, order.limb, 8 * order.count), order.count};
    F->room_for_logs = tables ? memory + (own - tables) : NULL;
    F->modulus = dr_publish(prime, m, NULL);
#if DR_HAS_TEXT
    F->generator[0] = 't';
    F->generator_agreed = modulus != NULL;
    if (F->modulus)
        F->modulus->variable = F->generator;
#endif
    return dr_field_made(F);
}
#elif !DR_HAS_ODD
/* Ben-Or's test of the modulus, in the arithmetic that it defines: no t^(2^i) - t may share a
 * factor. */
static bool dr_binary_is_field(const dr_fq *F)
{
    uint64_t power = 2, unit = 1;
    for (size_t i = 0; i < F->degree / 2 && unit == 1; i++) {
        F->op.mul(F, &power, &power, &power);
        const uint64_t difference = power ^ 2;
        F->op.invert(F, &unit, &difference);
        F->op.mul(F, &unit, &unit, &difference);
    }
    return unit == 1;
}

static dr_fq *dr_new_extension(const dr_fq *prime, size_t k, const dr_poly *modulus)
{
    drinfeld_context *ctx = prime->ctx;
    dr_require(ctx, k > 1 && !prime->base && (!modulus || modulus->len == k + 1),
               DRINFELD_BAD_ARGUMENT, "the modulus must have degree k > 1");
    dr_require(ctx, k <= 64, DRINFELD_UNSUPPORTED, dr_too_large);
    dr_check_order(ctx, k + 1);
    const size_t own = DR_FIELD_WORDS + 2 + dr_binary_storage(k),
                 tables = dr_logs_reserve(prime, k);
    uint64_t *memory = dr_allocate(ctx, 8 * (own + tables));
    dr_fq *F = (dr_fq *)(void *)memory;
    if (!F)
        return NULL;
    uint64_t *order = memory + DR_FIELD_WORDS, m[2];
    *F = *prime;
    F->base = prime;
    F->degree = k;
    F->packed = false;
    F->room_for_logs = tables ? memory + own : NULL;
    order[0] = UINT64_C(2) << (k - 1);
    order[1] = m[1] = k / 64;
    F->order = (dr_natural){order, 1 + k / 64};
    for (m[0] = modulus ? *modulus->c : order[0];; m[0]++) {
        dr_install_binary(F, m[0], order + 2);
        if (dr_binary_is_field(F) ||
            !dr_require(ctx, !modulus, DRINFELD_REDUCIBLE, "the modulus is reducible"))
            break;
        /* For every k <= 64, the default modulus has no term from t^8 up but the first. */
        if (!dr_check_arithmetic(ctx, m[0] - order[0] < 256))
            break;
    }
    F->modulus = dr_publish(prime, (dr_poly){m, k + 1}, NULL);
    return dr_field_made(F);
}
#else
/* GF(p^k), on the default modulus if `modulus` is NULL; NULL after a failure. */
static dr_fq *dr_new_extension(const dr_fq *prime, size_t k, const dr_poly *modulus)
{
    (void)k;
    (void)modulus;
    dr_fail(prime->ctx, DRINFELD_UNSUPPORTED, dr_too_large);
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
    if (field)
        *field = NULL;
    if (!field || !context)
        return dr_null_argument(context);
    const size_t mark = dr_begin(context);
    *field = dr_new_prime_field(context, dr_natural_of(&p, 1), false);
    return dr_end(context, mark);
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

static inline bool dr_elements_fit(const dr_fq *F, size_t bytes)
{
    return (!DR_HAS_WIDE && bytes >= 8) || (dr_element_bits(F) + 7) / 8 <= bytes;
}

size_t drinfeld_field_element_size(const drinfeld_field *field)
{
    return field ? (dr_element_bits(field) + 7) / 8 : 0;
}

#endif
