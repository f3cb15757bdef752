/* Powers modulo f, by the method that dr_choose_power picks.
 *
 * The general method reads the exponent from the top, in windows. A window is a single zero, or an
 * odd number of a few bits. For each one it squares the result once for each bit, and then
 * multiplies by that odd power of the base. See Knuth, The Art of Computer Programming,
 * section 4.6.3. */
#ifndef DR_POLY_POWER_H
#define DR_POLY_POWER_H

#include "montgomery.h"
#include "power_table.h"

static dr_power_kind dr_choose_power(const dr_modulus *M, dr_poly a, dr_natural exponent)
{
    const dr_fq *F = M->F;
    const bool monic_linear = a.len == 2 && dr_equal(F, dr_lead(F, a), F->one);
    if (dr_natural_size(exponent) == 2)
        return DR_POWER_SQUARE;
    if (dr_is_x(F, a) && dr_is_sparse_binomial(M))
        return DR_POWER_MONOMIAL;
    if (dr_is_x(F, a) && dr_has_short_product(M) && !dr_packed(F))
        return DR_POWER_SHIFTS;
    if (monic_linear && !dr_packed(F))
        return DR_POWER_LINEAR;
    /* In characteristic 2, most exponents are powers of 2, and would not use the odd powers. */
    if (dr_natural_bits(exponent) > DR_WINDOWS_FROM && !dr_is_binary(F))
        return DR_POWER_WINDOWS;
    return DR_POWER_BITS;
}

/* ---- Powers of x ---------------------------------------------------------------------------- */

/* Modulo x^n - a, the power x^e is a^(e div n) x^(e mod n). */
static void dr_power_as_monomial(const dr_modulus *M, dr_poly *r, dr_natural exponent)
{
    const dr_fq *F = M->F;
    dr_natural rest;
    const dr_natural n = dr_natural_word(F->ctx, M->n);
    const dr_natural turns = dr_natural_divide(F->ctx, &rest, exponent, n);
    uint64_t *coefficient = dr_vector(F, 1);
    if (coefficient) {
        dr_fq_power(F, coefficient, dr_at(F, M->minus_f.poly.c, 0), turns);
        dr_poly_set(F, r, dr_monomial(F, coefficient, dr_natural_size(rest), 0));
    }
}

/* At low degree, a square can take a factor x with it at no cost. */
static void dr_power_by_shifts(const dr_modulus *M, dr_poly *r, dr_natural exponent)
{
    const dr_fq *F = M->F;
    if (dr_failed(F->ctx))
        return;
    /* The leading bits of the exponent give a monomial that needs no reduction. */
    size_t bits_left = dr_natural_bits(exponent), degree = 0;
    while (bits_left) {
        const size_t next = 2 * degree + dr_natural_bit(exponent, bits_left - 1);
        if (next >= M->n)
            break;
        degree = next;
        bits_left--;
    }
    dr_slice(F, r->c, NULL, 0, 0, M->n);
    dr_put(F, r->c, degree, F->one);
    while (bits_left--)
        dr_short_mulmod(M, r->c, r->c, r->c, dr_natural_bit(exponent, bits_left));
    *r = dr_poly_in(F, r->c, M->n);
}

/* ---- Other powers --------------------------------------------------------------------------- */

enum { DR_WINDOW_BITS = 3, DR_ODD_POWERS = 1 << (DR_WINDOW_BITS - 1) };

/* The base a of a power, prepared for its method. */
typedef struct {
    const dr_modulus *M;
    dr_power_kind kind;
    size_t window_bits;
    dr_poly odd_power[DR_ODD_POWERS];        /* a; and for DR_POWER_WINDOWS, a^3, a^5 and a^7 */
    dr_multiplier multiplier[DR_ODD_POWERS]; /* for DR_POWER_WINDOWS, the same */
    uint64_t *spare;                         /* for DR_POWER_LINEAR, room for a residue */
} dr_power_base;

/* `square` is room for a residue, which may be a itself. */
static void dr_power_base_init(dr_power_base *B, const dr_modulus *M, dr_power_kind kind, dr_poly a,
                               dr_poly *square)
{
    B->M = M;
    B->kind = kind;
    B->window_bits = kind == DR_POWER_WINDOWS ? DR_WINDOW_BITS : 1;
    B->odd_power[0] = dr_poly_copy(M->F, a, 0);
    B->spare = kind == DR_POWER_LINEAR ? dr_vector(M->F, M->n) : NULL;
    if (kind != DR_POWER_WINDOWS)
        return;
    dr_mul_mod(M, square, B->odd_power[0], B->odd_power[0]);
    B->multiplier[0] = dr_multiplier_of(M, B->odd_power[0]);
    for (size_t i = 1; i < DR_ODD_POWERS; i++) {
        B->odd_power[i] = dr_residue(M);
        dr_mul_by(M, &B->odd_power[i], *square, &B->multiplier[i - 1]);
        B->multiplier[i] = dr_multiplier_of(M, B->odd_power[i]);
    }
}

/* r = r (x + c), in linear time. `old` is room for a residue. */
static void dr_mul_linear(const dr_modulus *M, dr_poly *r, const uint64_t *c, uint64_t *old)
{
    const dr_fq *F = M->F;
    const size_t n = M->n, len = r->len, w = dr_width(F), kept = dr_min(len, n - 1);
    if (!len || dr_failed(F->ctx))
        return;
    /* First r x, without any term x^n. Then c r, and then that term, which is a multiple of -f. */
    memcpy(old, r->c, 8 * len * w);
    memset(r->c, 0, 8 * w);
    memcpy(r->c + w, old, 8 * kept * w);
    if (!dr_is_zero(F, c))
        F->op.combine(F, r->c, NULL, old, c, len);
    if (len == n) {
        const dr_poly minus_f = M->minus_f.poly;
        F->op.combine(F, r->c, NULL, minus_f.c, dr_at(F, old, n - 1), dr_min(n, minus_f.len));
    }
    *r = dr_poly_in(F, r->c, kept + 1);
}

/* r = r a^window, for an odd window. */
static void dr_mul_by_window(const dr_power_base *B, dr_poly *r, size_t window)
{
    if (B->kind == DR_POWER_LINEAR)
        dr_mul_linear(B->M, r, B->odd_power[0].c, B->spare);
    else if (B->kind == DR_POWER_WINDOWS)
        dr_mul_by(B->M, r, *r, &B->multiplier[window / 2]);
    else
        dr_mul_mod(B->M, r, *r, B->odd_power[0]);
}

/* Takes r on by the next window of the exponent, and returns how many bits are left. If a form is
 * given, r is in Montgomery's form; a product by a plain residue keeps it so. */
static size_t dr_next_window(const dr_power_base *B, const dr_montgomery *form, dr_poly *r,
                             dr_natural exponent, size_t bits_left)
{
    const size_t before = bits_left;
    const size_t window = dr_take_window(exponent, &bits_left, B->window_bits);
    for (size_t i = bits_left; i < before; i++)
        if (form)
            dr_montgomery_mul(form, r, *r);
        else
            dr_mul_mod(B->M, r, *r, *r);
    if (window)
        dr_mul_by_window(B, r, window);
    return bits_left;
}

static void dr_power_by_windows(const dr_modulus *M, dr_power_kind kind, dr_poly *r, dr_poly a,
                                dr_natural exponent)
{
    const dr_fq *F = M->F;
    size_t bits_left = dr_natural_bits(exponent);
    if (bits_left == 0) {
        dr_poly_set(F, r, dr_poly_one(F));
        return;
    }
    dr_power_base B;
    dr_power_base_init(&B, M, kind, a, r);
    const size_t first = dr_take_window(exponent, &bits_left, B.window_bits);
    dr_poly_set(F, r, B.odd_power[first / 2]);

    /* While the result is short, its squares need no reduction, and cost little. */
    while (bits_left && 2 * r->len <= M->n && !dr_failed(F->ctx))
        bits_left = dr_next_window(&B, NULL, r, exponent, bits_left);

    dr_montgomery montgomery;
    const dr_squares_kind squares = dr_choose_squares(&montgomery, M, bits_left);
    const dr_montgomery *form = squares == DR_SQUARES_MONTGOMERY ? &montgomery : NULL;
    dr_note_method(F->ctx, DR_JOB_SQUARES, squares);
    if (form)
        dr_enter_montgomery(form, r);
    while (bits_left && !dr_failed(F->ctx))
        bits_left = dr_next_window(&B, form, r, exponent, bits_left);
    if (form)
        dr_leave_montgomery(form, r);
}

void dr_power_mod(const dr_modulus *M, dr_poly *r, dr_poly a, dr_natural exponent)
{
    const size_t mark = dr_mark(M->F->ctx);
    const dr_power_kind kind = dr_choose_power(M, a, exponent);
    dr_note_method(M->F->ctx, DR_JOB_POWER, kind);
    if (kind == DR_POWER_SQUARE)
        dr_mul_mod(M, r, a, a);
    else if (kind == DR_POWER_MONOMIAL)
        dr_power_as_monomial(M, r, exponent);
    else if (kind == DR_POWER_SHIFTS)
        dr_power_by_shifts(M, r, exponent);
    else
        dr_power_by_windows(M, kind, r, a, exponent);
    dr_release(M->F->ctx, mark);
}

#endif
