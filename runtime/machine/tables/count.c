/* Friedman's table: one row, with a column for each assignment, that counts the models of psi. */
#include "machine/tables/tables.h"

static int count_shape(qbfc_block *u, unsigned long lambda, QBFC_UNUSED void *memory)
{
    qbfc_set_size(u, 1, u->n, lambda);
    return QBFC_OK;
}

static unsigned long count_width(const qbfc_block *u, unsigned long i)
{
    qbfc_assert(i == 1);
    return u->Q + 1;
}

const qbfc_table_kind *qbfc_one_row(void)
{
    __extension__ static const qbfc_table_kind kind = {
        .is_count = true, .shape = count_shape, .width = count_width};
    return &kind;
}
