/* The problem of qbfc-sweep. It needs only C99 and libm. */
#include "portable.h"

#include <math.h>

double qbf_h(double t)
{
    return (sin(18 * t + 2) - sin(2.0)) / 2;
}

double qbf_g(double t, double y)
{
    return 9 * cos(18 * t + 2) + 7 * (sin(y - qbf_h(t) + 23 * t + 2) - sin(23 * t + 2));
}

double qbf_g_dy(double t, double y)
{
    return 7 * cos(y - qbf_h(t) + 23 * t + 2);
}

double qbf_g_dt(double t, double y)
{
    double through_the_angle = qbf_g_dy(t, y) * (23 - 9 * cos(18 * t + 2));
    return through_the_angle - 162 * sin(18 * t + 2) - 161 * cos(23 * t + 2);
}

double qbf_next_breakpoint(double t)
{
    (void)t;
    return 1;
}
