/* R's .C passes pointers, and takes results back through them. */
#include "machine.h" /* from qbfc --header */

void machine_g(const double *t, double *y)
{
    *y = qbf_g(*t, *y);
}

void machine_next_breakpoint(double *t)
{
    *t = qbf_next_breakpoint(*t);
}

void machine_rho(double *rho)
{
    *rho = (double)qbf_machine.rho;
}
