/* [g, next breakpoint] = machine_g(t, y), for Octave or MATLAB. */
#include "machine.h" /* from qbfc --header */

#include <mex.h>

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[])
{
    if (nrhs != 2)
        mexErrMsgTxt("usage: [g, stop] = machine_g(t, y)");
    double t = mxGetScalar(prhs[0]);
    plhs[0] = mxCreateDoubleScalar(qbf_g(t, mxGetScalar(prhs[1])));
    if (nlhs > 1)
        plhs[1] = mxCreateDoubleScalar(qbf_next_breakpoint(t));
}
