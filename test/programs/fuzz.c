/* A target for libFuzzer, which tries the library's parsers and the tool's reader.
 *
 * The first two bytes of the input choose the field and the options, and the rest is the text.
 * Nothing may crash, a refusal must have a message and a place, and whatever is read must print as
 * text that reads back as the same polynomial. */
#include "tools/tool.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const struct {
    const char *order, *modulus;
} fields[] = {{"2", NULL},    {"7", NULL}, {"2^64+13", NULL}, {"4", "a^2+a+1"},
              {"9", "t^2+1"}, {"9", NULL}, {"16", "conway"}};

enum { FIELD_COUNT = sizeof fields / sizeof *fields, HEADER_BYTES = 2 };

typedef enum { NO_FILE, PLAIN_FILE, COLUMN_BY_NUMBER, COLUMNS_BY_NAME } file_kind;

typedef struct {
    unsigned field; /* an index into `fields`, or FIELD_COUNT if the text itself is a field */
    unsigned list_order, integers, notation, width;
    file_kind file; /* how the text is also given to the tool's reader */
} settings;

static void insist(bool holds)
{
    if (!holds)
        abort();
}

/* Takes the lowest digit, in that base, off a number. */
static unsigned take_digit(unsigned *number, unsigned base)
{
    const unsigned digit = *number % base;
    *number /= base;
    return digit;
}

static settings settings_from(unsigned first_byte, unsigned second_byte)
{
    settings chosen;
    chosen.field = take_digit(&first_byte, FIELD_COUNT + 1);
    chosen.list_order = take_digit(&first_byte, 3);
    chosen.integers = take_digit(&first_byte, 4);
    chosen.notation = take_digit(&second_byte, 32);
    if (chosen.notation > DRINFELD_NOTATION_REFLECTED) /* so most inputs go to the grammar */
        chosen.notation = DRINFELD_NOTATION_TEXT;
    chosen.width = 8 * take_digit(&second_byte, 2);
    chosen.file = (file_kind)take_digit(&second_byte, 4);
    return chosen;
}

static drinfeld_context *new_context(const settings *chosen)
{
    drinfeld_context *ctx;
    insist(drinfeld_context_new(&ctx) == DRINFELD_OK);
    drinfeld_set(ctx, DRINFELD_MAX_DEGREE, 100); /* these two keep each run short */
    drinfeld_set(ctx, DRINFELD_MAX_FIELD_BITS, 70);
    drinfeld_set(ctx, DRINFELD_LIST_ORDER, chosen->list_order);
    drinfeld_set(ctx, DRINFELD_INTEGERS, chosen->integers);
    drinfeld_set(ctx, DRINFELD_NOTATION, chosen->notation);
    drinfeld_set(ctx, DRINFELD_PRINT, chosen->notation);
    drinfeld_set(ctx, DRINFELD_WIDTH, chosen->width);
    return ctx;
}

/* Nothing is freed here, since freeing the context must free it all. */
static void round_trip(drinfeld_context *ctx, drinfeld_field *field, const char *text, size_t size)
{
    drinfeld_poly *f, *g;
    char *first, *second;
    drinfeld_status status = drinfeld_poly_parse(&f, field, text, size);
    if (status != DRINFELD_OK) {
        insist(!f && *drinfeld_message(ctx));
        insist(drinfeld_error_offset(ctx) <= size || status == DRINFELD_BAD_ARGUMENT);
        return;
    }
    insist(drinfeld_text_check(ctx, text, size) == DRINFELD_OK);

    status = drinfeld_poly_text(&first, f);
    const bool is_unfit = status == DRINFELD_BAD_ARGUMENT || status == DRINFELD_NEEDS_WIDTH;
    if (is_unfit && drinfeld_get(ctx, DRINFELD_PRINT))
        return; /* not every notation can write every polynomial */
    insist(drinfeld_poly_parse(&g, field, first, strlen(first)) == DRINFELD_OK);
    insist(drinfeld_poly_text(&second, g) == DRINFELD_OK);
    insist(strcmp(first, second) == 0);
}

/* The same for the text as a list of elements. A lone number is refused among logarithms. */
static void round_trip_as_list(drinfeld_context *ctx, drinfeld_field *field, const char *text,
                               size_t size)
{
    drinfeld_poly *list, *again;
    size_t count, count_again;
    char *printed;
    int order;
    if (drinfeld_list_parse(&list, &count, field, text, size) != DRINFELD_OK)
        return;
    insist(drinfeld_list_text(&printed, list, count) == DRINFELD_OK);
    if (drinfeld_list_parse(&again, &count_again, field, printed, strlen(printed)) != DRINFELD_OK) {
        insist(count == 1 && drinfeld_get(ctx, DRINFELD_INTEGERS) == DRINFELD_LOGARITHMS);
        return;
    }
    insist(drinfeld_poly_compare(&order, list, again) == DRINFELD_OK);
    insist(order == 0 && count == count_again);
}

/* The text is an order, and perhaps a modulus after a zero byte. */
static void try_as_field(drinfeld_context *ctx, const char *text, size_t size)
{
    uint8_t bytes[9];
    int negative;
    drinfeld_integer_parse(bytes, sizeof bytes, &negative, ctx, text);

    const size_t length = strlen(text);
    const char *modulus = length < size ? text + length + 1 : NULL;
    if (modulus && strcmp(modulus, "conway") == 0) /* which can take very long to find */
        return;
    drinfeld_field *field;
    if (drinfeld_field_parse(&field, ctx, text, modulus) == DRINFELD_OK)
        round_trip(ctx, field, "x - 1", strlen("x - 1"));
}

typedef struct {
    const char *bytes;
    size_t size;
} unread_bytes;

/* A byte_source that gives a few bytes at a time, as a pipe may. */
static long trickle(void *user, char *bytes, size_t room)
{
    enum { MOST_BYTES = 7 };
    unread_bytes *rest = user;
    if (rest->size == 0)
        return 0;
    const size_t most = room < MOST_BYTES ? room : MOST_BYTES;
    const size_t count = (rest->size - 1) % most + 1;
    memcpy(bytes, rest->bytes, count);
    rest->bytes += count;
    rest->size -= count;
    return (long)count;
}

/* Keeps the first record, and takes it for the heading of each later one. */
static void try_as_heading(reader *r, buffer *first)
{
    if (first->bytes) {
        adopt_heading(r, first, false);
        return;
    }
    may_head_labels(r);
    adopt_comment(r);
    insist(extend(first, r->record.bytes, r->record.size));
}

static void try_as_rows(drinfeld_context *ctx, drinfeld_field *field, const buffer *record)
{
    const options o = {.row_order = drinfeld_get(ctx, DRINFELD_LIST_ORDER),
                       .notation = drinfeld_get(ctx, DRINFELD_NOTATION)};
    char *text = record->bytes;
    const row_report report = rewrite_row(text, record->size, &o);
    insist(report.fault_offset <= record->size && report.numbers.end <= record->size);
    round_trip(ctx, field, text, record->size);
    if (judge_matrix(text, report.numbers, &o, false) != MATRIX)
        return;
    span row = next_matrix_row(text, report.numbers.start, report.numbers.end);
    insist(row.start < row.end);
    while (row.start < row.end) {
        put_commas(text, row);
        round_trip(ctx, field, text + row.start, row.end - row.start);
        row = next_matrix_row(text, row.end, report.numbers.end);
    }
}

static void try_as_file(drinfeld_context *ctx, drinfeld_field *field, file_kind kind,
                        const char *text, size_t size)
{
    unread_bytes rest = {.bytes = text, .size = size};
    reader r = {.source = trickle, .user = &rest, .column = kind == COLUMN_BY_NUMBER ? "2" : "f:g"};
    bool (*read_next)(reader *) = kind == PLAIN_FILE ? read_record : read_cells;
    previous_record previous = {.size = 0};
    buffer first = {.size = 0};
    while (read_next(&r)) {
        seems_joined(&previous, &r.record);
        if (classify_words(r.record.bytes) != NOT_WORDS)
            shares_a_word(r.record.bytes, text, size);
        if (kind == PLAIN_FILE) {
            try_as_heading(&r, &first);
            fit_to_heading(&r, drinfeld_get(ctx, DRINFELD_LIST_ORDER));
        }
        try_as_rows(ctx, field, &r.record);
    }
    free(first.bytes);
    close_reader(&r);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size <= HEADER_BYTES)
        return 0;
    const settings chosen = settings_from(data[0], data[1]);
    drinfeld_context *ctx = new_context(&chosen);

    /* The text is used where it lies, so that a read past its end is caught. */
    const char *text = (const char *)data + HEADER_BYTES;
    const size_t text_size = size - HEADER_BYTES;
    if (chosen.field == FIELD_COUNT) {
        char *string = calloc(text_size + 1, 1);
        insist(string != NULL);
        memcpy(string, text, text_size);
        try_as_field(ctx, string, text_size);
        free(string);
    } else {
        drinfeld_field *field;
        const drinfeld_status status = drinfeld_field_parse(&field, ctx, fields[chosen.field].order,
                                                            fields[chosen.field].modulus);
        insist(status == DRINFELD_OK);
        round_trip(ctx, field, text, text_size);
        round_trip_as_list(ctx, field, text, text_size);
        if (chosen.file != NO_FILE)
            try_as_file(ctx, field, chosen.file, text, text_size);
    }
    drinfeld_context_free(ctx);
    return 0;
}
