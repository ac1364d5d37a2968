#include "bit.c"

/* As T counts up, the x_k run through every assignment, and then back again to undo it. */
static inline unsigned x(mpz_srcptr T, unsigned long k)
{
    return bit(T, 2 * k - 1) ^ bit(T, 2 * k);
}

#include "psi.c"

/* The step of the table: H(i + 1, T + 1) = H(i + 1, T) + G_u(i, T, H(i, T)). Row i has counted in Y
 * how many values of x_i satisfy what is inside Q_i. This never searches: it reads psi once. */
static int G_u(const qbfc_block *block, unsigned long i, mpz_srcptr T, unsigned Y)
{
    block = IN_HAND(block);
    long row = qbfc_active_row(block, T);
    if (i > block->formula.n || row != (long)i)
        return 0;
    int value;
    if (i == 0)
        value = psi(block, T);
    else if (block->formula.quantifiers[block->formula.n - i] == QBFC_FORALL)
        value = Y == 2;
    else
        value = Y == 1 || Y == 2;
    return value == 1 && bit(T, 2 * i + 2) ? -1 : value;
}

#include "field.c"
