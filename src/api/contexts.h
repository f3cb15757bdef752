/* Public contexts: making and freeing them, their options, and what they report. */
#ifndef DR_API_CONTEXTS_H
#define DR_API_CONTEXTS_H

#include "../../fq.h"

#if DR_HAS_MALLOC
#include <stdlib.h>
#endif

drinfeld_status drinfeld_context_with_allocator(drinfeld_context **context,
                                                drinfeld_allocator *allocator, void *user)
{
    if (context)
        *context = NULL;
    if (!context || !allocator)
        return DRINFELD_BAD_ARGUMENT;
    if (!DR_HAS_HOOKS)
        return DRINFELD_UNSUPPORTED;
    drinfeld_context *ctx = allocator(user, NULL, sizeof *ctx);
    if (!ctx)
        return DRINFELD_OUT_OF_MEMORY;
    dr_context_init(ctx, NULL);
    ctx->allocator = allocator;
    ctx->allocator_user = user;
    ctx->next_chunk = dr_next_chunk;
    *context = ctx;
    return DRINFELD_OK;
}

drinfeld_status drinfeld_context_in_buffer(drinfeld_context **context, void *buffer, size_t size)
{
    if (context)
        *context = NULL;
    if (!context || !buffer)
        return DRINFELD_BAD_ARGUMENT;
    /* The start is aligned upwards and the end downwards, and each may lose some bytes. */
    if (size < sizeof **context + 2 * (size_t)DR_ALIGNMENT)
        return DRINFELD_OUT_OF_MEMORY;
    unsigned char *bytes = buffer;
    *context = (void *)dr_align_down(bytes + (DR_ALIGNMENT - 1));
    dr_context_init(*context, dr_align_down(bytes + size));
    return DRINFELD_OK;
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
    if (!context || dr_in_buffer(context))
        return;
    dr_block *block = context->blocks.next;
    while (block != &context->blocks) {
        dr_block *next = block->next;
        dr_inspect_block(block);
        context->allocator(context->allocator_user, block, block->size);
        block = next;
    }
    context->allocator(context->allocator_user, context, sizeof *context);
}

static bool dr_option_takes(drinfeld_option option, uint64_t value)
{
    /* An option that is not listed takes any value. */
    static const uint16_t largest[DRINFELD_ELEMENTS + 1] = {
        [DRINFELD_METHOD] = DRINFELD_MATRIX,
        [DRINFELD_KERNELS] = DRINFELD_KERNELS_IFMA,
        [DRINFELD_MAX_FIELD_BITS] = DR_FIELD_BITS,
        [DRINFELD_MAX_NESTING] = DR_LARGEST_MAX_NESTING,
        [DRINFELD_LIST_ORDER] = DRINFELD_HIGH_FIRST,
        [DRINFELD_INTEGERS] = DRINFELD_LOGARITHMS,
        [DRINFELD_NOTATION] = DRINFELD_NOTATION_REFLECTED,
        [DRINFELD_PRINT] = DRINFELD_NOTATION_REFLECTED,
        [DRINFELD_ELEMENTS] = DRINFELD_ELEMENTS_POWER};
    return largest[option] == 0 || value <= largest[option];
}

/* Returns why this build cannot honour a valid setting, or NULL if it can. */
static const char *dr_why_unsupported(drinfeld_option option, uint64_t value)
{
    if ((unsigned)option >= DR_OPTIONS)
        return "this build has no text";
    if (!DR_HAS_MATRIX && option == DRINFELD_METHOD && value == DRINFELD_MATRIX)
        return "this build has no matrix method";
    if (!DR_HAS_HOOKS && option == DRINFELD_BUDGET && value != 0)
        return "this build has no budgets";
    return NULL;
}

drinfeld_status drinfeld_set(drinfeld_context *context, drinfeld_option option, uint64_t value)
{
    if (!context)
        return DRINFELD_BAD_ARGUMENT;
    if ((unsigned)option > DRINFELD_ELEMENTS)
        return dr_refuse(context, DRINFELD_BAD_ARGUMENT, "there is no such option");
    if (!dr_option_takes(option, value))
        return dr_refuse(context, DRINFELD_BAD_ARGUMENT, "the value is too large for the option");
    const char *why_unsupported = dr_why_unsupported(option, value);
    if (why_unsupported)
        return dr_refuse(context, DRINFELD_UNSUPPORTED, why_unsupported);

    /* No size can be more than SIZE_MAX / 2, so a larger limit means the same as that. */
    context->options[option] = value < SIZE_MAX / 2 ? (size_t)value : SIZE_MAX / 2;
    if (option == DRINFELD_SEED) {
        context->seed = value;
        context->samples = value;
        context->choices = ~value;
    }
    if (option == DRINFELD_BUDGET)
        dr_drop_chunks(context->chunk);

    /* Like any call that succeeds, this clears the last message. */
    const size_t mark = dr_begin(context);
    return dr_end(context, mark);
}

uint64_t drinfeld_get(drinfeld_context *context, drinfeld_option option)
{
    if (!context || (unsigned)option >= DR_OPTIONS)
        return 0;
    if (option == DRINFELD_SEED)
        return context->seed;
    if (option == DRINFELD_KERNELS)
        return dr_kernel_level(context, (unsigned)dr_option(context, option));
    return dr_option(context, option);
}

void drinfeld_observe(drinfeld_context *context, drinfeld_observer *observer, void *user)
{
    if (context) {
        context->observer = observer;
        context->observer_user = user;
    }
}

void drinfeld_lend_threads(drinfeld_context *context, drinfeld_runner *runner, void *user,
                           size_t threads)
{
#if DR_HAS_FAST
    if (context) {
        context->runner = runner;
        context->runner_user = user;
        context->threads = runner ? threads : 0;
    }
#else
    (void)context;
    (void)runner;
    (void)user;
    (void)threads;
#endif
}

drinfeld_status drinfeld_first_failure(drinfeld_context *context)
{
    if (!context)
        return DRINFELD_BAD_ARGUMENT;
    const dr_failure first = context->first;
    const bool failed = first.status != DRINFELD_OK;
    context->first.status = DRINFELD_OK;
    context->message = failed ? first.message : "";
    context->error_offset = failed ? first.error_offset : SIZE_MAX;
    return first.status;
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

#endif
