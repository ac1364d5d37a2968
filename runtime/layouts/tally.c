/* Many answers in the one number h(1). Block k starts at t = 1 - 2^-k, and its answer stays in h.
 * The formulas are a list in the file, or an endless series of questions to a Turing machine. */
#include "layouts/layouts.h"

/* Answer k follows answer k - 1 after two guard bits and its own rho. */
static const qbfc_block *tally_answer(qbfc_point *p, unsigned long k, unsigned long *position)
{
    const qbfc_machine *machine = p->machine;
    const qbfc_block *u = NULL;
    if (machine->parts->nth_block != NULL)
        u = machine->parts->nth_block(p, k);
    else if (k < machine->parts->block_count)
        u = machine->parts->blocks[k];
    if (u == NULL)
        return NULL;
    qbfc_assert(*position <= QBFC_FAR);
    *position += (k > 0 ? 2 : 0) + qbfc_rho(u);
    *position = *position < QBFC_FAR ? *position : QBFC_FAR;
    return u;
}

static unsigned long tally_origin(mpz_ptr start, mpz_srcptr index, QBFC_UNUSED unsigned long length)
{
    unsigned long k = mpz_get_ui(index);
    mpz_ui_pow_ui(start, 2, k);
    mpz_sub_ui(start, start, 1);
    return k;
}

const qbfc_layout *qbfc_tally(void)
{
    __extension__ static const qbfc_layout layout = {.size = qbfc_crowded_size,
                                                     .naming = QBFC_BY_INDEX,
                                                     .origin = tally_origin,
                                                     .stored_answer = tally_answer};
    return &layout;
}

const qbfc_layout *qbfc_endless_tally(void)
{
    __extension__ static const qbfc_layout layout = {.size = qbfc_crowded_size,
                                                     .naming = QBFC_BY_INDEX,
                                                     .origin = tally_origin,
                                                     .endless = true,
                                                     .stored_answer = tally_answer};
    return &layout;
}
