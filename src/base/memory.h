/* Lasting memory and the scratch stack.
 *
 * On an allocator, the scratch stack is a chain of chunks that are kept for reuse. In a buffer,
 * lasting blocks fill the first gap from the bottom and the scratch stack comes down from the top.
 */
#ifndef DR_BASE_MEMORY_H
#define DR_BASE_MEMORY_H

#include "checking.h"
#include "floats.h"

/* What tables are sized for without a budget: 256 MiB, less a margin for the allocator. */
#define DR_SOFT_BUDGET ((size_t)224 << 20)

/* ---- Lasting memory ------------------------------------------------------------------------- */

void dr_context_init(drinfeld_context *ctx, unsigned char *buffer_end)
{
    *ctx = (drinfeld_context){.message = "", .error_offset = SIZE_MAX};
    ctx->chunk = &ctx->bottom;
    ctx->bottom.end = buffer_end;
    ctx->blocks.previous = ctx->blocks.next = &ctx->blocks;
    ctx->held = ctx->peak = sizeof *ctx;
    ctx->choices = UINT64_MAX;
}

static void *dr_call_allocator(drinfeld_context *ctx, void *block, size_t size)
{
    const bool floats = dr_give_floats(ctx);
    block = ctx->allocator(ctx->allocator_user, block, size);
    if (floats)
        dr_take_floats(ctx);
    return block;
}

static void *dr_out_of_memory(drinfeld_context *ctx, const char *message)
{
    dr_fail(ctx, DRINFELD_OUT_OF_MEMORY, message);
    return NULL;
}

static size_t dr_in_use(const drinfeld_context *ctx)
{
    return ctx->held + (dr_in_buffer(ctx) ? ctx->height : 0);
}

/* Fails unless the budget has `size` more bytes. */
static bool dr_check_budget(drinfeld_context *ctx, size_t size)
{
    const size_t budget = dr_budget(ctx);
    const size_t total = dr_plus(dr_in_use(ctx), size);
    if ((!dr_in_buffer(ctx) && total > SIZE_MAX / 2) || (budget && total > budget)) {
        dr_out_of_memory(ctx, budget ? "out of memory: the budget is too small" : "out of memory");
        return false;
    }
    return true;
}

static unsigned char *dr_block_end(drinfeld_context *ctx, dr_block *block)
{
    return block == &ctx->blocks ? (unsigned char *)(ctx + 1)
                                 : (unsigned char *)block + block->size;
}

/* The bytes of a buffer between the last block and the scratch stack. */
static size_t dr_buffer_gap(drinfeld_context *ctx)
{
    return (size_t)(ctx->bottom.end - dr_block_end(ctx, ctx->blocks.previous)) - ctx->height;
}

#if DR_HAS_BINARY
/* The bytes between borrowed space and the scratch stack, or `otherwise`. */
static size_t dr_above_loan(const drinfeld_context *ctx, size_t otherwise)
{
    return ctx->borrower ? (size_t)(ctx->bottom.end - (unsigned char *)*ctx->borrower) -
                               ctx->borrowed / 2 - ctx->height
                         : otherwise;
}

/* Before the last block or the scratch stack grows by so much. */
static void dr_end_loan_if_in_the_way(drinfeld_context *ctx, size_t block, size_t scratch)
{
    if (ctx->borrower && (dr_above_loan(ctx, 0) < scratch ||
                          dr_buffer_gap(ctx) - dr_above_loan(ctx, 0) - ctx->borrowed < block)) {
        *ctx->borrower = NULL;
        ctx->borrower = NULL;
    }
}

/* Most of what is left is for the scratch stack. */
void dr_borrow(drinfeld_context *ctx, void **memory, size_t size)
{
    const size_t left = dr_minus(dr_buffer_gap(ctx), size);
    if (ctx->borrower || left < 1024)
        return;
    unsigned char *start = dr_block_end(ctx, ctx->blocks.previous) + left / 256 * 8;
    dr_make_dirty(start, DR_FRESH_BYTE, size);
    *memory = start + size / 2;
    ctx->borrower = memory;
    ctx->borrowed = size;
}
#else
#define dr_above_loan(ctx, otherwise) (otherwise)
#define dr_end_loan_if_in_the_way(ctx, block, scratch) ((void)0)
#endif

void dr_drop_chunks(dr_chunk *chunk)
{
    while (chunk->above) {
        dr_chunk *spare = chunk->above;
        chunk->above = spare->above;
        dr_free(spare);
    }
}

void *dr_allocate(drinfeld_context *ctx, size_t size)
{
    size = dr_plus(size, sizeof(dr_block) + DR_GUARD_BYTES + 7) / 8 * 8;
    if (dr_budget(ctx) && dr_plus(ctx->held, size) > dr_budget(ctx))
        dr_drop_chunks(ctx->chunk);
    if (dr_failed(ctx) || !dr_check_budget(ctx, size))
        return NULL;

    dr_block *previous = ctx->blocks.previous, *block;
    if (!dr_in_buffer(ctx)) {
        block = dr_call_allocator(ctx, NULL, size);
        if (!block)
            return dr_out_of_memory(ctx, "out of memory");
    } else {
        const size_t span = (size_t)(dr_block_end(ctx, previous) - (unsigned char *)ctx);
        if (span - ctx->held >= size) /* the gaps may have room */
            for (previous = &ctx->blocks; previous->next != &ctx->blocks; previous = previous->next)
                if ((size_t)((unsigned char *)previous->next - dr_block_end(ctx, previous)) >= size)
                    break;
        if (previous->next == &ctx->blocks && dr_buffer_gap(ctx) < size)
            return dr_out_of_memory(ctx, "out of memory: the buffer is too small");
        dr_end_loan_if_in_the_way(ctx, previous->next == &ctx->blocks ? size : 0, 0);
        block = (dr_block *)(void *)dr_block_end(ctx, previous);
    }
    dr_guard_block(ctx, block, size);
    *block = (dr_block){previous, previous->next, ctx, size};
    block->previous->next = block->next->previous = block;
    ctx->held += size;
    ctx->peak = dr_max(ctx->peak, dr_in_use(ctx));
    return block + 1;
}

void dr_free(void *memory)
{
    if (!memory)
        return;
    dr_block *block = (dr_block *)memory - 1;
    drinfeld_context *ctx = block->context;
    dr_inspect_block(block);
    block->previous->next = block->next;
    block->next->previous = block->previous;
    ctx->held -= block->size;
    if (!dr_in_buffer(ctx))
        dr_call_allocator(ctx, block, block->size);
}

/* ---- Scratch memory ------------------------------------------------------------------------- */

/* Chunks grow with the stack, so there are few. */
bool dr_next_chunk(drinfeld_context *ctx, size_t size)
{
    dr_chunk *below = ctx->chunk, **link = &below->above;
    while (*link && (*link)->limit - (*link)->base < size)
        link = &(*link)->above;
    dr_chunk *chunk = *link;
    if (chunk) {
        *link = chunk->above;
        chunk->above = below->above;
        chunk->below = below;
        below->above = chunk;
    } else {
        /* Without a budget, the spare chunks make way for one as large as them all. */
        size_t spare = ctx->held;
        dr_drop_chunks(below);
        spare = dr_budget(ctx) ? 0 : dr_min(spare - ctx->held, DR_KEPT_BYTES);
        const size_t generous =
            dr_max(spare, dr_min(DR_SCRATCH_BYTES + ctx->height / 2, dr_available(ctx) / 32));
        if (DR_SCRATCH_BYTES > 0)
            size = dr_max(size, dr_aligned(generous));
        const size_t total = sizeof *chunk + size + DR_ALIGNMENT - 8;
        chunk = dr_allocate(ctx, dr_plus(total, sizeof *chunk % 8));
        if (!chunk)
            return false;
        unsigned char *end = (unsigned char *)chunk + total + sizeof *chunk % 8;
        *chunk = (dr_chunk){below, NULL, dr_align_down(end), 0, size};
        dr_forbid_access(chunk->end - size, size);
        below->above = chunk;
    }
    /* The gap keeps a mark taken in the chunk below distinct from any taken in this one. */
    ctx->height += DR_ALIGNMENT;
    chunk->limit = chunk->limit - chunk->base + ctx->height;
    chunk->base = ctx->height;
    ctx->chunk = chunk;
    return true;
}

void *dr_scratch_slowly(drinfeld_context *ctx, size_t size)
{
    if (dr_failed(ctx))
        return NULL;
    size = dr_aligned(dr_min(size, SIZE_MAX / 2));
    if (dr_in_buffer(ctx)) {
        if (dr_buffer_gap(ctx) < size)
            return dr_out_of_memory(ctx, "out of memory: the buffer is too small");
        if (!dr_check_budget(ctx, size))
            return NULL;
        dr_end_loan_if_in_the_way(ctx, 0, size);
    } else if (size >= ctx->chunk->limit - ctx->height && !ctx->next_chunk(ctx, size)) {
        return NULL;
    }
    ctx->height += size;
    ctx->peak = dr_max(ctx->peak, dr_in_use(ctx));
    return ctx->chunk->end - (ctx->height - ctx->chunk->base);
}

void dr_release_slowly(drinfeld_context *ctx)
{
    while (ctx->height < ctx->chunk->base)
        ctx->chunk = ctx->chunk->below;
    if (DR_SCRATCH_BYTES == 0)
        dr_drop_chunks(ctx->chunk);
}

size_t dr_available(drinfeld_context *ctx)
{
    const size_t budget = dr_budget(ctx);
    size_t used = ctx->held;
    if (dr_in_buffer(ctx)) {
        const size_t gap = dr_above_loan(ctx, dr_buffer_gap(ctx));
        return budget ? dr_min(gap, dr_minus(budget, used + ctx->height)) : gap;
    }
    for (const dr_chunk *spare = ctx->chunk->above; spare; spare = spare->above)
        used -= spare->limit - spare->base;
    return dr_minus(budget ? budget : DR_SOFT_BUDGET, used);
}

#endif
