/* The size of buffer that a job is promised to fit.
 *
 * The size is a sum of upper bounds: for the context and its fields, for the fields' tables, for
 * making an extension, and for the job itself. Some counts below follow from the layout of an
 * object. The others are margins, which the tests check by running jobs in buffers of exactly the
 * promised size.
 *
 * Programs size static arrays by these formulas, so no later release may ask for more. */
#ifndef DR_API_BUFFER_SIZE_H
#define DR_API_BUFFER_SIZE_H

#include "../factor/list.h"

/* The allowance for a context and two fields. It is a constant and not a sizeof, so that the
 * promise stays the same when those structs grow. The margins below take up the difference. */
enum { DR_FIXED_BYTES = 216 + 104 * sizeof(void *) + (DR_HAS_TEXT ? 144 : 0) };

/* Transforms work modulo primes of this many bits, and split an element into digits of as many. */
enum { DR_BOUND_DIGIT_BITS = 50 };

/* Returns a bound on the bytes of a spectrum, for products of polynomials of degree n. Each
 * coefficient is spread over `slot` elements of the prime field. */
static size_t dr_spectrum_bound(size_t prime_bits, size_t slot, size_t n)
{
    if (!DR_HAS_TRANSFORMS || prime_bits < 2)
        return 0;
    /* A product has 2n coefficients, and its transform is at most twice as long as it must be. Half
     * as much again is allowed for rounding up a slot. */
    const size_t slots_per_degree = slot > 1 ? 6 : 4;
    const size_t length = dr_times(dr_times(slots_per_degree, slot), dr_max(n, 8));
    /* The transform's primes must together exceed a sum of `length` products, with 4 bits to spare.
     * A spectrum has one word for each prime at each point. */
    const size_t sum_bits = 2 * prime_bits + dr_bit_length(length) + 4;
    const size_t primes = dr_ceil_div(sum_bits, DR_BOUND_DIGIT_BITS);
    return dr_times(8 * primes, length);
}

/* DR_HELD_RESIDUES is how many polynomials a job holds between its operations. dr_work_bound gives
 * the most bytes that one operation takes, from the bytes of a residue and of a spectrum. */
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

/* Returns the bytes of a job's result at degree n, given the bytes of an element. */
static size_t dr_result_bound(size_t element, bool is_packed, size_t n, drinfeld_job job)
{
    /* A test or a search makes no list, and is allowed one more word for each coefficient. */
    if (job == DRINFELD_JOB_IRREDUCIBLE)
        return dr_times(8, n);
    /* Each factor has two headers and a leading coefficient. The 16 bytes are for rounding, and for
     * its place in the list. The unit counts as one more factor. */
    const size_t entry = sizeof(dr_block) + sizeof(drinfeld_poly) + 16 + element;
    if (!is_packed)
        return dr_times(entry, n + 1);
    /* GF(2) has so few irreducible polynomials of low degree that there are only about n / log2(n)
     * distinct factors. Twice that is allowed. */
    return dr_times(entry, 2 * n / dr_bit_length(n | 1) + 2);
}

/* Returns the bytes that a job of degree n takes over GF(p^k), apart from the field itself. */
static size_t dr_job_bytes(size_t prime_bits, size_t k, size_t n, drinfeld_job job)
{
    /* An element of GF(2^k) is k bits. Over GF(2) itself, 64 coefficients share a word. */
    const bool is_binary = DR_HAS_PACKED && prime_bits < 2;
    const bool is_packed = is_binary && k == 1;
    const size_t element = 8 * (is_binary ? dr_ceil_div(k, 64) : dr_ceil_div(prime_bits, 64) * k);
    const size_t coefficients = is_packed ? n / 8 + 16 : dr_times(element, n + 1);
    const size_t residue = dr_plus(coefficients, DR_ALIGNMENT);

    /* A product of two elements has 2k - 1 coefficients before it is reduced. So the elements of an
     * extension take three times their room while they are multiplied. */
    const size_t spectrum = dr_spectrum_bound(prime_bits, 2 * k - 1, n);
    size_t work = dr_work_bound(k > 1 ? dr_times(3, residue) : residue, spectrum);
    /* The paper's Algorithm 1 multiplies matrices of polynomials, even at its smallest. */
    if (job == DRINFELD_JOB_MATRIX)
        work = dr_times(8, work);

    /* The tables of roots of unity are as large as one spectrum, and are allowed twice that. */
    size_t bytes = dr_plus(work, dr_times(2, spectrum));
    bytes = dr_plus(bytes, dr_times(DR_HELD_RESIDUES, residue));
    return dr_plus(bytes, dr_result_bound(element, is_packed, n, job));
}

/* Returns the bytes for making GF(p^k) and then doing the job. Making an extension tests or seeks a
 * modulus of degree k over GF(p), and keeps it. */
static size_t dr_making_and_job_bytes(size_t prime_bits, size_t k, size_t n, drinfeld_job job)
{
    size_t making = 0;
    if (k > 1)
        making = dr_job_bytes(prime_bits, 1, k, DRINFELD_JOB_IRREDUCIBLE) + 16 * k;
    return dr_plus(making, dr_job_bytes(prime_bits, k, n, job));
}

/* Returns the bytes of the context, the fields and their tables. */
static size_t dr_fields_bound(size_t prime_bits, size_t k, size_t n)
{
    /* A prime field keeps some constants and some room to work in, each as long as p. */
    const size_t digits = prime_bits / DR_BOUND_DIGIT_BITS + 1;
    size_t bytes = DR_FIXED_BYTES + 256 * digits;

    /* The transforms have enough primes for a sum of products, and 3 KiB is allowed for each. Their
     * residue system has three bases, each with two tables of a word for each prime and digit. */
    if (DR_HAS_TRANSFORMS && prime_bits > 1) {
        const size_t primes = 2 * digits + 3;
        bytes += 8192 + primes * (3072 + digits * 3 * 2 * 8);
    }

    /* A small extension of odd order has tables of logarithms, which take just over 34 bytes for
     * each element. Its order lies between 2^((prime_bits - 1) k) and 2^(prime_bits k). */
    const bool may_be_small = (prime_bits - 1) * k < dr_bit_length(DR_LOGS_MOST);
    if (k > 1 && prime_bits > 1 && may_be_small)
        bytes += 35 * dr_min((size_t)1 << (prime_bits * k), DR_LOGS_MOST);

    /* DRINFELD_TINY_BINARY splits roots only by traces, which need about k residues at once. The
     * margin of 8 on each side covers the arrays that the field itself keeps. */
    if (!DR_HAS_ODD && k > 1)
        bytes = dr_plus(bytes, dr_times(8 * (k + 8), n + 8));
    return bytes;
}

size_t drinfeld_buffer_size(size_t prime_bits, size_t k, size_t degree, drinfeld_job job)
{
    if (prime_bits == 0 || k == 0 || (unsigned)job > DRINFELD_JOB_MATRIX)
        return SIZE_MAX;
    /* prime_bits * k overstates the bits of the order, by a factor of two at most. Within these
     * limits, the arithmetic above that does not saturate cannot overflow. */
    if (dr_times(prime_bits, k) > 2 * (size_t)DR_FIELD_BITS || degree > SIZE_MAX / 4)
        return SIZE_MAX;

    size_t job_bytes = dr_making_and_job_bytes(prime_bits, k, degree, job);
    /* A prime of two bits may be 3, or it may be 2, which the formulas count as one bit. */
    if (prime_bits == 2)
        job_bytes = dr_max(job_bytes, dr_making_and_job_bytes(1, k, degree, job));
    return dr_plus(dr_fields_bound(prime_bits, k, degree), job_bytes);
}

#endif
