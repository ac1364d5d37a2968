/* A machine in GSL's Runge-Kutta method of order 8. */
#include "../common/trial.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>

static int field(double t, const double y[], double slope[], void *unused)
{
    (void)unused;
    calls++;
    slope[0] = qbf_g(t, y[0]);
    return GSL_SUCCESS;
}

int main(int argc, char **argv)
{
    int tuned = is_tuned(argc, argv);
    /* GSL has no default tolerance: 1e-6 is that of the example in its manual. */
    double absolute = tuned ? ldexp(1, -(int)qbf_machine.rho - 4) : 1e-6;
    double relative = tuned ? 1e-12 : 0;
    gsl_odeiv2_system system = {field, NULL, 1, NULL};
    gsl_odeiv2_driver *d =
        gsl_odeiv2_driver_alloc_y_new(&system, gsl_odeiv2_step_rk8pd, 1e-6, absolute, relative);

    double t = 0, y = 0, step = 1e-6;
    int status = GSL_SUCCESS;
    while (t < 1 && status == GSL_SUCCESS) {
        double stop = tuned ? qbf_next_breakpoint(t) : 1;
        status = gsl_odeiv2_evolve_apply(d->e, d->c, d->s, &system, &t, stop, &step, &y);
        print_point(t, y);
    }
    gsl_odeiv2_driver_free(d);
    if (status != GSL_SUCCESS)
        give_up(gsl_strerror(status));
    return finish();
}
