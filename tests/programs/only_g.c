/* A client of g alone. It is linked with failing.c, so that any allocation shows. */
#include "one.h"

int main(void)
{
    int nonzero = 0;
    for (int i = 1; i < 20000; i++)
        nonzero += one_g(i / 20000.0 * (i % 2 ? 1 : 0x1p-40), i % 7 * 0x1p-70) != 0;
    return nonzero < 100;
}
