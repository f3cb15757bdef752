/* The command line. */
#include "tool.h"

#include <string.h>

const char *const command_names[COMMAND_COUNT] = {
    "factor",    "squarefree",  "roots",     "degrees",   "irreducible", "hasse",  "supersingular",
    "frobenius", "j-invariant", "cm-module", "expand",    "gcd",         "divide", "power",
    "compose",   "minpoly",     "order",     "primitive", "random",      "list",   "conway"};
const char *const parameter_names[PARAMETER_COUNT] = {"--g",  "--delta", "--a",    "--by",
                                                      "--of", "--outer", "--inner"};

static const char notations[] =
    "text hex octal binary decimal exponents taps normal reversed koopman caretless";

enum {
    EVERY = (1 << COMMAND_COUNT) - 1,
    READING = (1 << RANDOM) - 1,
    MAKING = EVERY - READING,
    SEVERAL = 1 << RANDOM | 1 << LIST,
    MODULES = 1 << HASSE | 1 << SUPERSINGULAR | 1 << FROBENIUS | 1 << J_INVARIANT,
    OF_ONE = 1 << POWER | 1 << MINPOLY
};

/* An option sets whichever of `text`, `number` and `given` it has. */
typedef struct {
    const char *name;
    unsigned allowed, required; /* sets of commands */
    const char **text;
    uint64_t *number;
    bool *given;
    const char *words; /* that stand for the numbers */
    uint64_t first;    /* the least number */
    bool seen;
} option;

static int misuse(const char *first, const char *second, const char *third)
{
    fprintf(stderr, "drinfeld: %s%s%s\nTry 'drinfeld --help'.\n", first, second, third);
    return EXIT_BAD_INPUT;
}

static int set_word(option *opt, const char *value)
{
    const char *word = opt->words;
    for (*opt->number = opt->first; *word; ++*opt->number) {
        const size_t length = strcspn(word, " ");
        if (length == strlen(value) && !strncmp(word, value, length))
            return -1;
        word += length + (word[length] != '\0');
    }
    fprintf(stderr, "drinfeld: %s takes ", opt->name);
    for (word = opt->words; *word; word++)
        fputs(*word != ' ' ? (char[]){*word, '\0'} : strchr(word + 1, ' ') ? ", " : " or ", stderr);
    fprintf(stderr, ", not '%s'\n", value);
    return EXIT_BAD_INPUT;
}

/* An expression, and perhaps a unit: K or KiB is 1024, and KB is 1000; likewise M, G and T. */
static bool read_number(uint64_t *number, const char *value)
{
    static const char units[] = "KMGTkmgt";
    char text[128];
    unsigned char memory[16384];
    uint8_t bytes[8];
    drinfeld_context *context;
    const size_t length = strcspn(value, units);
    const char *suffix = value + length + (value[length] != '\0');
    const bool decimal = !strcmp(suffix, "B") || !strcmp(suffix, "b");
    const int power = value[length] ? (int)(strchr(units, value[length]) - units) % 4 + 1 : 0;
    if (length > 100 || strpbrk(value, "#\n") || (*suffix && !decimal && strcmp(suffix, "iB") != 0))
        return false;
    snprintf(text, sizeof text, "(%.*s)*%d^%d", (int)length, value, decimal ? 1000 : 1024, power);
    drinfeld_context_in_buffer(&context, memory, sizeof memory);
    if (drinfeld_integer_parse(bytes, sizeof bytes, NULL, context, text) != DRINFELD_OK)
        return false;
    *number = 0;
    for (size_t i = 0; i < sizeof bytes; i++)
        *number = *number << 8 | bytes[i];
    return true;
}

static int set_value(option *opt, const char *value)
{
    if (opt->text) {
        *opt->text = value;
        return -1;
    }
    if (opt->words)
        return set_word(opt, value);
    if (!strcmp(opt->name, "--terms") && !strcmp(value, "fewest"))
        *opt->number = UINT64_MAX;
    else if (!read_number(opt->number, value))
        return misuse(opt->name, " takes a whole number below 2^64, not ", value);
    return *opt->number < opt->first ? misuse(opt->name, " cannot be ", value) : -1;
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
    while (o->command < COMMAND_COUNT && strcmp(name, command_names[o->command]) != 0)
        o->command++;
    if (o->command == COMMAND_COUNT)
        return misuse("there is no command ", name, "");
    for (const option *opt = table; opt < table + count; opt++) {
        if (opt->seen && !(opt->allowed >> o->command & 1))
            return misuse(name, " does not take ", opt->name);
        if (!opt->seen && (opt->required >> o->command & 1))
            return misuse(name, " needs ", opt->name);
    }
    o->threads = o->threads < MOST_THREADS ? o->threads : MOST_THREADS;
    if (o->command == LIST && !o->irreducible && !o->primitive)
        return misuse(name, " needs --irreducible or --primitive", "");
    if (o->polynomial_count && (o->file || o->column || o->command >= RANDOM))
        return misuse(o->file     ? "--file"
                      : o->column ? "--column"
                                  : name,
                      " does not go with the polynomial ", *o->polynomials);
    return -1;
}

int read_options(options *o, int argc, char **argv)
{
    *o = (options){.polynomials = argv + 1};
    option table[] = {
        {"-q", EVERY, EVERY, .text = &o->q},
        {"--modulus", EVERY, .text = &o->modulus},
        {"--file", READING, .text = &o->file},
        {"--column", READING, .text = &o->column},
        {"--lines", READING - (1 << GCD), .given = &o->lines},
        {parameter_names[G], MODULES, MODULES, .text = &o->parameter[G]},
        {parameter_names[DELTA], MODULES, MODULES, .text = &o->parameter[DELTA]},
        {parameter_names[A], 1 << CM_MODULE, 1 << CM_MODULE, .text = &o->parameter[A]},
        {parameter_names[BY], 1 << DIVIDE, 1 << DIVIDE, .text = &o->parameter[BY]},
        {parameter_names[OF], OF_ONE, OF_ONE, .text = &o->parameter[OF]},
        {parameter_names[OUTER], 1 << COMPOSE, 1 << COMPOSE, .text = &o->parameter[OUTER]},
        {parameter_names[INNER], 1 << COMPOSE, 1 << COMPOSE, .text = &o->parameter[INNER]},
        {"--exponent", 1 << POWER, 1 << POWER, .text = &o->exponent},
        {"--primes", MAKING | 1 << ORDER | 1 << PRIMITIVE, .text = &o->primes},
        {"--index", 1 << HASSE, .number = &o->index, .given = &o->has_index},
        {"--degree", MAKING, MAKING, .number = &o->degree},
        {"--count", SEVERAL, .number = &o->count, .given = &o->has_count},
        {"--terms", 1 << LIST, .number = &o->terms, .first = 1},
        {"--irreducible", SEVERAL, .given = &o->irreducible},
        {"--primitive", SEVERAL, .given = &o->primitive},
        {"--method", EVERY, .number = &o->method, .words = "sweep matrix"},
        {"--order", EVERY, .number = &o->order, .words = "low high", .first = 1},
        {"--integers", EVERY, .number = &o->integers, .words = "packed reduced logarithms",
         .first = 1},
        {"--notation", EVERY, .number = &o->notation, .words = notations},
        {"--print", EVERY, .number = &o->print, .words = notations},
        {"--width", EVERY, .number = &o->width, .first = 1},
        {"--elements", EVERY, .number = &o->elements, .words = "polynomial integer hex power"},
        {"--seed", EVERY, .number = &o->seed, .given = &o->has_seed},
        {"--memory", EVERY, .number = &o->budget},
        {"--max-degree", EVERY, .number = &o->max_degree},
        {"--threads", EVERY, .number = &o->threads, .first = 1},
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
