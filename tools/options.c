/* Reads the command line.
 *
 * One table lists every option, with the commands that take it and the place for its value. Options
 * may come anywhere among the arguments. Of the other arguments the first is the command, and the
 * rest are polynomials. Each function that can find a mistake returns an exit status or GO_ON. */
#include "tool.h"

#include <string.h>

const char *const command_names[COMMAND_COUNT] = {
    [FACTOR] = "factor",
    [SQUAREFREE] = "squarefree",
    [ROOTS] = "roots",
    [DEGREES] = "degrees",
    [IRREDUCIBLE] = "irreducible",
    [HASSE] = "hasse",
    [SUPERSINGULAR] = "supersingular",
    [FROBENIUS] = "frobenius",
    [J_INVARIANT] = "j-invariant",
    [CM_MODULE] = "cm-module",
    [CHARPOLY] = "charpoly",
    [HEIGHT] = "height",
    [IMAGE] = "image",
    [ACT] = "act",
    [ISOGENY] = "isogeny",
    [ISOMORPHIC] = "isomorphic",
    [EXPAND] = "expand",
    [GCD] = "gcd",
    [DIVIDE] = "divide",
    [POWER] = "power",
    [COMPOSE] = "compose",
    [MINPOLY] = "minpoly",
    [ORDER] = "order",
    [PRIMITIVE] = "primitive",
    [RECURRENCE] = "recurrence",
    [EVALUATE] = "evaluate",
    [INTERPOLATE] = "interpolate",
    [LCM] = "lcm",
    [ELEMENT_ORDER] = "element-order",
    [ELEMENT_MINPOLY] = "element-minpoly",
    [LOG] = "log",
    [EMBED] = "embed",
    [RANDOM] = "random",
    [LIST] = "list",
    [CONWAY] = "conway",
};

const char *const parameter_names[PARAMETER_COUNT] = {
    [PARAMETER_G] = "--g",         [PARAMETER_DELTA] = "--delta", [PARAMETER_A] = "--a",
    [PARAMETER_BY] = "--by",       [PARAMETER_OF] = "--of",       [PARAMETER_OUTER] = "--outer",
    [PARAMETER_INNER] = "--inner", [PARAMETER_ON] = "--on",       [PARAMETER_BASE] = "--base",
    [PARAMETER_IMAGE] = "--image",
};

/* ---- What the options are -------------------------------------------------------------------- */

/* A set of commands has one bit for each. */
typedef uint64_t command_set;

#define ONLY(kind) ((command_set)1 << (kind))
#define EVERY_COMMAND (ONLY(COMMAND_COUNT) - 1)
#define MAKING (ONLY(RANDOM) | ONLY(LIST) | ONLY(CONWAY))
#define MAKING_SEVERAL (ONLY(RANDOM) | ONLY(LIST))
#define READING (EVERY_COMMAND & ~MAKING)
#define COMBINING (ONLY(GCD) | ONLY(LCM))
#define ON_ORDERS (ONLY(ORDER) | ONLY(PRIMITIVE) | ONLY(ELEMENT_ORDER) | ONLY(LOG))
#define ON_RANK_2 (ONLY(HASSE) | ONLY(SUPERSINGULAR) | ONLY(FROBENIUS))
#define ON_ANY_RANK                                                                                \
    (ONLY(CHARPOLY) | ONLY(HEIGHT) | ONLY(IMAGE) | ONLY(ACT) | ONLY(ISOGENY) | ONLY(ISOMORPHIC))

static bool is_in_set(command_set set, command kind)
{
    return set >> kind & 1;
}

bool makes_polynomials(command kind)
{
    return is_in_set(MAKING, kind);
}

bool reads_lists(command kind)
{
    return kind == RECURRENCE || kind == INTERPOLATE;
}

bool combines_inputs(command kind)
{
    return is_in_set(COMBINING, kind);
}

/* A word that an option takes, and the number that it stands for. A list ends with a NULL word. */
typedef struct {
    const char *word;
    uint64_t value;
} choice;

static const choice methods[] = {
    {"sweep", DRINFELD_SWEEP},
    {"matrix", DRINFELD_MATRIX},
    {NULL, 0},
};

static const choice list_orders[] = {
    {"low", DRINFELD_LOW_FIRST},
    {"high", DRINFELD_HIGH_FIRST},
    {NULL, 0},
};

static const choice integer_meanings[] = {
    {"packed", DRINFELD_PACKED},
    {"reduced", DRINFELD_REDUCED},
    {"logarithms", DRINFELD_LOGARITHMS},
    {NULL, 0},
};

static const choice notations[] = {
    {"text", DRINFELD_NOTATION_TEXT},           {"hex", DRINFELD_NOTATION_HEX},
    {"octal", DRINFELD_NOTATION_OCTAL},         {"binary", DRINFELD_NOTATION_BINARY},
    {"decimal", DRINFELD_NOTATION_DECIMAL},     {"exponents", DRINFELD_NOTATION_EXPONENTS},
    {"taps", DRINFELD_NOTATION_TAPS},           {"normal", DRINFELD_NOTATION_NORMAL},
    {"reversed", DRINFELD_NOTATION_REVERSED},   {"koopman", DRINFELD_NOTATION_KOOPMAN},
    {"register", DRINFELD_NOTATION_REGISTER},   {"reflected", DRINFELD_NOTATION_REFLECTED},
    {"caretless", DRINFELD_NOTATION_CARETLESS}, {NULL, 0},
};

static const choice element_forms[] = {
    {"polynomial", DRINFELD_ELEMENTS_POLYNOMIAL},
    {"integer", DRINFELD_ELEMENTS_INTEGER},
    {"hex", DRINFELD_ELEMENTS_HEX},
    {"power", DRINFELD_ELEMENTS_POWER},
    {NULL, 0},
};

/* An option stores its value in `text` or in `number`. If it has neither, it takes no value. */
typedef struct {
    const char *name;
    const char **text;
    uint64_t *number;
    bool *given;              /* if not NULL, this is set when the option is given */
    const choice *choices;    /* the words that it takes in place of a number */
    const char *largest_word; /* a word that it takes for the largest number */
    command_set commands;     /* that take it */
    bool required;            /* by all of those */
    bool positive;            /* its number cannot be 0 */
    bool seen;
} option;

static option parameter_option(options *o, parameter which, command_set commands)
{
    return (option){.name = parameter_names[which],
                    .commands = commands,
                    .required = true,
                    .text = &o->parameter[which]};
}

/* ---- Values ---------------------------------------------------------------------------------- */

/* Reports a mistake in a sentence of up to three pieces. */
static int misuse(const char *first, const char *second, const char *third)
{
    fprintf(stderr, "drinfeld: %s%s%s\nRun 'drinfeld --help' to see the commands and options.\n",
            first, second, third);
    return EXIT_BAD_INPUT;
}

static int set_choice(const option *opt, const char *value)
{
    for (const choice *c = opt->choices; c->word; c++) {
        if (strcmp(c->word, value) == 0) {
            *opt->number = c->value;
            return GO_ON;
        }
    }
    fprintf(stderr, "drinfeld: %s takes %s", opt->name, opt->choices[0].word);
    for (const choice *c = opt->choices + 1; c->word; c++) {
        const bool is_last = c[1].word == NULL;
        fprintf(stderr, "%s%s", is_last ? " or " : ", ", c->word);
    }
    fprintf(stderr, ", not '%s'\n", value);
    return EXIT_BAD_INPUT;
}

/* A unit such as M, which stands for base^power. */
typedef struct {
    uint64_t base;
    int power;
} unit;

static const char unit_letters[] = "KMGTkmgt";

/* Reads a text that is empty or starts with one of those letters. K and KiB are 1024, and KB is
 * 1000. M, G and T are the next powers of those. */
static bool read_unit(unit *u, const char *text)
{
    *u = (unit){.base = 1024, .power = 0};
    if (!*text)
        return true;
    u->power = (int)(strchr(unit_letters, *text) - unit_letters) % 4 + 1;
    const char *suffix = text + 1;
    if (strcmp(suffix, "B") == 0 || strcmp(suffix, "b") == 0) {
        u->base = 1000;
        return true;
    }
    return !*suffix || strcmp(suffix, "iB") == 0;
}

/* Has the library compute an integer expression. Fails unless that comes to less than 2^64. */
static bool evaluate(uint64_t *number, const char *expression)
{
    unsigned char memory[16384];
    uint8_t bytes[sizeof *number];
    drinfeld_context *context;
    drinfeld_context_in_buffer(&context, memory, sizeof memory);
    if (drinfeld_integer_parse(bytes, sizeof bytes, NULL, context, expression) != DRINFELD_OK)
        return false;
    *number = 0;
    for (size_t i = 0; i < sizeof bytes; i++)
        *number = *number << 8 | bytes[i];
    return true;
}

/* Reads an expression that may have a unit after it, such as 2^25 or 64MiB. */
static bool read_number(uint64_t *number, const char *value)
{
    enum { LONGEST = 100 };
    const size_t length = strcspn(value, unit_letters);
    unit u;
    if (length > LONGEST || !read_unit(&u, value + length))
        return false;
    char expression[LONGEST + 1];
    snprintf(expression, sizeof expression, "%.*s", (int)length, value);
    if (!evaluate(number, expression))
        return false;
    for (int i = 0; i < u.power; i++) {
        if (*number > UINT64_MAX / u.base)
            return false;
        *number *= u.base;
    }
    return true;
}

static int set_value(const option *opt, const char *value)
{
    if (opt->text) {
        *opt->text = value;
        return GO_ON;
    }
    if (opt->choices)
        return set_choice(opt, value);
    if (opt->largest_word && strcmp(value, opt->largest_word) == 0) {
        *opt->number = UINT64_MAX;
        return GO_ON;
    }
    if (!read_number(opt->number, value))
        return misuse(opt->name, " takes a whole number below 2^64, not ", value);
    if (opt->positive && *opt->number == 0)
        return misuse(opt->name, " must be at least 1, not ", value);
    return GO_ON;
}

/* ---- Arguments ------------------------------------------------------------------------------- */

typedef struct {
    option *table;
    size_t count;       /* of the table's options */
    char **next, **end; /* the arguments that are still to be read */
} command_line;

/* The next argument, or NULL if there is none. */
static char *take_argument(command_line *line)
{
    if (line->next >= line->end)
        return NULL;
    char *argument = *line->next;
    line->next++;
    return argument;
}

/* A polynomial may start with a minus sign too, even with -q. So -q is the option only if it stands
 * alone, or if what follows it can start an order. */
static bool is_option(const char *word)
{
    if (strncmp(word, "-q", 2) == 0)
        return word[2] == '\0' || strchr("=0123456789(G", word[2]);
    return strncmp(word, "--", 2) == 0 || strcmp(word, "-h") == 0;
}

static option *find_option(const command_line *line, const char *name, size_t length)
{
    for (size_t i = 0; i < line->count; i++) {
        option *opt = &line->table[i];
        if (strncmp(name, opt->name, length) == 0 && opt->name[length] == '\0')
            return opt;
    }
    return NULL;
}

/* Reads an option. Its value is attached, as in --seed=5 and -q7, or is the next argument. */
static int read_option(command_line *line, const char *word)
{
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
        return print_help(stdout) ? EXIT_DONE : EXIT_TROUBLE;
    if (strcmp(word, "--version") == 0)
        return printf("drinfeld %s\n", drinfeld_version()) >= 0 ? EXIT_DONE : EXIT_TROUBLE;

    const size_t name_length = word[1] == 'q' ? strlen("-q") : strcspn(word, "=");
    const char *attached = word + name_length;
    option *opt = find_option(line, word, name_length);
    if (!opt)
        return misuse("there is no option ", word, "");
    if (opt->seen && opt->text)
        return misuse(opt->name, " is given twice", "");
    opt->seen = true;
    if (opt->given)
        *opt->given = true;

    if (!opt->text && !opt->number)
        return *attached ? misuse(opt->name, " takes no value", "") : GO_ON;
    if (*attached)
        return set_value(opt, *attached == '=' ? attached + 1 : attached);
    const char *value = take_argument(line);
    return value ? set_value(opt, value) : misuse(opt->name, " needs a value", "");
}

/* Reads the options, and gathers the other arguments in o->polynomials, over those already read. */
static int read_arguments(options *o, command_line *line)
{
    bool options_ended = false;
    while (line->next < line->end) {
        char *word = take_argument(line);
        if (options_ended || !is_option(word)) {
            o->polynomials[o->polynomial_count] = word;
            o->polynomial_count++;
            if (options_ended)
                o->guarded_count++;
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else {
            const int status = read_option(line, word);
            if (status != GO_ON)
                return status;
        }
    }
    return GO_ON;
}

/* ---- The command ----------------------------------------------------------------------------- */

/* Takes the command's name off the front of the gathered arguments. */
static int read_command(options *o)
{
    if (o->polynomial_count == 0) {
        print_help(stderr);
        return EXIT_BAD_INPUT;
    }
    const char *name = o->polynomials[0];
    o->polynomials++;
    o->polynomial_count--;
    for (command kind = FACTOR; kind < COMMAND_COUNT; kind++) {
        if (strcmp(name, command_names[kind]) == 0) {
            o->command = kind;
            return GO_ON;
        }
    }
    return misuse("there is no command ", name, "");
}

/* j-invariant takes its module in either of two ways. This says whether an option belongs to the
 * way that was not chosen. */
static bool is_other_way(const options *o, const option *opt)
{
    if (o->command != J_INVARIANT)
        return false;
    if (!o->module)
        return opt->text == &o->module;
    return opt->text == &o->parameter[PARAMETER_G] || opt->text == &o->parameter[PARAMETER_DELTA];
}

/* Checks that the command has the options that it needs, and none that it cannot use. */
static int check_options(const options *o, const command_line *line)
{
    const char *name = command_names[o->command];
    if (!o->q)
        return misuse(name, " needs -q with the order of the field, as in -q 7", "");
    if (o->command == J_INVARIANT && !o->module && !o->parameter[PARAMETER_G])
        return misuse(name, " needs --g and --delta, or else --module", "");
    for (size_t i = 0; i < line->count; i++) {
        const option *opt = &line->table[i];
        const bool applies = is_in_set(opt->commands, o->command) && !is_other_way(o, opt);
        if (opt->seen && is_other_way(o, opt))
            return misuse(opt->name, " cannot go with --module", "");
        if (opt->seen && !applies)
            return misuse(name, " does not take ", opt->name);
        if (!opt->seen && applies && opt->required)
            return misuse(name, " needs ", opt->name);
    }
    if (o->command == LIST && !o->irreducible && !o->primitive)
        return misuse(name, " needs --irreducible or --primitive", "");
    if (o->polynomial_count == 0)
        return GO_ON;
    if (o->file || o->column)
        return misuse(o->file ? "--file" : "--column",
                      " is for reading a file, so it cannot go with the polynomial ",
                      o->polynomials[0]);
    if (makes_polynomials(o->command))
        return misuse(name, " reads no polynomial, but was given ", o->polynomials[0]);
    return GO_ON;
}

int read_options(options *o, int argc, char **argv)
{
    *o = (options){.polynomials = argv + 1};
    option table[] = {
        /* The field and the input. */
        {"-q", .commands = EVERY_COMMAND, .text = &o->q},
        {"--modulus", .commands = EVERY_COMMAND, .text = &o->modulus},
        {"--variable", .commands = EVERY_COMMAND, .text = &o->variable},
        {"--file", .commands = READING, .text = &o->file},
        {"--column", .commands = READING, .text = &o->column},
        {"--lines", .commands = READING & ~COMBINING, .given = &o->lines},

        /* What particular commands work with. */
        parameter_option(o, PARAMETER_G, ON_RANK_2 | ONLY(J_INVARIANT)),
        parameter_option(o, PARAMETER_DELTA, ON_RANK_2 | ONLY(J_INVARIANT)),
        {"--module", .commands = ON_ANY_RANK | ONLY(J_INVARIANT), .required = true,
         .text = &o->module},
        {"--to", .commands = ONLY(ISOMORPHIC), .required = true, .text = &o->to},
        parameter_option(o, PARAMETER_A, ONLY(CM_MODULE) | ONLY(IMAGE) | ONLY(ACT)),
        parameter_option(o, PARAMETER_ON, ONLY(ACT)),
        parameter_option(o, PARAMETER_BY, ONLY(DIVIDE) | ONLY(ISOGENY)),
        parameter_option(o, PARAMETER_OF, ONLY(POWER) | ONLY(MINPOLY)),
        parameter_option(o, PARAMETER_OUTER, ONLY(COMPOSE)),
        parameter_option(o, PARAMETER_INNER, ONLY(COMPOSE)),
        {"--base", .commands = ONLY(LOG), .text = &o->parameter[PARAMETER_BASE]},
        {"--at", .commands = ONLY(EVALUATE) | ONLY(INTERPOLATE), .required = true, .text = &o->at},
        {"--into", .commands = ONLY(EMBED), .required = true, .text = &o->into},
        {"--into-modulus", .commands = ONLY(EMBED), .text = &o->into_modulus},
        {"--image", .commands = ONLY(EMBED), .text = &o->parameter[PARAMETER_IMAGE]},
        {"--exponent", .commands = ONLY(POWER), .required = true, .text = &o->exponent},
        {"--primes", .commands = MAKING | ON_ORDERS, .text = &o->primes},
        {"--index", .commands = ONLY(HASSE), .number = &o->index, .given = &o->has_index},
        {"--degree", .commands = MAKING, .required = true, .number = &o->degree},
        {"--count", .commands = MAKING_SEVERAL, .number = &o->count, .given = &o->has_count},
        {"--terms", .commands = ONLY(LIST), .number = &o->terms, .positive = true,
         .largest_word = "fewest"},
        {"--irreducible", .commands = MAKING_SEVERAL, .given = &o->irreducible},
        {"--primitive", .commands = MAKING_SEVERAL, .given = &o->primitive},

        /* How to read and write. */
        {"--order", .commands = EVERY_COMMAND, .number = &o->order, .choices = list_orders},
        {"--integers", .commands = EVERY_COMMAND, .number = &o->integers,
         .choices = integer_meanings},
        {"--notation", .commands = EVERY_COMMAND, .number = &o->notation, .choices = notations},
        {"--print", .commands = EVERY_COMMAND, .number = &o->print, .choices = notations},
        {"--width", .commands = EVERY_COMMAND, .number = &o->width, .positive = true},
        {"--elements", .commands = EVERY_COMMAND, .number = &o->elements, .choices = element_forms},
        {"--json", .commands = EVERY_COMMAND, .given = &o->json},
        {"--verbose", .commands = EVERY_COMMAND, .given = &o->verbose},

        /* How to compute. */
        {"--method", .commands = EVERY_COMMAND, .number = &o->method, .choices = methods},
        {"--seed", .commands = EVERY_COMMAND, .number = &o->seed, .given = &o->has_seed},
        {"--memory", .commands = EVERY_COMMAND, .number = &o->memory},
        {"--max-degree", .commands = EVERY_COMMAND, .number = &o->max_degree},
        {"--threads", .commands = EVERY_COMMAND, .number = &o->threads, .positive = true},
    };
    command_line line = {.table = table,
                         .count = sizeof table / sizeof *table,
                         .next = argv + 1,
                         .end = argv + argc};

    int status = read_arguments(o, &line);
    if (status == GO_ON)
        status = read_command(o);
    if (status == GO_ON)
        status = check_options(o, &line);
    o->row_order = reads_lists(o->command) ? DRINFELD_LOW_FIRST : o->order;
    if (o->threads > MOST_THREADS)
        o->threads = MOST_THREADS;
    return status;
}
