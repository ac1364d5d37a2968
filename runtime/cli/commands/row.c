#include "cli/commands/row.h"
#include "cli/frame/progress.h"
#include "exact/h.h"

void qbfc_row_init(qbfc_row *row)
{
    mpz_inits(row->T, row->entry, row->above, NULL);
}

void qbfc_row_clear(qbfc_row *row)
{
    mpz_clears(row->T, row->entry, row->above, NULL);
}

int qbfc_row_start(qbfc_cli *cli, qbfc_row *row, const qbfc_block *u, unsigned long i, mpz_srcptr T)
{
    row->u = u;
    row->i = i;
    mpz_set(row->T, T);
    return qbfc_H(row->entry, u, i, T, qbfc_new_stage(cli));
}

int qbfc_row_advance(qbfc_cli *cli, qbfc_row *row)
{
    if (qbfc_active_row(row->u, row->T) == (long)row->i - 1) {
        int result = qbfc_H(row->above, row->u, row->i - 1, row->T, qbfc_new_stage(cli));
        if (result != QBFC_OK)
            return result;
        unsigned Y = (unsigned)mpz_get_ui(row->above);
        int step = cli->machine->formula->G_u(row->u, row->i - 1, row->T, Y);
        if (step == QBFC_NO_MEMORY)
            return step;
        mpz_set_si(row->above, step);
        mpz_add(row->entry, row->entry, row->above);
    }
    mpz_add_ui(row->T, row->T, 1);
    return QBFC_OK;
}
