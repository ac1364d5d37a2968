/* A layout from outside the tree. Nothing happens until t = 1/2; the block then runs four times as
 * fast and eight times as small, and nothing happens after it. */

#include "machine/machine.h"

static void locate(qbfc_point *p)
{
    if (mpz_get_ui(qbfc_take_bits(p, 2)) == 2)
        qbfc_place_block(p, p->machine->parts->blocks[0], 3);
}

static unsigned long toy_origin(mpz_ptr start, mpz_srcptr question, unsigned long k)
{
    (void)question;
    (void)k;
    mpz_set_ui(start, 1);
    return 1;
}

static const qbfc_layout *toy(void)
{
    static const qbfc_layout layout = {.origin = toy_origin};
    return &layout;
}
