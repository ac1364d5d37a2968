#include "variables.c"

/* The table H has P rows and 2^Q columns. Row i is a digit of h in base B = 2^LOG2_B. */
enum {
    /* @settings */
    LAMBDA = 0,
    FLAGS = 0,
    /* @end */
    N = (int)AFTER_VARIABLES - 1,
    P = N + 1,
    Q = 2 * N + 1,
    LOG2_B = LAMBDA + Q + 5
};

#include "tables.c"
