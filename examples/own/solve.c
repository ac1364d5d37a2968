/* A place to start: the classical Runge-Kutta method, with 32 steps in each cell.
 * It prints `t y` lines, which the machine's `score` command judges. */
#include "machine.h" /* from qbfc --header */

enum { STEPS = 32 };

static double step(double t, double y, double dt)
{
    double k1 = qbf_g(t, y);
    double k2 = qbf_g(t + dt / 2, y + dt / 2 * k1);
    double k3 = qbf_g(t + dt / 2, y + dt / 2 * k2);
    double k4 = qbf_g(t + dt, y + dt * k3);
    return y + dt / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
}

int main(void)
{
    double t = 0, y = 0;
    while (t < 1) {
        double stop = qbf_next_breakpoint(t), dt = (stop - t) / STEPS;
        for (int i = 0; i < STEPS; i++)
            y = step(t + i * dt, y, dt);
        t = stop;
        printf("%.17g %.17g\n", t, y);
    }
    return 0;
}
