/* Linked into the tool with --wrap=drinfeld_factor: a library that spins on any cubic, and never
 * calls the observer. A signal must end the tool all the same. */
#include "drinfeld.h"

/* NOLINTBEGIN: the names are the linker's */
drinfeld_status __real_drinfeld_factor(drinfeld_factors **factors, const drinfeld_poly *f);

drinfeld_status __wrap_drinfeld_factor(drinfeld_factors **factors, const drinfeld_poly *f)
{
    while (drinfeld_poly_degree(f) == 3)
        continue;
    return __real_drinfeld_factor(factors, f);
}
/* NOLINTEND */
