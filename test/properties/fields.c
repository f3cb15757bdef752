/* The fields that the properties run over, and the contexts that hold them. */
#include "properties.h"

/* One for each representation, and for each kernel that a size of prime or of degree selects. */
const field_spec field_specs[] = {{"2", 0, 2, 1, .reach = 17000},
                                  {"3", 0, 3, 1, .reach = 2200},
                                  {"7", 0, 7, 1, .reach = 1000},
                                  {"127", 0, 127, 1, .reach = 800},
                                  {"2039", 0, 2039, 1, .reach = 1100},
                                  {"12289", 0, 12289, 1, .reach = 800},
                                  {"998244353", 0, 998244353, 1, .reach = 800},
                                  {"2^31-1", 31, -1, 1, .reach = 800},
                                  {"2^32-5", 32, -5, 1, .reach = 400},
                                  {"2^50-27", 50, -27, 1, .reach = 800},
                                  {"2^60-93", 60, -93, 1, .reach = 700},
                                  {"2^64-59", 64, -59, 1, .reach = 400},
                                  {"2^127-1", 127, -1, 1, .reach = 130},
                                  {"2^192-237", 192, -237, 1, .reach = 42},
                                  {"2^255-19", 255, -19, 1, .reach = 70},
                                  {"2^521-1", 521, -1, 1, .reach = 42},
                                  {"4", 0, 2, 2, .reach = 600},
                                  {"2^8", 0, 2, 8, .reach = 400},
                                  {"2^13", 0, 2, 13, .reach = 330, .dense = true},
                                  {"2^32", 0, 2, 32, .reach = 200},
                                  {"2^63", 0, 2, 63, .reach = 170},
                                  {"2^64", 0, 2, 64, .reach = 170, .dense = true},
                                  {"2^67", 0, 2, 67, .reach = 90},
                                  {"2^128", 0, 2, 128, .reach = 70, .dense = true},
                                  {"9", 0, 3, 2, .reach = 330},
                                  {"3^5", 0, 3, 5, .reach = 170, .dense = true},
                                  {"3^29", 0, 3, 29, .reach = 50},
                                  {"251^4", 0, 251, 4, .reach = 70, .dense = true},
                                  {"(2^31-1)^2", 31, -1, 2, .reach = 100},
                                  {"(2^64+13)^2", 64, 13, 2, .reach = 30}};

const size_t field_spec_count = COUNT(field_specs);

setting here;

enum { BUFFER_BYTES = 48 << 20, MOST_DEGREE = 128 };

/* The modulus of the open field, if it is an extension. Its prime fits a word if it is dense. */
static uint64_t modulus[MOST_DEGREE + 1];
static void *buffer;

/* ---- Integers ------------------------------------------------------------------------------- */

static integer prime_of(const field_spec *spec)
{
    integer p = {{0}};
    if (spec->bits)
        p.byte[INTEGER_BYTES - 1 - spec->bits / 8] = (uint8_t)(1 << spec->bits % 8);
    int64_t carry = spec->offset;
    for (size_t i = INTEGER_BYTES; i--;) {
        carry += p.byte[i];
        p.byte[i] = (uint8_t)carry;
        carry = (carry - p.byte[i]) / 256;
    }
    return p;
}

static integer product_of(const integer *a, const integer *b)
{
    const size_t last = INTEGER_BYTES - 1;
    integer product;
    uint32_t sum = 0;
    for (size_t place = 0; place <= last; place++) {
        for (size_t i = 0; i <= place; i++)
            sum += (uint32_t)a->byte[last - i] * b->byte[last - (place - i)];
        product.byte[last - place] = (uint8_t)sum;
        sum /= 256;
    }
    return product;
}

static uint64_t word_of(const integer *a)
{
    uint64_t word = 0;
    for (size_t i = 0; i < INTEGER_BYTES; i++) {
        if (word >> 56)
            return 0;
        word = word << 8 | a->byte[i];
    }
    return word;
}

/* ---- Fields --------------------------------------------------------------------------------- */

static drinfeld_status make_field(drinfeld_field **field, drinfeld_context *context,
                                  const field_spec *spec, bool dense)
{
    const integer p = prime_of(spec);
    drinfeld_status status = spec->bits
                                 ? drinfeld_field_prime_bytes(field, context, p.byte, sizeof p.byte)
                                 : drinfeld_field_prime(field, context, (uint64_t)spec->offset);
    if (status != DRINFELD_OK || spec->k == 1)
        return status;
    drinfeld_field *prime = *field;
    drinfeld_poly *m = NULL;
    if (dense)
        OK(drinfeld_poly_from_u64(&m, prime, modulus, spec->k + 1));
    status = drinfeld_field_extension(field, prime, spec->k, m);
    drinfeld_poly_free(m);
    drinfeld_field_free(prime);
    return status;
}

static drinfeld_context *context_in_buffer(void)
{
    drinfeld_context *context;
    if (!buffer)
        buffer = malloc(BUFFER_BYTES);
    OK(drinfeld_context_in_buffer(&context, buffer, BUFFER_BYTES));
    return context;
}

bool has_field(const field_spec *spec)
{
    drinfeld_field *field;
    const drinfeld_status status = make_field(&field, context_in_buffer(), spec, false);
    REQUIRE(status == DRINFELD_OK || (status == DRINFELD_UNSUPPORTED && !is_full_build));
    return status == DRINFELD_OK;
}

drinfeld_field *same_field_in(drinfeld_context *context)
{
    drinfeld_field *field;
    OK(make_field(&field, context, here.spec, here.spec->dense));
    return field;
}

/* ---- Contexts ------------------------------------------------------------------------------- */

/* So that shares of work are tested on every machine, and in an order that nothing may rely on. */
static void run_backwards(void *user, drinfeld_task *task, void *data, size_t count)
{
    (void)user;
    while (count--)
        task(data, count);
}

static drinfeld_context *any_context(unsigned kernels)
{
    drinfeld_context *context;
    if (!is_full_build || below(4) == 1)
        context = context_in_buffer();
    else
        OK(drinfeld_context_new(&context));
    if (is_full_build && below(4) == 1)
        OK(drinfeld_set(context, DRINFELD_BUDGET, BUFFER_BYTES / 2));
    if (below(3) == 1)
        drinfeld_lend_threads(context, run_backwards, NULL, 2 + below(5));
    OK(drinfeld_set(context, DRINFELD_KERNELS, kernels));
    OK(drinfeld_set(context, DRINFELD_SEED, random_word()));
    return context;
}

/* A dense modulus is drawn until one is irreducible, and is kept while the field stays the same. */
void open_setting(const field_spec *spec, unsigned kernels)
{
    const bool is_known = here.spec == spec;
    here = (setting){.spec = spec, .context = any_context(kernels), .p = prime_of(spec)};
    here.q = here.p;
    for (size_t i = 1; i < spec->k; i++)
        here.q = product_of(&here.q, &here.p);
    here.word_p = word_of(&here.p);
    here.word_q = word_of(&here.q);
    drinfeld_status status = DRINFELD_REDUCIBLE;
    while (status == DRINFELD_REDUCIBLE) {
        for (size_t i = 0; spec->dense && !is_known && i <= spec->k; i++)
            modulus[i] = i < spec->k ? random_word() % here.word_p : 1;
        status = make_field(&here.field, here.context, spec, spec->dense);
        REQUIRE(status == DRINFELD_OK || (spec->dense && !is_known));
    }
    OK(status);
    here.size = drinfeld_field_element_size(here.field);
    if (is_full_build && spec->k > 1)
        OK(drinfeld_field_name_generator(here.field, "t"));
}

void close_setting(void)
{
    forget_polys(0);
    drinfeld_field_free(here.field);
    drinfeld_context_free(here.context);
}
