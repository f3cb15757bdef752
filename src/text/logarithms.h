/* Logarithms to the base t in a field of at most 2^32 elements, by baby steps and giant steps. */
#ifndef DR_TEXT_LOGARITHMS_H
#define DR_TEXT_LOGARITHMS_H

#include "../base/refusals.h"
#include "../poly/deferred_setup.h"

/* A hash table of the powers t^i for i < 2^16. No element is 0, which marks a free place. */
struct dr_step {
    uint32_t element, exponent;
};

static struct dr_step *dr_step_for(const dr_fq *F, struct dr_step *steps, size_t places,
                                   const uint64_t *a)
{
    uint64_t limbs[2];
    F->op.decode(F, limbs, a);
    size_t at = (size_t)(limbs[0] * UINT64_C(0x9e3779b97f4a7c15) >> 40) % places;
    while (steps[at].element && steps[at].element != limbs[0])
        at = (at + 1) % places;
    steps[places].element = (uint32_t)limbs[0];
    return steps + at;
}

/* The least e > 0 with t^e = a, for a nonzero a; 0 if there is none. The field keeps the table. */
static uint64_t dr_logarithm(const dr_fq *F, const uint64_t *a)
{
    const uint64_t units = *F->order.limb - 1, stride = units < 65536 ? units : 65536;
    const size_t mark = dr_mark(F->ctx), places = 2 * (size_t)stride;
    uint64_t *t = dr_zeros(F, 3), found = 0;
    struct dr_step *steps = F->steps ? F->steps : dr_allocate(F->ctx, (places + 1) * sizeof *steps);
    if (!t || !steps)
        return 0;
    uint64_t *power = t + F->width, *giant = power + F->width;
    dr_put(F->base, t, 1, F->base->one);
    if (!F->steps) {
        if (!F->ctx->observing)
            dr_announce_degree(F, 64);
        memset(steps, 0, places * sizeof *steps);
        dr_fq_set(F, power, t);
        for (uint32_t i = 1; i <= stride; i++, F->op.mul(F, power, power, t)) {
            struct dr_step *step = dr_step_for(F, steps, places, power);
            *step = step->element ? *step : (struct dr_step){steps[places].element, i};
        }
        if (dr_failed(F->ctx))
            dr_free(steps);
        else
            F->self->steps = steps;
    }
    dr_fq_power(F, giant, t, dr_natural_word(F->ctx, units - stride));
    dr_fq_set(F, power, a);
    for (uint64_t passed = 0; !found && passed < units && !dr_failed(F->ctx); passed += stride) {
        const struct dr_step *step = dr_step_for(F, steps, places, power);
        found = step->element ? passed + step->exponent : 0;
        F->op.mul(F, power, power, giant);
        dr_work(F->ctx, 8);
    }
    dr_release(F->ctx, mark);
    return found;
}

/* Checks that every element of an extension has a logarithm that can be found. */
static void dr_need_logarithms(const dr_fq *F)
{
    if (F->base && !F->primitive &&
        dr_require(F->ctx, F->order.count == 1 && *F->order.limb <= UINT64_C(1) << 32,
                   DRINFELD_BAD_ARGUMENT, "elements are printed as powers only up to q = 2^32"))
        F->self->primitive = dr_require(
            F->ctx, dr_logarithm(F, F->one) == *F->order.limb - 1, DRINFELD_BAD_ARGUMENT,
            "elements are no powers of the generator, since the modulus is not primitive");
}

#endif
