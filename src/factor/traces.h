/* Roots over GF(2^k) for k <= 64, by Berlekamp's traces.
 *
 * Tr(b x) is 0 or 1 at each root, and is the first series of the module that d = b x defines. It is
 * a sum of the k residues x^(2^i), which are computed once and serve every b and every factor. */
#ifndef DR_FACTOR_TRACES_H
#define DR_FACTOR_TRACES_H

#include "affine.h"

#if DR_HAS_FAST
#include "quadratic.h"
#else
#define dr_split_quadratic(sink, f) false
#endif

/* The vectors x^(2^i) mod f, side by side, from the `first` that needs reducing up to i = k. */
typedef struct {
    uint64_t *powers;
    size_t n, first;
} dr_traces;

#if DR_HAS_FAST
static bool dr_suits_traces(const dr_fq *F, dr_poly f)
{
    return dr_is_binary_word(F) && f.len > 2 &&
           (f.len < 4 || 8 * (F->degree + 24) * f.len + 512 <= dr_available(F->ctx));
}

/* Whether a factor is so much shorter than the traces that it is cheaper to give it its own. */
static bool dr_wants_own_traces(const dr_fq *F, const dr_traces *T, dr_poly g)
{
    return F->degree * (g.len * g.len + 100) <= 6 * T->n * (g.len + 20);
}

/* Fills `count` vectors of zeros with the squares in turn of x^degree, modulo f. */
static void dr_square_in_turn(const dr_fq *F, uint64_t *r, size_t count, size_t degree, dr_poly f)
{
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    for (dr_poly last = dr_monomial(F, F->one, degree, 0); count-- && !dr_failed(F->ctx);
         r += M.n) {
        dr_poly power = dr_poly_in(F, r, 0);
        dr_mul_mod(&M, &power, last, last);
        last = power;
    }
}
#else
/* The same by a table of the even powers of x, if there is room; otherwise by division. */
static void dr_square_in_turn(const dr_fq *F, uint64_t *r, size_t count, size_t degree, dr_poly f)
{
    const size_t n = dr_degree(f), half = (n + 1) / 2;
    const bool tabled = 8 * n * (half + 4) <= dr_available(F->ctx);
    uint64_t *c = dr_zeros(F, n * (tabled ? half + 3 : 3));
    if (!c)
        return;
    uint64_t *first = c + 2 * n, *table = first + n;
    c[2 * n - 1] = first[degree] = 1;
    for (size_t e = n; tabled && e <= 2 * n - 2; e++) { /* x^e slides down c */
        uint64_t *power = c + (2 * n - 1 - e);
        F->op.rows(F, power, n,
                   &(dr_rows){.start = power,
                              .scale = NULL,
                              .scalars = power + n,
                              .rows = f.c,
                              .count = 1,
                              .stride = 0});
        if (e % 2 == 0)
            memcpy(table + (e / 2 - half) * n, power, 8 * n);
    }
    for (const uint64_t *last = first; count--; last = r, r += n) {
        uint64_t *low = tabled ? r : memset(c, 0, 16 * n);
        for (size_t i = 0; i < n; i++)
            F->op.mul(F, tabled && i >= half ? c + i : low + 2 * i, last + i, last + i);
        for (size_t k = tabled ? 0 : n - 1; k--;)
            F->op.rows(F, c + k, n,
                       &(dr_rows){.start = c + k,
                                  .scale = NULL,
                                  .scalars = c + k + n,
                                  .rows = f.c,
                                  .count = 1,
                                  .stride = 0});
        F->op.rows(F, r, n,
                   &(dr_rows){.start = low,
                              .scale = NULL,
                              .scalars = c + half,
                              .rows = table,
                              .count = tabled ? n - half : 0,
                              .stride = (ptrdiff_t)n});
    }
}

#define dr_suits_traces(F, f) dr_is_binary_word(F)
#define dr_wants_own_traces(F, T, g) false
#endif

static dr_traces dr_traces_of(const dr_fq *F, dr_poly f)
{
    const size_t n = dr_degree(f), first = dr_min(dr_bit_length(n - 1), F->degree);
    const dr_traces T = {dr_zeros(F, (F->degree + 1 - first) * n), n, first};
    const size_t mark = dr_mark(F->ctx);
    dr_square_in_turn(F, T.powers, F->degree + 1 - first, (size_t)1 << first >> 1, f);
    dr_release(F->ctx, mark);
    return T;
}

/* gcd(f, x^q - x). */
static dr_poly dr_traced_part(const dr_fq *F, const dr_traces *T, dr_poly f)
{
    if (dr_failed(F->ctx))
        return dr_poly_zero();
    uint64_t *last = T->powers + (F->degree - T->first) * T->n;
    last[1] ^= 1;
    const dr_poly difference = dr_poly_in(F, last, T->n);
    return difference.len ? dr_poly_gcd(F, f, difference) : f;
}

static bool dr_split_by_traces(dr_sink *sink, dr_poly f);

/* For any f that is short enough. It may take a prime quadratic as well as linear factors. */
static bool dr_solve_by_formula(dr_sink *sink, dr_poly f)
{
    if (f.len == 2)
        dr_emit_factor(sink, f);
    return f.len <= 2 || dr_split_quadratic(sink, f) || dr_solve_quartic(sink, f);
}

/* Finishes a factor, or returns the end of the queue after it. There each has its length before it.
 */
static uint64_t *dr_settle_factor(dr_sink *sink, const dr_traces *T, dr_poly g, uint64_t *queue)
{
    (void)T;
    if (dr_solve_by_formula(sink, g) ||
        (dr_wants_own_traces(sink->F, T, g) && dr_split_by_traces(sink, g)))
        return queue;
    *queue++ = g.len;
    memcpy(queue, g.c, 8 * g.len);
    return queue + g.len;
}

/* For a product g of distinct linear factors of the f of T. Each round tries one b on all that are
 * left. The next b is its square, whose conjugates are the same; after k rounds a new b is drawn.
 * Only a draw counts as a try: it separates two given roots with chance 1/2 or more, but if they
 * differ by 1, then all of its k rounds give the same result. */
static void dr_separate_by_traces(dr_sink *sink, const dr_traces *T, dr_poly g)
{
    const dr_fq *F = sink->F;
    drinfeld_context *ctx = F->ctx;
    if (dr_solve_by_formula(sink, g))
        return;
    const size_t mark = dr_mark(ctx), k = F->degree, room = 2 * g.len;
    uint64_t *b = dr_vector(F, 2 * k + T->n + 2 * room);
    if (!b)
        return;
    uint64_t *trace = b + 2 * k, *queue[2] = {trace + T->n, trace + T->n + room},
             *end = queue[0] + 1 + g.len;
    queue[0][0] = g.len;
    memcpy(queue[0] + 1, g.c, 8 * g.len);
    for (size_t round = 0, inner = dr_mark(ctx);
         end > queue[round % 2] && dr_may_retry(ctx, round / k); round++) {
        if (round % k == 0)
            F->op.random(F, b, 1, &ctx->choices);
        for (size_t i = 0; round % k == 0 && i < k; i++) {
            b[k + i] = b[i];
            F->op.mul(F, b + i + 1, b + i, b + i);
        }
        memset(trace, 0, 8 * T->n);
        for (size_t i = 0; i < T->first; i++)
            trace[(size_t)1 << i] = b[round % k + i];
        F->op.rows(F, trace, T->n,
                   &(dr_rows){.start = trace,
                              .scale = NULL,
                              .scalars = b + round % k + T->first,
                              .rows = T->powers,
                              .count = k - T->first,
                              .stride = (ptrdiff_t)T->n});
        uint64_t *next = queue[1 - round % 2];
        for (uint64_t *at = queue[round % 2]; at < end; at += 1 + *at, dr_release(ctx, inner)) {
            dr_poly f = {at + 1, (size_t)*at};
            dr_report(F, DRINFELD_EVENT_MODULE, dr_poly_in(F, (uint64_t[]){0, b[round % k]}, 2), f);
            const dr_poly part = dr_poly_gcd(F, f, dr_poly_in(F, trace, T->n));
            if (part.len > 1 && part.len < f.len) {
                dr_report(F, DRINFELD_EVENT_SPLIT, part, f);
                next = dr_settle_factor(sink, T, dr_poly_div(F, f, part), next);
                next = dr_settle_factor(sink, T, part, next);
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
static bool dr_split_by_traces(dr_sink *sink, dr_poly f)
{
    const size_t mark = dr_mark(sink->F->ctx);
    if (!dr_suits_traces(sink->F, f))
        return false;
    if (dr_solve_by_formula(sink, f))
        return true;
    const dr_traces T = dr_traces_of(sink->F, f);
    dr_separate_by_traces(sink, &T, f);
    dr_release(sink->F->ctx, mark);
    return true;
}

#endif
