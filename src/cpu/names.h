/* C has no namespaces, so each name that a level defines gets that level's suffix. The kernels then
 * read as plain C. A name that is missing here is defined twice, which the compiler reports. */
#ifndef DR_CPU_NAMES_H
#define DR_CPU_NAMES_H

#define DR_PASTE(name, level) name##_##level
#define DR_EXPAND(name, level) DR_PASTE(name, level)
#define DR_AT_LEVEL(name) DR_EXPAND(name, DR_LEVEL)

/* The primitives. */
#define dr_vec DR_AT_LEVEL(dr_vec)
#define dr_halves DR_AT_LEVEL(dr_halves)
#define dr_load DR_AT_LEVEL(dr_load)
#define dr_store DR_AT_LEVEL(dr_store)
#define dr_splat DR_AT_LEVEL(dr_splat)
#define dr_less DR_AT_LEVEL(dr_less)
#define dr_load_strided DR_AT_LEVEL(dr_load_strided)
#define dr_store_first DR_AT_LEVEL(dr_store_first)
#define dr_load_repeated DR_AT_LEVEL(dr_load_repeated)
#define dr_zip DR_AT_LEVEL(dr_zip)
#define dr_unzip DR_AT_LEVEL(dr_unzip)
#define dr_reverse DR_AT_LEVEL(dr_reverse)
#define dr_lower DR_AT_LEVEL(dr_lower)
#define dr_make_factor DR_AT_LEVEL(dr_make_factor)
#define dr_rmul DR_AT_LEVEL(dr_rmul)
#define dr_rproduct DR_AT_LEVEL(dr_rproduct)
#define dr_wide DR_AT_LEVEL(dr_wide)
#define dr_wide_start DR_AT_LEVEL(dr_wide_start)
#define dr_wide_add DR_AT_LEVEL(dr_wide_add)
#define dr_wide_split DR_AT_LEVEL(dr_wide_split)
#define dr_narrow_add DR_AT_LEVEL(dr_narrow_add)
#define dr_shoup DR_AT_LEVEL(dr_shoup)
#define dr_lane_prime DR_AT_LEVEL(dr_lane_prime)
#define dr_lane_prime_of DR_AT_LEVEL(dr_lane_prime_of)
#define dr_word_as_residue DR_AT_LEVEL(dr_word_as_residue)
#define dr_as_residue DR_AT_LEVEL(dr_as_residue)
#define dr_as_integer DR_AT_LEVEL(dr_as_integer)
#define dr_radd DR_AT_LEVEL(dr_radd)
#define dr_rsub DR_AT_LEVEL(dr_rsub)
#define dr_trim DR_AT_LEVEL(dr_trim)
#define dr_trim_if_needed DR_AT_LEVEL(dr_trim_if_needed)
#define dr_canonical DR_AT_LEVEL(dr_canonical)
#define dr_real DR_AT_LEVEL(dr_real)
#define dr_exact DR_AT_LEVEL(dr_exact)
#define dr_fma DR_AT_LEVEL(dr_fma)
#define dr_mul_halves DR_AT_LEVEL(dr_mul_halves)
#define dr_real_of DR_AT_LEVEL(dr_real_of)
#define dr_rounded_product DR_AT_LEVEL(dr_rounded_product)

/* transform/butterflies.h */
#define dr_splat_factor DR_AT_LEVEL(dr_splat_factor)
#define dr_twiddle DR_AT_LEVEL(dr_twiddle)
#define dr_trim_in_layer DR_AT_LEVEL(dr_trim_in_layer)
#define dr_butterfly DR_AT_LEVEL(dr_butterfly)
#define dr_radix2 DR_AT_LEVEL(dr_radix2)
#define dr_radix4 DR_AT_LEVEL(dr_radix4)
#define dr_leaf_layer DR_AT_LEVEL(dr_leaf_layer)
#define dr_final_value DR_AT_LEVEL(dr_final_value)
#define dr_leaves DR_AT_LEVEL(dr_leaves)
#define dr_layers DR_AT_LEVEL(dr_layers)
#define dr_transform_block DR_AT_LEVEL(dr_transform_block)
#define dr_load_twists DR_AT_LEVEL(dr_load_twists)
#define dr_radix3 DR_AT_LEVEL(dr_radix3)
#define dr_forward DR_AT_LEVEL(dr_forward)
#define dr_backward DR_AT_LEVEL(dr_backward)
#define dr_wide_reduce DR_AT_LEVEL(dr_wide_reduce)
#define dr_convolve_few DR_AT_LEVEL(dr_convolve_few)
#define dr_convolve_many DR_AT_LEVEL(dr_convolve_many)
#define dr_convolve DR_AT_LEVEL(dr_convolve)

/* transform/convert.h */
#define dr_gather DR_AT_LEVEL(dr_gather)
#define dr_scatter DR_AT_LEVEL(dr_scatter)
#define dr_load_values DR_AT_LEVEL(dr_load_values)
#define dr_wide_rows DR_AT_LEVEL(dr_wide_rows)
#define dr_cut_into_digits DR_AT_LEVEL(dr_cut_into_digits)
#define dr_limbs_to_residues DR_AT_LEVEL(dr_limbs_to_residues)
#define dr_to_residues DR_AT_LEVEL(dr_to_residues)
#define dr_sum_to_digit DR_AT_LEVEL(dr_sum_to_digit)
#define dr_sum_columns DR_AT_LEVEL(dr_sum_columns)
#define dr_digit_of_p DR_AT_LEVEL(dr_digit_of_p)
#define dr_clear_digit DR_AT_LEVEL(dr_clear_digit)
#define dr_divide_by_two_digits DR_AT_LEVEL(dr_divide_by_two_digits)
#define dr_digits_reduce_once DR_AT_LEVEL(dr_digits_reduce_once)
#define dr_sum_to_digits DR_AT_LEVEL(dr_sum_to_digits)
#define dr_join_digits DR_AT_LEVEL(dr_join_digits)
#define dr_remainder_terms DR_AT_LEVEL(dr_remainder_terms)
#define dr_reconstruct_of DR_AT_LEVEL(dr_reconstruct_of)
#define dr_reconstruct DR_AT_LEVEL(dr_reconstruct)

/* transform/strips.h */
#define dr_tile DR_AT_LEVEL(dr_tile)
#define dr_strip_product DR_AT_LEVEL(dr_strip_product)

/* transform/pairs.h */
#define dr_pack_pairs DR_AT_LEVEL(dr_pack_pairs)
#define dr_pair_offsets DR_AT_LEVEL(dr_pair_offsets)
#define dr_reduce_halves DR_AT_LEVEL(dr_reduce_halves)
#define dr_unpack_pairs DR_AT_LEVEL(dr_unpack_pairs)

/* transform/one_digit.h */
#define dr_vector_sum DR_AT_LEVEL(dr_vector_sum)
#define dr_scalar_factor DR_AT_LEVEL(dr_scalar_factor)
#define dr_vector_combine DR_AT_LEVEL(dr_vector_combine)
#define dr_vector_product DR_AT_LEVEL(dr_vector_product)

/* transform/short.h */
#define dr_short_columns DR_AT_LEVEL(dr_short_columns)
#define dr_short_high_half DR_AT_LEVEL(dr_short_high_half)
#define dr_short_remainder DR_AT_LEVEL(dr_short_remainder)
#define dr_short_product_of DR_AT_LEVEL(dr_short_product_of)
#define dr_short_product DR_AT_LEVEL(dr_short_product)

/* transform/to_words.h */
#define dr_low_words DR_AT_LEVEL(dr_low_words)
#define dr_add_low_words DR_AT_LEVEL(dr_add_low_words)
#define dr_sum_to_word DR_AT_LEVEL(dr_sum_to_word)
#define dr_to_words_of DR_AT_LEVEL(dr_to_words_of)
#define dr_to_words DR_AT_LEVEL(dr_to_words)

/* transform/level.h */
#define dr_level_kernels DR_AT_LEVEL(dr_level_kernels)

/* cpu/clmul_lanes.h */
#define dr_products DR_AT_LEVEL(dr_products)
#define dr_add_products DR_AT_LEVEL(dr_add_products)
#define dr_sum_of_products DR_AT_LEVEL(dr_sum_of_products)
#define dr_low_halves DR_AT_LEVEL(dr_low_halves)
#define dr_high_halves DR_AT_LEVEL(dr_high_halves)
#define dr_even_and_odd_words DR_AT_LEVEL(dr_even_and_odd_words)
#define dr_add_high_products DR_AT_LEVEL(dr_add_high_products)
#define dr_lane_products DR_AT_LEVEL(dr_lane_products)

/* extension/binary_rows.h */
#define dr_binary_elements DR_AT_LEVEL(dr_binary_elements)
#define dr_binary_columns DR_AT_LEVEL(dr_binary_columns)
#define dr_binary_rows_by_lanes DR_AT_LEVEL(dr_binary_rows_by_lanes)
#define dr_binary_square_of DR_AT_LEVEL(dr_binary_square_of)
#define dr_binary_squares_by_lanes DR_AT_LEVEL(dr_binary_squares_by_lanes)

/* extension/wide_rows.h */
#define dr_reduce_wide_sum DR_AT_LEVEL(dr_reduce_wide_sum)
#define dr_wide_squares_by_lanes DR_AT_LEVEL(dr_wide_squares_by_lanes)
#define dr_take_words DR_AT_LEVEL(dr_take_words)
#define dr_add_wide_row DR_AT_LEVEL(dr_add_wide_row)
#define dr_gather_wide_sum DR_AT_LEVEL(dr_gather_wide_sum)
#define dr_add_constant_times DR_AT_LEVEL(dr_add_constant_times)
#define dr_give_words DR_AT_LEVEL(dr_give_words)
#define dr_wide_columns DR_AT_LEVEL(dr_wide_columns)
#define dr_wide_rows_by_lanes DR_AT_LEVEL(dr_wide_rows_by_lanes)

#endif
