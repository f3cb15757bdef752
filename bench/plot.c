/* Time against degree, as SVG on logarithmic axes. */
#include "suite.h"

#include <math.h>
#include <stdio.h>

enum { POINTS = 12, LEFT = 70, RIGHT = 620, TOP = 40, BOTTOM = 400, FASTEST = -6, SLOWEST = 2 };

static double across(double degree)
{
    return LEFT + (RIGHT - LEFT) * (log2(degree) - 2) / (POINTS - 1);
}

static double down(double seconds)
{
    return BOTTOM - (BOTTOM - TOP) * (log10(seconds) - FASTEST) / (SLOWEST - FASTEST);
}

static void draw_axes(FILE *out)
{
    static const char *const times[] = {"1 µs",   "10 µs", "100 µs", "1 ms", "10 ms",
                                        "100 ms", "1 s",   "10 s",   "100 s"};
    fprintf(
        out,
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 720 450' font-family='sans-serif' "
        "font-size='13'>\n<rect width='720' height='450' fill='white'/>\n"
        "<text x='%d' y='22' font-size='15'>Time to factor one random polynomial modulo "
        "2^60 − 93</text>\n<text x='%d' y='440' text-anchor='middle'>degree</text>\n",
        LEFT, (LEFT + RIGHT) / 2);
    for (int i = FASTEST; i <= SLOWEST; i++)
        fprintf(out,
                "<path d='M%d %.1fH%d' stroke='#ddd'/><text x='%d' y='%.1f' "
                "text-anchor='end'>%s</text>\n",
                LEFT, down(pow(10, i)), RIGHT, LEFT - 8, down(pow(10, i)) + 4, times[i - FASTEST]);
    for (int i = 0; i < POINTS; i++)
        fprintf(out, "<text x='%.1f' y='%d' text-anchor='middle'>%d</text>\n", across(4 << i),
                BOTTOM + 20, 4 << i);
}

bool draw_plot(const char *path, const settings *s)
{
    static const char *const names[] = {"drinfeld", "NTL", "FLINT", "PARI"};
    static const char *const colours[] = {"#000", "#0072b2", "#d55e00", "#009e73"};
    double seconds[4][POINTS];
    bool agreed = true;
    for (size_t i = 0; i < POINTS; i++) {
        const size_t degree = (size_t)4 << i, count = degree < 2048 ? 8192 / degree : 2;
        const timing t = race(&(workload){"", "2^60-93", NULL, DENSE, count, degree, 0, 1}, s);
        agreed = agreed && t.agreed;
        for (size_t j = 0; j < 4; j++)
            seconds[j][i] = (j ? t.peer[j - 1] : t.ours) / (double)count;
    }
    FILE *out = fopen(path, "w");
    if (!out)
        return false;
    draw_axes(out);
    for (int j = 0; j < 4; j++) {
        fprintf(out, "<polyline fill='none' stroke='%s' stroke-width='%d' points='", colours[j],
                j ? 2 : 3);
        for (int i = 0; i < POINTS; i++)
            if (seconds[j][i] > 0)
                fprintf(out, "%.1f,%.1f ", across(4 << i), down(seconds[j][i]));
        fprintf(out, "'/>\n<text x='%d' y='%d' fill='%s' font-weight='bold'>%s</text>\n",
                RIGHT + 16, TOP + 110 - 20 * j, colours[j], names[j]);
    }
    fputs("</svg>\n", out);
    printf("drew %s\n", path);
    return fclose(out) == 0 && agreed;
}
