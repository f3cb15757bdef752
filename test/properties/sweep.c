/* Takes each property through the degrees, over each field and at each level of kernels.
 *
 * The arguments are a seed, a part of the names of the tests to run, and an effort in percent,
 * which scales the degrees and is 100 by default. */
#include "properties.h"

static size_t effort = 100;

static size_t scaled(size_t degree)
{
    return degree * effort / 100;
}

/* ---- Degrees -------------------------------------------------------------------------------- */

/* The end of a word of bits, the length of a transform, or a crossover. */
static bool is_edge(size_t degree)
{
    const size_t odd_part = degree ? degree / (degree & (0 - degree)) : 0;
    return (degree % 64 == 0 && degree <= scaled(640)) || odd_part == 1 || odd_part == 3 ||
           is_crossover(degree);
}

/* Every degree through a range, and then each edge with its neighbours. An edge may count
 * coefficients, which are one more than the degree, so there are two neighbours below it. */
static bool is_swept(size_t degree, size_t reach)
{
    const size_t every = here.word_q == 2 ? 132 : 12 + reach / 32;
    return degree <= scaled(every) || is_edge(degree - 1) || is_edge(degree) ||
           is_edge(degree + 1) || (degree < 256 && is_edge(degree + 2));
}

/* ---- Tests ---------------------------------------------------------------------------------- */

/* A context goes from one trial to the next, so most find it just after other work. Now and then a
 * new one takes its place, whose field has yet to choose its kernels. */
static void sweep_at_level(const property *P, const field_spec *spec, unsigned level)
{
    const size_t reach = P->least + scaled(reach_of(P, spec));
    open_setting(spec, level);
    for (size_t degree = P->least; degree <= reach && !test_has_failed(); degree++) {
        if (degree && !is_swept(degree, reach))
            continue;
        if (below(16) == 0) {
            close_setting();
            open_setting(spec, level);
        }
        snprintf(detail, sizeof detail, "kernels %u, degree %u", level, (unsigned)degree);
        P->check(degree);
        forget_polys(0);
    }
    close_setting();
}

/* Each test has choices of its own, and makes the same ones when it is run alone. */
static bool begin_over(const char *what, const field_spec *spec)
{
    static char name[96];
    snprintf(name, sizeof name, "%s over GF(%s)", what, spec->name);
    const bool wanted = begin_test(name);
    for (const char *letter = name; *letter; letter++)
        random_state = random_word() + (unsigned char)*letter;
    here.spec = NULL;
    return wanted;
}

static void sweep(const property *P, const field_spec *spec)
{
    if (!begin_over(P->name, spec))
        return;
    for (unsigned level = DRINFELD_KERNELS_C; level <= best_kernels(); level++)
        sweep_at_level(P, spec, level);
    end_test();
}

static size_t longest_cyclic;

static void test_cyclic_codes(void)
{
    for (size_t n = 1; n <= longest_cyclic && !test_has_failed(); n++) {
        snprintf(detail, sizeof detail, "x^%u - 1", (unsigned)n);
        check_cyclic(n);
        forget_polys(0);
    }
}

static void run_once(const char *what, void (*test)(void), const field_spec *spec)
{
    if (!begin_over(what, spec))
        return;
    open_setting(spec, DRINFELD_KERNELS_BEST);
    test();
    close_setting();
    end_test();
}

static void test_field(const field_spec *spec)
{
    for (const property *P = properties; P < properties + property_count; P++)
        if (is_full_build || !P->needs_full_build)
            sweep(P, spec);
    longest_cyclic = scaled(strcmp(spec->name, "2") ? 64 : is_full_build ? 600 : 150);
    if (spec->bits == 0 && spec->k <= 8)
        run_once("cyclic codes", test_cyclic_codes, spec);
    if (spec->k == 64)
        run_once("unlucky seeds", test_unlucky_seeds, spec);
}

int main(int argc, char **argv)
{
    begin_suite(argc, argv);
    if (argc > 3)
        effort = strtoul(argv[3], NULL, 10);
    for (size_t i = 0; i < field_spec_count; i++)
        if (has_field(&field_specs[i]))
            test_field(&field_specs[i]);
    return end_suite();
}
