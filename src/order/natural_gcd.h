/* The gcd and the lcm of natural numbers. */
#ifndef DR_ORDER_NATURAL_GCD_H
#define DR_ORDER_NATURAL_GCD_H

#include "../base/natural.h"

/* This is Euclid's algorithm. Each remainder is copied out of the division's scratch memory, into
 * the one of two arrays that does not hold the remainder before it. The result may be a or b. */
static dr_natural dr_natural_gcd(drinfeld_context *ctx, dr_natural a, dr_natural b)
{
    const size_t room = dr_max(a.count, b.count);
    uint64_t *arrays = dr_scratch_words(ctx, 2 * room);
    const size_t mark = dr_mark(ctx);
    for (size_t turn = 0; b.count > 0 && !dr_failed(ctx); turn++) {
        dr_natural remainder;
        dr_natural_divide(ctx, &remainder, a, b);
        uint64_t *copy = arrays + (turn % 2) * room;
        if (remainder.count > 0)
            memcpy(copy, remainder.limb, 8 * remainder.count);
        a = b;
        b = (dr_natural){.limb = copy, .count = remainder.count};
        dr_release(ctx, mark);
    }
    return a;
}

/* Returns a / b, rounded down. */
static dr_natural dr_natural_quotient(drinfeld_context *ctx, dr_natural a, dr_natural b)
{
    dr_natural remainder;
    return dr_natural_divide(ctx, &remainder, a, b);
}

static dr_natural dr_natural_lcm(drinfeld_context *ctx, dr_natural a, dr_natural b)
{
    const dr_natural gcd = dr_natural_gcd(ctx, a, b);
    return dr_natural_mul(ctx, a, dr_natural_quotient(ctx, b, gcd));
}

#endif
