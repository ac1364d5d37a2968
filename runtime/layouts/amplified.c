/* One block, and the paper's amplifier behind it, so that h(1) is the formula's truth. */
#include "machine/machine.h"

/* The amplifier, in the second half, multiplies by 2^rho. */
static double amplified_growth(qbfc_point *p)
{
    bool amplifies = qbfc_number_cmp_si(&p->t, 1, -1) > 0;
    return amplifies ? (double)qbfc_rho(p->machine->parts->blocks[0]) + 1 : 1;
}

const qbfc_layout *qbfc_amplified(void)
{
    __extension__ static const qbfc_layout layout = {
        .growth = amplified_growth, .segments = 2, .answer_after = 2, .amplifies = true};
    return &layout;
}
