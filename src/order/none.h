/* What stands in for the other parts of this directory in a build without orders. Each function
 * fails with DRINFELD_UNSUPPORTED. */
#ifndef DR_ORDER_NONE_H
#define DR_ORDER_NONE_H

#include "../base/refusals.h"
#include "../../poly.h"

static bool dr_no_orders(const dr_fq *F)
{
    dr_fail(F->ctx, DRINFELD_UNSUPPORTED, "this build cannot find orders");
    return false;
}

static bool dr_is_primitive(const dr_fq *F, dr_poly f)
{
    (void)f;
    return dr_no_orders(F);
}

static dr_poly dr_conway(const dr_fq *F, size_t n)
{
    (void)n;
    dr_no_orders(F);
    return dr_poly_zero();
}

#endif
