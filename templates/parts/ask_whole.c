/* The oracle machine, for an answer to 2^-m. g_u's slope is below 2^(Q-LAMBDA-1) in t, and
 * 2^(-LAMBDA-2) in y. */
static void ask(qbfc_point *p, unsigned long m)
{
#ifdef IF_STEEP
    m += -LAMBDA;
#endif
    qbfc_ask_t(p, m + Q + 2);
#ifndef IF_COUNT
    qbfc_ask_y(p, m + 2);
#endif
}
