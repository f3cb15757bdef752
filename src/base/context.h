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
    /* The number of options that a context stores. A build without text omits the last ones. */
    DR_OPTIONS = (DR_HAS_TEXT ? DRINFELD_ELEMENTS : DRINFELD_INTEGERS) + 1,

    DR_FIELD_BITS = 16384, /* the default of DRINFELD_MAX_FIELD_BITS, and its largest value */
    DR_DEFAULT_MAX_DEGREE = 1 << 24,
    DR_DEFAULT_MAX_NESTING = 200,
    DR_LARGEST_MAX_NESTING = 1000,

    /* Scratch memory is aligned to this many bytes. Anything beyond 8 is for speed alone. */
    DR_ALIGNMENT = DR_HAS_X86 ? 64 : 8,
    DR_GUARD_BYTES = DR_HAS_CHECKS ? 16 : 0 /* see checking.h */
};

/* This header precedes each lasting allocation, and links it into the context's ring of blocks. */
typedef struct dr_block {
    struct dr_block *previous, *next;
    drinfeld_context *context;
    size_t size; /* in bytes, with the header */
} dr_block;

/* A chunk is a stretch of the scratch stack. A position in that stack is called a height, and is
 * counted in bytes. A chunk holds the heights from `base` to `limit`, and is filled downwards from
 * `end`, so height h is at the address end - (h - base). */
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
    /* The status is that of the running call. The other two stay until the next call begins. */
    drinfeld_status status;
    const char *message;
    size_t error_offset;

    /* The scratch stack. The chunks above the current one are spare. */
    size_t height;
    dr_chunk *chunk; /* the current chunk */
    dr_chunk bottom; /* the caller's buffer; on an allocator it is usually empty */

    /* Lasting memory. In a buffer, the ring of blocks is in the order of their addresses. */
    dr_block blocks;               /* the head of the ring */
    drinfeld_allocator *allocator; /* NULL in a buffer */
    void *allocator_user;
    /* This is dr_next_chunk. A program that uses only buffers never sets it, and so does not link
     * the code for chunks. */
    bool (*next_chunk)(drinfeld_context *ctx, size_t size);
    size_t held;     /* the bytes of the context and of all its blocks */
    size_t peak;     /* the most bytes that have been in use at once */
    void **borrower; /* the pointer that dr_borrow has set, or NULL if nothing is on loan */
    size_t borrowed; /* the bytes of that loan */
#if DR_HAS_CHECKS
    struct dr_scratch_record *newest; /* the last request for scratch memory that is in force */
    size_t depth;                     /* the most that this call has used of the bottom chunk */
#endif
#if DR_HAS_CHECKS && DR_HAS_FAST
    uint16_t methods_run[DR_JOBS]; /* bit k is set once the method of kind k has run */
#endif

    drinfeld_observer *observer;
    void *observer_user;
    drinfeld_event event;
    size_t work;          /* the words processed since the last event */
    bool observing;       /* the observer is running */
    const char *variable; /* the name of the variable of the polynomial being worked on */

#if DR_HAS_FAST
    /* The threads that the caller has lent. */
    drinfeld_runner *runner;
    void *runner_user;
    size_t threads;
    struct dr_team *team; /* NULL unless the threads are in use */
#endif

    size_t options[DR_OPTIONS]; /* as they were set, with 0 for a default */
    uint64_t seed;              /* DRINFELD_SEED, which may not fit a size_t */
    uint64_t choices;           /* the random state for the choices that algorithms make */
    uint64_t samples;           /* the random state for the user's random polynomials */

#if DR_HAS_TEXT
    unsigned warnings;
#endif
    dr_failure first;  /* the first failure since drinfeld_first_failure was last called */
    bool uses_doubles; /* some field has kernels that compute in doubles; see floats.h */
#if DR_HAS_VECTORS
    unsigned cpu;     /* the widest kernels that the CPU runs; 0 until it is asked */
    unsigned checked; /* a bit for each level of kernels that has been tried on known answers */
    unsigned sound;   /* a bit for each level that gave the right ones */
    bool wide_clmul;  /* on x86-64, the CPU has VPCLMULQDQ */
    bool has_pmull;   /* on AArch64, the CPU has carry-less products */
    bool owns_floats; /* the library's floating-point state is in force */
    uint32_t host_floats[2]; /* meanwhile, the host's state */
#endif
};

/* Returns the value of an option, or its default if it is not set. */
static inline size_t dr_option(const drinfeld_context *ctx, drinfeld_option option)
{
    if (ctx->options[option])
        return ctx->options[option];
    if (option == DRINFELD_MAX_DEGREE)
        return DR_DEFAULT_MAX_DEGREE;
    if (option == DRINFELD_MAX_FIELD_BITS)
        return DR_FIELD_BITS;
    if (option == DRINFELD_MAX_NESTING)
        return DR_DEFAULT_MAX_NESTING;
    return 0;
}

/* ---- Calls and failure ---------------------------------------------------------------------- */

/* Each public function runs between these two. dr_begin clears the last message and returns a mark
 * of the scratch stack. dr_end releases that mark, returns the call's status and clears it. */
DR_SHARED size_t dr_begin(drinfeld_context *ctx);
DR_SHARED drinfeld_status dr_end(drinfeld_context *ctx, size_t mark);

/* Makes the running call fail. If it has failed already, the earlier failure is kept. */
DR_SHARED void dr_fail(drinfeld_context *ctx, drinfeld_status status, const char *message);

/* Does the whole of a public call that only fails, and returns the status. The context may be
 * NULL. */
DR_SHARED drinfeld_status dr_refuse(drinfeld_context *ctx, drinfeld_status status,
                                    const char *message);

static inline bool dr_failed(const drinfeld_context *ctx)
{
    return ctx->status != DRINFELD_OK;
}

/* Checks a fact that only faulty arithmetic could break. Returns whether the call may go on. */
static inline bool dr_check_arithmetic(drinfeld_context *ctx, bool holds)
{
    if (!holds)
        dr_fail(ctx, DRINFELD_INTERNAL_ERROR,
                "the arithmetic is faulty: suspect the build or memory");
    return !dr_failed(ctx);
}

/* Guards a loop that ends because each turn makes some size smaller. It fails unless the size is
 * less than *last, which starts as SIZE_MAX. Returns whether the loop may go on. */
static inline bool dr_shrinks(drinfeld_context *ctx, size_t *last, size_t size)
{
    const bool smaller = size < *last;
    *last = size;
    return dr_check_arithmetic(ctx, smaller);
}

enum { DR_MOST_RANDOM_TRIES = 400 };

/* Guards a loop that waits for a random event, and returns whether it may go on. The tries must be
 * independent, and each must succeed with chance 1/5 or more; a loop with rarer events counts
 * several draws as one try. Then 400 failures have a chance below 2^-128, and mean that the
 * arithmetic is faulty. A call runs fewer than 2^28 such loops, which leaves a false alarm below
 * 2^-100. */
static inline bool dr_may_retry(drinfeld_context *ctx, size_t tries)
{
    return dr_check_arithmetic(ctx, tries <= DR_MOST_RANDOM_TRIES);
}

/* ---- Memory --------------------------------------------------------------------------------- */

static inline bool dr_in_buffer(const drinfeld_context *ctx)
{
    return !DR_HAS_HOOKS || !ctx->allocator;
}

/* Returns the budget in bytes, or 0 if there is none. */
static inline size_t dr_budget(const drinfeld_context *ctx)
{
    return DR_HAS_HOOKS ? ctx->options[DRINFELD_BUDGET] : 0;
}

/* Starts a context that lies at the start of a buffer. If `buffer_end` is NULL there is no buffer,
 * and the caller must set an allocator. */
DR_SHARED void dr_context_init(drinfeld_context *ctx, unsigned char *buffer_end);

/* Returns memory that lasts until it is freed, or the context is; NULL after a failure. */
DR_SHARED void *dr_allocate(drinfeld_context *ctx, size_t size);
DR_SHARED void dr_free(void *memory);

/* Scratch memory comes from dr_scratch, and lasts until a mark that was taken before it is
 * released. dr_scratch and dr_release handle the usual case inline, and call these two for the
 * rest. */
DR_SHARED void *dr_scratch_slowly(drinfeld_context *ctx, size_t size);
DR_SHARED void dr_release_slowly(drinfeld_context *ctx);

/* Rounds a size up to a multiple of the alignment. */
static inline size_t dr_aligned(size_t size)
{
    return (size + DR_ALIGNMENT - 1) / DR_ALIGNMENT * DR_ALIGNMENT;
}

static inline unsigned char *dr_align_down(unsigned char *address)
{
    return address - (uintptr_t)address % DR_ALIGNMENT;
}

#if DR_HAS_FAST
/* This is dr_scratch, except in the checking build. The inline case is a request that fits the
 * current chunk of a context on an allocator. */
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

/* Returns the bits from an address to the end of the request that it lies in, or SIZE_MAX if that
 * memory is not the context's. */
DR_SHARED size_t dr_bits_of_room(const drinfeld_context *ctx, const void *address);
#else
#define dr_scratch dr_unguarded_scratch
#define dr_note_unused_bits(ctx, bits) ((void)0)
#define dr_inspect_scratch(ctx, mark) ((void)0)
#define dr_inspect_block(block) ((void)0)
#endif

/* A count that is too large asks for SIZE_MAX bytes, which fails. */
static inline uint64_t *dr_scratch_words(drinfeld_context *ctx, size_t count)
{
    return dr_scratch(ctx, count < SIZE_MAX / 8 ? 8 * count : SIZE_MAX);
}

static inline size_t dr_mark(const drinfeld_context *ctx)
{
    return ctx->height;
}

/* Gives back all the scratch memory that was taken since the mark. */
static inline void dr_release(drinfeld_context *ctx, size_t mark)
{
    dr_inspect_scratch(ctx, mark);
    ctx->height = mark;
    if (mark < ctx->chunk->base && !dr_in_buffer(ctx))
        dr_release_slowly(ctx);
}

#if DR_HAS_BINARY
/* Lends `size` bytes of a buffer's free space, if there is room and nothing else is on loan, and
 * sets *memory to the middle of them. An allocation that needs the space ends the loan, and sets
 * *memory to NULL. */
DR_SHARED void dr_borrow(drinfeld_context *ctx, void **memory, size_t size);
#endif

/* Moves the scratch stack up to a chunk with room for `size` bytes. Returns whether it could. */
DR_SHARED bool dr_next_chunk(drinfeld_context *ctx, size_t size);

/* Exchanges the context's chunks for those above `other`. The scratch stack must be empty, or else
 * what is on it stays with the chunks. A prepared modulus uses this to keep its scratch memory for
 * good. */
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

/* Returns the bytes that the budget or the buffer still has. */
DR_SHARED size_t dr_available(drinfeld_context *ctx);

/* ---- Progress ------------------------------------------------------------------------------- */

/* Sends an event to the observer, if there is one. The call fails if the observer cancels it. */
DR_SHARED void dr_notify(drinfeld_context *ctx, drinfeld_event_kind kind, const drinfeld_poly *poly,
                         const drinfeld_poly *whole);

/* Records what the call is doing and how far it has come, for the events that follow. */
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

/* Counts words that have been processed, and sends a progress event when enough have been. */
static inline void dr_work(drinfeld_context *ctx, size_t words)
{
    ctx->work += words;
    if (ctx->work >= DR_WORK_PER_EVENT)
        dr_notify(ctx, DRINFELD_EVENT_PROGRESS, NULL, NULL);
}

#endif
