/* Friedman's table: one row, with a column for each assignment, that counts the models of psi. */
#include "layouts/codes/codes.h"
#include "machine/machine.h"

static int count_shape(qbfc_block *u, void *room)
{
    (void)room;
    qbfc_set_size(u, 1, u->n);
    return QBFC_OK;
}

static unsigned long count_width(const qbfc_block *u, unsigned long i)
{
    (void)i;
    return u->Q + 1;
}

static unsigned long count_cost(const qbfc_block *u, unsigned long i)
{
    return i == 0 ? 0 : u->n;
}

static int count_entry(mpz_ptr out, const qbfc_block *u, unsigned long i, mpz_srcptr T,
                       qbfc_searcher *s)
{
    (void)i;
    unsigned char *values = (unsigned char *)calloc(u->n + 1, 1);
    int status = values == NULL ? QBFC_NO_MEMORY
                                : s->count(s, out, &u->derived->formula, values, 0, u->n, T);
    free(values);
    return status;
}

const qbfc_table_kind *qbfc_one_row(void)
{
    __extension__ static const qbfc_table_kind kind = {.swing = 0,
                                                       .decode = qbfc_formula_decode,
                                                       .shape = count_shape,
                                                       .width = count_width,
                                                       .cost = count_cost,
                                                       .entry = count_entry};
    return &kind;
}
