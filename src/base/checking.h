/* The checking build's watch over memory. The tests compile it in with DR_CHECKING; it costs other
 * builds nothing.
 *
 * Each request for scratch memory gets exactly its size, between two guards:
 *
 *     | dr_scratch_record | guard | the bytes that were asked for | guard, and padding |
 *
 * A lasting block has a guard after it. Guards are inspected when their memory is given back.
 * Memory is dirty when it is handed out, and is made dirty again when it is given back, so a read
 * of what was never written, or of what was released, spoils the answer. AddressSanitizer and
 * MemorySanitizer are told the same, and stop at the access itself. */
#ifndef DR_BASE_CHECKING_H
#define DR_BASE_CHECKING_H

#include "context.h"

#if DR_HAS_CHECKS

#if defined(__SANITIZE_ADDRESS__) || DR_HAS_FEATURE(address_sanitizer)
#include <sanitizer/asan_interface.h>
#define dr_forbid_access(memory, size) __asan_poison_memory_region(memory, size)
#define dr_allow_access(memory, size) __asan_unpoison_memory_region(memory, size)
#else
#define dr_forbid_access(memory, size) ((void)(memory), (void)(size))
#define dr_allow_access(memory, size) ((void)(memory), (void)(size))
#endif

#if DR_HAS_FEATURE(memory_sanitizer)
#include <sanitizer/msan_interface.h>
#define dr_mark_unwritten(memory, size) __msan_allocated_memory(memory, size)
#else
#define dr_mark_unwritten(memory, size) ((void)0)
#endif

/* Fresh memory has every bit set, which is no element of an odd field and no zero of any. */
enum { DR_FRESH_BYTE = 0xff, DR_RELEASED_BYTE = 0xd5, DR_GUARD_BYTE = 0xa7 };

/* This precedes each request for scratch memory. */
typedef struct dr_scratch_record {
    struct dr_scratch_record *older;
    size_t height;      /* of the scratch stack before the request */
    size_t size;        /* the bytes that were asked for */
    size_t unused_bits; /* in the last word of a packed vector */
} dr_scratch_record;

/* Fills memory with a byte, and tells the sanitizers that it may be written but not yet read. */
static void dr_make_dirty(void *memory, int byte, size_t size)
{
    dr_allow_access(memory, size);
    memset(memory, byte, size);
    dr_mark_unwritten(memory, size);
}

static void dr_set_guard(unsigned char *guard)
{
    dr_allow_access(guard, DR_GUARD_BYTES);
    memset(guard, DR_GUARD_BYTE, DR_GUARD_BYTES);
}

static bool dr_guard_is_whole(unsigned char *guard)
{
    unsigned char whole[DR_GUARD_BYTES];
    dr_set_guard(whole);
    dr_allow_access(guard, DR_GUARD_BYTES);
    return memcmp(guard, whole, DR_GUARD_BYTES) == 0;
}

/* ---- Scratch memory ------------------------------------------------------------------------- */

/* Returns the address that was handed out for a request. */
static unsigned char *dr_recorded_memory(dr_scratch_record *record)
{
    return (unsigned char *)(record + 1) + DR_GUARD_BYTES;
}

/* Returns the bytes that a request takes together with its record and its guards. */
static size_t dr_guarded_size(size_t size)
{
    return dr_plus(size, sizeof(dr_scratch_record) + 2 * (size_t)DR_GUARD_BYTES);
}

void *dr_scratch(drinfeld_context *ctx, size_t size)
{
    const size_t height = ctx->height;
    dr_scratch_record *record = dr_unguarded_scratch(ctx, dr_guarded_size(size));
    if (!record)
        return NULL;
    dr_allow_access(record, sizeof *record);
    *record = (dr_scratch_record){.older = ctx->newest, .height = height, .size = size};
    ctx->newest = record;
    if (ctx->chunk == &ctx->bottom)
        ctx->depth = dr_max(ctx->depth, ctx->height);

    unsigned char *memory = dr_recorded_memory(record);
    dr_make_dirty(memory, DR_FRESH_BYTE, size);
    dr_set_guard(memory - DR_GUARD_BYTES);
    dr_set_guard(memory + size);
    dr_forbid_access(memory - DR_GUARD_BYTES, DR_GUARD_BYTES);
    dr_forbid_access(memory + size, DR_GUARD_BYTES);
    return memory;
}

void dr_note_unused_bits(drinfeld_context *ctx, size_t bits)
{
    ctx->newest->unused_bits = bits;
}

void dr_inspect_scratch(drinfeld_context *ctx, size_t mark)
{
    DR_INVARIANT(mark <= ctx->height);
    while (ctx->newest && ctx->newest->height >= mark) {
        dr_scratch_record *record = ctx->newest;
        unsigned char *memory = dr_recorded_memory(record);
        const size_t total = dr_guarded_size(record->size);
        DR_INVARIANT(dr_guard_is_whole(memory - DR_GUARD_BYTES));
        DR_INVARIANT(dr_guard_is_whole(memory + record->size));
        ctx->newest = record->older;
        dr_make_dirty(record, DR_RELEASED_BYTE, total);
        dr_forbid_access(record, total);
    }
}

/* Lifts AddressSanitizer's ban on the released part of the bottom chunk. That chunk is the caller's
 * buffer or a part of its stack, which the caller may use again as soon as a call returns. */
static void dr_hand_back_bottom_chunk(drinfeld_context *ctx)
{
    if (ctx->chunk == &ctx->bottom && ctx->depth > ctx->height) {
        dr_allow_access(ctx->bottom.end - ctx->depth, ctx->depth - ctx->height);
        ctx->depth = ctx->height;
    }
}

/* ---- Lasting memory ------------------------------------------------------------------------- */

/* Makes a new block dirty and sets its guard. The header of the block is written afterwards. */
static void dr_guard_block(drinfeld_context *ctx, dr_block *block, size_t size)
{
    unsigned char *guard = (unsigned char *)block + (size - DR_GUARD_BYTES);
    dr_make_dirty(block, DR_FRESH_BYTE, size);
    dr_set_guard(guard);
    /* The caller may reuse a buffer without freeing the context, so no ban may stay on it. */
    if (!dr_in_buffer(ctx))
        dr_forbid_access(guard, DR_GUARD_BYTES);
}

void dr_inspect_block(dr_block *block)
{
    DR_INVARIANT(dr_guard_is_whole((unsigned char *)block + (block->size - DR_GUARD_BYTES)));
    dr_make_dirty(block + 1, DR_RELEASED_BYTE, block->size - sizeof *block);
}

/* ---- Room ----------------------------------------------------------------------------------- */

/* Looks for the address among the scratch requests, and then among the lasting blocks. An address
 * just past the end of one counts as inside it, with no room left. An address before its start
 * gives an offset that wraps round to a huge value. */
size_t dr_bits_of_room(const drinfeld_context *ctx, const void *address)
{
    for (dr_scratch_record *record = ctx->newest; record; record = record->older) {
        const uintptr_t offset = (uintptr_t)address - (uintptr_t)dr_recorded_memory(record);
        if (offset <= record->size)
            return dr_minus(dr_times(8, record->size - offset), record->unused_bits);
    }
    for (const dr_block *block = ctx->blocks.previous; block != &ctx->blocks;
         block = block->previous) {
        const uintptr_t offset = (uintptr_t)address - (uintptr_t)block;
        if (offset <= block->size - DR_GUARD_BYTES)
            return dr_times(8, block->size - DR_GUARD_BYTES - offset);
    }
    return SIZE_MAX;
}

#else
#define dr_forbid_access(memory, size) ((void)0)
#define dr_make_dirty(memory, byte, size) ((void)0)
#define dr_hand_back_bottom_chunk(ctx) ((void)0)
#define dr_guard_block(ctx, block, size) ((void)0)
#endif

#endif
