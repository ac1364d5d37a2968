/* clang-format off */
#ifdef IF_TEXT
/* u = Q_n x_n ... Q_1 x_1. psi. The runtime reads these rows at the first call. */
__extension__ static const char text[] =
    LINES_TEXT
    "";
#else
#define PREFIX /* u = Q_n x_n ... Q_1 x_1. psi */ \
    LINES_PREFIX
    /* x_1 is the last */
#define PSI \
    LINES_PSI
    /* psi holds if all that is required does */
#endif
/* clang-format on */

/* The table H has P rows and 2^Q columns. Row i is a digit of h in base B = 2^LOG2_B. */
enum { N = VALUE_N, P = VALUE_P, Q = VALUE_Q, LOG2_B = VALUE_LOG2_B, LAMBDA = VALUE_LAMBDA };
