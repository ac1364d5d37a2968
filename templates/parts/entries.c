/* ---- The functions for other programs ---- */

#include "interface.h"

const qbfc_machine qbf_machine =
    MACHINE(qbf_g_oracle, qbf_g_mpfr, qbf_g_enclose, qbf_g, qbf_next_breakpoint_mpfr, &program);

int qbf_g_oracle(mpz_ptr out, unsigned long m, qbfc_name t, qbfc_name y)
{
    return qbfc_g_oracle(&qbf_machine, out, m, t, y);
}

int qbf_g_mpfr(mpfr_ptr out, mpfr_srcptr t, mpfr_srcptr y, mpfr_rnd_t rnd)
{
    return qbfc_g_mpfr(&qbf_machine, out, t, y, rnd);
}

int qbf_g_enclose(mpfr_ptr lo, mpfr_ptr hi, mpfr_srcptr t_lo, mpfr_srcptr t_hi, mpfr_srcptr y_lo,
                  mpfr_srcptr y_hi)
{
    return qbfc_g_enclose(&qbf_machine, lo, hi, t_lo, t_hi, y_lo, y_hi);
}

int qbf_g_piece(qbfc_piece *piece, mpfr_srcptr t, mpfr_srcptr y)
{
    return qbfc_g_piece(&qbf_machine, piece, t, y);
}

double qbf_g(double t, double y)
{
    return qbfc_g(&qbf_machine, t, y);
}

int qbf_G(unsigned long i, mpz_srcptr T, unsigned Y)
{
    return qbfc_G(&qbf_machine, i, T, Y);
}

int qbf_next_breakpoint_mpfr(mpfr_ptr out, mpfr_srcptr t)
{
    return qbfc_next_breakpoint_mpfr(&qbf_machine, out, t);
}

double qbf_next_breakpoint(double t)
{
    return qbfc_next_breakpoint(&qbf_machine, t);
}

#ifndef QBFC_NO_MAIN
int main(int argc, char **argv)
{
    return qbfc_main(&qbf_machine, argc, argv);
}
#endif

#undef IN_HAND
#undef SHORT_TABLE
#undef MACHINE
/* @standalone */

/* ---- The runtime ---- */

/* @runtime */
/* @end */
/* @end */
