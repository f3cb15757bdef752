/* Making public fields. A field is one lasting block, which holds the struct and then the arrays
 * that it points to. dr_new_extension has three versions: for the full build, for
 * DRINFELD_TINY_BINARY, and for a build without extensions. */
#ifndef DR_API_FIELDS_H
#define DR_API_FIELDS_H

#include "handles.h"
#include "../factor/search.h"

static const char dr_too_large[] = "this build has no such field";

enum { DR_FIELD_WORDS = (sizeof(dr_fq) + 7) / 8 };

/* Finishes a new field by giving it its first reference. If making it has failed, this frees it and
 * returns NULL. */
static dr_fq *dr_field_made(dr_fq *F)
{
    F->self = F;
    F->references = 1;
    if (!dr_failed(F->ctx))
        return F;
    drinfeld_field_free(F);
    return NULL;
}

/* Without DR_HAS_BIG_PRIMES, the arithmetic of the build serves primes up to this. */
#if DR_HAS_WORDS
#define DR_WORD_PRIMES_UP_TO UINT64_MAX
#elif DR_HAS_ODD
#define DR_WORD_PRIMES_UP_TO UINT32_MAX
#else
#define DR_WORD_PRIMES_UP_TO 2
#endif

/* Returns whether p is small enough for this build. */
static bool dr_build_has_prime(dr_natural p)
{
    if (DR_HAS_BIG_PRIMES || p.count == 0)
        return true;
    return p.count == 1 && p.limb[0] <= DR_WORD_PRIMES_UP_TO;
}

/* Returns GF(p), or NULL after a failure. It tests p, unless that is already `proven` prime. */
static dr_fq *dr_new_prime_field(drinfeld_context *ctx, dr_natural p, bool proven)
{
    dr_check_order(ctx, dr_natural_bits(p));
    if (!dr_require(ctx, dr_build_has_prime(p), DRINFELD_UNSUPPORTED, dr_too_large))
        return NULL;
    if (!dr_require(ctx, proven || dr_is_prime(ctx, p), DRINFELD_NOT_A_FIELD, "p is not a prime"))
        return NULL;

    /* The block is | struct | storage | residue system |. GF(2) has no residue system. */
    const size_t words = DR_FIELD_WORDS + dr_fq_storage(p);
    const size_t rns_bytes = dr_natural_size(p) == 2 ? 0 : dr_ntt_storage();
    uint64_t *memory = dr_allocate(ctx, 8 * words + rns_bytes);
    if (!memory)
        return NULL;
    dr_fq *F = (dr_fq *)(void *)memory;
    dr_fq_init(F, ctx, p, memory + DR_FIELD_WORDS);
    F->rns = rns_bytes ? (void *)(memory + words) : NULL;
    return dr_field_made(F);
}

#if DR_HAS_EXTENSIONS
/* Returns the given modulus made monic. It fails unless that is irreducible of degree k. */
static dr_poly dr_checked_modulus(const dr_fq *prime, size_t k, dr_poly given)
{
    dr_poly m = dr_poly_copy(prime, given, 0);
    dr_poly_make_monic(prime, &m);
    if (!dr_require(prime->ctx, m.len == k + 1, DRINFELD_BAD_ARGUMENT,
                    "the modulus of GF(p^k) must have degree k"))
        return m;
    const bool irreducible = dr_is_irreducible(prime, m);
    dr_require(prime->ctx, irreducible, DRINFELD_REDUCIBLE,
               "the modulus is reducible, so it defines no field");
    return m;
}

/* Returns the field of that order on a monic irreducible modulus m of degree k, without its public
 * parts; NULL after a failure. The block is | struct | order | logarithms | quotient ring |. */
static dr_fq *dr_allocate_extension(const dr_fq *prime, size_t k, dr_poly m, dr_natural order)
{
    const size_t log_words = dr_field_table_words(prime, k) + dr_logs_reserve(prime, k);
    const size_t words = DR_FIELD_WORDS + order.count + log_words;
    uint64_t *memory = dr_allocate(prime->ctx, 8 * words + dr_quotient_storage(prime, k));
    if (!memory)
        return NULL;
    dr_fq *F = (dr_fq *)(void *)memory;
    uint64_t *order_limbs = memory + DR_FIELD_WORDS;
    uint64_t *logs = order_limbs + order.count;
    dr_quotient_init(F, prime, m, NULL, logs + log_words);
    memcpy(order_limbs, order.limb, 8 * order.count);
    F->order = (dr_natural){.limb = order_limbs, .count = order.count};
    F->room_for_logs = log_words ? logs : NULL;
    return F;
}

/* Returns GF(p^k), or NULL after a failure. A NULL modulus stands for the default one. */
static dr_fq *dr_new_extension(const dr_fq *prime, size_t k, const dr_poly *modulus)
{
    drinfeld_context *ctx = prime->ctx;
    if (!dr_require(ctx, k > 1 && !prime->base, DRINFELD_BAD_ARGUMENT,
                    "an extension needs a prime field and a degree of 2 or more"))
        return NULL;
    /* A lower bound on the order is checked first, so that a huge power is never computed. */
    if (!dr_check_order(ctx, dr_times(dr_natural_bits(prime->order) - 1, k)))
        return NULL;
    const dr_natural order = dr_natural_power(ctx, prime->order, k);
    if (!dr_check_order(ctx, dr_natural_bits(order)))
        return NULL;

    dr_announce_degree(prime, k);
    const dr_poly m =
        modulus ? dr_checked_modulus(prime, k, *modulus) : dr_first_irreducible(prime, k);
    dr_fq *F = dr_allocate_extension(prime, k, m, order);
    if (!F)
        return NULL;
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
/* Tests the modulus m of F for irreducibility, in the arithmetic that it defines. It is irreducible
 * exactly if t^(2^i) - t is coprime to it for every i up to half its degree. An element is coprime
 * to m if its product with what op.invert gives for it is 1. See Ben-Or, "Probabilistic algorithms
 * in finite fields", 1981. */
static bool dr_binary_is_field(const dr_fq *F)
{
    const uint64_t t = 2;
    uint64_t power = t, product = 1;
    for (size_t i = 0; i < F->degree / 2 && product == 1; i++) {
        F->op.mul(F, &power, &power, &power);
        const uint64_t difference = power ^ t;
        F->op.invert(F, &product, &difference);
        F->op.mul(F, &product, &product, &difference);
    }
    return product == 1;
}

/* For every k <= 64, the default modulus is t^k plus a polynomial whose bits are less than this. */
enum { DR_DEFAULT_TAILS_BELOW = 256 };

/* Gives F the arithmetic of the given modulus, or of the first irreducible one if that is NULL.
 * Sets *m to the low word of the modulus. F must have its degree and its order already. */
static void dr_install_modulus(dr_fq *F, uint64_t *m, const dr_poly *given, uint64_t *storage)
{
    const uint64_t *t_to_k = F->order.limb; /* As bits, t^k is the order 2^k. */
    *m = given ? *given->c : *t_to_k;
    for (;;) {
        dr_install_binary(F, *m, storage);
        if (dr_binary_is_field(F))
            return;
        if (!dr_require(F->ctx, !given, DRINFELD_REDUCIBLE, "the modulus is reducible"))
            return;
        if (!dr_check_arithmetic(F->ctx, *m - *t_to_k < DR_DEFAULT_TAILS_BELOW))
            return;
        (*m)++;
    }
}

/* Returns GF(2^k), or NULL after a failure. A NULL modulus stands for the default one. */
static dr_fq *dr_new_extension(const dr_fq *prime, size_t k, const dr_poly *modulus)
{
    drinfeld_context *ctx = prime->ctx;
    dr_require(ctx, k > 1 && !prime->base && (!modulus || modulus->len == k + 1),
               DRINFELD_BAD_ARGUMENT, "the modulus needs degree k > 1");
    dr_require(ctx, k <= 64, DRINFELD_UNSUPPORTED, dr_too_large);
    dr_check_order(ctx, k + 1);

    /* The block is | struct | two limbs of the order | storage | logarithms |. */
    const size_t words = DR_FIELD_WORDS + 2 + dr_binary_storage(k);
    const size_t log_words = dr_logs_reserve(prime, k);
    uint64_t *memory = dr_allocate(ctx, 8 * (words + log_words));
    if (!memory)
        return NULL;
    dr_fq *F = (dr_fq *)(void *)memory;
    uint64_t *order = memory + DR_FIELD_WORDS;
    uint64_t *storage = order + 2;
    *F = *prime;
    F->base = prime;
    F->degree = k;
    F->packed = false;
    F->room_for_logs = log_words ? memory + words : NULL;

    /* The order and the modulus both have bit k set, which is in a second word if k is 64. */
    const size_t high_word = k / 64;
    order[0] = UINT64_C(2) << (k - 1);
    order[1] = high_word;
    F->order = (dr_natural){.limb = order, .count = 1 + high_word};
    uint64_t m[2];
    m[1] = high_word;
    dr_install_modulus(F, &m[0], modulus, storage);
    F->modulus = dr_publish(prime, (dr_poly){.c = m, .len = k + 1}, NULL);
    return dr_field_made(F);
}
#else
/* This build has no extensions. */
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
    const dr_natural prime = dr_natural_from_bytes(context, p, size);
    *field = dr_new_prime_field(context, prime, false);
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

/* Returns GF(2^k) for k > 1 on that modulus, or NULL after a failure. */
static dr_fq *dr_new_binary_field(const dr_fq *two, size_t k, uint64_t modulus)
{
    uint64_t *c = dr_zeros(two, k + 1);
    for (size_t i = 0; c && i <= k; i++)
        if (i == k || dr_natural_bit(dr_natural_of(&modulus, 1), i))
            dr_put(two, c, i, two->one);
    const dr_poly m = dr_poly_in(two, c, k + 1);
    return c ? dr_new_extension(two, k, &m) : NULL;
}

drinfeld_status drinfeld_field_binary(drinfeld_field **field, drinfeld_context *context, size_t k,
                                      uint64_t modulus)
{
    if (field)
        *field = NULL;
    if (!field || !context)
        return dr_null_argument(context);
    const size_t mark = dr_begin(context);
    const uint64_t p = 2;
    dr_require(context, k > 0 && dr_bit_length(modulus) - (modulus > 0) <= k, DRINFELD_BAD_ARGUMENT,
               "k must be positive, and the modulus must have no term above t^k");
    dr_check_order(context, k);
    dr_fq *two = dr_new_prime_field(context, dr_natural_of(&p, 1), true);
    if (two && k > 1) {
        *field = dr_new_binary_field(two, k, modulus);
        drinfeld_field_free(two); /* the extension holds its own reference */
    } else {
        *field = two;
    }
    return dr_end(context, mark);
}

drinfeld_status drinfeld_field_characteristic(uint8_t *p, size_t size, const drinfeld_field *field)
{
    if (!p || !field)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_natural_to_bytes(field->ctx, p, size, field->characteristic);
    return dr_end(field->ctx, mark);
}

size_t drinfeld_field_degree(const drinfeld_field *field)
{
    return field ? field->degree : 0;
}

drinfeld_field *drinfeld_field_prime_field(const drinfeld_field *field)
{
    return field ? dr_prime_field(field)->self : NULL;
}

const drinfeld_poly *drinfeld_field_modulus(const drinfeld_field *field)
{
    return field ? field->modulus : NULL;
}

/* Returns the bits of q - 1. That has as many bits as q, unless q is a power of 2. */
static size_t dr_element_bits(const dr_fq *F)
{
    const size_t bits = dr_natural_bits(F->order);
    return dr_is_binary(F) ? bits - 1 : bits;
}

static size_t dr_element_bytes(const dr_fq *F)
{
    return (dr_element_bits(F) + 7) / 8;
}

/* Returns whether every element, as an integer, fits in that many bytes. */
static inline bool dr_elements_fit(const dr_fq *F, size_t bytes)
{
    /* In a build whose elements are all one word, this lets the compiler drop the check. */
    if (!DR_HAS_WIDE && bytes >= 8)
        return true;
    return dr_element_bytes(F) <= bytes;
}

size_t drinfeld_field_element_size(const drinfeld_field *field)
{
    return field ? dr_element_bytes(field) : 0;
}

#endif
