/* Prints the seconds that one call of the oracle machine for g takes, at the precision M.
 * Usage: time M. cost.py links it with each machine. */
#include "machine.h"

#include <stdlib.h>
#include <time.h>

/* A name of (1 + 1/7) / 2^Q. That time lies in column 1, where psi is read with all variables
 * false. The same number serves as y. */
static int ask(mpz_ptr out, unsigned long m, void *context)
{
    (void)context;
    mpz_ui_pow_ui(out, 2, m + 3);
    mpz_fdiv_q_ui(out, out, 7);
    mpz_fdiv_q_2exp(out, out, qbf_machine.Q);
    return 0;
}

/* A g of 0 would be no fair measure, since it needs no sine. */
static void call(mpz_ptr answer, unsigned long m)
{
    qbfc_name point = {ask, NULL};
    if (qbf_g_oracle(answer, m, point, point) != QBFC_OK || mpz_sgn(answer) == 0)
        exit(1);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        return 2;
    unsigned long m = strtoul(argv[1], NULL, 10);
    mpz_t answer;
    mpz_init(answer);
    call(answer, m); /* The first call also reads the formula's text. */
    long calls = 0;
    clock_t start = clock();
    for (; clock() - start < CLOCKS_PER_SEC / 20; calls++)
        call(answer, m);
    printf("%g\n", (double)(clock() - start) / CLOCKS_PER_SEC / (double)calls);
    mpz_clear(answer);
    return 0;
}
