/* Right and broken methods for qbfc-sweep: methods NAME {steps} or {tol}. */
#include "portable.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *name;
static long calls;

static bool is(const char *method)
{
    return strcmp(name, method) == 0;
}

static double g(double t, double y)
{
    calls++;
    return qbf_g(t, y);
}

static double classical(double t, double y, double dt)
{
    double later = is("one-time") ? 0 : dt;
    double k1 = g(t, y);
    double k2 = g(t + later * (is("wrong-node") ? 0.4 : 0.5), y + dt / 2 * k1);
    double k3 = g(t + later / 2, y + dt / 2 * k2);
    double k4 = g(t + later, y + dt * (is("wrong-stage") ? k2 : k3));
    if (is("wrong-weight"))
        return y + dt * (2 * k1 + k2 + 2 * k3 + k4) / 6;
    return y + dt * (k1 + 2 * k2 + 2 * k3 + k4) / 6;
}

/* The implicit midpoint rule, by Newton's method. The broken one never leaves its first guess. */
static double midpoint(double t, double y, double dt)
{
    double k = g(t + dt / 2, y);
    for (int round = 0; round < (is("midpoint") ? 8 : 0); round++) {
        double stage = y + dt / 2 * k;
        k -= (k - g(t + dt / 2, stage)) / (1 - dt / 2 * qbf_g_dy(t + dt / 2, stage));
    }
    return y + dt * k;
}

static double rosenbrock(double t, double y, double dt)
{
    double in_t = is("rosenbrock") ? qbf_g_dt(t, y) : 0;
    return y + dt * (g(t, y) + dt / 2 * in_t) / (1 - dt / 2 * qbf_g_dy(t, y));
}

/* Bogacki and Shampine's pair of the orders 3 and 2. */
typedef struct {
    double y, error, first_slope, last_slope;
} pair_step;

static pair_step pair(double t, double y, double dt)
{
    double k1 = g(t, y);
    double k2 = g(t + dt / 2, y + dt / 2 * k1);
    double k3 = g(t + dt * 3 / 4, y + dt * 3 / 4 * k2);
    double high = y + dt * (2 * k1 + 3 * k2 + 4 * k3) / 9;
    double k4 = g(t + dt, high);
    double low = y + dt * (7 * k1 + 6 * k2 + 8 * k3 + 3 * k4) / 24;
    /* The wrong estimate compares the result with itself, but for a rounding of one weight. */
    double error = is("wrong-estimate") ? dt * 1e-14 * k1 : high - low;
    return (pair_step){is("low-row") ? low : high, fabs(error), k1, k4};
}

static double one_step(double t, double y, double dt)
{
    if (is("pair") || is("low-row"))
        return pair(t, y, dt).y;
    if (is("midpoint") || is("unsolved-midpoint"))
        return midpoint(t, y, dt);
    return is("rosenbrock") || is("no-dt") ? rosenbrock(t, y, dt) : classical(t, y, dt);
}

static void by_steps(long steps)
{
    double dt = ldexp(1, -qbf_Q - 1) / (double)steps;
    double y = 0;
    for (long k = 0; k < steps << (qbf_Q + 1); k++) {
        y = one_step((double)k * dt, y, dt);
        if ((k + 1) % steps == 0)
            printf("%a %a\n", (double)(k + 1) * dt, y);
    }
}

/* Hermite's cubic through both ends of a step. */
static double dense(double y, const pair_step *s, double dt, double x)
{
    double rise = s->y - y;
    double first = dt * s->first_slope * (is("wrong-dense") ? 0.9 : 1);
    return y + x * rise +
           x * (1 - x) * ((1 - x) * (first - rise) - x * (dt * s->last_slope - rise));
}

/* Steps end at each cell's edge, and its middle comes from the dense output. */
static void by_tolerance(double tolerance)
{
    double width = ldexp(1, -qbf_Q);
    double y = 0;
    for (int T = 0; T < 1 << qbf_Q; T++) {
        double middle = (T + 0.5) * width;
        double stop = (T + 1) * width;
        double dt = width / 7;
        double t = T * width;
        while (t < stop) {
            double next = fmin(t + dt, stop);
            pair_step s = pair(t, y, next - t);
            double excess = s.error / ldexp(tolerance, -qbf_log2_B);
            dt = (next - t) * fmin(2, fmax(0.2, 0.8 / cbrt(excess)));
            if (excess > 1)
                continue;
            if (t < middle && middle <= next)
                printf("%a %a\n", middle, dense(y, &s, next - t, (middle - t) / (next - t)));
            t = next;
            y = s.y;
        }
        printf("%a %a\n", stop, y);
    }
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    name = argv[1];
    double setting = strtod(argv[2], NULL);
    if (setting >= 1)
        by_steps((long)setting);
    else
        by_tolerance(setting);
    printf("# calls %ld\n", calls);
    return 0;
}
