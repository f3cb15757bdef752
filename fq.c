/* Prime fields: construction, primality, and the arithmetic of elements and vectors. */
#include "fq.h"

#include "kernels/word.h"
#if DR_HAS_BIG_PRIMES
#include "kernels/big.h"
#endif
#if DR_HAS_EXTRAS
#include "kernels/bits.h"
#endif

/* ---- Vectors -------------------------------------------------------------------------------- */

uint64_t *dr_zeros(const dr_fq *F, size_t n)
{
    uint64_t *r = dr_vector(F, n);
    if (r)
        memset(r, 0, 8 * dr_words(F, n));
    return r;
}

void dr_slice(const dr_fq *F, uint64_t *r, const uint64_t *a, size_t len, size_t from, size_t n)
{
    const size_t have = dr_min(n, dr_minus(len, from)), words = dr_words(F, have);
    DR_INVARIANT(a || !have);
#if DR_HAS_EXTRAS
    if (have && F->packed)
        dr_bits_slice(r, a, from, have);
#endif
    if (have && !dr_packed(F))
        memmove(r, a + from * dr_width(F), 8 * words);
    if (words < dr_words(F, n))
        memset(r + words, 0, 8 * (dr_words(F, n) - words));
}

void dr_add_at(const dr_fq *F, uint64_t *r, size_t at, const uint64_t *a, size_t n)
{
#if DR_HAS_EXTRAS
    if (F->packed && at % 64) {
        dr_bits_add_shifted(r + at / 64, at % 64, a, n);
        return;
    }
#endif
    r += dr_words(F, at);
    F->op.add(F, r, r, a, n);
}

void dr_put(const dr_fq *F, uint64_t *r, size_t i, const uint64_t *element)
{
    if (dr_packed(F))
        r[i / 64] = (r[i / 64] & ~(UINT64_C(1) << i % 64)) | *element << i % 64;
    else if (dr_width(F) == 1)
        r[i] = *element;
    else
        memmove(r + i * F->width, element, 8 * F->width);
}

/* ---- Elements ------------------------------------------------------------------------------- */

void dr_fq_integer(const dr_fq *F, uint64_t *r, uint64_t value)
{
    /* The prime field is an extension's constant term. */
    const dr_fq *prime = F->base ? F->base : F;
    if (F->base)
        dr_slice(F, r, NULL, 0, 0, 1);
    prime->op.encode(prime, r, dr_natural_of(&value, 1));
}

void dr_fq_append(const dr_fq *F, uint64_t *r, uint64_t scale, uint64_t digit)
{
    const size_t mark = dr_mark(F->ctx);
    const dr_fq *prime = F->base ? F->base : F;
    uint64_t *term = dr_vector(prime, 1);
    if (term) {
        dr_fq_integer(prime, term, scale);
        prime->op.mul(prime, r, r, term);
        dr_fq_integer(prime, term, digit);
        prime->op.add(prime, r, r, term, 1);
    }
    dr_release(F->ctx, mark);
}

void dr_fq_power(const dr_fq *F, uint64_t *r, const uint64_t *a, dr_natural exponent)
{
    if (!DR_HAS_EXTRAS || (F->op.mul == dr_word_mul && exponent.count <= 1)) {
        *r = dr_word_power(F, *a, exponent.count ? exponent.limb[0] : 0);
        return;
    }
    const size_t mark = dr_mark(F->ctx), bits = dr_natural_bits(exponent);
    const size_t width = bits > DR_WINDOWS_FROM ? 3 + (bits > 128) : 1;
    uint64_t *odd = dr_scratch_words(F->ctx, dr_width(F) << (width - 1));
    for (size_t i = 0; odd && i < (size_t)1 << (width - 1); i++) {
        if (i == 1)
            F->op.mul(F, r, a, a);
        F->op.mul(F, odd + i * dr_width(F), i ? r : F->one, i ? odd + (i - 1) * dr_width(F) : a);
    }
    dr_put(F, r, 0, F->one);
    for (size_t top = bits; odd && top && !dr_failed(F->ctx);) {
        const size_t old = top, window = dr_take_window(exponent, &top, width);
        for (size_t i = top; i < old && old < bits; i++)
            F->op.mul(F, r, r, r);
        if (window)
            F->op.mul(F, r, r, odd + window / 2 * dr_width(F));
    }
    dr_release(F->ctx, mark);
}

int dr_fq_compare(const dr_fq *F, const uint64_t *a, const uint64_t *b)
{
    if (dr_equal(F, a, b))
        return 0;
    if (DR_HAS_EXTENSIONS && F->base) {
        size_t i = F->degree - 1;
        while (dr_equal(F->base, dr_at(F->base, a, i), dr_at(F->base, b, i)))
            i--;
        F = F->base;
        a = dr_at(F, a, i);
        b = dr_at(F, b, i);
    }
    const size_t mark = dr_mark(F->ctx), L = dr_width(F);
    uint64_t *limbs = dr_scratch_words(F->ctx, 2 * L);
    if (!limbs)
        return 0;
    F->op.decode(F, limbs, a);
    F->op.decode(F, limbs + L, b);
    const int order = dr_limbs_compare(limbs, limbs + L, L);
    dr_release(F->ctx, mark);
    return order;
}

#if DR_HAS_EXTRAS
/* The least i with a^(2^i) = 1, or `limit`. Destroys a. */
static size_t dr_order_log2(const dr_fq *F, uint64_t *a, size_t limit)
{
    size_t i = 0;
    for (; i < limit && !dr_equal(F, a, F->one); i++)
        F->op.mul(F, a, a, a);
    return i;
}

/* Tonelli and Shanks: keep r^2 = a * error, and halve the order of the error until it is 1. */
bool dr_fq_sqrt(const dr_fq *F, uint64_t *r, const uint64_t *a)
{
    drinfeld_context *ctx = F->ctx;
    const size_t mark = dr_mark(ctx), twos = dr_natural_twos(F->order);
    const dr_natural odd = dr_natural_shift(ctx, F->order, twos);
    const dr_natural half = dr_natural_shift(ctx, odd, 1);
    uint64_t *error = dr_vector(F, 1), *unity = dr_vector(F, 1), *t = dr_vector(F, 1);
    if (!error || !unity || !t)
        return false;
    dr_fq_power(F, t, a, half);
    F->op.mul(F, r, t, a);
    F->op.mul(F, error, t, r);

    dr_put(F, t, 0, error);
    if (dr_order_log2(F, t, twos) == twos) {
        dr_release(ctx, mark);
        return false;
    }

    /* `unity` has order 2^order: the odd power of any non-square starts at the largest. */
    size_t order = 0;
    while (order != twos && !dr_equal(F, error, F->one) && !dr_failed(ctx)) {
        F->op.random(F, t, 1, &ctx->choices);
        dr_fq_power(F, unity, t, odd);
        dr_put(F, t, 0, unity);
        order = dr_order_log2(F, t, twos + 1);
    }
    while (!dr_equal(F, error, F->one) && order > 1 && !dr_failed(ctx)) {
        dr_put(F, t, 0, error);
        for (const size_t wanted = dr_order_log2(F, t, order); order > wanted + 1; order--)
            F->op.mul(F, unity, unity, unity);
        F->op.mul(F, r, r, unity);
        F->op.mul(F, unity, unity, unity);
        F->op.mul(F, error, error, unity);
        order--;
    }
    dr_release(ctx, mark);
    return true;
}
#endif

/* ---- Construction --------------------------------------------------------------------------- */

/* A uniform residue is the Montgomery form of a uniform element. */
static void dr_prime_random(const dr_fq *F, uint64_t *r, size_t n, uint64_t *state)
{
    const size_t L = dr_width(F);
    const uint64_t *p = F->order.limb;
    for (; n; n--, r += L)
        do {
            for (size_t i = 0; i < L; i++)
                r[i] = dr_random(state) >> (i + 1 < L ? 0 : 64 - dr_bit_length(p[i]));
        } while (dr_limbs_compare(r, p, L) >= 0);
}

size_t dr_fq_storage(dr_natural p)
{
#if DR_HAS_BIG_PRIMES
    if (p.count > 1)
        return 3 * p.count + dr_big_work(p.count);
#endif
    (void)p;
    return 0;
}

void dr_fq_init(dr_fq *F, drinfeld_context *ctx, dr_natural p, uint64_t *storage)
{
    *F = (dr_fq){.ctx = ctx, .width = p.count, .degree = 1, .p = p.limb[0]};
    F->level = (unsigned)drinfeld_get(ctx, DRINFELD_KERNELS);
    F->p_inverse = F->p == 2 ? UINT64_C(1) << 63 : dr_invert_odd(F->p);
    F->characteristic = F->order = (dr_natural){&F->p, 1};
    F->transform_from = F->matrix_from = SIZE_MAX;
    F->newton_from = DR_NEWTON_PRIME;
    F->op.random = dr_prime_random;
#if DR_HAS_BIG_PRIMES
    if (p.count > 1) {
        memcpy(storage, p.limb, 8 * p.count);
        F->characteristic = F->order = (dr_natural){storage, p.count};
        dr_big_select(F, storage + p.count);
        return;
    }
#endif
    (void)storage;
#if DR_HAS_EXTRAS
    if (F->p == 2) {
        dr_bits_select(F);
        return;
    }
#endif
    dr_word_select(F);
}

/* ---- Primality ------------------------------------------------------------------------------ */

/* Miller and Rabin's test of the modulus of F. */
static bool dr_strong_probable_prime(const dr_fq *F, uint64_t base)
{
    const size_t mark = dr_mark(F->ctx), twos = dr_natural_twos(F->order);
    const dr_natural odd = dr_natural_shift(F->ctx, F->order, twos);
    uint64_t *power = dr_vector(F, 1), *other = dr_vector(F, 1);
    if (!power || !other)
        return false;
    dr_fq_integer(F, other, base);
    dr_fq_power(F, power, other, odd);
    bool passes = dr_equal(F, power, F->one) || dr_is_zero(F, other);
    F->op.negate(F, other, F->one, 1);
    for (size_t i = 0; i < twos && !passes; i++) {
        passes = dr_equal(F, power, other);
        F->op.mul(F, power, power, power);
    }
    dr_release(F->ctx, mark);
    return passes;
}

#if DR_HAS_BIG_PRIMES
/* The Jacobi symbol (a / n), for odd n. */
static int dr_jacobi(uint32_t a, uint32_t n)
{
    int sign = 1;
    while (a %= n) {
        for (; a % 2 == 0; a /= 2)
            sign = n % 8 == 3 || n % 8 == 5 ? -sign : sign;
        sign = a % 4 == 3 && n % 4 == 3 ? -sign : sign;
        const uint32_t old = a;
        a = n;
        n = old;
    }
    return n == 1 ? sign : 0;
}

/* Selfridge's |D|: the first of 5, -7, 9, ... with (D / n) = -1, or 0 if n shows itself composite.
 * Each D is 1 modulo 4, so that symbol is (n / |D|). A square has no such D. */
static uint32_t dr_selfridge(drinfeld_context *ctx, dr_natural n)
{
    for (uint32_t d = 5;; d += 2) {
        const int symbol = dr_jacobi(dr_limbs_divide(NULL, n.limb, n.count, d), d);
        if (symbol < 0)
            return d;
        if (symbol == 0 || (d == 41 && dr_natural_root(ctx, n, 2).count) || dr_failed(ctx))
            return 0;
    }
}

/* v = v^2 - 2 power, which doubles the index of a Lucas V if power is Q to that index. */
static void dr_lucas_double(const dr_fq *F, uint64_t *v, const uint64_t *power)
{
    F->op.mul(F, v, v, v);
    F->op.sub(F, v, v, power, 1);
    F->op.sub(F, v, v, power, 1);
}

/* The strong Lucas test with P = 1 and Q = (1 - D) / 4, by a ladder on V_k, V_(k+1) and Q^k. */
static bool dr_lucas_probable_prime(const dr_fq *F)
{
    drinfeld_context *ctx = F->ctx;
    const uint32_t d = dr_selfridge(ctx, F->order);
    const dr_natural above = dr_natural_add(ctx, F->order, dr_natural_word(ctx, 1));
    uint64_t *q = dr_vector(F, 5);
    if (!d || !q)
        return false;
    uint64_t *power = q + F->width, *t = power + F->width;
    uint64_t *const v[2] = {t + F->width, t + 2 * F->width};
    dr_fq_integer(F, q, (d + 1) / 4);
    if (d % 4 == 1)
        F->op.negate(F, q, q, 1);
    dr_fq_integer(F, v[0], 2);
    dr_fq_integer(F, v[1], 1);
    dr_fq_integer(F, power, 1);

    const size_t twos = dr_natural_twos(above);
    for (size_t i = dr_natural_bits(above); i-- > twos && !dr_failed(ctx);) {
        const bool bit = dr_natural_bit(above, i);
        F->op.mul(F, v[!bit], v[0], v[1]);
        F->op.sub(F, v[!bit], v[!bit], power, 1);
        F->op.mul(F, t, power, bit ? q : F->one);
        dr_lucas_double(F, v[bit], t);
        F->op.mul(F, power, power, t);
    }
    F->op.add(F, t, v[1], v[1], 1);
    bool passes = dr_equal(F, t, v[0]); /* D U_k = 2 V_(k+1) - V_k */
    for (size_t i = 0; i < twos && !passes; i++) {
        passes = dr_is_zero(F, v[0]);
        dr_lucas_double(F, v[0], power);
        F->op.mul(F, power, power, power);
    }
    return passes;
}
#endif

/* The first twelve primes as bases decide every n below 2^64 (Sorenson and Webster). */
bool dr_is_prime(drinfeld_context *ctx, dr_natural n)
{
    static const uint8_t bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    if (dr_natural_size(n) < 3 || n.limb[0] % 2 == 0)
        return dr_natural_size(n) == 2;
    const size_t mark = dr_mark(ctx);
    dr_fq *F = dr_scratch(ctx, sizeof *F);
    uint64_t *storage = dr_scratch_words(ctx, dr_fq_storage(n));
    if (!F || !storage)
        return false;
    dr_fq_init(F, ctx, n, storage);
    bool prime = true;
    for (size_t i = 0; prime && i < (n.count == 1 ? sizeof bases : 1); i++)
        prime = dr_strong_probable_prime(F, bases[i]);
#if DR_HAS_BIG_PRIMES
    prime = prime && (n.count == 1 || dr_lucas_probable_prime(F));
#endif
    dr_release(ctx, mark);
    return prime;
}

#if DR_HAS_TEXT
/* Whether q may be a k-th power, for prime k: it must be one modulo each prime r = 1 mod k. */
static bool dr_may_be_power(dr_natural q, uint32_t k)
{
    int tried = 0;
    for (uint32_t r = 2 * k + 1; tried < 12; r += 2 * k) {
        uint32_t divisor = 3;
        while (r % divisor && divisor * divisor < r)
            divisor += 2;
        if (r % divisor == 0)
            continue;
        const uint64_t residue = dr_limbs_divide(NULL, q.limb, q.count, r);
        uint64_t power = 1;
        for (uint32_t i = 0; i < (r - 1) / k; i++)
            power = power * residue % r;
        if (power > 1)
            return false;
        tried++;
    }
    return true;
}

size_t dr_prime_power(drinfeld_context *ctx, dr_natural *p, dr_natural q)
{
    size_t degree = 1;
    for (uint32_t k = 2; k < dr_natural_bits(q) && !dr_failed(ctx);) {
        uint32_t divisor = 2;
        while (k % divisor && divisor * divisor < k)
            divisor++;
        const bool possible = (k % divisor || k == 2) && dr_may_be_power(q, k);
        const dr_natural root = possible ? dr_natural_root(ctx, q, k) : (dr_natural){NULL, 0};
        if (root.count) {
            q = root;
            degree *= k;
        } else {
            k++;
        }
    }
    *p = q;
    if (!DR_HAS_BIG_PRIMES && q.count > 1)
        dr_fail(ctx, DRINFELD_UNSUPPORTED, "this build has no primes above 2^64");
    return dr_is_prime(ctx, q) ? degree : 0;
}
#endif
