/* What the C and C++ examples share: their one argument, and the lines that qbfc-ladder reads. */
#ifndef EXAMPLES_COMMON_TRIAL_H
#define EXAMPLES_COMMON_TRIAL_H

#include "machine.h" /* from qbfc --header */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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
    fprintf(stderr, "%s\n", reason);
    exit(1);
}

static inline void print_point(double t, double y)
{
    printf("%a %a\n", t, y);
}

static inline int finish(void)
{
    printf("# calls %ld\n", calls);
    return 0;
}

#endif
