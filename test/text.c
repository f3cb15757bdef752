/* Tests of reading and printing ordinary text. Each form that another system writes must read as
 * the right polynomial, each kind of mistake must be refused at the right offset, and what is
 * printed must read back. notations.c has the other notations and the warnings. */
#include "check.h"

/* An array and its length, as two arguments. */
#define COUNTED(array) array, COUNT(array)

static const field_name seven = {"7", NULL}, two = {"2", NULL}, four = {"4", "a^2+a+1"};
static const field_name nine = {"9", "z2^2+1"}, aes = {"256", "0x11b"}, unnamed = {"9", NULL};

/* One option of the context, with its value. */
typedef struct {
    drinfeld_option option;
    uint64_t value;
} setting;

static const setting defaults = {.option = DRINFELD_LIST_ORDER, .value = 0};
static const setting low_first = {.option = DRINFELD_LIST_ORDER, .value = DRINFELD_LOW_FIRST};
static const setting high_first = {.option = DRINFELD_LIST_ORDER, .value = DRINFELD_HIGH_FIRST};
static const setting as_packed = {.option = DRINFELD_INTEGERS, .value = DRINFELD_PACKED};
static const setting as_reduced = {.option = DRINFELD_INTEGERS, .value = DRINFELD_REDUCED};

static void all_read_as(const field_name *name, setting with, const char *canonical,
                        const char *const *forms, size_t count)
{
    drinfeld_field *F = open_field(name, 0);
    OK(drinfeld_set(F->ctx, with.option, with.value));
    for (size_t i = 0; i < count; i++) {
        snprintf(detail, sizeof detail, "%s", forms[i]);
        CHECK(poly_is(parsed(F, forms[i]), canonical));
    }
    close_field(F);
}

static void reads_as(const field_name *name, const char *form, const char *canonical)
{
    all_read_as(name, defaults, canonical, &form, 1);
}

static void prime_field_forms(void)
{
    static const char *const forms[] = {
        /* As typed. */
        "x^2 - 2", "x**2-2", "5 + x^2", "x^2 + 7x + 5", "x^2 + 14 x - 2", "3*x^2 + 5*x^2 - 2",
        "7*x^3 + x^2 - 2", "x^2 + 700000000000000000000000000000000000000005", "x^2 + 1/3",
        "x^2 + 3^-1", "x^2 + 3^(-1)", "(x-3)(x+3)", "x(x + 7) + 5", "-(2 - x^2)", "+x^2 + -2",
        "x ^ (1 + 1) - - 5", "x^2^1 + 0x5", "x*x/1 + 0b101", "\t x^2\t+\r\n5 ", "x^2 + 0x + 5*x^0",
        "x^2 + 5 + 0^3 + 0*x^9", "x^2 + 5^(6*10^30 + 1)", "f = x^2 - 2;", "g(x) := x^2 - 2",
        "x^2 - 2 = 0", "x^2 - 2  # two is a square", "x^2 - 2; // 2 = 3^2", "x^2 - 2 \\\\ from gp",
        "x^2 /* a */ - (* b *) 2", "x^2 + 5 mod 7", "x^2 + 5 (mod 2^3 - 1)",
        /* As typeset. */
        "x\xc2\xb2 \xe2\x88\x92 2", "x\xe2\x81\xb0\xc2\xb2 \xe2\x80\x93 2",
        "1\xc2\xb7x^2\xc2\xa0+\xe2\x80\x89"
        "5",
        "x\xe2\x8b\x85x + 5\xc3\x97"
        "1",
        "\xef\xbb\xbfx^2 + 3\xe2\x81\xbb\xc2\xb9", "x^{2} - 2",
        "$\\left(x - 3\\right) \\cdot (x\\,+ 3)$", "x^2 + \\frac{1}{3} \\pmod{7}",
        /* As other systems print it. */
        "Mod(1, 7)*x^2 + Mod(5, 7)", "%12 = Mod(x^2 - 2, 7)", "Pol([1, 0, -2])",
        "Polrev([5, 0, 1], x)", "Poly(x**2 - 2, x, modulus=7)", "Poly(x**2 + 5, x, domain='GF(7)')",
        "Poly(x**2 - 2, x, domain=ZZ)", "1 mod 7*x**2 + 5 mod 7", "Poly(x^2 + 5, GF(7))",
        "Poly([1, 0, 5], field=GF(7))", "Out[3]= 5 + x^2", "PolynomialMod[(3 + x) (4 + x), 7]",
        "[5 0 1]", "[ -2 0 1 0 ]", "3 7  5 0 1", "nmod_poly([5, 0, 1], 7)", "\"x^2 + 5\"",
        "3 7 5 0 1", "3  -2 0 1", "Poly([1, 0, 5], field=GF)", "Poly([1, 0, 5], GF7)",
        "Poly([1, 0, 5], field=K)", "x^(4/2) + 7_000_005"};
    static const char *const low[] = {"[5, 0, 1]", "(5,0,1,)", "{1/3, 0, 1}", "5, 0, 1",
                                      "5 0 1",     "-2 0 1",   "3 7  5 0 1",  "-2 -7 -6",
                                      "1/3, 0, 1", "(5), 0, 1"};
    static const char *const high[] = {"[1, 0, -2]", "[1 0 5]",      "[0, 1, 0, Mod(5, 7)]",
                                       "3 7  5 0 1", "   1   0   5", " 1 14  5",
                                       "1  -7  -2"};
    all_read_as(&seven, defaults, "x^2 + 5", COUNTED(forms));
    all_read_as(&seven, low_first, "x^2 + 5", COUNTED(low));
    all_read_as(&seven, high_first, "x^2 + 5", COUNTED(high));
    reads_as(&seven, "5 -2", "3");
    all_read_as(&seven, low_first, "5*x + 5", (const char *[]){"5 -2"}, 1);
    reads_as(&seven, "T^2 - 2", "T^2 + 5");
    reads_as(&seven, "2 \\theta_{1}^2", "2*theta_1^2");
    reads_as(&seven, "3\xce\xbb^2", "3*\xce\xbb^2");
    reads_as(&seven, "$.1^2 + 5*$.1", "$.1^2 + 5*$.1");
    reads_as(&seven, "3 * (x)^2 * (x + 3)^7", "3*x^9 + 2*x^2");
    reads_as(&seven, "[]", "0");
    reads_as(&seven, "0 7", "0");
    reads_as(&two, "0x18005", "x^16 + x^15 + x^2 + 1");
    reads_as(&two, "g = 0b1001;", "x^3 + 1");
    reads_as(&two, "0x1_0000_0000_0000_0001", "x^64 + 1");
    reads_as(&two, "0X10000000000000001", "x^64 + 1");
}

static void extension_forms(void)
{
    static const char *const over_four[] = {"x^2 + a*x + a + 1",
                                            "x^2 + (a)x + a^2",
                                            "x^2 + a x + 1/a",
                                            "x^2 + a^(3*2^70 + 1)*x + a^-1",
                                            "x^2 + 0x2*x + 0b11",
                                            "(1)*x^2+(a)*x+(a+1)",
                                            "[[1 1] [0 1] [1]]",
                                            "3  2 2  1 1 2 2  0 1 1 2  1",
                                            "3  2  1 1 2  0 1 1  1",
                                            "x^2 + Mod(a, a^2 + a + 1)*x + Mod(Mod(1, 2)*a + "
                                            "Mod(3, 2), Mod(1, 2)*a^2 + Mod(1, 2)*a + Mod(1, 2))",
                                            "Poly(x**2 + a*x + a + 1, x, domain='GF(2)[a]')",
                                            "Poly(x^2 + (a)x + (a + 1), GF(2^2))"};
    static const char *const packed[] = {"x + 27", "Poly(x + 27, GF(2**8))", "[27 1]"};
    all_read_as(&four, defaults, "x^2 + a*x + (a + 1)", COUNTED(over_four));
    all_read_as(&aes, as_packed, "x + (t^4 + t^3 + t + 1)", COUNTED(packed));
    all_read_as(&aes, as_reduced, "x + 1", COUNTED(packed));
    all_read_as(&nine, as_packed, "(2*z2 + 1)*x", (const char *[]){"7x"}, 1);
    reads_as(&nine, "2 z_{2} y^2 - z2", "2*z2*y^2 + 2*z2");
    reads_as(&(field_name){"4", "x^2+x+1"}, "x + t^2", "x + (t + 1)");
    reads_as(&(field_name){"4", "F.1^2+F.1+1"}, "x + F.1^2", "x + (F.1 + 1)");
    reads_as(&(field_name){"4", "\xce\xb1^2+\xce\xb1+1"}, "\xce\xb1x", "\xce\xb1*x");
    reads_as(&four, "$.1^2 + a^2*$.1", "$.1^2 + (a + 1)*$.1");
    reads_as(&unnamed, "x^2 - 1", "x^2 + 2");
}

static void refusals(void)
{
    static const struct {
        const field_name *field;
        const char *text;
        drinfeld_status status;
        size_t offset;
    } cases[] = {{&seven, "", DRINFELD_BAD_TEXT, 0},
                 {&seven, "x^2 +", DRINFELD_BAD_TEXT, 5},
                 {&seven, "(x + 1", DRINFELD_BAD_TEXT, 0},
                 {&seven, "x + 1)", DRINFELD_BAD_TEXT, 5},
                 {&seven, "(x + 1]", DRINFELD_BAD_TEXT, 6},
                 {&seven, "x^2 + y", DRINFELD_BAD_TEXT, 6},
                 {&seven, "x^-1 + 1", DRINFELD_BAD_TEXT, 2},
                 {&seven, "x^y", DRINFELD_BAD_TEXT, 2},
                 {&seven, "x^(1-2)", DRINFELD_BAD_TEXT, 3},
                 {&seven, "x^(1/2)", DRINFELD_BAD_TEXT, 5},
                 {&seven, "x << 2", DRINFELD_BAD_TEXT, 2},
                 {&nine, "Factor[x, Modulus -> 9]", DRINFELD_WRONG_FIELD, 21},
                 {&nine, "factormod(x, 9)", DRINFELD_WRONG_FIELD, 13},
                 {&nine, "nmod_poly([1, 1], 9)", DRINFELD_WRONG_FIELD, 18},
                 {&aes, "y + a", DRINFELD_NEEDS_VARIABLE, 4},
                 {&seven, "1.5*x", DRINFELD_BAD_TEXT, 1},
                 {&seven, "1e5", DRINFELD_BAD_TEXT, 0},
                 {&seven, "x/7 + 1", DRINFELD_BAD_TEXT, 2},
                 {&seven, "1/x", DRINFELD_BAD_TEXT, 2},
                 {&seven, "1/2x", DRINFELD_BAD_TEXT, 3},
                 {&seven, "x 2 + 1", DRINFELD_BAD_TEXT, 2},
                 {&seven, "x + 1 000", DRINFELD_BAD_TEXT, 6},
                 {&seven, "x16 + x2 + 1", DRINFELD_BAD_TEXT, 6},
                 {&seven, "x^2 // 3", DRINFELD_BAD_TEXT, 5},
                 {&seven, "x^2 \\\\ + 1", DRINFELD_BAD_TEXT, 4},
                 {&seven, "x /* + 1", DRINFELD_BAD_TEXT, 2},
                 {&seven, "x (* + 3*x", DRINFELD_BAD_TEXT, 2},
                 {&seven, "x^2 = 2", DRINFELD_BAD_TEXT, 4},
                 {&seven, "x = 3", DRINFELD_BAD_TEXT, 0},
                 {&seven, "x; x", DRINFELD_BAD_TEXT, 3},
                 {&seven, "x\nx", DRINFELD_BAD_TEXT, 2},
                 {&seven, "x + \xb2", DRINFELD_BAD_TEXT, 4},
                 {&seven, "x % 7", DRINFELD_BAD_TEXT, 2},
                 {&seven, "0x1fx", DRINFELD_BAD_TEXT, 4},
                 {&seven, "[5 - 2]", DRINFELD_BAD_TEXT, 3},
                 {&seven, "[5-2]", DRINFELD_BAD_TEXT, 2},
                 {&seven, "Poly([1, 2], order=1)", DRINFELD_BAD_TEXT, 13},
                 {&two, "0x7*x", DRINFELD_BAD_TEXT, 0},
                 {&aes, "x + 0x100", DRINFELD_BAD_TEXT, 4},
                 {&four, "x + b", DRINFELD_BAD_TEXT, 4},
                 {&four, "ax + 1", DRINFELD_BAD_TEXT, 0},
                 {&four, "$.1^2 + $.1", DRINFELD_BAD_TEXT, 0},
                 {&seven, "[5, 0, 1]", DRINFELD_NEEDS_ORDER, 1},
                 {&seven, "5 0 1", DRINFELD_NEEDS_ORDER, 0},
                 {&aes, "x + 27", DRINFELD_NEEDS_INTEGERS, 4},
                 {&nine, "3*x", DRINFELD_NEEDS_INTEGERS, 0},
                 {&unnamed, "x^2 + a*x", DRINFELD_NEEDS_MODULUS, 6},
                 {&unnamed, "t^2 + 1", DRINFELD_NEEDS_MODULUS, 0},
                 {&unnamed, "[[0 1] [1]]", DRINFELD_NEEDS_MODULUS, 1},
                 {&seven, "Mod(1, 5)*x", DRINFELD_WRONG_FIELD, 7},
                 {&seven, "3 5  3 0 1", DRINFELD_WRONG_FIELD, 2},
                 {&seven, "x mod 5", DRINFELD_WRONG_FIELD, 6},
                 {&seven, "x mod 7^2", DRINFELD_WRONG_FIELD, 6},
                 {&seven, "Poly(x, GF(49))", DRINFELD_WRONG_FIELD, 8},
                 {&nine, "Mod(1, 9)", DRINFELD_WRONG_FIELD, 7},
                 {&nine, "Mod(z2, z2^2 + z2 + 2)", DRINFELD_WRONG_FIELD, 8},
                 {&four, "[[1 1 1]]", DRINFELD_WRONG_FIELD, 1},
                 {&seven, "1 + x^99999999999", DRINFELD_PAST_LIMIT, 4},
                 {&seven, "((x+1)^100000)^100000", DRINFELD_PAST_LIMIT, 0},
                 {&seven, "(x+1)^16777216*x", DRINFELD_PAST_LIMIT, 0},
                 {&seven, "x + 2^2^2^2^2^2^2", DRINFELD_PAST_LIMIT, 8}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        drinfeld_field *F = open_field(cases[i].field, 0);
        drinfeld_poly *f;
        const drinfeld_status status =
            drinfeld_poly_parse(&f, F, cases[i].text, strlen(cases[i].text));
        snprintf(detail, sizeof detail, "%s gives %d at %u", cases[i].text, status,
                 (unsigned)drinfeld_error_offset(F->ctx));
        CHECK(status == cases[i].status && !f && *drinfeld_message(F->ctx));
        CHECK(drinfeld_error_offset(F->ctx) == cases[i].offset);
        CHECK(drinfeld_peak_memory(F->ctx) < 200000); /* nothing was computed first */
        close_field(F);
    }
}

/* By default 200 brackets may be open, and no more. */
static void nesting(void)
{
    drinfeld_field *F = open_field(&seven, 0);
    char text[512];
    for (size_t depth = 200; depth <= 201; depth++) {
        drinfeld_poly *f;
        memset(text, '(', depth);
        memset(text + depth + 1, ')', depth);
        text[depth] = 'x';
        const drinfeld_status status = drinfeld_poly_parse(&f, F, text, 2 * depth + 1);
        CHECK(status == (depth > 200 ? DRINFELD_PAST_LIMIT : DRINFELD_OK));
        drinfeld_poly_free(f);
    }
    close_field(F);
}

/* Makes every coefficient below the leading one 0 or 1, which are printed in ways of their own. */
static void thin_out(const dr_fq *F, dr_poly f)
{
    for (size_t i = 0; i + 1 < f.len; i++)
        dr_put(F, f.c, i, below(4) ? dr_zeros(F, 1) : F->one);
}

/* What is printed reads back as the same polynomial, and so does a factorization. */
static void round_trip(const field_name *name)
{
    drinfeld_field *F = open_field(name, 0);
    if (F->base)
        OK(drinfeld_field_name_generator(F, "w"));
    for (size_t round = 0; round < 20; round++) {
        const size_t mark = dr_mark(F->ctx);
        const bool factored = round == 0;
        const dr_poly value = random_poly(F, below(factored ? 5 : 150) + 1);
        if (round % 2 == 1)
            thin_out(F, value);
        drinfeld_poly *f = dr_keep(F, value, NULL);
        drinfeld_factors *factors = NULL;
        char *text;
        if (factored) {
            OK(drinfeld_factor(&factors, f));
            OK(drinfeld_factors_text(&text, factors));
        } else {
            OK(drinfeld_poly_text(&text, f));
        }
        drinfeld_poly *back = parsed(F, text);
        CHECK(same(F, back->value, value));
        digest(text);
        drinfeld_text_free(text);
        drinfeld_factors_free(factors);
        drinfeld_poly_free(back);
        dr_free(f);
        dr_release(F->ctx, mark);
    }
    close_field(F);
}

/* An element that a user has stored means something else under another modulus, so the defaults may
 * never change. These were computed with PARI/GP, by the rule in drinfeld.h. */
static void default_moduli(void)
{
    static const char *const cases[][2] = {{"4", "t^2 + t + 1"},
                                           {"9", "t^2 + 1"},
                                           {"2^8", "t^8 + t^4 + t^3 + t + 1"},
                                           {"2^128", "t^128 + t^7 + t^2 + t + 1"},
                                           {"3^5", "t^5 + t^3 + t + 1"},
                                           {"5^4", "t^4 + t^2 + t + 1"},
                                           {"7^3", "t^3 + t + 1"},
                                           {"3^41", "t^41 + t^3 + t^2 + t + 1"},
                                           {"(2^31-1)^5", "t^5 + t^3 + t^2 + t + 1"},
                                           {"(2^255-19)^2", "t^2 + 2"},
                                           {"1009^2", "t^2 + t + 3"},
                                           {"(2^61-1)^8", "t^8 + t^4 + t + 1"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        drinfeld_field *F = open_field(&(field_name){cases[i][0], NULL}, 0);
        char *text;
        OK(drinfeld_poly_text(&text, drinfeld_field_modulus(F)));
        snprintf(detail, sizeof detail, "%s has %s", cases[i][0], text);
        CHECK(!strcmp(text, cases[i][1]));
        drinfeld_text_free(text);
        close_field(F);
    }
}

/* The quick reader and the full grammar must agree. Each random text is read as it is, and again
 * with a comment after it, which makes the quick reader give up and leave it to the grammar. */
static void quick_reader(const field_name *name)
{
    static const char *const pieces[] = {
        "x", "x^2", "x^7", "t",   "t^3", "y", "0", "1",       "2", "007", "18446744073709551629",
        "*", "*",   "*x",  " + ", " + ", "-", "(", "(t + 1)", ")", "^",   " "};
    drinfeld_field *F = open_field(name, 0);
    OK(drinfeld_set(F->ctx, DRINFELD_MAX_DEGREE, 1000));
    for (size_t round = 0; round < 4000; round++) {
        char *end = detail, *text;
        drinfeld_poly *quick, *slow;
        const size_t count = 7 - below(7);
        for (size_t i = 0; i < count; i++)
            end += sprintf(end, "%s", pieces[below(COUNT(pieces))]);
        const size_t size = (size_t)(end - detail);
        memcpy(end, " #", 3);
        const drinfeld_status status = drinfeld_poly_parse(&quick, F, detail, size);
        CHECK(drinfeld_poly_parse(&slow, F, detail, size + 2) == status);
        if (quick && slow) {
            OK(drinfeld_poly_text(&text, slow));
            CHECK(poly_is(quick, text));
            drinfeld_text_free(text);
            drinfeld_poly_free(slow);
        }
    }
    close_field(F);
}

void test_text(void)
{
    run("forms over prime fields", prime_field_forms);
    run("forms over extensions", extension_forms);
    run("refusals of text", refusals);
    run_over("the quick reader", quick_reader, kinds, COUNT(kinds));
    run("nesting", nesting);
    run("default moduli", default_moduli);
    run_over("round trip", round_trip, kinds, COUNT(kinds));
    run_over("round trip", round_trip, edges, COUNT(edges));
}
