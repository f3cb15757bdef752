/* The public arithmetic modulo a prepared polynomial. */
#ifndef DR_API_RESIDUES_H
#define DR_API_RESIDUES_H

#include "calculation.h"

drinfeld_status drinfeld_modulus_new(drinfeld_modulus **modulus, const drinfeld_poly *f)
{
    if (modulus)
        *modulus = NULL;
    if (!modulus || !f)
        return dr_null_argument(dr_poly_context(f));
    const dr_fq *F = f->field;
    drinfeld_context *ctx = F->ctx;
    const size_t mark = dr_begin(ctx);
    dr_check_divisor(F, f->value.len);
    dr_announce_degree(F,
                       SIZE_MAX / 2); /* a later choice of kernels would spoil what is prepared */
    drinfeld_modulus *made = dr_allocate(ctx, sizeof *made);
    if (made) {
        *made = (drinfeld_modulus){.f = dr_publish(F, dr_monic_input(f), f->variable)};
        dr_release(ctx, mark);
    }
    if (made && made->f && f->value.len > 1 && !dr_in_buffer(ctx)) {
        dr_exchange_chunks(ctx, &made->chunks);
        dr_modulus_init(&made->M, F, made->f->value);
        dr_drop_chunks(ctx->chunk);
        dr_exchange_chunks(ctx, &made->chunks);
    }
    if (dr_failed(ctx))
        drinfeld_modulus_free(made);
    else
        *modulus = made;
    return dr_end(ctx, mark);
}

void drinfeld_modulus_free(drinfeld_modulus *modulus)
{
    if (modulus) {
        dr_drop_chunks(&modulus->chunks);
        drinfeld_poly_free(modulus->f);
    }
    dr_free(modulus);
}

/* Readies the modulus, reduces b, and makes room for the result. Returns NULL after a failure, and
 * modulo a constant, where every residue is zero. */
static const dr_modulus *dr_enter_modulus(dr_calculation *C, dr_modulus *spare)
{
    const drinfeld_modulus *given = C->request->modulus;
    const dr_poly f = given->f->value;
    if (f.len == 1)
        return NULL;
    if (!given->M.F)
        dr_modulus_init(spare, C->F, f);
    C->b = C->b.len < f.len ? C->b : dr_remainder(C->F, C->b, f, 0);
    C->result[0] = dr_poly_room(C->F, dr_degree(f));
    return dr_failed(C->F->ctx) ? NULL : given->M.F ? &given->M : spare;
}

static void dr_do_multiply_mod(dr_calculation *C)
{
    dr_modulus spare;
    const dr_modulus *M = dr_enter_modulus(C, &spare);
    if (M)
        dr_mul_mod(M, C->result, C->a.len <= M->n ? C->a : dr_remainder(C->F, C->a, M->f, 0), C->b);
}

drinfeld_status drinfeld_multiply_mod(drinfeld_poly **r, const drinfeld_poly *a,
                                      const drinfeld_poly *b, const drinfeld_modulus *modulus)
{
    return dr_calculate(
        dr_do_multiply_mod,
        &(dr_request){{r}, a, b, .count = 1, .modulus = modulus, .missing = !modulus});
}

static void dr_do_invert_mod(dr_calculation *C)
{
    const dr_poly f = C->request->modulus->f->value;
    if (f.len > 1)
        C->result[0] = dr_poly_invert(C->F, dr_remainder(C->F, C->a, f, 0), f);
    dr_require(C->F->ctx, f.len == 1 || C->result[0].len, DRINFELD_NO_INVERSE,
               "there is no inverse: it shares a factor with the modulus");
}

drinfeld_status drinfeld_invert_mod(drinfeld_poly **r, const drinfeld_poly *a,
                                    const drinfeld_modulus *modulus)
{
    return dr_calculate(
        dr_do_invert_mod,
        &(dr_request){{r}, a, a, .count = 1, .modulus = modulus, .missing = !modulus});
}

static void dr_do_power_mod(dr_calculation *C)
{
    dr_modulus spare;
    const dr_natural exponent = dr_exponent_of(C);
    const dr_modulus *M = dr_enter_modulus(C, &spare);
    if (M && exponent.count)
        dr_power_mod(M, C->result, C->b, exponent);
    else if (M)
        C->result[0] = dr_poly_one(C->F);
}

drinfeld_status drinfeld_power_mod(drinfeld_poly **r, const drinfeld_poly *a,
                                   const uint8_t *exponent, size_t size,
                                   const drinfeld_modulus *modulus)
{
    return dr_calculate(dr_do_power_mod, &(dr_request){{r},
                                                       a,
                                                       a,
                                                       .count = 1,
                                                       .exponent = exponent,
                                                       .size = size,
                                                       .modulus = modulus,
                                                       .missing = !modulus || (!exponent && size)});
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
    return dr_calculate(
        dr_do_compose_mod,
        &(dr_request){
            {r}, g, h, .count = 1, .modulus = modulus, .missing = !modulus, .any_name = true});
}

static void dr_do_minpoly_mod(dr_calculation *C)
{
    dr_modulus spare;
    const dr_modulus *M = dr_enter_modulus(C, &spare);
    C->result[0] = M ? dr_minimal_polynomial(M, C->b) : dr_poly_one(C->F);
}

drinfeld_status drinfeld_minpoly_mod(drinfeld_poly **m, const drinfeld_poly *a,
                                     const drinfeld_modulus *modulus)
{
    return dr_calculate(
        dr_do_minpoly_mod,
        &(dr_request){{m}, a, a, .count = 1, .modulus = modulus, .missing = !modulus});
}

#endif
