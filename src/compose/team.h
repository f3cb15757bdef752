/* Work modulo f on the threads that the caller lends.
 *
 * Each helper has a context of its own, in a buffer that is taken from the caller's scratch memory,
 * and its own copy of the field. So it writes nothing that another thread uses, and it has no
 * allocator or observer. The copies of a field transform alike, so a helper can read whatever the
 * caller has prepared. If a share does not fit in its helper's buffer, the caller does it again. */
#ifndef DR_COMPOSE_TEAM_H
#define DR_COMPOSE_TEAM_H

#include "../base/floats.h"
#include "../../poly.h"

typedef struct {
    drinfeld_context *ctx;
    const dr_fq *F; /* its copy of the field; NULL until its first share */
    dr_poly result;
    bool failed;
} dr_helper;

typedef struct dr_team {
    const dr_fq *F;
    size_t size;

    /* The task in hand. It has `count` shares, and helper 0 now has share `first`. */
    const dr_modulus *M;
    dr_task *task;
    const void *data;
    size_t first, count;

    dr_helper helper[];
} dr_team;

/* ---- Copies of a field ---------------------------------------------------------------------- */

/* These are in scratch memory, have the same kernels, and are NULL after a failure. */
static dr_fq *dr_copy_prime_field(drinfeld_context *ctx, const dr_fq *F)
{
    dr_fq *copy = dr_scratch(ctx, sizeof *copy);
    uint64_t *storage = dr_scratch_words(ctx, dr_fq_storage(F->order));
    void *rns = F->rns ? dr_scratch(ctx, dr_ntt_storage()) : NULL;
    if (!copy || dr_failed(ctx))
        return NULL;
    dr_fq_init(copy, ctx, F->order, storage);
    copy->self = copy;
    copy->rns = rns;
    copy->ceiling = F->level;
    dr_fq_choose_kernels(copy);
    return copy;
}

#if DR_HAS_QUOTIENTS
static dr_fq *dr_copy_field(drinfeld_context *ctx, const dr_fq *F)
{
    if (!F->base)
        return dr_copy_prime_field(ctx, F);
    const dr_fq *B = dr_copy_prime_field(ctx, F->base);
    dr_fq *copy = dr_scratch(ctx, sizeof *copy);
    void *storage = dr_scratch(ctx, dr_quotient_storage(F->base, F->degree));
    void *tables = dr_scratch_words(ctx, dr_field_table_words(F->base, F->degree));
    if (!B || !copy || !storage || !tables)
        return NULL;
    dr_quotient_init(copy, B, dr_quotient_modulus(F), NULL, storage);
    copy->self = copy;
    copy->order = F->order;
    copy->room_for_logs = tables;
    dr_extension_choose_kernels(copy);
    return copy;
}
#else
#define dr_copy_field dr_copy_prime_field
#endif

/* ---- The team ------------------------------------------------------------------------------- */

/* A word of a packed residue is about four times the work of any other. */
static bool dr_is_worth_threads(const dr_modulus *M)
{
    const size_t words = dr_words(M->F, M->n) * (dr_packed(M->F) ? 4 : 1);
    return words >= DR_THREADS_FROM && !dr_is_short(M) && dr_has_chosen_kernels(M->F);
}

/* A helper holds its share of the blocks of a composition, 16 more for the work of one operation,
 * and its copy of the field. */
static size_t dr_helper_bytes(const dr_modulus *M)
{
    const size_t blocks = dr_sqrt(M->n) / 2 / M->F->ctx->threads + 16;
    const size_t block_bytes = dr_operand_bytes(M) + dr_residue_bytes(M);
    return dr_aligned(dr_plus(dr_times(blocks, block_bytes), DR_HELPER_FIELD_BYTES));
}

/* The helpers together may take half of the memory that is free for tables. */
void dr_team_begin(const dr_modulus *M)
{
    drinfeld_context *ctx = M->F->ctx;
    if (ctx->threads < 2 || !dr_is_worth_threads(M))
        return;
    const size_t bytes = dr_helper_bytes(M);
    const size_t size = dr_min(ctx->threads, dr_table_budget(M) / 2 / bytes);
    if (size < 2)
        return;
    dr_team *team = dr_scratch(ctx, sizeof *team + size * sizeof(dr_helper));
    if (!team)
        return;
    for (size_t i = 0; i < size; i++) {
        unsigned char *buffer = dr_scratch(ctx, bytes);
        if (!buffer)
            return;
        team->helper[i] = (dr_helper){.ctx = (void *)buffer};
        dr_context_init(team->helper[i].ctx, buffer + bytes);
    }
    team->F = M->F;
    team->size = size;
    ctx->team = team;
}

size_t dr_team_size(const dr_modulus *M)
{
    const dr_team *team = M->F->ctx->team;
    return team && team->F == M->F && dr_is_worth_threads(M) ? team->size : 1;
}

/* ---- Sharing a task ------------------------------------------------------------------------- */

/* What helper i runs, on a thread of the caller's. */
static void dr_help(void *data, size_t i)
{
    dr_team *team = data;
    dr_helper *helper = &team->helper[i];
    drinfeld_context *ctx = helper->ctx;
    dr_begin(ctx);
    const dr_fq *F = helper->F ? helper->F : dr_copy_field(ctx, team->F);
    const size_t mark = dr_mark(ctx); /* above the copy, so that it stays for the next share */
    if (F && !dr_failed(ctx)) {
        helper->F = F;
        if (dr_is_binary_word(F)) /* the logarithms are only read, and so are shared */
            F->self->as.binary.logs = team->F->as.binary.logs;
        const dr_modulus M = dr_modulus_over_copy(team->M, F);
        if (!dr_failed(ctx))
            team->task(&M, &helper->result, team->data, team->first + i, team->count);
    }
    helper->failed = dr_end(ctx, mark) != DRINFELD_OK;
}

/* Gives one share to each of that many helpers, and does again those that they could not do. */
static void dr_run_round(dr_team *team, size_t helpers)
{
    drinfeld_context *ctx = team->F->ctx;
    const bool had_floats = dr_give_floats(ctx);
    ctx->runner(ctx->runner_user, dr_help, team, helpers);
    if (had_floats)
        dr_take_floats(ctx);
    for (size_t i = 0; i < helpers; i++)
        if (team->helper[i].failed)
            team->task(team->M, &team->helper[i].result, team->data, team->first + i, team->count);
}

/* The observer cannot run while the helpers do, so long work is shared out in several rounds. */
void dr_share(const dr_modulus *M, dr_poly *r, dr_task *task, const void *data, size_t most,
              dr_operation by)
{
    drinfeld_context *ctx = M->F->ctx;
    const size_t mark = dr_mark(ctx), size = dr_min(dr_team_size(M), most);
    if (size < 2) {
        task(M, r, data, 0, 1);
        return;
    }
    const size_t work_of_each = dr_times(most / size, dr_words(M->F, M->n));
    const size_t rounds = dr_ceil_div(work_of_each, DR_WORK_PER_ROUND);
    dr_team *team = ctx->team;
    team->M = M;
    team->task = task;
    team->data = data;
    team->count = dr_min(most, dr_times(size, rounds));
    for (size_t i = 0; i < size; i++)
        team->helper[i].result = dr_residue(M);
    for (team->first = 0; team->first < team->count && !dr_failed(ctx); team->first += size) {
        const size_t helpers = dr_min(size, team->count - team->first);
        dr_run_round(team, helpers);
        for (size_t i = 0; i < helpers; i++)
            if (team->first + i == 0)
                dr_poly_set(M->F, r, team->helper[i].result);
            else
                dr_accumulate(M, r, team->helper[i].result, by);
        dr_work(ctx, DR_WORK_PER_EVENT);
    }
    dr_release(ctx, mark);
}

#endif
