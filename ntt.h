/* Transforms and matrix products for odd prime fields, through a residue number system. */
#ifndef DR_NTT_H
#define DR_NTT_H

#include "fq.h"

#if DR_HAS_TRANSFORMS
/* Adds them, and the vector kernels, to the field's table. Nothing is computed until it is used. */
DR_SHARED void dr_ntt_attach(dr_fq *F);
DR_SHARED void dr_ntt_detach(dr_fq *F);
#endif

#endif
