/* Work modulo f on the caller's threads.
 *
 * Each helper has a context of its own, in a buffer that is the caller's scratch memory, with a
 * twin of the field. So it writes nothing that another thread uses, and has no allocator or
 * observer. Twins transform alike, so it can read whatever the caller has prepared. A share that
 * does not fit its helper is done again by the caller. */
#ifndef DR_COMPOSE_TEAM_H
#define DR_COMPOSE_TEAM_H

#include "../base/floats.h"
#include "../../poly.h"

typedef struct {
    drinfeld_context *ctx;
    const dr_fq *F; /* NULL until its first share */
    dr_poly result;
    bool failed;
} dr_helper;

typedef struct dr_team {
    const dr_fq *F;
    const dr_modulus *M;
    dr_task *task;
    const void *data;
    size_t size;         /* of the team */
    size_t first, count; /* the share that helper 0 has now, and how many there are in all */
    dr_helper helper[];
} dr_team;

/* In scratch memory, at the same level of kernels. */
static dr_fq *dr_copy_field(drinfeld_context *ctx, const dr_fq *F)
{
    dr_fq *twin = dr_scratch(ctx, sizeof *twin);
#if DR_HAS_QUOTIENTS
    if (F->base) {
        const dr_fq *B = dr_copy_field(ctx, F->base);
        void *storage = dr_scratch(ctx, dr_quotient_storage(F->base, F->degree));
        void *tables = dr_scratch_words(ctx, dr_field_table_words(F->base, F->degree));
        if (!B || !twin || !storage || !tables)
            return NULL;
        dr_quotient_init(twin, B, dr_quotient_modulus(F), NULL, storage);
        twin->self = twin;
        twin->order = F->order;
        twin->room_for_logs = tables;
        dr_extension_choose_kernels(twin);
        return twin;
    }
#endif
    uint64_t *storage = dr_scratch_words(ctx, dr_fq_storage(F->order));
    void *rns = F->rns ? dr_scratch(ctx, dr_ntt_storage()) : NULL;
    if (dr_failed(ctx) || !twin)
        return NULL;
    dr_fq_init(twin, ctx, F->order, storage);
    twin->self = twin;
    twin->rns = rns;
    twin->ceiling = F->level;
    dr_fq_choose_kernels(twin);
    return twin;
}

static bool dr_is_long(const dr_modulus *M)
{
    return dr_words(M->F, M->n) * (dr_packed(M->F) ? 4 : 1) >= DR_THREADS_FROM && !dr_is_short(M) &&
           M->F->level;
}

/* A helper takes part of a composition's blocks, beside the work of one operation. All of them may
 * take half of the memory that is free for tables. */
void dr_team_begin(const dr_modulus *M)
{
    drinfeld_context *ctx = M->F->ctx;
    if (ctx->threads < 2 || !dr_is_long(M))
        return;
    const size_t blocks = dr_sqrt(M->n) / 2 / ctx->threads + 16;
    const size_t bytes = dr_aligned(dr_plus(
        dr_times(blocks, dr_operand_bytes(M) + dr_residue_bytes(M)), DR_TUNED(1 << 19, 1 << 16)));
    const size_t size = dr_min(ctx->threads, dr_table_budget(M) / 2 / bytes);
    dr_team *team = size > 1 ? dr_scratch(ctx, sizeof *team + size * sizeof(dr_helper)) : NULL;
    for (size_t i = 0; team && i < size; i++) {
        unsigned char *buffer = dr_scratch(ctx, bytes);
        if (!buffer)
            return;
        team->helper[i] = (dr_helper){.ctx = (void *)buffer};
        dr_context_init(team->helper[i].ctx, buffer + bytes);
    }
    if (team) {
        team->F = M->F;
        team->size = size;
        ctx->team = team;
    }
}

size_t dr_team_size(const dr_modulus *M)
{
    const dr_team *team = M->F->ctx->team;
    return team && team->F == M->F && dr_is_long(M) ? team->size : 1;
}

static void dr_help(void *data, size_t i)
{
    dr_team *team = data;
    dr_helper *H = &team->helper[i];
    dr_begin(H->ctx);
    const dr_fq *F = H->F ? H->F : dr_copy_field(H->ctx, team->F);
    const size_t mark = dr_mark(H->ctx);
    if (F && !dr_failed(H->ctx)) {
        dr_modulus M = *team->M;
        M.F = H->F = F;
        if (dr_is_binary_word(F))
            F->self->as.binary.logs = team->F->as.binary.logs;
        if (M.whole.length) {
            M.whole = dr_plan_for(F, M.n + 1, M.n, 4);
            dr_plan_halves(&M);
        }
        if (!dr_failed(H->ctx))
            team->task(&M, &H->result, team->data, team->first + i, team->count);
    }
    H->failed = dr_end(H->ctx, mark) != DRINFELD_OK;
}

/* Gives one share to each of that many helpers, and does again those that they could not. */
static void dr_run_round(dr_team *team, size_t helpers)
{
    drinfeld_context *ctx = team->F->ctx;
    const bool floats = dr_give_floats(ctx);
    ctx->runner(ctx->runner_user, dr_help, team, helpers);
    if (floats)
        dr_take_floats(ctx);
    for (size_t i = 0; i < helpers; i++)
        if (team->helper[i].failed)
            team->task(team->M, &team->helper[i].result, team->data, team->first + i, team->count);
}

/* The observer cannot run while the helpers do, so long work is shared out in several rounds. */
void dr_share(const dr_modulus *M, dr_poly *r, dr_task *task, const void *data, size_t most,
              bool sum)
{
    drinfeld_context *ctx = M->F->ctx;
    const size_t mark = dr_mark(ctx), size = dr_min(dr_team_size(M), most);
    dr_team *team = ctx->team;
    if (size < 2) {
        task(M, r, data, 0, 1);
        return;
    }
    const size_t work = dr_times(most / size, dr_words(M->F, M->n));
    const size_t count = dr_min(most, dr_times(size, dr_ceil_div(work, DR_WORK_PER_ROUND)));
    *team = (dr_team){
        .F = team->F, .M = M, .task = task, .data = data, .size = team->size, .count = count};
    for (size_t i = 0; i < size; i++)
        team->helper[i].result = dr_residue(M);
    for (; team->first < count && !dr_failed(ctx); team->first += size) {
        const size_t helpers = dr_min(size, count - team->first);
        dr_run_round(team, helpers);
        for (size_t i = 0; i < helpers; i++)
            if (team->first + i == 0)
                dr_poly_set(M->F, r, team->helper[i].result);
            else
                dr_gather_term(M, r, team->helper[i].result, sum);
        dr_work(ctx, DR_WORK_PER_EVENT);
    }
    dr_release(ctx, mark);
}

#endif
