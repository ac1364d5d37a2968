/* expspace's way from the digits of t to a block, whose formula waits until it is read. */
#include "core/point.h"
#include "formula/turing.h"

#include <stdlib.h>

/* A larger n is cut down to this, which keeps P log2_B within a long. No such formula is built. */
#define DECODED_MOST_VARIABLES (1UL << 28)

typedef struct {
    qbfc_decoded decoded;
    qbfc_question question;
    qbfc_table table;
} decoded_question;

static int decoded_question_build(qbfc_decoded *self)
{
    decoded_question *d = (decoded_question *)self;
    int status = qbfc_savitch(&d->table, &d->question, NULL);
    if (status == QBFC_OK)
        self->block.formula = d->table.formula;
    else
        qbfc_table_clear(&d->table);
    return status;
}

static int decoded_question_truth(qbfc_decoded *self, const qbfc_watch *watch, int *out)
{
    return qbfc_question_run(out, &((decoded_question *)self)->question, watch);
}

static void decoded_question_release(qbfc_decoded *self)
{
    decoded_question *d = (decoded_question *)self;
    qbfc_question_clear(&d->question);
    qbfc_table_clear(&d->table);
    free(d);
}

const qbfc_block *qbfc_decode_question(qbfc_point *p, mpz_srcptr w, unsigned long k, mpz_ptr space,
                                       mpz_ptr n)
{
    decoded_question *d = (decoded_question *)calloc(1, sizeof *d);
    if (d == NULL) {
        qbfc_point_fail(p, QBFC_NO_MEMORY);
        return NULL;
    }
    d->decoded.build = decoded_question_build;
    d->decoded.truth = decoded_question_truth;
    d->decoded.release = decoded_question_release;
    qbfc_question_init(&d->question);
    qbfc_table_init(&d->table);
    int status = qbfc_question_decode(&d->question, w, k);
    if (status != QBFC_OK) {
        if (status != QBFC_BAD_ARGUMENT)
            qbfc_point_fail(p, status);
        decoded_question_release(&d->decoded);
        return NULL;
    }
    mpz_set(space, d->question.space);
    qbfc_savitch_variables(n, &d->question);
    int cut = mpz_cmp_ui(n, DECODED_MOST_VARIABLES) > 0;
    qbfc_block_shape(&d->decoded.block, cut ? DECODED_MOST_VARIABLES : mpz_get_ui(n), 0);
    p->decoded = &d->decoded;
    return &d->decoded.block;
}
