#include "race.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int is_quick(void)
{
    const char *setting = getenv("BENCH_QUICK");
    return setting != NULL && *setting != '\0';
}

void require(int holds, const char *what)
{
    if (!holds) {
        fprintf(stderr, "the benchmark is void: %s\n", what);
        exit(1);
    }
}

static void print_time(double seconds)
{
    static const char *const units[] = {"s", "ms", "µs", "ns"};
    int unit = 0;
    for (; seconds < 1 && unit < 3; unit++)
        seconds *= 1000;
    printf("%.3g %s", seconds, units[unit]);
}

void race(const char *what, runner ours, const char *beside, runner theirs)
{
    double best[2] = {INFINITY, INFINITY}, end = now() + 1;
    for (int round = 0; is_quick() ? round < 1 : round < 8 || now() < end; round++) {
        for (int side = 0; side < 2; side++) {
            double start = now(), calls = (side ? theirs : ours)();
            best[side] = fmin(best[side], (now() - start) / calls);
        }
    }
    printf("| %s | ", what);
    print_time(best[0]);
    printf(" | %s | ", beside);
    print_time(best[1]);
    printf(" | %.3g |\n", best[0] / best[1]);
    fflush(stdout);
}
