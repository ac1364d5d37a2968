/* A walk along one row of the table H, by the recurrence. */
#include "tools/exact/exact.h"

void qbfc_row_walk_init(qbfc_row_walk *row, const qbfc_machine *machine)
{
    row->machine = machine;
    mpz_inits(row->T, row->entry, row->above, NULL);
}

void qbfc_row_walk_clear(qbfc_row_walk *row)
{
    mpz_clears(row->T, row->entry, row->above, NULL);
}

int qbfc_row_walk_start(qbfc_row_walk *row, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                        qbfc_effort *effort)
{
    qbfc_assert(i <= u->P && mpz_sgn(T) >= 0);
    row->u = u;
    row->i = i;
    mpz_set(row->T, T);
    return qbfc_H(row->entry, row->machine, u, i, T, effort);
}

int qbfc_row_walk_advance(qbfc_row_walk *row, qbfc_effort *effort)
{
    int status = QBFC_OK;
    int G = 0;
    if (qbfc_row_at(row->machine, row->u, row->T) == (long)row->i - 1) {
        status = qbfc_H(row->above, row->machine, row->u, row->i - 1, row->T, effort);
        if (status == QBFC_OK)
            status = qbfc_table_G(&G, row->machine, row->u, row->i - 1, row->T, row->above);
        (G < 0 ? mpz_sub_ui : mpz_add_ui)(row->entry, row->entry, G != 0);
    }
    mpz_add_ui(row->T, row->T, 1);
    /* A table that has no closed form may leave its range here, which only it can tell. */
    if (status == QBFC_OK && G != 0 && row->u->table()->is_users)
        status = qbfc_H(row->entry, row->machine, row->u, row->i, row->T, effort);
    return status;
}
