/* Runs the workloads and studies that the arguments name, and prints their tables. */
#include "bench.h"
#include "suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "usage: make bench [BENCH='NAME ... OPTION ...']\n"
    "names: a row; the tables small, calls, workloads (the default), structures, cliffs and "
    "scale;\n"
    "       the studies start, arithmetic, lists, modules, lift, kedlaya-umans, threads, splitting "
    "and "
    "plot\n"
    "options: --kernels=c|avx2|avx512|ifma  --held (AVX2 and C as well)  --tool (the whole tool as "
    "well)\n"
    "         --seed=N  --budget=BYTES  --no-peers\n";

static const char *const kernel_names[] = {"best", "c", "avx2", "avx512", "ifma"};

static void print_cell(const char *format, double value)
{
    if (value > 0)
        printf(format, value);
    else if (value < 0)
        printf(" > %6.0f |", -value);
    else
        printf(" %8s |", "");
}

static void print_heading(const settings *s)
{
    static int shown = -1;
    if (shown == s->tool)
        return;
    printf("%s| %-22s | drinfeld |      NTL |    FLINT |     PARI |     lead |%s   target |%s peak "
           "MiB |\n| --- |",
           shown < 0 ? "" : "\n", "milliseconds", s->tool ? "     tool | its lead |" : "",
           s->held ? " AVX2 lead | C lead |" : "");
    for (int i = 0; i < 7 + 2 * s->tool + 2 * s->held; i++)
        fputs(" ---: |", stdout);
    putchar('\n');
    shown = s->tool;
}

static bool run_row(const workload *w, settings s, bool tool)
{
    s.tool = (s.tool || tool) && s.kernels == DRINFELD_KERNELS_BEST && w->shape != LOCATOR &&
             w->shape != BY_MATRIX;
    s.peers = s.peers && w->target > 0;
    print_heading(&s);
    const timing t = race(w, &s);
    printf("| %-22s | %8.2f |", w->name, 1e3 * t.ours);
    for (int i = 0; i < 3; i++)
        print_cell(" %8.1f |", 1e3 * t.peer[i]);
    print_cell(" %8.2f |", t.best / t.ours);
    if (s.tool) {
        print_cell(" %8.2f |", 1e3 * t.tool);
        print_cell(" %8.2f |", (t.best + t.reading) / t.tool);
    }
    print_cell(" %8.3g |", s.kernels == DRINFELD_KERNELS_BEST ? w->target : 0);
    for (int i = 0; s.held && i < 2; i++)
        print_cell(" %8.2f |", t.best / t.held[i]);
    printf(" %8.1f |%s\n", (double)t.peak / (1 << 20), t.agreed ? "" : " THE ANSWERS DIFFER");
    return t.agreed;
}

/* Returns 0 if all is well, 1 if answers differ, and 2 if there is no such name. */
static int run_named(const char *name, const settings *s)
{
    const workload *const tables[] = {small_jobs, calls, workloads, structures, cliffs, scale};
    const char *const table_names[] = {"small",      "calls",  "workloads",
                                       "structures", "cliffs", "scale"};
    int status = 2;
    for (size_t i = 0; i < sizeof tables / sizeof(const workload *); i++)
        for (const workload *w = tables[i]; w->name; w++)
            if (!strcmp(name, table_names[i]) || !strcmp(name, w->name))
                status = !run_row(w, *s, tables[i] == small_jobs) | (status == 1);
    if (!strcmp(name, "lists"))
        return !study_lists(s);
    if (!strcmp(name, "modules"))
        return !study_modules(s);
    if (!strcmp(name, "lift"))
        return !study_lift(s);
    if (!strcmp(name, "kedlaya-umans"))
        return !study_kedlaya_umans(s);
    if (!strcmp(name, "threads"))
        return !study_threads(s);
    if (!strcmp(name, "plot"))
        return !draw_plot("time-against-degree.svg", s);
    if (!strcmp(name, "arithmetic") || !strcmp(name, "kernels"))
        return !study_arithmetic(s);
    if (!strcmp(name, "start"))
        study_start(s);
    else if (!strcmp(name, "splitting"))
        study_splitting(s);
    else
        return status;
    return 0;
}

static bool read_option(settings *s, const char *word)
{
    for (uint64_t i = 0; i < sizeof kernel_names / sizeof *kernel_names; i++)
        if (!strncmp(word, "--kernels=", 10) && !strcmp(word + 10, kernel_names[i])) {
            s->kernels = i;
            return true;
        }
    if (!strncmp(word, "--seed=", 7))
        s->seed = strtoull(word + 7, NULL, 10);
    else if (!strncmp(word, "--budget=", 9))
        s->budget = strtoull(word + 9, NULL, 10);
    else if (!strcmp(word, "--held"))
        s->held = true;
    else if (!strcmp(word, "--tool"))
        s->tool = true;
    else if (!strcmp(word, "--no-peers"))
        s->peers = false;
    else
        return false;
    return true;
}

int main(int argc, char **argv)
{
    settings s = {.seed = 1, .peers = true};
    int status = 0, names = 0;
    for (int i = 1; i < argc; i++)
        if (argv[i][0] != '-')
            names++;
        else if (!read_option(&s, argv[i]))
            status = 2;
    drinfeld_context *context = new_context(&s);
    printf("drinfeld %s with %s kernels; NTL %s, FLINT %s, PARI %s; seed %llu\n\n",
           drinfeld_version(), kernel_names[drinfeld_get(context, DRINFELD_KERNELS)], ntl_version(),
           flint_version_text(), pari_version_text(), (unsigned long long)s.seed);
    drinfeld_context_free(context);
    if (!names && !status)
        status = run_named("workloads", &s);
    for (int i = 1; i < argc && status < 2; i++)
        if (argv[i][0] != '-')
            status |= run_named(argv[i], &s);
    if (status >= 2)
        fputs(usage, stderr);
    return status;
}
