/* The size of buffer that a job is promised to fit. */
#ifndef DR_API_BUFFER_SIZE_H
#define DR_API_BUFFER_SIZE_H

#include "../factor/list.h"

/* Programs size static arrays by this function, so no later release may ask for more. What is
 * allowed for a context and two fields is therefore a constant, and the margins below take up the
 * rest. */
enum { DR_FIXED_BYTES = 216 + 104 * sizeof(void *) + (DR_HAS_TEXT ? 144 : 0) };

/* The bytes of a spectrum for products of degree n, in slots of that many prime-field elements. A
 * transform is at most twice as long as it must be, and so is a slot. */
static size_t dr_spectrum_bound(size_t prime_bits, size_t slot, size_t n)
{
    if (!DR_HAS_TRANSFORMS || prime_bits < 2)
        return 0;
    const size_t length = dr_times(dr_times(slot > 1 ? 6 : 4, slot), dr_max(n, 8));
    return dr_times(8 * ((2 * prime_bits + dr_bit_length(length) + 53) / 50), length);
}

#if DR_HAS_FAST
enum { DR_HELD_RESIDUES = 20 };
#define dr_work_bound dr_working_bytes
#else
enum { DR_HELD_RESIDUES = 8 };

static size_t dr_work_bound(size_t residue, size_t spectrum)
{
    (void)spectrum;
    return dr_plus(dr_times(8, residue), 512);
}
#endif

/* Beside the work of one operation, a job holds some polynomials of its own, the twiddles, which
 * are one spectrum's worth, and an entry for each factor. Algorithm 1 multiplies matrices of
 * polynomials over K, even at its smallest. The tests hold these counts to what is used. */
static size_t dr_job_bytes(size_t prime_bits, size_t k, size_t n, drinfeld_job job)
{
    const bool packed = DR_HAS_PACKED && prime_bits < 2;
    const size_t element = 8 * (packed ? dr_ceil_div(k, 64) : dr_ceil_div(prime_bits, 64) * k);
    const size_t residue =
        dr_plus(packed && k == 1 ? n / 8 + 16 : dr_times(element, n + 1), DR_ALIGNMENT);
    const size_t spectrum = dr_spectrum_bound(prime_bits, 2 * k - 1, n);
    const size_t work = dr_work_bound(dr_times(k > 1 ? 3 : 1, residue), spectrum);
    const size_t entry = sizeof(dr_block) + sizeof(drinfeld_poly) + 16 + element;
    const size_t factors = packed && k == 1 ? 2 * n / dr_bit_length(n | 1) + 2 : n + 1;
    size_t bytes =
        dr_plus(dr_times(job == DRINFELD_JOB_MATRIX ? 8 : 1, work), dr_times(2, spectrum));
    bytes = dr_plus(bytes, dr_times(DR_HELD_RESIDUES, residue));
    return dr_plus(bytes,
                   job == DRINFELD_JOB_IRREDUCIBLE ? dr_times(8, n) : dr_times(entry, factors));
}

size_t drinfeld_buffer_size(size_t prime_bits, size_t k, size_t degree, drinfeld_job job)
{
    if (!prime_bits || !k || dr_times(prime_bits, k) > 2 * (size_t)DR_FIELD_BITS ||
        degree > SIZE_MAX / 4 || (unsigned)job > DRINFELD_JOB_MATRIX)
        return SIZE_MAX;
    /* The residue system has three bases, each with two tables of its primes by the digits of p. */
    const size_t digits = prime_bits / 50 + 1, primes = 2 * digits + 3;
    size_t bytes = DR_FIXED_BYTES + 256 * digits;
    if (DR_HAS_TRANSFORMS && prime_bits > 1)
        bytes += 8192 + primes * (3072 + 48 * digits);
    if (k > 1 && prime_bits > 1 &&
        (prime_bits - 1) * k < dr_bit_length(DR_LOGS_MOST)) /* logarithms */
        bytes += 35 * dr_min((size_t)1 << prime_bits * k, DR_LOGS_MOST);
    if (!DR_HAS_ODD && k > 1) /* the field's own words, and the traces, which have no substitute */
        bytes = dr_plus(bytes, dr_times(8 * (k + 8), degree + 8));
    /* Two bits may be p = 2 or p = 3. */
    size_t most = 0;
    for (size_t bits = prime_bits == 2 ? 1 : prime_bits; bits <= prime_bits; bits++) {
        const size_t making =
            k > 1 ? dr_job_bytes(bits, 1, k, DRINFELD_JOB_IRREDUCIBLE) + 16 * k : 0;
        most = dr_max(most, dr_plus(making, dr_job_bytes(bits, k, degree, job)));
    }
    return dr_plus(bytes, most);
}

#endif
