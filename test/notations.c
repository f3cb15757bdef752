/* Tests of the notations other than ordinary text, of what is pasted along with a polynomial, and
 * of the warnings. Most are rows of one table. */
#include "check.h"

/* A text, the field and notation that it is read in, and what must come of that. */
typedef struct {
    const char *q, *modulus;
    uint64_t notation;
    const char *text;
    const char *canonical; /* NULL if the text must be refused */
    unsigned warnings;
} reading;

/* The first three members of a row: a notation over GF(2), or ordinary text over GF(q). */
#define IN(notation) "2", NULL, DRINFELD_NOTATION_##notation
#define OVER(q) q, NULL, DRINFELD_NOTATION_TEXT
#define CRC8 "x^8 + x^2 + x + 1"

static const reading readings[] = {
    {IN(HEX), "107", CRC8, 0},
    {IN(HEX), "poly = 0x1_07UL; // CRC", CRC8, 0},
    {IN(HEX), "107h", CRC8, 0},
    {IN(HEX), "0b1", "x^7 + x^5 + x^4 + 1", 0},
    {IN(HEX), "9'b1_0000_0111", CRC8, 0},
    {IN(HEX), "8'h107", NULL, 0},
    {IN(HEX), "1 07", NULL, 0},
    {IN(HEX), "01 07", CRC8, 0},
    {IN(HEX), "1021 8005", NULL, 0},
    {IN(REGISTER), "8'h07", "x^2 + x + 1", 0},
    {IN(REFLECTED), "8'hE0", "x^2 + x + 1", 0},
    {IN(REFLECTED), "0xE0", NULL, 0},
    {IN(OCTAL), "0407", CRC8, 0},
    {IN(OCTAL), "19", NULL, 0},
    {IN(OCTAL), "0x107", NULL, 0},
    {IN(BINARY), "\"100000111\",", CRC8, 0},
    {IN(DECIMAL), "263", CRC8, 0},
    {IN(DECIMAL), "-263", NULL, 0},
    {IN(EXPONENTS), "{0, 1, 8, 2, -1}", CRC8, 0},
    {IN(EXPONENTS), "(8 2 1 0)", CRC8, 0},
    {IN(EXPONENTS), "[]", "0", 0},
    {IN(EXPONENTS), "8, 2, 2", NULL, 0},
    {IN(EXPONENTS), "8,,2", NULL, 0},
    {IN(EXPONENTS), "[99999999999999999999]", NULL, 0},
    {IN(TAPS), "8,2,1", CRC8, 0},
    {IN(NORMAL), "8'h07", CRC8, 0},
    {IN(NORMAL), "0x07", NULL, 0},
    {IN(REVERSED), "0xE0", CRC8, 0},
    {IN(KOOPMAN), "0x83", CRC8, 0},
    {IN(KOOPMAN), "9'h83", NULL, 0},
    {IN(CARETLESS), "g1 = x8+x 2+x+1", CRC8, 0},
    {"7", NULL, DRINFELD_NOTATION_CARETLESS, "3x2-x", "3*x^2 + 6*x", 0},
    {"7", NULL, DRINFELD_NOTATION_DECIMAL, "54", "x^2 + 5", 0},
    {"7", NULL, DRINFELD_NOTATION_BINARY, "101", NULL, 0},
    {"4", NULL, DRINFELD_NOTATION_DECIMAL, "6", NULL, 0},
    /* Prompts, calls and quotients. */
    {OVER("7"), "(09:15) gp > factormod(x^2 - 2, 7)", "x^2 + 5", 0},
    {OVER("7"), "In [3]: Eq(x**2, 2)", "x^2 + 5", 0},
    {OVER("7"), "Out[12]//TraditionalForm= x", "x", 0},
    {OVER("7"), "(%o1) x$", "x", 0},
    {OVER("7"), "gap> x;;", "x", 0},
    {OVER("7"), "sage: (x + 1).factor()", "x + 1", 0},
    {OVER("7"), "x == 0", "x", 0},
    {OVER("7"), "3\\*x,,", "3*x", 0},
    {OVER("7"), "x*(x^3 - 1)/(2x - 2)/x", "4*x^2 + 4*x + 4", 0},
    {OVER("7"), "x^3/x^2", "x", 0},
    {OVER("7"), "x/x^2", NULL, 0},
    {OVER("7"), "Cyclotomic[12, y]", "y^4 + 6*y^2 + 1", 0},
    {OVER("7"), "polcyclo(1)", "x + 6", 0},
    {OVER("7"),
     "polcyclo(105)*polcyclo(35)*polcyclo(21)*polcyclo(15)*polcyclo(7)*polcyclo(5)*polcyclo(3)*(x "
     "- 1)",
     "x^105 + 6", 0},
    {OVER("7"), "polcyclo(7, 2)", NULL, 0},
    {OVER("7"), "polcyclo(0)", NULL, 0},
    {OVER("7"), "sqrt(2)", NULL, 0},
    {OVER("7"), "alpha(3) + alpha", "4*alpha", 0},
    {OVER("7"), "x[1]^2", NULL, 0},
    {OVER("7"), "NaN", NULL, 0},
    {OVER("7"), "Err:502", NULL, 0},
    {OVER("7"), "x: 5", NULL, 0},
    {OVER("7"), "x > 5", NULL, 0},
    {OVER("7"), "f == x", NULL, 0},
    {OVER("7"), "x #REF!", NULL, 0},
    {OVER("7"), "x #NOTE!", "x", 0},
    {OVER("7"), "x #NV", NULL, 0},
    {OVER("7"), "x #NVRAM", "x", 0},
    {OVER("7"), "polcyclo(2, 'y)", "y + 1", 0},
    {OVER("7"), "roots([1 0 5])", NULL, 0},
    {OVER("49"), "Factor[x, Modulus -> 7]", NULL, 0},
    /* Generators. */
    {"16", "19", 0, "t^4", "(t + 1)", 0},
    {"16", "11001", 0, "t^4", "(t^3 + 1)", 0},
    {"49", "50", 0, "t^2", "6", 0},
    {"16", "t^4 = t + 1", 0, "t^4", "(t + 1)", 0},
    {"49", "i^2 == -1", 0, "i^2", "6", 0},
    {"256", "01 1B", 0, "t^8", "(t^4 + t^3 + t + 1)", 0},
    {"16", "conway", 0, "Poly(x + w^4, field=K)", "x + (w + 1)", 0},
    {"16", "default", 0, "x + w^4", "x + (w + 1)", 0},
    {"16", "default", 0, "w^4", "w^4", 0},
    {"16", "conway", 0, "z4^4", "(z4 + 1)", 0},
    {"16", "conway", 0, "y + w", NULL, 0},
    {OVER("7"), "x_1 + Z(7)^5 + 0*Z(7)", "x_1 + 5", 0},
    {OVER("7"), "Z(5)", NULL, 0},
    {OVER("7"), "Z(Z + 1)", "Z^2 + Z", 0},
    {"16", "0x13", 0, "Z(2^2)", "(t^2 + t)", 0},
    {"16", "0x19", 0, "Z(16)", NULL, 0},
    {"16", "conway", 0, "Z(8)", NULL, 0},
    {OVER("25"), "Z(5)", "2", 0},
    /* Warnings, and text like them that draws none. */
    {OVER("2"), "19", "1", DRINFELD_WARNING_NUMBER},
    {OVER("2"), "8005h", "h", DRINFELD_WARNING_NUMBER},
    {OVER("2"), "1_0011", "1", DRINFELD_WARNING_NUMBER},
    {"256", "0x11b", 0, "{1b}", "b", DRINFELD_WARNING_BYTE},
    {"256", "0x11b", 0, "{57}", NULL, DRINFELD_WARNING_BYTE},
    {"256", "0x11b", 0, "{01}x^{12}", "x^12", 0},
    {OVER("7"), "2   0   5", "5*x", DRINFELD_WARNING_ROW},
    {"4", "7", 0, "[[3 1] [1]]", "x + (t + 1)", DRINFELD_WARNING_MATRIX},
    {OVER("2"), "1", "1", 0},
    {OVER("2"), "0b11", "x + 1", 0},
    {OVER("2"), "8'hA6", NULL, DRINFELD_WARNING_NUMBER},
    {OVER("7"), "19", "5", 0},
    {OVER("2"), "[5 2 0]", "1", DRINFELD_WARNING_EXPONENTS},
    {OVER("2"), "2 2  1 1", "x + 1", 0},
    {OVER("2"), "x4 + 1", "x4 + 1", DRINFELD_WARNING_CARETLESS},
    {OVER("2"), "x4^2 + 1", "x4^2 + 1", 0},
    {OVER("2"), "x1 + 1", "x1 + 1", 0},
    {OVER("7"), "[5\t\t1]", "x + 5", DRINFELD_WARNING_EMPTY_CELL},
    {OVER("7"), "[5\t1]", "x + 5", 0},
    {OVER("9"), "2  1 2", "2*x + 1", DRINFELD_WARNING_LOGARITHMS},
    {OVER("7"), "name", "name", DRINFELD_WARNING_WORD},
    {OVER("7"), "theta", "theta", 0},
    {OVER("7"), "x(2) + 1", "2*x + 1", DRINFELD_WARNING_INDEX},
    {OVER("7"), "x (mod 7)", "x", 0}};

static void each_reading(void)
{
    for (const reading *r = readings; r < readings + COUNT(readings); r++) {
        drinfeld_context *ctx;
        drinfeld_field *F;
        drinfeld_poly *f;
        snprintf(detail, sizeof detail, "%s", r->text);
        OK(drinfeld_context_new(&ctx));
        OK(drinfeld_field_parse(&F, ctx, r->q, r->modulus));
        OK(drinfeld_set(ctx, DRINFELD_NOTATION, r->notation));
        /* The check that needs no field may miss a mistake, but must not refuse a good text. */
        const drinfeld_status checked = drinfeld_text_check(ctx, r->text, strlen(r->text));
        CHECK(checked == DRINFELD_OK || !r->canonical);
        drinfeld_poly_parse(&f, F, r->text, strlen(r->text));
        CHECK(drinfeld_warnings(ctx) == r->warnings);
        CHECK(r->canonical ? f && poly_is(f, r->canonical) : !f);
        drinfeld_context_free(ctx);
    }
}

enum {
    NOTATIONS = DRINFELD_NOTATION_REFLECTED + 1,
    ELEMENT_FORMS = DRINFELD_ELEMENTS_POWER + 1,
    WAYS_TO_PRINT = NOTATIONS * ELEMENT_FORMS
};

/* Whatever is printed must read back. Each way to print is tried on a polynomial, and then on a
 * factorization. A way may refuse, since not every notation suits every field and polynomial. */
static void reads_back(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    size_t printed = 0;
    OK(drinfeld_set(F->ctx, DRINFELD_INTEGERS, DRINFELD_PACKED));
    for (size_t round = 0; round < 2 * (size_t)WAYS_TO_PRINT; round++) {
        const uint64_t notation = round % NOTATIONS;
        drinfeld_poly *f = published(F, random_poly(F, 1 + below(F->packed ? 80 : 4)));
        drinfeld_factors *factors;
        char *text;
        dr_release(F->ctx, 0);
        OK(drinfeld_factor(&factors, f));
        OK(drinfeld_set(F->ctx, DRINFELD_PRINT, notation));
        OK(drinfeld_set(F->ctx, DRINFELD_NOTATION, notation));
        const bool is_register = notation >= DRINFELD_NOTATION_REGISTER;
        const uint64_t width = is_register ? 80 + below(60) : below(9);
        OK(drinfeld_set(F->ctx, DRINFELD_WIDTH, is_register || below(2) ? width : 0));
        OK(drinfeld_set(F->ctx, DRINFELD_ELEMENTS, round / NOTATIONS % ELEMENT_FORMS));
        const drinfeld_status status = round < WAYS_TO_PRINT
                                           ? drinfeld_poly_text(&text, f)
                                           : drinfeld_factors_text(&text, factors);
        CHECK(status == DRINFELD_OK || status == DRINFELD_BAD_ARGUMENT);
        if (text) {
            snprintf(detail, sizeof detail, "%s", text);
            digest(text);
            drinfeld_poly *back = parsed(F, text);
            CHECK(same(F, back->value, f->value));
            drinfeld_poly_free(back);
            printed++;
        }
        drinfeld_text_free(text);
        drinfeld_factors_free(factors);
        drinfeld_poly_free(f);
    }
    /* The test would prove nothing if nearly all were refused. */
    CHECK(printed >= (F->packed ? 88 : 18));
    close_field(F);
}

static void integers_and_logarithms(void)
{
    drinfeld_field *F = open_field(&(field_name){"2^20", "conway"}, 0);
    uint8_t bytes[3];
    int negative;
    CHECK(!drinfeld_integer_parse(bytes, 3, &negative, F->ctx, "5 - 2^16") && negative &&
          !memcmp(bytes, "\0\xff\xfb", 3));
    CHECK(drinfeld_integer_parse(bytes, 3, NULL, F->ctx, "-1") == DRINFELD_BAD_TEXT);
    CHECK(drinfeld_integer_parse(bytes, 3, NULL, F->ctx, "2^24") == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_text_check(F->ctx, "x +", 3) == DRINFELD_BAD_TEXT &&
          drinfeld_error_offset(F->ctx) == 3);
    OK(drinfeld_set(F->ctx, DRINFELD_INTEGERS, DRINFELD_LOGARITHMS));
    OK(drinfeld_set(F->ctx, DRINFELD_ELEMENTS, DRINFELD_ELEMENTS_POWER));
    CHECK(poly_is(parsed(F, "4  1048574 1048575 65536 0"), "x^3 + t^65536*x^2 + t^1048574"));
    close_field(F);
}

static void integer_expressions(void)
{
    static const struct {
        const char *text;
        uint64_t value; /* 0 if the text must be refused */
    } cases[] = {{"(7^2-1)/8", 6},
                 {"(7**2-1)//8*5", 30},
                 {"2^70/2^68/2", 2},
                 {"1 - 6/3 + 4", 3},
                 {"(7^2-1)/5", 0},
                 {"1/(2-2)", 0},
                 {"7 - 6/0", 0}, /* the operators that wait are applied even after a refusal */
                 {"6 - 6/", 0},
                 {"4/ /2", 0},
                 {"(1<<31)-1", 2147483647},
                 {"(3ULL << 2^3) + 1", 769},
                 {"1<<2<<3", 32},
                 {"1<<31 - 1", 0},
                 {"1 + 1<<4", 0},
                 {"1<<2^2*3", 0},
                 {"1<<2^80", 0},
                 {"1<3", 0},
                 {"1_000_003", 1000003},
                 {"0xFFFF_FFFF_0000_0001", UINT64_C(0xFFFFFFFF00000001)},
                 {"0xFFFFFFFF 00000001", UINT64_C(0xFFFFFFFF00000001)},
                 {"1__0", 0},
                 {"1_", 0},
                 {"1 000", 0}};
    drinfeld_context *ctx;
    OK(drinfeld_context_new(&ctx));
    for (size_t i = 0; i < COUNT(cases); i++) {
        uint8_t bytes[8];
        snprintf(detail, sizeof detail, "%s", cases[i].text);
        const bool read = !drinfeld_integer_parse(bytes, sizeof bytes, NULL, ctx, cases[i].text);
        uint64_t value = 0;
        for (size_t j = 0; read && j < sizeof bytes; j++)
            value = value << 8 | bytes[j];
        CHECK(read == (cases[i].value != 0) && value == cases[i].value);
    }
    drinfeld_context_free(ctx);
}

static bool is_refused(drinfeld_field *F, const char *text)
{
    drinfeld_poly *f;
    return drinfeld_poly_parse(&f, F, text, strlen(text)) != DRINFELD_OK;
}

static void named_variable(void)
{
    drinfeld_field *F = open_field(&(field_name){"16", "conway"}, 0);
    CHECK(drinfeld_field_name_variable(F, "y + 1") == DRINFELD_BAD_ARGUMENT);
    OK(drinfeld_field_name_variable(F, "t"));
    CHECK(poly_is(parsed(F, "[[0 1] [1]]"), "t + a"));
    CHECK(poly_is(parsed(F, "polcyclo(2)"), "t + 1"));
    CHECK(is_refused(F, "t + b +")); /* and so b names nothing */
    CHECK(is_refused(F, "t2 + t + 1") && is_refused(F, "T^2 + 1"));
    CHECK(poly_is(parsed(F, "x^4"), "(x + 1)"));
    CHECK(is_refused(F, "t + b"));
    CHECK(drinfeld_field_name_generator(F, "t") == DRINFELD_BAD_ARGUMENT);
    CHECK(drinfeld_field_name_variable(F, "x") == DRINFELD_BAD_ARGUMENT);
    close_field(F);

    F = open_field(&(field_name){"7", NULL}, 0);
    OK(drinfeld_field_name_variable(F, "y"));
    CHECK(poly_is(parsed(F, "y^2 + 5"), "y^2 + 5"));
    CHECK(is_refused(F, "x^2 + 5"));
    close_field(F);
}

void test_notations(void)
{
    static const field_name fields[] = {{"2", NULL},       {"7", NULL},
                                        {"2^64+13", NULL}, {"256", "0x11d"},
                                        {"27", "conway"},  {"2^65", "t^65+t^18+1"}};
    run("each reading", each_reading);
    run_over("notations read back", reads_back, fields, COUNT(fields));
    run("integers and logarithms", integers_and_logarithms);
    run("integer expressions", integer_expressions);
    run("a named variable", named_variable);
}
