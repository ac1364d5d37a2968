/* A machine in the Adams method of SUNDIALS CVODE, version 6 or 7. */
#include "../common/trial.h"

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

static int field(sunrealtype t, N_Vector y, N_Vector slope, void *unused)
{
    (void)unused;
    calls++;
    NV_Ith_S(slope, 0) = qbf_g(t, NV_Ith_S(y, 0));
    return 0;
}

static void check(int flag)
{
    if (flag < 0)
        give_up(CVodeGetReturnFlagName(flag));
}

static void advance(void *cvode, N_Vector y, sunrealtype *t, sunrealtype stop)
{
    check(CVodeSetStopTime(cvode, stop));
    while (*t < stop) {
        check(CVode(cvode, stop, y, t, CV_ONE_STEP));
        print_point(*t, NV_Ith_S(y, 0));
    }
}

/* A multistep method must forget its past at a breakpoint. g is 0 at both ends of a cell, so the
 * steps are kept short enough to see what lies between. */
static void cross_cells(void *cvode, N_Vector y)
{
    check(CVodeSStolerances(cvode, 1e-15, ldexp(1, -(int)qbf_machine.rho - 12)));
    sunrealtype t = 0;
    while (t < 1) {
        sunrealtype stop = qbf_next_breakpoint(t);
        check(CVodeReInit(cvode, t, y));
        check(CVodeSetMaxStep(cvode, (stop - t) / 4));
        advance(cvode, y, &t, stop);
    }
}

int main(int argc, char **argv)
{
    int tuned = is_tuned(argc, argv);
    SUNContext context;
    if (SUNContext_Create(SUN_COMM_NULL, &context) != 0)
        give_up("no context");
    N_Vector y = N_VNew_Serial(1, context);
    void *cvode = CVodeCreate(CV_ADAMS, context);
    if (!y || !cvode)
        give_up("out of memory");
    N_VConst(0, y);
    SUNNonlinearSolver iteration = SUNNonlinSol_FixedPoint(y, 0, context);
    check(CVodeInit(cvode, field, 0, y));
    check(CVodeSetNonlinearSolver(cvode, iteration));

    if (tuned) {
        cross_cells(cvode, y);
    } else {
        /* CVODE has no default tolerances: these are from its introductory example. */
        sunrealtype t = 0;
        check(CVodeSStolerances(cvode, 1e-4, 1e-8));
        advance(cvode, y, &t, 1);
    }
    CVodeFree(&cvode);
    SUNNonlinSolFree(iteration);
    N_VDestroy(y);
    SUNContext_Free(&context);
    return finish();
}
