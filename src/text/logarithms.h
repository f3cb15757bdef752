/* Logarithms to the base t in an extension of at most 2^32 elements, to print elements as powers.
 *
 * This is Shanks's method of baby steps and giant steps. A table holds the baby steps t^i for
 * 1 <= i <= s, where s is 2^16, or q - 1 if that is less. Then a is divided by t^s again and again,
 * until it is found in the table. The field keeps the table from one call to the next. */
#ifndef DR_TEXT_LOGARITHMS_H
#define DR_TEXT_LOGARITHMS_H

#include "../base/refusals.h"
#include "../poly/deferred_setup.h"

enum { DR_MOST_BABY_STEPS = 1 << 16 };

/* A slot of the table, which is a hash table with linear probing and is at most half full. */
struct dr_step {
    uint32_t element; /* t^exponent as an integer, or 0 if the slot is free */
    uint32_t exponent;
};

static uint32_t dr_baby_step_count(const dr_fq *F)
{
    const uint64_t units = F->order.limb[0] - 1;
    return units < DR_MOST_BABY_STEPS ? (uint32_t)units : DR_MOST_BABY_STEPS;
}

static uint32_t dr_step_key(const dr_fq *F, const uint64_t *a)
{
    uint64_t limbs[2];
    F->op.decode(F, limbs, a);
    return (uint32_t)limbs[0];
}

/* The slot that holds the key, or else the free one where it belongs. The hash multiplies by 2^64
 * over the golden ratio, and takes the high bits. */
static struct dr_step *dr_find_step(struct dr_step *table, size_t slots, uint32_t key)
{
    size_t at = (size_t)(key * UINT64_C(0x9e3779b97f4a7c15) >> 40) % slots;
    while (table[at].element != 0 && table[at].element != key)
        at = (at + 1) % slots;
    return &table[at];
}

/* Gives the field its table, unless that fails. `power` is room for an element. */
static void dr_make_baby_steps(const dr_fq *F, const uint64_t *t, uint64_t *power)
{
    const uint32_t count = dr_baby_step_count(F);
    const size_t slots = 2 * (size_t)count;
    struct dr_step *table = dr_allocate(F->ctx, slots * sizeof *table);
    if (!table)
        return;
    /* Many products follow, so let the field prepare as it would for a polynomial of some size.
     * But it must not change under a computation whose observer is printing. */
    if (!F->ctx->observing)
        dr_announce_degree(F, 64);
    memset(table, 0, slots * sizeof *table);
    dr_fq_set(F, power, t);
    for (uint32_t i = 1; i <= count; i++) {
        const uint32_t key = dr_step_key(F, power);
        struct dr_step *step = dr_find_step(table, slots, key);
        if (step->element == 0) /* if t has a small order, the least exponent stays */
            *step = (struct dr_step){.element = key, .exponent = i};
        F->op.mul(F, power, power, t);
    }
    if (dr_failed(F->ctx))
        dr_free(table);
    else
        F->self->steps = table;
}

/* The least e > 0 with t^e = a, for a nonzero a; 0 if there is none. */
static uint64_t dr_logarithm(const dr_fq *F, const uint64_t *a)
{
    const uint64_t units = F->order.limb[0] - 1;
    const uint32_t stride = dr_baby_step_count(F);
    const size_t mark = dr_mark(F->ctx);
    uint64_t *t = dr_zeros(F, 3);
    if (!t)
        return 0;
    uint64_t *power = t + F->width;
    uint64_t *giant_step = power + F->width;
    dr_put(F->base, t, 1, F->base->one);
    if (!F->steps)
        dr_make_baby_steps(F, t, power);

    dr_fq_power(F, giant_step, t, dr_natural_word(F->ctx, units - stride)); /* t^-stride */
    dr_fq_set(F, power, a);
    uint64_t logarithm = 0;
    for (uint64_t passed = 0; passed < units && !dr_failed(F->ctx); passed += stride) {
        /* Here power is a / t^passed. */
        const struct dr_step *step =
            dr_find_step(F->steps, 2 * (size_t)stride, dr_step_key(F, power));
        dr_work(F->ctx, 8);
        if (step->element != 0) {
            logarithm = passed + step->exponent;
            break;
        }
        F->op.mul(F, power, power, giant_step);
    }
    dr_release(F->ctx, mark);
    return logarithm;
}

/* Refuses an extension in which not every unit has a logarithm that can be found. */
static void dr_need_logarithms(const dr_fq *F)
{
    if (!F->base || F->primitive)
        return;
    const bool is_small = F->order.count == 1 && F->order.limb[0] <= UINT64_C(1) << 32;
    if (!dr_require(F->ctx, is_small, DRINFELD_BAD_ARGUMENT,
                    "elements can be printed as powers only up to q = 2^32"))
        return;
    const uint64_t order_of_t = dr_logarithm(F, F->one);
    F->self->primitive =
        dr_require(F->ctx, order_of_t == F->order.limb[0] - 1, DRINFELD_BAD_ARGUMENT,
                   "elements cannot be printed as powers, since the modulus is not primitive");
}

#endif
