/* The commands on Drinfeld modules of any rank. The options give skew polynomials, which are read
 * once. Each input f then makes a module of them, over the field that it defines. */
#include "tool.h"

#include <stdlib.h>
#include <string.h>

/* ---- Reading a skew polynomial --------------------------------------------------------------- */

static const char BLANKS[] = " \t\r\n";

/* Where a comment starts, or NULL. The commas in one would be taken for the list's own. */
static const char *find_comment(const char *text)
{
    static const char *const marks[] = {"#", "//", "/*", "(*", "\\\\"};
    const char *found = NULL;
    for (size_t i = 0; i < sizeof marks / sizeof *marks && !found; i++)
        found = strstr(text, marks[i]);
    return found;
}

/* The end of the entry that starts here: the first comma or closing bracket outside its own. */
static size_t end_of_entry(const char *text, size_t at)
{
    size_t depth = 0;
    for (; text[at]; at++) {
        if (strchr("([{", text[at]))
            depth++;
        else if (depth == 0 && strchr(",)]}", text[at]))
            break;
        else if (strchr(")]}", text[at]))
            depth--;
    }
    return at;
}

static bool refuse_skew(session *s, const origin *from, size_t offset, const char *message)
{
    if (!s->is_worker)
        refuse(s, from, offset, message);
    return false;
}

static bool refuse_list(session *s, const origin *from, size_t offset)
{
    return refuse_skew(
        s, from, offset,
        "a skew polynomial is a list of its coefficients from tau^0 up, such as [x, 0, 1]");
}

/* Each entry is parsed as a text of its own, whose origin keeps its place in the list. */
static bool read_skew(session *s, poly_array *skew, const char *name, const char *text)
{
    const origin whole = named_origin(name, text);
    const char *comment = find_comment(text);
    if (comment)
        return refuse_skew(s, &whole, (size_t)(comment - text), "this list may hold no comment");
    size_t at = strspn(text, BLANKS);
    if (text[at] != '[')
        return refuse_list(s, &whole, at);
    skew->entries = calloc(whole.size, sizeof(drinfeld_poly *));
    if (!skew->entries)
        return check(s, DRINFELD_OUT_OF_MEMORY, &whole);
    do {
        const size_t start = at + 1;
        at = end_of_entry(text, start);
        if (at == start + strspn(text + start, BLANKS))
            return refuse_skew(s, &whole, at, "a coefficient should be here");
        const origin part = {.source = name,
                             .indent = count_characters(text, start),
                             .text = text + start,
                             .size = at - start};
        if (!read_polynomial_option(s, &skew->entries[skew->count], s->field, &part))
            return false;
        skew->count++;
    } while (text[at] == ',');
    if (text[at] != ']')
        return refuse_list(s, &whole, at);
    at += 1 + strspn(text + at + 1, BLANKS);
    return !text[at] || refuse_list(s, &whole, at);
}

bool read_skew_polynomials(session *s)
{
    const options *o = &s->o;
    if (o->module && !read_skew(s, &s->module, "--module", o->module))
        return false;
    if (o->command == ISOGENY)
        return read_skew(s, &s->other_skew, "--by", o->parameter[PARAMETER_BY]);
    return !o->to || read_skew(s, &s->other_skew, "--to", o->to);
}

/* ---- Answering ------------------------------------------------------------------------------- */

static const drinfeld_poly *const *entries_of(const poly_array *array)
{
    return (const drinfeld_poly *const *)array->entries;
}

/* Makes a module, and notes the doubt if its rank is less than its list suggests. */
static drinfeld_status make_module(session *s, drinfeld_module **phi, const poly_array *skew,
                                   const drinfeld_poly *f)
{
    const drinfeld_status status = drinfeld_module_new(phi, entries_of(skew), skew->count, f);
    if (status == DRINFELD_OK && drinfeld_module_rank(*phi) + 1 < skew->count)
        s->doubts = WARNING_LOWER_RANK;
    return status;
}

/* How many polynomials the answer has. Zero is printed as [0]. */
static size_t length_of_answer(const session *s, size_t rank)
{
    const ptrdiff_t degree = drinfeld_poly_degree(s->parameter[PARAMETER_A]);
    if (s->o.command == IMAGE)
        return degree > 0 ? rank * (size_t)degree + 1 : 1;
    return s->o.command == J_INVARIANT ? rank - 1 : rank + 1;
}

static drinfeld_status find_list(const session *s, poly_array list, const drinfeld_module *phi)
{
    if (s->o.command == IMAGE)
        return drinfeld_module_image(list.entries, list.count, phi, s->parameter[PARAMETER_A]);
    if (s->o.command == J_INVARIANT)
        return drinfeld_module_j_invariants(list.entries, list.count, phi);
    return drinfeld_module_charpoly(list.entries, list.count, phi);
}

static drinfeld_status answer_list(session *s, const drinfeld_module *phi)
{
    poly_array list = {.count = length_of_answer(s, drinfeld_module_rank(phi))};
    list.entries = calloc(list.count + 1, sizeof(drinfeld_poly *)); /* 0 may be refused */
    if (!list.entries)
        return DRINFELD_OUT_OF_MEMORY;
    drinfeld_status status = find_list(s, list, phi);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = print_poly_list(&s->how, entries_of(&list), list.count);
    for (size_t i = 0; i < list.count; i++)
        drinfeld_poly_free(list.entries[i]);
    free(list.entries);
    return status;
}

static drinfeld_status answer_height(session *s, const drinfeld_module *phi)
{
    size_t height;
    const drinfeld_status status = drinfeld_module_height(&height, phi);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        print_height(&s->how, height);
    return status;
}

static drinfeld_status answer_action(session *s, const drinfeld_module *phi)
{
    drinfeld_poly *value;
    drinfeld_status status =
        drinfeld_module_act(&value, phi, s->parameter[PARAMETER_A], s->parameter[PARAMETER_ON]);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = print_polys(&s->how, value, NULL);
    drinfeld_poly_free(value);
    return status;
}

static drinfeld_status print_module(const style *how, const drinfeld_module *psi)
{
    const size_t count = drinfeld_module_rank(psi) + 1;
    const drinfeld_poly **coefficients = calloc(count, sizeof(const drinfeld_poly *));
    if (!coefficients)
        return DRINFELD_OUT_OF_MEMORY;
    for (size_t i = 0; i < count; i++)
        coefficients[i] = drinfeld_module_coefficient(psi, i);
    const drinfeld_status status = print_poly_list(how, coefficients, count);
    free(coefficients);
    return status;
}

static drinfeld_status answer_isogeny(session *s, const drinfeld_module *phi)
{
    drinfeld_module *psi;
    drinfeld_status status =
        drinfeld_module_isogeny(&psi, phi, entries_of(&s->other_skew), s->other_skew.count);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        status = print_module(&s->how, psi);
    drinfeld_module_free(psi);
    return status;
}

static drinfeld_status answer_isomorphic(session *s, const drinfeld_module *phi,
                                         const drinfeld_poly *f)
{
    drinfeld_module *psi;
    int verdict = 0;
    drinfeld_status status = make_module(s, &psi, &s->other_skew, f);
    if (status == DRINFELD_RANK_ZERO || status == DRINFELD_PAST_LIMIT)
        s->advice = "; this is the module of --to";
    if (status == DRINFELD_OK)
        status = drinfeld_module_is_isomorphic(&verdict, phi, psi);
    finish_work(&s->watcher);
    if (status == DRINFELD_OK)
        print_verdict(&s->how, verdict);
    drinfeld_module_free(psi);
    return status;
}

static drinfeld_status answer_about(session *s, const drinfeld_module *phi, const drinfeld_poly *f)
{
    switch (s->o.command) {
    case HEIGHT:
        return answer_height(s, phi);
    case ACT:
        return answer_action(s, phi);
    case ISOGENY:
        return answer_isogeny(s, phi);
    case ISOMORPHIC:
        return answer_isomorphic(s, phi, f);
    default:
        return answer_list(s, phi);
    }
}

drinfeld_status answer_for_module(session *s, const drinfeld_poly *f)
{
    drinfeld_module *phi;
    drinfeld_status status = make_module(s, &phi, &s->module, f);
    if (status == DRINFELD_OK)
        status = answer_about(s, phi, f);
    drinfeld_module_free(phi);
    return status;
}
