/* Sums of rows over primes of several limbs, by AVX-512 IFMA, eight columns at a time.
 *
 * Each column has one lane. The eight entries of a row are turned so that a vector holds the same
 * limb of them all, and are cut into digits of 52 bits. The products and Montgomery's reduction are
 * then the schoolbook ones, on vectors of digits. A lane has 12 bits to spare, so carries can wait
 * until the end. */
#ifndef DR_FIELDS_BIG_IFMA_H
#define DR_FIELDS_BIG_IFMA_H

#include "big.h"
#include "word_ifma.h"

enum {
    DR_IFMA_BITS = 52,
    DR_IFMA_TERMS = 1 << (64 - DR_IFMA_BITS), /* so many digits can be summed in a lane */
    DR_BIG_IFMA_UNROLLED = 4, /* the most limbs for which the sums stay in registers */
    DR_BIG_IFMA_COLUMNS = 3   /* fewer are quicker in scalar code */
};

/* Eight integers, as an array of vectors: first the lowest limb or digit of each, and so on. */
typedef struct {
    uint64_t lane[8];
} dr_eight;

/* The room for one sum of rows. */
typedef struct {
    size_t L, digits;    /* of an element */
    size_t total_digits; /* of a sum, with a margin for the reduction */
    dr_eight *p;         /* the digits of p, in every lane */
    dr_eight *limbs;     /* of eight elements, with room for zeros after them */
    dr_eight *row;       /* the digits of those */
    dr_eight *total;
} dr_big_lanes;

DR_IFMA DR_INLINE __m512i dr_get_eight(const dr_eight *a)
{
    return _mm512_loadu_si512(a);
}

DR_IFMA DR_INLINE void dr_put_eight(dr_eight *r, __m512i a)
{
    _mm512_storeu_si512(r, a);
}

/* A shift by 64 or more gives zero. */
DR_IFMA DR_INLINE __m512i dr_eight_up(__m512i a, size_t shift)
{
    return _mm512_sllv_epi64(a, dr_splat_eight(shift));
}

DR_IFMA DR_INLINE __m512i dr_eight_down(__m512i a, size_t shift)
{
    return _mm512_srlv_epi64(a, dr_splat_eight(shift));
}

/* ---- Between elements and digits ------------------------------------------------------------ */

/* Digit j of an integer of L limbs, with whatever bits lie above it. */
static inline uint64_t dr_big_digit(const uint64_t *a, size_t L, size_t j)
{
    const size_t i = DR_IFMA_BITS * j / 64, shift = DR_IFMA_BITS * j % 64;
    const uint64_t low = i < L ? a[i] : 0, high = i + 1 < L ? a[i + 1] : 0;
    return low >> shift | high << 1 << (63 - shift);
}

/* The digits of an element of L limbs, with a bit to spare for one that is only below 2p; and those
 * of a sum, with a margin for the reduction. */
#define DR_DIGITS_OF(L) (64 * (L) / DR_IFMA_BITS + 1)
#define DR_TOTAL_DIGITS_OF(L) (64 * (2 * (L) + 1) / DR_IFMA_BITS + 3)

DR_IFMA DR_INLINE void dr_clear_eights(dr_eight *r, size_t count)
{
    DR_UNROLL
    for (size_t j = 0; j < count; j++)
        dr_put_eight(&r[j], _mm512_setzero_si512());
}

/* Sets the digits of p, in a room whose other members have been set. */
DR_IFMA DR_INLINE void dr_big_lanes_start(const dr_fq *F, const dr_big_lanes *W)
{
    dr_clear_eights(&W->limbs[W->L], 2);
    DR_UNROLL
    for (size_t j = 0; j < W->digits; j++)
        dr_put_eight(&W->p[j], dr_splat_eight(dr_big_digit(F->order.limb, W->L, j)));
}

/* Declares W as a room on the stack, for a constant L up to DR_BIG_IFMA_UNROLLED. The loops over it
 * are then unrolled, and it ends up in registers. */
#define DR_SHORT_BIG_LANES(W, L)                                                                   \
    dr_eight W##_p[DR_DIGITS_OF(DR_BIG_IFMA_UNROLLED)], W##_limbs[8],                              \
        W##_row[DR_DIGITS_OF(DR_BIG_IFMA_UNROLLED)],                                               \
        W##_total[DR_TOTAL_DIGITS_OF(DR_BIG_IFMA_UNROLLED)];                                       \
    const dr_big_lanes W = {L,       DR_DIGITS_OF(L), DR_TOTAL_DIGITS_OF(L), W##_p, W##_limbs,     \
                            W##_row, W##_total}

/* Transposes eight vectors, by interleaving the first four with the last four three times. */
DR_IFMA DR_INLINE void dr_transpose_eight(__m512i *v)
{
    static const dr_eight low = {{0, 8, 1, 9, 2, 10, 3, 11}}, high = {{4, 12, 5, 13, 6, 14, 7, 15}};
    DR_UNROLL
    for (size_t round = 0; round < 3; round++) {
        const __m512i old[8] = {v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]};
        DR_UNROLL
        for (size_t i = 0; i < 4; i++) {
            v[2 * i] = _mm512_permutex2var_epi64(old[i], dr_get_eight(&low), old[i + 4]);
            v[2 * i + 1] = _mm512_permutex2var_epi64(old[i], dr_get_eight(&high), old[i + 4]);
        }
    }
}

/* Sets W->row to the digits of that many elements. The last one also fills any other lanes. A digit
 * keeps whatever bits lie above it, since IFMA ignores them. */
DR_IFMA DR_INLINE void dr_big_take_row(const dr_big_lanes *W, const uint64_t *a, size_t columns)
{
    for (size_t first = 0; first < W->L; first += 8) {
        __m512i v[8];
        DR_UNROLL
        for (size_t c = 0; c < 8; c++)
            v[c] = _mm512_maskz_loadu_epi64(dr_first_lanes(W->L - first),
                                            a + dr_min(c, columns - 1) * W->L + first);
        dr_transpose_eight(v);
        DR_UNROLL
        for (size_t i = 0; i < 8; i++)
            dr_put_eight(&W->limbs[first + i], v[i]);
    }
    DR_UNROLL
    for (size_t j = 0; j < W->digits; j++) {
        const dr_eight *limb = &W->limbs[DR_IFMA_BITS * j / 64];
        const size_t shift = DR_IFMA_BITS * j % 64;
        dr_put_eight(&W->row[j], dr_eight_down(dr_get_eight(limb), shift) |
                                     dr_eight_up(dr_get_eight(limb + 1), 64 - shift));
    }
}

/* The 64 bits of the total from that place up. Its digits must have been carried. */
DR_IFMA DR_INLINE __m512i dr_big_total_limb(const dr_big_lanes *W, size_t place)
{
    const dr_eight *digit = &W->total[place / DR_IFMA_BITS];
    const size_t shift = place % DR_IFMA_BITS;
    return dr_eight_down(dr_get_eight(digit), shift) |
           dr_eight_up(dr_get_eight(digit + 1), DR_IFMA_BITS - shift) |
           dr_eight_up(dr_get_eight(digit + 2), 2 * (size_t)DR_IFMA_BITS - shift);
}

/* Stores the total over R as that many elements. Each is below 2p. */
DR_IFMA DR_INLINE void dr_big_give_row(const dr_fq *F, const dr_big_lanes *W, uint64_t *r,
                                       size_t columns)
{
    const size_t L = W->L, r_bits = 64 * (L + 1);
    for (size_t first = 0; first < L; first += 8) {
        __m512i v[8];
        DR_UNROLL
        for (size_t i = 0; i < 8; i++)
            v[i] = first + i < L ? dr_big_total_limb(W, r_bits + 64 * (first + i))
                                 : _mm512_setzero_si512();
        dr_transpose_eight(v);
        DR_UNROLL
        for (size_t c = 0; c < 8; c++)
            if (c < columns)
                _mm512_mask_storeu_epi64(r + c * L + first, dr_first_lanes(L - first), v[c]);
    }
    dr_eight carry;
    dr_put_eight(&carry, dr_big_total_limb(W, r_bits + 64 * L));
    for (size_t c = 0; c < columns; c++)
        dr_big_reduce_once(r + c * L, carry.lane[c], F->order.limb, L);
}

/* ---- Products and the reduction ------------------------------------------------------------- */

/* sum += s a, for one digit s and an a of that many digits. */
DR_IFMA DR_INLINE void dr_add_digit_times(dr_eight *sum, __m512i s, const dr_eight *a,
                                          size_t digits)
{
    const __m512i zero = _mm512_setzero_si512();
    __m512i high = zero;
    DR_UNROLL
    for (size_t i = 0; i < digits; i++) {
        const __m512i a_i = dr_get_eight(&a[i]);
        const __m512i term = _mm512_madd52lo_epu64(high, s, a_i);
        high = _mm512_madd52hi_epu64(zero, s, a_i);
        dr_put_eight(&sum[i], _mm512_add_epi64(dr_get_eight(&sum[i]), term));
    }
    dr_put_eight(&sum[digits], _mm512_add_epi64(dr_get_eight(&sum[digits]), high));
}

/* Adds a scalar times that many elements to the total. */
DR_IFMA DR_INLINE void dr_big_add_row(const dr_big_lanes *W, const uint64_t *scalar,
                                      const uint64_t *a, size_t columns)
{
    dr_big_take_row(W, a, columns);
    DR_UNROLL
    for (size_t j = 0; j < W->digits; j++)
        dr_add_digit_times(&W->total[j], dr_splat_eight(dr_big_digit(scalar, W->L, j)), W->row,
                           W->digits);
}

/* Leaves 52 bits in each digit of the total, from digit `first` up. */
DR_IFMA DR_INLINE void dr_big_carry(const dr_big_lanes *W, size_t first)
{
    const __m512i mask = dr_splat_eight(UINT64_MAX >> (64 - DR_IFMA_BITS));
    __m512i carry = _mm512_setzero_si512();
    DR_UNROLL
    for (size_t j = first; j < W->total_digits; j++) {
        const __m512i digit = _mm512_add_epi64(dr_get_eight(&W->total[j]), carry);
        dr_put_eight(&W->total[j], digit & mask);
        carry = _mm512_srli_epi64(digit, DR_IFMA_BITS);
    }
}

/* Adds the multiple of p that makes the total a multiple of R. Each step clears one digit, and the
 * last clears only those bits of its digit that lie below R. */
DR_IFMA DR_INLINE void dr_big_clear_low_digits(const dr_fq *F, const dr_big_lanes *W)
{
    const size_t r_bits = 64 * (W->L + 1), last = r_bits / DR_IFMA_BITS;
    const __m512i minus_inverse = dr_splat_eight(0 - F->p_inverse);
    DR_UNROLL
    for (size_t j = 0; j <= last; j++) {
        dr_eight *digit = &W->total[j];
        __m512i m =
            _mm512_madd52lo_epu64(_mm512_setzero_si512(), dr_get_eight(digit), minus_inverse);
        if (j == last)
            m &= dr_splat_eight((UINT64_C(1) << r_bits % DR_IFMA_BITS) - 1);
        dr_add_digit_times(digit, m, W->p, W->digits);
        if (j < last) {
            const __m512i carry = _mm512_srli_epi64(dr_get_eight(digit), DR_IFMA_BITS);
            dr_put_eight(digit + 1, _mm512_add_epi64(dr_get_eight(digit + 1), carry));
        }
    }
    dr_big_carry(W, last);
}

/* ---- The kernel ----------------------------------------------------------------------------- */

/* That many columns, from word `at` of each row. The start counts as one more row. */
DR_IFMA DR_INLINE void dr_big_columns(const dr_fq *F, const dr_big_lanes *W, uint64_t *r,
                                      const dr_rows *sum, size_t at, size_t columns)
{
    /* Each row adds two terms to a lane for each digit, and so does the reduction. */
    const size_t rows_between_carries = DR_IFMA_TERMS / (2 * W->digits) - 2;
    const size_t count = sum->start ? sum->count + 1 : sum->count;
    const uint64_t *scale = sum->scale ? sum->scale : F->one;
    dr_clear_eights(W->total, W->total_digits);
    for (size_t i = 0, waiting = 0; i < count; i++) {
        const bool is_start = i == sum->count;
        const uint64_t *row =
            is_start ? sum->start : sum->rows + (ptrdiff_t)(i * W->L) * sum->stride;
        dr_big_add_row(W, is_start ? scale : sum->scalars + i * W->L, row + at, columns);
        if (++waiting == rows_between_carries) {
            dr_big_carry(W, 0);
            waiting = 0;
        }
    }
    dr_big_clear_low_digits(F, W);
    dr_big_give_row(F, W, r + at, columns);
}

DR_IFMA DR_INLINE void dr_big_rows_in(const dr_fq *F, const dr_big_lanes *W, uint64_t *r, size_t n,
                                      const dr_rows *sum)
{
    dr_big_lanes_start(F, W);
    for (size_t done = 0; done < n; done += 8) {
        dr_big_columns(F, W, r, sum, done * W->L, dr_min(n - done, 8));
        dr_work(F->ctx, W->L * (sum->count + 1));
    }
}

DR_IFMA DR_INLINE void dr_short_big_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum,
                                         size_t L)
{
    DR_SHORT_BIG_LANES(W, L);
    dr_big_rows_in(F, &W, r, n, sum);
}

DR_IFMA static void dr_long_big_rows(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    const size_t mark = dr_mark(F->ctx), L = F->width, limbs = L + 8;
    dr_big_lanes W = {.L = L, .digits = DR_DIGITS_OF(L), .total_digits = DR_TOTAL_DIGITS_OF(L)};
    W.p = dr_scratch(F->ctx, (2 * W.digits + limbs + W.total_digits) * sizeof(dr_eight));
    if (!W.p)
        return;
    W.row = W.p + W.digits;
    W.limbs = W.row + W.digits;
    W.total = W.limbs + limbs;
    dr_big_rows_in(F, &W, r, n, sum);
    dr_release(F->ctx, mark);
}

DR_IFMA static void dr_big_rows_ifma(const dr_fq *F, uint64_t *r, size_t n, const dr_rows *sum)
{
    if (n < DR_BIG_IFMA_COLUMNS)
        dr_big_rows(F, r, n, sum);
    else if (F->width == 2)
        dr_short_big_rows(F, r, n, sum, 2);
    else if (F->width == 3)
        dr_short_big_rows(F, r, n, sum, 3);
    else if (F->width == 4)
        dr_short_big_rows(F, r, n, sum, 4);
    else
        dr_long_big_rows(F, r, n, sum);
}

/* A few coefficients of a product would not fill the lanes. */
static void dr_big_product_ifma(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t na,
                                const uint64_t *b, size_t nb, size_t from, size_t to)
{
    if (dr_min(dr_max(na, nb), to - from) < 2 * (size_t)DR_BIG_IFMA_COLUMNS)
        dr_big_product(F, r, a, na, b, nb, from, to);
    else
        dr_product_by_rows(F, r, a, na, b, nb, from, to);
}

#endif
