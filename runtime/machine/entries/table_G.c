/* G for clients, who may ask for any row, column and digit. */
#include "machine/machine.h"

int qbfc_G_mpz(const qbfc_machine *machine, unsigned long i, mpz_srcptr T, mpz_srcptr Y)
{
    if (qbfc_is_stale(machine))
        return QBFC_BAD_TABLE;
    const qbfc_block *u = qbfc_only_block(machine);
    if (u == NULL)
        return QBFC_NOT_APPLICABLE;
    int G;
    int status = qbfc_table_G(&G, machine, u, i, T, Y);
    return status == QBFC_OK ? G : status;
}

int qbfc_G(const qbfc_machine *machine, unsigned long i, mpz_srcptr T, unsigned Y)
{
    const mp_limb_t limb = Y;
    mpz_t digit;
    return qbfc_G_mpz(machine, i, T, mpz_roinit_n(digit, &limb, 1));
}
