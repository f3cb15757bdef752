/* Roots over GF(2^k) for k <= 64, by Berlekamp's traces.
 *
 * Tr(b x) is 0 or 1 at each root, and is the first series of the module that d = b x defines. It is
 * a sum of the k residues x^(2^i), which are computed once and serve every b and every factor. */
#ifndef DR_FACTOR_TRACES_H
#define DR_FACTOR_TRACES_H

#include "quadratic.h"

/* The vectors x^(2^i) mod f for i <= k, side by side. */
typedef struct {
    uint64_t *powers;
    size_t n;
} dr_traces;

static bool dr_suits_traces(const dr_fq *F, dr_poly f)
{
    return dr_is_binary_word(F) && f.len > 2 && f.len <= DR_TRACES_BELOW &&
           (f.len < 4 || 8 * (F->degree + 24) * f.len + 512 <= dr_available(F->ctx));
}

static dr_traces dr_traces_of(const dr_fq *F, dr_poly f)
{
    const size_t n = dr_degree(f);
    const dr_traces T = {dr_zeros(F, (F->degree + 1) * n), n};
    const size_t mark = dr_mark(F->ctx);
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    for (size_t i = 0; i <= F->degree && !dr_failed(F->ctx); i++) {
        dr_poly power = {T.powers + i * n, 0};
        if (i < dr_bit_length(n - 1)) {
            power.c[(size_t)1 << i] = 1;
        } else {
            const dr_poly last = dr_poly_in(F, power.c - n, n);
            dr_mul_mod(&M, &power, last, last);
        }
    }
    dr_release(F->ctx, mark);
    return T;
}

/* gcd(f, x^q - x). */
static dr_poly dr_traced_part(const dr_fq *F, const dr_traces *T, dr_poly f)
{
    if (dr_failed(F->ctx))
        return dr_poly_zero();
    uint64_t *last = T->powers + F->degree * T->n;
    last[1] ^= 1;
    return dr_poly_gcd(F, f, dr_poly_in(F, last, T->n));
}

static void dr_separate_by_traces(dr_harvest *H, const dr_traces *T, dr_poly g);

/* Finishes a factor, or returns the end of the queue after it. There each has its length before it.
 * Once a factor is much shorter than the traces, it is cheaper to give it its own. */
static uint64_t *dr_settle_factor(dr_harvest *H, const dr_traces *T, dr_poly g, uint64_t *queue)
{
    const size_t mark = dr_mark(H->F->ctx);
    if (dr_solve_quartic(H, g))
        return queue;
    if (g.len > 3 && H->F->degree * (g.len * g.len + 100) > 6 * T->n * (g.len + 20)) {
        *queue++ = g.len;
        memcpy(queue, g.c, 8 * g.len);
        return queue + g.len;
    }
    const dr_traces own = g.len > 3 ? dr_traces_of(H->F, g) : *T;
    dr_separate_by_traces(H, &own, g);
    dr_release(H->F->ctx, mark);
    return queue;
}

/* For a product g of distinct linear factors of the f of T. Each round tries one b on all that are
 * left. The next b is its square, whose conjugates are the same. */
static void dr_separate_by_traces(dr_harvest *H, const dr_traces *T, dr_poly g)
{
    const dr_fq *F = H->F;
    drinfeld_context *ctx = F->ctx;
    if (g.len == 3)
        dr_split_binary_quadratic(H, g);
    else if (g.len == 2)
        dr_reap(H, g);
    else if (dr_solve_quartic(H, g))
        return;
    const size_t mark = dr_mark(ctx), k = F->degree, room = 5 * g.len / 3;
    uint64_t *b = g.len > 3 ? dr_vector(F, 2 * k + T->n + 2 * room) : NULL;
    if (!b)
        return;
    uint64_t *trace = b + 2 * k, *queue[2] = {trace + T->n, trace + T->n + room},
             *end = queue[0] + 1 + g.len;
    queue[0][0] = g.len;
    memcpy(queue[0] + 1, g.c, 8 * g.len);
    for (size_t round = 0, inner = dr_mark(ctx); end > queue[round % 2] && dr_may_retry(ctx, round);
         round++) {
        if (round % k == 0)
            b[0] = dr_random(&ctx->choices) >> (64 - k);
        for (size_t i = 0; round % k == 0 && i < k; i++) {
            b[k + i] = b[i];
            F->op.mul(F, b + i + 1, b + i, b + i);
        }
        F->op.rows(F, trace, T->n,
                   &(dr_rows){NULL, NULL, b + round % k, T->powers, k, (ptrdiff_t)T->n});
        uint64_t *next = queue[1 - round % 2];
        for (uint64_t *at = queue[round % 2]; at < end; at += 1 + *at, dr_release(ctx, inner)) {
            dr_poly f = {at + 1, (size_t)*at};
            dr_report(F, DRINFELD_EVENT_MODULE, dr_poly_in(F, (uint64_t[]){0, b[round % k]}, 2), f);
            const dr_poly part = dr_poly_gcd(F, f, dr_poly_in(F, trace, T->n));
            if (part.len > 1 && part.len < f.len) {
                dr_report(F, DRINFELD_EVENT_SPLIT, part, f);
                next = dr_settle_factor(H, T, dr_poly_div(F, f, part), next);
                next = dr_settle_factor(H, T, part, next);
            } else {
                next = (uint64_t *)memcpy(next, at, 8 * (1 + f.len)) + 1 + f.len;
            }
        }
        end = next;
    }
    dr_release(ctx, mark);
}

/* Separates a product of distinct linear factors. Returns false, and does nothing, if that is
 * better done another way. */
static bool dr_split_by_traces(dr_harvest *H, dr_poly f)
{
    const size_t mark = dr_mark(H->F->ctx);
    if (!dr_suits_traces(H->F, f))
        return false;
    if (dr_solve_quartic(H, f))
        return true;
    const dr_traces T = dr_traces_of(H->F, f);
    dr_separate_by_traces(H, &T, f);
    dr_release(H->F->ctx, mark);
    return true;
}

#endif
