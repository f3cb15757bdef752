/* The public maps between fields. */
#ifndef DR_API_EMBEDDINGS_H
#define DR_API_EMBEDDINGS_H

#include "calculation.h"
#include "../extension/embedding.h"

static bool dr_check_subfield(const dr_fq *from, const dr_fq *into)
{
    drinfeld_context *ctx = from->ctx;
    return dr_require(ctx, into->ctx == ctx, DRINFELD_BAD_ARGUMENT,
                      "the fields belong to different contexts") &&
           dr_require(ctx, dr_natural_compare(from->characteristic, into->characteristic) == 0,
                      DRINFELD_NOT_A_SUBFIELD,
                      "the first field is no subfield of the second, since their characteristics "
                      "differ") &&
           dr_require(ctx, into->degree % from->degree == 0, DRINFELD_NOT_A_SUBFIELD,
                      "the first field is no subfield of the second, since its degree does not "
                      "divide the other's");
}

/* Returns the image that the caller has given as an element, or NULL after a failure. */
static const uint64_t *dr_checked_image(const dr_fq *from, const dr_fq *into,
                                        const drinfeld_poly *given)
{
    drinfeld_context *ctx = from->ctx;
    if (!dr_require(ctx, dr_base(from) != NULL, DRINFELD_BAD_ARGUMENT,
                    "a prime field has no generator, so it takes no image") ||
        !dr_require(ctx, given->field == into, DRINFELD_BAD_ARGUMENT,
                    "the image is not in the field that the map leads into"))
        return NULL;
    const uint64_t *image = dr_element_of(into, given->value);
    dr_require(ctx, dr_is_root_of(into, image, from->modulus->value), DRINFELD_NOT_A_ROOT,
               "the image is no root of the first field's modulus");
    return image;
}

/* Returns NULL after a failure. */
static drinfeld_embedding *dr_new_embedding(const dr_fq *from, const dr_fq *into,
                                            const drinfeld_poly *given)
{
    if (!dr_check_subfield(from, into))
        return NULL;
    dr_stage(from->ctx, "preparing a map between fields", 0, 0);
    dr_announce_degree(into, from->degree);
    const uint64_t *image = NULL;
    if (given)
        image = dr_checked_image(from, into, given);
    else if (dr_base(from))
        image = dr_default_image(from, into);

    drinfeld_embedding *map =
        dr_allocate(from->ctx, sizeof *map + 8 * from->degree * dr_width(into));
    if (!map)
        return NULL;
    map->from = from;
    map->into = into;
    from->self->references++;
    into->self->references++;
    dr_fill_embedding(map, image);
    if (!dr_failed(from->ctx))
        return map;
    drinfeld_embedding_free(map);
    return NULL;
}

drinfeld_status drinfeld_embedding_new(drinfeld_embedding **map, drinfeld_field *from,
                                       drinfeld_field *into, const drinfeld_poly *image)
{
    if (map)
        *map = NULL;
    if (!map || !from || !into)
        return dr_null_argument(dr_field_context(from ? from : into));
    const size_t mark = dr_begin(from->ctx);
    *map = dr_new_embedding(from, into, image);
    return dr_end(from->ctx, mark);
}

void drinfeld_embedding_free(drinfeld_embedding *map)
{
    if (!map)
        return;
    drinfeld_field_free(map->from->self);
    drinfeld_field_free(map->into->self);
    dr_free(map);
}

/* The name of a's variable, or NULL if text over the other field could not be read with it. */
static const char *dr_variable_over(const dr_fq *into, const drinfeld_poly *a)
{
#if DR_HAS_TEXT
    const bool is_generator =
        a->variable && into->base && dr_is_same_variable(a->variable, into->generator);
    if (is_generator || into->variable[0])
        return NULL;
#else
    (void)into;
#endif
    return a->variable;
}

drinfeld_status drinfeld_embed(drinfeld_poly **r, const drinfeld_poly *a,
                               const drinfeld_embedding *map)
{
    if (r)
        *r = NULL;
    if (!r || !a || !map)
        return dr_null_argument(map ? map->from->ctx : dr_poly_context(a));
    drinfeld_context *ctx = map->from->ctx;
    const size_t mark = dr_begin(ctx);
    dr_stage(ctx, "calculating", 0, 0);
    if (dr_require(ctx, a->field == map->from, DRINFELD_BAD_ARGUMENT,
                   "the polynomial is not over the field that the map starts from"))
        *r = dr_publish(map->into, dr_embedded(map, a->value), dr_variable_over(map->into, a));
    return dr_end(ctx, mark);
}

#endif
