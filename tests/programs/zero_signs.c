/* qbf_g_array gives the very bits of qbf_g, zeros included, in every rounding mode. */
#include "f.h"

#include <fenv.h>
#include <string.h>

enum { POINTS = 300 };

static unsigned long bits_of(double value)
{
    unsigned long bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

int main(void)
{
    const int modes[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};
    double t[POINTS];
    double y[POINTS] = {0};
    double g[POINTS];
    for (int i = 0; i < POINTS; i++)
        t[i] = i / 256.0;
    int differing = 0;
    for (int mode = 0; mode < 4; mode++) {
        fesetround(modes[mode]);
        qbf_g_array(g, t, y, POINTS);
        for (int i = 0; i < POINTS; i++)
            differing += bits_of(g[i]) != bits_of(qbf_g(t[i], 0));
    }
    return differing != 0;
}
