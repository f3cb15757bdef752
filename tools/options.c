/* The command line. */
#include "tool.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: drinfeld COMMAND -q Q [options] [POLYNOMIAL ...]\n"
    "\n"
    "Factors polynomials over the finite field of order Q. Without a polynomial it reads\n"
    "one from each line of standard input, and prints one line for each.\n"
    "\n"
    "commands:\n"
    "  factor         the unit and the monic irreducible factors\n"
    "  squarefree     the unit and the squarefree parts\n"
    "  roots          the roots, each with its multiplicity\n"
    "  degrees        the degrees of the irreducible factors\n"
    "  irreducible    true or false\n"
    "  random         --degree N [--irreducible] [--count N]: random monic polynomials\n"
    "\n"
    "for the Drinfeld module x + G tau + D tau^2, given as --g G --delta D:\n"
    "  hasse          [--index K]: r_K mod f; by default the Hasse invariant\n"
    "  supersingular  the product of the supersingular factors of f\n"
    "  frobenius      the trace and norm of Frobenius at an irreducible f\n"
    "  j-invariant    the j-invariant at an irreducible f\n"
    "  cm-module      --a A, in place of those: [G, D] with complex multiplication\n"
    "\n"
    "options:\n"
    "  -q Q                       a prime power: 7, 0x100, 2^255-19, GF(3^5)\n"
    "  --modulus M                the modulus of an extension; it names the generator\n"
    "  --file PATH                read the polynomials from a file\n"
    "  --order low|high           which coefficient a list such as [5, 0, 1] starts with\n"
    "  --integers packed|reduced  what an integer of p or more means over an extension\n"
    "  --method sweep|matrix      the fast method (default), or the paper's as written\n"
    "  --seed N                   for the random choices; factors never depend on it\n"
    "  --memory BYTES             the most memory that the library may hold\n"
    "  --max-degree N             the highest degree to accept (default 16777216)\n"
    "  --json                     one JSON object for each answer\n"
    "  --verbose                  show the modules drawn and the splits found\n"
    "  --help, --version\n"
    "\n"
    "examples:\n"
    "  drinfeld factor -q 7 'x^2 - 2'\n"
    "  drinfeld irreducible -q 2 0x104C11DB7\n"
    "  drinfeld roots -q 2^8 --modulus 't^8+t^4+t^3+t+1' 'x^2 + x + t^2 + t'\n"
    "  drinfeld random -q 2^61-1 --degree 1000 | drinfeld degrees -q 2^61-1\n"
    "\n"
    "exit status: 0 done, 2 bad usage or input, 1 any other failure\n";

static const char *const command_names[COMMANDS] = {
    "factor",        "squarefree", "roots",       "degrees",   "irreducible", "hasse",
    "supersingular", "frobenius",  "j-invariant", "cm-module", "random"};

enum {
    EVERY = (1 << COMMANDS) - 1,
    READING = EVERY & ~(1 << RANDOM),
    MODULES = 1 << HASSE | 1 << SUPERSINGULAR | 1 << FROBENIUS | 1 << J_INVARIANT
};

/* An option sets whichever of `text`, `number` and `given` it has. */
typedef struct {
    const char *name;
    unsigned allowed, required; /* sets of commands */
    const char **text;
    uint64_t *number;
    bool *given;
    const char *words[3]; /* that stand for the numbers 0 to 2 */
    bool seen;
} option;

static int misuse(const char *first, const char *second, const char *third)
{
    fprintf(stderr, "drinfeld: %s%s%s\nTry 'drinfeld --help'.\n", first, second, third);
    return EXIT_BAD_INPUT;
}

static int set_value(option *opt, const char *value)
{
    if (opt->text) {
        *opt->text = value;
        return -1;
    }
    if (opt->words[1]) {
        for (*opt->number = 0; *opt->number < 3; ++*opt->number)
            if (opt->words[*opt->number] && !strcmp(value, opt->words[*opt->number]))
                return -1;
        fprintf(stderr, "drinfeld: %s takes %s or %s, not '%s'\n", opt->name,
                opt->words[!opt->words[0]], opt->words[1 + !opt->words[0]], value);
        return EXIT_BAD_INPUT;
    }
    char *end;
    errno = 0;
    *opt->number = strtoull(value, &end, value[0] == '0' && (value[1] | 0x20) == 'x' ? 16 : 10);
    if (value[0] < '0' || value[0] > '9' || *end || errno)
        return misuse(opt->name, " takes a whole number below 2^64, not ", value);
    return -1;
}

/* Reads the option at argv[*i], with its value attached or next. */
static int read_option(option *table, size_t count, int argc, char **argv, int *i)
{
    const char *word = argv[*i];
    const size_t length = word[1] == 'q' ? 2 : strcspn(word, "=");
    option *opt = table;
    while (opt < table + count && (strncmp(word, opt->name, length) != 0 || opt->name[length]))
        opt++;
    if (opt == table + count)
        return misuse("there is no option ", word, "");
    if (opt->seen && opt->text)
        return misuse(opt->name, " is given twice", "");
    opt->seen = true;
    if (opt->given)
        *opt->given = true;
    if (!opt->text && !opt->number)
        return word[length] ? misuse(opt->name, " takes no value", "") : -1;
    if (word[length])
        return set_value(opt, word + length + (word[length] == '='));
    return ++*i < argc ? set_value(opt, argv[*i]) : misuse(opt->name, " needs a value", "");
}

/* Anything else that starts with a minus sign is a polynomial. */
static bool is_option(const char *word)
{
    return word[0] == '-' &&
           (word[1] == '-' || (word[1] == 'q' && (!word[2] || strchr("=0123456789(G", word[2]))));
}

static int check_command(options *o, const option *table, size_t count)
{
    if (!o->polynomial_count) {
        fputs(usage, stderr);
        return EXIT_BAD_INPUT;
    }
    const char *name = *o->polynomials++;
    o->polynomial_count--;
    while (o->command < COMMANDS && strcmp(name, command_names[o->command]) != 0)
        o->command++;
    if (o->command == COMMANDS)
        return misuse("there is no command ", name, "");
    for (const option *opt = table; opt < table + count; opt++) {
        if (opt->seen && !(opt->allowed >> o->command & 1))
            return misuse(name, " does not take ", opt->name);
        if (!opt->seen && (opt->required >> o->command & 1))
            return misuse(name, " needs ", opt->name);
    }
    if (o->polynomial_count && (o->file || o->command == RANDOM))
        return misuse(o->file ? "--file" : name, " does not go with the polynomial ",
                      *o->polynomials);
    return -1;
}

int read_options(options *o, int argc, char **argv)
{
    *o = (options){.count = 1, .polynomials = argv + 1};
    option table[] = {
        {"-q", EVERY, EVERY, .text = &o->q},
        {"--modulus", EVERY, .text = &o->modulus},
        {"--file", READING, .text = &o->file},
        {"--g", MODULES, MODULES, .text = &o->g},
        {"--delta", MODULES, MODULES, .text = &o->delta},
        {"--a", 1 << CM_MODULE, 1 << CM_MODULE, .text = &o->a},
        {"--index", 1 << HASSE, .number = &o->index, .given = &o->has_index},
        {"--degree", 1 << RANDOM, 1 << RANDOM, .number = &o->degree},
        {"--count", 1 << RANDOM, .number = &o->count},
        {"--irreducible", 1 << RANDOM, .given = &o->irreducible},
        {"--method", EVERY, .number = &o->method, .words = {"sweep", "matrix"}},
        {"--order", EVERY, .number = &o->order, .words = {NULL, "low", "high"}},
        {"--integers", EVERY, .number = &o->integers, .words = {NULL, "packed", "reduced"}},
        {"--seed", EVERY, .number = &o->seed, .given = &o->has_seed},
        {"--memory", EVERY, .number = &o->budget},
        {"--max-degree", EVERY, .number = &o->max_degree},
        {"--json", EVERY, .given = &o->json},
        {"--verbose", EVERY, .given = &o->verbose},
    };
    const size_t count = sizeof table / sizeof *table;
    bool only_polynomials = false;
    for (int i = 1, status = -1; i < argc; i++) {
        if (only_polynomials || (!is_option(argv[i]) && strcmp(argv[i], "-h") != 0))
            o->polynomials[o->polynomial_count++] = argv[i];
        else if (!strcmp(argv[i], "--"))
            only_polynomials = true;
        else if (!strcmp(argv[i], "--help") || !strcmp(argv[i], "-h"))
            status = fputs(usage, stdout) < 0;
        else if (!strcmp(argv[i], "--version"))
            status = printf("drinfeld %s\n", drinfeld_version()) < 0;
        else
            status = read_option(table, count, argc, argv, &i);
        if (status >= 0)
            return status;
    }
    return check_command(o, table, count);
}
