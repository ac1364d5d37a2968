/* A walk along one row of the exact table H. Like qbfc_H, it works from the formula, and not from
 * the file's G_u, which may have been edited. */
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

/* Whether the row before this one is active in the current column. */
static bool row_is_driven(const qbfc_row_walk *row)
{
    const qbfc_block *u = row->u;
    if (row->i == 0 || mpz_tstbit(row->T, u->Q))
        return false;
    return u->table()->is_count || mpz_scan1(row->T, 0) == qbfc_zeros_of_row(u, row->i - 1);
}

static int row_psi(bool *holds, const qbfc_row_walk *row)
{
    const qbfc_block *u = row->u;
    unsigned char *values = qbfc_new_assignment(u);
    if (values == NULL)
        return QBFC_NO_MEMORY;
    for (unsigned long k = 1; k <= u->n; k++)
        qbfc_assign(u, values, k, qbfc_tools_for(u)->variable(u, row->T, k));
    *holds = qbfc_satisfies(u, values);
    free(values);
    return QBFC_OK;
}

/* Whether the row before has counted enough for its quantifier. */
static int row_quantifier(bool *holds, qbfc_row_walk *row, qbfc_effort *effort)
{
    const qbfc_block *u = row->u;
    unsigned long j = row->i - 1;
    int status = qbfc_H(row->above, row->machine, u, j, row->T, effort);
    if (u->derived->rows != NULL)
        *holds = mpz_cmp(row->above, u->derived->rows[j].threshold) >= 0;
    else
        *holds = mpz_cmp_ui(row->above, qbfc_is_forall(u, j) ? 2 : 1) >= 0;
    return status;
}

int qbfc_row_walk_advance(qbfc_row_walk *row, qbfc_effort *effort)
{
    const qbfc_block *u = row->u;
    if (u->table()->is_users) {
        bool moves = qbfc_row_at(row->machine, u, row->T) == (long)row->i - 1;
        mpz_add_ui(row->T, row->T, 1);
        return moves ? qbfc_H(row->entry, row->machine, u, row->i, row->T, effort) : (int)QBFC_OK;
    }
    int status = QBFC_OK;
    bool holds = false;
    if (row_is_driven(row))
        status = row->i == 1 ? row_psi(&holds, row) : row_quantifier(&holds, row, effort);
    if (holds && !u->table()->is_count && mpz_tstbit(row->T, qbfc_zeros_of_row(u, row->i)))
        mpz_sub_ui(row->entry, row->entry, 1);
    else if (holds)
        mpz_add_ui(row->entry, row->entry, 1);
    mpz_add_ui(row->T, row->T, 1);
    return status;
}
