/* Compiles the kernels over the primitives just defined, and ends the level. */
#ifndef DR_LEVEL /* opened alone */
#include "../cpu/avx2.h"
#include "residue_system.h"
#endif

#include "butterflies.h"

#include "convert.h"

#include "strips.h"

#if DR_LANES > 1
#include "pairs.h"
#include "one_digit.h"
#include "short.h"
#endif

#ifdef DR_IN_DOUBLES
#include "to_words.h"
#endif

static void dr_level_kernels(dr_kernels *kernel)
{
    kernel->lanes = DR_LANES;
    kernel->in_doubles = false;
    kernel->factor = dr_make_factor;
    kernel->as_residue = dr_word_as_residue;
    kernel->forward = dr_forward;
    kernel->convolve = dr_convolve;
    kernel->backward = dr_backward;
    kernel->residues = dr_to_residues;
    kernel->reconstruct = dr_reconstruct;
    kernel->matrix = dr_strip_product;
#if DR_LANES > 1
    kernel->short_product = dr_short_product;
    kernel->pack = dr_pack_pairs;
    kernel->unpack = dr_unpack_pairs;
    kernel->combine = dr_vector_combine;
    kernel->product = dr_vector_product;
#endif
#ifdef DR_IN_DOUBLES
    kernel->in_doubles = true;
    kernel->to_words = dr_to_words;
#endif
}

#undef DR_IN_DOUBLES
#undef DR_LEVEL
#undef DR_LANES
#undef DR_LOG_LANES
#undef DR_TILE_ROWS
#undef DR_TARGET
