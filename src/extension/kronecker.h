/* Quotient rings B[t] / m, by Kronecker substitution.
 *
 * A polynomial in x over the ring becomes one long polynomial over B, by putting x = t^slot. This
 * is called spreading it. A slot has room for an unreduced product of two elements, so the product
 * over B, by whatever method B does best, has each coefficient of the true product in a slot of its
 * own. Those are then reduced modulo m. See von zur Gathen and Gerhard, "Modern Computer Algebra",
 * section 8.4.
 *
 * A slot has 2k - 1 coefficients, or 2k bits over GF(2). A vector of such slots is called `wide`
 * below. */
#ifndef DR_EXTENSION_KRONECKER_H
#define DR_EXTENSION_KRONECKER_H

#include "ring_crossovers.h"

/* ---- Slots ---------------------------------------------------------------------------------- */

/* Spreads elements of one word over GF(2) into r, which is zero and has a word to spare. An element
 * can straddle two words only if the slot does not divide 64. */
static void dr_spread_words(uint64_t *r, const uint64_t *a, size_t n, size_t slot)
{
    for (size_t i = 0; i < n; i++) {
        const size_t at = i * slot;
        r[at / 64] |= a[i] << at % 64;
        if (64 % slot && at % 64)
            r[at / 64 + 1] |= a[i] >> (64 - at % 64);
    }
}

/* The polynomial over B that has element i of a at t^(i slot). A single element is not copied. */
static dr_poly dr_spread(const dr_fq *F, const uint64_t *a, size_t n, size_t slot)
{
    const dr_fq *B = F->base;
    const size_t k = F->ring->k;
    if (n <= 1)
        return n ? dr_as_poly(F, a) : dr_poly_zero();
    const size_t spare_word = dr_packed(B) ? 64 : 0;
    uint64_t *r = dr_zeros(B, dr_plus(dr_times(n, slot), spare_word));
    if (!r)
        return dr_poly_zero();
    if (dr_packed(B) && k <= 64) {
        dr_spread_words(r, a, n, slot);
    } else if (dr_packed(B) && slot % 64) {
        for (size_t i = 0; i < n; i++)
            dr_add_at(B, r, i * slot, a + i * F->width, k);
    } else {
        const size_t step = dr_words(B, slot); /* every slot starts at a word */
        for (size_t i = 0; i < n; i++)
            for (size_t j = 0; j < F->width; j++)
                r[i * step + j] = a[i * F->width + j];
    }
    return dr_poly_in(B, r, (n - 1) * slot + k);
}

/* r = the k bits of each slot of a that start at `shift`. */
static dr_poly dr_bits_of_each_slot(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t bits,
                                    size_t shift)
{
    const size_t words = dr_words(F->base, bits), period = F->ring->slot;
    const uint64_t *mask = F->ring->mask;
    dr_slice(F->base, r, a, bits, shift, bits);
    for (size_t start = 0; start < words; start += period) {
        const size_t count = dr_min(period, words - start);
        for (size_t i = 0; i < count; i++)
            r[start + i] &= mask[i];
    }
    return dr_poly_in(F->base, r, bits);
}

/* Barrett's reduction over GF(2), on all the slots at once. The quotient of a slot c is
 * ((c div t^k) reciprocal) div t^(k - 1). Both products fit their slots, so each is one product
 * over GF(2). */
static void dr_reduce_packed_slots(const dr_fq *F, uint64_t *r, uint64_t *wide, size_t n)
{
    const struct dr_quotient *Q = F->ring;
    const dr_fq *B = F->base;
    const size_t k = Q->k, bits = n * Q->slot;
    uint64_t *part = dr_vector(B, bits), *product = dr_vector(B, bits);
    if (!part || !product)
        return;
    const dr_poly upper_halves = dr_bits_of_each_slot(F, part, wide, bits, k);
    dr_product(B, product, upper_halves, Q->reciprocal, 0, bits);
    const dr_poly quotients = dr_bits_of_each_slot(F, part, product, bits, k - 1);
    dr_product(B, product, quotients, Q->tail, 0, bits);
    B->op.add(B, wide, wide, product, bits);

    /* The remainders are the low k bits of the slots. */
    for (size_t i = 0; i < n; i++) {
        const size_t at = i * Q->slot;
        const bool within_a_word = k <= 64 && at % 64 + k <= 64;
        if (within_a_word)
            r[i] = wide[at / 64] >> at % 64 & UINT64_MAX >> (64 - k);
        else
            dr_slice(B, r + i * F->width, wide, bits, at, k);
    }
}

/* Long division of all the slots at once. They are transposed so that row j holds coefficient j of
 * every slot. Replacing t^j by t^(j - k) times the tail is then one vector operation for each term
 * of the tail. */
static void dr_reduce_slots_together(const dr_fq *F, uint64_t *r, const uint64_t *wide, size_t n,
                                     size_t slot)
{
    const dr_fq *B = F->base;
    const dr_poly tail = F->ring->tail;
    const size_t k = F->ring->k, w = B->width, row = n * w;
    uint64_t *rows = dr_vector(B, dr_times(2 * k - 1, n));
    if (!rows)
        return;
    for (size_t j = 0; j < 2 * k - 1; j++)
        for (size_t limb = 0; limb < w; limb++)
            for (size_t i = 0; i < n; i++)
                rows[j * row + i * w + limb] = wide[(i * slot + j) * w + limb];

    for (size_t j = 2 * k - 2; j >= k; j--) {
        for (size_t e = 0; e < tail.len; e++) {
            const uint64_t *term = tail.c + e * w;
            if (!dr_is_zero(B, term))
                B->op.combine(B, rows + (j - k + e) * row, NULL, rows + j * row, term, n);
        }
    }

    for (size_t j = 0; j < k; j++)
        for (size_t limb = 0; limb < w; limb++)
            for (size_t i = 0; i < n; i++)
                r[(i * k + j) * w + limb] = rows[j * row + i * w + limb];
}

/* One slot, by whatever method the prepared modulus has. */
static void dr_reduce_slot_prepared(const dr_fq *F, uint64_t *r, uint64_t *wide)
{
    const dr_fq *B = F->base;
    const size_t k = F->ring->k;
    dr_poly rest = {.c = r, .len = 0};
    dr_reduce(F->ring->prepared, &rest, dr_poly_in(B, wide, 2 * k - 1));
    dr_slice(B, r, r, rest.len, 0, k);
}

/* One slot, by Barrett's reduction. */
static void dr_reduce_slot_barrett(const dr_fq *F, uint64_t *r, uint64_t *wide)
{
    const struct dr_quotient *Q = F->ring;
    const dr_fq *B = F->base;
    const size_t mark = dr_mark(F->ctx), k = Q->k;
    const dr_poly upper_half = {.c = wide + dr_words(B, k), .len = k - 1};
    const dr_poly quotient = {.c = dr_vector(B, k), .len = k - 1};
    dr_product(B, quotient.c, upper_half, Q->reciprocal, k - 1, 2 * k - 2);
    dr_product(B, r, quotient, Q->tail, 0, k);
    if (!dr_failed(F->ctx))
        B->op.add(B, r, r, wide, k);
    dr_release(F->ctx, mark);
}

/* r = the n products in `wide`, reduced. Destroys `wide`. */
static void dr_reduce_slots(const dr_fq *F, uint64_t *r, uint64_t *wide, size_t n, size_t slot)
{
    const size_t mark = dr_mark(F->ctx);
    if (!wide || dr_failed(F->ctx))
        return;
    if (dr_packed(F->base)) {
        dr_reduce_packed_slots(F, r, wide, n);
    } else if (dr_ring_has_prepared_modulus(F)) {
        for (size_t i = 0; i < n; i++)
            dr_reduce_slot_prepared(F, r + i * F->width, wide + dr_words(F->base, i * slot));
    } else if (n >= DR_REDUCE_TOGETHER_FROM && F->ring->weight <= DR_REDUCE_TOGETHER_WEIGHT) {
        dr_reduce_slots_together(F, r, wide, n, slot);
    } else {
        for (size_t i = 0; i < n; i++)
            dr_reduce_slot_barrett(F, r + i * F->width, wide + dr_words(F->base, i * slot));
    }
    dr_release(F->ctx, mark);
}

/* ---- Vectors and elements ------------------------------------------------------------------- */

/* The elements of B in a vector of n, counting the unused bits of packed words. */
static size_t dr_base_count(const dr_fq *F, size_t n)
{
    return n * (dr_packed(F->base) ? 64 * F->width : F->ring->k);
}

static void dr_quotient_add(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                            size_t n)
{
    F->base->op.add(F->base, r, a, b, dr_base_count(F, n));
}

static void dr_quotient_sub(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b,
                            size_t n)
{
    F->base->op.sub(F->base, r, a, b, dr_base_count(F, n));
}

static void dr_quotient_negate(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t n)
{
    F->base->op.negate(F->base, r, a, dr_base_count(F, n));
}

static void dr_quotient_product(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                                const uint64_t *b, size_t nb, size_t from, size_t to)
{
    const size_t mark = dr_mark(F->ctx), slot = F->ring->slot;
    uint64_t *wide = dr_vector(F->base, dr_times(to - from, slot));
    const dr_poly x = dr_spread(F, a, na, slot);
    const dr_poly y = a == b && na == nb ? x : dr_spread(F, b, nb, slot);
    dr_product(F->base, wide, x, y, from * slot, to * slot);
    dr_reduce_slots(F, r, wide, to - from, slot);
    dr_release(F->ctx, mark);
}

static void dr_quotient_mul(const dr_fq *F, uint64_t *r, const uint64_t *a, const uint64_t *b)
{
    dr_quotient_product(F, r, a, 1, b, 1, 0, 1);
}

/* The two products are added before they are reduced. */
static void dr_quotient_combine(const dr_fq *F, uint64_t *r, const uint64_t *s, const uint64_t *a,
                                const uint64_t *t, size_t n)
{
    const dr_fq *B = F->base;
    const size_t mark = dr_mark(F->ctx), slot = F->ring->slot, count = dr_times(n, slot);
    uint64_t *wide = dr_vector(B, count), *second = t ? dr_vector(B, count) : NULL;
    dr_product(B, wide, dr_spread(F, r, n, slot), dr_as_poly(F, s ? s : F->one), 0, count);
    if (second) {
        dr_product(B, second, dr_spread(F, a, n, slot), dr_as_poly(F, t), 0, count);
        if (!dr_failed(F->ctx))
            B->op.add(B, wide, wide, second, count);
    }
    if (n)
        dr_reduce_slots(F, r, wide, n, slot);
    dr_release(F->ctx, mark);
}

static void dr_quotient_invert(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_poly inverse = dr_poly_invert(F->base, dr_as_poly(F, a), F->ring->modulus);
    dr_slice(F->base, r, inverse.c, inverse.len, 0, F->ring->k);
    dr_release(F->ctx, mark);
}

static void dr_quotient_random(const dr_fq *F, uint64_t *r, size_t n, uint64_t *state)
{
    for (size_t i = 0; i < n; i++)
        F->base->op.random(F->base, r + i * F->width, F->ring->k, state);
}

/* The coefficients of an element are the digits of its integer in the base |B|. */
static void dr_quotient_encode(const dr_fq *F, uint64_t *r, dr_natural value)
{
    const dr_fq *B = F->base;
    const size_t mark = dr_mark(F->ctx);
    if (dr_packed(B)) {
        dr_slice(B, r, value.limb, dr_natural_bits(value), 0, F->ring->k);
        return;
    }
    /* Each quotient is copied here, so that its scratch memory can be released. */
    uint64_t *rest = dr_scratch_words(F->ctx, value.count);
    if (!rest)
        return;
    const size_t inner_mark = dr_mark(F->ctx);
    for (size_t i = 0; i < F->ring->k; i++) {
        dr_natural digit;
        const dr_natural quotient = dr_natural_divide(F->ctx, &digit, value, B->order);
        B->op.encode(B, r + i * B->width, digit);
        for (size_t j = 0; j < quotient.count; j++)
            rest[j] = quotient.limb[j];
        value = (dr_natural){.limb = rest, .count = quotient.count};
        dr_release(F->ctx, inner_mark);
    }
    dr_release(F->ctx, mark);
}

/* By Horner's rule on those digits. */
static void dr_quotient_decode(const dr_fq *F, uint64_t *limbs, const uint64_t *a)
{
    const dr_fq *B = F->base;
    drinfeld_context *ctx = F->ctx;
    const size_t mark = dr_mark(ctx), count = F->order.count;
    memset(limbs, 0, 8 * count);
    if (dr_packed(B)) {
        memcpy(limbs, a, 8 * F->width);
        return;
    }
    uint64_t *digit = dr_vector(B, 1);
    if (!digit)
        return;
    const size_t inner_mark = dr_mark(ctx);
    for (size_t i = F->ring->k; i--;) {
        B->op.decode(B, digit, a + i * B->width);
        const dr_natural shifted = dr_natural_mul(ctx, dr_natural_of(limbs, count), B->order);
        const dr_natural sum = dr_natural_add(ctx, shifted, dr_natural_of(digit, B->width));
        for (size_t j = 0; j < sum.count; j++)
            limbs[j] = sum.limb[j];
        dr_release(ctx, inner_mark);
    }
    dr_release(ctx, mark);
}

/* ---- Transforms ----------------------------------------------------------------------------- */

/* The plan that spreads each element over that many coefficients of a plan of B. */
static dr_plan dr_spread_plan(const dr_fq *F, dr_plan below, size_t slot)
{
    dr_plan *kept = dr_scratch(F->ctx, sizeof *kept);
    if (!kept || !dr_plan_exists(&below))
        return dr_no_plan();
    *kept = below;
    return (dr_plan){.length = below.length / slot,
                     .words = below.words,
                     .capacity = below.capacity / F->degree,
                     .slot = slot,
                     .detail = kept};
}

/* For a product to wrap round whole elements, in the plan and in its halves, twice the slot must
 * divide the length of B's plan. So this tries longer and longer plans of B, until one has such a
 * slot that is wide enough. */
static dr_plan dr_quotient_plan(const dr_fq *F, size_t length, size_t capacity)
{
    const dr_fq *B = F->base;
    size_t wanted = dr_times(length, F->ring->slot);
    for (;;) {
        const dr_plan below = B->op.plan(B, wanted, dr_times(capacity, F->degree));
        if (!dr_plan_exists(&below))
            return dr_no_plan();
        for (size_t slot = F->ring->slot; slot <= below.length / length; slot++)
            if (below.length % (2 * slot) == 0)
                return dr_spread_plan(F, below, slot);
        wanted = below.length + 1;
    }
}

static dr_plan dr_quotient_cyclic_half(const dr_fq *F, const dr_plan *whole)
{
    return dr_spread_plan(F, F->base->op.cyclic_half(F->base, whole->detail), whole->slot);
}

static dr_plan dr_quotient_negacyclic_half(const dr_fq *F, const dr_plan *whole)
{
    return dr_spread_plan(F, F->base->op.negacyclic_half(F->base, whole->detail), whole->slot);
}

static void dr_quotient_forward(const dr_fq *F, const dr_plan *plan, uint64_t *spectrum,
                                const uint64_t *a, size_t n)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_poly spread = dr_spread(F, a, n, plan->slot);
    F->base->op.forward(F->base, plan->detail, spectrum, spread.c, spread.len);
    dr_release(F->ctx, mark);
}

static void dr_quotient_backward(const dr_fq *F, const dr_plan *plan, uint64_t *r, size_t from,
                                 size_t to, const dr_term *terms, size_t count)
{
    const size_t mark = dr_mark(F->ctx), slot = plan->slot;
    uint64_t *wide = dr_vector(F->base, (to - from) * slot);
    if (wide)
        F->base->op.backward(F->base, plan->detail, wide, from * slot, to * slot, terms, count);
    dr_reduce_slots(F, r, wide, to - from, slot);
    dr_release(F->ctx, mark);
}

#endif
