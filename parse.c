/* Reading polynomials and fields.
 *
 *     text    = [label "="] (list | sum) ["=" "0"] [";"]
 *     sum     = product {("+" | "-") product}
 *     product = factor {["*" | "/"] factor | "mod" p}
 *     factor  = {"+" | "-"} atom ["^" ["-"] integer]
 *     atom    = number | name | "(" sum ")" | "\frac" atom atom
 *             | function "(" (list | sum) {"," argument} ")"
 *
 * The text is read twice. The first pass only checks it and bounds each degree, so that nothing is
 * computed or stored for a text that is malformed or past a limit. */
#include "scan.h"

#if DR_HAS_TEXT

typedef struct {
    dr_scanner *S;
    const dr_fq *F;
    bool checking;   /* the first pass */
    size_t reducing; /* inside this many Mod(), where integers are plainly residues */
    char variable[DR_NAME_SIZE];
    size_t first_use; /* of the variable */
    bool uses_generator;
} dr_parser;

/* poly x^shift. In the first pass there is no poly, and the shift bounds the degree. */
typedef struct {
    dr_poly poly;
    size_t shift;
} dr_value;

static dr_value dr_read_sum(dr_parser *P);

/* ---- Values --------------------------------------------------------------------------------- */

static dr_value dr_bounded(dr_parser *P, size_t offset, size_t degree)
{
    if (!dr_failed(P->F->ctx) && !dr_check_degree(P->F->ctx, degree)) {
        P->F->ctx->error_offset = offset;
        P->S->token = DR_END;
    }
    return (dr_value){{NULL, 0}, degree};
}

static dr_value dr_constant(const dr_parser *P, uint64_t *element)
{
    return (dr_value){dr_poly_in(P->F, element, 1), 0};
}

static bool dr_is_unity(const dr_fq *F, dr_poly a)
{
    return a.len == 1 && dr_equal(F, a.c, F->one);
}

static dr_value dr_multiplied(const dr_fq *F, dr_value a, dr_value b)
{
    const dr_poly product = dr_is_unity(F, b.poly) ? a.poly : dr_poly_mul(F, a.poly, b.poly);
    return (dr_value){product, a.shift + b.shift};
}

static dr_value dr_inverted(dr_parser *P, size_t offset, dr_value a, const char *not_constant)
{
    if (P->checking && a.shift)
        dr_reject_at(P->S, offset, DRINFELD_BAD_TEXT, not_constant);
    if (!P->checking && !a.poly.len)
        dr_reject_at(P->S, offset, DRINFELD_BAD_TEXT, "division by zero: this is 0 in the field");
    uint64_t *inverse = P->checking ? NULL : dr_vector(P->F, 1);
    if (inverse)
        P->F->op.invert(P->F, inverse, a.poly.c);
    return dr_constant(P, inverse);
}

/* A sum in the making. It lies outside scratch memory, so that each term's can be released, and it
 * doubles as it grows, so that terms in any order take linear time. */
typedef struct {
    uint64_t *c;
    size_t room;
} dr_total;

static void dr_total_add(const dr_fq *F, dr_total *total, dr_value term)
{
    const size_t end = term.shift + term.poly.len;
    if (!term.poly.len || dr_failed(F->ctx))
        return;
    if (end > total->room) {
        const size_t room = dr_max(end, total->room + total->room / 2);
        uint64_t *c = dr_allocate(F->ctx, dr_times(8, dr_words(F, room)));
        if (!c)
            return;
        dr_slice(F, c, total->c, total->room, 0, room);
        dr_free(total->c);
        *total = (dr_total){c, room};
    }
    dr_add_at(F, total->c, term.shift, term.poly.c, term.poly.len);
}

static dr_value dr_total_value(const dr_fq *F, dr_total *total)
{
    const dr_value value = {dr_poly_copy(F, dr_poly_in(F, total->c, total->room), 0), 0};
    dr_free(total->c);
    return value;
}

/* ---- Numbers and names ---------------------------------------------------------------------- */

static void dr_need_generator(dr_parser *P, size_t offset)
{
    if (!P->F->generator_agreed)
        dr_reject_at(P->S, offset, DRINFELD_NEEDS_MODULUS,
                     "this uses the field's generator, which is undefined without its modulus");
}

/* A number of p or more, which over an extension may stand for the digits of an element. */
static void dr_read_packed(dr_parser *P, uint64_t *element)
{
    const size_t start = P->S->start;
    const dr_natural value = dr_read_number(P->S);
    dr_need_generator(P, start);
    if (dr_natural_compare(value, P->F->order) >= 0)
        dr_reject_at(P->S, start, DRINFELD_BAD_TEXT, "this packed element is not less than q");
    if (!dr_failed(P->F->ctx))
        P->F->op.encode(P->F, element, value);
}

static bool dr_is_residue(const dr_parser *P)
{
    dr_scanner number = *P->S;
    const size_t mark = dr_mark(number.ctx);
    const bool small = number.end - number.start <= DR_FIELD_BITS / 3 &&
                       dr_natural_compare(dr_read_number(&number), P->F->characteristic) < 0;
    dr_release(number.ctx, mark);
    return small;
}

static dr_value dr_read_coefficient(dr_parser *P)
{
    const dr_fq *F = P->F;
    dr_scanner *S = P->S;
    const uint64_t integers = F->ctx->options[DRINFELD_INTEGERS];
    const bool bits = dr_is_binary(F) && S->radix != 10;
    uint64_t *element = dr_zeros(F, 1);
    if (element && !P->reducing && (F->base || bits) && !dr_is_residue(P)) {
        if (!F->base)
            dr_reject(S, "over GF(2), a hexadecimal or binary number must be the whole polynomial");
        else if (bits || integers == DRINFELD_PACKED)
            dr_read_packed(P, element);
        else if (!integers)
            dr_reject_at(S, S->start, DRINFELD_NEEDS_INTEGERS,
                         "an integer of p or more could be packed digits, or reduced modulo p");
        if (bits || integers != DRINFELD_REDUCED)
            return dr_constant(P, P->checking ? NULL : element);
    }
    for (size_t at = S->start; element && !P->checking && at < S->end;) {
        uint64_t digits;
        const bool first = at == S->start;
        const uint64_t scale = dr_digits(S, &at, &digits);
        if (first)
            dr_fq_integer(F, element, digits);
        else
            dr_fq_append(F, element, scale, digits);
    }
    dr_next(S);
    return dr_constant(P, P->checking ? NULL : element);
}

/* What follows `prefix` in the name, or NULL. Underscores do not count, since z2 is typeset z_2. */
static const char *dr_after(const char *name, const char *prefix)
{
    for (; *prefix; name++, prefix++) {
        name += *name == '_' && name[1] >= '0' && name[1] <= '9';
        prefix += *prefix == '_' && prefix[1] >= '0' && prefix[1] <= '9';
        if (*name != *prefix)
            return NULL;
    }
    return name;
}

static bool dr_same_name(const char *a, const char *b)
{
    const char *rest = dr_after(a, b);
    return rest && !*rest;
}

static void dr_adopt_variable(dr_parser *P, const char *name)
{
    const dr_fq *F = P->F;
    const char *rest = F->base ? dr_after(name, F->generator) : NULL;
    if (dr_same_name(name, P->variable))
        return;
    if (P->variable[0] && F->base && !F->generator_agreed)
        dr_need_generator(P, P->S->start);
    else if (P->variable[0])
        dr_reject(P->S,
                  F->base ? "this is neither the variable nor the generator that the modulus names"
                          : "a second variable: only polynomials in one can be factored");
    else if (rest && (*rest | 0x20) >= 'a' && (*rest | 0x20) <= 'z' && !rest[1])
        dr_reject(P->S, "this could be one name, or the generator times a variable: put * between");
    else if (name[0] == '%' || (name[0] == '$' && !dr_same_name(name, "$.1")))
        dr_reject(P->S, "this is not the name of a variable");
    P->first_use = P->S->start;
    memcpy(P->variable, name, DR_NAME_SIZE);
}

/* Passes a name, and returns whether it is the generator. */
static bool dr_read_name(dr_parser *P)
{
    char name[DR_NAME_SIZE] = "";
    dr_spell(P->S, name);
    const bool generator = P->F->base && dr_same_name(name, P->F->generator);
    P->uses_generator = P->uses_generator || generator;
    if (generator)
        dr_need_generator(P, P->S->start);
    else if (P->checking)
        dr_adopt_variable(P, name);
    dr_next(P->S);
    return generator;
}

/* t^exponent, for an exponent below the field's degree. */
static dr_value dr_generator_power(const dr_parser *P, size_t exponent)
{
    uint64_t *element = P->checking ? NULL : dr_zeros(P->F, 1);
    if (element)
        dr_put(P->F->base, element, exponent, P->F->base->one);
    return dr_constant(P, element);
}

/* ---- Fields named in the text --------------------------------------------------------------- */

static void dr_agree(dr_parser *P, size_t offset, bool agrees)
{
    if (!agrees)
        dr_reject_at(P->S, offset, DRINFELD_WRONG_FIELD, "the text names a different field");
}

/* An order, bare or as in GF(7) or GF(2, 8). */
static dr_natural dr_read_order(dr_scanner *S)
{
    const size_t start = S->start;
    if (!dr_is_word(S, "GF gf FF F FiniteField GaloisField"))
        return dr_read_integer(S);
    dr_next(S);
    const size_t opening = dr_open(S);
    dr_natural q = dr_read_integer(S);
    if (dr_accept(S, DR_COMMA)) {
        const size_t k = dr_natural_size(dr_read_integer(S));
        if (dr_times(dr_minus(dr_natural_bits(q), 1), k) > DR_FIELD_BITS)
            dr_reject_at(S, start, DRINFELD_PAST_LIMIT, "the field's order is past the limit");
        q = dr_natural_power(S->ctx, q, dr_failed(S->ctx) ? 0 : k);
    }
    dr_close(S, opening);
    return q;
}

/* The second argument of Mod(): p, or the field's modulus. */
static void dr_read_divisor(dr_parser *P)
{
    const dr_fq *F = P->F;
    const size_t start = P->S->start;
    dr_scanner ahead = *P->S;
    size_t depth = 1;
    for (; depth && ahead.token != DR_END && ahead.token != DR_NAME; dr_next(&ahead))
        depth = depth + (ahead.token == DR_OPEN) - (ahead.token == DR_CLOSE);
    if (!depth || ahead.token != DR_NAME) {
        dr_agree(P, start, !dr_natural_compare(dr_read_integer(P->S), F->characteristic));
        return;
    }
    dr_agree(P, start, F->base != NULL);
    if (!F->base)
        return;
    dr_need_generator(P, start);
    dr_parser inner = {.S = P->S, .F = F->base, .checking = P->checking};
    memcpy(inner.variable, F->generator, DR_NAME_SIZE);
    dr_value m = dr_read_sum(&inner);
    dr_poly_make_monic(F->base, &m.poly);
    dr_agree(P, start,
             P->checking || (!m.shift && !dr_poly_compare(F->base, m.poly, F->modulus->value)));
}

/* What follows the polynomial in Poly(): its variable, and its field in one of several ways. */
static void dr_read_argument(dr_parser *P)
{
    dr_scanner *S = P->S;
    const bool modulus = dr_is_word(S, "modulus Modulus");
    if (modulus || dr_is_word(S, "domain field symmetric")) {
        dr_next(S);
        if (!dr_accept(S, DR_EQUALS))
            dr_reject(S, "= should be here");
    }
    const bool quoted = dr_accept(S, DR_QUOTE);
    const size_t start = S->start;
    if (modulus || S->token == DR_NUMBER || (S->token == DR_NAME && dr_peek(S) == DR_OPEN)) {
        const dr_natural q = dr_read_order(S);
        const bool ring = S->token == DR_OPEN; /* GF(p)[t] */
        dr_agree(P, start,
                 !dr_natural_compare(q, modulus || ring ? P->F->characteristic : P->F->order));
        if (ring) {
            const size_t opening = dr_open(S);
            dr_agree(P, start, S->token == DR_NAME && dr_read_name(P));
            dr_close(S, opening);
        }
    } else if (dr_is_word(S, "ZZ QQ True False")) {
        dr_next(S);
    } else if (S->token == DR_NAME && dr_peek(S) != DR_EQUALS) {
        dr_read_name(P);
    } else {
        dr_reject(S, "a variable, a modulus or a field should be here");
    }
    if (quoted)
        dr_accept(S, DR_QUOTE);
}

/* "mod p", which may stand after any term, as SymPy prints it, or at the end as "(mod p)". */
static void dr_read_mod(dr_parser *P)
{
    dr_scanner *S = P->S;
    const bool enclosed = S->token == DR_OPEN;
    const size_t opening = enclosed ? dr_open(S) : 0;
    dr_next(S);
    const dr_scanner before = *S;
    const bool plain = !enclosed && S->token == DR_NUMBER &&
                       !dr_natural_compare(dr_read_number(S), P->F->characteristic) &&
                       S->token != DR_POWER && !(S->token == DR_TIMES && dr_peek(S) == DR_NUMBER);
    if (!plain) {
        *S = before;
        dr_agree(P, before.start, !dr_natural_compare(dr_read_integer(S), P->F->characteristic));
    }
    if (enclosed)
        dr_close(S, opening);
}

/* ---- Lists of coefficients ------------------------------------------------------------------ */

static dr_value dr_read_entries(dr_parser *P, uint64_t order, size_t count);

/* The parser for the coefficients of an element. */
static dr_parser dr_base_parser(const dr_parser *P)
{
    return (dr_parser){.S = P->S, .F = P->F->base, .checking = P->checking};
}

static dr_value dr_as_element(dr_parser *P, size_t offset, dr_value digits)
{
    if (P->checking && digits.shift >= P->F->degree)
        dr_reject_at(P->S, offset, DRINFELD_WRONG_FIELD, "this element is too long for the field");
    if (digits.poly.len > 1)
        dr_need_generator(P, offset);
    uint64_t *element = P->checking ? NULL : dr_vector(P->F, 1);
    if (element)
        dr_slice(P->F->base, element, digits.poly.c, digits.poly.len, 0, P->F->degree);
    return dr_constant(P, element);
}

/* An entry of a list without commas: a number, or NTL's list for an element of an extension. */
static dr_value dr_read_spaced_entry(dr_parser *P)
{
    dr_scanner *S = P->S;
    if (S->token == DR_OPEN && P->F->base) {
        dr_parser inner = dr_base_parser(P);
        const size_t opening = dr_open(S);
        const dr_value digits = dr_read_entries(&inner, DRINFELD_LOW_FIRST, SIZE_MAX);
        dr_close(S, opening);
        return dr_as_element(P, opening, digits);
    }
    const size_t sign = S->start;
    const bool apart = S->gap || !sign || S->text[sign - 1] == '[', minus = dr_accept(S, DR_MINUS);
    if (S->token != DR_NUMBER || (minus && (S->gap || !apart)))
        dr_reject_at(S, sign, DRINFELD_BAD_TEXT, "a list without commas holds only numbers");
    dr_value entry = dr_read_coefficient(P);
    if (minus)
        dr_poly_negate(P->F, &entry.poly);
    return entry;
}

/* Counts the commas and the other tokens of the list that starts here, outside inner brackets. */
static size_t dr_count_entries(dr_scanner ahead, bool *commas)
{
    size_t separated = 0, spaced = 0;
    bool open = false; /* an entry has begun since the last comma */
    for (size_t depth = 0; ahead.token != DR_END && ahead.token != DR_SEMICOLON; dr_next(&ahead)) {
        if (ahead.token == DR_CLOSE && !depth--)
            break;
        if (!depth && ahead.token != DR_CLOSE) {
            separated += ahead.token == DR_COMMA;
            spaced += ahead.token != DR_MINUS;
            open = ahead.token != DR_COMMA;
        }
        depth += ahead.token == DR_OPEN;
    }
    *commas = separated > 0;
    return separated ? separated + open : spaced;
}

/* Reads `count` entries without commas, or if that is SIZE_MAX, all up to the list's end. Without
 * an order, a list with commas is ambiguous, and one without is NTL's. */
static dr_value dr_read_entries(dr_parser *P, uint64_t order, size_t count)
{
    dr_scanner *S = P->S;
    const size_t start = S->start;
    bool commas = false;
    if (count == SIZE_MAX)
        count = dr_count_entries(*S, &commas);
    if (commas && !order)
        dr_reject_at(S, start, DRINFELD_NEEDS_ORDER,
                     "a list with commas could start at either end of the polynomial");
    const dr_value bound = dr_bounded(P, start, dr_minus(count, 1));
    uint64_t *c = P->checking ? NULL : dr_zeros(P->F, count);
    for (size_t i = 0, mark = dr_mark(S->ctx); i < count && !dr_failed(S->ctx); i++) {
        const size_t offset = S->start;
        if (commas && S->token == DR_OPEN && S->text[offset] != '(')
            dr_reject(S, "a list within a list with commas: write the element in its generator");
        const dr_value entry = commas ? dr_read_sum(P) : dr_read_spaced_entry(P);
        if (entry.shift)
            dr_reject_at(S, offset, DRINFELD_BAD_TEXT, "a list's entry is not a constant");
        if (commas && !dr_accept(S, DR_COMMA) && i + 1 < count)
            dr_reject(S, "a comma should be here");
        if (c && entry.poly.len)
            dr_put(P->F, c, order == DRINFELD_HIGH_FIRST ? count - 1 - i : i, entry.poly.c);
        dr_release(S->ctx, mark);
    }
    return P->checking ? bound : (dr_value){dr_poly_in(P->F, c, count), 0};
}

static dr_value dr_read_list(dr_parser *P, uint64_t order)
{
    const size_t opening = dr_open(P->S);
    const dr_value list = dr_read_entries(P, order, SIZE_MAX);
    dr_close(P->S, opening);
    return list;
}

/* Whether FLINT's "length p  c0 c1 ..." (or without p) starts here. If so, passes it. */
static bool dr_pass_counted(const dr_parser *P, dr_scanner *ahead, bool with_p)
{
    const size_t mark = dr_mark(ahead->ctx);
    bool fits = ahead->token == DR_NUMBER;
    size_t count = fits ? dr_natural_size(dr_read_number(ahead)) : 0;
    if (fits && with_p)
        fits = ahead->token == DR_NUMBER &&
               !dr_natural_compare(dr_read_number(ahead), P->F->characteristic);
    else if (count)
        fits = ahead->gap > 1;
    for (; fits && count; count--) {
        dr_accept(ahead, DR_MINUS);
        fits = dr_accept(ahead, DR_NUMBER);
    }
    dr_release(ahead->ctx, mark);
    return fits;
}

static dr_value dr_read_counted(dr_parser *P, bool with_p)
{
    const size_t count = dr_natural_size(dr_read_number(P->S));
    if (with_p)
        dr_next(P->S);
    return dr_read_entries(P, DRINFELD_LOW_FIRST, count);
}

/* Over an extension FLINT prints the length, and then each element as a polynomial of its own. */
static bool dr_is_counted_twice(const dr_parser *P, bool with_p)
{
    dr_scanner ahead = *P->S;
    size_t count = dr_natural_size(dr_read_number(&ahead));
    bool fits = P->F->base && ahead.gap > 1;
    for (; fits && count; count--)
        fits = dr_pass_counted(P, &ahead, with_p);
    return fits && ahead.token == DR_END;
}

static dr_value dr_read_counted_twice(dr_parser *P, bool with_p)
{
    const size_t start = P->S->start, count = dr_natural_size(dr_read_number(P->S));
    const dr_value bound = dr_bounded(P, start, dr_minus(count, 1));
    uint64_t *c = P->checking ? NULL : dr_zeros(P->F, count);
    dr_parser inner = dr_base_parser(P);
    for (size_t i = 0, mark = dr_mark(P->F->ctx); i < count && !dr_failed(P->F->ctx); i++) {
        const size_t offset = P->S->start;
        const dr_value element = dr_as_element(P, offset, dr_read_counted(&inner, with_p));
        if (c && element.poly.len)
            dr_put(P->F, c, i, element.poly.c);
        dr_release(P->F->ctx, mark);
    }
    return P->checking ? bound : (dr_value){dr_poly_in(P->F, c, count), 0};
}

/* Numbers side by side: one of FLINT's forms, or a list if the order is given. */
static dr_value dr_read_numbers(dr_parser *P, uint64_t order)
{
    dr_scanner *S = P->S;
    for (int with_p = 1; with_p >= 0 && !order; with_p--) {
        dr_scanner ahead = *S;
        if (dr_is_counted_twice(P, with_p))
            return dr_read_counted_twice(P, with_p);
        if (dr_pass_counted(P, &ahead, with_p) && ahead.token == DR_END)
            return dr_read_counted(P, with_p);
    }
    dr_scanner ahead = *S;
    bool commas;
    const size_t count = dr_count_entries(ahead, &commas);
    const bool counted = !commas && dr_natural_size(dr_read_number(&ahead)) == count - 2;
    const size_t second = ahead.start;
    dr_next(&ahead);
    if (counted && (ahead.gap > 1 || ahead.token == DR_END) && order) {
        ahead = *S; /* the two spaces mark it as FLINT's whatever the order */
        if (dr_pass_counted(P, &ahead, true))
            return dr_read_counted(P, true);
    }
    dr_agree(P, second, !counted || ahead.gap <= 1);
    if (!order)
        dr_reject_at(S, S->start, DRINFELD_NEEDS_ORDER,
                     "these numbers are not in FLINT's form, and could start at either end");
    return dr_read_entries(P, order, SIZE_MAX);
}

/* ---- Expressions ---------------------------------------------------------------------------- */

static dr_value dr_read_call(dr_parser *P)
{
    dr_scanner *S = P->S;
    const bool mod = dr_is_word(S, "Mod PolynomialMod");
    const uint64_t order =
        dr_is_word(S, "Polrev nmod_poly") ? DRINFELD_LOW_FIRST : DRINFELD_HIGH_FIRST;
    dr_next(S);
    const size_t opening = dr_open(S);
    const bool list = !mod && S->token == DR_OPEN && S->text[S->start] == '[';
    P->reducing += mod;
    const dr_value value = list ? dr_read_list(P, order) : dr_read_sum(P);
    P->reducing -= mod;
    const size_t mark = dr_mark(S->ctx);
    if (mod && !dr_accept(S, DR_COMMA))
        dr_reject(S, "a comma and the modulus should be here");
    if (mod)
        dr_read_divisor(P);
    while (!mod && dr_accept(S, DR_COMMA))
        dr_read_argument(P);
    dr_release(S->ctx, mark);
    dr_close(S, opening);
    return value;
}

static bool dr_at_call(const dr_scanner *S)
{
    return S->end - S->start > 1 &&
           dr_is_word(S, "Mod PolynomialMod Poly PurePoly Pol Polrev nmod_poly") &&
           dr_peek(S) == DR_OPEN;
}

static dr_value dr_read_enclosed(dr_parser *P)
{
    const size_t opening = dr_open(P->S);
    const dr_value value = dr_read_sum(P);
    dr_close(P->S, opening);
    return value;
}

static dr_value dr_read_atom(dr_parser *P)
{
    dr_scanner *S = P->S;
    if (S->token == DR_NUMBER)
        return dr_read_coefficient(P);
    if (S->token == DR_OPEN)
        return dr_read_enclosed(P);
    if (dr_at_call(S))
        return dr_read_call(P);
    if (dr_accept(S, DR_FRACTION)) {
        const dr_value above = dr_read_enclosed(P);
        const size_t start = S->start;
        return dr_multiplied(
            P->F, above, dr_inverted(P, start, dr_read_enclosed(P), "division by the variable"));
    }
    if (S->token != DR_NAME)
        dr_reject(S, S->start == S->size ? "the text ends where a term should be"
                                         : "a number, a name or a bracket should be here");
    if (dr_read_name(P))
        return dr_generator_power(P, 1);
    return (dr_value){P->checking ? dr_poly_zero() : dr_monomial(P->F, P->F->one, 0, 0), 1};
}

static dr_value dr_raised(dr_parser *P, size_t start, dr_value base, dr_natural exponent)
{
    const dr_fq *F = P->F;
    const size_t small = dr_natural_size(exponent);
    if (P->checking)
        return dr_bounded(P, start, dr_times(base.shift, small));
    if (dr_is_unity(F, base.poly) || (!base.poly.len && small))
        return (dr_value){base.poly, base.poly.len ? base.shift * small : 0};
    if (base.poly.len != 1)
        return (dr_value){dr_poly_power(F, base.poly, small), base.shift * small};
    if (F->base && small < F->degree && !base.shift &&
        !dr_poly_compare(F, base.poly, dr_generator_power(P, 1).poly))
        return dr_generator_power(P, small);
    uint64_t *power = dr_vector(F, 1);
    if (power)
        dr_fq_power(F, power, base.poly.c, exponent);
    return (dr_value){dr_poly_in(F, power, 1), base.shift * small};
}

/* After the power sign. A minus may stand before or just inside a bracket. */
static dr_value dr_read_exponent(dr_parser *P, size_t start, dr_value base)
{
    dr_scanner *S = P->S;
    const size_t sign = S->start;
    const bool enclosed = S->token == DR_OPEN && dr_peek(S) == DR_MINUS;
    const size_t opening = enclosed ? dr_open(S) : 0;
    if (dr_accept(S, DR_MINUS))
        base = dr_inverted(P, sign, base, "a negative power of the variable");
    const dr_natural exponent = dr_read_power(S);
    if (enclosed)
        dr_close(S, opening);
    return dr_raised(P, start, base, exponent);
}

static dr_value dr_read_factor(dr_parser *P)
{
    dr_scanner *S = P->S;
    bool minus = false;
    for (; S->token == DR_PLUS || S->token == DR_MINUS; dr_next(S))
        minus ^= S->token == DR_MINUS;
    const size_t start = S->start;
    dr_value value = dr_read_atom(P);
    if (dr_accept(S, DR_POWER))
        value = dr_read_exponent(P, start, value);
    if (minus)
        dr_poly_negate(P->F, &value.poly);
    return value;
}

/* Passes what joins two factors, and returns it; DR_END if the product ends here. */
static dr_token dr_read_joint(dr_parser *P, dr_token last)
{
    dr_scanner *S = P->S;
    while (S->token == DR_MOD || (S->token == DR_OPEN && dr_peek(S) == DR_MOD))
        dr_read_mod(P);
    const dr_token token = S->token;
    if (dr_accept(S, DR_TIMES) || dr_accept(S, DR_OVER))
        return token;
    if (token != DR_NUMBER && token != DR_NAME && token != DR_OPEN && token != DR_FRACTION)
        return DR_END;
    if (token == DR_NUMBER || S->new_line)
        dr_reject(S, "an operator should come before this");
    if (last == DR_OVER)
        dr_reject(S, "this could be above or below the fraction bar: put * before it, or brackets");
    return S->token == DR_END ? DR_END : DR_TIMES;
}

/* Factors of like size are multiplied first, so that a long product takes quasi-linear time. */
static dr_value dr_read_product(dr_parser *P)
{
    const size_t start = P->S->start;
    dr_value top = dr_read_factor(P), *stack = NULL;
    size_t height = 0;
    for (dr_token joint = dr_read_joint(P, DR_TIMES); joint != DR_END;
         joint = dr_read_joint(P, joint)) {
        const size_t offset = P->S->start, mark = dr_mark(P->F->ctx);
        dr_value next = dr_read_factor(P);
        if (joint == DR_OVER)
            next = dr_inverted(P, offset, next, "division by the variable");
        if (P->checking) {
            top = dr_bounded(P, start, dr_plus(top.shift, next.shift));
            dr_release(P->F->ctx, mark);
        } else if (next.poly.len > 1 && top.poly.len / 2 > next.poly.len) {
            stack = stack ? stack : dr_scratch(P->F->ctx, 64 * sizeof *stack);
            if (stack)
                stack[height++] = top;
            top = next;
        } else {
            top = dr_multiplied(P->F, top, next);
        }
        while (height && stack[height - 1].poly.len / 2 <= top.poly.len)
            top = dr_multiplied(P->F, stack[--height], top);
    }
    while (height)
        top = dr_multiplied(P->F, stack[--height], top);
    return top;
}

static dr_value dr_read_sum(dr_parser *P)
{
    const size_t mark = dr_mark(P->F->ctx);
    dr_value term = dr_read_product(P);
    if (P->S->token != DR_PLUS && P->S->token != DR_MINUS)
        return term;
    dr_total total = {NULL, 0};
    size_t degree = 0;
    for (;; term = dr_read_product(P)) {
        degree = dr_max(degree, term.shift);
        dr_total_add(P->F, &total, term);
        dr_release(P->F->ctx, mark);
        if (P->S->token != DR_PLUS && P->S->token != DR_MINUS)
            return P->checking ? (dr_value){{NULL, 0}, degree} : dr_total_value(P->F, &total);
    }
}

/* ---- The whole text ------------------------------------------------------------------------- */

/* Passes "f =", "g(x) :=", "%1 =" or "Out[1]=", and copies its name. */
static void dr_read_label(dr_scanner *S, char *label)
{
    dr_scanner ahead = *S;
    if (!dr_accept(&ahead, DR_NAME))
        return;
    if (dr_accept(&ahead, DR_OPEN) &&
        (!(dr_accept(&ahead, DR_NAME) || dr_accept(&ahead, DR_NUMBER)) ||
         !dr_accept(&ahead, DR_CLOSE)))
        return;
    if (dr_accept(&ahead, DR_EQUALS)) {
        dr_spell(S, label);
        *S = ahead;
    }
}

static dr_value dr_read_body(dr_parser *P)
{
    dr_scanner *S = P->S, ahead = *S;
    const uint64_t order = S->ctx->options[DRINFELD_LIST_ORDER];
    bool commas = false;
    if (dr_accept(&ahead, DR_OPEN)) {
        dr_count_entries(ahead, &commas);
        return commas || S->text[S->start] == '[' ? dr_read_list(P, order) : dr_read_sum(P);
    }
    const bool minus = dr_accept(&ahead, DR_MINUS);
    if (!dr_accept(&ahead, DR_NUMBER))
        return dr_read_sum(P);
    if (ahead.token == DR_COMMA || (minus && ahead.token == DR_NUMBER && order))
        return dr_read_entries(P, order, SIZE_MAX);
    dr_scanner further = ahead; /* the second number may be negative, if a third follows */
    const bool third = dr_accept(&further, DR_MINUS) && !further.gap &&
                       dr_accept(&further, DR_NUMBER) && further.token == DR_NUMBER;
    if (!minus && (ahead.token == DR_NUMBER || third))
        return dr_read_numbers(P, order);
    if (dr_packed(P->F) && !minus && S->radix != 10 &&
        (ahead.token == DR_END || ahead.token == DR_SEMICOLON || ahead.token == DR_QUOTE)) {
        const dr_poly bits = dr_number_bits(S);
        const dr_value bound = dr_bounded(P, S->start, dr_degree(bits));
        dr_next(S);
        return P->checking ? bound : (dr_value){bits, 0};
    }
    return dr_read_sum(P);
}

static dr_value dr_read_text(dr_parser *P, const char *text, size_t size)
{
    dr_scanner S = dr_scan(P->F->ctx, text, size);
    const size_t start = S.start;
    char label[DR_NAME_SIZE] = "";
    P->S = &S;
    dr_read_label(&S, label);
    const bool quoted = dr_accept(&S, DR_QUOTE);
    const dr_value value = dr_read_body(P);
    if (quoted && !dr_accept(&S, DR_QUOTE))
        dr_reject(&S, "an operator or the closing quotation mark should be here");
    const size_t equals = S.start;
    if (dr_accept(&S, DR_EQUALS) && (S.token != DR_NUMBER || dr_read_number(&S).count))
        dr_reject_at(&S, equals, DRINFELD_BAD_TEXT, "only 0 may stand on the right of an equation");
    dr_accept(&S, DR_SEMICOLON);
    if (S.token != DR_END)
        dr_reject(&S, S.token == DR_CLOSE ? "this bracket closes nothing"
                                          : "an operator or the end should be here");
    if (label[0] && dr_same_name(label, P->variable[0] ? P->variable : "x"))
        dr_reject_at(&S, start, DRINFELD_BAD_TEXT,
                     "this is an equation: move every term to one side");
    if (P->F->base && P->variable[0] == '$' && !P->uses_generator)
        dr_reject_at(&S, P->first_use, DRINFELD_BAD_TEXT,
                     "Magma prints this for the variable and the generator alike: give them names");
    P->S = NULL;
    return value;
}

/* Leaves the variable's name, if there is one, in the parser. */
static dr_poly dr_parse(dr_parser *P, const char *text, size_t size)
{
    const size_t mark = dr_mark(P->F->ctx);
    dr_stage(P->F->ctx, "reading", 0, 0);
    P->checking = true;
    dr_read_text(P, text, size);
    dr_release(P->F->ctx, mark);
    P->checking = false;
    const dr_value value = dr_read_text(P, text, size);
    if (!value.shift || !value.poly.len)
        return value.poly;
    dr_poly poly = dr_poly_room(P->F, value.shift + value.poly.len);
    dr_poly_add_shifted(P->F, &poly, value.poly, value.shift);
    return poly;
}

static size_t dr_text_size(const char *text)
{
    const volatile char *end = text; /* so that no compiler makes this a call of strlen */
    while (*end)
        end++;
    return (size_t)(end - text);
}

drinfeld_status drinfeld_poly_parse(drinfeld_poly **poly, drinfeld_field *field, const char *text,
                                    size_t size)
{
    if (poly)
        *poly = NULL;
    if (!poly || !field || !text)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_parser P = {.F = field};
    const dr_poly value = dr_parse(&P, text, size);
    *poly = dr_publish(field, value, P.variable[0] ? P.variable : NULL);
    return dr_end(field->ctx, mark);
}

/* x stays free to be the variable, and Magma's $.1 is no name. */
static bool dr_can_name_generator(const char *name)
{
    return name[0] && name[0] != '$' && name[0] != '%' && !dr_same_name(name, "x");
}

static dr_fq *dr_parse_extension(const dr_fq *prime, size_t k, const char *text)
{
    if (!text)
        return dr_new_extension(prime, k, NULL);
    dr_parser P = {.F = prime};
    const dr_poly modulus = dr_parse(&P, text, dr_text_size(text));
    dr_fq *F = dr_new_extension(prime, k, &modulus);
    if (F && dr_can_name_generator(P.variable))
        memcpy(F->generator, P.variable, DR_NAME_SIZE);
    return F;
}

drinfeld_status drinfeld_field_parse(drinfeld_field **field, drinfeld_context *context,
                                     const char *order, const char *modulus)
{
    if (field)
        *field = NULL;
    if (!field || !context || !order)
        return dr_null_argument(context);
    const size_t mark = dr_begin(context);
    dr_scanner S = dr_scan(context, order, dr_text_size(order));
    const dr_natural q = dr_read_order(&S);
    if (S.token != DR_END)
        dr_reject(&S, "the order should end here");
    dr_natural p = q;
    const size_t k =
        dr_check_order(context, dr_natural_bits(q)) ? dr_prime_power(context, &p, q) : 0;
    dr_require(context, k > 0, DRINFELD_NOT_A_FIELD, "the order is not a prime power");
    dr_require(context, k > 1 || !modulus, DRINFELD_BAD_ARGUMENT, "a prime field takes no modulus");
    *field = dr_new_prime_field(context, p, true);
    if (*field && k > 1) {
        dr_fq *prime = *field;
        *field = dr_parse_extension(prime, k, modulus);
        drinfeld_field_free(prime);
    }
    return dr_end(context, mark);
}

drinfeld_status drinfeld_field_name_generator(drinfeld_field *field, const char *name)
{
    if (!field || !name)
        return dr_null_argument(dr_field_context(field));
    const size_t mark = dr_begin(field->ctx);
    dr_scanner S = dr_scan(field->ctx, name, dr_text_size(name));
    char spelt[DR_NAME_SIZE] = "";
    dr_spell(&S, spelt);
    dr_require(field->ctx, field->base != NULL, DRINFELD_BAD_ARGUMENT,
               "a prime field has no generator");
    if (dr_require(field->ctx, dr_can_name_generator(spelt) && dr_peek(&S) == DR_END,
                   DRINFELD_BAD_ARGUMENT, "a generator needs a name other than x")) {
        memcpy(field->generator, spelt, DR_NAME_SIZE);
        field->generator_agreed = true;
    }
    return dr_end(field->ctx, mark);
}

#else

drinfeld_status drinfeld_poly_parse(drinfeld_poly **poly, drinfeld_field *field, const char *text,
                                    size_t size)
{
    (void)text;
    (void)size;
    if (poly)
        *poly = NULL;
    return dr_left_out(dr_field_context(field));
}

drinfeld_status drinfeld_field_parse(drinfeld_field **field, drinfeld_context *context,
                                     const char *order, const char *modulus)
{
    (void)order;
    (void)modulus;
    if (field)
        *field = NULL;
    return dr_left_out(context);
}

drinfeld_status drinfeld_field_name_generator(drinfeld_field *field, const char *name)
{
    (void)name;
    return dr_left_out(dr_field_context(field));
}

#endif
