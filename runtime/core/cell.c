/* Within a block: the column that t is in, and the digit that y shows. */
#include "core/layout.h"
#include "core/point.h"
#include "core/quick.h"

void qbfc_block_shape(qbfc_block *u, unsigned long n, unsigned long lambda)
{
    u->formula.n = n;
    u->lambda = lambda;
    u->P = n + 1;
    u->Q = 2 * n + 1;
    u->log2_B = lambda + u->Q + 5;
    u->flags = 0;
}

unsigned long qbfc_cell_depth(const qbfc_point *p)
{
    return p->shift + (p->segment == QBFC_ON_BLOCK ? p->block->Q : 0);
}

int qbfc_cell_ends(qbfc_number *left, qbfc_number *right, const qbfc_number *t, unsigned long depth)
{
    mpz_t column;
    mpz_init(column);
    qbfc_number_set(left, t);
    qbfc_number_shift(left, (long)depth);
    int status = qbfc_number_split(column, left);
    qbfc_number_set_z(left, column, -(long)depth);
    mpz_add_ui(column, column, 1);
    qbfc_number_set_z(right, column, -(long)depth);
    mpz_clear(column);
    return status;
}

/* Row j fires at the odd multiples of 4^j below 2^Q. count has one row, which always fires. */
long qbfc_active_row(const qbfc_block *u, mpz_srcptr T)
{
    mp_limb_t low = mpz_getlimbn(T, 0);
    if (mpz_sgn(T) >= 0 && mpz_size(T) <= 1 && u->Q < 64)
        return low >> u->Q == 0 ? qbfc_quick_row(u, low) : -1;
    if (mpz_sgn(T) < 0 || mpz_sizeinbase(T, 2) > u->Q)
        return -1;
    mp_bitcnt_t zeros = mpz_scan1(T, 0); /* odd for T = 0 */
    return u->flags & QBFC_COUNTING ? 0 : zeros % 2 == 0 ? (long)(zeros / 2) : -1;
}

int qbfc_G(const qbfc_machine *machine, unsigned long i, mpz_srcptr T, unsigned Y)
{
    if (!qbfc_has_one_block(machine))
        return QBFC_NOT_APPLICABLE;
    return machine->formula->G_u(machine->formula->blocks[0], i, T, Y);
}

mpz_srcptr qbfc_column(qbfc_point *p)
{
    qbfc_number_set(&p->theta, &p->s);
    qbfc_number_shift(&p->theta, (long)p->block->Q);
    qbfc_point_fail(p, qbfc_number_split(p->T, &p->theta));
    p->row = qbfc_active_row(p->block, p->T);
    return p->T;
}

/* tally's (-1)^j (z - 2j), with j = floor((z + 1)/2): a triangle wave of period 4, which hides the
 * answers of the earlier blocks from this one. */
static void cell_fold(qbfc_point *p, qbfc_number *z)
{
    qbfc_number_mod_4(z);
    if (qbfc_number_cmp_si(z, -1, 0) < 0)
        qbfc_point_fail(p, qbfc_number_add_si(z, 4, 0));
    if (qbfc_number_cmp_si(z, 3, 0) >= 0) {
        qbfc_point_fail(p, qbfc_number_add_si(z, -4, 0));
    } else if (qbfc_number_cmp_si(z, 1, 0) > 0) {
        qbfc_number_neg(z);
        qbfc_point_fail(p, qbfc_number_add_si(z, 2, 0));
    }
}

/* Y = floor(z + 1/4) and w = max(0, 2 (z + 1/4 - Y) - 1). Only z mod 4 matters. */
unsigned qbfc_digit(qbfc_point *p, unsigned long bits)
{
    qbfc_number *z = &p->w;
    qbfc_number_set(z, &p->y);
    qbfc_number_shift(z, (long)p->scale);
    if (p->block->flags & QBFC_FOLDED)
        cell_fold(p, z);
    qbfc_number_clamp(z, 0);
    qbfc_number_shift(z, (long)bits);
    qbfc_number_mod_4(z);

    p->digit = 0;
    if (qbfc_number_sign(z) != 0 && qbfc_number_size(z) > -2) {
        mpz_t Y;
        mpz_init(Y);
        qbfc_point_fail(p, qbfc_number_add_si(z, 17, -2));
        qbfc_point_fail(p, qbfc_number_split(Y, z));
        p->digit = (unsigned)mpz_fdiv_ui(Y, 4);
        mpz_clear(Y);
    }
    if (qbfc_number_cmp_si(z, 1, -1) > 0) {
        qbfc_number_shift(z, 1);
        qbfc_point_fail(p, qbfc_number_add_si(z, -1, 0));
    } else {
        qbfc_number_set_si(z, 0, 0);
    }
    return p->digit;
}

void qbfc_slope(qbfc_point *p, long exponent, int G_here, int G_next)
{
    if (G_here == QBFC_NO_MEMORY || G_next == QBFC_NO_MEMORY)
        qbfc_point_fail(p, QBFC_NO_MEMORY);
    p->exponent = exponent;
    p->G_here = G_here;
    p->G_next = G_next;
}
