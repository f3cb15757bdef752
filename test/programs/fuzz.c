/* For libFuzzer: the tool's reader and both parsers. Whatever is read must print as text that reads
 * back as the same text. The first two bytes choose the field and the options. */
#include "tools/tool.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void insist(bool holds)
{
    if (!holds)
        abort();
}

/* A few bytes at a time, as a pipe may give them. */
static long trickle(void *user, char *bytes, size_t size)
{
    buffer *rest = user;
    size = rest->size ? (rest->size - 1) % (size < 7 ? size : 7) + 1 : 0;
    memcpy(bytes, rest->bytes, size);
    rest->bytes += size;
    rest->size -= size;
    return (long)size;
}

static void round_trip(drinfeld_context *ctx, drinfeld_field *field, const char *text, size_t size)
{
    drinfeld_poly *f, *g;
    char *first, *second;
    const drinfeld_status status = drinfeld_poly_parse(&f, field, text, size);
    if (status != DRINFELD_OK) {
        insist(!f && *drinfeld_message(ctx));
        insist(drinfeld_error_offset(ctx) <= size || status == DRINFELD_BAD_ARGUMENT);
        return;
    }
    insist(drinfeld_text_check(ctx, text, size) == DRINFELD_OK);
    if (drinfeld_poly_text(&first, f) == DRINFELD_BAD_ARGUMENT && drinfeld_get(ctx, DRINFELD_PRINT))
        return;
    insist(drinfeld_poly_parse(&g, field, first, strlen(first)) == DRINFELD_OK);
    insist(drinfeld_poly_text(&second, g) == DRINFELD_OK && !strcmp(first, second));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const fields[][2] = {{"2", NULL},      {"7", NULL},    {"2^64+13", NULL},
                                            {"4", "a^2+a+1"}, {"9", "t^2+1"}, {"9", NULL},
                                            {"16", "conway"}};
    if (size < 3)
        return 0;
    const unsigned choice = data[0] % 8, mode = data[0] / 8U, more = data[1],
                   notation = more % 32 < 11 ? more % 32 : 0;
    data++;
    size--;
    char *text = calloc(size, 1);
    drinfeld_context *ctx;
    drinfeld_field *field;
    insist(text && drinfeld_context_new(&ctx) == DRINFELD_OK);
    memcpy(text, data + 1, --size);
    drinfeld_set(ctx, DRINFELD_MAX_DEGREE, 100);
    drinfeld_set(ctx, DRINFELD_MAX_FIELD_BITS, 70);
    drinfeld_set(ctx, DRINFELD_LIST_ORDER, mode % 3);
    drinfeld_set(ctx, DRINFELD_INTEGERS, mode / 3 % 4);
    drinfeld_set(ctx, DRINFELD_NOTATION, notation);
    drinfeld_set(ctx, DRINFELD_PRINT, notation);
    drinfeld_set(ctx, DRINFELD_WIDTH, more / 32 % 2 ? 8 : 0);
    if (choice == 7) { /* an order, and after a zero byte, a modulus */
        const char *modulus = strlen(text) < size ? text + strlen(text) + 1 : NULL;
        drinfeld_integer_parse((uint8_t[9]){0}, 9, &(int){0}, ctx, text);
        if (!(modulus && !strcmp(modulus, "conway")) &&
            drinfeld_field_parse(&field, ctx, text, modulus) == DRINFELD_OK)
            round_trip(ctx, field, "x - 1", 5);
    } else {
        insist(drinfeld_field_parse(&field, ctx, fields[choice][0], fields[choice][1]) ==
               DRINFELD_OK);
        round_trip(ctx, field, (const char *)data + 1, size);
        buffer rest = {text, size, 0};
        reader r = {.source = trickle, .user = &rest, .column = more / 64 == 2 ? "2" : "f"};
        neighbour before = {"", 0};
        while (more / 64 && (more / 64 == 1 ? read_record(&r) : read_cell(&r))) {
            seems_joined(&before, &r.record);
            if (words_alone(r.record.bytes))
                shares_a_word(r.record.bytes, text, size);
            round_trip(ctx, field, r.record.bytes, r.record.size);
        }
        close_reader(&r);
    }
    drinfeld_context_free(ctx);
    free(text);
    return 0;
}
