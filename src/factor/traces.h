/* Roots over GF(2^k) for k <= 64, by the trace algorithm of Berlekamp, "Factoring polynomials over
 * large finite fields" (1970).
 *
 * For any element b, the trace Tr(b x) = b x + (b x)^2 + ... + (b x)^(2^(k-1)) is 0 or 1 at each
 * root of f. So its gcd with f splits the roots in two. In the paper's terms, it is the test of the
 * module that d = b x defines. The residues x^(2^i) are computed once, and then each trace is one
 * sum of rows. */
#ifndef DR_FACTOR_TRACES_H
#define DR_FACTOR_TRACES_H

#include "formulas.h"

/* The residues x^(2^i) modulo an f of degree n, as vectors that lie side by side. They go from
 * i = first, which is the first that needs to be reduced, up to i = k. */
typedef struct {
    uint64_t *powers;
    size_t n, first;
} dr_traces;

/* ---- The squares ---------------------------------------------------------------------------- */

#if DR_HAS_FAST
/* Traces beat fresh modules at every degree that has been timed, from 3 to 16,384. So only memory
 * limits them: they need k residues, and about 24 more for their work. */
static bool dr_suits_traces(const dr_fq *F, dr_poly f)
{
    return dr_is_binary_word(F) && f.len > 2 &&
           dr_plus(dr_times(8 * (F->degree + 24), f.len), 512) <= dr_available(F->ctx);
}

/* Whether a factor g should have traces of its own. Those take k squares modulo g. The old ones
 * must be reduced modulo g in each of about six more rounds. The constants are the overheads. */
static bool dr_wants_own_traces(const dr_fq *F, const dr_traces *T, dr_poly g)
{
    const uint64_t length = g.len;
    return F->degree * (length * length + 100) <= 6 * (length + 20) * T->n;
}

/* Given `count` vectors of zeros, sets the first to the square of x^degree modulo f, and each of
 * the others to the square of the one before. */
static void dr_square_in_turn(const dr_fq *F, uint64_t *r, size_t count, size_t degree, dr_poly f)
{
    dr_modulus M;
    dr_modulus_init(&M, F, f);
    dr_poly last = dr_monomial(F, F->one, degree, 0);
    for (size_t i = 0; i < count && !dr_failed(F->ctx); i++) {
        dr_poly square = dr_poly_in(F, r + i * M.n, 0);
        dr_mul_mod(&M, &square, last, last);
        last = square;
    }
}
#else
#define dr_suits_traces(F, f) dr_is_binary_word(F)
#define dr_wants_own_traces(F, T, g) false

/* The rows x^(2i) mod f, for n <= 2i <= 2n - 2. `work` is 2n zeros. The power of x slides down it
 * by one place at a time, and each time the coefficient above it is reduced. */
DR_ALWAYS void dr_list_even_powers(const dr_fq *F, uint64_t *table, uint64_t *work, dr_poly f)
{
    const size_t n = dr_degree(f);
    work[2 * n - 1] = 1;
    for (size_t e = n; e <= 2 * n - 2; e++) {
        uint64_t *power = work + (2 * n - 1 - e);
        dr_add_multiple(F, power, power + n, f.c, n);
        if (e % 2 == 0)
            memcpy(table + (e - n) / 2 * n, power, 8 * n);
    }
}

/* As above. The terms of a square from x^n up are reduced by that table if there is room for it,
 * and otherwise by long division. */
static void dr_square_in_turn(const dr_fq *F, uint64_t *r, size_t count, size_t degree, dr_poly f)
{
    const size_t n = dr_degree(f), half = (n + 1) / 2;
    const bool has_table = 8 * n * (half + 4) <= dr_available(F->ctx);
    uint64_t *work = dr_zeros(F, n * (has_table ? half + 3 : 3));
    if (!work)
        return;
    uint64_t *monomial = work + 2 * n, *table = monomial + n;
    monomial[degree] = 1;
    if (has_table)
        dr_list_even_powers(F, table, work, f);

    for (const uint64_t *last = monomial; count; count--) {
        /* The square of coefficient i goes to x^(2i), or else it is the scalar of a row. */
        uint64_t *square = has_table ? r : memset(work, 0, 16 * n);
        for (size_t i = 0; i < n; i++)
            F->op.mul(F, has_table && i >= half ? work + i : square + 2 * i, last + i, last + i);
        if (!has_table)
            for (size_t i = n - 1; i--;)
                dr_add_multiple(F, square + i, square + i + n, f.c, n);
        const dr_rows remainder = {.start = square,
                                   .scale = NULL,
                                   .scalars = work + half,
                                   .rows = table,
                                   .count = has_table ? n - half : 0,
                                   .stride = (ptrdiff_t)n};
        F->op.rows(F, r, n, &remainder);
        last = r;
        r += n;
    }
}
#endif

/* For a monic f of degree 2 or more. */
static dr_traces dr_traces_of(const dr_fq *F, dr_poly f)
{
    const size_t n = dr_degree(f), first = dr_min(dr_bit_length(n - 1), F->degree);
    const size_t count = F->degree + 1 - first;
    const dr_traces T = {.powers = dr_zeros(F, count * n), .n = n, .first = first};
    const size_t mark = dr_mark(F->ctx);
    dr_square_in_turn(F, T.powers, count, ((size_t)1 << first) / 2, f);
    dr_release(F->ctx, mark);
    return T;
}

/* gcd(f, x^q - x). The last of the powers is x^q, which no trace needs, so it is changed in
 * place. */
static dr_poly dr_linear_part_by_traces(const dr_fq *F, const dr_traces *T, dr_poly f)
{
    if (dr_failed(F->ctx))
        return dr_poly_zero();
    uint64_t *x_to_q = T->powers + (F->degree - T->first) * T->n;
    x_to_q[1] ^= 1;
    const dr_poly difference = dr_poly_in(F, x_to_q, T->n);
    return difference.len ? dr_poly_gcd(F, f, difference) : f;
}

/* ---- The splits ----------------------------------------------------------------------------- */

/* Draws an element b, and sets 2k words to b, b^2, b^4, ..., which repeat after k. */
DR_ALWAYS void dr_draw_conjugates(const dr_fq *F, uint64_t *b)
{
    const size_t k = F->degree;
    F->op.random(F, b, 1, &F->ctx->choices);
    for (size_t i = 0; i < k; i++) {
        b[k + i] = b[i];
        F->op.mul(F, b + i + 1, b + i, b + i);
    }
}

/* Sets a vector of n elements to Tr(b x) mod f, given b, b^2, b^4, ... */
DR_ALWAYS dr_poly dr_trace_of(const dr_fq *F, uint64_t *trace, const dr_traces *T,
                              const uint64_t *b)
{
    memset(trace, 0, 8 * T->n);
    for (size_t i = 0; i < T->first; i++)
        trace[(size_t)1 << i] = b[i];
    const dr_rows sum = {.start = trace,
                         .scale = NULL,
                         .scalars = b + T->first,
                         .rows = T->powers,
                         .count = F->degree - T->first,
                         .stride = (ptrdiff_t)T->n};
    F->op.rows(F, trace, T->n, &sum);
    return dr_poly_in(F, trace, T->n);
}

/* The factors that still have to be split wait in a queue of words, where each has its length and
 * then its coefficients. This adds one at the end, and returns the new end. */
static uint64_t *dr_enqueue(uint64_t *end, dr_poly g)
{
    *end++ = g.len;
    memcpy(end, g.c, 8 * g.len);
    return end + g.len;
}

static void dr_split_by_traces(dr_sink *sink, dr_poly f);

/* The same for a new factor, unless it is quicker to finish that at once. */
static uint64_t *dr_finish_or_enqueue(dr_sink *sink, const dr_traces *T, uint64_t *end, dr_poly g)
{
    (void)T;
    if (dr_solve_by_formula(sink, g))
        return end;
    if (dr_wants_own_traces(sink->F, T, g) && dr_suits_traces(sink->F, g)) {
        dr_split_by_traces(sink, g);
        return end;
    }
    return dr_enqueue(end, g);
}

/* Separates a product g of distinct linear factors of the f of T.
 *
 * Each round tries one b on all the factors that are left. The next b is its square, whose
 * conjugates are already known, and after k rounds a new b is drawn. Only a draw counts as a try:
 * it separates two given roots with chance 1/2 or more, but if they differ by 1, all of its k
 * rounds give one result. */
static void dr_separate_by_traces(dr_sink *sink, const dr_traces *T, dr_poly g)
{
    const dr_fq *F = sink->F;
    drinfeld_context *ctx = F->ctx;
    if (dr_solve_by_formula(sink, g))
        return;
    dr_note_method(ctx, DR_JOB_SPLIT, DR_SPLIT_TRACES);
    const size_t mark = dr_mark(ctx), k = F->degree, queue_room = 2 * g.len;
    uint64_t *conjugates = dr_vector(F, 2 * k + T->n + 2 * queue_room);
    if (!conjugates)
        return;
    uint64_t *trace_room = conjugates + 2 * k;
    uint64_t *queue = trace_room + T->n, *next_queue = queue + queue_room;
    uint64_t *end = dr_enqueue(queue, g);

    const size_t factor_mark = dr_mark(ctx);
    size_t spent_draws = 0, turn = 0;
    while (end > queue && dr_may_retry(ctx, spent_draws)) {
        const uint64_t *b = conjugates + turn;
        if (turn == 0)
            dr_draw_conjugates(F, conjugates);
        const dr_poly trace = dr_trace_of(F, trace_room, T, b);
        uint64_t *next_end = next_queue;
        for (uint64_t *entry = queue; entry < end; entry += 1 + *entry) {
            const dr_poly f = {entry + 1, (size_t)*entry};
            dr_report(F, DRINFELD_EVENT_MODULE, dr_poly_in(F, (uint64_t[]){0, *b}, 2), f);
            const dr_poly part = dr_poly_gcd(F, f, trace);
            if (dr_is_proper_factor(part, f)) {
                dr_report(F, DRINFELD_EVENT_SPLIT, part, f);
                next_end = dr_finish_or_enqueue(sink, T, next_end, dr_poly_div(F, f, part));
                next_end = dr_finish_or_enqueue(sink, T, next_end, part);
            } else {
                next_end = dr_enqueue(next_end, f);
            }
            dr_release(ctx, factor_mark);
        }
        uint64_t *emptied = queue;
        queue = next_queue;
        end = next_end;
        next_queue = emptied;
        turn++;
        if (turn == k) {
            turn = 0;
            spent_draws++;
        }
    }
    dr_release(ctx, mark);
}

/* Separates a product of distinct linear factors that suits, and that has no formula. */
static void dr_split_by_traces(dr_sink *sink, dr_poly f)
{
    const size_t mark = dr_mark(sink->F->ctx);
    const dr_traces T = dr_traces_of(sink->F, f);
    dr_separate_by_traces(sink, &T, f);
    dr_release(sink->F->ctx, mark);
}

#endif
