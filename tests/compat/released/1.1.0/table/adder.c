/* A table that is no formula: it adds two numbers of eight bits, and its answer is the last carry.
 *
 * Row i + 1 collects the carry into bit i and the two bits i, so it holds 0 ... 3. Row i + 2 reads
 * it in column i + 2, when it is complete. Row 9 gets only the carry out of bit 7. */
#include <gmp.h>

#ifndef FIRST
#define FIRST 200U
#define SECOND 57U
#endif

int qbf_table(unsigned long i, mpz_srcptr T, unsigned Y);

int qbf_table(unsigned long i, mpz_srcptr T, unsigned Y)
{
    unsigned long column = mpz_get_ui(T);
    if (column < 2)
        return (int)((column == 0 ? FIRST : SECOND) >> i & 1);
    return column == i + 1 && Y >= 2;
}
