/* Jacobi's symbol, which tells squares from other residues without a power. */
#ifndef DR_FIELDS_JACOBI_H
#define DR_FIELDS_JACOBI_H

#include "../../fq.h"

/* The Jacobi symbol (a / n) for odd n, by the binary gcd. Destroys both. */
static int dr_jacobi(uint64_t *a, uint64_t *n, size_t count)
{
    int sign = 1;
    while (dr_natural_of(a, count).count) {
        if (a[0] % 2) {
            if (dr_limbs_compare(a, n, count) < 0) {
                uint64_t *const old = a;
                sign = a[0] & n[0] & 2 ? -sign : sign;
                a = n;
                n = old;
            }
            dr_limbs_sub(a, a, n, count);
        }
        const unsigned shift = a[0] ? dr_bit_length(a[0] & (0 - a[0])) - 1 : 62;
        for (size_t i = 0; i < count; i++)
            a[i] = a[i] >> shift | (i + 1 < count ? a[i + 1] << (64 - shift) : 0);
        sign = shift % 2 && (n[0] % 8 == 3 || n[0] % 8 == 5) ? -sign : sign;
        count -= count > 1 && !a[count - 1] && !n[count - 1];
    }
    return dr_natural_size(dr_natural_of(n, count)) == 1 ? sign : 0;
}

#endif
