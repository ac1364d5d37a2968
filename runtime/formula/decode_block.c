/* universal's way from the digits of t to a block. */
#include "core/point.h"
#include "formula/code.h"

#include <stdlib.h>

typedef struct {
    qbfc_decoded decoded;
    qbfc_table table;
} decoded_formula;

static void decoded_formula_release(qbfc_decoded *self)
{
    qbfc_table_clear(&((decoded_formula *)self)->table);
    free(self);
}

const qbfc_block *qbfc_decode_block(qbfc_point *p, mpz_srcptr u, unsigned long k,
                                    unsigned long lambda)
{
    decoded_formula *d = (decoded_formula *)calloc(1, sizeof *d);
    if (d == NULL) {
        qbfc_point_fail(p, QBFC_NO_MEMORY);
        return NULL;
    }
    d->decoded.release = decoded_formula_release;
    qbfc_table_init(&d->table);
    int status = qbfc_formula_decode(&d->table, u, k);
    if (status != QBFC_OK) {
        if (status != QBFC_BAD_ARGUMENT)
            qbfc_point_fail(p, status);
        decoded_formula_release(&d->decoded);
        return NULL;
    }
    qbfc_block_shape(&d->decoded.block, d->table.formula.n, lambda);
    d->decoded.block.formula = d->table.formula;
    p->decoded = &d->decoded;
    return &d->decoded.block;
}
