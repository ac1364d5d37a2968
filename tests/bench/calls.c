/* One way of calling a machine, as nanoseconds for each call. */
#include <stdio.h>

#include "machine.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { POINTS = 2048 };

static double t[POINTS], y[POINTS], angle[POINTS], out[POINTS];
static mpfr_t long_t[POINTS], long_y, result;
static const char *way;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

static void call(int count)
{
    if (strcmp(way, "sin") == 0)
        for (int i = 0; i < count; i++)
            out[i] = sin(angle[i]);
    else if (strcmp(way, "g") == 0)
        for (int i = 0; i < count; i++)
            out[i] = qbf_g(t[i], y[i]);
    else if (strcmp(way, "array") == 0)
        qbf_g_array(out, t, y, (size_t)count);
    else if (strcmp(way, "dy") == 0)
        for (int i = 0; i < count; i++)
            out[i] = qbf_g_dy(t[i], y[i]);
    else if (strcmp(way, "dt") == 0)
        for (int i = 0; i < count; i++)
            out[i] = qbf_g_dt(t[i], y[i]);
    else if (strcmp(way, "next") == 0)
        for (int i = 0; i < count; i++)
            out[i] = qbf_next_breakpoint(t[i]);
    else if (strcmp(way, "sinpi") == 0)
        for (int i = 0; i < count; i++)
            mpfr_sinpi(result, long_t[i], MPFR_RNDN);
    else
        for (int i = 0; i < count; i++)
            qbf_g_mpfr(result, long_t[i], long_y, MPFR_RNDN);
}

/* A t in binary, at which g must not be 0. */
static int read_column(const char *path)
{
    FILE *file = fopen(path, "r");
    mpfr_init2(long_t[0], (long)qbf_machine.Q + 64);
    if (file == NULL || mpfr_inp_str(long_t[0], file, 2, MPFR_RNDN) == 0 || fclose(file) != 0)
        return 0;
    qbf_g_mpfr(result, long_t[0], long_y, MPFR_RNDN);
    return mpfr_regular_p(result);
}

static int draw_columns(int count, int first)
{
    int Q = (int)qbf_machine.Q;
    for (int i = 0, tries = 0; i < count; tries++) {
        if (tries > 10000 * POINTS)
            return 0;
        double theta = drand48(), half = floor(ldexp(drand48(), Q < 41 ? Q - 1 : 40));
        double column = first || (tries > 100 * POINTS) ? 1 : 2 * half + 1;
        mpfr_init2(long_t[i], mpfr_get_prec(result));
        mpfr_set_d(long_t[i], column + theta, MPFR_RNDN);
        mpfr_div_2si(long_t[i], long_t[i], Q, MPFR_RNDN);
        t[i] = ldexp(column + theta, -Q);
        angle[i] = acos(-1) * theta;
        qbf_g_mpfr(result, long_t[i], long_y, MPFR_RNDN);
        if (mpfr_zero_p(result))
            mpfr_clear(long_t[i]);
        else
            i++;
    }
    return count;
}

/* calls sin|g|array|dy|dt|next|sinpi|mpfr BITS [first|FILE]: in random columns of row 0 where psi
 * holds, in the first, or at the file's t. */
int main(int argc, char **argv)
{
    if (argc < 3)
        return 2;
    way = argv[1];
    mpfr_inits2(strtol(argv[2], NULL, 10), long_y, result, (mpfr_ptr)NULL);
    mpfr_set_zero(long_y, 1);
    int count = argc == 3                       ? draw_columns(POINTS, 0)
                : strcmp(argv[3], "first") == 0 ? draw_columns(16, 1)
                                                : read_column(argv[3]);
    if (count == 0)
        return 1;
    double best = INFINITY;
    for (double start = now(); now() - start < 2e8;) {
        double before = now();
        call(count);
        best = fmin(best, (now() - before) / count);
    }
    printf("%.*f\n", best < 100, best);
    return isnan(out[0]) != 0;
}
