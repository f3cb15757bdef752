/* The public arithmetic modulo a prepared polynomial. */
#ifndef DR_API_RESIDUES_H
#define DR_API_RESIDUES_H

#include "calculation.h"

/* Prepares the modulus in scratch chunks of its own, which it then keeps. The context's own chunks
 * are set aside meanwhile. */
static void dr_prepare_for_good(drinfeld_modulus *modulus)
{
    const dr_fq *F = modulus->f->field;
    dr_exchange_chunks(F->ctx, &modulus->chunks);
    dr_modulus_init(&modulus->M, F, modulus->f->value);
    dr_drop_chunks(F->ctx->chunk);
    dr_exchange_chunks(F->ctx, &modulus->chunks);
}

/* Returns NULL after a failure. */
static drinfeld_modulus *dr_new_public_modulus(const drinfeld_poly *f)
{
    const dr_fq *F = f->field;
    drinfeld_context *ctx = F->ctx;
    drinfeld_modulus *modulus = dr_allocate(ctx, sizeof *modulus);
    if (!modulus)
        return NULL;
    const size_t mark = dr_mark(ctx);
    const dr_poly monic = dr_monic_input(f);
    *modulus = (drinfeld_modulus){.f = dr_publish(F, monic, f->variable)};
    dr_release(ctx, mark);
    if (modulus->f && f->value.len > 1 && !dr_in_buffer(ctx))
        dr_prepare_for_good(modulus);
    if (dr_failed(ctx)) {
        drinfeld_modulus_free(modulus);
        return NULL;
    }
    return modulus;
}

drinfeld_status drinfeld_modulus_new(drinfeld_modulus **modulus, const drinfeld_poly *f)
{
    if (modulus)
        *modulus = NULL;
    if (!modulus || !f)
        return dr_null_argument(dr_poly_context(f));
    const dr_fq *F = f->field;
    const size_t mark = dr_begin(F->ctx);
    dr_check_divisor(F, f->value.len > 0);
    /* A huge degree makes the field choose its kernels now. If it chose them later, what has been
     * prepared would no longer suit them. */
    dr_announce_degree(F, SIZE_MAX / 2);
    *modulus = dr_new_public_modulus(f);
    return dr_end(F->ctx, mark);
}

void drinfeld_modulus_free(drinfeld_modulus *modulus)
{
    if (!modulus)
        return;
    dr_drop_chunks(&modulus->chunks);
    drinfeld_poly_free(modulus->f);
    dr_free(modulus);
}

/* Returns the request's modulus, which is prepared in `spare` if it was not kept prepared. It also
 * reduces the operand b, and makes room for the result. Returns NULL after a failure, and also if
 * the modulus is a constant, since every residue is then zero. */
static const dr_modulus *dr_enter_modulus(dr_calculation *C, dr_modulus *spare)
{
    const drinfeld_modulus *given = C->request->modulus;
    const dr_poly f = given->f->value;
    if (f.len == 1)
        return NULL;
    const dr_modulus *M = &given->M;
    if (!M->F) {
        dr_modulus_init(spare, C->F, f);
        M = spare;
    }
    if (C->b.len >= f.len)
        C->b = dr_remainder(C->F, C->b, f, 0);
    C->result[0] = dr_poly_room(C->F, dr_degree(f));
    return dr_failed(C->F->ctx) ? NULL : M;
}

/* Returns the request for one result modulo f. With one operand, b is a. */
static dr_request dr_request_modulo(drinfeld_poly **r, const drinfeld_poly *a,
                                    const drinfeld_poly *b, const drinfeld_modulus *modulus)
{
    return (dr_request){.result = {r},
                        .result_count = 1,
                        .a = a,
                        .b = b,
                        .modulus = modulus,
                        .lacks_argument = !modulus};
}

static void dr_do_multiply_mod(dr_calculation *C)
{
    dr_modulus spare;
    const dr_modulus *M = dr_enter_modulus(C, &spare);
    if (!M)
        return;
    if (C->a.len > M->n)
        C->a = dr_remainder(C->F, C->a, M->f, 0);
    dr_mul_mod(M, &C->result[0], C->a, C->b);
}

drinfeld_status drinfeld_multiply_mod(drinfeld_poly **r, const drinfeld_poly *a,
                                      const drinfeld_poly *b, const drinfeld_modulus *modulus)
{
    const dr_request request = dr_request_modulo(r, a, b, modulus);
    return dr_calculate(dr_do_multiply_mod, &request);
}

static void dr_do_invert_mod(dr_calculation *C)
{
    const dr_poly f = C->request->modulus->f->value;
    if (f.len == 1) /* Modulo a constant, zero is the only residue and is its own inverse. */
        return;
    const dr_poly residue = dr_remainder(C->F, C->a, f, 0);
    C->result[0] = dr_poly_invert(C->F, residue, f);
    dr_require(C->F->ctx, C->result[0].len > 0, DRINFELD_NO_INVERSE,
               "there is no inverse modulo f, since the residue shares a factor with f");
}

drinfeld_status drinfeld_invert_mod(drinfeld_poly **r, const drinfeld_poly *a,
                                    const drinfeld_modulus *modulus)
{
    const dr_request request = dr_request_modulo(r, a, a, modulus);
    return dr_calculate(dr_do_invert_mod, &request);
}

static void dr_do_power_mod(dr_calculation *C)
{
    dr_modulus spare;
    const dr_natural exponent = dr_exponent_of(C);
    const dr_modulus *M = dr_enter_modulus(C, &spare);
    if (!M)
        return;
    if (exponent.count == 0)
        C->result[0] = dr_poly_one(C->F);
    else
        dr_power_mod(M, &C->result[0], C->b, exponent);
}

drinfeld_status drinfeld_power_mod(drinfeld_poly **r, const drinfeld_poly *a,
                                   const uint8_t *exponent, size_t size,
                                   const drinfeld_modulus *modulus)
{
    dr_request request = dr_request_modulo(r, a, a, modulus);
    request.exponent = exponent;
    request.exponent_size = size;
    if (size > 0 && !exponent)
        request.lacks_argument = true;
    return dr_calculate(dr_do_power_mod, &request);
}

static void dr_do_compose_mod(dr_calculation *C)
{
    dr_modulus spare;
    const dr_modulus *M = dr_enter_modulus(C, &spare);
    if (M)
        C->result[0] = dr_substitute(M, C->a, C->b);
}

drinfeld_status drinfeld_compose_mod(drinfeld_poly **r, const drinfeld_poly *g,
                                     const drinfeld_poly *h, const drinfeld_modulus *modulus)
{
    dr_request request = dr_request_modulo(r, g, h, modulus);
    request.a_has_own_variable = true;
    return dr_calculate(dr_do_compose_mod, &request);
}

/* Modulo a constant every polynomial is zero, so the minimal polynomial is 1. */
static void dr_do_minpoly_mod(dr_calculation *C)
{
    dr_modulus spare;
    const dr_modulus *M = dr_enter_modulus(C, &spare);
    C->result[0] = M ? dr_minimal_polynomial(M, C->b) : dr_poly_one(C->F);
}

drinfeld_status drinfeld_minpoly_mod(drinfeld_poly **m, const drinfeld_poly *a,
                                     const drinfeld_modulus *modulus)
{
    const dr_request request = dr_request_modulo(m, a, a, modulus);
    return dr_calculate(dr_do_minpoly_mod, &request);
}

#endif
