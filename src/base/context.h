/* The context: memory, failure, options and progress.
 *
 * Failure is sticky. Once dr_fail has been called, every allocation returns NULL and every function
 * returns early with results of no meaning, until dr_end reports the status. So a caller checks
 * only before it touches memory itself, and in each loop that waits for a result. */
#ifndef DR_BASE_CONTEXT_H
#define DR_BASE_CONTEXT_H

#include "methods.h"
#include "tuning.h"
#include "words.h"

enum {
    DR_OPTIONS = (DR_HAS_TEXT ? DRINFELD_ELEMENTS : DRINFELD_INTEGERS) + 1,
    DR_FIELD_BITS = 16384,
    DR_ALIGNMENT = DR_HAS_X86 ? 64 : 8, /* of scratch memory; for speed alone, beyond 8 */
    DR_GUARD_BYTES = DR_HAS_CHECKS ? 16 : 0
};

/* Precedes each lasting allocation. */
typedef struct dr_block {
    struct dr_block *previous, *next;
    drinfeld_context *context;
    size_t size;
} dr_block;

/* A stretch of the scratch stack, which grows down from `end` and holds heights base to limit. */
typedef struct dr_chunk {
    struct dr_chunk *below, *above;
    unsigned char *end;
    size_t base, limit;
} dr_chunk;

typedef struct {
    drinfeld_status status;
    const char *message;
    size_t error_offset;
} dr_failure;

struct drinfeld_context {
    drinfeld_status status; /* of the call that is running */
    const char *message;    /* this and the offset stay until the next call */
    size_t error_offset;

    size_t height; /* of the scratch stack */
    dr_chunk *chunk, bottom;
    dr_block blocks;               /* heads a ring; in a buffer, in the order of their addresses */
    drinfeld_allocator *allocator; /* NULL in a buffer */
    void *allocator_user;
    bool (*next_chunk)(drinfeld_context *ctx,
                       size_t size); /* so that a buffer links none of that */
    size_t held, peak;
    void **borrower; /* see dr_borrow */
    size_t borrowed;
#if DR_HAS_CHECKS
    struct dr_scratch_record *newest; /* of the requests for scratch memory that are in force */
    size_t depth;                     /* the most that this call has used of the bottom chunk */
#endif
#if DR_HAS_CHECKS && DR_HAS_FAST
    uint16_t methods_run[DR_JOBS]; /* bit k is set once the method of kind k has run */
#endif

    drinfeld_observer *observer;
    void *observer_user;
    drinfeld_event event;
    size_t work;
    bool observing;       /* the observer is running */
    const char *variable; /* of the polynomial being worked on */

#if DR_HAS_FAST
    drinfeld_runner *runner;
    void *runner_user;
    size_t threads;
    struct dr_team *team; /* while there is one */
#endif

    size_t options[DR_OPTIONS]; /* but the seed */
    uint64_t seed;
    uint64_t choices, samples; /* random states: the algorithms', and the random polynomials' */

#if DR_HAS_TEXT
    unsigned warnings;
#endif
    dr_failure first;  /* since drinfeld_first_failure was last called */
    bool uses_doubles; /* see floats.h */
#if DR_HAS_VECTORS
    unsigned cpu;            /* the widest kernels that the CPU runs; 0 until it is asked */
    unsigned checked, sound; /* sets of levels: tried on a known answer, and right */
    bool wide_clmul;         /* on x86-64, the CPU has VPCLMULQDQ */
    bool has_pmull;          /* on AArch64, it has carry-less products */
    bool owns_floats;
    uint32_t host_floats[2];
#endif
};

/* The value of an option, or its default. */
static inline size_t dr_option(const drinfeld_context *ctx, drinfeld_option option)
{
    if (ctx->options[option])
        return ctx->options[option];
    return option == DRINFELD_MAX_DEGREE       ? 1 << 24
           : option == DRINFELD_MAX_FIELD_BITS ? DR_FIELD_BITS
           : option == DRINFELD_MAX_NESTING    ? 200
                                               : 0;
}

/* ---- Calls and failure ---------------------------------------------------------------------- */

/* Each public function runs between these two. */
DR_SHARED size_t dr_begin(drinfeld_context *ctx);
DR_SHARED drinfeld_status dr_end(drinfeld_context *ctx, size_t mark);

/* Keeps the first failure. */
DR_SHARED void dr_fail(drinfeld_context *ctx, drinfeld_status status, const char *message);

/* A whole call that only fails. The context may be NULL. */
DR_SHARED drinfeld_status dr_refuse(drinfeld_context *ctx, drinfeld_status status,
                                    const char *message);

static inline bool dr_failed(const drinfeld_context *ctx)
{
    return ctx->status != DRINFELD_OK;
}

/* Fails unless something holds that sound arithmetic cannot break. Returns whether to go on. */
static inline bool dr_check_arithmetic(drinfeld_context *ctx, bool holds)
{
    if (!holds)
        dr_fail(ctx, DRINFELD_INTERNAL_ERROR,
                "the arithmetic is faulty: suspect the build or memory");
    return !dr_failed(ctx);
}

/* For a loop that ends because each turn makes some size smaller: whether to go on. It fails if the
 * size is no less than *last, which starts as SIZE_MAX. */
static inline bool dr_shrinks(drinfeld_context *ctx, size_t *last, size_t size)
{
    const bool smaller = size < *last;
    *last = size;
    return dr_check_arithmetic(ctx, smaller);
}

/* For a loop that waits for a random event: whether to go on. The tries must be independent, and
 * each must succeed with chance 1/5 or more; a loop with rarer events counts several draws as one
 * try. Then 400 failures have a chance below 2^-128, and mean that the arithmetic is faulty. A call
 * runs fewer than 2^28 such loops, which leaves a false alarm below 2^-100. */
static inline bool dr_may_retry(drinfeld_context *ctx, size_t tries)
{
    return dr_check_arithmetic(ctx, tries <= 400);
}

/* ---- Memory --------------------------------------------------------------------------------- */

static inline bool dr_in_buffer(const drinfeld_context *ctx)
{
    return !DR_HAS_HOOKS || !ctx->allocator;
}

/* 0 if there is none. */
static inline size_t dr_budget(const drinfeld_context *ctx)
{
    return DR_HAS_HOOKS ? ctx->options[DRINFELD_BUDGET] : 0;
}

/* Without a buffer, it needs an allocator. */
DR_SHARED void dr_context_init(drinfeld_context *ctx, unsigned char *buffer_end);

/* Memory that lasts until it is freed, or the context is. */
DR_SHARED void *dr_allocate(drinfeld_context *ctx, size_t size);
DR_SHARED void dr_free(void *memory);

/* Scratch memory lasts until a mark taken before it is released. */
DR_SHARED void *dr_scratch_slowly(drinfeld_context *ctx, size_t size);
DR_SHARED void dr_release_slowly(drinfeld_context *ctx);

static inline size_t dr_aligned(size_t size)
{
    return (size + DR_ALIGNMENT - 1) / DR_ALIGNMENT * DR_ALIGNMENT;
}

static inline unsigned char *dr_align_down(unsigned char *address)
{
    return address - (uintptr_t)address % DR_ALIGNMENT;
}

#if DR_HAS_FAST
static inline void *dr_unguarded_scratch(drinfeld_context *ctx, size_t size)
{
    const dr_chunk *chunk = ctx->chunk;
    if (size >= chunk->limit - ctx->height || !ctx->allocator || dr_failed(ctx))
        return dr_scratch_slowly(ctx, size);
    ctx->height += dr_aligned(size);
    return chunk->end - (ctx->height - chunk->base);
}
#else
#define dr_unguarded_scratch dr_scratch_slowly
#endif

#if DR_HAS_CHECKS
DR_SHARED void *dr_scratch(drinfeld_context *ctx, size_t size);

/* Takes that many bits off the end of the room of the newest request. */
DR_SHARED void dr_note_unused_bits(drinfeld_context *ctx, size_t bits);

/* These check the guards of memory that is being given back, and make it dirty. */
DR_SHARED void dr_inspect_scratch(drinfeld_context *ctx, size_t mark);
DR_SHARED void dr_inspect_block(dr_block *block);

/* From an address to the end of what was asked for there; SIZE_MAX if that memory is not the
 * context's. */
DR_SHARED size_t dr_bits_of_room(const drinfeld_context *ctx, const void *address);
#else
#define dr_scratch dr_unguarded_scratch
#define dr_note_unused_bits(ctx, bits) ((void)0)
#define dr_inspect_scratch(ctx, mark) ((void)0)
#define dr_inspect_block(block) ((void)0)
#endif

static inline uint64_t *dr_scratch_words(drinfeld_context *ctx, size_t count)
{
    return dr_scratch(ctx, count < SIZE_MAX / 8 ? 8 * count : SIZE_MAX);
}

static inline size_t dr_mark(const drinfeld_context *ctx)
{
    return ctx->height;
}

static inline void dr_release(drinfeld_context *ctx, size_t mark)
{
    dr_inspect_scratch(ctx, mark);
    ctx->height = mark;
    if (mark < ctx->chunk->base && !dr_in_buffer(ctx))
        dr_release_slowly(ctx);
}

#if DR_HAS_BINARY
/* Sets *memory to the middle of `size` bytes of a buffer's free space, if there is room and nobody
 * else has any. Whatever needs that space takes it back, and sets *memory to NULL. */
DR_SHARED void dr_borrow(drinfeld_context *ctx, void **memory, size_t size);
#endif

/* Moves to a chunk with room for `size` bytes. */
DR_SHARED bool dr_next_chunk(drinfeld_context *ctx, size_t size);

/* Exchanges the context's chunks for those above `other`, at the height 0. So scratch memory can be
 * kept for good. */
static inline void dr_exchange_chunks(drinfeld_context *ctx, dr_chunk *other)
{
    dr_chunk *own = ctx->bottom.above;
    ctx->bottom.above = other->above;
    other->above = own;
    ctx->chunk = &ctx->bottom;
    ctx->height = 0;
#if DR_HAS_CHECKS
    ctx->newest = NULL;
#endif
}

/* Frees the spare chunks above this one. */
DR_SHARED void dr_drop_chunks(dr_chunk *chunk);

/* The bytes that the budget or the buffer still has. */
DR_SHARED size_t dr_available(drinfeld_context *ctx);

/* ---- Progress ------------------------------------------------------------------------------- */

DR_SHARED void dr_notify(drinfeld_context *ctx, drinfeld_event_kind kind, const drinfeld_poly *poly,
                         const drinfeld_poly *whole);

static inline void dr_stage(drinfeld_context *ctx, const char *stage, size_t done, size_t total)
{
    ctx->event.stage = stage;
    ctx->event.done = done;
    ctx->event.total = total;
}

/* Records that a job is done by the method of that kind; see methods.h. */
#if DR_HAS_CHECKS && DR_HAS_FAST
#define dr_note_method(ctx, job, kind) ((void)((ctx)->methods_run[job] |= (uint16_t)(1U << (kind))))
#else
#define dr_note_method(ctx, job, kind) ((void)0)
#endif

/* Counts words processed, and gives the observer its turn. */
static inline void dr_work(drinfeld_context *ctx, size_t words)
{
    ctx->work += words;
    if (ctx->work >= DR_WORK_PER_EVENT)
        dr_notify(ctx, DRINFELD_EVENT_PROGRESS, NULL, NULL);
}

#endif
