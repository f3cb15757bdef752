/* Lasting memory and the scratch stack.
 *
 * On an allocator, each lasting block is one allocation. The scratch stack is a chain of chunks,
 * which are themselves lasting blocks and are kept for reuse.
 *
 * In a buffer, a lasting block takes the first gap that is large enough, and the scratch stack
 * comes down from the top. Part of the free space between them may be on loan to a table; see
 * dr_borrow.
 *
 *     | context | blocks, and gaps | free | loan | free | scratch stack |
 *
 * The addresses rise from left to right. */
#ifndef DR_BASE_MEMORY_H
#define DR_BASE_MEMORY_H

#include "checking.h"
#include "floats.h"

/* Without a budget, tables are sized for 256 MiB in all, less a margin for the allocator. */
#define DR_SOFT_BUDGET ((size_t)224 << 20)

/* ---- Lasting memory ------------------------------------------------------------------------- */

void dr_context_init(drinfeld_context *ctx, unsigned char *buffer_end)
{
    *ctx = (drinfeld_context){.message = "", .error_offset = SIZE_MAX};
    ctx->chunk = &ctx->bottom;
    ctx->bottom.end = buffer_end;
    ctx->blocks.previous = &ctx->blocks;
    ctx->blocks.next = &ctx->blocks;
    ctx->held = sizeof *ctx;
    ctx->peak = sizeof *ctx;
    ctx->choices = UINT64_MAX; /* as drinfeld_set leaves it for the seed 0 */
}

/* Calls the user's allocator, in the host's floating-point state. */
static void *dr_call_allocator(drinfeld_context *ctx, void *block, size_t size)
{
    const bool owned_floats = dr_give_floats(ctx);
    void *result = ctx->allocator(ctx->allocator_user, block, size);
    if (owned_floats)
        dr_take_floats(ctx);
    return result;
}

/* Fails, and returns NULL for the caller to pass on. */
static void *dr_out_of_memory(drinfeld_context *ctx, const char *message)
{
    dr_fail(ctx, DRINFELD_OUT_OF_MEMORY, message);
    return NULL;
}

/* Returns the bytes that are in use. On an allocator, `held` already counts the scratch chunks. */
static size_t dr_in_use(const drinfeld_context *ctx)
{
    return ctx->held + (dr_in_buffer(ctx) ? ctx->height : 0);
}

/* Fails unless the budget has `size` more bytes. An allocator is never asked for more than half of
 * the address space in all, so a size that has saturated fails here. */
static bool dr_check_budget(drinfeld_context *ctx, size_t size)
{
    const size_t budget = dr_budget(ctx);
    const size_t total = dr_plus(dr_in_use(ctx), size);
    const bool impossible = !dr_in_buffer(ctx) && total > SIZE_MAX / 2;
    if (impossible || (budget && total > budget)) {
        dr_out_of_memory(ctx, budget ? "out of memory: the budget is too small" : "out of memory");
        return false;
    }
    return true;
}

/* Returns the address just after a block of a buffer. The head of the ring stands for the context
 * itself. */
static unsigned char *dr_block_end(drinfeld_context *ctx, dr_block *block)
{
    if (block == &ctx->blocks)
        return (unsigned char *)(ctx + 1);
    return (unsigned char *)block + block->size;
}

/* Returns the bytes of a buffer between the last block and the scratch stack, with any loan. */
static size_t dr_buffer_gap(drinfeld_context *ctx)
{
    return (size_t)(ctx->bottom.end - dr_block_end(ctx, ctx->blocks.previous)) - ctx->height;
}

#if DR_HAS_BINARY
/* Returns the bytes between the loan and the scratch stack, or `otherwise` if there is no loan. */
static size_t dr_above_loan(const drinfeld_context *ctx, size_t otherwise)
{
    if (!ctx->borrower)
        return otherwise;
    const unsigned char *middle = *ctx->borrower;
    return (size_t)(ctx->bottom.end - middle) - ctx->borrowed / 2 - ctx->height;
}

/* Ends the loan if the blocks or the scratch stack, in growing by so many bytes, would reach it. */
static void dr_end_loan_if_in_the_way(drinfeld_context *ctx, size_t block, size_t scratch)
{
    if (!ctx->borrower)
        return;
    const size_t above = dr_above_loan(ctx, 0);
    if (above < scratch || dr_buffer_gap(ctx) - above - ctx->borrowed < block) {
        *ctx->borrower = NULL;
        ctx->borrower = NULL;
    }
}

/* A loan that left fewer bytes free would be ended at once. */
enum { DR_FREE_BESIDE_LOAN = 1024 };

void dr_borrow(drinfeld_context *ctx, void **memory, size_t size)
{
    const size_t left = dr_minus(dr_buffer_gap(ctx), size);
    if (ctx->borrower || left < DR_FREE_BESIDE_LOAN)
        return;
    /* Of what is left, 1/32 in whole words is for new blocks, and the rest for scratch memory. */
    const size_t for_blocks = left / 32 / 8 * 8;
    unsigned char *start = dr_block_end(ctx, ctx->blocks.previous) + for_blocks;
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

/* Returns the block of a buffer that comes before the first gap of `size` bytes or more, or the
 * last block if there is no such gap. */
static dr_block *dr_block_before_gap(drinfeld_context *ctx, size_t size)
{
    dr_block *last = ctx->blocks.previous;
    const size_t span = (size_t)(dr_block_end(ctx, last) - (unsigned char *)ctx);
    const size_t all_gaps = span - ctx->held;
    if (all_gaps < size)
        return last;
    dr_block *previous = &ctx->blocks;
    while (previous != last) {
        if ((size_t)((unsigned char *)previous->next - dr_block_end(ctx, previous)) >= size)
            break;
        previous = previous->next;
    }
    return previous;
}

void *dr_allocate(drinfeld_context *ctx, size_t size)
{
    /* Add the header and the guard, and round up to whole words. */
    size = dr_plus(size, sizeof(dr_block) + DR_GUARD_BYTES + 7) / 8 * 8;
    if (dr_budget(ctx) && dr_plus(ctx->held, size) > dr_budget(ctx))
        dr_drop_chunks(ctx->chunk);
    if (dr_failed(ctx) || !dr_check_budget(ctx, size))
        return NULL;

    dr_block *block, *previous;
    if (dr_in_buffer(ctx)) {
        previous = dr_block_before_gap(ctx, size);
        const bool at_the_end = previous == ctx->blocks.previous;
        if (at_the_end && dr_buffer_gap(ctx) < size)
            return dr_out_of_memory(ctx, "out of memory: the buffer is too small");
        dr_end_loan_if_in_the_way(ctx, at_the_end ? size : 0, 0);
        block = (dr_block *)(void *)dr_block_end(ctx, previous);
    } else {
        previous = ctx->blocks.previous;
        block = dr_call_allocator(ctx, NULL, size);
        if (!block)
            return dr_out_of_memory(ctx, "out of memory");
    }

    dr_guard_block(ctx, block, size);
    *block = (dr_block){.previous = previous, .next = previous->next, .context = ctx, .size = size};
    block->next->previous = block;
    previous->next = block;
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

static size_t dr_chunk_size(const dr_chunk *chunk)
{
    return chunk->limit - chunk->base;
}

/* Finds a spare chunk of `size` bytes or more, and moves it to just above the current chunk.
 * Returns NULL if there is none. What the request leaves of the chunk may be wasted, so under a
 * budget that must be at most 1/16 of the memory that is available. */
static dr_chunk *dr_reuse_chunk(drinfeld_context *ctx, size_t size)
{
    dr_chunk *current = ctx->chunk;
    const size_t largest = dr_budget(ctx) ? size + dr_available(ctx) / 16 : SIZE_MAX;
    dr_chunk **link = &current->above;
    while (*link && (dr_chunk_size(*link) < size || dr_chunk_size(*link) > largest))
        link = &(*link)->above;
    dr_chunk *chunk = *link;
    if (!chunk)
        return NULL;
    *link = chunk->above;
    chunk->above = current->above;
    chunk->below = current;
    current->above = chunk;
    return chunk;
}

/* Returns the size to give a new chunk that must hold `size` bytes, when spare chunks of `freed`
 * bytes have just made way for it. Chunks grow with the stack so that there are few, but the growth
 * takes at most 1/32 of the memory that is available. Without a budget, the new chunk is also as
 * large as all those that it replaces. */
static size_t dr_new_chunk_size(drinfeld_context *ctx, size_t size, size_t freed)
{
    if (DR_SCRATCH_BYTES == 0)
        return size;
    const size_t grown = dr_min(DR_SCRATCH_BYTES + ctx->height / 2, dr_available(ctx) / 32);
    const size_t replaced = dr_budget(ctx) ? 0 : dr_min(freed, DR_KEPT_BYTES);
    return dr_max(size, dr_aligned(dr_max(grown, replaced)));
}

/* Replaces the spare chunks by one of `size` bytes or more. Returns NULL after a failure. */
static dr_chunk *dr_new_chunk(drinfeld_context *ctx, size_t size)
{
    dr_chunk *current = ctx->chunk;
    const size_t held_before = ctx->held;
    dr_drop_chunks(current);
    size = dr_new_chunk_size(ctx, size, held_before - ctx->held);

    /* The block is aligned to 8 bytes, so aligning its end loses at most DR_ALIGNMENT - 8. */
    const size_t header = (sizeof(dr_chunk) + 7) / 8 * 8;
    const size_t total = dr_plus(size, header + DR_ALIGNMENT - 8);
    dr_chunk *chunk = dr_allocate(ctx, total);
    if (!chunk)
        return NULL;
    unsigned char *end = dr_align_down((unsigned char *)chunk + total);
    *chunk = (dr_chunk){.below = current, .above = NULL, .end = end, .base = 0, .limit = size};
    dr_forbid_access(end - size, size);
    current->above = chunk;
    return chunk;
}

bool dr_next_chunk(drinfeld_context *ctx, size_t size)
{
    dr_chunk *chunk = dr_reuse_chunk(ctx, size);
    if (!chunk)
        chunk = dr_new_chunk(ctx, size);
    if (!chunk)
        return false;
    /* Skipping some heights keeps a mark from the chunk below distinct from any in this one. */
    ctx->height += DR_ALIGNMENT;
    chunk->limit = ctx->height + dr_chunk_size(chunk);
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
    } else if (size >= ctx->chunk->limit - ctx->height) {
        const bool moved = ctx->next_chunk(ctx, size);
        if (!moved)
            return NULL;
    }
    ctx->height += size;
    ctx->peak = dr_max(ctx->peak, dr_in_use(ctx));
    return ctx->chunk->end - (ctx->height - ctx->chunk->base);
}

/* Moves down to the chunk that holds the new height. */
void dr_release_slowly(drinfeld_context *ctx)
{
    while (ctx->height < ctx->chunk->base)
        ctx->chunk = ctx->chunk->below;
    /* The tests may make each request a chunk of its own, which is then freed at once. */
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
    /* Spare chunks can be used or freed, so they count as available. */
    for (const dr_chunk *spare = ctx->chunk->above; spare; spare = spare->above)
        used -= dr_chunk_size(spare);
    return dr_minus(budget ? budget : DR_SOFT_BUDGET, used);
}

#endif
