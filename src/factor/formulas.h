/* Roots at the lowest degrees, where a formula gives them. */
#ifndef DR_FACTOR_FORMULAS_H
#define DR_FACTOR_FORMULAS_H

#include "affine.h"

#if DR_HAS_FAST
#include "quadratic.h"
#else
#define dr_suits_quadratic(F, f) false
#define dr_split_quadratic(sink, f) ((void)0)
#endif

/* If a monic f has a formula, this emits x - r once for each of its roots r, and returns true. It
 * may emit an irreducible quadratic too. Otherwise it does nothing. */
static bool dr_solve_by_formula(dr_sink *sink, dr_poly f)
{
    if (f.len == 2)
        dr_emit_factor(sink, f);
    else if (dr_suits_quadratic(sink->F, f))
        dr_split_quadratic(sink, f);
    else if (dr_suits_affine(sink->F, f))
        dr_split_affine(sink, f);
    else
        return f.len < 2;
    return true;
}

#endif
