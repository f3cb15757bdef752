/* The properties, and how far each goes. */
#include "properties.h"

const property properties[] = {
    {"elements", check_elements, .cost = 64},
    {"forms", check_forms, .cost = 16},
    {"text", check_text, .cost = 32, .needs_full_build = true},
    {"sums", check_sums, .cost = 16},
    {"products", check_products, .cost = 1},
    {"division", check_division, .cost = 2},
    {"gcds", check_gcds, .cost = 1},
    {"values", check_values, .cost = 16},
    {"resultants", check_resultants, .cost = 2},
    {"residues", check_residues, .cost = 2},
    {"powers", check_powers, .least = 1, .cost = 4},
    {"compositions", check_compositions, .least = 1, .cost = 6},
    {"minimal polynomials", check_minimal_polynomials, .least = 1, .cost = 32},
    {"recurrences", check_recurrences, .cost = 6},
    {"fractions", check_fractions, .least = 1, .cost = 24},
    {"many values", check_many_values, .cost = 3},
    {"interpolation", check_interpolation, .cost = 3},
    {"subfields", check_subfields, .least = 1, .cost = 200},
    {"logarithms", check_logarithms, .least = 1, .cost = 200, .needs_full_build = true},
    {"squarefree parts", check_squarefree_parts, .cost = 6},
    {"roots", check_roots, .cost = 8},
    {"factors", check_factors, .cost = 10},
    {"divisors of binomials", check_divisors_of_binomials, .least = 1, .cost = 24},
    {"the matrix method", check_matrix_method, .cost = 32, .needs_full_build = true},
    {"promised memory", check_promised_memory, .least = 1, .cost = 20},
    {"orders", check_orders, .least = 1, .cost = 64, .needs_full_build = true},
    {"searches", check_searches, .least = 1, .cost = 128, .needs_full_build = true},
    {"modules of any rank", check_modules_of_any_rank, .least = 1, .cost = 100,
     .needs_full_build = true},
    {"modules", check_modules, .least = 1, .cost = 100, .needs_full_build = true}};

const size_t property_count = COUNT(properties);

/* Low crossovers are all passed early. The tiny builds have none, and their time grows faster. */
size_t reach_of(const property *P, const field_spec *spec)
{
    if (!is_full_build)
        return 8 + (spec->reach > 1000 ? 2400 : spec->reach) / (8 + P->cost);
    return 3 + spec->reach / (has_low_crossovers ? 6 + 3 * P->cost : P->cost);
}
