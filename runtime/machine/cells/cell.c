/* Within a block: the column that t is in, and the digit that y shows. */
#include "machine/cells/point.h"

unsigned long qbfc_cell_depth(const qbfc_point *p)
{
    return p->segment.shift + (p->segment.kind == QBFC_ON_BLOCK ? p->segment.block->Q : 0);
}

int qbfc_cell_ends(qbfc_number *left, qbfc_number *right, const qbfc_number *t, unsigned long depth)
{
    qbfc_assert(qbfc_number_sign(t) >= 0);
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

void qbfc_find_column(qbfc_point *p)
{
    qbfc_assert(p->segment.kind == QBFC_ON_BLOCK);
    qbfc_number_set(&p->theta, &p->segment.s);
    qbfc_number_shift(&p->theta, (long)p->segment.block->Q);
    qbfc_point_fail(p, qbfc_number_split(p->T, &p->theta));
    p->cell.u = p->segment.block;
    p->cell.T = qbfc_natural_of(p->T);
    p->row = qbfc_row_at(p->machine, p->segment.block, p->T);
}

long qbfc_digit_bits(const qbfc_point *p, unsigned long j)
{
    qbfc_assert(p->segment.block != NULL);
    unsigned long bits = p->segment.scale + qbfc_position(p->segment.block, j);
    return (long)(bits < QBFC_FAR ? bits : QBFC_FAR);
}

/* (-1)^j (z - 2j), with j = floor((z + 1)/2): a triangle wave of period 4, which hides the
 * answers of the earlier blocks from this one. */
static void cell_fold(qbfc_point *p, qbfc_number *z)
{
    qbfc_number_mod_2exp(z, 2);
    if (qbfc_number_cmp_si(z, -1, 0) < 0)
        qbfc_point_fail(p, qbfc_number_add_si(z, 4, 0));
    if (qbfc_number_cmp_si(z, 3, 0) >= 0) {
        qbfc_point_fail(p, qbfc_number_add_si(z, -4, 0));
    } else if (qbfc_number_cmp_si(z, 1, 0) > 0) {
        p->falling = true;
        qbfc_number_neg(z);
        qbfc_point_fail(p, qbfc_number_add_si(z, 2, 0));
    }
}

/* Y = floor(z + 1/4) and w = max(0, 2 (z + 1/4 - Y) - 1). Only z mod 2^width matters. */
void qbfc_read_exact_digit(qbfc_cell *c, unsigned long position, unsigned long width)
{
    qbfc_point *p = (qbfc_point *)c;
    qbfc_number *z = &p->w;
    qbfc_number_set(z, &p->y);
    qbfc_number_shift(z, (long)p->segment.scale);
    if (p->segment.folds)
        cell_fold(p, z);
    qbfc_number_clamp(z, 0);
    qbfc_assert(qbfc_number_cmp_si(z, -1, 0) >= 0 && qbfc_number_cmp_si(z, 1, 0) <= 0);
    qbfc_number_shift(z, (long)position);
    qbfc_number_mod_2exp(z, width);

    mpz_set_ui(p->Y, 0);
    if (qbfc_number_sign(z) != 0 && qbfc_number_size(z) > -2) {
        qbfc_point_fail(p, qbfc_number_add_si(z, 1, (long)width));
        qbfc_point_fail(p, qbfc_number_add_si(z, 1, -2));
        qbfc_point_fail(p, qbfc_number_split(p->Y, z));
    }
    c->on_ramp = qbfc_number_cmp_si(z, 1, -1) > 0;
    if (c->on_ramp) {
        qbfc_number_shift(z, 1);
        qbfc_point_fail(p, qbfc_number_add_si(z, -1, 0));
    } else {
        qbfc_number_set_si(z, 0, 0);
    }
    qbfc_assert(qbfc_number_sign(z) >= 0 && qbfc_number_cmp_si(z, 1, 0) < 0);
    mpz_add_ui(p->next_Y, p->Y, 1);
    mpz_fdiv_r_2exp(p->Y, p->Y, width);
    mpz_fdiv_r_2exp(p->next_Y, p->next_Y, width);
    c->Y = qbfc_natural_of(p->Y);
    c->next_Y = qbfc_natural_of(p->next_Y);
    p->digit_position = position;
}
