/* qbfc-sweep -- ./by_gsl METHOD {steps}: a stepper of GSL's, linked against ./portable.so. */
#include "portable.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int field(double t, const double y[], double slope[], void *calls)
{
    ++*(long *)calls;
    slope[0] = qbf_g(t, y[0]);
    return GSL_SUCCESS;
}

static const gsl_odeiv2_step_type *method_named(const char *name)
{
    const gsl_odeiv2_step_type *methods[] = {gsl_odeiv2_step_rk2, gsl_odeiv2_step_rk4,
                                             gsl_odeiv2_step_rkck, gsl_odeiv2_step_rk8pd};
    for (size_t i = 0; i < 4; i++)
        if (strcmp(methods[i]->name, name) == 0)
            return methods[i];
    return NULL;
}

int main(int argc, char **argv)
{
    if (argc != 3 || method_named(argv[1]) == NULL) {
        fputs("usage: by_gsl rk2|rk4|rkck|rk8pd STEPS\n", stderr);
        return 2;
    }
    FILE *times = fopen("times.txt", "r");
    if (times == NULL) {
        perror("times.txt");
        return 1;
    }
    long steps = strtol(argv[2], NULL, 10);
    long calls = 0;
    gsl_odeiv2_system system = {field, NULL, 1, &calls};
    gsl_odeiv2_step *stepper = gsl_odeiv2_step_alloc(method_named(argv[1]), 1);
    double t = 0;
    double y = 0;
    double error;
    char line[64];
    while (fgets(line, sizeof line, times) != NULL) {
        double stop = strtod(line, NULL);
        double dt = (stop - t) / (double)steps;
        for (long k = 0; k < steps; k++)
            gsl_odeiv2_step_apply(stepper, t + (double)k * dt, dt, &y, &error, NULL, NULL, &system);
        t = stop;
        printf("%a %a\n", t, y);
    }
    fclose(times);
    gsl_odeiv2_step_free(stepper);
    printf("# calls %ld\n", calls);
    return 0;
}
