/* A program written against every function of a --portable file of release 1.1.0. */
#include "portable.h"

#include <stdio.h>

int main(void)
{
    double t = 12.25 / 32, y = 1.5 / 1024;
    printf("%.10e %.10e %.10e\n", qbf_g(t, y), qbf_g_dy(t, y), qbf_g_dt(t, y));
    printf("%g %.10e %a\n", qbf_next_breakpoint(t), qbf_h(t), qbf_h(1));
    return 0;
}
