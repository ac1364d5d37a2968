/* The problem of qbfc-sweep: h(0) = 0 and h'(t) = g(t, h(t)) on [0, 1]. */
#ifndef QBFC_SWEEP_PROBLEM_H
#define QBFC_SWEEP_PROBLEM_H
#ifdef __cplusplus
extern "C" {
#endif

/* The right-hand side, and its partial derivatives. */
double qbf_g(double t, double y);
double qbf_g_dy(double t, double y);
double qbf_g_dt(double t, double y);

/* The exact solution. */
double qbf_h(double t);

/* This is always 1, the end, because g is smooth everywhere. */
double qbf_next_breakpoint(double t);

#ifdef __cplusplus
}
#endif
#endif
