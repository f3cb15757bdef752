/* The context: memory, failure, options and progress.
 *
 * On an allocator, the scratch stack is a chain of chunks that are kept for
 * reuse. In a buffer, lasting blocks fill the first gap from the bottom and the scratch stack comes
 * down from the top. */
#include "context.h"

#if DR_HAS_MALLOC
#include <stdlib.h>
#endif

#if DR_HAS_X86
#include "kernels/cpu.h"
#endif

/* What tables are sized for without a budget: 256 MiB, less a margin for the allocator. */
#define DR_SOFT_BUDGET ((size_t)224 << 20)

/* ---- Lasting memory ------------------------------------------------------------------------- */

static void *dr_exhausted(drinfeld_context *ctx, const char *message)
{
    dr_fail(ctx, DRINFELD_OUT_OF_MEMORY, message);
    return NULL;
}

static size_t dr_in_use(const drinfeld_context *ctx)
{
    return ctx->held + (ctx->allocator ? 0 : ctx->height);
}

/* Fails unless the budget has `size` more bytes. */
static bool dr_afford(drinfeld_context *ctx, size_t size)
{
    const uint64_t budget = ctx->options[DRINFELD_BUDGET];
    const size_t total = dr_plus(dr_in_use(ctx), size);
    if (total > SIZE_MAX / 2 || (budget && total > budget)) {
        dr_exhausted(ctx, budget ? "out of memory: the budget is too small" : "out of memory");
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

static void dr_drop_chunks(dr_chunk *chunk)
{
    while (chunk->above) {
        dr_chunk *spare = chunk->above;
        chunk->above = spare->above;
        dr_free(spare);
    }
}

void *dr_allocate(drinfeld_context *ctx, size_t size)
{
    size = dr_plus(size, sizeof(dr_block) + 7) / 8 * 8;
    if (ctx->options[DRINFELD_BUDGET] && dr_plus(ctx->held, size) > ctx->options[DRINFELD_BUDGET])
        dr_drop_chunks(ctx->chunk);
    if (dr_failed(ctx) || !dr_afford(ctx, size))
        return NULL;

    dr_block *previous = ctx->blocks.previous, *block;
    if (ctx->allocator) {
        block = ctx->allocator(ctx->allocator_user, NULL, size);
        if (!block)
            return dr_exhausted(ctx, "out of memory");
    } else {
        const size_t span = (size_t)(dr_block_end(ctx, previous) - (unsigned char *)ctx);
        if (span - ctx->held >= size) /* the gaps may have room */
            for (previous = &ctx->blocks; previous->next != &ctx->blocks; previous = previous->next)
                if ((size_t)((unsigned char *)previous->next - dr_block_end(ctx, previous)) >= size)
                    break;
        if (previous->next == &ctx->blocks && dr_buffer_gap(ctx) < size)
            return dr_exhausted(ctx, "out of memory: the buffer is too small");
        block = (dr_block *)(void *)dr_block_end(ctx, previous);
    }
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
    block->previous->next = block->next;
    block->next->previous = block->previous;
    ctx->held -= block->size;
    if (ctx->allocator)
        ctx->allocator(ctx->allocator_user, block, block->size);
}

/* ---- Scratch memory ------------------------------------------------------------------------- */

static unsigned char *dr_align_down(unsigned char *address)
{
    return address - (uintptr_t)address % DR_ALIGNMENT;
}

/* Moves to a chunk with room for `size` bytes. Chunks grow with the stack, so there are few. */
static bool dr_next_chunk(drinfeld_context *ctx, size_t size)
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
        spare = ctx->options[DRINFELD_BUDGET] ? 0 : dr_min(spare - ctx->held, DR_KEPT_BYTES);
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
    if (size > SIZE_MAX / 2)
        return dr_exhausted(ctx, "out of memory");
    size = dr_aligned(size);
    if (!ctx->allocator) {
        if (dr_buffer_gap(ctx) < size)
            return dr_exhausted(ctx, "out of memory: the buffer is too small");
        if (!dr_afford(ctx, size))
            return NULL;
    } else if (size >= ctx->chunk->limit - ctx->height && !dr_next_chunk(ctx, size)) {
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
    const uint64_t budget = ctx->options[DRINFELD_BUDGET];
    size_t used = ctx->held;
    if (!ctx->allocator) {
        const size_t gap = dr_buffer_gap(ctx);
        return budget ? dr_min(gap, dr_minus((size_t)budget, used + ctx->height)) : gap;
    }
    for (const dr_chunk *spare = ctx->chunk->above; spare; spare = spare->above)
        used -= spare->limit - spare->base;
    return dr_minus(budget ? (size_t)budget : DR_SOFT_BUDGET, used);
}

/* ---- Calls, failure and progress ------------------------------------------------------------ */

size_t dr_begin(drinfeld_context *ctx)
{
    if (!ctx->observing) {
        ctx->message = "";
        ctx->error_offset = SIZE_MAX;
        ctx->variable = NULL;
        dr_stage(ctx, "preparing", 0, 0);
    }
    return dr_mark(ctx);
}

drinfeld_status dr_end(drinfeld_context *ctx, size_t mark)
{
    const drinfeld_status status = ctx->status;
    dr_release(ctx, mark);
    ctx->status = DRINFELD_OK;
    /* Some chunks stay, so that a run of calls does not fault in fresh pages each time. */
    if (mark == 0 && ctx->held > DR_KEPT_BYTES)
        dr_drop_chunks(&ctx->bottom);
    return status;
}

void dr_fail(drinfeld_context *ctx, drinfeld_status status, const char *message)
{
    if (!dr_failed(ctx)) {
        ctx->status = status;
        ctx->message = message;
    }
}

drinfeld_status dr_refuse(drinfeld_context *ctx, drinfeld_status status, const char *message)
{
    if (!ctx)
        return status;
    const size_t mark = dr_begin(ctx);
    dr_fail(ctx, status, message);
    return dr_end(ctx, mark);
}

void dr_notify(drinfeld_context *ctx, drinfeld_event_kind kind, const drinfeld_poly *poly,
               const drinfeld_poly *whole)
{
    ctx->work = 0;
    if (!ctx->observer || ctx->observing || dr_failed(ctx))
        return;
    ctx->event.kind = kind;
    ctx->event.poly = poly;
    ctx->event.whole = whole;
    ctx->observing = true;
    const int stop = ctx->observer(ctx->observer_user, &ctx->event);
    ctx->observing = false;
    ctx->message = "";
    if (stop)
        dr_fail(ctx, DRINFELD_CANCELLED, "cancelled");
}

/* ---- The public functions ------------------------------------------------------------------- */

static drinfeld_status dr_context_init(drinfeld_context **context, drinfeld_context *ctx)
{
    *context = ctx;
    if (!ctx)
        return DRINFELD_OUT_OF_MEMORY;
    *ctx = (drinfeld_context){.message = "", .error_offset = SIZE_MAX};
    ctx->chunk = &ctx->bottom;
    ctx->blocks.previous = ctx->blocks.next = &ctx->blocks;
    ctx->held = ctx->peak = sizeof *ctx;
    return drinfeld_set(ctx, DRINFELD_SEED, 0);
}

drinfeld_status drinfeld_context_with_allocator(drinfeld_context **context,
                                                drinfeld_allocator *allocator, void *user)
{
    if (context)
        *context = NULL;
    if (!context || !allocator)
        return DRINFELD_BAD_ARGUMENT;
    const drinfeld_status status =
        dr_context_init(context, allocator(user, NULL, sizeof **context));
    if (status == DRINFELD_OK) {
        (*context)->allocator = allocator;
        (*context)->allocator_user = user;
    }
    return status;
}

drinfeld_status drinfeld_context_in_buffer(drinfeld_context **context, void *buffer, size_t size)
{
    if (context)
        *context = NULL;
    if (!context || !buffer)
        return DRINFELD_BAD_ARGUMENT;
    if (size < sizeof **context + 2 * (size_t)DR_ALIGNMENT)
        return DRINFELD_OUT_OF_MEMORY;
    unsigned char *bytes = buffer;
    const drinfeld_status status =
        dr_context_init(context, (void *)dr_align_down(bytes + DR_ALIGNMENT - 1));
    if (status == DRINFELD_OK)
        (*context)->bottom.end = dr_align_down(bytes + size);
    return status;
}

#if DR_HAS_MALLOC
static void *dr_malloc(void *user, void *block, size_t size)
{
    (void)user;
    if (!block)
        return malloc(size);
    free(block);
    return NULL;
}
#endif

drinfeld_status drinfeld_context_new(drinfeld_context **context)
{
#if DR_HAS_MALLOC
    return drinfeld_context_with_allocator(context, dr_malloc, NULL);
#else
    if (context)
        *context = NULL;
    return DRINFELD_UNSUPPORTED;
#endif
}

void drinfeld_context_free(drinfeld_context *context)
{
    if (!context || !context->allocator)
        return;
    for (dr_block *block = context->blocks.next, *next; block != &context->blocks; block = next) {
        next = block->next;
        context->allocator(context->allocator_user, block, block->size);
    }
    context->allocator(context->allocator_user, context, sizeof *context);
}

drinfeld_status drinfeld_set(drinfeld_context *context, drinfeld_option option, uint64_t value)
{
    static const uint16_t largest[DR_OPTIONS] = {
        [DRINFELD_METHOD] = DRINFELD_MATRIX,         [DRINFELD_KERNELS] = DRINFELD_KERNELS_IFMA,
        [DRINFELD_MAX_FIELD_BITS] = DR_FIELD_BITS,   [DRINFELD_MAX_NESTING] = 1000,
        [DRINFELD_LIST_ORDER] = DRINFELD_HIGH_FIRST, [DRINFELD_INTEGERS] = DRINFELD_REDUCED};
    if (!context || (unsigned)option >= DR_OPTIONS || (largest[option] && value > largest[option]))
        return dr_refuse(context, DRINFELD_BAD_ARGUMENT, "no such option or value");
    if (!DR_HAS_MATRIX && option == DRINFELD_METHOD && value == DRINFELD_MATRIX)
        return dr_refuse(context, DRINFELD_UNSUPPORTED, "this build has no matrix method");
    if (option == DRINFELD_SEED) {
        context->samples = value;
        context->choices = ~value;
    } else if (value > SIZE_MAX / 2) {
        value = SIZE_MAX / 2;
    }
    context->options[option] = value;
    if (option == DRINFELD_BUDGET)
        dr_drop_chunks(context->chunk);
    return dr_end(context, dr_begin(context));
}

uint64_t drinfeld_get(drinfeld_context *context, drinfeld_option option)
{
    if (!context || (unsigned)option >= DR_OPTIONS)
        return 0;
    const uint64_t value = context->options[option];
    switch (option) {
    case DRINFELD_MAX_DEGREE:
        return value ? value : UINT64_C(1) << 24;
    case DRINFELD_MAX_FIELD_BITS:
        return value ? value : DR_FIELD_BITS;
    case DRINFELD_MAX_NESTING:
        return value ? value : 200;
    case DRINFELD_KERNELS:
#if DR_HAS_X86
        if (!context->cpu)
            context->cpu = dr_probe_cpu(&context->wide_clmul);
        return value && value < context->cpu ? value : context->cpu;
#else
        return DRINFELD_KERNELS_C;
#endif
    default:
        return value;
    }
}

void drinfeld_observe(drinfeld_context *context, drinfeld_observer *observer, void *user)
{
    if (context) {
        context->observer = observer;
        context->observer_user = user;
    }
}

const char *drinfeld_message(const drinfeld_context *context)
{
    return context ? context->message : "there is no context";
}

size_t drinfeld_error_offset(const drinfeld_context *context)
{
    return context ? context->error_offset : SIZE_MAX;
}

size_t drinfeld_peak_memory(const drinfeld_context *context)
{
    return context ? context->peak : 0;
}

const char *drinfeld_version(void)
{
    return DRINFELD_VERSION;
}
