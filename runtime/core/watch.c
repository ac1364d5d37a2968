#include "core/watch.h"

#include <math.h>
#include <time.h>

double qbfc_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double qbfc_log2_sum(double a, double b)
{
    double most = fmax(a, b), least = fmin(a, b);
    return isinf(least) ? most : most + log2(1 + exp2(least - most));
}
