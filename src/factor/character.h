/* In place of residue_symbols.h: every split is by the character of one module. */
#ifndef DR_FACTOR_CHARACTER_H
#define DR_FACTOR_CHARACTER_H

#include "bundles.h"

static dr_poly dr_next_test(dr_splitter *S, dr_bundle *B, const dr_modulus *M)
{
    return dr_first_series(M, dr_fresh_norm(S, B, M));
}

#define dr_start_tests(S, B) ((void)0)
#define dr_share_tests(S, B, top, swapped) ((void)0)

#endif
