/* Calls the generated active_row and G_u on any integers, with checks of their ranges. A move is a
 * value of G: -1, 0 or 1. */
#include "machine/tables/tables.h"

long qbfc_row_at(const qbfc_machine *machine, const qbfc_block *u, mpz_srcptr T)
{
    if (mpz_sgn(T) < 0 || (mpz_sgn(T) > 0 && mpz_sizeinbase(T, 2) > u->Q))
        return -1;
    return qbfc_active_row(machine, u, qbfc_natural_of(T));
}

/* In place of a move, psi or a user's table may give a code of failure, which G_u may negate. */
int qbfc_G_status(int G)
{
    if (G >= -1 && G <= 1)
        return QBFC_OK;
    if (G == QBFC_OUT_OF_MEMORY || G == -QBFC_OUT_OF_MEMORY)
        return QBFC_NO_MEMORY;
    if (G == QBFC_G_REFUSED || G == -QBFC_G_REFUSED) /* the fault has been described */
        return QBFC_BAD_TABLE;
    return qbfc_bad_table("G is %d, but must be -1, 0 or 1", G);
}

/* Row 0 reads no digit. In another row, G is 0 unless 0 <= Y < 2^width. */
int qbfc_table_G(int *G, const qbfc_machine *machine, const qbfc_block *u, unsigned long i,
                 mpz_srcptr T, mpz_srcptr Y)
{
    *G = 0;
    int status = qbfc_block_ready(u);
    if (status != QBFC_OK || i >= u->P || qbfc_row_at(machine, u, T) != (long)i ||
        (i > 0 && (mpz_sgn(Y) < 0 || mpz_sizeinbase(Y, 2) > u->table()->width(u, i))))
        return status;
    qbfc_natural column = qbfc_natural_of(T);
    qbfc_natural digit = {0, NULL};
    if (i > 0)
        digit = qbfc_natural_of(Y);
    int move = machine->parts->G_u != NULL ? machine->parts->G_u(i, column, digit)
                                           : machine->parts->G_u_of(u, i, column, digit);
    status = qbfc_G_status(move);
    *G = status == QBFC_OK ? move : 0;
    return status;
}
