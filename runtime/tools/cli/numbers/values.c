/* g and h at the user's numbers, in the form that `out` asks for. These return the library's
 * results, and print nothing. */
#include "machine/machine.h"
#include "tools/cli/frame/cli.h"
#include "tools/cli/numbers/notation.h"
#include "tools/exact/exact.h"

int qbfc_value_of_g(qbfc_cli *cli, qbfc_value *out, const qbfc_number *t, const qbfc_number *y)
{
    return out->scaled ? qbfc_g_integer(cli->machine, out->integer, out->m, t, y)
                       : qbfc_g_bounds(cli->machine, &out->bounds, t, y);
}

int qbfc_value_of_h(qbfc_cli *cli, qbfc_value *out, const qbfc_number *t)
{
    return out->scaled ? qbfc_h_integer(cli->machine, out->integer, out->m, t, qbfc_new_stage(cli))
                       : qbfc_h_bounds(cli->machine, &out->bounds, t, qbfc_new_stage(cli));
}

int qbfc_near_h(qbfc_cli *cli, qbfc_number *out, const qbfc_number *t, unsigned long m)
{
    if (m > QBFC_MAX_M)
        return qbfc_past_limit(QBFC_LIMIT_OF_M);
    mpz_t integer;
    mpz_init(integer);
    int result = qbfc_h_integer(cli->machine, integer, m, t, qbfc_new_stage(cli));
    qbfc_number_set_z(out, integer, -(long)m);
    mpz_clear(integer);
    return result;
}

int qbfc_entry_g(const qbfc_machine *machine, mpfr_ptr out, const qbfc_number *t,
                 const qbfc_number *y)
{
    mpfr_t t_bits, y_bits;
    mpfr_inits2(64, t_bits, y_bits, (mpfr_ptr)NULL);
    int result = qbfc_number_get_mpfr(t_bits, t);
    if (result == QBFC_OK)
        result = qbfc_number_get_mpfr(y_bits, y);
    if (result == QBFC_OK)
        machine->g_mpfr(out, t_bits, y_bits, MPFR_RNDN);
    mpfr_clears(t_bits, y_bits, (mpfr_ptr)NULL);
    if (result != QBFC_OK || !mpfr_nan_p(out))
        return result;
    return *qbfc_table_fault() ? QBFC_BAD_TABLE : QBFC_TOO_LARGE;
}
