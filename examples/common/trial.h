/* What the C and C++ examples share: their one argument, the count of calls, and the verdict. */
#ifndef EXAMPLES_COMMON_TRIAL_H
#define EXAMPLES_COMMON_TRIAL_H

#include "machine.h" /* from qbfc --header */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef MOST_CALLS
#define MOST_CALLS 250000
#endif
enum { NOT_RIGHT = 3 };

static long calls;

static inline int is_tuned(int argc, char **argv)
{
    if (argc == 2 && (strcmp(argv[1], "default") == 0 || strcmp(argv[1], "tuned") == 0))
        return strcmp(argv[1], "tuned") == 0;
    fprintf(stderr, "usage: %s default|tuned\n", argv[0]);
    exit(2);
}

static inline void give_up(const char *reason)
{
    printf("stopped after %ld calls of g: %s\n", calls, reason);
    exit(NOT_RIGHT);
}

static inline void count_call(void)
{
    if (calls == MOST_CALLS)
        give_up("too many calls");
    calls++;
}

/* h(1) is 0 or 2^-rho, so an answer is right if it is off by less than half of that. */
static inline int verdict(double y, double radius)
{
    double h = qbf_h(1);
    int right = fabs(y - h) + radius < ldexp(0.5, -(int)qbf_machine.rho);
    printf("%s after %ld calls of g: y(1) = %.3e, h(1) = %.3e\n", right ? "right" : "wrong", calls,
           y, h);
    return right ? 0 : NOT_RIGHT;
}

#endif
