/* The allocator that the tool gives to each context.
 *
 * An answer may have a million factors, each in a small block, and a long polynomial needs many
 * megabytes of scratch memory. With malloc, the first touch of each 4 KiB page can then take more
 * time than the mathematics. So small blocks are cut from large slabs, and Linux is asked to put
 * anything large on huge pages. A slab is kept until the context is closed. */
#define _DEFAULT_SOURCE /* NOLINT: the name is the C library's, and shows madvise */

#include "tool.h"

#include <stdlib.h>

#ifdef __linux__
#include <sys/mman.h>
#endif

enum { HUGE_PAGE = 2 << 20, FIRST_SLAB = 1 << 14, LARGEST_SLAB = 4 * HUGE_PAGE };

/* Release the result with free(). Huge pages must be whole and aligned, so a block is rounded up to
 * them only if it fills at least half of one. */
static void *allocate_large(size_t size)
{
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE / 2 && size < SIZE_MAX / 2) {
        const size_t whole_pages = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
        void *block;
        if (posix_memalign(&block, HUGE_PAGE, whole_pages) != 0)
            return NULL;
        madvise(block, whole_pages, MADV_HUGEPAGE); /* if it is refused, the pages stay small */
        return block;
    }
#endif
    return malloc(size);
}

/* A slab starts with the link to the one before it, which takes one step. */
static bool add_slab(memory_pool *pool)
{
    size_t size = pool->slab_size ? 2 * pool->slab_size : FIRST_SLAB;
    if (size > LARGEST_SLAB)
        size = LARGEST_SLAB;
    pool_link *slab = allocate_large(size);
    if (!slab)
        return false;
    slab->next = pool->slabs;
    pool->slabs = slab;
    pool->slab_size = size;
    pool->slab_used = POOL_STEP;
    return true;
}

static void *allocate_small(memory_pool *pool, size_t steps)
{
    pool_link *spare = pool->spare[steps];
    if (spare) {
        pool->spare[steps] = spare->next;
        return spare;
    }
    const size_t size = steps * POOL_STEP;
    if (pool->slab_used + size > pool->slab_size && !add_slab(pool))
        return NULL;
    void *block = (char *)pool->slabs + pool->slab_used;
    pool->slab_used += size;
    return block;
}

void *allocate_from_pool(void *user, void *block, size_t size)
{
    memory_pool *pool = user;
    const bool is_small = size <= (size_t)POOL_STEP * POOL_MOST_STEPS;
    const size_t steps = size > 0 ? (size - 1) / POOL_STEP + 1 : 1;
    if (!block)
        return is_small ? allocate_small(pool, steps) : allocate_large(size);
    if (is_small) {
        pool_link *spare = block;
        spare->next = pool->spare[steps];
        pool->spare[steps] = spare;
    } else {
        free(block);
    }
    return NULL;
}

void empty_pool(memory_pool *pool)
{
    while (pool->slabs) {
        pool_link *slab = pool->slabs;
        pool->slabs = slab->next;
        free(slab);
    }
    *pool = (memory_pool){.slabs = NULL};
}
