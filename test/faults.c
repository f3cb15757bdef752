/* Runs each public operation under a failing allocator, in small buffers, and with an observer that
 * cancels it. It must give the right answer or the right status, leak nothing, and leave a context
 * that still works. */
#include "check.h"

/* Those before IRREDUCIBLE are given an input with repeated factors. */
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
    ANY_RANK,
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
    LISTS,
    FRACTION,
    LOGARITHM,
    EMBEDDING,
    OPERATIONS
} operation;

enum { ANSWER_SIZE = 2048 };

/* An operation, with the texts of its input and of its answer. */
typedef struct {
    const field_name *field;
    operation operation;
    char input[ANSWER_SIZE], expected[ANSWER_SIZE];
} trial;

/* The objects that a trial makes. The inputs are f, g and one. The answer is in `first` and
 * `second`, in `factors`, or in `number`. */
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
    if (status == DRINFELD_OK)
        status = drinfeld_power_mod(&power, m->g, (uint8_t[]){1, 3}, 2, M);
    if (status == DRINFELD_OK)
        status = drinfeld_invert_mod(&inverse, power, M);
    if (status == DRINFELD_OK)
        status = drinfeld_compose_mod(&composition, m->f, inverse, M);
    if (status == DRINFELD_OK)
        status = drinfeld_minpoly_mod(&m->first, composition, M);
    drinfeld_poly_free(power);
    drinfeld_poly_free(inverse);
    drinfeld_poly_free(composition);
    drinfeld_modulus_free(M);
    return status;
}

/* This avoids drinfeld_set, which would clear the message of a failure. */
static void set_notation(drinfeld_context *ctx, size_t notation)
{
    ctx->options[DRINFELD_PRINT] = notation;
    ctx->options[DRINFELD_NOTATION] = notation;
}

static drinfeld_status by_way_of_decimal(made *m)
{
    char *text;
    set_notation(m->F->ctx, DRINFELD_NOTATION_DECIMAL);
    drinfeld_status status = drinfeld_poly_text(&text, m->f);
    if (status == DRINFELD_OK)
        status = drinfeld_poly_parse(&m->first, m->F, text, strlen(text));
    set_notation(m->F->ctx, DRINFELD_NOTATION_TEXT);
    drinfeld_text_free(text);
    return status;
}

static drinfeld_status by_way_of_bytes(made *m)
{
    enum { SIZE = 32, LENGTH = 16 };
    uint8_t bytes[LENGTH * SIZE];
    const drinfeld_status status = drinfeld_poly_to_bytes(bytes, SIZE, LENGTH, m->f);
    if (status != DRINFELD_OK)
        return status;
    return drinfeld_poly_from_bytes(&m->first, m->F, bytes, SIZE, LENGTH);
}

static drinfeld_status roots_on_arrays(made *m)
{
    const uint64_t coefficients[] = {0, 1, 1, 0, 1, 0, 0, 0, 1};
    uint64_t roots[COUNT(coefficients) - 1];
    const bool is_big_prime = m->F->width > 1 && !m->F->base;
    if (is_big_prime)
        return DRINFELD_OK;
    return drinfeld_roots_u64(roots, &m->number, m->F, coefficients, COUNT(coefficients));
}

static drinfeld_status test_irreducibility(made *m)
{
    int irreducible = 0;
    const drinfeld_status status = drinfeld_is_irreducible(&irreducible, m->f);
    m->number = (size_t)irreducible;
    return status;
}

static drinfeld_status find_cofactors(made *m)
{
    drinfeld_poly *gcd;
    const drinfeld_status status = drinfeld_extended_gcd(&gcd, &m->first, &m->second, m->f, m->g);
    drinfeld_poly_free(gcd);
    return status;
}

/* Over a large field this takes g, whose factors are linear, so that only q - 1 must be factored.
 * The answer is the low byte of the order. */
static drinfeld_status find_order(made *m)
{
    uint8_t bytes[64];
    const drinfeld_poly *input = dr_natural_bits(m->F->order) > 32 ? m->g : m->f;
    const drinfeld_status status = drinfeld_order(bytes, sizeof bytes, input);
    if (status == DRINFELD_OK)
        m->number = bytes[sizeof bytes - 1];
    return status;
}

static drinfeld_status find_next_primitive(made *m)
{
    const size_t degree = dr_natural_bits(m->F->order) > 4 ? 1 : 5;
    return drinfeld_poly_next_primitive(&m->first, m->F, degree, DRINFELD_FEWEST, NULL);
}

/* Where there is no Conway polynomial that is quick to find, this reads a function in text. */
static drinfeld_status find_conway(made *m)
{
    const char *text = "polcyclo(6)^2/polcyclo(6)";
    if (m->F->base || m->F->p > 3)
        return drinfeld_poly_parse(&m->first, m->F, text, strlen(text));
    return drinfeld_poly_conway(&m->first, m->F, 6);
}

/* Takes the values of f at some points, the polynomial through them, and its recurrence. */
static drinfeld_status work_on_lists(made *m)
{
    const uint64_t integers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10};
    const size_t count = dr_min(COUNT(integers), dr_natural_size(m->F->order));
    drinfeld_poly *points, *values = NULL, *through = NULL;
    drinfeld_status status = drinfeld_poly_from_u64(&points, m->F, integers, count);
    if (status == DRINFELD_OK)
        status = drinfeld_evaluate_many(&values, m->f, points, count);
    if (status == DRINFELD_OK)
        status = drinfeld_interpolate(&through, points, count, values, count);
    if (status == DRINFELD_OK)
        status = drinfeld_recurrence(&m->first, NULL, through, COUNT(integers));
    drinfeld_poly_free(points);
    drinfeld_poly_free(values);
    drinfeld_poly_free(through);
    return status;
}

/* The base has a small order. The answers are the logarithm's low byte, and a minimal polynomial.
 */
static drinfeld_status find_logarithm(made *m)
{
    const char *text = dr_natural_bits(m->F->order) > 32 ? "-1" : m->F->base ? "t + 1" : "1";
    uint8_t bytes[16];
    drinfeld_poly *base, *power = NULL;
    drinfeld_status status = drinfeld_poly_parse(&base, m->F, text, strlen(text));
    if (status == DRINFELD_OK)
        status = drinfeld_power(&power, base, (uint8_t[]){100}, 1);
    if (status == DRINFELD_OK)
        status = drinfeld_element_order(bytes, sizeof bytes, base);
    if (status == DRINFELD_OK)
        status = drinfeld_log(bytes, sizeof bytes, power, base);
    if (status == DRINFELD_OK)
        status = drinfeld_element_minpoly(&m->first, power);
    m->number = status == DRINFELD_OK ? bytes[sizeof bytes - 1] : 0;
    drinfeld_poly_free(base);
    drinfeld_poly_free(power);
    return status;
}

static drinfeld_status embed_in_a_larger_field(made *m)
{
    drinfeld_field *larger;
    drinfeld_embedding *map = NULL;
    drinfeld_status status =
        drinfeld_field_extension(&larger, drinfeld_field_prime_field(m->F), 2 * m->F->degree, NULL);
    if (status == DRINFELD_OK)
        status = drinfeld_embedding_new(&map, m->F, larger, NULL);
    if (status == DRINFELD_OK)
        status = drinfeld_embed(&m->first, m->f, map);
    drinfeld_embedding_free(map);
    drinfeld_field_free(larger);
    return status;
}

/* For a module of rank 3: adds up the first polynomials of the answers that have any. */
static drinfeld_status ask_of_module(drinfeld_poly **sum, const drinfeld_module *phi, const made *m)
{
    enum { ROOM = 10, QUESTIONS = 4 };
    drinfeld_status status = drinfeld_poly_copy(sum, m->one);
    for (int question = 0; question < QUESTIONS && status == DRINFELD_OK; question++) {
        drinfeld_poly *answer[ROOM] = {NULL}, *before = *sum;
        if (question == 0)
            status = drinfeld_module_charpoly(answer, ROOM, phi);
        else if (question == 1)
            status = drinfeld_module_j_invariants(answer, ROOM, phi);
        else if (question == 2)
            status = drinfeld_module_image(answer, ROOM, phi, m->g);
        else
            status = drinfeld_module_act(answer, phi, m->g, m->g);
        *sum = NULL;
        if (status == DRINFELD_OK)
            status = drinfeld_add(sum, before, answer[0]);
        drinfeld_poly_free(before);
        for (size_t i = 0; i < ROOM; i++)
            drinfeld_poly_free(answer[i]);
    }
    return status;
}

static drinfeld_status work_on_module(made *m)
{
    const drinfeld_poly *const T[] = {m->g, m->one, m->g, m->one}, *const u[] = {m->g};
    drinfeld_module *phi, *psi = NULL;
    size_t height = 0;
    int isomorphic = 0;
    drinfeld_status status = drinfeld_module_new(&phi, T, COUNT(T), m->f);
    if (status == DRINFELD_OK)
        status = drinfeld_module_isogeny(&psi, phi, u, COUNT(u));
    if (status == DRINFELD_OK)
        status = drinfeld_module_is_isomorphic(&isomorphic, phi, psi);
    if (status == DRINFELD_OK)
        status = drinfeld_module_height(&height, psi);
    if (status == DRINFELD_OK)
        status = ask_of_module(&m->first, psi, m);
    m->number = status == DRINFELD_OK ? 2 * height + (size_t)isomorphic : 0;
    drinfeld_module_free(phi);
    drinfeld_module_free(psi);
    return status;
}

static drinfeld_status operate(made *m, operation op)
{
    size_t degrees[64];
    switch (op) {
    case SQUAREFREE:
        return drinfeld_squarefree(&m->factors, m->f);
    case ROOTS:
        return drinfeld_roots(&m->factors, m->f);
    case ROOTS_ON_ARRAYS:
        return roots_on_arrays(m);
    case DEGREES:
        return drinfeld_degrees(degrees, COUNT(degrees), &m->number, m->f);
    case IRREDUCIBLE:
        return test_irreducibility(m);
    case HASSE:
        return drinfeld_hasse(&m->first, m->g, m->one, m->f, 61);
    case SUPERSINGULAR:
        return drinfeld_supersingular(&m->first, m->g, m->one, m->f);
    case FROBENIUS:
        return drinfeld_frobenius(&m->first, &m->second, m->g, m->one, m->f);
    case J_INVARIANT:
        return drinfeld_j_invariant(&m->first, m->g, m->one, m->f);
    case ANY_RANK:
        return work_on_module(m);
    case CM_MODULE:
        return drinfeld_cm_module(&m->first, &m->second, m->one, m->f);
    case RANDOM:
        return drinfeld_poly_random_irreducible(&m->first, m->F, 2);
    case FIRST:
        return drinfeld_poly_first_irreducible(&m->first, m->F, 3);
    case BEZOUT:
        return find_cofactors(m);
    case RESULTANT:
        return drinfeld_resultant(&m->first, m->f, m->g);
    case MODULO:
        return work_modulo(m);
    case ORDER:
        return find_order(m);
    case NEXT:
        return find_next_primitive(m);
    case CONWAY:
        return find_conway(m);
    case NOTATION:
        return by_way_of_decimal(m);
    case LISTS:
        return work_on_lists(m);
    case FRACTION:
        return drinfeld_fraction(&m->first, &m->second, m->g, m->f, 1);
    case LOGARITHM:
        return find_logarithm(m);
    case EMBEDDING:
        return embed_in_a_larger_field(m);
    case BYTES:
        return by_way_of_bytes(m);
    default:
        return drinfeld_factor(&m->factors, m->f);
    }
}

static drinfeld_status make_inputs(made *m, drinfeld_context *ctx, const trial *t)
{
    const char *g = "(x + 1)^2*x";
    drinfeld_status status = drinfeld_field_parse(&m->F, ctx, t->field->q, t->field->modulus);
    if (status == DRINFELD_OK && m->F->base)
        status = drinfeld_field_name_generator(m->F, "t");
    if (status == DRINFELD_OK)
        status = drinfeld_poly_parse(&m->f, m->F, t->input, strlen(t->input));
    if (status == DRINFELD_OK)
        status = drinfeld_poly_parse(&m->g, m->F, g, strlen(g));
    if (status == DRINFELD_OK)
        status = drinfeld_poly_from_u64(&m->one, m->F, (uint64_t[]){1}, 1);
    return status;
}

static drinfeld_status print_answer(char *answer, const made *m)
{
    char *text = NULL;
    drinfeld_status status = DRINFELD_OK;
    if (m->first)
        status = drinfeld_poly_text(&text, m->first);
    else if (m->factors)
        status = drinfeld_factors_text(&text, m->factors);
    snprintf(answer, ANSWER_SIZE, "%u %s", (unsigned)m->number, text ? text : "");
    drinfeld_text_free(text);
    return status;
}

static void free_made(made *m)
{
    drinfeld_poly *polys[] = {m->f, m->g, m->one, m->first, m->second};
    for (size_t i = 0; i < COUNT(polys); i++)
        drinfeld_poly_free(polys[i]);
    drinfeld_factors_free(m->factors);
    drinfeld_field_free(m->F);
}

/* Runs a whole trial, from making the field to printing the answer, and frees everything. */
static drinfeld_status attempt(drinfeld_context *ctx, const trial *t, char *answer)
{
    made m = {0};
    const uint64_t method = t->operation == FACTOR_BY_MATRIX ? DRINFELD_MATRIX : DRINFELD_SWEEP;
    OK(drinfeld_set(ctx, DRINFELD_SEED, seed));
    OK(drinfeld_set(ctx, DRINFELD_METHOD, method));
    drinfeld_status status = make_inputs(&m, ctx, t);
    if (status == DRINFELD_OK)
        status = operate(&m, t->operation);
    if (status == DRINFELD_OK)
        status = print_answer(answer, &m);
    else
        CHECK(!m.first && !m.second && !m.factors && !m.number && *drinfeld_message(ctx));
    free_made(&m);
    CHECK(holds_only_scratch(ctx));
    return status;
}

/* Runs a trial, which must give the expected answer or the allowed status. Returns whether it
 * failed. */
static bool fails(drinfeld_context *ctx, const trial *t, drinfeld_status allowed)
{
    char answer[ANSWER_SIZE];
    const drinfeld_status status = attempt(ctx, t, answer);
    CHECK(status ? status == allowed : !strcmp(answer, t->expected));
    return status != DRINFELD_OK;
}

/* The degree is lower where the arithmetic is slower. */
static size_t factor_degree(const dr_fq *F)
{
    if (F->packed)
        return 9;
    return F->base || F->width > 1 ? 3 : 6;
}

/* Writes an input that suits the trial's operation, as a product of irreducible polynomials. */
static void write_input(trial *t)
{
    const operation op = t->operation;
    const bool is_factoring = op < IRREDUCIBLE;
    const bool needs_irreducible =
        op == IRREDUCIBLE || op == FROBENIUS || op == J_INVARIANT || op == ANY_RANK;
    drinfeld_field *F = open_field(t->field, 0);
    drinfeld_poly *first, *second;
    char *first_text, *second_text;
    OK(drinfeld_poly_random_irreducible(&first, F, factor_degree(F)));
    OK(drinfeld_poly_first_irreducible(&second, F, is_factoring ? factor_degree(F) : 2));
    OK(drinfeld_poly_text(&first_text, first));
    OK(drinfeld_poly_text(&second_text, second));
    snprintf(t->input, sizeof t->input, "(%s)*(%s)*%s", first_text,
             needs_irreducible ? "1" : second_text, is_factoring ? "(x^2 + x)^2" : "1");
    drinfeld_context_free(F->ctx);
}

/* Makes a trial, and finds its expected answer by a run without faults. */
static void prepare(trial *t, const field_name *name, operation op)
{
    *t = (trial){.field = name, .operation = op};
    write_input(t);
    drinfeld_context *ctx;
    OK(drinfeld_context_new(&ctx));
    OK(attempt(ctx, t, t->expected));
    digest(t->expected);
    drinfeld_context_free(ctx);
}

/* The state of an allocator or an observer that fails once. */
typedef struct {
    size_t countdown; /* the calls that succeed before that */
    size_t live;      /* the bytes that are allocated and not yet freed */
} fuse;

/* Counts a call, and returns whether it is the one to fail. The countdown then wraps round. */
static bool blows(fuse *f)
{
    const bool now = f->countdown == 0;
    f->countdown--;
    return now;
}

static void *failing_allocator(void *user, void *block, size_t size)
{
    fuse *f = user;
    if (block) {
        f->live -= size;
        free(block);
        return NULL;
    }
    const bool refuse = blows(f);
    if (refuse)
        return NULL;
    f->live += size;
    return malloc(size);
}

static int cancelling_observer(void *user, const drinfeld_event *event)
{
    (void)event;
    return blows(user);
}

/* Returns the next call at which to plant a fault. With low crossovers each request for scratch
 * memory is an allocation, and there are too many to try them all, so some are skipped at random.
 * The normal build tries every one. */
static size_t next_fault(size_t k)
{
    return k + 1 + below(DR_TUNED(1, k / 2 + 1));
}

/* Plants a fault at later and later calls, until the trial ends before reaching it. */
static void each_fault(const trial *t, drinfeld_status kind)
{
    bool failed = true;
    for (size_t k = 0; failed; k = next_fault(k)) {
        fuse memory = {.countdown = kind == DRINFELD_CANCELLED ? SIZE_MAX : k};
        fuse patience = {.countdown = k};
        drinfeld_context *ctx;
        snprintf(detail, sizeof detail, "operation %d, fault %u of kind %d", t->operation,
                 (unsigned)k, kind);
        const drinfeld_status status =
            drinfeld_context_with_allocator(&ctx, failing_allocator, &memory);
        if (status != DRINFELD_OK)
            continue;
        drinfeld_observe(ctx, kind == DRINFELD_CANCELLED ? cancelling_observer : NULL, &patience);
        failed = fails(ctx, t, kind);
        /* Now and then, check that the same context can go on to do the job. */
        if (failed && k % 8 == 1)
            CHECK(!fails(ctx, t, DRINFELD_OK));
        drinfeld_context_free(ctx);
        CHECK(memory.live == 0);
    }
}

/* Tries larger and larger buffers, at an odd address, until one is enough. */
static void each_buffer(const trial *t)
{
    drinfeld_context *ctx;
    bool failed = true;
    for (size_t size = 1; failed; size += 8 + size / 16) {
        unsigned char *buffer = malloc(size + 1);
        snprintf(detail, sizeof detail, "operation %d, buffer of %u", t->operation, (unsigned)size);
        const drinfeld_status status = drinfeld_context_in_buffer(&ctx, buffer + 1, size);
        if (status == DRINFELD_OK)
            failed = fails(ctx, t, DRINFELD_OUT_OF_MEMORY);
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

/* If a small request took over the large spare chunk, the large one could not be met again. */
static void spare_chunks(void)
{
    enum { SMALL = 20000, LARGE = 200000 };
    drinfeld_context *ctx;
    OK(drinfeld_context_new(&ctx));
    OK(drinfeld_set(ctx, DRINFELD_BUDGET, 3 * LARGE / 2));
    const size_t mark = dr_mark(ctx);
    CHECK(dr_scratch(ctx, LARGE) != NULL);
    dr_release(ctx, mark);
    CHECK(dr_scratch(ctx, SMALL) != NULL);
    CHECK(dr_scratch(ctx, LARGE) != NULL);
    dr_release(ctx, mark);
    drinfeld_context_free(ctx);
}

void test_faults(void)
{
    static const field_name fields[] = {{"2", NULL},       {"3", NULL},      {"2^60-93", NULL},
                                        {"2^64+13", NULL}, {"2^8", "0x11b"}, {"27", NULL}};
    run_over("faults", faults, fields, COUNT(fields));
    run("a budget is not wasted on spare chunks", spare_chunks);
}
