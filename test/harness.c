/* Runs tests, and counts them. */
#include "harness.h"

#include <signal.h>

char detail[256];
uint64_t seed = 1, random_state;

static uint64_t hash;
static unsigned long passed, failed, checks, faults;
static const char *current = "", *wanted = "";
static const uint8_t *dictated;
static size_t dictated_size;

/* ---- Checks --------------------------------------------------------------------------------- */

static void report(const char *text, const char *file, int line)
{
    if (faults++ < 5)
        printf("%s:%d: %s, with seed %llu: %s: %s\n", file, line, current, (unsigned long long)seed,
               detail, text);
}

bool check(bool holds, const char *text, const char *file, int line)
{
    checks++;
    if (!holds)
        report(text, file, line);
    return holds;
}

void report_giving_up(const char *text, const char *file, int line)
{
    report(text, file, line);
    printf("%lu passed, %lu failed\n", passed, failed + 1);
}

/* ---- Tests ---------------------------------------------------------------------------------- */

/* The checking build aborts where an invariant fails. This adds the case that led there. */
static void report_abort(int number)
{
    (void)number;
    /* NOLINTNEXTLINE: a handler that abort calls may print */
    printf("aborted in %s, with seed %llu: %s\n", current, (unsigned long long)seed, detail);
}

void begin_suite(int argc, char **argv)
{
    setvbuf(stdout, NULL, _IONBF, 0);
    signal(SIGABRT, report_abort);
    if (argc > 1)
        seed = strtoull(argv[1], NULL, 10);
    if (argc > 2)
        wanted = argv[2];
}

int end_suite(void)
{
    if (hash)
        printf("digest of the answers: %016llx\n", (unsigned long long)hash);
    printf("%lu passed, %lu failed\n", passed, failed);
    return failed || !passed;
}

bool begin_test(const char *name)
{
    current = name;
    random_state = seed;
    checks = faults = 0;
    detail[0] = '\0';
    return strstr(name, wanted) != NULL;
}

void end_test(void)
{
    if (checks == 0)
        report("the test checks nothing", __FILE__, __LINE__);
    passed += faults == 0;
    failed += faults > 0;
    current = "";
    if (failed && getenv("STOP_AT_FAILURE"))
        exit(end_suite());
}

void run(const char *name, void (*test)(void))
{
    if (begin_test(name)) {
        test();
        end_test();
    }
}

bool test_has_failed(void)
{
    return faults > 0;
}

void digest(const char *text)
{
    for (; *text; text++)
        hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
}

/* In a buffer, since a tiny build has no malloc. */
unsigned best_kernels(void)
{
    uint64_t buffer[256];
    drinfeld_context *context;
    OK(drinfeld_context_in_buffer(&context, buffer, sizeof buffer));
    return (unsigned)drinfeld_get(context, DRINFELD_KERNELS);
}

/* ---- Choices -------------------------------------------------------------------------------- */

/* A congruential generator, whose weak low bits are mixed with its high ones. */
uint64_t random_word(void)
{
    random_state = random_state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    const uint64_t mixed = (random_state ^ random_state >> 32) * UINT64_C(0xd6e8feb86659fd93);
    return mixed ^ mixed >> 32;
}

size_t below(size_t bound)
{
    REQUIRE(bound > 0);
    const size_t size = bound <= 256 ? 1 : 2;
    if (dictated_size < size || bound > 65536)
        return (size_t)(random_word() % bound);
    const size_t choice = size == 1 ? dictated[0] : (size_t)dictated[0] << 8 | dictated[1];
    dictated += size;
    dictated_size -= size;
    return choice % bound;
}

void choose_by(const uint8_t *bytes, size_t size)
{
    dictated = bytes;
    dictated_size = size;
}
