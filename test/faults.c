/* Each public operation under failing allocators, small buffers and cancellation: the right answer
 * or a clean status, no leak, and a context that still works. */
#include "check.h"

typedef enum {
    FACTOR,
    FACTOR_BY_MATRIX,
    SQUAREFREE,
    ROOTS,
    ROOTS_ON_ARRAYS,
    DEGREES,
    IRREDUCIBLE,
    HASSE,
    SUPERSINGULAR,
    FROBENIUS,
    J_INVARIANT,
    CM_MODULE,
    RANDOM,
    FIRST,
    BYTES,
    BEZOUT,
    RESULTANT,
    MODULO,
    ORDER,
    NEXT,
    CONWAY,
    NOTATION,
    OPERATIONS
} operation;

enum { ANSWER_SIZE = 2048 };

/* An operation, with the texts of its input and of its answer. */
typedef struct {
    const field_name *field;
    operation operation;
    char input[ANSWER_SIZE], expected[ANSWER_SIZE];
} trial;

/* What a trial makes. */
typedef struct {
    drinfeld_field *F;
    drinfeld_poly *f, *g, *one, *first, *second;
    drinfeld_factors *factors;
    size_t number;
} made;

static drinfeld_status work_modulo(made *m)
{
    drinfeld_modulus *M;
    drinfeld_poly *power = NULL, *inverse = NULL, *composition = NULL;
    drinfeld_status status = drinfeld_modulus_new(&M, m->f);
    status = status ? status : drinfeld_power_mod(&power, m->g, (uint8_t[]){1, 3}, 2, M);
    status = status ? status : drinfeld_invert_mod(&inverse, power, M);
    status = status ? status : drinfeld_compose_mod(&composition, m->f, inverse, M);
    status = status ? status : drinfeld_minpoly_mod(&m->first, composition, M);
    drinfeld_poly_free(power);
    drinfeld_poly_free(inverse);
    drinfeld_poly_free(composition);
    drinfeld_modulus_free(M);
    return status;
}

static drinfeld_status by_way_of_decimal(made *m)
{
    char *text;
    m->F->ctx->options[DRINFELD_PRINT] = m->F->ctx->options[DRINFELD_NOTATION] =
        DRINFELD_NOTATION_DECIMAL;
    drinfeld_status status = drinfeld_poly_text(&text, m->f);
    status = status ? status : drinfeld_poly_parse(&m->first, m->F, text, strlen(text));
    m->F->ctx->options[DRINFELD_PRINT] = m->F->ctx->options[DRINFELD_NOTATION] = 0;
    drinfeld_text_free(text);
    return status;
}

static drinfeld_status operate(made *m, operation op)
{
    size_t degrees[64];
    uint64_t roots[8];
    uint8_t bytes[16 * 32];
    int irreducible = 0;
    drinfeld_poly *third;
    drinfeld_status status;
    switch (op) {
    case SQUAREFREE:
        return drinfeld_squarefree(&m->factors, m->f);
    case ROOTS:
        return drinfeld_roots(&m->factors, m->f);
    case ROOTS_ON_ARRAYS:
        return m->F->width > 1 && !m->F->base
                   ? DRINFELD_OK
                   : drinfeld_roots_u64(roots, &m->number, m->F,
                                        (uint64_t[]){0, 1, 1, 0, 1, 0, 0, 0, 1}, 9);
    case DEGREES:
        return drinfeld_degrees(degrees, COUNT(degrees), &m->number, m->f);
    case IRREDUCIBLE:
        status = drinfeld_is_irreducible(&irreducible, m->f);
        m->number = (size_t)irreducible;
        return status;
    case HASSE:
        return drinfeld_hasse(&m->first, m->g, m->one, m->f, 61);
    case SUPERSINGULAR:
        return drinfeld_supersingular(&m->first, m->g, m->one, m->f);
    case FROBENIUS:
        return drinfeld_frobenius(&m->first, &m->second, m->g, m->one, m->f);
    case J_INVARIANT:
        return drinfeld_j_invariant(&m->first, m->g, m->one, m->f);
    case CM_MODULE:
        return drinfeld_cm_module(&m->first, &m->second, m->one, m->f);
    case RANDOM:
        return drinfeld_poly_random_irreducible(&m->first, m->F, 2);
    case FIRST:
        return drinfeld_poly_first_irreducible(&m->first, m->F, 3);
    case BEZOUT:
        status = drinfeld_extended_gcd(&third, &m->first, &m->second, m->f, m->g);
        drinfeld_poly_free(third);
        return status;
    case RESULTANT:
        return drinfeld_resultant(&m->first, m->f, m->g);
    case MODULO:
        return work_modulo(m);
    case ORDER:
        status = drinfeld_order(bytes, 64, dr_natural_bits(m->F->order) > 32 ? m->g : m->f);
        m->number = status ? 0 : bytes[63];
        return status;
    case NEXT:
        return drinfeld_poly_next_primitive(
            &m->first, m->F, dr_natural_bits(m->F->order) > 4 ? 1 : 5, DRINFELD_FEWEST, NULL);
    case CONWAY:
        return m->F->base || m->F->p > 3
                   ? drinfeld_poly_parse(&m->first, m->F, "polcyclo(6)^2/polcyclo(6)", 25)
                   : drinfeld_poly_conway(&m->first, m->F, 6);
    case NOTATION:
        return by_way_of_decimal(m);
    case BYTES:
        status = drinfeld_poly_to_bytes(bytes, 32, 16, m->f);
        return status ? status : drinfeld_poly_from_bytes(&m->first, m->F, bytes, 32, 16);
    default:
        return drinfeld_factor(&m->factors, m->f);
    }
}

/* From the field to the answer's text, freeing everything on the way out. */
static drinfeld_status attempt(drinfeld_context *ctx, const trial *t, char *answer)
{
    made m = {0};
    char *text = NULL;
    OK(drinfeld_set(ctx, DRINFELD_SEED, seed));
    OK(drinfeld_set(ctx, DRINFELD_METHOD, t->operation == FACTOR_BY_MATRIX));
    drinfeld_status status = drinfeld_field_parse(&m.F, ctx, t->field->q, t->field->modulus);
    if (!status && m.F->base)
        status = drinfeld_field_name_generator(m.F, "t");
    status = status ? status : drinfeld_poly_parse(&m.f, m.F, t->input, strlen(t->input));
    status = status ? status : drinfeld_poly_parse(&m.g, m.F, "(x + 1)^2*x", 11);
    status = status ? status : drinfeld_poly_from_u64(&m.one, m.F, (uint64_t[]){1}, 1);
    status = status ? status : operate(&m, t->operation);
    CHECK(!status || (!m.first && !m.second && !m.factors && !m.number && *drinfeld_message(ctx)));
    if (!status && (m.first || m.factors))
        status =
            m.first ? drinfeld_poly_text(&text, m.first) : drinfeld_factors_text(&text, m.factors);
    snprintf(answer, ANSWER_SIZE, "%u %s", (unsigned)m.number, text ? text : "");
    drinfeld_poly *polys[] = {m.f, m.g, m.one, m.first, m.second};
    for (size_t i = 0; i < COUNT(polys); i++)
        drinfeld_poly_free(polys[i]);
    drinfeld_text_free(text);
    drinfeld_factors_free(m.factors);
    drinfeld_field_free(m.F);
    CHECK(holds_only_scratch(ctx));
    return status;
}

/* Returns whether the attempt failed, which it may only with the given status. */
static bool fails(drinfeld_context *ctx, const trial *t, drinfeld_status allowed)
{
    char answer[ANSWER_SIZE];
    const drinfeld_status status = attempt(ctx, t, answer);
    CHECK(status ? status == allowed : !strcmp(answer, t->expected));
    return status != DRINFELD_OK;
}

static void prepare(trial *t, const field_name *name, operation op)
{
    drinfeld_field *F = open_field(name, 0);
    drinfeld_poly *irreducible, *other;
    char *one, *two;
    const size_t degree = F->packed ? 9 : F->base || F->width > 1 ? 3 : 6;
    *t = (trial){.field = name, .operation = op};
    OK(drinfeld_poly_random_irreducible(&irreducible, F, degree));
    OK(drinfeld_poly_first_irreducible(&other, F, op < IRREDUCIBLE ? degree : 2));
    OK(drinfeld_poly_text(&one, irreducible));
    OK(drinfeld_poly_text(&two, other));
    const bool alone = op == IRREDUCIBLE || op == FROBENIUS || op == J_INVARIANT;
    snprintf(t->input, sizeof t->input, "(%s)*(%s)*%s", one, alone ? "1" : two,
             op < IRREDUCIBLE ? "(x^2 + x)^2" : "1");
    drinfeld_context_free(F->ctx);
    drinfeld_context *ctx;
    OK(drinfeld_context_new(&ctx));
    OK(attempt(ctx, t, t->expected));
    digest(t->expected);
    drinfeld_context_free(ctx);
}

typedef struct {
    size_t countdown, live;
} fuse;

static void *failing_allocator(void *user, void *block, size_t size)
{
    fuse *f = user;
    if (block) {
        f->live -= size;
        free(block);
        return NULL;
    }
    if (f->countdown-- == 0)
        return NULL;
    f->live += size;
    return malloc(size);
}

static int cancelling_observer(void *user, const drinfeld_event *event)
{
    (void)event;
    return ((fuse *)user)->countdown-- == 0;
}

/* The test build makes each request for scratch memory an allocation, and there are too many of
 * those to try them all. The normal build tries every one of its own. */
static size_t next_fault(size_t k)
{
    return k + 1 + below(DR_TUNED(1, k / 2 + 1));
}

static void each_fault(const trial *t, drinfeld_status kind)
{
    bool failed = true;
    for (size_t k = 0; failed; k = next_fault(k)) {
        fuse memory = {kind == DRINFELD_CANCELLED ? SIZE_MAX : k, 0}, patience = {k, 0};
        drinfeld_context *ctx;
        snprintf(detail, sizeof detail, "operation %d, fault %u of kind %d", t->operation,
                 (unsigned)k, kind);
        if (drinfeld_context_with_allocator(&ctx, failing_allocator, &memory) != DRINFELD_OK)
            continue;
        drinfeld_observe(ctx, kind == DRINFELD_CANCELLED ? cancelling_observer : NULL, &patience);
        failed = fails(ctx, t, kind);
        if (failed && k % 8 == 1)
            CHECK(!fails(ctx, t, DRINFELD_OK));
        drinfeld_context_free(ctx);
        CHECK(memory.live == 0);
    }
}

static void each_buffer(const trial *t)
{
    drinfeld_context *ctx;
    bool failed = true;
    for (size_t size = 1; failed; size += 8 + size / 16) {
        unsigned char *buffer = malloc(size + 1);
        snprintf(detail, sizeof detail, "operation %d, buffer of %u", t->operation, (unsigned)size);
        failed = drinfeld_context_in_buffer(&ctx, buffer + 1, size) ||
                 fails(ctx, t, DRINFELD_OUT_OF_MEMORY);
        CHECK(drinfeld_peak_memory(ctx) <= size);
        free(buffer);
    }
}

static void faults(const field_name *name)
{
    for (operation op = FACTOR; op < OPERATIONS; op++) {
        trial t;
        prepare(&t, name, op);
        each_fault(&t, DRINFELD_OUT_OF_MEMORY);
        each_fault(&t, DRINFELD_CANCELLED);
        each_buffer(&t);
    }
}

void test_faults(void)
{
    static const field_name fields[] = {{"2", NULL},       {"3", NULL},      {"2^60-93", NULL},
                                        {"2^64+13", NULL}, {"2^8", "0x11b"}, {"27", NULL}};
    run_over("faults", faults, fields, COUNT(fields));
}
