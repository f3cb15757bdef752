/* The gcd and the lcm of natural numbers. */
#ifndef DR_ORDER_NATURAL_GCD_H
#define DR_ORDER_NATURAL_GCD_H

#include "../base/natural.h"

static dr_natural dr_natural_gcd(drinfeld_context *ctx, dr_natural a, dr_natural b)
{
    const size_t room = dr_max(a.count, b.count);
    uint64_t *limbs = dr_scratch_words(ctx, 2 * room);
    for (size_t turn = 0, mark = dr_mark(ctx); b.count && !dr_failed(ctx);
         turn++, dr_release(ctx, mark)) {
        dr_natural rest;
        dr_natural_divide(ctx, &rest, a, b);
        a = b;
        b = (dr_natural){limbs + turn % 2 * room, rest.count};
        if (rest.count)
            memcpy(limbs + turn % 2 * room, rest.limb, 8 * rest.count);
    }
    return a;
}

static dr_natural dr_natural_lcm(drinfeld_context *ctx, dr_natural a, dr_natural b)
{
    dr_natural rest;
    return dr_natural_mul(ctx, a, dr_natural_divide(ctx, &rest, b, dr_natural_gcd(ctx, a, b)));
}

#endif
