/* The lists of irreducible and primitive polynomials, where they step over barren families. Over
 * small fields they are compared with plain enumeration, which a rule that skips too much fails.
 * Over large fields the candidates are counted, which a rule that skips too little fails. */
#include "check.h"

enum { HIGHEST_DEGREE = 20, MOST_CANDIDATES = 2000 };

typedef enum { IRREDUCIBLE, PRIMITIVE } property;

static drinfeld_status find_next(drinfeld_poly **next, drinfeld_field *F, property wanted, size_t n,
                                 size_t terms, const drinfeld_poly *previous)
{
    if (wanted == PRIMITIVE)
        return drinfeld_poly_next_primitive(next, F, n, terms, previous);
    return drinfeld_poly_next_irreducible(next, F, n, terms, previous);
}

/* ---- Against plain enumeration -------------------------------------------------------------- */

/* One list, beside an enumeration that visits each polynomial in order. */
typedef struct {
    drinfeld_field *F;
    property wanted;
    size_t n, terms;
    drinfeld_poly *member; /* the last one visited, or NULL */
    drinfeld_poly *other;  /* one of the polynomials visited since then, or NULL */
    size_t others;         /* how many those are */
} walk;

/* Checks that the list goes from `previous` to f. */
static void check_leads_to(const walk *w, const drinfeld_poly *previous, const drinfeld_poly *f)
{
    drinfeld_poly *next;
    OK(find_next(&next, w->F, w->wanted, w->n, w->terms, previous));
    CHECK(next && same(w->F, next->value, f->value));
    drinfeld_poly_free(next);
}

static bool is_member(const walk *w, const uint64_t *c, const drinfeld_poly *f)
{
    size_t terms = 0;
    for (size_t i = 0; i <= w->n; i++)
        if (c[i] != 0)
            terms++;
    if (w->terms != 0 && terms != w->terms)
        return false;
    int answer;
    if (w->wanted == PRIMITIVE)
        OK(drinfeld_is_primitive(&answer, f));
    else
        OK(drinfeld_is_irreducible(&answer, f));
    return answer != 0;
}

/* A member must follow the member before it, and also a random polynomial between the two. */
static void visit(walk *w, const uint64_t *c)
{
    drinfeld_poly *f;
    OK(drinfeld_poly_from_u64(&f, w->F, c, w->n + 1));
    if (!is_member(w, c, f)) {
        w->others++;
        if (below(w->others) == 0) {
            drinfeld_poly_free(w->other);
            w->other = f;
        } else {
            drinfeld_poly_free(f);
        }
        return;
    }
    check_leads_to(w, w->member, f);
    if (w->other)
        check_leads_to(w, w->other, f);
    drinfeld_poly_free(w->member);
    drinfeld_poly_free(w->other);
    w->member = f;
    w->other = NULL;
    w->others = 0;
}

static void end_walk(walk *w)
{
    drinfeld_poly_free(w->member);
    drinfeld_poly_free(w->other);
}

/* Visits every x^n + b x^i + c, and checks that the list then ends. */
static void walk_trinomials(walk w)
{
    const size_t q = dr_natural_size(w.F->order);
    for (size_t i = 1; i < w.n; i++) {
        uint64_t c[HIGHEST_DEGREE + 1] = {0};
        c[w.n] = 1;
        for (c[i] = 1; c[i] < q; c[i]++)
            for (c[0] = 0; c[0] < q; c[0]++)
                visit(&w, c);
    }
    drinfeld_poly *next;
    OK(find_next(&next, w.F, w.wanted, w.n, w.terms, w.member));
    CHECK(!next);
    end_walk(&w);
}

/* Visits the polynomials from the first, until it has passed `count` of them and found a member, or
 * there are no more. */
static void walk_from_the_start(walk w, size_t count)
{
    const size_t q = dr_natural_size(w.F->order);
    uint64_t c[HIGHEST_DEGREE + 1] = {0};
    c[w.n] = 1;
    for (size_t index = 0; index < count || w.others > 0; index++) {
        visit(&w, c);
        size_t i = 0;
        for (; i < w.n && c[i] == q - 1; i++)
            c[i] = 0;
        if (i == w.n)
            break;
        c[i]++;
    }
    end_walk(&w);
}

/* The degrees at which the rules apply to a field. Each list of degrees ends with 0. */
typedef struct {
    field_name field;
    size_t trinomials[12]; /* for all the trinomials */
    size_t first[9];       /* for the lists with any number of terms, and with four */
    size_t count;          /* how many polynomials those go through */
} small_case;

static const small_case small_cases[] = {
    {{"3", NULL}, {2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14}, {1, 2, 3, 4, 6, 9}, 81},
    {{"5", NULL}, {4, 5, 6, 7, 10, 11}, {2, 3, 4, 5, 6}, 50},
    {{"7", NULL}, {4, 7, 8}, {2, 3, 4}, 49},
    {{"4", NULL}, {2, 3, 4, 5, 6, 8, 9, 10, 12, 14, 17}, {1, 2, 3, 4, 6, 8, 10, 12}, 128},
    {{"8", NULL}, {2, 3, 4, 5, 6, 9, 11}, {2, 4, 6, 8, 12}, 600},
    {{"9", NULL}, {2, 3, 4, 6, 7, 9, 10}, {1, 2, 3, 4, 6, 9}, 200},
    {{"16", NULL}, {2, 4, 5}, {2, 3, 4, 6}, 320},
    {{"25", NULL}, {2, DR_TUNED(5, 0)}, {2, 3, 4, 5}, 150},
    {{"27", NULL}, {3, DR_TUNED(4, 0)}, {2, 3, 4}, 100}};

static void compare_lists(drinfeld_field *F, const small_case *small, property wanted)
{
    for (const size_t *n = small->trinomials; *n > 0; n++) {
        snprintf(detail, sizeof detail, "trinomials of degree %u", (unsigned)*n);
        walk_trinomials((walk){.F = F, .wanted = wanted, .n = *n, .terms = 3});
    }
    for (const size_t *n = small->first; *n > 0; n++) {
        snprintf(detail, sizeof detail, "degree %u", (unsigned)*n);
        walk_from_the_start((walk){.F = F, .wanted = wanted, .n = *n}, small->count);
        if (*n > 3)
            walk_from_the_start((walk){.F = F, .wanted = wanted, .n = *n, .terms = 4},
                                small->count);
    }
}

static void against_enumeration(const field_name *name)
{
    const small_case *small = small_cases;
    while (&small->field != name)
        small++;
    drinfeld_field *F = open_field(name, 0);
    compare_lists(F, small, IRREDUCIBLE);
    compare_lists(F, small, PRIMITIVE);
    drinfeld_context_free(F->ctx);
}

/* ---- Over large fields ---------------------------------------------------------------------- */

typedef struct {
    field_name field;
    property wanted;
    size_t n, terms;
    const char *first; /* NULL if the list is empty */
} large_case;

static const large_case large_cases[] = {
    {{"(2^31-1)^2", "t^2+1"}, IRREDUCIBLE, 2, 0, "x^2 + (t + 2)"},
    {{"2^8", "t^8+t^4+t^3+t^2+1"}, IRREDUCIBLE, 8, 0, "x^8 + x^3 + x + (t^3 + 1)"},
    {{"2^16", "t^16+t^5+t^3+t+1"}, IRREDUCIBLE, 4, 0, "x^4 + x^2 + t*x + t^2"},
    {{"2^64", NULL}, IRREDUCIBLE, 2, 0, "x^2 + x + t^61"},
    {{"2^32", NULL}, IRREDUCIBLE, 6, 0, "x^6 + x^2 + x + t^25"},
    {{"2^16", NULL}, IRREDUCIBLE, 12, 0, "x^12 + x^3 + x + (t^3 + t^2 + t)"},
    {{"2^16", NULL}, IRREDUCIBLE, 16, 3, NULL},
    {{"2^15", NULL}, IRREDUCIBLE, 11, 0, "x^11 + x^2 + 1"},
    {{"2^15", NULL}, IRREDUCIBLE, 17, 0, "x^17 + x^2 + (t^4 + t^3 + t^2)"},
    {{"2^16", NULL}, PRIMITIVE, 9, 0, "x^9 + x^2 + (t^5 + t^4 + t^2 + 1)"},
    {{"3^20", NULL}, IRREDUCIBLE, 6, 0, "x^6 + x^2 + (t + 1)"},
    {{"3^20", NULL}, IRREDUCIBLE, 9, 0, "x^9 + x^2 + (t^2 + 1)"},
    {{"3^11", NULL}, IRREDUCIBLE, 7, 0, "x^7 + x^2 + 2"},
    {{"3^11", NULL}, PRIMITIVE, 3, 3, "x^3 + 2*x + (2*t + 2)"},
    {{"65537^2", NULL}, IRREDUCIBLE, 3, 0, "x^3 + (t + 3)"},
    {{"65537^3", NULL}, IRREDUCIBLE, 5, 2, NULL},
    {{"65521^2", NULL}, PRIMITIVE, 1, 0, "x + (t + 18)"},
    {{"2^31-1", NULL}, PRIMITIVE, 2, 0, "x^2 + x + 11"}};

static int cancel_long_search(void *user, const drinfeld_event *event)
{
    (void)user;
    const bool is_search = event->stage && strcmp(event->stage, "seeking a polynomial") == 0;
    return is_search && event->done > MOST_CANDIDATES;
}

static void families_are_stepped_over(void)
{
    for (size_t i = 0; i < COUNT(large_cases); i++) {
        const large_case *large = &large_cases[i];
        snprintf(detail, sizeof detail, "degree %u over %s", (unsigned)large->n, large->field.q);
        drinfeld_field *F = open_field(&large->field, 0);
        drinfeld_observe(F->ctx, cancel_long_search, NULL);
        drinfeld_poly *f;
        CHECK(find_next(&f, F, large->wanted, large->n, large->terms, NULL) == DRINFELD_OK);
        CHECK(large->first ? f && poly_is(f, large->first) : !f);
        drinfeld_context_free(F->ctx);
    }
}

void test_lists(void)
{
    for (size_t i = 0; i < COUNT(small_cases); i++)
        run_over("lists against enumeration", against_enumeration, &small_cases[i].field, 1);
    run("lists step over barren families", families_are_stepped_over);
}
