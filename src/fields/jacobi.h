/* Jacobi's symbol, which tells squares from other residues without a power. */
#ifndef DR_FIELDS_JACOBI_H
#define DR_FIELDS_JACOBI_H

#include "../../fq.h"

/* The Jacobi symbol (a / n) for odd n, by the binary gcd. Both have `count` limbs, and are
 * destroyed. */
static int dr_jacobi(uint64_t *a, uint64_t *n, size_t count)
{
    int sign = 1;
    while (dr_natural_of(a, count).count) {
        if (a[0] % 2) {
            if (dr_limbs_compare(a, n, count) < 0) {
                /* By reciprocity, a swap changes the sign if both are 3 modulo 4. */
                if (a[0] & n[0] & 2)
                    sign = -sign;
                uint64_t *const smaller = a;
                a = n;
                n = smaller;
            }
            dr_limbs_sub(a, a, n, count);
        }

        /* Take factors of 2 out of a. (2 / n) is -1 if n is 3 or 5 modulo 8. */
        const uint64_t lowest_bit = a[0] & (0 - a[0]);
        const unsigned twos = lowest_bit ? dr_bit_length(lowest_bit) - 1 : 62;
        for (size_t i = 0; i < count; i++) {
            const uint64_t from_above = i + 1 < count ? a[i + 1] << (64 - twos) : 0;
            a[i] = a[i] >> twos | from_above;
        }
        if (twos % 2 && (n[0] % 8 == 3 || n[0] % 8 == 5))
            sign = -sign;

        if (count > 1 && !a[count - 1] && !n[count - 1])
            count--;
    }
    const bool coprime = dr_natural_size(dr_natural_of(n, count)) == 1;
    return coprime ? sign : 0;
}

#endif
